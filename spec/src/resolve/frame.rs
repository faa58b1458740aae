//! One frame: its steps, and the tokens of each transfer.

use std::time::Duration;

use super::Resolver;
use super::layout::split_bits;
use crate::model::{BitSource, Bits, Bus, Covers, Direction, Frame, Header, StatusAt, Transfer, Until};
use crate::yaml::Node;
use crate::{did_you_mean, parse_number};

const WORDS: [&str; 12] = [
    "address",
    "device",
    "burst",
    "dummy",
    "status",
    "parameters",
    "data",
    "reply",
    "crc",
    "data_crc",
    "as_command",
    "as_data",
];
const ORDER: &str =
    "a transfer holds, in this order: bytes, `parameters`, bytes, `data`, bytes, a CRC, `dummy` bytes, `reply`, a CRC";

/// A message and its help.
type Fault = (String, String);

#[derive(Clone, Copy, PartialEq)]
enum Token {
    Bits(Bits),
    Status,
    Parameters,
    Data,
    Reply,
    Crc(Covers),
    Open,
    Close,
    Signal { is_data: bool },
}

impl Resolver<'_> {
    pub(super) fn frame(&mut self, node: &Node, bus: Bus, direction: Direction) -> Option<Frame> {
        let (mut transfers, mut next, mut is_sound) = (Vec::new(), Transfer::default(), true);
        for step in node.items() {
            is_sound &= match step.text() {
                Some(text) => match transfer(text, bus, direction, self.chip.datasheet_address_bits()) {
                    Ok(read) => {
                        let Transfer { wait, until, .. } = std::mem::take(&mut next);
                        transfers.push(Transfer { wait, until, ..read });
                        true
                    }
                    Err((message, help)) => self.error::<()>(step.span, message, help).is_some(),
                },
                None => self.pause(step, &mut next).is_some(),
            };
        }
        transfers.extend((next != Transfer::default()).then_some(next));
        let replies = transfers.iter().filter(|transfer| transfer.replies).count();
        let (message, help) = if !is_sound {
            return None;
        } else if transfers.len() > Frame::MAX_TRANSFERS {
            let message = format!("this frame passes the limit of {} transfers", Frame::MAX_TRANSFERS);
            (message, "use a sequence for the rest; waits at the end count as a transfer")
        } else if transfers.iter().all(Transfer::is_empty) {
            ("this frame has no transfer".into(), "add one, as in `address data`")
        } else if direction == Direction::Read && replies != 1 {
            ("the frame of a read has one `reply`".into(), "write it where the chip answers, as in `address reply`")
        } else {
            return Some(Frame { transfers });
        };
        self.error(node.span, message, help)
    }

    /// Adds a wait, or a wait for a pin, to the transfer that follows it.
    fn pause(&mut self, step: &Node, next: &mut Transfer) -> Option<()> {
        let (kind, others): (_, &[&str]) =
            if step.get("until").is_some() { ("until", &["wait"]) } else { ("wait", &["level", "timeout", "every"]) };
        if let Some(stray) = others.iter().find(|key| step.get(key).is_some()) {
            let message = format!("`{stray}` does not belong in a `{kind}` step");
            return self.error(step.get(stray)?.span, message, "start a new step with `- `");
        }
        if next.until.is_some() || kind == "wait" && !next.wait.is_zero() {
            return self.error(step.span, "a transfer follows at most one `wait`, and then one `until`", "merge them");
        }
        let Some(pin) = step.get("until") else {
            next.wait = self.duration(step.get("wait"))?;
            return Some(());
        };
        let names = || self.chip.input_pins.iter().map(|input| input.about.name.as_str());
        let input = names().position(|name| name == pin.name());
        let input = input.or_else(|| self.missing(pin.span, "pin in `inputs`", pin.text()?, names()));
        let (Some(level), Some(timeout)) = (step.get("level"), step.get("timeout")) else {
            let help = "write it as in `{until: BUSY, level: low, timeout: 100 ms}`";
            return self.error(pin.span, "a wait for a pin needs its `level` and a `timeout`", help);
        };
        let every = self.duration(step.get("every")).unwrap_or(Duration::from_micros(10));
        if every.is_zero() {
            return self.error(step.get("every")?.span, "`every` cannot be 0", "the timeout is counted in these waits");
        }
        let timeout = self.duration(Some(timeout))?;
        next.until = Some(Until { input: input?, high: level.name() == "high", timeout, every });
        Some(())
    }
}

