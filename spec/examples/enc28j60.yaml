# Enough of the ENC28J60 Ethernet controller to show its shape: an opcode beside the address, a bank that shares its
# register, and a dummy byte before some replies. Model-written from public drivers. It has not run on a chip.
format: 1
chip: enc28j60
vendor: Microchip
doc: An Ethernet controller with four banks of registers.
interfaces:
  spi:
    frames:
      write: 010 address[4:0] data
      read: 000 address[4:0] reply
page_select: {command: ECON1, field: BSEL, after_reset: 0}
commands:
  ECON1:
    address: 1Fh
    access: rw
    layout: TXRST RXRST DMAST CSUMEN TXRTS RXEN BSEL[1:0]
    reset: 0
    fields:
      RXEN: Turns the receiver on.
      BSEL: The bank.
  SYSTEM_RESET:
    address: FFh
    resets: software
    wait: 1 ms
    frames:
      spi: {write: address}
  READ_BUFFER:
    address: 3Ah
    access: r
    doc: Reads the packet memory from ERDPT on.
    stream: true
    frames:
      spi: {read: address reply}
  WRITE_BUFFER:
    address: 7Ah
    doc: Writes the packet memory.
    stream: true
    frames:
      spi: {write: address data}
pages:
  Bank0:
    number: 0
    commands:
      ERDPTL: {address: 00h, access: rw, layout: "LOW[7:0]", reset: FAh}
  Bank1:
    number: 1
    commands:
      ERXFCON:
        address: 18h
        access: rw
        doc: Which frames are received.
        layout: UCEN ANDOR CRCEN PMEN MPEN HTEN MCEN BCEN
        reset: A1h
      EPKTCNT: {address: 19h, access: r, doc: The packets that wait to be read., layout: "PACKETS[7:0]", reset: 0}
  Bank2:
    number: 2
    commands:
      MACON1:
        address: 00h
        access: rw
        doc: A MAC register, so a dummy byte comes before its value.
        layout: xxx 0 TXPAUS RXPAUS PASSALL MARXEN
        reset: 0
        read_dummy: {spi: 8}
  Bank3:
    number: 3
    commands:
      EREVID: {address: 12h, access: r, layout: "xxx REVISION[4:0]"}
sequences:
  filter_as_after_reset:
    doc: A sequence switches banks in the same way.
    steps:
      - write: ERXFCON
