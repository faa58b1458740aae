# Panel commands: supplies, amplifiers, boosters and VCOM.

enums:
  AmplifierCurrent:
    doc: The bias of a source amplifier.
    values: {Off: 0, Small: 1, MediumLow: 2, Medium: 3, MediumHigh: 4, Large: 5}
  BoosterClock:
    doc: What BCLK is divided by.
    values: {Div1: 0, Div3: 1, Div2: 2, Div4: 3}
  SecondBoosterClock:
    doc: What BCLK is divided by, in bits 7 and 6, whose codes differ from the rest.
    values: {Div3: 0, Div1: 1, Div4: 2, Div2: 3}

commands:
  PWCTR1:
    address: C0h
    title: Power control 1
    doc: Sets the analogue supply and the ends of both gamma ladders.
    source: section 10.2.5
    layout:
      - AVDD[2:0] VRHP[4:0]
      - 000 VRHN[4:0]
      - MODE[1:0] 0001 VRHN[5] VRHP[5]
    reset: [A8h, 08h, 84h]
    fields:
      AVDD: {doc: The analogue supply., unit: {0..7: 4.5 V step 100 mV}}
      VRHP:
        doc: GVDD, the top of the positive ladder.
        unit:
          00h..1Fh: 4.7 V step -50 mV
          20h..25h: 5 V step -50 mV
      VRHN:
        doc: GVCL, the bottom of the negative ladder.
        unit:
          00h..1Fh: -4.7 V step 50 mV
          20h..25h: -5 V step 50 mV
      MODE:
        doc: The booster's factor. The other two codes are for the maker's tests.
        enum: {Double: 0, Auto: 2}
    errata:
      - readings:
          - The last two bits of the third byte are 0 (section 10.2).
          - They are bit 5 of VRHN and of VRHP (section 10.2.5).
        choice: Bit 5 of each field.
        reason: The voltage tables have columns for them.
      - readings:
          - GVDD reaches 5 V (sections 2 and 10.2.5).
          - It reaches 4.7 V (section 7.2).
        choice: 5 V.
        reason: The lower figure fits the command list, which lacks bit 5.

  PWCTR2:
    address: C1h
    title: Power control 2
    doc: Sets the gate supplies. Each may be off by up to 1 V.
    source: section 10.2.6
    layout: VGH25[1:0] xx VGLSEL[1:0] VGHBT[1:0]
    reset: [C0h]
    fields:
      VGH25: {doc: A voltage that two of the sums for VGH add., unit: {0..3: 2.1 V step 100 mV}}
      VGLSEL: {doc: "VGL, the gates' low level.", unit: {0: -7.5 V, 1: -10 V, 2: -12.5 V, 3: -13 V}}
      VGHBT:
        doc: The sum that makes VGH. Code 3 is for the maker's tests.
        enum:
          TwoAvddPlusVgh25: {value: 0, doc: 2 x AVDD + VGH25 - 0.5 V}
          ThreeAvdd: {value: 1, doc: 3 x AVDD - 0.5 V}
          ThreeAvddPlusVgh25: {value: 2, doc: 3 x AVDD + VGH25 - 0.5 V}
    errata:
      - readings:
          - VGH - VGL may be 32 V (section 10.2.6).
          - Its absolute limit is 30 V, and its working range ends at 29 V (sections 7.1 and 7.2).
        choice: An error above 30 V, and a warning above 29 V.
        reason: The lower figures satisfy all three.
      - readings:
          - VGH runs from 10 to 15 V (section 2).
          - It runs from 11 to 16 V, and VGH - VGL is at least 18.5 V (section 7.2).
        choice: A warning outside 10 to 16 V, and no lower limit on VGH - VGL.
        reason: Each voltage in between is allowed by one of them, and only a VGH under 11 V can miss 18.5 V.

  PWCTR3:
    address: C2h
    title: Power control 3
    doc: >-
      Sets the amplifiers' currents and the boosters' clocks in normal mode. The datasheet draws the five dividers as one
      field of ten bits, and each is named here by its two.
    source: section 10.2.7
    layout:
      - DCA98[1:0] SAPA[2:0] APA[2:0]
      - DCA76[1:0] DCA54[1:0] DCA32[1:0] DCA10[1:0]
    reset: [0Ah, 00h]
    fields:
      SAPA: {doc: The SAP bias current., enum: AmplifierCurrent}
      APA: {doc: The AP bias current., enum: AmplifierCurrent}
      DCA98: {doc: The first booster clock., enum: BoosterClock}
      DCA76: {doc: The second booster clock., enum: SecondBoosterClock}
      DCA54: {doc: The third booster clock., enum: BoosterClock}
      DCA32: {doc: The fourth booster clock., enum: BoosterClock}
      DCA10: {doc: The fifth booster clock., enum: BoosterClock}

  PWCTR4:
    like: PWCTR3
    rename: {DCA: DCB, SAPA: SAPB, APA: APB}
    address: C3h
    title: Power control 4
    doc: The settings of PWCTR3, for idle mode.
    source: section 10.2.8
    reset: [8Ah, 26h]

  PWCTR5:
    like: PWCTR3
    rename: {DCA: DCC, SAPA: SAPC, APA: APC}
    address: C4h
    title: Power control 5
    doc: The settings of PWCTR3, for partial mode with full colour.
    source: section 10.2.9
    reset: [8Ah, EEh]

  VMCTR1:
    address: C5h
    title: VCOM control 1
    doc: Sets the voltage of the common electrode.
    source: section 10.2.10
    layout: xx VCOMS[5:0]
    reset: [05h]
    fields:
      VCOMS: {doc: VCOM before its offset., unit: {0..63: -425 mV step -25 mV}}

  VMOFCTR:
    address: C7h
    title: VCOM offset control
    doc: Trims VCOM against flicker. Set VMF_EN in NVFCTR1 first.
    source: sections 10.2.11 and 9.17
    layout: xxx VMF[4:0]
    reset: [nvm 10h]
    only_when: VMF_EN
    fields:
      VMF: {doc: The offset from VCOMS., unit: {0..31: 400 mV step -25 mV}}
    errata:
      - readings:
          - The NVM has seven bits for the offset (section 2).
          - The command has five (section 10.2.11).
        choice: Five bits.
        reason: The list, the diagram and the table of levels agree.

  GCV:
    address: FCh
    title: Gate pump clock frequency variable
    doc: Lets the chip adapt the gate pump's clock to save power.
    source: section 10.2.19
    layout: GCV_Enable[1:0] 0 Clk_Variable[1:0] x 00
    reset: [80h]
    fields:
      GCV_Enable:
        doc: Whether the clock adapts. It resets to 2, which has no stated meaning.
        enum: {Off: 0, On: 3}
        range: [0, 2..3]
      Clk_Variable:
        doc: How much power is saved.
        enum: {Small: 0, Medium: 1, High: 2, Large: 3}
    errata:
      - readings:
          - The command is FCh (sections 10.2 and 10.2.19).
          - Its bits spell D8h in the list and D9h in the description.
        choice: FCh.
        reason: The heading and both hex columns agree, and D9h is NVFCTR1.
      - readings:
          - It resets to 80h, so GCV_Enable is 2 (section 10.2.19).
          - That code is reserved (section 10.2.19).
        choice: 2 may be written.
        reason: The reset value has to be usable.
      - readings:
          - Its parameter is written (section 10.2).
          - The description draws a read strobe for it (section 10.2.19).
        choice: It is written.
        reason: It is a setting, and that row repeats the one of NVFCTR1.

