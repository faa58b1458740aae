# A regloom spec. Replace these commands with your chip's, then:
#   regloom check FILE            finds mistakes
#   regloom gen FILE --out out    writes the Rust crate, the C header and the reference
format: 1
chip: my_chip
doc: What the chip is, in a sentence.
word: 8                           # bits in one parameter; 16 for index-register chips

interfaces:                       # the buses that it has; without this key, any may be used
  spi4: {max_write_clock: 10 MHz} # also spi3, spi_start_byte, i8080, m6800, i2c, spi and dsi

reset: {pulse: 10 us, hold: 100 us, wait: 5 ms} # the reset pin

commands:
  SLPOUT:
    address: 11h                  # 11h, 0x11 and 17 are the same number
    doc: Leave sleep mode.        # no layout: a command without parameters
    source: section 1.1           # where the datasheet says so
    wait: 5 ms                    # before the next command

  DISPON:
    address: 29h
    doc: Show the picture.

  CASET:
    address: 2Ah
    doc: Set the columns to draw in.
    layout:                       # one row per parameter, as the datasheet draws it
      - SC[15:8]                  # one name in several rows is one field
      - SC[7:0]
      - EC[15:8]
      - EC[7:0]
    reset: [00h, 00h, 00h, EFh]   # one value per row; leave it out if unknown
    fields:
      SC: The first column.
      EC: The last column.
    rules: [SC <= EC]             # a write that breaks this is refused

  MADCTL:
    address: 36h
    access: rw                    # r, w or rw; w if absent
    doc: Set the scan direction and the colour order.
    layout:
      - MY MX 00 BGR xxx          # 0 and 1 are fixed bits, x does not matter, a bare name is one bit
    reset: [00h]
    fields:
      MY: Mirror the rows.
      MX: Mirror the columns.
      BGR:
        doc: Order of the colour filter.
        enum: {Rgb: 0, Bgr: 1}

  VCOM:
    address: C5h
    doc: Set the common electrode's voltage.
    layout:
      - 0 VCM[6:0]
    fields:
      VCM:
        doc: The voltage.
        unit: {00h..64h: -2.5 V step 25 mV}   # other codes are reserved

waits:                            # the least times between two events
  - {after: reset, before: SLPOUT, wait: 120 ms}

sequences:                        # the waits above are put in for you
  power_on:
    doc: From power-up to a picture.
    steps:
      - reset: hardware
      - {write: VCOM, with: {VCM: -1 V}}
      - {write: MADCTL, with: {BGR: Bgr}}
      - write: SLPOUT
      - write: DISPON
