//! What a field's codes mean: enums, and which codes are legal.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use indexmap::IndexMap;

use super::Resolver;
use super::read::flag;
use crate::files::Tree;
use crate::model::{About, Code, Enum, EnumId, Meaning, Unit, Variant, merged_runs};
use crate::text::plural;
use crate::yaml::Node;
use crate::{Diagnostic, Span};

/// The named enums and units of a spec and its bases. A base's are resolved when first used.
#[derive(Default)]
pub(super) struct Shared<'a> {
    enums: IndexMap<&'a str, (&'a Node, &'a Node)>,
    units: IndexMap<&'a str, (&'a Node, &'a Node)>,
    resolved_enums: HashMap<&'a str, Option<EnumId>>,
    resolved_units: HashMap<&'a str, Option<Unit>>,
}

impl<'a> Shared<'a> {
    pub fn of(tree: &'a Tree) -> Self {
        let section = |section: &str| {
            let mut entries = IndexMap::new();
            for (key, body) in tree.lineage().flat_map(|tree| tree.root.entries_of(section)) {
                entries.entry(key.name()).or_insert((key, body));
            }
            entries
        };
        Self { enums: section("enums"), units: section("units"), ..Self::default() }
    }
}

impl Resolver<'_> {
    pub(super) fn resolve_shared_meanings(&mut self) {
        let root = &self.tree.root;
        for (key, _) in root.entries_of("enums") {
            self.shared_enum(key);
        }
        for (key, _) in root.entries_of("units") {
            self.shared_unit(key);
        }
    }

    fn shared_enum(&mut self, name: &Node) -> Option<EnumId> {
        let Some((key, body)) = self.shared.enums.get(name.text()?).copied() else {
            return self.missing(name.span, "shared enum", name.name(), self.shared.enums.keys().copied());
        };
        if !self.shared.resolved_enums.contains_key(key.name()) {
            let about = self.about(key, body);
            let id = body.get("values").and_then(|values| self.enumeration(about, values));
            self.shared.resolved_enums.insert(key.name(), id);
        }
        self.shared.resolved_enums[key.name()]
    }

    fn shared_unit(&mut self, name: &Node) -> Option<Unit> {
        let Some((key, body)) = self.shared.units.get(name.text()?).copied() else {
            let fault = self.unknown(name.span, "shared unit", name.name(), self.shared.units.keys().copied());
            self.report(fault.with_note("a unit maps codes to values, as in `{0..255: 3 V step 12.5 mV}`"));
            return None;
        };
        if !self.shared.resolved_units.contains_key(key.name()) {
            let unit = self.unit(body);
            self.shared.resolved_units.insert(key.name(), unit);
        }
        self.shared.resolved_units[key.name()].clone()
    }

    fn enumeration(&mut self, about: About, values: &Node) -> Option<EnumId> {
        if values.is_map() && values.entries().is_empty() {
            return self.error(values.span, "this enum has no values", "list them, as in `{Rgb: 0, Bgr: 1}`");
        }
        let mut variants = Vec::with_capacity(values.entries().len());
        let mut taken: HashMap<Code, Span> = HashMap::new();
        for (key, body) in values.entries() {
            let about = self.about(key, body);
            let main = if body.is_map() { body.get("value") } else { Some(body) };
            let mut codes = Vec::new();
            for node in main.into_iter().chain(body.items_of("also")) {
                let Some(code) = self.number(node, 0..=u64::MAX).map(Code::from) else { continue };
                if let Some(first) = taken.insert(code, key.span) {
                    let fault = Diagnostic::error(node.span, format!("two values of this enum have the code {code}"));
                    self.report(
                        fault.with_related(first, "the other one").with_help("change one code, or keep one name"),
                    );
                }
                codes.push(code);
            }
            if let Some((code, also)) = codes.split_first() {
                variants.push(Variant { about, code: *code, also: also.to_vec() });
            }
        }
        (!variants.is_empty()).then(|| {
            self.chip.enums.push(Enum { about, variants });
            let id = EnumId(self.chip.enums.len() - 1);
            self.index_long_enum(id);
            id
        })
    }

    /// `enum_name` names an enum that is written in place.
    pub(super) fn meaning(
        &mut self,
        node: Option<&Node>,
        width: u32,
        field: &About,
        enum_name: impl Fn() -> String,
    ) -> Meaning {
        let mut meaning =
            Meaning { width, signed: node.is_some_and(|node| flag(node, "signed")), ..Meaning::default() };
        let mut listed: Vec<RangeInclusive<Code>> = Vec::new();
        if self.is_spent() {
            return Meaning { legal: vec![meaning.capacity()], ..meaning };
        }
        if let Some(given) = node.and_then(|node| node.get("enum")) {
            meaning.enumeration = if given.is_map() {
                self.enumeration(About { name: enum_name(), ..field.clone() }, given)
            } else {
                self.shared_enum(given)
            };
            for variant in meaning.enumeration.iter().flat_map(|id| &self.chip[*id].variants) {
                for code in variant.also.iter().chain([&variant.code]) {
                    let span = if given.is_map() { variant.about.span } else { given.span };
                    let what = || format!("the enum value `{}`, {code},", variant.about.name);
                    listed.extend(self.fitting(*code..=*code, &meaning, field, span, what));
                }
            }
        }
        if let Some(given) = node.and_then(|node| node.get("unit")) {
            meaning.unit = if given.is_map() { self.unit(given) } else { self.shared_unit(given) };
            for segment in meaning.unit.iter().flat_map(|unit| &unit.segments) {
                let what = || format!("the unit's range {}..{}", segment.first_code, segment.last_code);
                listed.extend(self.fitting(segment.first_code..=segment.last_code, &meaning, field, given.span, what));
            }
        }
        // Each use of a shared enum or unit is a copy, whether or not its codes fit.
        let variants = meaning.enumeration.iter().flat_map(|id| &self.chip[*id].variants);
        let codes: usize = variants.map(|variant| 1 + variant.also.len()).sum();
        let segments = meaning.unit.as_ref().map_or(0, |unit| unit.segments.len());
        self.spend(codes + segments, field.span);
        let ranges = node.map_or(&[][..], |node| node.items_of("range"));
        meaning.has_range = !ranges.is_empty();
        if meaning.has_range {
            listed.clear();
        }
        for item in ranges {
            let range = self.range(item);
            let what = || format!("the range `{}`", item.name());
            listed.extend(range.and_then(|range| self.fitting(range, &meaning, field, item.span, what)));
        }
        meaning.legal = if listed.is_empty() { vec![meaning.capacity()] } else { merged_runs(listed) };
        meaning
    }

    fn fitting(
        &self,
        codes: RangeInclusive<Code>,
        meaning: &Meaning,
        field: &About,
        span: Span,
        what: impl Fn() -> String,
    ) -> Option<RangeInclusive<Code>> {
        let capacity = meaning.capacity();
        if capacity.contains(codes.start()) && capacity.contains(codes.end()) {
            return Some(codes);
        }
        if self.gave_up() {
            return None;
        }
        let (name, bits) = (&field.name, plural(meaning.width, "bit"));
        let fix = if *codes.start() < 0 && !meaning.signed {
            "add `signed: true`"
        } else {
            "correct the code, or widen the field"
        };
        let fault = Diagnostic::error(span, format!("{} does not fit in `{name}`", what()));
        let holds = format!("`{name}` has {bits}, for {} to {}", capacity.start(), capacity.end());
        self.report(fault.with_note(holds).with_help(fix));
        None
    }
}
