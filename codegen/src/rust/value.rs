//! The type of a value that spans commands. It holds the bytes of them all.

use proc_macro2::TokenStream;
use quote::quote;
use regloom_spec::model::{Access, Command, ResetKind, Value};

use super::accessor::{Accessor, View};
use super::bits::Bits;
use super::doc::Doc;
use super::source::Source;
use super::tokens::{bytes, number, type_ident};
use super::{Context, command, prose};
use crate::facts;
use crate::names::rust as names;

pub(super) fn generate(source: &mut Source, context: &Context<'_>, value: &Value) {
    let chip = context.chip;
    let commands: Vec<&Command> = value.parts.iter().map(|part| &chip[part.command]).collect();
    let (mut slices, mut blank, mut neighbours) = (Vec::new(), Vec::new(), Vec::new());
    let mut checks = TokenStream::new();
    for (part, command) in value.parts.iter().zip(&commands) {
        if facts::enforced_rules(command).next().is_some() {
            let (name, offsets) = (type_ident(chip, &command.about.name), (blank.len()..).map(number));
            let offsets = offsets.take(command.byte_len());
            checks.extend(quote!(if let Err(rule) = #name([#(self.0[#offsets]),*]).encode() { return Err(rule); }));
        }
        let own = &command.fields[part.field];
        slices.extend(own.slices.iter().copied().map(|mut slice| {
            slice.byte += blank.len();
            slice.lowest_bit += part.lowest_bit;
            slice
        }));
        blank.extend(facts::zeroed(command));
        neighbours.extend(facts::field_mask(command, |field| field.access.writable() && !std::ptr::eq(field, own)));
    }

    let all = |allows: fn(Access) -> bool| commands.iter().all(|command| allows(command.access));
    let allowed = match (all(Access::readable), all(Access::writable)) {
        (true, true) => Access::ReadWrite,
        (false, true) => Access::Write,
        (_, false) => Access::Read,
    };
    let mut access = command::access(allowed);
    let parts = commands.iter().map(|command| type_ident(chip, &command.about.name));
    let mut info = quote!(info::CommandInfo::value(&[#(#parts::INFO),*]));
    let is_shared = neighbours.iter().any(|byte| *byte != 0);
    if is_shared {
        let neighbours = bytes(&neighbours);
        access = quote!(access::Shared<#access>);
        info.extend(quote!(.with_neighbours(&#neighbours)));
    }
    if commands.iter().any(|command| command.burns_nvm) {
        access = quote!(access::Nvm<#access>);
    }

    let name = type_ident(chip, &value.about.name);
    // A shared value lacks its neighbours' bits until the device has put them in.
    let mut checks = Some(checks).filter(|checks| !checks.is_empty());
    let check_shared = checks.take_if(|_| is_shared).map(|checks| {
        quote!(#[inline] #[allow(clippy::question_mark)] fn check_shared(self) -> Result<(), runtime::RuleError> { #checks Ok(()) })
    });
    let declaration = command::Declaration { len: blank.len(), access, info, check_shared };
    command::declare(source, context, &prose::value(chip, value, allowed, is_shared), &name, declaration);
    source.block(Doc::NONE, quote!(impl #name), |source| {
        let reset: Option<Vec<_>> = commands.iter().map(|command| command.reset_bytes(ResetKind::Hardware)).collect();
        command::reset_constant(source, reset.map(|parts| parts.concat()).as_deref());
        command::encode(source, blank.len(), checks);
        accessors(
            source,
            &Accessor { chip, meaning: &value.meaning, bits: Bits::new(slices), blank: Some(bytes(&blank)) },
        );
    });
    source.item(Doc::NONE, quote!(runtime::describe!(#name: code);));
}

fn accessors(source: &mut Source, accessor: &Accessor<'_>) {
    let main = View::main(accessor.chip, accessor.meaning);
    accessor.builder(source, &Doc::new("The value with this code."), "new", main);
    accessor.getter(source, &Doc::new("Its code."), "code", main);
    if names::has_raw(accessor.meaning) {
        accessor.builder(source, &Doc::new("The value with this code, named or not."), "from_raw", View::Number);
        accessor.getter(source, &Doc::new("Its code, named or not."), "raw", View::Number);
    }
    if let Some(unit) = &accessor.meaning.unit {
        let view = View::Unit(unit, "UNIT");
        accessor.unit_table(source, "UNIT");
        let doc = Doc::new(&format!("The value from {}. {}", prose::unit_words(unit), prose::EXACT));
        accessor.builder(source, &doc, &names::from_unit(unit), view);
        accessor.getter(source, &prose::unit("The value", accessor.meaning, unit), &names::in_unit(unit), view);
    }
}
