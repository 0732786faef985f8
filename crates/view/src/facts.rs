//! All that is known about each atom: the data, the model and the overlay, merged.
//! An atom holds if a mark says so, or if it is in the model or the data and no mark denies it.

use std::borrow::Cow;

use groundwork_protocol::{Atom, Model, PredicateInfo, Relation, Scene, Value};

use crate::overlay::{Marks, Overlay};
use crate::view::Source;

#[derive(Clone, Copy)]
pub struct Facts<'a> {
    pub scene: &'a Scene,
    /// May be partial.
    pub model: Option<&'a Model>,
    /// A whole model of the same program. It is never drawn: it settles what the scene leaves open, so that
    /// a picture keeps its kind and its size while a partial model grows.
    pub sample: Option<&'a Model>,
    pub overlay: &'a Overlay,
}

/// An atom that holds or is marked, seen through a source.
#[derive(Clone, Copy)]
pub(crate) struct Entry<'a> {
    pub(crate) source: &'a Source,
    pub(crate) row: &'a [Value],
    pub(crate) holds: bool,
    pub(crate) marks: Marks,
}

impl<'a> Entry<'a> {
    pub(crate) fn get(&self, part: usize) -> &'a Value {
        &self.row[self.source.columns[part]]
    }

    pub(crate) fn optional(&self, part: usize) -> Option<&'a Value> {
        self.source.columns.get(part).map(|&column| &self.row[column])
    }

    pub(crate) fn atom(&self) -> Atom {
        Atom { predicate: self.source.predicate.clone(), arguments: self.row.to_vec() }
    }
}

impl<'a> Facts<'a> {
    pub(crate) fn info(&self, predicate: &str) -> Option<&'a PredicateInfo> {
        self.scene.predicates.iter().find(|info| info.name == predicate)
    }

    fn within(&self, model: Option<&'a Model>, predicate: &str) -> Option<&'a Relation> {
        let info = self.info(predicate)?;
        let shown = model.and_then(|model| model.relations.iter().find(|other| other.name == predicate));
        // Just after an edit, a host may still hold a model of the program before it.
        shown.or(info.fixed.as_ref()).filter(|relation| relation.arity == info.arity)
    }

    /// The tuples in the model or the data.
    pub fn relation(&self, predicate: &str) -> Option<&'a Relation> {
        self.within(self.model, predicate)
    }

    /// The tuples in the sample or the data.
    pub(crate) fn typical(&self, predicate: &str) -> Option<&'a Relation> {
        self.within(self.sample.or(self.model), predicate)
    }

    /// The marked tuples of a predicate, sorted and distinct.
    pub(crate) fn marked(&self, predicate: &str, arity: usize) -> Vec<(&'a [Value], Marks)> {
        let mut marked = Vec::new();
        for (atom, mark) in &self.overlay.marks {
            if atom.predicate == predicate && atom.arguments.len() == arity {
                marked.push((&atom.arguments[..], Marks::NONE.with(*mark)));
            }
        }
        marked.sort_unstable_by(|a, b| a.0.cmp(b.0));
        marked.dedup_by(|next, kept| {
            let same = next.0 == kept.0;
            if same {
                kept.1 = next.1.iter().fold(kept.1, Marks::with);
            }
            same
        });
        marked
    }

    /// Every atom of the source that holds or is marked, in the order of tuples.
    pub(crate) fn entries(&self, source: Option<&'a Source>) -> Vec<Entry<'a>> {
        let Some(source) = source else { return Vec::new() };
        let entry =
            |row, listed: bool, marks: Marks| Entry { source, row, holds: marks.settle(listed), marks };
        let mut marked = self.marked(&source.predicate, source.arity).into_iter().peekable();
        let mut entries = Vec::new();
        for row in self.relation(&source.predicate).into_iter().flat_map(Relation::rows) {
            while let Some((earlier, marks)) = marked.next_if(|(other, _)| *other < row) {
                entries.push(entry(earlier, false, marks));
            }
            let marks = marked.next_if(|(other, _)| *other == row).map_or(Marks::NONE, |(_, marks)| marks);
            entries.push(entry(row, true, marks));
        }
        entries.extend(marked.map(|(row, marks)| entry(row, false, marks)));
        entries
    }

    /// The sorted values that an argument can take, or else those that it is seen to take.
    pub(crate) fn column(&self, predicate: &str, column: usize) -> Vec<&'a Value> {
        let Some(info) = self.info(predicate) else { return Vec::new() };
        let mut values: Vec<&Value> = info.columns.get(column).into_iter().flatten().collect();
        if values.is_empty() {
            for relation in [self.typical(predicate), self.relation(predicate)].into_iter().flatten() {
                values.extend(relation.rows().map(|row| &row[column]));
            }
            values.extend(self.marked(predicate, info.arity).iter().map(|(row, _)| &row[column]));
            values = distinct(values);
        }
        values
    }

    /// [`Facts::column`] for one part of a source; nothing if the source or the part is missing.
    pub(crate) fn domain(&self, source: Option<&Source>, part: usize) -> Vec<&'a Value> {
        let column = |source: &Source| Some(self.column(&source.predicate, *source.columns.get(part)?));
        source.and_then(column).unwrap_or_default()
    }

    /// For each of the sorted `keys`, the entries whose first part is that key.
    pub(crate) fn grouped(&self, source: Option<&'a Source>, keys: &[&Value]) -> Vec<Vec<Entry<'a>>> {
        let mut groups = vec![Vec::new(); keys.len()];
        for entry in self.entries(source) {
            if let Some(key) = position(keys, entry.get(0)) {
                groups[key].push(entry);
            }
        }
        groups
    }

    /// For each of the sorted `keys`, the second part of its first entry that holds.
    pub(crate) fn attribute(&self, source: Option<&'a Source>, keys: &[&Value]) -> Vec<Option<&'a Value>> {
        self.grouped(source, keys).iter().map(|entries| held(entries).map(|entry| entry.get(1))).collect()
    }
}

pub(crate) fn held<'e, 'a>(entries: &'e [Entry<'a>]) -> Option<&'e Entry<'a>> {
    entries.iter().find(|entry| entry.holds)
}

