# ST7796S. A model's transcription of the datasheet, not run on a real panel.
format: 1
chip: st7796s
aliases: [st7796]
vendor: Sitronix
datasheet: ST7796S, V1.0, 2014/11
doc: >-
  A driver for TFT panels of up to 320 x 480 pixels, with an 18-bit frame memory. Its manufacturer commands open when
  CSCON is given C3h and then 96h.
base: mipi-dcs
include:
  - st7796s/standard-display.yaml
  - st7796s/standard-status.yaml
  - st7796s/standard-backlight.yaml
  - st7796s/extended-interface.yaml
  - st7796s/extended-panel.yaml
  - st7796s/extended-power.yaml
  - st7796s/extended-gamma.yaml
  - st7796s/extended-nvm.yaml
  - st7796s/frame-memory.yaml
  - st7796s/sequences.yaml

states:
  awake: {doc: The chip has left sleep., reset: 0}
  display_on: {doc: The panel shows the image rather than a blank., reset: 0}
  inverted: {doc: Colours are inverted., reset: 0}
  idle: {doc: Colour depth is cut to save power., reset: 0}
  partial: {doc: Only the partial area is shown., reset: 0}
  scrolling: {doc: Vertical scrolling is in use., reset: 0}
  tearing_on: {doc: The TE pin is pulsing., reset: 0}

reset: {pulse: 10 us, hold: 100 us, wait: 5 ms, source: common to DCS chips; this datasheet has no reset timing}

waits:
  - {after: SWRESET, before: SLPOUT, wait: 120 ms, when: not awake, source: section 9.2.2}
  - {after: SLPOUT, before: SLPIN, wait: 120 ms, when: not awake, source: section 9.2.12}
  - {after: any, before: RDFCS, wait: 150 ms, source: section 9.2.45}
  - {after: any, before: RDCFCS, wait: 300 ms, source: section 9.2.46}

interfaces:
  i8080:
    doc: >-
      IM[2:0] = 011, 001, 010 or 000 selects 8, 9, 16 or 18 bits. Commands and parameters use DB[7:0].
    source: sections 7.4.1, 8.1 and 8.2
    widths: [8, 9, 16, 18]
    max_write_clock: 15.15 MHz
    max_read_clock: 6.25 MHz
    read_dummy: 1
    timing:
      write_cycle: {min: 66 ns}
      write_low: {min: 15 ns}
      write_high: {min: 15 ns}
      read_cycle: {min: 160 ns}
      read_low: {min: 45 ns}
      read_high: {min: 90 ns}
      stream_read_cycle: {min: 450 ns}
      stream_read_low: {min: 355 ns}
      stream_read_high: {min: 90 ns}
  spi3:
    doc: IM[2:0] = 101. Data is sampled as SCL rises, and CSX may pause between words.
    source: sections 7.4.2, 8.4.1 and 10.4
    max_write_clock: 15.15 MHz
    max_read_clock: 6.66 MHz
    read_dummy: 0
    indexed_read: {enable: SPIRC.SPI_REN, index: SPIRC.SPI_CNT, first: 1}
    timing:
      write_cycle: {min: 66 ns}
      write_low: {min: 15 ns}
      write_high: {min: 15 ns}
      read_cycle: {min: 150 ns}
      read_low: {min: 60 ns}
      read_high: {min: 60 ns}
  spi4:
    doc: IM[2:0] = 111. Data is sampled as SCL rises. CSX may pause between bytes, and must rise after a read.
    source: sections 7.4.3, 8.4.2 and 10.4
    max_write_clock: 15.15 MHz
    max_read_clock: 6.66 MHz
    read_dummy: 0
    indexed_read: {enable: SPIRC.SPI_REN, index: SPIRC.SPI_CNT, first: 1}
    timing:
      write_cycle: {min: 66 ns}
      write_low: {min: 15 ns}
      write_high: {min: 15 ns}
      read_cycle: {min: 150 ns}
      read_low: {min: 60 ns}
      read_high: {min: 60 ns}
  rgb:
    doc: >-
      Video alongside SPI, without partial mode or scrolling. Set RM in DFC, and the width with DPI in COLMOD. In DE
      mode the host's porches must be those in BPC.
    source: sections 7.4.4 and 8.3
    widths: [16, 18]
    max_write_clock: 15.15 MHz
    timing:
      write_cycle: {min: 66 ns}
      write_low: {min: 30 ns}
      write_high: {min: 30 ns}
  dsi:
    doc: IM[2:0] = 110. It takes commands and video on one lane.
    source: sections 7.4.5 and 8.5
    lanes: [1]
    generic: true
    read_dummy: 0

video:
  - {of: width, max: 320, source: section 2}
  - {of: height, max: 480, source: section 2}
  - {of: bpp, bus: rgb, one_of: [16, 18], source: section 8.3.1}
  - {of: pixel_clock, bus: rgb, max: 15.15 MHz, source: section 7.4.4}
  - {of: hsync, bus: rgb, min: 2, source: section 8.3.2}
  - {of: hbp, bus: rgb, min: 4, source: section 8.3.2}
  - {of: hsync + hbp, bus: rgb, max: 75, source: section 8.3.2}
  - {of: hfp, bus: rgb, min: 2, source: section 8.3.2}
  - {of: vsync, bus: rgb, min: 2, source: section 8.3.2}
  - {of: vbp, bus: rgb, min: 2, source: section 8.3.2}
  - {of: vfp, bus: rgb, min: 2, source: section 8.3.2}
  - of: hsync
    bus: rgb
    min: 3
    severity: warning
    doc: Video that bypasses the frame memory, as it does after a reset, needs this.
    source: section 9.3.7
  - of: hfp
    bus: rgb
    min: 10
    severity: warning
    doc: Video that bypasses the frame memory, as it does after a reset, needs this.
    source: section 9.3.7
  - {of: bpp, bus: dsi, one_of: [16, 18, 24], source: section 8.5.2.9}
  - {of: lanes, bus: dsi, one_of: [1], source: section 6.2}
  - {of: lane_rate, bus: dsi, min: 80 Mbps, max: 500 Mbps, source: section 7.4.5}

