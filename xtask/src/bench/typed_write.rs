//! The instructions that a typed write of a constant takes on Cortex-M, beside the same bytes sent by hand.

use std::process::Command;

use super::table::{Figure, Line};
use super::{Result, firmware, tools};

/// Each line's program and function in `tests/bench/typed-write`, and what that writes.
const CASES: [(&str, &str, &str); 9] = [
    ("constant", "no_parameters", "`write(constant!(VALUE))`, no bytes"),
    ("constant", "one_byte", "`write(constant!(VALUE))`, 1 byte"),
    ("constant", "four_bytes", "`write(constant!(VALUE))`, 4 bytes"),
    ("constant", "with_waits", "`write(constant!(VALUE))` on ILI9221"),
    ("constant", "with_lock", "`write(constant!(VALUE))` on ILI9806H"),
    ("value", "no_parameters", "`write(VALUE)`, no bytes"),
    ("value", "one_byte", "`write(VALUE)`, 1 byte"),
    ("value", "four_bytes", "`write(VALUE)`, 4 bytes"),
    ("value", "variable", "`write(value)`, 1 byte made at run time"),
];
const TRAFFIC: &str = "write 29\nwrite 36 0D\nwrite 2A 00 10 01 DF\nwrite 36 08\nwrite 03 80 00\nwrite 36 80\n";

/// The outliner would move the instructions that the functions share out of them, and out of the count.
const NO_OUTLINER: &str = "build.rustflags=['-Cllvm-args=-enable-machine-outliner=never']";

/// The bytes between functions, which read as a branch.
const LINKER_FILL: &str = "d4d4";

pub fn measure() -> Result<Vec<Line>> {
    let programs = firmware::build("typed-write", NO_OUTLINER)?;
    let listing = |program: &str| {
        firmware::expect_traffic(&programs.join(program), TRAFFIC)?;
        let flags = ["--disassemble", "--demangle", "--no-addresses"];
        tools::output(Command::new("arm-none-eabi-objdump").args(flags).arg(programs.join(program)))
    };
    let (by_hand, constant, value) = (listing("literal")?, listing("constant")?, listing("value")?);
    let line = |(program, function, what)| {
        let typed = if program == "constant" { &constant } else { &value };
        let ours = Figure::Count(instructions(typed, &format!("{program}::{function}"))?);
        let theirs = Figure::Count(instructions(&by_hand, &format!("literal::{function}"))?);
        Ok(Line::new(format!("Instructions in {what}"), ours, "the bytes by hand", theirs))
    };
    CASES.into_iter().map(line).collect()
}

/// Counts a function's instructions, without its constants and padding. It may call nothing but the bus.
fn instructions(listing: &str, function: &str) -> Result<u64> {
    let (_, rest) = listing.split_once(&format!("\n<{function}>:\n")).ok_or(format!("{function} is missing"))?;
    let body = rest.lines().map(str::trim).take_while(|line| !line.is_empty());
    let body = body.filter(|line| !line.starts_with(LINKER_FILL)).filter_map(|line| Some(line.split_once('\t')?.1));
    let code: Vec<&str> = body.filter(|line| !line.starts_with('.') && !line.starts_with("nop")).collect();
    let is_call = |line: &&&str| line.starts_with("blx") || line.starts_with('b') && line.contains('<');
    match code.iter().filter(is_call).find(|call| !call.contains(function) && !call.ends_with("::send>")) {
        Some(call) => Err(format!("{function} has instructions elsewhere: {call}").into()),
        None => Ok(code.len() as u64),
    }
}
