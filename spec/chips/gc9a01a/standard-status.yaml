# Standard commands that read the chip's state and identity.

commands:
  RDDIDIF:
    like: base
    source: sections 6.2.1 and 4.1.10
    read_dummy: {spi3: 1, spi4: 1}
    reset: [00h, 9Ah, 01h]

  RDDST:
    address: 09h
    access: r
    title: Read display status
    doc: Reads the power, addressing and signal modes in one go. Scrolling and inversion are not reported.
    source: sections 6.2.2 and 4.1.10
    read_dummy: {spi3: 1, spi4: 1}
    layout:
      - BOOSTER MY MX MV ML BGR MH x
      - 0 DBI[2:0] IDLE PARTIAL AWAKE NORMAL
      - 00000 DISPLAY_ON TE_ON x
      - xx TE_MODE 00000
    # A software reset keeps the bits that report MADCTL and COLMOD.
    reset: {default: [00h, 61h, 00h, 00h], software: [unknown, unknown, 00h, 00h]}
    reports: MADCTL
    fields:
      BOOSTER: {doc: The booster is running., reports: awake}
      MY: Rows are addressed from the bottom up.
      MX: Columns are addressed from right to left.
      MV: Rows and columns are swapped.
      ML: The panel refreshes from the bottom up.
      BGR: {doc: Order of the colour filter., enum: ColorOrder}
      MH: The panel refreshes from right to left.
      DBI: {doc: Format of pixels sent with commands., enum: BusFormat, reports: COLMOD.DBI}
      IDLE: {doc: Idle mode is on., reports: idle}
      PARTIAL: {doc: Partial mode is on., reports: partial}
      AWAKE: {doc: The chip has left sleep., reports: awake}
      NORMAL: {doc: Partial mode is off., reports: not partial}
      DISPLAY_ON: {doc: The display is on., reports: display_on}
      TE_ON: {doc: The TE pin is in use., reports: tearing_on}
      TE_MODE: {doc: What the TE pin signals., enum: TearingMode, reports: TEON.M}

  GETSCAN:
    address: 45h
    access: r
    title: Get scan line
    doc: Reads back the line set with TESL. The answer means nothing during sleep, and is ready 3 us after the command.
    source: section 6.2.25
    layout:
      - 0000000 GTS[8]
      - GTS[7:0]
    reset: [00h, 00h]
    fields:
      GTS: {doc: The line., reports: STS}
    errata:
      - readings:
          - A dummy comes first (section 6.1, and the flow chart of section 6.2.25).
          - The diagram has none (section 6.2.25).
        choice: A dummy on the parallel bus.
        reason: Every other read starts with one.
      - readings:
          - GTS has nine bits (sections 6.1 and 6.2.25).
          - The default table writes GTS[9:0] (section 6.2.25).
        choice: Nine bits.
        reason: STS has nine.

  RDID1:
    like: base
    source: section 6.2.28
    reset: [00h]
    errata:
      - readings:
          - DAh, DBh and DCh read ID1, ID2 and ID3 (section 6.1).
          - All three tables are headed DCh, and call their byte ID3 (sections 6.2.28 to 6.2.30).
        choice: ID1, ID2 and ID3.
        reason: Their values are the three bytes of RDDIDIF.
  RDID2: {like: base, source: section 6.2.29, reset: [9Ah]}
  RDID3: {like: base, source: section 6.2.30, reset: [01h]}
