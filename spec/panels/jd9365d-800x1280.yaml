# An example made from the datasheet's own flows. It has not run on a real panel, which also needs its vendor's
# values for the supplies, VCOM, gamma and gate timing.
format: 1
panel: jd9365d-800x1280
doc: The datasheet's typical video mode, on four lanes. A real panel also needs its vendor's values.
source: section 11.3.3
chip: jd9365d
size: 800x1280
bus: dsi
lanes: 4
bpp: 24
video:
  hz: 60
  horizontal: {sync: 18, back_porch: 18, front_porch: 18}
  vertical: {sync: 4, back_porch: 10, front_porch: 20}
init:
  - run: power_on
  - run: unlock
  - {write: DSI_INIT0, with: {LANES: Four}}
  - run: exit_sleep
  - {write: WRDISBV, with: {DBV: FFh}, doc: For a module whose backlight follows the chip's PWM pin.}
  - {write: WRCTRLD, with: {BCTRL: 1, BL: 1}}
exit:
  - run: power_off
