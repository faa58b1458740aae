# Manufacturer's commands: the identification bytes and the non-volatile memory.

commands:
  IDSET:
    like: base.RDDIDIF
    address: C1h
    access: w
    title: ID code setting
    doc: Sets the three identification bytes until the next reset.
    source: sections 2 and 9.2.10
    reset: [nvm 85h, nvm 85h, nvm 52h]

  PROMCTRL:
    address: ECh
    title: Program mode control
    doc: Must be set for programming the NVM.
    source: section 9.2.31
    layout: KEY[7:0]
    reset: [00h]
    fields:
      KEY: {doc: Whether programming is prepared., enum: {Off: 00h, On: 01h}}
    errata:
      - readings:
          - The parameter is drawn as a fixed 01h (section 9.2.31).
          - It resets to 00h (section 9.2.31).
        choice: A field with those two codes.
        reason: That keeps both values.

  PROMEN:
    address: FAh
    title: Program mode enable
    doc: Enters or leaves the mode in which the NVM is programmed.
    source: section 9.2.32
    layout:
      - "01011010"
      - "01101001"
      - "11101110"
      - 00000 PROMEN 00
    reset: [5Ah, 69h, EEh, 00h]
    fields:
      PROMEN: Allow programming.
    errata:
      - readings:
          - There are four parameters, of which three are a fixed key (section 9.2.32).
          - The default is a single 00h (section 9.2.32).
        choice: 00h is the fourth parameter's.
        reason: It is the only one that can be 0, and CMD2EN resets in that way.

  NVMSET:
    address: FCh
    title: NVM setting
    doc: Holds a byte and its address, for PROMACT to burn.
    source: section 9.2.33
    layout:
      - ADD[7:0]
      - D[7:0]
    reset: [00h, 00h]
    fields:
      ADD: The cell to program.
      D: The byte to store.

  PROMACT:
    address: FEh
    title: Program action
    doc: >-
      Taken from its name to burn the byte in NVMSET, which cannot be undone. Programming needs PROMEN, PROMCTRL, the
      EXTC pin high, and 7.5 V at over 10 mA on VPP.
    source: sections 6.2 and 9.2.34
    layout:
      - KEY[15:8]
      - KEY[7:0]
    reset: [00h, 00h]
    burns_nvm: true
    fields:
      KEY: 29A5h starts the burn.
    errata:
      - readings:
          - The command list has 19h as the first byte (section 9.2).
          - The description has 29h (section 9.2.34).
        choice: 29h.
        reason: The description gives it both in bits and in hexadecimal.
      - readings:
          - Both parameters are drawn as fixed (section 9.2.34).
          - They reset to 00h (section 9.2.34).
        choice: They are a field.
        reason: That keeps both values, and lets either reading of the key be sent.

# It holds the three IDs, the VCOM offset, VRH and VDV, at addresses that the datasheet does not give.
nvm:
  address: NVMSET.ADD
  data: NVMSET.D
  key: PROMACT.KEY == 29A5h and PROMEN.PROMEN == 1 and PROMCTRL.KEY == 1
  cells: []
