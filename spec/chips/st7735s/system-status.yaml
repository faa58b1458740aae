# System commands that read the chip's state and identity.

commands:
  RDDID:
    like: base.RDDIDIF
    title: Read display ID
    source: section 10.1.3
    read_dummy: {spi3: 1, spi4: 1}
    layout:
      - ID1[7:0]
      - 1 ID2[6:0]
      - ID3[7:0]
    reset: [7Ch, nvm, nvm]
    fields:
      ID1: {doc: Who made the module., reports: RDID1.ID1}
      ID2: {doc: Revision of the module or its driver., reports: RDID2.ID2}
      ID3: {doc: Which module or driver this is., reports: RDID3.ID3}

  RDDST:
    address: 09h
    access: r
    title: Read display status
    doc: Reads the power, addressing, image and signal modes in one go.
    source: section 10.1.4
    read_dummy: {spi3: 1, spi4: 1}
    layout:
      - BSTON MY MX MV ML RGB MH 0
      - 0 IFPF[2:0] IDMON PTLON SLOUT NORON
      - VSSON 0 INVON 00 DISON TEON GCS[2]
      - GCS[1:0] TEM 00000
    # A software reset keeps some bits of the first two bytes and clears others.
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
      IFPF: {doc: Format of the pixels., enum: ColorFormat, reports: COLMOD.IFPF}
      IDMON: {doc: Idle mode is on., reports: idle}
      PTLON: {doc: Partial mode is on., reports: partial}
      SLOUT: {doc: The chip has left sleep., reports: awake}
      NORON: {doc: Partial mode is off., reports: not partial}
      VSSON: {doc: Vertical scrolling is on., reports: scrolling}
      INVON: {doc: Colours are inverted., reports: inverted}
      DISON: {doc: The display is on., reports: display_on}
      TEON: {doc: The TE pin is in use., reports: tearing_on}
      GCS: {doc: The gamma curve in use., enum: GammaCurveNumber, reports: (GC >= 2) + (GC >= 4) + (GC >= 8)}
      TEM: {doc: What the TE pin signals., enum: TearingMode, reports: TEON.TEM}
    errata:
      - readings:
          - Bit 15 is VSSON, and is 1 while scrolling (sections 10.1 and 10.1.4).
          - It is called ST15 and marked as unused (section 10.1.4).
        choice: It reports scrolling.
        reason: The chip scrolls, and the table gives both values a meaning.
      - readings:
          - The first byte's value after a software reset has nine digits, and seems to clear ML (section 10.1.4).
          - A software reset keeps all of MADCTL (sections 10.1.29 and 9.15).
        choice: The six bits of MADCTL are kept.
        reason: They only report that register.

  RDDPM:
    address: 0Ah
    access: r
    title: Read display power mode
    doc: Reads whether the chip is awake and showing an image, and in which mode.
    source: section 10.1.5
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
    source: section 10.1.6
    layout: MY MX MV ML RGB MH 00
    reports: MADCTL

  RDDCOLMOD:
    like: COLMOD
    address: 0Ch
    access: r
    title: Read display pixel format
    doc: Reads back the pixel format.
    source: section 10.1.7
    layout: 0000 x IFPF[2:0]
    reports: COLMOD

  RDDIM:
    address: 0Dh
    access: r
    title: Read display image mode
    doc: Reads which effects are applied to the image.
    source: section 10.1.8
    layout: VSSON 0 INVON 00 GCS[2:0]
    reset: [00h]
    fields:
      VSSON: "Reserved, and reads 0. RDDST tells whether scrolling is on."
      INVON: {doc: Colours are inverted., reports: inverted}
      GCS:
        doc: The gamma curve in use.
        enum: GammaCurveNumber
        reports: (GC >= 2) + (GC >= 4) + (GC >= 8)

  RDDSM:
    address: 0Eh
    access: r
    title: Read display signal mode
    doc: Reads the state of the TE output.
    source: section 10.1.9
    layout: TEON TEM xxxxxx
    reset: [00h]
    fields:
      TEON: {doc: The TE pin is in use., reports: tearing_on}
      TEM: {doc: What the TE pin signals., enum: TearingMode, reports: TEON.TEM}

  RDDSDR:
    address: 0Fh
    access: r
    title: Read display self-diagnostic result
    doc: Reads the outcome of the checks that SLPOUT runs. A check that fails leaves its bit as it was.
    source: sections 10.1.10 and 9.19
    layout: RELD FUND ATTD BRD 0000
    reset: [00h]
    fields:
      RELD: Toggles when the registers match the factory values.
      FUND: Toggles when the booster's voltage is in order.
      ATTD: Toggles when the chip is well bonded, on a module that is wired for the check.
      BRD: Toggles when the glass is whole, on a module that is wired for the check.

  RDID1: {like: base, source: section 10.1.34, reset: [7Ch]}

  RDID2:
    like: base
    source: section 10.1.35
    layout: 1 ID2[6:0]
    reset: [nvm]

  RDID3: {like: base, source: section 10.1.36, reset: [nvm]}
