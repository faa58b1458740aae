format: 1
chip: large
address_bits: 16
interfaces: {spi4: {}}
enums:
  Mode: {values: {Off: 0, Slow: 1, Fast: 2}}
values:
  LEVEL: {field: LVL, commands: [LEVEL_HIGH, LEVEL_LOW]}
waits:
  - {after: SLPOUT, before: STATUS, wait: 10 ms}
sequences:
  wake: {steps: [{write: SLPOUT}]}
commands:
  SLPOUT: {address: 11h, wait: 5 ms}
  STATUS: {address: 0Ah, access: r, layout: BUSY xxxxxxx}
  LEVEL_HIGH: {address: 52h, layout: "0000000 LVL[8]"}
  LEVEL_LOW: {address: 53h, layout: "LVL[7:0]"}
  TRIM:
    address: 60h
    layout: x SIDE xx STEP[3:0]
    fields:
      SIDE: {enum: {Left: 0, Right: 1}}
      STEP: {range: [0..3, 8..9]}
