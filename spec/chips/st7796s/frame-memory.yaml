# Which commands and fields draw, and how the panel shows the result.
frame_memory:
  doc: It holds 18 bits for each pixel, and the chip dithers 24-bit pixels down to that. It also works during sleep.
  source: sections 8.2, 8.4, 10.1 and 10.2
  size: 320x480
  write: RAMWR
  write_continue: WRMEMC
  columns: {first: XS, last: XE}
  rows: {first: YS, last: YE}
  swap_axes: MADCTL.MV
  reverse_columns: MADCTL.MX
  reverse_rows: MADCTL.MY
  formats:
    - {format: rgb565, with: {COLMOD.DBI: Bits16}, widths: [8, 16]}
    - {format: rgb666, with: {COLMOD.DBI: Bits18}}
    - {format: rgb888, with: {COLMOD.DBI: Bits24}, widths: [8, 16]}
  scrolling: {top: TFA, lines: VSA, bottom: VSCRDEF.BFA, start: VSP}
  partial_mode: {first: PSL, last: PEL, enter: PTLON, leave: NORON}
  kept_on_reset: true
  # RM is no condition: some releases of TFT_eSPI set it and still draw with RAMWR.
  only_when: not DSTB
  # EPF acts on 16-bit pixels only. Its code 3, which borrows from green, is shown as code 2.
  pads_with_zeros: EPF == 0 and COLMOD.DBI == 5
  pads_with_ones: EPF == 1 and COLMOD.DBI == 5
  shows:
    black: not awake or not display_on
    inverted: inverted
    eight_colors: idle
    swap_red_blue: MADCTL.RGB
    mirror_columns: DFC.SS
    mirror_rows: DFC.GS
    bottom_up: MADCTL.ML
    partial: {when: partial, first: PSL, last: PEL}
    blank_is_white: PT == 0   # grey level 63
    scroll: {when: scrolling, first: TFA, lines: VSA, start: VSP}
    tearing: tearing_on and awake
  errata:
    - readings:
        - Pixels past the end of the window are dropped (text of section 9.2.33).
        - They start the window again (table of section 9.2.33; sections 10.2 and 10.5.1).
      choice: They start it again.
      reason: Sending frame after frame with one RAMWR depends on it.
    - readings:
        - Normal mode shows columns and rows 00h to 83h (section 10.6).
        - It shows 320 columns and 480 rows (sections 10.1 and 10.2).
      choice: 320 x 480.
      reason: The example in section 10.6 itself reaches row 01DBh.

dark:
  - {when: DSTB, doc: The chip is in deep standby., source: section 9.3.8}
  - {when: not GON, doc: Every gate is held at VGH., source: section 9.3.8}
  - {when: GON and not DTE, doc: Every gate is held at VGL., source: section 9.3.8}
