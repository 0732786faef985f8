//! The way back from a theory's variables to the program's atoms.

use std::cell::OnceCell;

use groundwork_program::{PredicateId, Program, Table, Value, Values};
use groundwork_solve::{Origin, Var};
use rustc_hash::FxHashMap;

use super::Truth;
use crate::store::{KeyTable, NO_ROW};

/// For each predicate, the tuples that grounding could not rule out. Any other tuple is false.
///
/// Atoms may share a variable, with either sign, unless instances were recorded.
pub struct Dictionary {
    pub values: Values,
    entries: Vec<Entry>,
    derivations: FxHashMap<(PredicateId, u32), Origin>,
}

struct Entry {
    tuples: Table,
    truths: Option<Vec<Truth>>,
    rows: OnceCell<KeyTable>,
}

impl Dictionary {
    pub(super) fn new(
        values: Values,
        tables: Vec<Table>,
        truths: Vec<Option<Vec<Truth>>>,
        derivations: FxHashMap<(PredicateId, u32), Origin>,
    ) -> Self {
        let entries = tables.into_iter().zip(truths);
        let entries =
            entries.map(|(tuples, truths)| Entry { tuples, truths, rows: OnceCell::new() }).collect();
        Self { values, entries, derivations }
    }

    /// Distinct. Sorted, except for a defined predicate.
    pub fn tuples(&self, predicate: PredicateId) -> &Table {
        &self.entries[predicate].tuples
    }

    #[inline]
    pub fn truth(&self, predicate: PredicateId, row: usize) -> Truth {
        self.entries[predicate].truths.as_ref().map_or(Truth::TRUE, |truths| truths[row])
    }

    /// Whether it follows from the data alone, so that all its tuples are true.
    pub fn is_fixed(&self, predicate: PredicateId) -> bool {
        self.entries[predicate].truths.is_none()
    }

    pub fn true_rows<'a>(
        &'a self,
        predicate: PredicateId,
        model: &'a [bool],
    ) -> impl Iterator<Item = usize> + 'a {
        (0..self.tuples(predicate).len()).filter(move |&row| self.truth(predicate, row).holds(model))
    }

    pub fn find(&self, predicate: PredicateId, tuple: &[Value]) -> Option<usize> {
        let Entry { tuples, rows, .. } = &self.entries[predicate];
        let rows = rows.get_or_init(|| {
            let mut rows = KeyTable::new((0..tuples.arity()).collect());
            (0..tuples.len() as u32).for_each(|row| _ = rows.add(tuples, row));
            rows
        });
        let row = (tuple.len() == tuples.arity()).then(|| rows.get_like(tuples, tuple));
        row.filter(|&row| row != NO_ROW).map(|row| row as usize)
    }

    /// The recorded instance that makes an atom true in every model. A fact has none.
    pub fn derivation(&self, predicate: PredicateId, row: usize) -> Option<Origin> {
        self.derivations.get(&(predicate, row as u32)).copied()
    }

    pub(super) fn shown_variables(&self, program: &Program, variables: usize) -> Vec<Var> {
        let mut is_listed = vec![false; variables];
        (self.entries.iter().zip(&program.predicates))
            .filter(|(_, predicate)| predicate.shown)
            .flat_map(|(entry, _)| entry.truths.iter().flatten())
            .filter_map(|truth| Some(truth.lit()?.var()))
            .filter(|variable| !std::mem::replace(&mut is_listed[variable.index()], true))
            .collect()
    }
}
