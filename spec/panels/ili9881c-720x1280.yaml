# An example made from the datasheet's own flows. It has not run on a real panel, which also needs its vendor's
# values for the supplies, VCOM, gamma and gate timing.
format: 1
panel: ili9881c-720x1280
doc: The datasheet's worked example of a video mode, on four lanes. A real panel also needs its vendor's values.
source: section 18.4.9
chip: ili9881c
size: 720x1280
bus: dsi
lanes: 4
bpp: 24
video:
  hz: 60
  horizontal: {sync: 33, back_porch: 100, front_porch: 100}
  vertical: {sync: 2, back_porch: 30, front_porch: 20}
init:
  - run: power_on
  - {write: GATE_NUMBER, with: {NL: 1280 lines}}
  - {write: PAD_CONTROL, with: {RS_SW_EN: true, RS_SW: Width720}}
  - {write: LANE_OVERRIDE, with: {LANSEL_SW_EN: true, LANSEL_SW: 0}}
  - {write: VCOM1, with: {VCM1: -1488 mV}}
  - run: exit_sleep
  - {write: WRDISBV, with: {DBV: FFFh}, doc: For a module whose backlight follows the chip's PWM pin.}
  - {write: WRCTRLD, with: {BCTRL: 1, BL: 1}}
exit:
  - run: power_off
