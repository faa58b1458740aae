# Inner commands: the two gamma ladders, each in two halves.

commands:
  SET_GAMMA1:
    address: F0h
    title: Set gamma 1
    doc: Shapes the negative ladder from level 0 to 20.
    source: section 6.4.10
    lock: inner
    layout:
      - dig2gam_dig2j0_n[1:0] dig2gam_vr1_n[5:0]
      - dig2gam_dig2j1_n[1:0] dig2gam_vr2_n[5:0]
      - 000 dig2gam_vr4_n[4:0]
      - 000 dig2gam_vr6_n[4:0]
      - dig2gam_vr0_n[3:0] dig2gam_vr13_n[3:0]
      - 0 dig2gam_vr20_n[6:0]
    reset: [80h, 03h, 08h, 06h, 05h, 2Bh]
    fields:
      dig2gam_dig2j0_n: An adjustment of the curve's slope.
      dig2gam_vr1_n: The tap for level 1.
      dig2gam_dig2j1_n: An adjustment of the curve's slope.
      dig2gam_vr2_n: The tap for level 2.
      dig2gam_vr4_n: The tap for level 4.
      dig2gam_vr6_n: The tap for level 6.
      dig2gam_vr0_n: The tap for level 0.
      dig2gam_vr13_n: The tap for level 13.
      dig2gam_vr20_n: The tap for level 20.
    errata:
      - readings:
          - The taps of levels 4, 59, 27 and 36 have four bits each (section 5.9).
          - Their fields have five bits and three (sections 6.1 and 6.4.10 to 6.4.13).
        choice: The widths of the fields.
        reason: The list, the diagrams and the reset values agree.

  SET_GAMMA2:
    address: F1h
    title: Set gamma 2
    doc: Shapes the negative ladder from level 27 to 63.
    source: section 6.4.11
    lock: inner
    layout:
      - 0 dig2gam_vr43_n[6:0]
      - dig2gam_vr27_n[2:0] dig2gam_vr57_n[4:0]
      - dig2gam_vr36_n[2:0] dig2gam_vr59_n[4:0]
      - 00 dig2gam_vr61_n[5:0]
      - 00 dig2gam_vr62_n[5:0]
      - dig2gam_vr50_n[3:0] dig2gam_vr63_n[3:0]
    reset: [41h, 97h, 98h, 13h, 17h, CDh]
    fields:
      dig2gam_vr43_n: The tap for level 43.
      dig2gam_vr27_n: The tap for level 27.
      dig2gam_vr57_n: The tap for level 57.
      dig2gam_vr36_n: The tap for level 36.
      dig2gam_vr59_n: The tap for level 59.
      dig2gam_vr61_n: The tap for level 61.
      dig2gam_vr62_n: The tap for level 62.
      dig2gam_vr50_n: The tap for level 50.
      dig2gam_vr63_n: The tap for level 63.
    errata:
      - readings:
          - Its fields end in _n (sections 6.1 and 6.4.11).
          - The text and the default table end them in _p (section 6.4.11).
        choice: _n.
        reason: The text calls them negative, and SET_GAMMA4 has the positive ones.

  SET_GAMMA3:
    address: F2h
    title: Set gamma 3
    doc: Shapes the positive ladder from level 0 to 20.
    source: section 6.4.12
    lock: inner
    layout:
      - dig2gam_dig2j0_p[1:0] dig2gam_vr1_p[5:0]
      - dig2gam_dig2j1_p[1:0] dig2gam_vr2_p[5:0]
      - 000 dig2gam_vr4_p[4:0]
      - 000 dig2gam_vr6_p[4:0]
      - dig2gam_vr0_p[3:0] dig2gam_vr13_p[3:0]
      - 0 dig2gam_vr20_p[6:0]
    reset: [40h, 03h, 08h, 0Bh, 08h, 2Eh]
    fields:
      dig2gam_dig2j0_p: An adjustment of the curve's slope.
      dig2gam_vr1_p: The tap for level 1.
      dig2gam_dig2j1_p: An adjustment of the curve's slope.
      dig2gam_vr2_p: The tap for level 2.
      dig2gam_vr4_p: The tap for level 4.
      dig2gam_vr6_p: The tap for level 6.
      dig2gam_vr0_p: The tap for level 0.
      dig2gam_vr13_p: The tap for level 13.
      dig2gam_vr20_p: The tap for level 20.

  SET_GAMMA4:
    address: F3h
    title: Set gamma 4
    doc: Shapes the positive ladder from level 27 to 63.
    source: section 6.4.13
    lock: inner
    layout:
      - 0 dig2gam_vr43_p[6:0]
      - dig2gam_vr27_p[2:0] dig2gam_vr57_p[4:0]
      - dig2gam_vr36_p[2:0] dig2gam_vr59_p[4:0]
      - 00 dig2gam_vr61_p[5:0]
      - 00 dig2gam_vr62_p[5:0]
      - dig2gam_vr50_p[3:0] dig2gam_vr63_p[3:0]
    reset: [3Fh, 98h, B4h, 14h, 18h, CDh]
    fields:
      dig2gam_vr43_p: The tap for level 43.
      dig2gam_vr27_p: The tap for level 27.
      dig2gam_vr57_p: The tap for level 57.
      dig2gam_vr36_p: The tap for level 36.
      dig2gam_vr59_p: The tap for level 59.
      dig2gam_vr61_p: The tap for level 61.
      dig2gam_vr62_p: The tap for level 62.
      dig2gam_vr50_p: The tap for level 50.
      dig2gam_vr63_p: The tap for level 63.
