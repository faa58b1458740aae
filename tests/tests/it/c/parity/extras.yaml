# What the bundled chips and the other small specs lack. `DEVICE` and `I2C` take names that the header would use.
format: 1
chip: extras
auto_increment: true
interfaces:
  spi: {read_flag: 80h, increment_flag: 40h}
  i2c: {addresses: [76h, 77h]}
locks:
  trim: {unlock: [{write: KEY, data: [A5h]}, {write: KEY, data: [5Ah]}]}
commands:
  DEVICE: {address: 01h, access: rw, layout: "ID[7:0]"}
  I2C: {address: 02h, layout: "SPEED[7:0]", reset: 03h}
  KEY: {address: 04h, layout: "KEY[7:0]"}
  TRIM: {address: 05h, lock: trim, layout: "TRIM[7:0]"}
  MODE:
    address: 08h
    layout: RESTART LEVEL[6:0]
    reset: 0
    resets: software
    resets_when: RESTART == 1
  FUSE: {address: 0Ah, layout: "FUSE[7:0]", burns_nvm: true}
  FIFO: {address: 20h, access: rw, stream: true}
sequences:
  both:
    steps:
      - {write: I2C, with: {SPEED: 1}}
      - {write: DEVICE, with: {ID: 2}}
  nested:
    steps:
      - wait: 1 ms
      - run: both
      - {write: TRIM, with: {TRIM: 3}}
      - {write: I2C, with: {SPEED: 4}}
