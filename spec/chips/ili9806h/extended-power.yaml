# Extended commands: charge pumps, reference voltages and VCOM.

commands:
  PWCTRL1:
    address: C0h
    title: Power Control 1
    doc: How the gate supplies are pumped. Smaller factors save power. VGH - VGL must stay below 32 V.
    source: section 5.3, command C0h
    lock: extended
    layout:
      - BH[1:0] 00 BL[1:0] 10
    reset: [0Ah]
    fields:
      BH:
        doc: The sum that makes VGH.
        enum:
          TwoAvddMinusAvee: {value: 0, also: [3], doc: 2 x AVDD - AVEE}
          AvddPlusVciMinusAvee: {value: 1, doc: AVDD + VCI - AVEE}
          AvddPlusVciMinusVcl: {value: 2, doc: AVDD + VCI - VCL}
      BL:
        doc: The sum that makes VGL.
        enum:
          TwoAveeMinusAvdd: {value: 0, doc: 2 x AVEE - AVDD}
          TwoAveeMinusVci: {value: 1, doc: 2 x AVEE - VCI}
          AveePlusVclMinusVci: {value: 2, doc: AVEE + VCL - VCI}
          AveeMinusAvdd: {value: 3, doc: AVEE - AVDD}
    errata:
      - readings:
          - The hex column gives 0Ah, so BL resets to 2 (section 5.3, command C0h).
          - The default table resets BL to 0 (section 5.3, command C0h).
        choice: 0Ah, though it is not certain.
        reason: The command list has the same value, and revision V091 updated the defaults there (section 17).
      - readings:
          - The command list draws bit 1 as 1 (section 5.1).
          - The description draws it as 0 (section 5.3, command C0h).
        choice: Fixed at 1.
        reason: Both rows print 0Ah.
      - readings:
          - BH has four codes, which suggests four voltages.
          - Codes 0 and 3 have the same sum (section 5.3, command C0h).
        choice: Code 3 means the same as code 0.
        reason: No other sum is given for either.

  PWCTRL2:
    address: C1h
    title: Power Control 2
    doc: The source supplies, the ends of both gamma ladders, and the regulated supplies of the panel's gate circuit.
    source: section 5.3, command C1h
    lock: extended
    layout:
      - 00 BG_ISC[1:0] BT[3:0]
      - VRH1[7:0]
      - VRH2[7:0]
      - VGSP[7:0]
      - VGSN[7:0]
      - VRGH[7:0]
      - 0000 VGL_REG[3:0]
      - 00000 EXT_CPK_SEL[1:0] EXB1T
    reset: [15h, 78h, 78h, 00h, 00h, 5Ah, 08h, 04h]
    fields:
      BG_ISC:
        doc: Bias current of the source amplifiers, relative to the nominal one.
        unit: {0..3: 0.5 x step 0.5 x}
      BT:
        doc: AVDD and AVEE as multiples of VCI.
        enum:
          Plus2Minus2: {value: 0, doc: "AVDD = 2 x VCI, AVEE = -2 x VCI"}
          Plus2Minus2p5: {value: 1, doc: "AVDD = 2 x VCI, AVEE = -2.5 x VCI"}
          Plus2Minus3: {value: 2, also: [3], doc: "AVDD = 2 x VCI, AVEE = -3 x VCI"}
          Plus2p5Minus2: {value: 4, doc: "AVDD = 2.5 x VCI, AVEE = -2 x VCI"}
          Plus2p5Minus2p5: {value: 5, doc: "AVDD = 2.5 x VCI, AVEE = -2.5 x VCI"}
          Plus2p5Minus3: {value: 6, also: [7], doc: "AVDD = 2.5 x VCI, AVEE = -3 x VCI"}
          Plus3Minus2: {value: 8, doc: "AVDD = 3 x VCI, AVEE = -2 x VCI"}
          Plus3Minus2p5: {value: 9, doc: "AVDD = 3 x VCI, AVEE = -2.5 x VCI"}
          Plus3Minus3: {value: 10, doc: "AVDD = 3 x VCI, AVEE = -3 x VCI"}
      VRH1:
        doc: VGMP, the far end of the positive gamma ladder. Keep it 0.3 V below AVDD.
        unit: {00h..FFh: 3 V step 12.5 mV}
      VRH2:
        doc: VGMN, the far end of the negative gamma ladder. Keep it 0.3 V above AVEE.
        unit: {00h..FFh: -3 V step -12.5 mV}
      VGSP:
        doc: The end of the positive gamma ladder that is nearer to ground.
        unit: {00h: 0 V, 01h..FFh: 0.3 V step 12.5 mV}
      VGSN:
        doc: The end of the negative gamma ladder that is nearer to ground.
        unit: {00h: 0 V, 01h..FFh: -0.3 V step -12.5 mV}
      VRGH:
        doc: The regulated positive supply of the panel's gate circuit.
        unit: {28h..78h: 7 V step 0.1 V, 79h..7Fh: 15 V}
      VGL_REG:
        doc: The regulated negative supply of the panel's gate circuit.
        unit: {0..15: -6 V step -0.5 V}
      EXT_CPK_SEL:
        doc: The pumping ratio that the EXTP and EXTN pins clock an external converter for. Set it before SLPOUT.
        enum: {Times1p5: 0, Times2: 1, Times3: 2}
      EXB1T:
        doc: The converter that makes AVDD and AVEE.
        enum: {Internal: 0, External: 1}
    errata:
      - readings:
          - The hex column resets bytes 2 to 6 to 78h, 78h, 00h, 00h, 5Ah (section 5.3, command C1h).
          - The default table has 90h, 90h, 90h, 90h, 00h (section 5.3, command C1h).
        choice: The hex column, though it is not certain.
        reason: The command list has the same values, and the table's 00h is not a legal VRGH.
      - readings:
          - The command list gives VGL_REG five bits and a reset of 10h (section 5.1); its last codes print as 1Eh, 1Fh.
          - The description and the default table give it four bits and a reset of 8 (section 5.3, command C1h).
        choice: Four bits, reset to 8. The last two codes are Eh and Fh.
        reason: Steps of 0.5 V from -6 V reach the table's last value, -13.5 V, at code Fh.
      - readings:
          - The feature list has VGL_REG from -7 V to -15 V (section 2).
          - Its codes run from 6 V to 13.5 V, most of them without a minus sign (section 5.3, command C1h).
        choice: From -6 V to -13.5 V.
        reason: Only the table ties voltages to codes, and the supply is a negative one.
      - readings:
          - The text writes BT[1:0] (section 5.3, command C1h).
          - The diagram has BT[3:0] (section 5.3, command C1h).
        choice: Four bits.
        reason: The table has eleven codes.

  PFCCTRL:
    address: C6h
    title: Pump Frequency Control
    doc: How fast each charge pump runs in normal mode. A faster pump holds its voltage better and draws more current.
    source: section 5.3, command C6h
    lock: extended
    layout:
      - 0 PCK1[2:0] 0 PCK2[2:0]
      - 0 PCK3[2:0] 0 PCK4[2:0]
    reset: [33h, 33h]
    fields:
      PCK1: {doc: Period of the AVDD pump., enum: PumpPeriod}
      PCK2: {doc: Period of the AVEE pump., enum: PumpPeriod}
      PCK3: {doc: Period of the VCL pump., enum: PumpPeriod}
      PCK4: {doc: Period of the VGH and VGL pumps., enum: PumpPeriod}

  VMCTRL:
    address: C7h
    title: VCOM Control
    doc: The common electrode's voltage for each direction of the gate scan. Both can be stored in NVM.
    source: section 5.3, command C7h
    lock: extended
    layout:
      - VCM1[7:0]
      - 0000000 VCM1[8]
      - VCM2[7:0]
      - 0000000 VCM2[8]
      - nVM1 000 nVM2 000
    reset: [nvm 69h, nvm 00h, nvm 8Fh, nvm 00h, nvm 00h]
    fields:
      VCM1: {doc: VCOM while GS is 0., unit: VcomVoltage}
      VCM2: {doc: VCOM while GS is 1., unit: VcomVoltage}
      nVM1: {doc: Where VCM1 comes from. Programming the NVM makes it Nvm., enum: VcomSource}
      nVM2: {doc: Where VCM2 comes from. Programming the NVM makes it Nvm., enum: VcomSource}
    errata:
      - readings:
          - The hex column resets VCM1 to 69h and nVM1 to 0 (section 5.3, command C7h).
          - The default table has 8Fh and 1 (section 5.3, command C7h).
        choice: The hex column, for a blank part, though it is not certain.
        reason: The command list has the same values, and nVM1 is said to become 1 only through programming.
      - readings:
          - Note 2 writes VCM1[7:0] and VCM2[7:0] (section 5.3, command C7h).
          - The diagram gives each nine bits.
        choice: Nine bits.
        reason: The table of codes runs to 131h.
      - readings:
          - Note 1 appears to keep VCOM 0.3 V above -4 V (section 5.3, command C7h).
          - The table of codes and the DC characteristics reach -4 V (section 5.3, command C7h; section 15.2).
        choice: Codes down to -4 V are legal, with a warning below -3.7 V.
        reason: The note's inequality sign is unreadable, so it counts as advice.

  CLAMPCTRL:
    address: D7h
    title: Clamp Control
    doc: Limits on the four pumped supplies. Each applies only while its enable bit is set.
    source: section 5.3, command D7h
    lock: extended
    layout:
      - VGH_CLPEN 00 VGH_CLP[4:0]
      - VGL_CLPEN 00 VGL_CLP[4:0]
      - AVDD_CLPEN AVDD_CLP[4:0] 00
      - AVEE_CLPEN AVEE_CLP[4:0] 11
    reset: [10h, 06h, B4h, BFh]
    fields:
      VGH_CLPEN: Clamp VGH.
      VGH_CLP: {doc: The limit of VGH., unit: {00h..16h: 7 V step 0.5 V}}
      VGL_CLPEN: Clamp VGL.
      VGL_CLP: {doc: The limit of VGL., unit: {00h..16h: -7 V step -0.5 V}}
      AVDD_CLPEN: Clamp AVDD.
      AVDD_CLP: {doc: The limit of AVDD., unit: {00h..14h: 6.5 V step -0.1 V}}
      AVEE_CLPEN: Clamp AVEE.
      AVEE_CLP: {doc: The limit of AVEE., unit: {00h..14h: -6.5 V step 0.1 V}}
    errata:
      - readings:
          - The hex column resets the first two bytes to 10h, 06h (section 5.3, command D7h).
          - The default table has 02h, 02h (section 5.3, command D7h).
        choice: The hex column, though it is not certain.
        reason: The command list has the same values, and revision V091 updated the defaults there (section 17).
      - readings:
          - The text has VGL_CLPEN enable the clamp of VGH (section 5.3, command D7h).
          - The table under it has it enable the clamp of VGL.
        choice: VGL.
        reason: VGH has an enable bit of its own.
      - readings:
          - VGL may operate down to -18 V (section 15.2), and VGL_CLP reaches that.
          - Its absolute maximum rating is -16 V (section 15.1).
        choice: Codes down to -18 V are legal, with a warning below -16 V.
        reason: The clamp only bounds the supply, but going past the rating may damage the chip.

