# The taps of the gamma ladders. The inner ones hang between outer ones, which therefore come first.
formulas:
  positive_level_0:
    doc: Height of level 0 from VGSP (0) to VGMP (1).
    source: section 13
    value: (322 - 2 * VP0) / 322
    unit: x
  positive_level_4:
    doc: Height of level 4 from VGSP (0) to VGMP (1).
    source: section 13
    value: (322 - 2 * VP4) / 322
    unit: x
  positive_level_8:
    doc: Height of level 8 from VGSP (0) to VGMP (1).
    source: section 13
    value: (322 - 2 * VP8) / 322
    unit: x
  positive_level_247:
    doc: Height of level 247 from VGSP (0) to VGMP (1).
    source: section 13
    value: 3 * VP247 / 322
    unit: x
  positive_level_251:
    doc: Height of level 251 from VGSP (0) to VGMP (1).
    source: section 13
    value: 3 * VP251 / 322
    unit: x
  positive_level_255:
    doc: Height of level 255 from VGSP (0) to VGMP (1).
    source: section 13
    value: 3 * VP255 / 322
    unit: x
  positive_level_52:
    doc: Height of level 52 from VGSP (0) to VGMP (1).
    source: section 13
    value: positive_level_247 + (positive_level_8 - positive_level_247) * if(VP52 < 3, 77 - 2 * VP52, 74 - VP52) / 90
    unit: x
  positive_level_203:
    doc: Height of level 203 from VGSP (0) to VGMP (1).
    source: section 13
    value: positive_level_247 + (positive_level_8 - positive_level_247) * if(VP203 < 29, 8 + VP203, 2 * VP203 - 20) / 90
    unit: x
  positive_level_16:
    doc: Height of level 16 from VGSP (0) to VGMP (1).
    source: section 13
    value: positive_level_52 + (positive_level_8 - positive_level_52) * (50 - VP16) / 51
    unit: x
  positive_level_32:
    doc: Height of level 32 from VGSP (0) to VGMP (1).
    source: section 13
    value: positive_level_52 + (positive_level_8 - positive_level_52) * (32 - VP32) / 51
    unit: x
  positive_level_80:
    doc: Height of level 80 from VGSP (0) to VGMP (1).
    source: section 13
    value: positive_level_203 + (positive_level_52 - positive_level_203) * if(VP80 < 3, 68 - 2 * VP80, 65 - VP80) / 75
    unit: x
  positive_level_108:
    doc: Height of level 108 from VGSP (0) to VGMP (1).
    source: section 13
    value: positive_level_203 + (positive_level_52 - positive_level_203) * if(VP108 < 3, 52 - 2 * VP108, 49 - VP108) / 75
    unit: x
  positive_level_147:
    doc: Height of level 147 from VGSP (0) to VGMP (1).
    source: section 13
    value: positive_level_203 + (positive_level_52 - positive_level_203) * if(VP147 < 13, 17 + VP147, 2 * VP147 + 5) / 75
    unit: x
  positive_level_175:
    doc: Height of level 175 from VGSP (0) to VGMP (1).
    source: section 13
    value: positive_level_203 + (positive_level_52 - positive_level_203) * if(VP175 < 13, 1 + VP175, 2 * VP175 - 11) / 75
    unit: x
  positive_level_223:
    doc: Height of level 223 from VGSP (0) to VGMP (1).
    source: section 13
    value: positive_level_247 + (positive_level_203 - positive_level_247) * (19 + VP223) / 51
    unit: x
  positive_level_239:
    doc: Height of level 239 from VGSP (0) to VGMP (1).
    source: section 13
    value: positive_level_247 + (positive_level_203 - positive_level_247) * (1 + VP239) / 51
    unit: x
  negative_level_0:
    doc: Height of level 0 from VGSN (0) to VGMN (1).
    source: section 13
    value: 1 - 3 * VN0 / 322
    unit: x
  negative_level_4:
    doc: Height of level 4 from VGSN (0) to VGMN (1).
    source: section 13
    value: 1 - 3 * VN4 / 322
    unit: x
  negative_level_8:
    doc: Height of level 8 from VGSN (0) to VGMN (1).
    source: section 13
    value: 1 - 3 * VN8 / 322
    unit: x
  negative_level_247:
    doc: Height of level 247 from VGSN (0) to VGMN (1).
    source: section 13
    value: 2 * VN247 / 322
    unit: x
  negative_level_251:
    doc: Height of level 251 from VGSN (0) to VGMN (1).
    source: section 13
    value: 2 * VN251 / 322
    unit: x
  negative_level_255:
    doc: Height of level 255 from VGSN (0) to VGMN (1).
    source: section 13
    value: 2 * VN255 / 322
    unit: x
  negative_level_52:
    doc: Height of level 52 from VGSN (0) to VGMN (1).
    source: section 13
    value: negative_level_8 + (negative_level_247 - negative_level_8) * if(VN52 < 29, 8 + VN52, 2 * VN52 - 20) / 90
    unit: x
  negative_level_203:
    doc: Height of level 203 from VGSN (0) to VGMN (1).
    source: section 13
    value: negative_level_8 + (negative_level_247 - negative_level_8) * if(VN203 < 3, 77 - 2 * VN203, 74 - VN203) / 90
    unit: x
  negative_level_16:
    doc: Height of level 16 from VGSN (0) to VGMN (1).
    source: section 13
    value: negative_level_8 + (negative_level_52 - negative_level_8) * (1 + VN16) / 51
    unit: x
  negative_level_32:
    doc: Height of level 32 from VGSN (0) to VGMN (1).
    source: section 13
    value: negative_level_8 + (negative_level_52 - negative_level_8) * (19 + VN32) / 51
    unit: x
  negative_level_80:
    doc: Height of level 80 from VGSN (0) to VGMN (1).
    source: section 13
    value: negative_level_52 + (negative_level_203 - negative_level_52) * if(VN80 < 13, 1 + VN80, 2 * VN80 - 11) / 76
    unit: x
  negative_level_108:
    doc: Height of level 108 from VGSN (0) to VGMN (1).
    source: section 13
    value: negative_level_52 + (negative_level_203 - negative_level_52) * if(VN108 < 13, 17 + VN108, 2 * VN108 + 5) / 76
    unit: x
  negative_level_147:
    doc: Height of level 147 from VGSN (0) to VGMN (1).
    source: section 13
    value: negative_level_52 + (negative_level_203 - negative_level_52) * if(VN147 < 3, 52 - 2 * VN147, 49 - VN147) / 76
    unit: x
  negative_level_175:
    doc: Height of level 175 from VGSN (0) to VGMN (1).
    source: section 13
    value: negative_level_52 + (negative_level_203 - negative_level_52) * if(VN175 < 3, 68 - 2 * VN175, 65 - VN175) / 76
    unit: x
  negative_level_223:
    doc: Height of level 223 from VGSN (0) to VGMN (1).
    source: section 13
    value: negative_level_203 + (negative_level_247 - negative_level_203) * (32 - VN223) / 51
    unit: x
  negative_level_239:
    doc: Height of level 239 from VGSN (0) to VGMN (1).
    source: section 13
    value: negative_level_203 + (negative_level_247 - negative_level_203) * (50 - VN239) / 51
    unit: x
