# The frame memory, and where the next byte goes in it.

states:
  lower_column: {doc: Bits 3 to 0 of the first column in page addressing., reset: 0}
  higher_column: {doc: Bits 7 to 4 of that column., reset: 0}
  page_start: {doc: The page in page addressing., reset: 0}

commands:
  LOWER_COLUMN:
    address: 00h
    count: 16
    title: Set lower column start address
    doc: The index is bits 3 to 0 of the first column. It applies to page addressing only.
    source: section 10.1.1
    index_sets: lower_column
  HIGHER_COLUMN:
    address: 10h
    count: 16
    title: Set higher column start address
    doc: The index is bits 7 to 4 of the first column, so 8 and up lie past the memory. It applies to page addressing only.
    source: section 10.1.2
    index_sets: higher_column
  PAGE_START:
    address: B0h
    count: 8
    title: Set page start address
    doc: The index is the page. It applies to page addressing only.
    source: section 10.1.13
    index_sets: page_start
  ADDRESSING_MODE:
    address: 20h
    title: Set memory addressing mode
    doc: Sets how the address moves on after each byte.
    source: section 10.1.3
    layout: xxxxxx MODE[1:0]
    reset: 02h
    fields:
      MODE:
        doc: The way through the memory.
        enum:
          Horizontal: {value: 0, doc: "Along a page of the window, then on to the next."}
          Vertical: {value: 1, doc: "Down a column of the window, then on to the next."}
          Page: {value: 2, doc: "Along one page, and round it again."}
    errata:
      - readings:
          - Page addressing wraps from the end column to the start column (section 10.1.3), and only 21h sets an end column.
          - 21h does not apply to page addressing (table 9-1).
        choice: It wraps after column 127, to the column that 00h to 1Fh set.
        reason: Figure 10-1 draws the whole page, and the steps for this mode leave 21h out.
  COLUMN_ADDRESS:
    address: 21h
    title: Set column address
    doc: Sets the window's columns and moves to the first. It applies to horizontal and vertical addressing only.
    source: section 10.1.4
    layout:
      - x COLUMN_START[6:0]
      - x COLUMN_END[6:0]
    reset: [00h, 7Fh]
    fields:
      COLUMN_START: The first column.
      COLUMN_END: The last column.
  PAGE_ADDRESS:
    address: 22h
    title: Set page address
    doc: Sets the window's pages and moves to the first. It applies to horizontal and vertical addressing only.
    source: section 10.1.5
    layout:
      - xxxxx FIRST_PAGE[2:0]
      - xxxxx LAST_PAGE[2:0]
    reset: [00h, 07h]
    fields:
      FIRST_PAGE: The first page.
      LAST_PAGE: The last page.
  WRITE_DATA:
    as_data: true
    stream: true
    title: Write data
    doc: Each byte is eight pixels of a column, with the top one in bit 0. Scrolling must be off.
    source: sections 9.1, 8.7 and 10.2.4
    only_when: not scrolling
  READ_DATA:
    address: E3h
    access: r
    stream: true
    read_dummy: {i8080: 1, m6800: 1}
    title: Read data
    doc: >-
      Reads the memory with D/C# high, on the parallel buses only. The chip needs no opcode for that, so a NOP stands
      in its place.
    source: section 9.1
    only_when: not scrolling

frame_memory:
  doc: The GDDRAM, in eight pages of 128 bytes.
  source: sections 8.7 and 10.1.3, and tables 10-1 and 10-2
  size: 128x64
  write: WRITE_DATA
  read: {command: READ_DATA}
  columns: {first: COLUMN_START, last: COLUMN_END}
  rows: {first: FIRST_PAGE, last: LAST_PAGE}
  formats:
    - {format: mono, with: {MODE: Horizontal}}
  swap_axes: MODE == 1
  reverse_columns: segments_remapped
  page_mode: {when: MODE == 2, column: higher_column * 16 + lower_column, page: page_start}
  rows_in_use: MUX + 1
  shows:
    black: not display_on
    white: display_on and all_pixels_on
    inverted: inverted
    mirror_rows: com_remapped
    partial:
      - {first: (64 - OFFSET) % 64, last: (64 - OFFSET + MUX) % 64}
    scroll: {first: 0, lines: 64, start: (start_line + OFFSET) % 64}
