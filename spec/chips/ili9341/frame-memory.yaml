# Which commands and fields draw, and how the panel shows the result.
frame_memory:
  doc: >-
    18 bits for each pixel. Drawing and the simulator take MV_EOR, ENDIAN and MDT in IFCTL to be 0. The simulator shows
    MX_EOR and MY_EOR as mirrors, so they also turn pixels that were stored earlier. It shows code 3 of EPF as
    code 0, and makes the exceptions of codes 1 and 2 only for pure white and pure black.
    The picture is that of normally white glass.
  source: sections 7.6, 8.3.28 and 9
  size: 240x320
  write: RAMWR
  write_continue: RAMWRC
  read: {command: RAMRD, continue: RAMRDC, format: rgb666}
  columns: {first: SC, last: EC}
  rows: {first: SP, last: EP}
  swap_axes: MADCTL.MV
  reverse_columns: MADCTL.MX
  reverse_rows: MADCTL.MY
  formats:
    - {format: rgb565, with: {COLMOD.DBI: Bits16}, widths: [8, 9, 16, 18]}
    - {format: rgb666, with: {COLMOD.DBI: Bits18}, widths: [8, 9, 16, 18]}
  scrolling: {top: TFA, lines: VSA, bottom: VSCRDEF.BFA, start: VSP}
  partial_mode: {first: SR, last: ER, enter: PTLON, leave: NORON}
  kept_on_reset: true
  only_when: RM == 0
  drops_surplus: WEMODE == 0
  pads_with_zeros: EPF == 1
  pads_with_ones: EPF == 2
  shows:
    black: not awake or not display_on
    inverted: inverted == REV
    eight_colors: idle
    swap_red_blue: MADCTL.BGR != BGR_EOR
    mirror_columns: DISCTRL.SS != MX_EOR
    mirror_rows: DISCTRL.GS != MY_EOR
    bottom_up: MADCTL.ML
    partial: {when: partial, first: SR, last: ER}
    blank_is_white: PT != 1
    scroll: {when: scrolling, first: TFA, lines: VSA, start: VSP}
    tearing: tearing_on and awake
  errata:
    - readings:
        - Either reset leaves the pixels alone (sections 8.2.2, 8.2.22 and 8.2.34).
        - They are random after either (section 8.2.24).
      choice: They are kept.
      reason: Only the description of RAMRD says otherwise.

dark:
  - {when: not GON, doc: Every gate is held at VGH., source: section 8.3.8}
  - {when: GON and not DTE, doc: Every gate is held at VGL., source: section 8.3.8}
