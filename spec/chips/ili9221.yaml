# A model's transcription of the datasheet. It has not been run on a real panel.
format: 1
chip: ili9221
doc: A driver for TFT panels of 176 x 220 pixels, with an 18-bit frame memory (GRAM) and 16-bit indexed registers.
vendor: Ilitek
datasheet: ILI9221 Datasheet, preliminary V0.15
word: 16
include:
  - ili9221/display.yaml
  - ili9221/power.yaml
  - ili9221/memory.yaml
  - ili9221/frame-memory.yaml
  - ili9221/gamma.yaml
  - ili9221/sequences.yaml

states:
  awake: {doc: The chip is in neither sleep nor standby., reset: 1}
  display_on: {doc: Sources and gates are driving the image., reset: 0}
  pumping: {doc: The step-up circuits are running., is: awake and AP != 0 and not DK}
  inverted: {doc: Grey levels are reversed., is: REV}
  idle: {doc: Only eight colours are shown., is: CL}
  partial: {doc: Some driven lines are left blank., is: "SPT or SE1 - SS1 + 1 < min(8 * (NL + 1), 220)"}
  scrolling: {doc: One of the two screens scrolls., is: VLE1 or VLE2}

reset: {pulse: 1 ms, wait: 10 ms, source: section 9}
waits:
  - {after: START_OSCILLATION, before: any, wait: 10 ms, when: OSC, source: section 8.2.3}

interfaces:
  i8080:
    doc: >-
      RS is low for the index and the status, and high for data. The 8- and 9-bit buses send the high half first;
      if the halves get out of step, four writes of 00h in a row put them right. On the 9-bit bus, a register's
      halves leave the lowest pin out.
    source: sections 7.2, 7.2.3, 7.2.4 and 15.6.1
    widths: [8, 9, 16, 18]
    register_pins: {9: 1FEh}
    max_write_clock: 10 MHz
    max_read_clock: 3.333 MHz
    timing:
      write_cycle: {min: 100 ns}
      write_low: {min: 50 ns, max: 500 ns}
      write_high: {min: 50 ns}
      read_cycle: {min: 300 ns}
      read_low: {min: 150 ns}
      read_high: {min: 150 ns}
  m6800:
    doc: The same transfers as on the 8080 bus, with E and RW in place of the two strobes.
    source: sections 7.2 and 15.6.2
    widths: [8, 9, 16, 18]
    register_pins: {9: 1FEh}
    max_write_clock: 10 MHz
    max_read_clock: 3.333 MHz
    timing:
      write_cycle: {min: 100 ns}
      write_low: {min: 50 ns, max: 500 ns}
      write_high: {min: 50 ns}
      read_cycle: {min: 300 ns}
      read_low: {min: 150 ns}
      read_high: {min: 150 ns}
  spi_start_byte:
    doc: Each transfer opens with the bits 01110, ID, RS and R/W, where ID is the level of the IM0 pin.
    source: sections 7.3 and 15.6.3
    start_byte: 70h
    read_dummy: 40
    max_write_clock: 10 MHz
    max_read_clock: 5 MHz
    timing:
      write_cycle: {min: 100 ns}
      write_low: {min: 40 ns}
      write_high: {min: 40 ns}
      read_cycle: {min: 200 ns}
      read_low: {min: 100 ns}
      read_high: {min: 100 ns}
  rgb:
    doc: Carries pixels only. The 6-bit bus takes three clocks a pixel, so every period must be a multiple of three.
    source: sections 7.5 and 7.5.6
    widths: [6, 16, 18]

video:
  - {of: width, max: 176, source: section 6}
  - {of: height, max: 220, source: section 6}
  - {of: bpp, one_of: [16, 18], bus: rgb, source: section 7.5}
  - {of: vsync + vbp, min: 2, bus: rgb, source: section 8.2.9}
  - {of: vbp, max: 14, bus: rgb, source: section 8.2.9}
  - of: vfp
    min: 2
    bus: rgb
    doc: It has no upper limit, because the front porch lasts until the next VSYNC.
    source: sections 8.2.9 and 7.5.6
  - of: pixel_clock
    max: 10 MHz
    bus: rgb
    doc: For the 16- and 18-bit buses. The 6-bit bus takes a 12.5 MHz clock, which is a third as many pixels.
    source: section 15.6.4

errata:
  - readings:
      - The SPI clock period is at least 100 us for writes and 200 us for reads (section 15.6.3).
      - Its high and low times are 40 ns and 100 ns (section 15.6.3).
    choice: 100 ns and 200 ns.
    reason: Only nanoseconds fit the high and low times.
  - readings:
      - The narrow RGB bus has 8 bits (section 2).
      - It has 6 (section 7.5).
    choice: 6 bits.
    reason: The RIM field and the timing tables agree.

unknowns:
  - Every reset value. A reset is only known to start the oscillator, ground the outputs and leave GRAM as it is.
  - Whether registers other than 00h and 22h can be read back. Section 7.3 suggests so, and section 6 does not.
  - Whether the five dummy bytes of an SPI read also come before the device code and the status. They are assumed to.
  - The flows for the supplies, display on and off, sleep, standby and mode changes, which are drawn in figures.
  - How pixels are packed on each bus, and which pins of the 18-bit bus carry a register. Both are drawn in figures.
  - Which logic operations LG codes 2 and 3 are.
  - How to turn on the high-speed write mode that section 8.2.25 mentions.
  - Horizontal sync and porch limits of the RGB interface, and whether BP includes the vertical sync.
  - What register 56h does, which the Linux driver writes.
  - How pixels are packed when they are read, which is drawn in a figure. They are assumed to be packed as they are written.
