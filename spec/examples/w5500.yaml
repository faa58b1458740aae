# Enough of the W5500 Ethernet controller to show its shape: a control byte after the address, and repeated blocks.
# Model-written from public drivers. It has not run on a chip.
format: 1
chip: w5500
vendor: WIZnet
doc: An Ethernet controller with eight sockets. Here, bits 20:16 of an address are its block select.
address_bits: 24
auto_increment: true
interfaces:
  spi:
    frames:
      write: address[15:0] address[20:16] 1 00 data
      read: address[15:0] address[20:16] 0 00 reply
commands:
  SIPR:
    address: 0Fh
    access: rw
    doc: The chip's own IP address.
    row_bits: 32
    layout: IP[31:0]
    reset: 0
  VERSIONR:
    address: 39h
    access: r
    layout: VERSION[7:0]
    reset: 04h
blocks:
  SOCKET:
    address: 10000h
    count: 8
    stride: 40000h
    commands:
      SN_MR:
        address: 0
        access: rw
        doc: What the socket is.
        layout: MULTI BCASTB ND UCASTB PROTOCOL[3:0]
        reset: 0
        fields:
          PROTOCOL: {enum: {Closed: 0, Tcp: 1, Udp: 2, MacRaw: 4}}
      SN_CR:
        address: 1
        access: rw
        doc: What the socket is to do. It reads 0 once that is taken.
        layout: ACTION[7:0]
        reset: 0
        fields:
          ACTION: {enum: {Taken: 0, Open: 1, Listen: 2, Connect: 4, Disconnect: 8, Close: 10h, Send: 20h, Receive: 40h}}
      SN_SR:
        address: 3
        access: r
        doc: The socket's state.
        layout: STATE[7:0]
        reset: 0
      SN_PORT:
        address: 4
        access: rw
        doc: The socket's own port.
        row_bits: 16
        layout: PORT[15:0]
        reset: 0
      SN_TX_BUFFER:
        address: 10000h
        doc: Writes the data that follows into the socket's transmit buffer.
        row_bits: 16
        layout: OFFSET[15:0]
        stream: true
        frames:
          spi: {write: "parameters address[20:16] 1 00 data"}
      SN_RX_BUFFER:
        like: SN_TX_BUFFER
        address: 20000h
        access: r
        doc: Reads from the socket's receive buffer.
        request_rows: 1
        frames:
          spi: {read: "parameters address[20:16] 0 00 reply"}
