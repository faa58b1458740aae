format: 1
chip: opcodes
interfaces:
  i2c: {control_byte: {data: 40h, single: 80h}, write_only: true}
  spi4: {write_only: true}
states:
  line: {reset: 0}
commands:
  LEVEL: {address: 81h, layout: "LEVEL[7:0]"}
  LINE: {address: 40h, count: 64, index_sets: line}
  PIXELS: {as_data: true, stream: true}
