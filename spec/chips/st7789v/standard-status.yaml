# Standard commands that read the chip's identity and state.

commands:
  RDDID:
    like: base.RDDIDIF
    source: sections 8.4.5 and 9.1.3
    read_dummy: {spi3: 1, spi4: 1}
    reset: [nvm 85h, nvm 85h, nvm 52h]
    reports: IDSET

  RDDST:
    address: 09h
    access: r
    title: Read display status
    doc: Reads the power, addressing, image and signal modes in one go.
    source: sections 8.4.5 and 9.1.4
    read_dummy: {spi3: 1, spi4: 1}
    layout:
      - BSTON MY MX MV ML RGB MH 0
      - 0 IFPF[2:0] IDMON PTLON SLOUT NORON
      - ST15 0 INVON 00 DISON TEON GCS[2]
      - GCS[1:0] TEM 00000
    # A software reset keeps the bits of MADCTL and COLMOD in the first two bytes, and resets the others.
    reset: {default: [00h, 61h, 00h, 00h], software: [unknown, unknown, 00h, 00h]}
    reports: MADCTL
    fields:
      BSTON: {doc: The booster is running., reports: awake}
      MY: Rows are addressed from the bottom up.
      MX: Columns are addressed from right to left.
      MV: Rows and columns are swapped.
      ML: The panel refreshes from the bottom up.
      RGB: {doc: Order of the colour filter., enum: ColorOrder}
      MH: The panel refreshes from right to left.
      IFPF: {doc: Format of pixels sent with commands., enum: CommandFormat, reports: COLMOD.DBI}
      IDMON: {doc: Idle mode is on., reports: idle}
      PTLON: {doc: Partial mode is on., reports: partial}
      SLOUT: {doc: The chip has left sleep., reports: awake}
      NORON: {doc: Partial mode is off., reports: not partial}
      ST15: {doc: Vertical scrolling is on., reports: scrolling}
      INVON: {doc: Inversion is on., reports: inverted}
      DISON: {doc: The display is on., reports: display_on}
      TEON: {doc: The TE pin is in use., reports: tearing_on}
      GCS: &curve
        doc: The gamma curve in use.
        enum: GammaCurveNumber
        reports: if(GAMSET.GC == 8, 3, floor(GAMSET.GC / 2))
      TEM: {doc: What the TE pin signals., enum: TearingMode, reports: TEON.TEM}
    errata:
      - readings:
          - ST15 is marked as unused (section 9.1.4).
          - The same row has it read 1 while scrolling (section 9.1.4).
        choice: It reports scrolling.
        reason: The bits that are truly unused have 0 as their only value.

  RDDPM:
    address: 0Ah
    access: r
    title: Read display power mode
    doc: Reads whether the chip is awake and showing an image, and in which mode.
    source: section 9.1.5
    layout: BSTON IDMON PTLON SLPOUT NORON DISON 00
    reset: [08h]
    fields:
      BSTON: {doc: The booster is running., reports: awake}
      IDMON: {doc: Idle mode is on., reports: idle}
      PTLON: {doc: Partial mode is on., reports: partial}
      SLPOUT: {doc: The chip has left sleep., reports: awake}
      NORON: {doc: Partial mode is off., reports: not partial}
      DISON: {doc: The display is on., reports: display_on}

  RDDMADCTL:
    like: MADCTL
    address: 0Bh
    access: r
    title: Read display MADCTL
    doc: Reads back the scan directions and the colour order.
    source: section 9.1.6
    layout: MY MX MV ML RGB MH 00
    reports: MADCTL

  RDDCOLMOD:
    like: COLMOD
    address: 0Ch
    access: r
    title: Read display pixel format
    doc: Reads back the pixel formats.
    source: section 9.1.7
    reports: COLMOD
    errata:
      - readings:
          - DBI reads only as 16 or 18 bits (section 9.1.7).
          - It can also be set to 12 or 24 (section 9.1.32).
        choice: All four read back.
        reason: RDDST lists all four.

  RDDIM:
    address: 0Dh
    access: r
    title: Read display image mode
    doc: Reads which effects are applied to the image.
    source: section 9.1.8
    layout: VSSON 0 INVON 00 GC[2:0]
    reset: [00h]
    fields:
      VSSON: {doc: Vertical scrolling is on., reports: scrolling}
      INVON: {doc: Inversion is on., reports: inverted}
      GC: *curve

  RDDSM:
    address: 0Eh
    access: r
    title: Read display signal mode
    doc: Reads the state of the TE output.
    source: section 9.1.9
    layout: TEON TEM 000000
    reset: [00h]
    fields:
      TEON: {doc: The TE pin is in use., reports: tearing_on}
      TEM: {doc: What the TE pin signals., enum: TearingMode, reports: TEON.TEM}

  RDDSDR:
    address: 0Fh
    access: r
    title: Read display self-diagnostic result
    doc: Reads the outcome of the checks that the chip runs as it leaves sleep.
    source: section 9.1.10
    layout: REGISTER_LOADING FUNCTIONALITY 000000
    reset: [00h]
    fields:
      REGISTER_LOADING: Result of the check that the registers loaded.
      FUNCTIONALITY: Result of the check that the chip works.

  RDID1: {like: base, source: section 9.1.46, reset: [nvm 85h], reports: IDSET}
  RDID2: {like: base, source: section 9.1.47, reset: [nvm 85h], reports: IDSET}
  RDID3: {like: base, source: section 9.1.48, reset: [nvm 52h], reports: IDSET}
