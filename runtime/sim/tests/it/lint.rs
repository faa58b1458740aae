//! Runs the cases in `tests/cases`.
//!
//! A case begins with `=== title | chip options`. After a line of its init code, each `//~ severity rule: text`
//! expects a finding there whose message has that text. No other finding may come.

use std::collections::BTreeSet;

use regloom_import::{Op, Step};
use regloom_sim::{LintOptions, Rule, lint};

use crate::{chip, table};

/// Checks a case, and returns the rules that it shows.
fn check(case: &str) -> Result<Vec<Rule>, String> {
    let (heading, body) = case.split_once('\n').unwrap();
    let mut words = heading.rsplit_once(" | ").unwrap().1.split(' ');
    let chip = chip(words.next().unwrap());
    let mut options = LintOptions::default();
    while let (Some(flag), Some(value)) = (words.next(), words.next()) {
        match flag {
            "--allow" => options.allow.push(value.parse().unwrap()),
            "--lanes" => options.lanes = Some(value.parse().unwrap()),
            "--supply" => {
                let (name, value) = value.split_once('=').unwrap();
                options.supplies.set(&chip, name, regloom_spec::parse_quantity(value).unwrap()).unwrap();
            }
            _ => panic!("{heading}: unknown option {flag}"),
        }
    }
    let (mut code, mut expected) = (String::new(), Vec::new());
    for (line, text) in (1..).zip(body.lines()) {
        let mut parts = text.split("//~");
        code.extend([parts.next().unwrap().trim_end(), "\n"]);
        expected.extend(
            parts.map(|part| (line, part.split_once(':').map(|(kind, text)| (kind.trim(), text.trim())).unwrap())),
        );
    }
    let findings = lint(&chip, &table(&chip, &code), &options);
    let is_found = |(line, (kind, text)): &(u32, (&str, &str))| {
        findings.iter().any(|finding| {
            let found_kind = format!("{:?} {}", finding.severity, finding.rule).to_lowercase();
            finding.span.is_some_and(|span| span.line == *line) && found_kind == *kind && finding.message.contains(text)
        })
    };
    if findings.len() != expected.len() || !expected.iter().all(is_found) {
        let found = findings.iter().map(|it| format!("\n  line {:?}: {it}", it.span.map(|span| span.line)));
        return Err(format!("{heading}\n  expected {expected:?}{}", found.collect::<String>()));
    }
    for finding in findings.iter().filter(|finding| finding.step.is_some()) {
        let needs_source = !matches!(finding.rule, Rule::Undocumented | Rule::WrongChip | Rule::Constraint)
            && chip.datasheet.is_some();
        let has_source = finding.source.is_some() || finding.notes.iter().any(|note| note.contains("from drivers"));
        if finding.help.is_none() || needs_source && !has_source {
            return Err(format!("{heading}\n  lacks its fix or its source: {finding}"));
        }
    }
    Ok(findings.iter().map(|finding| finding.rule).collect())
}

