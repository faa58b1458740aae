# The flows that the datasheet documents. It has no init code: that depends on the glass.

pins:
  EXTC: Allows the NVM to be programmed while it is high.
  VPP: Switches the external 7.5 V supply, of over 10 mA, that programming the NVM needs.

sequences:
  hardware_reset:
    doc: Resets every register. The chip is then asleep with the display off, and the frame memory is kept.
    source: sections 11.4 and 12
    steps:
      - reset: hardware
      - {wait: 120 ms, doc: "Covers the 100 ms of the NVM flow, and what SWRESET needs before SLPOUT."}

  software_reset:
    doc: Resets the chip without the pin. MADCTL and COLMOD keep their values.
    source: section 9.2.2
    steps:
      - write: SWRESET

  power_on:
    doc: Run this once VDDI and VDD are up; they may rise in either order. Follow it with the panel's settings and exit_sleep.
    source: section 11.2
    steps:
      - run: hardware_reset

  power_off:
    doc: >-
      Shuts the panel down, after which the supplies may fall in either order. To power off while awake instead, hold
      the reset pin low for 120 ms first.
    source: section 11.2
    steps:
      - run: enter_sleep

  enter_sleep:
    doc: Blanks the display and enters sleep.
    source: section 9.2.12
    steps:
      - write: DISPOFF
      - write: SLPIN
      - {wait: 120 ms, doc: "The datasheet asks only for 5 ms, but other DCS chips need this before SLPOUT."}

  exit_sleep:
    doc: Leaves sleep and shows the picture.
    source: section 9.2.13
    steps:
      - write: SLPOUT
      - write: DISPON

  enter_deep_standby:
    doc: Enters the state of least power. The registers and the frame memory are lost.
    source: section 9.3.8
    steps:
      - run: enter_sleep
      - {write: EM, with: {DSTB: 1}}

  exit_deep_standby:
    doc: >-
      Leaves deep standby through the reset pin. Without that pin, pulse CSX low six times. Then send the settings and
      the picture again.
    source: section 9.3.8
    steps:
      - run: hardware_reset

  enter_partial_mode:
    doc: Shows only the rows from first to last.
    source: section 9.2.24
    params:
      first: {bits: 16, doc: The first row shown.}
      last: {bits: 16, doc: The last row shown.}
    steps:
      - {write: PTLAR, with: {PSL: $first, PEL: $last}}
      - write: PTLON

  exit_partial_mode:
    doc: Shows every row again.
    source: section 9.2.14
    steps:
      - write: NORON

  enter_scrolling:
    doc: Sets the three areas, which must add up to the lines that are scanned, and scrolls. VSCSAD then scrolls on.
    source: sections 9.2.25 and 9.2.29
    params:
      top: {bits: 16, doc: Lines in the fixed area at the top.}
      height: {bits: 16, doc: Lines in the scrolling area.}
      bottom: {bits: 16, doc: Lines in the fixed area at the bottom.}
      start: {bits: 16, doc: The line of memory shown first in the scrolling area.}
    steps:
      - {write: VSCRDEF, with: {TFA: $top, VSA: $height, BFA: $bottom}}
      - {write: VSCSAD, with: {VSP: $start}}

  exit_scrolling:
    doc: Shows the memory unscrolled.
    source: section 9.2.15
    steps:
      - write: NORON

  nvm_program:
    doc: >-
      Burns one byte for good. First try the value on the panel, and check in NVMSTRD that its cell has a burn left.
      It ends with a reset, so send the panel's init again.
    source: section 12
    params:
      address: {bits: 5, doc: "The cell, a code of PROG_ADDR."}
      data: {bits: 8, doc: The byte to store.}
    steps:
      - {pin: EXTC, level: high}
      - run: hardware_reset
      - {run: exit_sleep, doc: The flow burns with the panel running.}
      - {pin: VPP, level: high}
      - wait: 10 ms
      - {write: NVMADW, with: {PROG_ADDR: $address, PROG_DATA: $data}}
      - {write: NVMBPROG, with: {PROGCODE: C3AA3Ch}}
      - {pin: VPP, level: low}
      - {pin: EXTC, level: low}
      - {run: hardware_reset, doc: Load the new value.}

  health_check:
    doc: >-
      Fails unless the booster runs, the chip is awake and the display is on, as after a discharge that reset it. It
      changes nothing, so it can be run at any time.
    source: section 9.2.6
    steps:
      - {check: RDDPM, expect: {BSTON: 1, SLPOUT: 1, DISON: 1}}
