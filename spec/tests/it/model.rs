//! Each feature of the format resolves to the model that the manual describes.

use std::time::Duration;

use regloom_spec::model::{Action, ResetKind, ResetValue};
use regloom_spec::{Chip, Panel};
use serde_json::json;

use crate::{chip, dump};

fn example(name: &str) -> Chip {
    let examples = crate::manual::examples();
    Chip::parse("example.yaml", examples.iter().find(|text| text.contains(&format!("chip: {name}\n"))).unwrap())
        .unwrap()
}

#[test]
fn dump_has_the_fixed_keys() {
    let dump = dump(&example("demo"));
    assert_eq!((&dump["chip"], &dump["word"]), (&json!("demo"), &json!(8)));
    assert_eq!(dump["commands"][0]["rows"], json!([]));
    let madctl = &dump["commands"][2];
    assert_eq!(
        json!([madctl["page"], madctl["address"], madctl["name"], madctl["access"], madctl["rows"][0]["reset"]]),
        json!([null, 54, "MADCTL", "w", 0])
    );
    assert_eq!(madctl["rows"][0]["bits"], json!(["0", "0", "0", "0", "BGR[0]", "x", "SS[0]", "GS[0]"]));
}

#[test]
fn names_and_rows_are_read_as_text() {
    let chip = chip(
        "commands:
  ON:
    address: 1
    layout:
      - 00010000
      - N null 3D_EN type 1e3 true[2:0]
    fields:
      N: {enum: {Off: 0, NO: 1}}",
    );
    let command = &chip.commands[0];
    assert_eq!((command.about.name.as_str(), command.fixed_value[0]), ("ON", 0x10));
    let names: Vec<&str> = command.fields.iter().map(|field| field.about.name.as_str()).collect();
    assert_eq!(names, ["N", "null", "3D_EN", "type", "1e3", "true"]);
    assert_eq!(chip.enums[0].variant_of(1).unwrap().about.name, "NO");
}

#[test]
fn arrays_of_rows_commands_and_pages_expand() {
    let chip = example("arrays");
    let element = chip.elements_at(Some(6), 0x48)[0];
    assert_eq!(chip[element.command].element_name(element.index), "LEVEL_200");
    assert_eq!((chip.elements_at(Some(5), 0x80).len(), chip.elements_at(Some(6), 0x80).len()), (1, 0));
    assert_eq!(chip.page_select_write(6), Some((0xFF, vec![0x98, 6])));
    let dump = dump(&chip);
    assert_eq!(dump["commands"].as_array().unwrap().len(), 3 + 1 + 256 + 1);
    assert_eq!(dump["commands"][1]["rows"][127]["bits"][0], "BLUE63[7]");
    assert_eq!(dump["commands"][3 + 129 + 1 + 3]["rows"][0]["bits"][0], "LEVEL131[7]");
    let ramp: Vec<u8> = (0..128).collect();
    assert_eq!(chip.command_named("LUT").unwrap().fields[1].get(&ramp, 10), Some(21));
}

#[test]
fn an_array_of_rows_can_carry_on_from_another() {
    let chip = chip(
        "commands:
  A: {address: 1, layout: {repeat: 2, first: 128, rows: 'R[7:0]'}, reset: 0}
sequences:
  s: {steps: [{write: A, with: {R129: 7}}]}",
    );
    assert_eq!(dump(&chip)["commands"][0]["rows"][0]["bits"][0], "R128[7]");
    assert_eq!(written(&chip.sequences[0].steps), [(1, vec![0, 7])]);
}

#[test]
fn resets_differ_by_kind() {
    let chip = chip(
        "commands: {A: {address: 1, layout: [xxxxxxxx, xxxxxxxx], reset: {hardware: [7, nvm 9], software: kept}}}",
    );
    let row = |index: usize| ResetKind::ALL.map(|kind| chip.commands[0].rows[index].reset(kind));
    assert_eq!(row(0), [ResetValue::Unknown, ResetValue::Known(7), ResetValue::Kept]);
    assert_eq!(row(1)[1], ResetValue::Nvm(Some(9)));
    assert_eq!(chip.commands[0].reset_bytes(ResetKind::Hardware), None);
}

#[test]
fn a_copy_takes_keys_and_new_names() {
    let chip = example("sharing");
    assert_eq!(chip.commands.len(), 3);
    assert_eq!((chip.commands[0].address, chip.states[0].about.name.as_str()), (0x29, "display_on"));
    assert_eq!((chip.commands[2].address, chip.commands[2].fields[1].about.name.as_str()), (0xE1, "VN4"));
}

