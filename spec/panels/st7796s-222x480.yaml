# An example made from the datasheet's own flows and reset values. It has not run on a real panel, whose vendor may
# have better values for the supplies, VCOM and gamma.
format: 1
panel: st7796s-222x480
doc: The narrow module of LilyGO's T-Display S3 Pro and T-PicoPro, in RGB565. It shows columns 49 to 270.
source: >-
  section 11.2; size, offset, colour order, mirroring and inversion from TFT_eSPI's ST7796 driver and its setups for
  those two boards
chip: st7796s
size: 222x480
bus: spi4
glass: {offset: {columns: 49}, order: bgr, inverted: true, mirrored: true}
init:
  - run: power_on
  - {write: COLMOD, with: {DPI: Bits16, DBI: Bits16}}
  - {write: MADCTL, with: {MX: 1, RGB: Bgr}}
  - write: INVON
  - {write: CASET, with: {XS: 49, XE: 270}}
  - run: exit_sleep
exit:
  - run: power_off
