//! The type that stands for the chip: its pages, locks, waits, buses and pins.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use regloom_lower::notes::Notes;
use regloom_spec::model::{Bus, Chip, CommandId, Event, Field, FieldRef, IndexedRead, Interface, Pin};

use super::doc::{Doc, escape, sentence};
use super::prose::Rustdoc;
use super::source::Source;
use super::tokens::{bytes, hex, ident, number, numbers, type_ident};
use super::{Context, bus_timing, frames};
use crate::facts;
use crate::names::rust as names;

/// The doc of the whole crate.
pub(super) fn overview(context: &Context<'_>) -> Doc {
    let (chip, name) = (context.chip, &context.chip_type);
    let mut doc = Doc::labelled(&format!("`{}`", chip.name()), &chip.about.doc);
    doc.paragraph(&format!(
        "Each command is a type, and [`{name}::new`] makes the [`Device`](runtime::Device) that writes and reads them. \
         The features `debug` and `defmt` print a command with the names of its fields."
    ));
    for (label, text) in [("Vendor", &chip.vendor), ("Datasheet", &chip.datasheet), ("Source", &chip.about.source)] {
        text.iter().for_each(|text| doc.bullet(&format!("{label}: {}", escape(text))));
    }
    if !chip.rules.is_empty() {
        doc.heading("Rules between commands");
        doc.paragraph("The simulator checks these, and the device does not.");
        chip.rules.iter().for_each(|rule| doc.bullet(&Rustdoc(chip).rule(rule)));
    }
    doc.errata(&chip.errata);
    if !chip.unknowns.is_empty() {
        doc.heading("What the datasheet leaves out");
        chip.unknowns.iter().for_each(|unknown| doc.bullet(&escape(unknown)));
    }
    doc
}