fn fault<T>(message: impl Into<String>, help: impl Into<String>) -> Result<T, Fault> {
    Err((message.into(), help.into()))
}

fn token(text: &str, address_bits: u32) -> Result<Token, Fault> {
    let bits = |source, width| Ok(Token::Bits(Bits { source, width }));
    match text {
        "(" => Ok(Token::Open),
        ")" => Ok(Token::Close),
        "address" => bits(BitSource::Address(0), address_bits),
        "burst" => bits(BitSource::Burst, 1),
        "dummy" => bits(BitSource::Dummy, 8),
        "status" => Ok(Token::Status),
        "parameters" => Ok(Token::Parameters),
        "data" => Ok(Token::Data),
        "reply" => Ok(Token::Reply),
        "crc" => Ok(Token::Crc(Covers::Transfer)),
        "data_crc" => Ok(Token::Crc(Covers::Data)),
        "as_command" | "as_data" => Ok(Token::Signal { is_data: text == "as_data" }),
        _ if text.len() <= 64 && text.bytes().all(|digit| matches!(digit, b'0' | b'1')) => {
            bits(BitSource::Fixed(u64::from_str_radix(text, 2).unwrap_or(0)), text.len() as u32)
        }
        _ => {
            let digits = text.strip_suffix(['h', 'H']).or(text.strip_prefix("0x"));
            if let (Some(digits), Some(Ok(value))) = (digits, parse_number(text).map(u64::try_from)) {
                return match digits.len() {
                    len @ ..=16 if len % 2 == 0 && digits.bytes().all(|digit| digit.is_ascii_hexdigit()) => {
                        bits(BitSource::Fixed(value), len as u32 * 4)
                    }
                    _ => fault(format!("`{text}` is not whole bytes"), "give two digits for each byte, as in `0Eh`"),
                };
            }
            let (name, high, low) = split_bits(text).unwrap_or((text, 0, 0));
            let (source, width) = match name {
                "address" => (BitSource::Address(low), address_bits),
                "device" if name != text => (BitSource::Device(low), 8),
                "device" => return fault("`device` needs its bits", "write it as in `device[2:0]`"),
                _ => {
                    let words = || {
                        format!("write bits (`0100`), bytes (`0Eh`) or {}", crate::grammar::quoted(WORDS.into_iter()))
                    };
                    let help = did_you_mean(name, WORDS).map_or_else(words, |it| format!("did you mean `{it}`?"));
                    return fault(format!("`{text}` has no meaning in a frame"), help);
                }
            };
            if low > high || high >= width {
                return fault(format!("`{name}` has no such bits"), format!("its bits are {}:0", width - 1));
            }
            bits(source, high - low + 1)
        }
    }
}

/// The tokens of a transfer that are still to be read.
struct Tokens<'a>(&'a [Token]);

impl Tokens<'_> {
    fn take(&mut self, token: Token) -> bool {
        self.take_all(&[token])
    }

    fn take_all(&mut self, tokens: &[Token]) -> bool {
        self.0.strip_prefix(tokens).map(|rest| self.0 = rest).is_some()
    }

    fn crc(&mut self) -> Option<Covers> {
        [Covers::Transfer, Covers::Data].into_iter().find(|covers| self.take(Token::Crc(*covers)))
    }

    /// Whether nothing but dummy bytes lies between here and the reply.
    fn is_at_reply(&self) -> bool {
        let is_idle =
            |token: &&Token| matches!(token, Token::Status | Token::Bits(Bits { source: BitSource::Dummy, .. }));
        let rest = &self.0[self.0.iter().take_while(is_idle).count()..];
        matches!(rest, [Token::Reply, ..] | [Token::Open, Token::Reply, ..])
    }

    /// The bytes from here on, and the one of them that `status` marks.
    fn header(&mut self, stops_at_reply: bool) -> Result<(Header, Option<u8>), Fault> {
        let (mut header, mut status, mut width) = (Header::default(), None, 0u32);
        while !(stops_at_reply && self.is_at_reply()) {
            match self.0.first() {
                Some(Token::Bits(bits)) if bits.source != BitSource::Dummy || width.is_multiple_of(8) => {
                    header.bits.push(*bits);
                    width += bits.width;
                }
                Some(Token::Status) if status.is_none() && width.is_multiple_of(8) => status = Some(width / 8),
                _ => break,
            }
            if width as usize > Header::MAX_BYTES * 8 {
                return fault(format!("this passes the limit of {} bytes in a row", Header::MAX_BYTES), "shorten it");
            }
            self.0 = &self.0[1..];
        }
        if !width.is_multiple_of(8) {
            let help = "count the bits; `0100` is four, and `0Eh` is eight";
            return fault(format!("{width} bits in a row are not whole bytes"), help);
        }
        if status == Some(width / 8) {
            return fault(
                "no byte follows `status`",
                "it marks the next byte; write `status dummy` for one of its own",
            );
        }
        Ok((header, status.map(|byte| byte as u8)))
    }

    /// The same where no status byte can be kept.
    fn plain_header(&mut self) -> Result<Header, Fault> {
        match self.header(true)? {
            (header, None) => Ok(header),
            _ => fault(
                "a status byte cannot be kept from here",
                "put `status` in the first bytes, or just before the reply",
            ),
        }
    }
}

