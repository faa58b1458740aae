# A model's transcription of the datasheet. It has not been run on a real panel.
format: 1
chip: jd9365d
doc: A MIPI DSI video-mode driver for TFT panels of up to 800 x 1280 pixels, without frame memory.
vendor: Jadard
datasheet: JD9365D Data Sheet, version 1.03, 2018-04-30
base: mipi-dcs
include:
  - jd9365d/page0.yaml
  - jd9365d/video.yaml
  - jd9365d/sequences.yaml

page_select: {command: PAGE_SELECT, after_reset: 0}
commands:
  PAGE_SELECT:
    address: E0h
    in_datasheet: false
    title: Page select
    doc: Switches the page that other addresses refer to, from any page. Return to page 0 before SLPOUT.
    source: working drivers
    layout: PAGE[7:0]
    fields:
      PAGE: The page. 0 has the standard commands, and drivers use 1 to 4 for panel settings.

pages:
  Page1:
    number: 1
    doc: Not in the datasheet. Vendors' comments put VCOM, gamma, scan direction, resolution and the pumps here.
  Page2:
    number: 2
    doc: Not in the datasheet. Vendors' comments put the map and timing of the gate signals here.
  Page3:
    number: 3
    doc: Not in the datasheet. Working drivers write to it.
  Page4:
    number: 4
    doc: Not in the datasheet. Working drivers write to it.

locks:
  password:
    doc: Drivers send it once, before the panel settings. No documented command needs it.
    source: working drivers
    unlock:
      - {write: PASSWORD_1, data: [93h]}
      - {write: PASSWORD_2, data: [65h]}
      - {write: PASSWORD_3, data: [F8h]}

interfaces:
  dsi:
    doc: DSI 1.1 over D-PHY 1.00, on virtual channel 0. Hold the lanes in LP-11 for over 500 us after power-up.
    source: sections 6, 7.1.1, 7.1.6.1 and 7.1.13.1
    lanes: [1, 2, 3, 4]
    generic: true
    lane_setting:
      - {when: DSI_INIT0.LANES == 0, lanes: 1}
      - {when: DSI_INIT0.LANES == 1, lanes: 2}
      - {when: DSI_INIT0.LANES == 2, lanes: 3}
      - {when: DSI_INIT0.LANES == 3, lanes: 4}

reset: {pulse: 10 us, hold: 100 us, wait: 5 ms, source: section 11.3.1}
waits:
  - {after: reset, before: SLPOUT, wait: 120 ms, source: section 11.3.1}
  - {after: SLPOUT, before: reset, wait: 120 ms, source: section 11.3.1}
  - after: SWRESET
    before: SLPOUT
    wait: 120 ms
    doc: Given for a reset sent in sleep, the only state in which one is allowed.
    source: section 10.2.2
  - {after: SLPOUT, before: SLPIN, wait: 120 ms, when: not awake, source: section 10.2.15}
  - {after: SLPIN, before: SLPOUT, wait: 120 ms, when: awake, source: section 10.2.16}
  - {after: SLPOUT, before: RDDSDR, wait: 120 ms, when: not awake, source: section 9.4.2}
  - {after: any, before: RDFCS, wait: 150 ms, source: section 10.2.45}
  - {after: any, before: RDCCS, wait: 300 ms, source: section 10.2.46}

formulas:
  gamma_tap:
    doc: >-
      Where a gamma tap sits between VGSP (0) and VGMP (1), or between VGSN and VGMN. The 19 taps are grey levels 0, 4,
      8, 12, 20, 28, 44, 64, 96, 128, 159, 191, 211, 227, 235, 243, 247, 251 and 255, and each has a code of 0 to 127.
      The top of a tap's range is 128 for taps 0 to 3, 144 for 4 and 5, 172 for 6 and 7, 224 for 8, 244 for 9, 264
      for 10, 316 for 11 and 12, 344 for 13 and 14, and 360 for 15 to 18.
    source: sections 8.2 and 8.2.1
    inputs: {top: 360, code: 127}
    value: (top - 128 + code) / 360
    unit: x

errata:
  - readings:
      - The chip has DSI command mode as well as video mode (section 7.1.1).
      - The IM pins offer video mode alone (section 6), and there is no frame memory (section title page).
    choice: Video mode alone.
    reason: Command mode needs a frame memory.
  - readings:
      - Power-off waits 100 ms after SLPIN (section 9.5.3).
      - Entering sleep takes 120 ms (section 10.2.15).
    choice: 120 ms.
    reason: The longer wait satisfies both.
  - readings:
      - The horizontal table for 750 columns has 720 active and a typical clock of 61.81 MHz (section 11.3.3).
      - Its heading and its lowest and highest clocks are for 750 columns (section 11.3.3).
    choice: 750 columns, which makes the typical clock 63.39 MHz.
    reason: The table's own formula gives both limits only with 750.
  - readings:
      - The gamma voltage tables print codes 10 to 16 one step too high (section 8.2.1).
      - Each code adds one unit of resistance (section 8.2.1).
    choice: One step per code.
    reason: The other rows of the voltage tables fit it.
  - readings:
      - VCOM spans 0 to -4 V (sections 3.4 and 4.3).
      - VCOM spans 0 to -2 V (section 6).
    choice: 0 to -4 V.
    reason: It is stated twice. No documented register depends on it.
  - readings:
      - 05h, 06h to 08h, 0Ah, 0Bh and 52h are RDNUMPE, RDRED, RDGREEN, RDBLUE, RDDPM, RDDMADCTL and RDDISBV.
      - >-
        They are also spelt RDDNUMPE, REDRD, REDGREEN, REDBLUE, RDDPDM, RDDMATCDL and RDISBV (sections 10.1.1 to
        10.2.10).
    choice: The first spellings.
    reason: Each is used in at least two places.

unknowns:
  - Every manufacturer register. Gamma, VCOM, the supply rails, TE_Delay and DSI_INIT0 are named without an address.
  - The page select, password and lane setting come from working drivers. Their reset values are not known.
  - What the password guards, and whether anything short of a reset closes it.
  - How to program the OTP memory. Gamma takes 3 writes, digital gamma 1, VCOM 5 and the IDs 4, with 7.5 V on VPP.
  - The reset values of RDDST, TEON and RDABCSDR, and what the two bits of RDABCSDR mean.
  - How to enter partial mode, which RDDST and RDDPM report but no listed command starts.
  - The highest bit rate of a DSI lane.
  - Video timing for a width of 600. The limits here are those that the other five widths share.
  - The order of the power-on and power-off steps, which is drawn in figures. It is inferred from the intervals' names.
