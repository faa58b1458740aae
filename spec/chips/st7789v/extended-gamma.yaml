# Manufacturer's commands: the analogue gamma curves and the digital look-up tables.

commands:
  PVGAMCTRL:
    address: E0h
    title: Positive voltage gamma control
    doc: Shapes the positive grey levels. A higher code moves a level towards the base, away from VAP.
    source: sections 8.19 and 9.2.23
    layout:
      - V63P[3:0] V0P[3:0]
      - 00 V1P[5:0]
      - 00 V2P[5:0]
      - 000 V4P[4:0]
      - 000 V6P[4:0]
      - 00 J0P[1:0] V13P[3:0]
      - 0 V20P[6:0]
      - 0 V36P[2:0] 0 V27P[2:0]
      - 0 V43P[6:0]
      - 00 J1P[1:0] V50P[3:0]
      - 000 V57P[4:0]
      - 000 V59P[4:0]
      - 00 V61P[5:0]
      - 00 V62P[5:0]
    reset: [70h, 2Ch, 2Eh, 15h, 10h, 09h, 48h, 33h, 53h, 0Bh, 19h, 18h, 20h, 25h]
    fields:
      V0P: Level 0.
      V1P: Level 1.
      V2P: Level 2.
      V4P: Level 4, between levels 2 and 20.
      V6P: Level 6, between levels 2 and 20.
      V13P: Level 13, between levels 2 and 20.
      V20P: Level 20.
      V27P: Level 27, between levels 20 and 43.
      V36P: Level 36, between levels 20 and 43.
      V43P: Level 43.
      V50P: Level 50, between levels 43 and 61.
      V57P: Level 57, between levels 43 and 61.
      V59P: Level 59, between levels 43 and 61.
      V61P: Level 61.
      V62P: Level 62.
      V63P: Level 63.
      J0P: >-
        Places levels 3, 5 and 7 to 12, in % of the way from the next set level to the one before. Code 0: 50, 50, 86,
        71, 57, 43, 29, 14. Code 1: 56, 44, 71, 57, 40, 29, 17, 6. Code 2: 50, 50, 80, 63, 49, 34, 20, 9. Code 3: 60,
        42, 66, 49, 34, 23, 14, 6.
      J1P: >-
        Places levels 51 to 56, 58 and 60 in the same way. Code 0: 86, 71, 57, 43, 29, 14, 50, 50. Code 1: 86, 71, 60,
        46, 34, 17, 56, 50. Code 2: 86, 77, 63, 46, 31, 14, 47, 50. Code 3: 89, 80, 69, 51, 37, 20, 47, 53.
    errata:
      - readings:
          - The diagrams name the fields V0P, J0P, V0N and so on (sections 9.2.23 and 9.2.24).
          - The tables of defaults write VP0, JP0 and VN0 (sections 9.2.23 and 9.2.24).
        choice: The names of the diagrams.
        reason: Section 8.19 uses VP0 and VN0 for the voltages.

  NVGAMCTRL:
    address: E1h
    title: Negative voltage gamma control
    doc: Shapes the negative grey levels. A higher code moves a level towards the base, away from VAN.
    source: sections 8.19 and 9.2.24
    layout:
      - V63N[3:0] V0N[3:0]
      - 00 V1N[5:0]
      - 00 V2N[5:0]
      - 000 V4N[4:0]
      - 000 V6N[4:0]
      - 00 J0N[1:0] V13N[3:0]
      - 0 V20N[6:0]
      - 0 V36N[2:0] 0 V27N[2:0]
      - 0 V43N[6:0]
      - 00 J1N[1:0] V50N[3:0]
      - 000 V57N[4:0]
      - 000 V59N[4:0]
      - 00 V61N[5:0]
      - 00 V62N[5:0]
    reset: [70h, 2Ch, 2Eh, 15h, 10h, 09h, 48h, 33h, 53h, 0Bh, 19h, 18h, 20h, 25h]
    fields:
      V0N: Level 0.
      V1N: Level 1.
      V2N: Level 2.
      V4N: Level 4, between levels 2 and 20.
      V6N: Level 6, between levels 2 and 20.
      V13N: Level 13, between levels 2 and 20.
      V20N: Level 20.
      V27N: Level 27, between levels 20 and 43.
      V36N: Level 36, between levels 20 and 43.
      V43N: Level 43.
      V50N: Level 50, between levels 43 and 61.
      V57N: Level 57, between levels 43 and 61.
      V59N: Level 59, between levels 43 and 61.
      V61N: Level 61.
      V62N: Level 62.
      V63N: Level 63.
      J0N: Places levels 3, 5 and 7 to 12, as J0P does.
      J1N: Places levels 51 to 56, 58 and 60, as J1P does.
    errata:
      - readings:
          - The formulas subtract a share of VAN - VBN from VBN, which puts the levels above VBN (section 8.19).
          - The sources swing down to VAN (section 7.2).
        choice: The share is added.
        reason: That mirrors the positive levels.

  DGMEN:
    address: BAh
    title: Digital gamma enable
    doc: Switches the look-up tables for red and blue. Green has none.
    source: sections 8.20 and 9.2.7
    layout: 00000 DGMEN 00
    reset: [00h]
    fields:
      DGMEN: Pass red and blue through DGMLUTR and DGMLUTB.

  DGMLUTR:
    address: E2h
    title: Digital gamma look-up table for red
    doc: Maps each of the 64 levels of red to the one that is shown.
    source: sections 8.20 and 9.2.25
    layout:
      - repeat: 64
        rows:
          - DGM_LUT_R[7:0]
    reset: [
      00h, 04h, unknown, unknown, unknown, unknown, unknown, unknown,
      unknown, unknown, unknown, unknown, unknown, unknown, unknown, unknown,
      unknown, unknown, unknown, unknown, unknown, unknown, unknown, unknown,
      unknown, unknown, unknown, unknown, unknown, unknown, 78h, 7Ch,
      unknown, unknown, unknown, unknown, unknown, unknown, unknown, unknown,
      unknown, unknown, unknown, unknown, unknown, unknown, unknown, unknown,
      unknown, unknown, unknown, unknown, unknown, unknown, unknown, unknown,
      unknown, unknown, unknown, unknown, unknown, unknown, F8h, FCh]
    fields:
      DGM_LUT_R: What a level is shown as; four times the level leaves it as it is.

  DGMLUTB:
    like: DGMLUTR
    address: E3h
    title: Digital gamma look-up table for blue
    doc: Maps each of the 64 levels of blue to the one that is shown.
    source: sections 8.20 and 9.2.26
    rename: {DGM_LUT_R: DGM_LUT_B}

