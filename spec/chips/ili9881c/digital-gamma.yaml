pages:
  RedTable:
    number: 5
    count: 2
    doc: The red digital gamma table, with entries 0 to 127 on page 5 and 128 to 255 on page 6.
    source: section 5.8
    commands:
      RED_GAMMA:
        address: 00h
        title: Red digital gamma
        doc: >-
          One entry of the red table. The first time, write all of a page from 00h to 7Fh in order. The datasheet's
          chart seems to put a later change to one entry between writes of 00h and 7Fh.
        source: section 5.8.1
        layout: RDIN[7:0]
        reset: 00h
        count: 128
        fields:
          RDIN: The correction for this level of red. The datasheet numbers the entries RDIN0 to RDIN255.
      DIGITAL_GAMMA_ENABLE:
        address: 80h
        access: rw
        title: Digital gamma enable
        doc: Switches the three digital gamma tables together.
        source: section 5.8.2
        layout: 0000000 EN_3G
        reset: 00h
        page: 5
        fields:
          EN_3G: Correct red, green and blue with their tables.
  GreenTable:
    number: 7
    count: 2
    doc: The green digital gamma table, with entries 0 to 127 on page 7 and 128 to 255 on page 8.
    source: section 5.10
    commands:
      GREEN_GAMMA:
        address: 00h
        title: Green digital gamma
        doc: One entry of the green table. Write it in the same order as RED_GAMMA.
        source: section 5.10.1
        layout: GDIN[7:0]
        reset: 00h
        count: 128
        fields:
          GDIN: The correction for this level of green. The datasheet numbers the entries GDIN0 to GDIN255.
  BlueTable:
    number: 9
    count: 2
    doc: The blue digital gamma table, with entries 0 to 127 on page 9 and 128 to 255 on page 10.
    source: section 5.12
    commands:
      BLUE_GAMMA:
        address: 00h
        title: Blue digital gamma
        doc: One entry of the blue table. Write it in the same order as RED_GAMMA.
        source: section 5.12.1
        layout: BDIN[7:0]
        reset: 00h
        count: 128
        fields:
          BDIN: The correction for this level of blue. The datasheet numbers the entries BDIN0 to BDIN255.
