//! Reads SystemRDL. A definition's body is read again for each use, with that use's parameters.

use std::collections::HashMap;
use std::rc::Rc;

use super::component::{Component, Instance, Property, Value};
use crate::log::{Log, Place, Result, fault, within_depth};
use crate::map::{Enum, Map, Variant};
use crate::tokens::{Kind, Token, Tokens};

const KINDS: [&str; 6] = ["addrmap", "regfile", "reg", "field", "mem", "signal"];
/// From the loosest.
const OPERATORS: [&[&str]; 11] = [
    &["||"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!="],
    &["<", ">", "<=", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
    &["**"],
];

#[derive(Clone, Copy)]
struct Definition<'a> {
    kind: &'a str,
    /// The token after its name.
    start: usize,
    scope: usize,
}

#[derive(Default)]
struct Scope<'a> {
    parent: Option<usize>,
    definitions: HashMap<&'a str, Definition<'a>>,
    values: HashMap<&'a str, Value<'a>>,
    /// Each with the token from which it holds.
    defaults: Vec<(usize, Property<'a>)>,
}

pub struct Parser<'a, 'l> {
    tokens: Tokens<'a>,
    scopes: Vec<Scope<'a>>,
    /// By the token that names them.
    enums: HashMap<usize, usize>,
    map: &'l mut Map,
    log: &'l mut Log,
    /// The address maps that are defined outside any other, and the starts of the definitions in use.
    tops: Vec<(Token<'a>, Definition<'a>)>,
    used: std::collections::HashSet<usize>,
}

/// The last address map, which is the chip.
pub fn top<'a>(tokens: Tokens<'a>, map: &mut Map, log: &mut Log) -> Result<(Token<'a>, Component<'a>)> {
    let (enums, tops, used) = Default::default();
    let mut parser = Parser { tokens, scopes: vec![Scope::default()], enums, map, log, tops, used };
    let mut root = Component::default();
    while parser.tokens.peek().kind != Kind::End {
        parser.statement(&mut root, 0, 0)?;
    }
    let Some((name, definition)) = parser.tops.pop() else {
        let last = root.children.into_iter().rfind(|child| child.component.kind == "addrmap");
        return last.map_or_else(
            || fault(Place::File, "there is no `addrmap`"),
            |it| Ok((it.name, Rc::unwrap_or_clone(it.component))),
        );
    };
    let top = parser.elaborate(definition, Vec::new(), 0)?;
    for (name, _) in parser.tops.iter().filter(|(_, other)| !parser.used.contains(&other.start)) {
        parser.log.left_out(name.place(), format!("`{}`, which the last `addrmap` does not use,", name.text));
    }
    Ok((name, top))
}

