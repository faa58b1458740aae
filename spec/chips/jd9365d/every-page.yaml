# Manufacturer registers that every page has: blanking, the watchdog and the self-test.
commands:
  AUTO_DISP_OUTPUTS:
    address: E4h
    access: rw
    title: Gate and source outputs
    doc: Switches the outputs to the glass.
    source: user guide, section 2.4.3
    layout: xxxx GON DTE DISP[1:0]
    reset: 08h
    fields:
      GON: The gates swing between VGH and VGL, rather than staying at VGL.
      DTE: The sources are driven, rather than floating.
      DISP: {doc: What the sources show. Code 1 is not allowed., enum: {Halted: 0, V255: 2, Picture: 3}, range: 0..3}
  AUTO_DISP_BLANKING:
    address: E5h
    access: rw
    title: Blank frames
    doc: Sets the blanking that follows SLPIN and SLPOUT.
    source: user guide, section 2.4.3
    layout: xx DISP_SW_OPT[1:0] x BLK_DISABLE BLK_MODE[1:0]
    reset: 01h
    fields:
      DISP_SW_OPT: What DISP becomes on a software reset. Its codes are not given.
      BLK_DISABLE: Leave out the two blank frames.
      BLK_MODE:
        doc: What follows the two blank frames. Codes 2 and 3 are not allowed.
        enum: {Unblank: 0, StayBlank: 1}
        range: 0..3
  WD_MODE:
    address: E6h
    access: rw
    title: Watchdog action
    doc: Sets what happens while the horizontal sync is missing.
    source: user guide, section 2.4.4
    layout: xxxxxx WD_MODE[1:0]
    reset: nvm 00h
    fields:
      WD_MODE:
        doc: Only code 2 is allowed, which turns the display off until the sync is back.
        enum: {DisplayOff: 2}
        range: 0..3
    errata:
      - readings:
          - It resets to 0 (user guide, section 2.1).
          - Code 0 is not allowed (user guide, section 2.4.4).
        choice: Any code is accepted. Write 2 before turning the watchdog on.
        reason: The watchdog is off after a reset.
  WD_TIMER:
    address: E7h
    access: rw
    title: Watchdog time
    doc: Switches the watchdog on the horizontal sync, and sets its patience.
    source: user guide, section 2.4.4
    layout: xxx WD_off WD_Timer[3:0]
    reset: nvm 10h
    fields:
      WD_off: Turn the watchdog off.
      WD_Timer:
        doc: Oscillator clocks without a sync before the alarm. Not 0 while the watchdog is on.
        unit: {0..15: 0 clocks step 512 clocks}
  WD_FORCE:
    address: E8h
    access: rw
    title: Watchdog overrides
    doc: For the maker's own use.
    source: user guide, section 2.4.4
    layout: xxxxxx WD_FMS WD_FBLK
    reset: 00h
    fields:
      WD_FMS: Force a change of mode on an alarm.
      WD_FBLK: Force blanking on an alarm or a hardware reset.
    errata:
      - readings:
          - It can only be read (user guide, section 2.1).
          - It can be written (user guide, section 2.4.4).
        choice: It can be written.
        reason: Its bits are described as controls.
  SELF_DIAG:
    address: F0h
    access: r
    title: Self-test results
    doc: A debugging aid, whose bits are named but not described.
    source: user guide, section 2.4.6
    layout: regload_detec func_detec attach_detec gbreak_detec xxxx
    fields:
      regload_detec: The check of register loading.
      func_detec: The check of function.
      attach_detec: The check of chip attachment.
      gbreak_detec: The check for broken glass.

rules:
  - require: AUTO_DISP_OUTPUTS.DISP != 1 and BLK_MODE <= 1
    severity: warning
    doc: The other codes of DISP and BLK_MODE are not allowed.
    source: user guide, section 2.4.3
  - require: WD_MODE.WD_MODE == 2 and WD_Timer != 0
    when: not WD_off
    severity: warning
    doc: A running watchdog needs mode 2 and a time.
    source: user guide, section 2.4.4
