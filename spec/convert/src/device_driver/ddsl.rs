//! The syntax of DDSL, the language of version 2. Every object has the same shape.

use crate::log::{Place, Result, within_depth};
use crate::tokens::{Kind, Token, Tokens};

const MOST_NODES: usize = 300_000;

#[derive(Debug)]
pub struct Node<'a> {
    pub doc: String,
    pub kind: &'a str,
    pub name: Token<'a>,
    /// A count or an enum, and the stride.
    pub repeat: Option<Box<(Expression<'a>, i128)>>,
    /// What stands after the name: a field's bits and access.
    pub short: Vec<Expression<'a>>,
    pub base: Option<&'a str>,
    pub conversion: Option<Expression<'a>>,
    pub properties: Vec<Property<'a>>,
    pub children: Vec<Node<'a>>,
}

#[derive(Debug)]
pub struct Property<'a> {
    pub doc: String,
    pub name: Token<'a>,
    /// `default` or `catch-all` stands before the value.
    pub is_fallback: bool,
    pub value: Expression<'a>,
}

#[derive(Debug)]
pub enum Expression<'a> {
    Number(i128),
    /// The highest and lowest bit.
    Range(i64, i64),
    Bytes(Vec<i128>),
    Word(&'a str),
    Node(Box<Node<'a>>),
}

impl<'a> Node<'a> {
    pub fn place(&self) -> Place {
        self.name.place()
    }

    pub fn property(&self, name: &str) -> Option<&Property<'a>> {
        self.properties.iter().find(|property| property.name.text == name)
    }
}

pub fn parse(tokens: Tokens<'_>) -> Result<Node<'_>> {
    let mut parser = Parser { tokens, count: 0 };
    let doc = parser.doc();
    let root = parser.node(doc, 0)?;
    parser.tokens.eat(",");
    if parser.tokens.peek().kind == Kind::End {
        Ok(root)
    } else {
        parser.tokens.peek().unexpected("the end of the file")
    }
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    count: usize,
}

impl<'a> Parser<'a> {
    fn doc(&mut self) -> String {
        let mut doc = String::new();
        while self.tokens.peek().kind == Kind::Doc {
            doc.extend([self.tokens.take().text, "\n"]);
        }
        doc
    }

    fn node(&mut self, doc: String, depth: usize) -> Result<Node<'a>> {
        let (kind, name) = (self.tokens.word()?.text, self.tokens.word()?);
        within_depth(name.place(), depth)?;
        self.count += 1;
        if self.count > MOST_NODES {
            return crate::log::fault(name.place(), "the file passes the limit of 300,000 objects");
        }
        let (short, properties, children) = Default::default();
        let mut node =
            Node { doc, kind, name, repeat: None, short, base: None, conversion: None, properties, children };
        if self.tokens.eat("[") {
            let count = self.simple()?;
            self.tokens.expect("stride")?;
            node.repeat = Some(Box::new((count, self.tokens.number()?)));
            self.tokens.expect("]")?;
        }
        while node.short.len() < 4
            && (matches!(self.tokens.peek().kind, Kind::Word | Kind::Number) || self.tokens.peek().is("-"))
        {
            node.short.push(self.simple()?);
        }
        node.short.shrink_to_fit();
        if self.tokens.eat("->") {
            node.base = Some(self.tokens.word()?.text);
            if self.tokens.eat("as") {
                self.tokens.eat("try");
                node.conversion = Some(self.expression(depth)?);
            }
        }
        if self.tokens.eat("{") {
            while !self.tokens.eat("}") {
                self.member(&mut node, depth)?;
                self.tokens.eat(",");
            }
        }
        Ok(node)
    }

    fn member(&mut self, node: &mut Node<'a>, depth: usize) -> Result<()> {
        let doc = self.doc();
        if !self.tokens.ahead(1).is(":") {
            node.children.push(self.node(doc, depth + 1)?);
            return Ok(());
        }
        let name = self.tokens.word()?;
        self.tokens.expect(":")?;
        let is_fallback = self.tokens.eat("default") || self.tokens.eat("catch-all");
        node.properties.push(Property { doc, name, is_fallback, value: self.expression(depth)? });
        Ok(())
    }

    fn expression(&mut self, depth: usize) -> Result<Expression<'a>> {
        let doc = self.doc();
        let is_node = ["fieldset", "enum", "extern"].iter().any(|kind| self.tokens.peek().is(kind))
            && self.tokens.ahead(1).kind == Kind::Word;
        if is_node { Ok(Expression::Node(self.node(doc, depth + 1)?.into())) } else { self.simple() }
    }

    fn simple(&mut self) -> Result<Expression<'a>> {
        if matches!(self.tokens.peek().kind, Kind::Word | Kind::Text) {
            return Ok(Expression::Word(self.tokens.take().text));
        }
        if self.tokens.eat("[") {
            let mut bytes = Vec::new();
            while !self.tokens.eat("]") {
                bytes.push(self.tokens.number()?);
                self.tokens.eat(",");
            }
            return Ok(Expression::Bytes(bytes));
        }
        let number = self.tokens.number()?;
        let bit = |number: i128| i64::try_from(number).unwrap_or(i64::MAX);
        Ok(if self.tokens.eat(":") {
            Expression::Range(bit(number), bit(self.tokens.number()?))
        } else {
            Expression::Number(number)
        })
    }
}
