use crate::{convert, refuses};

pub const COMMANDS: &str = "CTRL: address: 1Ah access: rw layout: GAIN[3:0] xxx EN reset: 31h \
                            ID: address: 1Bh access: r layout: PART[7:0] reset: 60h";
const TABLE: &str = "Address,Register,Bits,Field,Access,Reset
0x1A,CTRL,7:4,GAIN,RW,0x3
,,3:1,Reserved,,0
,,0,EN,RW,1
0x1B,ID,7:0,PART,R,0x60
";

#[test]
fn a_table_means_the_same_however_it_is_saved() {
    let separated = [";", "\t", "|", " ; ", "~"].map(|separator| TABLE.replace(',', separator));
    let bits =
        ["[7:4]", "7..4", "7-4", "D7–D4", "4:7", "07:04", "7:04:00 AM", "７：４"].map(|it| TABLE.replace("7:4", it));
    let addresses = ["1Ah", "$1A", "8'h1A", "0X1a", "0b11010", "1A"].map(|it| TABLE.replace("0x1A", it));
    let others = [
        format!("\u{feff}sep=,\r\nA sensor; its map\r\n\r\n{}", TABLE.replace('\n', "\r\n")),
        TABLE.replace("\n,,", "\n0x1A,CTRL,"),
        TABLE.replace("\n0x1B", "\n\nIdentity\nAddress,Register,Bits,Field,Access,Reset\n0x1B"),
        TABLE.replace("0x3\n", "0011\n").replace("RW", "R/W").replace("GAIN", "GAIN[3:0]"),
        TABLE.replace("0x3\n", "0x31\n").replace(",0\n", ",\n").replace(",1\n", ",\n"),
        TABLE.replace("0x", "").replace("Address", "Addr (hex)").replace("Reset", "Default [hex]"),
        "Offset,Name,Bits,Type,POR\n1Ah,CTRL,,RW,31h\n,GAIN,7:4\n,EN,0\n1Bh,ID,,RO,60h\n,PART,7:0".into(),
        "Address,Name,Field,LSB,Width,Access,Reset\n26,CTRL,GAIN,4,4,RW,3\n,,EN,0,1,RW,1\n27,ID,PART,0,8,R,96".into(),
        "Addr,Name,R/W,D7,D6,D5,D4,D3,D2,D1,D0,Default\n1Ah,CTRL,RW,GAIN[3:0],,,,-,-,-,EN,31h\n1Bh,ID,R,PART[7:0],,,,,,,,60h".into(),
    ];
    for table in separated.iter().chain(&bits).chain(&addresses).chain(&others) {
        assert_eq!(convert("map.csv", table).commands(), COMMANDS, "{table}");
    }
    let utf16 = Vec::from_iter(format!("\u{feff}{TABLE}").encode_utf16().flat_map(u16::to_le_bytes));
    assert_eq!(convert("map.txt", utf16).commands(), COMMANDS);
}

#[test]
fn a_number_without_a_mark_is_never_guessed_in_silence() {
    let table = |first: &str| format!("Address,Name\n{first},A\n10,B\n");
    convert("map.csv", table("0F")).has(&["B: address: 10h"]).says(&["read as hexadecimal"]);
    convert("map.csv", table("9")).has(&["B: address: 0Ah"]).says(&["read as decimal", "map.csv:3"]);
    for first in ["0x0F", "09"] {
        refuses("map.csv", table(first), &["map.csv:3", "column A", "--radix"]);
    }
}

#[test]
fn what_a_table_leaves_open_is_said() {
    let spec = convert("map.csv", "Address,Register,Bits,Field,Owner,Values\n1,A,11:10,X,me,00 = Off; 10 = On\n");
    spec.has(&["row_bits: 16 layout: xxxx X[1:0] xxxxxxxxxx", "enum: Off: 0 On: 2"]);
    spec.says(&["column `Owner`", "byte order", "width is not given", "no access", "the bus"]);
    assert!(!spec.yaml.contains("reset"));
}

#[test]
fn a_table_may_have_one_row_for_each_register() {
    let spec = convert("map.csv", "Address,Name,Bits,Reset\n1,A,8,0x12\n2,B,16,0x12\n");
    spec.has(&["A: address: 01h access: rw layout: VALUE[7:0] reset: 12h", "layout: VALUE[15:0] reset: 0012h"]);
    convert("map.csv", "Address,Name,Bits\n1,A,6:0\n").has(&["A: address: 01h access: rw layout: x A[6:0]"]);
}

#[test]
fn a_fault_names_its_line() {
    for (from, to, message) in [
        ("3:1,Reserved", "4:1,MODE", "overlaps"),
        ("3:1", "03-Jan", "a date"),
        ("Reserved,,0", "MODE,maybe,0", "not an access"),
        ("Reserved,,0", "MODE,RW,0x8", "does not fit in 3 bits"),
        ("3:1,Reserved", ",MODE", "has no bits"),
        (",,3:1", ",OTHER,3:1", "no address"),
        ("Reserved", "\"Reserved", "never closed"),
    ] {
        refuses("map.csv", TABLE.replace(from, to), &["map.csv:3", message]);
    }
    refuses("map.csv", "a,b\n1,2\n", &["needs a header"]);
}

#[test]
fn names_are_made_legal_and_kept_apart() {
    let table =
        "Address,Register,Bits,Field,Description\n1,A_B,0,C,\"a: #b\n\n- c\"\n2,A,0,B_C\n3,a,7:1,x\n,,0,V+ (µs)\n";
    let spec = convert("my map.csv", table);
    spec.has(&["chip: my_map", "xxxxxxx B_C_ALT", "a_2:", "X[6:0] V_PLUS_us", "C: |- a: #b - c"]);
    spec.says(&["`B_C` is renamed `B_C_ALT`", "`a` is renamed `a_2`"]);
}
