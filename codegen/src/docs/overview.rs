//! A chip's first page: everything that belongs to no single command.

use minijinja::{Value, context};
use regloom_lower::notes::Notes;
use regloom_lower::words;
use regloom_spec::model::{Chip, FrameMemory, MonoMemory, Nvm, StateKind};
use regloom_spec::text::plural;

use super::markdown::{Markdown, markdown};
use super::outline::Outline;
use super::prose::{self, expression, reason, table};
use super::{api, buses};

pub(super) fn context(outline: &Outline<'_>, formulas: Value, frames: Value) -> Value {
    let chip = outline.chip;
    let pins = chip.pins.iter().skip(1).filter(|pin| !pin.of_panel);
    let pins = pins.map(|pin| [Markdown::code(&pin.about.name), Markdown::text(&pin.about.doc)]);
    let inputs = chip
        .input_pins
        .iter()
        .map(|it| [Markdown::code(&it.about.name), markdown!("The chip drives it. {}", it.about.doc)]);
    let pins = pins.chain(inputs);
    let with_errata = chip.commands.iter().filter(|command| !command.errata.is_empty());
    context! {
        name => chip.name(),
        doc => &chip.about.doc,
        facts => facts(chip),
        contents => contents(outline),
        has_pages => !chip.pages.is_empty(),
        page_select => page_select(outline),
        buses => buses::interfaces(outline),
        bus_timing => buses::timing(chip),
        frames,
        limits => buses::video_limits(chip),
        pins => table(["Pin", "Purpose"], pins),
        locks => locks(outline),
        reset => chip.reset.as_ref().map(|reset| {
            let (pulse, wait) = (prose::time(reset.pulse), prose::time(reset.wait));
            let reason = reason(&reset.doc, reset.source.as_ref());
            let hold = (reset.hold > reset.pulse).then(|| format!("The drivers hold it for {}. ", prose::time(reset.hold)));
            let hold = hold.unwrap_or_default();
            markdown!("To reset the chip, hold its reset pin low for **{}**, then wait **{}**. {}{}", pulse, wait, hold, reason)
        }),
        waits => waits(outline),
        states => states(chip),
        rules => chip.rules.iter().map(|rule| Markdown::trusted(outline.rule(rule))).collect::<Vec<_>>(),
        formulas,
        dark => dark(chip),
        frame_memory => chip.frame_memory.as_ref().map(|memory| frame_memory(outline, memory)).or_else(|| chip.mono_memory.as_ref().map(|memory| mono_memory(outline, memory))),
        nvm => chip.nvm.as_ref().map(|each| nvm(outline, each)),
        errata => prose::errata(&chip.errata),
        commands_with_errata => Markdown::join(with_errata.map(|command| outline.command(command.id)), ", "),
        unknowns => chip.unknowns.clone(),
    }
}

fn facts(chip: &Chip) -> Vec<Markdown> {
    let increment = chip.auto_increment.then(|| markdown!("; a command's parameters sit at consecutive addresses"));
    let facts = [
        chip.vendor.as_ref().map(|vendor| markdown!("**Vendor:** {}", vendor)),
        chip.datasheet.as_ref().map(|datasheet| markdown!("**Datasheet:** {}", datasheet)),
        chip.about.source.as_ref().map(|source| markdown!("**Source:** {}", source)),
        Some(markdown!(
            "**Widths:** {} bits in an address and {} in a parameter{}",
            chip.datasheet_address_bits(),
            chip.word,
            increment
        )),
        Some(api::subject_names(chip.name())),
    ];
    facts.into_iter().flatten().collect()
}

fn contents(outline: &Outline<'_>) -> Value {
    let row = |title: &str, stem: &str, size: String, doc: &str| {
        [Markdown::link(title, &format!("{stem}.md")), Markdown::text(&size), Markdown::text(doc)]
    };
    let commands = outline.command_chapters.iter().map(|chapter| {
        let doc = chapter.page.map_or("", |page| &page.about.doc);
        row(&chapter.title, &chapter.stem, plural(chapter.items.len(), "command"), doc)
    });
    let values = outline.value_chapters.iter();
    let values = values.map(|chapter| row(&chapter.title, &chapter.stem, plural(chapter.items.len(), "value"), ""));
    let others = [
        ("Shared enums", "enums", outline.long_enums.len(), "enum"),
        ("Sequences", "sequences", outline.chip.sequences.len(), "sequence"),
    ];
    let others = others.into_iter().filter(|(_, _, number, _)| *number > 0);
    let others = others.map(|(title, stem, number, noun)| row(title, stem, plural(number, noun), ""));
    table(["Part", "Holds", "About"], commands.chain(values).chain(others))
}

fn page_select(outline: &Outline<'_>) -> Option<Markdown> {
    let chip = outline.chip;
    let (select, page) = (chip.page_select.as_ref()?, chip.pages.last()?.number);
    let (address, data) = chip.page_select_write(page)?;
    let example = Markdown::code(&words::write(chip, address, &data));
    let after_reset = select.after_reset.map(|page| markdown!("A reset selects page {}.", page));
    let command = outline.command(select.command);
    Some(markdown!("{} selects a page: {} selects page {}. {}", command, example, page, after_reset))
}

