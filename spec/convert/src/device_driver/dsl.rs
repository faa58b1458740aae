//! The Rust-like language of version 1, as the tree that its manifests have.

use heck::ToSnakeCase;

use super::tree::{Data, Value};
use crate::log::{Place, Result, within_depth};
use crate::tokens::{Kind, Tokens};

type Entries = Vec<(String, Value)>;

pub fn parse(tokens: Tokens<'_>) -> Result<Value> {
    let mut parser = Parser(tokens);
    let (mut entries, place) = (Entries::new(), parser.0.peek().place());
    if parser.0.eat("config") {
        parser.0.expect("{")?;
        entries.push(("config".into(), map(place, parser.settings()?)));
        parser.0.expect("}")?;
    }
    entries.extend(parser.objects(0)?);
    if parser.0.peek().kind == Kind::End { Ok(map(place, entries)) } else { parser.0.peek().unexpected("an object") }
}

fn map(place: Place, entries: Entries) -> Value {
    Value { place, data: Data::Map(entries) }
}

fn entry(key: &str, place: Place, text: impl ToString) -> (String, Value) {
    (key.into(), Value::text(place, text))
}

struct Parser<'a>(Tokens<'a>);

impl Parser<'_> {
    /// Items with commas between them, up to a `}` or the end.
    fn list(&mut self, mut item: impl FnMut(&mut Self) -> Result<(String, Value)>) -> Result<Entries> {
        let mut entries = Entries::new();
        while !self.0.peek().is("}") && self.0.peek().kind != Kind::End {
            entries.push(item(self)?);
            self.0.eat(",");
        }
        Ok(entries)
    }

    fn attributes(&mut self) -> Result<Entries> {
        let (mut entries, mut doc, place) = (Entries::new(), String::new(), self.0.peek().place());
        loop {
            if self.0.peek().kind == Kind::Doc {
                doc.extend([self.0.take().text, "\n"]);
            } else if self.0.eat("#") {
                self.0.expect("[")?;
                let name = self.0.word()?;
                if name.is("doc") && self.0.eat("=") {
                    doc.extend([&self.0.peek().unescaped(), "\n"]);
                } else {
                    entries.push(entry(name.text, name.place(), ""));
                }
                self.0.skip_past("[", "]")?;
            } else {
                entries.extend((!doc.is_empty()).then(|| entry("description", place, doc)));
                return Ok(entries);
            }
        }
    }

    /// `type ByteOrder = LE;` and `const ADDRESS = 3;`.
    fn settings(&mut self) -> Result<Entries> {
        let mut entries = Entries::new();
        while self.0.ahead(2).is("=")
            && self.0.ahead(1).kind == Kind::Word
            && (self.0.eat("type") || self.0.eat("const"))
        {
            let name = self.0.word()?;
            self.0.expect("=")?;
            entries.push((name.text.to_snake_case(), Value { place: name.place(), ..self.value(0)? }));
            self.0.expect(";")?;
        }
        Ok(entries)
    }

    fn value(&mut self, depth: usize) -> Result<Value> {
        let token = self.0.peek();
        within_depth(token.place(), depth)?;
        let data = if self.0.eat("[") {
            let mut items = Vec::new();
            while !self.0.eat("]") {
                items.push(self.value(depth + 1)?);
                self.0.eat(",");
            }
            Data::List(items)
        } else if self.0.eat("{") {
            let entries = self.list(|parser| {
                let key = parser.0.word()?;
                parser.0.expect(":")?;
                Ok((key.text.into(), parser.value(depth + 1)?))
            })?;
            self.0.expect("}")?;
            Data::Map(entries)
        } else if matches!(token.kind, Kind::Word | Kind::Text) {
            Data::Text(self.0.take().text.into())
        } else {
            Data::Text(self.0.number()?.to_string())
        };
        Ok(Value { place: token.place(), data })
    }

    fn objects(&mut self, depth: usize) -> Result<Entries> {
        self.list(|parser| parser.object(depth))
    }

    fn object(&mut self, depth: usize) -> Result<(String, Value)> {
        let mut entries = self.attributes()?;
        let kind = self.0.take();
        within_depth(kind.place(), depth)?;
        if !["ref", "block", "register", "command", "buffer"].iter().any(|word| kind.is(word)) {
            return kind.unexpected("device-driver's `register`, `command`, `buffer`, `block` or `ref`");
        }
        let name = self.0.word()?;
        let place = name.place();
        entries.push(entry("type", kind.place(), kind.text));
        if kind.is("ref") {
            self.0.expect("=")?;
            let (target, changes) = self.object(depth + 1)?;
            entries.extend([entry("target", changes.place, target), ("override".into(), changes)]);
        } else if self.0.eat("{") {
            entries.extend(self.settings()?);
            match kind.text {
                "block" => entries.push(("objects".into(), map(place, self.objects(depth + 1)?))),
                "register" => entries.push(("fields".into(), map(place, self.list(Self::field)?))),
                _ => {
                    for side in ["in", "out"] {
                        if self.0.eat(side) {
                            self.0.expect("{")?;
                            entries.push((format!("fields_{side}"), map(place, self.list(Self::field)?)));
                            self.0.expect("}")?;
                            self.0.eat(",");
                        }
                    }
                }
            }
            self.0.expect("}")?;
        } else {
            for (mark, key) in [(":", "access"), ("=", "address")] {
                if self.0.eat(mark) {
                    entries.push((key.into(), self.value(0)?));
                }
            }
        }
        Ok((name.text.into(), map(place, entries)))
    }

    fn field(&mut self) -> Result<(String, Value)> {
        let mut entries = self.attributes()?;
        let name = self.0.word()?;
        self.0.expect(":")?;
        if !["bool", "uint", "int"].iter().any(|base| self.0.peek().is(base)) {
            entries.push(("access".into(), self.value(0)?));
        }
        entries.push(("base".into(), self.value(0)?));
        if self.0.eat("as") {
            self.0.eat("try");
            entries.push(("conversion".into(), self.conversion()?));
        }
        self.0.expect("=")?;
        let place = self.0.peek().place();
        entries.push(entry("start", place, self.0.number()?));
        let is_inclusive = self.0.eat("..=");
        if is_inclusive || self.0.eat("..") {
            entries.push(entry("end", place, self.0.number()?.saturating_add(is_inclusive.into())));
        }
        Ok((name.text.into(), map(name.place(), entries)))
    }

    fn conversion(&mut self) -> Result<Value> {
        let place = self.0.peek().place();
        if !self.0.eat("enum") {
            let mut path = String::new();
            while !self.0.peek().is("=") && self.0.peek().kind != Kind::End {
                path.push_str(self.0.take().text);
            }
            return Ok(Value::text(place, path));
        }
        let mut entries = vec![entry("name", place, self.0.word()?.text)];
        self.0.expect("{")?;
        entries.extend(self.list(|parser| {
            let mut entries = parser.attributes()?;
            let name = parser.0.word()?;
            if parser.0.eat("=") {
                entries.push(("value".into(), parser.value(0)?));
            }
            Ok((name.text.into(), map(name.place(), entries)))
        })?);
        self.0.expect("}")?;
        Ok(map(place, entries))
    }
}
