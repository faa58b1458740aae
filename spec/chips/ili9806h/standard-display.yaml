# Standard commands: reset, sleep, display modes, pixels and the tearing signal.

commands:
  NOP: {like: base, source: "section 5.2, command 00h"}

  SWRESET:
    like: base
    doc: >-
      Loads the software-reset values, blanks the display and enters sleep. MADCTL keeps its value. Do not send it
      while the chip is still waking from SLPOUT.
    source: section 5.2, command 01h
    wait: 5 ms
    errata:
      - readings:
          - A software reset leaves the frame memory alone (section 5.2, command 01h).
          - The frame memory is random after it (section 5.2, command 2Ch; section 11.1).
        choice: Treat the picture as lost.
        reason: Redrawing works under either reading.

  SLPIN: {like: base, source: "section 5.2, command 10h", wait: 5 ms}
  SLPOUT:
    like: base
    source: section 5.2, command 11h
    wait: 5 ms
    sets:
      awake: 1
      RDDSDR.REGISTER_LOADING: not RDDSDR.REGISTER_LOADING
      RDDSDR.FUNCTIONALITY: not RDDSDR.FUNCTIONALITY
  PTLON: {like: base, source: "section 5.2, command 12h"}
  NORON: {like: base, source: "section 5.2, command 13h"}
  INVOFF: {like: base, source: "section 5.2, command 20h"}
  INVON: {like: base, source: "section 5.2, command 21h"}
  ALLPOFF: {like: base, source: "section 5.2, command 22h"}
  ALLPON: {like: base, source: "section 5.2, command 23h"}
  DISPOFF: {like: base, source: "section 5.2, command 28h"}
  DISPON: {like: base, source: "section 5.2, command 29h"}

  CASET:
    like: base
    doc: Sets the columns of the window that pixel transfers use. Its first column and its width must be even.
    source: section 5.2, command 2Ah
    reset: [00h, 00h, 01h, DFh]

  PASET:
    like: base
    doc: >-
      Sets the rows of the window that pixel transfers use. Its first row and its height must be even. The default end
      is the last line of the height in RSO.
    source: section 5.2, command 2Bh
    reset: [00h, 00h, 03h, 5Fh]

  RAMWR:
    like: base
    doc: >-
      Writes pixels from the start of the window, until the next command. Together with any RAMWRC that follows, it
      must write an even number of lines.
    source: section 5.2, command 2Ch

  RAMRD:
    like: base
    doc: Reads the frame memory from the start of the window. It returns compressed data, not the pixels written.
    source: section 5.2, command 2Eh

  PTLAR:
    like: base
    source: section 5.2, command 30h; section 11.1
    reset: [00h, 00h, 03h, 5Fh]
    errata:
      - readings:
          - SR and ER must be even (section 5.2, command 30h).
          - ER resets to 035Fh, which is odd (section 11.1).
        choice: Any other odd row draws a warning.
        reason: The reset value has to be usable.

  VSCRDEF:
    like: base
    doc: >-
      Splits the panel's lines into a scrolling area between two fixed ones. The three must be even and add up to the
      height in RSO. With ML set, top and bottom change places.
    source: section 5.2, command 33h
    reset: [00h, 00h, 03h, 60h, 00h, 00h]

  TEOFF: {like: base, source: "section 5.2, command 34h"}

  TEON:
    like: base
    source: section 5.2, command 35h; section 11.1
    reset: [00h]
    errata:
      - readings:
          - The diagram has a parameter with the bit M (section 5.2, command 35h).
          - Its next row says that there is no parameter (section 5.2, command 35h).
        choice: One parameter.
        reason: The text, the flow chart and the command list all have it.

  MADCTL:
    like: base
    source: section 5.2, command 36h
    reset: {default: [00h], software: kept}
    errata:
      - readings:
          - A software reset keeps it (section 5.2, command 36h).
          - The table of initial values has a software reset clear it (section 11.1).
        choice: It is kept.
        reason: >-
          RDDMADCTL and RDDST agree, as does the same table three rows on (section 5.2, commands 0Bh and 09h; section
          11.1).

  VSCRSADD:
    like: base
    source: section 5.2, command 37h
    reset: [00h, 00h]
    errata:
      - readings:
          - VSP must be even (section 5.2, command 37h).
          - The examples use 3 (section 5.2, command 37h).
        choice: An odd line draws a warning.
        reason: Every other position in the frame memory has the same restriction.

  IDMOFF: {like: base, source: "section 5.2, command 38h"}
  IDMON: {like: base, source: "section 5.2, command 39h"}

  COLMOD:
    like: base
    source: section 5.2, command 3Ah
    layout:
      - 0 DPI[2:0] x DBI[2:0]
    reset: [07h]
    fields:
      DPI:
        doc: Format of video pixels. It resets to 0, which is no format, so set it before using the RGB interface.
        enum: PixelFormat
        range: [0, 5..7]
    errata:
      - readings:
          - DPI resets to 0 (section 5.2, command 3Ah).
          - DPI allows only 5, 6 and 7 (section 4.5).
        choice: 0 may be written while the RGB interface is not in use.
        reason: A host that sends pixels with commands has no reason to change it.
      - readings:
          - The text writes DPI[3:0] (section 5.2, command 3Ah).
          - The diagram has DPI[2:0], under a fixed 0 (section 5.2, command 3Ah).
        choice: Three bits.
        reason: The table of codes and RDDCOLMOD have three.

  RAMWRC: {like: base, source: "section 5.2, command 3Ch"}

  RAMRDC:
    like: base
    doc: Reads the frame memory from where the last read stopped. It returns compressed data, not the pixels written.
    source: section 5.2, command 3Eh
    errata:
      - readings:
          - Each word has 16 bits (section 5.2, command 3Eh).
          - The command list gives it 24, as for RAMRD.
        choice: The same words as RAMRD.
        reason: It carries on the same transfer.

  TESLWR: {like: base.TESL, source: "section 5.2, command 44h", reset: [00h, 00h]}

  TESLRD:
    like: base.GETSCAN
    doc: Reads the line being scanned. The answer means nothing during sleep.
    source: section 5.2, command 45h
    reset: [00h, 00h]

