format: 1
chip: access
auto_increment: true
interfaces: {spi: {read_flag: 80h}}
commands:
  CONTROL:
    address: 10h
    access: rw
    layout: GO FLAG SEEN 000 LEVEL[8] EN
    reset: [00h]
    fields:
      GO: {access: self_clearing}
      FLAG: {access: write_one_to_clear}
  LEVEL_LOW:
    address: 11h
    access: rw
    layout: LEVEL[7:0]
    reset: [00h]
  TRIM:
    address: 12h
    access: rw
    layout: CODE[3:0] DONE GAIN[2:0]
    reset: [00h]
    fields:
      CODE: {access: write_and_keep}
      DONE: {access: clear_on_read}
      GAIN: {unit: {0..7: step 10 mV}}
  RESET:
    address: 14h
    layout: 10110110
  LIMIT:
    address: 20h
    access: rw
    count: 2
    layout: START xxxx MOST[2:0]
    fields:
      START: {access: self_clearing}
values:
  LEVEL: {commands: [CONTROL, LEVEL_LOW]}
sequences:
  start:
    steps:
      - {write: CONTROL, with: {GO: 1, EN: 1}}
      - {write: LEVEL, with: {LEVEL: 101h}}
      - {write: LIMIT, index: 1, with: {MOST: 3}}
