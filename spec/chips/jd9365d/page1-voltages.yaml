# Page 1: VCOM, the gamma supplies, the gate regulators and the programming supply.
units:
  Vcom:
    000h..172h: -0.3 V step -10 mV
  GateLowRegulator:
    00h..3Fh: -3 V step -200 mV

pages:
  Page1:
    number: 1
    commands:
      VCOM_HIGH:
        address: 00h
        access: rw
        title: VCOM, high bit
        doc: Part of VCOM_S.
        source: user guide, section 2.6.1
        layout: xxxxxxx VCOM_S[8]
        reset: nvm 00h
      VCOM_LOW:
        address: 01h
        access: rw
        title: VCOM, low byte
        doc: Part of VCOM_S.
        source: user guide, section 2.6.1
        layout: VCOM_S[7:0]
        reset: nvm 32h
      VCOM_OTP_TIMES:
        address: 02h
        access: rw
        title: Burns of VCOM_S
        doc: Counts the copies in the OTP memory. A write changes nothing.
        source: user guide, section 2.6.1
        layout: xxxxx VCOM_OTP_TIMES[2:0]
        reset: nvm 00h
        fields:
          VCOM_OTP_TIMES: {doc: "Burns so far, of five.", access: r}
        errata:
          - readings:
              - It can only be read (user guide, section 2.3).
              - It is drawn as writable (user guide, section 2.6.1).
            choice: A write is accepted and ignored.
            reason: The text lets only the chip change the count.
      VCOM_R_HIGH:
        address: 03h
        access: rw
        title: Reverse-scan VCOM, high bit
        doc: Part of VCOM_R_S.
        source: user guide, section 2.6.2
        layout: xxxxxxx VCOM_R_S[8]
        reset: nvm 00h
      VCOM_R_LOW:
        address: 04h
        access: rw
        title: Reverse-scan VCOM, low byte
        doc: Part of VCOM_R_S.
        source: user guide, section 2.6.2
        layout: VCOM_R_S[7:0]
        reset: nvm 32h
      VCOM_R_OTP_TIMES:
        address: 05h
        access: rw
        title: Burns of VCOM_R_S
        doc: Counts the copies in the OTP memory. A write is accepted as for VCOM_OTP_TIMES, and changes nothing.
        source: user guide, section 2.6.2
        layout: xxxxx VCOM_R_OTP_TIMES[2:0]
        reset: nvm 00h
        fields:
          VCOM_R_OTP_TIMES: {doc: "Burns so far, of five.", access: r}
      GAMMA_P_HIGH:
        address: 17h
        access: rw
        title: Positive gamma supplies, high bits
        doc: Part of VGMP_S and VGSP_S.
        source: user guide, section 2.6.4
        layout: xxx VGMP_S[8] xxx VGSP_S[8]
        reset: nvm 00h
      VGMP_LOW:
        address: 18h
        access: rw
        title: VGMP, low byte
        doc: Part of VGMP_S.
        source: user guide, section 2.6.4
        layout: VGMP_S[7:0]
        reset: nvm BFh
      VGSP_LOW:
        address: 19h
        access: rw
        title: VGSP, low byte
        doc: Part of VGSP_S.
        source: user guide, section 2.6.4
        layout: VGSP_S[7:0]
        reset: nvm 11h
      GAMMA_N_HIGH:
        address: 1Ah
        access: rw
        title: Negative gamma supplies, high bits
        doc: Part of VGMN_S and VGSN_S.
        source: user guide, section 2.6.4
        layout: xxx VGMN_S[8] xxx VGSN_S[8]
        reset: nvm 00h
      VGMN_LOW:
        address: 1Bh
        access: rw
        title: VGMN, low byte
        doc: Part of VGMN_S.
        source: user guide, section 2.6.4
        layout: VGMN_S[7:0]
        reset: nvm BFh
      VGSN_LOW:
        address: 1Ch
        access: rw
        title: VGSN, low byte
        doc: Part of VGSN_S.
        source: user guide, section 2.6.4
        layout: VGSN_S[7:0]
        reset: nvm 11h
      OTP_PUMP:
        address: 1Dh
        access: rw
        title: Pump for programming
        doc: Applies while the OTP memory is burnt from VGH.
        source: user guide, section 2.6.5
        layout: xx VPP_DT[1:0] x VPP_VGH_RT[2:0]
        reset: nvm 01h
        fields:
          VPP_DT: {doc: The pause after each two bits., unit: {0: 0.25 ms, 1: 0.5 ms, 2: 1 ms, 3: 2 ms}}
          VPP_VGH_RT: {doc: What the VGH pump makes., enum: VghPump}
      VPP_VGH_S:
        address: 1Eh
        access: rw
        title: Voltage for programming
        doc: Applies while the OTP memory is burnt from VGH.
        source: user guide, section 2.6.5
        layout: x VPP_VGH_S[6:0]
        reset: nvm 03h
        fields:
          VPP_VGH_S: {doc: VGH. Only code 3 is allowed., unit: {3: 7.6 V}, range: 00h..7Fh}
      VGH_REG_S:
        address: 1Fh
        access: rw
        title: VGH regulator
        doc: Sets the regulated high level of the gates.
        source: user guide, section 2.6.6
        layout: x VGH_REG_S[6:0]
        reset: nvm 34h
        fields:
          VGH_REG_S: {doc: VGH_REG., unit: {00h..3Fh: 2.6 V step 200 mV, 40h..7Fh: 6.6 V step 200 mV}}
      VGL_REG_S:
        address: 20h
        access: rw
        title: First VGL regulator
        doc: Sets a regulated low level of the gates.
        source: user guide, section 2.6.6
        layout: xx VGL_REG_S[5:0]
        reset: nvm 23h
        fields:
          VGL_REG_S: {doc: VGL_REG., unit: GateLowRegulator}
      VGL_REG2_S:
        address: 21h
        access: rw
        title: Second VGL regulator
        doc: Sets a regulated low level of the gates.
        source: user guide, section 2.6.6
        layout: xx VGL_REG2_S[5:0]
        reset: nvm 19h
        fields:
          VGL_REG2_S: {doc: VGL_REG2., unit: GateLowRegulator}
      GATE_POWER:
        address: 22h
        access: rw
        title: Gate regulator switches
        doc: Drives, bypasses or floats each regulator's pad.
        source: user guide, section 2.6.6
        layout: x VGH_REG_SHT VGL_REG_SHT VGL_REG2_SHT VGH_REG_EN VGL_REG_EN VGL_REG2_EN SHT_VGL_REG
        reset: nvm 0Eh
        fields:
          VGH_REG_SHT: Tie VGH_REG to VGH.
          VGL_REG_SHT: Tie VGL_REG to VGL.
          VGL_REG2_SHT: Tie VGL_REG2 to VGL.
          VGH_REG_EN: Drive VGH_REG, rather than letting it float.
          VGL_REG_EN: Drive VGL_REG, rather than letting it float.
          VGL_REG2_EN: Drive VGL_REG2, rather than letting it float.
          SHT_VGL_REG: Tie VGL_REG2 to VGL_REG, whatever its other two bits say.

