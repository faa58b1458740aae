# Extended commands: the panel's size, scan and drive timing.

commands:
  FRMCTR1:
    address: B1h
    title: Frame Rate Control 1
    doc: The frame rate in normal mode, when the display runs from the internal oscillator.
    source: section 5.3, command B1h
    lock: extended
    layout:
      - 000000 DIVA[1:0]
      - RTNA[7:0]
      - 00 FRSA[5:0]
    reset: [00h, 57h, 03h]
    fields:
      DIVA: {doc: Divider of the 18 MHz oscillator., enum: OscillatorDivider}
      RTNA: {doc: Length of a line in divided clocks., range: 60..255}
      FRSA: {doc: Divides the frame rate by this number plus one., range: 2..12}
    errata:
      - readings:
          - The hex column resets FRSA to 3 (section 5.3, command B1h).
          - The default table resets it to 20 (section 5.3, command B1h).
        choice: 3, though it is not certain.
        reason: 20 is not a legal code, and 3 gives the 60.14 Hz of the worked example.

  FRMCTR2:
    like: FRMCTR1
    rename: {DIVA: DIVB, RTNA: RTNB, FRSA: FRSB}
    address: B2h
    title: Frame Rate Control 2
    doc: The frame rate in idle mode, when the display runs from the internal oscillator.
    source: section 5.3, command B2h
    errata:
      - readings:
          - The hex column resets FRSB to 3 (section 5.3, command B2h).
          - The worked example and the default table have 20 (section 5.3, command B2h).
        choice: 3, though it is not certain.
        reason: 20 is not a legal code, and only 3 gives the example's 60.14 Hz.

  FRMCTR3:
    like: FRMCTR1
    rename: {DIVA: DIVC, RTNA: RTNC, FRSA: FRSC}
    address: B3h
    title: Frame Rate Control 3
    doc: The frame rate in partial mode, when the display runs from the internal oscillator.
    source: section 5.3, command B3h
    errata:
      - readings:
          - The hex column resets FRSC to 3 (section 5.3, command B3h).
          - The worked example and the default table have 20 (section 5.3, command B3h).
        choice: 3, though it is not certain.
        reason: 20 is not a legal code, and only 3 gives the example's 60.14 Hz.

  INVTR:
    address: B4h
    title: Display Inversion Control
    doc: The pattern in which the drive polarity alternates across the panel, for each display mode.
    source: section 5.3, command B4h
    lock: extended
    layout:
      - 0000 NLA[3:0]
      - 0000 NLB[3:0]
      - 0000 NLC[3:0]
    reset: [00h, 00h, 00h]
    fields:
      NLA: {doc: Pattern in normal mode., enum: InversionPattern}
      NLB: {doc: Pattern in idle mode., enum: InversionPattern}
      NLC: {doc: Pattern in partial mode with full colour., enum: InversionPattern}
    errata:
      - readings:
          - The feature list stops at 3-dot inversion (section 2).
          - Code 4 is 4-dot inversion (section 5.3, command B4h).
        choice: Code 4 is legal.
        reason: The description both lists and draws it.

  ETMOD:
    address: B7h
    title: Entry Mode Set
    doc: Deep standby, the frame memory's supply during sleep, and the low-voltage detector.
    source: section 5.3, command B7h
    lock: extended
    layout:
      - 000 PDR DSTB 11 LVD
    reset: [16h]
    resets: power_on
    resets_when: DSTB == 1
    fields:
      PDR:
        doc: The frame memory's supply during sleep.
        enum:
          PowerDown: {value: 0, doc: "Cut, so the picture is lost."}
          Retain: {value: 1, doc: Kept on.}
      DSTB: >-
        Enter deep standby, which unpowers the logic and the frame memory and loses the contents of both. Only a
        hardware reset or six low pulses on CSX end it.
      LVD: {doc: The low-voltage detector., enum: {Enabled: 0, Disabled: 1}}
    errata:
      - readings:
          - The hex column gives 10h, so PDR is 1 and bits 2 and 1 are 0 (section 5.3, command B7h).
          - >-
            The same row draws bits 2 and 1 as ones, and the default table has PDR = 0, which makes 06h (section 5.3,
            command B7h).
        choice: 16h, though it is not certain.
        reason: >-
          Both diagrams fix the two bits at 1. PDR follows the hex column, which revision V091 updated, and which
          agrees with the frame memory surviving sleep (section 5.2, command 10h).
      - readings:
          - The frame memory is unpowered when PDR is high (section 5.3, command B7h).
          - The same sentence, and the note below it, give that level as 0.
        choice: 0 cuts the supply.
        reason: The number is printed twice, and it fits a reset value of 1.

  PANELCTRL:
    address: B9h
    title: Panel Control
    doc: >-
      How the glass is wired and mounted. The first byte has the same bits as MADCTL, for the module's maker to set.
      Both bytes can be stored in NVM.
    source: section 5.3, command B9h
    lock: extended
    layout:
      - MY_Panel MX_Panel MV_Panel ML_Panel BGR_Panel MH_Panel SS_Panel GS_Panel
      - 000000 REV_Panel 0
    reset: [nvm 00h, nvm 00h]
    fields:
      MY_Panel: Reverse the order of rows when the host accesses the frame memory.
      MX_Panel: Reverse the order of columns when the host accesses the frame memory.
      MV_Panel: Exchange rows and columns when the host accesses the frame memory.
      ML_Panel: Reverse the vertical refresh.
      BGR_Panel: {doc: Order of the panel's colour filter., enum: {Rgb: 0, Bgr: 1}}
      MH_Panel: Reverse the horizontal refresh.
      SS_Panel: Scan the sources from S1440 down to S1.
      GS_Panel: Reverse the gate scan, if the panel's gate circuit allows it.
      REV_Panel:
        doc: The kind of liquid crystal.
        enum:
          NormallyWhite: {value: 0, doc: Black is driven at V0 and white at V255.}
          NormallyBlack: {value: 1, doc: Black is driven at V255 and white at V0.}

  PTCTRL1:
    address: F1h
    title: Panel Timing Control 1
    doc: Chopping and drive strength of the source amplifiers.
    source: section 5.3, command F1h
    lock: extended
    layout:
      - Chopper_opt 0 Chopper_sel[1:0] 100 Outsre
    reset: [A8h]
    fields:
      Chopper_opt: {doc: Whether the chopper counts frames or lines., enum: {Frames: 0, Lines: 1}}
      Chopper_sel: >-
        The chopper's period. Counting frames, 0 is off and 1 to 3 are that many frames. Counting lines, bit 0 picks
        one line or two, and bit 1 flips the polarity every frame or every second frame.
      Outsre: Double the drive of the source amplifiers.

  PTCTRL2:
    address: F2h
    title: Panel Timing Control 2
    doc: The phases that the source and gate outputs go through in each line.
    source: section 5.3, command F2h
    lock: extended
    layout:
      - 0 CRT[6:0]
      - 0 EQT[6:0]
      - 0 PCT[6:0]
      - Creqpc SDT[6:0]
      - GEQ1W[7:0]
      - GEQ2W[7:0]
    reset: [09h, 06h, 08h, 8Ah, 00h, 00h]
    fields:
      CRT: Internal clocks in the CR phase, in which the sources are tied to VDDA or VCL.
      EQT: {doc: "Internal clocks in the EQ phase, in which the sources are tied to ground.", range: 1..127}
      PCT: Internal clocks in the PC phase, in which the sources are tied to VCL or VDDA.
      Creqpc: Enable the CR, EQ and PC phases.
      SDT: Delay of the source output, in internal clocks.
      GEQ1W: {doc: Length of the gate modulation between VGL and AVDD., unit: {0..255: step 220 ns}}
      GEQ2W: {doc: Length of the gate modulation between VGH and AVDD., unit: {0..255: step 220 ns}}
    errata:
      - readings:
          - The hex column resets the first four bytes to 09h, 06h, 08h, 8Ah (section 5.3, command F2h).
          - The default table has 05h, 0Eh, 05h, 85h (section 5.3, command F2h).
        choice: The hex column, though it is not certain.
        reason: The command list has the same values, and revision V091 updated the defaults there (section 17).

  RSO:
    address: F7h
    title: Resolution Control
    doc: The panel's height. A change applies at once.
    source: section 5.3, command F7h
    lock: extended
    layout:
      - 00000 RSO[2:0]
    reset: [00h]
    fields:
      RSO:
        doc: The number of gate lines. The width is always 480 pixels.
        enum: {Lines864: 0, Lines854: 1, Lines800: 2, Lines640: 3}
    errata:
      - readings:
          - The feature list includes a height of 720 lines (section 2).
          - RSO has no code for it, and forbids the unlisted codes (section 5.3, command F7h).
        choice: There are four heights, without 720.
        reason: The default tables of CASET, PASET and VSCRDEF have the same four.

enums:
  OscillatorDivider:
    doc: What the internal oscillator's frequency is divided by.
    values: {By1: 0, By2: 1, By4: 2, By8: 3}
  InversionPattern:
    doc: How many dots in a column share a polarity.
    values:
      Column: {value: 0, doc: The whole column.}
      OneDot: 1
      TwoDot: 2
      ThreeDot: 3
      FourDot: 4

formulas:
  frame_rate:
    doc: Frames per second in normal mode. The datasheet's tables of rates assume 800 lines.
    source: section 5.3, command B1h
    inputs: {fosc: 18 MHz}
    value: fosc / (2 ** DIVA * (FRSA + 1) * RTNA * (panel_lines + max(60, VBP + VFP)))
    unit: Hz
  idle_frame_rate:
    doc: Frames per second in idle mode.
    source: section 5.3, command B2h
    inputs: {fosc: 18 MHz}
    value: fosc / (2 ** DIVB * (FRSB + 1) * RTNB * (panel_lines + max(60, VBP + VFP)))
    unit: Hz
  partial_frame_rate:
    doc: Frames per second in partial mode.
    source: section 5.3, command B3h
    inputs: {fosc: 18 MHz}
    value: fosc / (2 ** DIVC * (FRSC + 1) * RTNC * (panel_lines + max(60, VBP + VFP)))
    unit: Hz
