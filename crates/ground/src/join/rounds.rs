//! The rounds of a semi-naive fixpoint. A round runs only the queries that read something new, so its cost
//! does not depend on how many rules the stratum has.

use rustc_hash::FxHashMap;

use super::Incremental;
use crate::store::{RelationId, Store};

pub(crate) struct Rounds {
    readers: FxHashMap<RelationId, Vec<usize>>,
    /// The relations that may have grown, and those whose new rows are about to become old.
    touched: Vec<RelationId>,
    due: Vec<usize>,
}

impl Rounds {
    pub(crate) fn new<'q>(queries: impl Iterator<Item = &'q Incremental>) -> Self {
        let mut readers: FxHashMap<RelationId, Vec<usize>> = FxHashMap::default();
        for (position, query) in queries.enumerate() {
            query
                .growing_relations()
                .for_each(|relation| readers.entry(relation).or_default().push(position));
        }
        Self { readers, touched: Vec::new(), due: Vec::new() }
    }

    /// Makes due the queries that read nothing growing, and takes every row so far as new for the others.
    pub(crate) fn start<'q>(&mut self, queries: impl Iterator<Item = &'q Incremental>, store: &mut Store) {
        self.touched.extend(self.readers.keys());
        self.touched.iter().for_each(|&relation| store.relations[relation].seen = 0);
        self.due = queries
            .enumerate()
            .filter(|(_, query)| query.growing_matches() == 0)
            .map(|(position, _)| position)
            .collect();
        self.due.reverse();
    }

    /// To be called for every relation that is added to.
    #[inline]
    pub(crate) fn touch(&mut self, relation: RelationId) {
        self.touched.push(relation);
    }

    /// The next query to run, or `None` at the fixpoint.
    #[inline]
    pub(crate) fn next(&mut self, store: &mut Store) -> Option<usize> {
        while self.due.is_empty() && !self.touched.is_empty() {
            self.touched.sort_unstable();
            self.touched.dedup();
            self.touched.retain(|&relation| store.relations[relation].begin_round());
            self.due.extend(self.touched.iter().filter_map(|relation| self.readers.get(relation)).flatten());
            self.due.sort_unstable_by(|a, b| b.cmp(a));
            self.due.dedup();
        }
        self.due.pop()
    }
}
