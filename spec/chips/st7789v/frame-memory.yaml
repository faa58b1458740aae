# Which commands and fields draw, and how the panel shows the result.
frame_memory:
  doc: >-
    It holds 18 bits a pixel, can be written during sleep and is random at power-on. The simulator leaves out
    24-bit pixels, ENDIAN, EPF, MDT, XMV and the gate lines that GATECTRL skips.
  source: sections 8.8 and 8.11 to 8.14
  size: 240x320
  write: RAMWR
  write_continue: WRMEMC
  kept_on_reset: true
  read: {command: RAMRD, continue: RDMEMC, format: rgb666}
  columns: {first: XS, last: XE}
  rows: {first: YS, last: YE}
  swap_axes: MADCTL.MV
  reverse_columns: MADCTL.MX
  reverse_rows: MADCTL.MY
  formats:
    - {format: rgb444, with: {COLMOD.DBI: Bits12}, widths: [8]}
    - {format: rgb565, with: {COLMOD.DBI: Bits16}, widths: [8, 9, 16, 18]}
    - {format: rgb666, with: {COLMOD.DBI: Bits18}, widths: [8, 9, 16, 18]}
  scrolling: {top: TFA, lines: VSA, bottom: VSCRDEF.BFA, start: VSP}
  partial_mode: {first: PSL, last: PEL, enter: PTLON, leave: NORON}
  # XBGR and XMX reset to 1, so it is clearing them that changes the picture. XMX and XMY really act as pixels are
  # stored; mirroring what is shown comes to the same if they are set before drawing and nothing scrolls.
  shows:
    black: not awake or not display_on
    inverted: inverted != XINV
    eight_colors: idle
    swap_red_blue: MADCTL.RGB == XBGR
    mirror_columns: not XMX
    mirror_rows: XMY != (GS != XGS)
    bottom_up: MADCTL.ML
    partial: {when: partial, first: PSL, last: PEL}
    scroll: {when: scrolling, first: TFA, lines: VSA, start: VSP}
    tearing: tearing_on and awake
  errata:
    - readings:
        - Pixels past the end of the window start it again (sections 8.7.1 and 8.12).
        - They are ignored (section 9.1.33).
      choice: They start it again.
      reason: Two sections say so, and the third speaks only of WRMEMC.
    - readings:
        - With MADCTL at 00h, column 0 is on the left and the colours are in RGB order (sections 8.11.2 and 9.1.28).
        - LCMCTRL resets to 2Ch, which reverses both MX and RGB (section 9.2.9).
      choice: The picture is upright and in RGB order with both commands at their reset values.
      reason: Adafruit's driver leaves LCMCTRL alone and clears RGB, and TFT_eSPI clears XBGR and sets RGB.
    - readings:
        - The panel shows columns and rows 00h to 83h (section 8.13).
        - The memory has 240 columns and 320 rows (sections 8.11 and 8.12).
      choice: All of the memory is shown.
      reason: The example under that sentence reaches row 013Ch.
