# Enough of the SX1262 radio to show its shape: parameters before a payload or a reply, and a BUSY pin.
# Model-written from public drivers. It has not run on a chip.
format: 1
chip: sx1262
vendor: Semtech
doc: A LoRa radio. Each command is an opcode, and waits for BUSY to fall.
inputs:
  BUSY: High while the chip cannot take a command.
interfaces:
  spi:
    frames:
      write:
        - &ready {until: BUSY, level: low, timeout: 100 ms}
        - address data
      read:
        - *ready
        - address parameters dummy reply
commands:
  SET_STANDBY:
    address: 80h
    doc: Goes to standby.
    layout: 0000000 CLOCK
    fields:
      CLOCK: {doc: The oscillator that keeps running., enum: {Rc: 0, Crystal: 1}}
  SET_FS: {address: C1h, doc: Locks the synthesiser to the set frequency.}
  SET_RF_FREQUENCY:
    address: 86h
    doc: Tunes the radio.
    row_bits: 32
    layout: FREQUENCY[31:0]
    fields:
      FREQUENCY: {unit: {0..FFFFFFFFh: step 32 MHz / 2**25}}
  SET_TX:
    address: 83h
    doc: Sends what is in the buffer.
    row_bits: 24
    layout: TIMEOUT[23:0]
    fields:
      TIMEOUT: In steps of 15.625 us; 0 is none.
  WRITE_BUFFER:
    address: 0Eh
    doc: Writes the data that follows into the packet buffer.
    layout: OFFSET[7:0]
    stream: true
  READ_BUFFER:
    address: 1Eh
    access: r
    doc: Reads from the packet buffer.
    layout: OFFSET[7:0]
    request_rows: 1
    stream: true
  WRITE_REGISTER:
    address: 0Dh
    doc: Writes the data that follows to registers.
    row_bits: 16
    layout: ADDRESS[15:0]
    stream: true
  READ_REGISTER:
    like: WRITE_REGISTER
    address: 1Dh
    access: r
    doc: Reads registers.
    request_rows: 1
  GET_IRQ_STATUS:
    address: 12h
    access: r
    doc: Reads the interrupt flags.
    layout:
      - xxxxxx TIMED_OUT CAD_DETECTED
      - CAD_DONE CRC_ERROR HEADER_ERROR HEADER_VALID SYNC_WORD_VALID PREAMBLE_DETECTED RX_DONE TX_DONE
