//! Each example panel in every rotation, through our driver and through the one that people use today.

use std::collections::BTreeSet;

use embedded_graphics::pixelcolor::Rgb565;
use embedded_graphics::prelude::*;
use mipidsi::models::{self, Model};
use mipidsi::options::{self, ColorInversion, ColorOrder, Orientation};
use regloom_runtime::pixels::{self, HasFormat, HasPartialMode, Rotation, Scrolls};
use regloom_runtime::transport::Spi4;
use regloom_runtime::{Sequence, bus, needs};
use regloom_spec::Panel;

use super::lines::{scrolled, stripes};
use super::reference::{ROTATIONS, Reference};
use super::*;

pub fn example(name: &str) -> Panel {
    Panel::load(regloom_tests::root().join(format!("spec/panels/{}.yaml", name.replace('_', "-")))).unwrap()
}

/// The whole of the glass, which is all that the simulator shows.
fn reference(panel: &Panel, rotation: Rotation) -> Reference<Rgb565> {
    let (width, height) = panel.size.unwrap();
    Reference::new(Area::new(0, 0, width as u16, height as u16), rotation)
}

fn check_ours<C>(panel: &Panel, init: Sequence<'_, C, needs::Pins>, constant: pixels::Panel<C>)
where
    C: HasFormat<pixels::Rgb565> + HasBus<bus::Spi4> + Scrolls + HasPartialMode,
{
    for rotation in ROTATIONS {
        let (sim, mut buffer) = (Simulator::of_panel(panel), [0; 512]);
        let (spi, dc) = sim.spi4().unwrap();
        let mut lcd = Device::<C, _, _>::new(Spi4::new(spi, dc), sim.delay());
        lcd.run_with_pins(init, Pin::RESET.wired_to(sim.reset_pin())).unwrap();
        let (mut display, mut expected) = (lcd.into_panel(constant, &mut buffer), reference(panel, rotation));
        display.set_rotation(rotation);
        scenes::free(&mut display).unwrap();
        let Ok(()) = scenes::free(&mut expected);
        expected.assert_shown_by(&sim);

        if rotation == Rotation::Deg180 {
            // A band is enough to see the lines move, and is quicker to draw than the whole.
            let band = Area::new(0, 0, 8, display.area().height).into();
            stripes(&mut display.cropped(&band), rotation, Some).unwrap();
            display.fill(Area::new(8, 10, display.area().width - 8, 90), Rgb565::RED).unwrap();
            display.scroll(10..100, 7).unwrap();
            let Ok(()) = expected.fill_solid(&Area::new(8, 10, 1000, 90).into(), Rgb565::RED);
            let Ok(()) = stripes(&mut expected.cropped(&band), rotation, scrolled(10..100, 7));
            expected.assert_shown_by(&sim);

            display.show_only(20..30).unwrap();
            let picture = sim.picture().unwrap();
            let red = (0..picture.height()).filter(|y| matches!(picture.pixel(0, *y), Some([248..=255, 0, 0])));
            assert_eq!(Vec::from_iter(red), Vec::from_iter(picture.height() - 30..picture.height() - 20));
            sim.check().unwrap();
        }
    }
}

fn check_mipidsi<M: Model<ColorFormat = Rgb565>>(panel: &Panel, model: fn() -> M) {
    use options::Rotation::*;
    // It knows only the chip's whole memory, so it is tried on a module that is wired for that.
    let mut whole = panel.clone();
    whole.glass.as_mut().unwrap().unused = (0, 0);
    let panel = &whole;
    let ((width, height), glass) = (panel.size.unwrap(), panel.glass.unwrap());
    // Its init for the GC9A01 mirrors the picture in the chip.
    let mirrored = glass.mirrored && panel.chip.name() != "gc9a01a";
    for (rotation, theirs) in ROTATIONS.into_iter().zip([Deg0, Deg90, Deg180, Deg270]) {
        let (sim, mut buffer) = (Simulator::of_panel(panel), [0; 512]);
        let (spi, dc) = sim.spi4().unwrap();
        let mut display = mipidsi::Builder::new(model(), mipidsi::interface::SpiInterface::new(spi, dc, &mut buffer))
            .reset_pin(sim.reset_pin())
            .display_size(width as u16, height as u16)
            .display_offset(glass.column, glass.row)
            .color_order(if glass.bgr { ColorOrder::Bgr } else { ColorOrder::Rgb })
            .invert_colors(if glass.inverted { ColorInversion::Inverted } else { ColorInversion::Normal })
            .orientation(Orientation { rotation: theirs, mirrored })
            .init(&mut sim.delay())
            .unwrap();
        // mipidsi leaves the clipping of single pixels to its caller.
        let (bounds, mut expected) = (display.bounding_box(), reference(panel, rotation));
        scenes::free(&mut display.clipped(&bounds)).unwrap();
        let Ok(()) = scenes::free(&mut expected);
        expected.assert_is(&sim.picture().unwrap());
    }
}

macro_rules! panels {
    ($($panel:ident: $model:ident,)*) => {
        $(
            #[test]
            fn $panel() {
                let panel = example(stringify!($panel));
                check_ours(&panel, $panel::INIT, $panel::PANEL);
                check_mipidsi(&panel, || models::$model);
            }
        )*

        const LISTED: &[&str] = &[$(stringify!($panel)),*];
    };
}

panels! {
    gc9a01a_240x240: GC9A01,
    ili9341_240x320: ILI9341Rgb565,
    st7735s_80x160: ST7735s,
    st7735s_128x128: ST7735s,
    st7735s_128x160: ST7735s,
    st7789v_135x240: ST7789,
    st7789v_170x320: ST7789,
    st7789v_240x240: ST7789,
    st7789v_240x280: ST7789,
    st7789v_240x320: ST7789,
    st7796s_222x480: ST7796,
    st7796s_320x480: ST7796,
}

/// Adafruit's driver starts this module at row 3 when it sets MY, and at row 1 when it does not.
#[test]
fn a_mirrored_picture_counts_back_from_the_end_of_a_modules_own_memory() {
    let (sim, mut buffer) = (Simulator::of_panel(&example("st7735s-128x128")), [0; 512]);
    let (spi, dc) = sim.spi4().unwrap();
    let mut lcd = st7735s::St7735s::new(Spi4::new(spi, dc), sim.delay());
    lcd.run_with_pins(st7735s_128x128::INIT, Pin::RESET.wired_to(sim.reset_pin())).unwrap();
    let mut display = lcd.into_panel(st7735s_128x128::PANEL, &mut buffer);
    for (rotation, row) in [(Rotation::Deg180, 3), (Rotation::Deg0, 1)] {
        display.set_rotation(rotation);
        display.fill(Area::new(0, 0, 1, 1), Rgb565::RED).unwrap();
        assert_eq!(sim.get("YS").unwrap(), Some(row));
    }
}

#[test]
fn the_panels_on_other_buses_draw_in_every_rotation() {
    let (ili9221, ili9806h) = (example("ili9221-176x220"), example("ili9806h-480x800"));
    for rotation in ROTATIONS {
        let (sim, mut buffer, mut expected) = (Simulator::of_panel(&ili9221), [0; 512], reference(&ili9221, rotation));
        let mut display = ili9221_on(&sim, sim.transport()).into_panel::<Rgb565>(ili9221_176x220::PANEL, &mut buffer);
        display.set_rotation(rotation);
        scenes::free(&mut display).unwrap();
        let Ok(()) = scenes::free(&mut expected);
        expected.assert_shown_by(&sim);

        let (sim, mut expected) = (Simulator::of_panel(&ili9806h), reference(&ili9806h, rotation));
        let mut display = ili9806h_on(&sim, sim.transport()).into_panel::<Rgb565>(ili9806h_480x800::PANEL, &mut buffer);
        display.set_rotation(rotation);
        scenes::aligned(&mut display).unwrap();
        let Ok(()) = scenes::aligned(&mut expected);
        expected.assert_shown_by(&sim);
    }
}

#[test]
fn no_panel_that_can_be_drawn_on_is_left_out() {
    let crates = std::fs::read_dir(regloom_tests::root().join("generated/rust")).unwrap().map(|entry| entry.unwrap());
    let has_panel = |entry: &std::fs::DirEntry| {
        std::fs::read_to_string(entry.path().join("src/lib.rs"))
            .is_ok_and(|text| text.contains("pub const PANEL: runtime::pixels::Panel"))
    };
    let drawable = crates.filter(has_panel).map(|entry| entry.file_name().to_string_lossy().replace('-', "_"));
    let tested = LISTED.iter().chain(&["ili9221_176x220", "ili9806h_480x800"]).map(|name| name.to_string());
    assert_eq!(BTreeSet::from_iter(drawable), BTreeSet::from_iter(tested));
}
