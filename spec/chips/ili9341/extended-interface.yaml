# Extended commands: how pixels arrive, and the video input.

units:
  PorchLines:
    2..127: 2 lines step 1 lines
  PorchClocks:
    2..31: 2 clocks step 1 clocks

commands:
  IFMODE:
    address: B0h
    title: RGB Interface Signal Control
    doc: Sets the signals of the RGB interface, with immediate effect.
    source: sections 7.2.1 and 8.3.1
    layout: ByPass_MODE RCM[1:0] 0 VSPL HSPL DPL EPL
    reset: [40h]
    fields:
      ByPass_MODE: {doc: Where video goes., enum: {ShiftRegister: 0, Memory: 1}}
      RCM:
        doc: What marks the valid pixels. Codes 0 and 1 are not defined, and will do only without video.
        enum:
          DataEnable: {value: 2, doc: The DE pin.}
          Sync: {value: 3, doc: The porches in PRCTR.}
        range: 0..3
      VSPL: VSYNC is active high.
      HSPL: HSYNC is active high.
      DPL: Sample as DOTCLK falls.
      EPL: DE is active low.
    errata:
      - readings:
          - It resets to 40h (section 8.1, and the parameter's row in section 8.3.1).
          - The table of defaults sets EPL, which makes 41h (section 8.3.1).
        choice: 40h.
        reason: Section 7.2.1 also describes DE as active high.
      - readings:
          - Video always passes through the frame memory (section 7.2.1).
          - ByPass_MODE can send it straight to the shift register, and does after a reset (section 8.3.1).
        choice: ByPass_MODE decides.
        reason: The bit would have no use otherwise.

  PRCTR:
    address: B5h
    title: Blanking Porch Control
    doc: Sets the porches. The vertical ones also count in the chip's own frame rate.
    source: section 8.3.6
    layout:
      - 0 VFP[6:0]
      - 0 VBP[6:0]
      - 000 HFP[4:0]
      - 000 HBP[4:0]
    reset: [02h, 02h, 0Ah, 14h]
    fields:
      VFP: {doc: Vertical front porch., unit: PorchLines}
      VBP: {doc: Vertical back porch., unit: PorchLines}
      HFP: {doc: Horizontal front porch., unit: PorchClocks}
      HBP: {doc: Horizontal back porch., unit: PorchClocks}
    errata:
      - readings:
          - The text counts HFP and HBP in lines (section 8.3.6).
          - Their table counts dot clocks (section 8.3.6).
        choice: Dot clocks.
        reason: They are horizontal times, and section 7.2.1 counts them in clocks.

  IFCTL:
    address: F6h
    title: Interface Control
    doc: Sets where pixels and timing come from, how pixels are packed, and which bits of MADCTL are inverted.
    source: sections 7.6 and 8.3.28
    layout:
      - MY_EOR MX_EOR MV_EOR 0 BGR_EOR 00 WEMODE
      - 00 EPF[1:0] 00 MDT[1:0]
      - 00 ENDIAN 0 DM[1:0] RM RIM
    reset: [01h, 00h, 00h]
    fields:
      MY_EOR: Invert MY.
      MX_EOR: Invert MX.
      MV_EOR: Invert MV.
      BGR_EOR: Invert BGR.
      WEMODE: Pixels past the end of the window start it again, rather than being dropped.
      EPF:
        doc: The sixth bit of red and blue in RGB565.
        enum:
          CopyMsb: {value: 0, doc: The colour's top bit.}
          Zero: {value: 1, doc: "0, except at full level."}
          One: {value: 2, doc: "1, except at level 0."}
          FollowGreen: {value: 3, doc: The low bit of green where the colour's level equals green's.}
      MDT:
        doc: How RGB666 is split on a 16-bit bus. On 9 bits, code 0 takes two transfers and code 1 three.
        enum:
          Packed: {value: 0, doc: Two pixels in three transfers.}
          RedGreenThenBlue: {value: 1, doc: "Two transfers, with a colour in each of three bytes."}
          SixteenThenTwo: {value: 2, doc: "The top 16 bits, then the other two."}
          TwoThenSixteen: {value: 3, doc: "The top two bits, then the other 16."}
      ENDIAN: {doc: Byte order of RGB565 on an 8- or 9-bit parallel bus., enum: {Big: 0, Little: 1}}
      DM:
        doc: What times the panel. Do not change straight between Rgb and Vsync.
        enum: {Internal: 0, Rgb: 1, Vsync: 2}
      RM: {doc: Which interface writes the frame memory., enum: {System: 0, Rgb: 1}}
      RIM: Video takes three transfers of 6 bits for each pixel. Set it before the video starts.

rules:
  - require: RCM >= 2 and (COLMOD.DPI == 5 or COLMOD.DPI == 6)
    when: display_on and RM == 1
    severity: warning
    doc: The RGB interface needs a mode and a pixel format.
    source: section 7.2.1
  - require: not (partial or SM or scrolling and VSP != TFA)
    when: DM == 2
    severity: warning
    doc: The VSYNC interface has no partial mode, scrolling or interlaced scan.
    source: section 7.3

formulas:
  rgb_internal_clock:
    doc: >-
      The clock that stands in for the oscillator while video times the panel. Keep it near 615 kHz. A line of video
      needs at least RTNA x the divisor of DIVA x PCDIV pixel clocks.
    source: sections 7.2.1 and 8.3.7
    inputs: {dotclk: 6.35 MHz}
    value: dotclk / (2 * (PCDIV + 1))
    unit: Hz
  vsync_write_rate:
    doc: The fewest pixels per second that keep ahead of the fastest scan on the VSYNC interface.
    source: section 7.3
    inputs: {fosc_max: 748 kHz}
    value: 240 * 8 * (NL + 1) * fosc_max / ((VBP + 8 * (NL + 1) - 2) * RTNA)
    unit: Hz
