//! From the words that a logic analyser saw to writes. No export has the D/C pin, so it is found elsewhere.

pub(crate) mod csv;
pub(crate) mod samples;

use std::time::Duration;

use regloom_lower::framing::{self, Flags};
use regloom_spec::model::Bus;
use regloom_spec::{Diagnostic, Report, Severity, Span};

use crate::build::Number;
use crate::limits::MAX_STEPS;
use crate::source::{Source, plural};
use crate::{Dialect, Table, rule};

/// The shortest gap that is shown as a delay, in microseconds.
const SHORTEST_DELAY: i64 = 1_000;
/// On a chip whose parameters travel as commands, a whole init is shorter than this, and a row of pixels is not.
const FEWEST_PIXEL_BYTES: usize = 64;

#[derive(Clone, Copy)]
pub(crate) struct Word {
    pub value: u32,
    /// What came back on the other data line.
    pub miso: Option<u32>,
    /// The level of the D/C pin.
    pub is_data: Option<bool>,
    /// Whether chip select went active just before it.
    pub starts_transfer: bool,
    pub seconds: Option<f64>,
    pub span: Span,
}

/// A command with its data, or a read.
struct Frame {
    numbers: Vec<Number>,
    first: Word,
    last: Word,
    is_read: bool,
}

pub(crate) fn read(source: &Source, mut table: Table, mut words: Vec<Word>) -> Result<Vec<Table>, Report> {
    if let Some(untimed) = words.iter().find(|word| word.seconds.is_none()) {
        table.timed = false;
        table.report(
            Diagnostic::new(Severity::Note, untimed.span, "the capture has no times, so its waits are not known")
                .with_code(rule::NOT_UNDERSTOOD),
        );
    }
    if !words.iter().all(|word| word.is_data.is_some()) {
        words = with_levels(source, words, &mut table)?;
    }
    let origin = words.first().and_then(|word| word.seconds).unwrap_or(0.0);
    let time = |word: &Word| Duration::try_from_secs_f64(word.seconds? - origin).ok();
    let mut previous: Option<Word> = None;
    let is_guessed = table.findings.iter().any(|finding| finding.code.as_deref() == Some(rule::GUESSED));
    let frames = frames(source, &words, &mut table)?;
    if let Some(first) = frames.iter().find(|frame| frame.is_read) {
        let message = format!(
            "{} left out, the first of them here",
            plural(frames.iter().filter(|frame| frame.is_read).count(), "read")
        );
        table.report(Diagnostic::new(Severity::Note, first.first.span, message).with_code(rule::NOT_A_WRITE));
    }
    for frame in frames.iter().filter(|frame| !frame.is_read) {
        let gap = previous.and_then(|previous| Some(((frame.first.seconds? - previous.seconds?) * 1e6).round() as i64));
        if gap.is_some_and(|gap| gap < 0) {
            table.warn(rule::NOT_UNDERSTOOD, frame.first.span, "time runs backwards here, so the waits may be wrong");
        }
        let stamp = |table: &mut Table, word: &Word| {
            table.steps.last_mut().into_iter().for_each(|step| (step.time, step.guessed) = (time(word), is_guessed))
        };
        if let (Some(gap @ SHORTEST_DELAY..), Some(previous)) = (gap, previous) {
            table.push_delay(gap, frame.first.span);
            stamp(&mut table, &previous);
        }
        match frame.first.is_data {
            Some(true) => table.push_data(&frame.numbers, frame.first.span),
            _ => table.push_write(source.chip, &frame.numbers, false, frame.first.span),
        }
        stamp(&mut table, &frame.first);
        previous = Some(frame.last);
    }
    Ok(vec![table])
}

fn frames(source: &Source, words: &[Word], table: &mut Table) -> Result<Vec<Frame>, Report> {
    let (mut frames, mut writes) = (Vec::<Frame>::new(), 0);
    let is_idle = |value: u32| value == 0 || value == 0xFF;
    for (index, word) in words.iter().enumerate() {
        let number = Number { value: word.value.into(), wide: word.value > 0xFF };
        let is_command = word.is_data == Some(false);
        // A 16-bit index may come as two bytes.
        let is_low_half = |frame: &Frame| {
            source.chip.address_bits > 8 && matches!(frame.numbers[..], [Number { value: 0, wide: false }])
        };
        // Where one command takes all data, that starts a write of its own.
        let opens_data = |last: Option<&Frame>| {
            let follows_data = last.is_some_and(|frame| frame.first.is_data == Some(true));
            word.is_data == Some(true) && !follows_data && source.chip.data_command().is_some()
        };
        match frames.last_mut() {
            Some(frame) if is_command && is_low_half(frame) => {
                (frame.numbers[0], frame.last) = (Number { wide: true, ..number }, *word)
            }
            ended if is_command || opens_data(ended.as_deref()) => {
                writes += usize::from(ended.is_some_and(|frame| !frame.is_read));
                if writes > MAX_STEPS {
                    let message = format!("the capture passes the limit of {MAX_STEPS} steps");
                    return Err(source.refuse(Diagnostic::error(word.span, message)));
                }
                frames.push(Frame { numbers: vec![number], first: *word, last: *word, is_read: false });
            }
            Some(frame) => {
                frame.is_read |= word.is_data.is_none()
                    || (is_idle(word.value) && word.miso.is_some_and(|miso| !is_idle(miso & 0xFF)));
                frame.numbers.push(number);
                frame.last = *word;
            }
            None if index == 0 => {
                table.warn(rule::NOT_UNDERSTOOD, word.span, "the capture starts inside a write, whose data is left out")
            }
            None => {}
        }
    }
    Ok(frames)
}

