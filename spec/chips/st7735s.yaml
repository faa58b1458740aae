# ST7735S. A model's transcription of the datasheet, not run on a real panel.
format: 1
chip: st7735s
aliases: [st7735]
vendor: Sitronix
datasheet: ST7735S, version 1.1
doc: >-
  A driver for TFT panels of up to 132 x 162 pixels in 18-bit colour, with a frame memory. The pins GM[1:0] make that
  memory 132 x 162 (00), 132 x 132 (01) or 128 x 160 (11); this spec has the sizes and reset values of 00. The panel
  commands of section 10.2 work only with the EXTC pin high, as it is in normal use. While the chip is awake, a change
  of mode, gamma curve, partial area, scrolling or MADCTL's ML waits for the next vertical sync.
base: mipi-dcs
include:
  - st7735s/system-display.yaml
  - st7735s/system-status.yaml
  - st7735s/panel-timing.yaml
  - st7735s/panel-power.yaml
  - st7735s/panel-gamma.yaml
  - st7735s/panel-nvm.yaml
  - st7735s/frame-memory.yaml
  - st7735s/sequences.yaml

states:
  awake: {doc: The chip has left sleep., reset: 0}
  display_on: {doc: The panel shows the image rather than a blank., reset: 0}
  inverted: {doc: Colours are inverted., reset: 0}
  idle: {doc: Colour depth is cut to save power., reset: 0}
  partial: {doc: Only the partial area is shown., reset: 0}
  scrolling: {doc: Vertical scrolling is in use., reset: 0}
  tearing_on: {doc: The TE pin is pulsing., reset: 0}

reset: {pulse: 10 us, hold: 100 us, wait: 5 ms, source: section 9.17}

waits:
  - {after: reset, before: SLPOUT, wait: 120 ms, source: section 9.17}
  - {after: reset, before: any, wait: 120 ms, when: awake, source: section 9.17}
  - {after: SLPIN, before: any, wait: 120 ms, when: awake or display_on, source: section 10.1.11}

interfaces:
  spi4:
    doc: IM2 = 0 and SPI4W = 1. SDA carries data both ways and is sampled as SCL rises. CSX must rise after a read.
    source: sections 8.4 and 9.4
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
  spi3:
    doc: IM2 = 0 and SPI4W = 0. CSX may pause between words, and a command that is cut short keeps what was sent.
    source: sections 8.3 and 9.4 to 9.6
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
  i8080:
    doc: >-
      IM2 = 1 and P68 = 0. IM[1:0] = 00, 10, 01 or 11 selects 8, 9, 16 or 18 bits, and commands and parameters use
      D[7:0].
    source: sections 6.2 and 8.1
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
  m6800:
    doc: IM2 = 1 and P68 = 1, with the widths and times of the 8080 bus.
    source: sections 6.2 and 8.2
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

errata:
  - readings:
      - IDMON, COLMOD and RDID1 to RDID3 are unavailable in partial mode (sections 10.1.32 to 10.1.36).
      - The power flow chart sends IDMON in partial mode (section 9.14.2).
    choice: All five work in partial mode.
    reason: Their tables repeat that of VSCSAD, and the one for IDMON is plainly wrong.
  - readings:
      - The list names D9h, DEh, DFh, E0h and E1h NVCTR1 to NVCTR3, GAMCTRP1 and GAMCTRN1 (section 10.2).
      - Their headings say NVFCTR1 to NVFCTR3, GMCTRP1 and GMCTRN1 (sections 10.2.14 to 10.2.18).
    choice: The names in the headings.
    reason: Drivers use them for the gamma commands.

unknowns:
  - Init code. Voltages and gamma depend on the glass, and GMCTRP1 and GMCTRN1 have no stated reset values.
  - How a module ties GM[1:0], SMX, SMY, SRGB, LCM and GS. No command reads them.
  - >-
    B6h, which init code for older ST7735 parts sends. Such code also gives VMCTR1 and FCh two bytes, and means
    something else by them and by PWCTR1.
  - F1h, which only the NVM flow chart names, with 44h to open the NVM and 04h to close it.
  - >-
    Dummy clocks on SPI, which the text does not give. This spec has the one that is usual before RDDID and RDDST. No
    serial form of RAMRD is described.
  - What the colour table of RGBSET holds after a reset. It is called random, yet drivers draw RGB565 without loading it.
  - The blank part's ID2 and ID3, the reset values of WRID2 and WRID3, and how often the NVM can be programmed.
  - Whether a positive offset in VMOFCTR raises VCOM or raises the code in VMCTR1, which lowers it.
  - The frequency of the booster clock BCLK, and which pump each of its five dividers feeds.
  - The resistors of the gamma ladder, and so the voltage of any gamma code.
  - Bit 2 of GCV, whose cell is empty.
  - What the lines outside the partial area show.
