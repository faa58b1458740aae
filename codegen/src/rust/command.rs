//! The type of a command.

use std::collections::HashSet;

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use regloom_spec::model::{Access, Chip, Command, Field, ResetKind};

use super::accessor::{Accessor, View};
use super::bits::Bits;
use super::doc::Doc;
use super::source::Source;
use super::tokens::{bytes, hex, ident, number, type_ident};
use super::{Context, extras, prose, rule};
use crate::facts;
use crate::names::rust as names;

const ALLOW_SPECS_WORDS: &str = r#"#[allow(unused_parens, clippy::all, reason = "the spec's own words")]"#;

pub(super) fn generate(source: &mut Source, context: &Context<'_>, command: &Command) {
    let chip = context.chip;
    let name = type_ident(chip, &command.about.name);
    let mut access = if command.request_rows > 0 { quote!(access::Request) } else { access(command.access) };
    for (applies, wrapper) in
        [(command.stream, "Stream"), (command.burns_nvm, "Nvm"), (command.array.is_some(), "Array")]
    {
        if applies {
            let wrapper = ident(wrapper);
            access = quote!(access::#wrapper<#access>);
        }
    }
    let reset = command.reset_bytes(ResetKind::Hardware).filter(|bytes| !bytes.is_empty());
    let info = info(context, command, reset.as_deref());
    let doc = prose::command(context, command);
    declare(source, context, &doc, &name, Declaration { len: command.byte_len(), access, info, check_shared: None });

    source.block(Doc::NONE, quote!(impl #name), |source| {
        if !command.rows.is_empty() {
            let zeroed = bytes(&facts::zeroed(command));
            source.item(&Doc::new("Every field is 0."), format!("pub const ZEROED: Self = Self({zeroed});"));
        }
        reset_constant(source, reset.as_deref());
        encode(source, command.byte_len(), rule::checks(command));
        let has_extras = command.fields.iter().any(|it| it.meaning.unit.is_some() || it.meaning.enumeration.is_some());
        let mut taken = command.fields.iter().filter(|_| has_extras).flat_map(names::methods).collect();
        command.fields.iter().for_each(|field| accessors(source, chip, field, &mut taken));
    });

    if command.fields.is_empty() && !command.rows.is_empty() && command.access.writable() {
        source.item(Doc::NONE, format!("impl define::Fixed for {name} {{ const VALUE: Self = Self::ZEROED; }}"));
    }

    let getters = command.fields.iter().map(|field| {
        let count = field.array.filter(|_| field.long.is_none()).map(|array| number(array.count)).into_iter();
        let getter = ident(&names::getter(&field.about.name));
        quote!(#getter #([#count])*)
    });
    let colon = (!command.fields.is_empty()).then(|| quote!(:));
    source.item(Doc::NONE, quote!(runtime::describe!(#name #colon #(#getters),*);));
}

pub(super) fn access(access: Access) -> TokenStream {
    match access {
        Access::Read => quote!(access::ReadOnly),
        Access::Write => quote!(access::WriteOnly),
        Access::ReadWrite => quote!(access::ReadWrite),
    }
}

/// What differs between the implementations of `Command`.
pub(super) struct Declaration {
    pub len: usize,
    pub access: TokenStream,
    pub info: TokenStream,
    pub check_shared: Option<TokenStream>,
}

/// The struct of a command or a value, and what makes it a `Command`.
pub(super) fn declare(source: &mut Source, context: &Context<'_>, doc: &Doc, name: &Ident, declaration: Declaration) {
    let Declaration { len, access, info, check_shared } = declaration;
    let (chip, check_shared) = (&context.chip_type, check_shared.unwrap_or_default());
    let (contents, decode) = if len == 0 { ("", "|_| Self") } else { (&*format!("(pub [u8; {len}])"), "Self") };
    source.item(doc, format!("#[derive(Clone, Copy, PartialEq, Eq)] pub struct {name}{contents};"));
    let command = format!(
        "impl define::Defined for {name} {{
            type Types = ({chip}, {access}, [u8; {len}]);
            const DEFINITION: define::Definition<Self, [u8; {len}]> =
                define::Definition {{ info: {info}, encode: Self::encode, decode: {decode} }};
            {check_shared}
        }}"
    );
    source.item(Doc::NONE, command);
}

pub(super) fn reset_constant(source: &mut Source, reset: Option<&[u8]>) {
    if let Some(reset) = reset.map(bytes) {
        source.item(&Doc::new("The value after a hardware reset."), format!("pub const RESET: Self = Self({reset});"));
    }
}

/// The `const` twin of `Command::encode`.
pub(super) fn encode(source: &mut Source, len: usize, checks: Option<TokenStream>) {
    let (doc, allow) = match checks {
        Some(_) => ("The bytes to send, unless they break a rule.", ALLOW_SPECS_WORDS),
        None => ("The bytes to send.", ""),
    };
    let (checks, bytes) = (checks.unwrap_or_default(), if len == 0 { "[]" } else { "self.0" });
    let head = format!("pub const fn encode(self) -> Result<[u8; {len}], runtime::RuleError>");
    source.item(&Doc::new(doc), format!("#[inline] {allow} {head} {{ {checks} Ok({bytes}) }}"));
}

fn info(context: &Context<'_>, command: &Command, reset: Option<&[u8]>) -> TokenStream {
    let (address, len) = (hex(command.address), number(command.byte_len()));
    let mut info = quote!(info::CommandInfo::new(#address, #len));
    let mut call = |method: &str, arguments: Option<TokenStream>| {
        if let Some(arguments) = arguments {
            let method = ident(method);
            info.extend(quote!(.#method(#arguments)));
        }
    };
    let slice = |list: &[u8]| [quote!(&), bytes(list)].into_iter().collect();
    call("with_page", command.page.map(number));
    call("with_page_count", command.array.filter(|array| array.pages > 1).map(|array| number(array.pages)));
    let count = command
        .array
        .filter(|_| command.addresses.is_empty())
        .map(|array| (number(array.per_page), number(array.stride)));
    call("with_count", count.map(|(count, stride)| quote!(#count, #stride)));
    let addresses = command.addresses.iter().copied().map(hex);
    call("with_addresses", (!command.addresses.is_empty()).then(|| quote!(&[#(#addresses),*])));
    call("with_request", (command.request_rows > 0).then(|| number(command.request_len())));
    call("with_fifo", command.fifo.map(number));
    call("with_lock", command.lock.map(|lock| number(lock.0)));
    call("with_wait_us", context.waits.after(command).map(number));
    call("with_min_rows", (command.min_rows < command.rows.len()).then(|| number(command.min_rows)));
    let dummies = command.read_dummy.iter().map(|(bus, cycles)| {
        let (bus, cycles) = (ident(&names::bus(*bus)), number(*cycles));
        quote!((runtime::bus::BusKind::#bus, #cycles))
    });
    call("with_read_dummy", (!command.read_dummy.is_empty()).then(|| quote!(&[#(#dummies),*])));
    call("with_reset", reset.map(slice));
    call("with_write_one_to_clear", facts::write_one_to_clear(command).as_deref().map(slice));
    let kinds = [
        ("with_self_clearing", facts::self_clearing(command)),
        ("with_clear_on_read", facts::clear_on_read(command).filter(|_| command.access.writable())),
        ("with_write_only", facts::write_only(command)),
        ("with_write_and_keep", facts::write_and_keep(command)),
    ];
    let kinds = kinds.into_iter().filter_map(|(method, mask)| Some((ident(method), bytes(&mask?))));
    let kinds = TokenStream::from_iter(kinds.map(|(method, mask)| quote!(.#method(&#mask))));
    call("with_bit_access", (!kinds.is_empty()).then(|| quote!(&info::BitAccess::PLAIN #kinds)));
    call("resets", command.resets.map(|_| TokenStream::new()));
    let patterns = command.reset_patterns();
    let (masks, values) = (patterns.iter().map(|each| bytes(&each.0)), patterns.iter().map(|each| bytes(&each.1)));
    call("with_resets_when", (!patterns.is_empty()).then(|| quote!(&[#((&#masks, &#values)),*])));
    call("burns_nvm", command.burns_nvm.then(TokenStream::new));
    call("stream", command.stream.then(TokenStream::new));
    call("status", command.status.then(TokenStream::new));
    info
}

fn accessors(source: &mut Source, chip: &Chip, field: &Field, taken: &mut HashSet<String>) {
    let (name, meaning) = (&field.about.name, &field.meaning);
    if let Some(bytes) = field.long_bytes() {
        let (getter, setter, first, len) = (names::getter(name), names::setter(name), bytes.start, bytes.len());
        let getter =
            format!("#[inline] pub const fn {getter}(self) -> [u8; {len}] {{ field::get_bytes(self.0, {first}) }}");
        let head = format!("#[inline] #[must_use] pub const fn {setter}(self, value: [u8; {len}]) -> Self");
        source.item(&prose::field(chip, field), getter);
        return source.item(
            &prose::builder(field, View::Number),
            format!("{head} {{ Self(field::set_bytes(self.0, {first}, value)) }}"),
        );
    }
    let accessor = Accessor { chip, meaning, bits: Bits::of(field), blank: None };
    let pair = |source: &mut Source, doc: &Doc, getter: &str, setter: &str, view| {
        accessor.getter(source, doc, getter, view);
        accessor.builder(source, &prose::builder(field, view), setter, view);
    };
    pair(source, &prose::field(chip, field), &names::getter(name), &names::setter(name), View::main(chip, meaning));
    if names::has_raw(meaning) {
        let doc = Doc::new(&format!("The code of `{name}`, named or not."));
        pair(source, &doc, &names::raw_getter(name), &names::raw_setter(name), View::Number);
    }
    if meaning.unit.is_none() && meaning.enumeration.is_none() {
        return;
    }
    let table = names::constant(&format!("{name}_UNIT"));
    if let Some(unit) = &meaning.unit {
        accessor.unit_table(source, unit, &table);
        let (doc, view) = (prose::unit(&format!("`{name}`"), meaning, unit), View::Unit(unit, &table));
        accessor.getter(source, &doc, &names::unit_getter(name, unit), view);
        accessor.builder(source, &prose::builder(field, view), &names::unit_setter(name, unit), view);
    }
    extras::generate(source, &accessor, Some(name), &table, taken);
}
