//! SystemRDL's components, with every name and expression worked out.

use std::rc::Rc;

use crate::log::{Place, Result, fault};
use crate::tokens::Token;

#[derive(Clone, Debug)]
pub enum Value<'a> {
    Number(i128),
    Text(Token<'a>),
    /// A keyword such as `rw`, or a reference to a signal or a field.
    Word(&'a str),
    /// An index into the map's.
    Enum(usize),
}

#[derive(Clone, Debug)]
pub struct Property<'a> {
    pub name: Token<'a>,
    pub value: Value<'a>,
}

#[derive(Clone, Debug, Default)]
pub struct Component<'a> {
    pub kind: &'a str,
    /// A later one overrides an earlier one.
    pub properties: Vec<Property<'a>>,
    pub children: Vec<Instance<'a>>,
}

#[derive(Clone, Debug)]
pub struct Instance<'a> {
    pub name: Token<'a>,
    pub component: Rc<Component<'a>>,
    /// The product of an array's sizes, or a field's width.
    pub count: Option<i128>,
    /// A field's `[first:second]`.
    pub range: Option<(i128, i128)>,
    pub address: Option<i128>,
    pub stride: Option<i128>,
    pub alignment: Option<i128>,
}

impl Instance<'_> {
    pub fn name(&self) -> &str {
        self.name.text.trim_start_matches('\\')
    }

    pub fn place(&self) -> Place {
        self.name.place()
    }
}

impl<'a> Component<'a> {
    pub fn get(&self, name: &str) -> Option<&Property<'a>> {
        self.properties.iter().rfind(|property| property.name.text == name)
    }

    pub fn number(&self, name: &str) -> Result<Option<i128>> {
        match self.get(name) {
            Some(Property { value: Value::Number(number), .. }) => Ok(Some(*number)),
            Some(other) => fault(other.name.place(), format!("`{name}` needs a number")),
            None => Ok(None),
        }
    }

    pub fn is(&self, name: &str) -> bool {
        self.get(name).is_some_and(|property| !matches!(property.value, Value::Number(0)))
    }

    pub fn word(&self, name: &str) -> Option<&'a str> {
        if let Value::Word(word) = self.get(name)?.value { Some(word) } else { None }
    }

    pub fn doc(&self) -> String {
        let text = |name| if let Value::Text(text) = self.get(name)?.value { Some(text.unescaped()) } else { None };
        text("desc").or(text("name")).unwrap_or_default()
    }
}