enums:
  PumpPeriod:
    doc: The time of one cycle of a charge pump, in display lines.
    values:
      EightLines: 0
      FourLines: 1
      TwoLines: 2
      OneLine: 3
      HalfLine: 4
      QuarterLine: 5
      EighthLine: 6
      SixteenthLine: 7
  VcomSource:
    doc: Whether VCOM follows the register or the programmed value.
    values: {Register: 0, Nvm: 1}

units:
  VcomVoltage:
    000h: 0 V
    001h..131h: -0.2 V step -12.5 mV

rules:
  - require: value(VRH1) <= value(AVDD_CLP) - 0.3 V
    when: AVDD_CLPEN == 1 and EXB1T == 0
    severity: warning
    doc: VGMP needs 0.3 V of headroom below AVDD.
    source: section 5.3, command C1h
  - require: value(VRH2) >= value(AVEE_CLP) + 0.3 V
    when: AVEE_CLPEN == 1 and EXB1T == 0
    severity: warning
    doc: VGMN needs 0.3 V of headroom above AVEE.
    source: section 5.3, command C1h
  - require: value(VGH_CLP) - value(VGL_CLP) <= 25 V
    when: VGH_CLPEN == 1 and VGL_CLPEN == 1
    severity: warning
    doc: The gate supplies should be at most 25 V apart. Their absolute limit is 32 V.
    source: section 15.2
  - require: value(VGL_CLP) >= -16 V
    when: VGL_CLPEN == 1
    severity: warning
    doc: The absolute limit of VGL is -16 V.
    source: section 15.1
  - require: avdd <= 6.6 V
    when: awake and AVDD_CLPEN == 0 and EXB1T == 0
    severity: warning
    doc: The absolute limit of AVDD is 6.6 V, and its clamp is off.
    source: section 15.1
  - require: avee >= -6.6 V
    when: awake and AVEE_CLPEN == 0 and EXB1T == 0
    severity: warning
    doc: The absolute limit of AVEE is -6.6 V, and its clamp is off.
    source: section 15.1
  - require: vgh_unclamped >= 7 V and vgh_unclamped <= 18 V
    when: awake and VGH_CLPEN == 0
    severity: warning
    doc: VGH is rated from 7 to 18 V, and its clamp is off.
    source: section 15.2
  - require: vgl_unclamped <= -7 V and vgl_unclamped >= -16 V
    when: awake and VGL_CLPEN == 0
    severity: warning
    doc: VGL is rated from -7 to -16 V, and its clamp is off.
    source: section 15.1
  - require: value(VCM1) >= -3.7 V and value(VCM2) >= -3.7 V
    severity: warning
    doc: VCOM should stay 0.3 V above -4 V.
    source: section 5.3, command C7h

