# A battery gauge in the manner of the bq40z50: 24- and 32-bit addresses, little-endian words and SMBus's CRC.
format: 1
chip: gauge
word: 16
address_bits: 32
byte_order: little
interfaces:
  i2c:
    addresses: [0Bh]
    frames:
      write: address[31:24] 02h address[7:0] address[15:8] data crc
      read: address[7:0] reply crc
      crc: {bits: 8, polynomial: 07h, initial: 0, i2c_address: true}
commands:
  VOLTAGE: {address: 09h, access: r, layout: "MILLIVOLTS[15:0]"}
  GAUGING: {address: 44000021h}
  ROM_MODE: {address: 44000F00h}
