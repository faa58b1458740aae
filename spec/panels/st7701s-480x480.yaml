# An example made from the datasheet's own flows. It has not run on a real panel.
format: 1
panel: st7701s-480x480
doc: >-
  The usual square or round module, with 18-bit RGB video and commands over 9-bit SPI. Real glass also needs its
  vendor's gate timing, which the datasheet leaves out, and its values for gamma and the supplies.
source: sections 8.6 and 9; video timing, pixel wiring and inversion from ESPHome's st7701s component
chip: st7701s
size: 480x480
bus: spi3
bpp: 18
video:
  hz: 60
  horizontal: {sync: 10, back_porch: 10, front_porch: 20}
  vertical: {sync: 10, back_porch: 10, front_porch: 10}
init:
  - run: power_on
  - {write: LNESET, with: {Line: 480 lines}}
  - {write: PORCTRL, with: {VBP: 10 lines, VFP: 10 lines}}
  - {write: INVSET, with: {RTNI: 512 clocks}}
  - {write: COLCTRL, with: {MDT: Packed}}
  - {write: TESTCMD, data: [80h]}
  - {write: PWCTRL1, with: {APOS: Min}, doc: The reset value leaves the source outputs without bias.}
  - page: 0
  - {write: COLMOD, with: {VIPF: Bits18}}
  - {write: MADCTL, with: {BGR: Rgb}}
  - write: INVOFF
  - run: exit_sleep
exit:
  - run: power_off
