# The flows that the datasheet documents. It has no init code: that depends on the glass.
sequences:
  power_on:
    doc: >-
      Run once VDDI and VDDA are up; they may rise in either order. It leaves the chip asleep, so follow it with the
      panel's settings and exit_sleep.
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
  hardware_reset:
    doc: Resets every register and reloads the OTP's values. If the chip was awake, the panel takes 120 ms to blank.
    source: section 7.5.5
    steps:
      - reset: hardware
  software_reset:
    doc: Resets the chip without the pin. In DSI video mode, send the shutdown packet first.
    source: section 12.2.2
    steps:
      - write: SWRESET
  enter_sleep:
    doc: Blanks the panel and stops the booster. Keep the video running for two more frames.
    source: section 12.2.14
    steps:
      - write: DISPOFF
      - write: SLPIN
      - {wait: 120 ms, doc: The chip takes this long to fall asleep.}
  exit_sleep:
    doc: Starts the booster and shows the image.
    source: section 12.2.15
    steps:
      - write: SLPOUT
      - {wait: 120 ms, doc: The time allowed for waking.}
      - write: DISPON
  enter_partial_mode:
    doc: Shows only a band of lines.
    source: sections 12.2.16 and 12.3.2.10
    params:
      first: {bits: 10, doc: The first line shown.}
      last: {bits: 10, doc: The last line shown.}
    steps:
      - {write: PARCTRL, with: {PTSA: $first, PTEA: $last}}
      - page: 0
      - write: PTLON
  exit_partial_mode:
    doc: Shows the whole image again.
    source: section 12.2.17
    steps:
      - write: NORON
  exit_deep_standby:
    doc: Leaves deep standby, which only the reset pin can do. Then send the panel's settings again.
    source: section 10.1
    steps:
      - reset: hardware
  self_test:
    doc: Resets and wakes the chip, and fails unless its factory values loaded and its supplies and timing are sound.
    source: section 10.3
    steps:
      - reset: hardware
      - write: SLPOUT
      - {wait: 120 ms, doc: The time allowed for waking.}
      - {check: RDDSDR, expect: {RLD: 1, FUND: 1}}
  health_check:
    doc: >-
      Fails unless the booster runs, the chip is awake and the display is on, as after a discharge that reset it. It
      changes nothing, so it can be run at any time.
    source: section 12.2.8
    steps:
      - {check: RDDPM, expect: {BSTON: 1, SLPOUT: 1, DISON: 1}}