impl<'a> Parser<'a, '_> {
    fn chain(&self, scope: usize) -> impl Iterator<Item = &Scope<'a>> {
        std::iter::successors(self.scopes.get(scope), |scope| self.scopes.get(scope.parent?))
    }

    fn statement(&mut self, component: &mut Component<'a>, scope: usize, depth: usize) -> Result<()> {
        let start = self.tokens.at;
        _ = self.tokens.eat("external") || self.tokens.eat("internal");
        let (first, second) = (self.tokens.peek(), self.tokens.ahead(1));
        if first.is("`") || first.is("<%") {
            return fault(first.place(), "the preprocessor is not run; expand its directives and includes first");
        }
        if KINDS.iter().any(|kind| first.is(kind)) {
            self.definition(component, scope, depth)?;
        } else if self.tokens.eat("enum") {
            self.enumeration(scope, depth)?;
        } else if ["property", "struct", "abstract", "constraint"].iter().any(|word| first.is(word)) {
            self.log.left_out(first.place(), format!("this `{}`", first.text));
            while !self.tokens.peek().is(";") && self.tokens.peek().kind != Kind::End {
                if self.tokens.take().is("{") {
                    self.tokens.skip_past("{", "}")?;
                }
            }
        } else if self.tokens.eat("default") {
            let property = self.property(scope, depth)?;
            self.scopes[scope].defaults.push((start, property));
        } else if second.is("=") || second.is(";") || second.is("intr") {
            component.properties.push(self.property(scope, depth)?);
        } else if second.is(".") || second.is("->") || second.is("[") {
            self.assignment(component, scope, depth)?;
        } else if !first.is(";") {
            self.use_of_definition(component, scope, depth)?;
        }
        self.tokens.expect(";")
    }

    fn property(&mut self, scope: usize, depth: usize) -> Result<Property<'a>> {
        if self.tokens.ahead(1).is("intr") {
            self.tokens.take();
        }
        let name = self.tokens.word()?;
        let value = if self.tokens.eat("=") { self.expression(scope, 0, depth)? } else { Value::Number(1) };
        Ok(Property { name, value })
    }

    /// `a.b->property = value`.
    fn assignment(&mut self, mut target: &mut Component<'a>, scope: usize, depth: usize) -> Result<()> {
        loop {
            let name = self.tokens.word()?;
            if self.tokens.peek().is("[") {
                return fault(name.place(), "a property of one element of an array cannot be converted");
            }
            self.log.spend(name.place(), target.children.len() / 512)?;
            let Some(child) = target.children.iter_mut().rfind(|child| child.name.text == name.text) else {
                return fault(name.place(), format!("there is no instance named `{}`", name.text));
            };
            if Rc::strong_count(&child.component) > 1 {
                self.log.spend(name.place(), child.component.children.len() + child.component.properties.len() / 4)?;
            }
            target = Rc::make_mut(&mut child.component);
            if !self.tokens.eat(".") {
                break;
            }
        }
        self.tokens.expect("->")?;
        target.properties.push(self.property(scope, depth)?);
        Ok(())
    }

    fn definition(&mut self, parent: &mut Component<'a>, scope: usize, depth: usize) -> Result<()> {
        let kind = self.tokens.take().text;
        let name = (self.tokens.peek().kind == Kind::Word).then(|| self.tokens.take());
        let definition = Definition { kind, start: self.tokens.at, scope };
        if self.tokens.eat("#") {
            self.tokens.expect("(")?;
            self.tokens.skip_past("(", ")")?;
        }
        self.tokens.expect("{")?;
        self.tokens.skip_past("{", "}")?;
        if let Some(name) = name {
            self.scopes[scope].definitions.insert(name.text, definition);
            self.tops.extend((scope == 0 && kind == "addrmap").then_some((name, definition)));
        }
        _ = self.tokens.eat("external") || self.tokens.eat("internal");
        if self.tokens.peek().is(";") { Ok(()) } else { self.instances(definition, parent, scope, depth) }
    }

    fn use_of_definition(&mut self, parent: &mut Component<'a>, scope: usize, depth: usize) -> Result<()> {
        if self.tokens.eat("alias") {
            let primary = self.tokens.word()?;
            self.log.left_out(primary.place(), format!("that this shares its contents with `{}`", primary.text));
        }
        let name = self.tokens.word()?;
        let Some(definition) = self.chain(scope).find_map(|scope| scope.definitions.get(name.text).copied()) else {
            return fault(name.place(), format!("there is no component named `{}`", name.text));
        };
        self.instances(definition, parent, scope, depth)
    }

    fn instances(
        &mut self,
        definition: Definition<'a>,
        parent: &mut Component<'a>,
        scope: usize,
        depth: usize,
    ) -> Result<()> {
        let mut arguments = Vec::new();
        if self.tokens.eat("#") {
            self.tokens.expect("(")?;
            while self.tokens.eat(".") {
                arguments.push(Property { name: self.tokens.word()?, value: self.operand(scope, depth)? });
                self.tokens.eat(",");
            }
            self.tokens.expect(")")?;
        }
        let shared = Rc::new(self.elaborate(definition, arguments, depth + 1)?);
        loop {
            let name = self.tokens.word()?;
            self.log.spend(name.place(), 1)?;
            let (count, range, address, stride, alignment) = Default::default();
            let mut instance = Instance { name, component: shared.clone(), count, range, address, stride, alignment };
            while self.tokens.eat("[") {
                let first = self.number(scope, depth)?;
                if self.tokens.eat(":") {
                    instance.range = Some((first, self.number(scope, depth)?));
                } else {
                    instance.count = Some(instance.count.unwrap_or(1).saturating_mul(first));
                }
                self.tokens.expect("]")?;
            }
            let equals = self.tokens.peek();
            if self.tokens.eat("=") {
                self.log.spend(name.place(), shared.properties.len() / 8)?;
                let reset = Property { name: equals.spelled("reset"), value: self.expression(scope, 0, depth)? };
                Rc::make_mut(&mut instance.component).properties.push(reset);
            }
            for (mark, value) in
                [("@", &mut instance.address), ("+=", &mut instance.stride), ("%=", &mut instance.alignment)]
            {
                if self.tokens.eat(mark) {
                    *value = Some(self.number(scope, depth)?);
                }
            }
            parent.children.push(instance);
            if !self.tokens.eat(",") {
                return Ok(());
            }
        }
    }

    fn elaborate(
        &mut self,
        definition: Definition<'a>,
        mut arguments: Vec<Property<'a>>,
        depth: usize,
    ) -> Result<Component<'a>> {
        let back = std::mem::replace(&mut self.tokens.at, definition.start);
        let place = self.tokens.peek().place();
        within_depth(place, depth)?;
        self.used.insert(definition.start);
        let scope = self.scopes.len();
        self.scopes.push(Scope { parent: Some(definition.scope), ..Scope::default() });
        if self.tokens.eat("#") {
            self.tokens.expect("(")?;
            while !self.tokens.eat(")") {
                let mut name = self.tokens.word()?;
                while self.tokens.peek().kind == Kind::Word {
                    name = self.tokens.take();
                }
                let default = if self.tokens.eat("=") { Some(self.expression(scope, 0, depth)?) } else { None };
                let given =
                    arguments.iter().position(|it| it.name.text == name.text).map(|at| arguments.swap_remove(at).value);
                let Some(value) = given.or(default) else { return fault(name.place(), "this parameter has no value") };
                self.scopes[scope].values.insert(name.text, value);
                self.tokens.eat(",");
            }
        }
        if let Some(unknown) = arguments.first() {
            return fault(unknown.name.place(), format!("there is no parameter named `{}`", unknown.name.text));
        }
        let defaults = self.chain(definition.scope).flat_map(|scope| scope.defaults.iter().rev());
        let mut properties =
            Vec::from_iter(defaults.filter(|(from, _)| *from < definition.start).map(|it| it.1.clone()));
        properties.reverse();
        let mut component = Component { kind: definition.kind, properties, children: Vec::new() };
        self.log.spend(place, component.properties.len() / 4)?;
        self.tokens.expect("{")?;
        while !self.tokens.eat("}") {
            self.statement(&mut component, scope, depth)?;
        }
        self.log.spend(place, (self.tokens.at - definition.start) / 24)?;
        component.children.shrink_to_fit();
        self.scopes.truncate(scope);
        self.tokens.at = back;
        Ok(component)
    }

    fn enumeration(&mut self, scope: usize, depth: usize) -> Result<()> {
        let (start, name) = (self.tokens.at, self.tokens.word()?);
        let (mut enumeration, mut next) = (Enum { place: name.place(), name: name.text.into(), ..Enum::default() }, 0);
        self.tokens.expect("{")?;
        while !self.tokens.eat("}") {
            let (name, mut about) = (self.tokens.word()?, Component::default());
            if self.tokens.eat("=") {
                next = self.number(scope, depth)?;
            }
            if self.tokens.eat("{") {
                while !self.tokens.eat("}") {
                    about.properties.push(self.property(scope, depth)?);
                    self.tokens.expect(";")?;
                }
            }
            self.tokens.expect(";")?;
            enumeration.variants.push(Variant {
                place: name.place(),
                name: name.text.into(),
                doc: about.doc(),
                codes: vec![next],
            });
            next = next.saturating_add(1);
        }
        // Read again, it is the same enum, unless a parameter has changed its codes.
        let codes = |it: &Enum| Vec::from_iter(it.variants.iter().map(|variant| variant.codes[0]));
        let index = match self.enums.get(&start).filter(|known| codes(&self.map.enums[**known]) == codes(&enumeration))
        {
            Some(known) => *known,
            None => self.map.add_enum(enumeration, self.log)?,
        };
        self.enums.insert(start, index);
        self.scopes[scope].values.insert(name.text, Value::Enum(index));
        Ok(())
    }

    fn number(&mut self, scope: usize, depth: usize) -> Result<i128> {
        let token = self.tokens.peek();
        if let Value::Number(number) = self.expression(scope, 0, depth)? {
            Ok(number)
        } else {
            token.unexpected("a number")
        }
    }

    /// With the operators from `level` on.
    fn expression(&mut self, scope: usize, level: usize, depth: usize) -> Result<Value<'a>> {
        let mut left = self.operand(scope, depth)?;
        loop {
            let token = self.tokens.peek();
            let own = OPERATORS.iter().position(|marks| marks.iter().any(|mark| token.is(mark)));
            let Some(own) = own.filter(|own| *own >= level) else { break };
            self.tokens.take();
            let result = match (left, self.expression(scope, own + 1, depth + 1)?) {
                (Value::Number(left), Value::Number(right)) => apply(token.text, left, right),
                _ => None,
            };
            left = Value::Number(
                result.map_or_else(|| fault(token.place(), "this does not give a number of 0 to 64 bits"), Ok)?,
            );
        }
        if level == 0 && self.tokens.eat("?") {
            let yes = self.expression(scope, 0, depth + 1)?;
            self.tokens.expect(":")?;
            let no = self.expression(scope, 0, depth + 1)?;
            left = if matches!(left, Value::Number(0)) { no } else { yes };
        }
        Ok(left)
    }

    fn operand(&mut self, scope: usize, depth: usize) -> Result<Value<'a>> {
        let token = self.tokens.peek();
        within_depth(token.place(), depth)?;
        if token.kind == Kind::Number {
            return self.tokens.number().map(Value::Number);
        }
        self.tokens.take();
        match token.kind {
            Kind::Text => Ok(Value::Text(token)),
            _ if token.is("(") => {
                let value = self.expression(scope, 0, depth + 1)?;
                self.tokens.expect(")").map(|()| value)
            }
            _ if token.is("!") => Ok(Value::Number(matches!(self.operand(scope, depth + 1)?, Value::Number(0)).into())),
            _ if token.is("'") && self.tokens.eat("{") => self.tokens.skip_past("{", "}").map(|()| Value::Word("")),
            _ if token.is("true") || token.is("false") => Ok(Value::Number(token.is("true").into())),
            Kind::Word => self.reference(token, scope),
            _ => token.unexpected("a number, a name or a string"),
        }
    }

    fn reference(&mut self, name: Token<'a>, scope: usize) -> Result<Value<'a>> {
        let known = self.chain(scope).find_map(|scope| scope.values.get(name.text)).cloned();
        match known {
            Some(Value::Enum(index)) if self.tokens.eat("::") => {
                let wanted = self.tokens.word()?;
                let found = self.map.enums[index].variants.iter().find(|variant| variant.name == wanted.text);
                found.map_or_else(|| wanted.unexpected("a value of the enum"), |it| Ok(Value::Number(it.codes[0])))
            }
            Some(value) => Ok(value),
            None => loop {
                if self.tokens.eat(".") || self.tokens.eat("->") {
                    self.tokens.word()?;
                } else if self.tokens.eat("[") {
                    self.tokens.skip_past("[", "]")?;
                } else {
                    return Ok(Value::Word(name.text));
                }
            },
        }
    }
}

fn apply(operator: &str, left: i128, right: i128) -> Option<i128> {
    let (left, right) = (u64::try_from(left).ok()?, u64::try_from(right).ok()?);
    let result = match operator {
        "||" => (left != 0 || right != 0).into(),
        "&&" => (left != 0 && right != 0).into(),
        "|" => left | right,
        "^" => left ^ right,
        "&" => left & right,
        "==" => (left == right).into(),
        "!=" => (left != right).into(),
        "<" => (left < right).into(),
        ">" => (left > right).into(),
        "<=" => (left <= right).into(),
        ">=" => (left >= right).into(),
        "<<" => left.checked_mul(1_u64.checked_shl(right.try_into().ok()?)?)?,
        ">>" => left.checked_shr(right.try_into().ok()?)?,
        "+" => left.checked_add(right)?,
        "-" => left.checked_sub(right)?,
        "*" => left.checked_mul(right)?,
        "/" => left.checked_div(right)?,
        "%" => left.checked_rem(right)?,
        _ => left.checked_pow(right.try_into().ok()?)?,
    };
    Some(result.into())
}
