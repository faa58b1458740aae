# BK3: the one-time programmable memory. The datasheet lists these commands but gives no flow, so there is no sequence.
pages:
  BK3:
    number: 19
    doc: Programming of the OTP. The bank select ends in 13h.
    source: section 12.3
    commands:
      NVMEN:
        address: C8h
        title: NVM enable
        doc: The key that enables the OTP.
        source: section 12.3
        layout:
          - 01110111
          - 00000001
          - 11101110
          - 00000100
      NVMSET:
        address: CAh
        title: NVM manual control setting
        doc: Names a cell and the byte to burn into it.
        source: section 12.3
        layout:
          - xxxxxx PA[9:8]
          - PA[7:0]
          - PDIN[7:0]
        fields:
          PA: The cell's address.
          PDIN: The byte.
      PROMACT:
        address: CCh
        title: NVM program active
        doc: Starts the burn.
        source: section 12.3
        layout: 10101010
        burns_nvm: true

nvm:
  doc: >-
    Holds VCOM and the three IDs, at addresses that are not given. A burn uses the chip's own supply, or 7.5 V at more
    than 10 mA on VPP.
  source: sections 2, 6.1 and 12.3
  address: NVMSET.PA
  data: NVMSET.PDIN
