# Extended commands: the backlight's PWM and pins, and the tuning of content-adaptive brightness control (CABC).

commands:
  BLCTRL1:
    address: C8h
    title: Backlight Control 1
    doc: >-
      The PWM frequency, and how far and how fast CABC dims in each of its modes. CABC finds the grey level that a
      given share of the pixels lie below, and shows that level as white under a dimmer backlight.
    source: section 5.3, command C8h
    lock: extended
    layout:
      - PWM_DIV[7:0]
      - THRES_MOV[3:0] THRES_STILL[3:0]
      - 0000 THRES_UI[3:0]
      - DTH_MOV[3:0] DTH_STILL[3:0]
      - 0011 DTH_UI[3:0]
      - 0 DIM_MOV[2:0] 0 DIM_STILL[2:0]
      - DIM_MIN[3:0] 1 DIM_UI[2:0]
    reset: {default: [E8h, BBh, 0Bh, A8h, 34h, 43h, 0Bh], software: unknown}
    fields:
      PWM_DIV: Divides the fastest PWM frequency, 70.58 kHz, by this number plus one.
      THRES_MOV: {doc: The share of pixels that sets the threshold for moving images., unit: PixelShare}
      THRES_STILL: {doc: The share of pixels that sets the threshold for still pictures., unit: PixelShare}
      THRES_UI: {doc: The share of pixels that sets the threshold for user interfaces., unit: PixelShare}
      DTH_MOV: {doc: The lowest threshold for moving images., unit: GreyThreshold}
      DTH_STILL: {doc: The lowest threshold for still pictures., unit: GreyThreshold}
      DTH_UI: {doc: The lowest threshold for user interfaces., unit: {0..15: 252 levels step -4 levels}}
      DIM_MOV: {doc: The time that a change of brightness takes for moving images., unit: DimmingTime}
      DIM_STILL: {doc: The time that a change of brightness takes for still pictures., unit: DimmingTime}
      DIM_MIN: The dead band. A change of brightness smaller than this is not made.
      DIM_UI: {doc: The time that a change of brightness takes for user interfaces., unit: DimmingTime}
    errata:
      - readings:
          - The hex column gives 0Bh for the last byte, so DIM_UI resets to 3 (section 5.3, command C8h).
          - The default table resets DIM_UI to 2 (section 5.3, command C8h).
        choice: 3, though it is not certain.
        reason: The command list has the same value, and revision V091 updated the defaults there (section 17).
      - readings:
          - The command list draws bits 5 and 4 of the fifth byte as zeros (section 5.1).
          - The description draws them as ones (section 5.3, command C8h).
        choice: Ones.
        reason: Both rows print 34h.
      - readings:
          - White is grey level 63 (section 5.3, command C8h).
          - The thresholds run from 164 to 252 (section 5.3, command C8h).
        choice: The thresholds are levels out of 255.
        reason: The chip has 256 grey levels, and no threshold in the tables is below 64.
      - readings:
          - Code 12 of DTH_UI prints as 2-4 (section 5.3, command C8h).
          - Its neighbours are 208 and 200.
        choice: 204.
        reason: Every other step of the table is 4.

  BLCTRL2:
    address: C9h
    title: Backlight Control 2
    doc: The levels on the backlight pins, and the SRE function, which follows the ambient light sensor.
    source: section 5.3, command C9h
    lock: extended
    layout:
      - LABC_SRE_THR[3:0] LABC_SRE_ENABLE LEDONR LEDONPOL PWMPOL
    reset: {default: [B0h], software: unknown}
    fields:
      LABC_SRE_THR: SRE turns on when the sensor reads 16 times this number or more, and off again 16 counts lower.
      LABC_SRE_ENABLE: Enable SRE.
      LEDONR: The level of the LEDON pin while BL is set in WRCTRLD. With BL clear the pin is low.
      LEDONPOL: Invert the LEDON pin, also while BL is clear.
      PWMPOL: Invert the LEDPWM pin, so that it rests high while BL is clear.

units:
  PixelShare:
    0: 99 %
    1..15: 98 % step -2 %
  GreyThreshold:
    0..15: 224 levels step -4 levels
  DimmingTime:
    0: 1 frames
    1: 1 frames
    2: 2 frames
    3: 4 frames
    4: 8 frames
    5: 16 frames
    6: 32 frames
    7: 64 frames

formulas:
  pwm_frequency:
    doc: The frequency on the LEDPWM pin, to within 10 %.
    source: section 5.3, command C8h
    inputs: {fosc: 18 MHz}
    value: fosc / (255 * (PWM_DIV + 1))
    unit: Hz
