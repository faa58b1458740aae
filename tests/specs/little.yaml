format: 1
chip: little
byte_order: little
auto_increment: true
commands:
  LIMIT:
    address: 10h
    access: rw
    row_bits: 16
    layout: EN 01 x LIMIT[11:0]
    reset: 2345h
  SAMPLE:
    address: 12h
    access: rw
    row_bits: [8, 24, 16]
    min_rows: 2
    layout:
      - COUNT[7:0]
      - TOTAL[23:0]
      - PEAK[15:0]
    reset: [01h, 020304h, unknown]
  SERIAL:
    address: 20h
    access: rw
    layout: SERIAL[71:0]
  CIPHER:
    address: 30h
    access: rw
    byte_order: big
    row_bits: 32
    layout:
      - 1000 NONCE[27:0]
      - KEY[127:0]
    reset: [80000001h, 000102030405060708090A0B0C0D0E0Fh]
sequences:
  start:
    steps:
      - {write: LIMIT, with: {EN: 1}}
      - {write: SAMPLE, data: [1, 0A0B0Ch]}
      - {write: SAMPLE, with: {COUNT: 9}}
      - {write: SERIAL, with: {SERIAL: 010203040506070809h}}
