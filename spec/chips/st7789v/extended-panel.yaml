# Manufacturer's commands: the frame's timing, and how the chip is matched to its glass.

enums:
  Inversion:
    doc: The pattern in which the polarity of the pixels alternates.
    values: {Dot: 0, Column: 7}

units:
  Porch:
    1..127: 1 lines step 1 lines
  # The idle mode's formula counts these four times over.
  ShortPorch:
    0..15: step 4 lines
  # With the porches at their reset values.
  FrameRate:
    00h: 119 Hz
    01h: 111 Hz
    02h: 105 Hz
    03h: 99 Hz
    04h: 94 Hz
    05h: 90 Hz
    06h: 86 Hz
    07h: 82 Hz
    08h: 78 Hz
    09h: 75 Hz
    0Ah: 72 Hz
    0Bh: 69 Hz
    0Ch: 67 Hz
    0Dh: 64 Hz
    0Eh: 62 Hz
    0Fh: 60 Hz
    10h: 58 Hz
    11h: 57 Hz
    12h: 55 Hz
    13h: 53 Hz
    14h: 52 Hz
    15h: 50 Hz
    16h: 49 Hz
    17h: 48 Hz
    18h: 46 Hz
    19h: 45 Hz
    1Ah: 44 Hz
    1Bh: 43 Hz
    1Ch: 42 Hz
    1Dh: 41 Hz
    1Eh: 40 Hz
    1Fh: 39 Hz

