# Which commands and fields draw, and how the panel shows the result.
frame_memory:
  doc: The window and the address are in GRAM's own columns and rows, whichever way the address moves.
  source: sections 8.2.6 and 10 to 12
  size: 176x220
  write: WRITE_GRAM
  read: {command: READ_GRAM, stays: true}
  columns: {first: HSA, last: HEA}
  rows: {first: VSA, last: VEA}
  fixed_window: true
  cursor:
    column: AD[7:0]
    row: AD[15:8]
  swap_axes: AM
  reverse_columns: not I_D[0]
  reverse_rows: not I_D[1]
  formats:
    - {format: rgb565, with: {TRI: 0, DFM: 0}, widths: [8, 16]}
    - {format: rgb666, with: {TRI: 1, DFM: 2}, widths: [8]}
    - {format: rgb666, with: {TRI: 0, DFM: 0}, widths: [9, 18]}
  scrolling: {down: VL}   # while VLE1 is set
  partial_mode: {first: SS1, last: SE1}
  only_when: not RM
  swap_red_blue: BGR
  kept_on_reset: true
  logic:
    mask: WRITE_MASK
    compare: COMPARE
    replace: LG == 0
    or: LG == 1
    if_stored_matches: LG == 4
    if_stored_differs: LG == 5
    if_new_matches: LG == 6
    if_new_differs: LG == 7
  # SM and SCN match the chip to its glass, so the picture is that of a module on which they are set right.
  shows:
    black: not awake or not display_on
    inverted: inverted
    eight_colors: idle
    swap_red_blue: SS   # it reverses the dots within a pixel too (section 8.2.4)
    mirror_columns: SS
    mirror_rows: GS
    partial:
      - {first: SS1, last: SE1, scrolls: VLE1}
      - {when: SPT, first: SS2, last: SE2, scrolls: VLE2}
    blank_is_white: 1   # section 14.9
    scroll: {when: scrolling, first: 0, lines: 220, start: (220 - VL) % 220}
  errata:
    - readings:
        - Scrolling moves the position at which the image starts to be shown by VL lines (section 8.2.23).
        - What leaves past line 220 comes back at line 1 (section 8.2.23).
      choice: The image moves towards line 220.
      reason: Only the second gives a direction.
    - readings:
        - An 18-bit pixel takes three transfers of 8 bits, and SPI has such a mode too (sections 7.2.4 and 8.2.6).
        - Which bits those carry is drawn only in figures 5 and 7, and the 16-bit bus's mode only in figure 32.
      choice: One colour a byte, in its high six bits, with the codes of the 8-bit bus. None on the 16-bit bus.
      reason: It is how MIPI controllers pack such a pixel. Check it against the figures before relying on it.