pub(super) fn generate(source: &mut Source, context: &Context<'_>) {
    let (chip, name) = (context.chip, ident(&context.chip_type));
    source.item(&doc(chip), quote!(#[derive(Clone, Copy, Debug)] pub enum #name {}));
    let transient = context.chip.commands.iter().filter(|command| command.fields.iter().any(Field::is_transient));
    let transient =
        Vec::from_iter(transient.map(|command| super::tokens::type_ident(context.chip, &command.about.name)));
    let transient = (!transient.is_empty())
        .then(|| quote!(const TRANSIENT: &'static [info::CommandInfo<'static>] = &[#(#transient::INFO),*];));
    let (info, state) = (info(context), frames::state(chip, &quote!(<#name as runtime::Chip>::INFO.state_words())));
    let implementation = quote! {
        impl runtime::Chip for #name {
            #transient
            const INFO: &'static info::ChipInfo<'static> = &#info;
            type State = #state;
        }
    };
    source.item(Doc::NONE, implementation);
    constructors(source, &name);
    if chip.interfaces.is_empty() {
        for bus in Bus::ALL.map(|bus| ident(&names::bus(bus))) {
            source.item(Doc::NONE, quote!(impl runtime::bus::HasBus<runtime::bus::#bus> for #name {}));
        }
    }
    chip.interfaces.iter().for_each(|each| interface(source, chip, &name, each));
    pins(source, chip.pins.iter().filter(|pin| !pin.of_panel), &name);
    frames::modules(source, chip, &name);
}

fn doc(chip: &Chip) -> Doc {
    let mut doc = Doc::new(&format!("The chip `{}`.", chip.name()));
    if let Some(reset) = &chip.reset {
        let pulse = regloom_spec::model::Quantity::from(reset.hold);
        doc.bullet(&format!("A reset holds the pin low for {pulse}. {}", sentence(&reset.doc)));
    }
    let is_of_no_command = |event| !matches!(event, Event::Command(_));
    let waits = chip.waits.iter().filter(|wait| is_of_no_command(wait.after) && is_of_no_command(wait.before));
    waits.for_each(|wait| doc.bullet(&Rustdoc(chip).wait(wait)));
    for page in &chip.pages {
        let (first, last) = page.numbers().into_inner();
        let place = if first == last { format!("Page {first}") } else { format!("Pages {first} to {last}") };
        doc.bullet(&format!("{place}: `{}`. {}", page.about.name, sentence(&page.about.doc)));
    }
    for lock in &chip.locks {
        doc.bullet(&format!("Lock: `{}`. {}", lock.about.name, sentence(&lock.about.doc)));
    }
    doc
}

fn info(context: &Context<'_>) -> TokenStream {
    let (chip, waits) = (context.chip, &context.waits);
    let info_of = |command: CommandId| {
        let name = type_ident(chip, &chip[command].about.name);
        quote!(#name::INFO)
    };
    let (address_bits, word) = (number(chip.address_bits), number(chip.word));
    let mut info = quote!(info::ChipInfo::new(#address_bits, #word));
    if chip.auto_increment {
        info.extend(quote!(.auto_increment()));
    }
    if let Some(select) = &chip.page_select {
        let (command, key) = (info_of(select.command), bytes(&chip[select.command].fixed_value));
        let positions = numbers(&facts::page_positions(chip));
        let ignored = facts::beside_the_page(chip).map(|mask| bytes(&mask)).into_iter();
        let kept =
            facts::kept_by_page_switch(chip).map(|mask| bytes(&mask)).map(|mask| quote!(.sharing(#command, &#mask)));
        let select = quote!(info::PageSelect::new(#command, &#key, &#positions) #(.with_ignored(&#ignored))* #kept);
        info.extend(quote!(.with_pages(Some(#select))));
    } else if !chip.pages.is_empty() {
        info.extend(quote!(.with_pages(None)));
    }

    let locks = chip.locks.iter().map(|lock| {
        let keys = lock.unlock.iter().map(|(element, data)| {
            let (command, index, data) = (info_of(element.command), number(element.index), bytes(data));
            let pick = chip[element.command].array.map(|_| quote!(.at(#index).unwrap()));
            quote!(info::Key::new(#command #pick, &#data))
        });
        quote!(&[#(#keys),*])
    });
    info.extend(list("with_locks", locks));
    if let Some((pulse, wait)) = waits.reset.map(|(pulse, wait)| (number(pulse), number(wait))) {
        info.extend(quote!(.with_reset_us(#pulse, #wait)));
    }

    let event = |event: &Event| match event {
        Event::Reset => quote!(info::Event::RESET),
        Event::Any => quote!(info::Event::ANY),
        Event::Command(command) => {
            let command = info_of(*command);
            quote!(info::Event::command(#command))
        }
    };
    let timers = waits.timers.iter().map(|(after, waits)| {
        let (after, before, us) = (event(after), waits.keys().map(event), waits.values().copied().map(number));
        quote!(info::Timer::new(#after, &[#((#before, #us)),*]))
    });
    info.extend(list("with_timers", timers));
    let notable = waits.notable(chip).map(|command| info_of(command.id));
    info.extend(list("with_notable", notable.map(|command| quote!(info::Notable::new(#command)))));
    info.extend(frames::info(chip));
    info
}

/// A call of a builder with a slice, unless that is empty.
fn list(builder: &str, items: impl Iterator<Item = TokenStream>) -> Option<TokenStream> {
    let (builder, items) = (ident(builder), items.collect::<Vec<_>>());
    (!items.is_empty()).then(|| quote!(.#builder(&[#(#items),*])))
}

fn constructors(source: &mut Source, name: &Ident) {
    source.block(Doc::NONE, quote!(impl #name), |source| {
        for (doc, function, device, transport) in [
            ("A blocking driver for the chip.", "new", "Device", "Transport"),
            ("An async driver for the chip.", "new_async", "AsyncDevice", "AsyncTransport"),
        ] {
            let (function, device, transport) = (ident(function), ident(device), ident(transport));
            let constructor = quote! {
                #[inline(always)]
                pub fn #function<T, D>(transport: T, delay: D) -> runtime::#device<Self, T, D>
                where
                    T: runtime::transport::#transport,
                    Self: runtime::bus::HasBus<T::Bus>,
                {
                    runtime::#device::new(transport, delay)
                }
            };
            source.item(&Doc::new(doc), constructor);
        }
    });
}

fn interface(source: &mut Source, chip: &Chip, name: &Ident, interface: &Interface) {
    let mut doc = Doc::labelled(&format!("`{}`", interface.bus.name()), &interface.doc);
    for (what, clock) in [("Writes", &interface.max_write_clock), ("Reads", &interface.max_read_clock)] {
        clock.iter().for_each(|clock| doc.bullet(&format!("{what} run at up to {}.", escape(&clock.to_string()))));
    }
    doc.source(interface.source.as_deref());

    let flag = |flag: u16| (flag != 0).then(|| hex(flag)).map(|flag| quote!(#flag));
    let slice = |list: TokenStream, len: usize| (len > 0).then(|| quote!(&#list));
    let (widths, masks): (Vec<_>, Vec<_>) =
        interface.register_pins.iter().map(|(width, mask)| (number(*width), hex(*mask))).unzip();
    let settings = [
        ("with_read_dummy", (interface.read_dummy != 0).then(|| number(interface.read_dummy))),
        ("with_indexed_read", interface.indexed_read.as_ref().map(|read| indexed_read(chip, read))),
        ("with_start_byte", flag(interface.start_byte.into())),
        ("with_widths", slice(numbers(&interface.widths), interface.widths.len())),
        ("with_register_pins", slice(quote!([#((#widths, #masks)),*]), interface.register_pins.len())),
        ("with_holds", bus_timing::holds(interface)),
        ("with_addresses", slice(bytes(&interface.addresses), interface.addresses.len())),
        ("with_read_flag", flag(interface.read_flag)),
        ("with_write_flag", flag(interface.write_flag)),
        ("with_increment_flag", flag(interface.increment_flag)),
        ("with_lanes", slice(numbers(&interface.lanes), interface.lanes.len())),
        ("with_generic", interface.generic.then(|| quote!(true))),
    ];
    let calls = settings.into_iter().filter_map(|(builder, argument)| Some((ident(builder), argument?)));
    let calls: TokenStream = calls.map(|(builder, argument)| quote!(.#builder(#argument))).collect();
    let framing = (!calls.is_empty())
        .then(|| quote!(const FRAMING: runtime::bus::Framing = runtime::bus::Framing::new() #calls;));
    let (bus, timing) = (ident(&names::bus(interface.bus)), bus_timing::constant(interface));
    source.item(&doc, quote!(impl runtime::bus::HasBus<runtime::bus::#bus> for #name { #framing #timing }));
}

fn indexed_read(chip: &Chip, read: &IndexedRead) -> TokenStream {
    let place = |field: FieldRef| {
        let part = chip.parts(field)[0];
        (&chip[part.command], facts::bit_positions(&chip[part.command].fields[part.field]))
    };
    let ((command, enable), (_, index)) = (place(read.enable), place(read.index));
    let (address, release) = (hex(command.address), bytes(&facts::zeroed(command)));
    let (enable, index, first) = (number(enable[0]), numbers(&index), number(read.first));
    quote!(Some(runtime::bus::IndexedRead::new(#address, &#release, #enable, &#index, #first)))
}

/// `pins` starts at the reset pin.
pub(super) fn pins<'a>(source: &mut Source, pins: impl Iterator<Item = &'a Pin>, name: &impl ToTokens) {
    source.block(&Doc::new("The pins that sequences drive."), quote!(pub mod pins), |source| {
        for (index, pin) in pins.enumerate() {
            let doc = Doc::labelled(&format!("`{}`", pin.about.name), &pin.about.doc);
            let (constant, index) = (ident(&names::constant(&pin.about.name)), number(index));
            source.item(
                &doc,
                quote!(pub const #constant: super::runtime::Pin<super::#name> = super::runtime::Pin::new(#index);),
            );
        }
    });
}
