pages:
  Power:
    number: 4
    register_rows: 1
    doc: Charge pumps, touch synchronisation, self-test and temperature compensation. Every register is one byte.
    source: section 5.7
    commands:
      DSI_LANES:
        address: 00h
        access: rw
        title: DSI lane count
        doc: Picks the number of data lanes, together with the LANSEL pin or LANE_OVERRIDE on page 1.
        source: section 5.7.1
        layout: MIPI_LANE_SEL 0000000
        reset: 80h
        fields:
          MIPI_LANE_SEL: {doc: "Three lanes, or the two or four that LANSEL asks for.", enum: {Three: 0, TwoOrFour: 1}}
      SPREAD_SPECTRUM:
        address: 0Bh
        access: rw
        title: Spread-spectrum clock
        doc: With SPREAD_SPECTRUM_COUNT, 80h and 17h spread the clock by 1 % either way, and 90h and 0Bh by 2 %.
        source: section 5.7.2
        layout: SSC_DIG_EN SSC_DIG_STEP[2:0] 0000
        reset: 00h
        fields:
          SSC_DIG_EN: Spread the clock.
          SSC_DIG_STEP: {doc: Depth of the spread., enum: {OnePercent: 0, TwoPercent: 1}}
        errata:
          - readings:
              - Every pair of values but those two is reserved (section 5.7.2).
              - Both registers reset to 00h.
            choice: The two pairs are required only while SSC_DIG_EN is set.
            reason: The reset state, with spreading off, has to be legal.
      SPREAD_SPECTRUM_COUNT:
        address: 0Eh
        access: rw
        title: Spread-spectrum count
        doc: The second half of the SPREAD_SPECTRUM setting.
        source: section 5.7.2
        layout: SSC_DIG_CNT[7:0]
        reset: 00h
        fields:
          SSC_DIG_CNT: 17h for 1 %, 0Bh for 2 %.
      VIDEO_LOSS:
        address: 21h
        access: rw
        title: Behaviour without video
        doc: What happens when the host stops sending video. The VGH and VGL pumps run on either way.
        source: section 5.7.3
        layout: DMY_PUMP 0110000
        reset: B0h
        fields:
          DMY_PUMP:
            doc: Whether the panel is also driven at the smallest gamma voltage.
            enum: {PumpAndBlank: 0, PumpOnly: 1}
      IDLE_FRAME_RATE:
        address: 23h
        access: rw
        title: Frame rate in idle mode
        doc: Sets the line time while the chip makes its own timing; see the formula idle_frame_rate.
        source: section 5.7.4
        layout: RTNB[7:0]
        reset: 2Dh
        fields:
          RTNB: {doc: Length of one line., unit: {0..255: step 62.5 ns}}
      SOURCE_LATCH_TIMING:
        address: 26h
        access: rw
        title: Source latch timing
        doc: Times the hand-over of a line from the source driver's first latch to its second.
        source: section 5.7.5
        layout: DET_TOLERANCE_OP[3:0] 0110
        reset: 76h
        fields:
          DET_TOLERANCE_OP: {doc: The time allowed., unit: {0..15: 62.5 ns step 62.5 ns}}
      TOUCH_SYNC_MODE:
        address: 27h
        access: rw
        title: Touch synchronisation mode
        doc: Chooses what VSOUT and HSOUT mark. Like 28h to 2Ah, it needs TOUCH_VHSYNC on page 1.
        source: section 5.7.6
        layout: TOUCH_OPT[1:0] VSOD[1:0] HSOM[1:0] HFP_HBP_OPT VS_PW_OPT
        reset: 00h
        fields:
          TOUCH_OPT: {doc: What the outputs show., enum: {Off: 0, VerticalPorches: 1, Adjustable: 2, AllPorches: 3}}
          VSOD: {doc: Delay of VSOUT from the first line of the back porch., unit: {0..3: step 1 lines}}
          HSOM: {doc: The lines on which HSOUT pulses., enum: {WholeFrame: 0, ActiveLines: 1, VerticalPorches: 2}}
          HFP_HBP_OPT: {doc: The signal that feeds HSOUT., enum: {SourcePrebuffer: 0, Hsout: 1}}
          VS_PW_OPT: Widen the one-line VSOUT pulse to three lines as the display turns on, and two as it turns off.
        errata:
          - readings:
              - The caption of VSOD counts in clocks.
              - Its table and chapter 17 count in lines (sections 5.7.6 and 17).
            choice: Lines.
            reason: The same caption is repeated over fields that are not times at all.
      HSOUT_DELAY:
        address: 28h
        access: rw
        title: HSOUT delay
        doc: Places the HSOUT pulse after the start of the source output.
        source: section 5.7.6
        layout: HSOD[7:0]
        reset: 05h
        fields:
          HSOD: {doc: The delay., unit: {0..255: step 32 ns}}
        errata:
          - readings:
              - The bit map gives HSOD and HSOHW eight bits.
              - Their tables are headed [1:0] (section 5.7.6).
            choice: Eight bits.
            reason: The tables themselves run to FFh.
      HSOUT_WIDTH:
        address: 29h
        access: rw
        title: HSOUT width
        doc: Sets how long each HSOUT pulse lasts.
        source: section 5.7.6
        layout: HSOHW[7:0]
        reset: 19h
        fields:
          HSOHW: {doc: Time spent high., unit: {1..255: step 32 ns}}
      TOUCH_SYNC_OUTPUTS:
        address: 2Ah
        access: rw
        title: Touch synchronisation pins
        doc: Enables the VS and HS pins and sets their polarity.
        source: section 5.7.6
        layout: VS_OUT_EN HS_OUT_EN VS_OUT_POL HS_OUT_POL 00 STB_EN 0
        reset: F0h
        fields:
          VS_OUT_EN: Drive the VS pin.
          HS_OUT_EN: Drive the HS pin.
          VS_OUT_POL: {doc: Polarity of the VS pin., enum: SyncPolarity}
          HS_OUT_POL: {doc: Polarity of the HS pin., enum: SyncPolarity}
          STB_EN: A touch option that the datasheet does not explain.
      BIST_PATTERNS:
        address: 2Dh
        access: rw
        title: Self-test patterns
        doc: Chooses the pictures that the built-in self-test cycles through.
        source: section 5.7.7
        layout: FRM_PT[7:0]
        reset: FFh
        fields:
          FRM_PT: >-
            A bit for each picture. From bit 0 up they are white, black, red, green, blue, grey 128, grey 127 and
            vertical colour bars.
      BIST_CONTROL:
        address: 2Fh
        access: rw
        title: Self-test control
        doc: Shows the built-in test pictures in place of the host's video.
        source: section 5.7.7
        layout: 00 FRM_CYC[1:0] 000 FRM_EN
        reset: 00h
        fields:
          FRM_CYC:
            doc: How long each picture stays.
            unit: {0: 64 frames, 1: 128 frames, 2: 256 frames, 3: 512 frames}
          FRM_EN: Run the self-test.
      SOURCE_DRIVE:
        address: 35h
        access: rw
        title: Source drive time
        doc: Lets the source amplifiers drive for as long as possible.
        source: section 5.7.8
        layout: 0001 HZ_OPT 111
        reset: 17h
        fields:
          HZ_OPT: Use the longest drive time. Clear PS_EN first.
      SOURCE_POWER_SAVING:
        address: 3Ah
        access: rw
        title: Source power saving
        doc: Saves power in the source driver for a set period.
        source: section 5.7.9
        layout: PS_EN PCST[6:0]
        reset: A4h
        fields:
          PS_EN: Turn the saving on.
          PCST: {doc: Length of the period., unit: {00h..24h: 62.5 ns step 62.5 ns}}
      VCL_CLAMP:
        address: 69h
        access: rw
        title: VCL clamp
        doc: Limits the VCL supply.
        source: section 5.7.10
        layout: 1 CP_VCL_CLP_OPTION_PRE[2:0] 0111
        reset: D7h
        fields:
          CP_VCL_CLP_OPTION_PRE: {doc: The level at which VCL is held., unit: {0..7: -3.0 V step 0.1 V}}
      VGH_CLAMP:
        address: 6Eh
        access: rw
        title: Power mode and VGH clamp
        doc: Says which supplies the board provides, and limits the gate-on voltage.
        source: section 5.7.11
        layout: 0 DI_PWR_REG REG1_VRH_CP[5:0]
        reset: 6Ah
        fields:
          DI_PWR_REG:
            doc: >-
              The power mode when the BOOSTM pins are 001. Mode 2A takes VDDI, VSP and VSN, with VCI wired to VSP; mode
              4 takes a separate VCI too. With BOOSTM at 010 the chip is in mode 3 (VDDI, VCI and an ILI4003) and
              ignores this bit.
            enum: {Mode2a: 0, Mode4: 1}
          REG1_VRH_CP: {doc: The level at which VGH is held., unit: VghLevel}
      PUMP_FACTORS:
        address: 6Fh
        access: rw
        title: Charge pump factors
        doc: Sets how far the gate pumps multiply VSP. The smallest factor that reaches the clamp wastes least.
        source: section 5.7.12
        layout: VGLREG_EN_GO DI_CP_VGH_BH[2:0] DI_CP_VGL_BL[2:0] DI_CP_VCL_REG_SEL
        reset: 34h
        fields:
          VGLREG_EN_GO: Run the regulator that makes VGLO1.
          DI_CP_VGH_BH:
            doc: >-
              VGH over VSP in power modes 3 and 4; mode 2A rounds a half up. From 3.5 up, the capacitor on C22 is needed
              as well as the one on C21.
            unit: {1..7: 2 x step 0.5 x}
          DI_CP_VGL_BL:
            doc: >-
              VGL over VSP in power modes 3 and 4; mode 2A rounds a half away from zero. From -3.5 down, the capacitor
              on C24 is needed as well as the one on C23.
            unit: {0..7: -1.5 x step -0.5 x}
          DI_CP_VCL_REG_SEL:
            doc: What makes VCL. The pump needs capacitors on C41 and C42; leave them off for the regulator.
            enum: {ChargePump: 0, Regulator: 1}
      REFERENCE_CAPACITORS:
        address: 7Ah
        access: rw
        title: Gamma reference capacitors
        doc: Tells the chip how VREG1OUT and VREG2OUT are decoupled.
        source: section 5.7.13
        layout: 000 DI_REG_REG1_EN_CAP 0000
        reset: 00h
        fields:
          DI_REG_REG1_EN_CAP: The flex cable carries 1 uF capacitors for them.
      LOW_VOLTAGE_SENSITIVITY:
        address: 87h
        access: rw
        title: Low-voltage sensitivity
        doc: How readily the chip decides that its supply is failing, as when a battery is pulled.
        source: section 5.7.14
        layout: DI_LVD_CTL[3:0] 1010
        reset: BAh
        fields:
          DI_LVD_CTL: {doc: The detector's sensitivity., enum: {Off: 0h, Low: 2h, Medium: Bh, High: Fh}}
      LOW_VOLTAGE_ACTION:
        address: 88h
        access: rw
        title: Low-voltage action
        doc: How the chip goes to sleep once it finds its supply failing.
        source: section 5.7.15
        layout: DIS_LVD_CHK 0001011
        reset: 8Bh
        fields:
          DIS_LVD_CHK: {doc: "Cut the pumps at once, or shut down as usual.", enum: {StopPumps: 0, NormalShutdown: 1}}
      VCOM_OUTPUT:
        address: 8Bh
        access: rw
        title: VCOM output
        doc: Grounds VCOM, as the OTP programming flows require.
        source: section 5.7.16
        layout: 1110 DI_VCM_SEL0_EN 011
        reset: E3h
        fields:
          DI_VCM_SEL0_EN: Hold VCOM at 0 V instead of the level of VCOM1 or VCOM2.
      VGL_REGULATOR:
        address: 8Ch
        access: rw
        title: VGLO1 level
        doc: Sets the regulator that VGLREG_EN_GO turns on.
        source: section 5.7.17
        layout: 0 DI_VCOM_REG_VGLREG[6:0]
        reset: 03h
        fields:
          DI_VCOM_REG_VGLREG: {doc: Voltage of VGLO1., unit: VglLevel}
      VGL_CLAMP:
        address: 8Dh
        access: rw
        title: VGL clamp
        doc: Limits the gate-off voltage.
        source: section 5.7.17
        layout: 0 DI_VCOM_CP_VGLCLP[6:0]
        reset: 14h
        fields:
          DI_VCOM_CP_VGLCLP: {doc: The level at which VGL is held., unit: VglLevel}
      GAMMA_RELOAD:
        address: B2h
        access: rw
        title: Gamma reload
        doc: Has the chip refresh its gamma settings while it is awake.
        source: section 5.7.18
        layout: RELOAD_GMA_EN RELOAD_GMA_LINE8_EN 010001
        reset: D1h
        fields:
          RELOAD_GMA_EN: Reload the settings.
          RELOAD_GMA_LINE8_EN: Reload them with a period of eight lines.
      GAMMA_BIAS:
        address: B5h
        access: rw
        title: Gamma bias
        doc: Sets the bias of the gamma circuit.
        source: section 5.7.19
        layout: 00000 DI_GMA_GAP[2:0]
        reset: 02h
        fields:
          DI_GMA_GAP: {doc: The bias level., enum: {Normal: 2, MediumHigh: 6, High: 7}}
      OTP_VCOM1_HIGH:
        address: C4h
        access: r
        title: Burnt forward VCOM, bit 8
        doc: Part of a VCOM level as the OTP holds it.
        source: section 5.7.21
        layout: 0000000 OTP_VCM1[8]
        reset: nvm 00h
      OTP_VCOM1_LOW: {like: OTP_VCOM1_HIGH, address: C5h, layout: "OTP_VCM1[7:0]", reset: nvm 7Bh,
        title: "Burnt forward VCOM, low byte", source: section 5.7.21}
      OTP_VCOM2_HIGH: {like: OTP_VCOM1_HIGH, address: C6h, layout: "0000000 OTP_VCM2[8]",
        title: "Burnt backward VCOM, bit 8", source: section 5.7.21}
      OTP_VCOM2_LOW: {like: OTP_VCOM1_HIGH, address: C7h, layout: "OTP_VCM2[7:0]", reset: nvm 7Bh,
        title: "Burnt backward VCOM, low byte", source: section 5.7.21}
      OTP_CONTROL:
        address: D7h
        access: rw
        title: OTP supply
        doc: Chooses where the voltage for burning the OTP comes from.
        source: section 5.7.23
        layout: 000 OTP_PATH PROG_SEL[1:0] 00
        reset: 1Ch
        fields:
          OTP_PATH: {doc: "The chip's own VGH, or 8.5 V on the MTP_PWR pin.", enum: {InternalVgh: 0, External: 1}}
          PROG_SEL: {doc: Setting for a burn from VGH., enum: {Recommended: 1, Initial: 3}}
