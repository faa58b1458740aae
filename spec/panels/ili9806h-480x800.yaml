# An example made from the datasheet's own flows. It has not run on a real panel, which also needs its vendor's
# values for the supplies, VCOM, gamma and gate timing.
format: 1
panel: ili9806h-480x800
doc: Frame memory written over a parallel bus, in RGB565. A real panel also needs its vendor's values.
source: section 9
chip: ili9806h
size: 480x800
bus: i8080
supplies: {vci: 2.8 V}
init:
  - run: power_on
  - {write: RSO, with: {RSO: Lines800}}
  - {write: COLMOD, with: {DPI: Bits16, DBI: Bits16}}
  - {write: INTERFACE_SETTING, with: {EPF: HighBits}, doc: Its reset value is disabled for 16-bit pixels.}
  - {write: PASET, with: {SP: 0, EP: 799}}
  - write: SLPOUT
  - {wait: 120 ms, doc: The supplies rise before the picture shows.}
  - write: DISPON
  - {write: WRDISBV, with: {DBV: FFh}, doc: For a module whose backlight follows the chip's PWM pin.}
  - {write: WRCTRLD, with: {BCTRL: 1, BL: 1}}
exit:
  - run: power_off