# The generated code lets these through, because reset values and common drivers break some of them.
rules:
  - require: SC % 2 == 0 and (EC - SC + 1) % 2 == 0
    severity: warning
    doc: The window's first column and its width must be even.
    source: section 5.2, command 2Ah
  - require: SP % 2 == 0 and (EP - SP + 1) % 2 == 0
    severity: warning
    doc: The window's first row and its height must be even.
    source: section 5.2, command 2Bh
  - require: EC <= if(MADCTL.MV, 863, 479)
    severity: warning
    doc: Pixels beyond the last column are dropped.
    source: section 5.2, command 2Ah
  - require: EP <= if(MADCTL.MV, 479, 863)
    when: EP != 863   # the reset value, which MV alone does not change
    severity: warning
    doc: Pixels beyond the last row are dropped.
    source: section 5.2, command 2Bh
  - require: SR % 2 == 0 and (ER % 2 == 0 or ER == 863)
    severity: warning
    doc: The partial area's first and last rows must be even.
    source: section 5.2, command 30h
  - require: max(SR, ER) <= panel_lines
    when: partial and ER != 863
    doc: The partial area must lie on the panel.
    source: section 5.2, command 30h
  - require: TFA % 2 == 0 and VSA % 2 == 0 and VSCRDEF.BFA % 2 == 0 and VSP % 2 == 0
    severity: warning
    doc: The scrolling areas and the start line must be even.
    source: section 5.2, commands 33h and 37h
  - require: TFA + VSA + VSCRDEF.BFA == panel_lines
    when: scrolling and (TFA != 0 or VSA != 864 or VSCRDEF.BFA != 0)   # the defaults follow RSO
    doc: The scrolling area and the two fixed areas must add up to the panel's height.
    source: section 5.2, command 33h
  - require: VSP >= TFA and VSP < TFA + VSA
    when: scrolling
    severity: warning
    doc: A start line inside a fixed area garbles the picture.
    source: section 5.2, command 37h
  - require: MADCTL.MV == 0
    when: scrolling
    severity: warning
    doc: Rows and columns should not be swapped while scrolling.
    source: section 5.2, command 33h
  - require: EPF != 3
    when: display_on and narrow_pixels
    severity: warning
    doc: Pixels of 16 or 18 bits need EPF in INTERFACE_SETTING (B8h), whose reset value is disabled for them. 2 suits most.
    source: section 4.7
  - require: COLMOD.DPI != 0
    when: display_on and RM == 1
    severity: warning
    doc: The RGB interface needs a pixel format.
    source: section 4.5
