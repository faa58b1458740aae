# A bit that clears itself and reads as 1, two layouts at one address, an irregular array and a 128-bit field.
format: 1
chip: odd
auto_increment: true
interfaces:
  i2c: {}
commands:
  CONTROL:
    address: 01h
    access: rw
    layout: GO 000000 EN
    reset: 0
    fields:
      GO: {access: self_clearing}
  AS_TIMER: {address: 02h, access: rw, layout: "0 PERIOD[6:0]", reset: 0}
  AS_COUNTER: {address: 02h, access: rw, view_of: AS_TIMER, layout: "0 EDGE LIMIT[5:0]", reset: 0}
  CHANNEL: {addresses: [10h, 14h, 0Ah], access: rw, layout: "LEVEL[7:0]", reset: 0}
  CIPHER: {address: 20h, layout: "KEY[127:0]"}
