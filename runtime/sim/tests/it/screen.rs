//! What a screen shows and why, the pixels that it gives back, and its formulas.

use regloom_sim::{Rule, Simulator};

use crate::{read, rules, simulator, write};

fn why(sim: &Simulator) -> Vec<String> {
    sim.darkness().iter().map(ToString::to_string).collect()
}

fn words(sim: &Simulator, writes: &[(u16, u16)]) {
    writes.iter().for_each(|(address, word)| write(sim, *address, &word.to_be_bytes()));
}

/// An ILI9221 with its display on and one red pixel, whose supplies have not been touched.
fn ili9221_with_a_pixel() -> Simulator {
    let sim = simulator("ili9221");
    words(&sim, &[(0x03, 0x0030), (0x21, 0), (0x22, 0xF800), (0x07, 0x0033)]);
    sim
}

#[test]
fn a_picture_needs_its_supplies() {
    let (sim, red) = (ili9221_with_a_pixel(), Some([255, 0, 0]));
    let shown = || sim.picture().unwrap().pixel(0, 0);
    assert_eq!(shown(), sim.picture().unwrap().pixel(1, 1), "as unknown as a pixel that was never written");
    assert!(sim.darkness().iter().all(|cause| !cause.is_certain) && sim.check().is_err());

    words(&sim, &[(0x10, 0x4240), (0x12, 0x0014)]);
    assert_eq!((shown(), why(&sim), rules(&sim)), (red, vec![], vec![]));
    for (address, off, on, cause) in [
        (0x10, 0x0240, 0x4240, "SAP is 0"),
        (0x10, 0x4200, 0x4240, "AP is 0"),
        (0x10, 0x4244, 0x4240, "DK is 1"),
        (0x12, 0x0004, 0x0014, "PON is 0"),
        (0x12, 0x0017, 0x0014, "VRH is 7"),
    ] {
        words(&sim, &[(address, off)]);
        assert_eq!((shown(), rules(&sim)), (Some([0; 3]), vec![Rule::LeftDark]), "{cause}");
        assert!(matches!(&why(&sim)[..], [only] if only.starts_with(cause)), "{:?}", why(&sim));
        words(&sim, &[(address, on)]);
    }
    assert_eq!(shown(), red);
}

#[test]
fn any_chip_says_why_it_is_dark() {
    let sim = simulator("screen");
    write(&sim, 0xB2, &[1]);
    write(&sim, 0x2C, &[0xFC, 0, 0]);
    let expected = [
        "the chip is asleep; send SLPOUT (11h)",
        "the display is off; send DISPON (29h)",
        "SHUT is 1, which makes the whole panel black",
        "the last pixels were dropped, since they are stored only when `awake`; draw again once that holds",
    ];
    assert_eq!(why(&sim), expected);
    for (address, data) in [(0x11, &[][..]), (0x29, &[]), (0xB2, &[0]), (0x2C, &[0xFC, 0, 0])] {
        write(&sim, address, data);
    }
    assert_eq!(why(&sim), [""; 0]);
    embedded_hal::digital::OutputPin::set_low(&mut sim.reset_pin()).unwrap();
    assert_eq!(
        (why(&sim), sim.picture().unwrap().pixel(0, 0)),
        (vec!["the reset pin is low; drive it high".into()], Some([0; 3]))
    );

    let video = simulator("ili9881c");
    [0x11, 0x29, 0x22].into_iter().for_each(|command| write(&video, command, &[]));
    assert_eq!(why(&video), ["every pixel is forced to black; send NORON (13h)"]);
}

#[test]
fn pixels_read_back_from_the_start_of_the_window() {
    let sim = simulator("screen");
    write(&sim, 0x11, &[]);
    write(&sim, 0x2A, &[0, 5, 0, 6]);
    write(&sim, 0x2C, &[0x04, 0x08, 0x0C, 0x13, 0x14, 0x18, 0xFF, 0x00, 0x80]);
    assert_eq!(read(&sim, 0x2E), [0x04, 0x08, 0x0C, 0x10]);
    assert_eq!(read(&sim, 0x3E), [0x14, 0x18, 0xFC, 0x00, 0x80]);
    assert_eq!(rules(&sim), []);
    assert_eq!((read(&sim, 0x3E), rules(&sim)), ([0; 3], vec![Rule::UnknownValue]));
}

#[test]
fn the_ili9221_reads_one_pixel_as_it_is_stored() {
    let sim = ili9221_with_a_pixel();
    words(&sim, &[(0x03, 0x1030), (0x22, 0xF8A1), (0x21, 1)]);
    // BGR exchanges red and blue only on the way in, and a read does not move the address.
    assert_eq!(read(&sim, 0x22), [0x08, 0xBF, 0x08, 0xBF]);
}

#[test]
fn formulas_follow_the_registers_and_the_supply() {
    let sim = simulator("ili9221");
    assert_eq!(sim.formula("ddvdh"), Ok(None));
    words(&sim, &[(0x11, 0x0002)]);
    sim.supply("VCI", "3 V").unwrap();
    assert!((sim.formula("ddvdh").unwrap().unwrap() - 2.0 * 0.87 * 3.0).abs() < 1e-9);
    assert!(sim.supply("vci", "3 Hz").is_err() && sim.supply("vdd", "3 V").is_err() && sim.formula("ddvd").is_err());
}

/// Section 16 of the ILI9881C's datasheet counts 640 units down its ladder.
#[test]
fn gamma_falls_from_each_level_to_the_next() {
    let ili9881c = simulator("ili9881c");
    let units =
        |level| ((1.0 - ili9881c.formula(&format!("positive_level_{level}")).unwrap().unwrap()) * 640.0).round();
    assert_eq!([0, 4, 8, 12, 251, 255].map(units), [0.0, 26.0, 58.0, 79.0, 584.0, 628.0]);
    for state in [ili9881c.state(), simulator("ili9806h").state()] {
        let curves = state.chip().curves();
        assert_eq!(curves.len(), 2);
        for curve in curves {
            let levels = curve.points.iter().map(|(_, index)| state.formula(&state.chip().formulas[*index]).unwrap());
            assert!(levels.is_sorted_by(|above, below| above > below), "{}", curve.name);
        }
    }
}

/// ST7735S, section 9.15.3.
#[test]
fn a_software_reset_can_leave_a_field_that_depends_on_what_it_keeps() {
    for (direction, ends) in [(0x00, [131, 161]), (0x20, [161, 131])] {
        let sim = simulator("st7735s");
        write(&sim, 0x36, &[direction]);
        write(&sim, 0x01, &[]);
        assert_eq!(["XE", "YE"].map(|end| sim.get(end).unwrap()), ends.map(Some));
    }
}

/// ST7789V, section 8.8: three bytes hold two pixels, four bits a colour.
#[test]
fn twelve_bit_pixels_share_a_byte() {
    let sim = simulator("st7789v");
    [0x11, 0x29].iter().for_each(|command| write(&sim, *command, &[]));
    write(&sim, 0x3A, &[0x53]);
    write(&sim, 0x2C, &[0xF0, 0x00, 0xF0, 0x00, 0xF0]);
    let picture = sim.picture().unwrap();
    assert_eq!([0, 1, 2].map(|x| picture.pixel(x, 0)), [[255, 0, 0], [0, 255, 0], [0, 0, 255]].map(Some));
}
