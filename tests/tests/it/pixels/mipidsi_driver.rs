//! The simulator, driven by a driver that we did not write.

use embedded_graphics::pixelcolor::{Rgb565, Rgb666};
use embedded_hal::delay::DelayNs;
use mipidsi::dcs::{self, InterfaceExt};
use mipidsi::interface::Interface;
use mipidsi::models::{Model, ModelInitError, ST7789};
use mipidsi::options::{self, ModelOptions, Orientation};

use super::reference::{ROTATIONS, Reference};
use super::*;

const ORIENTATIONS: [options::Rotation; 4] =
    [options::Rotation::Deg0, options::Rotation::Deg90, options::Rotation::Deg180, options::Rotation::Deg270];

/// ILI9806H with its standard commands, and the one setting that they need.
struct StandardDcs;

impl Model for StandardDcs {
    type ColorFormat = Rgb666;
    const FRAMEBUFFER_SIZE: (u16, u16) = (480, 864);

    fn init<D: DelayNs, I: Interface>(
        &mut self,
        bus: &mut I,
        delay: &mut D,
        options: &ModelOptions,
    ) -> Result<dcs::SetAddressMode, ModelInitError<I::Error>> {
        delay.delay_ms(120);
        bus.write_command(dcs::ExitSleepMode)?;
        delay.delay_ms(5);
        bus.write_command(dcs::SetAddressMode::from(options))?;
        bus.write_command(dcs::SetPixelFormat::new(dcs::PixelFormat::with_all(dcs::BitsPerPixel::Eighteen)))?;
        // The key, and an EPF that suits 18-bit pixels.
        bus.write_raw(0xFF, &[0xFF, 0x98, 0x26])?;
        bus.write_raw(0xB8, &[0x60])?;
        bus.write_command(dcs::SetDisplayOn)?;
        Ok(options.into())
    }
}

#[test]
fn mipidsi_draws_on_ili9806h_in_every_rotation() {
    for (rotation, theirs) in ROTATIONS.into_iter().zip(ORIENTATIONS) {
        let sim = simulated_ili9806h().strict();
        let builder = mipidsi::Builder::new(StandardDcs, sim.mipidsi_interface()).reset_pin(sim.reset_pin());
        let mut display = builder.orientation(Orientation::new().rotate(theirs)).init(&mut sim.delay()).unwrap();
        scenes::aligned(&mut display).unwrap();

        let mut reference = Reference::<Rgb666>::new(Area::new(0, 0, 480, 864), rotation);
        let Ok(()) = scenes::aligned(&mut reference);
        reference.assert_shown_by(&sim);
    }
}

#[test]
fn mipidsi_is_told_that_ili9806h_takes_no_odd_window() {
    let sim = simulated_ili9806h().strict();
    let builder = mipidsi::Builder::new(StandardDcs, sim.mipidsi_interface()).reset_pin(sim.reset_pin());
    let error = builder.init(&mut sim.delay()).unwrap().set_pixel(1, 1, Rgb666::new(1, 2, 3)).unwrap_err();
    assert!(error.to_string().contains("even"), "{error}");
}

#[test]
fn mipidsi_s_own_st7789_model_draws_on_the_manual_s_spec() {
    let manual = std::fs::read_to_string(regloom_tests::root().join("docs/spec-format.md")).unwrap();
    let spec = manual.split("```").find(|block| block.contains("\nframe_memory:")).unwrap();
    let chip = Arc::new(Chip::parse("st7789.yaml", spec.trim_start_matches("yaml")).unwrap());
    let panel = Area::new(52, 40, 135, 240);
    for (rotation, theirs) in ROTATIONS.into_iter().zip(ORIENTATIONS) {
        let sim = Simulator::new(Arc::clone(&chip));
        let mut display = mipidsi::Builder::new(ST7789, sim.mipidsi_interface())
            .display_size(panel.width, panel.height)
            .display_offset(panel.x, panel.y)
            .orientation(Orientation::new().rotate(theirs))
            .init(&mut sim.delay())
            .unwrap();
        // mipidsi leaves the clipping of single pixels to its caller.
        let bounds = embedded_graphics::geometry::Dimensions::bounding_box(&display);
        scenes::free(&mut embedded_graphics::draw_target::DrawTargetExt::clipped(&mut display, &bounds)).unwrap();

        let mut reference = Reference::<Rgb565>::new(panel, rotation);
        let Ok(()) = scenes::free(&mut reference);
        reference.assert_shown_by(&sim);
    }
}
