# ST7701S. A model's transcription of the datasheet, not run on a real panel.
format: 1
chip: st7701s
aliases: [st7701]
vendor: Sitronix
datasheet: ST7701S, preliminary version 0.1 (2016/12)
doc: >-
  A driver for a-Si TFT panels of up to 480 x 864 pixels, with no frame memory: video comes over RGB or MIPI DSI. The
  standard commands (Command 1) work in every bank. The manufacturer's (Command 2) are in the banks BK0, BK1 and BK3,
  which are pages 16, 17 and 19 here: a page's number is the last byte of the bank select.
base: mipi-dcs
include:
  - st7701s/standard-display.yaml
  - st7701s/standard-status.yaml
  - st7701s/standard-backlight.yaml
  - st7701s/standard-color.yaml
  - st7701s/bank0-gamma.yaml
  - st7701s/bank0-digital-gamma.yaml
  - st7701s/bank0-display.yaml
  - st7701s/bank1.yaml
  - st7701s/bank3.yaml
  - st7701s/limits.yaml
  - st7701s/sequences.yaml

page_select: {command: CND2BKxSEL, after_reset: 0}
pages:
  Command1:
    number: 0
    doc: No bank is selected, so only the standard commands work.
    source: section 12.3.1

commands:
  CND2BKxSEL:
    address: FFh
    title: Command 2 bank selection
    doc: >-
      Chooses the bank of manufacturer commands; the first four bytes are a key. The same address enters deep standby,
      in two writes: 77 01 00 00 00 80 arms it (DSTB), and 77 01 00 00 80 starts it (DSTBT). The registers are then
      lost, and only the reset pin wakes the chip.
    source: sections 12.3.1, 12.3.2.21 and 12.3.2.22
    layout:
      - 01110111
      - 00000001
      - 00000000
      - 00000000
      - BKxSEL[7:0]
    spare_rows: 1
    reset: [77h, 01h, 00h, 00h, 00h]
    fields:
      BKxSEL: >-
        00h for no bank, 10h for BK0, 11h for BK1 and 13h for BK3. Bit 4 (CN2) opens the banks, bits 1 and 0 pick one,
        and bit 7 is DSTBT.
    rules:
      - require: BKxSEL == 0 or BKxSEL == 10h or BKxSEL == 11h or BKxSEL == 13h or BKxSEL == 80h
        severity: warning
        doc: The datasheet describes only the banks 10h, 11h and 13h, with 00h for none and 80h for deep standby.
    errata:
      - readings:
          - The bit maps give the bank one bit (sections 12.3 and 12.3.1).
          - The table of banks has the code 3 (section 12.3.1).
        choice: The whole last byte is the page number, so BK3 is 13h.
        reason: The code needs two bits, and Linux and ESPHome send 13h.
      - readings:
          - The command list leaves the third and fourth bytes free (section 12.3).
          - The description draws them as 00h (section 12.3.1).
        choice: Fixed at 00h.
        reason: It satisfies both.
      - readings:
          - The command has five parameters (sections 12.3, 12.3.1 and 12.3.2.22).
          - It has a sixth, whose top bit is DSTB (section 12.3.2.21).
        choice: Five, with a spare sixth for the write that arms deep standby.
        reason: Every bank switch has five, and nothing says that a switch may carry a sixth.

states:
  awake: {doc: The chip has left sleep., reset: 0}
  display_on: {doc: The panel shows the image rather than a blank., reset: 0}
  inverted: {doc: Colours are inverted., reset: 0}
  idle: {doc: Only eight colours are shown., reset: 0}
  partial: {doc: Only the lines that PARCTRL names are shown., reset: 0}
  all_pixels_off: {doc: The panel is forced to black., reset: 0}
  all_pixels_on: {doc: The panel is forced to white., reset: 0}
  tearing_on: {doc: The TE signal is pulsing., reset: 0}

