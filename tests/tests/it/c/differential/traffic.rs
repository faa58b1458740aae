//! Probes of what reaches the bus: reads, writes and sequences in a random order on one device, so that pages, locks
//! and waits carry over, and then damaged bytecode.

use regloom_codegen::{Bytecode, assemble};
use regloom_runtime::bytecode::{Decoder, Op};
use regloom_spec::model::{About, Bus, Chip, Command, Sequence};

use super::names::c::Path;
use super::names::rust;
use super::registers::{c_path, rust_type};
use super::script::{Request, Script};

const TOKEN: (&str, &str) = (", regloom_burn_permanently()", "NvmToken::burn_permanently()");

/// Something that can be done to the device.
enum Move<'a> {
    /// A read or a write of these commands.
    Access {
        probe: usize,
        commands: Vec<&'a Command>,
        is_write: bool,
    },
    Run {
        probe: usize,
        sequence: &'a Sequence,
        bytecode: Bytecode,
    },
    Reset(usize),
    SelectPage(usize),
    /// A write or a read of any address.
    Raw(usize),
}

/// The probes that every chip has.
struct Basics {
    fresh: usize,
    forget: usize,
    assume_page: usize,
    page: usize,
    bytecode: usize,
}

/// The bus whose reads are the least plain.
pub fn bus(chip: &Chip) -> Bus {
    let interfaces = chip.interfaces.iter();
    interfaces.max_by_key(|each| (each.indexed_read.is_some(), each.read_dummy)).map_or(Bus::Spi3, |each| each.bus)
}

pub fn add(script: &mut Script<'_>) {
    let (basics, moves) = (basics(script), moves(script));
    let sequences = || moves.iter().filter(|each| matches!(each, Move::Run { .. }));
    let mut order: Vec<&Move<'_>> = moves.iter().chain(&moves).collect();
    // Few commands have waits, so those come often enough to meet.
    let has_wait = |each: &&Move<'_>| matches!(each, Move::Access { commands, .. } if commands.iter().any(|command| is_timed(script.chip, command)));
    for _ in 0..10 {
        order.extend(sequences().chain(moves.iter().filter(has_wait)));
    }
    script.rng.shuffle(&mut order);
    for round in order.chunks(25) {
        script.requests.push(Request::of(basics.fresh));
        round.iter().for_each(|each| make(script, &basics, each));
    }
    for each in sequences() {
        let Move::Run { bytecode, .. } = each else { continue };
        (0..60).for_each(|_| damage(script, &basics, &bytecode.bytes));
    }
}

fn is_timed(chip: &Chip, command: &Command) -> bool {
    let event = regloom_spec::model::Event::Command(command.id);
    chip.waits.iter().any(|wait| wait.after == event || wait.before == event)
}

fn basics(script: &mut Script<'_>) -> Basics {
    let (chip, kind) = (script.chip, bus(script.chip));
    let is_indexed = chip.interface(kind).is_some_and(|interface| interface.indexed_read.is_some());
    let (init, kind) = (Path::of(chip.name()).function("init"), kind.name().to_uppercase());
    let fresh = format!("const regloom_bus_t bus = mock_bus(REGLOOM_BUS_{kind}, {is_indexed}); {init}(&device, &bus);");
    let run = "const uint32_t arguments[] = {0x9E3779B9, 5}; answer_run(request.number == 0 \
        ? regloom_run(&device, request.bytes, request.size, arguments, 2) \
        : regloom_burn(&device, request.bytes, request.size, arguments, 2, regloom_burn_permanently()));";
    let mut probe = |label: &str, c: &str, rust: &str| script.probe(label.into(), c.into(), rust.to_owned());
    Basics {
        fresh: probe("a new device", &fresh, "*d = fresh()"),
        forget: probe("forget", "regloom_forget_state(&device);", "d.forget_state()"),
        assume_page: probe(
            "assume",
            "regloom_assume_page(&device, (uint8_t)request.number);",
            "d.assume_page(r.number as u16)",
        ),
        page: probe("the page", "answer_unsigned(REGLOOM_OK, device.page);", "d.page().unwrap_or(0xFFFF).answer()"),
        bytecode: probe("bytecode", run, "run_bytecode(d, r)"),
    }
}

