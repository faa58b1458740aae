# An example made from the datasheet's own flows and reset values. It has not run on a real panel, whose vendor may
# give better values for the contrast and the drive.
format: 1
panel: ssd1306-128x32
doc: >-
  The 0.91-inch module, with the charge pump. Its init leaves the reset pin alone, since few I2C modules bring it out, so it
  writes the geometry, addressing and display mode. It does not write the contrast, clock, drive, fade or zoom.
source: section 8.9.2; DisplaySize128x32 in the ssd1306 crate
chip: ssd1306
size: 128x32
bus: i2c
glass: {mirrored: true, flipped: true}
init:
  - write: DISPLAY_OFF
  - write: DEACTIVATE_SCROLL
  - {write: MULTIPLEX_RATIO, with: {MUX: 32 rows}}
  - {write: DISPLAY_OFFSET, with: {OFFSET: 0}}
  - {write: START_LINE, index: 0}
  - {write: COM_PINS, with: {COM_ORDER: Sequential}}
  - write: SEGMENT_REMAP
  - write: COM_SCAN_REMAP
  - write: NORMAL_DISPLAY
  - write: ENTIRE_DISPLAY_RESUME
  - {write: ADDRESSING_MODE, with: {MODE: Horizontal}}
  - run: exit_sleep
exit:
  - run: power_off
