# Extended commands: the supplies and VCOM.

enums:
  SoftStart:
    doc: How long a charge pump starts gently.
    values: {ThreeFrames: 0, TwoFrames: 1, OneFrame: 2, Off: 3}
  StartFrame:
    doc: The frame in which a supply comes on.
    values: {First: 0, Second: 1, Third: 2, Fourth: 3}

commands:
  PWCTRL1:
    address: C0h
    title: Power Control 1
    doc: Sets GVDD, the reference of the grey levels and of VCOM.
    source: section 8.3.16
    layout: 00 VRH[5:0]
    reset: [21h]
    fields:
      VRH: {doc: GVDD., unit: {03h..3Fh: 3 V step 50 mV}}
    errata:
      - readings:
          - It resets to 26h (section 8.1).
          - It resets to 21h (section 8.3.16).
        choice: 21h.
        reason: The description gives it twice.
      - readings:
          - The codes reach 6 V (section 8.3.16).
          - GVDD is at most 5 V (section 18.2.1).
        choice: More than 5 V draws a warning.
        reason: The codes are defined, but beyond the rating.

  PWCTRL2:
    address: C1h
    title: Power Control 2
    doc: Sets the factors of the gate supplies' pumps. Smaller ones save power.
    source: section 8.3.17
    layout: 000 x 0 BT[2:0]
    reset: [10h]
    fields:
      BT:
        doc: VGH and -VGL as multiples of VCI. They hold while Power_control in PWCTRLB is 3.
        enum: {High7Low4: 0, High7Low3: 1, High6Low4: 2, High6Low3: 3}
    errata:
      - readings:
          - It resets to 00h, and bit 4 is don't-care (section 8.1).
          - It resets to 10h, although bit 4 is drawn as 0 (section 8.3.17).
        choice: 10h, with bit 4 don't-care.
        reason: A revision changed this default (section 19), and working drivers write the bit both ways.

  VMCTRL1:
    address: C5h
    title: VCOM Control 1
    doc: Sets the two levels between which VCOM alternates.
    source: section 8.3.18
    layout:
      - 0 VMH[6:0]
      - 0 VML[6:0]
    reset: [31h, 3Ch]
    fields:
      VMH: {doc: VCOMH., unit: {00h..7Fh: 2.7 V step 25 mV}}
      VML: {doc: VCOML., unit: {00h..64h: -2.5 V step 25 mV}}
    errata:
      - readings:
          - VCOM swings by at most 6 V, and VCOMH lies between 3 V and 0.2 V below DDVDH (section 2).
          - It swings by 4 to 5.5 V, and VCOMH lies between 2.5 and 5 V (section 18.2.1).
        choice: A swing above 6 V, or a VCOMH above 5 V, draws a warning.
        reason: The most common init code swings by 5.75 V.

  VMCTRL2:
    address: C7h
    title: VCOM Control 2
    doc: Shifts both levels of VCOM, to trim flicker.
    source: section 8.3.19
    layout: nVM VMF[6:0]
    reset: [C0h]
    fields:
      nVM: Take the offset from VMF, rather than from the NVM.
      VMF:
        doc: The offset.
        unit: {00h: 0 steps, 01h..7Fh: -63 steps step 1 steps}
    errata:
      - readings:
          - The text has nVM clear after power-on (section 8.3.19).
          - The tables have it set (sections 8.1 and 8.3.19).
        choice: It is set.
        reason: Three tables agree.
      - readings:
          - Codes 05h and 06h are both -58 (section 8.3.19).
          - Every other code from 01h on is one step from its neighbours.
        choice: 05h is -59.
        reason: That value is missing from the table.
      - readings:
          - The table is headed VMCTRL1, as C5h is (section 8.3.19).
          - The section is VCOM Control 2.
        choice: VMCTRL2.
        reason: Two commands cannot share a name.

  PWCTRLA:
    address: CBh
    title: Power control A
    doc: Sets the core and source supplies.
    source: section 8.4.1
    layout:
      - 00111001
      - 00101100
      - 00000000
      - 00110 REG_VD[2:0]
      - 00000 VBC[2:0]
    reset: [39h, 2Ch, 00h, 34h, 02h]
    fields:
      REG_VD: {doc: Vcore., unit: {0: 1.55 V, 1: 1.4 V, 2: 1.5 V, 3: 1.65 V, 4: 1.6 V, 5: 1.7 V}}
      VBC: {doc: DDVDH., unit: {0..6: 5.8 V step -100 mV}}

  PWCTRLB:
    address: CFh
    title: Power control B
    doc: Sets how hard VCOM is driven, and options of the supplies.
    source: section 8.4.2
    layout:
      - 00000000
      - 1 PCEQ DRV_ena Power_control[1:0] 001
      - DRV_vml[2:1] 1 DC_ena DRV_vml[0] DRV_vmh[2:0]
    reset: [00h, 81h, 30h]
    fields:
      PCEQ: Save power by precharging and equalising.
      DRV_ena: Drive VCOM harder.
      Power_control: 3 makes VGH and VGL follow BT. The other codes are not described.
      DRV_vml: The counterpart of DRV_vmh for VCOML. Its codes are not described.
      DC_ena: Open a discharge path, against static electricity.
      DRV_vmh: {doc: How long VCOMH is overdriven., unit: {0..7: 1 clocks step 1 clocks}}
    errata:
      - readings:
          - The parameters' rows give 00h, 81h, 30h (section 8.4.2).
          - The table of defaults gives 00h, A2h, F0h (section 8.4.2).
        choice: 00h, 81h, 30h.
        reason: A2h breaks the fixed bits, and the text also gives 30h.

  PWRSEQ:
    address: EDh
    title: Power on sequence control
    doc: Sets how the supplies start as the chip leaves sleep.
    source: section 8.4.6
    layout:
      - x 1 CP1_soft_start[1:0] x 1 CP23_soft_start[1:0]
      - x 0 En_vcl[1:0] x 0 En_ddvdh[1:0]
      - x 0 En_vgh[1:0] x 0 En_vgl[1:0]
      - DDVDH_ENH 0000001
    reset: [55h, 01h, 23h, 01h]
    fields:
      CP1_soft_start: {doc: Soft start of the first pump., enum: SoftStart}
      CP23_soft_start: {doc: Soft start of the second and third pumps., enum: SoftStart}
      En_vcl: {doc: When VCL starts., enum: StartFrame}
      En_ddvdh: {doc: When DDVDH starts., enum: StartFrame}
      En_vgh: {doc: When VGH starts., enum: StartFrame}
      En_vgl: {doc: When VGL starts., enum: StartFrame}
      DDVDH_ENH: Strengthen DDVDH. Only for modules with eight external capacitors.
    errata:
      - readings:
          - Soft-start code 1 lasts two frames (section 8.4.6).
          - The next row gives it one frame (section 8.4.6).
        choice: Code 2 lasts one frame.
        reason: That row stands where code 2 belongs.

  PUMPCTRL:
    address: F7h
    title: Pump ratio control
    doc: Sets the factor of the source supply's pump.
    source: section 8.4.8
    layout: xx Ratio[1:0] 0000
    reset: [10h]
    fields:
      Ratio: {doc: DDVDH as a multiple of VCI., enum: {Double: 2, Triple: 3}, range: 1..3}
    errata:
      - readings:
          - Ratio resets to 1 (section 8.4.8).
          - Code 1 is reserved (section 8.4.8).
        choice: It resets to 1, which may be written but has no name.
        reason: Both the row and the table of defaults give 10h.

