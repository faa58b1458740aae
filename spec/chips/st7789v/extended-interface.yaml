# Manufacturer's commands: access to them, and how pixels reach the chip.

enums:
  SyncPolarity:
    doc: The active level of a sync pulse.
    values: {ActiveLow: 0, ActiveHigh: 1}

commands:
  RAMCTRL:
    address: B0h
    title: RAM control
    doc: Chooses where pixels and the display's timing come from, and how pixels are packed.
    source: section 9.2.1
    layout:
      - 000 RM 00 DM[1:0]
      - 11 EPF[1:0] ENDIAN RIM MDT[1:0]
    reset: [00h, F0h]
    fields:
      RM: {doc: The interface that writes the frame memory., enum: {Mcu: 0, Rgb: 1}}
      DM:
        doc: What times the display.
        enum:
          Mcu: {value: 0, doc: The internal oscillator.}
          Rgb: {value: 1, doc: The RGB interface.}
          Vsync: {value: 2, doc: "The oscillator, with each frame started by the VSYNC pin."}
      EPF: How 12- and 16-bit pixels are widened to the memory's 18 bits.
      ENDIAN:
        doc: The byte order of a pixel. Little works only for 16-bit pixels on an 8- or 9-bit bus.
        enum: {Big: 0, Little: 1}
      RIM: {doc: Width of the RGB interface. Wide is 16 or 18 bits., enum: {Wide: 0, Bits6: 1}}
      MDT: >-
        How 18-bit pixels are split. On a 16-bit bus, 0 sends two pixels in three transfers, and 1 to 3 one pixel in
        two. On a 9-bit bus, a pixel takes two transfers with 0 and three with 1.
    errata:
      - readings:
          - The codes of DM are written 00h, 01h, 10h and 11h (section 9.2.1).
          - DM has two bits (section 9.2.1).
        choice: The codes are binary.
        reason: 10h and 11h would not fit.

  RGBCTRL:
    address: B1h
    title: RGB interface control
    doc: Sets the mode, the polarities and the back porches of the RGB interface.
    source: sections 8.9.3, 8.9.4 and 9.2.2
    layout:
      - WO RCM[1:0] 0 VSPL HSPL DPL EPL
      - 0 VBP[6:0]
      - 000 HBP[4:0]
    reset: [40h, 02h, 14h]
    fields:
      WO: {doc: The way that video takes to the panel., enum: {Memory: 0, ShiftRegister: 1}}
      RCM:
        doc: How valid video is marked.
        enum:
          Mcu: {value: 0, also: [1], doc: There is no video.}
          De: {value: 2, doc: By the ENABLE pin.}
          Hv: {value: 3, doc: By the syncs and the porches.}
      VSPL: {doc: Polarity of VSYNC., enum: SyncPolarity}
      HSPL: {doc: Polarity of HSYNC., enum: SyncPolarity}
      DPL: {doc: The edge of DOTCLK that samples., enum: {Rising: 0, Falling: 1}}
      EPL: {doc: Polarity of ENABLE., enum: {ActiveHigh: 0, ActiveLow: 1}}
      VBP: {doc: The vertical back porch., unit: {2..127: 2 lines step 1 lines}}
      HBP: {doc: The horizontal sync and back porch together., unit: {0..31: step 1 clocks}}

  CMD2EN:
    address: DFh
    title: Command 2 enable
    doc: Opens the manufacturer's commands on a module whose EXTC pin is low.
    source: section 9.2.22
    layout:
      - "01011010"
      - "01101001"
      - "00000010"
      - 0000000 EN
    reset: [5Ah, 69h, 02h, 00h]
    fields:
      EN: Accept them whatever the level of EXTC.

  SPI2EN:
    address: E7h
    title: SPI2 enable
    doc: Switches on two extras of the serial interface.
    source: sections 8.4.6 and 9.2.28
    layout: 000 SPI2EN 000 SPIRD
    reset: [00h]
    fields:
      SPI2EN: Take pixels on two lanes, SDA and WRX. Commands stay on SDA.
      SPIRD: Let the manufacturer's commands be read, after one dummy clock.

  REGSEL1:
    address: C8h
    title: Register value selection 1
    doc: For the maker's tests.
    source: section 9.2.17
    layout: "00001000"
    reset: [08h]

  REGSEL2:
    address: CAh
    title: Register value selection 2
    doc: For the maker's tests.
    source: section 9.2.18
    layout: "00001111"
    reset: [0Fh]

rules:
  - require: COLMOD.DPI == 5 or COLMOD.DPI == 6
    when: display_on and RM == 1
    severity: warning
    doc: The RGB interface needs 16 or 18 bits per pixel in the high half of COLMOD.
    source: section 8.9.1
  - require: HBP >= if(WO, 20, 6)
    when: display_on and DM == 1
    severity: warning
    doc: The horizontal sync and back porch need 6 clocks, or 20 when video bypasses the frame memory.
    source: section 8.9.3
  - require: not (partial or scrolling)
    when: DM != 0
    severity: warning
    doc: Partial mode and scrolling are documented only for the internal timing, not the RGB or VSYNC interface.
    source: sections 8.9.5 and 8.10.2
  - require: COLMOD.DBI == 5
    when: display_on and ENDIAN == 1
    severity: warning
    doc: Only 16-bit pixels can be little-endian.
    source: section 9.2.1
