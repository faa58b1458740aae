//! Init code in every dialect. Whatever reads goes on through `decode`, `lint`, `sim` and `export`.

use std::collections::BTreeMap;
use std::sync::{LazyLock, Mutex};
use std::time::{Duration, Instant};

use libfuzzer_sys::Corpus;
use regloom_import::{Dialect, Init, InitFile, Table};
use regloom_sim::{LintOptions, Run};
use regloom_spec::{Chip, Sources};

use crate::serialize;

/// One chip with pages, and one with 16-bit words.
static CHIPS: LazyLock<[Chip; 2]> = LazyLock::new(|| ["jd9365d", "ili9221"].map(|name| Chip::load(name).unwrap()));

/// The one dialect to fuzz, if any. Left alone, the fuzzer spends its time on C, which has the most code.
static PINNED: LazyLock<Option<Dialect>> =
    LazyLock::new(|| Some(std::env::var("REGLOOM_FUZZ_DIALECT").ok()?.parse().expect("a dialect's name")));

/// A slower input is not kept. Those that run into a limit on work would soon take all of the time.
const SLOW: Duration = Duration::from_millis(40);

/// Three bytes pick the chip, the dialect to read and the dialect to write. The rest is the file.
///
/// A second byte of 80h or more leaves the choice to the file's content.
pub fn file(input: &[u8]) -> Corpus {
    let [chip, from, to, file @ ..] = input else { return Corpus::Reject };
    let chip = &CHIPS[usize::from(*chip) % CHIPS.len()];
    let start = Instant::now();
    let from = (*from < 0x80).then(|| PINNED.unwrap_or_else(|| pick(Dialect::all(), *from)));
    let chosen = InitFile::parse("nowhere/fuzz", file, chip, from).and_then(|file| {
        // Of several tables none may be the obvious one, and then the user names one.
        let last = file.tables.last().expect("a file has a table").name.clone();
        file.clone().choose(None, chip).or_else(|_| file.choose(Some(&last), chip))
    });
    let read_as = chosen.as_ref().ok().map(|init| init.table.dialect);
    tally(read_as);
    match chosen {
        Ok(init) => {
            explain(chip, &init.table, &init.sources);
            if !init.has_errors() {
                export(chip, &init, pick(Dialect::all().filter(|dialect| dialect.is_writable()), *to));
            }
        }
        Err(report) => assert!(report.error_count() > 0 && !report.render(true).is_empty()),
    }
    // A panel loads its chip each time.
    let is_quick = start.elapsed() < SLOW || read_as.is_some_and(|dialect| dialect.name() == "panel");
    if is_quick && (PINNED.is_none() || *PINNED == read_as) { Corpus::Keep } else { Corpus::Reject }
}

fn pick(dialects: impl Iterator<Item = Dialect>, byte: u8) -> Dialect {
    let dialects = Vec::from_iter(dialects);
    dialects[usize::from(byte) % dialects.len()]
}

/// Prints, every so often, how many more inputs gave a table of each dialect. `run.py` adds the lines up.
fn tally(read_as: Option<Dialect>) {
    static COUNTS: Mutex<BTreeMap<&str, u32>> = Mutex::new(BTreeMap::new());
    let mut counts = COUNTS.lock().unwrap();
    *counts.entry(read_as.map_or("refused", Dialect::name)).or_default() += 1;
    if counts.values().sum::<u32>() == 500 {
        for (dialect, count) in std::mem::take(&mut *counts) {
            println!("{dialect} {count}");
        }
    }
}

pub(crate) fn explain(chip: &Chip, table: &Table, sources: &Sources) {
    let decoded = regloom_sim::decode(chip, table);
    decoded.render(true);
    serialize(&decoded);
    // This lints the table, too.
    let run = Run::of_table(chip, table, &LintOptions::default());
    run.render(sources, true);
    serialize(&run);
}

/// What is exported with no warning reads back as the same writes.
fn export(chip: &Chip, init: &Init, to: Dialect) {
    let Ok(export) = init.export(chip, to) else { return };
    if export.warnings.diagnostics.is_empty() && init.table.writes().next().is_some() {
        let shown = String::from_utf8_lossy(&export.bytes);
        let again = InitFile::parse("export", &export.bytes, chip, Some(to));
        let again = again.unwrap_or_else(|report| panic!("{to} does not read back:\n{shown}\n{report}"));
        let is_same = |table: &Table| table.writes().eq(init.table.writes());
        assert!(again.tables.iter().any(is_same), "{to} reads back as other writes:\n{shown}");
    }
}
