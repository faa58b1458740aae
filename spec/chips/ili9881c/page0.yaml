pages:
  User:
    number: 0
    doc: >-
      The standard commands; an address that is not listed acts as NOP. While the chip is awake, 10h, 13h, 22h, 23h,
      26h, 28h, 29h, 36h, 38h, 39h, 51h, 53h, 55h, 5Eh, 68h and 80h take effect at the next vertical sync.
    source: section 5.3
    commands:
      NOP: {like: base, source: section 5.3.1}
      SWRESET: {like: base, source: section 5.3.2, wait: 5 ms}
      RDNUMED:
        like: base
        source: section 5.3.3
        reset: 00h
        read_sets: {RDDSM.DSI_ERROR: 0}
      RDDST:
        like: base
        source: section 5.3.4
        layout:
          - BOOSTER 0000 BGR 0 SS
          - GS 000 IDLE 0 AWAKE NORMAL
          - 000 ALL_ON ALL_OFF DISPLAY_ON TE_ON GCS[2]
          - GCS[1:0] TE_MODE 0000 DSI_ERROR
        reset: [00h, 01h, 00h, 00h]
        fields:
          NORMAL: {doc: The panel is not forced to black or white., reports: not (all_pixels_off or all_pixels_on)}
          GCS: {doc: The gamma curve in use., enum: GammaCurveNumber, range: [0]}
          DSI_ERROR: A parity error was seen on the DSI link.
        errata:
          - readings:
              - Both bit maps draw D13 as a constant 0 (sections 5.2.1 and 5.3.4).
              - The table of bits calls D13 the inversion status (section 5.3.4).
            choice: A constant 0.
            reason: The chip has no command that turns inversion on.
          - readings:
              - The command list and this description define 09h.
              - The table of commands that DSI can read leaves it out (section 4.1.3.2.1.5).
            choice: It can be read.
            reason: DSI is the only interface, so the command would otherwise have no use.
      RDDPM:
        like: base
        source: section 5.3.5
        layout: BOOSTER IDLE 0 AWAKE NORMAL DISPLAY_ON 00
        reset: 08h
        fields:
          NORMAL: {doc: The panel is not forced to black or white., reports: not (all_pixels_off or all_pixels_on)}
      RDDMADCTL: {like: base, source: section 5.3.6, layout: 0000 BGR 0 SS GS, reset: 00h}
      RDDCOLMOD:
        like: base
        doc: Reads back the pixel format.
        source: section 5.3.7
        layout: 00000 DBI[2:0]
        reset: 07h
        errata:
          - readings:
              - The bit map calls the field D[2:0].
              - The table of meanings calls it DBI[2:0].
            choice: DBI.
            reason: That is its name in COLMOD, which it reads back.
      RDDIM:
        like: base
        source: section 5.3.8
        layout: 000 ALL_ON ALL_OFF GCS[2:0]
        reset: 00h
        fields:
          GCS: {doc: The gamma curve in use., enum: GammaCurveNumber, range: [0]}
      RDDSM: {like: base, source: section 5.3.9, layout: TE_ON TE_MODE 00000 DSI_ERROR, reset: 00h}
      RDDSDR:
        like: base
        source: section 5.3.10
        layout: REGISTER_LOADING FUNCTIONALITY 00000 CHECKSUM_MISMATCH
        reset: 00h
        fields:
          CHECKSUM_MISMATCH: The checksums that RDFCS and RDCCS read are different.
      SLPIN: {like: base, source: section 5.3.11, wait: 5 ms}
      SLPOUT:
        like: base
        source: section 5.3.12
        wait: 5 ms
        sets:
          awake: 1
          RDDSDR.REGISTER_LOADING: not RDDSDR.REGISTER_LOADING
          RDDSDR.FUNCTIONALITY: not RDDSDR.FUNCTIONALITY
      NORON:
        like: base
        doc: Shows the image again after ALLPOFF or ALLPON.
        source: section 5.3.13
        sets: {all_pixels_off: 0, all_pixels_on: 0}
      ALLPOFF:
        like: base
        doc: Forces the panel to black while awake, until NORON or ALLPON.
        source: section 5.3.14
      ALLPON:
        like: base
        doc: Forces the panel to white while awake, until NORON or ALLPOFF.
        source: section 5.3.15
      GAMSET:
        like: base
        doc: Picks a preset gamma curve. This chip has one, and ignores any other code.
        source: section 5.3.16
        layout: 0000 GC[3:0]
        reset: 01h
        fields:
          GC: {doc: The curve., enum: {Curve1: 1}}
      DISPOFF: {like: base, source: section 5.3.17}
      DISPON: {like: base, source: section 5.3.18}
      RAMWR:
        like: base
        doc: >-
          Starts the picture for idle mode at the top left. Send a whole frame of 24-bit pixels, with RAMWRC for the
          rest, in packets that hold a multiple of six bytes. A reset leaves the memory undefined.
        source: section 5.3.19
        errata:
          - readings:
              - The data must come in multiples of six bytes (section 5.3.19).
              - The table of one-parameter DSI writes lists 2Ch and 3Ch with a single subpixel (section 4.1.3.2.1.3).
            choice: Multiples of six bytes, here and in RAMWRC.
            reason: The command's own restriction is the stricter one.
      TEOFF: {like: base, source: section 5.3.20}
      TEON:
        like: base
        doc: Pulses the TE pin during blanking; it stays low in sleep. To change M while it is on, send TEOFF first.
        source: section 5.3.21
        layout: 0000000 M
        reset: 00h
      MADCTL: {like: base, source: section 5.3.22, layout: 0000 BGR 0 SS GS, reset: 00h}
      IDMOFF: {like: base, source: section 5.3.23}
      IDMON:
        like: base
        doc: Saves power by showing the picture stored with RAMWR, in black and the colour set with WRIMCOL.
        source: section 5.3.24
      COLMOD:
        like: base
        doc: Sets how many bits a pixel has when it is sent with commands.
        source: section 5.3.25
        layout: 00000 DBI[2:0]
        reset: 07h
      RAMWRC:
        like: base
        doc: Writes more of the picture for idle mode, from where the last write stopped, in multiples of six bytes.
        source: section 5.3.26
      SET_TEAR_SCANLINE:
        like: base.TESL
        doc: Pulses the TE pin when the scan reaches a line, from the next frame on.
        source: section 5.3.27
        rename: {N: TE_LINE}
        layout:
          - 00000 TE_LINE[10:8]
          - TE_LINE[7:0]
        reset: [00h, 00h]
        only_when: awake
      GET_TEAR_SCANLINE:
        address: 45h
        access: r
        title: Get tear scan line
        doc: Reads back the line set with SET_TEAR_SCANLINE. Unlike the standard 45h, it does not follow the scan.
        source: section 5.3.28
        layout:
          - 00000 TE_LINE[10:8]
          - TE_LINE[7:0]
        reset: [00h, 00h]
        reports: SET_TEAR_SCANLINE
        only_when: awake
        fields:
          TE_LINE: The line at which the TE pin pulses.
        errata:
          - readings:
              - The description marks it as unavailable in sleep (section 5.3.28).
              - A note to the command list has it working both asleep and awake (section 5.2.1).
            choice: Only while awake.
            reason: That is the stricter reading, and matches SET_TEAR_SCANLINE.
      WRDISBV:
        like: base
        source: section 5.3.29
        layout:
          - 0000 DBV[11:8]
          - DBV[7:0]
        reset: [00h, 00h]
        errata:
          - readings:
              - The description has two parameters (section 5.3.29).
              - The table of one-parameter DSI writes lists 51h (section 4.1.3.2.1.3).
            choice: Two parameters.
            reason: Twelve bits do not fit in one, and the command list agrees.
      RDDISBV:
        like: base
        doc: Reads back the brightness, or 0 in sleep and while brightness control is off.
        source: section 5.3.30
        layout:
          - 0000 DBV[11:8]
          - DBV[7:0]
        reset: [00h, 00h]
        fields:
          DBV: {doc: Brightness; 0 is the dimmest., reports: "if(awake and WRCTRLD.BCTRL, WRDISBV.DBV, 0)"}
        errata:
          - readings:
              - The value is said to be the one written with 53h (section 5.3.30).
              - Brightness is written with 51h.
            choice: It reads back 51h.
            reason: 53h holds no brightness.
      WRCTRLD: {like: base, source: section 5.3.31, layout: 00 BCTRL 0 DD BL 00, reset: 00h}
      RDCTRLD: {like: base, source: section 5.3.32, reset: 00h}
      PWRSAVE:
        address: 55h
        title: Write power save
        doc: Turns on the adaptive backlight, image enhancement or sunlight readability. Page 2 tunes all three.
        source: section 5.3.33
        layout: PWRSAVE[7:0]
        reset: 00h
        fields:
          PWRSAVE: {doc: The feature and its strength., enum: PowerSaveMode}
      RDPWRSAVE:
        like: PWRSAVE
        address: 56h
        access: r
        title: Read power save
        doc: Reads back the power-save mode.
        source: section 5.3.34
        reports: PWRSAVE
      STOP_TR:
        address: 59h
        title: Stop transition
        doc: Ends a brightness fade at once, and stays at the level that it had reached.
        source: section 5.3.35
      WRCABCMB:
        like: base
        source: section 5.3.36
        layout:
          - 0000 CMB[11:8]
          - CMB[7:0]
        reset: [00h, 00h]
        errata:
          - readings:
              - The description has two parameters.
              - The table of long DSI writes has a note that gives 5Eh one parameter (section 4.1.3.2.1.4).
            choice: Two parameters.
            reason: Twelve bits do not fit in one, and the command list agrees.
      RDCABCMB:
        like: base
        source: section 5.3.37
        layout:
          - 0000 CMB[11:8]
          - CMB[7:0]
        reset: [00h, 00h]
      SET_TT:
        address: 68h
        title: Set transition time
        doc: Sets how long a brightness fade takes while DD is set. With both bytes 0 the change is instant.
        source: section 5.3.38
        layout:
          - TT_STP[7:0]
          - ST_TIM[7:0]
        reset: [00h, 00h]
        fields:
          TT_STP: {doc: Steps in a fade., unit: DimmingSteps}
          ST_TIM: {doc: Length of one step., unit: DimmingStepTime}
        errata:
          - readings:
              - The fade lasts TT_STP times ST_TIM frames (section 5.3.38).
              - The tables make TT_STP an exponent, and ST_TIM 0 one frame.
            choice: The product of the decoded values.
            reason: With raw codes, a fade of one step would take no time however long the step.
      GET_TT:
        like: SET_TT
        address: 69h
        access: r
        title: Get transition time
        doc: Reads back the length of a brightness fade.
        source: section 5.3.39
        reports: SET_TT
      WRIMCOL:
        address: 80h
        title: Write idle mode colour
        doc: Mixes the colour that idle mode shows beside black. All three bits give white.
        source: section 5.3.40
        layout: 00000 R G B
        reset: 07h
        fields:
          R: Include red.
          G: Include green.
          B: Include blue.
      RDIMCOL:
        like: WRIMCOL
        address: 81h
        access: r
        title: Read idle mode colour
        doc: Reads back the colour of idle mode.
        source: section 5.3.41
        reports: WRIMCOL
      RDDDBS:
        like: base.RDDDB
        doc: Reads the device descriptor block, four bytes of OTP closed by FFh. They are not the bytes of ID1 to ID3.
        source: section 5.3.42
        layout:
          - SID[7:0]
          - SID[15:8]
          - MRID[7:0]
          - MRID[15:8]
          - 11111111
        reset: [nvm 00h, nvm 00h, nvm 00h, nvm 00h, FFh]
        fields:
          SID: The module's maker in the low byte, and its version in the high byte.
          MRID: The module or driver in the low byte, and the chip's version in the high byte.
      RDDDBC:
        like: base.RDDDBCON
        doc: Reads the rest of the device descriptor block after another command has cut RDDDBS short.
        source: section 5.3.43
      RDFCS: {like: base, source: section 5.3.44, reset: 00h}
      RDCCS: {like: base, source: section 5.3.45, reset: 00h}
      RDID1: {like: base, source: section 5.3.46, reset: nvm 00h}
      RDID2:
        like: base
        source: section 5.3.47
        reset: nvm 00h
        errata:
          - readings:
              - The command list has ID2[6:0] (section 5.2.1).
              - The description has ID2[7:0] (section 5.3.47).
            choice: Eight bits.
            reason: The list puts nothing else in bit 7.
      RDID3: {like: base, source: section 5.3.48, reset: nvm 00h}
