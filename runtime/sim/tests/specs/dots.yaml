format: 1
chip: dots
doc: A made-up controller of one-bit pixels, in four pages.
commands:
  COLUMNS: {address: 21h, layout: "LEFT[3:0] RIGHT[3:0]", reset: 0Fh}
  PAGES: {address: 22h, layout: ["xxxxxx TOP[1:0]", "xxxxxx BOTTOM[1:0]"], reset: [00h, 03h]}
  DATA: {address: 40h, stream: true}
  LINES: {address: A8h, layout: "000 LAST[4:0]", reset: 1Fh}
frame_memory:
  size: 16x32
  rows_in_use: LAST + 1
  write: DATA
  columns: {first: LEFT, last: RIGHT}
  rows: {first: TOP, last: BOTTOM}
  formats: [{format: mono}]
