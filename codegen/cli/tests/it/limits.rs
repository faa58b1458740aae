//! Both sides of each limit in the manual. Whatever `check` accepts, `gen` generates.

use regloom::{LintOptions, Memory, Part, Runtime, Verdict};

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|index| line(index) + "\n").collect()
}

fn chip(keys: impl AsRef<str>) -> Memory {
    Memory::default().with("spec.yaml", format!("format: 1\nchip: demo\n{}", keys.as_ref()))
}

/// A command `A` with `keys`, and with so many bytes, of which the first is `first`.
fn command(keys: &str, first: &str, bytes: usize) -> String {
    format!("commands:\n  A: {{address: 1, {keys} layout: ['{first}'{}]}}\n", ", xxxxxxxx".repeat(bytes - 1))
}

fn refusal(files: &Memory) -> Option<String> {
    let outcome = regloom::check(files, &["spec.yaml".into()], &LintOptions::default());
    (outcome.verdict != Verdict::Fine).then(|| outcome.messages().map(|message| message.render(false)).collect())
}

/// The manual has `row`, `check` accepts a spec of `limit`, and it refuses one more with `cause`.
#[track_caller]
fn checks_up_to(row: &str, limit: usize, cause: &str, spec: impl Fn(usize) -> Memory) {
    let manual = include_str!("../../../../docs/spec-format.md");
    let figure = if limit.is_multiple_of(1 << 20) { limit >> 20 } else { limit }.to_string();
    let stated = manual.lines().filter(|line| line.starts_with("| ") && line.contains(row));
    let mut figures = stated.flat_map(|line| line.split([' ', ';'])).map(|word| word.replace(',', ""));
    assert!(figures.any(|stated| stated == figure), "the manual lacks {figure} for {row}");
    assert_eq!(refusal(&spec(limit)), None);
    let refused = refusal(&spec(limit + 1)).expect("one more is accepted");
    assert!(refused.contains(cause), "{refused}");
}

/// The same, and the spec at the limit is generated.
#[track_caller]
fn generates_up_to(row: &str, limit: usize, cause: &str, spec: impl Fn(usize) -> Memory) {
    checks_up_to(row, limit, cause, &spec);
    let outcome = regloom::generate(&spec(limit), &["spec.yaml".into()], "out".as_ref(), &[], Runtime::default());
    let Some(Part::Folder(generation)) = outcome.parts.last() else { panic!("{outcome:?}") };
    generation.generator().files().unwrap();
}

#[test]
fn sizes_of_files() {
    // Bytes that are not read as text are quick to make and to skip.
    let padded = |text: &str, size: usize| text.to_owned() + &"\u{1a}".repeat(size - text.len());
    let one = |size| Memory::default().with("spec.yaml", padded("format: 1\nchip: demo\n", size));
    checks_up_to("One file", 16 << 20, "limit of 16 MiB", one);
    let includes = |count: usize| chip(format!("include: [{}]", "a.yaml, ".repeat(count - 1))).with("a.yaml", "{}");
    checks_up_to("all files", 256, "limit of 256 files", includes);
}

#[test]
fn nesting() {
    // No sound spec is this deep, so only the message tells.
    let lists = |levels: usize| refusal(&chip(format!("doc: {}a{}", "[".repeat(levels - 1), "]".repeat(levels - 1))));
    assert_eq!([32, 33].map(|levels| lists(levels).unwrap().contains("limit of 32 levels")), [false, true]);
    let includes = |levels: usize| {
        let text = |level: usize| if level == levels { "{}".into() } else { format!("include: {}.yaml", level + 1) };
        (2..=levels).fold(chip("include: 2.yaml"), |files, level| files.with(format!("{level}.yaml"), text(level)))
    };
    generates_up_to("Nesting", 32, "limit of 32 levels", includes);
    generates_up_to("Nesting", 32, "limit of 32 levels", |levels| {
        let rule = format!("{}F{}", "(".repeat(levels - 1), ")".repeat(levels - 1));
        chip(command(&format!("rules: ['{rule}'],"), "F[7:0]", 1))
    });
    generates_up_to("Nesting", 32, "limit of 32 levels", |levels| {
        let copies = lines(levels, |at| format!("  C{at}: {{address: {at}, like: C{}}}", at + 1));
        chip(format!("commands:\n{copies}  C{levels}: {{address: 99}}"))
    });
    generates_up_to("Nesting", 32, "limit of 32 levels", |levels| {
        let runs = lines(levels, |at| format!("  s{at}: {{steps: [run: s{}]}}", at + 1));
        chip(format!("sequences:\n{runs}  s{levels}: {{steps: []}}"))
    });
}

