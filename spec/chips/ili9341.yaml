# ILI9341. A model's transcription of the datasheet, not run on a real panel.
format: 1
chip: ili9341
vendor: ILI Technology
datasheet: ILI9341, version V1.11
doc: >-
  A driver for a-Si TFT panels of 240 x 320 pixels in 18-bit colour, with a frame memory. Its extended commands, B0h
  to D3h and E0h to F7h, have no key, but are ignored unless the module ties the EXTC pin high. While it is awake, a
  change of mode, gamma curve, partial area or MADCTL's ML waits for the next vertical sync; the status commands show it
  at once.
base: mipi-dcs
include:
  - ili9341/standard-display.yaml
  - ili9341/standard-status.yaml
  - ili9341/backlight.yaml
  - ili9341/extended-interface.yaml
  - ili9341/extended-panel.yaml
  - ili9341/extended-power.yaml
  - ili9341/extended-gamma.yaml
  - ili9341/extended-nvm.yaml
  - ili9341/frame-memory.yaml
  - ili9341/sequences.yaml

states:
  awake: {doc: The chip has left sleep., reset: 0}
  display_on: {doc: The panel shows the image rather than a blank., reset: 0}
  inverted: {doc: Colours are inverted., reset: 0}
  idle: {doc: Colour depth is cut to save power., reset: 0}
  partial: {doc: Only the partial area is shown., reset: 0}
  scrolling: {doc: Vertical scrolling is in use., reset: 0}
  tearing_on: {doc: The TE pin is pulsing., reset: 0}

reset: {pulse: 10 us, hold: 100 us, wait: 5 ms, source: section 15.4}

waits:
  - {after: reset, before: SLPOUT, wait: 120 ms, source: section 15.4}
  - {after: SWRESET, before: SLPOUT, wait: 120 ms, when: awake, source: section 8.2.2}
  - {after: SLPIN, before: SLPOUT, wait: 120 ms, when: awake, source: section 8.2.12}
  - {after: SLPOUT, before: SLPIN, wait: 120 ms, when: not awake, source: section 8.2.11}
  - after: SLPOUT
    before: SWRESET
    wait: 120 ms
    when: not awake
    doc: A software reset must not interrupt waking, which lasts this long.
    source: sections 8.2.2 and 8.2.12
  - {after: SLPOUT, before: RDDSDR, wait: 120 ms, when: not awake, source: section 11.2}

interfaces:
  spi4:
    doc: >-
      IM[3:0] = 0110 has one data line for both directions, and 1110 a line for each. Bits are sampled as SCL rises. A
      command that is cut short keeps the parameters already sent.
    source: sections 7.1.8 to 7.1.11 and 18.3.4
    max_write_clock: 10 MHz
    max_read_clock: 6.66 MHz
    read_dummy: 0
    timing:
      write_cycle: {min: 100 ns}
      write_low: {min: 40 ns}
      write_high: {min: 40 ns}
      read_cycle: {min: 150 ns}
      read_low: {min: 60 ns}
      read_high: {min: 60 ns}
  spi3:
    doc: IM[3:0] = 0101 has one data line for both directions, and 1101 a line for each.
    source: sections 7.1.8 to 7.1.11 and 18.3.3
    max_write_clock: 10 MHz
    max_read_clock: 6.66 MHz
    read_dummy: 0
    timing:
      write_cycle: {min: 100 ns}
      write_low: {min: 40 ns}
      write_high: {min: 40 ns}
      read_cycle: {min: 150 ns}
      read_low: {min: 60 ns}
      read_high: {min: 60 ns}
  i8080:
    doc: >-
      IM[3:0] = 0000, 0010, 0001 or 0011 selects 8, 9, 16 or 18 bits, with commands and parameters on D[7:0]. In the
      second pinout, which 1001, 1011, 1000 and 1010 select, they are on D[17:10] for 8 and 9 bits and on D[8:1] for 16
      and 18.
    source: sections 4, 18.3.1 and 18.3.2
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
  rgb:
    doc: >-
      Video alongside SPI. Set DM and RM in IFCTL, the signals in IFMODE and the depth with DPI in COLMOD. On 6 bits a
      pixel takes three clocks, and each sync and enable period must be a multiple of three.
    source: sections 7.2 and 18.3.5
    widths: [6, 16, 18]
    max_write_clock: 10 MHz
    timing:
      write_cycle: {min: 100 ns}
      write_low: {min: 15 ns}
      write_high: {min: 15 ns}

