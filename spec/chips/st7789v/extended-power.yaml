# Manufacturer's commands: the supplies of the gates and the sources.

units:
  Offset:
    00h..3Fh: -800 mV step 25 mV

enums:
  BoosterDivider:
    doc: What a booster's clock is divided by.
    values: {By2: 0, By3: 1, By4: 2, By6: 3}

commands:
  GCTRL:
    address: B7h
    title: Gate control
    doc: Sets the two supplies of the gates.
    source: section 9.2.5
    layout: 0 VGHS[2:0] 0 VGLS[2:0]
    reset: [35h]
    fields:
      VGHS:
        doc: VGH, which opens a gate.
        unit: {0: 12.2 V, 1: 12.54 V, 2: 12.89 V, 3: 13.26 V, 4: 13.65 V, 5: 14.06 V, 6: 14.5 V, 7: 14.97 V}
      VGLS:
        doc: VGL, which closes it.
        unit: {0: -7.16 V, 1: -7.67 V, 2: -8.23 V, 3: -8.87 V, 4: -9.6 V, 5: -10.43 V, 6: -11.38 V, 7: -12.5 V}
    errata:
      - readings:
          - The figure of the supplies gives VGHS and VGLS four bits (section 10.2).
          - The command gives them three (section 9.2.5).
        choice: Three bits.
        reason: Each table has eight voltages.

  VCOMS:
    address: BBh
    title: VCOM setting
    doc: Sets VCOM. The common electrode is grounded, so the sources' levels are raised by this much instead.
    source: sections 9.2.8 and 10.3
    layout: 00 VCOMS[5:0]
    reset: [20h]
    fields:
      VCOMS: {doc: The voltage., unit: {00h..3Fh: 100 mV step 25 mV}}

  VDVVRHEN:
    address: C2h
    title: VDV and VRH command enable
    doc: Chooses where VRH and VDV come from. Working drivers often leave out the second parameter.
    source: section 9.2.11
    layout:
      - 0000000 CMDEN
      - "11111111"
    min_rows: 1
    reset: [01h, FFh]
    fields:
      CMDEN: Take them from the commands VRHS and VDVS rather than from the NVM.

  VRHS:
    address: C3h
    title: VRH set
    doc: Sets the swing of the sources. It counts only while CMDEN is set.
    source: section 9.2.12
    layout: 00 VRHS[5:0]
    reset: [0Bh]
    fields:
      VRHS: {doc: "How far VAP and VAN lie from VCOM, before VDV.", unit: {00h..27h: 3.55 V step 50 mV}}

  VDVS:
    address: C4h
    title: VDV set
    doc: Moves the positive and the negative levels apart. It counts only while CMDEN is set.
    source: section 9.2.13
    layout: 00 VDVS[5:0]
    reset: [20h]
    fields:
      VDVS: {doc: Half is added to VAP and half taken from VAN., unit: Offset}

  VCMOFSET:
    address: C5h
    title: VCOM offset set
    doc: Trims VCOM for one module.
    source: sections 2 and 9.2.14
    layout: 00 VCMOFS[5:0]
    reset: [nvm 20h]
    fields:
      VCMOFS: {doc: What is added to VCOM., unit: Offset}

  PWCTRL1:
    address: D0h
    title: Power control 1
    doc: Sets the supplies of the source drivers. Some working drivers also send it with one parameter.
    source: section 9.2.20
    layout:
      - "10100100"
      - AVDD[1:0] AVCL[1:0] 00 VDS[1:0]
    min_rows: 1
    reset: [A4h, A1h]
    fields:
      AVDD: {doc: The positive analogue supply., unit: {0..2: 6.4 V step 200 mV}}
      AVCL: {doc: The negative analogue supply., unit: {0..3: -4.4 V step -200 mV}}
      VDS: {doc: "VDDS, for the sources' amplifiers.", unit: {0: 2.19 V, 1: 2.3 V, 2: 2.4 V, 3: 2.51 V}}

  VAPVANEN:
    address: D2h
    title: Enable VAP/VAN signal output
    doc: Brings VAP and VAN out to their pads.
    source: section 9.2.21
    layout: KEY[7:0]
    reset: [00h]
    fields:
      KEY: {doc: Whether they are brought out., enum: {Off: 00h, On: 4Ch}}
    errata:
      - readings:
          - The parameter is drawn as a fixed 4Ch (section 9.2.21).
          - It resets to 00h (section 9.2.21).
        choice: A field with those two codes.
        reason: That keeps both values.

  PWCTRL2:
    address: E8h
    title: Power control 2
    doc: Sets the clocks of the boosters.
    source: section 9.2.29
    layout: 10 SBCLK[1:0] 00 STP14CK[1:0]
    reset: [93h]
    fields:
      SBCLK: {doc: Clock of the sources' booster., enum: BoosterDivider}
      STP14CK: {doc: Clock of the booster for AVDD and AVCL., enum: BoosterDivider}

formulas:
  vcom:
    doc: VCOM with its offset. While VDV is 0 V, this is VBP and VBN, the bases of the grey levels.
    source: section 10.3
    value: value(VCOMS.VCOMS) + value(VCMOFS)
    unit: V
  vap:
    doc: VAP (GVDD), the top of the positive grey levels, while CMDEN is set.
    source: section 9.2.12
    value: value(VCOMS.VCOMS) + value(VCMOFS) + value(VRHS.VRHS) + value(VDVS.VDVS) / 2
    unit: V
  van:
    doc: VAN (GVCL), the bottom of the negative grey levels, while CMDEN is set.
    source: section 9.2.12
    value: value(VCOMS.VCOMS) + value(VCMOFS) - value(VRHS.VRHS) - value(VDVS.VDVS) / 2
    unit: V
  gate_swing:
    doc: VGH less VGL. No setting reaches its limit of 30 V.
    source: sections 7.1 and 9.2.5
    value: value(VGHS) - value(VGLS)
    unit: V

# Section 7.2 also gives inner ends, 4.45 V and -2.65 V, but those are only the lowest VRH at the default VCOM.
rules:
  - require: value(VCOMS.VCOMS) + value(VCMOFS) + value(VRHS.VRHS) + value(VDVS.VDVS) / 2 <= 6.4 V
    when: CMDEN == 1
    severity: warning
    doc: VAP is specified up to 6.4 V.
    source: sections 2 and 7.2
  - require: value(VCOMS.VCOMS) + value(VCMOFS) - value(VRHS.VRHS) - value(VDVS.VDVS) / 2 >= -4.6 V
    when: CMDEN == 1
    severity: warning
    doc: VAN is specified down to -4.6 V.
    source: sections 2 and 7.2
