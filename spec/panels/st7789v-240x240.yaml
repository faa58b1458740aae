# An example made from the datasheet's own flows and reset values. It has not run on a real panel, whose vendor may
# also give values for the supplies, VCOM and gamma.
format: 1
panel: st7789v-240x240
doc: The 1.3- and 1.54-inch modules, on SPI in RGB565. The glass shows the memory's first 240 rows and needs inversion.
source: section 8.16; the glass as in Adafruit_ST7789 and TFT_eSPI
chip: st7789v
size: 240x240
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
