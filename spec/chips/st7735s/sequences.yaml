# The flows that the datasheet documents. It has no init code: that depends on the glass.

pins:
  VPP: Switches the external 7.5 V supply that programming the NVM needs.

sequences:
  hardware_reset:
    doc: Resets every register and reloads the NVM. The chip is then asleep with the display off.
    source: section 9.17
    steps:
      - reset: hardware

  software_reset:
    doc: Resets the chip without the pin. MADCTL, COLMOD and RGBSET keep their values.
    source: section 10.1.2
    steps:
      - write: SWRESET

  power_on:
    doc: Run this once VDD and VDDI are up; they may rise in either order. Follow it with the panel's settings and exit_sleep.
    source: section 9.13
    steps:
      - reset: hardware

  power_off:
    doc: >-
      Shuts the panel down, after which the supplies may fall in either order. To power off while awake instead, hold
      the reset pin low for 120 ms first.
    source: section 9.13
    steps:
      - run: enter_sleep
      - {wait: 120 ms, doc: The time allowed for entering sleep.}

  enter_sleep:
    doc: Blanks the display and enters sleep. The frame memory keeps the picture.
    source: section 10.1.11
    steps:
      - write: DISPOFF
      - write: SLPIN

  exit_sleep:
    doc: Leaves sleep and shows the picture.
    source: section 10.1.12
    steps:
      - write: SLPOUT
      - write: DISPON

  self_test:
    doc: Resets and wakes the chip, and fails unless its factory values loaded and its booster works.
    source: section 9.19
    steps:
      - {reset: hardware, doc: "A check that passes toggles its bit, so start from 0."}
      - write: SLPOUT
      - {check: RDDSDR, expect: {RELD: 1, FUND: 1}}

  enter_partial_mode:
    doc: Shows only the rows from first to last.
    source: section 10.1.25
    params:
      first: {bits: 16, doc: The first row shown.}
      last: {bits: 16, doc: The last row shown.}
    steps:
      - {write: PTLAR, with: {PSL: $first, PEL: $last}}
      - write: PTLON

  exit_partial_mode:
    doc: Shows every row again.
    source: section 10.1.13
    steps:
      - write: NORON

  enter_scrolling:
    doc: Sets the three areas, which must add up to the memory's height, and scrolls. VSCSAD then scrolls on.
    source: section 10.1.26
    params:
      top: {bits: 16, doc: Lines in the fixed area at the top.}
      height: {bits: 16, doc: Lines in the scrolling area.}
      bottom: {bits: 16, doc: Lines in the fixed area at the bottom.}
      start: {bits: 8, doc: The line of memory shown first in the scrolling area.}
    steps:
      - {write: SCRLAR, with: {TFA: $top, VSA: $height, BFA: $bottom}}
      - {write: VSCSAD, with: {SSA: $start}}

  exit_scrolling:
    doc: Shows the memory unscrolled.
    source: section 10.1.30
    steps:
      - write: NORON

  nvm_program:
    doc: >-
      Erases the NVM, and stores a VCOM offset and two IDs in place of the module maker's. EXTC must be high. The
      datasheet's flow lowers it at the end, which is left to the board.
    source: section 10.2.16
    params:
      vcom_offset: {bits: 5, doc: "A code of VMF; 10h is no offset."}
      id2: {bits: 7, doc: The module's revision.}
      id3: {bits: 8, doc: The project code.}
    steps:
      - {write: NVFCTR1, with: {VMF_EN: 1, ID2_EN: 1}}
      - {write: VMOFCTR, with: {VMF: $vcom_offset}}
      - {write: WRID2, with: {ID2: $id2}}
      - {write: WRID3, with: {ID3: $id3}}
      - {raw: [F1h, 44h], doc: Open the NVM.}
      - {pin: VPP, level: high}
      - {write: NVFCTR3, with: {NVM_CMD: Erase}}
      - {write: NVFCTR3, with: {NVM_CMD: Program}}
      - {wait: 20 ms, doc: Keep VPP on until the burn is over.}
      - {raw: [F1h, 04h], doc: Close the NVM.}
      - {pin: VPP, level: low}

  health_check:
    doc: >-
      Fails unless the booster runs, the chip is awake and the display is on, as after a discharge that reset it. It
      changes nothing, so it can be run at any time.
    source: section 10.1.5
    steps:
      - {check: RDDPM, expect: {BSTON: 1, SLPOUT: 1, DISON: 1}}
