format: 1
chip: fractions
interfaces: {spi4: {}}
commands:
  TUNE:
    address: 86h
    layout:
      - FREQUENCY[31:24]
      - FREQUENCY[23:16]
      - FREQUENCY[15:8]
      - FREQUENCY[7:0]
    fields:
      FREQUENCY: {unit: {0..FFFFFFFFh: step 32 MHz / 2**25}}
  MEASURE:
    address: 05h
    access: r
    layout:
      - TEMPERATURE[15:8]
      - TEMPERATURE[7:0]
      - xxxx RATE[2:0] MODE
    fields:
      TEMPERATURE: {unit: {0..FFFFh: -45 degC step 175 degC / 65535}}
      RATE: {unit: {0: 1 Hz / 3, 2..5: 10 Hz step -10 Hz / 7}}
      MODE: {enum: {Single: 0, Periodic: 1}}
sequences:
  tune: {steps: [{write: TUNE, with: {FREQUENCY: 868 MHz}}]}
