# The one-time programmable memory and its flows. The order of the steps and the places of the 10 ms waits are
# inferred: the text of the datasheet keeps the boxes of its charts, but not the arrows.
nvm:
  address: NVM_ADDRESS
  data: PGM_DATA
  key: NVM_KEY == 55AA66h
  busy: OTP_BUSY
  cells:
    - {address: 01h, writes: 3, doc: ID1., loads: RDID1.ID1, counter: ID1_MK}
    - {address: 02h, writes: 3, doc: ID2., loads: RDID2.ID2, counter: ID2_MK}
    - {address: 03h, writes: 3, doc: ID3., loads: RDID3.ID3, counter: ID3_MK}
    - {address: 04h, writes: 3, doc: Bit 8 of the forward VCOM., loads: "OTP_VCOM1[8]"}
    - {address: 05h, writes: 3, doc: Low byte of the forward VCOM., loads: "OTP_VCOM1[7:0]", counter: VCM1_MK}
    - {address: 06h, writes: 3, doc: Bit 8 of the backward VCOM., loads: "OTP_VCOM2[8]"}
    - {address: 07h, writes: 3, doc: Low byte of the backward VCOM., loads: "OTP_VCOM2[7:0]", counter: VCM2_MK}
    - {address: 08h, writes: 1, doc: The positive gamma reference., loads: VREG1}
    - {address: 09h, writes: 1, doc: The negative gamma reference., loads: VREG2}
    - {address: 68h..7Bh, writes: 1, doc: "The positive gamma curve, from VP0 to VP255.", counter: GAMMAP_MK}
    - {address: 7Ch..8Fh, writes: 1, doc: "The negative gamma curve, from VN0 to VN255.", counter: GAMMAN_MK}

pins:
  MTP_PWR: Switches 8.5 V (8.4 V to 8.6 V) onto the MTP_PWR pin while high.

sequences:
  nvm_program_external:
    doc: >-
      Burns one byte with 8.5 V from outside, and leaves the chip reset. Run the cell's nvm_check sequence first: this
      one does not look at how many burns are left.
    source: section 15.1
    params:
      address: {bits: 16, doc: The OTP cell.}
      data: {bits: 8, doc: The byte to store.}
    steps:
      - reset: hardware
      - write: SLPOUT
      - wait: 120 ms
      - {write: PUMP_FACTORS, data: [35h]}
      - {write: VCOM_OUTPUT, with: {DI_VCM_SEL0_EN: 1}}
      - wait: 10 ms
      - {pin: MTP_PWR, level: high}
      - wait: 10 ms
      - {write: NVM_DATA, with: {PGM_DATA: $data}}
      - {write: NVM_ADDRESS, with: {PGM_ADR: $address}}
      - {write: NVM_KEY, with: {KEY: 55AA66h}}
      - wait: 10 ms
      - {pin: MTP_PWR, level: low}
      - reset: hardware
  nvm_program_internal:
    doc: >-
      Burns one byte from the chip's own VGH in power mode 3 or 4, and leaves the chip reset. Keep the DSI link in
      low-power mode, and run the cell's nvm_check sequence first.
    source: section 15.2
    params:
      address: {bits: 16, doc: The OTP cell.}
      data: {bits: 8, doc: The byte to store.}
    steps:
      - reset: hardware
      - write: SLPOUT
      - wait: 120 ms
      - {write: PUMP_FACTORS, data: [35h]}
      - {write: OTP_CONTROL, with: {OTP_PATH: InternalVgh, PROG_SEL: Recommended}}
      - {write: VCOM_OUTPUT, with: {DI_VCM_SEL0_EN: 1}}
      - wait: 10 ms
      - {write: NVM_DATA, with: {PGM_DATA: $data}}
      - {write: NVM_ADDRESS, with: {PGM_ADR: $address}}
      - wait: 10 ms
      - {write: NVM_KEY, with: {KEY: 55AA66h}}
      - wait: 10 ms
      - reset: hardware
  nvm_program_internal_mode_2a:
    doc: >-
      Burns one byte from the chip's own VGH in power mode 2A, and leaves the chip reset. Keep the DSI link in
      low-power mode, and run the cell's nvm_check sequence first.
    source: section 15.2
    params:
      address: {bits: 16, doc: The OTP cell.}
      data: {bits: 8, doc: The byte to store.}
    steps:
      - reset: hardware
      - write: SLPOUT
      - wait: 120 ms
      - {write: VGH_CLAMP, with: {DI_PWR_REG: Mode2a, REG1_VRH_CP: 15 V}}
      - {write: PUMP_FACTORS, data: [35h]}
      - {write: OTP_CONTROL, with: {OTP_PATH: InternalVgh, PROG_SEL: Recommended}}
      - {write: VCOM_OUTPUT, with: {DI_VCM_SEL0_EN: 1}}
      - wait: 10 ms
      - {write: NVM_DATA, with: {PGM_DATA: $data}}
      - {write: NVM_ADDRESS, with: {PGM_ADR: $address}}
      - wait: 10 ms
      - {write: NVM_KEY, with: {KEY: 55AA66h}}
      - wait: 10 ms
      - reset: hardware
  nvm_check_id1:
    doc: Fails if ID1 has no burn left.
    source: section 15.1
    steps:
      - {check: NVM_ID_MARKS, reject: {ID1_MK: ThreeTimes}}
  nvm_check_id2:
    doc: Fails if ID2 has no burn left.
    source: section 15.1
    steps:
      - {check: NVM_ID_MARKS, reject: {ID2_MK: ThreeTimes}}
  nvm_check_id3:
    doc: Fails if ID3 has no burn left.
    source: section 15.1
    steps:
      - {check: NVM_ID3_MARK, reject: {ID3_MK: ThreeTimes}}
  nvm_check_vcom1:
    doc: Fails if VCOM1 has no burn left.
    source: section 15.1
    steps:
      - {check: NVM_VOLTAGE_MARKS, reject: {VCM1_MK: ThreeTimes}}
  nvm_check_vcom2:
    doc: Fails if VCOM2 has no burn left.
    source: section 15.1
    steps:
      - {check: NVM_VOLTAGE_MARKS, reject: {VCM2_MK: ThreeTimes}}
  nvm_check_positive_gamma:
    doc: Fails if the positive gamma curve has no burn left.
    source: section 15.1
    steps:
      - {check: NVM_VOLTAGE_MARKS, reject: {GAMMAP_MK: 1}}
  nvm_check_negative_gamma:
    doc: Fails if the negative gamma curve has no burn left.
    source: section 15.1
    steps:
      - {check: NVM_VOLTAGE_MARKS, reject: {GAMMAN_MK: 1}}
