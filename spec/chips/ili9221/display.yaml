# Scanning, frame timing and what the panel shows.
enums:
  Polarity:
    doc: The level at which a signal is active.
    values: {ActiveLow: 0, ActiveHigh: 1}

units:
  Porch:
    2..14: step 1 lines

commands:
  STATUS:
    address: 00h  # never sent
    status: true
    access: r
    title: Status read
    doc: Reads where the scan has got to. It needs no index.
    source: section 8.2.2
    layout: L[7:0] 00000000
    fields:
      L: The line being driven.
  DRIVER_CODE:
    address: 00h
    access: r
    title: Driver code read
    doc: Reads 9221h, which identifies the chip.
    source: section 8.2.3
    layout: 1001 0010 0010 0001
    errata:
      - readings:
          - It reads 9220h (section 8.2).
          - It reads 9221h (section 8.2.3).
        choice: 9221h.
        reason: The register's own drawing and text agree, and it is the chip's name.
  DRIVER_OUTPUT_CONTROL:
    address: 01h
    title: Driver output control
    doc: Sets the scan directions, the number of lines and the polarities of the RGB interface.
    source: section 8.2.4
    only_when: awake
    layout: 0 VSPL HSPL DPL EPL SM GS SS 000 NL[4:0]
    fields:
      VSPL: {doc: Polarity of VSYNC., enum: Polarity}
      HSPL: {doc: Polarity of HSYNC., enum: Polarity}
      DPL: {doc: The edge of DOTCLK that samples data., enum: {Rising: 0, Falling: 1}}
      EPL: {doc: Polarity of ENABLE., enum: Polarity}
      SM: {doc: "Order of the gates: one by one, or every other gate and then the rest.", enum: {InOrder: 0, Split: 1}}
      GS: Scan the gates from G220 down to G1.
      SS: Shift the sources from S528 down to S1. Set BGR with it to keep the colours, and write GRAM again.
      NL:
        doc: Lines driven. GRAM addresses do not depend on it.
        unit:
          0..26: 8 lines step 8 lines
          27..31: 220 lines step 0 lines
    errata:
      - readings:
          - 220 lines is the six-bit code 110011 (section 7.4).
          - It is 11011 (section 8.2.4).
        choice: 11011, which is 27.
        reason: The field has five bits.
  DRIVING_WAVEFORM_CONTROL:
    address: 02h
    title: LCD driving waveform control
    doc: Sets interlacing, and how often the drive changes polarity.
    source: section 8.2.5
    only_when: awake
    layout: 0000 FLD[1:0] B_C EOR 00 NW[5:0]
    fields:
      FLD: {doc: Fields in a frame., enum: {OneField: 1, ThreeFields: 3}}
      B_C: {doc: Invert with each field or after a number of lines., enum: {Field: 0, Lines: 1}}
      EOR: Also flip the line inversion on every other frame, for line counts at which it would not alternate.
      NW: {doc: Lines between inversions when B_C is 1., unit: {0..63: 1 lines step 1 lines}}
  DISPLAY_CONTROL_1:
    address: 07h
    title: Display control 1
    doc: Turns the display on and off, and switches scrolling, the second screen and the colour modes.
    source: section 8.2.8
    only_when: awake
    layout: 000 PT[1:0] VLE2 VLE1 SPT 00 GON DTE CL REV D[1:0]
    fields:
      PT:
        doc: Source output in the porches and outside the screens.
        enum:
          Level63: {value: 0, doc: V63 on the positive polarity and V0 on the negative.}
          Ground: 2
          HighImpedance: 3
      VLE2: Scroll the second screen.
      VLE1: Scroll the first screen.
      SPT: Show the second screen as well as the first.
      GON: Release the gates; otherwise all are held at VGH.
      DTE: With GON, scan the gates; otherwise all are held at VGL.
      CL: Show eight colours instead of 262,144.
      REV: Reverse the grey levels.
      D:
        doc: How much of the display is running. GRAM can be written in every case.
        enum:
          Off: {value: 0, doc: The scan is halted and the sources and VCOM are grounded.}
          Blank: {value: 1, doc: The scan runs with the sources and VCOM grounded.}
          On: {value: 3, also: [2], doc: The image is driven.}
    rules:
      - {require: not (VLE1 and VLE2), doc: Only one screen can scroll., source: section 8.2.8}
    sets: {display_on: GON and DTE and D >= 2}
    errata:
      - readings:
          - PT = 1 is not allowed (section 8.2.8).
          - It acts as 0 does (section 14.9).
        choice: It is reserved.
        reason: Writing 0 is right either way.
  DISPLAY_CONTROL_2:
    address: 08h
    title: Display control 2
    doc: Sets the blank lines around each frame. The panel's output lags the sync input by two lines.
    source: section 8.2.9
    only_when: awake
    layout: 0000 FP[3:0] 0000 BP[3:0]
    fields:
      FP: {doc: Front porch., unit: Porch}
      BP: {doc: Back porch., unit: Porch}
    rules:
      - {require: FP + BP <= 16, doc: The two porches share 16 lines., source: section 8.2.9}
  DISPLAY_CONTROL_3:
    address: 09h
    title: Display control 3
    doc: Sets how the gates outside the screens are scanned.
    source: section 8.2.10
    only_when: awake
    layout: 0000000000 PTG[1:0] ISC[3:0]
    fields:
      PTG:
        doc: Gate output outside the screens.
        enum:
          Normal: {value: 0, doc: Scanned in every frame.}
          Off: {value: 1, doc: Held at VGL.}
          Interval: {value: 2, doc: Scanned as often as ISC says.}
      ISC:
        doc: Frames between interval scans, each of which changes polarity.
        unit: {0: 0 frames, 1..15: 3 frames step 2 frames}
    errata:
      - readings:
          - The interval's times are for 70 Hz (section 8.2.10).
          - Three frames take 50 ms, which is 60 Hz (section 8.2.10).
        choice: The interval is given in frames alone.
        reason: Its length follows the frame rate.
  FRAME_CYCLE_CONTROL:
    address: 0Bh
    title: Frame cycle control
    doc: Sets the frame rate and the timing within a line. In RGB mode a clock of GD, SDT or CE is eight DOTCLKs.
    source: section 8.2.11
    only_when: awake
    layout: GD[1:0] SDT[1:0] CE[1:0] DIV[1:0] 0000 RTN[3:0]
    fields:
      GD: {doc: Gap between one gate and the next., unit: {0: 1 clocks, 1..3: 4 clocks step 2 clocks}}
      SDT: {doc: Delay from a gate's falling edge to the source output., unit: {0..3: 1 clocks step 1 clocks}}
      CE: {doc: Equalising time; 0 is none., unit: {0..3: step 1 clocks}}
      DIV: {doc: Divides the oscillator. Ignored in RGB mode., enum: {By1: 0, By2: 1, By4: 2, By8: 3}}
      RTN: {doc: Length of a line., unit: {0..15: 16 clocks step 1 clocks}}
    errata:
      - readings:
          - The three periods are set by NO, STD and EQ (section 7.5.6).
          - They are set by GD, SDT and CE (section 8.2.11).
        choice: GD, SDT and CE.
        reason: No register has the other names.
      - readings:
          - 60 Hz with 160 + 16 lines of 16 clocks needs 246 kHz (section 14.8).
          - The formula gives 168.96 kHz (section 8.2.11).
        choice: The formula.
        reason: The example's own factors multiply to 168.96 kHz.
  INTERFACE_CONTROL:
    address: 0Ch
    title: External display interface control
    doc: Chooses where pixels and frame timing come from. Change it only between whole pixels.
    source: section 8.2.12
    only_when: awake
    layout: 0000000 RM 00 DM[1:0] 00 RIM[1:0]
    fields:
      RM:
        doc: The interface that writes GRAM. After choosing Rgb, set the index to 22h to let its pixels in.
        enum: {System: 0, Rgb: 1}
      DM:
        doc: What times the display.
        enum:
          Internal: {value: 0, doc: The oscillator.}
          Rgb: {value: 1, doc: "VSYNC, HSYNC and DOTCLK, which must keep running."}
          Vsync: {value: 2, doc: "The oscillator, with each frame started by VSYNC."}
      RIM: {doc: Width of the RGB bus., enum: {Bits18: 0, Bits16: 1, Bits6: 2}}
    rules:
      - require: DM == 1
        when: RM
        severity: warning
        doc: Pixels from the RGB interface are listed only together with its timing.
        source: section 7.1
  GATE_SCAN_CONTROL:
    address: 40h
    title: Gate scan control
    doc: Moves the first line of the scan, for panels with fewer than 220.
    source: section 8.2.22
    only_when: awake
    layout: 00000000000 SCN[4:0]
    fields:
      SCN: {doc: Gates skipped in the order that SM and GS set., unit: {0..27: step 8 lines}}
    errata:
      - readings:
          - With SM = 1, code 14 starts at G2, the 111th gate scanned (section 8.2.22).
          - Each earlier code skips eight more gates, which would make it the 113th (section 8.2.22).
        choice: The unit counts eight gates a code; with SM = 1, expect two fewer from code 14 on.
        reason: The steps of the table are even everywhere else.
  VERTICAL_SCROLL_CONTROL:
    address: 41h
    title: Vertical scroll control
    doc: Scrolls the screen that VLE1 or VLE2 picks. Lines that leave one end come back at the other.
    source: section 8.2.23
    only_when: awake
    layout: 00000000 VL[7:0]
    fields:
      VL: {doc: How far to scroll., unit: {0..219: step 1 lines}}
    errata:
      - readings:
          - It goes up to 220 lines (section 8.2.23).
          - Its table ends at 219 (section 8.2.23).
        choice: 219.
        reason: Scrolling by 220 is the same as not scrolling.
  FIRST_SCREEN_POSITION:
    address: 42h
    title: First screen drive position
    doc: Sets the lines that show the image; the rest are blank. Line 0 is gate G1.
    source: section 8.2.24
    only_when: awake
    layout: SE1[7:0] SS1[7:0]
    fields:
      SE1: {doc: "Last line, included.", range: 0..219}
      SS1: {doc: First line., range: 0..219}
    rules: [SS1 <= SE1]
  SECOND_SCREEN_POSITION:
    address: 43h
    title: Second screen drive position
    doc: Sets a second band of lines, shown when SPT is set. Line 0 is gate G1.
    source: section 8.2.24
    only_when: awake
    layout: SE2[7:0] SS2[7:0]
    fields:
      SE2: {doc: "Last line, included.", range: 0..219}
      SS2: {doc: First line., range: 0..219}
    rules: [SS2 <= SE2]

# These tie several registers together, so they need hold only while the display is on.
rules:
  - require: BP == 3 and FP == 5
    when: display_on and FLD == 3
    doc: Three-field interlace needs a back porch of 3 lines and a front porch of 5.
    source: section 8.2.9
  - require: FLD == 1 and not (VLE1 or VLE2 or SPT)
    when: display_on and DM != 0
    doc: RGB and VSYNC modes have no interlace, scrolling or second screen.
    source: sections 7.4 and 7.5.6
  - require: VL == 0 or VLE1 or VLE2
    when: display_on
    severity: warning
    doc: Nothing scrolls until VLE1 or VLE2 picks a screen.
    source: sections 8.2.8 and 8.2.23
  - require: SE1 - SS1 + 1 >= min(8 * (NL + 1), 220)
    when: display_on and DM != 0 and not SPT
    severity: warning
    doc: RGB and VSYNC modes have no partial display, so the first screen should cover the lines driven.
    source: sections 7.4 and 7.5.6
  - require: LG == 0
    when: display_on and RM
    severity: warning
    doc: Logic and compare operations do not work on pixels from the RGB interface.
    source: section 7.5.6
  - require: FP + BP == 16 and AM == 0
    when: display_on and DM == 2
    doc: VSYNC mode needs porches of 16 lines in all, and GRAM written row by row.
    source: sections 7.4 and 8.2.9
  - require: 8 * SCN + min(8 * (NL + 1), 220) <= 220
    when: display_on
    doc: The scan must end by the last gate.
    source: section 8.2.22
  - require: SE1 - SS1 <= min(8 * (NL + 1), 220)
    when: display_on and not SPT
    doc: The screen must fit in the lines driven.
    source: section 14.9
  - require: SE1 < SS2 and SE2 - SS1 <= min(8 * (NL + 1), 220)
    when: display_on and SPT
    doc: The second screen must follow the first, and both must fit in the lines driven.
    source: section 14.9

formulas:
  frame_rate:
    doc: Frames per second on the internal clock. A 130 kohm resistor gives an oscillator of 275 to 395 kHz.
    source: section 8.2.11
    inputs: {fosc: 335 kHz}
    value: fosc / ((16 + RTN) * 2 ** DIV * (min(8 * (NL + 1), 220) + BP + FP))
    unit: Hz
  vsync_write_rate:
    doc: The pixel rate that keeps a write begun at VSYNC two lines ahead of the scan, in VSYNC mode.
    source: section 7.4
    inputs: {fosc: 335 kHz}
    value: 176 * min(8 * (NL + 1), 220) * fosc / (16 * (BP + min(8 * (NL + 1), 220) - 2))
    unit: Hz
