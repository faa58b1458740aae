//! Frames as straight-line C, behind the callbacks that the rest of a header uses.

use minijinja::{Value, context};
use regloom_lower::frames::{self, Table};
use regloom_spec::model::{BitSource, Bus, Chip, Command, Covers, Crc, Direction, Frame, Header, StatusAt, Transfer};

use super::comment::Comment;
use super::device::bus_kind;
use super::functions::continues;
use super::literal::hex;
use crate::facts::microseconds;
use crate::names::c::Path;

/// A write of up to this many bytes reaches the callback in one piece.
const JOINED_BYTES: usize = 64;

/// The buses that the header can frame: those with frames, and plain ones whose dummy clocks are whole bytes.
fn tables(chip: &Chip) -> Vec<Table> {
    let buses = chip.interfaces.iter().filter(|it| it.frames.is_some() || it.bus.is_plain());
    let is_bytes = |table: &Table| {
        let mut clocks = chip.commands.iter().map(|it| table.dummy_clocks(it)).chain([table.read_dummy]);
        table.bus != Bus::Spi || clocks.all(|clocks| clocks % 8 == 0)
    };
    buses.filter_map(|it| Table::of(chip, it.bus)).filter(is_bytes).collect()
}

/// Whether every bus has frames, so that only the header can do the framing.
pub(super) fn is_only_way(chip: &Chip) -> bool {
    chip.framed_bus().is_some() && chip.interfaces.iter().all(|it| it.frames.is_some() || it.bus == Bus::Rgb)
}

/// Whether a command has a function that sends its rows and its data together.
pub(super) fn takes_both(chip: &Chip, command: &Command) -> bool {
    command.stream && !command.rows.is_empty() && command.access.writable() && is_only_way(chip)
}

/// The function that takes a bus whose callbacks get addresses.
pub(super) fn init_name(chip: &Chip) -> String {
    Path::of(chip.name()).function(if is_only_way(chip) { "priv_init" } else { "init" })
}

/// The names that [`view`] defines.
pub(super) fn names(chip: &Chip) -> Vec<String> {
    let (root, tables) = (Path::of(chip.name()), tables(chip));
    let of_buses = tables.iter().flat_map(|table| {
        (0..table.distinct().len()).map(|at| frame_name(&root, table.bus, at)).chain([crc_name(&root, table.bus)])
    });
    let own =
        ["init_wire", "priv_init", "priv_write", "priv_read", "priv_more"].into_iter().filter(|_| !tables.is_empty());
    own.map(|name| root.function(name)).chain(of_buses).collect()
}

fn frame_name(root: &Path, bus: Bus, at: usize) -> String {
    root.function(&format!("priv_{}_frame{at}", bus.name()))
}

fn crc_name(root: &Path, bus: Bus) -> String {
    root.function(&format!("priv_{}_crc", bus.name()))
}

/// `None` for a chip with no such bus.
pub(super) fn view(chip: &Chip) -> Option<Value> {
    let (root, tables) = (Path::of(chip.name()), Some(tables(chip)).filter(|tables| !tables.is_empty())?);
    let longest = chip.commands.iter().filter(|it| it.access.writable()).map(Command::byte_len).max().unwrap_or(0);
    let mut functions = Vec::new();
    for table in &tables {
        let room = (table.scratch_len(chip) + longest.min(JOINED_BYTES)).max(1);
        functions.extend(table.distinct().into_iter().enumerate().map(|(at, (direction, frame))| {
            let mut body = Body { chip, bus: table.bus, crc: crc_name(&root, table.bus) + "()", statements: Vec::new() };
            frame.transfers.iter().for_each(|transfer| body.transfer(transfer));
            let comment = Comment::new(&format!("{}: {}", table.bus.name(), frames::text(chip, frame, direction)));
            context! { comment => comment.finish(), name => frame_name(&root, table.bus, at), room, statements => body.statements }
        }));
    }
    let crcs = tables
        .iter()
        .filter_map(|table| Some(context! { name => crc_name(&root, table.bus), value => crc(table.frames.crc?) }));
    let [writes, reads] =
        Direction::ALL.map(|it| Vec::from_iter(tables.iter().flat_map(|table| cases(chip, &root, table, it))));
    let known = tables.iter().map(|table| {
        let carried = table.distinct().iter().fold(0, |mask, (_, frame)| mask | frame.device_mask());
        let fits = (table.bus != Bus::I2c && carried != 0)
            .then(|| format!(" && (wire->device & {}) == 0", hex(!carried as u8, 8)));
        let addresses = Vec::from_iter(table.devices(chip).iter().map(|it| format!("wire->device == {}", hex(*it, 8))));
        let is_listed = (!addresses.is_empty()).then(|| format!(" && ({})", addresses.join(" || ")));
        format!("(wire->kind == {}{})", bus_kind(table.bus), fits.or(is_listed).unwrap_or_default())
    });
    let unframed = tables.iter().filter(|table| chip.frames(table.bus).is_none());
    let unframed = Vec::from_iter(unframed.map(|table| format!("wire->kind == {}", bus_kind(table.bus))));
    let wide = chip.wide_addresses.as_ref();
    let segments = wide.map(|wide| Vec::from_iter(wide.segments.iter().map(|first| hex(*first, wide.bits))).join(", "));
    Some(context! {
        more => chip.commands.iter().any(|it| continues(chip, it)).then(|| root.function("priv_more")),
        is_unframed => if unframed.is_empty() { "false".to_owned() } else { unframed.join(" || ") },
        crcs => Vec::from_iter(crcs),
        frames => functions,
        segments => segments.map(|list| format!("{{{list}}}")),
        shift => wide.map(|wide| wide.shift),
        low_bits => wide.map(|wide| hex((1u32 << wide.shift) - 1, 16)),
        word => chip.word_bytes(),
        write => root.function("priv_write"),
        read => root.function("priv_read"),
        init => init_name(chip),
        init_wire => root.function("init_wire"),
        is_known => Vec::from_iter(known).join(" || "),
        writes, reads,
    })
}

