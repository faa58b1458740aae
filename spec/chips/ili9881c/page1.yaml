pages:
  Panel:
    number: 1
    register_rows: 1
    doc: Panel geometry, gamma and VCOM voltages, pin overrides and OTP programming. Every register is one byte.
    source: section 5.4
    commands:
      ID4_HIGH:
        address: 00h
        access: r
        title: Chip model, high byte
        doc: One byte of ID4, which identifies the controller.
        source: section 5.4.1
        layout: ID4[23:16]
        reset: 98h
      ID4_MIDDLE: {like: ID4_HIGH, address: 01h, layout: "ID4[15:8]", reset: 81h, title: "Chip model, middle byte",
        source: section 5.4.1}
      ID4_LOW: {like: ID4_HIGH, address: 02h, layout: "ID4[7:0]", reset: 1Ch, title: "Chip model, low byte",
        source: section 5.4.1}
      PANEL_OPERATION:
        address: 22h
        access: rw
        title: Panel operation mode
        doc: Describes the glass that is attached, and how 16- and 18-bit pixels are widened to 24 bits.
        source: section 5.4.2
        layout: 00 EPF[1:0] BGR_PANEL REV_PANEL SS_PANEL GS_PANEL
        reset: 30h
        fields:
          EPF: {doc: What fills the low bits of a widened colour., enum: ColorExpansion}
          BGR_PANEL: The panel's colour filter runs blue, green, red.
          REV_PANEL:
            doc: What the panel shows at the smallest gamma voltage.
            enum: {NormallyBlack: 0, NormallyWhite: 1}
          SS_PANEL: Scan the source outputs backwards.
          GS_PANEL: Scan the gates from bottom to top. VCOM then comes from VCOM2 instead of VCOM1.
      IDLE_FRONT_PORCH:
        address: 25h
        access: rw
        title: Front porch in idle mode
        doc: Blank lines after each frame while the chip makes its own timing.
        source: section 5.4.3
        layout: VFP[7:0]
        reset: 14h
        fields:
          VFP: {doc: Length of the vertical front porch., unit: PorchLines}
        errata:
          - readings:
              - The command list, the bit map and the reset table give a default of 14h (20 lines).
              - The table of codes marks 0Eh (14 lines) as the default of both porches (section 5.4.3).
            choice: 14h, here and in IDLE_BACK_PORCH.
            reason: Three places against one, and the odd one looks like hex read as decimal.
      IDLE_BACK_PORCH:
        address: 26h
        access: rw
        title: Back porch in idle mode
        doc: Blank lines before each frame while the chip makes its own timing.
        source: section 5.4.3
        layout: VBP[7:0]
        reset: 14h
        fields:
          VBP: {doc: Length of the vertical back porch., unit: PorchLines}
      TOUCH_SYNC_ENABLE:
        address: 29h
        access: rw
        title: Touch synchronisation
        doc: Lets a touch controller follow the scan. Page 4 27h to 2Ah shape the signals.
        source: section 5.4.4
        layout: 0000000 TOUCH_VHSYNC
        reset: 00h
        fields:
          TOUCH_VHSYNC: Drive VSOUT and HSOUT on the VS and HS pins.
      GATE_NUMBER:
        address: 2Eh
        access: rw
        title: Number of gate lines
        doc: How many lines are scanned. Choose at least as many as the panel has.
        source: section 5.4.5
        layout: NL[7:0]
        reset: C8h
        fields:
          NL: {doc: Lines to drive., unit: {00h..C8h: 480 lines step 4 lines}}
      DISPLAY_INVERSION:
        address: 31h
        access: rw
        title: Polarity inversion
        doc: The pattern in which neighbouring dots alternate their drive polarity.
        source: section 5.4.6
        layout: 0000 DINV[3:0]
        reset: 00h
        fields:
          DINV: {doc: The inversion pattern., enum: InversionPattern}
      DITHERING:
        address: 34h
        access: rw
        title: Dithering
        doc: Switches the dithering stage.
        source: section 5.4.7
        layout: 0000000 DITH_EN
        reset: 00h
        fields:
          DITH_EN: Dither the image.
      PUMP_CLOCK_CONTROL:
        address: 40h
        access: rw
        title: Charge pump clocks
        doc: Enables the clocks of the internal pumps and picks the waveform for an external ILI4003.
        source: section 5.4.8
        layout: 0 EXT_CPCK_SEL[1:0] 100 VCL_CLK_EN VGHL_CLK_EN
        reset: 33h
        fields:
          EXT_CPCK_SEL:
            doc: Waveform on the EXTP and EXTN pins. With an external pump, set it before SLPOUT.
            enum: {Times1p5: 0, Times2: 1, Times3: 2, HeldLow: 3}
          VCL_CLK_EN: Clock the VCL pump.
          VGHL_CLK_EN: Clock the VGH and VGL pumps.
      VCL_PUMP_CLOCK:
        address: 41h
        access: rw
        title: VCL pump period
        doc: How often the VCL pump cycles.
        source: section 5.4.8
        layout: 0 VCL_CLK_SELA[2:0] 0 VCL_CLK_SELB[2:0]
        reset: 33h
        fields:
          VCL_CLK_SELA: {doc: Period in normal mode., enum: PumpPeriod}
          VCL_CLK_SELB: {doc: Period in idle mode., enum: PumpPeriod}
      GATE_PUMP_CLOCK:
        address: 42h
        access: rw
        title: VGH and VGL pump period
        doc: How often the pumps for the gate voltages cycle.
        source: section 5.4.8
        layout: 0 VGHL_CLK_SELA[2:0] 0 VGHL_CLK_SELB[2:0]
        reset: 44h
        fields:
          VGHL_CLK_SELA: {doc: Period in normal mode., enum: PumpPeriod}
          VGHL_CLK_SELB: {doc: Period in idle mode., enum: PumpPeriod}
      EXTERNAL_PUMP_CLOCK:
        address: 43h
        access: rw
        title: External pump period
        doc: How often an external ILI4003 is made to cycle.
        source: section 5.4.8
        layout: 0 4002_RATIO_FREQA[2:0] 0 4002_RATIO_FREQB[2:0]
        reset: 55h
        fields:
          4002_RATIO_FREQA: {doc: Period in normal mode., enum: ExternalPumpPeriod}
          4002_RATIO_FREQB: {doc: Period in idle mode., enum: ExternalPumpPeriod}
      POSITIVE_REFERENCE:
        address: 50h
        access: rw
        title: Positive gamma reference
        doc: The top of the positive gamma ladder. Keep it at least 0.5 V below VSP.
        source: section 5.4.9
        layout: VREG1[7:0]
        reset: 95h
        fields:
          VREG1: {doc: Voltage of VREG1OUT., unit: {42h..F1h: 3.504 V step 12 mV}}
      NEGATIVE_REFERENCE:
        address: 51h
        access: rw
        title: Negative gamma reference
        doc: >-
          The far end of the negative gamma ladder. Keep it at least 0.5 V above VSN. A code gives 60 mV more swing here
          than in POSITIVE_REFERENCE.
        source: section 5.4.9
        layout: VREG2[7:0]
        reset: 95h
        fields:
          VREG2: {doc: Voltage of VREG2OUT., unit: {42h..F1h: -3.564 V step -12 mV}}
      VCOM1_HIGH:
        address: 52h
        access: rw
        title: Forward VCOM, bit 8
        doc: Part of VCOM1, the common voltage while the gates scan from top to bottom.
        source: section 5.4.10
        layout: 0000000 VCM1[8]
        reset: 00h
      VCOM1_LOW: {like: VCOM1_HIGH, address: 53h, layout: "VCM1[7:0]", reset: 7Bh, title: "Forward VCOM, low byte",
        source: section 5.4.10}
      VCOM2_HIGH:
        address: 54h
        access: rw
        title: Backward VCOM, bit 8
        doc: Part of VCOM2, the common voltage while the gates scan from bottom to top.
        source: section 5.4.10
        layout: 0000000 VCM2[8]
        reset: 00h
      VCOM2_LOW: {like: VCOM2_HIGH, address: 55h, layout: "VCM2[7:0]", reset: 7Bh, title: "Backward VCOM, low byte",
        source: section 5.4.10}
      VCOM_SOURCE:
        address: 56h
        access: r
        title: Source of VCOM
        doc: Tells whether a value burnt into OTP has taken over from the VCOM registers.
        source: section 5.4.10
        layout: 000 NVM2 000 NVM1
        reset: nvm 00h
        fields:
          NVM2: {doc: "OTP_VCOM2 is in force, and VCOM2 is ignored.", reports: VCM2_MK != 0}
          NVM1: {doc: "OTP_VCOM1 is in force, and VCOM1 is ignored.", reports: VCM1_MK != 0}
        errata:
          - readings:
              - The command list has it as readable and writable (section 5.2.2).
              - Its description has it as read-only (section 5.4.10).
            choice: Read-only.
            reason: The chip sets both bits itself when the OTP is programmed.
      ENTRY_MODE:
        address: 58h
        access: rw
        title: Low-voltage detection
        doc: Switches the detector that notices a failing supply. Page 4 87h and 88h tune it.
        source: section 5.4.11
        layout: LVD_EN 0000000
        reset: 00h
        fields:
          LVD_EN: {doc: "Despite the name, 0 turns detection on.", enum: {Enabled: 0, Disabled: 1}}
      SOURCE_SD_TIME:
        address: 60h
        access: rw
        title: Source SD time
        doc: Times the SD phase of the source outputs at each change of line.
        source: section 5.4.12
        layout: 00 SDT[5:0]
        reset: 14h
        fields:
          SDT: {doc: Length of the phase., unit: SourceTime}
      SOURCE_CR_TIME:
        address: 61h
        access: rw
        title: Source CR time
        doc: Times the CR phase, in which the source outputs are tied to VCI or VCL.
        source: section 5.4.12
        layout: 00 CRT[5:0]
        reset: 00h
        fields:
          CRT: {doc: Length of the phase., unit: SourceTime}
      SOURCE_EQ_TIME:
        address: 62h
        access: rw
        title: Source EQ time
        doc: Times the EQ phase, in which the source outputs are tied to ground.
        source: section 5.4.12
        layout: 00 EQT[5:0]
        reset: 19h
        fields:
          EQT:
            doc: Length of the phase. The datasheet gives only the span, 8 to 71 clocks; code 0 is taken as 8.
            unit: {0..63: 500 ns step 62.5 ns}
      SOURCE_PC_TIME:
        address: 63h
        access: rw
        title: Source PC time
        doc: Times the PC phase, in which the source outputs are precharged from VCL or VCI.
        source: section 5.4.12
        layout: 00 PCT[5:0]
        reset: 10h
        fields:
          PCT: {doc: Length of the phase., unit: SourceTime}
      PAD_CONTROL:
        address: B6h
        access: rw
        title: Lane order and width overrides
        doc: Replaces the straps on the IM and RS pins.
        source: section 5.4.14
        layout: IM_SW_EN IM_SW[2:0] RS_SW_EN 0 RS_SW[1:0]
        reset: 00h
        fields:
          IM_SW_EN: Use IM_SW and ignore the IM pins.
          IM_SW: {doc: Order and polarity of the DSI lanes., enum: LaneMapping}
          RS_SW_EN: Use RS_SW and ignore the RS pins.
          RS_SW: {doc: Pixels in a line., enum: {Width800: 0, Width768: 1, Width720: 2}}
      LANE_OVERRIDE:
        address: B7h
        access: rw
        title: Lane count override
        doc: Replaces the strap on the LANSEL pin. DSI_LANES on page 4 decides between three and four lanes.
        source: section 5.4.14
        layout: 000000 LANSEL_SW_EN LANSEL_SW
        reset: 00h
        fields:
          LANSEL_SW_EN: Use LANSEL_SW and ignore the LANSEL pin.
          LANSEL_SW: {doc: Number of DSI data lanes., enum: {ThreeOrFour: 0, Two: 1}}
      MANUFACTURE_WEEK:
        address: F0h
        access: rw
        title: Week of manufacture
        doc: Half of the date that the module's maker may record.
        source: section 5.4.19
        layout: Time_Stamp_Week[7:0]
        reset: 00h
        fields:
          Time_Stamp_Week: The week in which the module was made.
      MANUFACTURE_YEAR:
        address: F1h
        access: rw
        title: Year of manufacture
        doc: Half of the date that the module's maker may record.
        source: section 5.4.19
        layout: Time_Stamp_Year[7:0]
        reset: 00h
        fields:
          Time_Stamp_Year: The year in which the module was made.
