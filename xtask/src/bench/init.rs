//! A paged init of 200 writes, in the style of each program that sends it.

use std::fmt::{self, Write};
use std::ops::RangeInclusive;

const PAGE_SELECT: u8 = 0xFF;

/// Four page switches and 196 one-byte writes. Sleep out, 120 ms and display on follow them.
/// Each page has its number, and the address and value of each write.
pub struct Init([(u8, Vec<(u8, u8)>); 4]);

impl Init {
    /// The addresses are as in vendors' ILI9881C tables: gate timing and gamma in blocks, and the 29 power settings
    /// apart. `scattered` shuffles them so that none follows its neighbour. The values are random.
    pub fn new(scattered: bool) -> Self {
        let blocks = |ranges: [RangeInclusive<u8>; 2]| ranges.into_iter().flatten().collect::<Vec<u8>>();
        let singles = |first: u8, count: u8| (0..count).map(|index| first + index * 3).collect::<Vec<u8>>();
        let gates = blocks([0x01..=0x44, 0x50..=0x8A]);
        let power_and_gamma = [singles(0x22, 14), blocks([0xA0..=0xB3, 0xC0..=0xD3])].concat();

        let mut random = fastrand::Rng::with_seed(1);
        let pages = [(3, gates), (4, singles(0x60, 15)), (1, power_and_gamma), (0, Vec::new())];
        Self(pages.map(|(number, mut addresses)| {
            while scattered && addresses.windows(2).any(|pair| pair[0] + 1 == pair[1]) {
                random.shuffle(&mut addresses);
            }
            (number, addresses.into_iter().map(|address| (address, random.u8(..))).collect())
        }))
    }

    /// What the board prints when it is sent.
    pub fn traffic(&self) -> String {
        let writes = self.lines(
            |page| format!("write {PAGE_SELECT:02X} 98 81 {page:02X}"),
            |_, address, value| format!("write {address:02X} {value:02X}"),
        );
        writes + "write 11\ndelay 00 01 D4 C0\nwrite 29\n"
    }

    /// The name and text of each file that the programs include.
    pub fn sources(&self) -> [(&'static str, String); 4] {
        let steps =
            self.lines(|page| format!("page({page}),"), |_, address, value| format!("raw({address}, &[{value}]),"));
        let table = self.lines(
            |page| format!("Instruction::SwitchPage({page}),"),
            |_, address, value| format!("Instruction::Command({address}, {value}),"),
        );
        let pairs = self
            .lines(|page| format!("({PAGE_SELECT}, {page}),"), |_, address, value| format!("({address}, {value}),"));
        let calls = self.lines(
            |page| format!("lcd.page_select().write(|r| r.set_page({page}))?;"),
            |page, address, value| format!("lcd.{}().write(|r| r.set_value({value}))?;", register_name(page, address)),
        );
        [
            ("sequence.rs", format!("sequence![\n{steps}Slpout, wait_ms(120), Dispon]\n")),
            ("table.rs", format!("[\n{table}]\n")),
            ("pairs.rs", format!("[\n{pairs}]\n")),
            (
                "calls.rs",
                format!("fn write_registers(lcd: &mut Lcd<Interface>) -> Result<(), BusError> {{\n{calls}Ok(())\n}}\n"),
            ),
        ]
    }

    /// The registers that it writes, for device-driver.
    pub fn ddsl(&self) -> Result<String, fmt::Error> {
        let mut text = "device Lcd {
    default-byte-order: BE,
    default-access: WO,
    register-address-type: u8,
    command-address-type: u8,
    command SleepOut { address: 0x11 },
    command DisplayOn { address: 0x29 },
    fieldset Byte { size-bytes: 1, field value 7:0 -> uint },
    register Any[256 stride 1] { address: 0, address-overlap: allow, fields: Byte },
    register PageSelect {
        address: 0xFF,
        address-overlap: allow,
        reset: 0x988100,
        fields: fieldset _ { size-bytes: 3, field page 7:0 -> uint },
    },
"
        .to_owned();
        for (number, writes) in &self.0 {
            for &(address, _) in writes {
                let name = register_name(*number, address);
                writeln!(text, "    register {name} {{ address: {address}, address-overlap: allow, fields: Byte }},")?;
            }
        }
        Ok(text + "}\n")
    }

    /// A line for each page switch, and one for each page, address and value.
    fn lines(&self, switch: impl Fn(u8) -> String, write: impl Fn(u8, u8, u8) -> String) -> String {
        let mut lines = Vec::new();
        for (number, writes) in &self.0 {
            lines.push(switch(*number));
            lines.extend(writes.iter().map(|&(address, value)| write(*number, address, value)));
        }
        lines.join("\n") + "\n"
    }
}

fn register_name(page: u8, address: u8) -> String {
    format!("page_{page}_register_{address}")
}
