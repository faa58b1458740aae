# An example made from the datasheet's own flows and reset values. It has not run on a real panel, whose vendor may
# also give values for the supplies, VCOM and gamma.
format: 1
panel: st7789v-240x320
doc: The 2.0-inch module, on SPI in RGB565. Its glass shows the whole memory and needs inversion, which some others of this size do not.
source: section 8.16; the glass as in Adafruit_ST7789
chip: st7789v
size: 240x320
bus: spi4
glass: {inverted: true}
init:
  - run: power_on
  - {write: COLMOD, with: {DPI: Bits16, DBI: Bits16}}
  - {write: MADCTL, with: {RGB: Rgb}}
  - write: INVON
  - run: exit_sleep
exit:
  - run: power_off
