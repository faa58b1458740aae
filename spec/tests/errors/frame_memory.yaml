format: 1
chip: demo
commands:
  COLUMNS: {address: 2Ah, layout: ["XS[7:0]", "XE[7:0]"]}
  ROWS: {address: 2Bh, layout: ["YS[15:8]", "YS[7:0]", "YE[15:8]", "YE[7:0]"]}
  MODE: {address: 36h, layout: "ID[1:0] AM 00 DEPTH[2:0]", fields: {DEPTH: {enum: {Bits16: 5}}}}
  STATUS: {address: 09h, access: r, layout: 0000000 BUSY}
frame_memory:
  size: 240x320
  align: 3
  write: MODE
  columns: {first: XS, last: "XE[8:0]"}
  rows: {first: YS, last: YS}
  swap_axes: BUSY
  reverse_columns: not ID
  reverse_rows: MY
  formats:
    - {format: rgb555}
    - {format: rgb565, with: {DEPTH: 6}}
    - {format: rgb666, with: {"DEPTH[0]": 1}}
  logic: {if_new_matches: AM}
  shows:
    black: not awake
    scroll: {first: 0, lines: 320}
