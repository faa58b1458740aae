# Manufacturer commands: the lock, the interfaces and the chip's identity.

locks:
  command2:
    doc: >-
      Guards the manufacturer commands. Each key opens one of two parts, whose members are not named, so both are sent.
      The EXTC pin has no part in it.
    source: sections 9.3.23 and 6.2
    unlock:
      - {write: CSCON, data: [C3h]}
      - {write: CSCON, data: [96h]}

commands:
  IFMODE:
    address: B0h
    title: Interface Mode Control
    doc: Picks the SPI data pins and the polarities of the RGB interface. A change applies at once.
    source: section 9.3.1
    lock: command2
    layout: SPI_EN 000 VSCP HSCP PKP DEP
    reset: [00h]
    fields:
      SPI_EN:
        doc: Where SPI reads come out.
        enum:
          SeparatePins: {value: 0, doc: On DOUT.}
          SharedPin: {value: 1, doc: "On SDA, with DOUT unused."}
      VSCP: {doc: Polarity of VSYNC., enum: SyncPolarity}
      HSCP: {doc: Polarity of HSYNC., enum: SyncPolarity}
      PKP: {doc: The edge of DOTCLK that samples data., enum: {Rising: 0, Falling: 1}}
      DEP: {doc: Polarity of data enable., enum: {ActiveHigh: 0, ActiveLow: 1}}

  BPC:
    address: B5h
    title: Blanking Porch Control
    doc: Sets the porches. The vertical ones also count in the frame rate.
    source: section 9.3.6
    lock: command2
    layout:
      - VFP[7:0]
      - VBP[7:0]
      - "00000000"
      - HBP[7:0]
    reset: [02h, 02h, 00h, 04h]
    fields:
      VFP: {doc: Vertical front porch., unit: {2..255: 2 lines step 1 lines}}
      VBP: {doc: Vertical back porch., unit: {2..255: 2 lines step 1 lines}}
      HBP: {doc: Horizontal back porch., unit: {2..255: 2 clocks step 1 clocks}}
    errata:
      - readings:
          - The text counts HBP in dot clocks (section 9.3.6).
          - Its table is headed with lines (section 9.3.6).
        choice: Dot clocks.
        reason: It is a horizontal time, and section 8.3.2 counts it in clocks.

  RDID4:
    address: D3h
    access: r
    title: Read ID4
    doc: Reads the chip's part number.
    source: section 9.3.17
    lock: command2
    layout:
      - "00000000"
      - ID4[15:8]
      - ID4[7:0]
    reset: [00h, 77h, 96h]
    fields:
      ID4: Always 7796h.
    errata:
      - readings:
          - The list has three bytes named ID41, ID42 and ID41 again (section 9.1).
          - The description has a byte of zeros and a 16-bit ID4 (section 9.3.17).
        choice: The description.
        reason: It gives the values.

  CSCON:
    address: F0h
    title: Command Set Control
    doc: C3h and then 96h open the manufacturer commands; 3Ch and 69h close them.
    source: section 9.3.23
    layout: D[7:0]
    reset: [00h]
    fields:
      D:
        doc: The key.
        enum: {OpenPart1: C3h, OpenPart2: 96h, ClosePart1: 3Ch, ClosePart2: 69h}
        range: 00h..FFh

  SPIRC:
    address: FBh
    title: SPI Read Control
    doc: Picks the parameter of a manufacturer command that an SPI read returns.
    source: section 9.3.24
    layout: 000 SPI_REN SPI_CNT[3:0]
    reset: [00h]
    fields:
      SPI_REN: Allow such reads.
      SPI_CNT: The number of the parameter to read.
    errata:
      - readings:
          - The list strobes the parameter as a read (section 9.1).
          - The description strobes it as a write (section 9.3.24).
        choice: It is written.
        reason: Its fields are settings.

enums:
  SyncPolarity:
    doc: The level of a sync pulse.
    values: {ActiveLow: 0, ActiveHigh: 1}
