# The MIPI Display Command Set, as the bundled chips have it. A model's transcription, not run on a real panel.
# A chip copies a command with `like: base`, then adds its own reset values and waits.
format: 1
chip: mipi-dcs
doc: The standard commands that MIPI display controllers share.

# What the bundled DCS chips agree on. It holds where the chip is not known; a chip with this base takes none of it.
reset: {pulse: 10 us, hold: 100 us, wait: 5 ms, source: common to DCS chips}
waits:
  - {after: SWRESET, before: any, wait: 5 ms, source: common to DCS chips}
  - {after: SLPIN, before: any, wait: 5 ms, source: common to DCS chips}
  - {after: SLPOUT, before: any, wait: 5 ms, source: common to DCS chips}
  - {after: reset, before: SLPOUT, wait: 120 ms, source: common to DCS chips}
  - {after: SWRESET, before: SLPOUT, wait: 120 ms, when: awake, source: common to DCS chips}
  - {after: SLPIN, before: SLPOUT, wait: 120 ms, when: awake, source: common to DCS chips}
  - {after: SLPOUT, before: SLPIN, wait: 120 ms, when: not awake, source: common to DCS chips}

states:
  awake: {doc: The chip has left sleep., reset: 0}
  display_on: {doc: The panel shows the image rather than a blank., reset: 0}
  inverted: {doc: Colours are inverted., reset: 0}
  idle: {doc: Colour depth is cut to save power., reset: 0}
  partial: {doc: Only the partial area is shown., reset: 0}
  scrolling: {doc: Vertical scrolling is in use., reset: 0}
  all_pixels_off: {doc: The panel is forced to black., reset: 0}
  all_pixels_on: {doc: The panel is forced to white., reset: 0}
  tearing_on: {doc: The TE pin is pulsing., reset: 0}

enums:
  ColorOrder:
    doc: Order of the panel's colour filter.
    values: {Rgb: 0, Bgr: 1}
  PixelFormat:
    doc: Bits per pixel on an interface.
    values:
      Bits16: {value: 5, doc: RGB565.}
      Bits18: {value: 6, doc: RGB666.}
      Bits24: {value: 7, doc: RGB888.}
  TearingMode:
    doc: What the TE pin signals.
    values:
      Vertical: {value: 0, doc: Vertical blanking only.}
      VerticalAndHorizontal: {value: 1, doc: Both kinds of blanking.}
  GammaCurve:
    doc: A preset gamma curve as it is written, one bit for each.
    values: {Curve1: 1, Curve2: 2, Curve3: 4, Curve4: 8}
  GammaCurveNumber:
    doc: A preset gamma curve as it is read back, counted from 0.
    values: {Curve1: 0, Curve2: 1, Curve3: 2, Curve4: 3}
  CabcMode:
    doc: The kind of content that adaptive brightness control is tuned for.
    values: {Off: 0, UserInterface: 1, StillPicture: 2, MovingImage: 3}

