//! Bounds a file's size and depth by its tokens, since the parser has no bound of its own.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use regloom_spec::{Diagnostic, FileId};

use crate::c::Refusal;
use crate::c::token::Lexer;
use crate::limits::{MAX_NESTING, MAX_RUST_TOKENS};

/// About how many tokens a text has, without keeping any.
pub(super) fn count(text: &str) -> Result<usize, Refusal> {
    // A comment of documentation becomes several.
    let count = Lexer::new(text).take(MAX_RUST_TOKENS + 1).count() + 5 * text.matches("///").count();
    if count > MAX_RUST_TOKENS {
        return Err(Diagnostic::error(None, format!("the file passes the limit of {MAX_RUST_TOKENS} tokens")).into());
    }
    Ok(count)
}

/// What is inside one pair of brackets.
#[derive(Default)]
struct Level {
    /// The depth at its start, and what the current item has added.
    base: usize,
    own: usize,
    /// A comma ends no item between angle brackets or among a closure's parameters.
    angles: usize,
    is_in_parameters: bool,
    follows_value: bool,
    follows_block: bool,
}

/// Each bracket, operator and keyword of an item may take the parser one level deeper.
pub(super) fn check(tokens: TokenStream, file: FileId) -> Result<(), Refusal> {
    const KEYWORDS: [&str; 10] = ["if", "match", "while", "for", "return", "break", "yield", "let", "as", "become"];
    let mut open = vec![(tokens.into_iter().peekable(), Level::default())];
    while let Some((tokens, level)) = open.last_mut() {
        let Some(token) = tokens.next() else {
            open.pop();
            continue;
        };
        let goes_on = matches!(&token, TokenTree::Ident(word) if word == "else" || word == "as")
            || matches!(&token, TokenTree::Punct(mark) if mark.as_char() != '#')
            || matches!(token, TokenTree::Group(_));
        if std::mem::take(&mut level.follows_block) && !goes_on {
            (level.own, level.angles) = (0, 0);
        }
        let follows_value = std::mem::replace(&mut level.follows_value, !matches!(token, TokenTree::Punct(_)));
        match &token {
            TokenTree::Punct(mark) => match mark.as_char() {
                ';' => *level = Level { base: level.base, ..Level::default() },
                ',' if level.angles == 0 && !level.is_in_parameters => level.own = 0,
                // An attribute nests nothing in what follows it.
                '#' => {
                    tokens.next_if(|next| matches!(next, TokenTree::Punct(mark) if mark.as_char() == '!'));
                    if let Some(TokenTree::Group(group)) = tokens.next() {
                        let base = level.base + level.own + 2;
                        (base <= MAX_NESTING).then_some(()).ok_or_else(|| too_deep(file, &token))?;
                        open.push((group.stream().into_iter().peekable(), Level { base, ..Level::default() }));
                    }
                    continue;
                }
                ',' | ':' | '\'' => {}
                '<' if mark.spacing() == Spacing::Joint && follows_value && tokens.next_if(is_shift).is_some() => {
                    level.own += 1
                }
                '<' => (level.own, level.angles) = (level.own + 1, level.angles + 1),
                '>' => level.angles = level.angles.saturating_sub(1),
                '|' => (level.own, level.is_in_parameters) = (level.own + 1, !level.is_in_parameters && !follows_value),
                _ => level.own += 1,
            },
            TokenTree::Ident(word) if word == "move" || KEYWORDS.iter().any(|keyword| word == keyword) => {
                (level.own, level.follows_value) = (level.own + 1, false)
            }
            TokenTree::Group(group) => {
                (level.own, level.follows_block) = (level.own + 1, group.delimiter() == Delimiter::Brace)
            }
            _ => {}
        }
        let base = level.base + level.own + 1;
        if base > MAX_NESTING {
            return Err(too_deep(file, &token));
        }
        if let TokenTree::Group(group) = token {
            open.push((group.stream().into_iter().peekable(), Level { base, ..Level::default() }));
        }
    }
    Ok(())
}

fn is_shift(next: &TokenTree) -> bool {
    matches!(next, TokenTree::Punct(mark) if matches!(mark.as_char(), '<' | '='))
}

fn too_deep(file: FileId, token: &TokenTree) -> Refusal {
    let message = format!("brackets and operators pass the limit of {MAX_NESTING} levels of nesting");
    Diagnostic::error(super::place(file, token.span()), message).into()
}
