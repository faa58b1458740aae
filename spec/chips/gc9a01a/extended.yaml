# Extended commands: the video input, the scan and the shape of the tearing signal.

enums:
  SyncPolarity:
    doc: The level of a sync pulse.
    values: {Low: 0, High: 1}

commands:
  RGB_SIGNAL_CONTROL:
    address: B0h
    title: RGB interface signal control
    doc: Sets how the RGB bus marks its pixels, and the polarity of its signals.
    source: section 6.3.1
    layout: 0 RCM[1:0] 0 VSPL HSPL DPL EPL
    reset: [01h]
    fields:
      RCM:
        doc: What marks valid pixels. It resets to 0, which is neither, so set it before using the RGB bus.
        enum:
          DataEnable: {value: 2, doc: The DE pin.}
          Sync: {value: 3, doc: The porches in BLANKING_PORCH_CONTROL.}
        range: [0, 2..3]
      VSPL: {doc: Polarity of VSYNC., enum: SyncPolarity}
      HSPL: {doc: Polarity of HSYNC., enum: SyncPolarity}
      DPL: {doc: The edge of DOTCLK that samples data., enum: {Rising: 0, Falling: 1}}
      EPL: {doc: The level of DE that marks data., enum: {High: 0, Low: 1}}

  BLANKING_PORCH_CONTROL:
    address: B5h
    title: Blanking porch control
    doc: Sets the porches.
    source: section 6.3.2
    layout:
      - VFP[7:0]
      - 0 VBP[6:0]
      - 000 HBP[4:0]
    reset: [08h, 08h, 14h]
    fields:
      VFP: {doc: Vertical front porch., unit: {2..127: step 1 lines}}
      VBP: {doc: Vertical back porch., unit: {2..127: step 1 lines}}
      HBP: {doc: "Horizontal back porch. It must be sent, but is said to have no effect.", range: 2..31}
    errata:
      - readings:
          - VFP has four bits (section 6.1).
          - The diagram gives it eight, and the text and the table seven (section 6.3.2).
        choice: Eight bits, with codes up to 127.
        reason: That fits the diagram and every listed value.
      - readings:
          - VBP resets to 02h (section 6.1).
          - It resets to 08h (section 6.3.2).
        choice: 08h.
        reason: The diagram and the default table agree.
      - readings:
          - A vertical porch is as many lines as its code (section 6.3.2).
          - Code 126 gives 109.5 lines (section 6.3.2).
        choice: 126 lines.
        reason: Its neighbours give 125 and 127.
      - readings:
          - HBP's codes 2 to 5 give 2 to 5 (section 6.3.2).
          - Its codes 29 to 31 give 30 to 32 (section 6.3.2).
        choice: It has no unit.
        reason: The table does not show where the step comes.

  DISPLAY_FUNCTION_CONTROL:
    address: B6h
    title: Display function control
    doc: Matches the scan to the glass. The first byte must be sent but does nothing, and init code leaves out the third.
    source: section 6.3.3
    layout:
      - xxxxxxxx
      - x GS SS SM xxxx
      - xx NL[5:0]
    min_rows: 2
    reset: {default: [00h, 00h, 1Dh], software: unknown}
    fields:
      GS: Reverse the gate scan, which mirrors the image top to bottom.
      SS: Reverse the source scan, which mirrors the image left to right.
      SM: Use the other arrangement of the gate pins.
      NL: {doc: The lines that are driven; at least as many as the panel has., unit: {01h..1Dh: 16 lines step 8 lines}}
    errata:
      - readings:
          - It has three bytes, with SM and NL (section 6.1).
          - The diagram has two bytes and neither field (section 6.3.3).
        choice: Both fields, with the third byte optional.
        reason: The text under the diagram describes them.
      - readings:
          - NL counts in steps of 8 lines, with 160 at 13h and 176 at 15h (section 6.3.3).
          - Its table skips 14h, and prohibits the codes that it does not list (section 6.3.3).
        choice: 14h is 168 lines.
        reason: The gap falls where the table breaks into a second column.

  TE_CONTROL:
    address: BAh
    title: Tearing effect control
    doc: Shapes the pulse on the TE pin.
    source: section 6.3.4
    layout: te_pol te_width[6:0]
    reset: [00h]
    fields:
      te_pol: {doc: Polarity of the pulse., enum: {Positive: 0, Negative: 1}}
      te_width: {doc: Length of the pulse., unit: {0..127: 1 lines step 1 lines}}
    errata:
      - readings:
          - The command is BAh (sections 6.1 and 6.3.4).
          - Its table is headed 35h (section 6.3.4).
        choice: BAh.
        reason: Its bits spell that, and 35h is TEON.

  INTERFACE_CONTROL:
    address: F6h
    title: Interface control
    doc: Picks what times the scan and what writes the frame memory.
    source: section 6.3.5
    layout: 1100 DM[1:0] RM RIM
    reset: [C0h]
    fields:
      DM:
        doc: What times the scan. A change to or from Vsync waits for the end of the frame.
        enum: {Internal: 0, Rgb: 1, Vsync: 2}
      RM: {doc: What writes the frame memory., enum: {System: 0, Rgb: 1}}
      RIM:
        doc: The width of the RGB bus. Set it before video starts.
        enum:
          Wide: {value: 0, doc: "16 or 18 bits, as DPI says."}
          Bits6: {value: 1, doc: Three transfers for each pixel.}
    errata:
      - readings:
          - It has one byte, without MDT (sections 6.1 and 6.3.5).
          - The default table has MDT[1:0], which the pixel formats use (sections 6.3.5 and 4.5.6).
        choice: There is no MDT.
        reason: No diagram gives it a place.

rules:
  - require: RCM >= 2
    when: display_on and RM == 1
    severity: warning
    doc: The RGB bus needs a mode in RCM.
    source: section 4.2.1
  - require: DPI >= 5
    when: display_on and RM == 1 and RIM == 0
    severity: warning
    doc: The RGB bus needs a pixel format.
    source: section 4.2.1
  - require: RCM != 3
    when: RM == 1 and RIM == 1
    severity: warning
    doc: The 6-bit RGB bus should be used with DE.
    source: section 4.2.2
  - require: not (partial or scrolling)
    when: DM == 2
    doc: Partial mode and scrolling do not work while VSYNC times the scan.
    source: section 4.3
