# The flows that the datasheet documents. It has no init code: that depends on the glass.

sequences:
  hardware_reset:
    doc: Resets every register and reloads the NVM. The chip is then asleep with the display off.
    source: section 15.4
    steps:
      - reset: hardware

  software_reset:
    doc: Resets the chip without the pin. MADCTL and COLMOD keep their values.
    source: section 8.2.2
    steps:
      - write: SWRESET

  power_on:
    doc: Run this once VDDI and VCI are up, in either order. Follow it with the panel's settings and exit_sleep.
    source: section 12
    steps:
      - reset: hardware

  power_off:
    doc: >-
      Shuts the panel down, after which the supplies may fall in either order. To power off while awake instead, pull
      the reset pin low and keep the supplies up for another 120 ms.
    source: sections 8.2.11 and 12
    steps:
      - run: enter_sleep
      - {wait: 120 ms, doc: The time that entering sleep takes.}

  enter_sleep:
    doc: Blanks the display and enters sleep. The frame memory keeps its pixels.
    source: section 8.2.11
    steps:
      - write: DISPOFF
      - write: SLPIN

  exit_sleep:
    doc: Leaves sleep and turns the display on. The picture appears within 120 ms.
    source: section 8.2.12
    steps:
      - write: SLPOUT
      - write: DISPON

  self_test:
    doc: Resets and wakes the chip, and fails unless its factory values loaded and its supplies and timing are sound.
    source: section 11
    steps:
      - {reset: hardware, doc: "A check that passes toggles its bit, so start from 0."}
      - write: SLPOUT
      - {check: RDDSDR, expect: {REGISTER_LOADING: 1, FUNCTIONALITY: 1}}

  enter_partial_mode:
    doc: Shows only the rows from first to last.
    source: section 8.2.25
    params:
      first: {bits: 16, doc: The first row shown.}
      last: {bits: 16, doc: The last row shown.}
    steps:
      - {write: PTLAR, with: {SR: $first, ER: $last}}
      - write: PTLON

  exit_partial_mode:
    doc: Shows every row again. To avoid tearing, turn the display off first and redraw before turning it on.
    source: section 8.2.25
    steps:
      - write: NORON

  enter_scrolling:
    doc: Sets the three areas, which must add up to 320, and scrolls. VSCRSADD then scrolls on.
    source: section 8.2.26
    params:
      top: {bits: 16, doc: Lines in the fixed area at the top.}
      height: {bits: 16, doc: Lines in the scrolling area.}
      bottom: {bits: 16, doc: Lines in the fixed area at the bottom.}
      start: {bits: 16, doc: The line of memory shown first in the scrolling area.}
    steps:
      - {write: NORON, doc: Partial mode would ignore VSCRSADD.}
      - {write: VSCRDEF, with: {TFA: $top, VSA: $height, BFA: $bottom}}
      - {write: VSCRSADD, with: {VSP: $start}}

  exit_scrolling:
    doc: Shows the memory unscrolled. To avoid tearing, turn the display off first and redraw before turning it on.
    source: section 8.2.26
    steps:
      - write: NORON

  nvm_program_id1:
    doc: Burns ID1 for good. Fails without burning if its three burns are used up.
    source: section 17
    params:
      data: {bits: 8, doc: The code to store.}
    steps:
      - reset: hardware
      - write: SLPOUT
      - wait: 100 ms
      - {check: RDNVM, reject: {ID1_CNT: Full}}
      - wait: 10 ms
      - {write: NVMWR, with: {PGM_ADR: Id1, PGM_DATA: $data}}
      - {write: NVMPKEY, with: {KEY: 55AA66h}}
      - {reset: hardware, doc: Load the new value.}

  nvm_program_id2:
    doc: Burns ID2 for good. Fails without burning if its three burns are used up.
    source: section 17
    params:
      data: {bits: 8, doc: The code to store.}
    steps:
      - reset: hardware
      - write: SLPOUT
      - wait: 100 ms
      - {check: RDNVM, reject: {ID2_CNT: Full}}
      - wait: 10 ms
      - {write: NVMWR, with: {PGM_ADR: Id2, PGM_DATA: $data}}
      - {write: NVMPKEY, with: {KEY: 55AA66h}}
      - {reset: hardware, doc: Load the new value.}

  nvm_program_id3:
    doc: Burns ID3 for good. Fails without burning if its three burns are used up.
    source: section 17
    params:
      data: {bits: 8, doc: The code to store.}
    steps:
      - reset: hardware
      - write: SLPOUT
      - wait: 100 ms
      - {check: RDNVM, reject: {ID3_CNT: Full}}
      - wait: 10 ms
      - {write: NVMWR, with: {PGM_ADR: Id3, PGM_DATA: $data}}
      - {write: NVMPKEY, with: {KEY: 55AA66h}}
      - {reset: hardware, doc: Load the new value.}

  nvm_program_vmf:
    doc: Burns the VCOM offset for good. Fails without burning if its three burns are used up.
    source: section 17
    params:
      data: {bits: 7, doc: The code to store.}
    steps:
      - reset: hardware
      - write: SLPOUT
      - wait: 100 ms
      - {check: RDNVM, reject: {VMF_CNT: Full}}
      - wait: 10 ms
      - {write: NVMWR, with: {PGM_ADR: Vmf, PGM_DATA: $data}}
      - {write: NVMPKEY, with: {KEY: 55AA66h}}
      - {reset: hardware, doc: Load the new value.}

  health_check:
    doc: >-
      Fails unless the booster runs, the chip is awake and the display is on, as after a discharge that reset it. It
      changes nothing, so it can be run at any time.
    source: section 8.2.5
    steps:
      - {check: RDDPM, expect: {BOOSTER: 1, AWAKE: 1, DISPLAY_ON: 1}}
