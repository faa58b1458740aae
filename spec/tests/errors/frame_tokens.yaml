format: 1
chip: frame_tokens
inputs: {BUSY: Busy.}
interfaces:
  i2c:
    increment_flag: 80h
    frames:
      write: [adress data, 010 address data, "address[9:0] data", data address reply, status address data]
      read:
        - {until: BUSSY, level: low, timeout: 1 ms}
        - {until: BUSY}
        - reply address
        - (address) reply
      crc: {bits: 8, polynomial: 8Ch, initial: 0}
  spi4:
    frames: {write: address data}
commands:
  A: {address: 1, frames: {spi: {write: address}}}
