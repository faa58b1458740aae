//! What holds for every bundled spec.

use regloom_spec::model::ResetKind;
use regloom_spec::{Chip, bundled};
use serde_json::{Value, json};

#[test]
fn every_command_has_a_source_and_docs() {
    assert_eq!(
        bundled::names().collect::<Vec<_>>(),
        [
            "gc9a01a", "ili9221", "ili9341", "ili9806h", "ili9881c", "jd9365d", "ssd1306", "st7701s", "st7735s",
            "st7789v", "st7796s"
        ]
    );
    for name in bundled::names() {
        let chip = Chip::load(name.to_uppercase()).unwrap();
        assert_eq!(chip.warnings, []);
        for command in &chip.commands {
            let about = &command.about;
            assert!(!about.doc.is_empty() && about.source.is_some(), "{name} {}", about.name);
            for field in command.fields.iter().filter(|field| field.part_of.is_none()) {
                assert!(!field.about.doc.is_empty(), "{name} {}.{}", about.name, field.about.name);
            }
        }
    }
}

#[test]
fn a_chip_answers_to_its_aliases_and_reads_no_other_chips_files() {
    let mut aliases = Vec::new();
    for name in bundled::names() {
        for alias in Chip::load(name).unwrap().aliases {
            assert_eq!(bundled::named(&alias.to_uppercase()), Some(name), "{alias} is another chip's too");
            aliases.push(alias.to_lowercase());
        }
    }
    assert_eq!(Vec::from_iter(bundled::aliases()), aliases);
    for (short, name) in [
        ("ST7789", "st7789v"),
        ("ST7735", "st7735s"),
        ("ST7796", "st7796s"),
        ("ST7701", "st7701s"),
        ("GC9A01", "gc9a01a"),
    ] {
        assert_eq!(bundled::named(short), Some(name));
    }

    let panel = regloom_spec::Panel::parse("p.yaml", "format: 1\npanel: p\nchip: ILI9881C-0D\ninit: []").unwrap();
    assert_eq!(panel.chip.name(), "ili9881c");
    let is_needed =
        |file: &str| ["p.yaml", "<bundled>/ili9881c", "<bundled>/base/"].iter().any(|it| file.starts_with(it));
    assert!(panel.chip.sources.iter().all(|file| is_needed(file.name())));
}

/// Users have the printed datasheet, where a line's number leads nowhere.
#[test]
fn no_bundled_chip_or_example_panel_cites_a_line() {
    fn cites_a_line(text: &str) -> bool {
        let words: Vec<&str> = text.split_whitespace().collect();
        words.windows(3).any(|three| {
            let (before, word, after) = (three[0], three[1], three[2]);
            let follows_a_section = before.strip_suffix(',').is_some_and(|it| it.ends_with(char::is_numeric));
            let is_an_aside = word.starts_with('(') || before.starts_with('(') || ["#", "source:"].contains(&before);
            ["line", "lines"].contains(&word.trim_start_matches(['(', '"']))
                && after.starts_with(char::is_numeric)
                && (follows_a_section || is_an_aside)
        })
    }
    for citation in ["source: 5.4.2, line 12524", "It is 0 (lines 8075 and 8131).", "white: 1 # line 2687"] {
        assert!(cites_a_line(citation), "{citation}");
    }
    assert!(!cites_a_line("Of 864 lines, line 0 is gate G1."));

    for path in [crate::yaml_files("chips"), crate::yaml_files("panels")].concat() {
        assert!(!cites_a_line(&std::fs::read_to_string(&path).unwrap()), "{} should cite sections", path.display());
    }
}

