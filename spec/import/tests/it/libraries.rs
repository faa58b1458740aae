//! The shapes in which the usual display libraries keep their init code.

use crate::*;

fn read_as(chip: &str, file: &str, name: Option<&str>) -> Init {
    try_read(&Chip::load(chip).unwrap(), file, name).unwrap()
}

#[test]
fn an_esphome_component_is_run_down_to_its_pins() {
    let file = "namespace esphome {
class Lcd { GPIOPin *reset_pin_{nullptr}; GPIOPin *dc_pin_; };
static const uint8_t ENDS[] = {0, 0, 0, 9};
void Lcd::setup() {
  this->spi_setup();
  if (this->reset_pin_ != nullptr) { this->reset_pin_->digital_write(false); delay(2); this->reset_pin_->digital_write(true); }
  this->enable();
  this->dc_pin_->digital_write(false);
  this->write_byte(0x2A);
  this->dc_pin_->digital_write(true);
  this->write_array(ENDS, 4);
  this->dc_pin_->digital_write(false);
  this->write_byte(progmem_read_byte(ENDS + 3) + 0x20);
  this->disable();
}
}";
    let init = read_as("st7789v", file, None);
    assert_eq!(Vec::from_iter(init.table.writes()), [(0x2A, &[0, 0, 0, 9][..]), (0x29, &[])]);
    assert_eq!(init.table.steps[0].op, Op::ResetPin { high: false });
    assert!(!all_findings(&init).contains(rule::NOT_UNDERSTOOD), "{}", init.findings());
}

#[test]
fn a_nine_bit_word_that_is_not_known_takes_its_command_with_it() {
    let file = "namespace esphome {
void Lcd::setup() { this->write(0x11, 9); this->write(0x36, 9); this->write(this->order_ | 0x100, 9); }
}";
    assert_eq!(Vec::from_iter(read_as("st7701s", file, None).table.writes()), [(0x11, &[][..])]);
}

#[test]
fn adafruits_inversion_is_the_command_that_the_driver_sets() {
    let file = "void Lcd::init() { sendCommand(0x11); invertOffCommand = 0x21; invertDisplay(false); }";
    assert_eq!(Vec::from_iter(read_as("st7796s", file, None).table.writes()), [(0x11, &[][..]), (0x21, &[])]);
    let unset = read_as("st7796s", "sendCommand(0x11);\ninvertDisplay(false);\n", None);
    assert!(!unset.has_errors(), "{}", unset.findings());
}

#[test]
fn a_table_that_an_object_keeps_is_read_without_waits_that_video_panels_lack() {
    let file = r#"from . import Base
class Square(Base):
    def __init__(self):
        super().__init__()
        self._init_sequence = bytes((0x3A, 0x01, 0x66, 0x11, 0x80, 0x78))
"#;
    let ops = Vec::from_iter(read_as("st7701s", file, None).table.steps.into_iter().map(|step| step.op));
    let write = |address, data: &[u8]| Op::Write { address, data: data.into() };
    assert_eq!(ops, [write(0x3A, &[0x66]), write(0x11, &[]), Op::Delay { us: 120_000 }]);
}

#[test]
fn a_flat_list_has_its_rows_at_their_calls_and_says_nothing_of_time() {
    let file = "def row(c, *args):\n    return [c, len(args)] + list(args)\nINIT = (row(0x01)\n  + row(0x3A, 0x66))\n";
    let table = read_as("st7701s", file, None).table;
    assert_eq!((Vec::from_iter(table.steps.iter().map(|step| step.span.line)), table.timed), (vec![3, 4], false));
}

#[test]
fn esphome_wakes_a_model_after_its_table() {
    let file = "from esphome.components.mipi import DriverChip\nDriverChip('LCD', initsequence=((0x3A, 0x55),))\n";
    let table = read_as("ili9341", file, None).table;
    let address = |step: &Step| if let Op::Write { address, .. } = step.op { Some(address) } else { None };
    assert_eq!(Vec::from_iter(table.after.iter().filter_map(address)), [0x11, 0x29]);
    assert_eq!(table.dialect.to_string(), "esphome");
}

#[test]
fn panels_that_differ_only_in_rotation_need_no_name() {
    let driver = |command: &str| {
        format!(
            "struct cfg {{ int order; }};
static const struct cfg a_cfg = {{ 0 }}, b_cfg = {{ 8 }};
static const struct of_device_id ids[] = {{ {{ .compatible = \"x,a\", .data = &a_cfg }}, {{ .compatible = \"x,b\", .data = &b_cfg }}, {{ }} }};
static int probe(struct mipi_dsi_device *dsi) {{
    const struct cfg *cfg = of_device_get_match_data(&dsi->dev);
    mipi_dsi_dcs_write_seq(dsi, 0x11);
    mipi_dsi_dcs_write_seq(dsi, {command}, cfg->order);
    return 0;
}}
static struct mipi_dsi_driver driver = {{ .probe = probe, .driver = {{ .of_match_table = ids }} }};"
        )
    };
    let init = read_as("st7735s", &driver("0x36"), None);
    assert_eq!(Vec::from_iter(init.table.steps.iter().map(|step| step.guessed)), [false, true]);
    assert!(init.findings().to_string().contains("is read for `x,a`"), "{}", init.findings());
    assert!(try_read(&Chip::load("st7735s").unwrap(), driver("0xC5"), None).is_err());
}

#[test]
fn a_branch_that_is_asked_for_by_name_is_only_noted() {
    let file = "void init() {\n#if defined(ONE)\nwritecommand(0x11);\n#elif defined(TWO)\nwritecommand(0x36);\nwritedata(0x08);\n#endif\nwritecommand(0x13);\n}";
    assert_eq!(all_findings(&read_as("ili9341", file, Some("init@TWO"))), "note not-understood 2");
}

#[test]
fn the_word_read_is_no_register() {
    let init = read_as("st7796s", "R11\nread D3 3\nR29\n", None);
    assert_eq!(Vec::from_iter(init.table.writes().map(|write| write.0)), [0x11, 0x29]);
    assert!(all_findings(&init).contains(rule::NOT_UNDERSTOOD));
}
