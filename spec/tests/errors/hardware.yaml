format: 1
chip: demo
interfaces:
  spi: {write_flag: 80h, max_write_clock: 10}
  usb: {}
  i8080: {widths: [9, 16], register_pins: {9: 1FFh, 16: 1FFFFh, 18: FFh}}
commands:
  A: {address: 81h, lock: extended}
waits:
  - {after: B, wait: 2 hours}
video:
  - {of: vsync + hsync, min: 2}
  - {of: vbp, min: 1 us}
  - {of: hbp, min: 9, max: 2}
errata:
  - {readings: [38h], choice: 39h, reason: Three against one.}
reset: {pulse: 1 ms, hold: 100 us, wait: 5 ms}