/// serde_yaml reads and boon validates, so neither shares code with the loader.
#[test]
fn an_independent_validator_accepts_each_file_and_refuses_slips() {
    let (mut schemas, mut compiler) = (boon::Schemas::new(), boon::Compiler::new());
    compiler.add_resource("urn:regloom", regloom_spec::json_schema()).unwrap();
    let schema = compiler.compile("urn:regloom", &mut schemas).unwrap();

    let files = crate::yaml_files("chips").into_iter().map(|path| std::fs::read_to_string(path).unwrap());
    for text in files.chain(crate::manual::examples()).chain([regloom_spec::starter("demo")]) {
        let yaml: serde_yaml::Value = serde_yaml::from_str(&text).unwrap();
        let instance: Value = serde_json::to_value(yaml).unwrap();
        schemas.validate(&instance, schema).unwrap_or_else(|error| panic!("{error:#}\n{text}"));
    }
    for slip in [json!({"adress": 1}), json!({"address": "2A"}), json!({"address": 1, "access": "x"}), json!({})] {
        let instance = json!({"format": 1, "chip": "demo", "commands": {"A": slip}});
        assert!(schemas.validate(&instance, schema).is_err(), "{instance}");
    }
}

#[test]
fn the_table_of_coverage_has_the_specs_own_counts() {
    fn meanings(chip: &Chip) -> impl Iterator<Item = &regloom_spec::model::Meaning> {
        let fields = chip.commands.iter().flat_map(|command| &command.fields).filter(|field| field.part_of.is_none());
        fields.map(|field| &field.meaning).chain(chip.values.iter().map(|value| &value.meaning))
    }
    let row = |name: &str| {
        let chip = Chip::load(name).unwrap();
        let counts = [
            chip.commands.len(),
            meanings(&chip).count(),
            meanings(&chip).filter(|meaning| meaning.enumeration.is_some()).count(),
            meanings(&chip).filter(|meaning| meaning.unit.is_some()).count(),
            chip.rules.len() + chip.commands.iter().map(|each| each.rules.len()).sum::<usize>(),
            chip.waits.len(),
            chip.video.len(),
            chip.formulas.len(),
            chip.sequences.len(),
            chip.errata.len() + chip.commands.iter().map(|each| each.errata.len()).sum::<usize>(),
        ];
        format!(
            "| {} | {} |
",
            name.to_uppercase(),
            counts.map(|count| count.to_string()).join(" | ")
        )
    };
    let table = String::from_iter(bundled::names().map(row));
    assert!(std::fs::read_to_string("../docs/chips.md").unwrap().contains(&table), "docs/chips.md needs:\n{table}");
}

/// A shorter delay can end at once on a 32,768 Hz timer.
#[test]
fn every_chip_holds_reset_for_100_us_or_more() {
    for chip in bundled::names().map(|name| Chip::load(name).unwrap()) {
        assert!(chip.reset.as_ref().is_none_or(|reset| reset.hold.as_micros() >= 100), "{}", chip.name());
    }
}

/// The sections are those that each command cites.
#[test]
fn spot_values_are_the_datasheets() {
    let cases: [(&str, &str, u16, &[u8]); 7] = [
        ("st7789v", "PORCTRL", 0xB2, &[0x0C, 0x0C, 0x00, 0x33, 0x33]),
        ("st7789v", "VCOMS", 0xBB, &[0x20]),
        ("ili9341", "PWCTRLA", 0xCB, &[0x39, 0x2C, 0x00, 0x34, 0x02]),
        ("st7735s", "PWCTR1", 0xC0, &[0xA8, 0x08, 0x84]),
        ("st7796s", "VCMPCTL", 0xC5, &[0x1C]),
        ("gc9a01a", "POWER_CONTROL2", 0xC3, &[0x3C]),
        ("st7701s", "VRHS", 0xB0, &[0x4D]),
    ];
    for (chip, name, address, reset) in cases {
        let chip = Chip::load(chip).unwrap();
        let command = chip.command_named(name).unwrap_or_else(|| panic!("no {name}"));
        assert_eq!((command.address, command.reset_bytes(ResetKind::PowerOn)), (address, Some(reset.into())), "{name}");
    }

    // Section 9.2.25 prints six of the 64 entries.
    let chip = Chip::load("st7789v").unwrap();
    for name in ["DGMLUTR", "DGMLUTB"] {
        let rows = chip.command_named(name).unwrap().rows.iter().enumerate();
        let known = rows.filter_map(|(at, row)| Some((at, row.reset(ResetKind::PowerOn).on_blank_part()?)));
        assert_eq!(Vec::from_iter(known), [(0, 0x00), (1, 0x04), (30, 0x78), (31, 0x7C), (62, 0xF8), (63, 0xFC)]);
    }
}
