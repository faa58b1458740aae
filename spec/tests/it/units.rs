//! Units whose steps are fractions.

use regloom_spec::model::Meaning;
use regloom_spec::{Draft, parse_quantity};

fn meaning(unit: &str) -> Result<Meaning, String> {
    let spec = format!(
        "format: 1\nchip: c\nword: 32\ncommands: {{A: {{address: 1, layout: 'F[31:0]', fields: {{F: {{unit: {{{unit}}}}}}}}}}}"
    );
    let document = Draft::parse("c.yaml", &spec).finish().map_err(|report| report.to_string())?;
    Ok(document.chip().commands[0].fields[0].meaning.clone())
}

fn nearest(meaning: &Meaning, quantity: &str) -> (i128, bool, bool) {
    let nearest = meaning.nearest_to(&parse_quantity(quantity).unwrap()).unwrap();
    (nearest.code, nearest.is_exact, nearest.is_in_range)
}

#[test]
fn every_spelling_of_a_step_gives_the_same_codes() {
    for step in ["32 MHz / 2**25", "32MHz/2^25", "32 MHz / 2000000h", "0.95367431640625 Hz", "1 MHz * 32 / 2 ** 25"] {
        let meaning = meaning(&format!("0..FFFFFFFFh: step {step}")).unwrap();
        assert_eq!(meaning.unit.as_ref().unwrap().name(), "hertz");
        assert_eq!(nearest(&meaning, "868 MHz"), (0x3640_0000, true, true));
        assert_eq!(nearest(&meaning, "868.1 MHz"), (0x3641_999A, false, true));
        assert_eq!(nearest(&meaning, "0.476837158203125 Hz"), (0, false, true));
        assert_eq!(nearest(&meaning, "0.476837158203125001 Hz"), (1, false, true));
        assert_eq!(nearest(&meaning, "99999999999999999999 GHz"), (0xFFFF_FFFF, false, false));
        assert_eq!(nearest(&meaning, "-1 pHz"), (0, false, false));
        assert!(meaning.nearest_to(&parse_quantity("1 V").unwrap()).is_none());
    }
}

#[test]
fn the_prefix_is_the_coarsest_that_shows_each_step() {
    let cases = [
        ("0..FFFFh: -45 degC step 175 degC / 65535", "millicelsius", 25_003),
        ("0..FFFFh: -45 degC step 0.002670328831921873807888914320 degC", "millicelsius", 25_003),
        ("0..FFFFh: step 1 degC / 16", "microcelsius", 1_638_437_500),
        ("0..FFFFh: step 32 MHz / 2**19", "hertz", 1_600_037),
        ("0..FFFFh: step 61.03515625 Hz", "nanohertz", 1_600_036_621_093_750),
    ];
    for (text, name, value) in cases {
        let unit = meaning(text).unwrap().unit.unwrap();
        assert_eq!((unit.name().as_str(), unit.value_of(0x6667)), (name, Some(value)), "{text}");
    }
}

#[test]
fn a_fraction_that_makes_no_sense_is_refused() {
    for step in ["1 V / 0", "1 V / 2 V", "1 V /", "1 V / 2**999", "1 V / 2**-1", "/ 3"] {
        assert!(meaning(&format!("0..9: step {step}")).unwrap_err().contains("is not a quantity"), "{step}");
    }
    assert!(meaning("0..9: step 1 pV / 3").unwrap_err().contains("too fine"));
}