fn moves<'a>(script: &mut Script<'a>) -> Vec<Move<'a>> {
    let (chip, root) = (script.chip, Path::of(script.chip.name()));
    let mut moves = Vec::new();
    for command in &chip.commands {
        moves.extend(accesses(script, &command.about, vec![command], true));
    }
    for value in &chip.values {
        let commands: Vec<_> = value.parts.iter().map(|part| &chip[part.command]).collect();
        let is_alone =
            commands.iter().all(|command| command.fields.iter().filter(|field| field.access.writable()).count() < 2);
        let can_write = is_alone || commands.iter().all(|command| command.access.readable());
        moves.extend(accesses(script, &value.about, commands, can_write));
    }
    moves.extend(chip.sequences.iter().map(|sequence| run(script, &root, "chip::sequences", sequence)));
    for (index, panel) in script.panels.clone().into_iter().enumerate() {
        let (root, module) = (Path::of(&panel.about.name), format!("panel{index}"));
        moves.extend(panel.sequences.iter().map(|sequence| run(script, &root, &module, sequence)));
    }
    let raw = [
        (
            format!(
                "say_status({}(&device, (uint32_t)request.number, request.bytes, request.size));",
                root.function("write_raw")
            ),
            "answer_run(d.write_raw(r.number as u16, &r.bytes))",
        ),
        (
            format!(
                "say_status({}(&device, (uint32_t)request.number, request.bytes, request.size));",
                root.function("read_raw")
            ),
            "answer_run(d.read_raw(r.number as u16, &mut r.bytes.clone()))",
        ),
    ];
    for (c, rust) in raw {
        let probe = script.probe("raw access".into(), c, rust.to_owned());
        moves.extend((0..30).map(|_| Move::Raw(probe)));
    }
    if chip.reset.is_some() {
        let c = format!("say_status({}(&device));", root.function("reset"));
        moves.push(Move::Reset(script.probe("reset".into(), c, "answer_run(d.reset(&mut Output(0)))".to_owned())));
    }
    if chip.page_select.is_some() {
        let c = format!("say_status({}(&device, (int32_t)request.number));", root.function("select_page"));
        let rust = "answer_run(d.select_page(r.number as u16))".to_owned();
        moves.push(Move::SelectPage(script.probe("select a page".into(), c, rust)));
    }
    moves
}

/// The read and the write of a command, or of a value that spans `commands`.
fn accesses<'a>(script: &mut Script<'a>, about: &About, commands: Vec<&'a Command>, can_write: bool) -> Vec<Move<'a>> {
    let (path, rust_type) = (c_path(script.chip, &about.name), rust_type(script.chip, &about.name));
    let (has_rows, is_array) = (!commands[0].rows.is_empty(), commands[0].array.is_some());
    let (c_index, rust_index, at) = if is_array { (", request.index", "r.index, ", "_at") } else { ("", "", "") };
    let data = match has_rows {
        true => ", &reg",
        false if commands[0].stream => ", NULL, 0",
        false => "",
    };
    let mut moves = Vec::new();
    if can_write && commands.iter().all(|command| command.access.writable()) {
        let burns = commands.iter().any(|command| command.burns_nvm);
        let (verb, (c_token, rust_token)) = if burns { ("burn", TOKEN) } else { ("write", ("", "")) };
        let load = if has_rows { format!("LOAD({});", path.type_name()) } else { String::new() };
        let c = format!("{load} say_status({}(&device{c_index}{data}{c_token}));", path.function(verb));
        let value = if has_rows { format!("{rust_type}(r.array())") } else { rust_type.clone() };
        let rust = format!("answer_run(d.{verb}{at}({rust_index}{value}, {rust_token}))");
        let probe = script.probe(format!("write {}", about.name), c, rust);
        moves.push(Move::Access { probe, commands: commands.clone(), is_write: true });
    }
    if commands.iter().all(|command| command.access.readable()) {
        let call = format!("{}(&device{c_index}{data})", path.function("read"));
        let (c, answer) = match has_rows {
            true => (
                format!("{} reg; answer_bytes({call}, reg.bytes, sizeof reg.bytes);", path.type_name()),
                "v.0[..].answer()",
            ),
            false => (format!("say_status({call});"), "say(\"ok\")"),
        };
        let rust = format!(
            "match d.read{at}::<{rust_type}>({rust_index}) {{ Ok(v) => {answer}, Err(e) => answer_run(Err(e)) }}"
        );
        moves.push(Move::Access {
            probe: script.probe(format!("read {}", about.name), c, rust),
            commands,
            is_write: false,
        });
    }
    moves
}

