# Manufacturer commands: supplies, gamma references and VCOM.

commands:
  PWR1:
    address: C0h
    title: Power Control 1
    doc: Sets the supplies of the sources and the gates.
    source: section 9.3.9
    lock: command2
    layout:
      - AVDDS[1:0] AVCLS[1:0] 0000
      - 0 VGHS[2:0] 0 VGLS[2:0]
    reset: [80h, 25h]
    fields:
      AVDDS: {doc: "AVDD, the sources' positive supply.", unit: {0..3: 6.2 V step 0.2 V}}
      AVCLS: {doc: "AVCL, the sources' negative supply.", unit: {0..3: -4.4 V step -0.2 V}}
      VGHS:
        doc: VGH, the gates' high level.
        unit: {0: 12.541 V, 1: 12.889 V, 2: 13.257 V, 3: 13.647 V, 4: 14.061 V, 5: 14.5 V, 6: 14.968 V, 7: 15.467 V}
      VGLS:
        doc: VGL, the gates' low level.
        unit: {0: -7.158 V, 1: -7.667 V, 2: -8.235 V, 3: -8.875 V, 4: -9.6 V, 5: -10.429 V, 6: -11.385 V, 7: -12.5 V}
    errata:
      - readings:
          - The list has VGHS in bits 7 to 5 and VGLS in bits 3 to 1 (section 9.1).
          - The description has them in bits 6 to 4 and 2 to 0 (section 9.3.9).
        choice: The description.
        reason: The reset value 25h sets bit 0, which the list fixes at 0.

  PWR2:
    address: C1h
    title: Power Control 2
    doc: Sets the outer ends of the two gamma ladders.
    source: section 9.3.10
    lock: command2
    layout: 0 VRH[6:0]
    reset: [13h]
    fields:
      VRH:
        doc: How far VAP (GVDD) lies above the VCOM setting, and VAN (GVCL) below it.
        unit: {00h..27h: 3.55 V step 50 mV}
    errata:
      - readings:
          - The diagram, the list and the table of VAP give VRH seven bits (sections 9.1 and 9.3.10).
          - The table of VAN gives it six, and both tables stop at 3Fh (section 9.3.10). Section 11.6 gives it five.
        choice: Seven bits, with every code above 27h reserved.
        reason: The codes that have a voltage are the same with six bits or seven, and five cannot hold them.

  PWR3:
    address: C2h
    title: Power Control 3
    doc: Sets the drive currents of the source and gamma amplifiers.
    source: section 9.3.11
    lock: command2
    layout: 1010 SOP[1:0] GOP[1:0]
    fields:
      SOP: {doc: Current of the source amplifiers., enum: DriveCurrent}
      GOP: {doc: Current of the gamma amplifiers., enum: DriveCurrent}
    errata:
      - readings:
          - The list fixes the high four bits at 1010 (section 9.1).
          - The description leaves them blank (section 9.3.11).
        choice: Fixed at 1010.
        reason: TFT_eSPI and LovyanGFX send them so.

  VCMPCTL:
    address: C5h
    title: VCOM Control
    doc: Sets VCOM relative to the sources. The VCOM pin stays at ground, and both gamma ladders shift instead.
    source: sections 9.3.12, 7.2.2 and 11.6
    lock: command2
    layout: xx VCMP[5:0]
    reset: [1Ch]
    fields:
      VCMP: {doc: "The shift, before its offset.", unit: {0..63: 0.3 V step 25 mV}}
    errata:
      - readings:
          - VCOM with its offset stays below 1.875 V (section 9.3.12).
          - Code 63 is 1.875 V (section 9.3.12).
        choice: 1.875 V itself is allowed.
        reason: The table does not reserve the code.

  VCM_OFFSET:
    address: C6h
    title: VCOM Offset Register
    doc: Trims VCOM against flicker.
    source: section 9.3.13
    lock: command2
    layout: VMFSEL x VMF_REG[5:0]
    reset: [00h]
    fields:
      VMFSEL: {doc: Where the offset comes from., enum: {Nvm: 0, Register: 1}}
      VMF_REG: {doc: "The offset, in steps of VCMP.", signed: true, unit: VcomOffset}

enums:
  DriveCurrent:
    doc: The current of an amplifier.
    values: {NoOperation: 0, Low: 1, Medium: 2, High: 3}

units:
  VcomOffset: {-32..31: step 25 mV}

formulas:
  vcom:
    doc: The VCOM setting with its offset.
    source: sections 9.3.12 and 9.3.13
    value: value(VCMP) + if(VMFSEL, value(VMF_REG), value(VMF))
    unit: V
  vap:
    doc: The outer end of the positive gamma ladder (GVDD).
    source: section 9.3.10
    value: value(VCMP) + if(VMFSEL, value(VMF_REG), value(VMF)) + value(VRH)
    unit: V
  van:
    doc: The outer end of the negative gamma ladder (GVCL).
    source: section 9.3.10
    value: value(VCMP) + if(VMFSEL, value(VMF_REG), value(VMF)) - value(VRH)
    unit: V
  gate_swing:
    doc: VGH - VGL. No setting reaches its absolute limit of 30 V.
    source: sections 9.3.9 and 7.1
    value: value(VGHS) - value(VGLS)
    unit: V

rules:
  - require: value(VCMP) + if(VMFSEL, value(VMF_REG), value(VMF)) <= 1.875 V
    doc: VCOM with its offset must not pass 1.875 V.
    source: section 9.3.12
  - require: >-
      value(VCMP) + if(VMFSEL, value(VMF_REG), value(VMF)) + value(VRH) >= 4.45 V and
      value(VCMP) + if(VMFSEL, value(VMF_REG), value(VMF)) + value(VRH) <= 6.4 V
    when: awake
    severity: warning
    doc: VAP is specified from 4.45 to 6.4 V.
    source: sections 7.2.2 and 9.3.10
  - require: >-
      value(VRH) - value(VCMP) - if(VMFSEL, value(VMF_REG), value(VMF)) >= 2.65 V and
      value(VRH) - value(VCMP) - if(VMFSEL, value(VMF_REG), value(VMF)) <= 4.6 V
    when: awake
    severity: warning
    doc: VAN is specified from -4.6 to -2.65 V.
    source: sections 7.2.2 and 9.3.10
