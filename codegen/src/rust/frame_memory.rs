//! The traits through which the runtime draws on a chip's frame memory.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use regloom_spec::model::{
    Chip, ColorFormat, CommandId, FieldBits, FormatSetting, FrameMemory, MonoMemory, Panel, PartialMode, ResetKind,
    Scrolling, Term, Variable,
};

use super::bits::Bits;
use super::doc::Doc;
use super::source::Source;
use super::tokens::{bytes, ident, number, type_ident};
use super::{Context, command};
use crate::facts;

pub(super) fn generate(source: &mut Source, context: &Context<'_>) {
    let (chip, name) = (context.chip, ident(&context.chip_type));
    if let Some(memory) = &chip.mono_memory {
        mono(source, chip, &name, memory);
    }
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
        let (window_type, settings_type) = (window.types(), settings.types());
        source.attach(quote! {
            const GEOMETRY: runtime::pixels::Geometry = #geometry;
            const SETTINGS: Self::Settings = #initial;
            type Write = #write;
            type WriteAccess = #access;
            type Window = #window_type;
            type Settings = #settings_type;
        });
        source.item(Doc::NONE, window_function(memory.window_bits(), &window));
        source.item(Doc::NONE, direction_function(memory, &settings));
        if let Some(function) = from_bottom_function(memory, &settings) {
            source.item(Doc::NONE, function);
        }
    });
    if let Some(scrolling) = &memory.scrolling {
        scrolls(source, chip, &name, scrolling);
    }
    if let Some(mode) = &memory.partial_mode {
        partial_mode(source, chip, &name, mode);
    }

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

