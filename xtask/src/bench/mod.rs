//! `cargo xtask bench`: measures regloom beside its peers, and prints the tables of `docs/performance.md`.

mod c_write;
mod compile;
mod convert;
mod driver;
mod firmware;
mod flash;
mod frames;
mod generate;
mod init;
mod large;
mod map;
mod measure;
mod pixels;
mod scaling;
mod table;
mod tools;
mod typed_write;
mod unchanged;

use std::error::Error;

use clap::ValueEnum;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Measure speed and size beside the peers, and print Markdown tables
#[derive(clap::Args)]
pub struct Args {
    /// What to measure; everything if absent
    #[arg(value_name = "ROW")]
    rows: Vec<Row>,
    /// Also time another regloom's generator: a git revision to build, or the path of a program
    #[arg(long, value_name = "REV|PATH")]
    beside: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Row {
    /// Generating Rust, beside device-driver and svd2rust
    Generate,
    /// Converting SVD to a spec, beside svd2rust
    Convert,
    /// check, gen, decode and lint of large inputs
    Scaling,
    /// Decoding a long Linux driver, beside compiling it with gcc
    Driver,
    /// `cargo check` of a generated crate, beside the peers' crates
    Compile,
    /// Flash for a paged init, beside a table by hand and device-driver
    Flash,
    /// Flash for a job on three framed chips, beside their published drivers
    Frames,
    /// Instructions in a typed write of a constant, beside the bytes by hand
    TypedWrite,
    /// Flash for a constant write in C, beside the same call by hand
    CWrite,
    /// Instructions, bus traffic and flash for drawing, beside mipidsi and ssd1306
    Pixels,
    /// `cargo xtask gen` when nothing changed
    Unchanged,
}

impl Row {
    /// Its table.
    fn measure(self, beside: Option<&str>) -> Result<String> {
        let lines = match self {
            Self::Scaling => return scaling::measure(),
            Self::Generate => generate::measure(beside),
            Self::Convert => convert::measure(),
            Self::Driver => driver::measure(),
            Self::Compile => compile::measure(),
            Self::Flash => flash::measure(),
            Self::Frames => frames::measure(),
            Self::TypedWrite => typed_write::measure(),
            Self::CWrite => c_write::measure(),
            Self::Pixels => pixels::measure(),
            Self::Unchanged => unchanged::measure(),
        };
        Ok(table::render(&lines?))
    }
}

/// A row that cannot be measured does not stop the others.
pub fn run(args: Args) -> Result<()> {
    let rows = if args.rows.is_empty() { Row::value_variants() } else { &args.rows };
    let mut failed = Vec::new();
    for row in rows {
        let name = row.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default();
        eprintln!("measuring {name}");
        match row.measure(args.beside.as_deref()) {
            Ok(table) => println!("{table}"),
            Err(error) => {
                eprintln!("error: {error}");
                failed.push(name);
            }
        }
    }
    println!("{}", tools::describe_machine()?);
    if failed.is_empty() { Ok(()) } else { Err(format!("could not measure: {}", failed.join(", ")).into()) }
}
