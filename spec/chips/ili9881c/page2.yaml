pages:
  Enhancement:
    number: 2
    register_rows: 1
    doc: Backlight control and image enhancement. Every register is one byte.
    source: section 5.5
    commands:
      CABC_DIMMING_1:
        address: 03h
        access: rw
        title: Adaptive backlight dimming 1
        doc: How finely the adaptive backlight fades at the low and medium power-save levels.
        source: section 5.5.1
        layout: 0 TT_STP_MED[2:0] 1 TT_STP_LOW[2:0]
        reset: 29h
        fields:
          TT_STP_MED: {doc: Steps in a fade at the medium level., unit: CabcSteps}
          TT_STP_LOW: {doc: Steps in a fade at the low level., unit: CabcSteps}
      CABC_DIMMING_2:
        address: 04h
        access: rw
        title: Adaptive backlight dimming 2
        doc: How slowly the adaptive backlight fades at the low level, and how finely at the high one.
        source: section 5.5.1
        layout: 0 ST_TIM_LOW[2:0] 0 TT_STP_HIGH[2:0]
        reset: 14h
        fields:
          ST_TIM_LOW: {doc: Dimming time at the low level., unit: CabcFrames}
          TT_STP_HIGH: {doc: Steps in a fade at the high level., unit: CabcSteps}
      CABC_DIMMING_3:
        address: 05h
        access: rw
        title: Adaptive backlight dimming 3
        doc: How slowly the adaptive backlight fades at the medium and high power-save levels.
        source: section 5.5.1
        layout: 0 ST_TIM_HIGH[2:0] 0 ST_TIM_MED[2:0]
        reset: 32h
        fields:
          ST_TIM_HIGH: {doc: Dimming time at the high level., unit: CabcFrames}
          ST_TIM_MED: {doc: Dimming time at the medium level., unit: CabcFrames}
      BACKLIGHT_PWM_CONTROL:
        address: 06h
        access: rw
        title: Backlight outputs
        doc: Resolution and polarity of the signals for the LED driver.
        source: section 5.5.2
        layout: 0 PWM_DUTY_PRECISION[2:0] 0 LEDPWM_POL LEDON_POL LEDON
        reset: 00h
        fields:
          PWM_DUTY_PRECISION:
            doc: Duty steps in one PWM period. Fewer steps give a higher frequency.
            unit: {0: 4096 steps, 1: 2048 steps, 2: 1024 steps, 3: 512 steps, 4: 256 steps}
          LEDPWM_POL: Invert the LEDPWM pin. While BL is 0 the pin rests at the level of this bit.
          LEDON_POL: Polarity of the LEDON signal.
          LEDON: Enable the LEDON signal.
      BACKLIGHT_PWM_DIVIDER:
        address: 07h
        access: rw
        title: Backlight PWM divider
        doc: Sets the frequency on the LEDPWM pin; see the formula backlight_pwm_frequency.
        source: section 5.5.2
        layout: PWM_DIV[7:0]
        reset: 0Eh
        fields:
          PWM_DIV: The PWM clock is divided by one more than this.
      SATURATION_PROTECTION:
        address: 10h
        access: rw
        title: Saturation safeguards
        doc: Keeps saturation enhancement from spoiling vivid colours and faces.
        source: section 5.5.3
        layout: 00000 PRT_EN SKIN_EN 0
        reset: 06h
        fields:
          PRT_EN: Limit the gain with the SATURATION_WEIGHT registers.
          SKIN_EN: Spare skin tones.
      ENHANCEMENT_CONTROL:
        address: 11h
        access: rw
        title: Contrast and sharpness switches
        doc: Turns contrast and sharpness enhancement on.
        source: section 5.5.3
        layout: 0 AUTO_MEAN 00 CN_EN CN_INV SHP_EN 0
        reset: 00h
        fields:
          AUTO_MEAN: Measure the image's mean level instead of taking it from RGB_MEAN.
          CN_EN: Apply the contrast curve.
          CN_INV: {doc: Which way the contrast curve works., enum: {Increase: 0, Decrease: 1}}
          SHP_EN: Sharpen edges.
      CONTRAST_LEVEL:
        address: 12h
        access: rw
        title: Contrast level
        doc: How strongly contrast is enhanced.
        source: section 5.5.3
        layout: 000000 CN_LV[1:0]
        reset: 02h
        fields:
          CN_LV: The strength; the datasheet gives no scale.
      SUNLIGHT_MEDIUM_LEVEL:
        address: 13h
        access: rw
        title: Medium sunlight level
        doc: Tunes the medium setting of sunlight readability enhancement.
        source: section 5.5.3
        layout: 0010 SRE_MIDIV_LV[1:0] 00
        reset: 20h
        fields:
          SRE_MIDIV_LV:
            doc: The strength that the medium setting has.
            enum: {Medium: {value: 0, also: [3]}, High: 1, Low: 2}
        errata:
          - readings:
              - The codes are printed in hex as 00h, 01h, 10h and 11h (section 5.5.3).
              - The field has two bits.
            choice: The codes are binary.
            reason: 10h and 11h do not fit in two bits.
      IMAGE_MEAN:
        address: 15h
        access: rw
        title: Image mean
        doc: Stands in for the measured mean while AUTO_MEAN is 0.
        source: section 5.5.3
        layout: RGB_MEAN[7:0]
        reset: 80h
        fields:
          RGB_MEAN: The mean level to assume.
      SUNLIGHT_CONTROL:
        address: 16h
        access: rw
        title: Sunlight readability switches
        doc: Chooses the parts of sunlight readability enhancement that run.
        source: section 5.5.3
        layout: SRE_HYSTERESIS_EN 00 SRE_DIM_EN SRE_SC_EN SRE_CE_EN 00
        reset: 1Ch
        fields:
          SRE_HYSTERESIS_EN: Apply hysteresis, bounded by SRE_HYSTERESIS_LIMIT.
          SRE_DIM_EN: Fade between levels.
          SRE_SC_EN: Compensate saturation.
          SRE_CE_EN: Enhance contrast.
      SUNLIGHT_DIMMING_STEPS:
        address: 17h
        access: rw
        title: Sunlight offset and fade steps
        doc: The offset of sunlight readability enhancement, and how finely it fades.
        source: section 5.5.3
        layout: 0 SRE_OFFS[2:0] 0 SRE_DIM_STP[2:0]
        reset: 01h
        fields:
          SRE_OFFS: The offset; the datasheet gives no scale.
          SRE_DIM_STP: {doc: Steps in a fade., unit: SunlightSteps}
      SUNLIGHT_DIMMING_TIME:
        address: 18h
        access: rw
        title: Sunlight fade time
        doc: How slowly sunlight readability enhancement fades.
        source: section 5.5.3
        layout: SRE_DIM_FRAME[7:0]
        reset: 08h
        fields:
          SRE_DIM_FRAME: {doc: Length of one step., unit: {0: 2 frames, 1: 2 frames, 2..255: step 1 frames}}
        errata:
          - readings:
              - Code 3 is printed as 4 frames, the same as code 4 (section 5.5.3).
              - Every other code from 2 to 255 is its own number of frames.
            choice: 3 frames.
            reason: The repeated 4 looks like a slip in an otherwise linear table.
      SUNLIGHT_GAIN:
        address: 19h
        access: rw
        title: Sunlight gain and hysteresis
        doc: Tunes the saturation compensation and the hysteresis that SUNLIGHT_CONTROL enables.
        source: section 5.5.3
        layout: SRE_SC_GAIN_ADJ[2:0] SRE_HYSTERESIS_LIMIT[4:0]
        reset: C0h
        fields:
          SRE_SC_GAIN_ADJ: Gain of the saturation compensation.
          SRE_HYSTERESIS_LIMIT: Bound of the hysteresis.
      SATURATION_RATIO_LOW:
        address: 1Ah
        access: rw
        title: Saturation gain, low level
        doc: The saturation gain at one of the three image enhancement levels of page 0 55h.
        source: section 5.5.4
        layout: 00 SE_RATIO_L[5:0]
        reset: 07h
        fields:
          SE_RATIO_L: {doc: The share of a pixel's saturation that is added to it., unit: SaturationGain}
        errata:
          - readings:
              - The three ratios have six bits (section 5.5.4).
              - Their table ends at 1Fh (section 5.5.4).
            choice: Six bits, with 20h to 3Fh reserved.
            reason: No gain is given for those codes.
      SATURATION_RATIO_MEDIUM: {like: SATURATION_RATIO_LOW, address: 1Bh, rename: {SE_RATIO_L: SE_RATIO_M}, reset: 09h,
        title: "Saturation gain, medium level", source: section 5.5.4}
      SATURATION_RATIO_HIGH: {like: SATURATION_RATIO_LOW, address: 1Ch, rename: {SE_RATIO_L: SE_RATIO_H}, reset: 0Ch,
        title: "Saturation gain, high level", source: section 5.5.4}
      SATURATION_WEIGHT_0:
        address: 40h
        access: rw
        title: Weight for saturation 0 to 15
        doc: Scales the saturation gain by 0 to 1 for one band of input saturation, while PRT_EN is set.
        source: section 5.5.5
        layout: 000 LEVEL0_SR[4:0]
        reset: 02h
        fields:
          LEVEL0_SR: The band's weight.
        errata:
          - readings:
              - LEVEL6_SR and LEVEL7_SR cover 96 to 111 and 128 to 143 (section 5.5.5).
              - Saturation runs from 0 to 256, so 112 to 127 must fall in some band.
            choice: The titles give the bands as printed.
            reason: Nothing says which register covers the gap.
      SATURATION_WEIGHT_1: {like: SATURATION_WEIGHT_0, address: 41h, rename: {LEVEL0: LEVEL1}, reset: 04h,
        title: Weight for saturation 16 to 31, source: section 5.5.5}
      SATURATION_WEIGHT_2: {like: SATURATION_WEIGHT_0, address: 42h, rename: {LEVEL0: LEVEL2}, reset: 06h,
        title: Weight for saturation 32 to 47, source: section 5.5.5}
      SATURATION_WEIGHT_3: {like: SATURATION_WEIGHT_0, address: 43h, rename: {LEVEL0: LEVEL3}, reset: 08h,
        title: Weight for saturation 48 to 63, source: section 5.5.5}
      SATURATION_WEIGHT_4: {like: SATURATION_WEIGHT_0, address: 44h, rename: {LEVEL0: LEVEL4}, reset: 0Ah,
        title: Weight for saturation 64 to 79, source: section 5.5.5}
      SATURATION_WEIGHT_5: {like: SATURATION_WEIGHT_0, address: 45h, rename: {LEVEL0: LEVEL5}, reset: 0Ch,
        title: Weight for saturation 80 to 95, source: section 5.5.5}
      SATURATION_WEIGHT_6: {like: SATURATION_WEIGHT_0, address: 46h, rename: {LEVEL0: LEVEL6}, reset: 0Eh,
        title: Weight for saturation 96 to 111, source: section 5.5.5}
      SATURATION_WEIGHT_7: {like: SATURATION_WEIGHT_0, address: 47h, rename: {LEVEL0: LEVEL7}, reset: 0Eh,
        title: Weight for saturation 128 to 143, source: section 5.5.5}
      SATURATION_WEIGHT_8: {like: SATURATION_WEIGHT_0, address: 48h, rename: {LEVEL0: LEVEL8}, reset: 0Ch,
        title: Weight for saturation 144 to 159, source: section 5.5.5}
      SATURATION_WEIGHT_9: {like: SATURATION_WEIGHT_0, address: 49h, rename: {LEVEL0: LEVEL9}, reset: 0Ah,
        title: Weight for saturation 160 to 175, source: section 5.5.5}
      SATURATION_WEIGHT_10: {like: SATURATION_WEIGHT_0, address: 4Ah, rename: {LEVEL0: LEVEL10}, reset: 08h,
        title: Weight for saturation 176 to 191, source: section 5.5.5}
      SATURATION_WEIGHT_11: {like: SATURATION_WEIGHT_0, address: 4Bh, rename: {LEVEL0: LEVEL11}, reset: 06h,
        title: Weight for saturation 192 to 207, source: section 5.5.5}
      SATURATION_WEIGHT_12: {like: SATURATION_WEIGHT_0, address: 4Ch, rename: {LEVEL0: LEVEL12}, reset: 04h,
        title: Weight for saturation 208 to 223, source: section 5.5.5}
      SATURATION_WEIGHT_13: {like: SATURATION_WEIGHT_0, address: 4Dh, rename: {LEVEL0: LEVEL13}, reset: 03h,
        title: Weight for saturation 224 to 239, source: section 5.5.5}
      SATURATION_WEIGHT_14: {like: SATURATION_WEIGHT_0, address: 4Eh, rename: {LEVEL0: LEVEL14}, reset: 02h,
        title: Weight for saturation 240 to 255, source: section 5.5.5}
      SATURATION_WEIGHT_15: {like: SATURATION_WEIGHT_0, address: 4Fh, rename: {LEVEL0: LEVEL15}, reset: 00h,
        title: Weight for saturation 256, source: section 5.5.5}
      SHARPNESS_RATIO:
        address: 5Ah
        access: rw
        title: Sharpness gain
        doc: How strongly edges are sharpened while SHP_EN is set.
        source: section 5.5.6
        layout: 000 SHP_RATIO[4:0]
        reset: 18h
        fields:
          SHP_RATIO:
            doc: The multiple of a pixel's difference from its blurred self that is added to its luma.
            unit: {00h..1Fh: step 0.125 x}
      SHARPNESS_UPPER_THRESHOLD:
        address: 5Bh
        access: rw
        title: Upper sharpness threshold
        doc: Bounds sharpening from above while SHP_EN is set.
        source: section 5.5.6
        layout: SHP_THR_H[7:0]
        reset: 64h
        fields:
          SHP_THR_H: The upper bound.
      SHARPNESS_LOWER_THRESHOLD:
        address: 5Ch
        access: rw
        title: Lower sharpness threshold
        doc: Bounds sharpening from below while SHP_EN is set.
        source: section 5.5.6
        layout: SHP_THR_L[7:0]
        reset: 1Eh
        fields:
          SHP_THR_L: The lower bound.
      CONTRAST_CURVE_0:
        address: 60h
        access: rw
        title: Contrast curve, point 1
        doc: One of the seven turning points of the S curve that is added to luma while CN_EN is set.
        source: section 5.5.7
        layout: 00 CN_00[5:0]
        reset: 0Eh
        fields:
          CN_00: The curve's weight at this point.
      CONTRAST_CURVE_1: {like: CONTRAST_CURVE_0, address: 61h, rename: {CN_00: CN_01}, reset: 18h,
        title: "Contrast curve, point 2", source: section 5.5.7}
      CONTRAST_CURVE_2: {like: CONTRAST_CURVE_0, address: 62h, rename: {CN_00: CN_02}, reset: 24h,
        title: "Contrast curve, point 3", source: section 5.5.7}
      CONTRAST_CURVE_3: {like: CONTRAST_CURVE_0, address: 63h, rename: {CN_00: CN_03}, reset: 28h,
        title: "Contrast curve, point 4", source: section 5.5.7}
      CONTRAST_CURVE_4: {like: CONTRAST_CURVE_0, address: 64h, rename: {CN_00: CN_04}, reset: 24h,
        title: "Contrast curve, point 5", source: section 5.5.7}
      CONTRAST_CURVE_5: {like: CONTRAST_CURVE_0, address: 65h, rename: {CN_00: CN_05}, reset: 18h,
        title: "Contrast curve, point 6", source: section 5.5.7}
      CONTRAST_CURVE_6: {like: CONTRAST_CURVE_0, address: 66h, rename: {CN_00: CN_06}, reset: 0Eh,
        title: "Contrast curve, point 7", source: section 5.5.7}