fn written(actions: &[regloom_spec::model::Step]) -> Vec<(u16, Vec<u8>)> {
    let write = |step: &regloom_spec::model::Step| match &step.action {
        Action::Write { element, data, .. } => Some((element.address, data.clone())),
        _ => None,
    };
    actions.iter().filter_map(write).collect()
}

#[test]
fn a_value_in_a_sequence_keeps_its_neighbours() {
    let chip = chip(
        "commands:
  HIGH: {address: 1, layout: '1 OTHER[5:0] V[8]', reset: 84h}
  LOW: {address: 2, layout: 'V[7:0]'}
values:
  V: {commands: [HIGH, LOW], unit: {0..511: step 2 mV}}
sequences:
  s:
    params: {code: {bits: 9}}
    steps:
      - {write: V, with: {V: 0.514 V}}
      - raw: [1, FEh]
      - {write: V, with: {V: 2}}
      - {write: V, with: {V: $code}}",
    );
    let steps = &chip.sequences[0].steps;
    assert_eq!(written(&steps[..5]), [(1, vec![0x85]), (2, vec![0x01]), (1, vec![0xFE]), (2, vec![0x02])]);
    let Action::Write { patches, .. } = &steps[5].action else { panic!("{steps:?}") };
    assert_eq!((patches[0].slice.lowest_bit, patches[0].slice.width, patches[0].slice.shift), (8, 1, 0));
}

#[test]
fn a_poll_compares_only_its_fields() {
    let chip = example("flows");
    let Action::Poll { until, timeout, every } = &chip.sequences[0].steps[3].action else { panic!("{chip:?}") };
    assert_eq!((until.mask.as_slice(), until.value.as_slice()), (&[0x80][..], &[0][..]));
    assert_eq!((*timeout, *every), (Duration::from_millis(50), Duration::from_millis(1)));
    assert_eq!(chip.locks[0].unlock[0].1, [0xFF, 0x98, 0x26]);
}

#[test]
fn a_panel_writes_by_name_and_unit() {
    let yaml = "format: 1\npanel: p\nchip: ILI9881C\nsize: 720x1280\ninit:\n  - {write: VCOM1, with: {VCM1: -1488 mV}}";
    let panel = Panel::parse("panel.yaml", yaml).unwrap();
    assert_eq!(panel.size, Some((720, 1280)));
    assert_eq!(written(&panel.sequences[0].steps), [(0x52, vec![0x00]), (0x53, vec![0x7B])]);
}

#[test]
fn a_shared_enum_may_be_written_as_in_a_field() {
    let with = |order: &str| {
        let command = "{address: 36h, layout: 0000000 BGR, fields: {BGR: {enum: Order}}}";
        let chip = chip(&format!("enums: {{Order: {order}}}\ncommands: {{MADCTL: {command}}}"));
        Vec::from_iter(chip.enums[0].variants.iter().map(|variant| format!("{} {}", variant.about.name, variant.code)))
    };
    assert_eq!(with("{Rgb: 0, Bgr: {value: 1}}"), ["Rgb 0", "Bgr 1"]);
    assert_eq!(with("{values: {Rgb: 0, Bgr: 1}}"), ["Rgb 0", "Bgr 1"]);
}

#[test]
fn bus_times_round_to_the_safe_side_and_give_a_clock() {
    let spec = |timing: &str| format!("format: 1\nchip: c\ninterfaces:\n  i8080:\n    timing: {timing}\n");
    let timing = "{write_cycle: {min: 40 ns}, write_low: {min: 12.5 ns, max: 500.5 ns}, write_high: {min: 37.5 ns}}";
    let chip = regloom_spec::Chip::parse("c.yaml", spec(timing)).unwrap();
    let bus = &chip.interfaces[0];
    assert_eq!((bus.write_timing.low.min_ns(), bus.write_timing.low.max_ns()), (Some(13), Some(500)));
    let [write, read, _] = bus.transfer_limits();
    assert_eq!((write.min_hz, write.max_hz, read.max_hz), (Some(999_001), Some(20_000_000), None));

    for (slip, error) in [
        ("{read_low: {min: 2 us, max: 500 ns}}", "`min` is above `max`"),
        ("{read_low: {min: 15}}", "has no unit"),
        ("{read_low: {min: 2 s}}", "out of range"),
    ] {
        assert!(regloom_spec::Chip::parse("c.yaml", spec(slip)).unwrap_err().to_string().contains(error), "{slip}");
    }
}
