//! What a panel's `glass` does to its init, and to the simulator's picture.

use regloom_spec::Panel;
use regloom_spec::model::Action;

use super::*;

fn panel(chip: &str, keys: &str, init: &str) -> Result<Panel, String> {
    let path = regloom_tests::root().join("tests/compat/v0.2/panel.yaml");
    let yaml = format!("format: 1\npanel: test\nchip: {chip}\n{keys}\ninit: [{init}]");
    Panel::parse(path, yaml).map_err(|report| report.to_string())
}

fn writes(panel: &Panel) -> Vec<Vec<u8>> {
    let bytes = |action: &Action| match action {
        Action::Write { element, data, .. } => Some([&[element.address as u8], &data[..]].concat()),
        Action::Raw { address, data } => Some([&[*address as u8], &data[..]].concat()),
        _ => None,
    };
    panel.sequences[0].steps.iter().filter_map(|step| bytes(&step.action)).collect()
}

#[test]
fn an_init_ends_with_whatever_the_glass_still_needs() {
    let after = |glass: &str, init: &str| writes(&panel("drawing.yaml", &format!("glass: {glass}"), init).unwrap());
    let both = "{order: bgr, inverted: true}";
    assert_eq!(after(both, "{raw: [36h, 10h]}"), [vec![0x36, 0x10], vec![0x36, 0x18], vec![0x21]]);
    assert_eq!(after(both, "{raw: [36h, 08h]}, {raw: [21h]}"), [vec![0x36, 0x08], vec![0x21]]);
    assert_eq!(after("{inverted: true}", "{write: INVON}, {reset: hardware}"), [[0x21], [0x21]]);
    assert_eq!(after("{}", "{write: INVON}"), [[0x21], [0x20]]);
    assert_eq!(writes(&panel("drawing.yaml", "", "{write: INVON}").unwrap()), [[0x21]]);
}

#[test]
fn a_driver_leaves_to_the_chip_what_the_init_mirrors() {
    let place = |keys: &str, init: &str| {
        let drawing = panel("drawing.yaml", &format!("size: 10x20\n{keys}"), init).unwrap().drawing.unwrap();
        (drawing.column, drawing.reverse_columns)
    };
    let mirrored = "glass: {offset: {columns: 3}, mirrored: true}";
    assert_eq!(place(mirrored, "{write: DISPON}"), (3, true));
    assert_eq!(place(mirrored, "{write: MADCTL, with: {SS: 1}}"), (11, false));
    // With no glass, the init's own direction is the upright one.
    assert_eq!(place("", "{write: MADCTL, with: {MX: 1}}"), (0, true));
}

#[test]
fn glass_that_the_chip_cannot_drive_is_refused() {
    for (chip, keys, message) in [
        ("drawing.yaml", "size: 10x20\nglass: {offset: {columns: 15}}", "does not fit the 24x32"),
        ("drawing.yaml", "size: 32x24\nglass: {}", "does not fit the 24x32"),
        ("ili9806h", "size: 10x20\nglass: {offset: {rows: 1}}", "multiples of 2"),
        ("drawing-mono.yaml", "glass: {inverted: true}", "no single write gives the glass its inversion"),
    ] {
        let report = panel(chip, keys, "{wait: 1 ms}").unwrap_err();
        assert!(report.contains(message), "{report}");
    }
    assert!(panel("drawing.yaml", "size: 32x24", "{wait: 1 ms}").unwrap().drawing.is_none());
}

#[test]
fn the_simulator_shows_what_the_glass_would() {
    let sim = Simulator::load(regloom_tests::root().join("tests/compat/v0.2/drawing-glass.yaml")).unwrap();
    write(&sim, 0x11, &[]);
    write(&sim, 0x29, &[]);
    // One red pixel at the glass's first column and row, which is its bottom right corner.
    write(&sim, 0x3A, &[0x55]);
    write(&sim, 0x2A, &[0, 3, 0, 3]);
    write(&sim, 0x2B, &[0, 5, 0, 5]);
    write(&sim, 0x2C, &[0xF8, 0x00]);
    let picture = sim.picture().unwrap();
    assert_eq!((picture.width(), picture.height(), picture.pixel(9, 19)), (10, 20, Some([255, 255, 0])));
    write(&sim, 0x21, &[]);
    write(&sim, 0x36, &[0x08]);
    assert_eq!(sim.picture().unwrap().pixel(9, 19), Some([255, 0, 0]));
}

#[test]
fn one_bit_pixels_follow_each_way_of_addressing() {
    let lit_after = |writes: &[&[u8]]| {
        let sim = Simulator::load(regloom_tests::root().join("tests/compat/v0.2/drawing-mono.yaml")).unwrap();
        writes.iter().for_each(|bytes| write(&sim, bytes[0].into(), &bytes[1..]));
        let picture = sim.picture().map_err(|error| error.to_string())?;
        let lit = picture.pixels().iter().enumerate().filter(|(_, pixel)| **pixel == [255; 3]);
        Ok::<_, String>(Vec::from_iter(lit.map(|(index, _)| (index % 16, index / 16))))
    };
    let (window, data): (&[u8], &[u8]) = (&[0x21, 4, 5], &[0x40, 0x01, 0x02, 0x80]);
    assert_eq!(lit_after(&[&[0x20, 0], window, data]).unwrap(), [(4, 0), (5, 1), (4, 15)]);
    assert_eq!(lit_after(&[&[0x20, 1], window, data]).unwrap(), [(4, 0), (5, 7), (4, 9)]);
    assert_eq!(lit_after(&[&[0x23, 13], &[0x24, 1], data]).unwrap(), [(13, 8), (14, 9), (15, 15)]);
    assert_eq!(lit_after(&[&[0x25, 3], data]).unwrap(), [(13, 8), (14, 14), (15, 15)]);
    // Columns are remapped as they are stored, and not afterwards.
    assert_eq!(lit_after(&[data, &[0x25, 1]]).unwrap(), [(0, 0), (1, 1), (2, 7)]);
    assert!(lit_after(&[&[0x20, 3], data]).unwrap_err().contains("addressing"));
}