fn locks(outline: &Outline<'_>) -> Value {
    let chip = outline.chip;
    let rows = chip.locks.iter().enumerate().map(|(index, lock)| {
        let writes = lock.unlock.iter().map(|(element, data)| {
            let bytes = Markdown::code(&words::write(chip, element.address, data));
            markdown!("{} {}", outline.command(element.command), bytes)
        });
        let guarded = chip.commands.iter().filter(|command| command.lock.is_some_and(|lock| lock.0 == index)).count();
        [
            Markdown::code(&lock.about.name),
            Markdown::join(writes, "<br>"),
            Markdown::text(&plural(guarded, "command")),
            reason(&lock.about.doc, lock.about.source.as_ref()),
        ]
    });
    table(["Lock", "Opened by", "Guards", "About"], rows)
}

fn waits(outline: &Outline<'_>) -> Value {
    let rows = outline.chip.waits.iter().map(|wait| {
        let [after, before] = outline.events(wait.after, wait.before).map(Markdown::trusted);
        let when = wait.when.as_ref().map(expression).unwrap_or_default();
        [after, before, markdown!("**{}**", prose::time(wait.time)), when, reason(&wait.doc, wait.source.as_ref())]
    });
    table(["After", "Before", "Wait", "When", "Notes"], rows)
}

fn states(chip: &Chip) -> Value {
    let rows = chip.states.iter().map(|state| {
        let value = match &state.kind {
            StateKind::Stored(Some(value)) => markdown!("{} after a reset", value),
            StateKind::Stored(None) => markdown!("unknown after a reset"),
            StateKind::Derived(value) => expression(value),
        };
        [Markdown::code(&state.about.name), value, reason(&state.about.doc, state.about.source.as_ref())]
    });
    table(["State", "Value", "Meaning"], rows)
}

fn dark(chip: &Chip) -> Value {
    let rows = chip.dark.iter().map(|cause| [expression(&cause.when), reason(&cause.doc, cause.source.as_ref())]);
    table(["When", "Why"], rows)
}

fn frame_memory(outline: &Outline<'_>, memory: &FrameMemory) -> Value {
    let links = |ids: Vec<_>| Markdown::join(ids.into_iter().map(|id| outline.command(id)), ", ");
    let align = (memory.align > 1).then(|| markdown!("; its start and size are multiples of {}", memory.align));
    let settings = links(memory.setting_commands());
    let facts = [
        Some(markdown!("**Size:** {} × {} pixels", memory.width, memory.height)),
        Some(markdown!("**Pixels:** {}", links([memory.write].into_iter().chain(memory.write_continue).collect()))),
        Some(markdown!("**Window:** {}{}", links(memory.window_commands()), align)),
        (!settings.is_empty()).then(|| markdown!("**Direction and format:** {}", settings)),
        memory.read.as_ref().map(|read| {
            markdown!("**Read back:** {}", links([read.command].into_iter().chain(read.continues).collect()))
        }),
        memory.only_when.as_ref().map(|when| markdown!("**Stores pixels only** when {}", expression(when))),
        memory.kept_on_reset.then(|| markdown!("**Kept** over a hardware or software reset")),
    ];
    context! {
        doc => reason(&memory.doc, memory.source.as_ref()),
        facts => facts.into_iter().flatten().collect::<Vec<_>>(),
        errata => prose::errata(&memory.errata),
    }
}

fn mono_memory(outline: &Outline<'_>, memory: &MonoMemory) -> Value {
    let window = Markdown::join(memory.window_commands().into_iter().map(|id| outline.command(id)), ", ");
    let facts = [
        markdown!("**Size:** {} × {} pixels of one bit", memory.width, memory.height),
        markdown!(
            "**Pixels:** {}; a byte is a column of eight, with the top one in bit 0",
            outline.command(memory.write)
        ),
        markdown!("**Window:** {}", window),
    ];
    context! { doc => reason(&memory.doc, memory.source.as_ref()), facts, errata => prose::errata(&memory.errata) }
}

fn nvm(outline: &Outline<'_>, nvm: &Nvm) -> Value {
    let burners = outline.chip.commands.iter().filter(|command| command.burns_nvm);
    let burners = Markdown::join(burners.map(|command| outline.command(command.id)), ", ");
    let facts = [
        Some(markdown!("**Address:** {}", outline.field(nvm.address))),
        Some(markdown!("**Data:** {}", outline.field(nvm.data))),
        (!burners.is_empty()).then(|| markdown!("**Burnt by:** {}", burners)),
        nvm.key.as_ref().map(|key| markdown!("**Key:** {}", expression(key))),
        nvm.busy.map(|busy| markdown!("**Busy:** {}", outline.field(busy))),
    ];
    let cells = nvm.cells.iter().map(|cell| {
        let [first, last] = [cell.addresses.start(), cell.addresses.end()].map(|at| prose::code((*at).into(), 8));
        let loads = cell.loads.as_ref().map(|(field, bits)| {
            markdown!("{} {}", outline.field(*field), prose::bits(*bits.start(), bits.end() - bits.start() + 1))
        });
        [
            if first == last { Markdown::text(&first) } else { markdown!("{} to {}", first, last) },
            Markdown::text(&cell.doc),
            markdown!("{}", cell.writes),
            loads.unwrap_or_default(),
            cell.counter.map(|counter| outline.field(counter)).unwrap_or_default(),
        ]
    });
    context! {
        doc => reason(&nvm.doc, nvm.source.as_ref()),
        facts => facts.into_iter().flatten().collect::<Vec<_>>(),
        cells => table(["Cell", "Holds", "Burns", "Loaded into", "Counted in"], cells),
    }
}
