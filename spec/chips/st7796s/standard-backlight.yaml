# Standard commands: brightness, adaptive brightness (CABC) and colour enhancement.

commands:
  WRDISBV: {like: base, source: section 9.2.37, reset: [00h]}

  RDDISBV:
    like: base
    doc: Reads back the brightness, or 0 during sleep and while brightness control is off.
    source: section 9.2.38
    reset: [00h]
    fields:
      DBV: {reports: "if(awake and WRCTRLD.BCTRL, WRDISBV.DBV, 0)"}

  WRCTRLD:
    like: base
    source: sections 9.2.39 and 10.11
    layout: 00 BCTRL 0 DD BL 00
    reset: [00h]
    fields:
      DD: "Fade between brightness levels, over 400 to 600 ms."

  RDCTRLD: {like: base, source: section 9.2.40, reset: [00h]}

  WRCABC:
    like: base
    doc: Lets the backlight follow the content of the image (CABC), and switches colour enhancement.
    source: sections 9.2.41 and 10.12
    layout: CECTRL 0 CE[1:0] 00 C[1:0]
    reset: [00h]
    fields:
      CECTRL: Enhance the colours.
      CE: {doc: How strongly they are enhanced., enum: {Low: 0, Medium: 1, High: 3}}

  RDCABC: {like: base, source: section 9.2.42, reset: [00h]}
  WRCABCMB: {like: base, source: sections 9.2.43 and 10.12.2, reset: [00h]}
  RDCABCMB: {like: base, source: section 9.2.44, reset: [00h]}
