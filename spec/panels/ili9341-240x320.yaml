# An example made from the datasheet's own flows and reset values. It has not run on a real panel, whose vendor may
# give better values for the supplies, VCOM and gamma.
format: 1
panel: ili9341-240x320
doc: The usual SPI module, upright in RGB565. Its glass is BGR, mirrored and not inverted.
source: section 12; the glass as in Adafruit_ILI9341, TFT_eSPI and ESPHome
chip: ili9341
size: 240x320
bus: spi4
glass: {order: bgr, mirrored: true}
init:
  - run: power_on
  - {write: COLMOD, with: {DPI: Bits16, DBI: Bits16}}
  - {write: MADCTL, with: {MX: 1, BGR: Bgr}}
  - write: INVOFF
  - run: exit_sleep
exit:
  - run: power_off
