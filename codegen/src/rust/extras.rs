//! Getters that cannot fail, builders that round, and floats.

use std::collections::HashSet;

use super::accessor::{Accessor, View};
use super::doc::Doc;
use super::prose::unit_words;
use super::source::Source;
use crate::names::rust::Extras;

const BEYOND: &str = "A value beyond the lowest or the highest is an error.";

/// The extra methods of the field `field`, or of a value, other than those whose names are `taken`.
pub(super) fn generate(
    source: &mut Source,
    accessor: &Accessor<'_>,
    field: Option<&str>,
    table: &str,
    taken: &mut HashSet<String>,
) {
    let (meaning, extras) = (accessor.meaning, Extras::of(accessor.chip, field, accessor.meaning));
    let subject = field.map_or("The value".into(), |name| format!("`{name}`"));
    let setter = field.map_or("The value with".into(), |name| format!("Sets `{name}` to"));
    let mut free = |name: Option<String>| name.filter(|name| taken.insert(name.clone()));
    if let (Some(name), Some(id)) = (free(extras.variant), meaning.enumeration) {
        accessor.getter(
            source,
            &Doc::new(&format!("{subject}, whose every code has a name.")),
            &name,
            View::WholeEnum(id),
        );
    }
    let Some(unit) = &meaning.unit else { return };
    let (words, view) = (unit_words(unit), View::Nearest(unit, table));
    if let Some(name) = free(extras.measure) {
        accessor.getter(source, &Doc::new(&format!("{subject} in {words}, which every code has.")), &name, view);
    }
    if let Some(name) = free(extras.nearest) {
        accessor.builder(
            source,
            &Doc::new(&format!("{setter} the code nearest to these {words}. {BEYOND}")),
            &name,
            view,
        );
    }
    let (Some([getter, builder]), Some(base)) = (extras.floats, unit.of_floats()) else { return };
    let (words, view) = (unit_words(&base), View::Float(unit, table));
    if let Some(name) = free(Some(getter)) {
        accessor.getter(source, &Doc::new(&format!("{subject} in {words}.")), &name, view);
    }
    if let Some(name) = free(Some(builder)) {
        accessor.builder(
            source,
            &Doc::new(&format!("{setter} the code nearest to these {words}. {BEYOND}")),
            &name,
            view,
        );
    }
}
