# The flows that the datasheet documents. It has no init code, and no times for a reset.

sequences:
  hardware_reset:
    doc: Resets every register. The chip is then asleep with the display off.
    source: section 5.10.2
    steps:
      - reset: hardware
      - {wait: 120 ms, doc: What other DCS chips need before SLPOUT; this datasheet gives no time.}

  software_reset:
    doc: Resets the chip without the pin. MADCTL and COLMOD keep their values.
    source: section 5.10.2; Adafruit's GC9A01A library
    steps:
      - write: SWRESET
      - {wait: 150 ms, doc: What that library waits; the datasheet gives no time.}

  power_on:
    doc: Run this once VCI and IOVCC are up. Follow it with the panel's settings and exit_sleep.
    source: section 5.10.2
    steps:
      - run: hardware_reset

  power_off:
    doc: Shuts the panel down, after which the supplies may fall.
    source: sections 5.10.1 and 6.2.3
    steps:
      - run: enter_sleep
      - {wait: 120 ms, doc: The time that entering sleep takes.}

  enter_sleep:
    doc: Blanks the display and enters sleep. The frame memory keeps the picture.
    source: section 6.2.3
    steps:
      - write: DISPOFF
      - write: SLPIN

  exit_sleep:
    doc: Leaves sleep and shows the picture.
    source: section 6.2.4
    steps:
      - write: SLPOUT
      - write: DISPON

  enter_partial_mode:
    doc: Shows only the rows from first to last.
    source: section 6.2.14
    params:
      first: {bits: 16, doc: The first row shown.}
      last: {bits: 16, doc: The last row shown.}
    steps:
      - {write: PTLAR, with: {SR: $first, ER: $last}}
      - write: PTLON

  exit_partial_mode:
    doc: Shows every row again. To avoid tearing, turn the display off first and redraw before turning it on.
    source: section 6.2.14
    steps:
      - write: NORON

  enter_scrolling:
    doc: Sets the areas and scrolls. The lines below the scrolling area stay fixed. VSCRSADD then scrolls on.
    source: section 6.2.15
    params:
      top: {bits: 16, doc: Lines in the fixed area at the top.}
      height: {bits: 16, doc: Lines in the scrolling area.}
      start: {bits: 16, doc: The line of memory shown first in the scrolling area.}
    steps:
      - {write: VSCRDEF, with: {TFA: $top, VSA: $height}}
      - {write: VSCRSADD, with: {VSP: $start}}

  exit_scrolling:
    doc: Shows the memory unscrolled. To avoid tearing, turn the display off first and redraw before turning it on.
    source: section 6.2.15
    steps:
      - write: NORON
