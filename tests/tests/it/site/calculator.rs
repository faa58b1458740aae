//! Every calculator of the test specs and of a sample of the bundled chips against the model, and the Rust and C
//! that it prints against the generated code.

use std::collections::BTreeSet;
use std::process::Command;

use regloom_codegen::Generator;
use regloom_spec::model::{Chip, Code, Element, Meaning};
use regloom_spec::{Document, parse_number};
use regloom_tests::{Project, SAMPLED_CHIPS, root, run, tool};
use serde_json::Value as Json;

use super::browser::Browser;
use super::programs::{self, Snippet};
use crate::specs;

#[test]
fn every_calculator_agrees_with_the_rust_and_the_c() {
    let (Some(browser), Some(gcc)) = (Browser::find(), tool("gcc")) else { return };
    let mut documents = specs::load(&["specs", "specs/awkward"]);
    documents.extend(SAMPLED_CHIPS.map(|name| regloom_codegen::load(name).unwrap()));
    documents.push(regloom_codegen::load(root().join("tests/browser/markup.yaml")).unwrap());
    let chips = documents.iter().filter_map(|document| match document {
        Document::Chip(chip) if !chip.commands.is_empty() => Some(chip),
        _ => None,
    });
    let chips: Vec<&Chip> = chips.collect();
    let project = Project::new(env!("CARGO_TARGET_TMPDIR"), "calculators");
    let generator = chips.iter().copied().fold(Generator::new(), Generator::chip);
    generator.runtime(specs::shared_runtime()).write(project.path("out")).unwrap();

    let site = browser.build(&project.path("out"));
    let cases: Json = serde_json::from_str(&run(&mut browser.script("cases.js", &site))).unwrap();
    let mut snippets = Vec::new();
    for chip in &chips {
        let stem = chip.name().to_lowercase().replace(|c: char| !c.is_ascii_alphanumeric() && c != '-', "_");
        let cases = cases[&stem].as_array().unwrap_or_else(|| panic!("{stem} has no calculators"));
        let headings: BTreeSet<_> = cases.iter().map(|case| text(case, "heading")).collect();
        assert_eq!(headings.len(), chip.commands.len() + chip.values.len(), "calculators of {stem}");
        cases.iter().for_each(|case| snippets.extend(check(chip, case)));
    }
    // Plain bytes would agree too, so most snippets must go through the typed API.
    for (words, least) in [("ZEROED", 200), ("code!(", 80), ("volts(", 30), ("assert_eq!", 200), ("_at(", 6)] {
        let count = snippets.iter().filter(|snippet| snippet.rust.contains(words)).count();
        assert!(count >= least, "only {count} snippets have `{words}`");
    }
    assert!(snippets.iter().any(|snippet| snippet.is_refused));

    project.write_manifest(&format!("regloom-runtime = {{ path = {:?} }}", root().join("runtime")));
    project.write("src/main.rs", &programs::rust(&snippets));
    programs::compare("Rust", &snippets, &run(&mut project.cargo("run --quiet")));

    project.write("main.c", &programs::c(&snippets, &project.path("out/c")));
    let mut compile = Command::new(gcc);
    compile.args(["-std=c99", "-Wall", "-Wextra", "-Wpedantic", "-Wconversion", "-Werror", "main.c", "-o", "main"]);
    run(compile.current_dir(project.path("")));
    programs::compare("C", &snippets, &run(&mut Command::new(project.path("main"))));
}

fn text<'a>(json: &'a Json, key: &str) -> &'a str {
    json[key].as_str().unwrap_or_else(|| panic!("no `{key}` in {json}"))
}

fn bytes(hex: &str) -> Vec<u8> {
    let digits = hex.replace(' ', "");
    (0..digits.len()).step_by(2).map(|at| u8::from_str_radix(&digits[at..at + 2], 16).unwrap()).collect()
}

