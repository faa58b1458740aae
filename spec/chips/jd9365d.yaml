# A model's transcription of the datasheet and the user guide. It has not been run on a real panel.
format: 1
chip: jd9365d
doc: >-
  A MIPI DSI video-mode driver for TFT panels of up to 800 x 1280 pixels, without frame memory. It ignores its
  manufacturer registers until it has the password, so run unlock before you use them. Those of pages 0 and 1 come from
  the user guide, which does not cover the JD9365DA-H3; a code that the guide forbids is therefore only a warning.
vendor: Jadard
datasheet: JD9365D Data Sheet, version 1.03, 2018-04-30; JD9365D User Guide, version 0.01, 2017-12-21
base: mipi-dcs
include:
  - jd9365d/page0.yaml
  - jd9365d/page0-manufacturer.yaml
  - jd9365d/every-page.yaml
  - jd9365d/page1-voltages.yaml
  - jd9365d/page1-converters.yaml
  - jd9365d/page1-panel.yaml
  - jd9365d/page1-gamma.yaml
  - jd9365d/page1-signals.yaml
  - jd9365d/otp.yaml
  - jd9365d/video.yaml
  - jd9365d/sequences.yaml

page_select: {command: PAGE_SELECT, after_reset: 0}
commands:
  PAGE_SELECT:
    address: E0h
    title: Page select
    doc: Switches the page that other addresses refer to, from any page. Return to page 0 before SLPOUT.
    source: user guide, section 2.4.1
    layout: PAGE[7:0]
    fields:
      PAGE: The page, from 0 to 7; the chip ignores the top five bits. Page 0 has the standard commands.

pages:
  Page1:
    number: 1
    doc: VCOM, the supplies, gamma, the scan direction and the resolution. Each register is one byte. Run unlock first.
    source: user guide, section 2.3
  Page2:
    number: 2
    doc: The map and timing of the gate signals. The user guide names its fields in the OTP table, but describes none.
    source: user guide, section 3.1
  Page3:
    number: 3
    doc: Not described. Working drivers write to it.
  Page4:
    number: 4
    doc: Not described. Working drivers write to it.
  Page5:
    number: 5
    count: 3
    doc: Not described. The page number has three bits, so pages 5 to 7 can be selected.
    source: user guide, section 2.4.1

locks:
  password:
    doc: >-
      Opens every manufacturer register. 5Ah, A5h, FFh opens only pages 0 to 3. 09h, B1h, 7Fh shuts out even the
      standard commands, until 69h, 96h, 55h. Anything else leaves only the standard commands. No register names this
      lock, since there are two keys and a table's driver often sends one for it; run unlock yourself.
    source: user guide, section 2.4.2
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
      # 10h and 11h are left unjudged: see the errata of DSI_INIT0.
      - {when: DSI_INIT0.LANES % 4 == 0 and DSI_INIT0.LANES != 10h, lanes: 1}
      - {when: DSI_INIT0.LANES % 4 == 1 and DSI_INIT0.LANES != 11h, lanes: 2}
      - {when: DSI_INIT0.LANES % 4 == 2, lanes: 3}
      - {when: DSI_INIT0.LANES % 4 == 3, lanes: 4}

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
    reason: It is stated twice, and the codes of VCOM_S reach -4 V (user guide, section 2.6.1).
  - readings:
      - 05h, 06h to 08h, 0Ah, 0Bh and 52h are RDNUMPE, RDRED, RDGREEN, RDBLUE, RDDPM, RDDMADCTL and RDDISBV.
      - >-
        They are also spelt RDDNUMPE, REDRD, REDGREEN, REDBLUE, RDDPDM, RDDMATCDL and RDISBV (sections 10.1.1 to
        10.2.10).
    choice: The first spellings.
    reason: Each is used in at least two places.

unknowns:
  - The registers of pages 2 and up, and BEh on page 0. The OTP table names some of their fields, without meanings.
  - What 06h to 09h and 93h to A5h on page 1 do. The user guide only lists them.
  - Whether the JD9365DA-H3 has the same ranges and reset values as the user guide gives.
  - Which kinds of reset restore the manufacturer registers and close the password. This spec takes all to do so.
  - How the bits of SETPANEL combine with those of MADCTL, and which of them chooses between VCOM_S and VCOM_R_S.
  - The voltages of VDDD, the unit of TP_HS_ON and TP_HS_OFF, and the reset value of SELF_DIAG.
  - Where the digital gamma, which takes one burn, lies in the OTP memory.
  - POW_EN, on which deep standby depends, and which no register holds.
  - The reset values of RDDST, TEON and RDABCSDR, and what the two bits of RDABCSDR mean.
  - How to enter partial mode, which RDDST and RDDPM report but no listed command starts.
  - The highest bit rate of a DSI lane.
  - Video timing for a width of 600. The limits here are those that the other five widths share.
  - The order of the power-on and power-off steps, which is drawn in figures. It is inferred from the intervals' names.
