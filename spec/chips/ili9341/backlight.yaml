# The backlight: the standard brightness commands, and the extended ones that tune adaptive control (CABC).

units:
  HistogramShare:
    0: 99 %
    1..15: 98 % step -2 %
  PictureGreyFloor:
    0..15: 224 levels step -4 levels

commands:
  WRDISBV: {like: base, source: section 8.2.38, reset: [00h]}
  RDDISBV: {like: base, source: section 8.2.39, reset: [00h]}
  WRCTRLD: {like: base, source: section 8.2.40, layout: 00 BCTRL 0 DD BL 00, reset: [00h]}
  RDCTRLD: {like: base, source: section 8.2.41, reset: [00h]}
  WRCABC: {like: base, source: section 8.2.42, reset: [00h]}
  RDCABC: {like: base, source: section 8.2.43, reset: [00h]}
  WRCABCMB:
    like: base
    doc: Sets how far adaptive brightness control may dim the backlight. It does not apply while BCTRL is 0.
    source: section 8.2.44
    reset: {default: [00h], software: kept}
  RDCABCMB:
    like: base
    source: section 8.2.45
    reset: {default: [00h], software: kept}
    errata:
      - readings:
          - The command list spells 57h in binary (section 8.1).
          - The address is 5Fh (sections 8.1 and 8.2.45).
        choice: 5Fh.
        reason: Every other mention agrees.

  BLCTRL1:
    address: B8h
    title: Backlight Control 1
    doc: Sets the histogram threshold of adaptive brightness for user interfaces.
    source: section 8.3.9
    layout: 0000 TH_UI[3:0]
    reset: {default: [0Ch], software: kept}
    fields:
      TH_UI: {doc: The share of pixels that stay below full white., unit: HistogramShare}
    errata:
      - readings:
          - It resets to 04h (section 8.1).
          - The parameter's row gives 0Ch (section 8.3.9).
          - The table of defaults gives 06h (section 8.3.9).
        choice: 0Ch. Write it to be sure.
        reason: The two thresholds in B9h reset to the same code.
      - readings:
          - B8h to BCh start with a don't-care byte (section 8.1).
          - Each has one parameter (sections 8.3.9 to 8.3.13).
        choice: One parameter.
        reason: The extra byte looks like the dummy of a read.

  BLCTRL2:
    address: B9h
    title: Backlight Control 2
    doc: Sets the histogram thresholds of adaptive brightness for moving and still pictures.
    source: section 8.3.10
    layout: TH_MV[3:0] TH_ST[3:0]
    reset: {default: [CCh], software: kept}
    fields:
      TH_MV: {doc: The share of a moving picture's pixels that stay below full white., unit: HistogramShare}
      TH_ST: {doc: The same for a still picture., unit: HistogramShare}
    errata:
      - readings:
          - It resets to B8h (section 8.1).
          - It resets to CCh (section 8.3.10).
        choice: CCh.
        reason: The description gives it twice.

  BLCTRL3:
    address: BAh
    title: Backlight Control 3
    doc: Limits how much adaptive brightness may whiten a user interface.
    source: section 8.3.11
    layout: 0000 DTH_UI[3:0]
    reset: {default: [04h], software: kept}
    fields:
      DTH_UI: {doc: The lowest grey level that may become white., unit: {0..15: 252 levels step -4 levels}}

  BLCTRL4:
    address: BBh
    title: Backlight Control 4
    doc: Limits how much adaptive brightness may whiten moving and still pictures.
    source: section 8.3.12
    layout: DTH_MV[3:0] DTH_ST[3:0]
    reset: {default: [65h], software: kept}
    fields:
      DTH_MV: {doc: The lowest grey level of a moving picture that may become white., unit: PictureGreyFloor}
      DTH_ST: {doc: The same for a still picture., unit: PictureGreyFloor}
    errata:
      - readings:
          - It resets to C9h (section 8.1).
          - It resets to 65h (section 8.3.12).
        choice: 65h.
        reason: The description gives it twice.

  BLCTRL5:
    address: BCh
    title: Backlight Control 5
    doc: Smooths changes of brightness.
    source: section 8.3.13
    layout: DIM2[3:0] 0 DIM1[2:0]
    reset: {default: [44h], software: kept}
    fields:
      DIM2: Changes smaller than this are ignored.
      DIM1:
        doc: How long a change takes.
        unit: {0: 1 frames, 1: 1 frames, 2: 2 frames, 3: 4 frames, 4: 8 frames, 5: 16 frames, 6: 32 frames,
          7: 64 frames}
    errata:
      - readings:
          - The figure and the example give DIM2 three bits (section 8.3.13).
          - The diagram, the table of defaults and the list give it four (sections 8.1 and 8.3.13).
        choice: Four bits.
        reason: Both drawings of the byte agree.

  BLCTRL7:
    address: BEh
    title: Backlight Control 7
    doc: Sets the frequency of the LEDPWM pin.
    source: section 8.3.14
    layout: PWM_DIV[7:0]
    reset: {default: [0Fh], software: kept}
    fields:
      PWM_DIV: The divider, less one. 0 gives 62.7 kHz and FFh 245 Hz.

  BLCTRL8:
    address: BFh
    title: Backlight Control 8
    doc: Sets the levels of the LEDON and LEDPWM pins.
    source: section 8.3.15
    layout: 00000 LEDONR LEDONPOL LEDPWMPOL
    reset: {default: [00h], software: kept}
    fields:
      LEDONR: The level of LEDON while BL is set.
      LEDONPOL: Invert LEDON, even while BL is clear.
      LEDPWMPOL: Invert LEDPWM, even while BL is clear. The command list spells it LEDPWMOPL.

formulas:
  pwm_frequency:
    doc: Frequency of the LEDPWM pin, to within 10 %.
    source: section 8.3.14
    inputs: {pwm_clock: 16 MHz}
    value: pwm_clock / ((PWM_DIV + 1) * 255)
    unit: Hz
