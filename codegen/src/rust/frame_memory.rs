//! The traits through which the runtime draws on a chip's frame memory.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use regloom_spec::model::{Chip, ColorFormat, CommandId, FieldBits, FormatSetting, FrameMemory, ResetKind};

use super::bits::Bits;
use super::doc::Doc;
use super::source::Source;
use super::tokens::{bytes, ident, number, type_ident};
use super::{Context, command};
use crate::facts;

pub(super) fn generate(source: &mut Source, context: &Context<'_>) {
    let (chip, name) = (context.chip, ident(&context.chip_type));
    let Some(memory) = &chip.frame_memory else { return };
    let [window, settings] =
        [memory.window_commands(), memory.setting_commands()].map(|commands| Tuple { chip, commands });

    let mut doc = Doc::labelled("The frame memory", &memory.doc);
    doc.source(memory.source.as_deref());
    doc.errata(&memory.errata);
    source.block(&doc, quote!(impl runtime::pixels::FrameMemory for #name), |source| {
        let write = type_ident(chip, &chip[memory.write].about.name);
        let access = command::access(chip[memory.write].access);
        let (geometry, initial) = (geometry(memory), settings.initial_value());
        let (window_type, settings_type) = (window.map(|name, _| quote!(#name)), settings.map(|name, _| quote!(#name)));
        source.attach(quote! {
            const GEOMETRY: runtime::pixels::Geometry = #geometry;
            const SETTINGS: Self::Settings = #initial;
            type Write = #write;
            type WriteAccess = #access;
            type Window = #window_type;
            type Settings = #settings_type;
        });
        source.item(Doc::NONE, window_function(memory, &window));
        source.item(Doc::NONE, direction_function(memory, &settings));
    });

    for format in ColorFormat::ALL {
        let ways: Vec<_> = memory.formats.iter().filter(|setting| setting.format == format).collect();
        if !ways.is_empty() {
            let (format, function) = (ident(&format.name().replacen('r', "R", 1)), format_function(&ways, &settings));
            source.item(
                Doc::NONE,
                quote!(impl runtime::pixels::HasFormat<runtime::pixels::#format> for #name { #function }),
            );
        }
    }
}

fn geometry(memory: &FrameMemory) -> TokenStream {
    let (width, height, align) = (number(memory.width), number(memory.height), number(memory.align));
    let align = (memory.align > 1).then(|| quote!(.with_align(#align)));
    let fixed_window = memory.fixed_window.then(|| quote!(.with_fixed_window()));
    let rows_in_use = memory.rows_in_use.is_some().then(|| quote!(.with_rows_in_use()));
    quote!(runtime::pixels::Geometry::new(#width, #height) #align #fixed_window #rows_in_use)
}

fn window_function(memory: &FrameMemory, commands: &Tuple<'_>) -> TokenStream {
    let members = ["first_column", "last_column", "first_row", "last_row", "cursor_column", "cursor_row"].map(ident);
    let steps =
        memory.window_bits().zip(members).map(|(bits, member)| commands.set(bits, quote!(window.#member as u64)));
    let (initial, parts) = (commands.initial_value(), commands.parts());
    quote! {
        #[inline]
        fn window(window: runtime::pixels::Window) -> Self::Window {
            let #parts = #initial;
            #(#steps)*
            #parts
        }
    }
}

fn direction_function(memory: &FrameMemory, commands: &Tuple<'_>) -> TokenStream {
    let switches = [
        ("swap_axes", memory.swap_axes),
        ("reverse_columns", memory.reverse_columns),
        ("reverse_rows", memory.reverse_rows),
    ];
    let steps = switches.map(|(member, switch)| {
        let (member, not) = (ident(member), switch.negated.then(|| quote!(!)));
        commands.set(switch.bit, quote!(#not direction.#member as u64))
    });
    let parts = commands.parts();
    quote! {
        #[inline]
        fn with_direction(settings: Self::Settings, direction: runtime::pixels::Direction) -> Self::Settings {
            let #parts = settings;
            #(#steps)*
            #parts
        }
    }
}

fn format_function(ways: &[&FormatSetting], commands: &Tuple<'_>) -> TokenStream {
    let parts = commands.parts();
    let select = |way: &FormatSetting| {
        let steps = way.with.iter().map(|(bits, code)| commands.set(*bits, number(*code)));
        quote!(#(#steps)* Some(#parts))
    };
    let on_any_bus = ways.iter().position(|way| way.widths.is_empty());
    let mut body = on_any_bus.map_or(quote!(None), |index| select(ways[index]));
    let on_some_buses = &ways[..on_any_bus.unwrap_or(ways.len())];
    for (index, way) in on_some_buses.iter().enumerate().rev() {
        let (widths, select) = (super::tokens::numbers(&way.widths), select(way));
        let otherwise = if index + 1 == on_some_buses.len() { quote!({ #body }) } else { body };
        body = quote!(if #widths.contains(&bus_width) { #select } else #otherwise);
    }
    let bus_width = if on_some_buses.is_empty() { quote!(_) } else { quote!(bus_width) };
    quote! {
        #[inline]
        fn with_format(settings: Self::Settings, #bus_width: u8) -> Option<Self::Settings> {
            let #parts = settings;
            #body
        }
    }
}

/// Commands in a tuple, whose bytes a function holds in the variables `bytes0`, `bytes1` and so on.
struct Tuple<'a> {
    chip: &'a Chip,
    commands: Vec<CommandId>,
}

impl Tuple<'_> {
    fn map(&self, member: impl Fn(Ident, CommandId) -> TokenStream) -> TokenStream {
        let members = self.commands.iter().map(|id| member(type_ident(self.chip, &self.chip[*id].about.name), *id));
        quote!((#(#members,)*))
    }

    fn variable(&self, command: CommandId) -> Ident {
        format_ident!("bytes{}", self.commands.iter().position(|each| *each == command).unwrap_or(0))
    }

    /// The pattern that takes the tuple apart, and the expression that puts it together.
    fn parts(&self) -> TokenStream {
        self.map(|name, command| {
            let variable = self.variable(command);
            quote!(#name(#variable))
        })
    }

    fn initial_value(&self) -> TokenStream {
        self.map(|name, command| {
            let command = &self.chip[command];
            let bytes = bytes(&command.reset_bytes(ResetKind::Hardware).unwrap_or_else(|| facts::zeroed(command)));
            quote!(#name(#bytes))
        })
    }

    /// The statements that store the `u64` `code` in some bits.
    fn set(&self, bits: FieldBits, code: TokenStream) -> TokenStream {
        let (variable, place) = (self.variable(bits.command), Bits::new(bits.slices(self.chip)));
        let steps = place.runs.iter().map(|run| {
            let (place, lowest) = (place.place(run), number(run.lowest_bit));
            let code = if run.lowest_bit == 0 { code.clone() } else { quote!((#code) >> #lowest) };
            quote!(let #variable = mask::set(#variable, #place, #code);)
        });
        quote!(#(#steps)*)
    }
}
