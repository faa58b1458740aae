# The gamma ladder: 128 units of resistance (R) and four variable resistors, from VGAM1OUT down to VGS.
units:
  Gradient:
    0..7: step 4 R

commands:
  GAMMA_CONTROL_1:
    address: 30h
    title: Gamma control 1
    doc: >-
      Trims grey levels 1 and 8 on the positive polarity. On both polarities, levels 8 to 55 are evenly spaced between
      their taps. Level 3 is 7/16 of the way from 1 to 8, and level 60 as far from 62 to 55. Levels 2 and 61 are two
      thirds of the way on to those, and 4 to 7 and 59 to 56 are 2, 3, 4 and 5 sixths of the rest.
    source: section 8.2.21
    only_when: awake
    layout: 00000 MP1[2:0] 00000 MP0[2:0]
    fields:
      MP1: Moves the tap of level 8 down the ladder by 1 R a step.
      MP0: Moves the tap of level 1 down the ladder by 4 R a step.
  GAMMA_CONTROL_2:
    address: 31h
    title: Gamma control 2
    doc: Trims grey levels 20 and 43 on the positive polarity.
    source: section 8.2.21
    only_when: awake
    layout: 00000 MP3[2:0] 00000 MP2[2:0]
    fields:
      MP3: Moves the tap of level 43 down the ladder by 1 R a step.
      MP2: Moves the tap of level 20 down the ladder by 1 R a step.
  GAMMA_CONTROL_3:
    address: 32h
    title: Gamma control 3
    doc: Trims grey levels 55 and 62 on the positive polarity.
    source: section 8.2.21
    only_when: awake
    layout: 00000 MP5[2:0] 00000 MP4[2:0]
    fields:
      MP5: Moves the tap of level 62 down the ladder by 4 R a step.
      MP4: Moves the tap of level 55 down the ladder by 1 R a step.
  GAMMA_CONTROL_4:
    address: 33h
    title: Gamma control 4
    doc: Sets the slope of the curve on the positive polarity.
    source: section 8.2.21
    only_when: awake
    layout: 00000 CP1[2:0] 00000 CP0[2:0]
    fields:
      CP1: {doc: The resistor between levels 55 and 62., unit: Gradient}
      CP0: {doc: The resistor between levels 1 and 8., unit: Gradient}
  GAMMA_CONTROL_5:
    address: 34h
    title: Gamma control 5
    doc: Trims grey levels 1 and 8 on the negative polarity.
    source: section 8.2.21
    like: GAMMA_CONTROL_1
    rename: {MP: MN}
  GAMMA_CONTROL_6:
    address: 35h
    title: Gamma control 6
    doc: Trims grey levels 20 and 43 on the negative polarity.
    source: section 8.2.21
    like: GAMMA_CONTROL_2
    rename: {MP: MN}
  GAMMA_CONTROL_7:
    address: 36h
    title: Gamma control 7
    doc: Trims grey levels 55 and 62 on the negative polarity.
    source: section 8.2.21
    like: GAMMA_CONTROL_3
    rename: {MP: MN}
  GAMMA_CONTROL_8:
    address: 37h
    title: Gamma control 8
    doc: Sets the slope of the curve on the negative polarity.
    source: section 8.2.21
    like: GAMMA_CONTROL_4
    rename: {CP: CN}
  GAMMA_CONTROL_9:
    address: 38h
    title: Gamma control 9
    doc: Sets the span of the curve on the positive polarity.
    source: section 8.2.21
    only_when: awake
    layout: 000 OP1[4:0] 0000 OP0[3:0]
    fields:
      OP1: {doc: The resistor between level 63 and VGS., unit: {0..31: step 1 R}}
      OP0: {doc: The resistor between VGAM1OUT and level 0., unit: {0..15: step 2 R}}
    errata:
      - readings:
          - Bit 0 is OP1[0] (section 8.2.21).
          - It is OP0[0] (section 8.2).
        choice: OP0[0].
        reason: Bit 8 is already OP1[0].
      - readings:
          - Code 15 of OP0 and ON0 is 28 R (section 13).
          - It is 30 R (section 13).
        choice: 30 R; the first row is code 14.
        reason: That row lies between codes 13 and 15.
  GAMMA_CONTROL_10:
    address: 39h
    title: Gamma control 10
    doc: Sets the span of the curve on the negative polarity.
    source: section 8.2.21
    like: GAMMA_CONTROL_9
    rename: {OP: ON}
    errata:
      - readings:
          - Bit 0 is ON1[0] (section 8.2.21).
          - It is ON0[0] (section 8.2).
        choice: ON0[0].
        reason: Bit 8 is already ON1[0].

# VGS is taken to be grounded.
rules:
  - require: max(positive_level_8, negative_level_8) * vgam1out < ddvdh - 1.1 V
    when: display_on and pumping and PON
    severity: warning
    doc: Grey level 8 needs 1.1 V of headroom below DDVDH.
    source: section 13
  - require: min(positive_level_55, negative_level_55) * vgam1out > 1.1 V
    when: display_on and pumping and PON
    severity: warning
    doc: Grey level 55 needs 1.1 V of headroom above ground.
    source: section 13

