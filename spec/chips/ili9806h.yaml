# ILI9806H. A model's transcription of the datasheet, not run on a real panel.
format: 1
chip: ili9806h
vendor: ILI Technology
datasheet: ILI9806H, revision V091
doc: >-
  A driver for a-Si TFT panels of up to 480 x 864 pixels in 24-bit colour, with a compressed frame memory. Its
  extended commands open with the key FFh, 98h, 26h. While it is awake, a change of sleep, display, partial or idle
  mode, of the partial area or of MADCTL's ML waits for the next vertical sync; the status commands show it at once.
base: mipi-dcs
include:
  - ili9806h/standard-display.yaml
  - ili9806h/standard-status.yaml
  - ili9806h/standard-backlight.yaml
  - ili9806h/standard-color.yaml
  - ili9806h/extended-interface.yaml
  - ili9806h/extended-panel.yaml
  - ili9806h/extended-power.yaml
  - ili9806h/extended-backlight.yaml
  - ili9806h/extended-gamma.yaml
  - ili9806h/gamma-levels.yaml
  - ili9806h/extended-nvm.yaml
  - ili9806h/frame-memory.yaml
  - ili9806h/sequences.yaml

states:
  awake: {doc: The chip has left sleep., reset: 0}
  display_on: {doc: The panel shows the image rather than a blank., reset: 0}
  inverted: {doc: Colours are inverted., reset: 0}
  idle: {doc: Colour depth is cut to save power., reset: 0}
  partial: {doc: Only the partial area is shown., reset: 0}
  scrolling: {doc: Vertical scrolling is in use., reset: 0}
  all_pixels_off: {doc: The panel is forced to black., reset: 0}
  all_pixels_on: {doc: The panel is forced to white., reset: 0}
  tearing_on: {doc: The TE pin is pulsing., reset: 0}
  narrow_pixels:
    doc: Pixels come with 16 or 18 bits, and are widened as EPF says.
    is: if(RM, COLMOD.DPI == 5 or COLMOD.DPI == 6, COLMOD.DBI == 5 or COLMOD.DBI == 6)
  panel_lines:
    doc: The height that RSO selects.
    is: if(RSO.RSO == 0, 864, if(RSO.RSO == 1, 854, if(RSO.RSO == 2, 800, 640)))

reset: {pulse: 10 us, hold: 100 us, wait: 5 ms, source: section 11}

waits:
  - {after: reset, before: SLPOUT, wait: 120 ms, source: section 11}
  - {after: SWRESET, before: SLPOUT, wait: 120 ms, when: awake, source: "section 5.2, command 01h"}
  - {after: SLPIN, before: SLPOUT, wait: 120 ms, when: awake, source: "section 5.2, command 11h"}
  - {after: SLPOUT, before: SLPIN, wait: 120 ms, when: not awake, source: "section 5.2, command 10h"}
  - after: SLPOUT
    before: SWRESET
    wait: 120 ms
    when: not awake
    doc: A software reset must not interrupt the wake-up, which is taken to last as long as the wait before SLPIN.
    source: section 5.2, commands 01h and 10h
  - {after: SLPOUT, before: RDDSDR, wait: 120 ms, when: not awake, source: section 8.2}
  - {after: SLPOUT, before: RDABCSDR, wait: 120 ms, when: not awake, source: "section 5.2, command 68h; section 8.2"}
  - {after: ETMOD, before: reset, wait: 200 ms, when: DSTB == 1, source: section 14}

