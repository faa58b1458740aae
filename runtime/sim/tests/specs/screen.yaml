format: 1
chip: screen
doc: A made-up controller of 120 x 160 pixels, with no rule on its window or its scrolling areas.
base: mipi-dcs
reset: {pulse: 10 us, wait: 1 ms}
interfaces:
  spi4: {}
  i8080: {widths: [8, 16]}
commands:
  SLPOUT: {like: base}
  DISPON: {like: base}
  CASET: {like: base}
  PASET: {like: base}
  RAMWR: {like: base}
  RAMRD: {like: base}
  RAMRDC: {like: base}
  VSCRDEF: {like: base}
  VSCRSADD: {like: base}
  MADCTL: {like: base, reset: [00h]}
  COLMOD: {like: base, reset: [66h]}
  BAND: {address: B0h, layout: "xxxx BAND[3:0]", reset: 00h}
  BIAS: {address: B1h, layout: "xxxx BIAS[3:0]", reset: C0h}
  GATE: {address: B2h, layout: 0000000 SHUT, reset: 00h}
frame_memory:
  size: 120x160
  write: RAMWR
  read: {command: RAMRD, continue: RAMRDC, format: rgb666}
  columns: {first: SC, last: EC}
  rows: {first: SP, last: EP}
  swap_axes: MV
  reverse_columns: MX
  reverse_rows: MY
  formats:
    - {format: rgb565, with: {DBI: Bits16}, widths: [16]}
    - {format: rgb666, with: {DBI: Bits18}}
  only_when: awake
  shows:
    black: not awake or not display_on or SHUT
    scroll: {when: scrolling, first: TFA, lines: VSA, start: VSP}
