# An address that is shifted on one bus, as the MLX90395's is, and sent low byte first on the other.
format: 1
chip: shifted
word: 16
address_bits: 16
interfaces:
  i2c:
    frames:
      write: address[6:0] 0 data
      read: address[6:0] 0 reply
  spi:
    frames:
      write: 02h address[7:0] address[15:8] data
      read: 03h address[7:0] address[15:8] reply
commands:
  GAIN: {address: 21h, access: rw, layout: "GAIN[15:0]", reset: 0}
