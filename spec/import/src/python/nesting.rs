//! Bounds a file's size and depth by its tokens, before the parser builds a tree of them.

use regloom_spec::{Diagnostic, FileId, Span};
use ruff_python_ast::token::TokenKind;
use ruff_python_parser::{Mode, lexer};

use crate::c::Refusal;
use crate::limits::{MAX_CHAIN, MAX_NESTING, MAX_PYTHON_TOKENS};

enum Excess {
    Tokens,
    Nesting,
    Chain,
}

/// Returns the number of tokens.
pub(super) fn check(text: &str, file: FileId) -> Result<usize, Refusal> {
    let message = match measure(text) {
        Ok(tokens) => return Ok(tokens),
        Err(Excess::Tokens) => {
            let message = format!("the file passes the limit of {MAX_PYTHON_TOKENS} tokens");
            return Err(Diagnostic::error(None, message).into());
        }
        Err(Excess::Nesting) => format!("brackets and blocks pass the limit of {MAX_NESTING} levels of nesting"),
        Err(Excess::Chain) => format!("this expression passes the limit of {MAX_CHAIN} operators"),
    };
    // The lexer does not say where it is, so the line is the first with which the limit is passed.
    let ends: Vec<usize> = text.match_indices('\n').map(|(at, _)| at).collect();
    let line = ends.partition_point(|end| measure(&text[..*end]).is_ok()) as u32 + 1;
    Err(Diagnostic::error(Span { file, line, column: 1, len: 1 }, message).into())
}

fn measure(text: &str) -> Result<usize, Excess> {
    use TokenKind::*;
    let mut lexer = lexer::lex(text, Mode::Module);
    // The operators of the current item, with those of the items around it, and that number at each open bracket.
    let (mut chain, mut open, mut indents) = (0, Vec::new(), 0usize);
    // A comma ends no item among a lambda's parameters.
    let mut has_inner_commas = false;
    for count in 0..MAX_PYTHON_TOKENS {
        match lexer.next_token() {
            EndOfFile => return Ok(count),
            Lpar | Lsqb | Lbrace => {
                chain += 1;
                open.push(chain);
            }
            Rpar | Rsqb | Rbrace => chain = open.pop().unwrap_or(chain),
            Indent => indents += 1,
            Dedent => indents = indents.saturating_sub(1),
            Lambda => (chain, has_inner_commas) = (chain + 1, true),
            Colon => (chain, has_inner_commas) = (chain + 1, false),
            Comma if has_inner_commas => {}
            Comma | Newline => chain = open.last().copied().unwrap_or(0),
            Name | Int | Float | String | Comment | NonLogicalNewline => {}
            _ => chain += 1,
        }
        if open.len() + indents > MAX_NESTING {
            return Err(Excess::Nesting);
        }
        if chain > MAX_CHAIN {
            return Err(Excess::Chain);
        }
    }
    Err(Excess::Tokens)
}
