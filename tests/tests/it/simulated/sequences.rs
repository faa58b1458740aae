//! Every named sequence and example panel, through the real executor.

use std::time::Duration;

use regloom_runtime::bus::{Bus, HasBus};
use regloom_runtime::needs::{Nvm, Pins, Reads};
use regloom_runtime::{Device, NvmToken, Pin, PinSet};
use regloom_sim::{LintOptions, Op, Run, SimDelay, SimPin, Simulator};
use regloom_spec::model::{Chip, Sequence};
use regloom_spec::{Document, Panel};

use super::any_bus::AnyBus;
use super::spec;

/// A sequence with its bytecode, and legal values for its parameters.
pub struct Flow {
    pub sequence: Sequence,
    bytes: Vec<u8>,
    arguments: Vec<(String, u32)>,
}

/// The chip's own sequences, then those of its example panels.
pub fn flows(chip: &Chip) -> Vec<Flow> {
    let files = std::fs::read_dir(regloom_tests::root().join("spec/panels")).unwrap().map(|file| file.unwrap().path());
    let panels = files.filter(|path| path.file_name().unwrap().to_string_lossy().starts_with(chip.name()));
    let sequences = chip.sequences.iter().cloned().chain(panels.flat_map(|path| Panel::load(path).unwrap().sequences));
    let flow = |sequence: Sequence| {
        let names = sequence.params.iter().map(|param| param.about.name.clone());
        let arguments = names.map(|name| (name.clone(), argument(chip, &name))).collect();
        Flow { bytes: regloom_codegen::assemble(chip, &sequence).unwrap().bytes, arguments, sequence }
    };
    sequences.map(flow).collect()
}

fn argument(chip: &Chip, name: &str) -> u32 {
    match name {
        "address" => 2,
        "data" | "low" => 0x7B,
        "last" => 100,
        "height" => chip.frame_memory.as_ref().map_or(0, |memory| memory.height.into()),
        _ => 0,
    }
}

/// Every pin of the simulated chip.
struct AllPins(Vec<SimPin>);

impl<C: regloom_runtime::Chip> PinSet<C> for AllPins {
    fn has(&self, _: Pin<C>) -> bool {
        true
    }

    fn drive(&mut self, pin: Pin<C>, high: bool) -> bool {
        let mut wired = (0..).zip(&mut self.0).map(|(number, output)| Pin::<C>::new(number).wired_to(output));
        wired.any(|mut wired| wired.drive(pin, high))
    }
}

pub type Lcd<C, B> = Device<C, AnyBus<B>, SimDelay>;

impl Flow {
    pub fn run<C: HasBus<B>, B: Bus>(&self, lcd: &mut Lcd<C, B>, sim: &Simulator, chip: &Chip) -> Result<(), String> {
        let arguments = std::array::from_fn(|index| self.arguments.get(index).map_or(0, |(_, value)| *value));
        let sequence = regloom_runtime::Sequence::<C, Nvm<Pins<Reads>>, 8>::from_bytes(&self.bytes).unwrap();
        let sequence = sequence.with_arguments(arguments).with_token(NvmToken::burn_permanently());
        let pins = AllPins(chip.pins.iter().map(|pin| sim.pin(&pin.about.name).unwrap()).collect());
        lcd.run_with_pins(sequence, pins).map_err(|error| format!("{error:?}"))?;
        sim.check().map_err(|error| error.to_string())
    }
}

/// When each write and pin change came, and what it was.
pub fn traffic(sim: &Simulator) -> Vec<(Duration, Op)> {
    let steps = sim.timeline().into_iter().filter(|step| matches!(step.op, Op::Write { .. } | Op::Pin { .. }));
    steps.map(|step| (step.time, step.op)).collect()
}

/// These check the picture, or turn it on over supplies that the panel's init starts.
pub fn needs_a_lit_panel(flow: &Flow) -> bool {
    let has_rev = flow.sequence.params.iter().any(|param| param.about.name == "rev");
    flow.sequence.about.name == "health_check" || has_rev
}

/// The ST7701S resets with its source amplifiers off, so only a panel's init has to light it.
fn simulator_for(flow: &Flow, chip: &Chip) -> Simulator {
    let sim = Simulator::new(chip.clone());
    let stays_dark = chip.name() == "st7701s" && flow.sequence.about.name != "init";
    if stays_dark { sim.allow(regloom_sim::Rule::LeftDark) } else { sim }
}