pub(super) fn transfer(text: &str, bus: Bus, direction: Direction, address_bits: u32) -> Result<Transfer, Fault> {
    const MOST_TOKENS: usize = 200;
    let spaced = text.replace('(', " ( ").replace(')', " ) ");
    let words = spaced.split_whitespace().take(MOST_TOKENS);
    let all = words.map(|word| token(word, address_bits)).collect::<Result<Vec<_>, _>>()?;
    let (stray, help) = match direction {
        Direction::Write => (Token::Reply, "a write has no `reply`; for a reply after parameters, use `request_rows`"),
        Direction::Read => (Token::Data, "a read has no `data`; the rows that it sends are its `parameters`"),
    };
    if let Some((message, help)) = help.split_once("; ").filter(|_| all.contains(&stray)) {
        return fault(message, help);
    }
    let (tokens, mut made) = (&mut Tokens(&all), Transfer::default());
    match (
        [true, false].into_iter().find(|is_data| tokens.take(Token::Signal { is_data: *is_data })),
        bus.has_data_signal(),
    ) {
        (Some(is_data), true) => made.is_data = is_data,
        (None, false) => {}
        (None, true) => {
            return fault(
                "this does not say whether it is a command or data",
                "start it with `as_command` or `as_data`",
            );
        }
        (Some(_), false) => {
            return fault(format!("`{}` has no data/command signal", bus.name()), "remove the first word");
        }
    }

    let (lead, status) = tokens.header(true)?;
    if status.is_some() && bus != Bus::Spi {
        return fault("only `spi` can read while it sends", "put `status dummy` just before the reply");
    }
    (made.lead, made.status) = (lead, status.map(StatusAt::Lead));
    let rows = if direction == Direction::Write { Token::Data } else { Token::Parameters };
    if !tokens.is_at_reply() && tokens.take(Token::Open) {
        made.before_each = tokens.plain_header()?;
        (made.sends, made.crc_after_each) = (tokens.take(rows), tokens.take(Token::Crc(Covers::Transfer)));
        if !made.sends || !tokens.take(Token::Close) {
            let help = "it holds bytes, then `data` or `parameters`, then optionally `crc`; or it is `(reply crc)`";
            return fault("this is not something that can repeat for each word", help);
        }
    } else if direction == Direction::Write && tokens.take(Token::Parameters) {
        (made.middle, made.sends) = (tokens.plain_header()?, true);
        if !tokens.take(Token::Data) {
            return fault("`data` does not follow `parameters`", "in a write, `data` alone stands for both");
        }
    } else {
        made.sends = tokens.take(rows);
    }
    (made.trail, made.sent_crc) = (tokens.plain_header()?, tokens.crc());

    if tokens.is_at_reply() {
        let (skipped, status) = tokens.header(false)?;
        if status.is_some() && made.status.is_some() {
            return fault("a transfer has one status byte", "remove one `status`");
        }
        (made.skip, made.status) = (skipped.len() as u8, made.status.or(status.map(StatusAt::Skipped)));
        made.reply_crc_after_each =
            tokens.take_all(&[Token::Open, Token::Reply, Token::Crc(Covers::Transfer), Token::Close]);
        made.replies = made.reply_crc_after_each || tokens.take(Token::Reply);
        made.reply_crc = tokens.crc();
    }
    if !tokens.0.is_empty() || all.len() == MOST_TOKENS {
        let word = spaced.split_whitespace().nth(all.len() - tokens.0.len()).unwrap_or_default();
        return fault(format!("`{word}` cannot come here"), ORDER);
    }
    if made.is_empty() {
        return fault("this transfer has no bytes", ORDER);
    }
    if made.replies && bus.has_data_signal() {
        return fault(format!("a frame on `{}` cannot read", bus.name()), "leave reads to the bus: give only `write`");
    }
    Ok(made)
}