errata:
  - readings:
      - CN2 only turns the banks on and off, and no standard command is restricted by it (sections 12.2 and 12.3.1).
      - The two command tables stand apart, as if one replaced the other (sections 12.2 and 12.3).
    choice: The standard commands work in every bank.
    reason: >-
      No bank documents an address that a standard command has. Working drivers agree: ESPHome sends 36h, 21h, 11h and
      29h with BK0 selected.
  - readings:
      - SLPOUT must wait 120 ms after a software reset that was sent during sleep (section 12.2.2).
      - A reset takes 120 ms only if the chip was awake, and 5 ms otherwise (section 7.5.5, on the reset pin).
    choice: The wait is demanded only if the chip was awake. Generated drivers always leave it.
    reason: Linux resets the sleeping chip and sends SLPOUT 5 ms later.
  - readings:
      - A lane carries up to 800 Mbps alone, or 550 Mbps as one of two (section 2).
      - A bit lasts at least 2 ns, which is 500 Mbps (section 7.5.4.1).
    choice: More than 800 or 550 Mbps is an error, and more than 500 Mbps a warning.
    reason: Only the lower figure has timing behind it, but the higher ones are offered.
  - readings:
      - The source voltages span 3.64 V to 6.5 V and -1.05 V to -5 V (section 2).
      - VAP spans 4.4 V to 6.4 V, and VAN -2.6 V to -4.6 V (section 7.2).
    choice: A warning outside the wider spans.
    reason: Linux sets one panel's VAP to 6.45 V.
  - readings:
      - VCOM is at ground (sections 2 and 7.2).
      - VCOMS sets it from 0.1 V up (section 12.3.3.2).
    choice: The setting shifts both source references, as the formulas of VRHS have it.
    reason: That moves the picture's centre against a grounded electrode, so both statements hold.
  - readings:
      - The porches of HV mode are 6-bit fields of a command RGBPRCTR (section 8.6).
      - They are the 8-bit back porches of RGBCTRL (section 12.3.2.9).
    choice: RGBCTRL.
    reason: Neither command table has RGBPRCTR.
  - readings:
      - DE is active low (section 6.2).
      - DE is active high (section 8.6), unless EP is set (section 12.3.2.9).
    choice: Active high after a reset.
    reason: The register's description and the timing figure agree.
  - readings:
      - DE mode uses no porch register (section 8.6).
      - In DE mode the chip's porches must equal the host's (section 8.6.4).
    choice: Set PORCTRL to the host's vertical porches. No rule demands it.
    reason: It satisfies both.
  - readings:
      - Many reads start with a dummy, which DSI omits (sections 12.2.5 to 12.2.7, 12.2.31, 12.2.41 to 12.2.55, 12.2.58
        and 12.2.59, the flow charts or restrictions).
      - They have only their data (the same sections' bit maps, and section 12.2).
    choice: No dummy on any bus. RDDID has an erratum of its own.
    reason: The dummy would be a parallel bus's first read, and this chip takes no commands on such a bus.

unknowns:
  - The gate driver's timing and pin map, which every glass needs. Init code writes them to BK1 E0h to E9h and EBh to EFh.
  - Other addresses that init code writes, namely BK0 CCh, BK1 C0h, and BK3 E5h, E6h, E8h and EFh.
  - What init code gains by setting bits that are drawn unused, such as bit 7 of VGHSS, or a second byte of PWCTRL3.
  - Any bank 2 (12h).
  - Any wait after SLPIN or SLPOUT before other commands, and how long deep standby must last.
  - The serial read figures for RDDID are pictures that the text lacks. They also show an RDDST, which no table has.
  - How the manufacturer commands are read back, if at all. All are listed as write-only.
  - The addresses of the OTP's cells, how often each can be burnt, and the order and timing of a burn.
  - Reset values of VRHDV and of BK3, which are only listed, and what VRHDV does.
  - The voltages that the analogue gamma codes select, and the scale of the digital gamma entries.
  - The steps of the DSI timeouts in MIPISET2 and MIPISET3, and the frequency of LEDPWM.
  - The VCOM offset in the formulas of VRHS, which no register holds.
  - How the checksums of RDFCS and RDCCS are worked out.
  - The pin that carries the TE signal.
