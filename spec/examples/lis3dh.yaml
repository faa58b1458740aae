# Enough of the LIS3DH accelerometer to show its shape: several views of the same registers, and a FIFO.
# Model-written from public drivers. It has not run on a chip.
format: 1
chip: lis3dh
vendor: STMicroelectronics
doc: A three-axis accelerometer.
auto_increment: true
byte_order: little
interfaces:
  i2c: {addresses: [18h, 19h], increment_flag: 80h}
  spi: {read_flag: 80h, increment_flag: 40h}
commands:
  WHO_AM_I: {address: 0Fh, access: r, layout: "ID[7:0]", reset: 33h}
  CTRL_REG1:
    address: 20h
    access: rw
    layout: ODR[3:0] LPEN ZEN YEN XEN
    reset: 07h
  OUT:
    address: 28h
    access: r
    doc: One sample of each axis, aligned to the left.
    row_bits: 16
    layout:
      - X[15:0]
      - Y[15:0]
      - Z[15:0]
    fields:
      X: {signed: true}
      Y: {signed: true}
      Z: {signed: true}
  OUT_X_L: {address: 28h, access: r, view_of: OUT, layout: "LOW[7:0]"}
  OUT_X_H: {address: 29h, access: r, view_of: OUT, layout: "HIGH[7:0]"}
  OUT_Y_L: {like: OUT_X_L, address: 2Ah, view_of: OUT}
  OUT_Y_H: {like: OUT_X_H, address: 2Bh, view_of: OUT}
  OUT_Z_L: {like: OUT_X_L, address: 2Ch, view_of: OUT}
  OUT_Z_H: {like: OUT_X_H, address: 2Dh, view_of: OUT}
  FIFO:
    like: OUT
    view_of: OUT
    doc: With the FIFO on, a read that passes the last axis goes on with the next sample.
    fifo: 32
