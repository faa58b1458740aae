# An opcode with strap bits before the address. One spec serves the SPI part and the I2C one, the MCP23017.
format: 1
chip: mcp23s17
auto_increment: true
interfaces:
  spi:
    frames:
      write: 0100 device[2:0] 0 address data
      read: 0100 device[2:0] 1 address reply
  i2c: {addresses: [20h, 21h, 22h, 23h, 24h, 25h, 26h, 27h]}
commands:
  IODIRA: {address: 00h, access: rw, layout: "IO[7:0]", reset: FFh}
  IODIRB: {like: IODIRA, address: 01h}
  GPIOA: {address: 12h, access: rw, layout: "GP[7:0]", reset: 0}
