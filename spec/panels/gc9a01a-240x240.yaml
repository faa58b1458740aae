# An example made from the datasheet's own flows and reset values. It has not run on a real panel.
format: 1
panel: gc9a01a-240x240
doc: >-
  The round 1.28-inch module, in RGB565. A real module also needs its vendor's undocumented registers, which this init
  lacks: add them as raw writes after the two keys. The glass is mirrored, which MX undoes here, so leave SS at 0 even
  where the vendor's code sets it in B6h.
source: section 5.10.2; Adafruit's GC9A01A library and TFT_eSPI
chip: gc9a01a
size: 240x240
bus: spi4
glass: {order: bgr, inverted: true, mirrored: true}
init:
  - run: power_on
  - write: INTER_REGISTER_ENABLE1
  - write: INTER_REGISTER_ENABLE2
  - {write: COLMOD, with: {DPI: Bits16, DBI: Bits16}}
  - {write: MADCTL, with: {MX: 1, BGR: Bgr}}
  - write: INVON
  - run: exit_sleep
exit:
  - run: power_off