commands:
  PORCTRL:
    address: B2h
    title: Porch setting
    doc: Sets the blank lines before and after each frame.
    source: sections 9.2.3 and 9.2.4
    layout:
      - 0 BPA[6:0]
      - 0 FPA[6:0]
      - 0000000 PSEN
      - BPB[3:0] FPB[3:0]
      - BPC[3:0] FPC[3:0]
    reset: [0Ch, 0Ch, 00h, 33h, 33h]
    fields:
      BPA: {doc: Back porch in normal mode., unit: Porch}
      FPA: {doc: Front porch in normal mode., unit: Porch}
      PSEN: Give idle and partial mode their own porches.
      BPB: {doc: Back porch in idle mode., unit: ShortPorch}
      FPB: {doc: Front porch in idle mode., unit: ShortPorch}
      BPC: {doc: Back porch in partial mode., unit: ShortPorch}
      FPC: {doc: Front porch in partial mode., unit: ShortPorch}
    rules:
      - require: BPB >= 1 and FPB >= 1 and BPC >= 1 and FPC >= 1
        when: PSEN == 1
        doc: The porches of idle and partial mode cannot be 0 while they are in use.
        source: section 9.2.3

  FRCTRL1:
    address: B3h
    title: Frame rate control 1
    doc: Sets the frame rate and the inversion of idle and partial mode.
    source: section 9.2.4
    layout:
      - 000 FRSEN 00 DIV[1:0]
      - NLB[2:0] RTNB[4:0]
      - NLC[2:0] RTNC[4:0]
    reset: [00h, 0Fh, 0Fh]
    fields:
      FRSEN: Use these rates. Otherwise both modes follow FRCTRL2.
      DIV: {doc: Divides the frame rate., enum: {By1: 0, By2: 1, By4: 2, By8: 3}}
      NLB: {doc: Inversion in idle mode., enum: Inversion}
      RTNB: {doc: "Frame rate in idle mode, with the porches at their reset values.", unit: FrameRate}
      NLC: {doc: Inversion in partial mode., enum: Inversion}
      RTNC: {doc: "Frame rate in partial mode, with the porches at their reset values.", unit: FrameRate}
    errata:
      - readings:
          - A note gives FPB and BPB seven bits (section 9.2.4).
          - The formula above it gives them four (section 9.2.4).
        choice: Four bits.
        reason: PORCTRL holds both in one byte.

  GTADJ:
    address: B8h
    title: Gate on timing adjustment
    doc: Sets when in a line its gate opens and closes.
    source: section 9.2.6
    layout:
      - "00101010"
      - "00101011"
      - 00 GTA[5:0]
      - GOFR[3:0] GOF[3:0]
    reset: [2Ah, 2Bh, 22h, 75h]
    fields:
      GTA:
        doc: When the gate opens. On the RGB interface it is 6 dot clocks, and 4 more for each step.
        unit: {0..63: 300 ns step 400 ns}
      GOFR:
        doc: When the gate closes on the RGB interface, unless HSYNC comes first.
        unit: {0..15: 512 clocks step -16 clocks}
      GOF: {doc: Closes the gate earlier., unit: {0..15: 0 ns step -400 ns}}
    errata:
      - readings:
          - The command list has a fifth parameter, with RLEN in bit 0 (section 9.2).
          - The description and its defaults have four (section 9.2.6).
        choice: Four parameters.
        reason: RLEN is explained nowhere, and version 1.2 revised this command (section 11).

  LCMCTRL:
    address: C0h
    title: LCM control
    doc: Matches the chip to its glass by reversing other commands' settings. XBGR, XMX and XMH are set after a reset.
    source: section 9.2.9
    layout: 0 XMY XBGR XINV XMX XMH XMV XGS
    reset: [2Ch]
    fields:
      XMY: Reverse MY in MADCTL.
      XBGR: Reverse RGB in MADCTL.
      XINV: Reverse the effect of INVON and INVOFF.
      XMX: Reverse MX in MADCTL.
      XMH: Reverse the order of the sources. It acts only on video that bypasses the frame memory.
      XMV: Reverse MV in MADCTL.
      XGS: Reverse GS in GATECTRL.
    errata:
      - readings:
          - The command list names the bits MX, MY, BGR, REV, SS, MH, MV and GS (section 9.2).
          - The description fixes bit 7 at 0 and has XMX in bit 3; its text calls XINV XREV (section 9.2.9).
        choice: The description's diagram.
        reason: Each of its bits is explained, and Linux's driver has XBGR, XMX and XMH in the same places.

  FRCTRL2:
    address: C6h
    title: Frame rate control in normal mode
    doc: Sets the frame rate and the inversion of normal mode.
    source: section 9.2.15
    layout: NLA[2:0] RTNA[4:0]
    reset: [0Fh]
    fields:
      NLA: {doc: Inversion in normal mode., enum: Inversion}
      RTNA: {doc: "Frame rate in normal mode, with the porches at their reset values.", unit: FrameRate}
    errata:
      - readings:
          - The formula, as printed, multiplies by the clocks in a line (sections 9.2.4 and 9.2.15).
          - The table's rates fall as lines get longer (sections 9.2.4 and 9.2.15).
        choice: The clock is divided by both the lines and their length.
        reason: Only that comes near the table.
      - readings:
          - The table gives 119 Hz for 00h and 60 Hz for 0Fh (section 9.2.15).
          - The formula gives 116.3 Hz and 59.3 Hz (section 9.2.15).
        choice: The field's unit is the table, and frame_rate is the formula.
        reason: They differ by under 3 %, and only the formula follows the porches.

  GATECTRL:
    address: E4h
    title: Gate control
    doc: Sets which gate lines are scanned, and in what order.
    source: section 9.2.27
    layout:
      - 00 NL[5:0]
      - 00 SCN[5:0]
      - 00010 SM 0 GS
    reset: [27h, 00h, 10h]
    fields:
      NL: {doc: How many lines are driven., unit: {00h..27h: 8 lines step 8 lines}}
      SCN: Where the scan starts; 0 is the first gate.
      SM: {doc: The order of the gates., enum: {Interlaced: 0, NonInterlaced: 1}}
      GS: Scan from gate 319 to gate 0.
    errata:
      - readings:
          - The command list has the third byte's fixed 1 in bit 5 (section 9.2).
          - The description has it in bit 4 (section 9.2.27).
        choice: Bit 4.
        reason: The byte resets to 10h.
      - readings:
          - SCN counts single gates, with 01h for gate 1 (section 9.2.27).
          - Its last code, 3Fh, is gate 319 (section 9.2.27).
        choice: It has no unit.
        reason: No even step fits both.
      - readings:
          - SM resets to 0, which is the interlaced scan (section 9.2.27).
          - The RGB and VSYNC interfaces have no interlaced scan (sections 8.9.5 and 8.10.2).
        choice: SM may hold either code on every interface.
        reason: Linux's driver uses the RGB interface and leaves SM at 0.

  EQCTRL:
    address: E9h
    title: Equalize time control
    doc: Sets how long the sources and gates are equalized, and the sources driven in advance.
    source: section 9.2.30
    layout:
      - 000 SEQ[4:0]
      - 000 SPRET[4:0]
      - 0000 GEQ[3:0]
    reset: [11h, 11h, 08h]
    fields:
      SEQ: {doc: Equalizing time of the sources., unit: {1..31: 400 ns step 400 ns}}
      SPRET: {doc: Pre-drive time of the sources., unit: {1..31: 400 ns step 400 ns}}
      GEQ: {doc: Equalizing time of the gates., unit: {0..15: step 400 ns}}

formulas:
  frame_rate:
    doc: Frames per second in normal mode.
    source: section 9.2.15
    inputs: {fosc: 10 MHz}
    value: fosc / ((320 + FPA + BPA) * (250 + 16 * RTNA))
    unit: Hz
  idle_frame_rate:
    doc: Frames per second in idle mode, before DIV. The datasheet gives the case with separate rates and porches.
    source: sections 9.2.3 and 9.2.4
    inputs: {fosc: 10 MHz}
    value: fosc / ((320 + if(PSEN, 4 * (FPB + BPB), FPA + BPA)) * (250 + 16 * if(FRSEN, RTNB, RTNA)))
    unit: Hz
  partial_frame_rate:
    doc: Frames per second in partial mode, before DIV. Its settings work as those of idle mode do.
    source: sections 9.2.3 and 9.2.4
    inputs: {fosc: 10 MHz}
    value: fosc / ((320 + if(PSEN, 4 * (FPC + BPC), FPA + BPA)) * (250 + 16 * if(FRSEN, RTNC, RTNA)))
    unit: Hz
