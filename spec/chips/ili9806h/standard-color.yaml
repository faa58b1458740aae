# Standard commands that read the panel's colour characteristics. Each coordinate has ten bits: eight in a command of
# its own, and the lowest two in a command that it shares with three others.

commands:
  RDBWLB:
    address: 70h
    access: r
    title: Read black and white low bits
    doc: Reads the lowest two bits of the coordinates of black and white.
    source: section 5.2, command 70h
    layout: Bkx[1:0] Bky[1:0] Wx[1:0] Wy[1:0]
    reset: [00h]
  RDBKX:
    address: 71h
    access: r
    title: Read Bkx
    doc: Reads the upper eight bits of the x coordinate of black.
    source: section 5.2, command 71h
    layout: Bkx[9:2]
    reset: [00h]
  RDBKY:
    address: 72h
    access: r
    title: Read Bky
    doc: Reads the upper eight bits of the y coordinate of black.
    source: section 5.2, command 72h
    layout: Bky[9:2]
    reset: [00h]
  RDWX:
    address: 73h
    access: r
    title: Read Wx
    doc: Reads the upper eight bits of the x coordinate of white.
    source: section 5.2, command 73h
    layout: Wx[9:2]
    reset: [00h]
  RDWY:
    address: 74h
    access: r
    title: Read Wy
    doc: Reads the upper eight bits of the y coordinate of white.
    source: section 5.2, command 74h
    layout: Wy[9:2]
    reset: [00h]

  RDRGLB:
    address: 75h
    access: r
    title: Read red and green low bits
    doc: Reads the lowest two bits of the coordinates of red and green.
    source: section 5.2, command 75h
    layout: Rx[1:0] Ry[1:0] Gx[1:0] Gy[1:0]
    reset: [00h]
  RDRX:
    address: 76h
    access: r
    title: Read Rx
    doc: Reads the upper eight bits of the x coordinate of red.
    source: section 5.2, command 76h
    layout: Rx[9:2]
    reset: [00h]
  RDRY:
    address: 77h
    access: r
    title: Read Ry
    doc: Reads the upper eight bits of the y coordinate of red.
    source: section 5.2, command 77h
    layout: Ry[9:2]
    reset: [00h]
  RDGX:
    address: 78h
    access: r
    title: Read Gx
    doc: Reads the upper eight bits of the x coordinate of green.
    source: section 5.2, command 78h
    layout: Gx[9:2]
    reset: [00h]
  RDGY:
    address: 79h
    access: r
    title: Read Gy
    doc: Reads the upper eight bits of the y coordinate of green.
    source: section 5.2, command 79h
    layout: Gy[9:2]
    reset: [00h]

  RDBALB:
    address: 7Ah
    access: r
    title: Read blue and colour A low bits
    doc: Reads the lowest two bits of the coordinates of blue and colour A.
    source: section 5.2, command 7Ah
    layout: Bx[1:0] By[1:0] Ax[1:0] Ay[1:0]
    reset: [00h]
  RDBX:
    address: 7Bh
    access: r
    title: Read Bx
    doc: Reads the upper eight bits of the x coordinate of blue.
    source: section 5.2, command 7Bh
    layout: Bx[9:2]
    reset: [00h]
  RDBY:
    address: 7Ch
    access: r
    title: Read By
    doc: Reads the upper eight bits of the y coordinate of blue.
    source: section 5.2, command 7Ch
    layout: By[9:2]
    reset: [00h]
  RDAX:
    address: 7Dh
    access: r
    title: Read Ax
    doc: Reads the upper eight bits of the x coordinate of colour A.
    source: section 5.2, command 7Dh
    layout: Ax[9:2]
    reset: [00h]
  RDAY:
    address: 7Eh
    access: r
    title: Read Ay
    doc: Reads the upper eight bits of the y coordinate of colour A.
    source: section 5.2, command 7Eh
    layout: Ay[9:2]
    reset: [00h]

values:
  BLACK_X:
    doc: The x coordinate of black.
    source: section 5.2, command 71h
    field: Bkx
    commands: [RDBWLB, RDBKX]
  BLACK_Y:
    doc: The y coordinate of black.
    source: section 5.2, command 72h
    field: Bky
    commands: [RDBWLB, RDBKY]
  WHITE_X:
    doc: The x coordinate of white.
    source: section 5.2, command 73h
    field: Wx
    commands: [RDBWLB, RDWX]
  WHITE_Y:
    doc: The y coordinate of white.
    source: section 5.2, command 74h
    field: Wy
    commands: [RDBWLB, RDWY]
  RED_X:
    doc: The x coordinate of red.
    source: section 5.2, command 76h
    field: Rx
    commands: [RDRGLB, RDRX]
  RED_Y:
    doc: The y coordinate of red.
    source: section 5.2, command 77h
    field: Ry
    commands: [RDRGLB, RDRY]
  GREEN_X:
    doc: The x coordinate of green.
    source: section 5.2, command 78h
    field: Gx
    commands: [RDRGLB, RDGX]
  GREEN_Y:
    doc: The y coordinate of green.
    source: section 5.2, command 79h
    field: Gy
    commands: [RDRGLB, RDGY]
  BLUE_X:
    doc: The x coordinate of blue.
    source: section 5.2, command 7Bh
    field: Bx
    commands: [RDBALB, RDBX]
  BLUE_Y:
    doc: The y coordinate of blue.
    source: section 5.2, command 7Ch
    field: By
    commands: [RDBALB, RDBY]
  COLOR_A_X:
    doc: The x coordinate of colour A, or 0 on a panel without one.
    source: section 5.2, command 7Dh
    field: Ax
    commands: [RDBALB, RDAX]
  COLOR_A_Y:
    doc: The y coordinate of colour A, or 0 on a panel without one.
    source: section 5.2, command 7Eh
    field: Ay
    commands: [RDBALB, RDAY]

errata:
  - readings:
      - The hex column gives 00h for each of 70h to 7Eh (section 5.2).
      - Their default tables give no value (section 5.2).
    choice: 00h, though it is not certain.
    reason: The command list has the same values, and revision V091 updated the defaults there (section 17).
