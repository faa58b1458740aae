# BK0: the panel's geometry, the RGB input and image processing.
pages:
  BK0:
    number: 16
    doc: Gamma, geometry, the RGB input and image processing. The bank select ends in 10h.
    source: section 12.3.2
    commands:
      LNESET:
        address: C0h
        title: Display line setting
        doc: Sets how many lines the panel has.
        source: section 12.3.2.6
        layout:
          - LDE_EN Line[6:0]
          - xxxxxx Line_delta[1:0]
        reset: [6Bh, 00h]
        fields:
          LDE_EN: Add Line_delta to the count.
          Line: {doc: "The count, rounded down to a multiple of eight.", unit: {0..127: 8 lines step 8 lines}}
          Line_delta: {doc: The rest of the count., unit: {0..3: step 2 lines}}
      PORCTRL:
        address: C1h
        title: Porch control
        doc: Sets the vertical porches of the panel scan. In DE mode they should match the host's.
        source: sections 12.3.2.7 and 8.6.4
        layout:
          - VBP[7:0]
          - VFP[7:0]
        reset: [04h, 02h]
        fields:
          VBP: {doc: Back porch., unit: {0..255: step 1 lines}}
          VFP: {doc: Front porch., unit: {0..255: step 1 lines}}
      INVSET:
        address: C2h
        title: Inversion selection and frame rate control
        doc: Sets the pattern of drive polarity and the shortest line. The command list calls it INVSEL.
        source: section 12.3.2.8
        layout:
          - 00110 NLINV[2:0]
          - xxx RTNI[4:0]
        reset: [30h, 00h]
        fields:
          NLINV: {doc: The polarity pattern., enum: {OneDot: 0, TwoDot: 1, Column: 7}, range: 0..7}
          RTNI: {doc: The fewest pixel clocks in a line., unit: {0..31: 512 clocks step 16 clocks}}
        rules:
          - require: NLINV <= 1 or NLINV == 7
            severity: warning
            doc: Only one-dot, two-dot and column inversion have a documented code.
        errata:
          - readings:
              - Bits 5 and 4 of the first byte are fixed at 1 (both bit maps).
              - The byte resets to 10h (section 12.3.2.8).
            choice: Both fixed at 1, so the reset value is taken as 30h.
            reason: Linux always sets them. Other working drivers send 07h or 10h, which draws a warning.
          - readings:
              - The chip also has three-dot and four-dot inversion (section 2).
              - Only the codes 0, 1 and 7 are listed (section 12.3.2.8).
            choice: The other codes are legal, and draw a warning.
            reason: Some of them must select the missing patterns.
      RGBCTRL:
        address: C3h
        title: RGB control
        doc: Sets the RGB input's mode and polarities. Adafruit's init code sends only the first byte.
        source: section 12.3.2.9
        layout:
          - DE_HV xxx VSP HSP DP EP
          - HBP_HVRGB[7:0]
          - VBP_HVRGB[7:0]
        reset: [00h, 10h, 08h]
        min_rows: 1
        fields:
          DE_HV:
            doc: What marks the visible pixels.
            enum:
              De: {value: 0, doc: The DE pin.}
              Hv: {value: 1, doc: The syncs and the back porches set here.}
          VSP: {doc: Polarity of vertical sync., enum: SyncPolarity}
          HSP: {doc: Polarity of horizontal sync., enum: SyncPolarity}
          DP: {doc: The clock edge that samples the data., enum: {Rising: 0, Falling: 1}}
          EP: {doc: Polarity of DE., enum: {ActiveHigh: 0, ActiveLow: 1}}
          HBP_HVRGB: {doc: Horizontal back porch in HV mode., unit: {0..255: step 1 clocks}}
          VBP_HVRGB: {doc: Vertical back porch in HV mode; at least 2., unit: {0..255: step 1 lines}}
        rules:
          - {require: VBP_HVRGB >= 2, when: DE_HV == 1, doc: HV mode needs a vertical back porch of two lines or more.}
        errata:
          - readings:
              - The text calls both porches HBP_HVRGB, the vertical one first (section 12.3.2.9).
              - The second byte is horizontal and the third vertical (both bit maps).
            choice: As the bit maps have it, with the minimum of 2 on the vertical porch.
            reason: The minimum stands beside the words on vertical sync.
      PARCTRL:
        address: C5h
        title: Partial mode control
        doc: Sets the lines that partial mode shows.
        source: section 12.3.2.10
        layout:
          - PTSA[7:0]
          - xxxxxx PTSA[9:8]
          - PTEA[7:0]
          - xxxxxx PTEA[9:8]
        reset: [00h, 00h, 5Fh, 03h]
        fields:
          PTSA: First line.
          PTEA: Last line.
      SDIR:
        address: C7h
        title: Source direction control
        doc: Sets the direction of the columns.
        source: section 12.3.2.11
        layout: xxxxx SS xx
        reset: 00h
        fields:
          SS: Drive the sources from 479 down to 0, which mirrors the image left to right.
        errata:
          - readings:
              - The heading and the command list say SDIR, at C7h or C700h (sections 12.3 and 12.3.2.11).
              - The bit map says PDOSET, and C500h for 16-bit SPI (section 12.3.2.11).
            choice: SDIR, at C7h.
            reason: C5h is PARCTRL.
      PDOSET:
        address: C8h
        title: Pseudo-dot inversion setting
        doc: Sets up zigzag driving. The command list calls it PDOTSET.
        source: section 12.3.2.12
        layout: Z_EN Z_SDM1 Z_Gltor xxxxx
        reset: 00h
        fields:
          Z_EN: Switches pseudo-dot inversion. Which level turns it on is in doubt.
          Z_SDM1: {doc: The spare source line that zigzag driving uses., enum: {Sdum2: 0, Sdum1: 1}}
          Z_Gltor: {doc: The side from which the top left pixel is driven., enum: {Left: 0, Right: 1}}
        errata:
          - readings:
              - The heading and the command list say C8h (sections 12.3 and 12.3.2.12).
              - The bit map says C5h (section 12.3.2.12).
            choice: C8h.
            reason: C5h is PARCTRL.
          - readings:
              - Z_EN is introduced as the bit that enables the mode (section 12.3.2.12).
              - Its codes are given as 0 to enable and 1 to disable (section 12.3.2.12).
            choice: A plain bit, with no names for its levels.
            reason: The codes would have zigzag driving on after every reset, and nothing else confirms that.
      COLCTRL:
        address: CDh
        title: Colour control
        doc: Sets how narrow pixels are wired and widened, and the polarity of the backlight pins.
        source: sections 12.3.2.13 and 8.6.1
        layout: xx INV_LED_PWM INV_LED_ON MDT EPF[2:0]
        reset: 00h
        fields:
          INV_LED_PWM: Invert the LEDPWM pin.
          INV_LED_ON: Invert the LEDON pin.
          MDT:
            doc: The pins that carry an 18-bit pixel.
            enum:
              Spread: {value: 0, doc: "DB[21:16], DB[13:8] and DB[5:0]."}
              Packed: {value: 1, doc: "DB[17:0]."}
          EPF:
            doc: What fills the low bits of each colour of a 16-bit or 18-bit pixel.
            enum: {OwnMsb: 0, GreenMsb: 1, OwnLsb: 2, Zeros: 4, Ones: 5}
      SECTRL:
        address: E0h
        title: Sunlight readable enhancement
        doc: Makes the image easier to read in bright light.
        source: section 12.3.2.14
        layout: xxx SRE SRE_alpha[3:0]
        reset: 00h
        fields:
          SRE: Turn the enhancement on.
          SRE_alpha: Its strength; 0 is the weakest.
      NRCTRL:
        address: E1h
        title: Noise reduction control
        doc: Filters noise from the image.
        source: section 12.3.2.15
        layout: xxx NRE xx NR_md[1:0]
        reset: 00h
        fields:
          NRE: Turn the filter on.
          NR_md: Its level.
      SHCTRL:
        address: E2h
        title: Sharpness control
        doc: Sharpens the image.
        source: section 12.3.2.16
        layout: xxx SE Y_gain[3:0]
        reset: 00h
        fields:
          SE: Turn sharpening on.
          Y_gain: Its level.
        errata:
          - readings:
              - The description calls it SECTRL, as it does E0h (section 12.3.2.16).
              - The command list has both SECTRL and SHCTRL beside it (section 12.3).
            choice: SHCTRL.
            reason: Two commands cannot share a name.
      CCCTRL:
        address: E3h
        title: Colour calibration control
        doc: Switches colour calibration.
        source: section 12.3.2.17
        layout: xxxxxxx CCE
        reset: 00h
        fields:
          CCE: Turn calibration on.
      SKCTRL:
        address: E4h
        title: Skin tone preservation control
        doc: Keeps skin tones as they are.
        source: section 12.3.2.18
        layout: xxx SKE xx Skin_ce_mid[1:0]
        reset: 00h
        fields:
          SKE: Turn the function on.
          Skin_ce_mid: A setting of the function, whose codes are not described.
      NVMSETE:
        address: EAh
        title: NVM address setting enable
        doc: Lets the OTP's address be set.
        source: section 12.3.2.19
        layout: xxxxxxx ADEN
        reset: 00h
        fields:
          ADEN: Allow it.
      CABCCTRL:
        address: EEh
        title: CABC control
        doc: Sets up the LEDON pin.
        source: section 12.3.2.20
        layout: xxx LEDPWR_SEL xxx LED_ON
        reset: 00h
        fields:
          LEDPWR_SEL: {doc: The pin's high level., enum: {Vddi: 0, Vddb: 1}}
          LED_ON: Turn the pin's control on. The command list calls it LED_EN.

enums:
  SyncPolarity:
    doc: The level of a sync pulse.
    values: {ActiveLow: 0, ActiveHigh: 1}
