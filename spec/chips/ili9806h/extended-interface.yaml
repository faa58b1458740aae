# Extended commands: the unlock key, and the settings of the host interfaces.

locks:
  extended:
    doc: >-
      Guards the extended command set. While it is closed, the chip takes those commands for NOP. A module's maker
      may also ship it with them disabled.
    source: section 5.3, command FFh; section 5.1
    unlock:
      - {write: ENEXTC, data: [FFh, 98h, 26h]}

commands:
  IFMODE:
    address: B0h
    title: Interface Mode Control
    doc: Signal polarities of the RGB interface. A change applies at once.
    source: section 5.3, command B0h
    lock: extended
    layout:
      - 0000 VSPL HSPL DPL EPL
    reset: [00h]
    fields:
      VSPL: {doc: Level of the vertical sync pulse., enum: SignalPolarity}
      HSPL: {doc: Level of the horizontal sync pulse., enum: SignalPolarity}
      DPL: {doc: The edge of PCLK that samples the data., enum: {Rising: 0, Falling: 1}}
      EPL: {doc: Level of DE while pixels are valid. The datasheet gives it both ways., enum: SignalPolarity}
    errata:
      - readings:
          - The command list has a second parameter, RSO (section 5.1).
          - The description has one parameter (section 5.3, command B0h).
        choice: One parameter.
        reason: Revision V091 withdrew the second and moved RSO to F7h (section 17).
      - readings:
          - With EPL = 0, DE is active low (section 5.3, command B0h).
          - The RGB chapter has DE active high (section 4.5), and its timing assumes EPL = 0 (section 4.5).
        choice: 0 is active low.
        reason: Only the register's description names both codes. If a panel stays blank in DE mode, try the other.

  BLKPRH:
    address: B5h
    title: Blanking Porch
    doc: The porches of the video timing. The two vertical ones also enter the internal frame rate.
    source: section 5.3, command B5h
    lock: extended
    layout:
      - VFP[7:0]
      - VBP[7:0]
      - HBP[7:0]
      - 000000 HBP[9:8]
    reset: [14h, 14h, 04h, 00h]
    fields:
      VFP: {doc: Vertical front porch in lines., range: 2..255}
      VBP: {doc: Vertical back porch plus the sync pulse in lines., range: 2..255}
      HBP: {doc: Horizontal back porch plus the sync pulse in pixel clocks., range: 2..1023}
    errata:
      - readings:
          - The notes write VBP[6:0] (section 4.5; section 5.3, command B5h).
          - The diagram has VBP[7:0] (section 5.3, command B5h).
        choice: Eight bits.
        reason: The table of codes runs to 255.

  DISCTRL:
    address: B6h
    title: Display Function Control
    doc: Where pixels and the display clock come from, and how the unlit part of a partial display is driven.
    source: section 5.3, command B6h
    lock: extended
    layout:
      - SYNC_mode BPGRAM RM DM 00 PT[1:0]
    reset: [02h]
    fields:
      SYNC_mode:
        doc: How the RGB interface finds the valid pixels.
        enum:
          DataEnable: {value: 0, doc: From the DE signal.}
          Sync: {value: 1, doc: From the sync pulses and the porches in BLKPRH.}
      BPGRAM: Send RGB pixels straight to the source drivers, past the frame memory.
      RM:
        doc: The interface that writes the frame memory. Video on the RGB pins needs Rgb.
        enum: {System: 0, Rgb: 1}
      DM:
        doc: The clock that the display runs from.
        enum:
          Internal: {value: 0, doc: The chip's oscillator.}
          PixelClock: {value: 1, doc: "PCLK, which may then stop only during sleep."}
      PT:
        doc: The grey-scale voltage on the sources outside the partial area.
        enum: {V255: 2, V0: 3}

  INTERFACE_SETTING:
    address: B8h
    title: Interface Setting
    doc: What becomes of surplus pixels, and how pixels of 16 or 18 bits are widened to 24.
    source: section 5.3, command B8h
    lock: extended
    layout:
      - 0 WEMODE EPF[1:0] 0000
    reset: {default: [70h], software: unknown}
    fields:
      WEMODE:
        doc: What happens to pixels sent after the window is full.
        enum:
          Ignore: {value: 0, doc: They are dropped.}
          Wrap: {value: 1, doc: Writing starts again at the window's first pixel.}
      EPF:
        doc: What fills the missing low bits of each colour.
        enum:
          Zeros: {value: 0, doc: "Zeros, except that full white stays full white."}
          Ones: {value: 1, doc: "Ones, except that full black stays full black."}
          HighBits: {value: 2, doc: A copy of the colour's highest bits.}
          Unset: {value: 3, doc: "The reset value, which has no stated meaning. Replace it for 16 or 18 bits."}
    errata:
      - readings:
          - EPF resets to 3 (section 5.3, command B8h).
          - Code 3 is not to be used (section 4.7).
        choice: EPF resets to 3, and 3 may be written back.
        reason: The hex column and the default table agree, and the field does nothing with 24-bit pixels.

  SPI_SETTING:
    address: BAh
    title: SPI Interface Setting
    doc: Selects the eight-colour pixel format of the serial interface.
    source: section 5.3, command BAh
    lock: extended
    layout:
      - 11100 Spi8color 00
    reset: [E0h]
    fields:
      Spi8color: Take three bits per pixel over SPI, one per colour, whatever COLMOD says.
    errata:
      - readings:
          - The command list calls bit 7 Spitype (section 5.1).
          - The description fixes it at 1 (section 5.3, command BAh).
        choice: Fixed at 1.
        reason: Spitype is explained nowhere, and both places print E0h.

  DEVICE_CODE:
    address: D3h
    access: r
    title: Read Device Code
    doc: Identifies the controller. It reads 00h, 98h, 26h; the first byte is reserved and the others are the model.
    source: section 5.3, command D3h
    lock: extended
    layout:
      - 00000000
      - 10011000
      - 00100110
    reset: [00h, 98h, 26h]
    errata:
      - readings:
          - The description asks for no unlock (section 5.3, command D3h).
          - The command is in the extended set, whose SPI read starts with the unlock (section 5.3, command FBh).
        choice: Unlock first.
        reason: That works under either reading.

  DSILS:
    address: ECh
    title: DSI Lane Select
    doc: The number of DSI data lanes.
    source: section 5.3, command ECh
    lock: extended
    layout:
      - 0010010 2LAN_EN
    reset: [25h]
    fields:
      2LAN_EN: {doc: Data lanes in use., enum: {OneLane: 0, TwoLanes: 1}}
    errata:
      - readings:
          - The opcode's bits spell EAh (section 5.1; section 5.3, command ECh).
          - The heading and the hex column say ECh.
        choice: ECh.
        reason: EAh is D3GE.

  RDEXTCSPI:
    address: FBh
    title: Read Extended Command in SPI Mode
    doc: >-
      Over SPI, an extended command is read one parameter at a time. Unlock, choose the parameter here, then send the
      command and read one byte. Repeat for the other parameters, and clear the enable bit before writing again.
    source: section 5.3, command FBh
    layout:
      - ext_spi_read_en ext_spi_cnt[6:0]
      - 000000 ext_spi_cnt[8:7]
    reset: [00h, 00h]
    fields:
      ext_spi_read_en: Make extended commands read instead of write.
      ext_spi_cnt: The number of the parameter to read.

  ENEXTC:
    address: FFh
    title: Extended Command Set Enable
    doc: >-
      FFh, 98h, 26h opens the extended command set. A reset closes it, and so does a raw write with any other third
      byte. The key is this chip's own, so init code for other members of the ILI9806 family leaves it closed.
    source: section 5.3, command FFh
    layout:
      - 11111111
      - 10011000
      - 00100110
    errata:
      - readings:
          - The diagram and the hex column give FFh, 98h, 26h (section 5.3, command FFh).
          - The default table gives 00h, 00h, 00h (section 5.3, command FFh).
        choice: The rows are the key and have no reset value. The lock is closed after every reset.
        reason: The diagram shows what to write, and the table shows that the chip starts without the key.

enums:
  SignalPolarity:
    doc: The level at which an input of the RGB interface is asserted.
    values: {ActiveLow: 0, ActiveHigh: 1}
