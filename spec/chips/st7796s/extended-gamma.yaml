# Manufacturer commands: the analogue gamma ladders and the digital gamma tables.

commands:
  PGC:
    address: E0h
    title: Positive Gamma Control
    doc: >-
      Sixteen taps on the ladder between VBP and VAP. The levels between taps are evenly spaced, but for those that
      J0P and J1P place. In the fields, n is the code and V20 is the voltage of level 20.
    source: sections 9.3.18 and 10.9
    lock: command2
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
    fields:
      V0P: Level 0 is (129 - n)/129 of the way from VBP to VAP.
      V1P: Level 1 is (128 - n)/129 of the way from VBP to VAP.
      V2P: Level 2 is (128 - n)/129 of the way from VBP to VAP.
      V4P: Level 4 is (57 - n)/60 of the way from V20 to V2.
      V6P: Level 6 is (47 - n)/60 of the way from V20 to V2.
      V13P: Level 13 is (21 - n)/60 of the way from V20 to V2.
      V20P: Level 20 is (128 - n)/129 of the way from VBP to VAP.
      V27P: Level 27 is (20 - n)/25 of the way from V43 to V20.
      V36P: Level 36 is (11 - n)/25 of the way from V43 to V20.
      V43P: Level 43 is (128 - n)/129 of the way from VBP to VAP.
      V50P: Level 50 is (54 - n)/60 of the way from V61 to V43.
      V57P: Level 57 is (44 - n)/60 of the way from V61 to V43.
      V59P: Level 59 is (34 - n)/60 of the way from V61 to V43.
      V61P: Level 61 is (64 - n)/129 of the way from VBP to VAP.
      V62P: Level 62 is (64 - n)/129 of the way from VBP to VAP.
      V63P: Level 63 is (23 - n)/129 of the way from VBP to VAP.
      J0P: {doc: "Places levels 3, 5 and 7 to 12.", enum: LowLevelSpacing}
      J1P: {doc: "Places levels 51 to 56, 58 and 60.", enum: HighLevelSpacing}

  NGC:
    address: E1h
    title: Negative Gamma Control
    doc: >-
      Sixteen taps on the ladder between VBN and VAN. The levels between taps are evenly spaced, but for those that
      J0N and J1N place. In the fields, n is the code and V20 is the voltage of level 20.
    source: sections 9.3.19 and 10.9
    lock: command2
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
    fields:
      V0N: Level 0 is (129 - n)/129 of the way from VBN to VAN.
      V1N: Level 1 is (128 - n)/129 of the way from VBN to VAN.
      V2N: Level 2 is (128 - n)/129 of the way from VBN to VAN.
      V4N: Level 4 is (57 - n)/60 of the way from V20 to V2.
      V6N: Level 6 is (47 - n)/60 of the way from V20 to V2.
      V13N: Level 13 is (21 - n)/60 of the way from V20 to V2.
      V20N: Level 20 is (128 - n)/129 of the way from VBN to VAN.
      V27N: Level 27 is (20 - n)/25 of the way from V43 to V20.
      V36N: Level 36 is (11 - n)/25 of the way from V43 to V20.
      V43N: Level 43 is (128 - n)/129 of the way from VBN to VAN.
      V50N: Level 50 is (54 - n)/60 of the way from V61 to V43.
      V57N: Level 57 is (44 - n)/60 of the way from V61 to V43.
      V59N: Level 59 is (34 - n)/60 of the way from V61 to V43.
      V61N: Level 61 is (64 - n)/129 of the way from VBN to VAN.
      V62N: Level 62 is (64 - n)/129 of the way from VBN to VAN.
      V63N: Level 63 is (23 - n)/129 of the way from VBN to VAN.
      J0N: {doc: "Places levels 3, 5 and 7 to 12.", enum: LowLevelSpacing}
      J1N: {doc: "Places levels 51 to 56, 58 and 60.", enum: HighLevelSpacing}
    errata:
      - readings:
          - The list has V4P in the fourth byte, and a V43P of six bits in the ninth (section 9.1).
          - The description has V4N, and a V43N of seven bits (section 9.3.19).
        choice: The description.
        reason: The formulas of section 10.9 and PGC agree with it.

  DGC1:
    address: E2h
    title: Digital Gamma Control 1
    doc: The first table that adjusts red and blue, with a byte for each grey level.
    source: sections 9.3.20 and 10.10
    lock: command2
    layout:
      - repeat: 64
        rows:
          - RCA[3:0] BCA[3:0]
    fields:
      RCA: Adjusts red at this level.
      BCA: Adjusts blue at this level.
    errata:
      - readings:
          - The last parameter of DGC1 and of DGC2 is called the 63rd (sections 9.3.20 and 9.3.21).
          - The entries run from 0 to 63, and each table has 64 bytes (section 10.10).
        choice: 64 bytes.
        reason: There are 64 grey levels.

  DGC2:
    address: E3h
    title: Digital Gamma Control 2
    doc: The second table that adjusts red and blue, with a byte for each grey level.
    source: sections 9.3.21 and 10.10
    lock: command2
    layout:
      - repeat: 64
        rows:
          - RFA[3:0] BFA[3:0]
    fields:
      RFA: Adjusts red at this level.
      BFA: Adjusts blue at this level.
    errata:
      - readings:
          - The diagram names the red entries RAF (section 9.3.21).
          - The text and the list name them RFA.
        choice: RFA.
        reason: It matches BFA.

enums:
  LowLevelSpacing:
    doc: How far levels 3, 5 and 7 to 12 lie from the next tap towards the one before.
    values:
      Even: {value: 0, doc: "50, 50, 86, 71, 57, 43, 29, 14 %"}
      Curve1: {value: 1, doc: "56, 44, 71, 57, 40, 29, 17, 6 %"}
      Curve2: {value: 2, doc: "50, 50, 80, 63, 49, 34, 20, 9 %"}
      Curve3: {value: 3, doc: "60, 42, 66, 49, 34, 23, 14, 6 %"}
  HighLevelSpacing:
    doc: How far levels 51 to 56, 58 and 60 lie from the next tap towards the one before.
    values:
      Even: {value: 0, doc: "86, 71, 57, 43, 29, 14, 50, 50 %"}
      Curve1: {value: 1, doc: "86, 71, 60, 46, 34, 17, 56, 50 %"}
      Curve2: {value: 2, doc: "86, 77, 63, 46, 31, 14, 47, 50 %"}
      Curve3: {value: 3, doc: "89, 80, 69, 51, 37, 20, 47, 53 %"}
