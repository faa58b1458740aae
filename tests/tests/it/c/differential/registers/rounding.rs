//! Probes of the conversions that round.

use regloom_spec::model::Unit;

use super::{Request, Script, Subject, View, c_path, hex, rust, rust_type};

/// The builders that round. Only a float's code is left to the two languages to agree on.
pub(super) fn add(script: &mut Script<'_>, subject: &Subject<'_>, unit: &Unit, count: Option<u32>) {
    let (chip, view) = (script.chip, View::Unit(unit));
    let Some(values) = subject.meaning.values() else { return };
    let extras = rust::Extras::of(chip, subject.field.map(|field| field.about.name.as_str()), subject.meaning);
    let (exact_c, exact_rust) = (subject.path.pack_unit(unit) + "(", format!("::{}(", subject.rust_methods(view).1));
    let c_with = |name: &str| subject.c_pack(chip, view).replace(&exact_c, &format!("{name}("));
    let rust_with = |name: &str| subject.rust_pack(chip, view).replace(&exact_rust, &format!("::{name}("));
    let (c, rust) = (c_with(&subject.path.pack_nearest(unit)), rust_with(&extras.nearest.unwrap()));
    let probe = script.probe(format!("pack the nearest {}", subject.label), c, rust);
    let numbers = subject.numbers(script, view);
    for &number in &numbers {
        let (before, index) = (script.bytes(subject.size), count.map_or(0, |count| count - 1));
        let mut bytes = before.clone();
        subject.set(&mut bytes, index, subject.meaning.nearest(number as i64).unwrap().0);
        let packed = subject.field.map(|_| format!("ok {}", hex(&bytes)));
        let expected = if values.contains(&(number as i64)) { packed } else { Some("OutOfRange".into()) };
        script.requests.push(Request { index, number, bytes: before, expected, ..Request::of(probe) });
    }
    let (Some([c, c_getter]), Some([rust_getter, rust])) = (subject.path.float_accessors(unit), extras.floats) else {
        return;
    };
    if count.is_none() {
        float_getters(script, subject, unit, &c_getter, &rust_getter);
    }
    let (integer, scale) = (subject.c_argument(view).0, 10f32.powi(-unit.exponent));
    let c = c_with(&c)
        .replace(&format!("({integer})request.number"), &format!("(float)({integer})request.number / {scale:e}f"));
    let rust = rust_with(&rust).replace("Argument::of(r.number)?", &format!("r.number as i64 as f32 / {scale:e}"));
    let probe = script.probe(format!("pack the float {}", subject.label), c, rust);
    // Further out, a float cannot tell one integer from the next.
    for number in numbers.into_iter().filter(|number| number.abs() < 1 << 20) {
        let bytes = script.bytes(subject.size);
        script.requests.push(Request { number, bytes, ..Request::of(probe) });
    }
}

/// Each float is near the model's integer, which the request carries.
fn float_getters(script: &mut Script<'_>, subject: &Subject<'_>, unit: &Unit, c: &str, rust: &str) {
    let (chip, scale) = (script.chip, 10f64.powi(-unit.exponent));
    let (c_type, owner) = (c_path(chip, subject.owner).type_name(), rust_type(chip, subject.owner));
    let c = format!("LOAD({c_type}); float value = 0; regloom_status_t status = {c}(&reg, &value); ")
        + &format!("double wanted = (double)(int64_t)request.number, off = (double)value * {scale:e} - wanted; ")
        + "answer_unsigned(status, (off < 0 ? -off : off) < 0.6 + (wanted < 0 ? -wanted : wanted) * 1e-6);";
    let unwrap = if subject.meaning.is_always_measured() { "" } else { ".unwrap()" };
    let rust =
        format!("{{ let off = f64::from({owner}::{rust}({owner}(r.array())){unwrap}) * {scale:e} - r.number as f64; ")
            + "u8::from(off.abs() < 0.6 + (r.number as f64).abs() * 1e-6).answer() }";
    let probe = script.probe(format!("unpack the float {}", subject.label), c, rust);
    for run in subject.meaning.runs() {
        for code in [run.first_code, run.last_code, script.rng.i128(run.first_code..=run.last_code)] {
            let (mut bytes, number) = (script.bytes(subject.size), unit.value_of(code).unwrap().into());
            subject.set(&mut bytes, 0, code);
            script.requests.push(Request { number, bytes, expected: Some("ok 1".into()), ..Request::of(probe) });
        }
    }
}