fn crc(crc: Crc) -> String {
    let [polynomial, initial, final_xor] = [crc.polynomial, crc.initial, crc.final_xor].map(|it| hex(it, crc.bits));
    let Crc { bits, reflected, low_byte_first, i2c_address, .. } = crc;
    format!("{{{polynomial}, {initial}, {final_xor}, {bits}, {reflected}, {low_byte_first}, {i2c_address}}}")
}

/// Each condition under which an access takes a frame, and the call that runs it.
fn cases(chip: &Chip, root: &Path, table: &Table, direction: Direction) -> Vec<Value> {
    let (distinct, is_read) = (table.distinct(), direction == Direction::Read);
    let case = |when: String, frame: &Frame, rows: usize| {
        let name = frame_name(root, table.bus, distinct.iter().position(|it| *it == (direction, frame)).unwrap_or(0));
        let split = if rows > 0 { format!("regloom_priv_split(&access, {rows}), ") } else { String::new() };
        context! { when => format!("wire->kind == {}{when}", bus_kind(table.bus)), call => format!("{split}{name}(wire, &access)") }
    };
    if is_read && !table.bus.is_plain() {
        return Vec::new();
    }
    // A status word with no frame of its own only comes beside other transfers.
    let is_unreadable = is_read && table.status.is_none() && chip.commands.iter().any(|command| command.status);
    let case =
        |when: String, frame, rows| case(when + if is_unreadable { " && !request->status" } else { "" }, frame, rows);
    let address = if is_read { "request->address" } else { "address" };
    let status = table.status.iter().filter(|_| is_read).map(|frame| case(" && request->status".into(), frame, 0));
    let own = table.own(direction).iter().map(|own| {
        let when = match own.last - own.first {
            0 => format!(" && {address} == {}", hex(own.first, 8)),
            further => format!(" && (uint16_t)({address} - {}) <= {further}u", hex(own.first, 8)),
        };
        case(when, &own.frame, own.rows)
    });
    let usual = table.frames.usual(direction).map(|frame| match chip.left_out_address_bits(table.bus, direction) {
        (0, _) => case(String::new(), frame, 0),
        (mask, value) => case(format!(" && (access.address & {}) == {}", hex(mask, 8), hex(value, 8)), frame, 0),
    });
    status.chain(own).chain(usual).collect()
}

/// The statements of one frame's function.
struct Body<'a> {
    chip: &'a Chip,
    bus: Bus,
    /// The expression that gives the bus's CRC.
    crc: String,
    statements: Vec<String>,
}