fn check_all<C: regloom_runtime::Chip>(name: &str) {
    let chip = spec(name);
    let document = Document::Chip(Chip::clone(&chip));
    let flows = flows(&chip);
    assert!(flows.len() > chip.sequences.len(), "{name} has no example panel");
    for (index, flow) in flows.iter().enumerate() {
        let sim = simulator_for(flow, &chip).strict();
        let mut lcd = Lcd::<C, _>::new(AnyBus::blocking(sim.transport()), sim.delay());
        let title = &flow.sequence.about.name;
        if needs_a_lit_panel(flow) {
            assert!(flow.run(&mut lcd, &sim, &chip).is_err(), "{name} {title} passes on a dark screen");
            let init = flows.iter().find(|flow| flow.sequence.about.name == "init").unwrap();
            [init, flow].iter().for_each(|flow| flow.run(&mut lcd, &sim, &chip).unwrap());
            continue;
        }
        flow.run(&mut lcd, &sim, &chip).unwrap_or_else(|error| panic!("{name} {title}: {error}"));
        if index >= chip.sequences.len() {
            continue;
        }
        // `regloom sim` has a player of its own, which must do what the executor does.
        let assemble = |_: &Sequence| Ok::<_, regloom_spec::Report>(flow.bytes.clone());
        let run = Run::of_sequences(&document, &[title], &flow.arguments, &LintOptions::default(), assemble).unwrap();
        let steps = serde_json::to_value(&run).unwrap()["steps"].take();
        let played = steps.as_array().unwrap().iter().filter(|step| step["op"] == "write" || step["op"] == "pin");
        let played = Vec::from_iter(played.map(|step| (step["time_us"].as_u64().unwrap(), step["address"].as_u64())));
        let address = |op| if let Op::Write { address, .. } = op { Some(u64::from(address)) } else { None };
        let executed = traffic(&sim).into_iter().map(|(time, op)| (time.as_micros() as u64, address(op)));
        assert_eq!(played, Vec::from_iter(executed), "{name} {title}");
    }
}

#[test]
fn no_sequence_of_any_chip_draws_an_error_or_a_warning() {
    // The SSD1306 needs frames, which `AnyBus` does not carry. Its panels run in `pixels::mono`.
    assert_eq!(regloom_spec::bundled::names().count(), 11, "add the new chip here");
    check_all::<ili9221::Ili9221>("ili9221");
    check_all::<ili9806h::Ili9806h>("ili9806h");
    check_all::<ili9881c::Ili9881c>("ili9881c");
    check_all::<jd9365d::Jd9365d>("jd9365d");
    check_all::<gc9a01a::Gc9a01a>("gc9a01a");
    check_all::<ili9341::Ili9341>("ili9341");
    check_all::<st7701s::St7701s>("st7701s");
    check_all::<st7735s::St7735s>("st7735s");
    check_all::<st7789v::St7789v>("st7789v");
    check_all::<st7796s::St7796s>("st7796s");
}

/// A device keeps the waits and pages between sequences too, whichever follows which.
fn check_pairs<C: regloom_runtime::Chip>(name: &str) {
    let chip = spec(name);
    let flows = flows(&chip);
    for (first, second) in flows
        .iter()
        .filter(|first| !needs_a_lit_panel(first))
        .flat_map(|first| flows.iter().map(move |second| (first, second)))
    {
        let sim = simulator_for(first, &chip);
        let mut lcd = Lcd::<C, _>::new(AnyBus::blocking(sim.transport()), sim.delay());
        first.run(&mut lcd, &sim, &chip).unwrap();
        // The second may make no sense in the state that the first leaves, but it is never early or misdirected.
        let _ = second.run(&mut lcd, &sim, &chip);
        use regloom_sim::Rule::{Locked, WaitTooShort, WrongPage};
        let fault =
            sim.findings().into_iter().find(|finding| [Locked, WaitTooShort, WrongPage].contains(&finding.rule));
        assert_eq!(fault, None, "{name}: {} and then {}", first.sequence.about.name, second.sequence.about.name);
    }
}

#[test]
fn no_pair_of_sequences_cuts_a_wait_short() {
    check_pairs::<ili9221::Ili9221>("ili9221");
    check_pairs::<ili9806h::Ili9806h>("ili9806h");
    check_pairs::<ili9881c::Ili9881c>("ili9881c");
    check_pairs::<jd9365d::Jd9365d>("jd9365d");
    check_pairs::<gc9a01a::Gc9a01a>("gc9a01a");
    check_pairs::<ili9341::Ili9341>("ili9341");
    check_pairs::<st7701s::St7701s>("st7701s");
    check_pairs::<st7735s::St7735s>("st7735s");
    check_pairs::<st7789v::St7789v>("st7789v");
    check_pairs::<st7796s::St7796s>("st7796s");
}
