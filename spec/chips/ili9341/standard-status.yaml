# Standard commands: identity and status.

commands:
  RDDIDIF:
    like: base
    source: sections 7.1.10 and 8.2.3
    read_dummy: {spi3: 1, spi4: 1}
    reset: [nvm 00h, nvm 80h, nvm 00h]
    fields:
      ID1: {doc: Who made the module., reports: RDID1.ID1}
      ID2: {doc: Revision of the module or its driver., reports: RDID2.ID2}
      ID3: {doc: Which module or driver this is., reports: RDID3.ID3}

  RDDST:
    address: 09h
    access: r
    title: Read display status
    doc: Reads the power, addressing, image and signal modes in one go.
    source: sections 7.1.10 and 8.2.4
    read_dummy: {spi3: 1, spi4: 1}
    layout:
      - BOOSTER MY MX MV ML BGR MH 0
      - 0 DBI[2:0] IDLE PARTIAL AWAKE NORMAL
      - 00000 DISPLAY_ON TE_ON GCS[2]
      - GCS[1:0] TE_MODE 00000
    reset: [00h, 61h, 00h, 00h]
    reports: MADCTL
    fields:
      BOOSTER: {doc: The booster is running., reports: awake}
      MY: Rows are addressed from the bottom up.
      MX: Columns are addressed from right to left.
      MV: Rows and columns are swapped.
      ML: The panel refreshes from the bottom up.
      BGR: {doc: Order of the colour filter., enum: ColorOrder}
      MH: The panel refreshes from right to left.
      DBI: {doc: Pixel format of the interface., enum: PixelDepth, reports: COLMOD.DBI}
      IDLE: {doc: Idle mode is on., reports: idle}
      PARTIAL: {doc: Partial mode is on., reports: partial}
      AWAKE: {doc: The chip has left sleep., reports: awake}
      NORMAL: {doc: Normal display mode is on., reports: not partial}
      DISPLAY_ON: {doc: The display is on., reports: display_on}
      TE_ON: {doc: The TE pin is in use., reports: tearing_on}
      GCS: {doc: The gamma curve in use. Only the first is defined., enum: GammaCurveNumber}
      TE_MODE: {doc: What the TE pin signals., enum: TearingMode, reports: TEON.M}
    errata:
      - readings:
          - Bits 15 and 13 are named for scrolling and inversion (section 8.2.4).
          - They are drawn as 0, and have no other value (section 8.2.4).
        choice: They are 0.
        reason: RDDIM does not report either mode.
      - readings:
          - A software reset makes it 00610000h (section 8.2.4).
          - A software reset keeps MADCTL and COLMOD (sections 8.2.29 and 8.2.33).
        choice: Their bits go on reporting them.
        reason: RDDMADCTL and RDDCOLMOD do.

  RDDPM: {like: base, source: section 8.2.5, reset: [08h]}

  RDDMADCTL:
    like: MADCTL
    address: 0Bh
    access: r
    title: Read memory access control
    doc: Reads back the scan directions and the colour order.
    source: section 8.2.6
    reports: MADCTL

  RDDCOLMOD:
    address: 0Ch
    access: r
    title: Read pixel format
    doc: Reads back the pixel formats.
    source: section 8.2.7
    layout: RIM DPI[2:0] 0 DBI[2:0]
    reset: {default: [06h], software: kept}
    fields:
      RIM: {doc: Video takes three transfers of 6 bits for each pixel., reports: IFCTL.RIM}
      DPI: {doc: Format of video pixels., enum: PixelDepth, range: 0..7}
      DBI: {doc: Format of pixels sent with commands., enum: PixelDepth, range: [0, 5..6], reports: COLMOD.DBI}
    errata:
      - readings:
          - DPI reads 0 after a reset (sections 8.1, 8.2.7 and 15.1).
          - DPI in COLMOD resets to 6 (sections 8.1 and 8.2.33).
        choice: It reads 0 until COLMOD is written.
        reason: Each value is given more than once.
      - readings:
          - A software reset keeps it (section 8.2.7).
          - A software reset makes it 06h (section 15.1).
        choice: It is kept.
        reason: So is COLMOD (section 8.2.33).

  RDDIM:
    address: 0Dh
    access: r
    title: Read display image mode
    doc: Reads which gamma curve is in use.
    source: section 8.2.8
    layout: 00000 GCS[2:0]
    reset: [00h]
    fields:
      GCS: {doc: The gamma curve in use. Only the first is defined., enum: GammaCurveNumber}

  RDDSM:
    address: 0Eh
    access: r
    title: Read display signal mode
    doc: Reads the state of the TE output and of the video input.
    source: section 8.2.9
    layout: TE_ON TE_MODE HSYNC VSYNC PCLK DE 00
    reset: [00h]
    fields:
      TE_ON: {doc: The TE pin is in use., reports: tearing_on}
      TE_MODE: {doc: What the TE pin signals., enum: TearingMode, reports: TEON.M}
      HSYNC: The horizontal sync is on.
      VSYNC: The vertical sync is on.
      PCLK: The pixel clock is on.
      DE: Data enable is on.

  RDDSDR:
    address: 0Fh
    access: r
    title: Read self-diagnostic result
    doc: Reads the outcome of the checks that the chip runs as it leaves sleep.
    source: sections 8.2.10 and 11
    layout: REGISTER_LOADING FUNCTIONALITY 000000
    reset: [00h]
    fields:
      REGISTER_LOADING: Toggles each time the factory values load correctly.
      FUNCTIONALITY: Toggles each time the chip finds its supplies and timing in order.

  RDID1: {like: base, source: section 8.2.46, reset: [nvm 00h]}
  RDID2:
    like: base
    source: section 8.2.47
    reset: [nvm 80h]
    fields:
      ID2: Revision of the module or its driver, from 80h to FFh.
    errata:
      - readings:
          - The parameter's row gives 00h (section 8.2.47).
          - The table of defaults gives 80h (section 8.2.47).
        choice: 80h.
        reason: Its range starts there.
  RDID3: {like: base, source: section 8.2.48, reset: [nvm 00h]}
