format: 1
chip: demo
base: mipi-dcs
commands:
  CASET: {like: base}
  PASET: {like: base}
  RAMWR: {like: base}
  PTLAR: {like: base}
  VSCRDEF: {like: base}
  MADCTL: {like: base}
  VSCRSADD: {like: base}
frame_memory:
  size: 240x320
  write: RAMWR
  columns: {first: SC, last: EC}
  rows: {first: SP, last: EP}
  reverse_columns: MX
  reverse_rows: MY
  formats: [{format: rgb565}]
  scrolling: {top: TFA, lines: VSA, start: VSP}
  partial_mode: {first: SR, last: ER, enter: PTLAR}
