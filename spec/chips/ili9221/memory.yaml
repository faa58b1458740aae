# Reading and writing the frame memory.
enums:
  ColorOrder:
    doc: Order of the colours in a pixel.
    values: {Rgb: 0, Bgr: 1}

commands:
  ENTRY_MODE:
    address: 03h
    title: Entry mode
    doc: Sets how pixels are sent, which way the address moves and how they combine with what GRAM holds.
    source: section 8.2.6
    only_when: awake
    layout: TRI DFM[1:0] BGR 000000 I_D[1:0] AM LG[2:0]
    fields:
      TRI: Send a pixel as three bytes, or 18 bits over the 16-bit bus or SPI. Leave it clear on other buses.
      DFM: >-
        Packing of a pixel. On the 8-bit bus, 0 is 65,536 colours and 1 is 4096 with TRI clear; 2 is 262,144 and 3 is
        65,536 with TRI set. On SPI, 0 is 65,536 colours with TRI clear.
      BGR: {doc: "Bgr swaps red and blue in pixels written, the compare value and the mask.", enum: ColorOrder}
      I_D:
        doc: Which way the column and the row count.
        enum:
          LeftUp: {value: 0, doc: Both count down; a full screen starts at DBAFh.}
          RightUp: {value: 1, doc: Columns count up and rows down; a full screen starts at DB00h.}
          LeftDown: {value: 2, doc: Columns count down and rows up; a full screen starts at 00AFh.}
          RightDown: {value: 3, doc: Both count up; a full screen starts at 0000h.}
      AM: {doc: The direction in which the address moves first., enum: {Horizontal: 0, Vertical: 1}}
      LG:
        doc: What a write does. Codes 1 to 5 read GRAM first, so they need the timing of a read. Not for RGB input.
        enum:
          Replace: 0
          Or: {value: 1, doc: OR the new pixel with the stored one.}
          Logic2: {value: 2, doc: A logic operation that the datasheet does not name.}
          Logic3: {value: 3, doc: A logic operation that the datasheet does not name.}
          IfStoredMatches: {value: 4, doc: Write where the stored pixel equals the compare value.}
          IfStoredDiffers: {value: 5, doc: Write where the stored pixel differs from the compare value.}
          IfNewMatches: {value: 6, doc: Write the pixels that equal the compare value.}
          IfNewDiffers: {value: 7, doc: Write the pixels that differ from the compare value.}
    errata:
      - readings:
          - 262,144 colours over SPI is TRI = 1 with DFM = 3 (section 7.3).
          - It is TRI = 1 with DFM = 2 (section 7.3).
        choice: Neither code is refused.
        reason: The datasheet does not settle it; 2 is the code on the 8-bit bus.
      - readings:
          - DFM matters only with TRI set (section 8.2.6).
          - DFM = 1 with TRI clear gives 4096 colours (section 7.2.4).
        choice: DFM matters either way.
        reason: The 4096-colour mode has no other switch.
      - readings:
          - The window is in 16h and 17h (section 8.2.6).
          - It is in 44h and 45h (section 8.2.25).
        choice: 44h and 45h.
        reason: There are no registers 16h and 17h.
      - readings:
          - Register 10h picks 16- or 18-bit compare and mask (section 8.2.6).
          - They always work on 18 bits (sections 8.2.7 and 8.2.20).
        choice: Always 18 bits.
        reason: Register 10h has no such bit.
      - readings:
          - A vertical step adds 160 to the address (section 12.2).
          - It adds 256 (section 12.2).
        choice: 256.
        reason: The row is the high byte of the address.
  COMPARE_1:
    address: 04h
    title: Compare register 1
    doc: Holds the low 12 bits of the compare value.
    source: section 8.2.7
    only_when: awake
    layout: 00 CP[11:6] 00 CP[5:0]
  COMPARE_2:
    address: 05h
    title: Compare register 2
    doc: Holds the high 6 bits of the compare value.
    source: section 8.2.7
    only_when: awake
    layout: 0000000000 CP[17:12]
  RAM_ADDRESS:
    address: 21h
    title: RAM address set
    doc: Sets where the next pixel goes, which must be inside the window. RGB input restarts there with each frame.
    source: section 8.2.17
    only_when: awake
    layout: AD[15:0]
    fields:
      AD: {doc: The row in the high byte and the column in the low byte., range: 0..DBAFh}
    rules:
      - {require: AD % 256 <= 175, doc: The last column is 175., source: section 11}
  WRITE_GRAM:
    address: 22h
    title: Write data to GRAM
    doc: Writes pixels. The address moves on after each, as ENTRY_MODE says, and stays inside the window.
    source: section 8.2.18
    only_when: awake
    stream: true
  READ_GRAM:
    address: 22h
    access: r
    title: Read data from GRAM
    doc: Reads the pixel at the address, which does not move on. The first word read is not valid.
    source: sections 8.2.19 and 6
    stream: true
    read_dummy: {i8080: 1, m6800: 1}
  WRITE_MASK_1:
    address: 23h
    title: RAM write mask 1
    doc: Holds the low 12 bits of the write mask.
    source: section 8.2.20
    only_when: awake
    layout: 00 WM[11:6] 00 WM[5:0]
  WRITE_MASK_2:
    address: 24h
    title: RAM write mask 2
    doc: Holds the high 6 bits of the write mask.
    source: section 8.2.20
    only_when: awake
    layout: 0000000000 WM[17:12]
  HORIZONTAL_WINDOW:
    address: 44h
    title: Horizontal RAM address position
    doc: Sets the columns of the window that pixels are written to.
    source: section 8.2.25
    only_when: awake
    layout: HEA[7:0] HSA[7:0]
    fields:
      HEA: {doc: "Last column, included.", range: 0..175}
      HSA: {doc: First column., range: 0..175}
    rules: [HSA <= HEA]
    errata:
      - readings:
          - The start must be less than the end (section 8.2.25).
          - It may equal the end (sections 8.2.25 and 11).
        choice: It may equal the end.
        reason: That is stated twice.
  VERTICAL_WINDOW:
    address: 45h
    title: Vertical RAM address position
    doc: Sets the rows of the window that pixels are written to.
    source: section 8.2.25
    only_when: awake
    layout: VEA[7:0] VSA[7:0]
    fields:
      VEA: {doc: "Last row, included.", range: 0..219}
      VSA: {doc: First row., range: 0..219}
    rules: [VSA <= VEA]
    errata:
      - readings:
          - The start must be less than the end (section 8.2.25).
          - It may equal the end (sections 8.2.25 and 11).
        choice: It may equal the end.
        reason: That is stated twice.

values:
  COMPARE:
    field: CP
    commands: [COMPARE_1, COMPARE_2]
    doc: The 18-bit pixel that conditional writes compare with. Not for RGB input.
    source: section 8.2.7
  WRITE_MASK:
    field: WM
    commands: [WRITE_MASK_1, WRITE_MASK_2]
    doc: The bits of each 18-bit pixel that a write leaves as they are. Not for RGB input.
    source: section 8.2.20
