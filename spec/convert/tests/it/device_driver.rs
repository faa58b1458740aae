use crate::{convert, refuses};

pub const YAML: &str = "config: {register_address_type: u8, default_byte_order: LE}
Bank:
  type: block
  address_offset: 0x10
  repeat: {count: 2, stride: 8}
  objects:
    Ctrl:
      type: register
      description: Control
      address: 1
      size_bits: 16
      reset_value: [0x34, 0x12]
      fields:
        level: {base: int, start: 4, end: 12}
        mode: {base: uint, start: 0, end: 2, conversion: {name: Mode, Off: null, On: 2, Other: default}}
Spare: {type: ref, target: Ctrl, override: {type: register, address: 3, access: RO, reset_value: 0x1234}}
";
const JSON: &str = r#"{
	"config": {"register_address_type": "u8", "default_byte_order": "LE"},
	"Bank": {"type": "block", "address_offset": 16, "repeat": {"count": 2, "stride": 8}, "objects": {
		"Ctrl": {"type": "register", "description": "Control", "address": 1, "size_bits": 16, "reset_value": [52, 18],
			"fields": {"level": {"base": "int", "start": 4, "end": 12}, "mode": {"base": "uint", "start": 0, "end": 2,
				"conversion": {"name": "Mode", "Off": null, "On": 2, "Other": "default"}}}}}},
	"Spare": {"type": "ref", "target": "Ctrl", "override": {"type": "register", "address": 3, "access": "RO"}}
}"#;
pub const TOML: &str = r#"[config]
register_address_type = "u8"
default_byte_order = "LE"
[Bank]
type = "block"
address_offset = 0x10
repeat = { count = 2, stride = 8 }
[Bank.objects.Ctrl]
type = "register"
description = "Control"
address = 1
size_bits = 16
reset_value = 0x12_34
fields.level = { base = "int", start = 4, end = 12 }
fields.mode = { base = "uint", start = 0, end = 2, conversion = { name = "Mode", Off = {}, On = 2, Other = "default" } }
[Spare]
type = "ref"
target = "Ctrl"
override = { type = "register", address = 3, access = "RO" }
"#;
pub const DSL: &str = "config { type RegisterAddressType = u8; type DefaultByteOrder = LE; }
block Bank {
    const ADDRESS_OFFSET = 0x10;
    const REPEAT = { count: 2, stride: 8 };
    /// Control
    register Ctrl {
        const ADDRESS = 1; const SIZE_BITS = 16; const RESET_VALUE = 0x1234;
        level: int = 4..=11,
        mode: uint as enum Mode { Off, On = 2, Other = default } = 0..2,
    },
},
ref Spare = register Ctrl { const ADDRESS = 3; type Access = RO; }";
pub const DDSL: &str = "device Device {
    register-address-type: u8, default-byte-order: LE, default-access: RW,
    block Bank[2 stride 8] {
        address-offset: 0x10,
        /// Control
        register Ctrl { address: 1, reset: [0x34, 0x12], fields: fieldset _ {
            size-bytes: 2,
            field level 11:4 -> int,
            field mode 1:0 -> _ as enum Mode { Off: _, On: 2, Other: default _ },
        } },
    },
    /// Control
    register Spare { address: 3, access: RO, reset: 0x1234, fields: Ctrl },
}";

#[test]
fn every_form_of_both_versions_gives_one_spec() {
    let spec = convert("-", YAML);
    spec.has(&[
        "byte_order: little",
        "Mode: values: Off: 0 On: 2 Other: 3",
        "Ctrl: address: 11h count: 2 stride: 8 access: rw doc: Control row_bits: 16",
        "layout: xxxx level[7:0] xx mode[1:0] reset: 1234h fields: level: signed: true mode: range: 0..3 enum: Mode",
        "Spare: address: 03h access: r",
    ]);
    let rust = format!(
        "use a::B;\ndevice_driver::create_device!(device_name: Device, dsl: {{\n{DSL}\n}});\nconst Q: char = '\"';"
    );
    for other in [JSON, TOML, DSL, DDSL, &rust] {
        assert_eq!(convert("-", other).yaml, spec.yaml, "{other}");
    }
}

#[test]
fn json_may_escape_a_character_as_two_halves() {
    convert("a.json", JSON.replace("Control", r"a\ud83d\ude00 \u00e9\u00e9 \\")).has(&["a😀 éé \\"]);
}

/// The bytes are from the chapter on memory in device-driver's book.
#[test]
fn bit_ten_is_where_each_pair_of_orders_puts_it() {
    for (bytes, bits, wire) in
        [("LE", "LSB0", [0, 4]), ("LE", "MSB0", [0, 0x20]), ("BE", "LSB0", [4, 0]), ("BE", "MSB0", [0x20, 0])]
    {
        let settings =
            format!("type ByteOrder = {bytes}; type BitOrder = {bits}; const ADDRESS = 0; const SIZE_BITS = 16;");
        assert_eq!(convert("a.dsl", format!("register R {{ {settings} ten: bool = 10 }}")).reads("R", "ten", &wire), 1);
    }
}

#[test]
fn commands_buffers_and_overlaps() {
    let spec = convert(
        "a.dsl",
        "config { type DefaultByteOrder = BE; }
        register R { const ADDRESS = 1; const SIZE_BITS = 8; const ALLOW_BIT_OVERLAP = true;
            all: uint as crate::Volts = 0..8, top: bool = 7 },
        #[cfg(feature = \"x\")] command Sleep = 2,
        command Clash = 1,
        command Peek { const ADDRESS = 3; const SIZE_BITS_IN = 16; const SIZE_BITS_OUT = 8;
            in { at: uint = 0..16 } out { got: uint = 0..8 } },
        buffer Fifo: RO = 4",
    );
    spec.has(&[
        "R_top: address: 01h access: rw view_of: R layout: top xxxxxxx",
        "Sleep: address: 02h access: w Peek",
        "request_rows: 2 layout: - at[15:8] - at[7:0] - got[7:0]",
        "Fifo: address: 04h access: r stream: true",
    ]);
    spec.says(&["`crate::Volts` is not carried over", "`cfg` is not", "`Clash`, which has", "starts a write from 0"]);
}

#[test]
fn a_fault_names_its_line() {
    refuses("a.yaml", YAML.replace("end: 12", "end: 17"), &["a.yaml:14", "has bit 16"]);
    refuses("a.toml", TOML.replace("0x12_34", "0x12345"), &["a.toml:13", "does not fit"]);
    refuses("a.dsl", DSL.replace("4..=11", "4..=x"), &["a.dsl:8", "expected a number"]);
    refuses("a.ddsl", DDSL.replace("fields: Ctrl", "fields: Nope"), &["a.ddsl:13", "no type named"]);
}