# The levels that have a field. J0 and J1 place 16 more, and the rest lie evenly between their neighbours.
formulas:
  positive_level_0:
    doc: Place of level 0 from VBP (0) to VAP (1).
    source: section 8.19
    value: (129 - V0P) / 129
    unit: x
  positive_level_1:
    doc: Place of level 1 from VBP (0) to VAP (1).
    source: section 8.19
    value: (128 - V1P) / 129
    unit: x
  positive_level_2:
    doc: Place of level 2 from VBP (0) to VAP (1).
    source: section 8.19
    value: (128 - V2P) / 129
    unit: x
  positive_level_4:
    doc: Place of level 4 from VBP (0) to VAP (1).
    source: section 8.19
    value: (128 - V20P + (V20P - V2P) * (57 - V4P) / 60) / 129
    unit: x
  positive_level_6:
    doc: Place of level 6 from VBP (0) to VAP (1).
    source: section 8.19
    value: (128 - V20P + (V20P - V2P) * (47 - V6P) / 60) / 129
    unit: x
  positive_level_13:
    doc: Place of level 13 from VBP (0) to VAP (1).
    source: section 8.19
    value: (128 - V20P + (V20P - V2P) * (21 - V13P) / 60) / 129
    unit: x
  positive_level_20:
    doc: Place of level 20 from VBP (0) to VAP (1).
    source: section 8.19
    value: (128 - V20P) / 129
    unit: x
  positive_level_27:
    doc: Place of level 27 from VBP (0) to VAP (1).
    source: section 8.19
    value: (128 - V43P + (V43P - V20P) * (20 - V27P) / 25) / 129
    unit: x
  positive_level_36:
    doc: Place of level 36 from VBP (0) to VAP (1).
    source: section 8.19
    value: (128 - V43P + (V43P - V20P) * (11 - V36P) / 25) / 129
    unit: x
  positive_level_43:
    doc: Place of level 43 from VBP (0) to VAP (1).
    source: section 8.19
    value: (128 - V43P) / 129
    unit: x
  positive_level_50:
    doc: Place of level 50 from VBP (0) to VAP (1).
    source: section 8.19
    value: (64 - V61P + (64 + V61P - V43P) * (54 - V50P) / 60) / 129
    unit: x
  positive_level_57:
    doc: Place of level 57 from VBP (0) to VAP (1).
    source: section 8.19
    value: (64 - V61P + (64 + V61P - V43P) * (44 - V57P) / 60) / 129
    unit: x
  positive_level_59:
    doc: Place of level 59 from VBP (0) to VAP (1).
    source: section 8.19
    value: (64 - V61P + (64 + V61P - V43P) * (34 - V59P) / 60) / 129
    unit: x
  positive_level_61:
    doc: Place of level 61 from VBP (0) to VAP (1).
    source: section 8.19
    value: (64 - V61P) / 129
    unit: x
  positive_level_62:
    doc: Place of level 62 from VBP (0) to VAP (1).
    source: section 8.19
    value: (64 - V62P) / 129
    unit: x
  positive_level_63:
    doc: Place of level 63 from VBP (0) to VAP (1).
    source: section 8.19
    value: (23 - V63P) / 129
    unit: x
  negative_level_0:
    doc: Place of level 0 from VBN (0) to VAN (1).
    source: section 8.19
    value: (129 - V0N) / 129
    unit: x
  negative_level_1:
    doc: Place of level 1 from VBN (0) to VAN (1).
    source: section 8.19
    value: (128 - V1N) / 129
    unit: x
  negative_level_2:
    doc: Place of level 2 from VBN (0) to VAN (1).
    source: section 8.19
    value: (128 - V2N) / 129
    unit: x
  negative_level_4:
    doc: Place of level 4 from VBN (0) to VAN (1).
    source: section 8.19
    value: (128 - V20N + (V20N - V2N) * (57 - V4N) / 60) / 129
    unit: x
  negative_level_6:
    doc: Place of level 6 from VBN (0) to VAN (1).
    source: section 8.19
    value: (128 - V20N + (V20N - V2N) * (47 - V6N) / 60) / 129
    unit: x
  negative_level_13:
    doc: Place of level 13 from VBN (0) to VAN (1).
    source: section 8.19
    value: (128 - V20N + (V20N - V2N) * (21 - V13N) / 60) / 129
    unit: x
  negative_level_20:
    doc: Place of level 20 from VBN (0) to VAN (1).
    source: section 8.19
    value: (128 - V20N) / 129
    unit: x
  negative_level_27:
    doc: Place of level 27 from VBN (0) to VAN (1).
    source: section 8.19
    value: (128 - V43N + (V43N - V20N) * (20 - V27N) / 25) / 129
    unit: x
  negative_level_36:
    doc: Place of level 36 from VBN (0) to VAN (1).
    source: section 8.19
    value: (128 - V43N + (V43N - V20N) * (11 - V36N) / 25) / 129
    unit: x
  negative_level_43:
    doc: Place of level 43 from VBN (0) to VAN (1).
    source: section 8.19
    value: (128 - V43N) / 129
    unit: x
  negative_level_50:
    doc: Place of level 50 from VBN (0) to VAN (1).
    source: section 8.19
    value: (64 - V61N + (64 + V61N - V43N) * (54 - V50N) / 60) / 129
    unit: x
  negative_level_57:
    doc: Place of level 57 from VBN (0) to VAN (1).
    source: section 8.19
    value: (64 - V61N + (64 + V61N - V43N) * (44 - V57N) / 60) / 129
    unit: x
  negative_level_59:
    doc: Place of level 59 from VBN (0) to VAN (1).
    source: section 8.19
    value: (64 - V61N + (64 + V61N - V43N) * (34 - V59N) / 60) / 129
    unit: x
  negative_level_61:
    doc: Place of level 61 from VBN (0) to VAN (1).
    source: section 8.19
    value: (64 - V61N) / 129
    unit: x
  negative_level_62:
    doc: Place of level 62 from VBN (0) to VAN (1).
    source: section 8.19
    value: (64 - V62N) / 129
    unit: x
  negative_level_63:
    doc: Place of level 63 from VBN (0) to VAN (1).
    source: section 8.19
    value: (23 - V63N) / 129
    unit: x