fn run<'a>(script: &mut Script<'a>, root: &Path, module: &str, sequence: &'a Sequence) -> Move<'a> {
    let (name, bytecode) = (&sequence.about.name, assemble(script.chip, sequence).unwrap());
    let params = || sequence.params.iter().enumerate();
    let c_arguments: String = params()
        .map(|(at, param)| format!(", (int{}_t)argument({at})", if param.bits < 32 { 32 } else { 64 }))
        .collect();
    let token = if bytecode.burns_nvm { TOKEN.0 } else { "" };
    let c = format!("answer_run({}(&device{c_arguments}{token}));", root.join(name).function("run"));

    let arguments: String = params().map(|(at, _)| format!("r.argument({at})?, ")).collect();
    let mut value = match arguments.as_str() {
        "" => format!("{module}::{}", rust::constant(name)),
        _ => format!("{module}::{}({arguments})", rust::function(name)),
    };
    if bytecode.burns_nvm {
        value += &format!(".with_token({})", TOKEN.1);
    }
    let call = if bytecode.drives_pins { format!("run_with_pins({value}, AllPins)") } else { format!("run({value})") };
    let probe = script.probe(format!("run {name}"), c, format!("refusable(&mut || Some(answer_run(d.{call})))"));
    Move::Run { probe, sequence, bytecode }
}

fn make(script: &mut Script<'_>, basics: &Basics, each: &Move<'_>) {
    let chip = script.chip;
    let any_page = |script: &mut Script<'_>| script.rng.choice(&chip.pages).map_or(0, |page| page.number.into());
    if chip.page_select.is_none() && !chip.pages.is_empty() && script.rng.bool() {
        let number = any_page(script);
        script.requests.push(Request { number, ..Request::of(basics.assume_page) });
    }
    let mut is_steering = false;
    let request = match each {
        Move::Access { probe, commands, is_write } => {
            is_steering = *is_write && commands.iter().any(|command| steers(chip, command));
            let size = commands.iter().map(|command| command.byte_len()).sum();
            let index = script.index(commands[0].array.map(|_| commands[0].element_count()));
            Request { index, bytes: script.bytes(size), replies: script.bytes(size), ..Request::of(*probe) }
        }
        Move::Run { probe, sequence, bytecode } => {
            let argument = |bits: u32| match script.rng.u8(..12) {
                0 => -1,
                1 if bits != 31 => 1 << bits,
                _ => script.rng.i64(0..1 << bits),
            };
            let bytes =
                sequence.params.iter().map(|param| param.bits).map(argument).flat_map(i64::to_be_bytes).collect();
            Request { bytes, replies: replies(script, &bytecode.bytes), ..Request::of(*probe) }
        }
        Move::Raw(probe) => {
            let notable =
                chip.commands.iter().filter(|it| is_timed(chip, it) || steers(chip, it) || it.resets.is_some());
            let among = if script.rng.bool() { Vec::from_iter(notable) } else { Vec::from_iter(&chip.commands) };
            let Some(command) = script.rng.choice(among) else { return };
            let size = command.byte_len() + script.rng.choice([0, 0, 0, 1, chip.word_bytes()]).unwrap();
            let mut bytes = script.bytes(size);
            if script.rng.bool() {
                for ((byte, mask), value) in bytes.iter_mut().zip(&command.fixed_mask).zip(&command.fixed_value) {
                    *byte = *byte & !mask | value;
                }
            }
            Request { number: command.address.into(), bytes, ..Request::of(*probe) }
        }
        Move::Reset(probe) => Request::of(*probe),
        Move::SelectPage(probe) => Request { number: any_page(script), ..Request::of(*probe) },
    };
    let failing_call = if script.rng.u8(..6) == 0 { script.rng.u32(1..6) } else { 0 };
    script.requests.push(Request { failing_call, ..request });
    if is_steering {
        script.requests.push(Request::of(basics.forget));
    }
    script.requests.extend(chip.pages.first().map(|_| Request::of(basics.page)));
}