errata:
  - readings:
      - >-
        The command list names 37h, 3Ch, 3Eh, 44h, 45h, AAh, AFh and B4h VSCRSADD, RAMWRC, RAMRDC, TESCAN, RDTESCAN,
        RDFCHKSUM, RDCCHKSUM and INVTR (section 9.1).
      - Their descriptions are headed VSCSAD, WRMEMC, RDMEMC, STE, GSCAN, RDFCS, RDCFCS and DIC (sections 9.2 and 9.3).
    choice: The headings, and likewise the descriptions' names for fields.
    reason: The meanings are given under those names.
  - readings:
      - The hex codes are 13h, AFh, B4h, C2h, D2h, D3h, E3h and F0h (sections 9.1 to 9.3).
      - >-
        One row of bits each spells AAh for AFh, 09h for B4h, D0h for C2h, D1h for D2h, B7h for D3h and E2h for E3h. The
        tables of 05h, 13h and F0h are headed 00h, 12h and FBh.
    choice: The hex codes.
    reason: The list and the descriptions agree on them, and most of the others belong to another command.
  - readings:
      - The spare bits of MADCTL, VCMPCTL, VCM_OFFSET and NVMADW are zeros in the list, as are TEON's in its description.
      - The other table of each marks them as don't-care (sections 9.1 to 9.3).
    choice: Don't-care, written as 0.
    reason: That satisfies both.
  - readings:
      - The manufacturer commands' tables of defaults say that there are none (section 9.3).
      - Most of their parameters have a value in the hex column (section 9.3).
    choice: The hex column holds the value after every kind of reset.
    reason: The note in section 9.3.10 calls VCMPCTL's value its default, and the values give the stated 60 Hz.
  - readings:
      - IM[2:0] = 011 selects the 9-bit bus, on DB[17:9] (section 8.2.4).
      - It is 001, on DB[8:0] (sections 6.2 and 8.1).
    choice: 001, on DB[8:0].
    reason: 011 is the 8-bit bus, and the figures of section 8.2.4 use DB[8:0] too.
  - readings:
      - A 3-line SPI transfer opens with a start byte (end of section 8.4.1.3).
      - Each word is a data/command bit and a byte (section 8.4.1.1).
    choice: Words of 9 bits, with no start byte.
    reason: The pixel figures show them, and no start byte is defined.
  - readings:
      - The table of DSI packets has short generic writes, but no long one (section 8.5.2.9).
      - The examples of long packets use the generic type 29h (sections 8.5.2.3 and 8.5.2.7).
    choice: Generic packets are allowed.
    reason: The short ones are certain. DCS packets are the safe way to send longer commands.
  - readings:
      - 26h is mentioned as the command that picks a gamma curve (section 9.2.9).
      - It is neither listed nor described (sections 9.1 and 9.2).
    choice: It is left out.
    reason: Nothing says what its parameter is.

unknowns:
  - Init code. Voltages, gamma and gate timing depend on the glass.
  - >-
    The reset pin's timing. The 10 us and 5 ms here are those of other DCS chips. Only the NVM flow has a figure, 100 ms
    after the pulse; the sequences wait 120 ms, as after SWRESET.
  - >-
    The wait before SLPOUT after SLPIN, or after a SWRESET sent while awake. Other DCS chips need 120 ms, which the
    sequences leave.
  - How long waking from sleep lasts, during which SWRESET is not allowed.
  - Which manufacturer commands are in part I of the lock and which in part II. This spec asks for both keys.
  - >-
    How SPIRC is used, and whether reads need the keys. This spec sends them for NVMSTRD and RDID4. Over SPI it reads
    one parameter at a time, as the Adafruit_ST7796S_kbv driver does, and takes the dummy for parameter 0.
    MCUFRIEND_kbv reads RDID4 over the parallel bus with no key, so the lock may be stricter here than on the chip.
  - >-
    Dummy clocks on SPI, which only the figures show. This spec has one for RDDID and RDDST, as on other DCS chips, and
    the 8 that LovyanGFX leaves before pixels.
  - Which manufacturer commands can be read back. This spec reads only NVMSTRD and RDID4.
  - The reset values of PWR3, PGC, NGC, DGC1, DGC2, NVMBPROG and PROG_DATA.
  - What ends scrolling. This spec has NORON and PTLON do so, as DCS does.
  - Whether SS in DFC also exchanges red and blue. In the simulator it only mirrors.
  - When the bits of RDDSDR change, and which value means a pass.
  - The scan period for each code of ISC, and the frame rates of idle and partial mode.
  - Where the bit DGMEN is, which turns the digital gamma tables on, and the scale of those tables.
  - The voltages VBP and VBN at the inner ends of the gamma ladders.
  - The frequency on the CABC_PWM pin.
  - What E4h does, which some init code writes.
  - What the fixed bits of DOCA do. Some init code changes its second to fourth bytes.
  - Whether SPI takes 24-bit pixels, which are drawn only for the 8-bit and 16-bit parallel buses.
  - Porches and sync widths for video over DSI.
  - The shortest stay in deep standby, and the wait after it.
