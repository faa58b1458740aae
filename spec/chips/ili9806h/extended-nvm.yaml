# Extended commands: the one-time programmable memory.

commands:
  NVMWR:
    address: D0h
    title: NV Memory Write
    doc: Holds a byte and its address, for NVMPKEY to burn. The address also selects what RDNVM reads back.
    source: section 5.3, command D0h
    lock: extended
    layout:
      - PGM_DATA[7:0]
      - PGM_ADR[7:0]
    reset: {default: [00h, 00h], software: kept}
    fields:
      PGM_DATA: The byte to store.
      PGM_ADR:
        doc: The cell to program or read. For reading, the datasheet calls it NVM_Read_ADR.
        enum:
          Id1: 00h
          Id2: 01h
          Id3: 02h
          Vcm1Low: 03h
          Vcm1High: 04h
          Vcm2Low: 05h
          Vcm2High: 06h
          Id4A: 07h
          Id4B: 08h
          Id4C: 09h
          Id4D: 0Ah
          PanelControl1: {value: 3Bh, doc: The first byte of PANELCTRL.}
          PanelControl2: {value: 3Ch, doc: The second byte of PANELCTRL.}

  NVMPKEY:
    address: D1h
    title: NV Memory Protection Key
    doc: With the right key and 8.25 V on OTP_PWR, burns the byte in NVMWR. This cannot be undone.
    source: section 5.3, command D1h; section 12.1
    lock: extended
    layout:
      - KEY[23:16]
      - KEY[15:8]
      - KEY[7:0]
    reset: {default: [00h, 00h, 00h], hardware: unknown}
    burns_nvm: true
    wait: 10 ms
    fields:
      KEY: 55AA66h lets the burn go ahead, and any other value abandons it.
    errata:
      - readings:
          - >-
            The descriptions have NVMWR do the programming, provided that the key is set (section 5.3, commands D0h and
            D1h).
          - Both flow charts send NVMWR, then the key, then wait, for every byte (section 12.1).
        choice: Writing the key starts the burn.
        reason: In the flows, the key is not yet set when the first byte arrives.

  RDNVM:
    address: D2h
    access: r
    title: NV Memory Status Read
    doc: How often each setting has been programmed, whether a burn is under way, and three bytes of the memory.
    source: section 5.3, command D2h
    lock: extended
    layout:
      - 0 ID2_Mk[2:0] 0 ID1_Mk[2:0]
      - OTP_Busy VCM1_Mk[2:0] 0 ID3_Mk[2:0]
      - 0 VCM2_Mk[2:0] RB9_P2_Mk[1:0] RB9_P1_Mk[1:0]
      - NVM_Read_Data_1[7:0]
      - NVM_Read_Data_2[7:0]
      - NVM_Read_Data_3[7:0]
    reset: [nvm 00h, nvm 00h, nvm 00h, 00h, 00h, 00h]
    fields:
      ID2_Mk: {doc: Burns of ID2 so far., enum: BurnsOfThree}
      ID1_Mk: {doc: Burns of ID1 so far., enum: BurnsOfThree}
      OTP_Busy: A burn is under way.
      VCM1_Mk: {doc: Burns of VCM1 so far., enum: BurnsOfThree}
      ID3_Mk: {doc: Burns of ID3 so far., enum: BurnsOfThree}
      VCM2_Mk: {doc: Burns of VCM2 so far., enum: BurnsOfThree}
      RB9_P2_Mk: {doc: Burns of the second byte of PANELCTRL so far., enum: BurnsOfTwo}
      RB9_P1_Mk: {doc: Burns of the first byte of PANELCTRL so far., enum: BurnsOfTwo}
      NVM_Read_Data_1: The first byte read for the address in NVMWR.
      NVM_Read_Data_2: The second byte read for the address in NVMWR.
      NVM_Read_Data_3: The third byte read for the address in NVMWR.
    errata:
      - readings:
          - The command list makes the first byte a dummy (section 5.1).
          - The description draws it as a byte of zeros (section 5.3, command D2h).
        choice: A dummy, so it is not a row here.
        reason: Every other read command starts with one.
      - readings:
          - The text writes RB9_P1_Mk[2:0] (section 5.3, command D2h).
          - The table under it and the default table give both RB9 marks two bits.
        choice: Two bits each.
        reason: Only four bits of the row are left for them.
      - readings:
          - RB9_P2_Mk covers REV_Panel and SM_Panel (section 5.3, command D2h).
          - PANELCTRL has no SM_Panel (section 5.3, command B9h).
        choice: There is no SM_Panel.
        reason: No diagram gives it a place.

enums:
  BurnsOfThree:
    doc: How many of a setting's three burns are used.
    values: {Blank: 0b000, Once: 0b001, Twice: 0b011, Full: 0b111}
  BurnsOfTwo:
    doc: How many of a setting's two burns are used.
    values: {Blank: 0b00, Once: 0b01, Full: 0b11}

nvm:
  address: NVMWR.PGM_ADR
  data: NVMWR.PGM_DATA
  key: NVMPKEY.KEY == 55AA66h
  busy: RDNVM.OTP_Busy
  cells:
    - {address: 00h, writes: 3, loads: RDID1.ID1, counter: ID1_Mk, doc: ID1.}
    - {address: 01h, writes: 3, loads: RDID2.ID2, counter: ID2_Mk, doc: ID2.}
    - {address: 02h, writes: 3, loads: RDID3.ID3, counter: ID3_Mk, doc: ID3.}
    - {address: 03h, writes: 3, loads: "VCM1[7:0]", counter: VCM1_Mk, doc: The low byte of VCM1.}
    - {address: 04h, writes: 3, loads: "VCM1[8]", doc: "The high bit of VCM1, burnt along with the low byte."}
    - {address: 05h, writes: 3, loads: "VCM2[7:0]", counter: VCM2_Mk, doc: The low byte of VCM2.}
    - {address: 06h, writes: 3, loads: "VCM2[8]", doc: "The high bit of VCM2, burnt along with the low byte."}
    - {address: 07h..0Ah, writes: 3, doc: "ID4_A to ID4_D, which have no mark in RDNVM."}
    - {address: 3Bh, writes: 2, counter: RB9_P1_Mk, doc: The first byte of PANELCTRL.}
    - {address: 3Ch, writes: 2, counter: RB9_P2_Mk, doc: The second byte of PANELCTRL.}
