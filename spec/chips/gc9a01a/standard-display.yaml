# Standard commands: reset, sleep, display modes, pixels, the tearing signal and the backlight.

enums:
  BusFormat:
    doc: Bits per pixel on the command bus.
    values:
      Bits12: {value: 3, doc: RGB444.}
      Bits16: {value: 5, doc: RGB565.}
      Bits18: {value: 6, doc: RGB666.}
  VideoFormat:
    doc: Bits per pixel on the RGB bus.
    values:
      Bits16: {value: 5, doc: RGB565.}
      Bits18: {value: 6, doc: RGB666.}

commands:
  SWRESET:
    like: base
    doc: >-
      Loads the software-reset values, blanks the display, enters sleep and closes the inner commands. MADCTL, COLMOD and
      the frame memory keep what they hold. The datasheet gives these effects, but not the command.
    source: Adafruit's GC9A01A library; section 5.10.2
    in_datasheet: false

  SLPIN: {like: base, source: section 6.2.3, wait: 5 ms}
  SLPOUT: {like: base, source: section 6.2.4, wait: 5 ms}
  PTLON: {like: base, source: sections 6.2.5 and 6.2.15, sets: {partial: 1, scrolling: 0}}
  NORON:
    like: base
    doc: Leaves partial mode and scrolling.
    source: sections 6.2.6 and 6.2.15
    sets: {partial: 0, scrolling: 0}
  INVOFF: {like: base, source: section 6.2.7}
  INVON: {like: base, source: section 6.2.8}
  DISPOFF: {like: base, source: section 6.2.9}
  DISPON: {like: base, source: section 6.2.10}

  CASET:
    like: base
    doc: Sets the columns of the window that pixel transfers use. A software reset with MV set leaves EC at 239.
    source: section 6.2.11
    reset: {default: [00h, 00h, 01h, 3Fh], hardware: [00h, 00h, 00h, EFh]}
    errata:
      - readings:
          - EC is 319 after power-on and a software reset, but 239 after a hardware reset (sections 6.1 and 6.2.11).
          - The last column is 239 (section 5.2).
        choice: The reset values as printed. Set the window before drawing.
        reason: Nothing says what the register holds instead.

  PASET:
    like: base
    doc: Sets the rows of the window that pixel transfers use. A software reset with MV set is said to leave EP at 319.
    source: section 6.2.12
    reset: [00h, 00h, 00h, EFh]

  RAMWR: {like: base, source: section 6.2.13}

  PTLAR:
    like: base
    source: section 6.2.14
    reset: [00h, 00h, 00h, EFh]
    rules:
      - {require: "max(SR, ER) <= 239", severity: warning, doc: The partial area must lie in the frame memory.}
    errata:
      - readings:
          - SR and ER run from 1 to 319 (section 6.2.14).
          - SR resets to 0, and the last row is 239 (sections 6.2.14 and 5.3.1).
        choice: 0 is allowed, and a row past 239 draws a warning.
        reason: Those are the rows that exist.

  VSCRDEF:
    address: 33h
    title: Vertical scrolling definition
    doc: >-
      Sets the fixed area at the top and the scrolling area below it; the remaining lines are fixed too. With ML set, top
      and bottom change places.
    source: section 6.2.15
    layout:
      - TFA[15:8]
      - TFA[7:0]
      - VSA[15:8]
      - VSA[7:0]
    reset: [00h, 00h, 00h, F0h]
    fields:
      TFA: Lines in the fixed area at the top.
      VSA: Lines in the scrolling area.
    rules:
      - {require: TFA + VSA <= 240, severity: warning, doc: The two areas must fit in the frame memory.}
    errata:
      - readings:
          - It has four bytes (sections 6.1 and 6.2.15).
          - It also holds BFA, as the six-byte DCS command does (section 5.3.2).
        choice: Four bytes.
        reason: The list, the diagram, the default table and the flow chart all lack BFA.

  TEOFF: {like: base, source: section 6.2.16}

  TEON:
    like: base
    doc: Pulses the TE pin during blanking. The pin stays low in sleep. The usual init code sends no parameter.
    source: section 6.2.17
    layout: 0000000 M
    min_rows: 0
    reset: [00h]
    errata:
      - readings:
          - The spare bits of 35h, 36h, 3Ah, 44h, 45h, 53h and B0h are don't-care (section 6.1).
          - They are 0 (sections 6.2 and 6.3.1).
        choice: Fixed at 0.
        reason: That satisfies both.

  MADCTL:
    address: 36h
    title: Memory access control
    doc: Sets the scan directions and the colour order.
    source: section 6.2.18
    layout: MY MX MV ML BGR MH 00
    reset: {default: [00h], software: kept}
    fields:
      MY: Address rows from the bottom up.
      MX: Address columns from right to left.
      MV: Swap rows and columns.
      ML: Refresh the panel from the bottom up.
      BGR: {doc: Order of the colour filter. It also changes the picture already drawn., enum: ColorOrder}
      MH: Refresh the panel from right to left.

  VSCRSADD:
    like: base
    doc: Scrolls the image from the next frame on, until NORON or PTLON.
    source: section 6.2.19
    reset: [00h, 00h]
    only_when: not (partial and awake)

  IDMOFF: {like: base, source: section 6.2.20}
  IDMON: {like: base, source: section 6.2.21}

  COLMOD:
    like: base
    source: section 6.2.22
    reset: {default: [66h], software: kept}
    fields:
      DPI:
        doc: Format of video pixels. It is ignored while the RGB bus is not in use.
        enum: VideoFormat
        range: [0, 3, 5..6]
      DBI: {doc: Format of pixels sent with commands. RGB444 is described only for SPI., enum: BusFormat}
    errata:
      - readings:
          - Every DPI but 5 and 6 is reserved (section 6.2.22).
          - The half for a bus that is not in use is ignored (section 6.2.22).
        choice: 0 and 3 may be written too, while the RGB bus is not in use.
        reason: Drivers leave that half at 0, or repeat DBI in it.

  RAMWRC:
    like: base
    doc: Writes pixels from where the last write stopped. After a new window or direction, start with RAMWR.
    source: section 6.2.23

  TESL:
    address: 44h
    title: Set tear scan line
    doc: Pulses the TE pin when the scan reaches a line. The pin stays low in sleep.
    source: section 6.2.24
    layout:
      - 0000000 STS[8]
      - STS[7:0]
    reset: [00h, 00h]
    fields:
      STS: The line; 8 is the panel's first.
    sets: {tearing_on: 1}
    errata:
      - readings:
          - Gate N is line 8 + N, counting gates from 1 (section 6.2.24).
          - The examples put gate 1 at line 8 (section 6.2.24).
        choice: Line 8 is the first gate.
        reason: Three examples agree.

  WRDISBV:
    like: base
    source: section 6.2.26
    reset: [00h]
    errata:
      - readings:
          - The byte is DBV[7:0], and is written (section 6.2.26).
          - The diagram repeats bits 6 to 4 in place of 2 to 0, and the list draws a read strobe (sections 6.2.26 and 6.1).
        choice: DBV[7:0], written.
        reason: The default table, the flow chart and the PWM formula agree.
      - readings:
          - The backlight's duty is DBV / 255 (section 5.10.3).
          - The example gives 78.1 % for 200, which is DBV / 256 (section 5.10.3).
        choice: DBV / 255.
        reason: The example writes that divisor too, and the figure reaches 100 %.

  WRCTRLD: {like: base, source: section 6.2.27, layout: 00 BCTRL 0 DD BL 00, reset: [00h]}

formulas:
  pwm_duty:
    doc: The share of each period for which the backlight's pin is high, with BCTRL and BL set.
    source: section 5.10.3
    value: 100 * DBV / 255
    unit: "%"

rules:
  - require: VSP >= TFA and VSP < TFA + VSA
    when: scrolling
    severity: warning
    doc: The start line should lie in the scrolling area.
    source: section 6.2.19
