# Standard commands for the backlight and for colour enhancement. They work in every bank.
commands:
  WRDISBV: {like: base, source: section 12.2.32, reset: 00h}
  RDDISBV:
    like: base
    doc: Reads back the brightness, or 0 during sleep and while brightness control is off.
    source: section 12.2.33
    reset: 00h
    fields:
      DBV: {doc: Brightness; 0 is the dimmest., reports: "if(awake and WRCTRLD.BCTRL, WRDISBV.DBV, 0)"}
  WRCTRLD:
    like: base
    source: sections 12.2.34 and 11.2
    reset: 00h
    fields:
      DD: Fade between brightness levels, over 400 ms to 600 ms.
  RDCTRLD: {like: base, source: section 12.2.35, layout: xx BCTRL x DD BL xx, reset: 00h}
  WRCACE:
    address: 55h
    title: Write adaptive brightness control and colour enhancement
    doc: Lets the backlight follow the image (CABC), and enhances colours. The command list calls it WRCABC.
    source: section 12.2.36
    layout: CE_ON x CEMD[1:0] xx CABC_MD[1:0]
    reset: 00h
    fields:
      CE_ON: Enhance colours.
      CEMD: {doc: How strongly., enum: {Low: 0, Medium: 1, High: 3}}
      CABC_MD: {doc: The kind of content., enum: CabcMode}
  RDCABC:
    like: WRCACE
    address: 56h
    access: r
    title: Read adaptive brightness control
    doc: Reads back the adaptive brightness mode and the colour enhancement.
    source: section 12.2.37
    reports: WRCACE
  WRCABCMB: {like: base, source: section 12.2.38, reset: 00h}
  RDCABCMB: {like: base, source: section 12.2.39, reset: 00h}
  RDABCSDR:
    address: 68h
    access: r
    title: Read automatic brightness control self-diagnostic result
    doc: Reads the outcome of the checks of brightness control that follow SLPOUT.
    source: section 12.2.40
    layout: RLD FUND xxxxxx
    reset: 00h
    fields:
      RLD: Result of the check that the registers loaded.
      FUND: Result of the check that the function works.
