//! The generated C against the generated Rust, for any specs.
//!
//! A [`Script`] has a probe for each thing that a chip's code can do, and seeded requests for them. The probes are
//! compiled into one C driver and one Rust driver, which must answer every request alike.

mod programs;
mod registers;
mod script;
mod traffic;

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use regloom_codegen::{Generator, Language, Runtime};
use regloom_lower::names;
use regloom_spec::Document;
use regloom_tests::{root, run, tool};

use self::script::{Request, Script};
use super::{STRICT, bundled, compile_everywhere};
use crate::random_spec;

#[test]
fn bundled_chips_and_panels_agree() {
    let Some(outcomes) = compare("differential-bundled", &bundled()) else { return };
    let errors = ["OutOfRange", "ReservedCode", "BrokenRule", "Bus", "Pin", "CheckFailed", "BurnsNvm", "Malformed"];
    assert_reached(&outcomes, &errors);
}

/// `REGLOOM_RANDOM_SPECS=500` tries that many, and `REGLOOM_SEED` tries others.
#[test]
fn random_specs_compile_and_agree() {
    const BY_DEFAULT: u64 = 24;
    const IN_ONE_BUILD: usize = 50;
    let setting = |name, default| std::env::var(name).map_or(default, |text: String| text.parse().expect(name));
    let (first, count) = (setting("REGLOOM_SEED", 0), setting("REGLOOM_RANDOM_SPECS", BY_DEFAULT));
    let (mut reached, mut has_parameter) = (BTreeMap::new(), false);
    for seeds in (first..first + count).collect::<Vec<u64>>().chunks(IN_ONE_BUILD) {
        let folder = workspace("differential-random");
        let documents = random_spec::accepted(seeds, &folder.join("specs"));
        let Some(outcomes) = compare("differential-random", &documents) else { return };
        compile_everywhere(&folder.join("c"));
        outcomes.into_iter().for_each(|(outcome, times)| *reached.entry(outcome).or_default() += times);
        let mut sequences = documents.iter().flat_map(|document| &document.chip().sequences);
        has_parameter |= sequences.any(|sequence| !sequence.params.is_empty());
    }
    // A short run of other seeds may miss a rare outcome by chance.
    if count >= if first == 0 { BY_DEFAULT } else { IN_ONE_BUILD as u64 } {
        assert!(has_parameter, "no sequence has a parameter");
        assert_reached(
            &reached,
            &["OutOfRange", "ReservedCode", "BrokenRule", "WrongPage", "CheckFailed", "Malformed"],
        );
    }
}

/// An `int` has 16 bits there, and sequences are read from flash.
#[test]
fn an_avr_answers_as_the_host_does() {
    let (Some(avr_gcc), Some(simavr), Some(gcc)) = (tool("avr-gcc"), tool("simavr"), tool("gcc")) else { return };
    let folder = workspace("differential-avr");
    let documents = random_spec::accepted(&[1000, 1001, 1002], &folder.join("specs"));
    generate(&folder, &documents, &["c"]);
    let mut scripts = scripts(&documents);
    scripts.iter_mut().for_each(thin_out);
    let host = programs::build_c(&gcc, &folder, &scripts.iter().collect::<Vec<_>>());
    for (number, script) in scripts.iter().enumerate() {
        let lines: String = script.requests.iter().map(|request| format!("{:?}\n", request.line())).collect();
        let main = format!("const char script[] PROGMEM =\n{lines};\nint main(void) {{ serve(probes0); }}\n");
        fs::write(folder.join("avr.c"), programs::c_source(&[script]) + &main).unwrap();
        let options = ["-std=c99", "-Os", "-mmcu=atmega1284p", "-Wno-overlength-strings", "-Ic", "avr.c", "-oavr.elf"];
        run(Command::new(&avr_gcc).args(STRICT).args(options).current_dir(&folder));

        let output =
            Command::new(&simavr).args(["-m", "atmega1284p", "avr.elf"]).current_dir(&folder).output().unwrap();
        // The simulator colours each line of the UART, and shows its end as a dot.
        let uart =
            String::from_utf8_lossy(&output.stderr).replace("\x1b[32m", "").replace("\x1b[0m", "").replace(".\n", "");
        let on_avr: Vec<_> = uart.split_terminator(';').map(str::to_owned).collect();
        let difference = first_difference(script, &on_avr, &answers(&host, &folder, number, script), "the host");
        assert_eq!(difference, None);
    }
}