/// Compares what a calculator shows with the model, and returns the code that it printed.
fn check<'a>(chip: &'a Chip, case: &'a Json) -> Vec<Snippet<'a>> {
    let heading = text(case, "heading");
    let value = chip.values.iter().find(|value| value.about.name == heading);
    let commands: Vec<_> = match value {
        Some(value) => value.parts.iter().map(|part| &chip[part.command]).collect(),
        None => vec![chip.command_named(heading.split_once(' ').unwrap().1).unwrap()],
    };
    let index = case["index"].as_u64().unwrap() as u32;
    let elements: Vec<Element> = commands.iter().map(|command| command.element(index).unwrap()).collect();

    // The sensor's buses put flags in an address, so each has lines of its own.
    let flagged = |bus: &str, read: u16, long: u16| {
        let flags = |at: usize| {
            (if commands[at].access.writable() { 0 } else { read }) | if commands[at].rows.len() > 1 { long } else { 0 }
        };
        Vec::from_iter(elements.iter().enumerate().map(|(at, it)| format!("{bus}{:02X}", it.address | flags(at))))
    };
    let heads = match chip.name() {
        "sensor" => [flagged("i2c: ", 0, 0x80), flagged("spi: ", 0x80, 0x40)].concat(),
        _ => Vec::from_iter(elements.iter().map(|it| format!("{:01$X}", it.address, chip.address_bits as usize / 4))),
    };
    assert_eq!(text(case, "bus").lines().count(), heads.len(), "{case}");
    let data = text(case, "bus").lines().zip(&heads).map(|(line, head)| bytes(line.strip_prefix(head).expect(line)));
    let transfers: Vec<_> = elements.iter().map(|each| each.address).zip(Vec::from_iter(data)).collect();
    if let Some(page) = elements[0].page {
        assert!(text(case, "where").starts_with(&format!("Bus, page {page}")), "{case}");
    }
    if let Some(typed) = case["typed"].as_str() {
        assert_eq!(transfers.iter().flat_map(|each| each.1.clone()).collect::<Vec<_>>(), bytes(typed), "{case}");
    }

    let shown = case["fields"].as_array().unwrap();
    if let Some(value) = value {
        let parts = value.parts.iter().zip(&transfers);
        let bits = parts
            .map(|(part, (_, data))| chip[part.command].fields[part.field].get(data, 0).unwrap() << part.lowest_bit);
        check_field(chip, &value.meaning, value.meaning.code_of_bits(bits.sum::<Code>() as u64), &shown[0]);
    } else {
        assert_eq!(shown.len(), commands[0].fields.len());
        for (field, shown) in commands[0].fields.iter().zip(shown) {
            if let Some(long) = field.long_text(&transfers[0].1) {
                assert_eq!(text(shown, "code"), long);
                continue;
            }
            let code = field.get(&transfers[0].1, shown["element"].as_u64().unwrap() as u32).unwrap();
            check_field(chip, &field.meaning, code, shown);
        }
    }

    let can = [commands.iter().all(|each| each.access.writable()), commands.iter().all(|each| each.access.readable())];
    assert_eq!([case["write"].is_object(), case["read"].is_object()], can, "{case}");
    // Beside a value, the bits that act are sent as 0 whatever the chip has.
    let mut written = transfers.clone();
    for (part, (_, data)) in value.iter().flat_map(|value| &value.parts).zip(&mut written) {
        let others = chip[part.command].fields.iter().filter(|field| field.part_of.is_none());
        others.filter(|field| field.is_transient()).for_each(|field| field.set(data, 0, 0));
    }
    let snippet = |direction| Snippet {
        chip,
        page: elements[0].page,
        transfers: if direction == "write" { written.clone() } else { transfers.clone() },
        writes: direction == "write",
        is_refused: direction == "write" && case["isRefused"] == true,
        rust: text(&case[direction], "rust"),
        c: text(&case[direction], "c"),
    };
    ["write", "read"].into_iter().filter(|direction| case[direction].is_object()).map(snippet).collect()
}

fn check_field(chip: &Chip, meaning: &Meaning, code: Code, shown: &Json) {
    assert_eq!(parse_number(text(shown, "code")), Some(code), "{shown}");
    let nothing = ["", "reserved", "other"];
    if let Some(id) = meaning.enumeration {
        match chip[id].variant_of(code).filter(|variant| meaning.allows(variant.code)) {
            Some(variant) => assert_eq!(text(shown, "variant"), variant.about.name),
            None => assert!(nothing.contains(&text(shown, "variant")), "{shown}"),
        }
    }
    if let Some(unit) = &meaning.unit {
        match unit.value_of(code).filter(|_| meaning.allows(code)) {
            Some(value) => assert_eq!(text(shown, "quantity"), unit.quantity(value).to_string()),
            None => assert!(nothing.contains(&text(shown, "quantity")), "{shown}"),
        }
    }
}
