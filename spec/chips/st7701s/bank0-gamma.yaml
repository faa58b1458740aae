# BK0: the analogue gamma curves.
pages:
  BK0:
    number: 16
    commands:
      PVGAMCTRL:
        address: B0h
        title: Positive voltage gamma control
        doc: Sets sixteen points of the positive curve, and how the grey levels between them are spaced.
        source: sections 12.3.2.1 and 11
        layout:
          - AJ0P[1:0] xx VC0P[3:0]
          - AJ1P[1:0] VC4P[5:0]
          - AJ2P[1:0] VC8P[5:0]
          - xxx VC16P[4:0]
          - AJ3P[1:0] x VC24P[4:0]
          - xxxx VC52P[3:0]
          - xx VC80P[5:0]
          - xxxx VC108P[3:0]
          - xxxx VC147P[3:0]
          - xx VC175P[5:0]
          - xxxx VC203P[3:0]
          - AJ4P[1:0] x VC231P[4:0]
          - xxx VC239P[4:0]
          - AJ5P[1:0] VC247P[5:0]
          - AJ6P[1:0] VC251P[5:0]
          - AJ7P[1:0] x VC255P[4:0]
        reset: 00h
        fields:
          VC0P: Voltage of grey level 0.
          VC4P: Voltage of grey level 4.
          VC8P: Voltage of grey level 8.
          VC16P: Voltage of grey level 16.
          VC24P: Voltage of grey level 24.
          VC52P: Voltage of grey level 52.
          VC80P: Voltage of grey level 80.
          VC108P: Voltage of grey level 108.
          VC147P: Voltage of grey level 147.
          VC175P: Voltage of grey level 175.
          VC203P: Voltage of grey level 203.
          VC231P: Voltage of grey level 231.
          VC239P: Voltage of grey level 239.
          VC247P: Voltage of grey level 247.
          VC251P: Voltage of grey level 251.
          VC255P: Voltage of grey level 255.
          AJ0P: Spacing of levels 1 to 3; the four codes put level 2 at 27, 50, 41 or 17 % of its span.
          AJ1P: Spacing of levels 5 to 7; the four codes put level 6 at 50, 50, 58 or 58 % of its span.
          AJ2P: Spacing of level 12; the four codes put it at 50, 54, 50 or 60 % of its span.
          AJ3P: Spacing of levels 28 to 48; the four codes put level 36 at 57, 40, 49 or 34 % of its span.
          AJ4P: Spacing of levels 207 to 227; the four codes put level 215 at 57, 60, 63 or 69 % of its span.
          AJ5P: Spacing of level 243; the four codes put it at 50, 50, 50 or 53 % of its span.
          AJ6P: Spacing of levels 248 to 250; the four codes put level 249 at 50, 50, 42 or 42 % of its span.
          AJ7P: Spacing of levels 252 to 254; the four codes put level 253 at 73, 50, 59 or 83 % of its span.
        errata:
          - readings:
              - Each curve has eight spacing fields, AJ0 to AJ7 (section 12.3.2.1, and the ladder's figure in section 11).
              - Four fields, AJ0 to AJ3, space the same levels (section 11, the table of percentages).
            choice: Eight, each over the levels that the figure gives it, with the table's percentages for those levels.
            reason: The bit maps have eight.
      NVGAMCTRL:
        address: B1h
        title: Negative voltage gamma control
        doc: Sets sixteen points of the negative curve, and how the grey levels between them are spaced.
        source: sections 12.3.2.2 and 11
        layout:
          - AJ0N[1:0] xx VC0N[3:0]
          - AJ1N[1:0] VC4N[5:0]
          - AJ2N[1:0] VC8N[5:0]
          - xxx VC16N[4:0]
          - AJ3N[1:0] x VC24N[4:0]
          - xxxx VC52N[3:0]
          - xx VC80N[5:0]
          - xxxx VC108N[3:0]
          - xxxx VC147N[3:0]
          - xx VC175N[5:0]
          - xxxx VC203N[3:0]
          - AJ4N[1:0] x VC231N[4:0]
          - xxx VC239N[4:0]
          - AJ5N[1:0] VC247N[5:0]
          - AJ6N[1:0] VC251N[5:0]
          - AJ7N[1:0] x VC255N[4:0]
        reset: 00h
        fields:
          VC0N: Voltage of grey level 0.
          VC4N: Voltage of grey level 4.
          VC8N: Voltage of grey level 8.
          VC16N: Voltage of grey level 16.
          VC24N: Voltage of grey level 24.
          VC52N: Voltage of grey level 52.
          VC80N: Voltage of grey level 80.
          VC108N: Voltage of grey level 108.
          VC147N: Voltage of grey level 147.
          VC175N: Voltage of grey level 175.
          VC203N: Voltage of grey level 203.
          VC231N: Voltage of grey level 231.
          VC239N: Voltage of grey level 239.
          VC247N: Voltage of grey level 247.
          VC251N: Voltage of grey level 251.
          VC255N: Voltage of grey level 255.
          AJ0N: Spacing of levels 1 to 3; the four codes put level 2 at 27, 50, 41 or 17 % of its span.
          AJ1N: Spacing of levels 5 to 7; the four codes put level 6 at 50, 50, 58 or 58 % of its span.
          AJ2N: Spacing of level 12; the four codes put it at 50, 54, 50 or 60 % of its span.
          AJ3N: Spacing of levels 28 to 48; the four codes put level 36 at 57, 40, 49 or 34 % of its span.
          AJ4N: Spacing of levels 207 to 227; the four codes put level 215 at 57, 60, 63 or 69 % of its span.
          AJ5N: Spacing of level 243; the four codes put it at 50, 50, 50 or 53 % of its span.
          AJ6N: Spacing of levels 248 to 250; the four codes put level 249 at 50, 50, 42 or 42 % of its span.
          AJ7N: Spacing of levels 252 to 254; the four codes put level 253 at 73, 50, 59 or 83 % of its span.
        errata:
          - readings:
              - The command list lacks AJ3N, and has positive fields in place of VC8N, VC247N and VC251N (section 12.3).
              - The bit map mirrors PVGAMCTRL, except that it has VC8N in rows 2 and 3 (section 12.3.2.2).
            choice: The layout of PVGAMCTRL, with VC4N in row 2.
            reason: The table of reset values names exactly those fields.
          - readings:
              - The heading and the command list say B1h (sections 12.3 and 12.3.2.2).
              - The bit map has both B0h and B1h (section 12.3.2.2).
            choice: B1h.
            reason: B0h is PVGAMCTRL.
