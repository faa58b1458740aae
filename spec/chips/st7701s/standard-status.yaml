# Standard commands that read the chip's state and identity. They work in every bank.
commands:
  RDDID:
    like: base.RDDIDIF
    source: section 12.2.3
    reset: nvm FFh
    read_dummy: {spi3: 1, spi4: 1}
    errata:
      - readings:
          - Dummy data comes before ID1 (section 12.2.3, the text).
          - Three bytes are read, and nothing else (section 12.2.3, the bit map and the flow chart).
        choice: Three bytes, after one dummy clock on 8-bit and 9-bit SPI. RDID1 to RDID3 avoid the doubt.
        reason: >-
          Section 8.2.2 draws this read apart from the one-byte reads, as Sitronix does for its ST7789V, where the
          difference is one clock. Section 8.3.2 rules out a dummy clock, but only for 16-bit SPI.
  RDNUMED:
    address: 05h
    access: r
    title: Read number of errors on DSI
    doc: Reads how many DSI packets had an ECC or CRC error, and clears the count. It works over DSI only.
    source: sections 12.2.4 and 8.7.2.3.2.2
    layout: ErrOver Err[6:0]
    reset: 00h
    fields:
      ErrOver: {doc: The count has overflowed., access: clear_on_read}
      Err: {doc: The count., access: clear_on_read}
  RDRED:
    address: 06h
    access: r
    title: Read the first pixel's red
    doc: Reads the red part of the frame's first pixel.
    source: section 12.2.5
    layout: R_1st[7:0]
    reset: 00h
    fields:
      R_1st: The level, in the low 5, 6 or 8 bits as the pixel format has it.
    errata:
      - readings:
          - The command list gives 06h to 08h for the three colours on every bus (section 12.2).
          - The descriptions give only addresses for 16-bit SPI (sections 12.2.5 to 12.2.7).
        choice: 06h to 08h.
        reason: The descriptions' headings have them too.
  RDGREEN:
    address: 07h
    access: r
    title: Read the first pixel's green
    doc: Reads the green part of the frame's first pixel.
    source: section 12.2.6
    layout: G_1st[7:0]
    reset: 00h
    fields:
      G_1st: The level, in the low bits; the bits that the pixel format lacks are 0.
    errata:
      - readings:
          - Green has five bits in a 16-bit pixel (section 12.2.6).
          - It has six (section 8.6.1).
        choice: Six.
        reason: The format is RGB565.
  RDBLUE:
    address: 08h
    access: r
    title: Read the first pixel's blue
    doc: Reads the blue part of the frame's first pixel.
    source: section 12.2.7
    layout: B_1st[7:0]
    reset: 00h
    fields:
      B_1st: The level, in the low 5, 6 or 8 bits as the pixel format has it.
  RDDPM:
    address: 0Ah
    access: r
    title: Read display power mode
    doc: Reads whether the chip is awake and showing an image.
    source: section 12.2.8
    layout: BSTON 00 SLPOUT 1 DISON xx
    reset: 08h
    fields:
      BSTON: {doc: The booster is running., reports: awake}
      SLPOUT: {doc: The chip has left sleep., reports: awake}
      DISON: {doc: The display is on., reports: display_on}
  RDDMADCTL:
    like: MADCTL
    address: 0Bh
    access: r
    title: Read display MADCTL
    doc: Reads back the gate scan direction and the colour order.
    source: section 12.2.9
    reports: MADCTL
  RDDCOLMOD:
    like: COLMOD
    address: 0Ch
    access: r
    title: Read display pixel format
    doc: Reads back the pixel format.
    source: section 12.2.10
    reports: COLMOD
  RDDIM:
    address: 0Dh
    access: r
    title: Read display image mode
    doc: Reads which effects are applied to the image.
    source: section 12.2.11
    layout: xx INVON ALPXLON ALPXLOFF GCS[2:0]
    reset: 00h
    fields:
      INVON: {doc: Colours are inverted., reports: inverted}
      ALPXLON: {doc: The panel is forced to white., reports: all_pixels_on}
      ALPXLOFF: {doc: The panel is forced to black., reports: all_pixels_off}
      GCS: {doc: The gamma curve in use., enum: GammaCurveNumber}
  RDDSM:
    address: 0Eh
    access: r
    title: Read display signal mode
    doc: Reads the state of the TE signal.
    source: section 12.2.12
    layout: TEON TELMD xxxxxx
    reset: 00h
    fields:
      TEON: {doc: The TE signal is in use., reports: tearing_on}
      TELMD: {doc: What it signals., enum: TearingMode, reports: TEON.M}
    errata:
      - readings:
          - Bit 0 is unused and reads 0 (section 12.2.12).
          - A corrupt DSI packet sets it, until RDNUMED is read (section 8.7.2.3.2.2).
        choice: Unused, with either value.
        reason: Both bit maps leave it out, and RDNUMED tells the same.
  RDDSDR:
    address: 0Fh
    access: r
    title: Read display self-diagnostic result
    doc: Reads the outcome of the checks that the chip runs as it leaves sleep.
    source: sections 12.2.13 and 10.3
    layout: RLD FUND 00 xxxx
    reset: 00h
    fields:
      RLD: The registers match the factory values.
      FUND: The supplies and the timing are in order.
    errata:
      - readings:
          - FUND is bit 6 (section 10.3.2, and both bit maps).
          - It is bit 5 (section 12.2.13, the table).
        choice: Bit 6.
        reason: The same table also calls bit 5 unused.
      - readings:
          - A good load toggles RLD (section 10.3.1, the text).
          - It sets RLD (section 10.3.1, the flow chart).
        choice: It sets RLD.
        reason: FUND works that way, and the two agree for the first wake after a reset.
  GSL:
    address: 45h
    access: r
    title: Get scan line
    doc: Reads the line being scanned.
    source: section 12.2.31
    layout:
      - TESL[15:8]
      - TESL[7:0]
    reset: 00h
    fields:
      TESL: The line, counted from the start of vertical sync. The description spells it TELS.
  RDDDBS:
    address: A1h
    access: r
    title: Read DDB start
    doc: Reads the device descriptor block, which is the chip's number 7701h, the module's, and the end mark.
    source: section 12.2.56
    layout:
      - 01110111
      - 00000001
      - MID[15:8]
      - MID[7:0]
      - 11111111
    reset: [77h, 01h, unknown, unknown, FFh]
    fields:
      MID: The chip's version and the module's number.
    errata:
      - readings:
          - The high byte of MID comes first (both bit maps).
          - The low byte, which is the module's number, comes first (section 12.2.56, the text).
        choice: The high byte first.
        reason: The two bit maps agree.
      - readings:
          - The block has five bytes (both bit maps, and the text).
          - The end mark is the sixth (section 12.2.56, the flow chart).
        choice: Five.
        reason: Nothing says what another byte would hold.
  RDDDBC:
    address: A8h
    access: r
    title: Read DDB continue
    doc: >-
      Reads on in the device descriptor block, from where another command interrupted RDDDBS. The rows are those of
      the whole block, so they hold only if none of it was read.
    source: section 12.2.57
    layout:
      - SID[15:8]
      - SID[7:0]
      - MID[15:8]
      - MID[7:0]
      - 11111111
    reset: [unknown, unknown, unknown, unknown, FFh]
    fields:
      SID: The chip's number.
      MID: The chip's version and the module's number.
  RDFCS:
    like: base
    source: section 12.2.58
    reset: 78h
    errata:
      - readings:
          - The heading and the command list say AAh (sections 12.2 and 12.2.58).
          - The bit map says 7Dh (section 12.2.58).
        choice: AAh.
        reason: 7Dh is RDAx.
  RDCCS: {like: base, source: section 12.2.59, reset: 78h}
  RDID1:
    like: base
    source: section 12.2.60
    reset: nvm FFh
    errata:
      - readings:
          - The three IDs have no stated reset value (sections 12.2.60 to 12.2.62).
          - They are the bytes of RDDID, which reset to FFh (section 12.2.3).
        choice: They load from the OTP, and are FFh on a blank part.
        reason: The OTP holds them (section 2), so a module's values can be anything.
  RDID2:
    like: base
    source: section 12.2.61
    reset: nvm FFh
    errata:
      - readings:
          - ID2 and ID3 each name the module's maker, as ID1 does (sections 12.2.61 and 12.2.62).
          - ID2 is a version, and ID3 the module (section 12.2.3).
        choice: A version and the module.
        reason: The first text is that of RDID1, repeated.
  RDID3: {like: base, source: section 12.2.62, reset: nvm FFh}
