format: 1
chip: demo
doc: A chip without pages or waits.
interfaces: {i8080: {widths: [8]}}
commands:
  DISPON:
    address: 29h
  MADCTL:
    address: 36h
    layout:
      - 0000 BGR SCAN[2:0]
    reset: [00h]
  WINDOW:
    address: 2Ah
    layout:
      - START[15:8]
      - START[7:0]
      - END[15:8]
      - END[7:0]
    rules: [START <= END]
