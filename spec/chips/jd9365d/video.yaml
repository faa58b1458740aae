# Limits of the DSI video stream.
video:
  - {of: width, one_of: [600, 640, 720, 750, 768, 800], source: section 3.1}
  - {of: height, max: 1280, multiple_of: 2, source: sections 2 and 3.1}
  - {of: bpp, one_of: [16, 18, 24], source: section 3.1}

  - {of: vsync, min: 2, max: 200, source: section 11.3.3}
  - {of: vfp, min: 4, max: 200, source: section 11.3.3}
  - {of: vbp, min: 2, max: 200, source: section 11.3.3}
  - {of: vsync + vbp + vfp, min: 8, max: 250, source: section 11.3.3}

  - {of: hsync, min: 6, max: 78, source: section 11.3.3}
  - {of: hbp, min: 5, max: 78, source: section 11.3.3}
  - {of: hfp, min: 5, max: 78, source: section 11.3.3}
  - {of: hsync + hbp + hfp, min: 16, max: 88, source: section 11.3.3}
  - {of: hsync + hbp, min: 0.5 us, source: section 11.3.3}

  # The printed clocks are only the limits above worked out for 1280 lines at 60 Hz, so they are advice.
  - of: pixel_clock
    when: width == 800 and height == 1280
    min: 63.06 MHz
    max: 81.51 MHz
    severity: warning
    source: section 11.3.3
  - of: pixel_clock
    when: width == 768 and height == 1280
    min: 60.59 MHz
    max: 78.58 MHz
    severity: warning
    source: section 11.3.3
  - of: pixel_clock
    when: width == 750 and height == 1280
    min: 59.196 MHz
    max: 76.93 MHz
    severity: warning
    source: section 11.3.3
  - of: pixel_clock
    when: width == 720 and height == 1280
    min: 56.88 MHz
    max: 74.17 MHz
    severity: warning
    source: section 11.3.3
  - of: pixel_clock
    when: width == 640 and height == 1280
    min: 50.7 MHz
    max: 66.83 MHz
    severity: warning
    source: section 11.3.3

formulas:
  frame_rate:
    doc: Frames per second of the video stream. Each total is the active size plus the sync and both porches.
    source: section 11.3.3
    inputs: {pixel_clock: 67.33 MHz, total_columns: 854, total_lines: 1314}
    value: pixel_clock / (total_columns * total_lines)
    unit: Hz
