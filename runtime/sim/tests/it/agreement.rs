//! The tools say the same of one input: its locks, pages, framing, lines, units and rules.

use regloom_import::{Init, InitFile, Op};
use regloom_sim::{LintOptions, Rule, Run, decode, lint};
use regloom_spec::{Chip, Draft, Memory};
use serde_json::{Value, json};

const PAGED: &str = "
format: 1
chip: demo
page_select: {command: BANK, after_reset: 0}
locks: {vendor: {unlock: [{write: KEY1, data: [55h]}, {write: KEY2, data: [AAh]}]}}
commands:
  BANK: {address: FFh, layout: 'xxxx PAGE[3:0]'}
  SWRESET: {address: 01h, resets: software}
  CONTROL: {address: 02h, layout: 'RST MODE[6:0]', resets: software, resets_when: RST}
  SLPOUT: {address: 11h, wait: 5 ms}
  DISPON: {address: 29h}
  KEY1: {address: E1h, layout: 'K[7:0]'}
  KEY2: {address: E2h, layout: 'K[7:0]'}
  POWER: {address: C0h, layout: 'LEVEL[7:0]', lock: vendor}
  TRIM: {address: C1h, layout: '000000 F[1:0]', fields: {F: {range: 1..3, unit: {0..1: 5 mV step 0 mV, 2: 7 mV}}}}
pages:
  First: {number: 0, commands: {ON_FIRST: {address: 36h, layout: 'A[7:0]'}}}
  Second: {number: 1, commands: {ON_SECOND: {address: 36h, layout: 'B[7:0]'}}}
";

/// A chip, and its file for a panel to name.
struct Bench {
    chip: Chip,
    files: Memory,
}

impl Bench {
    fn new(spec: &str) -> Self {
        Self { chip: Chip::parse("demo.yaml", spec).unwrap(), files: Memory::default().with("demo.yaml", spec) }
    }

    fn read(&self, text: &str) -> Init {
        let file = InitFile::load_from(&self.files.clone().with("input", text), "input".as_ref(), &self.chip, None);
        file.unwrap().choose(None, &self.chip).unwrap()
    }

    fn import(&self, text: &str) -> String {
        String::from_utf8(self.read(text).to_panel(&self.chip, "glass", "./demo.yaml").unwrap().bytes).unwrap()
    }

    fn writes(&self, text: &str) -> Vec<Op> {
        self.read(text).table.steps.into_iter().map(|step| step.op).collect()
    }

    fn decoded(&self, text: &str, key: &str) -> Value {
        column(decode(&self.chip, &self.read(text).table), key)
    }

    fn rules(&self, text: &str) -> Vec<Rule> {
        lint(&self.chip, &self.read(text).table, &LintOptions::default()).iter().map(|it| it.rule).collect()
    }
}

fn column(result: impl serde::Serialize, key: &str) -> Value {
    serde_json::to_value(result).unwrap()["steps"].as_array().unwrap().iter().map(|step| step[key].clone()).collect()
}

fn panel(steps: &[&str]) -> String {
    format!("format: 1\npanel: glass\nchip: ./demo.yaml\ninit:\n  - {}\n", steps.join("\n  - "))
}

#[test]
fn a_repeated_first_key_starts_the_unlock_anew() {
    let (bench, init) = (Bench::new(PAGED), "E1 55\nE1 55\nE2 AA\nC0 07\n");
    assert!(!bench.rules(init).contains(&Rule::Locked));
    assert!(bench.import(init).contains("{write: POWER, with: {LEVEL: 7}}"));
    assert_eq!(bench.writes(&bench.import(init)), bench.writes(init));
}

#[test]
fn a_write_between_keys_leaves_the_chip_open_and_the_driver_unsure() {
    let (bench, init) = (Bench::new(PAGED), "E1 55\n29\nE2 AA\nC0 07\n");
    assert!(!bench.rules(init).contains(&Rule::Locked));
    assert_eq!(bench.writes(&bench.import(init)), bench.writes(init));
    let named = panel(&["raw: [E1h, 55h]", "write: DISPON", "raw: [E2h, AAh]", "{write: POWER, data: [7]}"]);
    assert_eq!(bench.writes(&named), bench.writes("E1 55\n29\nE2 AA\nE1 55\nE2 AA\nC0 07\n"));
}

