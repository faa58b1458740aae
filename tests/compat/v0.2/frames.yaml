# The keys for frames, placement and byte order that this release adds.
format: 1
chip: frames
byte_order: little
inputs: {BUSY: High while it works.}
interfaces:
  i2c:
    addresses: [0Bh]
    frames:
      write:
        - {until: BUSY, level: low, timeout: 1 ms, every: 5 us}
        - address data crc
      read: [address parameters, {wait: 1 ms}, reply data_crc]
      crc: {bits: 16, polynomial: 8005h, initial: FFFFh, reflected: true, final_xor: 1, low_byte_first: true, i2c_address: true}
page_select: {command: CONTROL, field: BANK}
commands:
  CONTROL: {address: 0, access: rw, layout: "000000 EN BANK"}
  SAMPLE: {address: 1, access: r, row_bits: 16, layout: "X[15:0]"}
  QUEUE: {like: SAMPLE, view_of: SAMPLE, fifo: 4}
  ASK: {address: 2, access: r, layout: ["KEY[7:0]", "ANSWER[7:0]"], request_rows: 1, reply_after: 5 ms}
  WAKE: {address: 3, frames: {i2c: {write: address}}}
pages:
  First:
    number: 0
    blocks:
      CHANNEL:
        addresses: [10h, 40h]
        commands:
          GAIN: {address: 1, layout: "GAIN[7:0]"}
  Second: {number: 1}
