# Panel commands: frame rates and the polarity pattern.

units:
  LinePeriod:
    0..15: 40 clocks step 2 clocks
  Porch:
    1..63: step 1 lines

enums:
  Inversion:
    doc: Where the drive polarity alternates.
    values: {Dot: 0, Column: 1}

commands:
  FRMCTR1:
    address: B1h
    title: Frame rate control in normal mode
    doc: >-
      Sets the frame rate for full colour on the whole panel. It resets to 08h, 3Bh, 3Bh where GM is 01, and to 05h,
      3Ch, 3Ch where it is 11. TFT_eSPI leaves out the last byte for one module.
    source: section 10.2.1
    layout:
      - xxxx RTNA[3:0]
      - xx FPA[5:0]
      - xx BPA[5:0]
    min_rows: 2
    reset: [05h, 3Ah, 3Ah]
    fields:
      RTNA: {doc: Length of a line., unit: LinePeriod}
      FPA: {doc: Front porch., unit: Porch}
      BPA: {doc: Back porch., unit: Porch}

  FRMCTR2:
    like: FRMCTR1
    rename: {RTNA: RTNB, FPA: FPB, BPA: BPB}
    address: B2h
    title: Frame rate control in idle mode
    doc: Sets the frame rate for eight colours. Its reset values and its optional byte are as in FRMCTR1.
    source: section 10.2.2
    errata:
      - readings:
          - The formulas of FRMCTR2 and FRMCTR3 use RTNA (sections 10.2.2 and 10.2.3).
          - Each has line periods of its own, RTNB to RTND (section 10.2).
        choice: Each mode uses its own.
        reason: They would otherwise do nothing.

  FRMCTR3:
    address: B3h
    title: Frame rate control in partial mode
    doc: >-
      Sets the frame rate for full colour in partial mode, once for each value of NLC. Both halves' reset values follow
      GM as those of FRMCTR1 do. TFT_eSPI sends only four bytes for one module.
    source: section 10.2.3
    layout:
      - xxxx RTNC[3:0]
      - xx FPC[5:0]
      - xx BPC[5:0]
      - xxxx RTND[3:0]
      - xx FPD[5:0]
      - xx BPD[5:0]
    min_rows: 4
    reset: [05h, 3Ah, 3Ah, 05h, 3Ah, 3Ah]
    fields:
      RTNC: {doc: Length of a line with dot inversion., unit: LinePeriod}
      FPC: {doc: Front porch with dot inversion., unit: Porch}
      BPC: {doc: Back porch with dot inversion., unit: Porch}
      RTND: {doc: Length of a line with column inversion., unit: LinePeriod}
      FPD: {doc: Front porch with column inversion., unit: Porch}
      BPD: {doc: Back porch with column inversion., unit: Porch}

  INVCTR:
    address: B4h
    title: Display inversion control
    doc: Picks the polarity pattern of each mode. It does not invert colours; INVON does.
    source: section 10.2.4
    layout: 00000 NLA NLB NLC
    reset: [07h]
    fields:
      NLA: {doc: The pattern in normal mode., enum: Inversion}
      NLB: {doc: The pattern in idle mode., enum: Inversion}
      NLC: {doc: The pattern in partial mode with full colour., enum: Inversion}

formulas:
  frame_rate:
    doc: Frames per second in normal mode. The lines are those that GM selects.
    source: section 10.2.1
    inputs: {fosc: 850 kHz, lines: 162}
    value: fosc / ((RTNA * 2 + 40) * (lines + FPA + BPA + 2))
    unit: Hz
  idle_frame_rate:
    doc: Frames per second in idle mode.
    source: section 10.2.2
    inputs: {fosc: 850 kHz, lines: 162}
    value: fosc / ((RTNB * 2 + 40) * (lines + FPB + BPB + 2))
    unit: Hz
  partial_frame_rate:
    doc: Frames per second in partial mode with full colour.
    source: section 10.2.3
    inputs: {fosc: 850 kHz, lines: 162}
    value: fosc / ((if(NLC, RTND, RTNC) * 2 + 40) * (lines + if(NLC, FPD + BPD, FPC + BPC) + 2))
    unit: Hz
