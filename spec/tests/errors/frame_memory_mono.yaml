format: 1
chip: demo
commands:
  WINDOW: {address: 21h, layout: ["LEFT[7:0]", "RIGHT[7:0]", "0000 TOP[1:0] BOTTOM[1:0]"]}
  DATA: {address: 40h, stream: true}
frame_memory:
  size: 128x64
  write: DATA
  columns: {first: LEFT, last: RIGHT}
  rows: {first: TOP, last: BOTTOM}
  formats: [{format: mono, widths: [8]}]
  align: 2
