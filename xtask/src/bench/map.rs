//! One register map, with the same names, docs and reset values, in each generator's language.

use std::fmt::{self, Write};

/// Each field's name and what it does.
const FIELDS: [(&str, &str); 4] = [
    ("MODE", "Selects the operating mode"),
    ("GAIN", "Sets the amplifier gain"),
    ("DIVIDER", "Divides the input clock"),
    ("ENABLE", "Turns on the output stage"),
];

/// The widths of the fields, most significant first. The registers take these in turn.
const WIDTHS: [[u8; 4]; 4] = [[3, 2, 2, 1], [2, 4, 1, 1], [1, 3, 3, 1], [2, 2, 3, 1]];

/// A readable and writable byte with four fields, whose address is its number.
struct Register {
    address: usize,
    name: String,
    doc: String,
    reset: u8,
    fields: [Field; 4],
}

struct Field {
    name: &'static str,
    doc: String,
    high: u8,
    low: u8,
}

fn register(address: usize) -> Register {
    let mut low = 8;
    let fields = std::array::from_fn(|index| {
        let ((name, doc), width) = (FIELDS[index], WIDTHS[address % WIDTHS.len()][index]);
        low -= width;
        Field { name, doc: format!("{doc} of channel {address}."), high: low + width - 1, low }
    });
    let (name, doc) = (format!("CHANNEL{address}"), format!("Controls the signal path of channel {address}."));
    Register { address, name, doc, reset: (address * 37 + 1) as u8, fields }
}

/// For regloom.
pub fn yaml(registers: usize) -> Result<String, fmt::Error> {
    let mut text = "format: 1\nchip: map\ndoc: A large map.\naddress_bits: 16\ncommands:\n".to_owned();
    for Register { address, name, doc, reset, fields } in (0..registers).map(register) {
        let token = |Field { name, high, low, .. }: &Field| match high - low {
            0 => (*name).to_owned(),
            top => format!("{name}[{top}:0]"),
        };
        let row = fields.each_ref().map(token).join(" ");
        writeln!(text, "  {name}:\n    address: {address}\n    access: rw\n    doc: {doc}")?;
        writeln!(text, "    layout:\n      - {row}\n    reset: [{reset}]\n    fields:")?;
        fields.iter().try_for_each(|field| writeln!(text, "      {}: {}", field.name, field.doc))?;
    }
    Ok(text)
}

/// For device-driver.
pub fn ddsl(registers: usize) -> Result<String, fmt::Error> {
    let mut text =
        "/// A large map.\ndevice Map {\n    register-address-type: u16,\n    default-access: RW,\n".to_owned();
    for Register { address, name, doc, reset, fields } in (0..registers).map(register) {
        writeln!(text, "    /// {doc}\n    register {name} {{")?;
        writeln!(text, "        address: {address},\n        reset: [{reset}],")?;
        writeln!(text, "        fields: fieldset _ {{\n            size-bytes: 1,")?;
        for Field { name, doc, high, low } in fields {
            let bits = if high == low { format!("{low} -> bool") } else { format!("{high}:{low} -> uint") };
            writeln!(text, "            /// {doc}\n            field {name} {bits},")?;
        }
        writeln!(text, "        }},\n    }},")?;
    }
    Ok(text + "}\n")
}

/// For svd2rust.
pub fn svd(registers: usize) -> Result<String, fmt::Error> {
    let mut text = r#"<?xml version="1.0" encoding="utf-8"?>
<device schemaVersion="1.1">
<name>MAP</name><version>1</version><description>A large map.</description>
<addressUnitBits>8</addressUnitBits><width>8</width><size>8</size><access>read-write</access>
<peripherals><peripheral><name>MAP</name><baseAddress>0x40000000</baseAddress><registers>
"#
    .to_owned();
    for Register { address, name, doc, reset, fields } in (0..registers).map(register) {
        writeln!(text, "<register><name>{name}</name><description>{doc}</description>")?;
        writeln!(text, "<addressOffset>{address}</addressOffset>")?;
        writeln!(text, "<resetValue>{reset}</resetValue><fields>")?;
        for Field { name, doc, high, low } in fields {
            write!(text, "<field><name>{name}</name><description>{doc}</description>")?;
            writeln!(text, "<bitRange>[{high}:{low}]</bitRange></field>")?;
        }
        writeln!(text, "</fields></register>")?;
    }
    Ok(text + "</registers></peripheral></peripherals></device>\n")
}

/// Whether generated code has the docs of the last register and its fields, and so was not cut short.
pub fn is_complete(code: &str, registers: usize) -> bool {
    let last = register(registers - 1);
    code.contains(&last.doc) && last.fields.iter().all(|field| code.contains(&field.doc))
}
