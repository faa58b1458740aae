# Standard commands that read identity, status and checksums.

commands:
  RDDID:
    like: base.RDDIDIF
    source: section 9.2.3
    read_dummy: {spi3: 1, spi4: 1}
    reset: [nvm 00h, nvm 00h, nvm 00h]
    fields:
      ID1: {doc: Who made the module., reports: RDID1.ID1}
      ID2: {doc: Revision of the module or its driver., reports: RDID2.ID2}
      ID3: {doc: Which module or driver this is., reports: RDID3.ID3}
    errata:
      - readings:
          - The text gives ID2 seven bits (section 9.2.3).
          - The diagram, the list and RDID2 give it eight.
        choice: Eight bits.
        reason: Its cell in the NVM has eight too (section 2).

  RDNUMED:
    like: base
    doc: Reads how many corrupt DSI packets have arrived, and clears the count and RDDSM's flag. Other buses read 0.
    source: section 9.2.4
    reset: [00h]
    read_sets: {RDDSM.ErrorDSI: 0}

  RDDST:
    address: 09h
    access: r
    title: Read display status
    doc: Reads the power, addressing, image and signal modes in one go.
    source: section 9.2.5
    read_dummy: {spi3: 1, spi4: 1}
    layout:
      - BSTON MY MX MV ML RGB 00
      - 0 IFPF[2:0] IDMON PTLON SLOUT NORON
      - ST15 0 INVON 00 DISON TEON GCS[2]
      - GCS[1:0] TEM 00000
    reset: {default: [00h, 61h, 00h, 00h], software: [kept, 61h, 00h, 00h]}
    reports: MADCTL
    fields:
      BSTON: {doc: The booster is running., reports: awake}
      MY: Rows are addressed from the bottom up.
      MX: Columns are addressed from right to left.
      MV: Rows and columns are swapped.
      ML: The panel refreshes from the bottom up.
      RGB: {doc: Order of the colour filter., enum: ColorOrder}
      IFPF: {doc: Format of pixels sent with commands., enum: PixelFormat, reports: COLMOD.DBI}
      IDMON: {doc: Idle mode is on., reports: idle}
      PTLON: {doc: Partial mode is on., reports: partial}
      SLOUT: {doc: The chip has left sleep., reports: awake}
      NORON: {doc: Normal display mode is on., reports: not partial}
      ST15: {doc: Vertical scrolling is on., reports: scrolling}
      INVON: {doc: Colours are inverted., reports: inverted}
      DISON: {doc: The display is on., reports: display_on}
      TEON: {doc: The TE pin is in use., reports: tearing_on}
      GCS: {doc: The gamma curve in use., enum: GammaCurveNumber}
      TEM: {doc: What the TE pin signals., enum: TearingMode, reports: TEON.TEM}
    errata:
      - readings:
          - IFPF is 6 after a software reset (section 9.2.5).
          - A software reset keeps the pixel format (sections 9.2.8 and 9.2.32).
        choice: IFPF follows COLMOD, which is kept.
        reason: Two tables agree on it.
      - readings:
          - The list has ALLON and ALLOFF in bits 4 and 3 of the third byte (section 9.1).
          - The description has them unused, and 0 (section 9.2.5).
        choice: Fixed at 0.
        reason: The chip has no command that would set them.

  RDDPM:
    address: 0Ah
    access: r
    title: Read display power mode
    doc: Reads whether the chip is awake and showing an image, and in which mode.
    source: section 9.2.6
    layout: BSTON IDMON PTLON SLPOUT NORON DISON 00
    reset: [08h]
    fields:
      BSTON: {doc: The booster is running., reports: awake}
      IDMON: {doc: Idle mode is on., reports: idle}
      PTLON: {doc: Partial mode is on., reports: partial}
      SLPOUT: {doc: The chip has left sleep., reports: awake}
      NORON: {doc: Normal display mode is on., reports: not partial}
      DISON: {doc: The display is on., reports: display_on}

  RDDMADCTL:
    like: MADCTL
    address: 0Bh
    access: r
    title: Read display MADCTL
    doc: Reads back the scan directions and the colour order.
    source: section 9.2.7
    layout: MY MX MV ML RGB MH 00
    reports: MADCTL

  RDDCOLMOD:
    like: COLMOD
    address: 0Ch
    access: r
    title: Read display pixel format
    doc: Reads back the pixel formats.
    source: section 9.2.8
    reports: COLMOD

  RDDIM:
    address: 0Dh
    access: r
    title: Read display image mode
    doc: Reads which effects are applied to the image.
    source: section 9.2.9
    layout: VSSON 0 INVON 00 GC[2:0]
    reset: [00h]
    fields:
      VSSON: {doc: Vertical scrolling is on., reports: scrolling}
      INVON: {doc: Colours are inverted., reports: inverted}
      GC: {doc: The gamma curve in use., enum: GammaCurveNumber}

  RDDSM:
    address: 0Eh
    access: r
    title: Read display signal mode
    doc: Reads the state of the TE output and of the video inputs.
    source: section 9.2.10
    layout: TEON TEM HS VS PixelClk DataEn 0 ErrorDSI
    reset: [00h]
    fields:
      TEON: {doc: The TE pin is in use., reports: tearing_on}
      TEM: {doc: What the TE pin signals., enum: TearingMode, reports: TEON.TEM}
      HS: The RGB interface's horizontal sync is on.
      VS: Its vertical sync is on.
      PixelClk: Its pixel clock is on.
      DataEn: Its data enable is on.
      ErrorDSI: A corrupt DSI packet has arrived.

  RDDSDR:
    address: 0Fh
    access: r
    title: Read display self-diagnostic result
    doc: Reads the outcome of the checks that the chip runs as it leaves sleep.
    source: section 9.2.11
    layout: D7 D6 00000 D0
    reset: [00h]
    fields:
      D7: Result of the check that the registers loaded.
      D6: Result of the check that the chip works.
      D0: The checksums of RDFCS and RDCFCS differ.

  RDFCS:
    like: base
    doc: Reads the first checksum taken of the standard registers and the frame memory after a write to them.
    source: section 9.2.45
    reset: [00h]

  RDCFCS:
    like: base.RDCCS
    doc: Reads the latest checksum, which the chip keeps taking after the first.
    source: section 9.2.46
    reset: {default: [00h], software: unknown}

  RDID1: {like: base, source: section 9.2.47, reset: [nvm 00h]}
  RDID2: {like: base, source: section 9.2.48, reset: [nvm 00h]}
  RDID3: {like: base, source: section 9.2.49, reset: [nvm 00h]}
