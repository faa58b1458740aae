# Which commands and fields draw, and how the panel shows the result.
frame_memory:
  doc: >-
    The memory with GM = 00. With 01 or 11 it is smaller, and MX and MY count back from its own last column and row; a
    panel gives that size as its glass's `memory`. RGB444 and RGB565 are taken to widen evenly, whatever RGBSET holds.
  source: sections 9.8 to 9.11
  size: 132x162
  write: RAMWR
  read: {command: RAMRD, format: rgb666}
  columns: {first: XS, last: XE}
  rows: {first: YS, last: YE}
  swap_axes: MADCTL.MV
  reverse_columns: MADCTL.MX
  reverse_rows: MADCTL.MY
  formats:
    - {format: rgb444, with: {COLMOD.IFPF: Bits12}, widths: [8]}
    - {format: rgb565, with: {COLMOD.IFPF: Bits16}, widths: [8, 16, 18]}
    - {format: rgb666, with: {COLMOD.IFPF: Bits18}}
  scrolling: {top: TFA, lines: VSA, bottom: BFA, start: SSA}
  partial_mode: {first: PSL, last: PEL, enter: PTLON, leave: NORON}
  kept_on_reset: true
  # The picture is that of a module with SMX, SMY and SRGB low.
  shows:
    black: not awake or not display_on
    inverted: inverted
    eight_colors: idle
    swap_red_blue: MADCTL.RGB
    bottom_up: MADCTL.ML
    partial: {when: partial, first: PSL, last: PEL}
    scroll: {when: scrolling, first: TFA, lines: VSA, start: SSA}
    tearing: tearing_on and awake
