//! On random frames, `encode`, the simulator's own parser, the generated Rust and the generated C all agree.

mod bus;
mod spec;

use embedded_hal::delay::DelayNs;
use regloom_lower::traffic::{self, Event, Request};
use regloom_runtime::info::Bytes;
use regloom_runtime::transport::{I2cRegisters, SpiRegisters, WithInput};
use regloom_runtime::{Command, ErrorKind};
use regloom_sim::Simulator;
use regloom_spec::model::{Bus, Chip};
use regloom_spec::{Document, Severity};

use self::bus::{DEVICE, Tap};
use crate::c::Program;
use crate::hex;

fn document(seed: u64) -> Document {
    let text = spec::spec(seed);
    regloom_codegen::parse(format!("random{seed}.yaml"), &text).unwrap_or_else(|report| panic!("{report}\n{text}"))
}

fn pattern(len: usize) -> Vec<u8> {
    (1..=len).map(|at| (at * 17) as u8).collect()
}

fn filled<V: Command>() -> V {
    let mut bytes = V::Bytes::ZEROS;
    let len = bytes.as_ref().len();
    bytes.as_mut().copy_from_slice(&pattern(len));
    V::decode(bytes)
}

/// The traffic of the job that each side does.
fn events(chip: &Chip) -> Vec<Event> {
    let request = |(name, index): (&str, u32), is_read: bool| {
        let command = chip.command_named(name).unwrap();
        let mut request = Request::new(command.element(index).unwrap(), pattern(command.byte_len()));
        request.data = pattern(if name == "STREAM" { 12 } else { 0 });
        request.reply_len = is_read.then_some(if command.stream { 12 } else { command.byte_len() });
        request
    };
    let writes = [("PLAIN", 0), ("BARE", 0), ("STREAM", 0), ("LATE", 0), ("SCATTERED", 1), ("REPEATED", 2)];
    let reads = [("PLAIN", 0), ("LATE", 0), ("SCATTERED", 1), ("REPEATED", 2), ("ASK", 0)];
    let requests = writes.map(|it| request(it, false)).into_iter().chain(reads.map(|it| request(it, true)));
    traffic::of(chip, chip.interfaces[0].bus, DEVICE, &Vec::from_iter(requests)).unwrap()
}

/// Plays that into a simulated chip, which must take it as it is meant.
fn played(chip: &Chip, seed: u64) -> Tap {
    let (tap, is_spi) = (Tap::new(Simulator::new(chip.clone())), chip.interfaces[0].bus == Bus::Spi);
    for event in events(chip) {
        match event {
            Event::Wait(time) => tap.sim.delay().delay_us(time.as_micros() as u32),
            Event::Transfer(it) if is_spi => drop(tap.transfer(&[it.write, vec![0; it.read]].concat(), None).unwrap()),
            Event::Transfer(it) => drop(tap.transfer(&it.write, Some(it.read)).unwrap()),
            _ => {}
        }
    }
    let fault = tap.sim.findings().into_iter().find(|finding| finding.severity > Severity::Note);
    assert!(fault.is_none(), "{fault:?}\n{}", spec::spec(seed));
    for name in ["PLAIN", "STREAM", "LATE", "SCATTERED_1", "REPEATED_2"] {
        let bytes = tap.sim.bytes(name).unwrap().unwrap();
        assert_eq!(bytes, pattern(bytes.len()), "{name}\n{}", spec::spec(seed));
    }
    tap
}

#[test]
fn the_simulator_takes_what_encode_gives() {
    let logged: usize = (0..200).map(|seed| played(document(seed).chip(), seed).state.borrow().log.len()).sum();
    assert!(logged > 200 * 12);
}

type Job = fn(&Tap) -> Result<Vec<u8>, ErrorKind<regloom_sim::Error>>;

/// The job on one chip, which returns all that it reads.
macro_rules! job {
    ($module:ident::$chip:ident::$new:ident, $transport:expr) => {
        |tap: &Tap| {
            use regloom_shapes::$module::*;
            let transport = WithInput::new($transport(tap.clone()), inputs::BUSY, tap.sim.input("BUSY").unwrap());
            let (mut chip, mut reply) = ($chip::$new(transport, tap.sim.delay()), [0xEE; 12]);
            let mut job = || -> Result<_, regloom_runtime::Error<_>> {
                run!($new, chip.write(filled::<Plain>()))?;
                run!($new, chip.write(Bare))?;
                run!($new, chip.write_with(filled::<Stream>(), &pattern(12)))?;
                run!($new, chip.write(filled::<Late>()))?;
                run!($new, chip.write_at(1, filled::<Scattered>()))?;
                run!($new, chip.write_at(2, filled::<Repeated>()))?;
                let read = [
                    run!($new, chip.read::<Plain>())?.0.to_vec(),
                    run!($new, chip.read::<Late>())?.0.to_vec(),
                    run!($new, chip.read_at::<Scattered>(1))?.0.to_vec(),
                    run!($new, chip.read_at::<Repeated>(2))?.0.to_vec(),
                ];
                run!($new, chip.request_stream(filled::<Ask>(), &mut reply))?;
                Ok([&read.concat()[..], &reply].concat())
            };
            job().map_err(|error| error.kind)
        }
    };
}