#[test]
fn every_case_passes_and_every_rule_has_one() {
    let (mut shown, mut failures) = (BTreeSet::new(), Vec::new());
    for file in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases")).unwrap() {
        let text = std::fs::read_to_string(file.unwrap().path()).unwrap();
        for case in text.split("=== ").skip(1) {
            match check(case) {
                Ok(rules) => shown.extend(rules),
                Err(failure) => failures.push(failure),
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
    // Init code has no reads and no wires. These rules are tested through the simulator.
    shown.extend([Rule::WriteOnly, Rule::UnknownValue, Rule::Framing, Rule::CheckFailed, Rule::BusTiming]);
    // Loops are run, and this rule is only kept so that it can still be allowed.
    shown.insert(Rule::Unrolled);
    let missing: Vec<_> = Rule::ALL.iter().filter(|rule| !shown.contains(rule)).collect();
    assert!(missing.is_empty(), "no case shows {missing:?}");
}

#[test]
fn every_rule_of_the_readers_can_be_allowed() {
    for name in regloom_import::rule::READING {
        assert_eq!(name.parse::<Rule>().unwrap().name(), name);
    }
    assert!("wait-to-short".parse::<Rule>().unwrap_err().to_string().contains("did you mean `wait-too-short`"));
}

#[test]
fn a_table_is_not_blamed_for_what_its_driver_does() {
    let chip = chip("ili9881c");
    let mut init = table(&chip, "FF 98 81 01\n50 95\n");
    assert_eq!(lint(&chip, &init, &LintOptions::default())[0].rule, Rule::PageLeftSelected);

    let added = |address, data: &[u8]| Step::new(Op::Write { address, data: data.into() }, init.span);
    init.after = vec![added(0xFF, &[0x98, 0x81, 0]), added(0x11, &[]), added(0x29, &[])];
    assert_eq!(lint(&chip, &init, &LintOptions::default())[..], []);
}

#[test]
fn a_wait_that_the_driver_starts_and_cuts_short_is_no_error_of_the_tables() {
    let chip = chip("jd9365d");
    let mut init = table(&chip, "36 00\n11\n");
    init.before = table(&chip, "01\ndelay 10\n").steps;
    let findings = lint(&chip, &init, &LintOptions::default());
    assert_eq!((findings.len(), findings[0].rule, findings.has_errors()), (1, Rule::WaitTooShort, false));
}

#[test]
fn waits_are_judged_by_timestamps_and_not_at_all_without_time() {
    let chip = chip("ili9881c");
    let mut capture = table(&chip, "11\ndelay 4\n29\n");
    assert_eq!(lint(&chip, &capture, &LintOptions::default()).len(), 1);
    capture.timed = false;
    assert_eq!(lint(&chip, &capture, &LintOptions::default())[..], []);
    capture.timed = true;
    capture.steps[2].time = Some(std::time::Duration::from_micros(5_001));
    assert_eq!(lint(&chip, &capture, &LintOptions::default())[..], []);
}

#[test]
fn a_lane_count_that_no_write_sets_is_reported_without_a_step() {
    let chip = chip("ili9806h");
    let severity_with = |lanes| {
        let mut options = LintOptions::default();
        options.lanes = Some(lanes);
        lint(&chip, &table(&chip, "36 00\n"), &options).first().map(|finding| format!("{:?}", finding.severity))
    };
    assert_eq!([1, 2, 4].map(severity_with), [Some("Warning".into()), None, Some("Error".into())]);
}

#[test]
fn each_of_many_rules_on_one_field_is_judged_at_every_write() {
    let rules = Vec::from_iter((100..200).map(|code| format!("F != {code}"))).join(", ");
    for (own, top) in [(rules.as_str(), ""), ("", &rules)] {
        let commands = format!("{{A: {{address: 1, layout: 'F[7:0]', rules: [{own}]}}}}");
        let spec = format!("format: 1\nchip: demo\ncommands: {commands}\nrules: [{top}]");
        let chip = regloom_spec::Chip::parse("demo.yaml", spec).unwrap();
        let run = simulated(&chip, &[5, 100, 5, 199, 100, 200]);
        assert_eq!(run, [(1, "F != 100".into()), (3, "F != 199".into()), (4, "F != 100".into())]);
    }

    fn simulated(chip: &regloom_spec::Chip, codes: &[u8]) -> Vec<(usize, String)> {
        let sim = regloom_sim::Simulator::new(chip.clone());
        codes.iter().for_each(|code| crate::write(&sim, 1, &[*code]));
        sim.findings().iter().map(|it| (it.step.unwrap(), it.message.split('`').nth(1).unwrap().into())).collect()
    }
}

#[test]
fn a_last_page_of_ffh_is_set_beside_the_panels_own() {
    let chip = chip("dots");
    let findings = lint(&chip, &table(&chip, "A8 0F\n22 00 FF\n"), &LintOptions::default());
    assert_eq!((findings.len(), findings[0].notes[1].as_str()), (1, "the panel's 16 rows end at page 1"));
}
