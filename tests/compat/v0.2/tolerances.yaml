# The keys that this release adds for what common display chips take or refuse.
format: 1
chip: tolerances
locks:
  inner: {consecutive: true, unlock: [{write: FIRST_KEY}, {write: SECOND_KEY}]}
commands:
  FIRST_KEY: {address: FEh}
  SECOND_KEY: {address: EFh}
  LEVEL: {address: C3h, layout: "LEVEL[7:0]", spare_rows: 1, lock: inner}
