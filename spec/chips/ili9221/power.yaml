# The oscillator, the step-up circuits and the voltages that they make.
commands:
  START_OSCILLATION:
    address: 00h
    title: Start oscillation
    doc: Starts or stops the oscillator. It is accepted in sleep and standby.
    source: section 8.2.3
    layout: xxxxxxxxxxxxxxx OSC
    fields:
      OSC: Run the oscillator.
    errata:
      - readings:
          - Bit 0 is a fixed 1 (section 8.2.3).
          - It is OSC, and 0 stops the oscillator (sections 8.2 and 8.2.3).
        choice: It is OSC.
        reason: The text explains both values.
  POWER_CONTROL_1:
    address: 10h
    title: Power control 1
    doc: Sets the amplifier currents and the gate voltages, and enters or leaves sleep and standby.
    source: section 8.2.13
    layout: 0 SAP[2:0] 0 BT[2:0] 0 AP[2:0] 0 DK SLP STB
    fields:
      SAP:
        doc: Current of the source amplifiers, relative to code 4; 0 halts them. More gives a better image.
        unit: {0: 0 x, 2: 0.62 x, 3: 0.71 x, 4: 1 x, 5: 1.25 x, 6: 1.43 x}
      BT:
        doc: VGH and VGL, as multiples of VCI1.
        enum:
          Plus6Minus5: 0
          Plus6Minus4: 1
          Plus6Minus3: 2
          Plus5Minus5: 3
          Plus5Minus4: 4
          Plus5Minus3: 5
          Plus4Minus4: 6
          Plus4Minus3: {value: 7, doc: The only one that needs no capacitor on C22A and C22B.}
      AP:
        doc: Current of the supply amplifiers, relative to code 4; 0 stops them and the step-up circuits.
        unit: {0: 0 x, 2..6: 0.5 x step 0.25 x}
      DK: Turn off step-up circuit 1, which makes DDVDH.
      SLP: Sleep. The display stops, the oscillator runs on, and only waking and START_OSCILLATION are accepted.
      STB: Stand by. As in sleep, but the oscillator stops too, and the registers and GRAM may be lost.
    sets: {awake: not (SLP or STB)}
    errata:
      - readings:
          - Bit 13 is called SAP (section 8.2.13).
          - SAP has three bits (section 8.2.13).
        choice: Bit 13 is SAP[1].
        reason: It lies between SAP2 and SAP0.
      - readings:
          - DDVDH may reach 5.5 V (sections 4 and 8.2.13).
          - It may reach 6 V (section 15.2).
        choice: 5.5 V.
        reason: The lower limit satisfies both.
      - readings:
          - SAP = 1 is not allowed (section 8.2.13).
          - The supply current is measured with it (section 15.2).
        choice: It is reserved.
        reason: The register's own table gives it no current.
  POWER_CONTROL_2:
    address: 11h
    title: Power control 2
    doc: Sets the reference voltage and the clocks of the step-up circuits.
    source: section 8.2.14
    only_when: awake
    layout: 00000 DC1[2:0] 0 DC0[2:0] 0 VC[2:0]
    fields:
      DC1: {doc: Divides the oscillator for circuit 2., enum: {By16: 0, By32: 1, By64: 2, By128: 3, By256: 4}}
      DC0: {doc: Divides the oscillator for circuit 1., enum: {By8: 0, By16: 1, By32: 2, By64: 3, By128: 4}}
      VC:
        doc: REGP and VCI1, as a fraction of Vci.
        unit: {0: 1 x, 1: 0.92 x, 2: 0.87 x, 3: 0.83 x, 4: 0.76 x, 5: 0.73 x}
    rules:
      - {require: DC0 <= DC1 + 1, doc: Circuit 1 must run at least as fast as circuit 2., source: section 8.2.14}
  POWER_CONTROL_3:
    address: 12h
    title: Power control 3
    doc: Switches VGL, and sets VGAM1OUT, from which the grey levels and VCOM are made.
    source: section 8.2.15
    only_when: awake
    layout: 00000000000 PON VRH[3:0]
    fields:
      PON: Turn on VGL.
      VRH:
        doc: VGAM1OUT, as a multiple of REGP. Codes 7 and 15 halt it.
        range: 0..15
        unit:
          0: 1.33 x
          1..4: 1.45 x step 0.1 x
          5..6: 1.8 x step 0.05 x
          8: 1.9 x
          9..12: 2.175 x step 0.15 x
          13..14: 2.7 x step 0.075 x
  POWER_CONTROL_4:
    address: 13h
    title: Power control 4
    doc: Sets the high level and the swing of VCOM.
    source: section 8.2.16
    only_when: awake
    layout: 00 VCOMG VDV[4:0] 000 VCM[4:0]
    fields:
      VCOMG: Let VCOML go negative; otherwise it is grounded. Set PON first.
      VDV:
        doc: Swing of VCOM, as a multiple of VGAM1OUT. Ignored unless VCOMG is set.
        unit: {0..14: 0.6 x step 0.03 x, 16..22: 1.05 x step 0.03 x}
      VCM:
        doc: VCOMH, as a fraction of VGAM1OUT. Codes 15 and 31 leave it to a resistor on VCOMR.
        range: 0..31
        unit: {0..14: 0.4 x step 0.02 x, 16..30: 0.7 x step 0.02 x}
    errata:
      - readings:
          - Code 15 gives 0.62 for VCM and 0.93 for VDV (section 8.2.16).
          - Code 15 picks the resistor for VCM and is not allowed for VDV (section 8.2.16).
        choice: The first of these rows is code 11.
        reason: It lies between codes 10 and 12.
      - readings:
          - VCOMH may reach VGH - 0.5 V (section 8.2.16).
          - It is at most 0.98 of VGAM1OUT (section 8.2.16), which stays 0.5 V under DDVDH (section 4).
        choice: Only the lower limit of 3 V matters.
        reason: No code comes near VGH; DDVDH was probably meant.
  UNLISTED_56:
    address: 56h
    in_datasheet: false
    title: Unlisted register
    doc: The Linux driver writes 080Fh here before it starts the amplifiers. What that does is not known.
    source: drivers/video/backlight/ili922x.c in Linux
    layout: UNLISTED[15:0]
    fields:
      UNLISTED: Its meaning is not known.

