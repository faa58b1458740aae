# Standard commands: reset, sleep, display modes, pixels and the tearing signal.

enums:
  PixelDepth:
    doc: Bits per pixel on an interface.
    values:
      Bits16: {value: 5, doc: RGB565.}
      Bits18: {value: 6, doc: RGB666.}

commands:
  NOP: {like: base, source: section 8.2.1}

  SWRESET:
    like: base
    doc: >-
      Loads the software-reset values, blanks the display and enters sleep. The frame memory, MADCTL, COLMOD, RGBSET and
      the settings of adaptive brightness from 5Eh on keep their contents.
    source: section 8.2.2
    wait: 5 ms
    sets: {EC: "if(MADCTL.MV, 319, 239)", EP: "if(MADCTL.MV, 239, 319)"}

  SLPIN:
    like: base
    doc: Stops the booster, the oscillator and the panel scan. The interface and the frame memory still work.
    source: section 8.2.11
    wait: 5 ms
  SLPOUT:
    like: base
    source: section 8.2.12
    wait: 5 ms
    sets:
      awake: 1
      RDDSDR.REGISTER_LOADING: not RDDSDR.REGISTER_LOADING
      RDDSDR.FUNCTIONALITY: not RDDSDR.FUNCTIONALITY
  PTLON: {like: base, source: section 8.2.13, sets: {partial: 1, scrolling: 0}}
  NORON:
    like: base
    doc: Shows the whole image again, unscrolled.
    source: section 8.2.14
    sets: {partial: 0, scrolling: 0}
  INVOFF: {like: base, source: section 8.2.15}
  INVON: {like: base, source: section 8.2.16}

  GAMSET:
    like: base
    doc: Picks a preset gamma curve. The chip ignores a code that names none.
    source: section 8.2.17
    reset: [01h]
    fields:
      GC: {doc: "The curve. Only the first, a gamma of 2.2, is defined.", enum: GammaCurve}
    errata:
      - readings:
          - There are up to four curves (section 8.2.17).
          - There is one (sections 2 and 14).
        choice: The other three codes draw a warning.
        reason: The table has rows for them, but no curves.

  DISPOFF: {like: base, source: section 8.2.18}
  DISPON: {like: base, source: section 8.2.19}

  CASET:
    like: base
    doc: >-
      Sets the columns of the window that pixel transfers use. Pixels beyond the memory are dropped. With MV set, a
      software reset makes EC 319 rather than 239.
    source: section 8.2.20
    reset: [00h, 00h, 00h, EFh]

  PASET:
    like: base
    doc: >-
      Sets the rows of the window that pixel transfers use. Pixels beyond the memory are dropped. With MV set, a
      software reset makes EP 239 rather than 319.
    source: section 8.2.21
    reset: [00h, 00h, 01h, 3Fh]

  RAMWR: {like: base, source: section 8.2.22}

  RGBSET:
    address: 2Dh
    title: Colour set
    doc: Loads the table that widens RGB565 to 18 bits. It acts on the pixels that are written afterwards.
    source: sections 7.4 and 8.2.23
    layout:
      - repeat: 32
        rows:
          - 00 R[5:0]
      - repeat: 64
        rows:
          - 00 G[5:0]
      - repeat: 32
        rows:
          - 00 B[5:0]
    reset: {default: unknown, software: kept}
    fields:
      R: What is stored for each level of red.
      G: What is stored for each level of green.
      B: What is stored for each level of blue.
    errata:
      - readings:
          - The last green entry is G64 (sections 8.1 and 8.2.23).
          - It is G63 (section 7.4, and the flow chart of section 8.2.23).
        choice: G63.
        reason: There are 128 parameters in all.
      - readings:
          - The strobes mark the parameters of 2Dh as read (section 8.1), and those of 33h and 37h too (section 8.2).
          - The text has the host write them.
        choice: They are written.
        reason: None has the dummy byte of a read.

  RAMRD:
    like: base
    doc: >-
      Reads pixels from the start of the window, until the next command. Over SPI each has three bytes, with a colour in
      the top six bits of each.
    source: sections 7.6.1, 7.6.2 and 8.2.24
    read_dummy: {spi3: 9, spi4: 8}

  PTLAR:
    like: base
    source: section 8.2.25
    reset: [00h, 00h, 01h, 3Fh]
    errata:
      - readings:
          - Neither row may be 0 (section 8.2.25).
          - SR resets to 0 (sections 8.2.25 and 15.1).
        choice: Row 0 is allowed.
        reason: The reset value has to be usable.

  VSCRDEF:
    like: base
    doc: >-
      Splits the memory's lines into a scrolling area between two fixed ones. The three must add up to 320, whatever
      the height of the glass. With ML set, top and bottom change places.
    source: section 8.2.26
    reset: [00h, 00h, 01h, 40h, 00h, 00h]

  TEOFF: {like: base, source: section 8.2.27}
  TEON:
    like: base
    doc: Pulses the TE pin during blanking; it stays low in sleep. To change M while it is on, send TEOFF first.
    source: section 8.2.28
    layout: 0000000 M
    reset: [00h]

  MADCTL:
    address: 36h
    title: Memory access control
    doc: Sets the scan directions and the colour order. IFCTL can invert MY, MX, MV and BGR.
    source: section 8.2.29
    layout: MY MX MV ML BGR MH 00
    reset: {default: [00h], software: kept}
    fields:
      MY: Address rows from the bottom up.
      MX: Address columns from right to left.
      MV: Swap rows and columns.
      ML: Refresh the panel from the bottom up.
      BGR: {doc: Order of the colour filter. It also acts on the pixels already stored., enum: ColorOrder}
      MH: Refresh the panel from right to left.

  VSCRSADD:
    like: base
    doc: >-
      Scrolls the image from the next frame on. Partial mode ignores it. It has two parameters, but Adafruit's and
      ESPHome's drivers send only the high one at start-up.
    source: section 8.2.30
    reset: [00h, 00h]
    min_rows: 1
    only_when: not partial

  IDMOFF: {like: base, source: section 8.2.31}
  IDMON:
    like: base
    source: section 8.2.32
    errata:
      - readings:
          - It does nothing while idle mode is off (section 8.2.32).
          - It enters idle mode (section 8.2.32).
        choice: It always takes effect.
        reason: The restriction repeats that of IDMOFF.

  COLMOD:
    like: base
    doc: Sets how many bits a pixel has on each interface. The field of an interface that is not in use is ignored.
    source: section 8.2.33
    reset: {default: [66h], software: kept}
    sets: {RDDCOLMOD.DPI: COLMOD.DPI}
    fields:
      DPI: {doc: Format of video pixels. Any code will do without video., enum: PixelDepth, range: 0..7}
      DBI: {doc: Format of pixels sent with commands. 0 will do where none are., enum: PixelDepth, range: [0, 5..6]}

  RAMWRC:
    like: base
    doc: Writes pixels from where the last write stopped. After CASET, PASET or MADCTL, start with RAMWR instead.
    source: section 8.2.34
    errata:
      - readings:
          - It is not available in sleep (section 8.2.34).
          - The frame memory works in sleep, and so does RAMWR (sections 8.2.11, 8.2.22 and 13.1).
        choice: It is accepted in sleep.
        reason: It only carries on what RAMWR starts.
      - readings:
          - Pixels past the end of the window are dropped (section 8.2.34).
          - They start the window again (section 9.3).
          - WEMODE decides, which is said to be in B3h (section 8.2.34) or in F6h (section 8.3.28).
        choice: WEMODE in F6h decides.
        reason: That explains the other two readings, and B3h sets a frame rate.

  RAMRDC:
    like: base
    doc: Reads pixels from where the last read stopped. After CASET, PASET or MADCTL, start with RAMRD instead.
    source: section 8.2.35
    read_dummy: {spi3: 9, spi4: 8}

  TESL:
    like: base
    rename: {N: STS}
    source: section 8.2.36
    layout:
      - 0000000 STS[8]
      - STS[7:0]
    reset: [00h, 00h]

  GETSCAN:
    like: base
    rename: {N: GTS}
    doc: Reads the line being scanned. The answer means nothing during sleep.
    source: section 8.2.37
    layout:
      - 000000 GTS[9:8]
      - GTS[7:0]
    reset: [00h, 00h]

rules:
  - require: GAMSET.GC == 1
    severity: warning
    doc: Only the first gamma curve is defined.
    source: sections 8.2.17 and 14
  - require: max(SR, ER) <= 319
    doc: The partial area must lie in the memory's 320 lines.
    source: section 8.2.25
