//! Models, and what a picture needs to know beside them.

use serde::{Deserialize, Serialize};

/// Ordered as output is: integers before symbols.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Value {
    Integer(i64),
    Symbol(String),
}

/// Sorted, distinct tuples, end to end. The arity may be zero, so the length is kept apart.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Relation {
    pub name: String,
    pub arity: usize,
    pub len: usize,
    pub cells: Vec<Value>,
}

impl Relation {
    pub fn row(&self, row: usize) -> &[Value] {
        &self.cells[row * self.arity..][..self.arity]
    }

    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[Value]> + Clone {
        (0..self.len).map(|row| self.row(row))
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Atom {
    pub predicate: String,
    pub arguments: Vec<Value>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Model {
    /// Every shown predicate, by name.
    pub relations: Vec<Relation>,
    pub cost: Option<i64>,
}

impl Model {
    /// In order.
    pub fn atoms(&self) -> impl Iterator<Item = Atom> {
        self.relations.iter().flat_map(|relation| {
            relation.rows().map(|row| Atom { predicate: relation.name.clone(), arguments: row.to_vec() })
        })
    }
}

/// What is the same in every model of a program.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Scene {
    pub predicates: Vec<PredicateInfo>,
    pub views: Vec<ViewDirective>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct PredicateInfo {
    pub name: String,
    pub arity: usize,
    pub role: PredicateRole,
    pub shown: bool,
    /// Tuples that are true, or that can be.
    pub size: usize,
    /// The tuples, if they are the same in every model and not too many to draw.
    pub fixed: Option<Relation>,
    /// The tuples of a shown predicate that can be true, if they are few and fewer than `columns` suggests.
    pub possible: Option<Relation>,
    /// For each argument, the sorted values that it can take. Empty when they are too many to draw.
    pub columns: Vec<Vec<Value>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum PredicateRole {
    Data,
    Subset,
    Permutation,
    Partition,
    Function,
    /// A PS+ program predicate.
    Free,
    Defined,
}

/// `#view kind(role: value, ...).` A bare word has an empty value.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct ViewDirective {
    pub kind: String,
    pub arguments: Vec<(String, String)>,
}