dark:
  - {when: SAP == 0, doc: The source amplifiers are halted., source: section 8.2.13}
  - {when: AP == 0, doc: The supply amplifiers and the step-up circuits are stopped., source: section 8.2.13}
  - {when: DK, doc: Step-up circuit 1 is off and makes no DDVDH., source: section 8.2.13}
  - {when: not PON, doc: VGL is off and cannot close the gates., source: section 8.2.15}
  - {when: VRH % 8 == 7, doc: VGAM1OUT is halted and makes no grey levels., source: section 8.2.15}

rules:
  - require: ddvdh >= 4.5 V and ddvdh <= 5.5 V
    when: pumping
    severity: warning
    doc: DDVDH is rated from 4.5 to 5.5 V.
    source: sections 4 and 8.2.13
  - require: vgh <= 16.5 V and vgl >= -16.5 V
    when: pumping
    severity: warning
    doc: VGH and VGL are rated to 16.5 V either way. Loaded rails fall a little short of these figures.
    source: sections 4 and 8.2.13
  - require: value(VRH) < 2
    when: pumping
    doc: VGAM1OUT must stay under DDVDH, which is twice REGP at any Vci.
    source: sections 8.2.15 and 14.5
  - require: vgam1out >= 3 V and vgam1out <= ddvdh - 0.5 V
    when: pumping and PON and value(VRH) < 2
    severity: warning
    doc: VGAM1OUT needs 3 V, and 0.5 V of headroom below DDVDH.
    source: sections 4 and 14.5
  - require: vcomh >= 3 V
    when: display_on and pumping and PON and VCM != 0
    severity: warning
    doc: VCOMH needs 3 V. Code 0 is let pass, since the supplies are started from it.
    source: section 8.2.16
  - require: vcom_amplitude <= 6 V and vcomh - vcom_amplitude >= 0.5 V - vci1
    when: pumping and VCOMG
    severity: warning
    doc: VCOM may swing by 6 V, and its low level needs 0.5 V of headroom above VCL.
    source: sections 8.2.16 and 14.5
  - require: PON
    when: VCOMG
    severity: warning
    doc: Turn on VGL before letting VCOML go negative.
    source: section 8.2.16

# Ideal levels. Loaded rails fall a little short.
formulas:
  vci1:
    doc: VCI1 and REGP, the references of the other rails. VCL is its negative.
    source: sections 8.2.14 and 14.5
    inputs: {vci: 2.8 V}
    value: vci * value(VC)
    unit: V
  ddvdh:
    doc: The supply of the sources.
    source: section 8.2.13
    inputs: {vci: 2.8 V}
    value: 2 * vci * value(VC)
    unit: V
  vgh:
    doc: The gates' high level.
    source: section 8.2.13
    inputs: {vci: 2.8 V}
    value: (6 - floor(BT / 3)) * vci * value(VC)
    unit: V
  vgl:
    doc: The gates' low level.
    source: section 8.2.13
    inputs: {vci: 2.8 V}
    value: if(BT < 6, BT % 3 - 5, BT - 10) * vci * value(VC)
    unit: V
  vgam1out:
    doc: The top of the gamma ladder.
    source: section 8.2.15
    inputs: {vci: 2.8 V}
    value: vci * value(VC) * value(VRH)
    unit: V
  vcomh:
    doc: The high level of VCOM.
    source: section 8.2.16
    inputs: {vci: 2.8 V}
    value: vci * value(VC) * value(VRH) * value(VCM)
    unit: V
  vcom_amplitude:
    doc: The swing of VCOM while VCOMG is set.
    source: section 8.2.16
    inputs: {vci: 2.8 V}
    value: vci * value(VC) * value(VRH) * value(VDV)
    unit: V
  step_up_1_clock:
    doc: The clock of step-up circuit 1.
    source: section 8.2.14
    inputs: {fosc: 335 kHz}
    value: fosc / (8 * 2 ** DC0)
    unit: Hz
  step_up_2_clock:
    doc: The clock of step-up circuit 2.
    source: section 8.2.14
    inputs: {fosc: 335 kHz}
    value: fosc / (16 * 2 ** DC1)
    unit: Hz
