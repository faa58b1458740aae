# Page 0, manufacturer registers: the power sequence, the IDs, the DSI link, the OTP key and ambient light.
enums:
  StartPhase:
    doc: A phase of the power-on sequence.
    values: {P1: 0, P2: 1, P3: 2, P4: 3, P5: 4, P6: 5, P7: 6, P8: 7}

units:
  PhaseTime: {0: 0.5 ms, 1: 3 ms, 2: 6 ms, 3: 10 ms}

pages:
  Page0:
    number: 0
    commands:
      RDCUSTM_ID:
        address: 1Bh
        access: r
        title: Read customer ID
        doc: Reads the eight bytes at A7h to AEh on page 1.
        source: user guide, section 2.5.1
        layout:
          - CUSTM1[7:0]
          - CUSTM2[7:0]
          - CUSTM3[7:0]
          - CUSTM4[7:0]
          - CUSTM5[7:0]
          - CUSTM6[7:0]
          - CUSTM7[7:0]
          - CUSTM8[7:0]
        reset: nvm FFh
        fields:
          CUSTM1: {doc: Byte 1., reports: CUSTM1.CUSTM1}
          CUSTM2: {doc: Byte 2., reports: CUSTM2.CUSTM2}
          CUSTM3: {doc: Byte 3., reports: CUSTM3.CUSTM3}
          CUSTM4: {doc: Byte 4., reports: CUSTM4.CUSTM4}
          CUSTM5: {doc: Byte 5., reports: CUSTM5.CUSTM5}
          CUSTM6: {doc: Byte 6., reports: CUSTM6.CUSTM6}
          CUSTM7: {doc: Byte 7., reports: CUSTM7.CUSTM7}
          CUSTM8: {doc: Byte 8., reports: CUSTM8.CUSTM8}
        errata:
          - readings:
              - The last row repeats CUSTM7 (user guide, section 2.5.1).
              - It is CUSTM8 (user guide, section 2.2).
            choice: CUSTM8.
            reason: The text maps eight bytes.
      SEQUENCE_ON_1:
        address: 70h
        access: rw
        title: Start of AVDD and VCL
        doc: Orders the supplies at power-on. VGH, the gamma supplies and VCOM always start in P5, P6 and P7.
        source: user guide, section 2.5.2
        layout: x DC0H[2:0] x DC1H[2:0]
        reset: nvm 01h
        fields:
          DC0H: {doc: When AVDD starts., enum: StartPhase}
          DC1H: {doc: When VCL starts., enum: StartPhase}
      SEQUENCE_ON_2:
        address: 71h
        access: rw
        title: Start of AVEE and VGL
        doc: Orders the supplies at power-on.
        source: user guide, section 2.5.2
        layout: x DC2H[2:0] x DC3H[2:0]
        reset: nvm 23h
        fields:
          DC2H: {doc: When AVEE starts., enum: StartPhase}
          DC3H: {doc: When VGL starts., enum: StartPhase}
      SEQUENCE_ON_3:
        address: 72h
        access: rw
        title: Start of the spare step
        doc: Places a step whose use is not given.
        source: user guide, section 2.5.2
        layout: xxxxx DC7H[2:0]
        reset: nvm 06h
        fields:
          DC7H: {doc: When it starts., enum: StartPhase}
      SEQUENCE_OFF:
        address: 73h
        access: rw
        title: Power-off order
        doc: Puts each supply's end in phase P10 or P11.
        source: user guide, section 2.5.2
        layout: DC0L DC1L DC2L DC3L DC4L DC5L DC6L DC7L
        reset: nvm 88h
        fields:
          DC0L: Stop AVDD in the later phase.
          DC1L: Stop VCL in the later phase.
          DC2L: Stop AVEE and VDDN in the later phase.
          DC3L: Stop VGL in the later phase.
          DC4L: Stop VGH in the later phase.
          DC5L: Stop the gamma supplies in the later phase.
          DC6L: Stop VCOM in the later phase.
          DC7L: Stop the spare step in the later phase.
      SEQUENCE_TIMES:
        address: 74h
        access: rw
        title: Power-on periods
        doc: Sets three periods of the power-on sequence.
        source: user guide, section 2.5.2
        layout: T0P[1:0] T1P[1:0] T8P[1:0] xx
        reset: nvm 64h
        fields:
          T0P: {doc: Period T0., unit: PhaseTime}
          T1P: {doc: Period T1., unit: PhaseTime}
          T8P: {doc: Period T8., unit: PhaseTime}
      SEQUENCE_SOFT_START:
        address: 75h
        access: rw
        title: Soft start of AVDD
        doc: Sets the phases in which the AVDD pump runs gently.
        source: user guide, section 2.5.2
        layout: x SOFT0H[2:0] x SOFT0L[2:0]
        reset: nvm 06h
        fields:
          SOFT0H: {doc: When that begins., enum: {P0: 0, P1: 1, P2: 2, P3: 3, P4: 4, P5: 5, P6: 6, P7: 7}}
          SOFT0L: {doc: When it ends., enum: StartPhase}
      POW_ON_STATE:
        address: 76h
        access: r
        title: Power state
        doc: Tells whether the power-on sequence is over.
        source: user guide, section 2.5.2
        layout: xxxxxxx POW_ON_STATE
        reset: 00h
        fields:
          POW_ON_STATE: {doc: Every supply is up., reports: awake}
        errata:
          - readings:
              - It can only be read (user guide, section 2.2).
              - It can be written (user guide, section 2.5.2).
            choice: It can only be read.
            reason: It is a status.
      SETID:
        address: 77h
        access: rw
        title: Start of the ID block
        doc: Holds no setting.
        source: user guide, section 2.5.3
        layout: xxxxxxxx
        reset: 00h
        errata:
          - readings:
              - It can be written (user guide, section 2.2).
              - It can only be read (user guide, section 2.5.3).
            choice: A write is accepted.
            reason: It has no bit to change.
      SETID1:
        address: 78h
        access: rw
        title: Set ID1
        doc: Sets what RDID1 reads.
        source: user guide, section 2.5.3
        layout: ID1[7:0]
        reset: nvm 00h
        sets: {RDID1.ID1: SETID1.ID1}
        fields:
          ID1: The byte.
      SETID2:
        address: 79h
        access: rw
        title: Set ID2
        doc: Sets what RDID2 reads.
        source: user guide, section 2.5.3
        layout: ID2[7:0]
        reset: nvm 00h
        sets: {RDID2.ID2: SETID2.ID2}
        fields:
          ID2: The byte.
      SETID3:
        address: 7Ah
        access: rw
        title: Set ID3
        doc: Sets what RDID3 reads.
        source: user guide, section 2.5.3
        layout: ID3[7:0]
        reset: nvm 00h
        sets: {RDID3.ID3: SETID3.ID3}
        fields:
          ID3: The byte.
      SETID4:
        address: 7Bh
        access: rw
        title: Set ID4
        doc: Holds a fourth identification byte.
        source: user guide, section 2.5.3
        layout: ID4[7:0]
        reset: nvm 00h
        fields:
          ID4: The byte.
      ID_OTP_TIMES:
        address: 7Ch
        access: r
        title: Burns of the IDs
        doc: Counts the copies in the OTP memory, of which the last is loaded.
        source: user guide, section 2.5.3
        layout: xxxxx ID_OTP_TIMES[2:0]
        reset: nvm 00h
        fields:
          ID_OTP_TIMES: Burns so far, of five.
        errata:
          - readings:
              - The IDs take five burns (user guide, sections 2.5.3 and 3.1).
              - They take four (section 3.5).
            choice: Five.
            reason: The OTP table lists five copies.
      DSI_INIT1:
        address: 81h
        access: rw
        title: DSI turnaround
        doc: Times the low-power replies and the bus turnaround.
        source: user guide, section 2.5.4
        layout: CD_disable TX_OSC_DIV[1:0] TX_e_wait[2:0] TX_s_wait[1:0]
        reset: nvm 28h
        fields:
          CD_disable: Do not flag contention.
          TX_OSC_DIV: {doc: What the oscillator is divided by to clock replies., unit: {0: 2 x, 1: 3 x, 2: 4 x, 3: 1 x}}
          TX_e_wait: {doc: "TTA-GO, which D-PHY sets at 4 TLPX.", unit: {0..7: 1 TLPX step 1 TLPX}}
          TX_s_wait:
            doc: TTA-SURE plus TTA-GET, which D-PHY sets at 6 to 7 TLPX.
            unit: {0: 7 TLPX, 1: 8 TLPX, 2: 9 TLPX, 3: 12 TLPX}
      DSI_INIT2:
        address: 82h
        access: rw
        title: DSI errors and reset
        doc: Sets which errors are reported. The top five bits are not described.
        source: user guide, section 2.5.4
        layout: xxxxx CRC_chk_en ECC_dis RST_trigger_EN
        reset: nvm 07h
        fields:
          CRC_chk_en: Report checksum errors.
          ECC_dis: Do not report ECC errors. The check still runs.
          RST_trigger_EN: Take the reset trigger of escape mode as a software reset.
      DSI_INIT3:
        address: 83h
        access: rw
        title: DSI lane order
        doc: Maps the lanes to the pads. Bits 6 to 4 are not described.
        source: user guide, section 2.5.5
        layout: xxxx PN_SWAPX DSWAP[2:0]
        reset: nvm 0Fh
        fields:
          PN_SWAPX: Keep each pair's polarity. Clear it to exchange P and N.
          DSWAP:
            doc: The lanes that the pads D0, D1, D2 and D3 carry, in that order.
            enum:
              Lanes2103: 0
              Lanes2013: 1
              Lanes3102: 2
              Lanes3012: 3
              Lanes3210: 4
              Lanes3120: 5
              Lanes0213: 6
              Lanes0123: 7
      UP_KEY1:
        address: 84h
        access: rw
        title: OTP key, first byte
        doc: With UP_KEY2, allows burns.
        source: user guide, section 2.5.6
        layout: UP_KEY1[7:0]
        reset: 00h
        fields:
          UP_KEY1: 5Ah opens, and 00h closes.
      UP_KEY2:
        address: 85h
        access: rw
        title: OTP key, second byte
        doc: With UP_KEY1, allows burns.
        source: user guide, section 2.5.6
        layout: UP_KEY2[7:0]
        reset: 00h
        fields:
          UP_KEY2: A5h opens, and 00h closes.
      ALS_3:
        address: 88h
        access: rw
        title: Ambient light, byte 3
        doc: Part of ALS.
        source: user guide, section 2.5.7
        layout: ALS[31:24]
        reset: 00h
      ALS_2:
        address: 89h
        access: rw
        title: Ambient light, byte 2
        doc: Part of ALS.
        source: user guide, section 2.5.7
        layout: ALS[23:16]
        reset: 00h
      ALS_1:
        address: 8Ah
        access: rw
        title: Ambient light, byte 1
        doc: Part of ALS.
        source: user guide, section 2.5.7
        layout: ALS[15:8]
        reset: 00h
      ALS_0:
        address: 8Bh
        access: rw
        title: Ambient light, byte 0
        doc: Part of ALS.
        source: user guide, section 2.5.7
        layout: ALS[7:0]
        reset: 00h

values:
  ALS:
    doc: The ambient light in lux, for automatic sunlight readability (code 7 of IEC in WRCABC).
    source: user guide, section 2.5.7
    commands: [ALS_3, ALS_2, ALS_1, ALS_0]
