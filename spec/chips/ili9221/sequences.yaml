# The steps that the text gives. The datasheet's full flows are figures, and the supply settings depend on the panel.
sequences:
  hardware_reset:
    doc: Pulses the reset pin. GRAM is not cleared.
    source: section 9
    steps:
      - reset: hardware
  power_on:
    doc: Run this once the supplies are up. Follow it with the panel's settings, and fill GRAM before showing it.
    source: section 9
    steps:
      - reset: hardware
  start_oscillator:
    doc: Starts the oscillator and lets it settle.
    source: section 8.2.3
    steps:
      - {write: START_OSCILLATION, with: {OSC: 1}}
      - wait: 10 ms
  enter_sleep:
    doc: Stops the display and its amplifiers, and leaves the oscillator running. Turn the display off first.
    source: section 8.2.13
    params:
      bt: {bits: 3, doc: The BT code in use. It cannot be read back.}
    steps:
      - {write: POWER_CONTROL_1, with: {SAP: 0, BT: $bt, AP: 0, DK: 0, SLP: 1, STB: 0}}
  exit_sleep:
    doc: Leaves sleep with the amplifiers stopped. Follow it with the panel's supply settings.
    source: section 8.2.13
    params:
      bt: {bits: 3, doc: The BT code in use. It cannot be read back.}
    steps:
      - {write: POWER_CONTROL_1, with: {SAP: 0, BT: $bt, AP: 0, DK: 0, SLP: 0, STB: 0}}
  enter_standby:
    doc: Stops everything, the oscillator too. Turn the display off first.
    source: section 8.2.13
    params:
      bt: {bits: 3, doc: The BT code in use. It cannot be read back.}
    steps:
      - {write: POWER_CONTROL_1, with: {SAP: 0, BT: $bt, AP: 0, DK: 0, SLP: 0, STB: 1}}
  exit_standby:
    doc: Restarts the oscillator and leaves standby. Write every register and GRAM again afterwards.
    source: section 8.2.13
    params:
      bt: {bits: 3, doc: The BT code in use. It cannot be read back.}
    steps:
      - run: start_oscillator
      - {write: POWER_CONTROL_1, with: {SAP: 0, BT: $bt, AP: 0, DK: 0, SLP: 0, STB: 0}}
