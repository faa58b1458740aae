# The OTP registers, E0h to E9h. The cells and the flows are in nvm.yaml.
pages:
  Panel:
    number: 1
    commands:
      NVM_DATA:
        address: E0h
        access: rw
        title: OTP data
        doc: Holds the byte for the next burn.
        source: section 5.4.16
        layout: PGM_DATA[7:0]
        reset: 00h
        fields:
          PGM_DATA: What to store at NVM_ADDRESS.
      NVM_ADDRESS_LOW:
        address: E1h
        access: rw
        title: OTP address, low byte
        doc: Part of NVM_ADDRESS, the cell that the next burn goes to.
        source: section 5.4.16
        layout: PGM_ADR[7:0]
        reset: 00h
      NVM_ADDRESS_HIGH: {like: NVM_ADDRESS_LOW, address: E2h, layout: "PGM_ADR[15:8]", title: "OTP address, high byte",
        source: section 5.4.16}
      NVM_KEY_HIGH:
        address: E3h
        access: rw
        title: OTP key, high byte
        doc: Part of NVM_KEY, which must be 55AA66h for a burn to go ahead.
        source: section 5.4.17
        layout: KEY[23:16]
        reset: 00h
      NVM_KEY_MIDDLE: {like: NVM_KEY_HIGH, address: E4h, layout: "KEY[15:8]", title: "OTP key, middle byte",
        source: section 5.4.17}
      NVM_KEY_LOW:
        address: E5h
        access: rw
        title: OTP key, low byte
        doc: Completes NVM_KEY. With the right key, NVM_DATA is burnt into the cell at NVM_ADDRESS.
        source: section 5.4.17
        layout: KEY[7:0]
        reset: 00h
        burns_nvm: true
      NVM_ID_MARKS:
        address: E6h
        access: r
        title: Burns of ID1 and ID2
        doc: Counts how many of their three burns ID1 and ID2 have used.
        source: section 5.4.18
        layout: 0 ID2_MK[2:0] 0 ID1_MK[2:0]
        reset: nvm 00h
        fields:
          ID2_MK: {doc: Burns of ID2., enum: BurnCount}
          ID1_MK: {doc: Burns of ID1., enum: BurnCount}
        errata:
          - readings:
              - The text has a mark rise by one with each burn (section 5.4.18).
              - The tables go 000, 001, 011, 111.
            choice: One more bit is set with each burn, in every mark.
            reason: The programming flows also treat 111 as used up after three burns.
      NVM_ID3_MARK:
        address: E7h
        access: r
        title: Burns of ID3
        doc: Counts how many of its three burns ID3 has used.
        source: section 5.4.18
        layout: 00000 ID3_MK[2:0]
        reset: nvm 00h
        fields:
          ID3_MK: {doc: Burns of ID3., enum: BurnCount}
      NVM_VOLTAGE_MARKS:
        address: E8h
        access: r
        title: Burns of gamma and VCOM
        doc: Counts the burns of the gamma curves, which take one, and of the VCOM levels, which take three.
        source: section 5.4.18
        layout: GAMMAP_MK GAMMAN_MK VCM2_MK[2:0] VCM1_MK[2:0]
        reset: nvm 00h
        fields:
          GAMMAP_MK: The positive gamma curve has been burnt.
          GAMMAN_MK: The negative gamma curve has been burnt.
          VCM2_MK: {doc: Burns of VCOM2., enum: BurnCount}
          VCM1_MK: {doc: Burns of VCOM1., enum: BurnCount}
        errata:
          - readings:
              - The bit map has GAMMAP_MK and GAMMAN_MK.
              - The command list has GAMMA_P_MK and GAMMA_N_MK, and the table of meanings GAMP_MK and GAMN_MK.
            choice: GAMMAP_MK and GAMMAN_MK.
            reason: The programming flows spell them that way too.
      NVM_STATUS:
        address: E9h
        access: r
        title: OTP status
        doc: Tells whether a burn has finished.
        source: section 5.4.18
        layout: OTP_BUSY 0000000
        reset: 00h
        fields:
          OTP_BUSY: A burn is under way.
