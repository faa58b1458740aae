//! The `regloom` command: it hands its arguments to the library, and prints and writes what comes back.

mod args;
mod deliver;
mod progress;
mod values;

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use regloom::{Disk, Format, InitCode, LintOptions, Mode, ModeForm, Rule, Runtime, Verdict};

use crate::args::{Cli, Command, Form};
use crate::deliver::Delivery;

fn main() -> ExitCode {
    let delivery = match Cli::try_parse() {
        Ok(Cli { command }) => progress::show(doing(&command), || run(command)),
        Err(misuse) if misuse.use_stderr() => misuse.exit(),
        Err(help) => deliver::printed(help.print().and_then(|()| io::stdout().flush())),
    };
    ExitCode::from(delivery.unwrap_or_else(|error| deliver::error(error, Verdict::Errors)) as u8)
}

/// What the progress line says.
fn doing(command: &Command) -> &'static str {
    match command {
        Command::Check { .. } => "checking",
        Command::Gen { .. } => "generating",
        Command::Encode { .. } => "encoding",
        Command::Decode { .. } => "decoding",
        Command::Lint { .. } => "linting",
        Command::Diff { .. } => "comparing",
        Command::Import { .. } => "importing",
        Command::Export { .. } => "exporting",
        Command::Convert { .. } => "converting",
        Command::Sim { .. } => "simulating",
        Command::Chips | Command::Timing { .. } | Command::Dump { .. } => "loading",
        Command::New { .. } | Command::Schema | Command::Completions { .. } => "writing",
    }
}

fn run(command: Command) -> Delivery {
    let usage = |text: &str| Ok(deliver::error(text.into(), Verdict::Usage));
    let only_compare = matches!(command, Command::Gen { check: true, .. });
    let outcome = match command {
        Command::Chips => regloom::chips(),
        Command::New { name } => regloom::new(name.as_deref()),
        Command::Check { chips, allow } => regloom::check(&Disk, &chips, &options(allow, None)),
        Command::Gen { chips, out, only, runtime, standalone, check: _ } => {
            let runtime = if standalone { Runtime::Standalone } else { runtime.unwrap_or_default() };
            regloom::generate(&Disk, &chips, &out, &only, runtime)
        }
        Command::Timing { panel, chip, size, horizontal, vertical, hz, pixel_clock, lanes, bpp, to, json } => {
            let mut mode = Mode::default();
            (mode.size, mode.horizontal, mode.vertical) = (size, horizontal, vertical);
            (mode.hz, mode.pixel_clock, mode.lanes, mode.bpp) = (hz, pixel_clock, lanes, bpp);
            let form = match to {
                None => ModeForm::Clocks(format(json)),
                Some(Form::Drm) => ModeForm::Drm,
                Some(Form::DeviceTree) => ModeForm::DeviceTree,
            };
            regloom::timing(&Disk, panel.as_deref(), chip.as_deref(), &mode, form)
        }
        Command::Encode { chip, command, fields, bus, read, index, data, length, device, json } => {
            let mut what = regloom::Encoding::new(chip, command);
            (what.fields, what.bus, what.read, what.index) = (fields, bus, read, index);
            (what.data, what.length, what.device) = (data.map(Vec::from), length, device);
            regloom::encode(&Disk, &what, format(json))
        }
        Command::Convert { file, out, name, byte_order, width, radix } => {
            let mut options = regloom::ConvertOptions::default();
            (options.name, options.byte_order, options.width, options.radix) = (name, byte_order, width, radix);
            regloom::convert(&Disk, &file, &options, out.as_deref())
        }
        Command::Dump { chip } => regloom::dump(&Disk, &chip),
        Command::Decode { input, json }
        | Command::Lint { input, json, .. }
        | Command::Import { input, json, .. }
        | Command::Export { input, json, .. }
            if input.reading.list =>
        {
            regloom::list(&Disk, &[table(input, false)], format(json))
        }
        Command::Decode { input, json } => regloom::decode(&Disk, &table(input, false), format(json)),
        Command::Lint { input, allow, lanes, json } => {
            regloom::lint(&Disk, &table(input, false), &options(allow, lanes), format(json))
        }
        Command::Diff { from, name, .. } if from.len() > 2 || name.len() > 2 => {
            return usage("--from and --name may each be given at most twice");
        }
        Command::Diff { chip, left, right, from, name, reading, with_driver, exit_code, json } => {
            let sides = [(left, from.first(), name.first()), (right, from.last(), name.last())];
            let sides = sides.map(|(file, from, name)| {
                let name = name.filter(|name| !name.is_empty()).cloned();
                let (chip, from, reading) = (chip.clone(), from.copied(), reading.clone());
                table(args::InitCode { chip, file, from, name, reading }, with_driver)
            });
            match reading.list {
                true => regloom::list(&Disk, &sides, format(json)),
                false => regloom::diff(&Disk, &sides, exit_code, format(json)),
            }
        }
        Command::Import { input, panel, with_driver, out, json: _ } => {
            regloom::import(&Disk, &table(input, with_driver), panel.as_deref(), out.as_deref())
        }
        Command::Export { input, to, with_driver, out, json: _ } => {
            let Some(to) = to else { return usage("give the dialect to write with --to") };
            if to.is_binary() && out.as_ref().is_none_or(|out| out.as_os_str() == "-") && io::stdout().is_terminal() {
                return usage(&format!("`{to}` is binary; give a file with --out"));
            }
            regloom::export(&Disk, &table(input, with_driver), to, out.as_deref())
        }
        Command::Sim { file, chip, sequence, arg, from, name, reading, allow, png, json } => {
            let (options, png) = (options(allow, None), png.as_deref());
            match (chip, file) {
                (chip, Some(file)) if reading.list => regloom::list(
                    &Disk,
                    &[table(args::InitCode { chip, file, from, name, reading }, false)],
                    format(json),
                ),
                (chip, Some(file)) if sequence.is_empty() => {
                    let input = table(args::InitCode { chip, file, from, name, reading }, false);
                    regloom::sim(&Disk, &input, &options, png, format(json))
                }
                (Some(spec), None) | (None, Some(spec)) => {
                    let spec = table(args::InitCode { chip: None, file: spec, from, name, reading }, false);
                    regloom::sim_supplied_sequences(&Disk, &spec, (&sequence, &arg), &options, png, format(json))
                }
                _ => return usage("give either a file of init code or --sequence, not both"),
            }
        }
        Command::Schema => regloom::schema(),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "regloom", &mut script);
            return deliver::result(io::stdout(), &script);
        }
    };
    // The system frees it faster than we would.
    deliver::outcome(Box::leak(Box::new(outcome)), only_compare)
}

fn table(args::InitCode { chip, file, from, name, reading }: args::InitCode, with_driver: bool) -> InitCode {
    let mut input = InitCode::new(file);
    (input.chip, input.from, input.name, input.with_driver) = (chip, from, name, with_driver);
    (input.strict, input.calls, input.supplies) = (reading.strict, reading.call, reading.supply);
    input
}

fn options(allow: Vec<Rule>, lanes: Option<u8>) -> LintOptions {
    let mut options = LintOptions::default();
    (options.allow, options.lanes) = (allow, lanes);
    options
}

fn format(json: bool) -> Format {
    match anstream::AutoStream::choice(&io::stdout()) {
        _ if json => Format::Json,
        anstream::ColorChoice::Never => Format::Text,
        _ => Format::Colour,
    }
}
