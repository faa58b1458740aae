# The steps that the text gives. The datasheet's full flows are figures, so the order and the waits of the supplies are
# those of the Linux driver. No register can be read back, so what depends on the panel is a parameter.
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
    doc: Leaves sleep and starts the amplifiers at their middle current. Follow it with display_on.
    source: section 8.2.13
    params:
      bt: {bits: 3, doc: The BT code in use. It cannot be read back.}
    steps:
      - {write: POWER_CONTROL_1, with: {SAP: 0, BT: $bt, AP: 0, DK: 0, SLP: 0, STB: 0}}
      - {write: POWER_CONTROL_1, with: {SAP: 4, BT: $bt, AP: 4, DK: 0, SLP: 0, STB: 0}}
      - {wait: 90 ms, doc: As long as the Linux driver leaves the supplies to rise.}
  enter_standby:
    doc: Stops everything, the oscillator too. Turn the display off first.
    source: section 8.2.13
    params:
      bt: {bits: 3, doc: The BT code in use. It cannot be read back.}
    steps:
      - {write: POWER_CONTROL_1, with: {SAP: 0, BT: $bt, AP: 0, DK: 0, SLP: 0, STB: 1}}
  exit_standby:
    doc: Restarts the oscillator and leaves standby. The registers and GRAM may be lost, so run the panel's init again.
    source: section 8.2.13
    params:
      bt: {bits: 3, doc: The BT code in use. It cannot be read back.}
    steps:
      - run: start_oscillator
      - {write: POWER_CONTROL_1, with: {SAP: 0, BT: $bt, AP: 0, DK: 0, SLP: 0, STB: 0}}
  stop_supplies:
    doc: Stops the amplifiers, the step-up circuits and VCOM. Turn the display off first.
    source: sections 8.2.13 to 8.2.16
    steps:
      - {write: POWER_CONTROL_1, with: {SAP: 0, BT: 0, AP: 0, DK: 0, SLP: 0, STB: 0}}
      - wait: 10 ms
      - {write: POWER_CONTROL_2, with: {DC1: 0, DC0: 0, VC: 0}}
      - {write: POWER_CONTROL_3, with: {PON: 0, VRH: 0}}
      - wait: 40 ms
      - {write: POWER_CONTROL_4, with: {VCOMG: 0, VDV: 0, VCM: 0}}
      - wait: 40 ms
  display_on:
    doc: Shows GRAM on the first screen, unscrolled. The supplies must be running.
    source: section 8.2.8
    params:
      rev: {bits: 1, doc: The REV bit that the glass needs.}
    steps:
      - write: DISPLAY_CONTROL_1
        with: {PT: Level63, VLE2: 0, VLE1: 0, SPT: 0, GON: 1, DTE: 1, CL: 0, REV: $rev, D: On}
  display_off:
    doc: Halts the scan and grounds the sources. GRAM can still be written.
    source: section 8.2.8
    steps:
      - write: DISPLAY_CONTROL_1
        with: {PT: Level63, VLE2: 0, VLE1: 0, SPT: 0, GON: 0, DTE: 0, CL: 0, REV: 0, D: Off}
  enter_partial_mode:
    doc: Shows only the lines from first to last. The others are driven as PT says.
    source: sections 8.2.24 and 14.9
    params:
      first: {bits: 8, doc: The first line shown.}
      last: {bits: 8, doc: The last line shown.}
    steps:
      - {write: FIRST_SCREEN_POSITION, with: {SS1: $first, SE1: $last}}
  exit_partial_mode:
    doc: Shows all 220 lines again.
    source: section 8.2.24
    steps:
      - {write: FIRST_SCREEN_POSITION, with: {SS1: 0, SE1: 219}}
  enter_scrolling:
    doc: Scrolls the first screen, with the display on. VERTICAL_SCROLL_CONTROL then scrolls on.
    source: sections 8.2.23 and 8.2.8
    params:
      lines: {bits: 8, doc: How far to scroll.}
      rev: {bits: 1, doc: The REV bit that the glass needs.}
    steps:
      - {write: VERTICAL_SCROLL_CONTROL, with: {VL: $lines}}
      - write: DISPLAY_CONTROL_1
        with: {PT: Level63, VLE2: 0, VLE1: 1, SPT: 0, GON: 1, DTE: 1, CL: 0, REV: $rev, D: On}
  exit_scrolling:
    doc: Shows GRAM unscrolled. The display stays as it is.
    source: section 8.2.23
    steps:
      - {write: VERTICAL_SCROLL_CONTROL, with: {VL: 0}}