fn mono(source: &mut Source, chip: &Chip, name: &Ident, memory: &MonoMemory) {
    let [window, settings] =
        [memory.window_commands(), memory.setting_commands()].map(|commands| Tuple { chip, commands });
    let mut doc = Doc::labelled("The frame memory", &memory.doc);
    doc.source(memory.source.as_deref());
    doc.errata(&memory.errata);
    source.block(&doc, quote!(impl runtime::pixels::MonoMemory for #name), |source| {
        let write = type_ident(chip, &chip[memory.write].about.name);
        let access = command::access(chip[memory.write].access);
        let (width, height) = (number(memory.width), number(memory.height));
        let initial = settings.map(|name, command| {
            let bytes = bytes(&selecting(chip, memory, command, initial_bytes(chip, command)));
            quote!(#name(#bytes))
        });
        let (window_type, settings_type) = (window.types(), settings.types());
        source.attach(quote! {
            const WIDTH: u16 = #width;
            const HEIGHT: u16 = #height;
            const SETTINGS: Self::Settings = #initial;
            type Write = #write;
            type WriteAccess = #access;
            type Window = #window_type;
            type Settings = #settings_type;
        });
        source.item(Doc::NONE, window_function(memory.window_bits(), &window));
    });
}

/// A command's bytes with the codes that a one-bit memory's driver needs.
fn selecting(chip: &Chip, memory: &MonoMemory, command: CommandId, mut bytes: Vec<u8>) -> Vec<u8> {
    for (bits, code) in memory.with.iter().filter(|(bits, _)| bits.command == command) {
        chip[command].fields[bits.field].set(&mut bytes, 0, *code);
    }
    bytes
}

fn initial_bytes(chip: &Chip, command: CommandId) -> Vec<u8> {
    chip[command].reset_bytes(ResetKind::Hardware).unwrap_or_else(|| facts::zeroed(&chip[command]))
}

/// The constant through which a display takes after its panel, in a module that knows the chip's as `chip`.
pub(super) fn panel(source: &mut Source, panel: &Panel, chip_type: &Ident) {
    let (chip, Some(drawing)) = (&panel.chip, &panel.drawing) else { return };
    let (kind, method, commands) = match (&chip.frame_memory, &chip.mono_memory) {
        (Some(memory), _) => ("Panel", "into_panel", memory.setting_commands()),
        (_, Some(memory)) => ("MonoPanel", "into_mono_panel", memory.setting_commands()),
        _ => return,
    };
    let settings = Tuple { chip, commands }.map(|name, command| {
        let left = drawing.settings.iter().find(|(id, _)| *id == command);
        let left = left.map_or_else(|| initial_bytes(chip, command), |(_, bytes)| bytes.clone());
        let bytes = bytes(&chip.mono_memory.iter().fold(left, |left, memory| selecting(chip, memory, command, left)));
        quote!(chip::#name(#bytes))
    });
    let area = [drawing.column, drawing.row, drawing.width, drawing.height].map(number);
    let (kind, columns, rows) = (ident(kind), drawing.reverse_columns, drawing.reverse_rows);
    let reversed = (columns || rows).then(|| quote!(.with_reversed(#columns, #rows)));
    let unused = panel.glass.map(|glass| glass.unused).filter(|unused| *unused != (0, 0));
    let made = match chip.frame_memory.as_ref().zip(unused) {
        Some((memory, (columns, rows))) => {
            let [columns, rows] = [memory.width - columns, memory.height - rows].map(number);
            quote! {
                match runtime::pixels::#kind::new(AREA) {
                    Ok(panel) => panel.with_memory(#columns, #rows),
                    refused => refused,
                }
            }
        }
        None => quote!(runtime::pixels::#kind::new(AREA)),
    };
    let doc = format!("Its place in the frame memory, and the settings that [`INIT`] leaves, for `Device::{method}`.");
    source.item(
        &Doc::new(&doc),
        quote! {
            pub const PANEL: runtime::pixels::#kind<chip::#chip_type> = {
                const AREA: runtime::pixels::Area = runtime::pixels::Area::new(#(#area),*);
                let panel: runtime::pixels::#kind<chip::#chip_type> = runtime::checked!(#made);
                panel #reversed.with_settings(#settings)
            };
        },
    );
}

fn scrolls(source: &mut Source, chip: &Chip, name: &Ident, scrolling: &Scrolling) {
    let commands = Tuple { chip, commands: scrolling.commands() };
    let area = scrolling.area.into_iter().flatten().zip(["top", "lines"]);
    let position = (scrolling.position, if scrolling.moves_down { "down" } else { "start" });
    let roles = area.chain(scrolling.bottom.map(|bits| (bits, "bottom"))).chain([position]);
    let body = commands.holding(roles.map(|(bits, member)| (bits, member_of("scroll", member))));
    let (has_area, types) = (scrolling.area.is_some(), commands.types());
    source.block(Doc::NONE, quote!(impl runtime::pixels::Scrolls for #name), |source| {
        source.attach(quote! {
            const HAS_AREA: bool = #has_area;
            type Scroll = #types;
        });
        source.item(Doc::NONE, quote!(#[inline] fn scroll(scroll: runtime::pixels::Scroll) -> Self::Scroll { #body }));
    });
}

fn partial_mode(source: &mut Source, chip: &Chip, name: &Ident, mode: &PartialMode) {
    let [enter, leave] = mode.switch.map_or([None; 2], |commands| commands.map(Some));
    let entering = Tuple { chip, commands: mode.commands().into_iter().chain(enter).collect() };
    let enter_body = entering.holding(mode.lines.into_iter().zip([quote!(first), quote!(last)]));
    let (leave_type, last, leave_body) = match leave.map(|leave| Tuple { chip, commands: vec![leave] }) {
        Some(leaving) => (leaving.types(), quote!(_), leaving.initial_value()),
        None => (quote!(Self::Enter), quote!(last), quote!(Self::enter(0, last))),
    };
    let enter_type = entering.types();
    source.block(Doc::NONE, quote!(impl runtime::pixels::HasPartialMode for #name), |source| {
        source.attach(quote! {
            type Enter = #enter_type;
            type Leave = #leave_type;
        });
        source.item(Doc::NONE, quote!(#[inline] fn enter(first: u16, last: u16) -> Self::Enter { #enter_body }));
        source.item(Doc::NONE, quote!(#[inline] fn leave(#last: u16) -> Self::Leave { #leave_body }));
    });
}

/// Only where a driver needs to know, and the bit is among its settings.
fn from_bottom_function(memory: &FrameMemory, commands: &Tuple<'_>) -> Option<TokenStream> {
    let is_needed = memory.scrolling.is_some() || memory.partial_mode.is_some();
    let Term::Variable(Variable::Code(field)) = memory.shows.bottom_up.as_ref().filter(|_| is_needed)?.term else {
        return None;
    };
    let part = commands.chip.parts(field).into_iter().next()?;
    let index = syn::Index::from(commands.commands.iter().position(|id| *id == part.command)?);
    let slice = commands.chip[part.command].fields[part.field].slices.first()?;
    let (byte, mask) = (number(slice.byte), super::tokens::hex(slice.mask()));
    Some(quote! {
        #[inline]
        fn counts_from_bottom(settings: Self::Settings) -> bool {
            let command = settings.#index;
            command.0[#byte] & #mask != 0
        }
    })
}

fn member_of(owner: &str, member: &str) -> TokenStream {
    let (owner, member) = (ident(owner), ident(member));
    quote!(#owner.#member)
}

fn geometry(memory: &FrameMemory) -> TokenStream {
    let (width, height, align) = (number(memory.width), number(memory.height), number(memory.align));
    let align = (memory.align > 1).then(|| quote!(.with_align(#align)));
    let fixed_window = memory.fixed_window.then(|| quote!(.with_fixed_window()));
    let at_corner = memory.cursor.is_none().then(|| quote!(.with_start_at_corner()));
    let rows_in_use = memory.rows_in_use.is_some().then(|| quote!(.with_rows_in_use()));
    quote!(runtime::pixels::Geometry::new(#width, #height) #align #fixed_window #rows_in_use #at_corner)
}

fn window_function(bits: impl Iterator<Item = FieldBits>, commands: &Tuple<'_>) -> TokenStream {
    let members = ["first_column", "last_column", "first_row", "last_row", "cursor_column", "cursor_row"];
    let body = commands.holding(bits.zip(members.map(|member| member_of("window", member))));
    quote!(#[inline] fn window(window: runtime::pixels::Window) -> Self::Window { #body })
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

    fn types(&self) -> TokenStream {
        self.map(|name, _| quote!(#name))
    }

    /// Each command, made from its bytes unless it has none.
    fn values(&self, bytes: impl Fn(CommandId) -> TokenStream) -> TokenStream {
        self.map(|name, command| {
            let bytes = (!self.chip[command].rows.is_empty()).then(|| bytes(command)).into_iter();
            quote!(#name #((#bytes))*)
        })
    }

    /// The pattern that takes the tuple apart, and the expression that puts it together.
    fn parts(&self) -> TokenStream {
        self.values(|command| self.variable(command).into_token_stream())
    }

    fn initial_value(&self) -> TokenStream {
        self.values(|command| bytes(&initial_bytes(self.chip, command)))
    }

    /// The body of a function that gives the commands with a `u16` in each of some bits.
    fn holding(&self, numbers: impl Iterator<Item = (FieldBits, TokenStream)>) -> TokenStream {
        let steps = numbers.map(|(bits, number)| self.set(bits, quote!(#number as u64)));
        let (initial, parts) = (self.initial_value(), self.parts());
        quote!(let #parts = #initial; #(#steps)* #parts)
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
