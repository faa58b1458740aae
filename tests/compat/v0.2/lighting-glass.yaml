format: 1
panel: lighting-glass
chip: lighting.yaml
supplies: {vci: 3 V}
init:
  - {write: PUMP, with: {GAIN: 2}}
