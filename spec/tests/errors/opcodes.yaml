format: 1
chip: opcodes
interfaces:
  i2c: {control_byte: {data: 60h}}
  spi: {}
  spi4: {frames: {write: as_command address data}}
states:
  line: {reset: 0}
  twice: {is: line * 2}
commands:
  LEVEL: {address: 81h, min_rows: 0, layout: "LEVEL[7:0]"}
  ONE: {address: 20h, index_sets: line}
  LINE: {address: 40h, count: 4, index_sets: lines}
  TWICE: {address: 50h, count: 4, index_sets: twice}
  PIXELS: {as_data: true, layout: "FIRST[7:0]"}
  OTHER: {address: 2Ch, stream: true}
sequences:
  clear:
    steps:
      - {write: PIXELS, data: [0]}
