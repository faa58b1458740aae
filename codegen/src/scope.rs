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
    let mut scope = Scope::new(language);
    if !repeated.is_empty() {
        list(&mut |identifier, kind, about| {
            if repeated.contains(&hasher.hash_one(identifier)) {
                scope.claim(identifier.to_owned(), kind, about);
            }
        });
    }
    scope.finish()
}

/// One namespace of an output language.
pub(crate) struct Scope<'a> {
    language: &'static str,
    /// The first claim to each identifier.
    claims: HashMap<String, Claim<'a>>,
    collisions: Vec<Diagnostic>,
}

#[derive(Clone, Copy)]
struct Claim<'a> {
    kind: &'static str,
    about: &'a About,
}

impl<'a> Scope<'a> {
    /// `language` is as a message names it: `Rust`.
    pub fn new(language: &'static str) -> Self {
        Self { language, claims: HashMap::new(), collisions: Vec::new() }
    }

    /// Gives `identifier` to an item of the spec. `kind` is as a message names it: `command`.
    pub fn claim(&mut self, identifier: String, kind: &'static str, about: &'a About) {
        if self.collisions.len() > MAX_DIAGNOSTICS {
            return;
        }
        let taken = match self.claims.entry(identifier) {
            Entry::Occupied(taken) => taken,
            Entry::Vacant(free) => {
                free.insert(Claim { kind, about });
                return;
            }
        };
        let mut pair = [*taken.get(), Claim { kind, about }];
        pair.sort_by_key(|claim| claim.about.span);
        let [Claim { kind: first_kind, about: first }, Claim { kind, about: second }] = pair;
        // One pair of items often collides in several identifiers, and one message is enough.
        let reported = self.collisions.last().is_some_and(|last| last.span == Some(second.span));
        if reported || std::ptr::eq(first, second) {
            return;
        }
        let (identifier, language) = (taken.key(), self.language);
        let message = format!(
            "the {kind} `{}` and the {first_kind} `{}` are both `{identifier}` in {language}",
            second.name, first.name
        );
        let error = Diagnostic::error(second.span, message)
            .with_related(first.span, format!("`{}` is here", first.name))
            .with_help("rename one of them; letter case and punctuation do not keep names apart");
        self.collisions.push(error);
    }

    /// One error for each collision.
    pub fn finish(self) -> Vec<Diagnostic> {
        self.collisions
    }
}
