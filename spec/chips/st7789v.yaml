# ST7789V. A model's transcription of the datasheet, not run on a real panel.
format: 1
chip: st7789v
aliases: [st7789]
vendor: Sitronix
datasheet: ST7789V, version 1.2, 2013/12
doc: >-
  A driver for TFT panels of up to 240 x 320 pixels in 18-bit colour, with a frame memory of that size. The
  manufacturer's commands (B0h and up, other than the three ID reads) work while the EXTC pin is high, which this spec
  assumes. On a module that holds it low, run enable_extended_commands after each reset.
base: mipi-dcs
include:
  - st7789v/standard-display.yaml
  - st7789v/standard-status.yaml
  - st7789v/backlight.yaml
  - st7789v/extended-interface.yaml
  - st7789v/extended-panel.yaml
  - st7789v/extended-power.yaml
  - st7789v/extended-gamma.yaml
  - st7789v/extended-nvm.yaml
  - st7789v/frame-memory.yaml
  - st7789v/sequences.yaml

states:
  awake: {doc: The chip has left sleep., reset: 0}
  display_on: {doc: The panel shows the image rather than a blank., reset: 0}
  inverted: {doc: INVON is in force., reset: 0}
  idle: {doc: Only eight colours are shown., reset: 0}
  partial: {doc: Only the partial area is shown., reset: 0}
  scrolling: {doc: Vertical scrolling is in use., reset: 0}
  tearing_on: {doc: The TE pin is pulsing., reset: 0}

reset: {pulse: 10 us, hold: 100 us, wait: 5 ms, source: section 7.4.5}

waits:
  - {after: reset, before: SLPOUT, wait: 120 ms, source: section 7.4.5}
  - {after: SWRESET, before: SLPOUT, wait: 120 ms, when: not awake, source: section 9.1.2}
  - {after: SLPOUT, before: SLPIN, wait: 120 ms, when: not awake, source: sections 9.1.11 and 9.1.12}

interfaces:
  i8080:
    doc: >-
      IM[3:0] = 0000, 0010, 0001 or 0011 selects 8, 9, 16 or 18 bits, with commands and parameters on DB[7:0]. With
      1001 or 1011 (8 or 9 bits) they are on DB[17:10], and with 1000 or 1010 (16 or 18 bits) on DB[8:1].
    source: sections 7.4.1, 8.2 and 8.3
    widths: [8, 9, 16, 18]
    max_write_clock: 15.15 MHz
    max_read_clock: 6.25 MHz
    read_dummy: 1
    timing:
      write_cycle: {min: 66 ns}
      write_low: {min: 15 ns}
      write_high: {min: 15 ns}
      read_cycle: {min: 160 ns}
      read_low: {min: 45 ns}
      read_high: {min: 90 ns}
      stream_read_cycle: {min: 450 ns}
      stream_read_low: {min: 355 ns}
      stream_read_high: {min: 90 ns}
  spi3:
    doc: >-
      IM[3:0] = 0101 answers on SDA, and 1101 on SDO. The clock goes to the DCX pin and samples as it rises. With 0101,
      SPI2EN can make WRX a second lane for pixels.
    source: sections 7.4.2 and 8.4
    max_write_clock: 15.15 MHz
    max_read_clock: 6.66 MHz
    read_dummy: 0
    timing:
      write_cycle: {min: 66 ns}
      write_low: {min: 15 ns}
      write_high: {min: 15 ns}
      read_cycle: {min: 150 ns}
      read_low: {min: 60 ns}
      read_high: {min: 60 ns}
  spi4:
    doc: >-
      IM[3:0] = 0110 answers on SDA, and 1110 on SDO. The clock goes to the DCX pin and samples as it rises; WRX tells
      data from commands. CSX may pause between bytes, and a command that is cut short keeps the parameters already sent.
    source: sections 7.4.3 and 8.4 to 8.6
    max_write_clock: 15.15 MHz
    max_read_clock: 6.66 MHz
    read_dummy: 0
    timing:
      write_cycle: {min: 66 ns}
      write_low: {min: 15 ns}
      write_high: {min: 15 ns}
      read_cycle: {min: 150 ns}
      read_low: {min: 60 ns}
      read_high: {min: 60 ns}
  rgb:
    doc: Video alongside SPI, set up in RAMCTRL, RGBCTRL and COLMOD. On 6 bits, a pixel takes three clocks.
    source: sections 7.4.4 and 8.9
    widths: [6, 16, 18]
    max_write_clock: 8.33 MHz
    timing:
      write_cycle: {min: 120 ns}
      write_low: {min: 60 ns}
      write_high: {min: 60 ns}

