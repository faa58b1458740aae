# The keys for drawing that this release adds.
format: 1
chip: drawing
base: mipi-dcs
reset: {pulse: 10 us, hold: 100 us, wait: 5 ms}
commands:
  SLPOUT: {like: base}
  PTLON: {like: base}
  NORON: {like: base}
  INVOFF: {like: base}
  INVON: {like: base}
  DISPON: {like: base}
  CASET: {like: base}
  PASET: {like: base}
  RAMWR: {like: base}
  PTLAR: {like: base}
  VSCRDEF: {like: base}
  TEON: {like: base}
  MADCTL: {like: base, reset: [00h]}
  VSCRSADD: {like: base}
  COLMOD: {like: base, reset: [66h]}
frame_memory:
  size: 24x32
  write: RAMWR
  columns: {first: SC, last: EC}
  rows: {first: SP, last: EP}
  swap_axes: MV
  reverse_columns: MX
  reverse_rows: MY
  formats:
    - {format: rgb565, with: {DBI: Bits16}}
  # A chip that holds how far the picture has moved has `{down: FIELD}`.
  scrolling: {top: TFA, lines: VSA, bottom: BFA, start: VSP}
  partial_mode: {first: SR, last: ER, enter: PTLON, leave: NORON}
  shows:
    black: not awake or not display_on
    inverted: inverted
    swap_red_blue: BGR
    mirror_columns: SS
    tearing: tearing_on and awake
