//! ESPHome's `init_sequence`: `- [0x53, 0x6B]` and `- delay 130ms`, alone or inside a whole configuration.

use regloom_spec::{Diagnostic, Report, Severity, Span, Yaml, YamlKind};

use super::{Definition, Dialect};
use crate::build::Number;
use crate::export::{Capacity, Item, Output};
use crate::source::Source;
use crate::{Table, lines, rule};

pub(super) const DEFINITION: Definition = Definition {
    name: "esphome",
    summary: "ESPHome's init_sequence: - [0x53, 0x6B]",
    suits: |source| has_key(source) || source.uncommented().lines().any(is_row),
    read,
    write: Some(write),
    ..Definition::IN_C
};

const KEY: &str = "init_sequence";
/// Substitutions within substitutions, and the length of what they make.
const MOST_ROUNDS: usize = 8;
const LONGEST_TEXT: usize = 200;
/// Further in than the keys of real files.
const CLOSER_INDENT: usize = 40;

fn has_key(source: &Source) -> bool {
    let is_key = |line: &str| {
        let line = line.to_ascii_lowercase();
        line.split_once(KEY).is_some_and(|(before, after)| {
            let before = before.trim_end_matches([' ', '\t', '-', '"', '\'']);
            (before.is_empty() || before.ends_with(['{', ',']))
                && after.trim_start_matches([' ', '"', '\'']).starts_with(':')
        })
    };
    source.uncommented().lines().filter(|line| line.contains(':')).any(is_key)
}

fn is_row(line: &str) -> bool {
    line.trim_start().starts_with("- [")
}

/// ESPHome's parser lets a closing bracket stand at its key's indent, or left of it. YAML wants it further in.
fn with_closers_indented(text: &str) -> String {
    let indent = " ".repeat(CLOSER_INDENT);
    let is_closer = |line: &str| line.trim_start().starts_with([']', '}']);
    text.split_inclusive('\n').flat_map(|line| [if is_closer(line) { &indent } else { "" }, line]).collect()
}

fn read(source: &Source) -> Result<Vec<Table>, Report> {
    // A title is what comes before the first key or item.
    let is_yaml = |line: &str| {
        line.trim_start().starts_with(['-', '#', '[', '{', '%']) || line.contains(':') || line.trim().is_empty()
    };
    let titles = source.text.lines().take_while(|line| !is_yaml(line)).count();
    let text = "\n".repeat(titles) + source.text.splitn(titles + 1, '\n').nth(titles).unwrap_or("");
    let root = match Yaml::parse(&text, source.file)
        .or_else(|fault| Yaml::parse(&with_closers_indented(&text), source.file).map_err(|_| fault))
    {
        Ok(root) => root,
        Err(fault)
            if has_key(source)
                || source.from.is_some()
                || source.uncommented().lines().filter(|line| is_row(line)).nth(1).is_some() =>
        {
            return Err(source.refuse(fault.with_code(rule::NOT_UNDERSTOOD)));
        }
        Err(_) => return Ok(Vec::new()),
    };
    let mut reader =
        Reader { source, substitutions: root.get("substitutions").or(root.get("defaults")), tables: Vec::new() };
    reader.search(&root);
    if reader.tables.is_empty() && !has_key(source) {
        // The rows alone, or under a title that ends in a colon.
        let rows = if let YamlKind::Map(entries) = &root.kind
            && let [(_, rows)] = &entries[..]
        {
            rows
        } else {
            &root
        };
        let mut table = source.table(Dialect::ESPHOME);
        reader.sequence(rows, false, &mut table);
        reader.tables.push(table);
    }
    for table in reader.tables.iter_mut().filter(|_| titles > 0) {
        table.note_title(source.span(1, 1, 1));
    }
    Ok(reader.tables)
}

struct Reader<'a> {
    source: &'a Source<'a>,
    substitutions: Option<&'a Yaml>,
    tables: Vec<Table>,
}

impl<'a> Reader<'a> {
    /// Reads each display in a node. ESPHome passes over keys that start with a dot, which only hold anchors.
    fn search(&mut self, node: &'a Yaml) {
        match &node.kind {
            YamlKind::List(items) => items.iter().for_each(|item| self.search(item)),
            YamlKind::Map(entries) => {
                let own = entries.iter().find(|(key, _)| key.text().is_some_and(|key| key.eq_ignore_ascii_case(KEY)));
                if let Some((span, rows)) =
                    own.map(|(key, rows)| (key.span, rows)).or(node.get(KEY).map(|rows| (node.span, rows)))
                {
                    return self.display(node, rows, span);
                }
                let is_used =
                    |key: &Yaml| key.text().is_some_and(|key| !key.starts_with('.') && key != "substitutions");
                entries.iter().filter(|(key, _)| is_used(key)).for_each(|(_, value)| self.search(value));
            }
            _ => {}
        }
    }

