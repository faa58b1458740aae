format: 1
panel: tolerances-glass
chip: drawing.yaml
size: 10x20
glass: {offset: {rows: 5}, memory: {rows: 30}}
init:
  - write: SLPOUT
  - write: DISPON