commands:
  NOP:
    address: 00h
    title: No operation
    doc: Does nothing, except that it ends a pixel transfer as any command does.
  SWRESET:
    address: 01h
    title: Software reset
    doc: Loads the software-reset values, blanks the display and enters sleep.
    resets: software

  # Status
  RDDIDIF:
    address: 04h
    access: r
    title: Read display identification
    doc: Reads the three identification bytes in one go.
    layout:
      - ID1[7:0]
      - ID2[7:0]
      - ID3[7:0]
    fields:
      ID1: Who made the module.
      ID2: Revision of the module or its driver.
      ID3: Which module or driver this is.
  RDNUMED:
    address: 05h
    access: r
    title: Read number of DSI errors
    doc: Reads how many corrupt DSI packets have arrived, and clears the count.
    layout: P[7:0]
    fields:
      P: {doc: "Bits 6 to 0 count the errors; bit 7 is set once they overflow.", access: clear_on_read}
  RDDST:
    address: 09h
    access: r
    title: Read display status
    doc: Reads the power, addressing, image and signal modes in one go.
    layout:
      - BOOSTER MY MX MV ML BGR MH SS
      - GS DPI[2:0] IDLE PARTIAL AWAKE NORMAL
      - SCROLLING 0 INVERTED ALL_ON ALL_OFF DISPLAY_ON TE_ON GCS[2]
      - GCS[1:0] TE_MODE HSYNC VSYNC PCLK DE DSI_ERROR
    reports: MADCTL
    fields:
      BOOSTER: {doc: The booster is running., reports: awake}
      MY: Rows are addressed from the bottom up.
      MX: Columns are addressed from right to left.
      MV: Rows and columns are swapped.
      ML: The panel refreshes from the bottom up.
      BGR: {doc: Order of the colour filter., enum: ColorOrder}
      MH: The panel refreshes from right to left.
      SS: The source scan is reversed.
      GS: The gate scan is reversed.
      DPI: {doc: Pixel format of the interface., enum: PixelFormat, reports: COLMOD.DPI}
      IDLE: {doc: Idle mode is on., reports: idle}
      PARTIAL: {doc: Partial mode is on., reports: partial}
      AWAKE: {doc: The chip has left sleep., reports: awake}
      NORMAL: {doc: Neither partial mode nor scrolling is on., reports: not (partial or scrolling)}
      SCROLLING: {doc: Vertical scrolling is on., reports: scrolling}
      INVERTED: {doc: Colours are inverted., reports: inverted}
      ALL_ON: {doc: The panel is forced to white., reports: all_pixels_on}
      ALL_OFF: {doc: The panel is forced to black., reports: all_pixels_off}
      DISPLAY_ON: {doc: The display is on., reports: display_on}
      TE_ON: {doc: The TE pin is in use., reports: tearing_on}
      GCS: {doc: The gamma curve in use., enum: GammaCurveNumber}
      TE_MODE: {doc: What the TE pin signals., enum: TearingMode, reports: TEON.M}
      HSYNC: Level of the horizontal sync.
      VSYNC: Level of the vertical sync.
      PCLK: Level of the pixel clock.
      DE: Level of data enable.
      DSI_ERROR: A corrupt DSI packet has arrived.
  RDDPM:
    address: 0Ah
    access: r
    title: Read display power mode
    doc: Reads whether the chip is awake and showing an image, and in which mode.
    layout: BOOSTER IDLE PARTIAL AWAKE NORMAL DISPLAY_ON 00
    fields:
      BOOSTER: {doc: The booster is running., reports: awake}
      IDLE: {doc: Idle mode is on., reports: idle}
      PARTIAL: {doc: Partial mode is on., reports: partial}
      AWAKE: {doc: The chip has left sleep., reports: awake}
      NORMAL: {doc: Normal display mode is on., reports: not partial}
      DISPLAY_ON: {doc: The display is on., reports: display_on}
  RDDMADCTL:
    like: MADCTL
    address: 0Bh
    access: r
    title: Read memory access control
    doc: Reads back the scan directions and the colour order.
    reports: MADCTL
  RDDCOLMOD:
    like: COLMOD
    address: 0Ch
    access: r
    title: Read pixel format
    doc: Reads back the pixel formats.
    reports: COLMOD
  RDDIM:
    address: 0Dh
    access: r
    title: Read display image mode
    doc: Reads which effects are applied to the image.
    layout: SCROLLING 0 INVERTED ALL_ON ALL_OFF GCS[2:0]
    fields:
      SCROLLING: {doc: Vertical scrolling is on., reports: scrolling}
      INVERTED: {doc: Colours are inverted., reports: inverted}
      ALL_ON: {doc: The panel is forced to white., reports: all_pixels_on}
      ALL_OFF: {doc: The panel is forced to black., reports: all_pixels_off}
      GCS: {doc: The gamma curve in use., enum: GammaCurveNumber}
  RDDSM:
    address: 0Eh
    access: r
    title: Read display signal mode
    doc: Reads the state of the TE output and of the video input.
    layout: TE_ON TE_MODE HSYNC VSYNC PCLK DE 0 DSI_ERROR
    fields:
      TE_ON: {doc: The TE pin is in use., reports: tearing_on}
      TE_MODE: {doc: What the TE pin signals., enum: TearingMode, reports: TEON.M}
      HSYNC: Level of the horizontal sync.
      VSYNC: Level of the vertical sync.
      PCLK: Level of the pixel clock.
      DE: Level of data enable.
      DSI_ERROR: A corrupt DSI packet has arrived.
  RDDSDR:
    address: 0Fh
    access: r
    title: Read self-diagnostic result
    doc: Reads the outcome of the checks that the chip runs as it leaves sleep.
    layout: REGISTER_LOADING FUNCTIONALITY ATTACHMENT GLASS_BREAK 0000
    fields:
      REGISTER_LOADING: Toggles each time the factory values load correctly.
      FUNCTIONALITY: Toggles each time the chip finds its supplies and timing in order.
      ATTACHMENT: Result of the chip attachment check; 0 where there is none.
      GLASS_BREAK: Result of the broken glass check; 0 where there is none.

  # Modes
  SLPIN:
    address: 10h
    title: Sleep in
    doc: Stops the booster, the oscillator and the panel scan. The interface still works.
    sets: {awake: 0}
  SLPOUT:
    address: 11h
    title: Sleep out
    doc: Starts the booster, the oscillator and the panel scan, reloads the factory values and runs the self-test.
    sets: {awake: 1}
  PTLON:
    address: 12h
    title: Partial mode on
    doc: Shows only the partial area.
    sets: {partial: 1, scrolling: 0, all_pixels_off: 0, all_pixels_on: 0}
  NORON:
    address: 13h
    title: Normal display mode on
    doc: Shows the whole image again, unscrolled and not forced to black or white.
    sets: {partial: 0, scrolling: 0, all_pixels_off: 0, all_pixels_on: 0}
  INVOFF:
    address: 20h
    title: Display inversion off
    doc: Shows colours as they are sent.
    sets: {inverted: 0}
  INVON:
    address: 21h
    title: Display inversion on
    doc: Shows every pixel with its bits inverted.
    sets: {inverted: 1}
  ALLPOFF:
    address: 22h
    title: All pixels off
    doc: Forces the panel to black while awake, with the display on or off. NORON brings the image back.
    sets: {all_pixels_off: 1, all_pixels_on: 0}
  ALLPON:
    address: 23h
    title: All pixels on
    doc: Forces the panel to white while awake, with the display on or off. NORON brings the image back.
    sets: {all_pixels_off: 0, all_pixels_on: 1}
  GAMSET:
    address: 26h
    title: Gamma set
    doc: Picks a preset gamma curve.
    layout: GC[7:0]
    fields:
      GC: {doc: The curve., enum: GammaCurve}
  DISPOFF:
    address: 28h
    title: Display off
    doc: Blanks the panel and changes nothing else.
    sets: {display_on: 0}
  DISPON:
    address: 29h
    title: Display on
    doc: Shows the image on the panel.
    sets: {display_on: 1}
  IDMOFF:
    address: 38h
    title: Idle mode off
    doc: Returns to full colour depth.
    sets: {idle: 0}
  IDMON:
    address: 39h
    title: Idle mode on
    doc: Saves power by showing eight colours, from the top bit of red, green and blue.
    sets: {idle: 1}

  # Pixels and addressing
  CASET:
    address: 2Ah
    title: Column address set
    doc: Sets the columns of the window that pixel transfers use.
    layout:
      - SC[15:8]
      - SC[7:0]
      - EC[15:8]
      - EC[7:0]
    fields:
      SC: First column.
      EC: Last column, included.
    rules: [SC <= EC]
  PASET:
    address: 2Bh
    title: Page address set
    doc: Sets the rows of the window that pixel transfers use.
    layout:
      - SP[15:8]
      - SP[7:0]
      - EP[15:8]
      - EP[7:0]
    fields:
      SP: First row.
      EP: Last row, included.
    rules: [SP <= EP]
  RAMWR:
    address: 2Ch
    title: Memory write
    doc: Writes pixels from the start of the window, until the next command.
    stream: true
  RAMRD:
    address: 2Eh
    access: r
    title: Memory read
    doc: Reads pixels from the start of the window, until the next command.
    stream: true
  PTLAR:
    address: 30h
    title: Partial area
    doc: Sets the rows that partial mode shows. The area wraps round if it ends before it starts.
    layout:
      - SR[15:8]
      - SR[7:0]
      - ER[15:8]
      - ER[7:0]
    fields:
      SR: First row.
      ER: Last row, included.
  VSCRDEF:
    address: 33h
    title: Vertical scrolling definition
    doc: Splits the panel's lines into a scrolling area between two fixed ones.
    layout:
      - TFA[15:8]
      - TFA[7:0]
      - VSA[15:8]
      - VSA[7:0]
      - BFA[15:8]
      - BFA[7:0]
    fields:
      TFA: Lines in the fixed area at the top.
      VSA: Lines in the scrolling area.
      BFA: Lines in the fixed area at the bottom.
  MADCTL:
    address: 36h
    title: Memory access control
    doc: Sets the scan directions and the colour order.
    layout: MY MX MV ML BGR MH SS GS
    fields:
      MY: Address rows from the bottom up.
      MX: Address columns from right to left.
      MV: Swap rows and columns.
      ML: Refresh the panel from the bottom up.
      BGR: {doc: Order of the colour filter., enum: ColorOrder}
      MH: Refresh the panel from right to left.
      SS: Reverse the source scan, which mirrors the image left to right.
      GS: Reverse the gate scan, which mirrors the image top to bottom.
  VSCRSADD:
    address: 37h
    title: Vertical scrolling start address
    doc: Scrolls the image.
    layout:
      - VSP[15:8]
      - VSP[7:0]
    fields:
      VSP: The line of memory shown first in the scrolling area.
    sets: {scrolling: 1}
  COLMOD:
    address: 3Ah
    title: Interface pixel format
    doc: Sets how many bits a pixel has on each interface.
    layout: 0 DPI[2:0] 0 DBI[2:0]
    fields:
      DPI: {doc: Format of video pixels., enum: PixelFormat}
      DBI: {doc: Format of pixels sent with commands., enum: PixelFormat}
  RAMWRC:
    address: 3Ch
    title: Memory write continue
    doc: Writes pixels from where the last write stopped.
    stream: true
  RAMRDC:
    address: 3Eh
    access: r
    title: Memory read continue
    doc: Reads pixels from where the last read stopped.
    stream: true

  # Tearing effect
  TEOFF:
    address: 34h
    title: Tearing effect line off
    doc: Holds the TE pin low.
    sets: {tearing_on: 0}
  TEON:
    address: 35h
    title: Tearing effect line on
    doc: Pulses the TE pin during blanking. The pin stays low in sleep.
    layout: xxxxxxx M
    fields:
      M: {doc: What the pin signals., enum: TearingMode}
    sets: {tearing_on: 1}
  TESL:
    address: 44h
    title: Set tear scan line
    doc: Pulses the TE pin when the scan reaches a line.
    layout:
      - N[15:8]
      - N[7:0]
    fields:
      N: The line; 0 gives the vertical blanking pulse.
    sets: {tearing_on: 1}
  GETSCAN:
    address: 45h
    access: r
    title: Get scan line
    doc: Reads the line being scanned.
    layout:
      - N[15:8]
      - N[7:0]
    fields:
      N: The line, counted from the start of vertical sync.

  # Backlight
  WRDISBV:
    address: 51h
    title: Write display brightness
    doc: Sets the brightness of the backlight.
    layout: DBV[7:0]
    fields:
      DBV: Brightness; 0 is the dimmest.
  RDDISBV:
    like: WRDISBV
    address: 52h
    access: r
    title: Read display brightness
    doc: Reads back the brightness, or 0 while brightness control is off.
    fields:
      DBV: {doc: Brightness; 0 is the dimmest., reports: "if(WRCTRLD.BCTRL, WRDISBV.DBV, 0)"}
  WRCTRLD:
    address: 53h
    title: Write display control
    doc: Switches brightness control, dimming and the backlight.
    layout: xx BCTRL x DD BL xx
    fields:
      BCTRL: Apply the brightness setting; otherwise brightness is 0.
      DD: Fade between brightness levels.
      BL: Turn the backlight on. It goes off at once, without a fade.
  RDCTRLD:
    like: WRCTRLD
    address: 54h
    access: r
    title: Read display control
    doc: Reads back the brightness control, dimming and backlight switches.
    layout: 00 BCTRL 0 DD BL 00
    reports: WRCTRLD
  WRCABC:
    address: 55h
    title: Write adaptive brightness control
    doc: Lets the backlight follow the content of the image (CABC).
    layout: 000000 C[1:0]
    fields:
      C: {doc: The kind of content., enum: CabcMode}
  RDCABC:
    like: WRCABC
    address: 56h
    access: r
    title: Read adaptive brightness control
    doc: Reads back the adaptive brightness mode.
    reports: WRCABC
  WRCABCMB:
    address: 5Eh
    title: Write CABC minimum brightness
    doc: Sets how far adaptive brightness control may dim the backlight.
    layout: CMB[7:0]
    fields:
      CMB: The lowest brightness; 0 is the dimmest.
  RDCABCMB:
    like: WRCABCMB
    address: 5Fh
    access: r
    title: Read CABC minimum brightness
    doc: Reads back the floor of adaptive brightness control.
    reports: WRCABCMB

  # Identity and checksums
  RDDDB:
    address: A1h
    access: r
    title: Read DDB start
    doc: Reads the device descriptor block from its start.
    layout:
      - SID[7:0]
      - SID[15:8]
      - MRID[7:0]
      - MRID[15:8]
      - EEC[7:0]
    fields:
      SID: The supplier's MIPI number.
      MRID: The supplier's own data, such as model and revision.
      EEC: FFh ends the block; after 00h comes the supplier's own data, and after any other code standard data.
  RDDDBCON:
    address: A8h
    access: r
    title: Read DDB continue
    doc: Reads on in the device descriptor block. Undefined unless RDDDB came first.
    stream: true
  RDFCS:
    address: AAh
    access: r
    title: Read first checksum
    doc: Reads the first checksum taken of the standard registers after a write to them.
    layout: FCS[7:0]
    fields:
      FCS: The checksum.
  RDCCS:
    address: AFh
    access: r
    title: Read continue checksum
    doc: Reads the latest checksum of the standard registers, which the chip keeps taking after the first.
    layout: CCS[7:0]
    fields:
      CCS: The checksum.
  RDID1:
    address: DAh
    access: r
    title: Read ID1
    doc: Reads the first identification byte.
    layout: ID1[7:0]
    fields:
      ID1: Who made the module.
  RDID2:
    address: DBh
    access: r
    title: Read ID2
    doc: Reads the second identification byte.
    layout: ID2[7:0]
    fields:
      ID2: Revision of the module or its driver.
  RDID3:
    address: DCh
    access: r
    title: Read ID3
    doc: Reads the third identification byte.
    layout: ID3[7:0]
    fields:
      ID3: Which module or driver this is.