    fn display(&mut self, display: &'a Yaml, rows: &'a Yaml, span: Span) {
        let [id, model, platform] = ["id", "model", "platform"].map(|key| self.text(display.get(key)?).ok());
        let mut table = Table::new(id.as_deref().unwrap_or(KEY), span, Dialect::ESPHOME);
        table.aliases.extend([KEY.to_owned()].into_iter().chain(model.clone()));
        if let Some(model) = model.filter(|model| !model.eq_ignore_ascii_case("custom")) {
            let note = format!("ESPHome first sends its own sequence for `{model}`, which is not in this file");
            table.report(Diagnostic::new(Severity::Note, span, note).with_code(rule::NOT_UNDERSTOOD));
        }
        // Only the newer platforms take a bare number for a command. An older one has numbered sequences.
        let has_presets = platform.is_some_and(|platform| !platform.starts_with("mipi"));
        self.sequence(rows, has_presets, &mut table);
        self.tables.push(table);
    }

    /// What a node stands for, if it is nothing but the name of a substitution.
    fn resolved(&self, mut node: &'a Yaml) -> &'a Yaml {
        for _ in 0..MOST_ROUNDS {
            let name =
                node.text().and_then(|text| text.strip_prefix('$')).map(|name| name.trim_matches(['{', '}', ' ']));
            node = name.and_then(|name| self.substitutions?.get(name)).unwrap_or(node);
        }
        node
    }

    /// A scalar with its substitutions made, or why it has no text.
    fn text(&self, node: &'a Yaml) -> Result<String, String> {
        let mut text = match &self.resolved(node).kind {
            YamlKind::Text(text) => text.to_string(),
            YamlKind::Tagged(tag, _) => return Err(format!("what `{tag}` gives is not in this file")),
            _ => return Err("expected a number here".to_owned()),
        };
        for _ in 0..MOST_ROUNDS {
            let Some((before, rest)) = text.split_once('$').filter(|_| text.len() < LONGEST_TEXT) else { break };
            let plain = || rest.split_at(rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len()));
            let (name, after) = rest.strip_prefix('{').and_then(|rest| rest.split_once('}')).unwrap_or_else(plain);
            let value = self.substitutions.and_then(|all| all.get(name.trim())?.text());
            text = [before, value.ok_or(format!("the substitution `{name}` has no plain value in this file"))?, after]
                .concat();
        }
        Ok(text)
    }

    fn sequence(&self, rows: &'a Yaml, has_presets: bool, table: &mut Table) {
        let rows = self.resolved(rows);
        let rows = match &rows.kind {
            YamlKind::List(rows) => &rows[..],
            YamlKind::Empty => &[],
            _ => std::slice::from_ref(rows),
        };
        for row in rows {
            if let Err(cause) = self.row(row, has_presets, table) {
                table.error(rule::NOT_UNDERSTOOD, row.span, format!("{cause}, so this row is left out"));
            }
        }
    }

    fn row(&self, written: &'a Yaml, has_presets: bool, table: &mut Table) -> Result<(), String> {
        let (row, mut span) = (self.resolved(written), written.span);
        let text = match &row.kind {
            YamlKind::List(items) => {
                let numbers: Vec<Number> =
                    items.iter().map(|item| number(&self.text(item)?)).collect::<Result<_, _>>()?;
                span = items.last().map_or(span, |last| crate::source::join(span, last.span));
                table.push_write(self.source.chip, &numbers, false, span);
                return Ok(());
            }
            YamlKind::Map(entries) if let [(key, time)] = &entries[..] => {
                format!("{} {}", self.text(key)?, self.text(time)?)
            }
            _ => self.text(row)?,
        };
        match number(&text) {
            Ok(_) if has_presets => return Err("this number names a sequence that ESPHome has built in".to_owned()),
            Ok(command) => table.push_write(self.source.chip, &[command], false, span),
            Err(_) if lines::typed_wait(&text, span, table) => {}
            Err(_) => return Err("expected numbers in brackets, or `delay 120ms`".to_owned()),
        }
        Ok(())
    }
}

fn number(text: &str) -> Result<Number, String> {
    let digits = text.replace('_', "");
    // ESPHome's YAML reads `010` as 8, but `"010"` and `09` as decimal.
    if digits.starts_with('0') && digits.parse::<u64>().is_ok_and(|value| value > 7) {
        return Err(format!("`{text}` may be hex, octal or decimal"));
    }
    lines::integer(&digits).ok_or_else(|| format!("`{text}` is not a number"))
}

/// Its displays keep the count in seven bits.
fn write(out: &mut Output) {
    out.line(format!("# {}\n\ninit_sequence:", out.title()));
    for item in out.items(Capacity::bytes(127)) {
        match item {
            Item::Write(write) => {
                out.line(format!("  - [{}]{}", crate::export::c_bytes(&write.payload()), write.comment(" #", "")))
            }
            Item::Delay(0, _) | Item::ResetPin(_) => {}
            Item::Delay(us, span) => {
                out.milliseconds(us, 255, span).into_iter().for_each(|ms| out.line(format!("  - delay {ms}ms")))
            }
        }
    }
}
