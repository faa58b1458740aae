//! Variables, functions, structs, classes and enums.

use super::Parser;
use super::types::{COMPOUNDS, is_attribute, is_type_word};
use crate::c::syntax::{Declaration, Expression, Form, Function, Operator, Record, Statement, Type};
use crate::c::token::{Kind, Token};

/// What may stand between a function's parameters and its body.
const AFTER_PARAMETERS: [&str; 4] = ["const", "override", "noexcept", "final"];

impl<'a> Parser<'a, '_> {
    pub(super) fn is_at_declaration(&self) -> bool {
        let is_destructor = self.peek(0) == "~" && !self.class.is_empty() && !self.in_function;
        if (self.peek(0) == "[" && self.peek(1) == "[") || is_destructor {
            return true;
        }
        if !self.is(0, Kind::Word) || ["new", "delete", "sizeof"].contains(&self.peek(0)) {
            return false;
        }
        if is_type_word(self.peek(0)) && !matches!(self.peek(1), "=" | "." | "->" | ";" | "," | "[" | "++" | "--") {
            return self.peek(1) != "(" || self.peek(2) == "*" || self.peek(0).contains("typeof");
        }
        let stars = (1..4).take_while(|ahead| matches!(self.peek(*ahead), "*" | "&" | "::")).count();
        let Some(name) = self.tokens.get(self.at + 1 + stars).filter(|name| name.kind == Kind::Word) else {
            let is_function = self.peek(1) == "(" && (self.has_body(self.at + 1) || self.peek(0) == self.class);
            let is_pointer = self.peek(1) == "(" && self.peek(2) == "*" && self.peek(4) == ")" && self.peek(5) == "(";
            return !self.in_function && (is_function || is_pointer || self.peek(2) == "~");
        };
        match self.peek(1) {
            "::" if self.in_function => self.is(3, Kind::Word) || matches!(self.peek(3), "*" | "&"),
            "::" => self.peek(3) != "(" || self.has_body(self.at + 3),
            // The value of `({ ...; a * b; })` is a product.
            "*" | "&" if [3, 4, 5].map(|ahead| self.peek(ahead)) == [";", "}", ")"] => false,
            // A word alone on its line is a macro or a title, unless a function's definition follows.
            _ if name.starts_line => self.has_body(self.at + 2 + stars),
            _ => true,
        }
    }

    /// Whether the bracket at `open` holds the parameters of a function with a body.
    fn has_body(&self, open: usize) -> bool {
        let Some(close) = self.partners.get(open).filter(|_| self.tokens[open].text == "(") else { return false };
        let after = self.tokens[*close as usize + 1..].iter().take(6).map(|token| token.text);
        let mut after = after.skip_while(|text| AFTER_PARAMETERS.contains(text));
        match after.next() {
            Some("{") => true,
            Some(":") => !self.in_function && matches!(after.nth(1), Some("(" | "{" | "::")),
            _ => false,
        }
    }

    pub(super) fn declaration(&mut self) -> Option<Statement<'a>> {
        let (mut statements, mut words, mut compound) = (Vec::new(), Vec::<Token>::new(), None);
        let mut is_packed = false;
        while let Some(token) = self.tokens.get(self.at) {
            let is_compound = words.iter().rev().take(12).any(|word| COMPOUNDS.contains(&word.text));
            // A title runs on into the first call of a script.
            if token.starts_line && self.peek(1) == "(" && !self.has_body(self.at + 1) && !words.is_empty() {
                return words.iter().any(|word| is_type_word(word.text)).then(|| self.skip_prototype());
            }
            is_packed |= token.text == "__packed" || self.peek(3) == "packed";
            match token.text {
                "[" if self.peek(1) == "[" => self.skip_brackets(),
                "__attribute__" | "__aligned" | "alignas" if !self.take().is_empty() => self.skip_brackets(),
                "typeof" | "__typeof__" | "decltype" => {
                    words.push(Token { text: "auto", ..self.next_token() });
                    self.skip_brackets();
                }
                "<" => self.skip_template()?,
                "{" if compound.is_none() && (is_compound || words.last().is_some_and(|w| w.kind == Kind::Quoted)) => {
                    compound = Some(self.compound(&words, &mut statements));
                    if words.iter().any(|word| word.text == "namespace" || word.kind == Kind::Quoted) {
                        return Some(Statement::Group(statements));
                    }
                    words.retain(|word| ["typedef", "static", "const"].contains(&word.text));
                    words.push(Token { text: "auto", kind: Kind::Word, ..*token });
                }
                "*" | "&" | "&&" | "::" | "~" => words.push(self.next_token()),
                ":" | "," if is_compound && compound.is_none() && self.is_in_class_head(&words) => {
                    words.push(self.next_token())
                }
                _ if matches!(token.kind, Kind::Word | Kind::Quoted) => words.push(self.next_token()),
                _ => break,
            }
        }
        while words.len() > 2 && words.last().is_some_and(|word| is_attribute(word.text)) && self.peek(0) != "(" {
            words.pop();
        }
        if words.first().is_some_and(|first| ["using", "friend"].contains(&first.text))
            || words.iter().any(|word| word.text == "operator")
        {
            return Some(self.skip_declaration());
        }
        if let Some(record) = self.program.records.last_mut().filter(|_| compound.is_some() && is_packed) {
            record.is_packed = true;
        }
        let is_pointer_to_function = self.peek(0) == "(" && self.peek(1) == "*";
        let has_name = words.last().is_some_and(|last| last.kind == Kind::Word && last.text != "auto");
        let mut name = if has_name && !is_pointer_to_function { words.pop() } else { None };
        let mut kind = self.type_of(&words);
        if let Some(compound) = compound {
            kind = Type { name: compound.name, bits: compound.bits, is_signed: compound.is_signed, ..kind };
        }
        match name {
            Some(name) if self.peek(0) == "(" => return self.function(name, kind, &words),
            None if compound.is_some() && !is_pointer_to_function => {
                let is_field = kind.name.starts_with(' ') && !self.class.is_empty();
                statements
                    .extend(is_field.then(|| Statement::Declare(Box::new(Declaration { kind, ..<_>::default() }))));
                self.eat(";");
                return Some(Statement::Group(statements));
            }
            Some(_) if words.last().is_some_and(|word| COMPOUNDS.contains(&word.text)) && self.eat(";") => {
                return Some(Statement::Group(statements));
            }
            _ => {}
        }
        let is_alias = words.iter().any(|word| word.text == "typedef");
        let is_external = words.iter().any(|word| word.text == "extern");
        loop {
            let declaration = self.declarator(name, kind).filter(|declaration| !declaration.name.is_empty())?;
            if is_alias {
                self.type_names.insert(declaration.name);
                self.program.aliases.push(declaration);
            } else if !is_external || declaration.value.is_some() {
                statements.push(Statement::Declare(Box::new(declaration)));
            }
            if !self.eat(",") {
                return (self.eat(";") || self.at_line_start() || self.peek(0) == ":")
                    .then_some(Statement::Group(statements));
            }
            kind.pointers = 0;
            while self.eat("*") {
                kind.pointers = kind.pointers.saturating_add(1);
            }
            name = self.is(0, Kind::Word).then(|| self.next_token());
        }
    }

    /// Whether a `:` or `,` comes before the bases of a class, and not after a field or a variable.
    fn is_in_class_head(&self, words: &[Token]) -> bool {
        self.is(1, Kind::Word) && (self.peek(0) == ":" || words.iter().any(|word| word.text == ":"))
    }

    fn next_token(&mut self) -> Token<'a> {
        self.at += 1;
        self.tokens[self.at - 1]
    }

    fn skip_prototype(&mut self) -> Statement<'a> {
        self.take();
        self.skip_brackets();
        Statement::Group(Vec::new())
    }

    fn skip_declaration(&mut self) -> Statement<'a> {
        while !matches!(self.peek(0), ";" | "{" | "}" | "") {
            self.skip_brackets();
        }
        if self.eat("{") {
            self.block_body();
        }
        Statement::Group(Vec::new())
    }

    /// Passes `<...>`.
    pub(super) fn skip_template(&mut self) -> Option<()> {
        const LONGEST: usize = 40;
        let mut depth = 0;
        let len = self.tokens[self.at..].iter().take(LONGEST).position(|token| {
            depth += i32::from(token.text == "<") - i32::from(token.text == ">") - 2 * i32::from(token.text == ">>");
            depth <= 0
        })?;
        self.at += len + 1;
        Some(())
    }

    /// What follows a name: brackets, a width and a value. Without a name, it may be inside brackets or missing.
    pub(super) fn declarator(&mut self, mut name: Option<Token<'a>>, mut kind: Type<'a>) -> Option<Declaration<'a>> {
        let (start, mut dimensions) = (self.at, Vec::new());
        if name.is_none() && self.peek(0) == "(" && self.peek(1) == "*" {
            let close = (self.partners[self.at] as usize).max(self.at);
            name = self.tokens[self.at..close].iter().find(|t| t.kind == Kind::Word && t.text != "const").copied();
            dimensions.extend((self.tokens[close.max(1) - 1].text == "]").then_some(None));
            self.skip_brackets();
            while matches!(self.peek(0), "(" | "[") {
                self.skip_brackets();
            }
            kind = Type { name: "void", bits: 0, pointers: 1, ..kind };
        }
        while self.peek(0) == "[" {
            let open = self.at;
            dimensions.reserve_exact(1);
            dimensions.push(if self.peek(1) != "]" && self.eat("[") { self.assignment() } else { None });
            self.at = self.at.max(self.partners[open] as usize + 1);
        }
        while self.is(0, Kind::Word) && !self.at_line_start() && name.is_some() {
            self.take();
            if self.peek(0) == "(" {
                self.skip_brackets();
            }
        }
        if self.peek(0) == ":" && self.is(1, Kind::Number) && !self.take().is_empty() {
            kind.bits = self.take().parse().ok().filter(|bits| (1..=64).contains(bits)).unwrap_or(kind.bits);
        }
        // On a line of their own, braces are a row after a title.
        let has_braces = self.peek(0) == "{" && (!dimensions.is_empty() || !self.at_line_start());
        let value = if self.eat("=") || has_braces { Some(self.assignment()?) } else { None };
        let span = name.map_or_else(|| self.span_from(start), |name| self.span(&name));
        let last_line = self.tokens[self.at.max(1) - 1].line;
        Some(Declaration { name: name.map_or("", |name| name.text), span, last_line, kind, dimensions, value })
    }

    fn function(&mut self, name: Token<'a>, returns: Type<'a>, words: &[Token<'a>]) -> Option<Statement<'a>> {
        let (open, has_body) = (self.at, self.has_body(self.at));
        let close = self.partners[open] as usize;
        let inside = self.tokens.get(open + 1..close)?;
        let is_number = |token: &Token| token.kind == Kind::Number;
        let has_numbers = inside.windows(2).any(|pair| pair[0].text == "," && is_number(&pair[1]))
            || inside.first().is_some_and(is_number);
        // Numbers make it a call after stray words, or an object that is given them.
        if !has_body && has_numbers {
            self.skip_brackets();
            let is_object =
                words.len() == 1 && !name.starts_line && self.peek(0) == ";" && !is_type_word(words[0].text);
            return (is_object && self.program.functions.len() + self.program.records.len() > 0)
                .then(|| Statement::Group(Vec::new()));
        }
        let (parameters, is_variadic) = self.parameters(close);
        while AFTER_PARAMETERS.contains(&self.peek(0)) {
            self.take();
        }
        let is_destructor = words.last().is_some_and(|word| word.text == "~");
        let class = match words {
            [.., class, colons] if colons.text == "::" => class.text,
            _ => self.class,
        };
        let (span, lines) = (self.span(&name), name.line..=name.line);
        let mut function =
            Function { name: name.text, class, span, lines, returns, parameters, is_variadic, body: Vec::new() };
        if !has_body {
            if self.eat("=") {
                self.take();
            }
            if function.parameters.iter().any(|parameter| parameter.value.is_some()) {
                self.program.prototypes.push(function);
            }
            return Some(Statement::Group(Vec::new()));
        }
        let was_in_function = std::mem::replace(&mut self.in_function, true);
        let outer_class = std::mem::take(&mut self.class);
        if self.eat(":") {
            self.member_values(&mut function.body);
        }
        while !matches!(self.take(), "{" | "") {}
        function.body.extend(self.block_body());
        function.body.shrink_to_fit();
        (self.in_function, self.class) = (was_in_function, outer_class);
        function.lines = name.line..=self.tokens[self.at - 1].line;
        self.program.functions.extend((!is_destructor).then_some(function));
        Some(Statement::Group(Vec::new()))
    }

    /// The parameters from the opening bracket to `close`, and whether more may follow.
    fn parameters(&mut self, close: usize) -> (Vec<Declaration<'a>>, bool) {
        let (mut parameters, mut is_variadic) = (Vec::new(), false);
        self.take();
        while self.at < close {
            let mut words = Vec::new();
            while self.is(0, Kind::Word) || matches!(self.peek(0), "*" | "&" | "&&" | "::" | "<") {
                if self.peek(0) != "<" || self.skip_template().is_none() {
                    words.push(self.next_token());
                }
            }
            words.retain(|word| !["__maybe_unused", "__unused", "__attribute__", "__restrict"].contains(&word.text));
            is_variadic |= self.peek(0) == "...";
            let is_named = |last: &Token| last.kind == Kind::Word && (words.len() > 1 || !is_type_word(last.text));
            let is_pointer_to_function = self.peek(0) == "(" && self.peek(1) == "*";
            let name = if words.last().is_some_and(is_named) && !is_pointer_to_function { words.pop() } else { None };
            let is_nothing = name.is_none() && words.iter().all(|word| word.text == "void") && !is_pointer_to_function;
            let kind = self.type_of(&words);
            parameters.extend(self.declarator(name, kind).filter(|_| !is_nothing));
            while self.at < close && !self.eat(",") {
                self.skip_brackets();
            }
        }
        self.at = self.at.max(close + 1).min(self.tokens.len());
        (parameters, is_variadic)
    }

    /// A constructor's `: member(value), ...`, as assignments. A base is given its arguments by a call.
    fn member_values(&mut self, body: &mut Vec<Statement<'a>>) {
        while self.is(0, Kind::Word) {
            let Some(Expression { form, span }) = self.postfix() else { return };
            let (target, mut values) = match form {
                Form::Call(target, values) => (target, values.into_vec()),
                form => (Box::new(Expression { form, span }), self.assignment().into_iter().collect()),
            };
            let name = target.name().unwrap_or("");
            let is_base = name.starts_with(|c: char| c.is_ascii_uppercase()) || self.type_names.contains(name);
            let this = Box::new(Expression { form: Form::Name("this"), span });
            let form = match values.pop() {
                Some(value) if values.is_empty() && !is_base => {
                    Form::Assign(None, Box::new(Expression { form: Form::Member(this, name), span }), Box::new(value))
                }
                last if self.type_names.contains(name) => Form::Call(target, values.into_iter().chain(last).collect()),
                _ => this.form,
            };
            body.push(Statement::Expression(Expression { form, span }));
            self.eat(",");
        }
    }

    /// The braces of a struct, enum or namespace, and the type that they define. Its constants go to `statements`.
    fn compound(&mut self, words: &[Token<'a>], statements: &mut Vec<Statement<'a>>) -> Type<'a> {
        let open = self.at;
        self.take();
        let keyword = words.iter().rposition(|word| ["struct", "union", "class", "enum"].contains(&word.text));
        let mut head = words[keyword.map_or(0, |at| at + 1)..].split(|word| word.text == ":");
        let tag = head.next().and_then(|words| words.iter().find(|word| !is_attribute(word.text)));
        let bases = head.next().unwrap_or_default();
        if words.iter().any(|word| word.text == "enum") {
            self.enumerators(statements);
            let kind = if bases.is_empty() {
                Type { bits: 32, is_signed: true, ..<_>::default() }
            } else {
                self.type_of(bases)
            };
            self.type_names.extend(tag.map(|tag| tag.text));
            self.program.aliases.extend(tag.map(|tag| Declaration { name: tag.text, kind, ..<_>::default() }));
            return kind;
        }
        let Some(keyword) = keyword else {
            statements.extend(self.block_body());
            return Type::default();
        };
        // The space keeps a made-up name apart from every real one.
        let name = tag.map_or_else(|| self.made_up.alloc(format!(" {open}")).as_str(), |tag| tag.text);
        self.type_names.extend((words[keyword].text == "class" || !bases.is_empty()).then_some(name));
        let outer = (std::mem::replace(&mut self.class, name), std::mem::take(&mut self.in_function));
        let body = self.block_body();
        (self.class, self.in_function) = outer;
        let mut record = Record { name, is_union: words[keyword].text == "union", ..Record::default() };
        record.bases = bases.split(|word| word.text == ",").filter_map(|base| Some(base.last()?.text)).collect();
        for member in body.into_iter().flat_map(|member| if let Statement::Group(all) = member { all } else { vec![] })
        {
            match member {
                Statement::Declare(field) if !field.kind.is_static => record.fields.push(*field),
                constant => statements.push(constant),
            }
        }
        self.program.records.push(record);
        Type { name, ..Type::default() }
    }

    fn enumerators(&mut self, statements: &mut Vec<Statement<'a>>) {
        let mut items = Vec::new();
        self.list_items(&mut items);
        self.eat("}");
        let mut previous = None;
        for Expression { form, span } in items {
            let boxed = |form| Box::new(Expression { form, span });
            let number = |value: u8| boxed(Form::Number(value.into(), 32, true));
            let (name, value) = match (form, previous) {
                (Form::Assign(None, name, value), _) => (name.name().unwrap_or(""), value),
                (Form::Name(name), None) => (name, number(0)),
                (Form::Name(name), Some(previous)) => {
                    (name, boxed(Form::Binary(Operator::Add, boxed(Form::Name(previous)), number(1))))
                }
                _ => return,
            };
            self.program.assigned.remove(name);
            previous = Some(name);
            let value = Some(Expression { form: Form::Labelled(name, value), span });
            let kind = Type { is_const: true, is_static: true, ..Type::default() };
            let constant = Declaration { name, span, last_line: span.line, kind, dimensions: Vec::new(), value };
            statements.push(Statement::Declare(Box::new(constant)));
        }
    }
}
