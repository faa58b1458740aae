//! `decode` and `diff`.

use regloom_sim::{decode, diff};
use serde_json::{Value, json};

use crate::{chip, table};

fn steps(name: &str, text: &str) -> Value {
    let chip = chip(name);
    serde_json::to_value(decode(&chip, &table(&chip, text))).unwrap()["steps"].take()
}

fn column(steps: &Value, key: &str) -> Value {
    steps.as_array().unwrap().iter().map(|step| step[key].clone()).collect()
}

#[test]
fn a_write_has_the_page_that_is_current_when_it_is_made() {
    let steps = steps("ili9881c", "FF 98 81 01\n36 03\nFF 98 81 00\ndelay 120\n36 03\n");
    assert_eq!(column(&steps, "page"), json!([0, 1, 1, null, 0]));
    assert_eq!(column(&steps, "command"), json!(["PAGE_SELECT", null, "PAGE_SELECT", null, "MADCTL"]));
    assert_eq!(steps[3], json!({"line": 4, "op": "delay", "us": 120_000}));
    assert_eq!(steps[4]["fields"], json!({"BGR": 0, "SS": 1, "GS": 1}));
    assert_eq!(steps[4]["meanings"]["BGR"]["enum"], "Rgb");
}

#[test]
fn a_part_shows_its_own_bits_and_the_finished_value() {
    let steps = steps("ili9881c", "FF 98 81 01\n52 01\n53 20\n53 21\n");
    assert_eq!(column(&steps, "fields"), json!([{"PAGE": 1}, {"VCM1": 1}, {"VCM1": 0x20}, {"VCM1": 0x21}]));
    // VCOM is -12 mV times the code plus one.
    let vcom = json!({"code": 0x120, "value": -3.468, "unit": "V", "text": "120h (-3.468 V)"});
    assert_eq!([&steps[1]["values"]["VCOM1"], &steps[2]["values"]["VCOM1"]], [&vcom, &vcom]);
    assert_eq!(steps[3]["values"]["VCOM1"]["code"], 0x121);
}

#[test]
fn a_chip_without_pages_has_none_and_its_data_is_in_words() {
    let step = &steps("ili9221", "0008 0206\n")[0];
    assert_eq!(step.get("page"), Some(&Value::Null));
    assert_eq!([&step["data"], &step["bytes"]], [&json!([0x0206]), &json!([2, 6])]);
    assert_eq!(step["fields"], json!({"FP": 2, "BP": 6}));
}

#[test]
fn only_fields_that_are_wholly_sent_are_shown() {
    assert_eq!(steps("ili9806h", "2A 00 10 01\n")[0]["fields"], json!({"SC": 16}));
}

#[test]
fn auto_increment_runs_on_into_later_commands() {
    assert_eq!(steps("sensor", "22 40 FE\n")[0]["fields"], json!({"HIGH": 0x40, "OFFSET.OFFSET": -2}));
}

#[test]
fn text_is_aligned_and_colour_changes_nothing_else() {
    let chip = chip("ili9881c");
    let decoded = decode(&chip, &table(&chip, "FF 98 81 01\n53 7B\n36 03\ndelay 5\n"));
    let expected = "\
line  page  bytes        command         fields
   1     0  FF 98 81 01  PAGE_SELECT     PAGE=1
   2     1  53 7B        VCOM1_LOW       VCM1[7:0]=7Bh  -> VCOM1=7Bh (-1.488 V)
   3     1  36 03        (undocumented)
   4        wait 5 ms
";
    assert_eq!(decoded.render(false), expected);
    let coloured = decoded.render(true);
    let mut pieces = coloured.split('\x1b');
    let stripped: String = pieces.next().into_iter().chain(pieces.map(|it| it.split_once('m').unwrap().1)).collect();
    assert!(coloured != expected && stripped == expected);
}

fn differences(name: &str, left: &str, right: &str) -> Vec<String> {
    let chip = chip(name);
    let json = serde_json::to_value(diff(&chip, &table(&chip, left), &table(&chip, right))).unwrap();
    let line = |it: &Value| format!("{} {}: {} {}", it["kind"], it["name"], it["left"]["text"], it["right"]["text"]);
    json["differences"].as_array().unwrap().iter().map(|it| line(it).replace('"', "")).collect()
}

#[test]
fn order_waits_page_switches_and_writes_of_reset_values_make_no_difference() {
    let left = "FF 98 81 01\n53 70\n50 96\nFF 98 81 03\n01 02\nFF 98 81 00\n11\ndelay 120\n";
    let right = "11 00\n36 00\nFF 98 81 03\n01 07\n01 02\nFF 98 81 01\nFF 98 81 01\n50 96\n52 00\n53 70\n";
    assert_eq!(differences("ili9881c", left, right), [""; 0]);
}

#[test]
fn differences_are_by_field_value_and_unit() {
    let left = "36 48\nFF 98 81 01\n53 70\nFF 98 81 03\n01 02\n";
    let expected = [
        "field BGR: 1 (Bgr) 0 (Rgb)",
        "reserved_bits reserved bits: 40h 00h",
        "value VCOM1: 70h (-1.356 V) 7Bh (-1.488 V)",
        "undocumented null: 02 null",
        "state awake: 0 1",
    ];
    assert_eq!(differences("ili9881c", left, "11\n"), expected);
}

#[test]
fn what_the_chip_ignores_or_resets_is_not_counted() {
    assert_eq!(differences("ili9806h", "EC 24\n3A 55\nreset low\nreset high\n", "00\n"), [""; 0]);
    assert_eq!(differences("ili9806h", "FF FF 98 26\n", "00\n"), ["lock extended: open closed"]);
}

#[test]
fn an_unknown_reset_value_differs_from_any_write() {
    assert_eq!(
        differences("ili9221", "0008 0206\n", "0000 0000\n")[1..],
        ["field FP: 2 (2 lines) null", "field BP: 6 (6 lines) null"]
    );
}

#[test]
fn little_endian_words_long_fields_and_fractions_are_each_one_value() {
    let spec = "{format: 1, chip: c, word: 16, address_bits: 8, byte_order: little, commands: {\
SET: {address: 1, layout: 'T[15:0]', fields: {T: {unit: {0..FFFFh: -45 degC step 175 degC / 65535}}}}, \
CIPHER: {address: 2, layout: 'KEY[79:0]'}}}";
    let chip = std::sync::Arc::new(regloom_spec::Draft::parse("c.yaml", spec).finish().unwrap().chip().clone());
    let table = table(&chip, "01 67 66\n01 6667\n02 0A 09 08 07 06 05 04 03 02 01\n");
    let steps = serde_json::to_value(decode(&chip, &table)).unwrap()["steps"].take();
    assert_eq!(column(&steps, "fields"), json!([{"T": 0x6667}, {"T": 0x6667}, {"KEY": "0102030405060708090Ah"}]));
    assert_eq!([&steps[1]["data"], &steps[1]["bytes"]], [&json!([0x6667]), &json!([0x67, 0x66])]);
    assert_eq!(steps[0]["meanings"]["T"]["text"], "6667h (25.003 degC)");
}
