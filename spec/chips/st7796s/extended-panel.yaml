# Manufacturer commands: frame rate, scanning and the timing of the panel's signals.

commands:
  FRMCTR1:
    address: B1h
    title: Frame Rate Control (normal mode)
    doc: Sets the frame rate in normal mode. A line takes 168 + RTNA + 32 x (15 - FRS) clocks.
    source: section 9.3.2
    lock: command2
    layout:
      - FRS[3:0] 00 DIVA[1:0]
      - 000 RTNA[4:0]
    reset: [A0h, 10h]
    fields:
      FRS: The coarse setting; each step up shortens a line by 32 clocks.
      DIVA: {doc: Divides the oscillator., enum: {By1: 0, By2: 1, By4: 2, By8: 3}}
      RTNA: The fine setting; each step up lengthens a line by one clock.
    errata:
      - readings:
          - DIVA divides the internal clock (section 9.3.2).
          - The formula of the frame rate has no DIVA (section 9.3.2).
        choice: The formula is for DIVA = 0, and the other codes divide its result.
        reason: Its 10 MHz is the only clock in it.

  FRMCTR2:
    address: B2h
    title: Frame Rate Control (idle mode)
    doc: Sets the line time in idle mode.
    source: section 9.3.3
    lock: command2
    layout:
      - "00000000"
      - 000 RTNB[4:0]
    reset: [00h, 10h]
    fields:
      RTNB: The length of a line.
    errata:
      - readings:
          - It and FRMCTR3 set a clock divider (sections 9.3.3 and 9.3.4).
          - Their first bytes are all zeros (sections 9.1, 9.3.3 and 9.3.4).
        choice: They have no divider.
        reason: No diagram gives it a place.

  FRMCTR3:
    like: FRMCTR2
    address: B3h
    title: Frame Rate Control (partial mode)
    doc: Sets the line time in partial mode, while idle mode is off.
    source: section 9.3.4
    rename: {RTNB: RTNC}

  DIC:
    address: B4h
    title: Display Inversion Control
    doc: Sets the pattern in which the drive polarity alternates. It does not change the colours, as INVON does.
    source: section 9.3.5
    lock: command2
    layout: xxxxxx DINV[1:0]
    reset: [01h]
    fields:
      DINV: {doc: The pattern., enum: {Column: 0, OneDot: 1, TwoDot: 2}}

  DFC:
    address: B6h
    title: Display Function Control
    doc: >-
      Picks the source of pixels, how the panel is scanned, and what partial mode does outside its area. Some init code
      leaves off the last byte.
    source: section 9.3.7
    lock: command2
    layout:
      - BYPASS RCM RM 0 PTG[1:0] PT[1:0]
      - 0 GS SS SM ISC[3:0]
      - 00 NL[5:0]
    min_rows: 2
    reset: [80h, 02h, 3Bh]
    fields:
      BYPASS: {doc: Where video from the RGB interface goes., enum: {Memory: 0, Direct: 1}}
      RCM: {doc: What frames that video., enum: {DataEnable: 0, Sync: 1}}
      RM: {doc: The interface that writes the frame memory., enum: {System: 0, Rgb: 1}}
      PTG: {doc: How the gates outside the partial area are scanned., enum: {Normal: 0, Interval: 2}}
      PT:
        doc: The grey level outside the partial area. Codes 2 and 3 have no stated meaning, but init code sends 2.
        enum: {V63: 0, V0: 1}
        range: 0..3
      GS: Scan the gates from G480 to G1, which mirrors the image top to bottom.
      SS: Shift the sources from S960 to S1, which mirrors the image left to right.
      SM:
        doc: The order of the gates, to suit the glass's wiring.
        enum:
          Alternating: {value: 0, doc: Odd and even gates take turns.}
          OddThenEven: {value: 1, doc: "All odd gates, then all even ones; GS reverses this."}
      ISC: How often an interval scan comes, from every 3 frames to every 31.
      NL:
        doc: The lines that are driven, no fewer than the panel has. Addresses do not change with it.
        unit: {00h..3Bh: 8 lines step 8 lines}
    rules:
      - {require: PT <= 1, severity: warning, doc: Only codes 0 and 1 have a stated grey level.}
    errata:
      - readings:
          - The table of PTG refers to PT[2:0] (section 9.3.7).
          - The diagram and PT's own table have two bits (section 9.3.7).
        choice: Two bits.
        reason: The byte has no room for a third.

  EM:
    address: B7h
    title: Entry Mode Set
    doc: Sets how 16-bit pixels are widened, switches the gates, and enters deep standby.
    source: section 9.3.8
    lock: command2
    layout: EPF[1:0] 00 DSTB GON DTE 0
    reset: [06h]
    fields:
      EPF:
        doc: The sixth bit of red and blue, when a 16-bit pixel is stored.
        enum:
          Zero: 0
          One: 1
          HighBit: {value: 2, doc: The colour's own top bit.}
          GreenBit: {value: 3, doc: The lowest bit of green.}
      DSTB: >-
        Enter deep standby, which loses the registers and the frame memory. A reset pulse ends it, as do six low pulses
        on CSX.
      GON: Let DTE control the gates; otherwise all are held at VGH.
      DTE: With GON, scan the gates; otherwise all are held at VGL.

  DOCA:
    address: E8h
    title: Display Output Ctrl Adjust
    doc: Times the sources and gates within a line. Tclk is four periods of the oscillator.
    source: section 9.3.22
    lock: command2
    layout:
      - "01000000"
      - "10001010"
      - "00000000"
      - "00000000"
      - 0010 S_END[3:0]
      - 00 G_START[5:0]
      - G_EQ 0 G_END[5:0]
      - "00110011"
    reset: [40h, 8Ah, 00h, 00h, 25h, 0Ah, 38h, 33h]
    fields:
      S_END: {doc: How long the sources are equalised., unit: {0..15: 9 us step 1.5 us}}
      G_START: {doc: When the gate pulse starts., unit: GateTime}
      G_EQ: Equalise the gates.
      G_END: {doc: When the gate pulse ends., unit: GateTime}
    errata:
      - readings:
          - The gate table begins with 00h to 03h as 1 to 4 Tclk (section 9.3.22).
          - It ends with 3Eh and 3Fh as 62 and 63 Tclk (section 9.3.22).
        choice: The code plus one, though it is not certain.
        reason: Four rows say so and two do not.

units:
  GateTime: {00h..3Fh: 1 Tclk step 1 Tclk}

formulas:
  frame_rate:
    doc: Frames per second in normal mode, on the internal oscillator.
    source: section 9.3.2
    inputs: {fosc: 10 MHz}
    value: fosc / (2 ** DIVA * (168 + RTNA + 32 * (15 - FRS)) * (480 + VFP + VBP))
    unit: Hz