#[test]
fn keys_and_values() {
    // The root and its three entries are 7. The long text and its anchor count as 999 each, and an alias as 1,000.
    checks_up_to("Keys and values", 1_000_000, "limit of 1000000 keys", |count| {
        let (copies, short) = ("- *long\n".repeat(997), "- a\n".repeat(count - 7 - 2 * 999 - 997_000));
        chip(format!("unknowns:\n- &long {}\n{copies}{short}", "a".repeat(998 * 32)))
    });
}

#[test]
fn punctuation() {
    // The parser reads a few characters ahead, so the count is that much off.
    let beside = |count: usize| if count > 600_000 { count + 20 } else { count - 20 };
    let text = |count| chip(format!("doc: a{}", ",".repeat(beside(count))));
    checks_up_to("Punctuation", 600_000, "limit of 600000 punctuation", text);
}

#[test]
fn rows_and_steps() {
    let array = |count| format!("{{repeat: {count}, rows: 'F[7:0]'}}");
    generates_up_to("Rows in a command", 4_096, "limit of 4096 rows", |rows| {
        chip(format!("commands: {{A: {{address: 1, layout: [xxxxxxxx, {}]}}}}", array(rows - 1)))
    });
    let commands = |count| chip(format!("commands: {{A: {{address: 0, count: {count}}}}}"));
    generates_up_to("elements in an array", 4_096, "limit of 4096 elements", commands);
    generates_up_to("Rows in a chip", 250_000, "limit of 250000 rows", |rows| {
        let rest = format!("B: {{address: 9000, layout: [{}]}}", array(rows - 249_900));
        chip(format!("commands: {{A: {{address: 0, count: 2499, layout: [{}]}}, {rest}}}", array(100)))
    });
    checks_up_to("steps in its sequences", 250_000, "limit of 250000 steps", |steps| {
        let [part, rest] = [999, steps - 999 - 249_000].map(|count| "wait: 1 us, ".repeat(count));
        chip(format!("sequences: {{part: {{steps: [{part}]}}, all: {{steps: [{}{rest}]}}}}", "run: part, ".repeat(249)))
    });
}

#[test]
fn names_and_numbers() {
    let named = |length| chip(command("", &format!("{}[7:0]", "F".repeat(length)), 1));
    generates_up_to("Characters in a name", 100, "limit of 100 characters", named);
    generates_up_to("tokens in an expression", 500, "limit of 500 tokens", |tokens| {
        let rule = format!("{}F{}", "-".repeat(1 - tokens % 2), " + F".repeat((tokens - 1) / 2));
        chip(command(&format!("rules: ['{rule}'],"), "F[7:0]", 1))
    });
    generates_up_to("Bits in a field", 4_096, "limit of 4096 bits", |bits| {
        chip(format!("commands: {{A: {{address: 1, layout: 'F[{}:0]'}}}}", bits - 1))
    });
    generates_up_to("in a value", 64, "more than 64 bits", |bits| {
        let high = lines(bits - 8, |bit| format!("    - xxxxxxx F[{}]", bit + 8));
        chip(format!(
            "values: {{F: {{commands: [A, B]}}}}\ncommands:\n  B: {{address: 2, layout: 'F[7:0]'}}\n  A:\n    address: 1\n    layout:\n{high}"
        ))
    });
    let parameter = |bits| chip(format!("sequences: {{s: {{steps: [], params: {{p: {{bits: {bits}}}}}}}}}"));
    generates_up_to("sequence's parameter", 32, "give 1 to 32", parameter);
    let wait = |seconds| chip(command(&format!("wait: {seconds} s,"), "F[7:0]", 1));
    generates_up_to("A time", 4_294, "up to 4294 s", wait);
}

#[test]
fn pages_and_locks() {
    let select = |bytes| command("", "P[7:0]", bytes) + "page_select: {command: A}\n";
    let pages = |count| chip(select(1) + &format!("pages: {{P: {{number: 0, count: {count}}}}}"));
    generates_up_to("Pages", 256, "give 1 to 256", pages);
    generates_up_to("selects a page", 16, "at most 16 bytes", |bytes| chip(select(bytes) + "pages: {P: {number: 0}}"));
    generates_up_to("indexed_read", 8, "at most 8 bytes", |bytes| {
        chip(command("", "E I[6:0]", bytes) + "interfaces: {spi3: {indexed_read: {enable: E, index: I, first: 0}}}")
    });
    generates_up_to("locks", 8, "limit of 8 locks", |count| {
        let locks = lines(count, |at| format!("  L{at}: {{unlock: [{{write: A, data: [{at}]}}]}}"));
        chip(command("", "K[7:0]", 1) + "locks:\n" + &locks)
    });
}

