//! Rust in the manner of mipidsi's models.

use crate::python::check;
use crate::*;

#[test]
fn raw_writes_and_waits_are_certain() {
    let file = "fn init<D: DelayNs, I: Interface>(di: &mut I, delay: &mut D) -> Result<(), I::Error> {
    delay.delay_ms(60);
    di.write_raw(0xB4, &[0x2A])?;
    di.write_raw(0xE9, &[0x17, 0x5F, 0x03])?;
    di.write_raw(0x29, &[])?;
    Ok(())
}";
    check(&ILI9806H, file, "60ms, B4 2A, E9 17 5F 03, 29", "");
}

#[test]
fn each_model_is_a_table_and_options_are_left_out() {
    let model = |name: &str, color: &str| {
        format!(
            "pub struct {name};
impl Model for {name} {{
    type ColorFormat = {color};
    fn init(&mut self, di: &mut DI, delay: &mut D, options: &ModelOptions) -> Result<(), E> {{
        if !matches!(DI::KIND, InterfaceKind::Serial4Line) {{ return Err(Unsupported); }}
        common(di, options, PixelFormat::with_all(BitsPerPixel::from_rgb_color::<Self::ColorFormat>()))
    }}
}}\n"
        )
    };
    let common = "fn common(di: &mut DI, options: &ModelOptions, format: PixelFormat) -> Result<(), E> {
    di.write_command(SetAddressMode::from(options))?;
    di.write_raw(0xB6, &[if options.flipped { 0x20 } else { 0 }])?;
    di.write_command(SetPixelFormat::new(format))?;
    di.write_command(ExitSleepMode)
}\n";
    let file = [common, &model("Narrow", "Rgb565"), &model("Deep", "Rgb666")].concat();
    for (name, steps) in [("Narrow", "3A 55, 11"), ("Deep", "3A 66, 11")] {
        let init = try_read(&ILI9806H, &file, Some(name)).unwrap();
        assert_eq!(show(&init.table.steps), steps);
        assert_eq!(all_findings(&init), "warning not-understood 2, warning not-understood 3");
    }
    assert!(try_read(&ILI9806H, &file, None).is_err());
}

#[test]
fn the_files_own_loop_runs_over_its_table() {
    let file = "enum Row { Send(u8, &'static [u8]), Pause(u32), End }
const ROWS: &[Row] = &[Row::Send(WAKE, &[]), Row::Pause(5), Row::Send(0xB0, &[1, (479u16 >> 8) as u8]), Row::End];
const WAKE: u8 = 0x11;
fn init(di: &mut DI, delay: &mut D) {
    let last = 0x29;
    for row in ROWS.iter() {
        match row {
            Row::Send(last, data) => di.write_raw(*last, data).unwrap(),
            Row::Pause(ms) => delay.delay_us(ms * 1_000),
            Row::End => break,
        }
    }
    di.write_raw(last, &[]).unwrap();
    mystery!(0x36);
}";
    check(&ILI9806H, file, "11, 5ms, B0 01 01, 29", "error not-understood 14");
}

#[test]
fn depth_is_refused_at_its_line() {
    for unit in ["(", "-", "&", "|a, b| ", "return ", "if a {} else ", "a as A<A, ", "1 + ", "{", "a = "] {
        for count in [24, 48, 96, 20_000] {
            let closing = unit.replace('(', ")").replace('{', "}").repeat(if unit.len() == 1 && "({".contains(unit) {
                count
            } else {
                0
            });
            let file = format!("fn init() {{\n{}{{1}}{closing}\n}}", unit.repeat(count));
            let error = try_read(&ILI9806H, file, None).unwrap_err();
            let first = &error.diagnostics[0];
            assert!(
                count < 100 || (first.message.contains("limit") && first.span.unwrap().line == 2),
                "{}",
                first.message
            );
        }
    }
}

#[test]
fn modules_beside_the_file_are_read() {
    let folder = tempfile::tempdir().unwrap();
    let save = |name: &str, text: &str| std::fs::write(folder.path().join(name), text).unwrap();
    save("family.rs", "pub const WAKE: u8 = 0x11; pub fn common(di: &mut DI) { di.write_raw(0xB4, &[2]); }");
    save("glass.rs", "use super::family::WAKE; fn init(di: &mut DI) { family::common(di); di.write_raw(WAKE, &[]); }");
    save("family.py", "WAKE = 0x11\ndef common(lcd): lcd.set_params(0xB4, b'\\x02')");
    save(
        "glass.py",
        "import family\nfrom .family import WAKE\ndef init(self):\n family.common(self)\n self.set_params(WAKE)",
    );
    for name in ["glass.rs", "glass.py"] {
        let init = InitFile::load(folder.path().join(name), &ILI9806H, None).unwrap().choose(None, &ILI9806H).unwrap();
        assert_eq!((show(&init.table.steps), all_findings(&init)), ("B4 02, 11".into(), String::new()));
    }
}
