# Which commands and fields draw, and how the panel shows the result.
frame_memory:
  doc: No command reads it back. RGB444 is described only for SPI.
  source: sections 4.5 and 5.1 to 5.3
  size: 240x240
  write: RAMWR
  write_continue: RAMWRC
  columns: {first: SC, last: EC}
  rows: {first: SP, last: EP}
  swap_axes: MADCTL.MV
  reverse_columns: MADCTL.MX
  reverse_rows: MADCTL.MY
  formats:
    - {format: rgb444, with: {COLMOD.DBI: Bits12}, widths: [8]}
    - {format: rgb565, with: {COLMOD.DBI: Bits16}, widths: [8, 16, 18]}
    - {format: rgb666, with: {COLMOD.DBI: Bits18}}
  scrolling: {top: TFA, lines: VSA, start: VSP}
  partial_mode: {first: SR, last: ER, enter: PTLON, leave: NORON}
  kept_on_reset: true
  only_when: RM == 0
  shows:
    black: not awake or not display_on
    inverted: inverted
    eight_colors: idle
    swap_red_blue: MADCTL.BGR
    mirror_columns: SS
    mirror_rows: GS
    bottom_up: MADCTL.ML
    partial: {when: partial, first: SR, last: ER}
    scroll: {when: scrolling, first: TFA, lines: VSA, start: VSP}
    tearing: tearing_on and awake
  errata:
    - readings:
        - Pixels past the end of the window start it again (section 5.2).
        - They are dropped, or WEMODE in B3h decides (section 6.2.23).
      choice: They start it again.
      reason: The chip has no B3h, and RAMWR sets no limit on its length.
