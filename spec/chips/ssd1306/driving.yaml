# The clock, the drive waveform and the panel's supply.

commands:
  DISPLAY_CLOCK:
    address: D5h
    title: Set display clock divide ratio and oscillator frequency
    doc: Sets the clock that times each row.
    source: section 10.1.16
    layout: FOSC[3:0] DIVIDE[3:0]
    reset: 80h
    fields:
      FOSC: Higher is faster. At 8, the oscillator runs at 333 to 407 kHz.
      DIVIDE: {doc: What the oscillator is divided by., unit: {0..15: 1 x step 1 x}}
  PRECHARGE_PERIOD:
    address: D9h
    title: Set pre-charge period
    doc: Sets the two phases of a row that come before its 50 clocks of current.
    source: sections 10.1.17 and 8.6
    layout: PHASE2[3:0] PHASE1[3:0]
    reset: 22h
    fields:
      PHASE2: {doc: The time in which pixels are charged., unit: {1..15: step 1 clocks}}
      PHASE1: {doc: The time in which pixels are discharged., unit: {1..15: step 1 clocks}}
  VCOMH_LEVEL:
    address: DBh
    title: Set VCOMH deselect level
    doc: Sets the voltage on the commons of the rows that are not being driven.
    source: section 10.1.19
    layout: 0 VCOMH[2:0] 0000
    reset: 20h
    fields:
      VCOMH:
        doc: About this share of VCC. The datasheet lists no other code, though many drivers write 4.
        unit: {0: 0.65 x, 2: 0.77 x, 3: 0.83 x}
        range: 0..7
  CHARGE_PUMP:
    address: 8Dh
    title: Charge pump setting
    doc: Makes VCC from VBAT while the display is on. Send it before DISPLAY_ON.
    source: sections 10.1.22 and 8.10
    layout: xx 010 PUMP_ON 00
    reset: 10h
    fields:
      PUMP_ON: Enables the pump.
  INTERNAL_IREF:
    address: ADh
    in_datasheet: false
    title: Internal IREF setting
    doc: Later revisions of the chip can make their own reference current, which 72 x 40 modules rely on.
    source: the ssd1306 crate, version 0.10
    layout: 00 HIGH_CURRENT INTERNAL 0000
    fields:
      HIGH_CURRENT: Selects the larger of two currents.
      INTERNAL: Uses it in place of the resistor on IREF.

formulas:
  frame_rate:
    doc: The oscillator's typical frequency holds while FOSC is 8. For another code, give `fosc`.
    source: section 8.3 and table 13-1
    inputs: {fosc: 370 kHz}
    value: fosc / ((DIVIDE + 1) * (PHASE1 + PHASE2 + 50) * (MUX + 1))
    unit: Hz
  segment_current:
    doc: The current of a lit pixel.
    source: section 8.8
    inputs: {iref: 12.5 uA}
    value: CONTRAST.CONTRAST / 256 * iref * 8
    unit: A
  vcc:
    doc: The panel's supply. Most modules use the pump; for one that does not, give `external_vcc`.
    source: section 8.10 and table 12-1
    inputs: {external_vcc: 0 V}
    value: if(PUMP_ON, 7.5 V, external_vcc)
    unit: V

rules:
  - require: vcc <= 15 V
    doc: The panel's supply is at most 15 V.
    source: table 12-1

dark:
  - when: not PUMP_ON and external_vcc < 7 V
    doc: The charge pump is off, and nothing else is known to supply the panel.
    source: section 8.9
