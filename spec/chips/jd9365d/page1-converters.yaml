# Page 1: the converters that make the supplies, inside the chip and outside it.
enums:
  VghPump:
    doc: What the VGH pump makes of the other supplies.
    values:
      AvddLessVcl: 0
      TwoAvdd: 1
      TwoAvddLessVcl: 2
      TwoAvddLessAvee: 3
      ThreeAvddLessVcl: 4
      ThreeAvddLessAvee: 5
      ThreeAvddLessAveeVcl: 6
      ThreeAvddLessTwoAvee: 7

units:
  PowerChipClock: {0: 0.0625 x, 1: 0.125 x, 2: 0.25 x, 3: 0.5 x, 4: 1 x, 5: 2 x, 6: 4 x, 7: 8 x}
  PumpClock: {0: 0.25 x, 1: 0.5 x, 2: 1 x, 3: 2 x}

pages:
  Page1:
    number: 1
    commands:
      PFM_CLK:
        address: 06h
        access: rw
        title: PFM clock
        doc: Listed without a description.
        source: user guide, section 2.3
        layout: xxxx PFM_CLK[3:0]
        reset: nvm 01h
        fields:
          PFM_CLK: Not described.
      PFM_DUTY_S:
        address: 07h
        access: rw
        title: PFM duty, first pair
        doc: Listed without a description.
        source: user guide, section 2.3
        layout: DUTYPS[3:0] DUTYNS[3:0]
        reset: nvm 11h
        fields:
          DUTYPS: Not described.
          DUTYNS: Not described.
      PFM_DUTY:
        address: 08h
        access: rw
        title: PFM duty, second pair
        doc: Listed without a description.
        source: user guide, section 2.3
        layout: DUTYP[3:0] DUTYN[3:0]
        reset: nvm 44h
        fields:
          DUTYP: Not described.
          DUTYN: Not described.
      PFM_PD:
        address: 09h
        access: rw
        title: PFM options
        doc: Listed without a description.
        source: user guide, section 2.3
        layout: x PFM_PDS[2:0] x PFM_PD[2:0]
        reset: nvm 44h
        fields:
          PFM_PDS: Not described.
          PFM_PD: Not described.
        errata:
          - readings:
              - Each field is drawn across half of the byte (user guide, section 2.3).
              - Each has three bits (user guide, section 2.3).
            choice: The low three bits of each half.
            reason: The reset value 44h then gives both the same code, as in the two registers before it.
      PWRIC_CONTROL:
        address: 0Ah
        access: rw
        title: Power chip signals
        doc: Sets the signals to an external power chip.
        source: user guide, section 2.6.3
        layout: xx JD_RELD VCSW_SWAP EN_VREF_S[3:0]
        reset: nvm 08h
        fields:
          JD_RELD: Send the pump ratio to a JD5xxx again during each blanking.
          VCSW_SWAP: Exchange the VCSW1 and VCSW2 pins.
          EN_VREF_S: {doc: The level of VCSW1 for a JD5001., unit: {0..12: 1.55 V step 50 mV}, range: 0..15}
      PWRIC_SET:
        address: 0Bh
        access: rw
        title: Power chip ratio
        doc: Sets the clocks that tell a JD5001 its ratio.
        source: user guide, section 2.6.3
        layout: PWRIC_SET[7:0]
        reset: nvm 00h
        fields:
          PWRIC_SET:
            doc: The ratio of AVDD and AVEE. No other codes are given.
            unit: {0: 2 x, 9: 3 x, 17: 1.5 x}
            range: 00h..FFh
      PWRIC_CLOCK:
        address: 0Ch
        access: rw
        title: Power chip clock
        doc: Sets the clock on VCSW2 for a JD5001, as a multiple of the line rate.
        source: user guide, section 2.6.3
        layout: x PWRIC_CLK1[2:0] x PWRIC_IDLE_CLK1[2:0]
        reset: nvm 54h
        fields:
          PWRIC_CLK1: {doc: In normal mode., unit: PowerChipClock}
          PWRIC_IDLE_CLK1: {doc: In idle mode., unit: PowerChipClock}
      PWRIC_OPTIONS:
        address: 0Dh
        access: rw
        title: Power chip options
        doc: For the maker's own use.
        source: user guide, section 2.6.3
        layout: HX_SOFT PWRIC_CLK2[2:0] PWRIC_HXCLK[3:0]
        reset: nvm E3h
        fields:
          HX_SOFT: Not described.
          PWRIC_CLK2: Not described.
          PWRIC_HXCLK: Not described.
      LED_PWR_S:
        address: 0Eh
        access: rw
        title: LED supply option
        doc: For the maker's own use.
        source: user guide, section 2.6.3
        layout: xxxxxx LED_PWR_S[1:0]
        reset: nvm 00h
        fields:
          LED_PWR_S: Not described.
      DCDC_CLAMPS:
        address: 23h
        access: rw
        title: Pump clamps
        doc: An engineering setting that lets pumps run past their limits.
        source: user guide, section 2.6.7
        layout: xxxx VGH_NC VGL_NC VCLREG_OP_CEN VCL_NC
        reset: nvm 00h
        fields:
          VGH_NC: Do not clamp VGH.
          VGL_NC: Do not clamp VGL.
          VCLREG_OP_CEN: VCL needs no stabilising capacitor.
          VCL_NC: Do not clamp VCL.
      DCDC_ENABLE:
        address: 24h
        access: rw
        title: Pump switches
        doc: An engineering setting that switches each converter.
        source: user guide, section 2.6.7
        layout: VGHEN VGLEN AVDDEN AVEEEN VCLEN VDDAEN VCLREG_EN VCL2VDDN
        reset: nvm FCh
        fields:
          VGHEN: Run the VGH converter.
          VGLEN: Run the VGL converter.
          AVDDEN: Run the AVDD converter.
          AVEEEN: Run the AVEE converter.
          VCLEN: Run the VCL converter.
          VDDAEN: Run the converter that the guide calls both VDDA and VDDN.
          VCLREG_EN: Make VCL with the regulator, rather than the pump.
          VCL2VDDN: Take VDDN from VCL, rather than from its own converter.
      POWAMP_BIAS:
        address: 25h
        access: rw
        title: Supply amplifier bias
        doc: An engineering setting for the amplifiers of the supplies.
        source: user guide, section 2.6.8
        layout: x AP[2:0] xxxx
        reset: nvm 30h
        fields:
          AP: {doc: Their bias current., unit: {0..7: 25 % step 25 %}}
      POWAMP_ENABLE:
        address: 26h
        access: rw
        title: Regulator switches
        doc: An engineering setting that switches the regulators and the detection of power loss.
        source: user guide, section 2.6.8
        layout: GAS_EN VCOM_EN GAS_VCOM_EN VGM_EN GAS_AVDD_EN GAS_AVEE_EN EN_VDDD_VCI EN_VDDD_IOVCC
        reset: nvm FFh
        fields:
          GAS_EN: Detect a sudden loss of power.
          VCOM_EN: Run the VCOM regulator.
          GAS_VCOM_EN: Keep VCOM up when power is lost, rather than grounding it.
          VGM_EN: Run the four gamma supplies.
          GAS_AVDD_EN: Watch AVDD for a loss of power.
          GAS_AVEE_EN: Watch AVEE for a loss of power.
          EN_VDDD_VCI: Run the VDDD regulator that VCI feeds.
          EN_VDDD_IOVCC: Run the VDDD regulator that IOVCC feeds.
      POWAMP_VDDD:
        address: 27h
        access: rw
        title: Logic supply
        doc: An engineering setting for VDDD. Its voltages are not given.
        source: user guide, section 2.6.8
        layout: UP_VDD_1P8_EN VDDD_S1[2:0] x VDDD_S2[2:0]
        reset: nvm 33h
        fields:
          UP_VDD_1P8_EN: For the maker's own use.
          VDDD_S1: The level when made from IOVCC.
          VDDD_S2: The level when made from VCI.
      POWER_STATE:
        address: 54h
        access: rw
        title: Deep standby
        doc: Chooses the state that the chip enters with its supplies off.
        source: user guide, section 2.6.14
        layout: xxxxxxx DSTBY
        reset: 00h
        fields:
          DSTBY: Enter deep standby, which stops the oscillator too. Only a reset pulse of 3 ms or more ends it.
      DCDCM:
        address: 55h
        access: rw
        title: Power mode
        doc: Says what makes AVDD, AVEE and VCL. It applies while the BOOSTM pins are 00.
        source: user guide, section 2.6.15
        layout: xxxx DCDCM[3:0]
        reset: nvm 05h
        fields:
          DCDCM:
            doc: >-
              The source of AVDD and AVEE. The chip pumps VCL itself, except with codes 9 and 10. Code 7 is not allowed.
            enum:
              Internal: 0
              Jd5001: 1
              NtChip: 2
              HxChip: 3
              Pfm1: 4
              Pfm2: 5
              Pfm3: 6
              NoOutput: {value: 8, also: [11, 15]}
              Jd5001WithVcl: 9
              NtChipWithVcl: 10
              BothExternal: 12
              AvddExternal: 13
              AveeExternal: 14
            range: 0..15
        errata:
          - readings:
              - The group is said to trim the delay of the DSI lanes (user guide, section 2.6.15).
              - Its title and its fields are about the supplies.
            choice: It sets the supplies.
            reason: No field concerns the lanes.
      AVDD_RATIO:
        address: 56h
        access: rw
        title: AVDD pump ratio
        doc: Sets the internal pump of AVDD.
        source: user guide, section 2.6.15
        layout: xxxx AUTO_RT x AVDD_RT[1:0]
        reset: nvm 01h
        fields:
          AUTO_RT: Let the chip pick the ratio to suit VCI.
          AVDD_RT: {doc: AVDD as a multiple of VCIP., unit: {0: 1.5 x, 1: 2 x, 2: 2 x, 3: 3 x}}
      PUMP_RATIOS:
        address: 57h
        access: rw
        title: Gate and VCL pump ratios
        doc: Sets what the pumps make before their clamps.
        source: user guide, section 2.6.15
        layout: VGH_RT[2:0] VGL_RT[2:0] VCL_RT[1:0]
        reset: nvm 29h
        fields:
          VGH_RT: {doc: VGH., enum: VghPump}
          VGL_RT:
            doc: VGL. Codes 4 to 7 are not allowed.
            enum: {VclLessAvdd: 0, AveeLessAvdd: 1, AveeVclLessAvdd: 2, TwoAveeLessAvdd: 3}
            range: 0..7
          VCL_RT: {doc: VCL. Only code 1 is allowed., enum: {MinusVcip: 1}, range: 0..3}
      AVDD_S:
        address: 58h
        access: rw
        title: AVDD limit
        doc: Clamps the positive source supply.
        source: user guide, section 2.6.15
        layout: xxx AVDD_S[4:0]
        reset: nvm 0Ah
        fields:
          AVDD_S: {doc: AVDD., unit: {00h..1Fh: 6.5 V step -100 mV}}
      VCL_AVEE_S:
        address: 59h
        access: rw
        title: VCL and AVEE limits
        doc: Clamps VCL and the negative source supply.
        source: user guide, section 2.6.15
        layout: VCL_S[2:0] AVEE_S[4:0]
        reset: nvm 0Ah
        fields:
          VCL_S: {doc: VCL., unit: {0..7: -2.5 V step -200 mV}}
          AVEE_S: {doc: AVEE., unit: {00h..1Fh: -6.5 V step 100 mV}}
      VGH_S:
        address: 5Ah
        access: rw
        title: VGH limit
        doc: Clamps the gates' high supply.
        source: user guide, section 2.6.15
        layout: x VGH_S[6:0]
        reset: nvm 28h
        fields:
          VGH_S: {doc: VGH., unit: {00h..3Fh: 7 V step 200 mV, 40h..7Fh: 7.8 V step 200 mV}}
      VGL_S:
        address: 5Bh
        access: rw
        title: VGL limit
        doc: Clamps the gates' low supply.
        source: user guide, section 2.6.15
        layout: xx VGL_S[5:0]
        reset: nvm 19h
        fields:
          VGL_S: {doc: VGL., unit: {00h..2Dh: -7 V step -200 mV}, range: 00h..3Fh}
        errata:
          - readings:
              - Codes 2Eh and 2Fh give -15.6 and -15.8 V (user guide, section 2.6.15).
              - Each step is 200 mV, and 2Dh gives -16 V (user guide, section 2.6.15).
            choice: Even steps, which end at 2Dh.
            reason: Those two rows stand where 2Bh and 2Ch belong.
      PUMP_CLOCKS:
        address: 5Ch
        access: rw
        title: Pump clocks
        doc: Sets the pumps' clocks in normal mode, as multiples of the line rate.
        source: user guide, section 2.6.15
        layout: xx VDDA_CLK[1:0] VCL_CLK[1:0] VGHVGL_CLK[1:0]
        reset: nvm 15h
        fields:
          VDDA_CLK: {doc: For VDDA., unit: PumpClock}
          VCL_CLK: {doc: For VCL., unit: PumpClock}
          VGHVGL_CLK: {doc: For VGH and VGL., unit: PumpClock}

rules:
  - require: EN_VREF_S <= 12
    severity: warning
    doc: Higher codes are not allowed.
    source: user guide, section 2.6.3
  - require: DCDCM.DCDCM != 7
    severity: warning
    doc: Power mode 7 is not allowed.
    source: user guide, section 2.6.15
  - require: VGL_RT <= 3 and VCL_RT == 1
    severity: warning
    doc: The other ratios of VGL and VCL are not allowed.
    source: user guide, section 2.6.15
  - require: VGL_RT == 1 or VGL_RT == 3
    when: VGH_RT == 4
    severity: warning
    doc: This ratio of VGH works with only two of VGL.
    source: user guide, section 2.6.15
  - require: VGL_S.VGL_S <= 2Dh
    severity: warning
    doc: VGL goes no lower than -16 V.
    source: user guide, section 2.6.15
