# Page 1: the sync outputs for a touch controller, and the bytes that identify a module.
pages:
  Page1:
    number: 1
    commands:
      SET_TE_PAD:
        address: 4Dh
        access: rw
        title: Start of the touch sync block
        doc: Holds no setting.
        source: user guide, section 2.6.13
        layout: xxxxxxxx
        reset: 00h
      TP_VS_CONTROL:
        address: 4Eh
        access: rw
        title: Vertical touch sync
        doc: Switches the vertical pulse on the TE pins, and holds the high bits of TP_VS_WIDTH.
        source: user guide, section 2.6.13
        layout: xxxx TP_VS_EN TP_VS_WIDTH[10:8]
        reset: nvm 0Dh
        fields:
          TP_VS_EN: Send the pulse, rather than a low level.
      TP_VS_WIDTH_LOW:
        address: 4Fh
        access: rw
        title: Vertical touch sync, low time
        doc: Part of TP_VS_WIDTH.
        source: user guide, section 2.6.13
        layout: TP_VS_WIDTH[7:0]
        reset: nvm 00h
      TP_VS_SHIFT:
        address: 50h
        access: rw
        title: Vertical touch sync, high time
        doc: Together with TP_VS_WIDTH, it must be shorter than a frame.
        source: user guide, section 2.6.13
        layout: TP_VS_SHIFT[7:0]
        reset: nvm 14h
        fields:
          TP_VS_SHIFT: Lines for which the output is high.
      TP_HS_CONTROL:
        address: 51h
        access: rw
        title: Horizontal touch sync
        doc: Switches the horizontal pulses on the TE pins.
        source: user guide, section 2.6.13
        layout: xxxxxx TP_HS_BLK_EN TP_HS_DIS_EN
        reset: nvm 01h
        fields:
          TP_HS_BLK_EN: Send them during blanking.
          TP_HS_DIS_EN: Send them during the picture.
      TP_HS_ON:
        address: 52h
        access: rw
        title: Horizontal touch sync, first edge
        doc: Times the horizontal pulse.
        source: user guide, section 2.6.13
        layout: TP_HS_ON[7:0]
        reset: nvm 48h
        fields:
          TP_HS_ON: How long the output is low.
      TP_HS_OFF:
        address: 53h
        access: rw
        title: Horizontal touch sync, second edge
        doc: Times the horizontal pulse.
        source: user guide, section 2.6.13
        layout: TP_HS_OFF[7:0]
        reset: nvm 70h
        fields:
          TP_HS_OFF: When its high time ends.
      SETDDB:
        address: 83h
        access: rw
        title: Start of the descriptor block
        doc: Holds no setting.
        source: user guide, section 2.6.17
        layout: xxxxxxxx
        reset: 00h
        errata:
          - readings:
              - It can be written (user guide, section 2.3).
              - It can only be read (user guide, section 2.6.17).
            choice: A write is accepted.
            reason: It has no bit to change.
      DDB1:
        address: 84h
        access: rw
        title: Descriptor byte 1
        doc: Sets a byte that RDDDB and RDDDBCON read.
        source: user guide, section 2.6.17
        layout: DDB1[7:0]
        reset: nvm 00h
        fields:
          DDB1: The byte.
      DDB2: {like: DDB1, address: 85h, rename: {DDB1: DDB2}, title: Descriptor byte 2,
        source: "user guide, section 2.6.17"}
      DDB3: {like: DDB1, address: 86h, rename: {DDB1: DDB3}, title: Descriptor byte 3,
        source: "user guide, section 2.6.17"}
      DDB4: {like: DDB1, address: 87h, rename: {DDB1: DDB4}, title: Descriptor byte 4,
        source: "user guide, section 2.6.17"}
      SETECO:
        address: 88h
        access: rw
        title: Start of the ECO block
        doc: Holds no setting.
        source: user guide, section 2.6.18
        layout: xxxxxxxx
        reset: 00h
        errata:
          - readings:
              - It can be written (user guide, section 2.3).
              - It can only be read (user guide, section 2.6.18).
            choice: A write is accepted.
            reason: It has no bit to change.
      ECO1:
        address: 89h
        access: rw
        title: Internal option 1
        doc: For the maker's own use.
        source: user guide, section 2.6.18
        layout: ECO1[7:0]
        reset: 03h
        fields:
          ECO1: Not described.
        errata:
          - readings:
              - The four are ECO0 to ECO3 (user guide, section 2.3).
              - They are ECO1 to ECO4 (user guide, section 2.6.18).
            choice: ECO1 to ECO4.
            reason: The description's text and table agree.
      ECO2: {like: ECO1, address: 8Ah, rename: {ECO1: ECO2}, reset: 00h, title: Internal option 2,
        source: "user guide, section 2.6.18"}
      ECO3: {like: ECO1, address: 8Bh, rename: {ECO1: ECO3}, reset: 00h, title: Internal option 3,
        source: "user guide, section 2.6.18"}
      ECO4: {like: ECO1, address: 8Ch, rename: {ECO1: ECO4}, reset: 00h, title: Internal option 4,
        source: "user guide, section 2.6.18"}
      NOKIA_CMD_EN:
        address: 93h
        access: rw
        title: Command set option
        doc: Listed without a description.
        source: user guide, section 2.3
        layout: xxxxxxx NOKIA_CMD_EN
        reset: 00h
        fields:
          NOKIA_CMD_EN: Not described.
      RDCTMOTP_EN:
        address: 94h
        access: rw
        title: Customer OTP read option
        doc: Listed without a description.
        source: user guide, section 2.3
        layout: xxxxxxx RDCTMOTP_EN
        reset: 00h
        fields:
          RDCTMOTP_EN: Not described.
      CTM_OTP_CONTROL:
        address: 95h
        access: rw
        title: Customer OTP control
        doc: Listed without a description.
        source: user guide, section 2.3
        layout: xxx OTP_WR_FLAG OTP_RD_LENGTH[3:0]
        reset: 0Eh
        fields:
          OTP_WR_FLAG: Not described.
          OTP_RD_LENGTH: Not described.
      CTM_OTP:
        address: 96h
        access: rw
        title: Customer OTP bytes
        doc: Sixteen bytes, listed without a description.
        source: user guide, section 2.3
        layout: CTM_OTP[7:0]
        reset: 00h
        count: 16
        fields:
          CTM_OTP: The byte.
      SETCUSTM_ID:
        address: A6h
        access: rw
        title: Start of the customer ID block
        doc: Holds no setting.
        source: user guide, section 2.3
        layout: xxxxxxxx
        reset: 00h
      CUSTM1:
        address: A7h
        access: rw
        title: Customer ID byte 1
        doc: Sets a byte that RDCUSTM_ID reads.
        source: user guide, section 2.3
        layout: CUSTM1[7:0]
        reset: nvm FFh
        fields:
          CUSTM1: The byte.
      CUSTM2: {like: CUSTM1, address: A8h, rename: {CUSTM1: CUSTM2}, title: Customer ID byte 2,
        source: "user guide, section 2.3"}
      CUSTM3: {like: CUSTM1, address: A9h, rename: {CUSTM1: CUSTM3}, title: Customer ID byte 3,
        source: "user guide, section 2.3"}
      CUSTM4: {like: CUSTM1, address: AAh, rename: {CUSTM1: CUSTM4}, title: Customer ID byte 4,
        source: "user guide, section 2.3"}
      CUSTM5: {like: CUSTM1, address: ABh, rename: {CUSTM1: CUSTM5}, title: Customer ID byte 5,
        source: "user guide, section 2.3"}
      CUSTM6: {like: CUSTM1, address: ACh, rename: {CUSTM1: CUSTM6}, title: Customer ID byte 6,
        source: "user guide, section 2.3"}
      CUSTM7: {like: CUSTM1, address: ADh, rename: {CUSTM1: CUSTM7}, title: Customer ID byte 7,
        source: "user guide, section 2.3"}
      CUSTM8: {like: CUSTM1, address: AEh, rename: {CUSTM1: CUSTM8}, title: Customer ID byte 8,
        source: "user guide, section 2.3"}
      TP_VS2_CONTROL:
        address: AFh
        access: rw
        title: Second vertical touch sync
        doc: Switches a second pulse in each frame, and holds the high bits of TP_VS_WIDTH2.
        source: user guide, section 2.6.19
        layout: xxx VHS_TEON_OPT TP_VS_EN2 TP_VS_WIDTH2[10:8]
        reset: nvm 0Dh
        fields:
          VHS_TEON_OPT: Make the touch sync outputs depend on TEON.
          TP_VS_EN2: Send the second pulse. It needs TP_VS_EN too.
      TP_VS_WIDTH2_LOW:
        address: B0h
        access: rw
        title: Second vertical touch sync, low time
        doc: Part of TP_VS_WIDTH2.
        source: user guide, section 2.6.19
        layout: TP_VS_WIDTH2[7:0]
        reset: nvm 00h
      TP_VS_SHIFT2:
        address: B1h
        access: rw
        title: Second vertical touch sync, high time
        doc: Times the second pulse.
        source: user guide, section 2.6.19
        layout: TP_VS_SHIFT2[7:0]
        reset: nvm 01h
        fields:
          TP_VS_SHIFT2: Lines for which the output is high.

values:
  TP_VS_WIDTH:
    doc: Lines for which the vertical touch sync is low.
    source: user guide, section 2.6.13
    commands: [TP_VS_CONTROL, TP_VS_WIDTH_LOW]
  TP_VS_WIDTH2:
    doc: Lines for which the second vertical touch sync is low.
    source: user guide, section 2.6.19
    commands: [TP_VS2_CONTROL, TP_VS_WIDTH2_LOW]

rules:
  - require: TP_VS_WIDTH != 0
    severity: warning
    doc: The low time may not be 0.
    source: user guide, section 2.6.13
  - require: TP_HS_ON.TP_HS_ON < TP_HS_OFF.TP_HS_OFF
    severity: warning
    doc: The horizontal pulse must start before it ends.
    source: user guide, section 2.6.13
