# An example made from the datasheet's own flows and reset values. It has not run on a real panel, whose vendor may
# give better values for the supplies, VCOM and gamma.
format: 1
panel: st7735s-128x160
doc: >-
  The 1.8-inch module with a green tab, in RGB565. Those with a red or black tab have a memory of the glass's own size
  and no offset in any rotation, and the black one has RGB order.
source: section 9.13; INITR_GREENTAB in Adafruit's ST7735 library and in TFT_eSPI
chip: st7735s
size: 128x160
bus: spi4
glass: {offset: {columns: 2, rows: 1}, order: bgr}
init:
  - run: power_on
  - {write: COLMOD, with: {IFPF: Bits16}}
  - {write: MADCTL, with: {RGB: Bgr}}
  - write: INVOFF
  - {write: CASET, with: {XS: 2, XE: 129}}
  - {write: RASET, with: {YS: 1, YE: 160}}
  - run: exit_sleep
exit:
  - run: power_off
