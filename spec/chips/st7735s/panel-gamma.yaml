# Panel commands: the two gamma ladders.

commands:
  GMCTRP1:
    address: E0h
    title: Gamma correction, positive polarity
    doc: Shapes the positive ladder. The grey levels between its taps are evenly spaced.
    source: sections 10.2.17 and 12
    layout:
      - xx VRF0P[5:0]
      - xx VOS0P[5:0]
      - xx PK0P[5:0]
      - xx PK1P[5:0]
      - xx PK2P[5:0]
      - xx PK3P[5:0]
      - xx PK4P[5:0]
      - xx PK5P[5:0]
      - xx PK6P[5:0]
      - xx PK7P[5:0]
      - xx PK8P[5:0]
      - xx PK9P[5:0]
      - xx SELV0P[5:0]
      - xx SELV1P[5:0]
      - xx SELV62P[5:0]
      - xx SELV63P[5:0]
    fields:
      VRF0P: The resistor at the ladder's high end.
      VOS0P: The resistor at the ladder's low end.
      PK0P: The tap for grey level 3.
      PK1P: The tap for grey level 4.
      PK2P: The tap for grey level 12.
      PK3P: The tap for grey level 20.
      PK4P: The tap for grey level 28.
      PK5P: The tap for grey level 36.
      PK6P: The tap for grey level 44.
      PK7P: The tap for grey level 52.
      PK8P: The tap for grey level 56.
      PK9P: The tap for grey level 60.
      SELV0P: The tap for grey level 0.
      SELV1P: The tap for grey level 1.
      SELV62P: The tap for grey level 62.
      SELV63P: The tap for grey level 63.
    errata:
      - readings:
          - The registers of both ladders set 14 grey levels (sections 10.2.17 and 10.2.18).
          - The table of grey levels has 16 inputs, with levels 2 and 61 among them (section 12.2).
        choice: The fields set the levels that their descriptions name.
        reason: No register is given for the other two.

  GMCTRN1:
    address: E1h
    title: Gamma correction, negative polarity
    doc: Shapes the negative ladder. The grey levels between its taps are evenly spaced.
    source: sections 10.2.18 and 12
    layout:
      - xx VRF0N[5:0]
      - xx VOS0N[5:0]
      - xx PK0N[5:0]
      - xx PK1N[5:0]
      - xx PK2N[5:0]
      - xx PK3N[5:0]
      - xx PK4N[5:0]
      - xx PK5N[5:0]
      - xx PK6N[5:0]
      - xx PK7N[5:0]
      - xx PK8N[5:0]
      - xx PK9N[5:0]
      - xx SELV0N[5:0]
      - xx SELV1N[5:0]
      - xx SELV62N[5:0]
      - xx SELV63N[5:0]
    fields:
      VRF0N: The resistor at the ladder's high end.
      VOS0N: The resistor at the ladder's low end.
      PK0N: The tap for grey level 3.
      PK1N: The tap for grey level 4.
      PK2N: The tap for grey level 12.
      PK3N: The tap for grey level 20.
      PK4N: The tap for grey level 28.
      PK5N: The tap for grey level 36.
      PK6N: The tap for grey level 44.
      PK7N: The tap for grey level 52.
      PK8N: The tap for grey level 56.
      PK9N: The tap for grey level 60.
      SELV0N: The tap for grey level 0.
      SELV1N: The tap for grey level 1.
      SELV62N: The tap for grey level 62.
      SELV63N: The tap for grey level 63.
