use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use regloom_codegen::{Generator, Language, Runtime};

use crate::outcome::{Failure, Outcome};
use crate::{input, print};

/// Generate Rust crates, C headers and a reference
///
/// Unchanged files are not touched. If a run is killed, --check reports it, and the next run undoes or finishes it.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  regloom gen ili9881c --out out
  regloom gen my_chip.yaml my_panel.yaml --out src/generated --only rust,c
  regloom gen my_chip.yaml --out out --check
  regloom gen my_chip.yaml --out out --runtime ../regloom/runtime")]
pub struct Args {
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
}

fn language() -> impl TypedValueParser<Value = Language> {
    let names = PossibleValuesParser::new(Language::ALL.iter().map(|language| language.name()));
    names.try_map(|name| Language::named(&name).ok_or("there is no such language"))
}

pub fn run(args: Args) -> Outcome {
    input::refuse_second_dash(&args.chips)?;
    if input::is_dash(&args.out) {
        return Err(Failure::Usage("--out is a folder, so it cannot be standard output".into()));
    }
    let loaded = args.chips.iter().map(|chip| input::document(chip).ok());
    let documents: Vec<_> = loaded.flatten().inspect(|document| print::warnings(document.chip())).collect();
    if documents.len() < args.chips.len() {
        return Err(Failure::Reported);
    }
    let mut generator = documents.iter().fold(Generator::new(), Generator::document);
    generator = generator.runtime(args.runtime.unwrap_or_default());
    if !args.only.is_empty() {
        generator = generator.only(&args.only);
    }
    if args.check {
        return check(&generator, &args.out);
    }
    let summary = generator.write(&args.out)?;
    print::message(format_args!("{}: {summary}", args.out.display()));
    Ok(())
}

fn check(generator: &Generator<'_>, out: &Path) -> Outcome {
    let stale = generator.check(out)?;
    print::text(stale.iter().map(|path| format!("stale: {}\n", path.display())).collect::<String>())?;
    if stale.is_empty() {
        return Ok(());
    }
    Err(Failure::message(format!("{} is out of date; run the same command without `--check`", out.display())))
}