# Ideal levels, cut to their clamps. Loaded rails fall a little short.
formulas:
  avdd:
    doc: The positive supply of the sources.
    source: section 5.3, commands C1h and D7h
    inputs: {vci: 2.8 V, external_avdd: 5.2 V}
    value: >-
      if(EXB1T, external_avdd,
      if(AVDD_CLPEN, min((4 + floor(BT / 4)) * vci / 2, value(AVDD_CLP)), (4 + floor(BT / 4)) * vci / 2))
    unit: V
  avee:
    doc: The negative supply of the sources.
    source: section 5.3, commands C1h and D7h
    inputs: {vci: 2.8 V, external_avee: -5 V}
    value: >-
      if(EXB1T, external_avee,
      if(AVEE_CLPEN, max((-4 - min(BT % 4, 2)) * vci / 2, value(AVEE_CLP)), (-4 - min(BT % 4, 2)) * vci / 2))
    unit: V
  vgh_unclamped:
    doc: What the pump of VGH can reach. VCL is taken as -VCI.
    source: section 5.3, command C0h
    inputs: {vci: 2.8 V}
    value: avdd + if(BH == 1, vci - avee, if(BH == 2, 2 * vci, avdd - avee))
    unit: V
  vgl_unclamped:
    doc: What the pump of VGL can reach. VCL is taken as -VCI.
    source: section 5.3, command C0h
    inputs: {vci: 2.8 V}
    value: avee + if(PWCTRL1.BL < 2, avee, 0) - if(PWCTRL1.BL == 1, vci, if(PWCTRL1.BL == 2, 2 * vci, avdd))
    unit: V
  vgh:
    doc: The gates' high level.
    source: section 5.3, commands C0h and D7h
    value: if(VGH_CLPEN, min(vgh_unclamped, value(VGH_CLP)), vgh_unclamped)
    unit: V
  vgl:
    doc: The gates' low level.
    source: section 5.3, commands C0h and D7h
    value: if(VGL_CLPEN, max(vgl_unclamped, value(VGL_CLP)), vgl_unclamped)
    unit: V
