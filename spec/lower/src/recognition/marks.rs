//! What tells a chip from others, in the lines of `data/relatives.txt`. The build script uses this file too.
//!
//! A byte of which only some bits are fixed is written as its value, `/` and their mask.

use regloom_spec::model::{Bus, Chip, Command};

/// Marks a line with one of a chip's own registers, which tells little by itself.
pub const REGISTER: &str = "register";
/// Marks a line with a register's address, and as its two bytes the fewest and the most bytes that it takes.
pub const LENGTHS: &str = "lengths";
/// Marks a line with what makes a chip's init code read differently from that of a chip with bytes and a D/C pin.
pub const SHAPE: &str = "shape";
/// MIPI DCS leaves the addresses from here on to the chip's maker.
pub const FIRST_VENDOR_ADDRESS: u16 = 0xB0;

pub fn of(chip: &Chip) -> String {
    let line = |purpose: &str, writes: String| format!("{}, {purpose}, {writes}\n", chip.name());
    let mut lines = String::new();
    // An address and a byte could be any chip's register write.
    let is_key = |fixed_bits: u32| fixed_bits >= 16;
    for command in chip.page_select.iter().map(|select| &chip[select.command]) {
        if is_key(command.fixed_mask.iter().map(|mask| mask.count_ones()).sum()) {
            lines += &line("page switch", pattern(command));
        }
    }
    for lock in chip.locks.iter().filter(|lock| is_key(lock.unlock.iter().map(|key| key.1.len() as u32 * 8).sum())) {
        let writes = lock.unlock.iter().map(|(key, data)| write(key.address, data.iter().map(|byte| (*byte, 0xFF))));
        lines += &line("unlock key", Vec::from_iter(writes).join(", "));
    }
    let is_own = |command: &&Command| match chip.data_command() {
        Some(_) => is_telling(command),
        None => chip.word > 8 || command.address >= FIRST_VENDOR_ADDRESS,
    };
    for command in chip.commands.iter().filter(|it| chip.pages.is_empty() && it.access.writable()).filter(is_own) {
        lines += &line(REGISTER, pattern(command));
        let lengths = [command.min_rows * chip.word_bytes(), command.byte_len()];
        lines += &line(LENGTHS, write(command.address, lengths.into_iter().map(|len| (len.min(0xFF) as u8, 0xFF))));
    }
    let has_start_byte = chip.interface(Bus::SpiStartByte).is_some();
    if chip.word > 8 || chip.address_bits > 8 || has_start_byte {
        lines += &line(SHAPE, format!("{} {} {has_start_byte}", chip.word, chip.address_bits));
    } else if chip.data_command().is_some() {
        // Only its own opcodes cut its init code up.
        lines += &line(SHAPE, chip.name().into());
    }
    lines
}

/// On a chip whose commands are one run of bytes, whether a write of this one tells anything. Almost any byte passes
/// for data, or for an opcode that holds a value.
pub fn is_telling(command: &Command) -> bool {
    !command.as_data && command.array.is_none()
}

fn pattern(command: &Command) -> String {
    write(command.address, command.fixed_value.iter().copied().zip(command.fixed_mask.iter().copied()))
}

fn write(address: u16, bytes: impl Iterator<Item = (u8, u8)>) -> String {
    bytes.fold(format!("{address:02X}"), |text, (value, mask)| text + &format!(" {value:02X}/{mask:02X}"))
}
