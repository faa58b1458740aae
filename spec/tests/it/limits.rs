//! Past a limit, the refusal names it.

use regloom_spec::Draft;
use regloom_spec::model::Action;

#[track_caller]
fn assert_refused(keys: &str, limit: &str) {
    let report = Draft::parse("demo.yaml", format!("format: 1\nchip: demo\n{keys}")).finish().unwrap_err();
    assert!(report.diagnostics.iter().any(|fault| fault.message.contains(limit)), "{:?}", report.diagnostics.first());
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|index| line(index) + "\n").collect()
}

#[test]
fn size_and_nesting() {
    assert_refused(&"#".repeat(16 << 20), "limit of 16 MiB");
    assert_refused(&format!("doc: {}", "[".repeat(100_000)), "limit of 32 levels");
    assert_refused(&format!("doc:\n  {}", "- ".repeat(100_000)), "limit of 32 levels");
    assert_refused(&format!("rules:\n  - {}1", "(".repeat(400)), "limit of 32 levels");
    assert_refused(&format!("rules:\n  - 1{}", " + 1".repeat(400)), "limit of 500 tokens");
    assert_refused(&format!("unknowns: [[{}]]", ",".repeat(601_000)), "limit of 600000 punctuation marks");
    assert_refused(&format!("commands: {{{}: {{address: 1}}}}", "A".repeat(101)), "limit of 100 characters");
}

#[test]
fn expansion() {
    let aliases = lines(12, |level| format!("a{}: &a{0} [{}]", level + 1, format!("*a{level}, ").repeat(9)));
    assert_refused(&format!("a0: &a0 text\n{aliases}"), "limit of 1000000 keys and values");
    let rename =
        |level| format!("  C{}: {{like: C{level}, address: {0}, rename: {{A: {}}}}}", level + 1, "A ".repeat(500));
    assert_refused(
        &format!("commands:\n  C0: {{address: 0, layout: A xxxxxxx}}\n{}", lines(9, rename)),
        "limit of 1000000",
    );
    let runs =
        lines(20, |level| format!("  s{}: {{steps: [{}]}}", level + 1, format!("{{run: s{level}}}, ").repeat(4)));
    assert_refused(&format!("sequences:\n  s0: {{steps: []}}\n{runs}"), "limit of 250000 steps");
}

#[test]
fn copies_of_an_enum_count_even_where_its_codes_do_not_fit() {
    let values = lines(2_000, |code| format!("      V{code}: {}", code + 2));
    let command = |index| format!("  C{index}: {{address: {index}, layout: A xxxxxxx, fields: {{A: {{enum: E}}}}}}");
    let commands = lines(1_000, command);
    let spec = format!("format: 1\nchip: demo\nenums:\n  E:\n    values:\n{values}commands:\n{commands}");
    let draft = Draft::parse("demo.yaml", spec);
    let with_enum = draft.chip().unwrap().commands.iter().filter(|it| it.fields[0].meaning.enumeration.is_some());
    assert!(draft.has_errors() && with_enum.count() <= 500);
}

#[test]
fn arrays() {
    assert_refused("commands: {A: {address: 0, count: 4000000000}}", "limit of 4096 elements");
    assert_refused(
        "commands: {A: {address: 0, layout: {repeat: 4096, rows: [xxxxxxxx, xxxxxxxx]}}}",
        "limit of 4096 rows",
    );
    assert_refused(
        "commands: {A: {address: 0, count: 4096, layout: {repeat: 4096, rows: xxxxxxxx}}}",
        "limit of 250000 rows",
    );
}

#[test]
fn includes() {
    let folder = tempfile::tempdir().unwrap();
    let refusal = |copies: usize, levels: usize| {
        for level in 0..=levels {
            let head = if level == 0 { "format: 1\nchip: demo\n" } else { "" };
            let next = format!("{}.yaml, ", level + 1).repeat(if level < levels { copies } else { 0 });
            std::fs::write(folder.path().join(format!("{level}.yaml")), format!("{head}include: [{next}]")).unwrap();
        }
        Draft::read(folder.path().join("0.yaml")).finish().unwrap_err().to_string()
    };
    assert!(refusal(1, 40).contains("limit of 32 levels"));
    assert!(refusal(4, 20).contains("limit of 256 files"));
}

