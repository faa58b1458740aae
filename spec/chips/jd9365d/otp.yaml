# The one-time programmable memory: its registers on every page, its blocks and the flow that burns VCOM.
commands:
  OTP_MASK:
    address: E9h
    access: rw
    title: OTP bit mask
    doc: Shields bits from a burn.
    source: user guide, section 2.4.5
    layout: OTP_MASK[7:0]
    reset: 00h
    fields:
      OTP_MASK: A set bit is left alone.
  OTP_INDEX_HIGH:
    address: EAh
    access: rw
    title: OTP index, high bits
    doc: Part of OTP_INDEX.
    source: user guide, section 2.4.5
    layout: xxxxx OTP_INDEX[10:8]
    reset: 00h
    errata:
      - readings:
          - The index has 10 bits (user guide, section 2.1).
          - It has 11 (user guide, sections 2.4.5 and 3.2).
        choice: 11 bits.
        reason: The description and the flows agree, and 10 bits reach every listed block either way.
  OTP_INDEX_LOW:
    address: EBh
    access: rw
    title: OTP index, low byte
    doc: Part of OTP_INDEX.
    source: user guide, section 2.4.5
    layout: OTP_INDEX[7:0]
    reset: 00h
  OTP_CONTROL:
    address: ECh
    access: rw
    title: OTP control
    doc: >-
      Starts a burn or a read, and picks the programming supply. A burn needs the key in UP_KEY1 and UP_KEY2, takes 100
      ms on the internal supply or 10 ms on an external one, and cannot be undone.
    source: user guide, section 2.4.5
    layout: xxx OTP_READ_SINGLE OTP_WRITE_SINGLE OTP_LOAD_DISABLE OTP_INT_VPP OTP_AUTO_PROG
    reset: 00h
    burns_nvm: true
    fields:
      OTP_READ_SINGLE: Make OTP_AUTO_PROG read one byte into OTP_RDATA.
      OTP_WRITE_SINGLE: Make OTP_AUTO_PROG burn only the byte in OTP_WDATA. For the maker's own use.
      OTP_LOAD_DISABLE: Keep SLPOUT from loading the OTP memory into the registers again.
      OTP_INT_VPP: Program from VGH, rather than from 7.5 V on the VPP pin.
      OTP_AUTO_PROG: Burn the registers of the block that starts at OTP_INDEX.
    errata:
      - readings:
          - The last step of a read clears OTP_READ_SINGLE (user guide, section 3.5).
          - It writes 10h, which leaves that bit set (user guide, section 3.5).
        choice: The layout, in which the bit is 10h.
        reason: The step before it sets both bits with 11h.
  OTP_RDATA:
    address: EDh
    access: r
    title: OTP read data
    doc: Holds the result of a single read.
    source: user guide, section 2.4.5
    layout: OTP_RDATA[7:0]
    fields:
      OTP_RDATA: The byte at OTP_INDEX.
  OTP_WDATA:
    address: EEh
    access: rw
    title: OTP write data
    doc: Holds the data of a single burn. A block is burnt from its own registers instead.
    source: user guide, section 2.4.5
    layout: OTP_WDATA[7:0]
    reset: 00h
    fields:
      OTP_WDATA: The byte to store.
  OTP_MANUAL:
    address: EFh
    access: rw
    title: OTP manual control
    doc: Drives the memory's own signals. For the maker's own use.
    source: user guide, section 2.4.5
    layout: OTP_PPROG OTP_VPP_SEL OTP_PRD OTP_PWE xx OTP_PTM[1:0]
    reset: 00h
    fields:
      OTP_PPROG: Enter programming mode.
      OTP_VPP_SEL: Connect VPP to the memory.
      OTP_PRD: The read signal.
      OTP_PWE: The programming pulse.
      OTP_PTM: A test mode.
    errata:
      - readings:
          - Bit 5 is OTP_PRD (user guide, section 2.1).
          - It is drawn as OTP_PCE and described as OTP_POR (user guide, section 2.4.5).
        choice: OTP_PRD.
        reason: The description makes it a read signal.

values:
  OTP_INDEX:
    doc: >-
      The byte to read, or the first byte of the block to burn. For a block with several copies, give the first; the
      chip finds the next free one.
    source: user guide, sections 2.4.5 and 3.3
    commands: [OTP_INDEX_HIGH, OTP_INDEX_LOW]

