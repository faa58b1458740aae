# GC9A01A. A model's transcription of the datasheet, not run on a real panel.
format: 1
chip: gc9a01a
aliases: [gc9a01]
vendor: GalaxyCore
datasheet: GC9A01A, revision 1.0 (preliminary)
doc: >-
  A driver for a-Si TFT panels of up to 240 x 240 pixels in 18-bit colour, with a frame memory. Its inner commands open
  with FEh and EFh. A real module also needs many registers that the datasheet leaves out, with its vendor's values.
base: mipi-dcs
include:
  - gc9a01a/standard-display.yaml
  - gc9a01a/standard-status.yaml
  - gc9a01a/extended.yaml
  - gc9a01a/inner.yaml
  - gc9a01a/inner-gamma.yaml
  - gc9a01a/frame-memory.yaml
  - gc9a01a/sequences.yaml

states:
  awake: {doc: The chip has left sleep., reset: 0}
  display_on: {doc: The panel shows the image rather than a blank., reset: 0}
  inverted: {doc: Colours are inverted., reset: 0}
  idle: {doc: Colour depth is cut to save power., reset: 0}
  partial: {doc: Only the partial area is shown., reset: 0}
  scrolling: {doc: Vertical scrolling is in use., reset: 0}
  tearing_on: {doc: The TE pin is pulsing., reset: 0}

reset: {pulse: 10 us, hold: 100 us, wait: 5 ms, source: not in the datasheet; common to DCS chips}

waits:
  - {after: SLPIN, before: SLPOUT, wait: 120 ms, when: awake, source: section 6.2.4}
  - {after: SLPOUT, before: SLPIN, wait: 120 ms, when: not awake, source: section 6.2.3}

interfaces:
  spi4:
    doc: IM[3:0] = 1111 reads on SDA, and 1011 on SDO. Data is sampled as SCL rises.
    source: sections 4.1.8 to 4.1.10 and 7.3.4
    max_write_clock: 100 MHz
    max_read_clock: 6.66 MHz
    read_dummy: 0
    timing:
      write_cycle: {min: 10 ns}
      write_low: {min: 5 ns}
      write_high: {min: 5 ns}
      read_cycle: {min: 150 ns}
      read_low: {min: 60 ns}
      read_high: {min: 60 ns}
  spi3:
    doc: IM[3:0] = 1101 reads on SDA, and 1001 on SDO. SPI_2DATA_CONTROL adds a second line for pixels.
    source: sections 4.1.8 to 4.1.10 and 7.3.3
    max_write_clock: 100 MHz
    max_read_clock: 6.66 MHz
    read_dummy: 0
    timing:
      write_cycle: {min: 10 ns}
      write_low: {min: 5 ns}
      write_high: {min: 5 ns}
      read_cycle: {min: 150 ns}
      read_low: {min: 60 ns}
      read_high: {min: 60 ns}
  i8080:
    doc: >-
      IM[3:0] = 0100, 0101, 0110 or 0111 selects 8, 9, 16 or 18 bits, with commands and parameters on D[7:0]. The codes
      0000 to 0011 give the same widths with those on D[17:10] for 8 and 9 bits, and on D[8:1] for 16 and 18.
    source: sections 4.1.1, 7.3.1 and 7.3.2
    widths: [8, 9, 16, 18]
    max_write_clock: 15.15 MHz
    max_read_clock: 6.25 MHz
    read_dummy: 1
    timing:
      write_cycle: {min: 66 ns}
      write_low: {min: 15 ns}
      write_high: {min: 15 ns}
      read_cycle: {min: 160 ns}
      read_low: {min: 70 ns}
      read_high: {min: 90 ns}
      stream_read_cycle: {min: 380 ns}
      stream_read_low: {min: 200 ns}
      stream_read_high: {min: 180 ns}
  rgb:
    doc: >-
      Video alongside SPI, through the frame memory. Set RCM, DM and RM, and the width with RIM and DPI. On 6 bits a
      pixel takes three clocks, and every sync and enable period must be a multiple of three.
    source: sections 4.2 and 7.3.5
    widths: [6, 16, 18]
    max_write_clock: 10 MHz
    timing:
      write_cycle: {min: 100 ns}
      write_low: {min: 15 ns}
      write_high: {min: 15 ns}