/// Keeps a script within the 32 KB that an AVR's array can have. Whatever is left out, both sides get the same.
fn thin_out(script: &mut Script<'_>) {
    let size: usize = script.requests.iter().map(|request| request.line().len()).sum();
    let (probes, rng) = (&script.probes, &mut script.rng);
    script.requests.retain(|request| probes[request.probe].label == "a new device" || rng.usize(..size) < 24_000);
    let mut total = 0;
    script.requests.retain(|request| {
        total += request.line().len();
        total < 32_000
    });
}

/// How often each outcome came up, or `None` if a tool is missing.
fn compare(name: &str, documents: &[Document]) -> Option<BTreeMap<String, usize>> {
    let (clang, folder) = (tool("clang")?, workspace(name));
    generate(&folder, documents, &["rust", "c"]);
    let scripts = scripts(documents);
    let all: Vec<_> = scripts.iter().collect();
    let (rust, c) = std::thread::scope(|scope| {
        let c = scope.spawn(|| programs::build_c(&clang, &folder, &all));
        (programs::build_rust(&folder, &all), c.join().unwrap())
    });

    let (mut outcomes, mut differences) = (BTreeMap::new(), Vec::new());
    for (number, script) in scripts.iter().enumerate() {
        let (of_c, mut of_rust) = (answers(&c, &folder, number, script), answers(&rust, &folder, number, script));
        for ((request, answer), of_c) in script.requests.iter().zip(&mut of_rust).zip(&of_c) {
            if script.probes[request.probe].rust.is_none() {
                *answer = request.expected.clone().expect("only the model can judge this");
            }
            let outcome = of_c.rsplit(", ").next().and_then(|last| last.split(' ').next());
            *outcomes.entry(outcome.unwrap_or_default().to_owned()).or_default() += 1;
        }
        differences.extend(first_difference(script, &of_c, &of_rust, "Rust"));
    }
    assert!(differences.is_empty(), "{}", differences.join("\n\n"));
    println!("{name}: {} chips, {} answers: {outcomes:?}", scripts.len(), outcomes.values().sum::<usize>());
    Some(outcomes)
}

fn assert_reached(outcomes: &BTreeMap<String, usize>, errors: &[&str]) {
    for outcome in errors.iter().chain(&["ok"]) {
        assert!(outcomes.contains_key(*outcome), "no request ended in {outcome}: {outcomes:?}");
    }
}

fn first_difference(script: &Script<'_>, of_c: &[String], of_peer: &[String], peer: &str) -> Option<String> {
    let chip = script.chip.name();
    assert_eq!((of_c.len(), of_peer.len()), (script.requests.len(), script.requests.len()), "{chip}");
    for (at, request) in script.requests.iter().enumerate() {
        let (of_c, of_peer) = (&of_c[at], &of_peer[at]);
        if of_c != of_peer || request.expected.as_ref().is_some_and(|expected| expected != of_c) {
            let label = |request: &Request| script.probes[request.probe].label.as_str();
            let earlier: Vec<_> = script.requests[at.saturating_sub(8)..at].iter().map(label).collect();
            let label = label(request);
            return Some(format!("{chip}: {label}\n{request:?}\nC: {of_c}\n{peer}: {of_peer}\nafter {earlier:?}"));
        }
    }
    None
}

/// It is kept between runs, for cargo's cache and to look into after a failure.
fn workspace(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)
}

fn generate(folder: &Path, documents: &[Document], languages: &[&str]) {
    let languages: Vec<_> = languages.iter().filter_map(|name| Language::named(name)).collect();
    let generator = Generator::new().runtime(Runtime::Path(root().join("runtime"))).only(&languages).exclusive();
    documents.iter().fold(generator, Generator::document).write(folder).unwrap();
}

fn scripts(documents: &[Document]) -> Vec<Script<'_>> {
    let mut chips = BTreeMap::new();
    for document in documents {
        let (_, panels) = chips.entry(document.chip().name()).or_insert((document.chip(), Vec::new()));
        if let Document::Panel(panel) = document {
            panels.push(panel);
        }
    }
    chips.into_values().zip(1..).map(|((chip, panels), seed)| Script::new(chip, panels, seed)).collect()
}

fn answers(driver: &Path, folder: &Path, number: usize, script: &Script<'_>) -> Vec<String> {
    let path = folder.join("requests.txt");
    fs::write(&path, script.requests.iter().map(Request::line).collect::<String>()).unwrap();
    let mut command = Command::new(driver);
    // The leak checker needs ptrace, which containers often deny, and the generated C allocates nothing.
    command.arg(number.to_string()).env("ASAN_OPTIONS", "detect_leaks=0").stdin(File::open(path).unwrap());
    run(&mut command).lines().map(str::to_owned).collect()
}
