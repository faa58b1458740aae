# Extended commands: the analogue gamma ladders and the digital gamma tables.

commands:
  PGAMCTRL:
    address: E0h
    title: Positive Gamma Control
    doc: >-
      Sixteen taps on the ladder between VGSP and VGMP; a fixed divider makes the levels between taps. In the fields,
      n is the code and V8 is the voltage of level 8.
    source: section 5.3, command E0h; section 13
    lock: extended
    layout:
      - 00 VP0[5:0]
      - 00 VP4[5:0]
      - 00 VP8[5:0]
      - 000 VP16[4:0]
      - 000 VP32[4:0]
      - 000 VP52[4:0]
      - 1100 VP80[3:0]
      - 0000 VP108[3:0]
      - 0000 VP147[3:0]
      - 0000 VP175[3:0]
      - 000 VP203[4:0]
      - 000 VP223[4:0]
      - 000 VP239[4:0]
      - 00 VP247[5:0]
      - 00 VP251[5:0]
      - 00 VP255[5:0]
    reset: [00h, 0Fh, 19h, 12h, 13h, 1Ah, CDh, 0Ch, 00h, 04h, 04h, 0Dh, 0Bh, 2Ah, 20h, 00h]
    fields:
      VP0: Level 0 is (322 - 2n)/322 of the way from VGSP to VGMP.
      VP4: Level 4 is (322 - 2n)/322 of the way from VGSP to VGMP.
      VP8: Level 8 is (322 - 2n)/322 of the way from VGSP to VGMP.
      VP16: Level 16 is (50 - n)/51 of the way from V52 to V8.
      VP32: Level 32 is (32 - n)/51 of the way from V52 to V8.
      VP52: Level 52 is (74 - n)/90 of the way from V247 to V8. Codes 0 to 2 give (77 - 2n)/90.
      VP80: Level 80 is (65 - n)/75 of the way from V203 to V52. Codes 0 to 2 give (68 - 2n)/75.
      VP108: Level 108 is (49 - n)/75 of the way from V203 to V52. Codes 0 to 2 give (52 - 2n)/75.
      VP147: Level 147 is (17 + n)/75 of the way from V203 to V52. Codes 13 to 15 give (5 + 2n)/75.
      VP175: Level 175 is (1 + n)/75 of the way from V203 to V52. Codes 13 to 15 give (2n - 11)/75.
      VP203: Level 203 is (8 + n)/90 of the way from V247 to V8. Codes 29 to 31 give (2n - 20)/90.
      VP223: Level 223 is (19 + n)/51 of the way from V247 to V203.
      VP239: Level 239 is (1 + n)/51 of the way from V247 to V203.
      VP247: Level 247 is 3n/322 of the way from VGSP to VGMP.
      VP251: Level 251 is 3n/322 of the way from VGSP to VGMP.
      VP255: Level 255 is 3n/322 of the way from VGSP to VGMP.
    errata:
      - readings:
          - The top three codes of VP147 add 31, 33 and 35 to the base of 17 (section 13); VP175 and VP203 are alike.
          - Those numbers carry on from the lower codes only if they already include the base.
        choice: They include the base. The same goes for VN108, VN80 and VN52.
        reason: The taps then end in three double steps, as the mirrored taps begin, and not in a jump.

  NGAMCTRL:
    address: E1h
    title: Negative Gamma Control
    doc: >-
      Sixteen taps on the ladder between VGMN and VGSN; a fixed divider makes the levels between taps. In the fields,
      n is the code and V8 is the voltage of level 8.
    source: section 5.3, command E1h; section 13
    lock: extended
    layout:
      - 00 VN0[5:0]
      - 00 VN4[5:0]
      - 00 VN8[5:0]
      - 000 VN16[4:0]
      - 000 VN32[4:0]
      - 000 VN52[4:0]
      - 0111 VN80[3:0]
      - 0000 VN108[3:0]
      - 0000 VN147[3:0]
      - 0000 VN175[3:0]
      - 000 VN203[4:0]
      - 000 VN223[4:0]
      - 000 VN239[4:0]
      - 00 VN247[5:0]
      - 00 VN251[5:0]
      - 00 VN255[5:0]
    reset: [00h, 0Fh, 19h, 12h, 13h, 1Ah, 7Dh, 0Ch, 00h, 04h, 04h, 0Dh, 0Bh, 2Ah, 20h, 00h]
    fields:
      VN0: Level 0 is 3n/322 of the way from VGMN to VGSN.
      VN4: Level 4 is 3n/322 of the way from VGMN to VGSN.
      VN8: Level 8 is 3n/322 of the way from VGMN to VGSN.
      VN16: Level 16 is (1 + n)/51 of the way from V8 to V52.
      VN32: Level 32 is (19 + n)/51 of the way from V8 to V52.
      VN52: Level 52 is (8 + n)/90 of the way from V8 to V247. Codes 29 to 31 give (2n - 20)/90.
      VN80: Level 80 is (1 + n)/76 of the way from V52 to V203. Codes 13 to 15 give (2n - 11)/76.
      VN108: Level 108 is (17 + n)/76 of the way from V52 to V203. Codes 13 to 15 give (5 + 2n)/76.
      VN147: Level 147 is (49 - n)/76 of the way from V52 to V203. Codes 0 to 2 give (52 - 2n)/76.
      VN175: Level 175 is (65 - n)/76 of the way from V52 to V203. Codes 0 to 2 give (68 - 2n)/76.
      VN203: Level 203 is (74 - n)/90 of the way from V8 to V247. Codes 0 to 2 give (77 - 2n)/90.
      VN223: Level 223 is (32 - n)/51 of the way from V203 to V247.
      VN239: Level 239 is (50 - n)/51 of the way from V203 to V247.
      VN247: Level 247 is (322 - 2n)/322 of the way from VGMN to VGSN.
      VN251: Level 251 is (322 - 2n)/322 of the way from VGMN to VGSN.
      VN255: Level 255 is (322 - 2n)/322 of the way from VGMN to VGSN.
    errata:
      - readings:
          - The negative ladder's special cases test the positive fields, such as VP203 (section 13).
          - Its general cases use the negative fields, such as VN203 (section 13).
        choice: The negative fields throughout.
        reason: Each special case is one code of the tap that the general case describes.
      - readings:
          - Levels 224 to 238 are worked out from level 232, even level 232 itself (section 13).
          - The taps on either side of them are 223 and 239 (section 13).
        choice: They lie evenly between levels 223 and 239.
        reason: Level 232 is not a tap, and the positive ladder uses 223.

  DGAMCTRL1:
    address: E2h
    title: Digital Gamma Control 1
    doc: The coarse table that trims the red and blue curves, with 64 points each. D3GE turns it on.
    source: section 5.3, command E2h
    lock: extended
    layout:
      - repeat: 64
        rows:
          - 0000 RCA[3:0]
          - 0000 BCA[3:0]
    fields:
      RCA: Coarse trim of the red curve.
      BCA: Coarse trim of the blue curve.

  DGAMCTRL2:
    address: E3h
    title: Digital Gamma Control 2
    doc: The fine table that trims the red and blue curves, for points 0 to 127. D3GE turns it on.
    source: section 5.3, command E3h
    lock: extended
    layout:
      - repeat: 128
        rows:
          - 0000 RFA[3:0]
          - 0000 BFA[3:0]
    fields:
      RFA: Fine trim of the red curve.
      BFA: Fine trim of the blue curve.

  DGAMCTRL3:
    like: DGAMCTRL2
    address: E4h
    title: Digital Gamma Control 3
    doc: The rest of the fine table, for points 128 to 255.
    source: section 5.3, command E4h
    layout:
      - repeat: 128
        first: 128
        rows:
          - 0000 RFA[3:0]
          - 0000 BFA[3:0]

  D3GE:
    address: EAh
    title: Digital 3 Gamma Enable
    doc: Switches for the digital gamma tables and for dithering.
    source: section 5.3, command EAh
    lock: extended
    layout:
      - 000000 En_3G Dith_en
    reset: [00h]
    fields:
      En_3G: Apply the digital gamma tables. They have no stated reset values, so write them first.
      Dith_en: Dither the output.
