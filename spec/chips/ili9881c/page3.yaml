pages:
  Gate:
    number: 3
    register_rows: 1
    doc: >-
      The datasheet lists nothing here but PAGE_SELECT. Panel makers' init code fills 01h to 44h and 50h to 8Ah with the
      timing and pin map of the gate driver in the glass, one byte each; send those as raw writes.
    source: section 5.6
