# An example made from the datasheet's own flows. It has not run on a real panel.
format: 1
panel: st7701s-480x800
doc: >-
  The usual module for DSI, on two lanes with LANSEL high. Real glass also needs its vendor's gate timing, which the
  datasheet leaves out, and its values for gamma and the supplies.
source: sections 8.7 and 9; video timing and colour order from ESPHome's mipi_dsi model JC4880P443
chip: st7701s
size: 480x800
bus: dsi
lanes: 2
bpp: 24
video:
  hz: 60
  horizontal: {sync: 12, back_porch: 42, front_porch: 42}
  vertical: {sync: 2, back_porch: 8, front_porch: 166}
init:
  - run: power_on
  - {write: LNESET, with: {Line: 800 lines}}
  - {write: PORCTRL, with: {VBP: 8 lines, VFP: 166 lines}}
  - {write: INVSET, with: {RTNI: 576 clocks}}
  - {write: TESTCMD, data: [80h]}
  - {write: PWCTRL1, with: {APOS: Min}, doc: The reset value leaves the source outputs without bias.}
  - page: 0
  - {write: COLMOD, with: {VIPF: Bits24}}
  - {write: MADCTL, with: {BGR: Rgb}}
  - write: INVOFF
  - run: exit_sleep
exit:
  - run: power_off
