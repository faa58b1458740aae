# An example made from the datasheet's own flows and reset values. It has not run on a real panel, whose vendor may
# have better values for the supplies, VCOM and gamma.
format: 1
panel: st7796s-320x480
doc: The usual 3.5-inch and 4-inch SPI modules, in RGB565. Where colours come out as their negative, send INVON instead.
source: section 11.2; size, colour order, mirroring and inversion from TFT_eSPI's ST7796 driver
chip: st7796s
size: 320x480
bus: spi4
glass: {order: bgr, mirrored: true}
init:
  - run: power_on
  - {write: COLMOD, with: {DPI: Bits16, DBI: Bits16}}
  - {write: MADCTL, with: {MX: 1, RGB: Bgr}}
  - write: INVOFF
  - run: exit_sleep
exit:
  - run: power_off
