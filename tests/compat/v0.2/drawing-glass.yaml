format: 1
panel: drawing-glass
chip: drawing.yaml
size: 10x20
glass: {offset: {columns: 3, rows: 5}, order: bgr, inverted: true, mirrored: true, flipped: true}
init:
  - reset: hardware
  - write: SLPOUT
  - write: DISPON
