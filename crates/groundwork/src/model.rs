//! Models and their values.

use std::fmt::{self, Display, Formatter};

use groundwork_protocol as protocol;

/// An argument of an atom. Integers sort before symbols. Displays as a program would write it.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Value {
    /// An integer.
    Integer(i64),
    /// A name or a string, without its quotes.
    Symbol(String),
}

impl Value {
    /// The number, if this is an integer.
    pub fn as_integer(&self) -> Option<i64> {
        if let Self::Integer(number) = self { Some(*number) } else { None }
    }

    /// The text, if this is a symbol.
    pub fn as_symbol(&self) -> Option<&str> {
        if let Self::Symbol(name) = self { Some(name) } else { None }
    }

    /// A symbol is always quoted, since a bare name could be a constant's.
    pub(crate) fn as_source(&self) -> String {
        match self {
            Self::Integer(number) => number.to_string(),
            Self::Symbol(name) => {
                let escaped =
                    name.replace('\\', r"\\").replace('"', "\\\"").replace('\n', r"\n").replace('\r', r"\r");
                format!("\"{escaped}\"")
            }
        }
    }
}

impl From<i64> for Value {
    fn from(number: i64) -> Self {
        Self::Integer(number)
    }
}

impl From<&str> for Value {
    fn from(name: &str) -> Self {
        Self::Symbol(name.into())
    }
}

impl From<String> for Value {
    fn from(name: String) -> Self {
        Self::Symbol(name)
    }
}

impl Display for Value {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match self {
            Self::Integer(number) => number.fmt(out),
            Self::Symbol(name) => protocol::write_symbol(out, name),
        }
    }
}

/// The true atoms of a program's shown predicates.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Model {
    relations: Vec<Relation>,
    cost: Option<i64>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Relation {
    name: String,
    arity: usize,
    len: usize,
    cells: Vec<Value>,
}

impl Model {
    pub(crate) fn new(model: protocol::Model) -> Self {
        let value = |value| match value {
            protocol::Value::Integer(number) => Value::Integer(number),
            protocol::Value::Symbol(name) => Value::Symbol(name),
        };
        let relation = |protocol::Relation { name, arity, len, cells }| Relation {
            name,
            arity,
            len,
            cells: cells.into_iter().map(value).collect(),
        };
        Self { relations: model.relations.into_iter().map(relation).collect(), cost: model.cost }
    }

    /// The names of the shown predicates, sorted, with those that hold for nothing.
    pub fn predicates(&self) -> impl Iterator<Item = &str> {
        self.relations.iter().map(|relation| &*relation.name)
    }

    /// The tuples for which `predicate` holds, sorted. None if it is not shown.
    pub fn tuples(&self, predicate: &str) -> impl ExactSizeIterator<Item = &[Value]> + use<'_> {
        let relation = self.relations.iter().find(|relation| relation.name == predicate);
        let (arity, len, cells) =
            relation.map_or((0, 0, &[][..]), |found| (found.arity, found.len, &found.cells));
        (0..len).map(move |row| &cells[row * arity..][..arity])
    }

    /// The value of the objective, if the program has one.
    pub fn cost(&self) -> Option<i64> {
        self.cost
    }
}
