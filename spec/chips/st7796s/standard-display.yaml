# Standard commands: reset, sleep, display modes, pixels and the tearing signal.

commands:
  NOP: {like: base, source: section 9.2.1}

  SWRESET:
    like: base
    doc: >-
      Loads the software-reset values, blanks the display and enters sleep. MADCTL, COLMOD and the frame memory are
      kept. Do not send it while the chip is still waking from SLPOUT.
    source: section 9.2.2
    wait: 5 ms
    sets: {XE: "if(MADCTL.MV, 479, 319)", YE: "if(MADCTL.MV, 319, 479)"}

  SLPIN:
    like: base
    doc: Stops the booster, the oscillator and the panel scan. The interface and the frame memory still work.
    source: section 9.2.12
    wait: 5 ms
  SLPOUT:
    like: base
    doc: Starts the booster, the oscillator and the panel scan, and runs the self-test.
    source: section 9.2.13
    wait: 5 ms
  PTLON: {like: base, source: section 9.2.14, sets: {partial: 1, scrolling: 0}}
  NORON:
    like: base
    doc: Shows the whole image again, unscrolled.
    source: section 9.2.15
    sets: {partial: 0, scrolling: 0}
  INVOFF: {like: base, source: section 9.2.16}
  INVON:
    like: base
    source: section 9.2.17
    errata:
      - readings:
          - Its text has it end inversion (section 9.2.17).
          - Its title and flow chart have it start inversion (section 9.2.17).
        choice: It starts inversion.
        reason: The text repeats that of INVOFF.
  DISPOFF: {like: base, source: section 9.2.18}
  DISPON: {like: base, source: section 9.2.19}

  CASET:
    address: 2Ah
    title: Column address set
    doc: >-
      Sets the columns of the window that pixel transfers use. The reset values are those for MV = 0: a software reset
      with MV set makes the last one 479.
    source: section 9.2.20
    layout:
      - XS[15:8]
      - XS[7:0]
      - XE[15:8]
      - XE[7:0]
    reset: [00h, 00h, 01h, 3Fh]
    fields:
      XS: First column.
      XE: Last column, included.
    rules: [XS <= XE]
    errata:
      - readings:
          - XS may equal XE (section 9.2.20), and the list lets it be 0 (section 9.1).
          - The ranges are printed as 0 < XS < XE (section 9.2.20). RASET's also leave out the last row (section 9.2.21).
        choice: Every bound is included, here and in RASET.
        reason: The reset values lie on the bounds.

  RASET:
    address: 2Bh
    title: Row address set
    doc: >-
      Sets the rows of the window that pixel transfers use. The reset values are those for MV = 0: a software reset
      with MV set makes the last one 319.
    source: section 9.2.21
    layout:
      - YS[15:8]
      - YS[7:0]
      - YE[15:8]
      - YE[7:0]
    reset: [00h, 00h, 01h, DFh]
    fields:
      YS: First row.
      YE: Last row, included.
    rules: [YS <= YE]

  RAMWR: {like: base, source: section 9.2.22}
  RAMRD: {like: base, source: section 9.2.23, read_dummy: {spi3: 8, spi4: 8}}

  PTLAR:
    address: 30h
    title: Partial area
    doc: Sets the rows that partial mode shows. The area wraps round if it ends before it starts.
    source: section 9.2.24
    layout:
      - PSL[15:8]
      - PSL[7:0]
      - PEL[15:8]
      - PEL[7:0]
    reset: [00h, 00h, 01h, DFh]
    fields:
      PSL: First row.
      PEL: Last row, included.

  VSCRDEF:
    like: base
    doc: >-
      Splits the panel's lines into a scrolling area between two fixed ones. The three must add up to the lines that
      are scanned. With ML set, top and bottom change places.
    source: sections 9.2.25 and 10.7
    reset: [00h, 00h, 01h, E0h, 00h, 00h]
    errata:
      - readings:
          - MV makes the areas count from the bottom (section 9.2.25).
          - ML does (sections 9.2.29 and 10.7.2).
        choice: ML.
        reason: Section 9.2.25 itself says that MV acts only on writes to the memory.
      - readings:
          - The text has BFA[6:0], in the fourth and fifth parameters (section 9.2.25).
          - The diagram and the list have 16 bits, in the fifth and sixth.
        choice: The diagram.
        reason: The fourth parameter belongs to VSA, and the table of defaults has 16 bits.

  TEOFF: {like: base, source: section 9.2.26}

  TEON:
    address: 35h
    title: Tearing effect line on
    doc: Pulses the TE pin during blanking; it stays low in sleep. To change TEM while it is on, send TEOFF first.
    source: section 9.2.27
    layout: xxxxxxx TEM
    reset: [00h]
    fields:
      TEM: {doc: What the pin signals., enum: TearingMode}
    sets: {tearing_on: 1}

  MADCTL:
    address: 36h
    title: Memory data access control
    doc: Sets the scan directions and the colour order.
    source: section 9.2.28
    layout: MY MX MV ML RGB MH xx
    reset: {default: [00h], software: kept}
    fields:
      MY: Address rows from the bottom up.
      MX: Address columns from right to left.
      MV: Swap rows and columns.
      ML: Refresh the panel from the bottom up.
      RGB: {doc: Order of the colour filter., enum: ColorOrder}
      MH: Refresh the panel from right to left.

  VSCSAD: {like: base.VSCRSADD, source: section 9.2.29, reset: [00h, 00h]}

  IDMOFF: {like: base, source: section 9.2.30}
  IDMON:
    like: base
    source: section 9.2.31
    errata:
      - readings:
          - It does nothing while idle mode is off (section 9.2.31).
          - It enters idle mode (section 9.2.31).
        choice: It always takes effect.
        reason: The restriction repeats that of IDMOFF.

  COLMOD:
    like: base
    doc: Sets how many bits a pixel has on each interface. The datasheet numbers these bits without naming them.
    source: sections 9.2.32 and 9.2.8
    reset: {default: [06h], software: kept}
    fields:
      DPI:
        doc: Format of video pixels. It resets to 0, which is no format. The RGB interface takes 16 or 18 bits.
        enum: PixelFormat
        range: [0, 5..7]
    errata:
      - readings:
          - DPI has only the codes 5 and 6 (section 9.2.32).
          - It resets to 0 (section 9.2.8), and DSI video may have 24 bits (section 8.5.2.9).
        choice: 0 and 7 may be written, with a warning if the RGB interface is then in use.
        reason: A host that does not use that interface has no reason to pick one of its formats.
      - readings:
          - The list gives the video format four bits, R3 to R0 (section 9.1).
          - The descriptions have three, under a fixed 0 (sections 9.2.8 and 9.2.32).
        choice: Three bits.
        reason: No code uses the fourth.

  WRMEMC:
    like: base.RAMWRC
    doc: Writes pixels from where the last write stopped. After CASET or RASET, start with RAMWR instead.
    source: section 9.2.33

  RDMEMC:
    like: base.RAMRDC
    source: section 9.2.34
    read_dummy: {spi3: 8, spi4: 8}
    errata:
      - readings:
          - Pixels read back in 18 bits, whatever COLMOD says (section 9.2.34).
          - With COLMOD at 16 bits, they read back in 16 (sections 8.2.8 and 8.2.10).
        choice: Neither is relied on; the bytes are handed over as they come.
        reason: The second reading names no command, so it may hold for RAMRD alone.

  STE:
    like: base.TESL
    doc: Pulses the TE pin when the scan reaches a line, from the next frame on.
    source: section 9.2.35
    reset: [00h, 00h]

  GSCAN:
    like: base.GETSCAN
    doc: Reads the line being scanned. The answer means nothing during sleep.
    source: section 9.2.36
    reset: [00h, 00h]