rules:
  - require: value(VRH) <= 5 V
    severity: warning
    doc: GVDD is rated up to 5 V, which also keeps it the required 0.2 V below any setting of DDVDH.
    source: sections 8.3.16 and 18.2.1
  - require: value(VMH) <= 5 V
    severity: warning
    doc: VCOMH is rated up to 5 V.
    source: section 18.2.1
  - require: value(VMH) - value(VML) <= 6 V
    severity: warning
    doc: VCOM may swing by at most 6 V.
    source: section 2

formulas:
  ddvdh:
    doc: The source supply, which the pump's factor and VBC both limit. It must not pass 5.8 V.
    source: sections 8.3.17, 8.4.1 and 8.4.8
    inputs: {vci: 2.8 V}
    value: min(if(Ratio == 3, 3, 2) * vci, value(VBC))
    unit: V
  vgh:
    doc: The gates' high supply, without load and with Power_control at 3. It is rated from 10 to 18 V.
    source: sections 8.3.17 and 18.2.1
    inputs: {vci: 2.8 V}
    value: if(BT < 2, 7, 6) * vci
    unit: V
  vgl:
    doc: The gates' low supply, without load and with Power_control at 3. It is rated from -5 to -10 V.
    source: sections 8.3.17 and 18.2.1
    inputs: {vci: 2.8 V}
    value: (BT % 2 - 4) * vci
    unit: V
  gate_swing:
    doc: VGH less VGL, without load and with Power_control at 3. It must not pass 28 V.
    source: sections 8.3.17 and 18.1
    inputs: {vci: 2.8 V}
    value: (if(BT < 2, 7, 6) + 4 - BT % 2) * vci
    unit: V
  vcom_swing:
    doc: VCOMH less VCOML.
    source: section 8.3.18
    value: value(VMH) - value(VML)
    unit: V