formulas:
  vgh:
    doc: The gates' high level.
    source: section 10.2.6
    value: if(VGHBT == 0, 2, 3) * value(AVDD) + (VGHBT != 1) * value(VGH25) - 0.5 V
    unit: V
  gate_swing:
    doc: VGH - VGL.
    source: section 10.2.6
    value: if(VGHBT == 0, 2, 3) * value(AVDD) + (VGHBT != 1) * value(VGH25) - 0.5 V - value(VGLSEL)
    unit: V

rules:
  - require: if(VGHBT == 0, 2, 3) * value(AVDD) + (VGHBT != 1) * value(VGH25) - 0.5 V - value(VGLSEL) <= 30 V
    doc: VGH - VGL above 30 V can damage the chip.
    source: section 7.1
  - require: if(VGHBT == 0, 2, 3) * value(AVDD) + (VGHBT != 1) * value(VGH25) - 0.5 V - value(VGLSEL) <= 29 V
    severity: warning
    doc: VGH - VGL should not pass 29 V.
    source: section 7.2
  - require: abs(if(VGHBT == 0, 2, 3) * value(AVDD) + (VGHBT != 1) * value(VGH25) - 0.5 V - 13 V) <= 3 V
    severity: warning
    doc: VGH should be from 10 to 16 V.
    source: sections 2 and 7.2
