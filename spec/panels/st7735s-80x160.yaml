# An example made from the datasheet's own flows and reset values. It has not run on a real panel, whose vendor may
# give better values for the supplies, VCOM and gamma.
format: 1
panel: st7735s-80x160
doc: >-
  The 0.96-inch module whose glass needs inversion, in RGB565. Another of this size starts at column 24 and row 0, and
  is not inverted.
source: section 9.13; INITR_GREENTAB160x80 in TFT_eSPI and INITR_MINI160x80_PLUGIN in Adafruit's ST7735 library
chip: st7735s
size: 80x160
bus: spi4
glass: {offset: {columns: 26, rows: 1}, order: bgr, inverted: true}
init:
  - run: power_on
  - {write: COLMOD, with: {IFPF: Bits16}}
  - {write: MADCTL, with: {RGB: Bgr}}
  - write: INVON
  - {write: CASET, with: {XS: 26, XE: 105}}
  - {write: RASET, with: {YS: 1, YE: 160}}
  - run: exit_sleep
exit:
  - run: power_off