#[test]
fn frame_memory() {
    let memory = |size: String, settings: usize| {
        let own = lines(settings - 1, |at| format!("  S{at}: {{address: {at}, layout: xxxxxxx F{at}, reset: 0}}"));
        let with = Vec::from_iter((0..settings - 1).map(|at| format!("F{at}: 1"))).join(", ");
        chip(format!(
            "base: mipi-dcs\ncommands:\n{own}{}frame_memory: {{size: {size}, write: RAMWR, swap_axes: MV,
  columns: {{first: SC, last: EC}}, rows: {{first: SP, last: EP}}, reverse_columns: MX, reverse_rows: MY,
  formats: [{{format: rgb565, with: {{{with}}}}}]}}",
            lines(4, |at| format!("  {}: {{like: base}}", ["CASET", "PASET", "RAMWR", "MADCTL"][at]))
        ))
    };
    generates_up_to("in a frame memory", 4_096, "from 1 to 4096", |columns| memory(format!("{columns}x8"), 2));
    generates_up_to("in a frame memory", 4_096, "from 1 to 4096", |rows| memory(format!("8x{rows}"), 2));
    generates_up_to("direction and formats", 8, "limit of 8 commands", |settings| memory("8x8".into(), settings));
}

#[test]
fn pins_and_waits() {
    let pins = |count: usize| lines(count - 1, |at| format!("  P{at}: A pin."));
    generates_up_to("Pins", 32, "at most 32 pins", |count| chip(format!("pins:\n{}", pins(count))));
    generates_up_to("Pins", 32, "at most 32 pins", |count| {
        Memory::default()
            .with("spec.yaml", format!("format: 1\npanel: p\nchip: mipi-dcs\ninit: []\npins:\n{}", pins(count)))
    });
    generates_up_to("Different events", 255, "limit of 255 different events", |count| {
        let waits = lines(count, |at| format!("  - {{after: C{at}, before: C0, wait: 1 ms}}"));
        chip(format!("commands:\n{}waits:\n{waits}", lines(count, |at| format!("  C{at}: {{address: {at}}}"))))
    });
}

#[test]
fn sequences() {
    generates_up_to("Parameters of a sequence", 255, "at most 255 parameters", |count| {
        chip(format!(
            "sequences:\n  s:\n    steps: []\n    params:\n{}",
            lines(count, |at| format!("      p{at}: {{bits: 1}}"))
        ))
    });
    let sequence = |step: &str| format!("sequences: {{s: {{params: {{p: {{bits: 1}}}}, steps: [{{{step}}}]}}}}");
    for step in ["poll: A, until: {F: 1}, timeout: 1 ms", "check: A, expect: {F: 1}", "write: A, with: {F: $p}"] {
        let spec = |bytes| chip(command("access: rw,", "F[7:0]", bytes) + &sequence(step));
        generates_up_to("polls, checks or fills", 64, "at most 64 bytes", spec);
    }
    generates_up_to("Places that parameters fill", 255, "255 patches", |count| {
        let rows =
            lines(32, |row| format!("    - {}", lines(8, |bit| format!("F{}", row * 8 + bit)).replace('\n', " ")));
        let with = lines(count, |at| format!("F{at}: $p,")).replace('\n', " ");
        chip(
            format!("commands:\n  A:\n    address: 1\n    reset: 0\n    layout:\n{rows}")
                + &sequence(&format!("write: A, with: {{{with}}}")),
        )
    });
}

#[test]
fn a_panel_and_its_chip_cannot_share_a_header() {
    let panel = "format: 1\npanel: chip_stdint\nchip: chip.yaml\ninit: []";
    let files = Memory::default().with("spec.yaml", panel).with("chip.yaml", "format: 1\nchip: stdint");
    assert!(refusal(&files).unwrap().contains("chip_stdint.h"));
}

#[test]
fn the_rule_of_a_command_without_parameters_compiles_as_c() {
    let Some(gcc) = regloom_tests::tool("gcc") else { return };
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.yaml"), "format: 1\nchip: a\ncommands: {A: {address: 1, rules: [1 < 2]}}")
        .unwrap();
    assert_eq!(crate::regloom_in(&folder, "gen a.yaml --out . --only c").status, 0);
    let ran = crate::finish(std::process::Command::new(gcc).args(["-fsyntax-only", "c/a.h"]).current_dir(&folder));
    assert_eq!(ran.status, 0, "{}", ran.stderr);
}
