# The flows that the datasheet documents. It has no init code: that depends on the glass.

pins:
  OTP_PWR: Switches the external 8.25 V supply that programming the NVM needs.

sequences:
  hardware_reset:
    doc: Resets every register and reloads the NVM. The chip is then asleep with the display off.
    source: section 11
    steps:
      - reset: hardware

  software_reset:
    doc: Resets the chip without the pin. MADCTL keeps its value.
    source: section 5.2, command 01h
    steps:
      - write: SWRESET

  power_on:
    doc: >-
      Run this once VDDI and VDDA are up; they may rise in either order, with the data pins held low. Follow it with
      the panel's settings and exit_sleep.
    source: section 9
    steps:
      - reset: hardware

  power_off:
    doc: >-
      Shuts the panel down, after which the supplies may fall in either order. To power off while awake instead, hold
      the reset pin low for 120 ms first.
    source: section 9
    steps:
      - run: enter_sleep
      - {wait: 120 ms, doc: The time allowed for entering sleep.}

  enter_sleep:
    doc: Blanks the display and enters sleep.
    source: section 5.2, command 10h
    steps:
      - write: DISPOFF
      - write: SLPIN

  exit_sleep:
    doc: Leaves sleep and shows the picture.
    source: section 5.2, command 11h
    steps:
      - write: SLPOUT
      - write: DISPON

  enter_deep_standby:
    doc: Enters the state of least power. The registers and the frame memory are lost.
    source: section 14
    steps:
      - write: DISPOFF
      - {write: ETMOD, with: {DSTB: 1}}
      - {wait: 200 ms, doc: The shortest stay.}

  exit_deep_standby:
    doc: >-
      Leaves deep standby through the reset pin. Without that pin, pulse CSX low six times, with each level held for
      over 100 ns, and wait 80 ms. Then send the settings and the picture again.
    source: section 5.3, command B7h; section 14
    steps:
      - reset: hardware
      - wait: 80 ms

  self_test:
    doc: Resets and wakes the chip, and fails unless its factory values loaded and its supplies and timing are sound.
    source: section 8
    steps:
      - {reset: hardware, doc: "A check that passes toggles its bit, so start from 0."}
      - write: SLPOUT
      - {check: RDDSDR, expect: {REGISTER_LOADING: 1, FUNCTIONALITY: 1}}

  health_check:
    doc: >-
      Fails unless the booster runs, the chip is awake and the display is on, as after a discharge that reset it. It
      changes nothing, so it can be run at any time.
    source: section 5.2, command 0Ah
    steps:
      - {check: RDDPM, expect: {BOOSTER: 1, AWAKE: 1, DISPLAY_ON: 1}}

  enter_partial_mode:
    doc: Shows only the rows from first to last, which should both be even.
    source: section 5.2, command 30h
    params:
      first: {bits: 16, doc: The first row shown.}
      last: {bits: 16, doc: The last row shown.}
    steps:
      - {write: PTLAR, with: {SR: $first, ER: $last}}
      - write: PTLON

  exit_partial_mode:
    doc: Shows every row again. To avoid tearing, turn the display off first and redraw before turning it on.
    source: section 5.2, command 30h
    steps:
      - write: NORON

  enter_scrolling:
    doc: Sets the three areas, which must be even and add up to the height, and scrolls. VSCRSADD then scrolls on.
    source: section 5.2, command 33h
    params:
      top: {bits: 16, doc: Lines in the fixed area at the top.}
      height: {bits: 16, doc: Lines in the scrolling area.}
      bottom: {bits: 16, doc: Lines in the fixed area at the bottom.}
      start: {bits: 16, doc: The line of memory shown first in the scrolling area.}
    steps:
      - {write: VSCRDEF, with: {TFA: $top, VSA: $height, BFA: $bottom}}
      - {write: VSCRSADD, with: {VSP: $start}}

  exit_scrolling:
    doc: Shows the memory unscrolled. To avoid tearing, turn the display off first and redraw before turning it on.
    source: section 5.2, command 33h
    steps:
      - write: NORON

  nvm_program:
    doc: Burns one byte for good. First check in RDNVM that its cell has a burn left.
    source: section 12.1
    params:
      address: {bits: 8, doc: "The cell, a code of PGM_ADR."}
      data: {bits: 8, doc: The byte to store.}
    steps:
      - reset: hardware
      - {pin: OTP_PWR, level: high}
      - wait: 10 ms
      - {write: NVMWR, with: {PGM_DATA: $data, PGM_ADR: $address}}
      - {write: NVMPKEY, with: {KEY: 55AA66h}}
      - {pin: OTP_PWR, level: low}
      - {reset: hardware, doc: Load the new value.}

  nvm_program_vcm1:
    doc: Burns VCM1 for good. Fails without burning if its three burns are used up.
    source: section 12.1
    params:
      low: {bits: 8, doc: Bits 7 to 0 of the code.}
      high: {bits: 1, doc: Bit 8 of the code.}
    steps:
      - reset: hardware
      - {check: RDNVM, reject: {VCM1_Mk: Full}}
      - {pin: OTP_PWR, level: high}
      - wait: 10 ms
      - {write: NVMWR, with: {PGM_DATA: $low, PGM_ADR: Vcm1Low}}
      - {write: NVMPKEY, with: {KEY: 55AA66h}}
      - {write: NVMWR, with: {PGM_DATA: $high, PGM_ADR: Vcm1High}}
      - {write: NVMPKEY, with: {KEY: 55AA66h}}
      - {pin: OTP_PWR, level: low}
      - {reset: hardware, doc: Load the new value.}

  nvm_program_vcm2:
    doc: Burns VCM2 for good. Fails without burning if its three burns are used up.
    source: section 12.1
    params:
      low: {bits: 8, doc: Bits 7 to 0 of the code.}
      high: {bits: 1, doc: Bit 8 of the code.}
    steps:
      - reset: hardware
      - {check: RDNVM, reject: {VCM2_Mk: Full}}
      - {pin: OTP_PWR, level: high}
      - wait: 10 ms
      - {write: NVMWR, with: {PGM_DATA: $low, PGM_ADR: Vcm2Low}}
      - {write: NVMPKEY, with: {KEY: 55AA66h}}
      - {write: NVMWR, with: {PGM_DATA: $high, PGM_ADR: Vcm2High}}
      - {write: NVMPKEY, with: {KEY: 55AA66h}}
      - {pin: OTP_PWR, level: low}
      - {reset: hardware, doc: Load the new value.}
