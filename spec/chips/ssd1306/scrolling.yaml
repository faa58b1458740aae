# Scrolling that the chip does by itself.

states:
  scrolling: {doc: The picture is moving., reset: 0}
  scroll_setup: {doc: "The last setup: 0 for none, 1 for horizontal and 2 for diagonal.", reset: 0}
  scroll_rows: {doc: The rows that the last setup moves in each step., reset: 0}

units:
  ScrollInterval:
    0: 5 frames
    1: 64 frames
    2: 128 frames
    3: 256 frames
    4: 3 frames
    5: 4 frames
    6: 25 frames
    7: 2 frames

commands:
  SCROLL_RIGHT:
    address: 26h
    title: Right horizontal scroll setup
    doc: Sets some pages to move right by a column in each step. Scrolling must be off, or the memory may be corrupted.
    source: section 10.2.1
    layout:
      - "00000000"
      - xxxxx START_PAGE[2:0]
      - xxxxx INTERVAL[2:0]
      - xxxxx END_PAGE[2:0]
      - "00000000"
      - "11111111"
    fields:
      START_PAGE: The first page that moves.
      INTERVAL: {doc: The time between steps., unit: ScrollInterval}
      END_PAGE: The last page that moves.
    rules: [START_PAGE <= END_PAGE]
    only_when: not scrolling
    sets: {scroll_setup: 1, scroll_rows: 0}
  SCROLL_LEFT:
    like: SCROLL_RIGHT
    address: 27h
    title: Left horizontal scroll setup
    doc: Sets some pages to move left by a column in each step. Scrolling must be off, or the memory may be corrupted.
    source: section 10.2.1
  SCROLL_VERTICAL_RIGHT:
    address: 29h
    title: Vertical and right horizontal scroll setup
    doc: As SCROLL_RIGHT, while the rows of the vertical scroll area move too.
    source: section 10.2.2
    layout:
      - "00000000"
      - xxxxx START_PAGE[2:0]
      - xxxxx INTERVAL[2:0]
      - xxxxx END_PAGE[2:0]
      - xx VERTICAL_OFFSET[5:0]
    fields:
      START_PAGE: The first page that moves sideways.
      INTERVAL: {doc: The time between steps., unit: ScrollInterval}
      END_PAGE: The last page that moves sideways.
      VERTICAL_OFFSET: {doc: How far the rows move in each step., unit: {0..63: step 1 rows}}
    rules: [START_PAGE <= END_PAGE]
    only_when: not scrolling
    sets: {scroll_setup: 2, scroll_rows: VERTICAL_OFFSET}
  SCROLL_VERTICAL_LEFT:
    like: SCROLL_VERTICAL_RIGHT
    address: 2Ah
    title: Vertical and left horizontal scroll setup
    doc: As SCROLL_LEFT, while the rows of the vertical scroll area move too.
    source: section 10.2.2
  DEACTIVATE_SCROLL:
    address: 2Eh
    title: Deactivate scroll
    doc: Stops scrolling. Write the picture again afterwards.
    source: section 10.2.3
    sets: {scrolling: 0}
  ACTIVATE_SCROLL:
    address: 2Fh
    title: Activate scroll
    doc: Starts scrolling as the last setup says. Until it stops, neither the memory nor a setup may be touched.
    source: section 10.2.4
    sets: {scrolling: 1}
  VERTICAL_SCROLL_AREA:
    address: A3h
    title: Set vertical scroll area
    doc: Sets the rows that a vertical scroll moves. The last of them wraps round to the first.
    source: section 10.2.5
    layout:
      - xx FIXED_ROWS[5:0]
      - x SCROLLED_ROWS[6:0]
    reset: [00h, 40h]
    fields:
      FIXED_ROWS: The rows at the top of the memory that stay.
      SCROLLED_ROWS: The rows below them that move.

# The area's reset value breaks these on any glass of fewer than 64 rows, so they are judged only while it is in use.
rules:
  - require: scroll_setup != 0
    when: scrolling
    severity: warning
    doc: A setup comes before scrolling starts.
    source: section 10.2.4
  - require: FIXED_ROWS + SCROLLED_ROWS <= MUX + 1
    when: scrolling and scroll_setup == 2
    doc: The scroll area lies within the rows that are driven.
    source: table 9-1
  - require: scroll_rows < SCROLLED_ROWS
    when: scrolling and scroll_setup == 2
    doc: A step is shorter than the scroll area.
    source: table 9-1
  - require: start_line < SCROLLED_ROWS
    when: scrolling and scroll_setup == 2
    doc: The start line is less than the scroll area's height.
    source: table 9-1
