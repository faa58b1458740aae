# What the panel shows, and which way round.

states:
  display_on: {doc: The panel is driven. Otherwise the chip sleeps., reset: 0, source: section 10.1.12}
  all_pixels_on: {doc: Every pixel is lit whatever the memory holds., reset: 0, source: section 10.1.9}
  inverted: {doc: A 0 in the memory lights its pixel., reset: 0}
  segments_remapped: {doc: Column 127 is stored for SEG0., reset: 0}
  com_remapped: {doc: The rows are scanned towards COM0., reset: 0}
  start_line: {doc: The row of the memory that is shown first., reset: 0}

commands:
  CONTRAST:
    address: 81h
    title: Set contrast control
    doc: Sets the current of a lit pixel.
    source: section 10.1.7
    layout: CONTRAST[7:0]
    reset: 7Fh
    fields:
      CONTRAST: Higher is brighter.
  ENTIRE_DISPLAY_RESUME:
    address: A4h
    title: Resume to RAM content
    doc: Shows the memory again.
    source: section 10.1.9
    sets: {all_pixels_on: 0}
  ENTIRE_DISPLAY_ON:
    address: A5h
    title: Entire display on
    doc: Lights every pixel, and leaves the memory as it is.
    source: section 10.1.9
    sets: {all_pixels_on: 1}
  NORMAL_DISPLAY:
    address: A6h
    title: Set normal display
    doc: A 1 in the memory lights its pixel.
    source: section 10.1.10
    sets: {inverted: 0}
  INVERSE_DISPLAY:
    address: A7h
    title: Set inverse display
    doc: A 0 in the memory lights its pixel.
    source: section 10.1.10
    sets: {inverted: 1}
  DISPLAY_OFF:
    address: AEh
    title: Set display off
    doc: Sleeps, with the segments grounded and the commons floating.
    source: section 10.1.12
    sets: {display_on: 0}
  DISPLAY_ON:
    address: AFh
    title: Set display on
    doc: Wakes the chip. The panel lights 100 ms later. Enable the charge pump first, if the module uses it.
    source: sections 10.1.12 and 8.9
    sets: {display_on: 1}
  START_LINE:
    address: 40h
    count: 64
    title: Set display start line
    doc: The index is the row of the memory that the first line shows.
    source: section 10.1.6
    index_sets: start_line
    errata:
      - readings:
          - The opcode has six bits, X5 to X0 (table 9-1).
          - The value is X5 X3 X2 X1 X0 (the text beside them).
        choice: Six bits.
        reason: Rows 0 to 63 need them all.
      - readings:
          - 40h to 7Fh set the start line (table 9-1 and section 10.1.6).
          - D3h sets it (section 8.7).
        choice: 40h to 7Fh.
        reason: Tables 10-1 and 10-2 show D3h as a separate offset.
  SEGMENT_NORMAL:
    address: A0h
    title: Set segment re-map off
    doc: Bytes for column 0 go to SEG0 from now on. What is stored stays where it is.
    source: section 10.1.8
    sets: {segments_remapped: 0}
  SEGMENT_REMAP:
    address: A1h
    title: Set segment re-map on
    doc: Bytes for column 127 go to SEG0 from now on. What is stored stays where it is.
    source: section 10.1.8
    sets: {segments_remapped: 1}
  COM_SCAN_NORMAL:
    address: C0h
    title: Set COM output scan direction, normal
    doc: Scans upwards from COM0, with effect at once.
    source: section 10.1.14
    sets: {com_remapped: 0}
  COM_SCAN_REMAP:
    address: C8h
    title: Set COM output scan direction, remapped
    doc: Scans from the last common in use down to COM0, with effect at once.
    source: section 10.1.14
    sets: {com_remapped: 1}
  MULTIPLEX_RATIO:
    address: A8h
    title: Set multiplex ratio
    doc: Sets how many rows are driven.
    source: section 10.1.11
    layout: xx MUX[5:0]
    reset: 3Fh
    fields:
      MUX: {doc: The rows less one., unit: {15..63: 16 rows step 1 rows}}
    errata:
      - readings:
          - The ratio is 16 to 64, and 64 after a reset (table 9-1).
          - It is 16 to 63, and 63 after a reset (section 10.1.11).
        choice: 16 to 64.
        reason: 63 is the code, and tables 10-1 and 10-2 drive 64 rows.
  DISPLAY_OFFSET:
    address: D3h
    title: Set display offset
    doc: Moves the driven rows along the commons.
    source: section 10.1.15
    layout: xx OFFSET[5:0]
    reset: 00h
    fields:
      OFFSET: {doc: How far they move., unit: {0..63: step 1 rows}}
    errata:
      - readings:
          - 16 rows the other way is 64 - 16 (section 10.1.15).
          - It is 100000b, which is 32 (the same sentence).
        choice: "48."
        reason: The rows wrap round at 64 in tables 10-1 and 10-2.
  COM_PINS:
    address: DAh
    title: Set COM pins hardware configuration
    doc: Matches the order of the commons to the wiring of the glass.
    source: section 10.1.18
    layout: 00 LEFT_RIGHT_REMAP COM_ORDER 0010
    reset: 12h
    fields:
      LEFT_RIGHT_REMAP: Swaps the commons of the chip's two sides.
      COM_ORDER:
        doc: Whether neighbouring rows are on one side of the chip, or on each in turn.
        enum: {Sequential: 0, Alternative: 1}
  FADE:
    address: 23h
    title: Set fade out and blinking
    doc: Dims the picture in steps, once or again and again.
    source: section 10.3.1
    layout: xx FADE_MODE[1:0] FADE_INTERVAL[3:0]
    fields:
      FADE_MODE:
        doc: What the contrast does. It is Off after a reset.
        enum: {Off: 0, FadeOut: 2, Blink: 3}
      FADE_INTERVAL: {doc: The time of each step., unit: {0..15: 8 frames step 8 frames}}
    errata:
      - readings:
          - The parameter is A[6:0] (table 9-1).
          - Its row draws A5 to A0.
        choice: Six bits.
        reason: Only those are described.
  ZOOM:
    address: D6h
    title: Set zoom in
    doc: Shows each of rows 0 to 31 twice. The simulator's picture is not zoomed.
    source: section 10.3.2
    layout: 0000000 ZOOM_IN
    reset: 00h
    fields:
      ZOOM_IN: Turns it on.
  NOP:
    address: E3h
    title: No operation
    doc: Does nothing.
    source: section 10.1.20
  STATUS:
    status: true
    access: r
    title: Status register read
    doc: Is read with D/C# low, on the parallel buses only. The other bits are reserved.
    source: section 10.1.21 and table 9-2
    layout: x IS_OFF xxxxxx
    fields:
      IS_OFF: {doc: The display is off., reports: not display_on}

rules:
  - require: COM_ORDER == 1
    when: ZOOM_IN
    doc: Zooming needs the alternative order of the commons.
    source: section 10.3.2
