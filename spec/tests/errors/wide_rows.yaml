format: 1
chip: demo
commands:
  FORGOTTEN: {address: 01h, layout: "A[15:0]"}
  MISTYPED: {address: 02h, row_bits: 16, layout: "B[14:0]"}
  ODD: {address: 03h, row_bits: 12, layout: "C[11:0]"}
  UNEVEN: {address: 04h, row_bits: [8, 16], layout: "D[7:0]"}
  UNSWAPPED: {address: 05h, byte_order: little, layout: ["E[15:8]", "E[7:0]"]}
  HUGE: {address: 06h, layout: ["F[8191:8184]", "F[8183:8176]", "F[8175:0]"], reset: 1234h}
  APART: {address: 07h, layout: ["G[127:64]", "00000000", "G[63:0]"]}
  RAGGED: {address: 08h, layout: ["H[129:0]"]}
  MEASURED: {address: 09h, layout: "I[127:0]", fields: {I: {signed: true}}}
  HIDDEN: {address: 0Ah, access: rw, layout: GO 0000000, fields: {GO: {access: w}}}
