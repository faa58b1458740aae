# BK1: the supplies, source timing and the DSI receiver.
enums:
  BiasCurrent:
    doc: An amplifier's bias current.
    values: {Off: 0, Min: 1, Middle: 2, Max: 3}

units:
  PumpCells: {0..3: 4 cells step 1 cells}
  PumpClock1: {0: 3.3 MHz, 1: 4 MHz, 2: 2.5 MHz, 3: 6 MHz}
  PumpClock3: {0: 2.5 MHz, 1: 3.3 MHz, 2: 4 MHz, 3: 5 MHz}
  LaneDelay: {0..7: step 200 ps}

pages:
  BK1:
    number: 17
    doc: The supplies, source timing, the DSI receiver and the undocumented gate timing. The bank select ends in 11h.
    source: section 12.3.3
    commands:
      VRHS:
        address: B0h
        title: Vop amplitude setting
        doc: Sets how far the two gamma references lie from their centre.
        source: section 12.3.3.1
        layout: VRHA[7:0]
        reset: 4Dh
        fields:
          VRHA: {doc: "The amplitude, Vop.", unit: {0..255: 3.5375 V step 12.5 mV}}
      VCOMS:
        address: B1h
        title: VCOM amplitude setting
        doc: Sets the centre of the two gamma references. A reset loads a module's own value from the OTP.
        source: sections 12.3.3.2 and 7.5.5
        layout: VCOM[7:0]
        reset: nvm 40h
        fields:
          VCOM: {doc: The level., unit: {0..255: 0.1 V step 12.5 mV}}
      VGHSS:
        address: B2h
        title: VGH voltage setting
        doc: Sets the gate driver's high supply. Working drivers often set the unused bit 7 too.
        source: section 12.3.3.3
        layout: xxxx VGHSS[3:0]
        reset: 02h
        fields:
          VGHSS: {doc: VGH., unit: {0..11: 11.5 V step 0.5 V, 12: 17 V, 13: 17 V}}
      TESTCMD:
        address: B3h
        title: Test command setting
        doc: Takes the one value 80h, whose purpose is not given. Init code sends it.
        source: section 12.3.3.4
        layout: 1xxxx000
        reset: 80h
        errata:
          - readings:
              - Bit 7 is fixed at 1 (both bit maps).
              - The byte resets to 00h (section 12.3.3.4).
            choice: Fixed at 1, so the reset value is taken as 80h. Write it all the same.
            reason: The text asks for 80h, and working drivers send that.
      VGLS:
        address: B5h
        title: VGL voltage setting
        doc: Sets the gate driver's low supply.
        source: section 12.3.3.5
        layout: x1xx VGLS[3:0]
        reset: 47h
        fields:
          VGLS:
            doc: VGL.
            unit:
              0: -7.06 V
              1: -7.47 V
              2: -7.91 V
              3: -8.14 V
              4: -8.65 V
              5: -8.92 V
              6: -9.21 V
              7: -9.51 V
              8: -9.83 V
              9: -10.17 V
              10: -10.53 V
              11: -10.91 V
              12: -11.31 V
              13: -11.74 V
              14: -12.2 V
              15: -12.69 V
        errata:
          - readings:
              - Bit 6 is fixed at 1 (both bit maps).
              - The byte resets to 07h (section 12.3.3.5).
            choice: Fixed at 1, so the reset value is taken as 47h.
            reason: Working drivers set it.
          - readings:
              - Bit 7 is fixed at 0 (section 12.3).
              - It is unused (section 12.3.3.5).
            choice: Unused, and written as 0.
            reason: It satisfies both.
          - readings:
              - The codes reach from -7.06 V to -12.69 V (section 12.3.3.5).
              - VGL is rated from -7.6 V to -12 V (section 7.2).
            choice: All codes are legal, and the four outside the rating draw a warning.
            reason: Adafruit sets its 2.8-inch round panel to -12.2 V.
      VRHDV:
        address: B6h
        title: VRH_DV voltage setting
        doc: A voltage setting that is listed but not described.
        source: section 12.3
        layout: 0 VRH_DV[6:0]
        fields:
          VRH_DV: The setting, on an unknown scale.
      PWCTRL1:
        address: B7h
        title: Power control 1
        doc: Sets the bias currents of the amplifiers.
        source: section 12.3.3.6
        layout: AP[1:0] xx APIS[1:0] APOS[1:0]
        reset: 8Ch
        fields:
          AP: {doc: The gamma amplifiers., enum: BiasCurrent}
          APIS: {doc: The source amplifiers' input stage., enum: BiasCurrent}
          APOS: {doc: The source amplifiers' output stage. The reset value has it off., enum: BiasCurrent}
      PWCTRL2:
        address: B8h
        title: Power control 2
        doc: Sets the two analogue supplies.
        source: section 12.3.3.7
        layout: xx AVDD[1:0] xx AVCL[1:0]
        reset: 21h
        fields:
          AVDD: {doc: The positive supply., unit: {0..3: 6.2 V step 0.2 V}}
          AVCL: {doc: The negative supply., unit: {0..3: -4.4 V step -0.2 V}}
      PWCTRL3:
        address: B9h
        title: Power control 3
        doc: Sets the size of the source pumps. The datasheet has only the first byte, so send the second only if told to.
        source: section 12.3.3.8
        layout:
          - xx SVPO_PUM[1:0] xx SVNO_PUM[1:0]
          - UNDOCUMENTED[7:0]
        reset: [21h, unknown]
        min_rows: 1
        fields:
          SVPO_PUM: {doc: Cells of the positive pump., unit: PumpCells}
          SVNO_PUM: {doc: Cells of the negative pump., unit: PumpCells}
          UNDOCUMENTED: Known only from working drivers, which send 1Fh.
        errata:
          - readings:
              - The command has one parameter (sections 12.3 and 12.3.3.8).
              - Init code for some panels, in ESPHome and from Adafruit, sends two.
            choice: An optional second byte with no known meaning.
            reason: Those panels work, so the byte is no error.
          - readings:
              - The heading, the bit map and the command list say B9h (sections 12.3 and 12.3.3.8).
              - The table's corner says B8h (section 12.3.3.8).
            choice: B9h.
            reason: B8h is PWCTRL2.
      PCLKS1:
        address: BAh
        title: Pump clock selection 1
        doc: Sets the clocks of pump steps 1 and 4.
        source: section 12.3.3.9
        layout: xx STP4CKS[1:0] xx STP1CKS[1:0]
        reset: 22h
        fields:
          STP4CKS: {doc: Step 4., unit: PumpClock1}
          STP1CKS: {doc: Step 1., unit: PumpClock1}
      PCLKS2:
        address: BBh
        title: Pump clock selection 2
        doc: Sets the clock of the source pumps.
        source: section 12.3.3.10
        layout: xxxxxx SBSTCKS[1:0]
        reset: 02h
        fields:
          SBSTCKS: {doc: The clock., unit: {0: 5 MHz, 1: 6.7 MHz, 2: 8 MHz, 3: 10 MHz}}
      PCLKS3:
        address: BCh
        title: Pump clock selection 3
        doc: Sets the clocks of pump steps 2 and 3.
        source: section 12.3.3.11
        layout: xx STP3CKS[1:0] STP2CKS[1:0] STP2SCKS[1:0]
        reset: 22h
        fields:
          STP3CKS: {doc: Step 3., unit: PumpClock3}
          STP2CKS: {doc: "Step 2, for VGHP. The command list calls it STP2PCKS.", unit: PumpClock3}
          STP2SCKS: {doc: "Step 2, for VGHS.", unit: PumpClock3}
      SPD1:
        address: C1h
        title: Source pre-drive timing 1
        doc: Times the sources' first step, from ground to VDD. The command list calls it PDR1.
        source: section 12.3.3.12
        layout: 0111 T2D[3:0]
        reset: 75h
        fields:
          T2D: {doc: Its length., unit: {0..15: step 0.2 us}}
      SPD2:
        address: C2h
        title: Source pre-drive timing 2
        doc: Times the sources' second step, from VDD to twice VDD. The command list calls it PDR2.
        source: section 12.3.3.13
        layout: 0111 T3D[3:0]
        reset: 75h
        fields:
          T3D: {doc: Its length., unit: {0..15: 4 us step 0.8 us}}
        rules:
          - {require: T3D <= 10, severity: warning, doc: The stated range ends at 12 us.}
        errata:
          - readings:
              - The time runs from 4 us to 12 us (section 12.3.3.13).
              - Sixteen codes of 0.8 us each would reach 16 us (section 12.3.3.13).
            choice: 4 us plus 0.8 us a code, with a warning above 12 us.
            reason: Linux uses the same scale.
          - readings:
              - The heading, the bit map and the command list say C2h (sections 12.3 and 12.3.3.13).
              - The table's corner says C1h (section 12.3.3.13).
            choice: C2h.
            reason: C1h is SPD1.
      MIPISET1:
        address: D0h
        title: MIPI setting 1
        doc: Sets how DSI errors are reported.
        source: section 12.3.3.14
        layout: 1000 EOT_EN 0 ERR_SEL[1:0]
        reset: 80h
        fields:
          EOT_EN: Report a missing end-of-transmission packet. The command list calls it EOTP_EN.
          ERR_SEL: {doc: The errors that raise the ERR pin., enum: {Off: 0, Crc: 1, Ecc: 2, CrcAndEcc: 3}}
        errata:
          - readings:
              - Bit 7 is fixed at 1 (both bit maps).
              - The byte resets to 00h (section 12.3.3.14).
            choice: Fixed at 1, so the reset value is taken as 80h.
            reason: Working drivers set it.
          - readings:
              - EOT_EN switches the report (section 12.3.3.14).
              - A bit DIS_EoTP_HS at B100h on page 0 does (section 8.7.2.3.2.1).
            choice: EOT_EN.
            reason: No command has the other bit.
      MIPISET2:
        address: D1h
        title: MIPI setting 2
        doc: Sets the DSI receiver's low-power and turnaround times.
        source: section 12.3.3.15
        layout:
          - Mpc_tlpx1[3:0] Mpc_tlpx0[3:0]
          - Mpc_txtimeadj[3:0] Mpc_tlpx2[3:0]
          - xxxx Mpc_ttago[3:0]
          - xxxx Mpc_ttaget[3:0]
        reset: {power_on: [31h, 03h, 04h, 05h], default: [00h, 03h, 04h, 05h]}
        fields:
          Mpc_tlpx1: A timeout of the low-power receiver's states.
          Mpc_tlpx0: Another timeout of those states.
          Mpc_txtimeadj: Timing of low-power transmission.
          Mpc_tlpx2: Time in LP-11 between receiving and transmitting.
          Mpc_ttago: Timeout of the turnaround from transmitting to receiving. Codes above 13 count as 13.
          Mpc_ttaget: Timeout for taking over the bus.
        errata:
          - readings:
              - The first byte is 31h after power-on (section 12.3.3.15).
              - It is 00h after either reset, although power-on includes one (sections 12.3.3.15 and 6.2).
            choice: Each as it is printed.
            reason: Nothing shows which is the misprint.
      MIPISET3:
        address: D2h
        title: MIPI setting 3
        doc: Sets one more time of the DSI turnaround.
        source: section 12.3.3.16
        layout: xx11 PHY_ttasure[3:0]
        reset: 31h
        fields:
          PHY_ttasure: Timeout of the turnaround from receiving to transmitting.
      MIPISET4:
        address: D3h
        title: MIPI setting 4
        doc: Delays each DSI lane, to cancel skew.
        source: section 12.3.3.17
        layout:
          - xxxxx PHY_CSK[2:0]
          - x PHY_dsk1[2:0] x PHY_dsk0[2:0]
        reset: [00h, 00h]
        fields:
          PHY_CSK: {doc: The clock lane., unit: LaneDelay}
          PHY_dsk1: {doc: Data lane 1., unit: LaneDelay}
          PHY_dsk0: {doc: Data lane 0., unit: LaneDelay}
        errata:
          - readings:
              - Bit 4 of the first byte is unused (section 12.3).
              - It is fixed at 1 (section 12.3.3.17).
            choice: Unused.
            reason: The byte resets to 00h.

dark:
  - {when: AP == 0, doc: The gamma amplifiers have no bias current., source: section 12.3.3.6}
  - {when: APIS == 0, doc: The input stage of the source amplifiers has no bias current., source: section 12.3.3.6}
  - {when: APOS == 0, doc: The output stage of the source amplifiers has no bias current., source: section 12.3.3.6}