values:
  VCOM_S:
    doc: VCOM while the gates scan forwards. 1FDh selects VCOMR, 1FEh ground, and 1FFh lets it float.
    source: user guide, section 2.6.1
    commands: [VCOM_HIGH, VCOM_LOW]
    unit: Vcom
    range: 000h..1FFh
  VCOM_R_S:
    doc: VCOM while the gates scan backwards. 1FDh selects VCOMR, 1FEh ground, and 1FFh lets it float.
    source: user guide, section 2.6.2
    commands: [VCOM_R_HIGH, VCOM_R_LOW]
    unit: Vcom
    range: 000h..1FFh
  VGMP_S:
    doc: VGMP, the outer end of the positive grey scale.
    source: user guide, section 2.6.4
    commands: [GAMMA_P_HIGH, VGMP_LOW]
    unit: {0: 0 V, 027h..11Fh: 2.6 V step 12.5 mV}
    range: 000h..1FFh
  VGSP_S:
    doc: VGSP, the inner end of the positive grey scale.
    source: user guide, section 2.6.4
    commands: [GAMMA_P_HIGH, VGSP_LOW]
    unit: {0: 0 V, 001h..111h: 0.3 V step 12.5 mV}
    range: 000h..1FFh
  VGMN_S:
    doc: VGMN, the outer end of the negative grey scale.
    source: user guide, section 2.6.4
    commands: [GAMMA_N_HIGH, VGMN_LOW]
    unit: {0: 0 V, 027h..11Fh: -2.6 V step -12.5 mV}
    range: 000h..1FFh
  VGSN_S:
    doc: VGSN, the inner end of the negative grey scale.
    source: user guide, section 2.6.4
    commands: [GAMMA_N_HIGH, VGSN_LOW]
    unit: {0: 0 V, 001h..111h: -0.3 V step -12.5 mV}
    range: 000h..1FFh

rules:
  - require: VCOM_S <= 172h or VCOM_S >= 1FDh
    severity: warning
    doc: Codes 173h to 1FCh are not allowed.
    source: user guide, section 2.6.1
  - require: VCOM_R_S <= 172h or VCOM_R_S >= 1FDh
    severity: warning
    doc: Codes 173h to 1FCh are not allowed.
    source: user guide, section 2.6.2
  - require: (VGMP_S == 0 or VGMP_S >= 27h and VGMP_S <= 11Fh) and VGSP_S <= 111h
    severity: warning
    doc: The gamma supplies have no voltage for the other codes.
    source: user guide, section 2.6.4
  - require: (VGMN_S == 0 or VGMN_S >= 27h and VGMN_S <= 11Fh) and VGSN_S <= 111h
    severity: warning
    doc: The gamma supplies have no voltage for the other codes.
    source: user guide, section 2.6.4
  - require: VPP_VGH_S.VPP_VGH_S == 3
    severity: warning
    doc: The OTP memory is programmed at 7.6 V.
    source: user guide, section 2.6.5