video:
  - {of: width, one_of: [240], source: section 7.2.1}
  - {of: height, max: 320, source: sections 7.2.1 and 8.3.7}
  - {of: bpp, one_of: [16, 18], source: section 7.2.1}
  - {of: pixel_clock, bus: rgb, max: 10 MHz, source: section 18.3.5}
  - {of: hsync, bus: rgb, min: 2, max: 16, source: section 7.2.1}
  - {of: hbp, bus: rgb, min: 2, max: 24, source: section 7.2.1}
  - {of: hfp, bus: rgb, min: 2, max: 16, source: section 7.2.1}
  - {of: vsync, bus: rgb, min: 1, max: 4, source: section 7.2.1}
  - {of: vbp, bus: rgb, min: 1, source: section 7.2.1}
  - {of: vfp, bus: rgb, min: 2, source: section 8.3.6}
  - of: vfp
    bus: rgb
    min: 3
    severity: warning
    doc: The timing table asks for 3 lines, although the example under it has 2.
    source: section 7.2.1

errata:
  - readings:
      - The command list marks most spare bits as don't-care (section 8.1).
      - The descriptions draw them as 0 (sections 8.2 and 8.3).
    choice: Fixed at 0.
    reason: A 0 satisfies both.
  - readings:
      - 10h, 20h, 21h, 30h and 3Ah are headed SPLIN, DINVOFF, DINVON, PLTAR and PIXSET (section 8.2).
      - Other places say SLPIN, INVOFF, INVON and COLMOD (sections 8.2 and 13.2).
    choice: SLPIN, INVOFF, INVON, PTLAR and COLMOD.
    reason: Other MIPI controllers use those names. Commands that have only a title here take the usual names too.
  - readings:
      - EXTC governs B0h to CFh and E0h to FFh (section 4).
      - It governs D0h to D3h as well, and B8h to BFh do not mention it (section 8.3).
    choice: Every extended command needs EXTC high.
    reason: That is safe under both.
  - readings:
      - The RGB interface needs a vertical front porch of 3 lines (section 7.2.1).
      - The worked example and the reset value of VFP have 2 (sections 7.2.1 and 8.3.6).
    choice: 2 lines draw a warning.
    reason: The datasheet's own setting should not be an error.
  - readings:
      - The title page says version V1.11.
      - The revision history runs on to V1.13 (section 19).
    choice: It is cited as V1.11, with the additions of V1.13.
    reason: The text has E9h and the further bits of CFh, which V1.13 added.

unknowns:
  - Init code. Voltages and gamma depend on the glass.
  - EFh, to which most drivers write three bytes, and D9h, with which some pick the byte that an SPI read returns.
  - Which extended commands can be read back. This spec reads only RDNVM and RDID4.
  - >-
    Dummy clocks on SPI, other than for reads of one byte, RDDIDIF, RDDST and RAMRD. This spec gives RDID4 those of
    RDDIDIF, RAMRDC those of RAMRD, and the rest none.
  - The reset values of PCDIV and of the digital gamma tables, and the scale of those tables.
  - How gamma codes turn into voltages, which only figures show.
  - The voltage of one step of VMF, and the length of the time unit in E8h to EAh.
  - VGH and VGL while Power_control in CFh is not 3, as after a reset.
  - How RGBSET's table, which starts out random, and EPF share the widening of RGB565. The simulator follows EPF.
  - Whether SS in DISCTRL also exchanges red and blue. In the simulator it only mirrors.
  - SCN, which the description of GS mentions and no command holds.
  - The order of the power-on steps in section 13.2, which only figures show.