pub(crate) fn distinct(mut values: Vec<&Value>) -> Vec<&Value> {
    values.sort_unstable();
    values.dedup();
    values
}

pub(crate) fn position(sorted: &[&Value], value: &Value) -> Option<usize> {
    sorted.binary_search(&value).ok()
}

/// Every tuple with a value from each column, in order; none if they are more than `limit`.
pub(crate) fn product(columns: Vec<Vec<&Value>>, limit: usize) -> Vec<Vec<Value>> {
    let count = columns.iter().fold(1usize, |count, values| count.saturating_mul(values.len()));
    let tuple = |number: usize| {
        let mut stride = count;
        let digit = |values: &Vec<&Value>| {
            stride /= values.len();
            values[number / stride % values.len()].clone()
        };
        columns.iter().map(digit).collect()
    };
    (0..if count > limit { 0 } else { count }).map(tuple).collect()
}

/// The first row of a relation that is not before `row`, and whether it is `row`.
pub(crate) fn locate(relation: &Relation, row: &[Value]) -> (usize, bool) {
    let (mut low, mut high) = (0, relation.len);
    while low < high {
        let middle = low + (high - low) / 2;
        if relation.row(middle) < row { low = middle + 1 } else { high = middle }
    }
    (low, low < relation.len && relation.row(low) == row)
}

/// Whether some tuple begins with `prefix`.
pub(crate) fn has_prefix(relation: &Relation, prefix: &[Value]) -> bool {
    let (row, _) = locate(relation, prefix);
    row < relation.len && relation.row(row).starts_with(prefix)
}

pub(crate) fn integer(value: &Value) -> Option<i64> {
    match value {
        Value::Integer(integer) => Some(*integer),
        Value::Symbol(_) => None,
    }
}

/// A value as a picture writes it: symbols have no quotes.
pub(crate) fn label(value: &Value) -> Cow<'_, str> {
    match value {
        Value::Integer(integer) => integer.to_string().into(),
        Value::Symbol(symbol) => symbol.into(),
    }
}
