# The tutorial's chip. Model-written from public drivers; it has not run on a sensor.
format: 1
chip: scd41
doc: A CO2, temperature and humidity sensor.
word: 16                          # every parameter has 16 bits,
address_bits: 16                  # and so has every command

interfaces:
  i2c:
    addresses: [62h]
    frames:
      write: address (data crc)   # a CRC follows each word
      read:
        - address
        - wait: 1 ms
        - (reply crc)
      crc: {bits: 8, polynomial: 31h, initial: FFh}

states:
  measuring: {doc: Periodic measurement is on., reset: 0}

commands:
  START_PERIODIC_MEASUREMENT:
    address: 21B1h
    sets: {measuring: 1}
  STOP_PERIODIC_MEASUREMENT:
    address: 3F86h
    sets: {measuring: 0}
    wait: 500 ms
  SET_SENSOR_ALTITUDE:
    address: 2427h
    layout: ALTITUDE[15:0]
    fields:
      ALTITUDE: {doc: Metres above the sea., range: 0..3000}
    only_when: not measuring
    wait: 1 ms
  GET_DATA_READY_STATUS:
    address: E4B8h
    access: r
    layout: xxxxx READY[10:0]
    reset: 0
    fields:
      READY: Not 0 once a measurement can be read.
  READ_MEASUREMENT:
    address: EC05h
    access: r
    layout:
      - CO2[15:0]
      - TEMPERATURE[15:0]
      - HUMIDITY[15:0]
    fields:
      CO2: In ppm.
      TEMPERATURE: {unit: {0..FFFFh: -45 degC step 175 degC / 65535}}
      HUMIDITY: {unit: {0..FFFFh: step 100 % / 65535}}
    read_sets: {READY: 0}

sequences:
  start:
    doc: Starts measuring at an altitude, whatever the sensor was doing.
    params: {metres: {bits: 16}}
    steps:
      - write: STOP_PERIODIC_MEASUREMENT
      - {write: SET_SENSOR_ALTITUDE, with: {ALTITUDE: $metres}}
      - write: START_PERIODIC_MEASUREMENT
