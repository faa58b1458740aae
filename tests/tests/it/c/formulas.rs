//! Generated formulas, against the model's own arithmetic and the datasheets.

use std::fs;
use std::process::Command;

use regloom_codegen::{Generator, Language};
use regloom_runtime::formula::*;
use regloom_spec::Chip;
use regloom_spec::model::Variable;
use regloom_tests::{run, tool};

use super::STRICT;

type Helper = fn(f64, f64) -> f64;

const OPERATORS: [(&str, Helper); 17] = [
    ("a % b", remainder),
    ("a ** floor(b)", |a, b| power(a, floor(b))),
    ("a == b", equal),
    ("a != b", not_equal),
    ("a < b", less),
    ("a <= b", less_or_equal),
    ("a > b", greater),
    ("a >= b", greater_or_equal),
    ("min(a, b)", min),
    ("max(a, b)", max),
    ("1 / a and b", |a, b| both(1.0 / a, b)),
    ("1 / a or b", |a, b| either(1.0 / a, b)),
    ("if(a, b / a, not b)", |a, b| choose(a, b / a, not(b))),
    ("abs(a) - floor(b)", |a, b| abs(a) - floor(b)),
    ("a - (b - -a)", |a, b| a - (b + a)),
    ("-(a + b) * 2", |a, b| -2.0 * (a + b)),
    ("a / (b * 4)", |a, b| a / b / 4.0),
];
const NUMBERS: [f64; 7] = [-2.5, -1.0, 0.0, 0.3, 0.1 + 0.2, 2.0, 7.25];

#[test]
fn every_operator_means_the_same_in_the_model_in_rust_and_in_c() {
    let Some(gcc) = tool("gcc") else { return };
    let mut spec = String::from("format: 1\nchip: sums\ncommands:\n  LIST:\n    address: 1\n");
    spec += "    layout: xx V[4:0] x\n    fields: {V: {signed: true}}\nformulas:\n  first: {value: V}\n";
    let mut main = String::from("#include <stdio.h>\n#include \"c/sums.h\"\nint main(void) {\ndouble r = 0;\n");
    main += "const sums_list_t list = {{0xFA}};\nif (sums_first_compute(&list, &r) || r != -3) return 1;\n";
    let pairs = || NUMBERS.into_iter().flat_map(|a| NUMBERS.map(|b| (a, b)));
    for (index, (text, _)) in OPERATORS.iter().enumerate() {
        spec += &format!("  op{index}: {{inputs: {{a: 0, b: 0}}, value: '{text}'}}\n");
        let call = |(a, b)| format!("printf(\"%.17g\\n\", sums_op{index}_compute({a:?}, {b:?}, &r) ? 1e99 : r);\n");
        main.extend(pairs().map(call));
    }
    let (document, folder) =
        (regloom_spec::Document::Chip(Chip::parse("sums.yaml", spec).unwrap()), tempfile::tempdir().unwrap());
    Generator::new().document(&document).only(&[Language::named("c").unwrap()]).write(folder.path()).unwrap();
    fs::write(folder.path().join("main.c"), main + "return 0;\n}\n").unwrap();
    run(Command::new(gcc).args(STRICT).args(["main.c", "-o", "out"]).current_dir(&folder));
    let output = run(&mut Command::new(folder.path().join("out")));
    let mut in_c = output.lines().map(|line| Some(line.parse::<f64>().unwrap()).filter(|it| *it != 1e99));

    for (formula, (text, helper)) in document.chip().formulas[1..].iter().zip(OPERATORS) {
        for (a, b) in pairs() {
            let model = formula.value.evaluate(&|it| Some(if it == Variable::Input(0) { a } else { b }));
            let (rust, c) = (known(helper(a, b)), in_c.next().unwrap());
            // Next to a multiple of the divisor, a remainder may be all of it or none.
            let is_near =
                |x: f64, y: f64| (x - y).abs() < 1e-9 || text == "a % b" && ((x - y).abs() - b.abs()).abs() < 1e-9;
            for found in [rust, c] {
                let agrees = found.zip(model).map_or(found == model, |(x, y)| is_near(x, y));
                assert!(agrees, "{text} of {a} and {b}: {model:?}, {rust:?} in Rust, {c:?} in C");
            }
        }
    }
}