/// Works out which words are commands. A word that is left with neither level belongs to a read.
fn with_levels(source: &Source, mut words: Vec<Word>, table: &mut Table) -> Result<Vec<Word>, Report> {
    let Some(first) = words.first().copied() else { return Ok(words) };
    let has_transfers = words.iter().skip(1).any(|word| word.starts_transfer);
    let is_level = |word: &Word| word.miso.is_some_and(|miso| matches!(miso, 0 | 0xFF | 0xFFFF));
    if let Some(framed) = without_start_bytes(source, &words).or_else(|| without_flags(source, &words, table)) {
        return Ok(framed);
    } else if words.iter().any(|word| word.value > 0xFF) && words.iter().all(|word| word.value <= 0x1FF) {
        words.iter_mut().for_each(|word| (word.is_data, word.value) = (Some(word.value > 0xFF), word.value & 0xFF));
    } else if words.iter().all(is_level) && words.iter().any(|word| word.miso != first.miso) {
        words.iter_mut().for_each(|word| word.is_data = word.miso.take().map(|level| level != 0));
    } else if let Some(unpacked) = unpacked(&words) {
        let guess = "each transfer looks like 9-bit words padded to whole bytes, and is read so";
        let help = "to be sure, set the analyser to 9 bits; or, if there is a D/C pin, add a column named DC";
        table.report(rule::warning(rule::GUESSED, first.span, guess).with_help(help));
        return Ok(unpacked);
    } else if source.chip.data_command().is_some() {
        let message = format!(
            "the capture has no D/C pin, so a transfer is taken as data if it has {FEWEST_PIXEL_BYTES} bytes or more"
        );
        table.report(rule::warning(rule::GUESSED, first.span, message).with_help("add a column named DC"));
        for transfer in words.chunk_by_mut(|_, next| !next.starts_transfer) {
            let is_data = has_transfers && transfer.len() >= FEWEST_PIXEL_BYTES;
            transfer.iter_mut().for_each(|word| word.is_data = Some(is_data));
        }
    } else if words.iter().skip(1).any(|word| !word.starts_transfer) && (has_transfers || first.starts_transfer) {
        let message = "the capture has no D/C pin, so the first word after each chip select is taken as the command";
        table.report(Diagnostic::new(Severity::Note, first.span, message).with_code(rule::NOT_UNDERSTOOD));
        words.iter_mut().for_each(|word| word.is_data = Some(!word.starts_transfer));
    } else if words.len() <= 3 {
        table.warn(rule::NOT_UNDERSTOOD, first.span, "nothing marks any word as data, so each is taken as a command");
        words.iter_mut().for_each(|word| word.is_data = Some(false));
    } else {
        let error = Diagnostic::error(first.span, "nothing in this capture tells commands from data");
        return Err(source
            .refuse(error.with_help(
                "decode 9-bit words, or give the D/C pin to the analyser as MISO, or add a column named DC",
            )));
    }
    Ok(words)
}

/// The 9-bit words of bytes, if each transfer is a command, its data and then zeros up to a whole byte.
fn unpacked(bytes: &[Word]) -> Option<Vec<Word>> {
    let mut words = Vec::new();
    for transfer in bytes.chunk_by(|_, next| !next.starts_transfer) {
        let (count, bit) = (transfer.len() * 8 / 9, |at: usize| transfer[at / 8].value >> (7 - at % 8) & 1);
        let is_padded =
            (count * 9).div_ceil(8) == transfer.len() && (count * 9..transfer.len() * 8).all(|at| bit(at) == 0);
        let has_flags = (0..count).all(|word| bit(word * 9) == u32::from(word > 0));
        (is_padded && has_flags && transfer.iter().all(|byte| byte.value <= 0xFF)).then_some(())?;
        words.extend((0..count).map(|word| Word {
            value: (1..9).fold(0, |value, at| value << 1 | bit(word * 9 + at)),
            is_data: Some(word > 0),
            miso: None,
            ..transfer[word * 9 / 8]
        }));
    }
    // A few bytes fit by chance.
    (words.len() > 2).then_some(words)
}

