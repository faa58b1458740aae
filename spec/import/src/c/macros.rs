//! The file's own `#define`s, and their expansion.

use std::rc::Rc;

use regloom_spec::Diagnostic;
use rustc_hash::FxHashMap as HashMap;
use typed_arena::Arena;

use super::token::{Kind, Lexer, Token};
use super::verb::{Pin, Verb};
use super::{Refusal, api, too_deep};
use crate::limits::MAX_TOKENS;
use crate::source::Source;

struct Macro<'a> {
    /// Each parameter's position; `None` for a constant.
    parameters: Option<HashMap<&'a str, usize>>,
    variadic: bool,
    body: Vec<Token<'a>>,
    /// Whether its name may say more than its body, as when `WriteData(x)` stores to a hardware register.
    is_primitive: bool,
    /// Whether its name is kept with its value: that of a number or of a pin.
    is_labelled: bool,
    /// The unknown condition that chose this definition.
    doubt: Option<usize>,
}

type Arguments<'t, 'a> = Vec<&'t [Token<'a>]>;

pub(super) struct Macros<'a> {
    defined: HashMap<&'a str, Rc<Macro<'a>>>,
    active: Vec<&'a str>,
    pasted: &'a Arena<String>,
    source: &'a Source<'a>,
    /// Tokens copied so far, which bounds the time as well as the memory.
    pub copied: usize,
    /// The lines that use a definition which an unknown condition chose.
    pub doubted_uses: Vec<(u32, usize)>,
}

impl<'a> Macros<'a> {
    pub fn new(source: &'a Source, pasted: &'a Arena<String>) -> Self {
        Self { defined: HashMap::default(), active: Vec::new(), pasted, source, copied: 0, doubted_uses: Vec::new() }
    }

    pub fn is_defined(&self, name: &str) -> bool {
        self.defined.contains_key(name)
    }

    pub fn undefine(&mut self, name: &str) {
        self.defined.remove(name);
    }

    /// Takes the tokens after `#define`.
    pub fn define(&mut self, tokens: &[Token<'a>], doubt: Option<usize>) {
        let [name, rest @ ..] = tokens else { return };
        let (mut parameters, mut variadic, mut body) = (None, false, rest);
        if rest.first().is_some_and(|open| open.text == "(" && !open.after_space) {
            let Some(close) = rest.iter().position(|token| token.text == ")") else { return };
            let each = rest[1..close].split(|token| token.text == ",").filter_map(|parameter| parameter.first());
            let names = each.map(|first| if first.text == "..." { "__VA_ARGS__" } else { first.text });
            parameters = Some(names.zip(0..).collect());
            variadic = rest[close - 1].text == "...";
            body = &rest[close + 1..];
        }
        let calls = body.windows(2).filter(|pair| pair[0].kind == Kind::Word && pair[1].text == "(");
        let verb = || Verb::of(name.text);
        // What the user or the platform says of a name comes before its body.
        let is_said = self.source.options.call(name.text).is_some();
        if is_said || parameters.as_ref().is_some_and(|_| api::overrules(name.text)) {
            return;
        }
        let is_action = parameters.is_some() || (body.len() > 3 && matches!(verb(), Verb::Level(_, Some(_))));
        let is_labelled = parameters.is_none()
            && match body {
                [first, ..] if first.kind == Kind::Number || first.text == "(" => true,
                [first, ..] if first.kind == Kind::Word && !is_action => {
                    Pin::of(name.text).is_some() && body.iter().all(|token| !matches!(token.text, "=" | ";"))
                }
                _ => false,
            };
        let is_primitive = is_action && verb().says_more_than(calls.map(|call| Verb::of(call[0].text)));
        let doubt = doubt.filter(|_| parameters.is_none() && body.iter().any(|token| token.kind == Kind::Number));
        let definition = Macro { parameters, variadic, body: body.to_vec(), is_primitive, is_labelled, doubt };
        self.defined.insert(name.text, Rc::new(definition));
    }

    pub fn expand(
        &mut self,
        mut input: &[Token<'a>],
        output: &mut Vec<Token<'a>>,
        depth: usize,
    ) -> Result<(), Refusal> {
        let mut carried = None;
        while let Some(token) = &carried.take().or_else(|| input.split_off_first().copied()) {
            let (rest, start) = (input, output.len());
            let Some((name, definition)) = self.look_up(token) else {
                output.push(*token);
                continue;
            };
            let mut site = *token;
            let mut arguments = Vec::new();
            let follows_statement = output.last().is_none_or(|last| [";", "{", "}", ")", "else"].contains(&last.text));
            if let Some(parameters) = &definition.parameters {
                let most = if definition.variadic { parameters.len() } else { usize::MAX };
                let Some((given, len)) = self.arguments(rest, most, token)? else {
                    output.push(Token { text: name, ..*token });
                    continue;
                };
                if rest[len - 1].line == site.line {
                    let end = rest[len - 1].column.saturating_sub(site.column).saturating_add(1);
                    site.len = u16::try_from(end).unwrap_or(u16::MAX).max(site.len);
                }
                (arguments, input) = (given, &rest[len..]);
            }
            let is_kept = definition.is_primitive && follows_statement && input.first().is_some_and(|t| t.text == ";");
            if is_kept {
                output.extend([
                    Token { kind: Kind::Macro, ..*token },
                    Token { text: name, starts_line: false, ..*token },
                ]);
                self.expand(&rest[..rest.len() - input.len()], output, depth + 1)?;
                output.push(Token { text: "{", kind: Kind::Punctuation, starts_line: false, ..site });
                input = &input[1..];
            } else if definition.is_labelled {
                output.push(Token { kind: Kind::Label, ..*token });
                site.starts_line = false;
            }
            too_deep(depth, self.source.span_of(token), "macros")?;
            self.doubted_uses.extend(definition.doubt.filter(|_| site.header == 0).map(|doubt| (site.line, doubt)));
            let replaced = self.substitute(&definition, &arguments, &site, depth)?;
            self.active.push(name);
            self.expand(&replaced, output, depth + 1)?;
            self.active.pop();
            // An expansion may end in the name of a macro whose arguments follow it.
            let is_open =
                |last: &mut Token| last.text != name && self.look_up(last).is_some_and(|it| it.1.parameters.is_some());
            if !is_kept && output.len() > start && input.first().is_some_and(|next| next.text == "(") {
                carried = output.pop_if(is_open);
            }
            if is_kept {
                output.extend([";", "}"].map(|text| Token {
                    text,
                    kind: Kind::Punctuation,
                    starts_line: false,
                    ..site
                }));
            }
        }
        Ok(())
    }

    fn look_up(&self, token: &Token<'a>) -> Option<(&'a str, Rc<Macro<'a>>)> {
        let name = Some(token.text).filter(|_| token.kind == Kind::Word)?;
        Some((name, self.defined.get(name).filter(|_| !self.active.contains(&name))?.clone()))
    }

    /// The arguments in the brackets at the front, and the number of tokens up to the closing one.
    fn arguments<'t>(
        &mut self,
        tokens: &'t [Token<'a>],
        most: usize,
        site: &Token,
    ) -> Result<Option<(Arguments<'t, 'a>, usize)>, Refusal> {
        if tokens.first().is_none_or(|open| open.text != "(") {
            return Ok(None);
        }
        let (mut arguments, mut start, mut depth) = (Vec::new(), 1, 0);
        for (at, token) in tokens.iter().enumerate() {
            depth += i32::from(token.text == "(") - i32::from(token.text == ")");
            if depth == 0 || (depth == 1 && token.text == "," && arguments.len() + 1 < most) {
                arguments.push(&tokens[start..at]);
                start = at + 1;
            }
            if depth == 0 {
                self.count(at, site)?;
                return Ok(Some((arguments, start)));
            }
        }
        self.count(tokens.len(), site)?;
        Ok(None)
    }

