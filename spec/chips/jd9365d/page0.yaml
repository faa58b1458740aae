# Page 0: the standard commands, the lane setting and the password.
enums:
  Enhancement:
    doc: Strength of colour enhancement and of sunlight readability. One that a name leaves out is off.
    values:
      Off: 0
      ColorLowSunlightLow: 2
      ColorLowSunlightMedium: 3
      SunlightLow: 4
      SunlightMedium: 5
      SunlightHigh: 6
      ColorLowSunlightAuto: 7
      ColorLow: {value: 8, also: [12]}
      ColorMedium: 9
      ColorMediumSunlightHigh: 10
      ColorHigh: 11
      ColorMediumSunlightLow: 13
      ColorHighSunlightMedium: 14
  LaneCount:
    doc: DSI data lanes in use. Bits 7 to 2 hold other settings or none, so each count has many codes.
    values:
      One:
        value: 0
        also: [04h, 08h, 0Ch, 10h, 14h, 18h, 1Ch, 20h, 24h, 28h, 2Ch, 30h, 34h, 38h, 3Ch, 40h, 44h, 48h, 4Ch, 50h,
          54h, 58h, 5Ch, 60h, 64h, 68h, 6Ch, 70h, 74h, 78h, 7Ch, 80h, 84h, 88h, 8Ch, 90h, 94h, 98h, 9Ch, A0h, A4h,
          A8h, ACh, B0h, B4h, B8h, BCh, C0h, C4h, C8h, CCh, D0h, D4h, D8h, DCh, E0h, E4h, E8h, ECh, F0h, F4h, F8h,
          FCh]
      Two:
        value: 1
        also: [05h, 09h, 0Dh, 11h, 15h, 19h, 1Dh, 21h, 25h, 29h, 2Dh, 31h, 35h, 39h, 3Dh, 41h, 45h, 49h, 4Dh, 51h,
          55h, 59h, 5Dh, 61h, 65h, 69h, 6Dh, 71h, 75h, 79h, 7Dh, 81h, 85h, 89h, 8Dh, 91h, 95h, 99h, 9Dh, A1h, A5h,
          A9h, ADh, B1h, B5h, B9h, BDh, C1h, C5h, C9h, CDh, D1h, D5h, D9h, DDh, E1h, E5h, E9h, EDh, F1h, F5h, F9h,
          FDh]
      Three:
        value: 2
        also: [06h, 0Ah, 0Eh, 12h, 16h, 1Ah, 1Eh, 22h, 26h, 2Ah, 2Eh, 32h, 36h, 3Ah, 3Eh, 42h, 46h, 4Ah, 4Eh, 52h,
          56h, 5Ah, 5Eh, 62h, 66h, 6Ah, 6Eh, 72h, 76h, 7Ah, 7Eh, 82h, 86h, 8Ah, 8Eh, 92h, 96h, 9Ah, 9Eh, A2h, A6h,
          AAh, AEh, B2h, B6h, BAh, BEh, C2h, C6h, CAh, CEh, D2h, D6h, DAh, DEh, E2h, E6h, EAh, EEh, F2h, F6h, FAh,
          FEh]
      Four:
        value: 3
        also: [07h, 0Bh, 0Fh, 13h, 17h, 1Bh, 1Fh, 23h, 27h, 2Bh, 2Fh, 33h, 37h, 3Bh, 3Fh, 43h, 47h, 4Bh, 4Fh, 53h,
          57h, 5Bh, 5Fh, 63h, 67h, 6Bh, 6Fh, 73h, 77h, 7Bh, 7Fh, 83h, 87h, 8Bh, 8Fh, 93h, 97h, 9Bh, 9Fh, A3h, A7h,
          ABh, AFh, B3h, B7h, BBh, BFh, C3h, C7h, CBh, CFh, D3h, D7h, DBh, DFh, E3h, E7h, EBh, EFh, F3h, F7h, FBh,
          FFh]

