# Enough of the BME280 sensor to show its shape: reads go on by themselves, but each written byte has its own address.
# Model-written from public drivers. It has not run on a chip.
format: 1
chip: bme280
vendor: Bosch Sensortec
doc: A humidity, pressure and temperature sensor.
auto_increment: true
interfaces:
  i2c:
    addresses: [76h, 77h]
    frames:
      write: (address data)
      read: address reply
  spi:
    frames:
      write: (0 address[6:0] data)
      read: 1 address[6:0] reply
commands:
  ID: {address: D0h, access: r, layout: "CHIP_ID[7:0]", reset: 60h}
  RESET:
    address: E0h
    layout: "10110110"
    resets: software
    wait: 2 ms
  SETUP:
    address: F4h
    access: rw
    doc: CTRL_MEAS and CONFIG, in one transfer.
    layout:
      - OSRS_T[2:0] OSRS_P[2:0] MODE[1:0]
      - T_SB[2:0] FILTER[2:0] x SPI3W_EN
    reset: 0
  CTRL_MEAS:
    address: F4h
    access: rw
    view_of: SETUP
    layout: OSRS_T[2:0] OSRS_P[2:0] MODE[1:0]
    reset: 0
  CONFIG:
    address: F5h
    access: rw
    view_of: SETUP
    layout: T_SB[2:0] FILTER[2:0] x SPI3W_EN
    reset: 0
  DATA:
    address: F7h
    access: r
    doc: The raw readings, which one transfer keeps together.
    layout:
      - PRESSURE[19:12]
      - PRESSURE[11:4]
      - PRESSURE[3:0] 0000
      - TEMPERATURE[19:12]
      - TEMPERATURE[11:4]
      - TEMPERATURE[3:0] 0000
      - HUMIDITY[15:8]
      - HUMIDITY[7:0]
