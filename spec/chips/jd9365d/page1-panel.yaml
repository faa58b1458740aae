# Page 1: the glass, the source drivers and the timing controller.
units:
  Bias:
    0..15: 1 x step 1 x
  SourceTime:
    00h..FFh: 0 clocks step 4 clocks
  PorchLines:
    01h..FFh: 1 lines step 1 lines

pages:
  Page1:
    number: 1
    commands:
      SETSTBA_1:
        address: 35h
        access: rw
        title: Gamma and source bias
        doc: Sets the amplifiers' currents, as multiples of the reference.
        source: user guide, section 2.6.9
        layout: x GAP[2:0] SAP[3:0]
        reset: nvm 24h
        fields:
          GAP: {doc: The gamma amplifiers., unit: {0..7: 1 x step 1 x}}
          SAP: {doc: The source amplifiers., unit: Bias}
      SETSTBA_2:
        address: 36h
        access: rw
        title: Second source bias
        doc: Sets a second current of the source amplifiers.
        source: user guide, section 2.6.9
        layout: SAP_Temp[3:0] SAP2[3:0]
        reset: nvm 53h
        fields:
          SAP_Temp: For the maker's own use.
          SAP2: {doc: "The current, as a multiple of the reference.", unit: Bias}
      SETPANEL:
        address: 37h
        access: rw
        title: Panel wiring
        doc: Describes the glass that is attached.
        source: user guide, section 2.6.10
        layout: x Z_line ENZ[1:0] SS_PANEL GS_PANEL REV_PANEL BGR_PANEL
        reset: nvm 00h
        fields:
          Z_line: {doc: The lines that use the spare zigzag output., enum: {Odd: 0, Even: 1}}
          ENZ:
            doc: The spare output for zigzag inversion. Codes 0 and 3 are not described.
            enum: {Sz2: 1, Sz3: 2}
            range: 0..3
          SS_PANEL: Scan the sources from S2400 to S1.
          GS_PANEL: Scan the gates from the bottom up.
          REV_PANEL: {doc: The kind of liquid crystal., enum: {NormallyBlack: 0, NormallyWhite: 1}}
          BGR_PANEL: {doc: Order of the colour filter., enum: ColorOrder}
      RGB_INVERSION:
        address: 38h
        access: rw
        title: Source inversion
        doc: Sets the pattern in which the drive alternates.
        source: user guide, section 2.6.11
        layout: x interlace_line xxx RGB_JDT[2:0]
        reset: nvm 04h
        fields:
          interlace_line: Which of the odd and even lines the sources and gates pair up.
          RGB_JDT:
            doc: The pattern in normal mode. Code 7 is not allowed.
            enum: {OneDot: 0, OnePlusTwoDot: 1, TwoDot: 2, FourDot: 3, Column: 4, ZigZag: 5, Interlace: 6}
            range: 0..7
      RGB_N_EQ1:
        address: 39h
        access: rw
        title: First equalising time
        doc: >-
          Times the step that grounds the sources. The guide asks for EQ1 < EQ2 < EQ2_Temp < EQ3, which its own reset
          values break.
        source: user guide, section 2.6.11
        layout: RGB_N_EQ1[7:0]
        reset: nvm 0Ch
        fields:
          RGB_N_EQ1: {doc: "The time, in oscillator clocks.", unit: SourceTime}
      RGB_N_EQ2:
        address: 3Ah
        access: rw
        title: Second equalising time
        doc: Times a step in which the sources are at VCI or float.
        source: user guide, section 2.6.11
        layout: RGB_N_EQ2[7:0]
        reset: nvm 18h
        fields:
          RGB_N_EQ2: {doc: "The time, in oscillator clocks.", unit: SourceTime}
      RGB_N_EQ2_TEMP:
        address: 3Bh
        access: rw
        title: Second equalising time when cold
        doc: Stands in for RGB_N_EQ2 at low temperatures.
        source: user guide, section 2.6.11
        layout: RGB_N_EQ2_Temp[7:0]
        reset: nvm 18h
        fields:
          RGB_N_EQ2_Temp: {doc: "The time, in oscillator clocks.", unit: SourceTime}
        errata:
          - readings:
              - RGB_N_EQ2 must be below RGB_N_EQ2_Temp (user guide, section 2.6.11).
              - Both reset to 18h (user guide, section 2.3).
            choice: They may be equal.
            reason: The reset values have to be usable.
      RGB_N_EQ3:
        address: 3Ch
        access: rw
        title: Third equalising time
        doc: >-
          Times a step in which the sources are at VCI or float. With it and RGB_N_EQ2 at FFh, the sources always drive.
        source: user guide, section 2.6.11
        layout: RGB_N_EQ3[7:0]
        reset: nvm 80h
        fields:
          RGB_N_EQ3: {doc: "The time, in oscillator clocks.", unit: SourceTime}
      RGB_CHGEN_ON:
        address: 3Dh
        access: rw
        title: Source drive start
        doc: Sets when the sources start to drive.
        source: user guide, section 2.6.11
        layout: RGB_CHGEN_ON[7:0]
        reset: nvm 0Ch
        fields:
          RGB_CHGEN_ON: {doc: "The time, in oscillator clocks.", unit: SourceTime}
      RGB_CHGEN_OFF:
        address: 3Eh
        access: rw
        title: First source drive end
        doc: Sets when the first source amplifier stops.
        source: user guide, section 2.6.11
        layout: RGB_CHGEN_OFF[7:0]
        reset: nvm 80h
        fields:
          RGB_CHGEN_OFF: {doc: "The time, in oscillator clocks.", unit: SourceTime}
      RGB_CHGEN_OFF2:
        address: 3Fh
        access: rw
        title: Second source drive end
        doc: Sets when the second source amplifier stops.
        source: user guide, section 2.6.11
        layout: RGB_CHGEN_OFF2[7:0]
        reset: nvm 4Eh
        fields:
          RGB_CHGEN_OFF2: {doc: "The time, in oscillator clocks.", unit: SourceTime}
      RESOLUTION:
        address: 40h
        access: rw
        title: Resolution
        doc: Sets the width, and holds the low bits of LN.
        source: user guide, section 2.6.12
        layout: x IP750_1 LN[1:0] IP750_0 RSO[2:0]
        reset: nvm 04h
        fields:
          IP750_1: >-
            For 750 columns, use S55 to S1152 and S1249 to S2400. With neither bit, S1126 to S1275 are left out.
          IP750_0: For 750 columns, use S1 to S1152 and S1249 to S2346.
          RSO:
            doc: Columns.
            unit: {1: 750 columns, 2: 600 columns, 3: 640 columns, 4: 720 columns, 5: 768 columns, 6: 800 columns}
            range: 0..7
        errata:
          - readings:
              - RSO may not be 0 or 7 (user guide, section 2.6.12).
              - Waveshare's init code for its 800 x 800 panel writes 0.
            choice: Those codes draw a warning.
            reason: The JD9365DA-H3, which the guide does not cover, may number the widths differently.
      LN_HIGH:
        address: 41h
        access: rw
        title: Line count, high bits
        doc: Part of LN.
        source: user guide, section 2.6.12
        layout: LN[9:2]
        reset: nvm A0h
      SLT:
        address: 42h
        access: rw
        title: Line time
        doc: Sets how long a line lasts.
        source: user guide, section 2.6.12
        layout: SLT[7:0]
        reset: nvm 81h
        fields:
          SLT: {doc: "The time, in oscillator clocks.", unit: {01h..FFh: 4 clocks step 4 clocks}, range: 00h..FFh}
      VFP:
        address: 43h
        access: rw
        title: Vertical front porch
        doc: Tells the timing controller the porch.
        source: user guide, section 2.6.12
        layout: VFP[7:0]
        reset: nvm 0Eh
        fields:
          VFP: {doc: Its length., unit: PorchLines, range: 00h..FFh}
      VBP:
        address: 44h
        access: rw
        title: Vertical back porch
        doc: Tells the timing controller the porch.
        source: user guide, section 2.6.12
        layout: VBP[7:0]
        reset: nvm 0Ah
        fields:
          VBP: {doc: Its length., unit: PorchLines, range: 00h..FFh}
      HBP:
        address: 45h
        access: rw
        title: Horizontal back porch
        doc: Tells the timing controller the porch.
        source: user guide, section 2.6.12
        layout: HBP[7:0]
        reset: nvm 16h
        fields:
          HBP: {doc: "Its length, in pixel clocks.", unit: {01h..FFh: 1 clocks step 1 clocks}, range: 00h..FFh}
        errata:
          - readings:
              - The text calls it the front porch (user guide, section 2.6.12).
              - It is named HBP throughout.
            choice: The back porch.
            reason: VBP beside it is a back porch.
      TE_DELAY_HIGH:
        address: 46h
        access: rw
        title: TE delay, high bits
        doc: Part of TE_Delay.
        source: user guide, section 2.6.12
        layout: TE_Delay[10:3]
        reset: nvm 00h
      BLKINF_NUM:
        address: 47h
        access: rw
        title: In-frame blank length
        doc: Applies while BlkinFrame is set.
        source: user guide, section 2.6.12
        layout: BlkinF_num[7:0]
        reset: nvm 00h
        fields:
          BlkinF_num:
            doc: The length of the blank. Not 0 while it is in use.
            unit: {01h..FFh: 3 lines step 4 lines}
            range: 00h..FFh
      BLKINF_STR:
        address: 48h
        access: rw
        title: In-frame blank start
        doc: Applies while BlkinFrame is set.
        source: user guide, section 2.6.12
        layout: BlkinF_STR[7:0]
        reset: nvm 00h
        fields:
          BlkinF_STR:
            doc: Its place after the invisible lines. Not 0 while it is in use.
            unit: {01h..FFh: 5 lines step 4 lines}
            range: 00h..FFh
      BLKINF_CONTROL:
        address: 49h
        access: rw
        title: In-frame blank switch
        doc: Switches the blank within a frame, and holds the low bits of TE_Delay.
        source: user guide, section 2.6.12
        layout: BlkinFrame BlkinF_hsync xxx TE_Delay[2:0]
        reset: nvm 40h
        fields:
          BlkinFrame: Pause the scan within each frame, and signal that on the TE pin.
          BlkinF_hsync: Not described.
        errata:
          - readings:
              - Bit 6 is BlkinF_hsync (user guide, sections 2.3 and 3.1).
              - It is don't-care (user guide, section 2.6.12).
            choice: It is a field.
            reason: It resets to 1.
      TEST_PATTERN:
        address: 4Ah
        access: rw
        title: Built-in test patterns
        doc: Shows pictures of the chip's own, once it is awake.
        source: user guide, section 2.6.12
        layout: FRAME_NUM[1:0] Auto_Test_en TEST_PAT_EN TEST_PATTERN[3:0]
        reset: nvm 80h
        fields:
          FRAME_NUM: {doc: How long each pattern stays while they cycle., unit: {0..3: 32 frames step 64 frames}}
          Auto_Test_en: Cycle through the patterns.
          TEST_PAT_EN: Show the patterns.
          TEST_PATTERN:
            doc: The pattern shown while they do not cycle.
            enum:
              Black: 0
              White: 1
              Red: 2
              Green: 3
              Blue: 4
              ColorBars: 5
              GreyVertical: 6
              GreyHorizontal: 7
              Blocks64: 8
              CrosstalkBlack: 9
              CrosstalkWhite: 10
              FlickerColumn: 11
              FlickerOneDot: 12
              FlickerTwoDot: 13
              ParityComplement: 14
              Border: 15
      TCON_OPT1_HIGH:
        address: 4Bh
        access: rw
        title: Timing options, high byte
        doc: Part of TCON_OPT1.
        source: user guide, section 2.6.12
        layout: TCON_OPT1[15:8]
        reset: nvm 00h
      TCON_OPT1_LOW:
        address: 4Ch
        access: rw
        title: Timing options, low byte
        doc: Part of TCON_OPT1.
        source: user guide, section 2.6.12
        layout: TCON_OPT1[7:0]
        reset: nvm 00h

