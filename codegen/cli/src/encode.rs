//! `encode`: the bytes that one write or read puts on a bus.

use std::path::PathBuf;

use regloom_lower::facts::{self, Joined};
use regloom_lower::traffic::{self, Event, Request};
use regloom_lower::{frames, words};
use regloom_spec::model::{Bus, Chip, Code, Command, Field, Meaning, ResetKind, Until, Value};
use regloom_spec::{Provider, did_you_mean, parse_bytes, parse_number, parse_quantity};
use serde_json::json;

use crate::job::{Job, Stop};
use crate::{Format, Message, Outcome};

/// What to encode.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Encoding {
    /// A bundled chip's name, or the path of a spec.
    pub chip: PathBuf,
    /// A command or a value, in any letter case.
    pub command: String,
    /// Each field's name, and its code, enum name or quantity.
    pub fields: Vec<(String, String)>,
    /// The bus; the chip's first, if absent.
    pub bus: Option<Bus>,
    /// Whether to read a command that can be written too.
    pub read: bool,
    /// The element of an array.
    pub index: Option<u32>,
    /// A stream's payload.
    pub data: Option<Vec<u8>>,
    /// The bytes to read from a stream or a FIFO.
    pub length: Option<usize>,
    /// The number that the chip's pins are strapped to, or its I2C address.
    pub device: Option<u8>,
}

impl Encoding {
    /// A write of `command` with its reset values, or a read if it cannot be written.
    pub fn new(chip: impl Into<PathBuf>, command: impl Into<String>) -> Self {
        Self { chip: chip.into(), command: command.into(), ..Self::default() }
    }
}

/// The most bytes that `length` may ask for.
const MAX_LENGTH: usize = 1 << 20;

/// Shows the transfers of one write or read, on a chip that has just been reset.
pub fn encode(files: &dyn Provider, what: &Encoding, format: Format) -> Outcome {
    Job::run(files, |job| {
        let document = job.document(&what.chip)?;
        let chip = document.chip();
        job.warnings(chip);
        let mut encoder = Encoder { chip, what, notes: Vec::new() };
        let (bus, requests) = (encoder.bus()?, encoder.requests()?);
        let device = encoder.device(bus)?;
        let events = traffic::of(chip, bus, device, &requests).map_err(Stop::error)?;
        encoder.notes.into_iter().for_each(|note| job.say(Message::Note(format!("note: {note}"))));
        let value = json!({ "bus": bus.name(), "transfers": transfers(chip, &events) });
        job.show(format, &value, |_| events.iter().map(|event| line(chip, event) + "\n").collect())
    })
}

struct Encoder<'a> {
    chip: &'a Chip,
    what: &'a Encoding,
    notes: Vec<String>,
}

/// The one of `items` that has this name: exactly, or else in another letter case.
fn named<T: Clone>(owner: &str, noun: &str, name: &str, items: &[(String, T)]) -> Result<T, Stop> {
    let alike = Vec::from_iter(items.iter().filter(|item| item.0.eq_ignore_ascii_case(name)));
    let found = alike.iter().find(|item| item.0 == name).or(alike.first().filter(|_| alike.len() == 1));
    found.map(|item| item.1.clone()).ok_or_else(|| {
        let names = || items.iter().map(|item| item.0.as_str());
        let hint = match did_you_mean(name, names()) {
            Some(near) => format!("; did you mean `{near}`?"),
            None if items.is_empty() => String::new(),
            None => format!("; there is {}", words::list(names().map(String::from), "and")),
        };
        Stop::error(format!("{owner} has no {noun} `{name}`{hint}"))
    })
}

/// Where a code goes: the request, the field, its element, and the lowest bit of the code that it takes.
type Places<'a> = Vec<(usize, &'a Field, u32, u32)>;

