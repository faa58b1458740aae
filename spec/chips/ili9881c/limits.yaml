# Waits, rules between registers, the DSI link and its video timing.
reset: {pulse: 10 us, hold: 100 us, wait: 10 ms, source: sections 18.4.10 and 12.1.1}

waits:
  - {after: reset, before: SLPOUT, wait: 120 ms, source: section 18.4.10}
  - {after: SWRESET, before: SLPOUT, wait: 120 ms, when: awake, source: section 5.3.2}
  - {after: SLPIN, before: SLPOUT, wait: 120 ms, when: awake, source: section 5.3.12}
  - {after: SLPOUT, before: SLPIN, wait: 120 ms, when: not awake, source: section 5.3.11}
  - after: SLPOUT
    before: SWRESET
    wait: 120 ms
    when: not awake
    doc: A software reset must not interrupt the wake-up.
    source: section 5.3.2
  - after: SLPOUT
    before: RDDSDR
    wait: 120 ms
    when: not awake
    doc: FUNCTIONALITY is valid only once the chip has woken.
    source: section 11.2
  - after: any
    before: RDDSDR
    wait: 300 ms
    doc: Only CHECKSUM_MISMATCH needs this, and only after a write on page 0.
    source: section 5.3.10
  - {after: any, before: RDFCS, wait: 150 ms, doc: Only writes on page 0 count., source: section 5.3.44}
  - {after: any, before: RDCCS, wait: 300 ms, doc: Only writes on page 0 count., source: section 5.3.45}

# Settings that take several writes pass through illegal mixes, so those rules apply once the chip is awake.
rules:
  - require: MIPI_LANE_SEL
    when: awake and LANSEL_SW_EN and LANSEL_SW
    doc: Two lanes need MIPI_LANE_SEL set; the other combination is reserved.
    source: section 4.1.1
  - require: EN_TEMP_PROCESS == EN_TS
    when: awake
    doc: Temperature compensation and its sensor must be on or off together.
    source: section 5.7.20
  - require: (SSC_DIG_STEP == 0 and SSC_DIG_CNT == 17h) or (SSC_DIG_STEP == 1 and SSC_DIG_CNT == 0Bh)
    when: awake and SSC_DIG_EN
    doc: Spread spectrum has two legal settings, for 1 % and for 2 %.
    source: section 5.7.2
  - require: not PS_EN
    when: HZ_OPT
    severity: warning
    doc: Source power saving should be off before the longest drive time is chosen.
    source: section 5.7.8
  - require: value(REG1_VRH_CP) - value(DI_VCOM_CP_VGLCLP) <= 32 V
    severity: warning
    doc: The clamps should keep VGH within 32 V of VGL, which is the absolute maximum.
    source: section 18.2
  - require: value(REG1_VRH_CP) - value(DI_VCOM_CP_VGLCLP) >= 15 V
    severity: warning
    doc: VGH should be at least 15 V above VGL.
    source: section 18.2
  - {require: value(REG1_VRH_CP) <= 18 V, severity: warning, doc: VGH is rated to 18 V., source: section 18.2}
  - require: value(DI_VCOM_CP_VGLCLP) >= -18 V and value(DI_VCOM_REG_VGLREG) >= -18 V
    severity: warning
    doc: VGL is rated to -18 V.
    source: section 18.2
  - require: value(VREG1) <= 5.6 V
    severity: warning
    doc: VREG1OUT is rated to 5.6 V, however high VSP is.
    source: section 18.2
  - require: value(VREG2) >= -5.6 V
    severity: warning
    doc: VREG2OUT is rated to -5.6 V, however low VSN is.
    source: section 18.2
  - require: value(VCOM1) >= -4 V and value(VCOM2) >= -4 V
    severity: warning
    doc: VCOM is rated to -4 V.
    source: section 18.2
  - require: value(REG1_VRH_CP) >= 8 V and value(DI_VCOM_CP_VGLCLP) <= -7 V
    severity: warning
    doc: VGH is rated from 8 V up, and VGL from -7 V down.
    source: section 18.2
  - require: >-
      max(max(value(CP_VGH_TAP_C), value(CP_VGH_TAP_L)), max(value(CP_VGH_TAP_M), value(CP_VGH_TAP_H)))
      <= min(18 V, value(DI_VCOM_CP_VGLCLP) + 32 V)
    when: awake and EN_TS
    severity: warning
    doc: In every temperature band, VGH should stay within 18 V, and within 32 V of VGL.
    source: section 18.2
  - require: min(min(value(VCOM_COLD), value(VCOM_COOL)), min(value(VCOM_WARM), value(VCOM_HOT))) >= -4 V
    when: awake and EN_TS
    severity: warning
    doc: VCOM is rated to -4 V in every temperature band.
    source: section 18.2