/// On a chip whose transfers begin with `01110 ID RS RW`, the words after those bytes, with RS as their level.
fn without_start_bytes(source: &Source, words: &[Word]) -> Option<Vec<Word>> {
    let framing = framing::of(source.chip, source.chip.interface(Bus::SpiStartByte)?);
    // Whether a byte opens data, and a read, at either level of the ID pin.
    let opens = |word: &Word| {
        let mut kinds = [false, true].into_iter().flat_map(|is_data| [(is_data, false), (is_data, true)]);
        kinds.find(|(data, read)| {
            [false, true].iter().any(|id| word.value == u32::from(framing.start(*id, *data, *read)))
        })
    };
    let width = if words.iter().all(|word| word.value > 0xFFFF) { 3 } else { 1 };
    let split = |word: &Word| {
        let (word, bytes) = (*word, word.value.to_be_bytes().into_iter().skip(4 - width).enumerate());
        bytes.map(move |(at, byte)| Word {
            value: byte.into(),
            starts_transfer: at == 0 && (word.starts_transfer || width > 1),
            ..word
        })
    };
    let bytes: Vec<Word> = words.iter().flat_map(split).collect();
    let is_start = |word: &Word| opens(word).is_some();
    let has_transfers = bytes.iter().skip(1).any(|word| word.starts_transfer)
        && bytes.iter().filter(|word| word.starts_transfer).all(is_start);
    let transfers: Vec<&[Word]> = if has_transfers {
        bytes.chunk_by(|_, next| !next.starts_transfer).collect()
    } else {
        bytes.chunks(3).collect()
    };
    let mut framed = Vec::new();
    for transfer in transfers {
        let (start, rest) = transfer.split_first()?;
        match opens(start)? {
            (false, false) => framed.push(Word {
                value: rest.iter().fold(0, |index, byte| index << 8 | byte.value),
                is_data: Some(false),
                ..*start
            }),
            (true, false) => framed.extend(rest.iter().map(|byte| Word { is_data: Some(true), miso: None, ..*byte })),
            (true, true) => framed.push(Word { is_data: None, ..*start }),
            _ => {}
        }
    }
    Some(framed)
}

/// On a chip whose only SPI is plain registers, each transfer as the datasheet's address and its data.
fn without_flags(source: &Source, words: &[Word], table: &mut Table) -> Option<Vec<Word>> {
    let chip = source.chip;
    let has_other_spi = [Bus::Spi3, Bus::Spi4].iter().any(|bus| chip.interface(*bus).is_some());
    let flags = Flags::of(chip, chip.interface(Bus::Spi).filter(|_| !has_other_spi)?);
    words.iter().find(|word| word.starts_transfer)?;
    let are_bytes = words.iter().all(|word| word.value <= 0xFF);
    let (address_len, row_len) = if are_bytes { (chip.address_bits as usize / 8, chip.word_bytes()) } else { (1, 1) };
    let mut framed = Vec::new();
    for transfer in words.chunk_by(|_, next| !next.starts_transfer) {
        let parts = transfer.split_at_checked(address_len).and_then(|(address, data)| {
            let wire = address.iter().fold(0, |wire, word| wire << 8 | word.value);
            Some((flags.transfer(wire.try_into().ok()?), data)).filter(|(it, _)| it.may_write || it.may_read)
        });
        let Some((found, data)) = parts else {
            table.error(rule::NOT_UNDERSTOOD, transfer[0].span, "this is not the address of a read or of a write");
            continue;
        };
        let command = Word { value: found.address.into(), is_data: Some(false), ..transfer[0] };
        if !found.may_write {
            framed.extend([command, Word { is_data: None, ..command }]);
            continue;
        }
        let is_stream = chip.commands.iter().any(|it| !found.moves_on && it.stream && it.address == found.address);
        let access_len = if found.moves_on || is_stream { data.len().max(1) } else { row_len };
        framed.extend(data.is_empty().then_some(command));
        for access in data.chunks(access_len) {
            // What comes back tells a read from a write only where the address does not.
            let datum = |word: &Word| Word { is_data: Some(true), miso: word.miso.filter(|_| found.may_read), ..*word };
            framed.extend([command].into_iter().chain(access.iter().map(datum)));
        }
    }
    Some(framed)
}

impl Word {
    pub fn new(value: u32, seconds: Option<f64>, span: Span) -> Self {
        Self { value, miso: None, is_data: None, starts_transfer: false, seconds, span }
    }
}

pub(crate) fn table(source: &Source, dialect: Dialect) -> Table {
    Table { name: "capture".into(), ..source.table(dialect) }
}
