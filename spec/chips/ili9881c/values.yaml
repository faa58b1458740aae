# Values whose bits are spread over several one-byte registers.
values:
  ID4:
    doc: The controller's model number, 98811Ch.
    source: section 5.4.1
    commands: [ID4_HIGH, ID4_MIDDLE, ID4_LOW]
  VCOM1:
    doc: The common voltage while GS_PANEL is 0, until one is burnt into OTP. Keep it at least 0.5 V above VSN.
    source: section 5.4.10
    field: VCM1
    commands: [VCOM1_HIGH, VCOM1_LOW]
    unit: VcomLevel
  VCOM2:
    doc: The common voltage while GS_PANEL is 1, until one is burnt into OTP. Keep it at least 0.5 V above VSN.
    source: section 5.4.10
    field: VCM2
    commands: [VCOM2_HIGH, VCOM2_LOW]
    unit: VcomLevel
  NVM_ADDRESS:
    doc: The OTP cell that the next burn goes to.
    source: section 5.4.16
    field: PGM_ADR
    commands: [NVM_ADDRESS_LOW, NVM_ADDRESS_HIGH]
  NVM_KEY:
    doc: 55AA66h lets a burn go ahead; anything else aborts it.
    source: section 5.4.17
    field: KEY
    commands: [NVM_KEY_HIGH, NVM_KEY_MIDDLE, NVM_KEY_LOW]
  VCOM_COLD:
    doc: The common voltage in the cold temperature band, while compensation is on.
    source: section 5.7.20
    field: VCOM_C
    commands: [VCOM_COLD_LOW, TEMPERATURE_CONTROL]
    unit: VcomLevel
  VCOM_COOL:
    doc: The common voltage in the low temperature band, while compensation is on.
    source: section 5.7.20
    field: VCOM_L
    commands: [VCOM_COOL_LOW, TEMPERATURE_CONTROL]
    unit: VcomLevel
  VCOM_WARM:
    doc: The common voltage in the middle temperature band, while compensation is on.
    source: section 5.7.20
    field: VCOM_M
    commands: [VCOM_WARM_LOW, TEMPERATURE_CONTROL]
    unit: VcomLevel
  VCOM_HOT:
    doc: The common voltage in the high temperature band, while compensation is on.
    source: section 5.7.20
    field: VCOM_H
    commands: [VCOM_HOT_LOW, TEMPERATURE_CONTROL]
    unit: VcomLevel
  OTP_VCOM1:
    doc: The burnt level that replaces VCOM1 once NVM1 is set.
    source: section 5.7.21
    field: OTP_VCM1
    commands: [OTP_VCOM1_HIGH, OTP_VCOM1_LOW]
    unit: VcomLevel
  OTP_VCOM2:
    doc: The burnt level that replaces VCOM2 once NVM2 is set.
    source: section 5.7.21
    field: OTP_VCM2
    commands: [OTP_VCOM2_HIGH, OTP_VCOM2_LOW]
    unit: VcomLevel
  THRESHOLD_COLD:
    doc: The sensor threshold of the cold temperature band.
    source: section 5.7.22
    field: TS_TH0
    commands: [THRESHOLD_COLD_LOW, THRESHOLDS_HIGH]
  THRESHOLD_COOL:
    doc: The sensor threshold of the low temperature band.
    source: section 5.7.22
    field: TS_TH1
    commands: [THRESHOLD_COOL_LOW, THRESHOLDS_HIGH]
  THRESHOLD_WARM:
    doc: The sensor threshold of the middle temperature band.
    source: section 5.7.22
    field: TS_TH2
    commands: [THRESHOLD_WARM_LOW, THRESHOLDS_HIGH]
  THRESHOLD_HOT:
    doc: The sensor threshold of the high temperature band.
    source: section 5.7.22
    field: TS_TH3
    commands: [THRESHOLD_HOT_LOW, THRESHOLDS_HIGH]
