# Enough of the INA226 power monitor to show its shape: 8-bit addresses with 16-bit words.
# Model-written from public drivers. It has not run on a chip.
format: 1
chip: ina226
vendor: Texas Instruments
doc: A current and power monitor.
word: 16
address_bits: 8
interfaces:
  i2c: {}
commands:
  BUS_VOLTAGE:
    address: 02h
    access: r
    layout: 0 VOLTAGE[14:0]
    fields:
      VOLTAGE: {unit: {0..7FFFh: step 1.25 mV}}
  CALIBRATION:
    address: 05h
    access: rw
    doc: Scales the current and the power to the shunt.
    layout: x CAL[14:0]
    reset: 0
