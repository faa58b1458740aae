use crate::{convert, refuses};

pub const RDL: &str = r#"enum speed { slow = 0; fast = 2'b10 { desc = "Quick"; }; };
reg gain #(longint unsigned W = 4) { regwidth = 8; field {} g[W] = W - 1; };
addrmap demo {
    littleendian;
    default regwidth = 16;
    reg {
        field { encode = speed; hw = r; } mode[9:8] = speed::fast;
        field { onwrite = woclr; } flag = 0;
    } ctrl @ 0x10;
    gain #(.W(6)) a, b;
    b.g->reset = 1;
    regfile { reg { field { sw = r; } v[16]; } x, y, z; } ch[3];
    gain last %= 0x40;
};"#;

/// The addresses are those that systemrdl-compiler gives.
#[test]
fn instances_are_placed_by_the_rules_of_the_language() {
    let spec = convert("-", RDL);
    spec.has(&[
        "ctrl: address: 10h access: rw row_bits: 16 layout: xxxxx flag mode[1:0] xxxxxxxx reset: 0200h",
        "flag: access: write_one_to_clear",
        "fast: {value: 2, doc: Quick}",
        "a: address: 12h access: rw layout: xx g[5:0] reset: 05h",
        "b: address: 13h access: rw layout: xx g[5:0] reset: 01h",
        "ch_y: address: 1Ah count: 3 stride: 6 access: r",
        "last: address: 40h access: rw layout: xxxx g[3:0] reset: 03h",
    ]);
    spec.says(&["`hw` is not carried over", "<stdin>:7"]);
    assert_eq!(spec.reads("ctrl", "mode", &[0, 2]), 2);
    for (mode, placed) in [("compact", "ch_y: address: 16h"), ("fullalign", "ch_y: address: 22h")] {
        convert("a.rdl", RDL.replace("littleendian;", &format!("addressing = {mode};"))).has(&[placed]);
    }
}

#[test]
fn what_is_outside_the_subset_is_refused() {
    refuses("a.rdl", RDL.replace("littleendian", "msb0"), &["a.rdl:4", "msb0"]);
    refuses("a.rdl", format!("`include \"b.rdl\"\n{RDL}"), &["a.rdl:1", "preprocessor"]);
    refuses("a.rdl", RDL.replace("W - 1", "W / 0"), &["a.rdl:2", "does not give a number"]);
}