# The generated code lets these through, because reset values and common drivers break some of them.
rules:
  - require: max(PSL, PEL) <= 479
    when: partial
    severity: warning
    doc: The partial area must lie in the frame memory.
    source: sections 9.2.24 and 10.2
  - require: TFA + VSA + VSCRDEF.BFA == 8 * (NL + 1)
    when: scrolling and (TFA != 0 or VSA != 480 or VSCRDEF.BFA != 0)   # the reset values do not follow NL
    doc: The scrolling area and the two fixed areas must add up to the lines that are scanned.
    source: sections 9.2.25 and 10.7.2
  - require: VSP >= TFA and VSP < TFA + VSA
    when: scrolling
    severity: warning
    doc: A start line inside a fixed area garbles the picture.
    source: section 9.2.29
  - require: MADCTL.MV == 0
    when: scrolling
    severity: warning
    doc: Rows and columns should not be swapped while scrolling.
    source: section 9.2.25
  - require: COLMOD.DPI == 5 or COLMOD.DPI == 6
    when: display_on and RM == 1
    severity: warning
    doc: The RGB interface needs a format of 16 or 18 bits.
    source: section 9.2.32
  - require: not partial and not scrolling
    when: RM == 1
    severity: warning
    doc: The RGB interface has neither partial mode nor scrolling.
    source: section 8.3.3
