# Extended commands: gamma.

commands:
  PGAMCTRL:
    address: E0h
    title: Positive Gamma Correction
    doc: Trims 16 of the 64 grey voltages of the positive phase.
    source: section 8.3.24
    layout:
      - 0000 VP63[3:0]
      - 00 VP62[5:0]
      - 00 VP61[5:0]
      - 0000 VP59[3:0]
      - 000 VP57[4:0]
      - 0000 VP50[3:0]
      - 0 VP43[6:0]
      - VP27[3:0] VP36[3:0]
      - 0 VP20[6:0]
      - 0000 VP13[3:0]
      - 000 VP6[4:0]
      - 0000 VP4[3:0]
      - 00 VP2[5:0]
      - 00 VP1[5:0]
      - 0000 VP0[3:0]
    reset: [08h, 0Eh, 12h, 05h, 03h, 09h, 47h, 86h, 2Bh, 0Bh, 04h, 00h, 00h, 00h, 00h]
    fields:
      VP63: Trims grey level 63.
      VP62: Trims grey level 62.
      VP61: Trims grey level 61.
      VP59: Trims grey level 59.
      VP57: Trims grey level 57.
      VP50: Trims grey level 50.
      VP43: Trims grey level 43.
      VP36: Trims grey level 36.
      VP27: Trims grey level 27.
      VP20: Trims grey level 20.
      VP13: Trims grey level 13.
      VP6: Trims grey level 6.
      VP4: Trims grey level 4.
      VP2: Trims grey level 2.
      VP1: Trims grey level 1.
      VP0: Trims grey level 0.
    errata:
      - readings:
          - The parameters run from VP0 to VP63, with VP36 above VP27 in the eighth (section 8.1).
          - They run from VP63 to VP0, with VP27 above VP36 (section 8.3.24).
        choice: The description's names, with the list's reset values by position.
        reason: Both give each position the same width, and the six reset values in the description match the list's.

  NGAMCTRL:
    address: E1h
    title: Negative Gamma Correction
    doc: Trims 16 of the 64 grey voltages of the negative phase.
    source: section 8.3.25
    layout:
      - 0000 VN63[3:0]
      - 00 VN62[5:0]
      - 00 VN61[5:0]
      - 0000 VN59[3:0]
      - 000 VN57[4:0]
      - 0000 VN50[3:0]
      - 0 VN43[6:0]
      - VN36[3:0] VN27[3:0]
      - 0 VN20[6:0]
      - 0000 VN13[3:0]
      - 000 VN6[4:0]
      - 0000 VN4[3:0]
      - 00 VN2[5:0]
      - 00 VN1[5:0]
      - 0000 VN0[3:0]
    reset: [08h, 1Ah, 20h, 07h, 0Eh, 05h, 3Ah, 8Ah, 40h, 04h, 18h, 0Fh, 3Fh, 3Fh, 0Fh]
    fields:
      VN63: Trims grey level 63.
      VN62: Trims grey level 62.
      VN61: Trims grey level 61.
      VN59: Trims grey level 59.
      VN57: Trims grey level 57.
      VN50: Trims grey level 50.
      VN43: Trims grey level 43.
      VN36: Trims grey level 36.
      VN27: Trims grey level 27.
      VN20: Trims grey level 20.
      VN13: Trims grey level 13.
      VN6: Trims grey level 6.
      VN4: Trims grey level 4.
      VN2: Trims grey level 2.
      VN1: Trims grey level 1.
      VN0: Trims grey level 0.
    errata:
      - readings:
          - The parameters run from VN0 to VN63 (section 8.1).
          - They run from VN63 to VN0 (section 8.3.25).
        choice: The description's names, with the list's reset values by position.
        reason: The same choice as for PGAMCTRL.

  DGAMCTRL1:
    address: E2h
    title: Digital Gamma Control 1
    doc: Adjusts the red and blue curves coarsely.
    source: section 8.3.26
    layout:
      - repeat: 16
        rows:
          - RCA[3:0] BCA[3:0]
    fields:
      RCA: Coarse adjustment of red.
      BCA: Coarse adjustment of blue.

  DGAMCTRL2:
    address: E3h
    title: Digital Gamma Control 2
    doc: Adjusts the red and blue curves finely.
    source: section 8.3.27
    layout:
      - repeat: 64
        rows:
          - RFA[3:0] BFA[3:0]
    fields:
      RFA: Fine adjustment of red.
      BFA: Fine adjustment of blue.

  ENABLE_3G:
    address: F2h
    title: Enable 3G
    doc: Switches the separate gamma curves of the three colours.
    source: section 8.4.7
    layout: 000000 x 3G_enb
    reset: [02h]
    fields:
      3G_enb: Give each colour its own curve.
    errata:
      - readings:
          - Bit 1 is drawn as 1 (section 8.4.7).
          - The drivers of Adafruit, TFT_eSPI, ESPHome and Linux clear it.
        choice: Don't-care, written as 1.
        reason: That sends what the datasheet draws, and accepts what working drivers send.
