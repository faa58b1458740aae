//! The flash that a constant write takes in C on Cortex-M, beside the same call by hand.

use std::process::Command;

use super::table::{Figure, Line};
use super::{Result, tools};

/// The bit of `WRITES` in `writes.c` that stands for the rest of a program.
const OTHERS: u32 = 1;

/// Each line's writes without and with the one that it measures.
const CASES: [(u32, u32, &str); 5] = [
    (OTHERS, 2, "one more C write, no bytes"),
    (OTHERS, 4, "one more C write, 1 byte"),
    (OTHERS, 8, "one more C write, 4 bytes"),
    (OTHERS, 16, "one more C write, 1 byte on a page"),
    (0, 4, "a file's only C write, 1 byte"),
];

pub fn measure() -> Result<Vec<Line>> {
    let object = tools::scratch("c-write")?.join("writes.o");
    let flash = |side: &str, writes: u32| -> Result<u64> {
        let mut gcc = Command::new("arm-none-eabi-gcc");
        gcc.args(["-std=c99", "-Os", "-mcpu=cortex-m4", "-mthumb", "-ffunction-sections", "-fdata-sections", "-c"]);
        gcc.args(["-Igenerated/c", "tests/bench/c-write/writes.c", side, &format!("-DWRITES={writes}"), "-o"]);
        tools::output(gcc.arg(&object))?;
        let sizes = tools::output(Command::new("arm-none-eabi-size").arg(&object))?;
        let text = sizes.lines().nth(1).and_then(|line| line.split_whitespace().next());
        Ok(text.ok_or("`size` gave no figures")?.parse()?)
    };
    let line = |(before, write, what): (u32, u32, &str)| -> Result<Line> {
        let added = |side| -> Result<Figure> {
            let bytes = flash(side, before | write)?.checked_sub(flash(side, before)?);
            Ok(Figure::Flash(bytes.ok_or("a write made the program smaller")?))
        };
        Ok(Line::new(format!("Flash for {what}"), added("-UBY_HAND")?, "the call by hand", added("-DBY_HAND")?))
    };
    CASES.into_iter().map(line).collect()
}
