# Enough of the SCD41 sensor to show its shape: a CRC after each word, and a pause before a reply.
# Model-written from public drivers. It has not run on a chip.
format: 1
chip: scd41
vendor: Sensirion
doc: A CO2, temperature and humidity sensor.
word: 16
address_bits: 16
interfaces:
  i2c:
    addresses: [62h]
    frames:
      write: address (data crc)
      read:
        - address (parameters crc)
        - wait: 1 ms
        - (reply crc)
      crc: {bits: 8, polynomial: 31h, initial: FFh}
commands:
  START_PERIODIC_MEASUREMENT: {address: 21B1h, doc: Measures every 5 s.}
  STOP_PERIODIC_MEASUREMENT: {address: 3F86h, doc: Goes back to idle., wait: 500 ms}
  GET_DATA_READY_STATUS:
    address: E4B8h
    access: r
    layout: xxxxx READY[10:0]
    fields:
      READY: Not 0 once a measurement can be read.
  READ_MEASUREMENT:
    address: EC05h
    access: r
    doc: Reads the latest measurement, which can be done once.
    layout:
      - CO2[15:0]
      - TEMPERATURE[15:0]
      - HUMIDITY[15:0]
    fields:
      CO2: {unit: {0..FFFFh: step 1 ppm}}
      TEMPERATURE: {unit: {0..FFFFh: -45 degC step 175 degC / 65535}}
      HUMIDITY: {unit: {0..FFFFh: step 100 % / 65535}}
  SET_SENSOR_ALTITUDE:
    address: 2427h
    doc: Corrects for the air pressure at this height.
    layout: ALTITUDE[15:0]
    fields:
      ALTITUDE: {unit: {0..FFFFh: step 1 m}}
    wait: 1 ms
  GET_SENSOR_ALTITUDE:
    address: 2322h
    access: r
    layout: ALTITUDE[15:0]
    reports: SET_SENSOR_ALTITUDE
  PERFORM_FORCED_RECALIBRATION:
    address: 362Fh
    access: r
    doc: Takes the air to hold this much CO2, and returns how far off the sensor was.
    layout:
      - TARGET[15:0]
      - CORRECTION[15:0]
    request_rows: 1
    reply_after: 400 ms
    fields:
      TARGET: {unit: {0..FFFFh: step 1 ppm}}
      CORRECTION: In ppm, plus 8000h; FFFFh if it failed.
