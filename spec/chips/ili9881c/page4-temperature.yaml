# Temperature compensation of VGH and VCOM: BBh to C2h and C8h to CEh.
pages:
  Power:
    number: 4
    commands:
      VGH_CLAMP_COLD:
        address: BBh
        access: rw
        title: VGH clamp when cold
        doc: Limits VGH in the coldest temperature band, and holds half of the switch for temperature compensation.
        source: section 5.7.20
        layout: EN_TEMP_PROCESS 0 CP_VGH_TAP_C[5:0]
        reset: 1Eh
        fields:
          EN_TEMP_PROCESS: Compensate for temperature. It must equal EN_TS.
          CP_VGH_TAP_C: {doc: The level at which VGH is held., unit: VghLevel}
      VGH_CLAMP_COOL:
        address: BCh
        access: rw
        title: VGH clamp at low temperature
        doc: Limits VGH in one temperature band while compensation is on.
        source: section 5.7.20
        layout: 00 CP_VGH_TAP_L[5:0]
        reset: 1Eh
        fields:
          CP_VGH_TAP_L: {doc: The level at which VGH is held., unit: VghLevel}
      VGH_CLAMP_WARM: {like: VGH_CLAMP_COOL, address: BDh, rename: {CP_VGH_TAP_L: CP_VGH_TAP_M},
        title: VGH clamp at middle temperature, source: section 5.7.20}
      VGH_CLAMP_HOT: {like: VGH_CLAMP_COOL, address: BEh, rename: {CP_VGH_TAP_L: CP_VGH_TAP_H},
        title: VGH clamp at high temperature, source: section 5.7.20}
      VCOM_COLD_LOW:
        address: BFh
        access: rw
        title: VCOM when cold, low byte
        doc: Part of the VCOM level for one temperature band. Bit 8 is in TEMPERATURE_CONTROL.
        source: section 5.7.20
        layout: VCOM_C[7:0]
        reset: 4Ch
      VCOM_COOL_LOW: {like: VCOM_COLD_LOW, address: C0h, layout: "VCOM_L[7:0]",
        title: "VCOM at low temperature, low byte", source: section 5.7.20}
      VCOM_WARM_LOW: {like: VCOM_COLD_LOW, address: C1h, layout: "VCOM_M[7:0]",
        title: "VCOM at middle temperature, low byte", source: section 5.7.20}
      VCOM_HOT_LOW: {like: VCOM_COLD_LOW, address: C2h, layout: "VCOM_H[7:0]",
        title: "VCOM at high temperature, low byte", source: section 5.7.20}
      THRESHOLD_COLD_LOW:
        address: C8h
        access: rw
        title: Cold threshold, low byte
        doc: Part of the threshold of one temperature band. The top two bits are in THRESHOLDS_HIGH.
        source: section 5.7.22
        layout: TS_TH0[7:0]
        reset: 00h
      THRESHOLD_COOL_LOW: {like: THRESHOLD_COLD_LOW, address: C9h, layout: "TS_TH1[7:0]",
        title: "Low-temperature threshold, low byte", source: section 5.7.22}
      THRESHOLD_WARM_LOW: {like: THRESHOLD_COLD_LOW, address: CAh, layout: "TS_TH2[7:0]",
        title: "Middle-temperature threshold, low byte", source: section 5.7.22}
      THRESHOLD_HOT_LOW: {like: THRESHOLD_COLD_LOW, address: CBh, layout: "TS_TH3[7:0]",
        title: "High-temperature threshold, low byte", source: section 5.7.22}
      THRESHOLDS_HIGH:
        address: CCh
        access: rw
        title: Temperature thresholds, high bits
        doc: The top two bits of all four thresholds.
        source: section 5.7.22
        layout: TS_TH0[9:8] TS_TH1[9:8] TS_TH2[9:8] TS_TH3[9:8]
        reset: 00h
      TEMPERATURE_FILTER:
        address: CDh
        access: rw
        title: Temperature filter
        doc: Keeps the chip from flickering between two temperature bands.
        source: section 5.7.22
        layout: TS_DEBT_OPT[3:0] TS_HYST_OPT[3:0]
        reset: 02h
        fields:
          TS_DEBT_OPT: The amount of debouncing.
          TS_HYST_OPT: The amount of hysteresis.
      TEMPERATURE_CONTROL:
        address: CEh
        access: rw
        title: Temperature sensor and VCOM high bits
        doc: Switches the temperature sensor, and holds bit 8 of each band's VCOM level.
        source: section 5.7.22
        layout: EN_TS VCOM_C[8] VCOM_L[8] VCOM_M[8] VCOM_H[8] 100
        reset: 04h
        fields:
          EN_TS: Run the sensor. It must equal EN_TEMP_PROCESS.
