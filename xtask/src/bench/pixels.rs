//! The instructions, bus traffic and flash that drawing takes, beside mipidsi and ssd1306.

use std::fs;
use std::path::Path;
use std::process::Command;

use regloom_tests::cortex_m;

use super::table::{Figure, Line};
use super::{Result, firmware, flash, tools};

/// The workloads of `tests/bench/pixels`, and the peer in each.
const WORKLOADS: [(&str, &str, &str); 11] = [
    ("fill", "solid fill", "mipidsi"),
    ("tiles", "solid fills of 16 x 16", "mipidsi"),
    ("image", "`ImageRaw`", "mipidsi"),
    ("colors", "image from a slice of colours", "mipidsi"),
    ("text", "transparent text", "mipidsi"),
    ("filled-text", "text on a background", "mipidsi"),
    ("lines", "lines", "mipidsi"),
    ("flush-i2c", "whole flush on I2C", "ssd1306"),
    ("patch-i2c", "flush of 40 x 20 on I2C", "ssd1306"),
    ("flush-spi", "whole flush on SPI", "ssd1306"),
    ("patch-spi", "flush of 40 x 20 on SPI", "ssd1306"),
];

/// The drawings of `tests/bench/drawing`.
const DRAWINGS: [(&str, &str); 2] = [("fill", "a filled rectangle"), ("text", "text")];

pub fn measure() -> Result<Vec<Line>> {
    let folder = tools::root()?.join("pixels");
    let mut cargo = Command::new("cargo");
    cargo.args(["build", "--quiet", "--release", "--manifest-path", "tests/bench/pixels/Cargo.toml"]);
    tools::output(cargo.arg("--target-dir").arg(&folder))?;
    let program = folder.join("release/regloom-bench-pixels");

    let mut lines = Vec::new();
    for (workload, name, peer) in WORKLOADS {
        let ((ours, our_picture), (theirs, picture)) =
            (draw(&program, "regloom", workload)?, draw(&program, "peer", workload)?);
        if our_picture != picture {
            return Err(format!("the drivers draw different pictures for `{workload}`").into());
        }
        for (index, what) in ["Instructions", "Bus transactions", "Bus bytes"].into_iter().enumerate() {
            lines.push(Line::new(
                format!("{what}, {name}"),
                Figure::Count(ours[index]),
                peer,
                Figure::Count(theirs[index]),
            ));
        }
    }
    for (drawing, name) in DRAWINGS {
        let programs = firmware::build("drawing", &format!("env.BENCH_DRAWING={drawing:?}"))?;
        let [ours, theirs, baseline] = ["regloom", "mipidsi", "baseline"].map(|program| programs.join(program));
        if pixel_bytes(&ours)? != pixel_bytes(&theirs)? {
            return Err(format!("the programs send different pixels for `{drawing}`").into());
        }
        let baseline = flash::flash_bytes(&baseline)?;
        let cost = |program| flash::flash_bytes(program).map(|bytes| Figure::Flash(bytes - baseline));
        lines.push(Line::new(format!("Flash for init and {name}"), cost(&ours)?, "mipidsi", cost(&theirs)?));
    }
    Ok(lines)
}

/// Runs one workload under callgrind, whose profile stays beside the program. Gives its instructions, transactions and
/// bytes, and the hash of its picture.
fn draw(program: &Path, driver: &str, workload: &str) -> Result<([u64; 3], u64)> {
    let profile = program.with_file_name(format!("{driver}-{workload}.callgrind"));
    let mut valgrind = Command::new("valgrind");
    valgrind.args(["--quiet", "--tool=callgrind", "--toggle-collect=*::measured"]);
    valgrind.arg(format!("--callgrind-out-file={}", profile.display()));
    let printed = tools::output(valgrind.arg(program).args([driver, workload]))?;
    let [transactions, bytes, picture] = Vec::from_iter(printed.split_whitespace().flat_map(str::parse))[..] else {
        return Err("the program printed no figures".into());
    };

    let profile = fs::read_to_string(profile)?;
    let total = profile.lines().find_map(|line| line.strip_prefix("totals: ")?.parse::<u64>().ok());
    let instructions = total.filter(|total| *total > 0).ok_or("callgrind counted nothing")?;
    Ok(([instructions, transactions, bytes], picture))
}

/// Runs a program under QEMU, and gives the data that follows each RAMWR.
fn pixel_bytes(program: &Path) -> Result<String> {
    let traffic = cortex_m::emulate(program).ok_or("cannot run QEMU")?;
    let after_ramwr = traffic.split("write 00").filter_map(|transfer| transfer.strip_prefix(" 2C\n"));
    let pixels = String::from_iter(after_ramwr.flat_map(str::lines).filter_map(|line| line.strip_prefix("write 01")));
    if pixels.is_empty() { Err(format!("{} draws nothing", program.display()).into()) } else { Ok(pixels) }
}
