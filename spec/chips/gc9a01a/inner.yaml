# Inner commands: their lock, the polarity pattern, two-line SPI and the supplies.

locks:
  inner:
    doc: The datasheet's Inter_command. The two keys must come with nothing between them, and hold until the next reset.
    source: sections 6.4.8 and 6.4.9
    consecutive: true
    unlock:
      - write: INTER_REGISTER_ENABLE1
      - write: INTER_REGISTER_ENABLE2

commands:
  INTER_REGISTER_ENABLE1:
    address: FEh
    title: Inter register enable 1
    doc: The first key of the inner commands.
    source: section 6.4.8

  INTER_REGISTER_ENABLE2:
    address: EFh
    title: Inter register enable 2
    doc: The second key of the inner commands.
    source: section 6.4.9

  FRAME_RATE:
    address: E8h
    title: Frame rate
    doc: Picks the polarity pattern. The RTN fields are only listed, and init code sends just the first byte.
    source: sections 6.4.1 and 6.1
    lock: inner
    layout:
      - DINV[3:0] RTN1[3:0]
      - RTN2[7:0]
    min_rows: 1
    reset: [14h, 40h]
    fields:
      DINV:
        doc: Where the drive polarity alternates.
        enum: {Column: 0, OneDot: 1, TwoDots: 2, FourDots: 3, EightDots: 4}
      RTN1: Not described.
      RTN2: Not described.
    errata:
      - readings:
          - It has two bytes, with DINV[2:0] under a 0, RTN1 and RTN2 (section 6.1).
          - It has one, with DINV[3:0] and four don't-care bits (section 6.4.1).
        choice: Four bits of DINV and both RTN fields, with the second byte optional.
        reason: That takes either form, and no legal DINV sets the top bit.
      - readings:
          - The first byte resets to 11h (section 6.1).
          - It resets to 14h (section 6.4.1).
        choice: 14h.
        reason: Init code also writes 4 to the low half.
      - readings:
          - The command is E8h (sections 6.1 and 6.4.1).
          - The list's bits spell A8h (section 6.1).
        choice: E8h.
        reason: The description's bits and both hex columns agree.

  SPI_2DATA_CONTROL:
    address: E9h
    title: SPI 2DATA control
    doc: Sends pixels on two data lines, SDA and DCX. Commands and parameters stay on one.
    source: sections 6.4.2 and 4.5.3
    lock: inner
    layout: xxxx 2DATA_EN 2DATA_MDT[2:0]
    reset: [00h]
    fields:
      2DATA_EN: Use both lines.
      2DATA_MDT:
        doc: The colours, and how much of a pixel each transfer holds.
        enum:
          Colors65k: {value: 0, doc: A whole pixel.}
          Colors262k: {value: 1, doc: A whole pixel.}
          Colors262kSplit: {value: 2, doc: Two thirds of a pixel.}
          Colors4M: {value: 4, doc: A whole pixel.}
          Colors4MSplit: {value: 6, doc: Two thirds of a pixel.}

  POWER_CONTROL1:
    address: C1h
    title: Power control 1
    doc: Picks the reference of the regulators.
    source: section 6.4.3
    lock: inner
    layout: xxxx 00 VCIRE 0
    reset: [00h]
    fields:
      VCIRE:
        doc: The reference.
        enum:
          Internal: {value: 0, doc: The chip's own 2.5 V.}
          External: {value: 1, doc: VCI.}
    errata:
      - readings:
          - The spare high bits of C1h, C3h, C4h and C9h are 0 (section 6.1).
          - They are don't-care (sections 6.4.3 to 6.4.6).
        choice: Don't-care, written as 0.
        reason: That satisfies both.

  POWER_CONTROL2:
    address: C3h
    title: Power control 2
    doc: Moves both ends of the positive gamma ladder, VREG1A and VREG1B.
    source: section 6.4.4
    lock: inner
    layout: x vreg1_vbp_d[6:0]
    reset: [3Ch]
    fields:
      vreg1_vbp_d: {doc: "VREG1B, the ladder's low end.", unit: {0..127: 300 mV step 20 mV}}

  POWER_CONTROL3:
    address: C4h
    title: Power control 3
    doc: Moves both ends of the negative gamma ladder, VREG2A and VREG2B.
    source: section 6.4.5
    lock: inner
    layout: x vreg1_vbn_d[6:0]
    reset: [3Ch]
    fields:
      vreg1_vbn_d: {doc: "VREG2B, the ladder's high end.", unit: {0..127: 300 mV step 20 mV}}

  POWER_CONTROL4:
    address: C9h
    title: Power control 4
    doc: Sets the span of both gamma ladders.
    source: section 6.4.6
    lock: inner
    layout: xx vrh[5:0]
    reset: [28h]
    fields:
      vrh: {doc: "VREG1A - VREG1B, and also VREG2B - VREG2A.", unit: {0..63: 3.7 V step 20 mV}}

  POWER_CONTROL7:
    address: A7h
    title: Power control 7
    doc: Sets the supply of the core.
    source: section 6.4.7
    lock: inner
    layout: 0100 vdd_ad[3:0]
    reset: [48h]
    fields:
      vdd_ad:
        doc: VCORE. The figure for code 5 is doubtful.
        unit:
          0: 1.483 V
          1: 1.545 V
          2: 1.590 V
          3: 1.638 V
          4: 1.714 V
          5: 1.279 V
          6: 1.859 V
          7: 1.925 V
          8: 1.994 V
          9: 2.109 V
          10: 2.193 V
          11: 2.286 V
          12: 2.385 V
          13: 1.713 V
          14: 1.713 V
          15: 1.713 V
    rules:
      - require: vdd_ad <= 8 or vdd_ad >= 13
        severity: warning
        doc: This passes 2 V, the absolute limit of the digital supply.
        source: section 7.1
    errata:
      - readings:
          - Code 5 gives 1.279 V (section 6.4.7).
          - The voltages otherwise rise up to code 12, which would put it between 1.714 and 1.859 V (section 6.4.7).
        choice: As printed. Avoid that code.
        reason: It looks like a misprint, but no other figure is given.

  CHARGE_PUMP_CONTROL:
    address: ECh
    title: Charge pump frequency control
    doc: Sets the clocks of the five pumps. It is listed but not described.
    source: section 6.1
    lock: inner
    layout:
      - x avdd_clk_ad[2:0] x avee_clk_ad[2:0]
      - xxxxx vcl_clk_ad[2:0]
      - vgh_clk_ad[3:0] vgl_clk_ad[3:0]
    reset: [33h, 02h, 88h]
    fields:
      avdd_clk_ad: The clock of the AVDD pump.
      avee_clk_ad: The clock of the AVEE pump.
      vcl_clk_ad: The clock of the VCL pump.
      vgh_clk_ad: The clock of the VGH pump.
      vgl_clk_ad: The clock of the VGL pump.

formulas:
  vreg1a:
    doc: The high end of the positive gamma ladder.
    source: section 6.4.4
    value: value(vreg1_vbp_d) + value(vrh)
    unit: V
  vreg2a:
    doc: The low end of the negative gamma ladder.
    source: section 6.4.5
    value: value(vreg1_vbn_d) - value(vrh)
    unit: V
