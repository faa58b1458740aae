format: 1
chip: lighting
aliases: [lit]
interfaces:
  i8080:
    widths: [8]
    timing:
      write_cycle: {min: 66 ns}
      write_low: {min: 15 ns, max: 500 ns}
      write_high: {min: 15 ns}
      read_cycle: {min: 160 ns}
      read_low: {min: 45 ns}
      read_high: {min: 90 ns}
      stream_read_cycle: {min: 450 ns}
      stream_read_low: {min: 355 ns}
      stream_read_high: {min: 90 ns}
page_select: {command: SELECT, after_reset: 0}
commands:
  SELECT: {address: FFh, layout: "PAGE[7:0]"}
  PUMP: {address: 10h, layout: "00000 GAIN[2:0]", reset: 00h}
  COLUMNS: {address: 2Ah, layout: "LEFT[3:0] RIGHT[3:0]", reset: 0Fh}
  ROWS: {address: 2Bh, layout: "TOP[3:0] BOTTOM[3:0]", reset: 0Fh}
  PUT: {address: 2Ch, stream: true}
  GET: {address: 2Eh, access: r, stream: true}
  TURN: {address: 36h, layout: 00000 UP BACK SWAP, reset: 00h}
  GET_MORE: {address: 3Eh, access: r, stream: true}
pages:
  Maker: {number: 0, register_rows: 1}
formulas:
  rail: {inputs: {vci: 2.8 V}, value: GAIN * vci, unit: V}
  half_rail: {value: rail / 2, unit: V}
rules: [rail <= 6 V]
dark:
  - {when: GAIN == 0, doc: The pump is stopped.}
frame_memory:
  size: 16x16
  write: PUT
  read: {command: GET, continue: GET_MORE, format: rgb666, stays: false}
  columns: {first: LEFT, last: RIGHT}
  rows: {first: TOP, last: BOTTOM}
  swap_axes: SWAP
  reverse_columns: BACK
  reverse_rows: UP
  formats: [{format: rgb565}]