video:
  - {of: width, max: 240, source: section 2}
  - {of: height, max: 320, source: section 2}
  - {of: bpp, one_of: [16, 18], source: section 8.9.1}
  - {of: pixel_clock, bus: rgb, max: 8.33 MHz, source: section 7.4.4}
  - {of: hsync, bus: rgb, min: 2, source: section 8.9.3}
  - {of: hbp, bus: rgb, min: 4, source: section 8.9.3}
  - {of: hfp, bus: rgb, min: 2, source: section 8.9.3}
  - {of: hsync + hbp, bus: rgb, max: 31, source: section 8.9.3}
  - {of: hsync + hbp + hfp, bus: rgb, min: 22, source: section 8.9.3}
  - of: hsync + hbp
    bus: rgb
    min: 20
    severity: warning
    doc: Needed only when WO takes the video past the frame memory.
    source: section 8.9.3
  - {of: vsync, bus: rgb, min: 1, source: section 8.9.3}
  - {of: vbp, bus: rgb, min: 1, source: section 8.9.3}
  - {of: vfp, bus: rgb, min: 1, source: section 8.9.3}
  - {of: vsync + vbp, bus: rgb, max: 127, source: section 8.9.3}

errata:
  - readings:
      - A hardware reset of a chip that is awake may take 120 ms to finish (section 7.4.5, notes 3 and 6).
      - Commands may follow any hardware reset after 5 ms, and only SLPOUT needs 120 ms (section 7.4.5, note 7).
    choice: 5 ms, and 120 ms before SLPOUT.
    reason: Note 7 is the one that speaks of commands. The longer time is spent blanking the panel.
  - readings:
      - With EXTC low, only the standard commands work (section 6.2).
      - With EXTC low, CMD2EN opens the rest, although it is one of them itself (section 9.2.22).
    choice: CMD2EN is always accepted, and no command is locked.
    reason: It would otherwise have no use. Public drivers send the manufacturer's commands without it.
  - readings:
      - The manufacturer's commands can be read over SPI, with SPIRD set and one dummy clock (section 9.2.28).
      - Every one of them is drawn as a write only (section 9.2).
    choice: They are write-only.
    reason: Nothing says which of them answer, or how a read is told from a write.
  - readings:
      - The descriptions name VSCSAD, WRMEMC, RDMEMC, STE, GSCAN, VDVS and FRCTRL2.
      - The lists call them VSCRSADD, RAMWRC, RAMRDC, TESCAN, RDTESCAN, VDVSET and FRCTR2 (sections 9.1 and 9.2).
    choice: The names of the descriptions.
    reason: The table of contents has the same.
  - readings:
      - The tables of RDDSDR and NORON are headed 09h and 12h, and the list gives GAMSET the bits of 21h.
      - Their titles and hexadecimal codes are 0Fh, 13h and 26h (sections 9.1.10, 9.1.14 and 9.1.17).
    choice: 0Fh, 13h and 26h.
    reason: The other three codes belong to RDDST, PTLON and INVON.
  - readings:
      - To power off while awake, the supplies stay up for 120 ms after the reset pin is released (section 8.16).
      - The figure counts those 120 ms from the pin's falling edge (section 8.16).
    choice: From the falling edge. The sequence power_off enters sleep instead, and needs neither.
    reason: The time is that of blanking the panel, which begins with the reset (section 7.4.5, note 3).

unknowns:
  - Init code. Voltages and gamma depend on the glass.
  - B6h and D6h, which public drivers send. Neither is in the datasheet.
  - What PWCTRL1 does with A7h as its only parameter, which some drivers send ahead of the documented form.
  - >-
    Whether SLPOUT needs more than 5 ms after SLPIN, or after a software reset of a chip that is awake. Related
    controllers ask for 120 ms.
  - How long waking from sleep lasts, during which SWRESET is not allowed.
  - What ends scrolling. This spec has NORON and PTLON do so, as in MIPI DCS.
  - >-
    Dummy clocks on SPI before GSCAN, RAMRD and RDMEMC. This spec has none for GSCAN, and a byte for the other two, as
    TFT_eSPI reads it.
  - How the bits of RDDSDR and RDABCSDR show a pass or a failure.
  - How pixels are sent in the truncated 24-bit format.
  - >-
    What each code of EPF does, and the bit order for each code of MDT. This transcription was made without the figures
    that show them.
  - The colour of a blanked display and of the lines outside the partial area. This spec shows black.
  - Whether DIV in FRCTRL1 acts in normal mode. The frame rate formulas leave it out.
  - The clocks that PWCTRL2 divides, and what REGSEL1 and REGSEL2 test.
  - The 58 reset values that each digital gamma table skips. The six that are printed are four times their index.
  - The NVM's addresses, how often a cell can be programmed, and the order and timing of the steps.