#[test]
fn export_names_a_register_as_decode_does() {
    let bench = Bench::new(PAGED);
    for (init, name) in [
        ("FF 01\n01\n36 00\n", "ON_FIRST"),
        ("FF 01\n02 80\n36 00\n", "ON_FIRST"),
        ("FF 01\n02 7F\n36 00\n", "ON_SECOND"),
        ("FF 81\n36 00\n", "ON_SECOND"),
    ] {
        assert_eq!(bench.decoded(init, "command").as_array().unwrap().last().unwrap(), name, "{init}");
        for dialect in ["linux", "rust", "c"] {
            let export = bench.read(init).export(&bench.chip, dialect.parse().unwrap()).unwrap().bytes;
            let export = String::from_utf8(export).unwrap();
            assert!(export.contains(name), "{export}");
            assert_eq!(bench.writes(&export), bench.writes(init), "{export}");
        }
    }
}

#[test]
fn bits_that_do_not_matter_still_select_a_page() {
    let (bench, init) = (Bench::new(PAGED), "FF 81\n36 02\n");
    assert!(bench.import(init).contains("{write: ON_SECOND, with: {B: 2}}"));
    assert_eq!(bench.writes(&bench.import(init)), bench.writes(init));
}

#[test]
fn a_wait_that_is_put_in_belongs_to_the_step_that_needs_it() {
    let (bench, text) = (Bench::new(PAGED), panel(&["write: SLPOUT", "wait: 2 ms", "write: DISPON"]));
    assert_eq!(bench.decoded(&text, "line"), json!([5, 6, 7, 7]));
    let document = Draft::parse_from(&bench.files, "input", &text).finish().unwrap();
    let assemble = |it: &_| regloom_lower::bytecode::assemble(&bench.chip, it).map(|bytecode| bytecode.bytes);
    let run = Run::of_sequences(&document, &["init"], &[], &LintOptions::default(), assemble).unwrap();
    assert_eq!((column(&run, "line"), column(&run, "us")), (json!([5, 6, 7, 7]), json!([null, 2000, 3000, null])));
}

#[test]
fn a_quantity_takes_the_lowest_legal_code() {
    let bench = Bench::new(PAGED);
    assert_eq!(bench.writes(&panel(&["{write: TRIM, with: {F: 5 mV}}"])), bench.writes("C1 01\n"));
    assert!(bench.import("C1 01\n").contains("{F: 5 mV}"));
}

#[test]
fn rules_on_wide_fields_are_exact() {
    let layout = (0..8).rev().map(|row| format!("'V[{}:{}]'", row * 8 + 7, row * 8)).collect::<Vec<_>>().join(", ");
    let commands =
        format!("commands: {{A: {{address: 1, layout: [{layout}]}}, B: {{address: 2, layout: [{layout}]}}}}");
    // 20000000000000h is 2 ** 53, past which a float skips odd numbers.
    let init = "01 00 20 00 00 00 00 00 01\n02 00 20 00 00 00 00 00 00\n";
    for (rule, is_kept) in [
        ("A.V <= B.V", false),
        ("A.V - B.V == 1", true),
        ("A.V == 20000000000001h", true),
        ("B.V == 20000000000001h", false),
        ("A.V % 2 == 1 and max(A.V, B.V) > 2 ** 53", true),
    ] {
        let bench = Bench::new(&format!("format: 1\nchip: demo\nrules: ['{rule}']\n{commands}"));
        assert_eq!(!bench.rules(init).contains(&Rule::Constraint), is_kept, "{rule}");
    }
}

#[test]
fn a_capture_is_read_with_the_flags_that_the_driver_sets() {
    let spec = |flags: &str, address: &str| {
        let command = format!("CTRL: {{address: {address}, layout: ['A[7:0]', 'B[7:0]']}}");
        format!(
            "format: 1\nchip: demo\nauto_increment: true\ninterfaces: {{spi: {{{flags}}}}}\ncommands: {{{command}}}"
        )
    };
    for (flags, address, transfers, writes) in [
        ("read_flag: 80h", "F4h", "74 27, F4 00", "F4 27"),
        ("write_flag: 80h", "21h", "21 00, A1 00 05", "21 00 05"),
        ("read_flag: 80h, increment_flag: 40h", "20h", "60 01 02, E0 00 00, 20 03 04", "20 01 02\n20 03\n20 04"),
        ("read_flag: 8000h", "1234h", "12 34 56, 92 34 00", "1234 56"),
    ] {
        let bench = Bench::new(&spec(flags, address));
        let rows = transfers.split(", ").enumerate().flat_map(|(packet, bytes)| {
            // A status byte comes back while each byte goes out.
            bytes.split(' ').map(move |byte| format!("0.0,{packet},0x{byte},0x5A\n"))
        });
        let capture = format!("Time [s],Packet ID,MOSI,MISO\n{}", rows.collect::<String>());
        assert_eq!(bench.writes(&capture), bench.writes(writes), "{transfers}");
    }
}