/// After a direct write of one of these, Rust works out the page and the locks from the data. C forgets them.
fn steers(chip: &Chip, command: &Command) -> bool {
    let is_key = chip.locks.iter().flat_map(|lock| &lock.unlock).any(|(key, _)| key.command == command.id);
    is_key
        || command.resets_when.is_some()
        || chip.page_select.as_ref().is_some_and(|select| select.command == command.id)
}

fn ops(bytecode: &[u8]) -> impl Iterator<Item = Op<'_>> {
    Decoder::new(bytecode).into_iter().flatten().flatten()
}

/// Replies that mostly let the sequence go on, some of them only at the second try.
fn replies(script: &mut Script<'_>, bytecode: &[u8]) -> Vec<u8> {
    let mut replies = Vec::new();
    for op in ops(bytecode) {
        let Op::Read(read) = op else { continue };
        if script.rng.u8(..5) == 0 {
            replies.extend(script.bytes(read.mask.len()));
        }
        let noise = script.bytes(read.mask.len());
        let wanted = read.value.iter().map(|value| if read.reject { !value } else { *value });
        replies.extend(wanted.zip(read.mask).zip(noise).map(|((value, mask), noise)| value & mask | noise & !mask));
    }
    replies
}

fn damage(script: &mut Script<'_>, basics: &Basics, bytecode: &[u8]) {
    let (rng, mut bytes) = (&mut script.rng, bytecode.to_vec());
    for _ in 0..rng.u8(1..3) {
        let at = rng.usize(..bytes.len().max(1));
        match rng.u8(..7) {
            _ if bytes.is_empty() => {}
            0 => bytes.truncate(at),
            1 => drop(bytes.remove(at)),
            2 => bytes.insert(at + 1, rng.u8(..)),
            3 => bytes[at] = rng.u8(0xF0..=0xF8),
            4 => bytes[at] = rng.choice([0, 1, 8, 32, 64, 65, 0x7F, 0x80, 0xFF]).unwrap(),
            _ => bytes[at] ^= 1 << rng.u8(..8),
        }
    }
    // Rust's clock wraps after 71 minutes and then waits more than it must. C's does not.
    let is_long = |op| match op {
        Op::Wait { us, .. } | Op::Mark { hold_us: us, .. } | Op::Reset { pulse_us: us } => us > 1 << 23,
        Op::Read(read) => read.every_us > 1 << 23,
        _ => false,
    };
    if !ops(&bytes).any(is_long) {
        let (number, failing_call) = ((rng.u8(..4) > 0).into(), rng.u32(..20));
        let request =
            Request { number, failing_call, replies: replies(script, &bytes), bytes, ..Request::of(basics.bytecode) };
        script.requests.extend([Request::of(basics.fresh), request]);
    }
}
