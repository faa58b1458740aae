# Extended commands: the programmable memory and the device code.

enums:
  Burns:
    doc: How many of a setting's three burns are used.
    values: {Blank: 0b000, Once: 0b001, Twice: 0b011, Full: 0b111}

commands:
  NVMWR:
    address: D0h
    title: NV Memory Write
    doc: Holds a byte and its address, for NVMPKEY to burn.
    source: section 8.3.20
    layout:
      - 00000 PGM_ADR[2:0]
      - PGM_DATA[7:0]
    reset: [00h, nvm]
    fields:
      PGM_ADR: {doc: The cell to program., enum: {Id1: 0, Id2: 1, Id3: 2, Vmf: 4}}
      PGM_DATA: The byte to store.

  NVMPKEY:
    address: D1h
    title: NV Memory Protection Key
    doc: With the right key, burns the byte in NVMWR. This cannot be undone.
    source: sections 8.3.21 and 17
    layout:
      - KEY[23:16]
      - KEY[15:8]
      - KEY[7:0]
    reset: [55h, AAh, 66h]
    burns_nvm: true
    wait: 10 ms
    fields:
      KEY: 55AA66h lets the burn go ahead, and any other value abandons it.
    errata:
      - readings:
          - NVMWR programs, provided that the key is set, as it is after a reset (sections 8.3.20 and 8.3.21).
          - The flow sends NVMWR, then the key, then waits (section 17).
        choice: Writing the key starts the burn. Send NVMWR only when you mean to burn.
        reason: Otherwise the key would protect nothing.

  RDNVM:
    address: D2h
    access: r
    title: NV Memory Status Read
    doc: How often each setting has been programmed, and whether a burn is under way.
    source: section 8.3.22
    layout:
      - 0 ID2_CNT[2:0] 0 ID1_CNT[2:0]
      - BUSY VMF_CNT[2:0] 0 ID3_CNT[2:0]
    reset: [nvm 00h, nvm 00h]
    fields:
      ID2_CNT: {doc: Burns of ID2 so far., enum: Burns}
      ID1_CNT: {doc: Burns of ID1 so far., enum: Burns}
      BUSY: A burn is under way.
      VMF_CNT: {doc: Burns of the VCOM offset so far., enum: Burns}
      ID3_CNT: {doc: Burns of ID3 so far., enum: Burns}

  RDID4:
    address: D3h
    access: r
    title: Read ID4
    doc: Reads which controller this is.
    source: section 8.3.23
    read_dummy: {spi3: 1, spi4: 1}
    layout:
      - VERSION[7:0]
      - MODEL[15:8]
      - MODEL[7:0]
    reset: [00h, 93h, 41h]
    fields:
      VERSION: Version of the chip.
      MODEL: 9341h.

nvm:
  address: NVMWR.PGM_ADR
  data: NVMWR.PGM_DATA
  key: NVMPKEY.KEY == 55AA66h
  busy: RDNVM.BUSY
  cells:
    - {address: 0, writes: 3, loads: RDID1.ID1, counter: ID1_CNT, doc: ID1.}
    - {address: 1, writes: 3, loads: RDID2.ID2, counter: ID2_CNT, doc: ID2.}
    - {address: 2, writes: 3, loads: RDID3.ID3, counter: ID3_CNT, doc: ID3.}
    - {address: 4, writes: 3, counter: VMF_CNT, doc: The VCOM offset that applies while nVM is clear.}
