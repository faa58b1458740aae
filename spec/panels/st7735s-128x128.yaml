# An example made from the datasheet's own flows and reset values. It has not run on a real panel, whose vendor may
# give better values for the supplies, VCOM and gamma.
format: 1
panel: st7735s-128x128
doc: >-
  The 1.44-inch module, in RGB565. Its memory has 132 rows (GM = 01), not the 162 of the chip's spec, so with MY set
  the glass starts at row 3, not 33.
source: section 9.13; INITR_144GREENTAB in Adafruit's ST7735 library and INITR_GREENTAB3 in TFT_eSPI
chip: st7735s
size: 128x128
bus: spi4
glass: {offset: {columns: 2, rows: 1}, memory: {rows: 132}, order: bgr}
init:
  - run: power_on
  - {write: COLMOD, with: {IFPF: Bits16}}
  - {write: MADCTL, with: {RGB: Bgr}}
  - write: INVOFF
  - {write: CASET, with: {XS: 2, XE: 129}}
  - {write: RASET, with: {YS: 1, YE: 128}}
  - run: exit_sleep
exit:
  - run: power_off
