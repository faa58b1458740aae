# Which commands and fields draw, and how the panel shows the result.
frame_memory:
  doc: It is compressed, so it does not read back what was written, and it is written two lines at a time.
  source: section 4.7; section 5.2, commands 2Ah to 3Ch
  size: 480x864
  rows_in_use: panel_lines
  align: 2
  write: RAMWR
  write_continue: RAMWRC
  columns: {first: SC, last: EC}
  rows: {first: SP, last: EP}
  swap_axes: MADCTL.MV
  reverse_columns: MADCTL.MX
  reverse_rows: MADCTL.MY
  formats:
    - {format: rgb565, with: {COLMOD.DBI: Bits16}, widths: [8, 9, 16, 18]}
    - {format: rgb666, with: {COLMOD.DBI: Bits18}, widths: [8, 9, 16, 18]}
    - {format: rgb888, with: {COLMOD.DBI: Bits24}}
  scrolling: {top: TFA, lines: VSA, bottom: VSCRDEF.BFA, start: VSP}
  partial_mode: {first: SR, last: ER, enter: PTLON, leave: NORON}
  only_when: awake
  drops_surplus: WEMODE == 0
  pads_with_zeros: EPF == 0
  pads_with_ones: EPF == 1
  # PANELCTRL matches the chip to its glass, so the picture is that of a module on which it is set right.
  shows:
    white: awake and all_pixels_on
    black: not awake or not display_on or all_pixels_off
    inverted: inverted
    eight_colors: idle
    swap_red_blue: MADCTL.BGR
    mirror_columns: MADCTL.SS
    mirror_rows: MADCTL.GS
    bottom_up: MADCTL.ML
    partial: {when: partial, first: SR, last: ER}
    blank_is_white: (PT == 2) != REV_Panel
    scroll: {when: scrolling, first: TFA, lines: VSA, start: VSP}
    tearing: tearing_on and awake
  errata:
    - readings:
        - The last row is 035Fh (section 5.2, command 2Bh).
        - The last row follows the height in RSO (section 5.2, command 2Bh).
      choice: Rows have addresses as far as RSO says, and MY counts back from the last of those.
      reason: The first is given as an example for 864 lines. Where MY starts on a shorter panel is not stated.