pages:
  Page0:
    number: 0
    doc: The standard commands, all of which work in sleep, and the manufacturer registers at 1Bh and 70h to 8Bh.
    source: section 10.1.1
    commands:
      NOP: {like: base, source: section 10.2.1}
      SWRESET:
        like: base
        doc: Loads the software-reset values, which leave MADCTL and COLMOD as they are. Send it only in sleep.
        source: section 10.2.2
        wait: 5 ms

      # Status
      RDDIDIF:
        like: base
        source: section 10.2.3
        reset: nvm
        fields:
          ID2: Bit 7 is set on a colour module, and the rest is its revision.
      RDNUMPE:
        like: base.RDNUMED
        source: section 10.2.4
        reset: [00h]
        read_sets: {RDDSM.DSI_ERROR: 0}
        errata:
          - readings:
              - The count clears once a second parameter is sent (section 10.2.4).
              - There is one parameter (sections 10.1.1, 10.1.3 and 10.2.4).
            choice: One parameter; reading it clears the count.
            reason: No table or chart has a second.
      RDRED:
        address: 06h
        access: r
        title: Read red
        doc: Reads the red part of the frame's first pixel.
        source: section 10.2.5
        layout: R[7:0]
        reset: [00h]
        fields:
          R: Red, in bits 5 to 1 at 16 bits per pixel, 5 to 0 at 18 and all eight at 24.
      RDGREEN:
        address: 07h
        access: r
        title: Read green
        doc: Reads the green part of the frame's first pixel.
        source: section 10.2.6
        layout: G[7:0]
        reset: [00h]
        fields:
          G: Green, in bits 5 to 0 at 16 or 18 bits per pixel and all eight at 24.
      RDBLUE:
        address: 08h
        access: r
        title: Read blue
        doc: Reads the blue part of the frame's first pixel.
        source: section 10.2.7
        layout: B[7:0]
        reset: [00h]
        fields:
          B: Blue, in bits 5 to 1 at 16 bits per pixel, 5 to 0 at 18 and all eight at 24.
      RDDST:
        like: base
        source: section 10.2.8
        layout:
          - BOOSTER MY MX MV ML BGR MH SS
          - GS DPI[2:0] IDLE PARTIAL AWAKE NORMAL
          - SCROLLING H_SCROLLING INVERTED ALL_ON ALL_OFF DISPLAY_ON TE_ON GCS[2]
          - GCS[1:0] TE_MODE HSYNC VSYNC PCLK D1 DSI_ERROR
        fields:
          H_SCROLLING: {doc: "Horizontal scrolling, which this chip lacks; always 0.", reports: 0}
          GCS: {doc: The gamma curve in use., enum: GammaCurveNumber, reports: "min(floor(GAMSET.GC / 2), 3)"}
          D1: {doc: Reserved; always 0., reports: 0}
        errata:
          - readings:
              - Four bytes (section 10.2.8).
              - Three bytes (section 10.1.1).
              - One byte (section 10.1.3).
            choice: Four bytes.
            reason: The description explains all 32 bits.
          - readings:
              - Pixel format 5 is undefined (section 10.2.8).
              - It is 16 bits per pixel (section 10.2.8).
            choice: 16 bits per pixel.
            reason: The chip takes RGB565, and 5 is its standard code.
      RDDPM: {like: base, source: section 10.2.9, reset: [08h]}
      RDDMADCTL:
        like: base
        source: section 10.2.10
        reset: {default: [00h], software: kept}
        errata:
          - readings:
              - Bits 1 and 0 are drawn as 0 (section 10.2.10).
              - They report SS and GS (sections 10.1.1 and 10.2.10).
            choice: They report SS and GS.
            reason: The table under the drawing explains both, and RDDST reports them too.
      RDDCOLMOD:
        like: base
        source: section 10.2.11
        layout: x DPI[2:0] x DBI[2:0]
        reset: {default: [70h], software: kept}
        fields:
          DBI: {doc: Format of pixels sent with commands; of no use here., enum: PixelFormat, range: [0, 5..7]}
        errata:
          - readings:
              - It resets to 07h (section 10.1.3).
              - DPI is fixed at 7 and DBI at 0, which makes 70h (section 10.2.11).
            choice: 70h.
            reason: It reports COLMOD, where the same choice is made.
          - readings:
              - A software reset loads 07h (section 10.1.3).
              - A software reset leaves COLMOD as it is (section 10.1.3).
            choice: It is kept.
            reason: This command only reports COLMOD.
          - readings:
              - Bits 7 and 3 are 0 (section 10.1.1).
              - They have no value (section 10.2.11).
            choice: They are don't-care.
            reason: Ignoring them is right either way.
      RDDIM:
        like: base
        source: section 10.2.12
        layout: SCROLLING H_SCROLLING INVERTED ALL_ON ALL_OFF GCS[2:0]
        reset: [00h]
        fields:
          H_SCROLLING: {doc: "Horizontal scrolling, which this chip lacks; always 0.", reports: 0}
          GCS: {doc: The gamma curve in use., enum: GammaCurveNumber, reports: "min(floor(GAMSET.GC / 2), 3)"}
        errata:
          - readings:
              - Bit 6 is drawn as a status bit, as are bits 14 and 1 of RDDST and bit 1 of RDDSM.
              - All four are always 0 (sections 10.2.12, 10.2.8 and 10.2.13).
            choice: They are fields that read 0.
            reason: That fits both the drawings and the text.
      RDDSM:
        like: base
        source: section 10.2.13
        layout: TE_ON TE_MODE HSYNC VSYNC PCLK DE D1 DSI_ERROR
        reset: [00h]
        fields:
          D1: {doc: Reserved; always 0., reports: 0}
      RDDSDR: {like: base, source: section 10.2.14, reset: [00h]}

      # Modes
      SLPIN:
        like: base
        doc: Stops the booster, the oscillator and the panel scan. Keep the video running for two more frames.
        source: section 10.2.15
        wait: 5 ms
      SLPOUT:
        like: base
        doc: >-
          Starts the booster, the oscillator and the panel scan, reloads the factory values and runs the self-test.
          Video that starts beforehand should be valid for two frames by then.
        source: section 10.2.16
        wait: 5 ms
        sets:
          awake: 1
          RDDSDR.REGISTER_LOADING: not RDDSDR.REGISTER_LOADING
          RDDSDR.FUNCTIONALITY: not RDDSDR.FUNCTIONALITY
        errata:
          - readings:
              - It is a read (section 10.1.1).
              - It is a write (section 10.2.16).
            choice: A write.
            reason: It returns nothing.
      NORON: {like: base, source: section 10.2.17}
      INVOFF: {like: base, source: section 10.2.18}
      INVON: {like: base, source: section 10.2.19}
      ALLPOFF:
        like: base
        source: section 10.2.20
        errata:
          - readings:
              - All pixels are off after a reset (section 10.1.3).
              - RDDIM resets to 00h, with neither black nor white forced (section 10.1.3).
            choice: Neither is forced.
            reason: The first reads naturally as the feature being off, like the rows around it.
      ALLPON: {like: base, source: section 10.2.21}
      GAMSET:
        like: base
        doc: Picks a preset gamma curve. The chip ignores a code that names none.
        source: section 10.2.22
        reset: [01h]
        errata:
          - readings:
              - No parameter is drawn (section 10.2.22).
              - There is one, called CG (section 10.1.1) or GC (section 10.2.22).
            choice: One parameter, GC.
            reason: The description lists its codes under that name.
          - readings:
              - There are four curves (section 10.2.22).
              - There is one (section 3.5).
            choice: All four codes are accepted.
            reason: RDDST and RDDIM can report four, although they may look alike.
      DISPOFF: {like: base, source: section 10.2.23}
      DISPON: {like: base, source: section 10.2.24}
      TEOFF: {like: base, source: section 10.2.25}
      TEON:
        like: base
        doc: Pulses the TE pin during blanking; it stays low in sleep. To change M while it is on, send TEOFF first.
        source: section 10.2.26
      MADCTL:
        like: base
        source: section 10.2.27
        reset: {default: [00h], software: kept}
        errata:
          - readings:
              - Bits 1 and 0 are don't-care (section 10.1.1).
              - They are SS and GS (section 10.2.27).
            choice: SS and GS.
            reason: The description explains both, and two read commands report them.
      VSCRSADD:
        like: base
        doc: Listed only among the defaults, as two bytes; the layout is the standard one. It may do nothing.
        source: section 10.1.3
        reset: [00h, 00h]
        errata:
          - readings:
              - The table of defaults has 37h (section 10.1.3).
              - The command list and the descriptions do not.
            choice: It is kept.
            reason: RDDST and RDDIM both report vertical scrolling, which no other command could start.
      IDMOFF: {like: base, source: section 10.2.28}
      IDMON:
        like: base
        source: section 10.2.29
        errata:
          - readings:
              - Its own table gives 38h (section 10.2.29).
              - Its heading and all three lists give 39h (sections 10.2.29, 10.1.1, 10.1.2 and 10.1.3).
            choice: 39h.
            reason: 38h is IDMOFF.
      COLMOD:
        like: base
        source: section 10.2.30
        layout: x DPI[2:0] x DBI[2:0]
        reset: {default: [70h], software: kept}
        fields:
          DBI: {doc: Format of pixels sent with commands; of no use here., enum: PixelFormat, range: [0, 5..7]}
        errata:
          - readings:
              - It resets to 07h (section 10.1.3).
              - DPI is fixed at 7 and DBI at 0, which makes 70h (section 10.2.30).
            choice: 70h. Write it to be sure.
            reason: Both descriptions give it, and 07h would leave a video-only chip with an undefined video format.
          - readings:
              - The format is fixed (section 10.2.30).
              - This command picks RGB565, RGB666 or RGB888 (section 6).
            choice: It picks the format.
            reason: The chip takes all three, and RDDST reports which.
      RAMWRC:
        like: base
        doc: Described as continuing a write of an even number of pixels. It probably does nothing.
        source: section 10.2.31
        errata:
          - readings:
              - This command and RAMRDCON reach a frame memory (sections 10.2.31 and 10.2.32).
              - The chip has none (section title page), and no list has them or the window commands that they rely on.
            choice: Both are kept as described.
            reason: They look like leftovers from another chip, but that cannot be settled from the datasheet.
      RAMRDCON:
        like: base.RAMRDC
        doc: Described as continuing a read of 24-bit pixels, after a dummy byte. It probably returns nothing of use.
        source: section 10.2.32
      TESL:
        like: base
        rename: {N: TELINE}
        source: section 10.2.33
        reset: [00h, 00h]
        errata:
          - readings:
              - The high byte goes first (sections 10.1.1 and 10.2.33).
              - The low byte goes first (section 10.2.33).
            choice: The high byte.
            reason: Only the flow chart differs, and the standard agrees with the tables.
          - readings:
              - It is ignored while the TE pin is in use (section 10.2.33).
              - Its flow chart starts with the pin either on or off (section 10.2.33).
            choice: It is accepted either way. Send TEOFF first to be sure.
            reason: The restriction repeats that of TEON, and may have been copied from there.
      GETSCAN:
        like: base
        rename: {N: SLN}
        doc: Reads the line being scanned. Undefined in sleep.
        source: section 10.2.34
        reset: [00h, 00h]
        errata:
          - readings:
              - The parameters are written (section 10.2.34).
              - They are read (sections 10.1.1 and 10.2.34).
            choice: They are read.
            reason: The command exists to return them.

      # Backlight
      WRDISBV: {like: base, source: section 10.2.35, reset: [00h]}
      RDDISBV:
        like: base
        doc: Reads back the brightness, or 0 in sleep and while brightness control is off.
        source: section 10.2.36
        reset: [00h]
        fields:
          DBV: {doc: Brightness; 0 is the dimmest., reports: "if(awake and WRCTRLD.BCTRL, WRDISBV.DBV, 0)"}
        errata:
          - readings:
              - The value is said to be the one written with 53h (section 10.2.36).
              - The next sentence has it written with 51h.
            choice: It reads back 51h.
            reason: 53h holds no brightness.
      WRCTRLD: {like: base, source: section 10.2.37, reset: [00h]}
      RDCTRLD:
        like: base
        source: section 10.2.38
        reset: [00h]
        errata:
          - readings:
              - The list spells 53h in binary (section 10.1.1).
              - The address is 54h (section 10.2.38).
            choice: 54h.
            reason: 53h is WRCTRLD.
      WRCABC:
        like: base
        doc: Lets the backlight follow the content of the image (CABC), and sets image enhancement.
        rename: {C: CABC}
        source: section 10.2.39
        layout: IEC[3:0] xx CABC[1:0]
        reset: [00h]
        fields:
          IEC: {doc: Image enhancement., enum: Enhancement}
      RDCABC:
        like: WRCABC
        address: 56h
        access: r
        title: Read adaptive brightness control
        doc: Reads back the adaptive brightness mode and the image enhancement.
        source: section 10.2.40
        reports: WRCABC
        errata:
          - readings:
              - Bits 3 and 2 are 0 (section 10.1.1).
              - They are don't-care (section 10.2.40).
            choice: Don't-care.
            reason: Ignoring them is right either way.
      WRCABCMB:
        like: base
        doc: Sets how far adaptive brightness control may dim the backlight. It does not apply while BCTRL is 0.
        source: section 10.2.41
        reset: [00h]
      RDCABCMB:
        like: base
        source: section 10.2.42
        reset: [00h]
        errata:
          - readings:
              - Its own table spells 57h in binary (section 10.2.42).
              - The address is 5Fh (sections 10.1.1 and 10.2.42).
            choice: 5Fh.
            reason: Every hexadecimal mention agrees.
      RDABCSDR:
        address: 68h
        access: r
        title: Read brightness control self-diagnostic result
        doc: Appears in the command list, without a description.
        source: section 10.1.1
        layout: D7 D6 000000
        fields:
          D7: A result whose meaning is not given.
          D6: A result whose meaning is not given.

      # Identity and checksums
      RDDDB: {like: base, source: section 10.2.43, reset: nvm, stream: true}
      RDDDBCON: {like: base, source: section 10.2.44}
      RDFCS: {like: base, source: section 10.2.45, reset: [00h]}
      RDCCS: {like: base, source: section 10.2.46, reset: [00h]}
      RDID1: {like: base, source: section 10.2.47, reset: [nvm]}
      RDID2: {like: base, source: section 10.2.48, reset: [nvm]}
      RDID3: {like: base, source: section 10.2.49, reset: [nvm]}

      # These keep the shape that released programs use: written only, on page 0, as one field with no reset value.
      DSI_INIT0:
        address: 80h
        title: DSI lane setting
        doc: >-
          Sets the number of data lanes in bits 1 and 0, together with the LANSEL1X pin. Bits 3 and 2 are the virtual
          channel, bit 4 demands an EoT packet, bit 5 turns error detection on, and bit 6 is not described. It resets to
          23h, unless the OTP memory has another value.
        source: user guide, section 2.5.4; datasheet, section 6
        layout: LANES[7:0]
        fields:
          LANES:
            doc: The whole byte. A name is written with bits 7 to 2 clear, as working drivers do.
            enum: LaneCount
        errata:
          - readings:
              - Three lanes are 02h and four are 03h (user guide, section 2.5.4).
              - Espressif's driver writes 10h and 11h.
            choice: 02h and 03h. The other two draw a warning.
            reason: They mean one and two lanes with EoT packets, and look like binary typed as hexadecimal.
          - readings:
              - Bits 1 and 0 give the lane count (user guide, section 2.5.4).
              - The LANSEL1X pin and bit 0 give it (section 6).
            choice: Bits 1 and 0.
            reason: A note there lets the register override the pin.
      PASSWORD_1:
        address: E1h
        title: Password, first byte
        doc: Takes 93h. The chip has the three password bytes on every page, and resets them to 00h.
        source: user guide, section 2.4.2
        layout: KEY[7:0]
        fields:
          KEY: One byte of the password.
        errata:
          - readings:
              - The table starts with a command BFh (user guide, section 2.4.2).
              - The list has only E1h to E3h (user guide, section 2.1).
            choice: There is no BFh.
            reason: The OTP flows send the password without it.
      PASSWORD_2:
        like: PASSWORD_1
        address: E2h
        title: Password, second byte
        doc: Takes 65h.
        source: user guide, section 2.4.2
      PASSWORD_3:
        like: PASSWORD_1
        address: E3h
        title: Password, third byte
        doc: Takes F8h.
        source: user guide, section 2.4.2

rules:
  - require: DSI_INIT0.LANES != 10h and DSI_INIT0.LANES != 11h
    severity: warning
    doc: 10h and 11h select one and two lanes with EoT packets. Three lanes are 02h, and four 03h.
    source: user guide, section 2.5.4
