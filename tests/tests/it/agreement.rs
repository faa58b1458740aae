//! On random specs, what a driver may assume is what the simulated chip does, and a panel sends what it was made from.

use fastrand::Rng;
use regloom_import::{Init, InitFile, Op};
use regloom_lower::facts::Waits;
use regloom_lower::{Follower, Info, words};
use regloom_runtime::Chip as _;
use regloom_runtime::bus::Framing;
use regloom_runtime::transport::{Address, Transport};
use regloom_sim::{Rule, Simulator};
use regloom_spec::{Chip, Document};

use crate::random_spec;

/// Writes of the chip's own commands, among page switches and keys that are repeated, cut short or broken into.
fn random_writes(rng: &mut Rng, chip: &Chip) -> Vec<(u16, Vec<u8>)> {
    let mut writes = Vec::new();
    for _ in 0..40 {
        let command = &chip.commands[rng.usize(..chip.commands.len())];
        let element = command.element(rng.u32(..command.element_count())).unwrap();
        let free_bits =
            command.fixed_value.iter().zip(&command.fixed_mask).map(|(value, fixed)| value | rng.u8(..) & !fixed);
        let write = (element, free_bits.collect());
        let keys = command.lock.iter().flat_map(|lock| &chip[*lock].unlock);
        for (element, data) in keys.chain([&write]) {
            for _ in 0..rng.choice([0, 1, 1, 1, 1, 1, 1, 2]).unwrap() {
                let is_here = writes.last().is_some_and(|_| rng.u8(..4) == 0);
                if let Some((address, mut data)) =
                    element.page.and_then(|page| chip.page_select_write(page)).filter(|_| !is_here)
                {
                    // In a wide row, this bit is a part of the key or does not matter.
                    data[0] |= if rng.u8(..4) == 0 && data.len() > 1 { 0x40 } else { 0 };
                    writes.push((address, data));
                }
                writes.push((element.address, data.clone()));
            }
        }
    }
    writes
}

fn read(path: &std::path::Path, text: &[u8], chip: &Chip, dialect: &str) -> Init {
    std::fs::write(path, text).unwrap();
    let file = InitFile::load(path, chip, dialect.parse().ok()).unwrap_or_else(|error| panic!("{error}"));
    file.choose(None, chip).unwrap()
}

#[test]
fn the_follower_the_simulator_and_panels_agree_on_random_specs() {
    let (seeds, folder) = (Vec::from_iter(1000..1060), tempfile::tempdir().unwrap());
    let (mut named, mut unlocked, mut placed) = (0, 0, 0);
    for (seed, document) in seeds.iter().zip(random_spec::accepted(&seeds, folder.path())) {
        let (chip, writes) = (document.chip(), random_writes(&mut Rng::with_seed(*seed), document.chip()));
        let sim = Simulator::new(chip.clone());
        Follower::run_after_reset(chip, |mut follower| {
            for (step, (address, data)) in writes.iter().enumerate() {
                let landing = follower.write(*address, data);
                sim.transport().write(Address::new(*address, const { &Framing::new() }), data).unwrap();
                let taken = &sim.timeline()[step];
                let regloom_sim::Op::Write { element, .. } = taken.op else { unreachable!() };
                assert!(landing.page.is_none_or(|page| taken.page == Some(page)), "seed {seed}, step {step}");
                assert!(landing.element.is_none_or(|it| element == Some(it)), "seed {seed}, step {step}");
                placed += usize::from(landing.page.is_some());
                if landing.is_ready && chip[landing.element.unwrap().command].lock.is_some() {
                    let is_refused = sim.findings().iter().any(|it| it.rule == Rule::Locked && it.step == Some(step));
                    assert!(!is_refused, "seed {seed}, step {step}");
                    unlocked += 1;
                }
            }
        });

        let text: String = writes.iter().map(|(address, data)| words::write(chip, *address, data) + "\n").collect();
        let original = read(&folder.path().join("init.txt"), text.as_bytes(), chip, "hex");
        let panel = original.to_panel(chip, "glass", &format!("./{seed}.yaml")).unwrap().bytes;
        let again = read(&folder.path().join("glass.yaml"), &panel, chip, "panel");
        let panel = String::from_utf8(panel).unwrap();
        let sent = again.table.steps.iter().filter_map(|step| match &step.op {
            Op::Write { address, data } => Some((*address, data.clone())),
            _ => None,
        });
        assert_eq!(Vec::from_iter(sent), writes, "seed {seed}:\n{panel}");
        named += panel.matches("write: ").count();
    }
    assert!(named > 1000 && unlocked > 50 && placed > 200, "{named} named, {unlocked} unlocked, {placed} placed");
}

#[test]
fn generated_crates_describe_their_chips_as_the_assembler_does() {
    for (name, generated) in [
        ("ili9221", ili9221::Ili9221::INFO),
        ("ili9806h", ili9806h::Ili9806h::INFO),
        ("ili9881c", ili9881c::Ili9881c::INFO),
        ("jd9365d", jd9365d::Jd9365d::INFO),
    ] {
        let Document::Chip(chip) = regloom_codegen::load(name).unwrap() else { unreachable!() };
        assert_eq!(Info::with(&chip, &Waits::of(&chip), |info| format!("{:#?}", info.chip)), format!("{generated:#?}"));
    }
}

#[test]
fn every_output_has_the_same_notes_on_a_command() {
    let yaml = "{format: 1, chip: demo, commands: {CTRL: {address: 1, layout: ['RST A[6:0]', 'B[7:0]'], min_rows: 1, \
                resets: software, resets_when: RST}}}";
    let files = regloom_codegen::Generator::new()
        .document(&regloom_codegen::parse("demo.yaml", yaml).unwrap())
        .files()
        .unwrap();
    for (folder, reset) in [
        ("rust/demo/", "Starts a software reset when `RST`."),
        ("c/", "Starts a software reset when RST."),
        ("docs/", "**Starts a software reset** when `RST`."),
    ] {
        let text: String =
            files.iter().filter(|file| file.path().starts_with(folder)).map(|file| file.text()).collect();
        assert!(text.contains(reset) && text.contains("a write may stop after 1 parameter."), "{folder}");
    }
}