impl Body<'_> {
    fn add(&mut self, statement: impl Into<String>) {
        self.statements.push(statement.into());
    }

    fn transfer(&mut self, transfer: &Transfer) {
        if !transfer.wait.is_zero() {
            self.add(format!("wire->delay_us(wire->context, {}ul);", microseconds(transfer.wait)));
        }
        if let Some(until) = transfer.until {
            let (input, high, [timeout, every]) =
                (until.input, until.high, [until.timeout, until.every].map(microseconds));
            self.add(format!("REGLOOM_PRIV_PASS(regloom_priv_until(wire, {input}, {high}, {timeout}ul, {every}ul));"));
        }
        if transfer.is_empty() {
            return;
        }
        let checks = [
            (transfer.reply_crc_after_each, "REGLOOM_PRIV_CRC_EACH"),
            (transfer.reply_crc == Some(Covers::Data), "REGLOOM_PRIV_CRC_DATA"),
            (transfer.reply_crc == Some(Covers::Transfer), "REGLOOM_PRIV_CRC_TRANSFER"),
        ];
        let checks = Vec::from_iter(checks.into_iter().filter(|check| check.0).map(|check| check.1)).join(" | ");
        let is_bare = checks.is_empty() && self.bus != Bus::I2c;
        let listens = transfer.status.is_some_and(|status| is_bare || matches!(status, StatusAt::Lead(_)));
        self.add(format!("draft = regloom_priv_draft(bytes, sizeof bytes, {}, {listens});", transfer.is_data));
        self.sent(transfer);

        let (skip, crc) = (transfer.skip, self.crc.clone());
        let skipped = if skip == 0 { "access->dummy".into() } else { format!("{skip}u + access->dummy") };
        let direct = "regloom_priv_send(wire, &draft, access->reply, access->reply_size)";
        let call = if !transfer.replies {
            "regloom_priv_send(wire, &draft, NULL, 0)".into()
        } else if is_bare {
            self.add(format!("for (size_t left = {skipped}; left > 0; left--) regloom_priv_put(&draft, 0);"));
            direct.into()
        } else if checks.is_empty() {
            let late = format!("regloom_priv_receive(wire, &draft, access, {skipped}, NULL, 0)");
            if skip > 0 { late } else { format!("access->dummy == 0 ? {direct} : {late}") }
        } else {
            format!("regloom_priv_receive(wire, &draft, access, {skipped}, {crc}, {checks})")
        };
        self.add(format!("REGLOOM_PRIV_PASS({call});"));
        let status = match transfer.status {
            Some(StatusAt::Lead(byte)) => byte.to_string(),
            Some(StatusAt::Skipped(byte)) if is_bare => {
                format!("draft.transfer.size - access->dummy - {}u", skip - byte)
            }
            Some(StatusAt::Skipped(byte)) => format!("draft.transfer.size + {byte}u"),
            _ => return,
        };
        self.add(format!("wire->status = bytes[{status}];"));
        self.add("wire->has_status = true;");
    }

    /// What a transfer sends.
    fn sent(&mut self, transfer: &Transfer) {
        let crc = self.crc.clone();
        let since =
            |first: &str| format!("regloom_priv_crc_since({crc}, regloom_priv_crc_start({crc}), &draft, {first})");
        self.header("", &transfer.lead, "access->address");
        if transfer.crc_after_each || !transfer.before_each.is_empty() {
            self.add("for (size_t at = 0; at < access->rows_size + access->size; at += access->word) {");
            if transfer.crc_after_each {
                self.add("    const size_t first = draft.transfer.size;");
            }
            let address = if self.chip.auto_increment {
                "(access->address + (uint32_t)(at / access->word))"
            } else {
                "access->address"
            };
            self.header("    ", &transfer.before_each, address);
            self.add("    REGLOOM_PRIV_PASS(regloom_priv_put_word(&draft, access, at));");
            if transfer.crc_after_each {
                self.add(format!("    regloom_priv_put_crc(&draft, {crc}, {});", since("first")));
            }
            self.add("}");
        } else if transfer.sends {
            self.add("regloom_priv_put_all(&draft, access->rows, access->rows_size);");
            self.header("", &transfer.middle, "access->address");
            let put = if transfer.trail.is_empty() && transfer.sent_crc.is_none() { "put_last" } else { "put_all" };
            if !transfer.replies {
                self.add(format!("regloom_priv_{put}(&draft, access->data, access->size);"));
            }
        }
        if transfer.sent_crc == Some(Covers::Data) {
            self.add("{");
            self.add(format!("    const uint32_t sum = {};", since(&transfer.lead.len().to_string())));
            self.header("    ", &transfer.trail, "access->address");
            self.add(format!("    regloom_priv_put_crc(&draft, {crc}, sum);"));
            return self.add("}");
        }
        self.header("", &transfer.trail, "access->address");
        if transfer.sent_crc.is_some() {
            self.add(format!("regloom_priv_put_crc(&draft, {crc}, regloom_priv_crc_whole({crc}, wire, &draft));"));
        }
    }

    fn header(&mut self, indent: &str, header: &Header, address: &str) {
        for lowest in (0..header.len() as u32 * 8).step_by(8).rev() {
            let moved = header.placed().filter_map(|(bits, to)| {
                let (source, from) = match bits.source {
                    BitSource::Address(from) => (address, from),
                    BitSource::Device(from) => ("(uint32_t)wire->device", from),
                    BitSource::Burst => ("(uint32_t)regloom_priv_is_burst(access)", 0),
                    _ => return None,
                };
                let (first, end) = (to.max(lowest), (to + bits.width).min(lowest + 8));
                let shifted =
                    |operator: &str, by: u32| if by == 0 { String::new() } else { format!(" {operator} {by}") };
                let mask = hex((1u32 << end.checked_sub(first).filter(|width| *width > 0)?) - 1, 8);
                Some(format!(
                    "({source}{} & {mask}){}",
                    shifted(">>", from + first - to),
                    shifted("<<", first - lowest)
                ))
            });
            let (mut terms, fixed) = (Vec::from_iter(moved), (header.fixed() >> lowest) as u8);
            if fixed != 0 || terms.is_empty() {
                terms.insert(0, hex(fixed, 8));
            }
            self.add(format!("{indent}regloom_priv_put(&draft, {});", terms.join(" | ")));
        }
    }
}
