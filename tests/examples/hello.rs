//! The README's quick start. Run it from the repository's root, where it writes `hello.png`.

use embedded_graphics::{mono_font::*, pixelcolor::Rgb565, prelude::*, text::Text};
use st7789v_240x240::chip::{St7789v, pins};
use st7789v_240x240::{INIT, PANEL, runtime::transport::Spi4};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let sim = regloom_sim::Simulator::load("spec/panels/st7789v-240x240.yaml")?;
    let ((spi, dc), reset, delay) = (sim.spi4()?, sim.reset_pin(), sim.delay()); // on a board, from its HAL

    let mut lcd = St7789v::new(Spi4::new(spi, dc), delay);
    lcd.run_with_pins(INIT, pins::RESET.wired_to(reset))?;
    let mut buffer = [0; 512];
    let mut display = lcd.into_panel(PANEL, &mut buffer);
    display.clear(Rgb565::BLUE)?;
    let font = MonoTextStyle::new(&ascii::FONT_10X20, Rgb565::WHITE);
    Text::new("Hello", Point::new(95, 125), font).draw(&mut display)?;

    sim.check()?; // no rule of the datasheet was broken
    Ok(sim.picture()?.save_png("hello.png")?)
}

#[test]
fn it_saves_white_text_on_blue() {
    let (folder, panel) = (tempfile::tempdir().unwrap(), "spec/panels/st7789v-240x240.yaml");
    std::fs::create_dir_all(folder.path().join("spec/panels")).unwrap();
    std::fs::copy(regloom_tests::root().join(panel), folder.path().join(panel)).unwrap();
    std::env::set_current_dir(&folder).unwrap();
    main().unwrap();

    let file = std::io::Cursor::new(std::fs::read("hello.png").unwrap());
    let mut bytes = vec![0; 240 * 240 * 3];
    png::Decoder::new(file).read_info().unwrap().next_frame(&mut bytes).unwrap();
    let count = |color: [u8; 3]| bytes.chunks(3).filter(|pixel| *pixel == color).count();
    assert!(count([255; 3]) > 100 && count([255; 3]) + count([0, 0, 255]) == 240 * 240);
}
