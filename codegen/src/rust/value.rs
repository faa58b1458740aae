//! The type of a value that spans commands. It holds the bytes of them all.

use proc_macro2::TokenStream;
use quote::quote;
use regloom_spec::model::{Access, ResetKind, Value};

use super::accessor::{Accessor, View};
use super::bits::Bits;
use super::doc::Doc;
use super::source::Source;
use super::tokens::{bytes, number, type_ident};
use super::{Context, command, extras, prose};
use crate::facts::{self, Joined};
use crate::names::rust as names;

pub(super) fn generate(source: &mut Source, context: &Context<'_>, value: &Value) {
    let chip = context.chip;
    let joined = Joined::of(chip, value);
    let (commands, is_shared) = (&joined.commands, joined.is_shared());
    let blank = Vec::from_iter(commands.iter().copied().flat_map(facts::zeroed));
    let ruled = joined.parts().filter(|(command, _)| facts::enforced_rules(command).next().is_some());
    let checks = TokenStream::from_iter(ruled.map(|(command, bytes)| {
        let (name, offsets) = (type_ident(chip, &command.about.name), bytes.map(number));
        quote!(if let Err(rule) = #name([#(self.0[#offsets]),*]).encode() { return Err(rule); })
    }));

    let all = |allows: fn(Access) -> bool| commands.iter().all(|command| allows(command.access));
    let allowed = match (all(Access::readable), all(Access::writable)) {
        (true, true) => Access::ReadWrite,
        (false, true) => Access::Write,
        (_, false) => Access::Read,
    };
    let mut access = command::access(allowed);
    let parts = commands.iter().map(|command| type_ident(chip, &command.about.name));
    let mut info = quote!(info::CommandInfo::value(&[#(#parts::INFO),*]));
    if is_shared {
        let neighbours = bytes(&joined.neighbours);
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
        command::reset_constant(source, joined.reset_bytes(ResetKind::Hardware).as_deref());
        command::encode(source, blank.len(), checks);
        accessors(
            source,
            &Accessor {
                chip,
                meaning: &value.meaning,
                bits: Bits::new(joined.slices.clone()),
                blank: Some(bytes(&blank)),
            },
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
        accessor.unit_table(source, unit, "UNIT");
        let doc = Doc::new(&format!("The value from {}. {}", prose::unit_words(unit), prose::exact(unit)));
        accessor.builder(source, &doc, &names::from_unit(unit), view);
        accessor.getter(source, &prose::unit("The value", accessor.meaning, unit), &names::in_unit(unit), view);
    }
    let mut taken =
        accessor.meaning.unit.iter().flat_map(|unit| [names::in_unit(unit), names::from_unit(unit)]).collect();
    extras::generate(source, accessor, None, "UNIT", &mut taken);
}