fn jobs() -> [Job; spec::COMPILED as usize] {
    const SPI: fn(Tap) -> SpiRegisters<Tap> = |tap| SpiRegisters::new(tap).with_device(DEVICE);
    const I2C: fn(Tap) -> I2cRegisters<Tap> = |tap| I2cRegisters::new(tap, DEVICE);
    [
        job!(random0::Random0::new, SPI),
        job!(random1::Random1::new, I2C),
        job!(random2::Random2::new_async, SPI),
        job!(random3::Random3::new_async, I2C),
        job!(random4::Random4::new, SPI),
        job!(random5::Random5::new, I2C),
        job!(random6::Random6::new, SPI),
        job!(random7::Random7::new, I2C),
    ]
}

fn c_program(documents: &[Document]) -> Option<Program> {
    let mut source = String::from(
        "#define FILL(it) fill((uint8_t *)&(it), sizeof(it))\n#define CLEAR(it) memset(&(it), 0, sizeof(it))\n\
         #define SHOW(it) show((uint8_t *)&(it), sizeof(it))\n\
         static void fill(uint8_t *bytes, size_t size) { for (; size > 0; size--) bytes[size - 1] = (uint8_t)(size * 17); }\n\
         static void show(const uint8_t *bytes, size_t size) { while (size-- > 0) printf(\"%02X \", *bytes++); }\n",
    );
    let names = || documents.iter().map(|document| document.chip().name());
    source.extend(names().map(|name| include_str!("job.c").replace("CHIP", name)));
    source += "static regloom_status_t job(const char *name, regloom_device_t *device, regloom_wire_t *wire) {\n";
    source.extend(names().map(|name| format!("if (strcmp(name, \"{name}\") == 0) return {name}(device, wire);\n")));
    Program::build(documents, &(source + "return REGLOOM_ERROR_MALFORMED;\n}\n"))
}

#[test]
fn rust_and_c_send_the_same_and_stop_at_every_fault() {
    let documents = Vec::from_iter((0..spec::COMPILED).map(document));
    let (program, mut bad_crcs) = (c_program(&documents), 0);
    for (seed, (document, job)) in (0..).zip(documents.iter().zip(jobs())) {
        let (chip, fresh) = (document.chip(), || Tap::new(Simulator::new(document.chip().clone())));
        let (expected, tap) = (played(chip, seed), fresh());
        let (read, log) = (job(&tap).unwrap(), expected.state.borrow().log.clone());
        assert_eq!((&tap.state.borrow().log, tap.sim.elapsed()), (&log, expected.sim.elapsed()), "seed {seed}");
        let word = chip.word_bytes();
        assert_eq!(read[..8 * word], [3, 2, 1, 2].map(|rows| pattern(rows * word)).concat(), "seed {seed}");

        let reads = events(chip)
            .into_iter()
            .filter_map(|it| if let Event::Transfer(it) = it { Some(it.read > 0) } else { None });
        let reads = Vec::from_iter(reads);
        for (at, has_reply) in reads.into_iter().enumerate() {
            let tap = fresh();
            tap.state.borrow_mut().fails = Some(at);
            assert!(
                matches!(job(&tap), Err(ErrorKind::Bus(_))) && tap.state.borrow().log == log[..at],
                "seed {seed}, {at}"
            );
            assert_eq!(job(&tap).unwrap(), read, "seed {seed}, after a fault at {at}");

            let tap = fresh();
            tap.state.borrow_mut().garbles = Some(at);
            match job(&tap) {
                Err(ErrorKind::BadCrc) => bad_crcs += 1,
                result => assert_eq!(result.unwrap() != read, has_reply, "seed {seed}, {at}"),
            }
        }
        let Some(program) = &program else { continue };
        let lines = log.iter().map(|(sent, answer)| match chip.interfaces[0].bus {
            Bus::Spi => format!("{} = {}", hex(sent), hex(answer)),
            _ if answer.is_empty() => hex(sent),
            _ => format!("{} | {}", hex(sent), hex(answer)),
        });
        let printed = program.run(chip.name(), chip.interfaces[0].bus.name(), &Vec::from_iter(lines));
        let wanted = format!("{} waited {} OK", hex(&read), expected.sim.elapsed().as_micros());
        assert_eq!(printed.replace("status A5 ", ""), wanted, "seed {seed}");
    }
    assert!(bad_crcs >= 10, "{bad_crcs}");
}
