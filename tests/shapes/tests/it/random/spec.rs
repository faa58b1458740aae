//! A seeded generator of framed specs. All have the same commands, so that one job can run on any of them.

use fastrand::Rng;

/// The seeds from 0 up whose specs are compiled too. An even one is on SPI, and an odd one on I2C.
pub const COMPILED: u64 = 8;

pub fn spec(seed: u64) -> String {
    let mut rng = Rng::with_seed(seed);
    let (word, address_bits) = (rng.choice([8, 8, 16, 24, 32]).unwrap(), rng.choice([8, 16, 24, 32]).unwrap());
    let mut draft = Draft { is_spi: seed.is_multiple_of(2), address_bits, rng: rng.fork() };
    let (bus, has_status) = (if draft.is_spi { "spi" } else { "i2c" }, word == 8);
    let crc_bits = rng.choice([8, 16, 32]).unwrap();
    let mut number = || rng.u32(..) >> (32 - crc_bits);
    let crc = format!("bits: {crc_bits}, polynomial: {}, initial: {}, final_xor: {}", number() | 1, number(), number());
    let covers_address = if draft.is_spi { String::new() } else { format!(", i2c_address: {}", rng.bool()) };
    let crc = format!("{{{crc}, reflected: {}, low_byte_first: {}{covers_address}}}", rng.bool(), rng.bool());

    let rows =
        |names: &str| Vec::from_iter(names.split(' ').map(|name| format!("'{name}[{}:0]'", word - 1))).join(", ");
    let (one, two, three) = (rows("A"), rows("A B"), rows("A B C"));
    // Each command has a sixteenth of the addresses to itself, so that wide ones lie far apart.
    let mut at = |part: u32| (part << (address_bits - 4)) + rng.u32(..4);
    let [plain, bare, stream, ask, late, block, first, second] = [1, 2, 3, 4, 5, 8, 13, 12].map(&mut at);
    let (write, read, own) =
        (draft.write(has_status), draft.read("5Ah", has_status, false), draft.read("6Bh", has_status, true));
    let is_marked = [&write, &read, &own].iter().any(|frame| frame.contains("status"));
    let status = if is_marked { "STATE: {status: true, access: r, layout: 'S[7:0]', reset: A5h}" } else { "" };
    let split = if rng.bool() {
        format!("'7Ch parameters {} data'", draft.address())
    } else {
        format!("'7Ch {} {}'", draft.address(), draft.data("data", ""))
    };
    format!(
        "format: 1
chip: random{seed}
word: {word}
address_bits: {address_bits}
auto_increment: {}
byte_order: {}
inputs: {{BUSY: A pin.}}
interfaces:
  {bus}:
    {}
    frames: {{write: {write}, read: {read}, crc: {crc}}}
commands:
  PLAIN: {{address: {plain}, access: rw, layout: [{three}], reset: 0, read_dummy: {{{bus}: {}}}}}
  BARE: {{address: {bare}, frames: {{{bus}: {{write: '8Dh {}'}}}}}}
  STREAM: {{address: {stream}, layout: [{two}], stream: true, frames: {{{bus}: {{write: {split}}}}}}}
  ASK: {{address: {ask}, access: r, layout: [{three}], reset: 7, request_rows: 1, stream: true}}
  LATE: {{address: {late}, access: rw, layout: [{two}], reset: 0, reply_after: 3 ms, frames: {{{bus}: {{read: {own}}}}}}}
  SCATTERED: {{addresses: [{first}, {second}], access: rw, layout: [{one}], reset: 0}}
  {status}
blocks:
  BLOCK:
    address: {block}
    count: 3
    stride: {}
    commands:
      REPEATED: {{address: 2, access: rw, layout: [{two}], reset: 0}}
",
        rng.bool(),
        if rng.bool() { "little" } else { "big" },
        if draft.is_spi { "" } else { "addresses: [5]" },
        rng.choice([0, 0, 8, 16]).unwrap(),
        draft.address(),
        1u32 << (address_bits - 4),
    )
}

struct Draft {
    rng: Rng,
    is_spi: bool,
    address_bits: u32,
}

impl Draft {
    fn maybe(&mut self, text: &str) -> String {
        if self.rng.u8(..3) == 0 { text.into() } else { String::new() }
    }

    /// The address in three shuffled pieces, perhaps with a byte of other bits spread between them.
    fn address(&mut self) -> String {
        let low = self.rng.u32(1..self.address_bits - 1);
        let middle = self.rng.u32(low + 1..self.address_bits);
        let pieces = [(low, 0), (middle, low), (self.address_bits, middle)];
        let mut tokens = Vec::from(pieces.map(|(end, start)| format!("address[{}:{start}]", end - 1)));
        tokens.extend(self.maybe("device[2:0] burst 10 01").split_whitespace().map(String::from));
        self.rng.shuffle(&mut tokens);
        tokens.join(" ")
    }

    fn data(&mut self, rows: &str, before_each: &str) -> String {
        let sent = if before_each.is_empty() && self.rng.bool() {
            rows.into()
        } else {
            format!("({before_each} {rows} {})", self.maybe("crc"))
        };
        format!("{sent} {} {}", self.maybe("C3h"), self.rng.choice(["", "", "crc", "data_crc"]).unwrap())
    }

    fn pauses(&mut self) -> String {
        self.maybe("{wait: 20 us}, ") + &self.maybe("{until: BUSY, level: low, timeout: 1 ms}, ")
    }

    fn write(&mut self, has_status: bool) -> String {
        let (status, address) = (self.maybe(if has_status && self.is_spi { "status" } else { "" }), self.address());
        let (before, after) = (self.pauses(), self.pauses());
        match self.rng.u8(..3) {
            0 => format!("[{before}'{status} 3Ch {}', {after}]", self.data("data", &address)),
            1 => format!("[{before}'{status} 3Ch {address}', {after}'3Dh {}']", self.data("data", "")),
            _ => format!("[{before}'{status} 3Ch {address} {}']", self.data("data", "")),
        }
    }

    fn read(&mut self, opcode: &str, has_status: bool, is_apart: bool) -> String {
        let request = format!("{}'{opcode} {} {}", self.pauses(), self.address(), self.data("parameters", ""));
        let skipped = self.maybe("dummy") + &self.maybe(if has_status { " status dummy" } else { " dummy" });
        let (reply, crc) =
            (self.rng.choice(["reply", "(reply crc)"]).unwrap(), self.rng.choice(["", "crc", "data_crc"]).unwrap());
        if is_apart || self.rng.bool() {
            return format!("[{request}', {}'{} {skipped} {reply} {crc}']", self.pauses(), self.maybe("E1h"));
        }
        format!("[{request} {skipped} {reply} {crc}']")
    }
}
