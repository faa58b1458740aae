# Brightness, adaptive brightness control (CABC) and the pins that drive the backlight.

commands:
  WRDISBV: {like: base, source: section 9.1.37, reset: [00h]}

  RDDISBV:
    like: base
    doc: Reads back the brightness, or 0 during sleep and while brightness control is off.
    source: section 9.1.38
    reset: [00h]
    fields:
      DBV: {reports: "if(awake and WRCTRLD.BCTRL, WRDISBV.DBV, 0)"}

  WRCTRLD:
    like: base
    source: section 9.1.39
    layout: 00 BCTRL 0 DD BL 00
    reset: [00h]

  RDCTRLD: {like: base, source: section 9.1.40, reset: [00h]}

  WRCACE:
    address: 55h
    title: Write adaptive brightness control and colour enhancement
    doc: >-
      Lets the backlight follow the content of the image, and enhances its colours. The first needs a gamma curve
      programmed into the NVM.
    source: sections 8.22.1 and 9.1.41
    layout: CECTRL 0 CE[1:0] 00 C[1:0]
    reset: [00h]
    fields:
      CECTRL: Enhance the colours.
      CE: {doc: How strongly., enum: {Low: 0, Medium: 1, High: 3}}
      C: {doc: The kind of content., enum: CabcMode}

  RDCABC:
    like: base
    source: section 9.1.42
    reset: [00h]
    reports: WRCACE
    errata:
      - readings:
          - The command list has CECTRL in bit 6 (section 9.1).
          - The description has a 0 there (section 9.1.42).
        choice: 0.
        reason: The text speaks only of the mode, and WRCACE has CECTRL in bit 7.

  WRCABCMB: {like: base, source: section 9.1.43, reset: [00h]}
  RDCABCMB: {like: base, source: section 9.1.44, reset: [00h]}

  RDABCSDR:
    like: RDDSDR
    address: 68h
    title: Read brightness control self-diagnostic result
    doc: Reads the outcome of the checks of automatic brightness control that follow SLPOUT.
    source: section 9.1.45

  CABCCTRL:
    address: C7h
    title: CABC control
    doc: Sets the levels of the two backlight pins.
    source: section 9.2.16
    layout: 0000 LEDONREV DPOFPWM PWMFIX PWMPOL
    reset: [00h]
    fields:
      LEDONREV: Invert the pin that enables the LEDs.
      DPOFPWM: The PWM pin starts high rather than low.
      PWMFIX: Hold the PWM pin on, whatever CABC asks for.
      PWMPOL: {doc: The active level of the PWM pin., enum: {ActiveHigh: 0, ActiveLow: 1}}

  PWMFRSEL:
    address: CCh
    title: PWM frequency selection
    doc: Sets the frequency of the backlight's PWM, from 0.31 to 1428.6 kHz.
    source: section 9.2.19
    layout: 00 CS[2:0] CLK[2:0]
    reset: [02h]
    fields:
      CS: {doc: Each step roughly doubles the frequency., range: 0..5}
      CLK: Each step halves the frequency.

formulas:
  pwm_frequency:
    doc: The frequency on the LED_PWM pin. The datasheet has only a table, which this formula is fitted to.
    source: section 9.2.19
    inputs: {fosc: 10 MHz}
    value: fosc / (2 ** CLK * (2 ** (8 - CS) - 1))
    unit: Hz
