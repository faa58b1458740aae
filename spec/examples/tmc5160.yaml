# Enough of the TMC5160 motor driver to show its shape: a reply that comes with the next datagram, after a status byte.
# Model-written from public drivers. It has not run on a chip.
format: 1
chip: tmc5160
vendor: Trinamic
doc: A stepper motor driver. Each datagram has 40 bits, and brings the value that the one before it asked for.
interfaces:
  spi:
    frames:
      write: status 1 address[6:0] data
      read:
        - 0 address[6:0] dummy dummy dummy dummy
        - status 0 address[6:0] reply
commands:
  SPI_STATUS:
    status: true
    access: r
    doc: What the chip sends during the first byte of every datagram.
    layout: STOP_R STOP_L POSITION_REACHED VELOCITY_REACHED STANDSTILL STALLED DRIVER_ERROR WAS_RESET
  XACTUAL:
    address: 21h
    access: rw
    doc: Where the motor is, in microsteps.
    row_bits: 32
    layout: XACTUAL[31:0]
    reset: 0
    fields:
      XACTUAL: {signed: true}
  XTARGET:
    like: XACTUAL
    address: 2Dh
    doc: Where it is to go.
    rename: {XACTUAL: XTARGET}