# The levels between these taps are interpolated.
formulas:
  positive_level_0:
    doc: Height of level 0 from VGS (0) to VGAM1OUT (1).
    source: section 13
    value: 1 - 2 * OP0 / (128 + 2 * OP0 + OP1 + 4 * (CP0 + CP1))
    unit: x
  positive_level_1:
    doc: Height of level 1 from VGS (0) to VGAM1OUT (1).
    source: section 13
    value: 1 - (2 * OP0 + 5 + 4 * MP0) / (128 + 2 * OP0 + OP1 + 4 * (CP0 + CP1))
    unit: x
  positive_level_8:
    doc: Height of level 8 from VGS (0) to VGAM1OUT (1).
    source: section 13
    value: 1 - (2 * OP0 + 33 + MP1 + 4 * CP0) / (128 + 2 * OP0 + OP1 + 4 * (CP0 + CP1))
    unit: x
  positive_level_20:
    doc: Height of level 20 from VGS (0) to VGAM1OUT (1).
    source: section 13
    value: 1 - (2 * OP0 + 45 + MP2 + 4 * CP0) / (128 + 2 * OP0 + OP1 + 4 * (CP0 + CP1))
    unit: x
  positive_level_43:
    doc: Height of level 43 from VGS (0) to VGAM1OUT (1).
    source: section 13
    value: 1 - (2 * OP0 + 68 + MP3 + 4 * CP0) / (128 + 2 * OP0 + OP1 + 4 * (CP0 + CP1))
    unit: x
  positive_level_55:
    doc: Height of level 55 from VGS (0) to VGAM1OUT (1).
    source: section 13
    value: 1 - (2 * OP0 + 80 + MP4 + 4 * CP0) / (128 + 2 * OP0 + OP1 + 4 * (CP0 + CP1))
    unit: x
  positive_level_62:
    doc: Height of level 62 from VGS (0) to VGAM1OUT (1).
    source: section 13
    value: 1 - (2 * OP0 + 87 + 4 * (MP5 + CP0 + CP1)) / (128 + 2 * OP0 + OP1 + 4 * (CP0 + CP1))
    unit: x
  positive_level_63:
    doc: Height of level 63 from VGS (0) to VGAM1OUT (1).
    source: section 13
    value: 1 - (2 * OP0 + 120 + 4 * (CP0 + CP1)) / (128 + 2 * OP0 + OP1 + 4 * (CP0 + CP1))
    unit: x
  negative_level_0:
    doc: Height of level 0 from VGS (0) to VGAM1OUT (1).
    source: section 13
    value: 1 - 2 * ON0 / (128 + 2 * ON0 + ON1 + 4 * (CN0 + CN1))
    unit: x
  negative_level_1:
    doc: Height of level 1 from VGS (0) to VGAM1OUT (1).
    source: section 13
    value: 1 - (2 * ON0 + 5 + 4 * MN0) / (128 + 2 * ON0 + ON1 + 4 * (CN0 + CN1))
    unit: x
  negative_level_8:
    doc: Height of level 8 from VGS (0) to VGAM1OUT (1).
    source: section 13
    value: 1 - (2 * ON0 + 33 + MN1 + 4 * CN0) / (128 + 2 * ON0 + ON1 + 4 * (CN0 + CN1))
    unit: x
  negative_level_20:
    doc: Height of level 20 from VGS (0) to VGAM1OUT (1).
    source: section 13
    value: 1 - (2 * ON0 + 45 + MN2 + 4 * CN0) / (128 + 2 * ON0 + ON1 + 4 * (CN0 + CN1))
    unit: x
  negative_level_43:
    doc: Height of level 43 from VGS (0) to VGAM1OUT (1).
    source: section 13
    value: 1 - (2 * ON0 + 68 + MN3 + 4 * CN0) / (128 + 2 * ON0 + ON1 + 4 * (CN0 + CN1))
    unit: x
  negative_level_55:
    doc: Height of level 55 from VGS (0) to VGAM1OUT (1).
    source: section 13
    value: 1 - (2 * ON0 + 80 + MN4 + 4 * CN0) / (128 + 2 * ON0 + ON1 + 4 * (CN0 + CN1))
    unit: x
  negative_level_62:
    doc: Height of level 62 from VGS (0) to VGAM1OUT (1).
    source: section 13
    value: 1 - (2 * ON0 + 87 + 4 * (MN5 + CN0 + CN1)) / (128 + 2 * ON0 + ON1 + 4 * (CN0 + CN1))
    unit: x
  negative_level_63:
    doc: Height of level 63 from VGS (0) to VGAM1OUT (1).
    source: section 13
    value: 1 - (2 * ON0 + 120 + 4 * (CN0 + CN1)) / (128 + 2 * ON0 + ON1 + 4 * (CN0 + CN1))
    unit: x
