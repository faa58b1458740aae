# BK0: the digital gamma tables.
pages:
  BK0:
    number: 16
    commands:
      DGMEN:
        address: B8h
        title: Digital gamma enable
        doc: Switches the red and blue look-up tables.
        source: sections 12.3.2.3 and 11.1
        layout: 000 DGM_ON 0000
        reset: 00h
        fields:
          DGM_ON: Pass red and blue through their tables. Those reset to all zeros, so write them first.
      DGMLUTR:
        address: B9h
        title: Digital gamma look-up table for red
        doc: >-
          The red table. Pn is the entry for grey level n: ten bits for every eighth level and for 255, and two bits
          for the levels halfway between.
        source: section 12.3.2.4
        layout:
          - P0[7:0]
          - xxxxxx P0[9:8]
          - xxxxxx P4[1:0]
          - xxxxxxxx
          - P8[7:0]
          - xxxxxx P8[9:8]
          - xxxxxx P12[1:0]
          - xxxxxxxx
          - P16[7:0]
          - xxxxxx P16[9:8]
          - xxxxxx P20[1:0]
          - xxxxxxxx
          - P24[7:0]
          - xxxxxx P24[9:8]
          - xxxxxx P28[1:0]
          - xxxxxxxx
          - P32[7:0]
          - xxxxxx P32[9:8]
          - xxxxxx P36[1:0]
          - xxxxxxxx
          - P40[7:0]
          - xxxxxx P40[9:8]
          - xxxxxx P44[1:0]
          - xxxxxxxx
          - P48[7:0]
          - xxxxxx P48[9:8]
          - xxxxxx P52[1:0]
          - xxxxxxxx
          - P56[7:0]
          - xxxxxx P56[9:8]
          - xxxxxx P60[1:0]
          - xxxxxxxx
          - P64[7:0]
          - xxxxxx P64[9:8]
          - xxxxxx P68[1:0]
          - xxxxxxxx
          - P72[7:0]
          - xxxxxx P72[9:8]
          - xxxxxx P76[1:0]
          - xxxxxxxx
          - P80[7:0]
          - xxxxxx P80[9:8]
          - xxxxxx P84[1:0]
          - xxxxxxxx
          - P88[7:0]
          - xxxxxx P88[9:8]
          - xxxxxx P92[1:0]
          - xxxxxxxx
          - P96[7:0]
          - xxxxxx P96[9:8]
          - xxxxxx P100[1:0]
          - xxxxxxxx
          - P104[7:0]
          - xxxxxx P104[9:8]
          - xxxxxx P108[1:0]
          - xxxxxxxx
          - P112[7:0]
          - xxxxxx P112[9:8]
          - xxxxxx P116[1:0]
          - xxxxxxxx
          - P120[7:0]
          - xxxxxx P120[9:8]
          - xxxxxx P124[1:0]
          - xxxxxxxx
          - P128[7:0]
          - xxxxxx P128[9:8]
          - xxxxxx P132[1:0]
          - xxxxxxxx
          - P136[7:0]
          - xxxxxx P136[9:8]
          - xxxxxx P140[1:0]
          - xxxxxxxx
          - P144[7:0]
          - xxxxxx P144[9:8]
          - xxxxxx P148[1:0]
          - xxxxxxxx
          - P152[7:0]
          - xxxxxx P152[9:8]
          - xxxxxx P156[1:0]
          - xxxxxxxx
          - P160[7:0]
          - xxxxxx P160[9:8]
          - xxxxxx P164[1:0]
          - xxxxxxxx
          - P168[7:0]
          - xxxxxx P168[9:8]
          - xxxxxx P172[1:0]
          - xxxxxxxx
          - P176[7:0]
          - xxxxxx P176[9:8]
          - xxxxxx P180[1:0]
          - xxxxxxxx
          - P184[7:0]
          - xxxxxx P184[9:8]
          - xxxxxx P188[1:0]
          - xxxxxxxx
          - P192[7:0]
          - xxxxxx P192[9:8]
          - xxxxxx P196[1:0]
          - xxxxxxxx
          - P200[7:0]
          - xxxxxx P200[9:8]
          - xxxxxx P204[1:0]
          - xxxxxxxx
          - P208[7:0]
          - xxxxxx P208[9:8]
          - xxxxxx P212[1:0]
          - xxxxxxxx
          - P216[7:0]
          - xxxxxx P216[9:8]
          - xxxxxx P220[1:0]
          - xxxxxxxx
          - P224[7:0]
          - xxxxxx P224[9:8]
          - xxxxxx P228[1:0]
          - xxxxxxxx
          - P232[7:0]
          - xxxxxx P232[9:8]
          - xxxxxx P236[1:0]
          - xxxxxxxx
          - P240[7:0]
          - xxxxxx P240[9:8]
          - xxxxxx P244[1:0]
          - xxxxxxxx
          - P248[7:0]
          - xxxxxx P248[9:8]
          - xxxxxx P252[1:0]
          - xxxxxxxx
          - P255[7:0]
          - xxxxxx P255[9:8]
        fields: {P0: Level 0., P4: Level 4., P8: Level 8., P12: Level 12., P16: Level 16., P20: Level 20.,
          P24: Level 24., P28: Level 28., P32: Level 32., P36: Level 36., P40: Level 40., P44: Level 44.,
          P48: Level 48., P52: Level 52., P56: Level 56., P60: Level 60., P64: Level 64., P68: Level 68.,
          P72: Level 72., P76: Level 76., P80: Level 80., P84: Level 84., P88: Level 88., P92: Level 92.,
          P96: Level 96., P100: Level 100., P104: Level 104., P108: Level 108., P112: Level 112., P116: Level 116.,
          P120: Level 120., P124: Level 124., P128: Level 128., P132: Level 132., P136: Level 136., P140: Level 140.,
          P144: Level 144., P148: Level 148., P152: Level 152., P156: Level 156., P160: Level 160., P164: Level 164.,
          P168: Level 168., P172: Level 172., P176: Level 176., P180: Level 180., P184: Level 184., P188: Level 188.,
          P192: Level 192., P196: Level 196., P200: Level 200., P204: Level 204., P208: Level 208., P212: Level 212.,
          P216: Level 216., P220: Level 220., P224: Level 224., P228: Level 228., P232: Level 232., P236: Level 236.,
          P240: Level 240., P244: Level 244., P248: Level 248., P252: Level 252., P255: Level 255.}
        reset: 00h
        errata:
          - readings:
              - Each table has 130 bytes (sections 12.3, 12.3.2.4 and 12.3.2.5).
              - Each has 260 (section 11.1).
            choice: 130.
            reason: The parameters' addresses end at 81h; 260 is the two together.
      DGMLUTB:
        like: DGMLUTR
        address: BAh
        title: Digital gamma look-up table for blue
        doc: The blue table, laid out as DGMLUTR is.
        source: section 12.3.2.5
