# The documented flows. The waits that the chip demands between commands are put in for you.
sequences:
  hardware_reset:
    doc: Pulses the reset pin. The chip comes back asleep.
    source: section 11.3.1
    steps:
      - reset: hardware
  software_reset:
    doc: Enters sleep, as the chip asks, and resets it by command. MADCTL and COLMOD are kept.
    source: section 10.2.2
    steps:
      - run: enter_sleep
      - write: SWRESET
  unlock:
    doc: Sends the password that opens every manufacturer register.
    source: user guide, section 2.4.2
    steps:
      - {write: PASSWORD_1, data: [93h]}
      - {write: PASSWORD_2, data: [65h]}
      - {write: PASSWORD_3, data: [F8h]}
  power_on:
    doc: >-
      Run this once the supplies are up. It leaves the chip asleep, with the settings in its OTP memory. If your panel
      needs others, run unlock and send them. Then run exit_sleep.
    source: section 9.5.2
    steps:
      - {wait: 5 ms, doc: Let the supplies settle.}
      - reset: hardware
  power_off:
    doc: >-
      Shuts the panel down. Afterwards stop the video, pull the reset pin low and remove the supplies. To power off
      while awake instead, pull the reset pin low and keep the supplies up for another 120 ms.
    source: section 9.5.3
    steps:
      - wait: 1 ms
      - write: DISPOFF
      - wait: 50 ms
      - run: enter_sleep
  enter_sleep:
    doc: Enters sleep and waits until the chip is there. Keep the video running for the first two frames.
    source: section 10.2.15
    steps:
      - write: SLPIN
      - wait: 120 ms
  exit_sleep:
    doc: Leaves sleep, waits until the chip is fully awake and shows the picture.
    source: section 10.2.16
    steps:
      - write: SLPOUT
      - wait: 120 ms
      - write: DISPON
  self_test:
    doc: Resets and wakes the chip, and fails unless both of its checks pass.
    source: section 9.4
    steps:
      - {reset: hardware, doc: "A pass toggles its bit, so start from 0."}
      - write: SLPOUT
      - wait: 120 ms
      - {check: RDDSDR, expect: {REGISTER_LOADING: 1, FUNCTIONALITY: 1}}
