# Page 1: the 19 gamma taps of each polarity, from grey level 255 down to 0 (their levels are in section 8.2).
pages:
  Page1:
    number: 1
    commands:
      RPA18:
        address: 5Dh
        access: rw
        title: Positive gamma at level 255
        doc: Sets one tap of the grey scale. The formula gamma_tap gives its place between the gamma supplies.
        source: user guide, section 2.6.16
        layout: x RPA18[6:0]
        reset: nvm 7Ch
        fields:
          RPA18: The tap's code. A higher one moves it away from ground.
      RPA17: {like: RPA18, address: 5Eh, rename: {RPA18: RPA17}, reset: nvm 6Dh, title: Positive gamma at level 251,
        source: "user guide, section 2.6.16"}
      RPA16: {like: RPA18, address: 5Fh, rename: {RPA18: RPA16}, reset: nvm 63h, title: Positive gamma at level 247,
        source: "user guide, section 2.6.16"}
      RPA15: {like: RPA18, address: 60h, rename: {RPA18: RPA15}, reset: nvm 59h, title: Positive gamma at level 243,
        source: "user guide, section 2.6.16"}
      RPA14: {like: RPA18, address: 61h, rename: {RPA18: RPA14}, reset: nvm 57h, title: Positive gamma at level 235,
        source: "user guide, section 2.6.16"}
      RPA13: {like: RPA18, address: 62h, rename: {RPA18: RPA13}, reset: nvm 4Ah, title: Positive gamma at level 227,
        source: "user guide, section 2.6.16"}
      RPA12: {like: RPA18, address: 63h, rename: {RPA18: RPA12}, reset: nvm 51h, title: Positive gamma at level 211,
        source: "user guide, section 2.6.16"}
      RPA11: {like: RPA18, address: 64h, rename: {RPA18: RPA11}, reset: nvm 3Ah, title: Positive gamma at level 191,
        source: "user guide, section 2.6.16"}
      RPA10: {like: RPA18, address: 65h, rename: {RPA18: RPA10}, reset: nvm 55h, title: Positive gamma at level 159,
        source: "user guide, section 2.6.16"}
      RPA9: {like: RPA18, address: 66h, rename: {RPA18: RPA9}, reset: nvm 53h, title: Positive gamma at level 128,
        source: "user guide, section 2.6.16"}
      RPA8: {like: RPA18, address: 67h, rename: {RPA18: RPA8}, reset: nvm 55h, title: Positive gamma at level 96,
        source: "user guide, section 2.6.16"}
      RPA7: {like: RPA18, address: 68h, rename: {RPA18: RPA7}, reset: nvm 7Ah, title: Positive gamma at level 64,
        source: "user guide, section 2.6.16"}
      RPA6: {like: RPA18, address: 69h, rename: {RPA18: RPA6}, reset: nvm 6Fh, title: Positive gamma at level 44,
        source: "user guide, section 2.6.16"}
      RPA5: {like: RPA18, address: 6Ah, rename: {RPA18: RPA5}, reset: nvm 7Fh, title: Positive gamma at level 28,
        source: "user guide, section 2.6.16"}
      RPA4: {like: RPA18, address: 6Bh, rename: {RPA18: RPA4}, reset: nvm 75h, title: Positive gamma at level 20,
        source: "user guide, section 2.6.16"}
      RPA3: {like: RPA18, address: 6Ch, rename: {RPA18: RPA3}, reset: nvm 72h, title: Positive gamma at level 12,
        source: "user guide, section 2.6.16"}
      RPA2: {like: RPA18, address: 6Dh, rename: {RPA18: RPA2}, reset: nvm 62h, title: Positive gamma at level 8,
        source: "user guide, section 2.6.16"}
      RPA1: {like: RPA18, address: 6Eh, rename: {RPA18: RPA1}, reset: nvm 2Dh, title: Positive gamma at level 4,
        source: "user guide, section 2.6.16"}
      RPA0: {like: RPA18, address: 6Fh, rename: {RPA18: RPA0}, reset: nvm 06h, title: Positive gamma at level 0,
        source: "user guide, section 2.6.16"}
      RNA18: {like: RPA18, address: 70h, rename: {RPA18: RNA18}, reset: nvm 7Ch, title: Negative gamma at level 255,
        source: "user guide, section 2.6.16"}
      RNA17: {like: RPA18, address: 71h, rename: {RPA18: RNA17}, reset: nvm 6Dh, title: Negative gamma at level 251,
        source: "user guide, section 2.6.16"}
      RNA16: {like: RPA18, address: 72h, rename: {RPA18: RNA16}, reset: nvm 63h, title: Negative gamma at level 247,
        source: "user guide, section 2.6.16"}
      RNA15: {like: RPA18, address: 73h, rename: {RPA18: RNA15}, reset: nvm 59h, title: Negative gamma at level 243,
        source: "user guide, section 2.6.16"}
      RNA14: {like: RPA18, address: 74h, rename: {RPA18: RNA14}, reset: nvm 57h, title: Negative gamma at level 235,
        source: "user guide, section 2.6.16"}
      RNA13: {like: RPA18, address: 75h, rename: {RPA18: RNA13}, reset: nvm 4Ah, title: Negative gamma at level 227,
        source: "user guide, section 2.6.16"}
      RNA12: {like: RPA18, address: 76h, rename: {RPA18: RNA12}, reset: nvm 51h, title: Negative gamma at level 211,
        source: "user guide, section 2.6.16"}
      RNA11: {like: RPA18, address: 77h, rename: {RPA18: RNA11}, reset: nvm 3Ah, title: Negative gamma at level 191,
        source: "user guide, section 2.6.16"}
      RNA10: {like: RPA18, address: 78h, rename: {RPA18: RNA10}, reset: nvm 55h, title: Negative gamma at level 159,
        source: "user guide, section 2.6.16"}
      RNA9: {like: RPA18, address: 79h, rename: {RPA18: RNA9}, reset: nvm 53h, title: Negative gamma at level 128,
        source: "user guide, section 2.6.16"}
      RNA8: {like: RPA18, address: 7Ah, rename: {RPA18: RNA8}, reset: nvm 55h, title: Negative gamma at level 96,
        source: "user guide, section 2.6.16"}
      RNA7: {like: RPA18, address: 7Bh, rename: {RPA18: RNA7}, reset: nvm 7Ah, title: Negative gamma at level 64,
        source: "user guide, section 2.6.16"}
      RNA6: {like: RPA18, address: 7Ch, rename: {RPA18: RNA6}, reset: nvm 6Fh, title: Negative gamma at level 44,
        source: "user guide, section 2.6.16"}
      RNA5: {like: RPA18, address: 7Dh, rename: {RPA18: RNA5}, reset: nvm 7Fh, title: Negative gamma at level 28,
        source: "user guide, section 2.6.16"}
      RNA4: {like: RPA18, address: 7Eh, rename: {RPA18: RNA4}, reset: nvm 75h, title: Negative gamma at level 20,
        source: "user guide, section 2.6.16"}
      RNA3: {like: RPA18, address: 7Fh, rename: {RPA18: RNA3}, reset: nvm 72h, title: Negative gamma at level 12,
        source: "user guide, section 2.6.16"}
      RNA2: {like: RPA18, address: 80h, rename: {RPA18: RNA2}, reset: nvm 62h, title: Negative gamma at level 8,
        source: "user guide, section 2.6.16"}
      RNA1: {like: RPA18, address: 81h, rename: {RPA18: RNA1}, reset: nvm 2Dh, title: Negative gamma at level 4,
        source: "user guide, section 2.6.16"}
      RNA0: {like: RPA18, address: 82h, rename: {RPA18: RNA0}, reset: nvm 06h, title: Negative gamma at level 0,
        source: "user guide, section 2.6.16"}
