//! Finds the names that collide once converted.

use std::collections::hash_map::Entry;
use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasher, RandomState};

use regloom_spec::Diagnostic;
use regloom_spec::limits::MAX_DIAGNOSTICS;
use regloom_spec::model::About;

/// Is told of each identifier, with the kind and the name of the item that it belongs to.
pub(crate) type Claimer<'c, 'a> = &'c mut dyn FnMut(&str, &'static str, &'a About);

/// The collisions in a namespace of any size, whose identifiers `list` gives, the same at each call.
///
/// A large chip has a million. Only their hashes are kept, and the identifiers are asked for again if two are alike.
pub(crate) fn collisions<'a>(language: &'static str, list: impl Fn(Claimer<'_, 'a>)) -> Vec<Diagnostic> {
    let (hasher, mut hashes) = (RandomState::new(), Vec::new());
    list(&mut |identifier, _, _| hashes.push(hasher.hash_one(identifier)));
    hashes.sort_unstable();
    let repeated = hashes.chunk_by(u64::eq).filter(|alike| alike.len() > 1).map(|alike| alike[0]);
    let repeated = HashSet::<u64>::from_iter(repeated);
    drop(hashes);
    let mut suspects = Vec::new();
    if !repeated.is_empty() {
        list(&mut |identifier, kind, about| {
            if repeated.contains(&hasher.hash_one(identifier)) {
                suspects.push((identifier.to_owned(), kind, about));
            }
        });
    }
    among(language, suspects)
}

/// One error for each collision in a namespace. The language and the kinds are as a message names them: `Rust`,
/// `command`.
pub(crate) fn among<'a>(
    language: &str,
    claims: impl IntoIterator<Item = (String, &'static str, &'a About)>,
) -> Vec<Diagnostic> {
    let (mut first_claims, mut found) = (HashMap::new(), Vec::<Diagnostic>::new());
    for (identifier, kind, about) in claims {
        if found.len() > MAX_DIAGNOSTICS {
            break;
        }
        let taken = match first_claims.entry(identifier) {
            Entry::Occupied(taken) => taken,
            Entry::Vacant(free) => {
                free.insert((kind, about));
                continue;
            }
        };
        let mut pair: [(&str, &About); 2] = [*taken.get(), (kind, about)];
        pair.sort_by_key(|(_, about)| about.span);
        let [(first_kind, first), (kind, second)] = pair;
        // One pair of items often collides in several identifiers, and one message is enough.
        if found.last().is_some_and(|last| last.span == Some(second.span)) || std::ptr::eq(first, second) {
            continue;
        }
        let (identifier, name, first_name) = (taken.key(), &second.name, &first.name);
        let message =
            format!("the {kind} `{name}` and the {first_kind} `{first_name}` are both `{identifier}` in {language}");
        let error = Diagnostic::error(second.span, message)
            .with_related(first.span, format!("`{first_name}` is here"))
            .with_help("rename one of them; letter case and punctuation do not keep names apart");
        found.push(error);
    }
    found
}
