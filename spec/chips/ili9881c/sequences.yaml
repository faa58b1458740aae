sequences:
  power_on:
    doc: >-
      Run once the supplies are up, VDDI first and VSN last, with the DSI lanes in LP-11. It leaves the chip asleep;
      send the panel's settings, then run exit_sleep.
    source: section 12.1
    steps:
      - {wait: 5 ms, doc: The supplies settle before RESX rises.}
      - reset: hardware
  power_off:
    doc: Brings the chip to rest. Then stop the DSI link, pull RESX low and remove the supplies in reverse order.
    source: section 12.1
    steps:
      - run: enter_sleep
  hardware_reset:
    doc: Resets the chip with its pin. If it was awake, the panel takes up to 120 ms to blank.
    source: section 18.4.10
    steps:
      - reset: hardware
  software_reset:
    doc: Resets the chip with a command.
    source: section 5.3.2
    steps:
      - write: SWRESET
  enter_sleep:
    doc: Blanks the panel and stops the pumps.
    source: section 5.3.11
    steps:
      - write: DISPOFF
      - write: SLPIN
      - {wait: 120 ms, doc: The chip takes this long to fall asleep.}
  exit_sleep:
    doc: Starts the pumps and shows the image.
    source: section 5.3.12
    steps:
      - write: SLPOUT
      - {wait: 120 ms, doc: The chip takes this long to wake.}
      - write: DISPON
  enter_test_pictures:
    doc: Cycles through all eight built-in pictures in place of the host's video. Run it after exit_sleep.
    source: section 5.7.7
    steps:
      - {write: BIST_PATTERNS, with: {FRM_PT: FFh}}
      - {write: BIST_CONTROL, with: {FRM_EN: 1}}
  exit_test_pictures:
    doc: Goes back to the host's video.
    source: section 5.7.7
    steps:
      - {write: BIST_CONTROL, with: {FRM_EN: 0}}
  self_test:
    doc: Resets and wakes the chip, and fails unless its factory values loaded and its supplies and timing are sound.
    source: section 11.1
    steps:
      - reset: hardware
      - write: SLPOUT
      - {check: RDDSDR, expect: {REGISTER_LOADING: 1, FUNCTIONALITY: 1}}
  health_check:
    doc: >-
      Fails unless the booster runs, the chip is awake and the display is on, as after a discharge that reset it. It
      changes nothing, so it can be run at any time.
    source: section 5.3.5
    steps:
      - {check: RDDPM, expect: {BOOSTER: 1, AWAKE: 1, DISPLAY_ON: 1}}
