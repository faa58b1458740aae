# Standard commands that read the panel's colour coordinates, ten bits each. They work in every bank.
commands:
  RDBWLB:
    address: 70h
    access: r
    title: Read black and white low bits
    doc: Reads the lowest two bits of the coordinates of black and white.
    source: section 12.2.41
    layout: BKx[1:0] BKy[1:0] Wx[1:0] Wy[1:0]
  RDBkx:
    address: 71h
    access: r
    title: Read Bkx
    doc: Reads the upper eight bits of the x coordinate of black.
    source: section 12.2.42
    layout: BKx[9:2]
  RDBky:
    address: 72h
    access: r
    title: Read Bky
    doc: Reads the upper eight bits of the y coordinate of black.
    source: section 12.2.43
    layout: BKy[9:2]
  RDWx:
    address: 73h
    access: r
    title: Read Wx
    doc: Reads the upper eight bits of the x coordinate of white.
    source: section 12.2.44
    layout: Wx[9:2]
    errata:
      - readings:
          - The heading and the command list say 73h (sections 12.2 and 12.2.44).
          - The bit map says 72h (section 12.2.44).
        choice: 73h.
        reason: 72h belongs to the command before.
  RDWy:
    address: 74h
    access: r
    title: Read Wy
    doc: Reads the upper eight bits of the y coordinate of white.
    source: section 12.2.45
    layout: Wy[9:2]
  RDRGLB:
    address: 75h
    access: r
    title: Read red and green low bits
    doc: Reads the lowest two bits of the coordinates of red and green.
    source: section 12.2.46
    layout: Rx[1:0] Ry[1:0] Gx[1:0] Gy[1:0]
  RDRx:
    address: 76h
    access: r
    title: Read Rx
    doc: Reads the upper eight bits of the x coordinate of red.
    source: section 12.2.47
    layout: Rx[9:2]
  RDRy:
    address: 77h
    access: r
    title: Read Ry
    doc: Reads the upper eight bits of the y coordinate of red.
    source: section 12.2.48
    layout: Ry[9:2]
  RDGx:
    address: 78h
    access: r
    title: Read Gx
    doc: Reads the upper eight bits of the x coordinate of green.
    source: section 12.2.49
    layout: Gx[9:2]
    errata:
      - readings:
          - The heading and the command list say 78h (sections 12.2 and 12.2.49).
          - The bit map says 77h (section 12.2.49).
        choice: 78h.
        reason: 77h belongs to the command before.
  RDGy:
    address: 79h
    access: r
    title: Read Gy
    doc: Reads the upper eight bits of the y coordinate of green.
    source: section 12.2.50
    layout: Gy[9:2]
  RDBALB:
    address: 7Ah
    access: r
    title: Read blue and colour A low bits
    doc: Reads the lowest two bits of the coordinates of blue and colour A.
    source: section 12.2.51
    layout: Bx[1:0] By[1:0] Ax[1:0] Ay[1:0]
  RDBx:
    address: 7Bh
    access: r
    title: Read Bx
    doc: Reads the upper eight bits of the x coordinate of blue.
    source: section 12.2.52
    layout: Bx[9:2]
  RDBy:
    address: 7Ch
    access: r
    title: Read By
    doc: Reads the upper eight bits of the y coordinate of blue.
    source: section 12.2.53
    layout: By[9:2]
  RDAx:
    address: 7Dh
    access: r
    title: Read Ax
    doc: Reads the upper eight bits of the x coordinate of colour A.
    source: section 12.2.54
    layout: Ax[9:2]
  RDAy:
    address: 7Eh
    access: r
    title: Read Ay
    doc: Reads the upper eight bits of the y coordinate of colour A.
    source: section 12.2.55
    layout: Ay[9:2]
    errata:
      - readings:
          - The heading and the command list say 7Eh (sections 12.2 and 12.2.55).
          - The bit map says 7Dh (section 12.2.55).
        choice: 7Eh.
        reason: 7Dh belongs to the command before.

values:
  BLACK_X:
    doc: The x coordinate of black.
    source: section 12.2.42
    field: BKx
    commands: [RDBWLB, RDBkx]
  BLACK_Y:
    doc: The y coordinate of black.
    source: section 12.2.43
    field: BKy
    commands: [RDBWLB, RDBky]
  WHITE_X:
    doc: The x coordinate of white.
    source: section 12.2.44
    field: Wx
    commands: [RDBWLB, RDWx]
  WHITE_Y:
    doc: The y coordinate of white.
    source: section 12.2.45
    field: Wy
    commands: [RDBWLB, RDWy]
  RED_X:
    doc: The x coordinate of red.
    source: section 12.2.47
    field: Rx
    commands: [RDRGLB, RDRx]
  RED_Y:
    doc: The y coordinate of red.
    source: section 12.2.48
    field: Ry
    commands: [RDRGLB, RDRy]
  GREEN_X:
    doc: The x coordinate of green.
    source: section 12.2.49
    field: Gx
    commands: [RDRGLB, RDGx]
  GREEN_Y:
    doc: The y coordinate of green.
    source: section 12.2.50
    field: Gy
    commands: [RDRGLB, RDGy]
  BLUE_X:
    doc: The x coordinate of blue.
    source: section 12.2.52
    field: Bx
    commands: [RDBALB, RDBx]
  BLUE_Y:
    doc: The y coordinate of blue.
    source: section 12.2.53
    field: By
    commands: [RDBALB, RDBy]
  COLOR_A_X:
    doc: The x coordinate of colour A.
    source: section 12.2.54
    field: Ax
    commands: [RDBALB, RDAx]
  COLOR_A_Y:
    doc: The y coordinate of colour A.
    source: section 12.2.55
    field: Ay
    commands: [RDBALB, RDAy]
