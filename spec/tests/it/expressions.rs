//! Expressions, quantities and units give the values that arithmetic does.

use regloom_spec::model::Variable;
use regloom_spec::{parse_number, parse_quantity};

use crate::chip;

fn evaluate(expression: &str) -> Option<f64> {
    let chip = chip(&format!("formulas:\n  f:\n    inputs: {{each: 3, unknown: 0}}\n    value: {expression}"));
    chip.formulas[0].value.evaluate(&|variable| (variable == Variable::Input(0)).then_some(3.0))
}

#[test]
fn operators_bind_as_in_arithmetic() {
    for (expression, value) in [
        ("1 + 2 * 3", 7.0),
        ("10 - 4 - 3", 3.0),
        ("2 ** 3 ** 2", 512.0),
        ("-2 ** 2", -4.0),
        ("2 ** -1 * 4", 2.0),
        ("7 / 2", 3.5),
        ("7 % 4 == 3 and not 1 > 2", 1.0),
        ("1 or 0 and 0", 1.0),
        ("each + FFh + 0x10", 274.0),
        ("if(each > 2, min(4, 5), 0) + floor(abs(-1.5))", 5.0),
        ("335 kHz / 16", 20937.5),
        ("0.1 V + 200mV <= 0.3 V", 1.0),
        ("0 and unknown", 0.0),
        ("unknown or 1", 1.0),
    ] {
        assert_eq!(evaluate(expression), Some(value), "{expression}");
    }
    for expression in ["1 and unknown", "unknown + 1", "1 / 0"] {
        assert_eq!(evaluate(expression), None, "{expression}");
    }
}

#[test]
fn numbers_have_several_spellings() {
    for text in ["17", "017", "11h", "11H", "0x11", "0X11", "0b10001", "+17"] {
        assert_eq!(parse_number(text), Some(17), "{text}");
    }
    assert_eq!(parse_number("0B1h"), Some(0xB1));
    for text in ["", "h", "2A", "--1", "0x+1", "1.0", "é", "10000000000000000h"] {
        assert_eq!(parse_number(text), None, "{text}");
    }
}

#[test]
fn quantities_print_with_a_fitting_prefix() {
    let cases = [
        ("-1488 mV", "-1.488 V"),
        ("0.0625us", "62.5 ns"),
        ("0 mV", "0 V"),
        ("0.5 x", "0.5 x"),
        ("120000 µs", "120 ms"),
    ];
    for (text, printed) in cases {
        assert_eq!(parse_quantity(text).unwrap().to_string(), printed);
    }
}

#[test]
fn a_piecewise_unit_converts_both_ways() {
    let chip = chip(
        "commands:
  A:
    address: 1
    layout: V[7:0]
    fields:
      V: {unit: {0: 0 V, 1..9: -0.3 V step -12.5 mV, 20..22: 15 V}}",
    );
    let meaning = &chip.commands[0].fields[0].meaning;
    let unit = meaning.unit.as_ref().unwrap();
    assert_eq!((unit.name().as_str(), meaning.legal_text().as_str()), ("microvolts", "0..9, 20..22"));
    for (code, microvolts) in [(0, 0), (1, -300_000), (9, -400_000), (20, 15_000_000)] {
        assert_eq!((unit.value_of(code), unit.code_of(microvolts)), (Some(microvolts), Some(code)));
    }
    assert_eq!((unit.value_of(22), unit.value_of(10)), (Some(15_000_000), None));
    for between_or_outside in [-300_001, -412_500, -287_500, i64::MIN, i64::MAX] {
        assert_eq!(unit.code_of(between_or_outside), None);
    }
}

#[test]
fn a_formula_is_named_by_later_ones_and_by_rules_within_a_limit() {
    let parse = |rest: &str| {
        let formulas = "formulas:\n  rail: {inputs: {vci: 3 V}, value: 2 * vci, unit: V}\n";
        regloom_spec::Chip::parse("c.yaml", format!("format: 1\nchip: c\n{formulas}{rest}"))
            .map_err(|it| it.to_string())
    };
    let chip = parse("  top: {inputs: {drop: 1 V}, value: rail - drop, unit: V}\nrules: [top > vci]").unwrap();
    let mut supplies = regloom_spec::model::Supplies::default();
    assert_eq!(chip.formulas[1].result(&supplies, &|_| None), Some(5.0));
    supplies.set(&chip, "vci", regloom_spec::parse_quantity("500 mV").unwrap()).unwrap();
    assert_eq!(chip.formulas[1].result(&supplies, &|_| None), Some(0.0));
    let input =
        |variable| if let Variable::Input(index) = variable { Some(supplies.value(&chip.inputs[index])) } else { None };
    assert!(chip.rules[0].is_broken_by(&input));

    let doubling = String::from_iter((1..40).map(|n| format!("  f{n}x: {{value: f{0}x + f{0}x}}\n", n - 1)));
    assert!(parse(&format!("  f0x: {{value: rail}}\n{doubling}")).unwrap_err().contains("passes the limit of 500"));
    assert!(
        parse("waits: [{after: any, before: any, wait: 1 ms, when: rail > 1}]")
            .unwrap_err()
            .contains("`rail` is a formula")
    );
    assert!(parse("  own: {value: own + 1}").is_err());
}