    fn substitute(
        &mut self,
        definition: &Macro<'a>,
        arguments: &[&[Token<'a>]],
        site: &Token<'a>,
        depth: usize,
    ) -> Result<Vec<Token<'a>>, Refusal> {
        let mut output: Vec<Token> = Vec::new();
        let body = &definition.body;
        let argument = |token: &Token| {
            let position = definition.parameters.as_ref()?.get(token.text)?;
            Some(arguments.get(*position).copied().unwrap_or_default())
        };
        for (at, token) in body.iter().enumerate() {
            let (before, after) = (at.checked_sub(1).map(|at| body[at].text), body.get(at + 1).map(|next| next.text));
            let start = output.len();
            let placed = Token { text: token.text, kind: token.kind, starts_line: false, after_space: true, ..*site };
            match argument(token) {
                _ if matches!(token.text, "#" | "##") => {}
                Some(given) if before == Some("#") => {
                    output.push(Token { text: self.quoted(given, site)?, kind: Kind::Quoted, ..placed })
                }
                Some(given) if before == Some("##") || after == Some("##") => {
                    output.extend(given.iter().filter(|token| token.kind != Kind::Label));
                }
                Some(given) => self.expand(given, &mut output, depth + 1)?,
                None => output.push(placed),
            }
            self.count(output.len() - start + 1, site)?;
            if before == Some("##") && start > 0 {
                self.paste(&mut output, start, site)?;
            }
        }
        if let Some(first) = output.first_mut() {
            first.starts_line = site.starts_line;
        }
        Ok(output)
    }

    /// An argument as a string.
    fn quoted(&mut self, tokens: &[Token], site: &Token) -> Result<&'a str, Refusal> {
        let mut text = String::new();
        for token in tokens {
            self.count(token.text.len(), site)?;
            text.extend((token.after_space && !text.is_empty()).then_some(' '));
            text += &token.text.replace('\\', "\\\\").replace('"', "\\\"");
        }
        Ok(self.pasted.alloc(format!("\"{text}\"")))
    }

    /// Joins the token at `at` to the one before it.
    fn paste(&mut self, tokens: &mut Vec<Token<'a>>, at: usize, site: &Token) -> Result<(), Refusal> {
        if tokens[at - 1].text == "," {
            // In `, ## __VA_ARGS__`, the comma goes when there is nothing after it.
            tokens.truncate(if at == tokens.len() { at - 1 } else { tokens.len() });
        } else if at < tokens.len() {
            let right = tokens.remove(at);
            self.count(tokens[at - 1].text.len() + right.text.len(), site)?;
            let text = self.pasted.alloc([tokens[at - 1].text, right.text].concat()).as_str();
            let kind = Lexer::new(text).next().map_or(Kind::Punctuation, |token| token.kind);
            tokens[at - 1] = Token { text, kind, ..tokens[at - 1] };
        }
        Ok(())
    }

    fn count(&mut self, tokens: usize, site: &Token) -> Result<(), Refusal> {
        self.copied += tokens;
        if self.copied > MAX_TOKENS * 3 / 2 {
            let message = format!("expanding `{}` passes the limit of {MAX_TOKENS} tokens in a file", site.text);
            return Err(Diagnostic::error(self.source.span_of(site), message).into());
        }
        Ok(())
    }
}
