format: 1
chip: frame_fit
interfaces:
  spi:
    frames:
      write: "0100 address[3:0] data"
      read: "status 1000 address[3:0] reply"
commands:
  A: {address: 01h, layout: "V[7:0]"}
  B: {address: 11h, layout: "V[7:0]"}
  C: {address: 22h, layout: "V[7:0]"}
  D: {address: 03h, access: r, layout: "V[7:0]", stream: true, request_rows: 1}
  E: {address: 04h, layout: "V[7:0]", frames: {spi: {write: address}}}
  F: {address: 05h, frames: {spi: {write: address crc}}}
  G: {address: 06h, access: r, layout: "V[7:0]", read_dummy: {spi: 1}}
sequences:
  go: {steps: [{raw: [71h, 0]}]}
