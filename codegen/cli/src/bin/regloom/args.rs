//! The command line's grammar. Its doc comments are the help.

use std::path::PathBuf;

use clap_complete::Shell;
use regloom::{CallKind, Dialect, Language, Rule, Runtime};
use regloom_spec::model::{Blanking, Bus};

use crate::values::{argument, blanking, call, frame_rate, language, pixel_clock, size, supply};

/// Typed Rust, C headers and a reference from a chip's register map, and tools for display init code.
#[derive(clap::Parser)]
#[command(name = "regloom", version, propagate_version = true, after_help = EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

const EXAMPLES: &str = "\
CHIP is a bundled chip's name, in any letter case, or the path of a spec. Any file may be - for standard input.
Exit status: 0 fine, 1 the input has errors, 2 wrong usage.

Examples:
  regloom chips                         list the bundled chips
  regloom new my_chip                   start a spec of your own
  regloom gen my_chip.yaml --out out    make its crate, header and reference
  regloom lint panel.c                  find the faults in a vendor's init code";

#[derive(clap::Subcommand)]
pub enum Command {
    /// List the bundled chips
    #[command(after_help = "Examples:\n  regloom chips")]
    Chips,
    /// Write a commented starter spec
    #[command(after_help = "Examples:
  regloom new my_chip              writes my_chip.yaml
  regloom new specs/st7789.yaml
  regloom new > my_chip.yaml")]
    New {
        /// The chip's name, or the file to create; without it, the spec goes to standard output
        #[arg(value_name = "NAME")]
        name: Option<PathBuf>,
    },
    /// Turn another tool's register map, or a table, into a spec
    ///
    /// It reads tables (CSV, xlsx, ods), SVD, SystemRDL and device-driver manifests, and lists what it leaves out or assumes.
    #[command(after_help = "Examples:
  regloom convert registers.xlsx --out my_chip.yaml
  regloom convert registers.csv --width 16 --byte-order little
  regloom convert device.ddsl --name my_chip")]
    Convert {
        /// The map or table; - for standard input
        file: PathBuf,
        /// The spec to create; without it, the spec goes to standard output
        #[arg(long, short, value_name = "SPEC")]
        out: Option<PathBuf>,
        /// The chip's name; if absent, the one in the file, or else the file's own
        #[arg(long)]
        name: Option<String>,
        /// Which byte of a wide register goes first, where the file does not say: big or little
        #[arg(long, value_name = "ORDER", value_parser = crate::values::byte_order)]
        byte_order: Option<regloom_spec::model::ByteOrder>,
        /// The bits in a table's registers, where it does not say
        #[arg(long, value_name = "BITS", value_parser = crate::values::register_width)]
        width: Option<u32>,
        /// How to read a table's addresses and values that have no 0x or h: hex or decimal
        #[arg(long, value_name = "BASE", value_parser = crate::values::radix)]
        radix: Option<u32>,
    },
    /// Find every error in specs and panels
    ///
    /// A panel also runs on the simulated chip.
    #[command(after_help = "Examples:\n  regloom check my_chip.yaml\n  regloom check specs/*.yaml my_panel.yaml")]
    Check {
        /// A bundled chip's name, or the path of a spec or a panel; - for standard input
        #[arg(required = true, value_name = "CHIP")]
        chips: Vec<PathBuf>,
        /// Do not report this rule in a panel; may be repeated
        #[arg(long, value_name = "RULE", value_delimiter = ',')]
        allow: Vec<Rule>,
    },
    /// Generate Rust crates, C headers and a reference
    ///
    /// Unchanged files are not touched, and a file that you have changed is never replaced.
    #[command(after_help = "Examples:
  regloom gen ili9881c --out out
  regloom gen my_chip.yaml my_panel.yaml --out src/generated --only rust,c
  regloom gen my_chip.yaml --out out --check
  regloom gen my_chip.yaml --out out --standalone
  regloom gen my_chip.yaml --out out --runtime ../regloom/runtime")]
    Gen {
        /// A bundled chip's name, or the path of a spec or a panel; - for standard input
        #[arg(required = true, value_name = "CHIP")]
        chips: Vec<PathBuf>,

        /// The folder to write, with a folder in it for each language
        #[arg(long, short, value_name = "DIR")]
        out: PathBuf,

        /// Generate only these languages
        #[arg(long, value_name = "LANGUAGE", value_delimiter = ',', ignore_case = true, value_parser = language())]
        only: Vec<Language>,

        /// Write nothing; name the stale files, and fail if there are any
        #[arg(long)]
        check: bool,

        /// Use the regloom-runtime in this folder or git repository (URL?rev=..., ?tag=... or ?branch=...), not a copy
        #[arg(long, value_name = "PATH|URL")]
        runtime: Option<Runtime>,

        /// Make each chip's crate ready to publish: it holds its panels and its own part of the runtime
        #[arg(long, conflicts_with = "runtime")]
        standalone: bool,
    },
    /// Work out a video mode's clocks, and check the chip's limits
    #[command(after_help = "Flags override a panel's values. The exit status is 1 if a finding is an error.

Examples:
  regloom timing --chip ili9881c --size 720x1280 --horizontal 33,100,100 --vertical 2,30,20 --hz 60 --lanes 4 --bpp 24
  regloom timing my_panel.yaml --lanes 2
  regloom timing my_panel.yaml --to device-tree")]
    Timing {
        /// A panel's YAML file; - for standard input
        panel: Option<PathBuf>,
        /// The chip whose limits to check: a bundled chip's name, or the path of a spec
        #[arg(long)]
        chip: Option<PathBuf>,
        /// The visible pixels
        #[arg(long, value_name = "WxH", value_parser = size, required_unless_present = "panel")]
        size: Option<(u32, u32)>,
        /// The sync width, back porch and front porch, in pixels
        #[arg(long, value_name = "S,BP,FP", value_parser = blanking, required_unless_present = "panel")]
        horizontal: Option<Blanking>,
        /// The same, in lines
        #[arg(long, value_name = "S,BP,FP", value_parser = blanking, required_unless_present = "panel")]
        vertical: Option<Blanking>,
        /// Frames per second
        #[arg(long, value_name = "N", value_parser = frame_rate, required_unless_present_any = ["panel", "pixel_clock"])]
        hz: Option<f64>,
        /// The pixel clock, such as 67.33MHz, to work the frame rate out from
        #[arg(long, value_name = "HZ", value_parser = pixel_clock, conflicts_with = "hz")]
        pixel_clock: Option<f64>,
        /// The number of DSI lanes; leave it out for parallel video
        #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..))]
        lanes: Option<u8>,
        /// Bits per pixel on the link
        #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..))]
        bpp: Option<u8>,
        /// Print the mode in a form that Linux takes
        #[arg(long, value_name = "FORM", ignore_case = true, conflicts_with = "json")]
        to: Option<Form>,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Print the resolved model of a chip or a panel as JSON
    #[command(after_help = "Examples:\n  regloom dump my_chip.yaml | jq '.commands[] | select(.address == 54)'")]
    Dump {
        /// A bundled chip's name, or the path of a spec or a panel; - for standard input
        chip: PathBuf,
    },
    /// Show the bytes that a write or a read puts on the bus
    ///
    /// The chip starts as just after a reset, and a field that is not given has its reset value.
    #[command(after_help = "Examples:
  regloom encode ili9881c VCOM1 VCOM1=-1.3V
  regloom encode sx1262.yaml WRITE_BUFFER OFFSET=80h --data '68 69 21'
  regloom encode w5500.yaml SN_SR --index 1 --json")]
    Encode {
        /// A bundled chip's name, or the path of a spec; - for standard input
        chip: PathBuf,
        /// A command, or a value that spans commands
        command: String,
        /// A code, an enum's name, or a quantity, which is rounded to the nearest code
        #[arg(value_name = "FIELD=VALUE", value_parser = crate::values::field)]
        fields: Vec<(String, String)>,
        /// The bus; the chip's first, if absent
        #[arg(long, value_parser = crate::values::bus(), ignore_case = true)]
        bus: Option<Bus>,
        /// Read the command
        #[arg(long)]
        read: bool,
        /// The element of an array
        #[arg(long, value_name = "N", value_parser = crate::values::number::<u32>)]
        index: Option<u32>,
        /// A stream's payload, such as '68 69 21'
        #[arg(long, value_name = "HEX", value_parser = crate::values::bytes)]
        data: Option<Box<[u8]>>,
        /// The bytes to read from a stream or a FIFO
        #[arg(long, value_name = "N", value_parser = crate::values::number::<usize>)]
        length: Option<usize>,
        /// The number that the chip's pins are strapped to, or its I2C address, where the bytes depend on it
        #[arg(long, value_name = "N", value_parser = crate::values::number::<u8>)]
        device: Option<u8>,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Explain init code or a bus capture, write by write
    ///
    /// Each write is shown with its page, command, fields and units.
    #[command(after_help = "Examples:
  regloom decode panel.dts
  regloom decode panel-ilitek.c --list
  regloom decode panel-ilitek.c --name k101_init
  regloom decode lcd.c --call lcd_put=data --strict
  echo '36 48' | regloom decode --chip ili9806h - --json")]
    Decode {
        #[command(flatten)]
        input: InitCode,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Find the faults in init code or a bus capture
    ///
    /// Each comes with its fix and the datasheet's section.
    #[command(after_help = format!("The exit status is 1 if a finding is an error.

Rules:
  {}

Examples:
  regloom lint panel.dts
  regloom lint --chip jd9365d panel.c --name init_cmds --lanes 2
  regloom lint --chip ili9806h init.txt --allow fixed-bit,undocumented --json",
    rule_names()))]
    Lint {
        #[command(flatten)]
        input: InitCode,
        /// Do not report this rule; may be repeated
        #[arg(long, value_name = "RULE", value_delimiter = ',')]
        allow: Vec<Rule>,
        /// The panel's number of DSI lanes, if the file does not give it
        #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..))]
        lanes: Option<u8>,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Compare two inits, or two specs of a chip, field by field
    ///
    /// Between inits, order, waits and page switches do not count. Between specs, the exit status is 1 if a change
    /// breaks code or changes the bytes sent.
    #[command(after_help = "--from and --name apply to both files if given once, and to each in turn if given twice.

Examples:
  regloom diff vendor.txt panel.dts
  regloom diff old.yaml new.yaml
  regloom diff --chip ili9881c panel.c panel.c --name old_init --name new_init")]
    Diff {
        /// A bundled chip's name, or the path of a spec [default: recognised from the files]
        #[arg(long)]
        chip: Option<PathBuf>,
        /// One file of init code, or a chip's old spec; - for standard input
        left: PathBuf,
        /// The other
        right: PathBuf,
        /// How a file is written, if its content does not tell
        #[arg(long, value_name = "DIALECT")]
        from: Vec<Dialect>,
        /// The table to take, if a file has several; "" leaves the choice open
        #[arg(long, value_name = "TABLE")]
        name: Vec<String>,
        #[command(flatten)]
        reading: Reading,
        /// Include what each table's driver sends before and after it, such as sleep-out
        #[arg(long)]
        with_driver: bool,
        /// Exit with 1 if anything differs
        #[arg(long)]
        exit_code: bool,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Turn init code into a panel's YAML
    ///
    /// Commands and fields are named wherever that gives the same bytes.
    #[command(after_help = "Examples:
  regloom import vendor.txt --out my-panel.yaml
  regloom import --chip ili9881c panel-ilitek.c --name k101_init --with-driver > k101.yaml")]
    Import {
        #[command(flatten)]
        input: InitCode,
        /// The panel's name [default: that of the output file, or else the input file]
        #[arg(long, value_name = "NAME")]
        panel: Option<String>,
        /// Include what the table's driver sends before and after it, such as sleep-out
        #[arg(long)]
        with_driver: bool,
        /// The file to create, in place of standard output
        #[arg(long, short, value_name = "FILE", conflicts_with = "list")]
        out: Option<PathBuf>,
        /// With --list, print JSON
        #[arg(long, requires = "list")]
        json: bool,
    },
    /// Rewrite init code in another dialect
    ///
    /// Every byte and every wait is kept.
    #[command(after_help = export_help())]
    Export {
        #[command(flatten)]
        input: InitCode,
        /// The dialect to write
        #[arg(long, value_name = "DIALECT", required_unless_present = "list")]
        to: Option<Dialect>,
        /// Include what the table's driver sends before and after it, such as sleep-out
        #[arg(long)]
        with_driver: bool,
        /// The file to write, in place of standard output
        #[arg(long, short, value_name = "FILE", conflicts_with = "list")]
        out: Option<PathBuf>,
        /// With --list, print JSON
        #[arg(long, requires = "list")]
        json: bool,
    },
    /// Run a panel, a sequence or init code on the simulated chip
    ///
    /// It shows the timeline, what differs from reset, and the findings.
    #[command(after_help = "The exit status is 1 if a finding is an error.

Examples:
  regloom sim my_panel.yaml
  regloom sim my_panel.yaml --sequence init,exit
  regloom sim my_panel.yaml --png panel.png
  regloom sim ili9806h --sequence enter_partial_mode --arg first=0 --arg last=200
  regloom sim --chip ili9881c panel.dts")]
    Sim {
        /// A panel, a bundled chip's name or a spec, or a file of init code; - for standard input
        #[arg(required_unless_present = "chip")]
        file: Option<PathBuf>,
        /// The chip that FILE's init code is for [default: recognised from the file]
        #[arg(long)]
        chip: Option<PathBuf>,
        /// The sequences to run, in order [default for a panel: init]
        #[arg(long, value_name = "NAME", value_delimiter = ',', conflicts_with_all = ["list", "strict", "call"])]
        sequence: Vec<String>,
        /// A value for one of their parameters; may be repeated
        #[arg(long, value_name = "NAME=VALUE", value_parser = argument, requires = "sequence")]
        arg: Vec<(String, u32)>,
        /// How the init code is written, if its content does not tell
        #[arg(long, value_name = "DIALECT", conflicts_with = "sequence")]
        from: Option<Dialect>,
        /// The table to take, if the init code has several
        #[arg(long, value_name = "TABLE", conflicts_with = "sequence")]
        name: Option<String>,
        #[command(flatten)]
        reading: Reading,
        /// Do not report this rule; may be repeated
        #[arg(long, value_name = "RULE", value_delimiter = ',')]
        allow: Vec<Rule>,
        /// Save what the panel shows at the end, if the chip has a frame memory
        #[arg(long, value_name = "FILE")]
        png: Option<PathBuf>,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Print the JSON Schema of specs and panels, for editors
    #[command(after_help = "Examples:
  regloom schema > regloom.schema.json
  then start a spec with the line: # yaml-language-server: $schema=regloom.schema.json")]
    Schema,
    /// Print a shell's completion script
    #[command(
        after_help = "Examples:\n  source <(regloom completions bash)\n  regloom completions zsh > ~/.zfunc/_regloom"
    )]
    Completions {
        /// The shell
        #[arg(ignore_case = true)]
        shell: Shell,
    },
}

// The arguments that pick a table of init code. A doc comment here would be taken for help.
#[derive(clap::Args)]
pub struct InitCode {
    /// A bundled chip's name, or the path of a spec [default: recognised from the file, or else plain MIPI DCS]
    #[arg(long)]
    pub chip: Option<PathBuf>,
    /// The source file, script, capture or panel; - for standard input
    pub file: PathBuf,
    /// How the file is written, if its content does not tell
    #[arg(long, value_name = "DIALECT")]
    pub from: Option<Dialect>,
    /// The table to take, if the file has several
    #[arg(long, value_name = "TABLE")]
    pub name: Option<String>,
    #[command(flatten)]
    pub reading: Reading,
}

// The flags of every command that reads init code.
#[derive(Clone, clap::Args)]
pub struct Reading {
    /// Only list the tables of the init code
    #[arg(long)]
    pub list: bool,
    /// Make every guess an error
    #[arg(long)]
    pub strict: bool,
    /// Say what a function does: command, data, write, delay-ms, delay-us, reset or ignore; may be repeated
    #[arg(long, value_name = "NAME=KIND", value_parser = call)]
    pub call: Vec<(String, CallKind)>,
    /// Give a supply voltage, or another input of the chip's formulas, as in vci=2.8V; may be repeated
    #[arg(long, value_name = "NAME=VALUE", value_parser = supply, value_delimiter = ',')]
    pub supply: Vec<(String, regloom_spec::model::Quantity)>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Form {
    /// A struct drm_display_mode
    Drm,
    /// A panel-timing node
    DeviceTree,
}

fn export_help() -> String {
    let mut dialects: Vec<Dialect> = Dialect::all().collect();
    dialects.sort_by_key(|dialect| dialect.name());
    let line = |dialect: &Dialect| {
        format!("  {dialect:21}{}{}\n", dialect.summary(), if dialect.is_writable() { "" } else { " (--from only)" })
    };
    format!(
        "Dialects:\n{}
Examples:
  regloom export vendor.txt --to rockchip
  regloom export --chip ili9881c panel-ilitek.c --name k101_init --with-driver --to esp-idf
  regloom export panel.yaml --to panel-mipi-dbi --out panel.bin",
        dialects.iter().map(line).collect::<String>()
    )
}

fn rule_names() -> String {
    let line = |rules: &[Rule]| Vec::from_iter(rules.iter().map(|rule| rule.name())).join(", ");
    Vec::from_iter(Rule::ALL.chunks(5).map(line)).join(",\n  ")
}