#[test]
fn the_limit_on_punctuation_is_not_on_the_whole_file() {
    let unknowns = format!("  - a{}\n", ".".repeat(200_000)).repeat(4);
    let chip = regloom_spec::Chip::parse("demo.yaml", format!("format: 1\nchip: demo\nunknowns:\n{unknowns}")).unwrap();
    assert_eq!(chip.unknowns.len(), 4);
}

#[test]
fn messages_stay_few_and_short() {
    let report =
        |keys: String| Draft::parse("demo.yaml", format!("format: 1\nchip: demo\n{keys}")).finish().unwrap_err();
    assert!(report("doc: a\n".repeat(5_000)).diagnostics.len() < 1_100);
    assert!(report(format!("include:\n{}", "- missing.yaml\n".repeat(5_000))).diagnostics.len() < 1_100);

    let long_value = report(format!("word: {}", "z".repeat(100_000))).to_string();
    assert!(long_value.len() < 2_000 && long_value.contains("z` is not a number"), "{long_value}");
    let long_line = report(format!("word:{}z", " ".repeat(100_000))).to_string();
    assert!(long_line.len() < 2_000 && long_line.contains("demo.yaml:3:100006"), "{long_line}");
}

#[test]
fn no_field_is_built_for_a_spec_that_is_too_large() {
    let commands = |body: &str| lines(2_000, |index| format!("  C{index}: {{address: {index}, {body}}}"));
    let first = format!("  FIRST: {{address: 9000, layout: A B C D E F G H, doc: {}}}", "a".repeat(32_000));
    for (body, limit) in [("like: FIRST", "1000000 keys"), ("layout: {repeat: 200, rows: xxxxxxxx}", "250000 rows")] {
        let draft = Draft::parse("demo.yaml", format!("format: 1\nchip: demo\ncommands:\n{first}\n{}", commands(body)));
        assert_eq!(draft.chip().unwrap().commands.len(), 0);
        assert!(draft.finish().unwrap_err().to_string().contains(limit));
    }
}

#[test]
fn checking_stops_after_a_thousand_errors() {
    let clashing = lines(3_000, |index| format!("  C{index}: {{address: 1}}"));
    let draft = Draft::parse("demo.yaml", format!("format: 1\nchip: demo\ncommands:\n{clashing}"));
    assert_eq!(draft.chip().unwrap().commands.len(), 0);
    assert_eq!(draft.finish().unwrap_err().error_count(), 1_001);
}

#[test]
fn no_number_of_warnings_hides_an_error() {
    let doubtful = lines(1_200, |index| format!("  C{index}: {{address: {index}, layout: X xxxxxxx}}"));
    assert_refused(&format!("commands:\n{doubtful}rules: [MISSING > 0]"), "`MISSING`");
}

#[test]
fn names_are_found_in_wide_commands_and_long_enums() {
    let rows = lines(40, |row| format!("      - F{row}[7:0]"));
    let values = lines(40, |code| format!("      V{code}: {}", 200 - code));
    let spec = format!(
        "format: 1\nchip: demo\nenums:\n  E:\n    values:\n{values}commands:\n  A:\n    address: 1\n    reset: 0
    fields: {{F38: {{enum: E}}}}\n    layout:\n{rows}      - {{repeat: 2, rows: 'F3_[7:0]'}}
sequences: {{s: {{steps: [{{write: A, with: {{F3: 7, F38: V35, F3_1: 9}}}}]}}}}"
    );
    let chip = regloom_spec::Chip::parse("demo.yaml", spec).unwrap();
    let Action::Write { data, .. } = &chip.sequences[0].steps[0].action else { panic!("not a write") };
    let set = Vec::from_iter(data.iter().copied().enumerate().filter(|(_, byte)| *byte != 0));
    assert_eq!(set, [(3, 7), (38, 165), (41, 9)]);
    assert_eq!(chip.enums[0].variant_of(165).unwrap().about.name, "V35");
}
