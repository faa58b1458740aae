# SSD1306. A model's transcription of the datasheet, not run on a real panel.
format: 1
chip: ssd1306
aliases: [ssd1306z2, ssd1306tr1]
vendor: Solomon Systech
datasheet: SSD1306, revision 1.5
doc: >-
  A driver for OLED panels of up to 128 x 64 one-bit pixels, with a frame memory and a charge pump. Parameters travel
  as commands do, and whatever is sent as data is pixels. Four commands hold a value in their opcode; each is an array
  here, whose index is that value. The datasheet gives its commands titles only, so their names are this spec's.
include:
  - ssd1306/display.yaml
  - ssd1306/addressing.yaml
  - ssd1306/scrolling.yaml
  - ssd1306/driving.yaml
  - ssd1306/sequences.yaml

reset: {pulse: 3 us, hold: 100 us, wait: 3 us, source: sections 8.9 and 13}

interfaces:
  i2c:
    doc: The D/C# pin is the lowest bit of the address.
    source: section 8.1.5 and table 13-6
    addresses: [3Ch, 3Dh]
    control_byte: {data: 40h, single: 80h}
    write_only: true
    max_write_clock: 400 kHz
    timing:
      write_cycle: {min: 2.5 us}
  spi4:
    doc: D0 is the clock and D1 the data, which is sampled as the clock rises. D/C# is sampled with each eighth bit.
    source: section 8.1.3 and table 13-4
    write_only: true
    max_write_clock: 10 MHz
    timing: &serial
      write_cycle: {min: 100 ns}
      write_low: {min: 20 ns}
      write_high: {min: 20 ns}
  spi3:
    doc: D0 is the clock and D1 the data. The D/C# pin is tied low.
    source: section 8.1.4 and table 13-5
    write_only: true
    max_write_clock: 10 MHz
    timing: *serial
  i8080:
    source: section 8.1.2 and table 13-3
    widths: [8]
    timing: &parallel
      write_cycle: {min: 300 ns}
      write_low: {min: 60 ns}
      write_high: {min: 60 ns}
      read_cycle: {min: 300 ns}
      read_low: {min: 120 ns}
      read_high: {min: 60 ns}
  m6800:
    doc: The low and high times are given for CS#.
    source: section 8.1.1 and table 13-2
    widths: [8]
    timing: *parallel

unknowns:
  - What can be read over I2C. Section 8.1.5 names a read mode and describes only writes.
  - The oscillator's frequency at any code of FOSC but 8; figure 10-7 is only a curve.
  - The level of VCOMH at any code but 0, 2 and 3. The others are accepted, since working drivers write 4.
  - Whether a reset keeps the frame memory.
  - The reset values of the scrolling setups, of the page for page addressing, and of the fade interval.
  - What the chip does with data that comes while a command still lacks parameters.
  - How the COM pins' order in DAh shows on a glass that is wired otherwise. The simulator takes it to match.