interfaces:
  i8080:
    doc: >-
      IM[3:0] = 0000, 1100, 0001, 1101 or 0010 selects 8, 9, 16, 18 or 24 bits. Commands and parameters use DB[7:0],
      and WRX latches them as it rises.
    source: sections 4.1 and 15.4
    widths: [8, 9, 16, 18, 24]
    max_read_clock: 6.25 MHz
    timing:
      read_cycle: {min: 160 ns}
      read_low: {min: 45 ns}
      read_high: {min: 90 ns}
      stream_read_cycle: {min: 450 ns}
      stream_read_low: {min: 355 ns}
      stream_read_high: {min: 90 ns}
    read_dummy: 1
  spi3:
    doc: >-
      IM[3:0] = 0011 samples on the rising edge of SCL and 1011 on the falling edge. CSX may pause between words, and
      a command that is cut short keeps the parameters already sent.
    source: sections 4.2 and 15.4
    max_write_clock: 33.33 MHz
    max_read_clock: 6.66 MHz
    timing:
      write_cycle: {min: 30 ns}
      write_low: {min: 10 ns}
      write_high: {min: 10 ns}
      read_cycle: {min: 150 ns}
      read_low: {min: 60 ns}
      read_high: {min: 60 ns}
    read_dummy: 0
    indexed_read: {enable: RDEXTCSPI.ext_spi_read_en, index: RDEXTCSPI.ext_spi_cnt, first: 1}
  rgb:
    doc: Video alongside SPI. Set RM in DISCTRL, and the width with DPI in COLMOD.
    source: sections 4.5 and 15.4
    widths: [16, 18, 24]
    max_write_clock: 31.25 MHz
  dsi:
    doc: IM[3:0] = 0101. It takes DCS packets on virtual channel 0, and ignores generic ones.
    source: section 4.6
    lanes: [1, 2]
    read_dummy: 0
    lane_setting:
      - {when: DSILS.2LAN_EN == 0, lanes: 1}
      - {when: DSILS.2LAN_EN == 1, lanes: 2}

video:
  - {of: width, one_of: [480], source: section 2}
  - {of: height, one_of: [640, 800, 854, 864], source: "section 5.3, command F7h"}
  - {of: bpp, one_of: [16, 18, 24], source: section 2}
  - {of: pixel_clock, bus: rgb, max: 31.25 MHz, source: section 15.4}
  - {of: hsync, bus: rgb, min: 2, source: section 4.5}
  - {of: hbp, bus: rgb, min: 4, source: section 4.5}
  - {of: hfp, bus: rgb, min: 50, source: section 4.5}
  - {of: vsync, bus: rgb, min: 2, max: 255, source: section 4.5}
  - {of: vbp, bus: rgb, min: 3, max: 255, source: section 4.5}
  - {of: vfp, bus: rgb, min: 2, max: 255, source: section 4.5}
  - of: vfp
    bus: rgb
    min: 6
    severity: warning
    doc: The timing table allows 2 lines, but the note under it asks for 6.
    source: section 4.5
  - of: vsync + vbp
    bus: rgb
    max: 255
    severity: warning
    doc: BLKPRH holds no more.
    source: section 5.3, command B5h
  - of: hsync + hbp
    bus: rgb
    max: 1023
    severity: warning
    doc: BLKPRH holds no more.
    source: section 5.3, command B5h
  - {of: lanes, bus: dsi, one_of: [1, 2], source: section 2}
  - {of: lane_rate, bus: dsi, min: 80 Mbps, source: section 15.4}
  - {of: lane_rate, bus: dsi, max: 500 Mbps, when: lanes == 2, source: section 2}
  - {of: lane_rate, bus: dsi, max: 850 Mbps, when: lanes == 1, source: section 2}
  - of: lane_rate
    bus: dsi
    max: 500 Mbps
    when: lanes == 1
    severity: warning
    doc: The feature list allows 850 Mbps on one lane, but the clock timing stops at 500 Mbps.
    source: section 15.4

