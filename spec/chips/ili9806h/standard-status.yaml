# Standard commands that read the chip's state and identity.

commands:
  RDDIDIF:
    like: base
    source: section 5.2, command 04h
    read_dummy: {spi3: 1}
    reset: [nvm 00h, nvm 80h, nvm 00h]
    fields:
      ID1: {doc: Who made the module., reports: RDID1.ID1}
      ID2: {doc: Revision of the module or its driver., reports: RDID2.ID2}
      ID3: {doc: Which module or driver this is., reports: RDID3.ID3}

  RDNUMED:
    like: base
    doc: Reads how many errors DSI has had, then clears the count and the flag in RDDSM. On the parallel bus it is 0.
    source: section 5.2, command 05h
    reset: [00h]
    read_sets: {RDDSM.DSI_ERROR: 0}

  RDDST:
    like: base
    rename: {DPI: DBI}
    source: section 5.2, command 09h
    read_dummy: {spi3: 1}
    # A software reset keeps some bits of the first two bytes and clears others.
    reset: {default: [00h, 71h, 00h, 00h], software: [unknown, unknown, 00h, 00h]}
    fields:
      DBI: {doc: Format of pixels sent with commands., enum: PixelFormat, reports: COLMOD.DBI}
      GCS: {doc: The gamma curve in use. The only one has a gamma of 2.2., enum: GammaCurveNumber, range: [0]}
    errata:
      - readings:
          - A software reset keeps bits 30 to 20, and so the pixel format (section 5.2, command 09h).
          - It returns COLMOD to 24 bits (section 5.2, command 3Ah; section 11.1).
        choice: The pixel format is reset, and the MADCTL bits are kept.
        reason: These bits only report COLMOD, and RDDCOLMOD agrees with it (section 5.2, command 0Ch).
      - readings:
          - The flow chart sends only bits 31 to 25, 22 to 16 and 10 to 0 (section 5.2, command 09h).
          - The diagram has all 32 (section 5.2, command 09h).
        choice: All 32.
        reason: The table gives a meaning to the bits that the flow chart skips.

  RDDPM:
    like: base
    source: section 5.2, command 0Ah
    reset: [08h]
    fields:
      NORMAL: {doc: Neither partial mode nor scrolling is on., reports: not (partial or scrolling)}

  RDDMADCTL: {like: base, source: "section 5.2, command 0Bh", reset: {default: [00h], software: kept}}

  RDDCOLMOD:
    like: base
    source: section 5.2, command 0Ch
    reset: [07h]
    fields:
      DPI: {doc: Format of video pixels. It is 0 until one is chosen., enum: PixelFormat, range: [0, 5..7]}

  RDDIM:
    like: base
    source: section 5.2, command 0Dh
    reset: [00h]
    fields:
      GCS: {doc: The gamma curve in use. The only one has a gamma of 2.2., enum: GammaCurveNumber, range: [0]}

  RDDSM: {like: base, source: "section 5.2, command 0Eh", reset: [00h]}

  RDDSDR:
    like: base
    doc: >-
      Reads the outcome of the checks that SLPOUT runs. A check that fails leaves its bit as it was, and holds the TE
      pin low until the next TEON.
    source: section 5.2, command 0Fh; section 8
    reset: [00h]
    errata:
      - readings:
          - Bit 0 is unused and reads 0 (section 5.2, command 0Fh).
          - Bit 0 may be read only 300 ms after the last write (section 5.2, command 0Fh).
        choice: Fixed at 0, with no wait.
        reason: Nothing gives the bit a meaning.

  RDDDBS:
    address: A1h
    access: r
    title: Read DDB start
    doc: Reads the device descriptor block, which ends in FFh. It is separate from ID1 to ID3.
    source: section 5.2, command A1h
    layout:
      - SID[7:0]
      - SID[15:8]
      - MRID[7:0]
      - MRID[15:8]
      - 11111111
    reset: [00h, 00h, 00h, 00h, FFh]
    fields:
      SID: The module's maker in the low byte, and the version of the module or its driver in the high byte.
      MRID: The module or driver in the low byte, and the chip's version in the high byte.

  RDDDBC:
    like: base.RDDDBCON
    doc: Reads on in the device descriptor block, from where another command interrupted RDDDBS.
    source: section 5.2, command A8h

  RDID1:
    like: base
    source: section 5.2, command DAh
    reset: [nvm 00h]
    errata:
      - readings:
          - The table's heading says DBh, and the text describes a version from 80h to FFh (section 5.2, command DAh).
          - >-
            The diagram says DAh, the default is 00h, and RDDIDIF calls ID1 the maker (section 5.2, commands DAh and
            04h).
        choice: DAh, the module's maker, with any value.
        reason: The heading and the text repeat those of RDID2.

  RDID2:
    like: base
    source: section 5.2, command DBh
    reset: [nvm 80h]
    fields:
      ID2: {doc: Revision of the module or its driver., range: 80h..FFh}

  RDID3: {like: base, source: "section 5.2, command DCh", reset: [nvm 00h]}
