# The flows that the datasheet documents. It has no init code, and no flow for programming the NVM.

sequences:
  hardware_reset:
    doc: Resets every register and reloads the NVM. The chip is then asleep with the display off.
    source: section 7.4.5
    steps:
      - reset: hardware

  software_reset:
    doc: Resets the chip without the pin. MADCTL and COLMOD keep their values.
    source: section 9.1.2
    steps:
      - write: SWRESET

  power_on:
    doc: >-
      Run this once VDD and VDDI are up; they may rise in either order. Follow it with the panel's settings and
      exit_sleep.
    source: section 8.16
    steps:
      - reset: hardware

  power_off:
    doc: >-
      Shuts the panel down, after which the supplies may fall in either order. To power off while awake instead, hold
      the reset pin low for 120 ms first.
    source: sections 7.4.5 and 8.16
    steps:
      - run: enter_sleep
      - {wait: 120 ms, doc: The longest that blanking the panel takes.}

  enter_sleep:
    doc: Blanks the display and enters sleep.
    source: sections 9.1.11 and 9.1.18
    steps:
      - write: DISPOFF
      - write: SLPIN

  exit_sleep:
    doc: Leaves sleep and shows the picture.
    source: sections 9.1.12 and 9.1.19
    steps:
      - write: SLPOUT
      - write: DISPON

  enable_extended_commands:
    doc: Opens the manufacturer's commands until the next reset. Only a module whose EXTC pin is low needs it.
    source: section 9.2.22
    steps:
      - {write: CMD2EN, with: {EN: 1}}

  enter_partial_mode:
    doc: Shows only the memory's rows from first to last.
    source: sections 9.1.13 and 9.1.24
    params:
      first: {bits: 16, doc: The first row shown.}
      last: {bits: 16, doc: The last row shown.}
    steps:
      - {write: PTLAR, with: {PSL: $first, PEL: $last}}
      - write: PTLON

  exit_partial_mode:
    doc: Shows every row again.
    source: section 9.1.14
    steps:
      - write: NORON

  enter_scrolling:
    doc: Sets the three areas, which must add up to 320, and scrolls. VSCSAD then scrolls on.
    source: section 9.1.25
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
    source: section 9.1.14
    steps:
      - write: NORON

  health_check:
    doc: >-
      Fails unless the booster runs, the chip is awake and the display is on, as after a discharge that reset it. It
      changes nothing, so it can be run at any time.
    source: section 9.1.5
    steps:
      - {check: RDDPM, expect: {BSTON: 1, SLPOUT: 1, DISON: 1}}