values:
  LN:
    doc: Gate lines driven, at least as many as the glass has.
    source: user guide, section 2.6.12
    commands: [RESOLUTION, LN_HIGH]
    unit: {000h..3FFh: 0 lines step 2 lines}
  TE_Delay:
    doc: The gate line at which TE pulses; 0 is the start of the front porch.
    source: user guide, section 2.6.12
    commands: [TE_DELAY_HIGH, BLKINF_CONTROL]
    unit: {000h..500h: 0 lines step 1 lines}
    range: 000h..7FFh
  TCON_OPT1:
    doc: Options of the timing controller. Bit 10 turns the sources' equalising off; the rest are not described.
    source: user guide, section 2.6.12
    commands: [TCON_OPT1_HIGH, TCON_OPT1_LOW]

rules:
  - require: RGB_JDT != 7
    severity: warning
    doc: Inversion pattern 7 is not allowed.
    source: user guide, section 2.6.11
  - require: RGB_N_EQ1.RGB_N_EQ1 < RGB_N_EQ2.RGB_N_EQ2 and RGB_N_EQ2.RGB_N_EQ2 <= RGB_N_EQ3.RGB_N_EQ3
    severity: warning
    doc: The equalising steps must come in order. RGB_N_EQ2_Temp is not checked, since working drivers leave it alone.
    source: user guide, section 2.6.11
  - require: RSO >= 1 and RSO <= 6
    severity: warning
    doc: The guide has no width for the other codes.
    source: user guide, section 2.6.12
  - require: SLT.SLT != 0 and VFP.VFP != 0 and VBP.VBP != 0 and HBP.HBP != 0
    severity: warning
    doc: The line time and the porches may not be 0.
    source: user guide, section 2.6.12
  - require: TE_Delay <= 500h
    severity: warning
    doc: TE can be delayed by at most 1280 lines.
    source: user guide, section 2.6.12
  - require: BlkinF_num != 0 and BlkinF_STR != 0
    when: BlkinFrame
    severity: warning
    doc: A blank within the frame needs a length and a start.
    source: user guide, section 2.6.12
