//! The section of a sequence.

use minijinja::{Value, context};
use regloom_lower::notes::Notes;
use regloom_lower::{Landing, words};
use regloom_runtime::bytecode::Op;
use regloom_spec::model::{About, Action, Chip, Command, Element, Field, Patch, Pattern, Sequence};
use regloom_spec::text::plural;

use super::flow::{Flow, Moment};
use super::markdown::{Markdown, markdown};
use super::outline::{self, Outline};
use super::prose::{self, microseconds, table};
use super::{api, codes};

/// A write with more fields than this shows only its bytes.
const MOST_FIELDS: usize = 8;

/// `owner` is the chip or the panel.
pub(super) fn section(
    outline: &Outline<'_>,
    owner: &About,
    sequence: &Sequence,
    flow: &Flow<'_>,
    anchor: &str,
    picture: Markdown,
) -> Value {
    let params = sequence.params.iter().map(|param| {
        [Markdown::code(&param.about.name), markdown!("{}", param.bits), Markdown::text(&param.about.doc)]
    });
    let steps = flow.moments.iter().map(|moment| {
        let (action, bytes, detail) = describe(outline, sequence, moment);
        let action = if moment.step.is_some() { action } else { markdown!("*{}*", action) };
        let doc = moment.step.map(|step| Markdown::text(&step.doc));
        let bytes = bytes.map(|bytes| Markdown::code(&bytes)).unwrap_or_default();
        let start = Markdown::text(&microseconds(moment.start).replace(' ', "\u{A0}"));
        let number = moment.number.map(|number| markdown!("{}", number)).unwrap_or_default();
        [number, start, action, bytes, Markdown::join([Some(detail), doc], "<br>")]
    });
    let facts = [
        Some(markdown!("Waits **{}** in all", microseconds(flow.duration))),
        Some(markdown!("{} of bytecode", plural(flow.bytecode.bytes.len(), "byte"))),
        flow.bytecode.drives_pins.then(|| markdown!("drives pins")),
        flow.bytecode.reads.then(|| markdown!("reads")),
        flow.bytecode.burns_nvm.then(|| markdown!("**burns non-volatile memory**")),
    ];
    context! {
        name => &sequence.about.name,
        link => Markdown::link(&sequence.about.name, &format!("#{anchor}")),
        facts => Markdown::join(facts, " · "),
        doc => &sequence.about.doc,
        params => table(["Parameter", "Bits", "Meaning"], params),
        picture,
        steps => table(["Step", "At", "Does", "Bytes", "Notes"], steps),
        names => api::sequence_names(outline.chip, owner, sequence),
        source => sequence.about.source.as_deref(),
    }
}

/// What happens, its bytes on the bus, and more about it.
fn describe(outline: &Outline<'_>, sequence: &Sequence, moment: &Moment<'_>) -> (Markdown, Option<String>, Markdown) {
    let chip = outline.chip;
    let plain = |action| (action, None, Markdown::default());
    let Landing { element, page, selects, .. } = moment.landing;
    match (moment.op, moment.step.map(|step| &step.action)) {
        (Op::Write { address, data, .. }, action) => {
            let bytes = Some(words::write(chip, address, data));
            if let Some(page) = selects {
                return (markdown!("Select page {}", page), bytes, Markdown::default());
            }
            let Some(element) = element else {
                let page = page.map(|page| markdown!(" on page {}", page));
                let action = markdown!("Write {}{}", outline::address(chip, address), page);
                return (action, bytes, markdown!("Undocumented"));
            };
            let patches = if let Some(Action::Write { patches, .. }) = action { patches.as_slice() } else { &[] };
            let fields = written(chip, &chip[element.command], data, |field| parameter(sequence, patches, field));
            let verb = if moment.step.is_some() { "Write" } else { "Unlock with" };
            (markdown!("{} {}", verb, link(outline, &element)), bytes, fields)
        }
        (Op::Wait { us, since }, _) => {
            let why = moment.need.as_ref().map(|need| {
                let [after, before] = outline.events(need.after, need.before).map(Markdown::trusted);
                let time = microseconds(need.us.into());
                match since {
                    Some(_) => markdown!("Less the time since {}, before this sequence", after),
                    None => markdown!("The chip needs {} between {} and {}", time, after, before),
                }
            });
            let verb = if since.is_some() { "Wait up to" } else { "Wait" };
            (markdown!("{} {}", verb, microseconds(us.into())), None, why.unwrap_or_default())
        }
        (Op::SelectPage(page), _) => (markdown!("Select page {}", page), None, markdown!("Its register is read first")),
        (Op::Reset { pulse_us }, _) => plain(markdown!("Pulse the reset pin for {}", microseconds(pulse_us.into()))),
        (_, Some(Action::Pin { pin, high })) => {
            plain(markdown!("Drive {} {}", Markdown::code(&chip[*pin].about.name), if *high { "high" } else { "low" }))
        }
        (_, Some(Action::Poll { until, timeout, every })) => {
            let (every, timeout) = (prose::time(*every), prose::time(*timeout));
            let detail = markdown!("Every {} for up to {}, until {}", every, timeout, matched(chip, until));
            (markdown!("Poll {}", link(outline, &until.element)), None, detail)
        }
        (_, Some(Action::Check { pattern, reject })) => {
            let detail = markdown!("Fails {} {}", if *reject { "if" } else { "unless" }, matched(chip, pattern));
            (markdown!("Check {}", link(outline, &pattern.element)), None, detail)
        }
        _ => plain(Markdown::default()),
    }
}

fn link(outline: &Outline<'_>, element: &Element) -> Markdown {
    outline.link(&outline.chip[element.command].element_name(element.index), &outline.commands[element.command.0])
}

fn written(chip: &Chip, command: &Command, data: &[u8], parameter: impl Fn(&Field) -> Option<Markdown>) -> Markdown {
    if command.fields.len() > MOST_FIELDS || command.fields.iter().any(|field| field.array.is_some()) {
        return Markdown::default();
    }
    let fields = command.fields.iter().map(|field| {
        let code = parameter(field).or_else(|| Some(codes::explained(chip, &field.meaning, field.get(data, 0)?)))?;
        Some(markdown!("{}\u{A0}=\u{A0}{}", field.about.name, code))
    });
    Markdown::join(fields, ", ")
}

/// The sequence's parameter that goes into a field, if one does.
fn parameter(sequence: &Sequence, patches: &[Patch], field: &Field) -> Option<Markdown> {
    let fills = |patch: &&Patch| {
        field.slices.iter().any(|slice| slice.byte == patch.slice.byte && slice.mask() & patch.slice.mask() != 0)
    };
    let patch = patches.iter().filter(fills).min_by_key(|patch| patch.slice.lowest_bit)?;
    let (param, width) = (&sequence.params[patch.param], field.meaning.width);
    let (name, lowest) = (&param.about.name, patch.slice.lowest_bit);
    let bits = prose::bits(lowest, width.min(param.bits - lowest));
    Some(Markdown::code(&if param.bits > width { format!("{name}[{bits}]") } else { name.clone() }))
}

fn matched(chip: &Chip, pattern: &Pattern) -> Markdown {
    let fields = chip[pattern.element.command].fields.iter().flat_map(|field| {
        let compared = (0..field.element_count()).filter(|element| field.get(&pattern.mask, *element) != Some(0));
        compared.map(move |element| {
            let code = codes::explained(chip, &field.meaning, field.get(&pattern.value, element)?);
            Some(markdown!("{}\u{A0}=\u{A0}{}", field.element_name(element), code))
        })
    });
    Markdown::join(fields, " and ")
}
