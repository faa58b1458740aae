# The analogue gamma curves: A0h to B3h and C0h to D3h.
pages:
  Panel:
    number: 1
    commands:
      POSITIVE_GAMMA_0:
        address: A0h
        access: rw
        title: Positive gamma at grey 0
        doc: One of the 20 points that shape the analogue gamma curve of positive polarity.
        source: section 5.4.13
        layout: 00 VP0[5:0]
        reset: 00h
        fields:
          VP0: The tap of the resistor ladder that drives this grey level.
      POSITIVE_GAMMA_4: {like: POSITIVE_GAMMA_0, address: A1h, rename: {VP0: VP4}, layout: "0 VP4[6:0]", reset: 0Dh,
        title: Positive gamma at grey 4, source: section 5.4.13}
      POSITIVE_GAMMA_8: {like: POSITIVE_GAMMA_0, address: A2h, rename: {VP0: VP8}, layout: "0 VP8[6:0]", reset: 1Dh,
        title: Positive gamma at grey 8, source: section 5.4.13}
      POSITIVE_GAMMA_12: {like: POSITIVE_GAMMA_0, address: A3h, rename: {VP0: VP12}, layout: "00 VP12[5:0]", reset: 11h,
        title: Positive gamma at grey 12, source: section 5.4.13}
      POSITIVE_GAMMA_16: {like: POSITIVE_GAMMA_0, address: A4h, rename: {VP0: VP16}, layout: "00 VP16[5:0]", reset: 0Ch,
        title: Positive gamma at grey 16, source: section 5.4.13}
      POSITIVE_GAMMA_24: {like: POSITIVE_GAMMA_0, address: A5h, rename: {VP0: VP24}, layout: "0 VP24[6:0]", reset: 23h,
        title: Positive gamma at grey 24, source: section 5.4.13}
      POSITIVE_GAMMA_36: {like: POSITIVE_GAMMA_0, address: A6h, rename: {VP0: VP36}, layout: "00 VP36[5:0]", reset: 17h,
        title: Positive gamma at grey 36, source: section 5.4.13}
      POSITIVE_GAMMA_52: {like: POSITIVE_GAMMA_0, address: A7h, rename: {VP0: VP52}, layout: "00 VP52[5:0]", reset: 1Ch,
        title: Positive gamma at grey 52, source: section 5.4.13}
      POSITIVE_GAMMA_80: {like: POSITIVE_GAMMA_0, address: A8h, rename: {VP0: VP80}, layout: "VP80[7:0]", reset: 82h,
        title: Positive gamma at grey 80, source: section 5.4.13}
      POSITIVE_GAMMA_111: {like: POSITIVE_GAMMA_0, address: A9h, rename: {VP0: VP111}, layout: "00 VP111[5:0]",
        reset: 21h, title: Positive gamma at grey 111, source: section 5.4.13}
      POSITIVE_GAMMA_144: {like: POSITIVE_GAMMA_0, address: AAh, rename: {VP0: VP144}, layout: "00 VP144[5:0]",
        reset: 2Ah, title: Positive gamma at grey 144, source: section 5.4.13}
      POSITIVE_GAMMA_175: {like: POSITIVE_GAMMA_0, address: ABh, rename: {VP0: VP175}, layout: "VP175[7:0]", reset: 6Bh,
        title: Positive gamma at grey 175, source: section 5.4.13}
      POSITIVE_GAMMA_203: {like: POSITIVE_GAMMA_0, address: ACh, rename: {VP0: VP203}, layout: "00 VP203[5:0]",
        reset: 19h, title: Positive gamma at grey 203, source: section 5.4.13}
      POSITIVE_GAMMA_219: {like: POSITIVE_GAMMA_0, address: ADh, rename: {VP0: VP219}, layout: "00 VP219[5:0]",
        reset: 14h, title: Positive gamma at grey 219, source: section 5.4.13}
      POSITIVE_GAMMA_231: {like: POSITIVE_GAMMA_0, address: AEh, rename: {VP0: VP231}, layout: "0 VP231[6:0]",
        reset: 45h, title: Positive gamma at grey 231, source: section 5.4.13}
      POSITIVE_GAMMA_239: {like: POSITIVE_GAMMA_0, address: AFh, rename: {VP0: VP239}, layout: "00 VP239[5:0]",
        reset: 1Dh, title: Positive gamma at grey 239, source: section 5.4.13}
      POSITIVE_GAMMA_243: {like: POSITIVE_GAMMA_0, address: B0h, rename: {VP0: VP243}, layout: "00 VP243[5:0]",
        reset: 23h, title: Positive gamma at grey 243, source: section 5.4.13}
      POSITIVE_GAMMA_247: {like: POSITIVE_GAMMA_0, address: B1h, rename: {VP0: VP247}, layout: "0 VP247[6:0]",
        reset: 52h, title: Positive gamma at grey 247, source: section 5.4.13}
      POSITIVE_GAMMA_251: {like: POSITIVE_GAMMA_0, address: B2h, rename: {VP0: VP251}, layout: "0 VP251[6:0]",
        reset: 63h, title: Positive gamma at grey 251, source: section 5.4.13}
      POSITIVE_GAMMA_255: {like: POSITIVE_GAMMA_0, address: B3h, rename: {VP0: VP255}, layout: "00 VP255[5:0]",
        reset: 39h, title: Positive gamma at grey 255, source: section 5.4.13}
      NEGATIVE_GAMMA_0:
        address: C0h
        access: rw
        title: Negative gamma at grey 0
        doc: One of the 20 points that shape the analogue gamma curve of negative polarity.
        source: section 5.4.15
        layout: 00 VN0[5:0]
        reset: 00h
        fields:
          VN0: The tap of the resistor ladder that drives this grey level.
      NEGATIVE_GAMMA_4: {like: NEGATIVE_GAMMA_0, address: C1h, rename: {VN0: VN4}, layout: "0 VN4[6:0]", reset: 0Dh,
        title: Negative gamma at grey 4, source: section 5.4.15}
      NEGATIVE_GAMMA_8: {like: NEGATIVE_GAMMA_0, address: C2h, rename: {VN0: VN8}, layout: "0 VN8[6:0]", reset: 1Dh,
        title: Negative gamma at grey 8, source: section 5.4.15}
      NEGATIVE_GAMMA_12: {like: NEGATIVE_GAMMA_0, address: C3h, rename: {VN0: VN12}, layout: "00 VN12[5:0]", reset: 11h,
        title: Negative gamma at grey 12, source: section 5.4.15}
      NEGATIVE_GAMMA_16: {like: NEGATIVE_GAMMA_0, address: C4h, rename: {VN0: VN16}, layout: "00 VN16[5:0]", reset: 0Ch,
        title: Negative gamma at grey 16, source: section 5.4.15}
      NEGATIVE_GAMMA_24: {like: NEGATIVE_GAMMA_0, address: C5h, rename: {VN0: VN24}, layout: "0 VN24[6:0]", reset: 23h,
        title: Negative gamma at grey 24, source: section 5.4.15}
      NEGATIVE_GAMMA_36: {like: NEGATIVE_GAMMA_0, address: C6h, rename: {VN0: VN36}, layout: "00 VN36[5:0]", reset: 17h,
        title: Negative gamma at grey 36, source: section 5.4.15}
      NEGATIVE_GAMMA_52: {like: NEGATIVE_GAMMA_0, address: C7h, rename: {VN0: VN52}, layout: "00 VN52[5:0]", reset: 1Ch,
        title: Negative gamma at grey 52, source: section 5.4.15}
      NEGATIVE_GAMMA_80: {like: NEGATIVE_GAMMA_0, address: C8h, rename: {VN0: VN80}, layout: "VN80[7:0]", reset: 82h,
        title: Negative gamma at grey 80, source: section 5.4.15}
      NEGATIVE_GAMMA_111: {like: NEGATIVE_GAMMA_0, address: C9h, rename: {VN0: VN111}, layout: "00 VN111[5:0]",
        reset: 21h, title: Negative gamma at grey 111, source: section 5.4.15}
      NEGATIVE_GAMMA_144: {like: NEGATIVE_GAMMA_0, address: CAh, rename: {VN0: VN144}, layout: "00 VN144[5:0]",
        reset: 2Ah, title: Negative gamma at grey 144, source: section 5.4.15}
      NEGATIVE_GAMMA_175: {like: NEGATIVE_GAMMA_0, address: CBh, rename: {VN0: VN175}, layout: "VN175[7:0]", reset: 6Bh,
        title: Negative gamma at grey 175, source: section 5.4.15}
      NEGATIVE_GAMMA_203: {like: NEGATIVE_GAMMA_0, address: CCh, rename: {VN0: VN203}, layout: "00 VN203[5:0]",
        reset: 19h, title: Negative gamma at grey 203, source: section 5.4.15}
      NEGATIVE_GAMMA_219: {like: NEGATIVE_GAMMA_0, address: CDh, rename: {VN0: VN219}, layout: "00 VN219[5:0]",
        reset: 14h, title: Negative gamma at grey 219, source: section 5.4.15}
      NEGATIVE_GAMMA_231: {like: NEGATIVE_GAMMA_0, address: CEh, rename: {VN0: VN231}, layout: "0 VN231[6:0]",
        reset: 45h, title: Negative gamma at grey 231, source: section 5.4.15}
      NEGATIVE_GAMMA_239: {like: NEGATIVE_GAMMA_0, address: CFh, rename: {VN0: VN239}, layout: "00 VN239[5:0]",
        reset: 1Dh, title: Negative gamma at grey 239, source: section 5.4.15}
      NEGATIVE_GAMMA_243: {like: NEGATIVE_GAMMA_0, address: D0h, rename: {VN0: VN243}, layout: "00 VN243[5:0]",
        reset: 23h, title: Negative gamma at grey 243, source: section 5.4.15}
      NEGATIVE_GAMMA_247: {like: NEGATIVE_GAMMA_0, address: D1h, rename: {VN0: VN247}, layout: "0 VN247[6:0]",
        reset: 52h, title: Negative gamma at grey 247, source: section 5.4.15}
      NEGATIVE_GAMMA_251: {like: NEGATIVE_GAMMA_0, address: D2h, rename: {VN0: VN251}, layout: "0 VN251[6:0]",
        reset: 63h, title: Negative gamma at grey 251, source: section 5.4.15}
      NEGATIVE_GAMMA_255: {like: NEGATIVE_GAMMA_0, address: D3h, rename: {VN0: VN255}, layout: "00 VN255[5:0]",
        reset: 39h, title: Negative gamma at grey 255, source: section 5.4.15}
