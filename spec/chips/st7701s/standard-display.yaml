# Standard commands that set the chip's modes. They work in every bank.
commands:
  NOP: {like: base, doc: "Does nothing, except that it ends another command's parameters.", source: section 12.2.1}
  SWRESET:
    like: base
    doc: >-
      Loads the software-reset and factory values, and enters sleep. In DSI video mode, send the shutdown packet first.
    source: section 12.2.2
    wait: 5 ms
  SLPIN:
    like: base
    doc: >-
      Stops the booster, the oscillator and the panel scan, which takes about 120 ms. The registers keep their values.
      RGB sync and clock are still used for two frames.
    source: section 12.2.14
  SLPOUT:
    like: base
    doc: >-
      Starts the booster, the oscillator and the panel scan, and runs the self-test. RGB sync and clock may start two
      frames or more ahead.
    source: sections 12.2.15 and 10.3
    sets: {awake: 1, RDDSDR.RLD: 1, RDDSDR.FUND: 1}
    errata:
      - readings:
          - The flow chart's note gives 120 ms for falling asleep, as under SLPIN (section 12.2.15).
          - The command wakes the chip (section 12.2.15).
        choice: Waking is taken to last 120 ms. Only SWRESET must wait for it.
        reason: No other time is given, and only SWRESET is forbidden meanwhile (section 12.2.2).
  PTLON:
    like: base
    doc: Shows only the lines that PARCTRL names, until NORON.
    source: section 12.2.16
    sets: {partial: 1}
    errata:
      - readings:
          - A command at 30h sets the area (section 12.2.16).
          - PARCTRL in BK0 sets it (section 12.3.2.10).
        choice: PARCTRL.
        reason: Neither command table has 30h.
  NORON:
    like: base
    doc: Shows the whole image again, after PTLON, ALLPOFF or ALLPON.
    source: sections 12.2.17 and 12.2.21
    sets: {partial: 0, all_pixels_off: 0, all_pixels_on: 0}
  INVOFF: {like: base, source: section 12.2.18}
  INVON: {like: base, source: section 12.2.19}
  ALLPOFF:
    like: base
    source: section 12.2.20
    errata:
      - readings:
          - A reset leaves all pixels off (sections 12.2.20 and 12.2.21).
          - RDDIM reads 00h after a reset, which is a normal picture (section 12.2.11).
        choice: A reset forces neither black nor white.
        reason: Working drivers show a picture without sending NORON.
  ALLPON: {like: base, source: section 12.2.21}
  GAMSET:
    like: base
    source: section 12.2.22
    layout: xxxx GC[3:0]
    fields:
      GC:
        doc: The curve. Codes 2, 4 and 8 are reserved, and the chip ignores the rest.
        enum:
          Curve1: {value: 1, doc: Gamma 2.2.}
    errata:
      - readings:
          - The heading and the command list say 26h (sections 12.2 and 12.2.22).
          - The bit map says 23h (section 12.2.22).
        choice: 26h.
        reason: 23h is ALLPON.
      - readings:
          - There are four preset curves (section 2).
          - Three of the four are reserved, and so is the reset value (section 12.2.22).
        choice: Only the first is legal, and the reset value is unknown.
        reason: The other curves are not defined.
  DISPOFF: {like: base, source: section 12.2.23}
  DISPON:
    like: base
    source: section 12.2.24
    errata:
      - readings:
          - The text repeats that of DISPOFF (section 12.2.24).
          - The title and the flow chart turn the display on (section 12.2.24).
        choice: It turns the display on.
        reason: The command list agrees.
  TEOFF: {like: base, source: section 12.2.25}
  TEON:
    like: base
    source: section 12.2.26
    reset: 00h
    min_rows: 0
    errata:
      - readings:
          - The command list gives it no parameter (section 12.2).
          - The description gives it one (section 12.2.26).
        choice: One, which may be left out.
        reason: RDDSM reads the mode back, so there is a way to set it.
  MADCTL:
    address: 36h
    title: Display data access control
    doc: Sets the gate scan direction and the colour order. SDIR mirrors the columns; the axes cannot be swapped.
    source: section 12.2.27
    layout: xxx ML BGR xxx
    reset: 00h
    fields:
      ML: Reverse the gate scan, which mirrors the image top to bottom.
      BGR: {doc: Order of the colour filter., enum: ColorOrder}
  IDMOFF: {like: base, source: section 12.2.28}
  IDMON: {like: base, source: section 12.2.29}
  COLMOD:
    address: 3Ah
    title: Interface pixel format
    doc: Sets how many bits an RGB pixel has.
    source: section 12.2.30
    layout: x VIPF[2:0] xxxx
    reset: 70h
    fields:
      VIPF: {doc: Format of video pixels., enum: PixelFormat}
    errata:
      - readings:
          - The command list counts no parameter, though it draws one (section 12.2).
          - The description gives it one (section 12.2.30).
        choice: One.
        reason: The format has to be sent.
      - readings:
          - VIPF has three bits (sections 12.2 and 12.2.30).
          - It has four (section 8.6.1).
        choice: Three, with bit 7 unused.
        reason: The fourth bit is 0 in every code, so the bytes are the same.
