# Extended commands: the frame rate, the scan and the timing of the drivers.

enums:
  Polarity:
    doc: How often the drive changes polarity.
    values: {Line: 0, Frame: 1}

units:
  ClockDivider:
    0: 1 x
    1: 2 x
    2: 4 x
    3: 8 x
  LineClocks:
    16..31: 16 clocks step 1 clocks
  GateStep:
    0..3: 0 units step 1 units

commands:
  FRMCTR1:
    address: B1h
    title: Frame Rate Control in normal mode
    doc: Sets the frame rate with the whole panel in full colour. It resets to 70 Hz.
    source: section 8.3.2
    layout:
      - 000000 DIVA[1:0]
      - 000 RTNA[4:0]
    reset: [00h, 1Bh]
    fields:
      DIVA: {doc: What the oscillator is divided by., unit: ClockDivider}
      RTNA: {doc: Length of a line., unit: LineClocks}
    errata:
      - readings:
          - The tables of rates give code 1Dh twice, for 65 Hz and 63 Hz (sections 8.3.2 to 8.3.4).
          - The formula gives 63 Hz for 1Eh.
        choice: The formula.
        reason: The second row stands where 1Eh belongs.

  FRMCTR2:
    like: FRMCTR1
    address: B2h
    rename: {DIVA: DIVB, RTNA: RTNB}
    title: Frame Rate Control in idle mode
    doc: Sets the frame rate with eight colours.
    source: section 8.3.3

  FRMCTR3:
    like: FRMCTR1
    address: B3h
    rename: {DIVA: DIVC, RTNA: RTNC}
    title: Frame Rate Control in partial mode
    doc: Sets the frame rate with a partial area in full colour.
    source: section 8.3.4

  INVTR:
    address: B4h
    title: Display Inversion Control
    doc: Sets how the drive alternates in each mode. It does not change the colours.
    source: section 8.3.5
    layout: 00000 NLA NLB NLC
    reset: [02h]
    fields:
      NLA: {doc: In normal mode., enum: Polarity}
      NLB: {doc: In idle mode., enum: Polarity}
      NLC: {doc: In partial mode with full colour., enum: Polarity}

  DISCTRL:
    address: B6h
    title: Display Function Control
    doc: >-
      Matches the scan to the glass, and sets how the lines outside a partial area are driven. Working drivers often
      send only the first two or three parameters.
    source: section 8.3.7
    layout:
      - 0000 PTG[1:0] PT[1:0]
      - REV GS SS SM ISC[3:0]
      - 00 NL[5:0]
      - 00 PCDIV[5:0]
    min_rows: 2
    reset: [0Ah, 82h, 27h, unknown]
    fields:
      PTG: {doc: How the gates of blank lines are scanned., enum: {Normal: 0, Interval: 2}}
      PT:
        doc: What the sources put on blank lines.
        enum:
          V63: {value: 0, doc: V63 in the positive phase and V0 in the negative.}
          V0: {value: 1, doc: V0 in the positive phase and V63 in the negative.}
          Ground: {value: 2, doc: Sources and VCOM are grounded.}
          Floating: {value: 3, doc: The sources float and VCOM is grounded.}
      REV: {doc: The kind of liquid crystal., enum: {NormallyBlack: 0, NormallyWhite: 1}}
      GS: Scan the gates from G320 to G1.
      SS: Shift the sources from S720 to S1.
      SM: Scan the odd and the even gates in two runs, rather than in turn.
      ISC: {doc: Time between scans of blank lines when PTG is Interval., unit: {0..15: 1 frames step 2 frames}}
      NL:
        doc: Lines driven, at least as many as the glass has. The memory's addresses do not change.
        unit: {01h..27h: 16 lines step 8 lines}
      PCDIV: Half of what DOTCLK is divided by to time the panel, less one.
    errata:
      - readings:
          - The text has ISC reach 29 frames (section 8.3.7).
          - Its table reaches 31 (section 8.3.7).
        choice: 31 frames.
        reason: The table lists all 16 codes.
      - readings:
          - The table of PTG refers to PT[2:0], and the text of GS to NL[4:0] (section 8.3.7).
          - The diagram and the fields' own tables have two bits and six (section 8.3.7).
        choice: Two bits and six.
        reason: PT has no room for a third, and 320 lines need the sixth.
      - readings:
          - PCDIV counts the DOTCLK periods in half a period of the divided clock (section 7.2.1).
          - The formula and the worked example count one more (sections 7.2.1 and 8.3.7).
        choice: One more.
        reason: The example divides by 10 with a PCDIV of 4.

  ETMOD:
    address: B7h
    title: Entry Mode Set
    doc: Overrides the gate outputs, and switches the detection of a failing supply.
    source: section 8.3.8
    layout: 00000 GON DTE GAS
    reset: [06h]
    fields:
      GON: When clear, every gate is held at VGH.
      DTE: When clear while GON is set, every gate is held at VGL.
      GAS: Turn low-voltage detection off.
    errata:
      - readings:
          - It resets to 07h (section 8.1).
          - It resets to 06h (section 8.3.8).
        choice: 06h.
        reason: The description gives it twice.

  DTCTRLA:
    address: E8h
    title: Driver timing control A
    doc: Trims the drivers' timing while the oscillator times the panel.
    source: section 8.4.3
    layout:
      - 1000010 NOW
      - 000 EQ 000 CR
      - 011110 PC[1:0]
    reset: [84h, 11h, 7Ah]
    fields:
      NOW: Lengthen the gap between two gates by one unit.
      EQ: Give equalising its usual time, rather than one unit less.
      CR: Give the CR phase its usual time, rather than one unit less.
      PC: {doc: "Precharge time, against the usual.", unit: {0..2: -2 units step 1 units}}
    errata:
      - readings:
          - The tables of E8h, E9h, EAh, EDh, F2h and F7h are headed F6h (sections 8.4.3 to 8.4.8).
          - The binary codes of CBh and F7h spell F6h too (sections 8.4.1 and 8.4.8).
          - The section titles give each its own address.
        choice: The section titles.
        reason: F6h is IFCTL.

  DTCTRLA_EXT:
    like: DTCTRLA
    address: E9h
    rename: {NOW: NOWE, EQ: EQE, CR: CRE, PC: PCE}
    title: Driver timing control A, external clock
    doc: Trims the drivers' timing while an external clock times the panel.
    source: section 8.4.4
    errata:
      - readings:
          - Its table gives E8h (section 8.4.4).
          - Its title gives E9h (section 8.4.4).
        choice: E9h.
        reason: The revision history adds a command at E9h (section 19).

  DTCTRLB:
    address: EAh
    title: Driver timing control B
    doc: Times the four steps in which a gate changes level.
    source: section 8.4.5
    layout:
      - VG_SW_T4[1:0] VG_SW_T3[1:0] VG_SW_T2[1:0] VG_SW_T1[1:0]
      - xxxxxx 00
    reset: [66h, 00h]
    fields:
      VG_SW_T4: {doc: "The fourth step, to ground.", unit: GateStep}
      VG_SW_T3: {doc: "The third step, to DDVDH.", unit: GateStep}
      VG_SW_T2: {doc: "The second step, to DDVDH.", unit: GateStep}
      VG_SW_T1: {doc: "The first step, to ground.", unit: GateStep}

formulas:
  frame_rate:
    doc: Frames per second in normal mode, on the chip's own oscillator.
    source: sections 7.2.1 and 8.3.2
    inputs: {fosc: 615 kHz}
    value: fosc / (RTNA * 2 ** DIVA * (8 * (NL + 1) + VBP + VFP))
    unit: Hz
  idle_frame_rate:
    doc: Frames per second in idle mode.
    source: section 8.3.3
    inputs: {fosc: 615 kHz}
    value: fosc / (RTNB * 2 ** DIVB * (8 * (NL + 1) + VBP + VFP))
    unit: Hz
  partial_frame_rate:
    doc: Frames per second in partial mode.
    source: section 8.3.4
    inputs: {fosc: 615 kHz}
    value: fosc / (RTNC * 2 ** DIVC * (8 * (NL + 1) + VBP + VFP))
    unit: Hz
