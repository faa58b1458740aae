# Standard commands: brightness and content-adaptive brightness control (CABC).

commands:
  WRDISBV: {like: base, source: "section 5.2, command 51h", reset: [00h]}

  RDDISBV:
    like: base
    doc: Reads back the brightness, or 0 during sleep and while brightness control is off.
    source: section 5.2, command 52h
    reset: [00h]
    fields:
      DBV: {doc: Brightness; 0 is the dimmest., reports: "if(awake and WRCTRLD.BCTRL, WRDISBV.DBV, 0)"}

  WRCTRLD: {like: base, source: "section 5.2, command 53h", reset: [00h]}

  RDCTRLD:
    like: base
    source: section 5.2, command 54h
    layout:
      - xx BCTRL x DD BL xx
    reset: [00h]

  WRCABC:
    like: base
    source: section 5.2, command 55h
    layout:
      - 0000 C[3:0]
    reset: [00h]
    errata:
      - readings:
          - The command list has C[7:4] in the upper bits, here and in RDCABC (section 5.1).
          - The descriptions have zeros there (section 5.2, commands 55h and 56h).
        choice: Zeros.
        reason: Only the modes 0 to 3 are defined.

  RDCABC:
    like: base
    source: section 5.2, command 56h
    layout:
      - 0000 C[3:0]
    reset: [00h]

  WRCABCMB:
    like: base
    doc: Sets how far adaptive brightness control may dim the backlight. WRDISBV can still go lower.
    source: section 5.2, command 5Eh
    reset: [00h]

  RDCABCMB: {like: base, source: "section 5.2, command 5Fh", reset: [00h]}

  RDABCSDR:
    address: 68h
    access: r
    title: Read brightness control self-diagnostic result
    doc: Reads the outcome of the checks that SLPOUT runs on the automatic brightness control.
    source: section 5.2, command 68h
    layout:
      - REGISTER_LOADING FUNCTIONALITY 000000
    reset: [00h]
    fields:
      REGISTER_LOADING: Toggles each time the factory values load correctly.
      FUNCTIONALITY: Toggles each time the chip finds its supplies and timing in order.
