# System commands: reset, sleep, display modes, pixels and the tearing signal.

enums:
  ColorFormat:
    doc: Bits per pixel on the bus.
    values:
      Bits12: {value: 3, doc: RGB444.}
      Bits16: {value: 5, doc: RGB565.}
      Bits18: {value: 6, doc: RGB666.}

commands:
  NOP: {like: base, source: section 10.1.1}

  SWRESET:
    like: base
    doc: >-
      Loads the software-reset values, blanks the display and enters sleep. MADCTL, COLMOD, RGBSET and the frame memory
      keep what they hold.
    source: section 10.1.2
    wait: 120 ms
    sets: {XE: "if(MADCTL.MV, 161, 131)", YE: "if(MADCTL.MV, 131, 161)"}

  SLPIN: {like: base, source: section 10.1.11}

  SLPOUT:
    like: base
    source: sections 10.1.12 and 9.19
    wait: 120 ms
    sets:
      awake: 1
      RDDSDR.RELD: not RDDSDR.RELD
      RDDSDR.FUND: not RDDSDR.FUND
    errata:
      - readings:
          - The next command waits 120 ms even if the chip was awake already (section 10.1.12).
          - The self-test's result is then ready after 5 ms (section 9.19.2).
        choice: Always 120 ms.
        reason: The longer wait satisfies both.

  PTLON: {like: base, source: section 10.1.13, sets: {partial: 1, scrolling: 0}}
  NORON:
    like: base
    doc: Leaves partial mode and scrolling.
    source: sections 10.1.14 and 10.1.30
    sets: {partial: 0, scrolling: 0}
  INVOFF: {like: base, source: section 10.1.15}
  INVON: {like: base, source: section 10.1.16}

  GAMSET:
    like: base
    source: section 10.1.17
    layout: xxxx GC[3:0]
    reset: [01h]
    fields:
      GC:
        doc: The curve. With the GS pin high their gammas are 2.2, 1.8, 2.5 and 1.0; with it low, 1.0, 2.5, 2.2 and 1.8.

  DISPOFF: {like: base, source: section 10.1.18}
  DISPON: {like: base, source: section 10.1.19}

  CASET:
    address: 2Ah
    title: Column address set
    doc: >-
      Sets the columns of the window that pixel transfers use. Pixels past column 131, or 161 with MV set, are dropped.
      XE resets to 127 where GM is 11. A software reset with MV set gives it the last row instead of the last column.
    source: sections 10.1.20 and 9.15
    layout:
      - XS[15:8]
      - XS[7:0]
      - XE[15:8]
      - XE[7:0]
    reset: [00h, 00h, 00h, 83h]
    fields:
      XS: First column.
      XE: Last column, included.
    rules:
      - XS <= XE

  RASET:
    address: 2Bh
    title: Row address set
    doc: >-
      Sets the rows of the window that pixel transfers use. Pixels past row 161, or 131 with MV set, are dropped. YE
      resets to 131 where GM is 01 and to 159 where it is 11. A software reset with MV set gives it the last column
      instead of the last row.
    source: sections 10.1.21 and 9.15
    layout:
      - YS[15:8]
      - YS[7:0]
      - YE[15:8]
      - YE[7:0]
    reset: [00h, 00h, 00h, A1h]
    fields:
      YS: First row.
      YE: Last row, included.
    rules:
      - YS <= YE
    errata:
      - readings:
          - The limits for 132 x 132 are headed GM = 00, and give the last row as both 131 and A1h (section 10.1.21).
          - That size is GM = 01, and its last row is 83h (sections 6.3 and 9.15.2).
        choice: GM = 01, and row 131.
        reason: The default table under those limits agrees.

  RAMWR: {like: base, source: section 10.1.22}

  RGBSET:
    address: 2Dh
    title: Colour set
    doc: >-
      Loads the table that widens 12-bit and 16-bit pixels to 18 bits as they are stored. All 128 bytes must be sent,
      whatever the format.
    source: sections 10.1.23 and 9.18
    layout:
      - repeat: 32
        rows:
          - xx R[5:0]
      - repeat: 64
        rows:
          - xx G[5:0]
      - repeat: 32
        rows:
          - xx B[5:0]
    reset: {default: unknown, software: kept}
    fields:
      R: The red that is stored for each red sent.
      G: The green that is stored for each green sent.
      B: The blue that is stored for each blue sent.
    errata:
      - readings:
          - The table converts 12-bit and 16-bit pixels (sections 10.1.23 and 9.18).
          - 18-bit pixels go through it too (section 10.1.33).
        choice: 18-bit pixels are stored as sent.
        reason: Red and blue have 32 entries each, too few for six bits.

  RAMRD:
    like: base
    doc: Reads pixels from the start of the window, always with 18 bits each. Write 66h to COLMOD first.
    source: section 10.1.24

  PTLAR:
    address: 30h
    title: Partial area
    doc: >-
      Sets the rows that partial mode shows. The area wraps round if it ends before it starts. PEL resets to 131 where
      GM is 01 and to 159 where it is 11.
    source: section 10.1.25
    layout:
      - PSL[15:8]
      - PSL[7:0]
      - PEL[15:8]
      - PEL[7:0]
    reset: [00h, 00h, 00h, A1h]
    fields:
      PSL: First row.
      PEL: Last row, included.
    rules:
      - {require: "max(PSL, PEL) <= 161", severity: warning, doc: The partial area must lie in the frame memory.}
    errata:
      - readings:
          - PEL resets to A1h (section 10.1.25).
          - It resets to A2h (section 9.15.3).
        choice: A1h.
        reason: That is the last row, as it is for the other two sizes.

  SCRLAR:
    like: base.VSCRDEF
    title: Scroll area set
    doc: >-
      Splits the memory's lines into a scrolling area between two fixed ones. VSA resets to 132 where GM is 01 and to
      160 where it is 11.
    source: section 10.1.26
    reset: [00h, 00h, 00h, A2h, 00h, 00h]
    fields:
      TFA: {doc: Lines in the fixed area at the top., range: 0..162}
      VSA: {doc: Lines in the scrolling area., range: 0..162}
      BFA: {doc: Lines in the fixed area at the bottom., range: 0..162}
    errata:
      - readings:
          - VSA resets to A2h (section 10.1.26).
          - It resets to 84h (section 9.15.3).
        choice: A2h.
        reason: The areas then add up to 162, and 84h is the value for 132 lines.
      - readings:
          - The three areas add up to 162 (section 10.1.26).
          - Their reset values add up to 160 or 132 for the smaller memories (section 10.1.26).
        choice: Any sum but 162 draws a warning.
        reason: The right sum depends on pins that the host cannot read.
      - readings:
          - The high bytes are don't-care (section 10.1).
          - They hold bits 15 to 8 of each count (section 10.1.26).
        choice: Counts of 16 bits.
        reason: Every legal count leaves them 0.

  TEOFF: {like: base, source: section 10.1.27}

  TEON:
    address: 35h
    title: Tearing effect line on
    doc: Pulses the TE pin during blanking. The pin stays low in sleep.
    source: section 10.1.28
    layout: 0000000 TEM
    reset: [00h]
    fields:
      TEM: {doc: What the pin signals., enum: TearingMode}
    sets: {tearing_on: 1}
    errata:
      - readings:
          - The spare bits of TEON and the first byte of VSCSAD are don't-care (section 10.1).
          - They are 0 (sections 10.1.28 and 10.1.30).
        choice: Fixed at 0.
        reason: That satisfies both.

  MADCTL:
    address: 36h
    title: Memory data access control
    doc: Sets the scan directions and the colour order.
    source: section 10.1.29
    layout: MY MX MV ML RGB MH xx
    reset: {default: [00h], software: kept}
    fields:
      MY: Address rows from the bottom up.
      MX: Address columns from right to left.
      MV: Swap rows and columns.
      ML: Refresh the panel from the bottom up.
      RGB: {doc: Order of the colour filter., enum: ColorOrder}
      MH: Refresh the panel from right to left.

  VSCSAD:
    address: 37h
    title: Vertical scroll start address
    doc: Scrolls the image from the next frame on, until NORON or PTLON.
    source: section 10.1.30
    layout:
      - "00000000"
      - SSA[7:0]
    reset: [00h, 00h]
    fields:
      SSA: {doc: The line of memory shown first in the scrolling area., range: 0..161}
    only_when: not (partial and awake)
    sets: {scrolling: 1}
    errata:
      - readings:
          - The diagram has SSA[7:0] (section 10.1.30).
          - The restriction and the flow chart write SSA[6:0] (sections 10.1.30 and 10.1.26).
        choice: Eight bits.
        reason: Its last value, A1h, needs them.

  IDMOFF: {like: base, source: section 10.1.31}
  IDMON: {like: base, source: section 10.1.32}

  COLMOD:
    address: 3Ah
    title: Interface pixel format
    doc: Sets how many bits a pixel has on the bus.
    source: section 10.1.33
    layout: xxxxx IFPF[2:0]
    reset: {default: [06h], software: kept}
    fields:
      IFPF: {doc: Format of the pixels., enum: ColorFormat}
    errata:
      - readings:
          - The upper five bits are don't-care, and the formats are 03h, 05h and 06h (sections 10.1.33 and 9.8).
          - The notes ask for 55h and 66h, and the default table has a field VIPF[3:0] of 6 (section 10.1.33).
        choice: Don't-care, so both forms are accepted.
        reason: No diagram has VIPF, and RDDCOLMOD reads 0 there.

rules:
  - require: SSA >= TFA and SSA < TFA + VSA
    when: scrolling
    severity: warning
    doc: A start line inside a fixed area garbles the picture.
    source: section 10.1.30
  - require: MADCTL.MV == 0
    when: scrolling
    severity: warning
    doc: Rows and columns should not be swapped while scrolling.
    source: section 10.1.26