video:
  - {of: width, max: 240, source: section 2}
  - {of: height, max: 240, source: section 2}
  - {of: bpp, one_of: [16, 18], source: section 4.2.1}
  - {of: pixel_clock, bus: rgb, max: 10 MHz, source: section 7.3.5}
  - {of: hsync, bus: rgb, min: 2, max: 16, source: section 4.2.1}
  - {of: hbp, bus: rgb, min: 2, max: 24, source: section 4.2.1}
  - {of: hfp, bus: rgb, min: 2, max: 16, source: section 4.2.1}
  - {of: vsync, bus: rgb, min: 1, max: 4, source: section 4.2.1}
  - {of: vbp, bus: rgb, min: 1, source: section 4.2.1}
  - {of: vfp, bus: rgb, min: 3, source: section 4.2.1}

errata:
  - readings:
      - The memory has 240 x 240 pixels (sections 1, 2, 5.2 and 5.3.1).
      - It has 320 columns, and a line of video has 320 pixels (sections 4.2.1, 4.4, 5.1 and 6.2.11).
    choice: 240 x 240.
    reason: The stated 129,600 bytes hold just that, and MX counts back from 239.
  - readings:
      - The parallel buses have the IM codes 0000 to 0111 (sections 3.2 and 4.1.1).
      - The pixel formats give them 0000 to 0011 and 1000 to 1011, in another order (section 4.5).
    choice: The codes in the table of pins.
    reason: Two tables agree, and they give 1001 and 1011 to SPI.
  - readings:
      - There are 12-bit parallel and RGB buses (sections 1 and 2).
      - No IM code or register selects either (sections 4.1.1 and 4.2.1).
    choice: They are left out.
    reason: Nothing says how to use them.
  - readings:
      - The 6-bit RGB bus also works without DE (section 4.2.1).
      - It needs DE (section 4.2.2).
    choice: A warning without DE.
    reason: Using DE works under either reading.
  - readings:
      - B5h, B6h and F6h need EXTC high (section 6.3).
      - No pin or register has that name (section 3.2).
    choice: They are always accepted.
    reason: A host has no way to drive it.
  - readings:
      - 0Ah to 0Fh, 2Eh and B3h are mentioned as commands (sections 4.1.10, 5.1 and 6.2.23).
      - They are neither listed nor described (section 6.1).
    choice: They are left out.
    reason: Nothing says what their parameters are.
  - readings:
      - MADCTL, VSCRSADD and TE_CONTROL do nothing while TE is on (sections 6.2.18, 6.2.19 and 6.3.4).
      - COLMOD and IDMON do nothing outside idle mode (sections 6.2.21 and 6.2.22).
      - Their descriptions and flow charts have no such conditions.
    choice: They always take effect.
    reason: The restrictions repeat those of TEON and IDMOFF, and IDMON would otherwise never work.

unknowns:
  - >-
    The registers that a module's init code sends and the datasheet lacks: 62h to 64h, 66h, 67h, 70h, 74h, 84h to 90h,
    98h, AEh, BCh to BEh, CDh, DFh, E1h, EBh, EDh and FFh.
  - The reset pulse, and the wait after either kind of reset. For the pin, this spec has what is common to DCS chips.
  - The order in which the supplies may rise and fall.
  - The oscillator's frequency and the meaning of RTN1 and RTN2, and so the frame rate.
  - The period of the backlight's PWM.
  - What the codes of CHARGE_PUMP_CONTROL mean.
  - The voltage of any gamma code, and what the dig2j fields do.
  - Where MDT[1:0] is, which picks how RGB666 is packed on 16 pins. It resets to 0.
  - What a software reset does to DISPLAY_FUNCTION_CONTROL, and what its SM does to the order of the gates.
  - Bits 8 to 6 of RDDST.
  - Dummy clocks on SPI before GETSCAN.
  - How the IDs are programmed.
  - What the lines outside the partial area show.