interfaces:
  dsi:
    doc: >-
      Virtual channel 0 only, in burst or either non-burst video mode. Set the maximum return packet size before a
      read. Until LANSEL_SW_EN is set, the LANSEL pin decides between two lanes and more.
    source: section 4.1
    lanes: [2, 3, 4]
    generic: true
    lane_setting:
      - {when: LANSEL_SW_EN and LANSEL_SW and MIPI_LANE_SEL, lanes: 2}
      - {when: not MIPI_LANE_SEL and not (LANSEL_SW_EN and LANSEL_SW), lanes: 3}
      - {when: LANSEL_SW_EN and not LANSEL_SW and MIPI_LANE_SEL, lanes: 4}

video:
  - {of: width, max: 800, source: section 1}
  - of: width
    one_of: [720, 768, 800]
    severity: warning
    doc: The source driver can be set to these widths only.
    source: section 5.4.14
  - of: width
    multiple_of: 4
    when: bpp == 18
    severity: warning
    doc: Packed 18-bit lines are padded to whole groups of four pixels.
    source: section 4.2.1.2
  - {of: height, max: 1280, source: section 5.4.5}
  - of: height
    min: 480
    multiple_of: 4
    severity: warning
    doc: The chip scans at least 480 lines, in steps of four.
    source: section 5.4.5
  - {of: lanes, one_of: [2, 3, 4], source: section 4.1.1}
  - {of: bpp, one_of: [16, 18, 24], doc: Loosely packed 18-bit pixels count as 24., source: section 18.4.2}
  - {of: vsync, min: 2, source: section 18.4.9}
  - {of: vbp, min: 14, doc: The panel's gate driver may need more., source: section 18.4.9}
  - {of: vfp, min: 8, doc: The panel's gate driver may need more., source: section 18.4.9}
  - {of: hsync, min: 2, source: section 18.4.9}
  - {of: hsync + hbp + hfp, min: 1.6 us, source: section 18.4.9}
  - {of: lane_rate, max: 566 Mbps, when: lanes == 2 and bpp == 16, source: section 18.4.2}
  - {of: lane_rate, max: 466 Mbps, when: lanes == 3 and bpp == 16, source: section 18.4.2}
  - {of: lane_rate, max: 366 Mbps, when: lanes == 4 and bpp == 16, source: section 18.4.2}
  - {of: lane_rate, max: 637 Mbps, when: lanes == 2 and bpp == 18, source: section 18.4.2}
  - {of: lane_rate, max: 525 Mbps, when: lanes == 3 and bpp == 18, source: section 18.4.2}
  - {of: lane_rate, max: 412 Mbps, when: lanes == 4 and bpp == 18, source: section 18.4.2}
  - {of: lane_rate, max: 850 Mbps, when: lanes == 2 and bpp == 24, source: section 18.4.2}
  - {of: lane_rate, max: 700 Mbps, when: lanes == 3 and bpp == 24, source: section 18.4.2}
  - {of: lane_rate, max: 550 Mbps, when: lanes == 4 and bpp == 24, source: section 18.4.2}
  - of: lane_rate
    min: 385 Mbps
    when: not (lanes == 4 and bpp == 16)
    severity: warning
    doc: The datasheet's lowest rate for video, which its own ceilings contradict.
    source: section 18.4.9
  - {of: frame_rate, min: 50 Hz, max: 60 Hz, when: lanes == 2, severity: warning, source: section 18.4.9}
  - {of: frame_rate, min: 50 Hz, max: 70 Hz, when: lanes > 2, severity: warning, source: section 18.4.9}

formulas:
  frame_rate:
    doc: Frames per second in video mode. The totals include sync and porches; the inputs are the datasheet's example.
    source: section 18.4.9
    inputs: {lane_rate: 457 Mbps, lanes: 4, bpp: 24, total_width: 953, total_height: 1332}
    value: lane_rate * lanes / (total_width * total_height * bpp)
    unit: Hz
  idle_frame_rate:
    doc: Frames per second in idle mode. The reset values give about 269 Hz, which is high enough to doubt the clock.
    source: section 5.7.4
    inputs: {clock: 16 MHz}
    value: clock / ((480 + 4 * NL + VFP + VBP) * RTNB)
    unit: Hz
  backlight_pwm_frequency:
    doc: Frequency on the LEDPWM pin, within 10 %. Fitted to the datasheet's table of lowest and highest frequencies.
    source: section 5.5.2
    inputs: {clock: 32 MHz}
    value: clock * 2 ** PWM_DUTY_PRECISION / (4096 * (PWM_DIV + 1))
    unit: Hz
  dimming_time:
    doc: Length of a brightness fade. With both codes 0 the change is instant.
    source: section 5.3.38
    value: if(SET_TT.TT_STP or SET_TT.ST_TIM, 2 ** SET_TT.TT_STP * max(SET_TT.ST_TIM, 1), 0)
    unit: frames
