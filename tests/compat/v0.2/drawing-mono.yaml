format: 1
chip: drawing-mono
commands:
  MODE: {address: 20h, layout: "000000 ORDER[1:0]", reset: 02h}
  COLUMNS: {address: 21h, layout: ["0000 LEFT[3:0]", "0000 RIGHT[3:0]"], reset: [00h, 0Fh]}
  PAGES: {address: 22h, layout: ["0000000 TOP", "0000000 BOTTOM"], reset: [00h, 01h]}
  COLUMN: {address: 23h, layout: "0000 X[3:0]", reset: 00h}
  PAGE: {address: 24h, layout: "0000000 Y", reset: 00h}
  REMAP: {address: 25h, layout: "000000 UP BACK", reset: 00h}
  DATA: {address: 40h, stream: true}
frame_memory:
  size: 16x16
  write: DATA
  columns: {first: LEFT, last: RIGHT}
  rows: {first: TOP, last: BOTTOM}
  formats:
    - {format: mono, with: {ORDER: 0}}
  swap_axes: ORDER == 1
  reverse_columns: BACK
  page_mode: {when: ORDER == 2, column: X, page: Y}
  shows: {mirror_rows: UP}
