# The flows that the datasheet documents. It has no init code: that depends on the glass.

pins:
  VCC: Switches the panel's supply, on a module that does not use the charge pump.

sequences:
  hardware_reset:
    doc: Resets every register. The display is then off.
    source: section 8.5
    steps:
      - reset: hardware

  power_on:
    doc: Run this once VDD, and then VBAT, are up. Follow it with the panel's settings and exit_sleep.
    source: section 8.9
    steps:
      - reset: hardware

  exit_sleep:
    doc: Starts the charge pump and lights the panel.
    source: section 8.9.2
    steps:
      - {write: CHARGE_PUMP, with: {PUMP_ON: 1}}
      - write: DISPLAY_ON
      - {wait: 100 ms, doc: The panel is lit after this.}

  enter_sleep:
    doc: Puts the panel out and stops the charge pump.
    source: section 8.9.2
    steps:
      - write: DISPLAY_OFF
      - {write: CHARGE_PUMP, with: {PUMP_ON: 0}}

  power_off:
    doc: Afterwards let VBAT float, and then take VDD away.
    source: section 8.9.2
    steps:
      - run: enter_sleep
      - wait: 100 ms

  exit_sleep_external_vcc:
    doc: Takes the place of exit_sleep where VCC is supplied. It leaves no time for that supply to settle.
    source: section 8.9.1
    steps:
      - {pin: VCC, level: high}
      - write: DISPLAY_ON
      - {wait: 100 ms, doc: The panel is lit after this.}

  power_off_external_vcc:
    doc: Takes the place of power_off where VCC is supplied. VCC must float, and not be grounded. Afterwards VDD may go.
    source: section 8.9.1
    steps:
      - write: DISPLAY_OFF
      - {pin: VCC, level: low}
      - wait: 100 ms
