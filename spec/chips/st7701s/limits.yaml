# Waits, rules between registers, the buses, video timing and formulas.
reset: {pulse: 10 us, hold: 100 us, wait: 5 ms, source: section 7.5.5}

waits:
  - {after: reset, before: SLPOUT, wait: 120 ms, source: section 7.5.5}
  - {after: SWRESET, before: SLPOUT, wait: 120 ms, when: awake, source: section 12.2.2}
  - after: SLPOUT
    before: SWRESET
    wait: 120 ms
    when: not awake
    doc: A software reset must not interrupt the wake-up.
    source: sections 12.2.2 and 12.2.15
  - {after: any, before: RDCCS, wait: 300 ms, doc: Only writes to standard registers count., source: section 12.2.59}

# No codes can break the limit of 30 V between VGH and VGL, so it has no rule.
rules:
  - require: value(VGLS.VGLS) <= -7.6 V and value(VGLS.VGLS) >= -12 V
    severity: warning
    doc: VGL is rated from -7.6 V to -12 V.
    source: section 7.2
  - require: value(VCOM) + value(VRHA) >= 3.64 V and value(VCOM) + value(VRHA) <= 6.5 V
    when: awake
    severity: warning
    doc: The positive gamma reference, VCOM plus Vop, is rated from 3.64 V to 6.5 V.
    source: sections 2 and 12.3.3.1
  - require: value(VCOM) - value(VRHA) <= -1.05 V and value(VCOM) - value(VRHA) >= -5 V
    when: awake
    severity: warning
    doc: The negative gamma reference, VCOM less Vop, is rated from -1.05 V to -5 V.
    source: sections 2 and 12.3.3.1

interfaces:
  spi3:
    doc: >-
      Commands beside RGB video. IM[3:0] = 1010 samples on the rising edge of SCL and 0010 on the falling edge. CSX may
      pause between words, and a command that is cut short keeps the parameters already sent. The chip also has a
      16-bit mode with an address for each parameter (C000h, C001h), which this spec does not describe.
    source: sections 8.1, 8.2 and 7.5.1
    max_write_clock: 15.15 MHz
    max_read_clock: 6.66 MHz
    read_dummy: 0
    timing:
      write_cycle: {min: 66 ns}
      write_low: {min: 15 ns}
      write_high: {min: 15 ns}
      read_cycle: {min: 150 ns}
      read_low: {min: 60 ns}
      read_high: {min: 60 ns}
  spi4:
    doc: Commands beside RGB video. IM[3:0] = 1001 samples on the rising edge of SCL and 0001 on the falling edge.
    source: sections 8.1, 8.2 and 7.5.2
    max_write_clock: 15.15 MHz
    max_read_clock: 6.66 MHz
    read_dummy: 0
    timing:
      write_cycle: {min: 66 ns}
      write_low: {min: 15 ns}
      write_high: {min: 15 ns}
      read_cycle: {min: 150 ns}
      read_low: {min: 60 ns}
      read_high: {min: 60 ns}
  rgb:
    doc: Video, which must never stop. COLMOD sets the width, COLCTRL the pins, and RGBCTRL the mode and polarities.
    source: sections 8.6 and 7.5.3
    widths: [16, 18, 24]
    max_write_clock: 30.3 MHz
    timing:
      write_cycle: {min: 33 ns}
      write_low: {min: 15 ns}
      write_high: {min: 15 ns}
  dsi:
    doc: >-
      IM[2:0] = 101. Virtual channel 0 only, in burst or either non-burst video mode. The LANSEL pin sets the number of
      lanes. Manufacturer commands must go in low-power mode, and a command of up to 32 parameters is stored only once
      its last has arrived.
    source: sections 8.7, 6.2, 12.1 and 12.2
    lanes: [1, 2]
    generic: true
    read_dummy: 0

video:
  - {of: width, max: 480, source: section 2}
  - {of: height, max: 1030, doc: LNESET holds no more., source: section 12.3.2.6}
  - of: height
    max: 864
    severity: warning
    doc: The most that the datasheet offers, though Adafruit drives 960 lines.
    source: section 2
  - {of: height, multiple_of: 2, severity: warning, doc: LNESET counts in pairs of lines., source: section 12.3.2.6}
  - {of: bpp, one_of: [16, 18, 24], source: section 2}
  - of: width + hsync + hbp + hfp
    min: 512
    severity: warning
    doc: The shortest line that RTNI can state, though Linux drives one panel with 494 clocks.
    source: section 12.3.2.8
  - {of: pixel_clock, bus: rgb, max: 30.3 MHz, source: section 7.5.3}
  - {of: hsync, bus: rgb, min: 1, max: 255, source: section 8.6.2}
  - {of: hbp, bus: rgb, min: 1, max: 255, source: section 8.6.2}
  - {of: hfp, bus: rgb, min: 1, source: section 8.6.2}
  - {of: vsync, bus: rgb, min: 1, max: 254, source: section 8.6.2}
  - {of: vbp, bus: rgb, min: 1, max: 254, source: section 8.6.2}
  - {of: vfp, bus: rgb, min: 2, source: section 8.6.2}
  - {of: lanes, bus: dsi, one_of: [1, 2], source: section 2}
  - {of: lane_rate, bus: dsi, max: 800 Mbps, when: lanes == 1, source: section 2}
  - {of: lane_rate, bus: dsi, max: 550 Mbps, when: lanes == 2, source: section 2}
  - of: lane_rate
    bus: dsi
    min: 80 Mbps
    max: 500 Mbps
    severity: warning
    doc: The timing table has a bit last from 2 ns to 12.5 ns.
    source: section 7.5.4.1
  - of: width
    bus: dsi
    multiple_of: 4
    when: bpp == 18
    severity: warning
    doc: Packed 18-bit lines are padded to whole groups of four pixels.
    source: section 8.7.2.3.2.1

formulas:
  display_lines:
    doc: The lines that are driven, NL.
    source: section 12.3.2.6
    value: (Line + 1) * 8 + LDE_EN * Line_delta * 2
    unit: lines
  scan_lines:
    doc: The lines of one scan with its porches, SCNL.
    source: section 12.3.2.6
    value: (Line + 1) * 8 + LDE_EN * Line_delta * 2 + VBP + VFP
    unit: lines
  max_frame_rate:
    doc: Frames per second if every line is as short as RTNI allows. The host's timing sets the real rate.
    source: sections 12.3.2.6 and 12.3.2.8
    inputs: {pixel_clock: 27 MHz}
    value: pixel_clock / ((512 + 16 * RTNI) * ((Line + 1) * 8 + LDE_EN * Line_delta * 2 + VBP + VFP))
    unit: Hz
  vrhp:
    doc: The positive gamma reference. The offset is not described, and is taken as 0.
    source: section 12.3.3.1
    inputs: {vcom_offset: 0 V}
    value: value(VCOM) + vcom_offset + value(VRHA)
    unit: V
  vrhn:
    doc: The negative gamma reference. The offset is not described, and is taken as 0.
    source: section 12.3.3.1
    inputs: {vcom_offset: 0 V}
    value: value(VCOM) + vcom_offset - value(VRHA)
    unit: V
  gate_swing:
    doc: VGH less VGL, which may be 30 V at most.
    source: section 7.2
    value: value(VGHSS.VGHSS) - value(VGLS.VGLS)
    unit: V