#[derive(Clone, Copy)]
enum Subject<'a> {
    Command(&'a Command),
    Value(&'a Value),
}

impl<'a> Encoder<'a> {
    fn bus(&mut self) -> Result<Bus, Stop> {
        let buses = Vec::from_iter(self.chip.interfaces.iter().map(|it| it.bus).filter(|bus| *bus != Bus::Rgb));
        let names = |buses: &[Bus]| words::list(buses.iter().map(|bus| format!("`{}`", bus.name())), "and");
        match (self.what.bus, &buses[..]) {
            (bus, []) => {
                self.notes
                    .push("the spec lists no `interfaces`, so nothing has checked how it is framed on a bus".into());
                Ok(bus.unwrap_or(Bus::Spi))
            }
            (Some(bus), _) if buses.contains(&bus) => Ok(bus),
            (Some(bus), _) => Err(Stop::error(format!(
                "{} takes no commands on `{}`, only on {}",
                self.chip.name(),
                bus.name(),
                names(&buses)
            ))),
            (None, [first, others @ ..]) => {
                let note = format!("this is on `{}`; the chip has {} too, for --bus", first.name(), names(others));
                self.notes.extend((!others.is_empty()).then_some(note));
                Ok(*first)
            }
        }
    }

    fn device(&mut self, bus: Bus) -> Result<u8, Stop> {
        let Some(table) = frames::Table::of(self.chip, bus) else { return Ok(0) };
        let (matters, devices) = (table.carries_device(), table.devices(self.chip));
        let listed = self.chip.interface(bus).and_then(|interface| interface.addresses.first().copied());
        match (self.what.device, listed) {
            (Some(device), _) if !devices.is_empty() && !devices.contains(&device) => {
                let listed = words::list(devices.iter().map(|it| words::code((*it).into())), "or");
                Err(Stop::error(format!(
                    "the chip's 7-bit I2C address is {listed}, not {}",
                    words::code(device.into())
                )))
            }
            (Some(0x80..), _) if bus == Bus::I2c => Err(Stop::error("an I2C address has 7 bits")),
            (Some(device), _) => Ok(device),
            (None, None) if matters && bus == Bus::I2c => {
                Err(Stop::Usage("the bytes depend on the chip's I2C address; give it with --device".into()))
            }
            (None, listed) => {
                let device = listed.unwrap_or(0);
                self.notes.extend(
                    matters
                        .then(|| format!("this is for device {}; --device gives another", words::code(device.into()))),
                );
                Ok(device)
            }
        }
    }

    fn requests(&mut self) -> Result<Vec<Request>, Stop> {
        let (chip, what) = (self.chip, self.what);
        let commands = chip.commands.iter().map(|it| (it.about.name.clone(), Subject::Command(it)));
        let all =
            Vec::from_iter(commands.chain(chip.values.iter().map(|it| (it.about.name.clone(), Subject::Value(it)))));
        let subject = named(chip.name(), "command", &what.command, &all)?;
        let commands = match subject {
            Subject::Command(command) => vec![command],
            Subject::Value(value) => Joined::of(chip, value).commands,
        };
        let is_read = what.read || commands.iter().any(|command| !command.access.writable());
        let mut requests =
            commands.iter().map(|command| self.blank_request(command, is_read)).collect::<Result<Vec<_>, _>>()?;

        let mut settable: Vec<(String, (&Meaning, Places<'_>))> = Vec::new();
        if let Subject::Value(value) = subject {
            let parts = value
                .parts
                .iter()
                .enumerate()
                .map(|(at, it)| (at, &chip[it.command].fields[it.field], 0, it.lowest_bit));
            let places = Vec::from_iter(parts);
            let names = [&value.about.name, &places[0].1.about.name];
            settable.extend(
                names[..1 + usize::from(names[0] != names[1])]
                    .iter()
                    .map(|name| ((*name).clone(), (&value.meaning, places.clone()))),
            );
        }
        for (at, field) in
            commands.iter().enumerate().flat_map(|(at, it)| it.fields.iter().map(move |field| (at, field)))
        {
            if !matches!(subject, Subject::Value(_)) || settable.iter().all(|known| known.0 != field.about.name) {
                settable.extend(
                    (0..field.element_count())
                        .map(|it| (field.element_name(it), (&field.meaning, vec![(at, field, it, 0)]))),
                );
            }
        }
        let mut given = Vec::new();
        for (name, text) in &what.fields {
            let long = commands[0].fields.iter().filter(|field| field.about.name.eq_ignore_ascii_case(name));
            if let Some((field, (order, bytes))) =
                long.filter_map(|it| Some((it, it.long.zip(it.long_bytes())?))).next()
                && (!is_read || bytes.end <= commands[0].request_len())
            {
                let refusal = || {
                    Stop::error(format!(
                        "`{name}` cannot be {text}: give at most {} hexadecimal digits, then `h`",
                        2 * bytes.len()
                    ))
                };
                let number = parse_bytes(text, bytes.len()).ok_or_else(refusal)?;
                requests[0].rows.splice(bytes, order.arrange(number.into_iter()));
                given.extend((0..field.element_count()).map(|element| (0, field.element_name(element))));
                continue;
            }
            let (meaning, places) = named(&what.command, "field", name, &settable)?;
            let code = self.code(name, meaning, text)?;
            for (at, field, element, lowest_bit) in places {
                let is_sent = if is_read {
                    field.slices.iter().all(|it| it.byte < commands[at].request_len())
                } else {
                    field.access.writable()
                };
                if !is_sent || given.contains(&(at, field.element_name(element))) {
                    let why = if is_sent { "is given twice" } else { "is sent by the chip, so it takes no value" };
                    return Err(Stop::error(format!("`{name}` {why}")));
                }
                field.set(&mut requests[at].rows, element, code >> lowest_bit);
                given.push((at, field.element_name(element)));
            }
        }
        for (at, (command, request)) in commands.iter().zip(&requests).enumerate() {
            self.check(command, request, |name| given.contains(&(at, name.to_owned())))?;
        }
        Ok(requests)
    }

    /// A request with the command's reset values.
    fn blank_request(&self, command: &Command, is_read: bool) -> Result<Request, Stop> {
        let (chip, what, name) = (self.chip, self.what, &command.about.name);
        let refuse = |why: String| Err(Stop::error(format!("`{name}` {why}")));
        let last = command.element_count() - 1;
        let element = match (command.array, what.index) {
            (Some(_), None) => {
                return Err(Stop::Usage(format!("`{name}` is an array; give --index, from 0 to {last}")));
            }
            (None, Some(1..)) => return refuse("is no array, so it takes no --index".into()),
            (_, index) => command.element(index.unwrap_or(0)),
        };
        let Some(element) = element else { return refuse(format!("has the elements 0 to {last}")) };
        let mut request = Request::new(element, command.blank_bytes());
        // As in a sequence, what a 1 would set off is 0 unless it is given.
        for field in command.fields.iter().filter(|field| field.is_transient()) {
            (0..field.element_count()).for_each(|element| field.set(&mut request.rows, element, 0));
        }
        let is_here =
            |it: &&Command| (it.page, it.address, it.byte_len()) == (command.page, command.address, command.byte_len());
        let entries = chip.commands.iter().filter(is_here).find_map(|it| it.fifo).map(|entries| entries as usize);
        let rows = command.byte_len() - command.request_len();
        if is_read && !command.access.readable() {
            return refuse("can only be written".into());
        }
        match (&what.data, what.length, is_read) {
            (Some(_), _, true) => return refuse("is read here, so it takes no --data".into()),
            (_, Some(_), false) => return refuse("is written here, so it takes no --length".into()),
            (Some(_), ..) if !command.stream => {
                return refuse("is no stream, so it takes no --data; give its fields".into());
            }
            (Some(data), ..) if !data.len().is_multiple_of(chip.word_bytes()) => {
                return refuse(format!("takes whole words of {} bits", chip.word));
            }
            (data, _, false) => request.data = data.clone().unwrap_or_default(),
            (_, None, _) if command.stream => {
                return Err(Stop::Usage(format!("`{name}` is a stream; give the bytes to read with --length")));
            }
            (_, None, _) => request.reply_len = Some(rows * command.fifo.unwrap_or(1) as usize),
            (_, Some(len), _) => {
                let fits = match entries {
                    _ if command.stream => (1..=MAX_LENGTH).contains(&len) && len.is_multiple_of(chip.word_bytes()),
                    entries => len > 0 && len.is_multiple_of(rows) && len / rows <= entries.unwrap_or(1),
                };
                if !fits {
                    return refuse(match entries {
                        _ if command.stream => format!("is read in whole words, of up to {MAX_LENGTH} bytes in all"),
                        Some(entries) => {
                            format!("is read in 1 to {entries} entries of {}", words::plural(rows, "byte"))
                        }
                        None => format!("is no stream, and returns {}", words::plural(rows, "byte")),
                    });
                }
                request.reply_len = Some(len);
            }
        }
        Ok(request)
    }

    fn code(&mut self, name: &str, meaning: &Meaning, text: &str) -> Result<Code, Stop> {
        let (chip, text) = (self.chip, text.trim());
        let variants = meaning.enumeration.iter().flat_map(|id| &chip[*id].variants);
        let variants = Vec::from_iter(variants.map(|it| (it.about.name.clone(), it.code)));
        let refuse = |why: String| Err(Stop::error(format!("`{name}` cannot be {text}: {why}")));
        let code =
            match (named(name, "value", text, &variants), parse_number(text), parse_quantity(text), &meaning.unit) {
                (_, Some(code), ..) | (Ok(code), ..) => code,
                (_, _, Some(quantity), Some(unit)) => {
                    let (lowest, highest) = meaning.values().unwrap_or(0..=0).into_inner();
                    let Some(nearest) = meaning.nearest_to(&quantity).filter(|nearest| nearest.is_in_range) else {
                        return refuse(format!(
                            "its values are {} to {}",
                            unit.quantity(lowest),
                            unit.quantity(highest)
                        ));
                    };
                    let note = format!(
                        "{name}: the nearest to {text} is {}, code {}",
                        nearest.value,
                        words::code(nearest.code)
                    );
                    self.notes.extend((!nearest.is_exact).then_some(note));
                    nearest.code
                }
                (Err(unknown), ..) if !variants.is_empty() => return Err(unknown),
                _ => {
                    return refuse(
                        "give a code such as 17, 11h or 0x11".to_owned()
                            + if meaning.unit.is_some() { ", or a quantity" } else { "" },
                    );
                }
            };
        if meaning.allows(code) { Ok(code) } else { refuse(format!("its legal codes are {}", meaning.legal_text())) }
    }

    /// Refuses what generated code would, and says which fields have been made up.
    fn check(&mut self, command: &Command, request: &Request, is_given: impl Fn(&str) -> bool) -> Result<(), Stop> {
        let sent = if request.reply_len.is_some() { command.request_len() } else { command.byte_len() };
        let row_bytes = command.byte_len().checked_div(command.rows.len()).unwrap_or(1);
        let is_unknown = |byte: usize| {
            byte < sent && command.rows[byte / row_bytes].reset(ResetKind::Hardware).on_blank_part().is_none()
        };
        let elements =
            command.fields.iter().flat_map(|field| (0..field.element_count()).map(move |element| (field, element)));
        let unknown = elements.filter(|(field, at)| field.element_slices(*at).any(|slice| is_unknown(slice.byte)));
        let unknown = Vec::from_iter(unknown.map(|(field, at)| field.element_name(at)).filter(|name| !is_given(name)));
        if !unknown.is_empty() {
            self.notes.push(format!(
                "0 stands for {}: no value is given, and no reset value is known",
                words::list(unknown, "and")
            ));
        }
        match facts::enforced_rules(command).next().filter(|_| sent > 0).and(command.broken_rule(&request.rows)) {
            Some(rule) => {
                Err(Stop::error(format!("`{}` must keep the rule `{}`", command.about.name, rule.require.text)))
            }
            None => Ok(()),
        }
    }
}

fn transfers(chip: &Chip, events: &[Event]) -> Vec<serde_json::Value> {
    let until_json = |until: Until| {
        let (pin, level) = (&chip.input_pins[until.input].about.name, if until.high { "high" } else { "low" });
        json!({ "pin": pin, "level": level, "timeout_us": facts::microseconds(until.timeout) })
    };
    let (mut all, mut until) = (Vec::new(), None);
    // A wait for a pin goes with the entry that it holds back, so that each entry is a transfer or a wait.
    for event in events {
        let mut entry = match event {
            Event::Wait(time) => json!({ "wait_us": facts::microseconds(*time) }),
            Event::Transfer(transfer) => {
                let mut entry = json!({ "write": transfer.write, "read": transfer.read });
                let more = [
                    ("dummy_cycles", (transfer.dummy_cycles > 0).then(|| json!(transfer.dummy_cycles))),
                    ("data", transfer.is_data.then(|| json!(true))),
                    ("keeps_bits", transfer.keeps_bits.then(|| json!(true))),
                ];
                more.into_iter()
                    .filter_map(|(key, value)| Some((key, value?)))
                    .for_each(|(key, value)| entry[key] = value);
                entry
            }
            Event::Until(next) if until.is_none() => {
                until = Some(*next);
                continue;
            }
            _ => json!({ "wait_us": 0 }),
        };
        let next = if let Event::Until(next) = event { Some(*next) } else { None };
        if let Some(until) = std::mem::replace(&mut until, next) {
            entry["until"] = until_json(until);
        }
        all.push(entry);
    }
    all.extend(until.map(|until| json!({ "wait_us": 0, "until": until_json(until) })));
    all
}

fn line(chip: &Chip, event: &Event) -> String {
    match event {
        Event::Wait(time) => format!("wait {}", words::time(*time)),
        Event::Until(until) => frames::until_text(chip, until),
        Event::Transfer(transfer) => {
            let dummy = (transfer.dummy_cycles > 0)
                .then(|| format!("({})", words::plural(transfer.dummy_cycles, "dummy cycle")));
            let read = (transfer.read > 0).then(|| format!("r x{}", transfer.read));
            let bytes =
                Vec::from_iter(transfer.write.iter().map(|byte| format!("{byte:02X}")).chain(dummy).chain(read))
                    .join(" ");
            let remark = match (transfer.is_data, transfer.keeps_bits) {
                (true, _) => "  as data",
                (_, true) => "  with the other bits as they were read",
                _ => "",
            };
            format!("[{bytes}]{remark}")
        }
        _ => String::new(),
    }
}
