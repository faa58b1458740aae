# Manufacturer commands: the non-volatile memory.

commands:
  NVMADW:
    address: D0h
    title: NVM Address/Data Write
    doc: Holds a byte and its address, for NVMBPROG to burn.
    source: section 9.3.14
    lock: command2
    layout:
      - xxx PROG_ADDR[4:0]
      - PROG_DATA[7:0]
    reset: [00h, unknown]
    fields:
      PROG_ADDR: {doc: The cell to program., enum: {Id1: 0, Id2: 1, Id3: 2, Vmf: 3}}
      PROG_DATA: The byte to store.

  NVMBPROG:
    address: D1h
    title: NVM Byte Program
    doc: With the right key, EXTC high and 7.5 V on VPP, burns the byte in NVMADW. This cannot be undone.
    source: sections 9.3.15 and 12
    lock: command2
    layout:
      - PROGCODE[23:16]
      - PROGCODE[15:8]
      - PROGCODE[7:0]
    burns_nvm: true
    wait: 10 ms
    fields:
      PROGCODE: C3AA3Ch starts the burn.

  NVMSTRD:
    address: D2h
    access: r
    title: NVM Status Read
    doc: How often each cell has been programmed, whether a burn is under way, and the stored VCOM offset.
    source: section 9.3.16
    lock: command2
    layout:
      - ID2CNT[3:0] ID1CNT[3:0]
      - VMFCNT[3:0] ID3CNT[3:0]
      - BUSY xxxxxxx
      - xx VMF[5:0]
    reset: [nvm 00h, nvm 00h, unknown, nvm 00h]
    fields:
      ID2CNT: {doc: Burns of ID2 so far., enum: BurnsOfFour}
      ID1CNT: {doc: Burns of ID1 so far., enum: BurnsOfFour}
      VMFCNT: {doc: Burns of VMF so far., enum: BurnsOfFour}
      ID3CNT: {doc: Burns of ID3 so far., enum: BurnsOfFour}
      BUSY: A burn is under way.
      VMF: {doc: The VCOM offset in the NVM., signed: true, unit: VcomOffset}
    errata:
      - readings:
          - The text gives VMF five bits (section 9.3.16).
          - The diagram and the list give it six.
        choice: Six bits.
        reason: VMF_REG has six, as does its cell (section 2).

enums:
  BurnsOfFour:
    doc: How many of a cell's four burns are used.
    values: {Blank: 0b0000, Once: 0b0001, Twice: 0b0011, Thrice: 0b0111, Full: 0b1111}

nvm:
  address: NVMADW.PROG_ADDR
  data: NVMADW.PROG_DATA
  key: NVMBPROG.PROGCODE == C3AA3Ch
  busy: NVMSTRD.BUSY
  cells:
    - {address: 00h, writes: 4, loads: RDID1.ID1, counter: ID1CNT, doc: ID1.}
    - {address: 01h, writes: 4, loads: RDID2.ID2, counter: ID2CNT, doc: ID2.}
    - {address: 02h, writes: 4, loads: RDID3.ID3, counter: ID3CNT, doc: ID3.}
    - {address: 03h, writes: 4, loads: NVMSTRD.VMF, counter: VMFCNT, doc: The VCOM offset.}
