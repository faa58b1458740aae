# A model's transcription of the datasheet. It has not been run on a real panel.
format: 1
chip: ili9881c
aliases: [ili9881c-0d]
doc: A MIPI DSI driver for TFT panels of up to 800 x 1280 pixels, with its registers on eleven pages.
vendor: Ilitek
datasheet: ILI9881C-0D, V102 (2017-03-16)
base: mipi-dcs
include:
  - ili9881c/page0.yaml
  - ili9881c/page1.yaml
  - ili9881c/page1-gamma.yaml
  - ili9881c/gamma-levels.yaml
  - ili9881c/page1-nvm.yaml
  - ili9881c/page2.yaml
  - ili9881c/page3.yaml
  - ili9881c/page4.yaml
  - ili9881c/page4-temperature.yaml
  - ili9881c/digital-gamma.yaml
  - ili9881c/values.yaml
  - ili9881c/meanings.yaml
  - ili9881c/limits.yaml
  - ili9881c/sequences.yaml
  - ili9881c/nvm.yaml

page_select: {command: PAGE_SELECT, after_reset: 0}
commands:
  PAGE_SELECT:
    address: FFh
    title: Page select
    doc: Chooses the page that every other address refers to. It works from any page; the first two bytes are a key.
    source: section 5.3.49
    layout:
      - 10011000
      - 10000001
      - PAGE[7:0]
    reset: [98h, 81h, 00h]
    fields:
      PAGE: {doc: The page., range: 0..10}
    errata:
      - readings:
          - Each page's copy of this command gives that page's own number as the value after a reset.
          - The command flow returns to page 0 after either kind of reset (section 5.1).
        choice: Page 0.
        reason: Only one page can be current.

states:
  awake: {doc: The chip has left sleep., reset: 0}
  display_on: {doc: The panel shows the image rather than a blank., reset: 0}
  idle: {doc: The panel shows the stored two-colour picture., reset: 0}
  all_pixels_off: {doc: The panel is forced to black., reset: 0}
  all_pixels_on: {doc: The panel is forced to white., reset: 0}
  tearing_on: {doc: The TE pin is pulsing., reset: 0}

errata:
  - readings:
      - The power-on charts want 10 ms between a reset and the first command (section 12.1.1).
      - The reset timing wants 5 ms (section 18.4.10).
    choice: 10 ms.
    reason: It satisfies both.
  - readings:
      - Video needs at least 385 Mbps on each lane (section 18.4.9).
      - Four lanes of 16-bit pixels may run at 366 Mbps at most (section 18.4.2).
    choice: The ceilings are errors. The floor is a warning, and is left out for four lanes of 16-bit pixels.
    reason: Together the two would forbid a mode that the datasheet offers.
  - readings:
      - The internal clock TOP_CLK has a period of 62.5 ns (section 5.4.12).
      - It has a period of 32 ns (section 5.7.6).
    choice: 62.5 ns for source timing on page 1, and 32 ns for touch synchronisation on page 4.
    reason: Each figure is printed beside the registers that it is used for.
  - readings:
      - The top codes give 5.604 V for VREG1, -5.664 V for VREG2, -4.008 V for VCOM, 18.06 V for VGH, -18.15 V for VGL.
      - The ratings end at 5.6 V, -5.6 V, -4 V, 18 V and -18 V (section 18.2).
    choice: The codes are legal, and draw a warning.
    reason: The register tables list them as settings, not as reserved.
  - readings:
      - Code 03h gives 7.98 V for VGH and -6.99 V for VGL and VGLO1.
      - The ratings start at 8 V and -7 V (section 18.2).
    choice: The code is legal. It draws a warning in VGH_CLAMP and VGL_CLAMP, but not in VGL_REGULATOR.
    reason: The register tables list it as a setting, and VGLO1 resets to it.

unknowns:
  - Page 3, where panel makers set the timing and pin map of the gate driver, is not described at all.
  - Working init code also writes page 4 addresses that are not described, such as 33h, 38h, 39h, 3Bh and 6Ch.
  - Reset values are those of a blank part. A module's OTP can change most of them on pages 1, 2 and 4.
  - SLPOUT reloads the factory values, but which registers that overwrites is not said.
  - OTP addresses are given only for the IDs, VCOM, the gamma references and the analogue gamma curves.
  - Whether the OTP burns on the key or on the data, and how long it takes. The spec has it burn on the key's last byte.
  - Which byte of a VCOM level or a gamma curve advances its burn mark. For VCOM the spec takes the low byte.
  - Which way the analogue gamma codes count, which the formulas infer, and the scale of the digital gamma entries.
  - The temperatures that the thresholds stand for, and the scales of their debounce and hysteresis.
  - The scales of CN_LV, SRE_OFFS, SRE_SC_GAIN_ADJ and the saturation and contrast weights, and what STB_EN does.
  - How the checksums of RDFCS and RDCCS are worked out.
  - The steps for entering and leaving idle mode, and the backlight PWM equation, are pictures that the text lacks.
