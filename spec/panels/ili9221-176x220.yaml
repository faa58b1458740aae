# It has not run on a real panel. The supplies start in the Linux driver's order and with its waits, at levels chosen
# to keep the datasheet's limits. Gamma is at the middle of its range; a module's own VCOM and gamma will look better.
# The chip has no known reset values, so each write gives every field.
format: 1
panel: ili9221-176x220
doc: Frame memory written over SPI, in RGB565, with Vci at 2.8 V. GRAM shows noise until the first frame is drawn.
source: sections 8.2 and 9
chip: ili9221
size: 176x220
bus: spi_start_byte
supplies: {vci: 2.8 V}
init:
  - run: power_on
  - run: start_oscillator
  - write: DRIVER_OUTPUT_CONTROL
    with: {VSPL: 0, HSPL: 0, DPL: 0, EPL: 0, SM: 0, GS: 0, SS: 0, NL: 220 lines}
  - {write: DRIVING_WAVEFORM_CONTROL, with: {FLD: OneField, B_C: Lines, EOR: 1, NW: 1 lines}}
  - write: ENTRY_MODE
    with: {TRI: 0, DFM: 0, BGR: Rgb, I_D: RightDown, AM: Horizontal, LG: Replace}
  - {write: DISPLAY_CONTROL_2, with: {FP: 8, BP: 8}}
  - {write: DISPLAY_CONTROL_3, with: {PTG: Normal, ISC: 0}}
  - {write: FRAME_CYCLE_CONTROL, with: {GD: 0, SDT: 0, CE: 0, DIV: By1, RTN: 20 clocks}}
  - {write: INTERFACE_CONTROL, with: {RM: 0, DM: 0, RIM: 0}}

  - run: stop_supplies
  - {write: POWER_CONTROL_2, with: {DC1: By16, DC0: By8, VC: 0.92 x}}
  - {write: UNLISTED_56, with: {UNLISTED: 080Fh}}
  - {write: POWER_CONTROL_1, with: {SAP: 1 x, BT: Plus6Minus3, AP: 1 x, DK: 0, SLP: 0, STB: 0}}
  - wait: 10 ms
  - {write: POWER_CONTROL_3, with: {PON: 1, VRH: 1.75 x}}
  - wait: 40 ms
  - {write: POWER_CONTROL_4, with: {VCOMG: 0, VDV: 0, VCM: 0.88 x}}
  - wait: 40 ms

  - {write: GAMMA_CONTROL_1, with: {MP1: 4, MP0: 4}}
  - {write: GAMMA_CONTROL_2, with: {MP3: 4, MP2: 4}}
  - {write: GAMMA_CONTROL_3, with: {MP5: 4, MP4: 4}}
  - {write: GAMMA_CONTROL_4, with: {CP1: 2, CP0: 2}}
  - {write: GAMMA_CONTROL_5, with: {MN1: 4, MN0: 4}}
  - {write: GAMMA_CONTROL_6, with: {MN3: 4, MN2: 4}}
  - {write: GAMMA_CONTROL_7, with: {MN5: 4, MN4: 4}}
  - {write: GAMMA_CONTROL_8, with: {CN1: 2, CN0: 2}}
  - {write: GAMMA_CONTROL_9, with: {OP1: 8, OP0: 4}}
  - {write: GAMMA_CONTROL_10, with: {ON1: 8, ON0: 4}}

  - {write: WRITE_MASK, with: {WM: 0}}
  - {write: GATE_SCAN_CONTROL, with: {SCN: 0}}
  - {write: VERTICAL_SCROLL_CONTROL, with: {VL: 0}}
  - {write: FIRST_SCREEN_POSITION, with: {SS1: 0, SE1: 219}}
  - {write: HORIZONTAL_WINDOW, with: {HSA: 0, HEA: 175}}
  - {write: VERTICAL_WINDOW, with: {VSA: 0, VEA: 219}}
  - write: DISPLAY_CONTROL_1
    with: {PT: Level63, VLE2: 0, VLE1: 1, SPT: 0, GON: 1, DTE: 1, CL: 0, REV: 0, D: On}
exit:
  - run: display_off
  - run: stop_supplies
