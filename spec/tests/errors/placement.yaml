format: 1
chip: placement
address_bits: 24
interfaces: {spi4: {}}
commands:
  A: {address: 1, access: r, layout: "V[7:0]"}
  B: {address: 2, access: r, layout: "V[7:0]", view_of: A}
  C: {address: 1, layout: "V[7:0]", view_of: A}
  D: {address: 3, addresses: [3, 4]}
  E: {address: 1000000h}
  F: {address: 5, layout: "V[7:0]", fifo: 4, request_rows: 1}
blocks:
  BLOCK: {address: 10h, count: 2, commands: {G: {address: 0}}}
