//! Relations and their indexes: the state that joins read and fixpoints grow.

mod key_table;
mod relation;
mod sorted_index;

use std::collections::BTreeSet;

use groundwork_program::{Table, Value, Values};
use groundwork_syntax::{Diagnostic, Severity, Span};

pub(crate) use key_table::{KeyTable, NO_ROW};
pub(crate) use relation::Relation;

/// A position in [`Store::relations`]. A program's predicates come first, under their own numbers.
pub(crate) type RelationId = usize;

#[derive(Default)]
pub(crate) struct Store {
    pub values: Values,
    pub relations: Vec<Relation>,
    /// The places that divided by zero.
    pub zero_divisions: BTreeSet<Span>,
}

impl Store {
    pub(crate) fn add(&mut self, relation: Relation) -> RelationId {
        self.relations.push(relation);
        self.relations.len() - 1
    }

    #[inline]
    pub(crate) fn row(&self, relation: RelationId, row: u32) -> &[Value] {
        self.relations[relation].table().row(row as usize)
    }

    /// The distinct tuples, in the order of output.
    pub(crate) fn sorted_set(&self, table: &Table) -> Table {
        if table.rows().is_sorted_by(|a, b| self.values.order_tuples(a, b).is_lt()) {
            return table.clone();
        }
        let mut rows: Vec<&[Value]> = table.rows().collect();
        rows.sort_unstable_by(|a, b| self.values.order_tuples(a, b));
        rows.dedup();
        let mut sorted = Table::new(table.arity());
        rows.iter().for_each(|row| sorted.push(row));
        sorted
    }

    pub(crate) fn warnings(&self) -> Vec<Diagnostic> {
        let warning = |&place| {
            Diagnostic::new(
                Severity::Warning,
                place,
                "division by zero: the instances that do it are dropped",
            )
            .with_hint("if that is intended, rule out the zero with a comparison such as `Y != 0`")
        };
        self.zero_divisions.iter().map(warning).collect()
    }
}
