//! The crate of a panel: its sequences, its video mode and its place in the frame memory.

use proc_macro2::TokenStream;
use quote::quote;
use regloom_spec::model::{Blanking, Panel};

use super::doc::Doc;
use super::module::Module;
use super::source::Source;
use super::tokens::{ident, number};
use super::{Context, sequence};
use crate::Error;
use crate::bytecode::assemble_each;
use crate::names::rust as names;

/// `parent` is the path of the module that holds the chip's, or empty where that is a crate.
pub(super) fn chip_in(panel: &Panel, parent: TokenStream) -> TokenStream {
    let chip = ident(&names::crate_name(panel.chip.name()));
    quote!(pub use #parent::#chip::{self as chip, runtime};)
}

/// `imports` gives it the names `chip` and `runtime`.
pub(super) fn module(panel: &Panel, imports: TokenStream) -> Result<Module, Error> {
    let context = Context::new(&panel.chip);
    let mut doc = Doc::labelled(&format!("The panel `{}`", panel.about.name), &panel.about.doc);
    let bus = panel.bus.map(|bus| format!(", on the bus `{}`", bus.name())).unwrap_or_default();
    doc.paragraph(&format!("Its controller is [`chip::{}`]{bus}.", context.chip_type));
    doc.source(panel.about.source.as_deref());

    let mut source = Source::default();
    source.item(Doc::NONE, imports);
    let (width, height) = panel.size.unzip();
    for (doc, name, integer, value) in [
        ("Its width in pixels.", "WIDTH", "u32", width),
        ("Its height in pixels.", "HEIGHT", "u32", height),
        ("Its number of DSI lanes.", "LANES", "u8", panel.lanes.map(u32::from)),
        ("Bits per pixel on the video link.", "BPP", "u8", panel.bpp.map(u32::from)),
    ] {
        let (name, integer) = (ident(name), ident(integer));
        value
            .map(number)
            .iter()
            .for_each(|value| source.item(&Doc::new(doc), quote!(pub const #name: #integer = #value;)));
    }
    if panel.supplies.iter().next().is_some() {
        let doc = Doc::new("Its values for the inputs of [`chip::formulas`], in units without a prefix.");
        source.block(&doc, quote!(pub mod supplies), |source| {
            for (name, value) in regloom_lower::formulas::constants(&panel.supplies) {
                let item =
                    format!("#[allow(clippy::all)] pub const {}: f64 = {:?};", names::constant(&name), value.to_f64());
                source.item(&Doc::new(&format!("{}.", super::doc::escape(&value.to_string()))), item);
            }
        });
    }
    if let Some((video, clock)) = panel.video.zip(panel.pixel_clock_hz()) {
        let (horizontal, vertical, clock) = (blanking(video.horizontal), blanking(video.vertical), number(clock));
        let mode = quote!(runtime::video::VideoMode::new(WIDTH, HEIGHT, #horizontal, #vertical, #clock));
        let doc = Doc::new(&format!("Its video timing, for {} frames per second.", video.hz));
        source.item(&doc, quote!(pub const VIDEO_MODE: runtime::video::VideoMode = #mode;));
    }
    let chip_type = ident(&context.chip_type);
    super::frame_memory::panel(&mut source, panel, &chip_type);
    if panel.chip.pins.iter().any(|pin| pin.of_panel) {
        super::chip::pins(&mut source, panel.chip.pins.iter(), &quote!(chip::#chip_type));
    }
    for (each, bytecode) in assemble_each(&panel.chip, &panel.sequences)? {
        sequence::generate(&mut source, &panel.chip, &quote!(chip::#chip_type), each, &bytecode);
    }
    Ok(Module(doc, source.take()?))
}

fn blanking(blanking: Blanking) -> TokenStream {
    let [sync, back_porch, front_porch] = [blanking.sync, blanking.back_porch, blanking.front_porch].map(number);
    quote!(runtime::video::Blanking { sync: #sync, back_porch: #back_porch, front_porch: #front_porch })
}