# Each cell is the first index of a block (user guide, section 3.1). The simulator counts burns, but loads nothing.
nvm:
  address: OTP_INDEX
  data: OTP_WDATA.OTP_WDATA
  key: UP_KEY1.UP_KEY1 == 5Ah and UP_KEY2.UP_KEY2 == A5h and OTP_AUTO_PROG and not OTP_READ_SINGLE
  cells:
    - {address: 000h, writes: 1, doc: The power sequence.}
    - {address: 006h, writes: 5, doc: ID1 to ID4.}
    - {address: 01Fh, writes: 1, doc: DSI_INIT0 to DSI_INIT2.}
    - {address: 022h, writes: 1, doc: DSI_INIT3.}
    - {address: 023h, writes: 1, doc: BEh on page 0.}
    - {address: 024h, writes: 1, doc: The watchdog.}
    - {address: 026h, writes: 5, doc: VCOM_S.}
    - {address: 030h, writes: 5, doc: VCOM_R_S.}
    - {address: 03Ah, writes: 1, doc: The PFM converter.}
    - {address: 03Eh, writes: 1, doc: The external power chip.}
    - {address: 04Bh, writes: 1, doc: The gamma supplies.}
    - {address: 051h, writes: 1, doc: The programming supply.}
    - {address: 053h, writes: 1, doc: The gate regulators.}
    - {address: 057h, writes: 1, doc: The pumps' switches.}
    - {address: 059h, writes: 1, doc: The amplifiers and regulators.}
    - {address: 068h, writes: 1, doc: The source drive.}
    - {address: 06Ah, writes: 1, doc: SETPANEL.}
    - {address: 06Bh, writes: 1, doc: The source timing.}
    - {address: 073h, writes: 1, doc: The resolution and timing.}
    - {address: 080h, writes: 1, doc: The touch sync outputs.}
    - {address: 087h, writes: 1, doc: The pumps' ratios and limits.}
    - {address: 08Fh, writes: 1, doc: The device descriptor block.}
    - {address: 0CDh, writes: 1, doc: The customer ID.}
    - {address: 0D6h, writes: 1, doc: The second touch sync pulse.}
    - {address: 100h, writes: 3, doc: Gamma.}
    - {address: 172h, writes: 1, doc: Page 2 from 00h.}
    - {address: 188h, writes: 1, doc: Page 2 from 16h.}
    - {address: 19Eh, writes: 1, doc: Page 2 from 2Ch.}
    - {address: 1B4h, writes: 1, doc: Page 2 from 42h.}
    - {address: 1CAh, writes: 1, doc: Page 2 from 58h.}
    - {address: 1DEh, writes: 1, doc: Page 2 from 6Ch.}
    - {address: 1F1h, writes: 1, doc: Page 2 from 7Fh.}
    - {address: 203h, writes: 1, doc: Page 2 from 8Eh.}

sequences:
  nvm_program_vcom:
    doc: >-
      Burns VCOM_S for good, from the internal supply. Run it on a lit panel, after its whole init. Fails without
      burning if the five burns are used up.
    source: user guide, section 3.4
    params:
      code: {bits: 9, doc: The code of VCOM_S.}
    steps:
      - run: unlock
      - {check: VCOM_OTP_TIMES, reject: {VCOM_OTP_TIMES: 5}}
      - {write: AUTO_DISP_BLANKING, data: [01h]}
      - {write: OTP_PUMP, data: [01h]}
      - {write: VPP_VGH_S, data: [03h]}
      - {write: OTP_CONTROL, with: {OTP_INT_VPP: 1}}
      - write: DISPOFF
      - {wait: 120 ms, doc: Let the supply settle.}
      - {write: VCOM_S, with: {VCOM_S: $code}}
      - {write: UP_KEY1, data: [5Ah]}
      - {write: UP_KEY2, data: [A5h]}
      - {write: OTP_INDEX, with: {OTP_INDEX: 026h}}
      - {write: OTP_CONTROL, with: {OTP_INT_VPP: 1, OTP_AUTO_PROG: 1}}
      - wait: 100 ms
      - {write: UP_KEY1, data: [00h]}
      - {write: UP_KEY2, data: [00h]}
