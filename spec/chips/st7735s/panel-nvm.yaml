# Panel commands: the non-volatile memory, which holds ID2, ID3 and the VCOM offset.

commands:
  WRID2:
    address: D1h
    title: Write ID2 value
    doc: Holds the revision for NVFCTR3 to store. Set ID2_EN in NVFCTR1 first.
    source: sections 10.2.12 and 10.2.14
    layout: x ID2[6:0]
    only_when: ID2_EN
    fields:
      ID2: Revision of the module.

  WRID3:
    address: D2h
    title: Write ID3 value
    doc: Holds the project code for NVFCTR3 to store.
    source: section 10.2.13
    layout: ID3[7:0]
    fields:
      ID3: Which product this is.

  NVFCTR1:
    address: D9h
    access: rw
    title: NVM control status
    doc: Opens VMOFCTR and WRID2, and tells whether the panel commands are enabled.
    source: section 10.2.14
    layout: 0 VMF_EN ID2_EN 0000 EXT_R
    reset: [00h]
    fields:
      VMF_EN: Accept VMOFCTR.
      ID2_EN: Accept WRID2.
      EXT_R: {doc: The panel commands are enabled., access: r}
    errata:
      - readings:
          - The command is D9h (sections 10.2 and 10.2.14).
          - The description's bits spell C9h (section 10.2.14).
        choice: D9h.
        reason: The list's bits and every hex code agree.
      - readings:
          - Its parameter is written (section 10.2).
          - It is read (section 10.2.14).
        choice: Both.
        reason: The enable bits must be set, and EXT_R is described as a read.

  NVFCTR2:
    address: DEh
    title: NVM read command
    doc: Makes the chip read its NVM. Both bytes are a fixed key, and nothing comes back on the bus.
    source: section 10.2.15
    layout:
      - 11110101
      - 10100101

  NVFCTR3:
    address: DFh
    title: NVM write command
    doc: Erases the NVM, or programs it from VMOFCTR, WRID2 and WRID3. It needs 7.5 V on VPP.
    source: section 10.2.16
    layout:
      - NVM_CMD[7:0]
      - 10100101
    burns_nvm: true
    wait: 20 ms
    fields:
      NVM_CMD:
        doc: What to do.
        enum: {Program: 3Ah, Erase: C5h}
