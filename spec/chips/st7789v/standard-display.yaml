# Standard commands: reset, sleep, display modes, pixels and the tearing signal.

enums:
  VideoFormat:
    doc: Bits per pixel on the RGB interface.
    values:
      Bits16: {value: 5, doc: RGB565.}
      Bits18: {value: 6, doc: RGB666.}
  CommandFormat:
    doc: Bits per pixel on the parallel and serial buses.
    values:
      Bits12: {value: 3, doc: RGB444. The parallel buses with IM3 high and the 9-bit bus lack it.}
      Bits16: {value: 5, doc: RGB565.}
      Bits18: {value: 6, doc: RGB666.}
      Bits24: {value: 7, doc: "RGB888, cut down to fit the memory."}

commands:
  NOP: {like: base, source: section 9.1.1}

  SWRESET:
    like: base
    doc: >-
      Loads the software-reset values, blanks the display and enters sleep. MADCTL, COLMOD and the frame memory are
      kept. Do not send it while the chip is still waking from SLPOUT.
    source: section 9.1.2
    wait: 5 ms
    sets: {XE: "if(MADCTL.MV, 319, 239)", YE: "if(MADCTL.MV, 239, 319)"}

  SLPIN:
    like: base
    doc: Stops the booster, the oscillator and the panel scan. The interface and the frame memory still work.
    source: section 9.1.11
    wait: 5 ms
  SLPOUT:
    like: base
    doc: Starts the booster, the oscillator and the panel scan, and runs the self-test.
    source: section 9.1.12
    wait: 5 ms
  PTLON: {like: base, source: section 9.1.13, sets: {partial: 1, scrolling: 0}}
  NORON:
    like: base
    doc: Shows the whole image again, unscrolled.
    source: section 9.1.14
    sets: {partial: 0, scrolling: 0}
  INVOFF: {like: base, source: section 9.1.15}
  INVON:
    like: base
    source: section 9.1.16
    errata:
      - readings:
          - The text has it end inversion, in the words of INVOFF (section 9.1.16).
          - Its title and its restriction have it start inversion (section 9.1.16).
        choice: It starts inversion.
        reason: The command list agrees.

  GAMSET:
    like: base
    source: section 9.1.17
    layout: 0000 GC[3:0]
    reset: [01h]
    fields:
      GC: {doc: "Curves 1 to 4 have a gamma of 2.2, 1.8, 2.5 and 1.0. The chip ignores other codes.", enum: GammaCurve}

  DISPOFF: {like: base, source: section 9.1.18}
  DISPON: {like: base, source: section 9.1.19}

  CASET:
    address: 2Ah
    title: Column address set
    doc: >-
      Sets the columns of the window that pixel transfers use. The last is 239, or 319 with MV set, and pixels beyond
      it are dropped. A software reset with MV set leaves XE at 319.
    source: section 9.1.20
    layout:
      - XS[15:8]
      - XS[7:0]
      - XE[15:8]
      - XE[7:0]
    reset: [00h, 00h, 00h, EFh]
    fields:
      XS: First column.
      XE: Last column, included.
    rules: [XS <= XE]
    errata:
      - readings:
          - The range is written with strict inequalities, as 0 < XS < XE < 239 (section 9.1.20).
          - XS may equal XE, and they reset to 0 and 239 (section 9.1.20).
        choice: The bounds are included, in RASET too.
        reason: Section 8.12 addresses the whole memory that way.

  RASET:
    address: 2Bh
    title: Row address set
    doc: >-
      Sets the rows of the window that pixel transfers use. The last is 319, or 239 with MV set, and pixels beyond it
      are dropped. A software reset with MV set leaves YE at 239.
    source: section 9.1.21
    layout:
      - YS[15:8]
      - YS[7:0]
      - YE[15:8]
      - YE[7:0]
    reset: [00h, 00h, 01h, 3Fh]
    fields:
      YS: First row.
      YE: Last row, included.
    rules: [YS <= YE]
    errata:
      - readings:
          - The restriction ends the rows at 239 with MV clear, and at 319 with it set (section 9.1.21).
          - The default table has them the other way round (section 9.1.21).
        choice: 319 with MV clear.
        reason: The memory has 320 rows (section 8.12), and the restriction repeats that of CASET.

  RAMWR: {like: base, source: section 9.1.22}

  RAMRD:
    like: base
    doc: Reads 18-bit pixels from the start of the window, until the next command. Set COLMOD to 66h first.
    source: section 9.1.23
    read_dummy: {spi3: 8, spi4: 8}

  PTLAR:
    address: 30h
    title: Partial area
    doc: >-
      Sets the rows that partial mode shows. The area wraps round if it ends before it starts, and counts from the
      bottom with ML set.
    source: section 9.1.24
    layout:
      - PSL[15:8]
      - PSL[7:0]
      - PEL[15:8]
      - PEL[7:0]
    reset: [00h, 00h, 01h, 3Fh]
    fields:
      PSL: First row.
      PEL: Last row, included.

  VSCRDEF:
    like: base
    doc: >-
      Splits the memory's 320 lines, however many the glass has, into a scrolling area between two fixed ones. With ML
      set, top and bottom change places.
    source: sections 8.14 and 9.1.25
    reset: [00h, 00h, 01h, 40h, 00h, 00h]
    errata:
      - readings:
          - The text puts a 7-bit BFA in the fourth and fifth parameters (section 9.1.25).
          - The diagram has 16 bits, in the fifth and sixth (section 9.1.25).
        choice: The diagram.
        reason: The command list agrees, and the fourth belongs to VSA.

  TEOFF: {like: base, source: section 9.1.26}

  TEON:
    address: 35h
    title: Tearing effect line on
    doc: Pulses the TE pin during blanking. The pin stays low in sleep. To change TEM, send TEOFF first.
    source: section 9.1.27
    layout: 0000000 TEM
    reset: [00h]
    fields:
      TEM: {doc: What the pin signals., enum: TearingMode}
    sets: {tearing_on: 1}
    errata:
      - readings:
          - The spare bits are don't-care in the command list (section 9.1).
          - They are zeros in the description (section 9.1.27).
        choice: Zeros.
        reason: That satisfies both.

  MADCTL:
    address: 36h
    title: Memory data access control
    doc: Sets the scan directions and the colour order. LCMCTRL can reverse MY, MX, MV and RGB.
    source: section 9.1.28
    layout: MY MX MV ML RGB MH xx
    reset: {default: [00h], software: kept}
    fields:
      MY: Address rows from the bottom up.
      MX: Address columns from right to left.
      MV: Swap rows and columns.
      ML: Refresh the panel from the bottom up.
      RGB: {doc: Order of the colour filter., enum: ColorOrder}
      MH: Refresh the panel from right to left.
    errata:
      - readings:
          - The command list has zeros in bits 2 to 0 (section 9.1).
          - The description has MH and two don't-care bits (section 9.1.28).
        choice: The description.
        reason: RDDST and RDDMADCTL read MH back.
      - readings:
          - A software reset keeps the whole register (sections 9.1.6 and 9.1.28).
          - RDDST shows MH as 0 after one (section 9.1.4).
        choice: MH is kept.
        reason: Two of the three tables say so.

  VSCSAD:
    like: base.VSCRSADD
    doc: Scrolls the image, from the next frame on.
    source: section 9.1.29
    reset: [00h, 00h]

  IDMOFF: {like: base, source: section 9.1.30}
  IDMON:
    like: base
    source: section 9.1.31
    errata:
      - readings:
          - It does nothing while idle mode is off (section 9.1.31).
          - It starts idle mode (section 9.1.31).
        choice: It always takes effect.
        reason: The restriction repeats that of IDMOFF.

  COLMOD:
    like: base
    doc: Sets how many bits a pixel has on each interface. The datasheet only numbers the bits; the names are MIPI's.
    source: section 9.1.32
    reset: {default: [06h], software: kept}
    fields:
      DPI:
        doc: Format of video pixels. It resets to 0, which is no format, and matters only to the RGB interface.
        enum: VideoFormat
        range: 0..7
      DBI: {enum: CommandFormat}
    errata:
      - readings:
          - The default is 18 bits per pixel, with no code given (section 9.1.32).
          - RDDCOLMOD reads 06h after a reset, although DPI has no code 0 (section 9.1.7).
        choice: 06h, and DPI may hold any code while the RGB interface is not in use.
        reason: It is the only number given.
      - readings:
          - Writing 16-bit pixels needs 55h (section 9.1.32).
          - It needs 05h (section 8.8).
        choice: Either.
        reason: Both have the same DBI, and public drivers use both.

  WRMEMC:
    like: base.RAMWRC
    doc: Writes pixels from where the last write stopped. After CASET or RASET that place is undefined until RAMWR.
    source: section 9.1.33

  RDMEMC:
    like: base.RAMRDC
    doc: Reads 18-bit pixels from where the last read stopped.
    source: section 9.1.34
    read_dummy: {spi3: 8, spi4: 8}
    errata:
      - readings:
          - The text has pixels go from the host to the memory (section 9.1.34).
          - The diagram is a read (section 9.1.34).
        choice: A read.
        reason: The rest of the text and the command list agree.

  STE:
    like: base.TESL
    doc: Pulses the TE pin when the scan reaches a line, from the next frame on.
    source: section 9.1.35
    reset: [00h, 00h]

  GSCAN:
    like: base.GETSCAN
    doc: Reads the line being scanned. The answer means nothing during sleep.
    source: section 9.1.36
    reset: [00h, 00h]
    errata:
      - readings:
          - The command list gives N 10 bits, under six don't-care ones (section 9.1).
          - The description gives it 16 (section 9.1.36).
        choice: 16 bits.
        reason: That loses nothing, and matches STE.

rules:
  - require: VSP >= TFA and VSP < TFA + VSA
    when: scrolling
    severity: warning
    doc: A start line inside a fixed area garbles the picture.
    source: section 9.1.29
  - require: MADCTL.MV == 0
    when: scrolling
    severity: warning
    doc: Scrolling follows the memory's own rows, so with MV set the picture moves sideways.
    source: section 9.1.25
