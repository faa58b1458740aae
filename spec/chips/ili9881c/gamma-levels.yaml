# The taps of the gamma ladders. A ladder of 640 units has three smaller ones hung between levels 8, 80, 175 and 247.
errata:
  - readings:
      - A gamma code counts its tap away from VREG1OUT or VREG2OUT, whose end of the ladder is tap 0 (section 16).
      - It counts towards them, since the figure prints each range with its highest tap first (section 16).
    choice: Away from them, with each of the 20 ranges matched to a register by its order and its width.
    reason: Only then do the reset values fall steadily from level 0 to level 255. The datasheet does not say so.

formulas:
  positive_level_0:
    doc: Height of level 0 from VGSP (0) to VREG1OUT (1), as inferred from a figure.
    source: section 16
    value: 1 - 2 * VP0 / 640
    unit: x
  positive_level_4:
    doc: Height of level 4 from VGSP (0) to VREG1OUT (1), as inferred from a figure.
    source: section 16
    value: 1 - 2 * VP4 / 640
    unit: x
  positive_level_8:
    doc: Height of level 8 from VGSP (0) to VREG1OUT (1), as inferred from a figure.
    source: section 16
    value: 1 - 2 * VP8 / 640
    unit: x
  positive_level_80:
    doc: Height of level 80 from VGSP (0) to VREG1OUT (1), as inferred from a figure.
    source: section 16
    value: 1 - (128 + VP80) / 640
    unit: x
  positive_level_175:
    doc: Height of level 175 from VGSP (0) to VREG1OUT (1), as inferred from a figure.
    source: section 16
    value: 1 - (257 + VP175) / 640
    unit: x
  positive_level_247:
    doc: Height of level 247 from VGSP (0) to VREG1OUT (1), as inferred from a figure.
    source: section 16
    value: 1 - (386 + 2 * VP247) / 640
    unit: x
  positive_level_251:
    doc: Height of level 251 from VGSP (0) to VREG1OUT (1), as inferred from a figure.
    source: section 16
    value: 1 - (386 + 2 * VP251) / 640
    unit: x
  positive_level_255:
    doc: Height of level 255 from VGSP (0) to VREG1OUT (1), as inferred from a figure.
    source: section 16
    value: 1 - (514 + 2 * VP255) / 640
    unit: x
  positive_level_12:
    doc: Height of level 12 from VGSP (0) to VREG1OUT (1), as inferred from a figure.
    source: section 16
    value: positive_level_8 + (positive_level_80 - positive_level_8) * (1 + VP12) / 175
    unit: x
  positive_level_16:
    doc: Height of level 16 from VGSP (0) to VREG1OUT (1), as inferred from a figure.
    source: section 16
    value: positive_level_8 + (positive_level_80 - positive_level_8) * (15 + VP16) / 175
    unit: x
  positive_level_24:
    doc: Height of level 24 from VGSP (0) to VREG1OUT (1), as inferred from a figure.
    source: section 16
    value: positive_level_8 + (positive_level_80 - positive_level_8) * (24 + VP24) / 175
    unit: x
  positive_level_36:
    doc: Height of level 36 from VGSP (0) to VREG1OUT (1), as inferred from a figure.
    source: section 16
    value: positive_level_8 + (positive_level_80 - positive_level_8) * (68 + VP36) / 175
    unit: x
  positive_level_52:
    doc: Height of level 52 from VGSP (0) to VREG1OUT (1), as inferred from a figure.
    source: section 16
    value: positive_level_8 + (positive_level_80 - positive_level_8) * (100 + VP52) / 175
    unit: x
  positive_level_111:
    doc: Height of level 111 from VGSP (0) to VREG1OUT (1), as inferred from a figure.
    source: section 16
    value: positive_level_80 + (positive_level_175 - positive_level_80) * (12 + VP111) / 112
    unit: x
  positive_level_144:
    doc: Height of level 144 from VGSP (0) to VREG1OUT (1), as inferred from a figure.
    source: section 16
    value: positive_level_80 + (positive_level_175 - positive_level_80) * (37 + VP144) / 112
    unit: x
  positive_level_203:
    doc: Height of level 203 from VGSP (0) to VREG1OUT (1), as inferred from a figure.
    source: section 16
    value: positive_level_175 + (positive_level_247 - positive_level_175) * (12 + VP203) / 175
    unit: x
  positive_level_219:
    doc: Height of level 219 from VGSP (0) to VREG1OUT (1), as inferred from a figure.
    source: section 16
    value: positive_level_175 + (positive_level_247 - positive_level_175) * (44 + VP219) / 175
    unit: x
  positive_level_231:
    doc: Height of level 231 from VGSP (0) to VREG1OUT (1), as inferred from a figure.
    source: section 16
    value: positive_level_175 + (positive_level_247 - positive_level_175) * (24 + VP231) / 175
    unit: x
  positive_level_239:
    doc: Height of level 239 from VGSP (0) to VREG1OUT (1), as inferred from a figure.
    source: section 16
    value: positive_level_175 + (positive_level_247 - positive_level_175) * (97 + VP239) / 175
    unit: x
  positive_level_243:
    doc: Height of level 243 from VGSP (0) to VREG1OUT (1), as inferred from a figure.
    source: section 16
    value: positive_level_175 + (positive_level_247 - positive_level_175) * (111 + VP243) / 175
    unit: x
  negative_level_0:
    doc: Height of level 0 from VGSN (0) to VREG2OUT (1), as inferred from a figure.
    source: section 16
    value: 1 - 2 * VN0 / 640
    unit: x
  negative_level_4:
    doc: Height of level 4 from VGSN (0) to VREG2OUT (1), as inferred from a figure.
    source: section 16
    value: 1 - 2 * VN4 / 640
    unit: x
  negative_level_8:
    doc: Height of level 8 from VGSN (0) to VREG2OUT (1), as inferred from a figure.
    source: section 16
    value: 1 - 2 * VN8 / 640
    unit: x
  negative_level_80:
    doc: Height of level 80 from VGSN (0) to VREG2OUT (1), as inferred from a figure.
    source: section 16
    value: 1 - (128 + VN80) / 640
    unit: x
  negative_level_175:
    doc: Height of level 175 from VGSN (0) to VREG2OUT (1), as inferred from a figure.
    source: section 16
    value: 1 - (257 + VN175) / 640
    unit: x
  negative_level_247:
    doc: Height of level 247 from VGSN (0) to VREG2OUT (1), as inferred from a figure.
    source: section 16
    value: 1 - (386 + 2 * VN247) / 640
    unit: x
  negative_level_251:
    doc: Height of level 251 from VGSN (0) to VREG2OUT (1), as inferred from a figure.
    source: section 16
    value: 1 - (386 + 2 * VN251) / 640
    unit: x
  negative_level_255:
    doc: Height of level 255 from VGSN (0) to VREG2OUT (1), as inferred from a figure.
    source: section 16
    value: 1 - (514 + 2 * VN255) / 640
    unit: x
  negative_level_12:
    doc: Height of level 12 from VGSN (0) to VREG2OUT (1), as inferred from a figure.
    source: section 16
    value: negative_level_8 + (negative_level_80 - negative_level_8) * (1 + VN12) / 175
    unit: x
  negative_level_16:
    doc: Height of level 16 from VGSN (0) to VREG2OUT (1), as inferred from a figure.
    source: section 16
    value: negative_level_8 + (negative_level_80 - negative_level_8) * (15 + VN16) / 175
    unit: x
  negative_level_24:
    doc: Height of level 24 from VGSN (0) to VREG2OUT (1), as inferred from a figure.
    source: section 16
    value: negative_level_8 + (negative_level_80 - negative_level_8) * (24 + VN24) / 175
    unit: x
  negative_level_36:
    doc: Height of level 36 from VGSN (0) to VREG2OUT (1), as inferred from a figure.
    source: section 16
    value: negative_level_8 + (negative_level_80 - negative_level_8) * (68 + VN36) / 175
    unit: x
  negative_level_52:
    doc: Height of level 52 from VGSN (0) to VREG2OUT (1), as inferred from a figure.
    source: section 16
    value: negative_level_8 + (negative_level_80 - negative_level_8) * (100 + VN52) / 175
    unit: x
  negative_level_111:
    doc: Height of level 111 from VGSN (0) to VREG2OUT (1), as inferred from a figure.
    source: section 16
    value: negative_level_80 + (negative_level_175 - negative_level_80) * (12 + VN111) / 112
    unit: x
  negative_level_144:
    doc: Height of level 144 from VGSN (0) to VREG2OUT (1), as inferred from a figure.
    source: section 16
    value: negative_level_80 + (negative_level_175 - negative_level_80) * (37 + VN144) / 112
    unit: x
  negative_level_203:
    doc: Height of level 203 from VGSN (0) to VREG2OUT (1), as inferred from a figure.
    source: section 16
    value: negative_level_175 + (negative_level_247 - negative_level_175) * (12 + VN203) / 175
    unit: x
  negative_level_219:
    doc: Height of level 219 from VGSN (0) to VREG2OUT (1), as inferred from a figure.
    source: section 16
    value: negative_level_175 + (negative_level_247 - negative_level_175) * (44 + VN219) / 175
    unit: x
  negative_level_231:
    doc: Height of level 231 from VGSN (0) to VREG2OUT (1), as inferred from a figure.
    source: section 16
    value: negative_level_175 + (negative_level_247 - negative_level_175) * (24 + VN231) / 175
    unit: x
  negative_level_239:
    doc: Height of level 239 from VGSN (0) to VREG2OUT (1), as inferred from a figure.
    source: section 16
    value: negative_level_175 + (negative_level_247 - negative_level_175) * (97 + VN239) / 175
    unit: x
  negative_level_243:
    doc: Height of level 243 from VGSN (0) to VREG2OUT (1), as inferred from a figure.
    source: section 16
    value: negative_level_175 + (negative_level_247 - negative_level_175) * (111 + VN243) / 175
    unit: x
