# An example made from the datasheet's own flows. It has not run on a real panel, which also needs its vendor's
# values for the supplies, VCOM, gamma and gate timing.
# The chip has no known reset values, so each write gives every field.
format: 1
panel: ili9221-176x220
doc: Frame memory written over SPI, in RGB565. A real panel also needs its vendor's values.
source: section 9
chip: ili9221
size: 176x220
bus: spi_start_byte
init:
  - run: power_on
  - run: start_oscillator
  - write: DRIVER_OUTPUT_CONTROL
    with: {VSPL: 0, HSPL: 0, DPL: 0, EPL: 0, SM: 0, GS: 0, SS: 0, NL: 220 lines}
  - write: ENTRY_MODE
    with: {TRI: 0, DFM: 0, BGR: Rgb, I_D: RightDown, AM: Horizontal, LG: Replace}
  - {write: DISPLAY_CONTROL_2, with: {FP: 8, BP: 8}}
  - {write: INTERFACE_CONTROL, with: {RM: 0, DM: 0, RIM: 0}}
  - {write: VERTICAL_SCROLL_CONTROL, with: {VL: 0}}
  - {write: FIRST_SCREEN_POSITION, with: {SS1: 0, SE1: 219}}
  - {write: HORIZONTAL_WINDOW, with: {HSA: 0, HEA: 175}}
  - {write: VERTICAL_WINDOW, with: {VSA: 0, VEA: 219}}
  - write: DISPLAY_CONTROL_1
    with: {PT: Level63, VLE2: 0, VLE1: 1, SPT: 0, GON: 1, DTE: 1, CL: 0, REV: 0, D: On}
exit:
  - write: DISPLAY_CONTROL_1
    with: {PT: Level63, VLE2: 0, VLE1: 0, SPT: 0, GON: 0, DTE: 0, CL: 0, REV: 0, D: Off}
