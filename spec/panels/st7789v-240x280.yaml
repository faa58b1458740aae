# An example made from the datasheet's own flows and reset values. It has not run on a real panel, whose vendor may
# also give values for the supplies, VCOM and gamma.
format: 1
panel: st7789v-240x280
doc: The 1.69-inch module with round corners, on SPI in RGB565. The glass starts at row 20 and needs inversion.
source: section 8.16; the glass as in Adafruit_ST7789, TFT_eSPI and ESPHome
chip: st7789v
size: 240x280
bus: spi4
glass: {offset: {rows: 20}, inverted: true}
init:
  - run: power_on
  - {write: COLMOD, with: {DPI: Bits16, DBI: Bits16}}
  - {write: MADCTL, with: {RGB: Rgb}}
  - write: INVON
  - run: exit_sleep
exit:
  - run: power_off