errata:
  - readings:
      - One DSI lane runs at up to 850 Mbps (section 2).
      - A bit lasts at least 2 ns, which is 500 Mbps (section 15.4).
    choice: 850 Mbps is the limit for one lane, with a warning above 500 Mbps.
    reason: The timing table does not tell one lane from two.
  - readings:
      - The RGB timing table needs HBP 4, HFP 50, VBP 3 and VFP 2 (section 4.5).
      - The notes under its figure need HBP 2, HFP 2, VBP 2 and VFP 6 (section 4.5).
    choice: The table, with a warning for a VFP below 6.
    reason: Revision V091 updated the table (section 17), and the larger of each pair satisfies both.
  - readings:
      - The list of DSI packets has no video types, and unlisted ones are ignored (section 4.6).
      - The video types 0Eh, 1Eh, 2Eh and 3Eh are described (section 4.7).
    choice: DSI video is allowed.
    reason: Each of its pixel formats has a section of its own. No video timing is given for it.
  - readings:
      - Deep standby must last over 150 ms (section 14).
      - It must last over 200 ms (section 14).
    choice: 200 ms.
    reason: The longer stay satisfies both.
  - readings:
      - IM[3:0] = 0100 selects SPI (sections 4.2 and 4.7).
      - The table of operating modes has no such code (section 3.2).
    choice: SPI is 0011 or 1011.
    reason: Those two are in every table.
  - readings:
      - The command list has zeros in the spare bits of TEON, WRCTRLD and RDCTRLD, and in bit 3 of COLMOD.
      - The descriptions mark them as don't-care (section 5.2, commands 35h, 53h, 54h and 3Ah).
    choice: Don't-care, written as 0.
    reason: That satisfies both.
  - readings:
      - >-
        The frame memory still works during sleep, and its commands are listed as available (section 5.2, commands 10h
        and 3Ch).
      - It cannot be accessed or changed during sleep (section 5.2, commands 3Ch and 3Eh; section 10.1).
    choice: The commands are accepted during sleep, but draw only after SLPOUT.
    reason: Drawing while awake works under either reading.
  - readings:
      - 26h, AAh and AFh are mentioned as commands (sections 5.1 and 11.1).
      - They are neither listed nor described, and an undefined command is a NOP (section 5.1).
    choice: They are left out.
    reason: Nothing says what their parameters are.
  - readings:
      - >-
        ALLPOFF and ALLPON do nothing while inversion is on, and TEON nothing while TE is off (section 5.2, commands
        22h, 23h and 35h).
      - Their descriptions and flow charts have no such condition.
    choice: They always take effect.
    reason: The restrictions repeat those of INVON and TEOFF, and TEON would otherwise never work.
  - readings:
      - 28h, 29h, 30h and 3Eh are headed DISOFF, DISON, PLTAR and RAMRDRC (section 5.2, commands 28h, 29h, 30h and 3Eh).
      - The flow charts of 28h, 29h and 3Eh say DISPOFF, DISPON and RAMRDC.
    choice: DISPOFF, DISPON, PTLAR and RAMRDC.
    reason: Those are the names that the other MIPI controllers use, and PTLAR matches PTLON.

unknowns:
  - Init code. Voltages, gamma and timing depend on the glass, and no register is given for its gate circuit's signals.
  - The write cycle of the parallel bus, which is marked as yet to be defined.
  - >-
    Whether the indexed SPI read counts parameters from 0 or from 1, and whether it counts the dummy byte. This spec
    counts from 1, without the dummy.
  - Which extended commands can be read back. This spec reads only RDNVM and DEVICE_CODE.
  - Dummy clocks on SPI before reads of several bytes, other than RDDIDIF and RDDST.
  - The reset values and the scale of the digital gamma tables.
  - The resistors RCGPH, RCGPL, RCGNH and RCGNL, on which grey levels 1 to 3 and 252 to 254 depend.
  - What a software reset does to INTERFACE_SETTING, BLCTRL1 and BLCTRL2, and a hardware reset to NVMPKEY.
  - How the bits of PANELCTRL combine with those of MADCTL, and which of the two GS bits chooses between VCM1 and VCM2.
  - Which cells the three data bytes of RDNVM come from.
  - What ID4_A to ID4_D are for. Their three burns are assumed from the other IDs.
  - The period of the internal clock that PTCTRL2 counts.
  - What SRE does, and how the ambient light sensor's reading reaches the chip.
  - The scale of the colour coordinates in 70h to 7Eh, and how they are programmed.
  - How the frame memory is compressed.
  - Porches and sync widths for video over DSI.
