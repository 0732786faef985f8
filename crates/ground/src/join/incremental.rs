//! Semi-naive evaluation of one query: over the rounds of a fixpoint, each answer comes exactly once.
//!
//! A query with `k` matches on growing relations has `k` variants. In the `i`th, match `i` takes the rows
//! that are new in this round, earlier matches take old rows, and later ones take both.

use groundwork_program::Value;
use groundwork_slices::Meter;
use groundwork_syntax::Diagnostic;

use super::plan::Window;
use super::{Goal, Join, Query, Signal};
use crate::store::{RelationId, Store};

/// Plans kept for one query. A body of `k` recursive atoms would otherwise hold `k * k` steps.
const KEPT_PLANS: usize = 16;

pub(crate) struct Incremental {
    query: Query,
    /// The goals on growing relations, in order.
    growing: Vec<(usize, RelationId)>,
    /// Planned on first use, when sizes are known. The last slot serves every further variant.
    joins: Vec<Option<Join>>,
    next_variant: usize,
    running: Option<usize>,
}

impl Incremental {
    pub(crate) fn new(query: Query, is_growing: impl Fn(RelationId) -> bool) -> Self {
        let growing = query.goals.iter().enumerate().filter_map(|(position, goal)| match goal {
            Goal::Match { pattern, .. } if is_growing(pattern.relation) => Some((position, pattern.relation)),
            _ => None,
        });
        let growing: Vec<_> = growing.collect();
        let joins = (0..growing.len().clamp(1, KEPT_PLANS + 1)).map(|_| None).collect();
        Self { query, growing, joins, next_variant: 0, running: None }
    }

    pub(crate) fn query(&self) -> &Query {
        &self.query
    }

    /// Without any, all answers come in every round, so the caller runs only one.
    pub(crate) fn growing_matches(&self) -> usize {
        self.growing.len()
    }

    pub(super) fn growing_relations(&self) -> impl Iterator<Item = RelationId> {
        self.growing.iter().map(|&(_, relation)| relation)
    }

    #[inline]
    pub(crate) fn begin_round(&mut self) {
        (self.next_variant, self.running) = (0, None);
    }

    #[inline]
    pub(crate) fn row(&self, goal: usize) -> u32 {
        let join = self.running.and_then(|slot| self.joins[slot].as_ref());
        join.expect("rows are read only after an answer").row(goal)
    }

    #[inline]
    pub(crate) fn next(
        &mut self,
        store: &mut Store,
        bindings: &mut [Value],
        meter: &Meter,
    ) -> Result<Signal, Diagnostic> {
        loop {
            if let Some(join) = self.running.and_then(|slot| self.joins[slot].as_mut()) {
                match join.next(store, bindings, meter)? {
                    Signal::Done => self.running = None,
                    signal => return Ok(signal),
                }
            }
            if self.next_variant >= self.growing.len().max(1) {
                return Ok(Signal::Done);
            }
            self.start_variant(store, meter);
        }
    }

    /// Leaves `running` empty if the variant can have no answer.
    #[inline]
    fn start_variant(&mut self, store: &mut Store, meter: &Meter) {
        let variant = self.next_variant;
        self.next_variant += 1;
        if let Some(&(_, relation)) = self.growing.get(variant) {
            let relation = &store.relations[relation];
            if relation.old == 0 {
                // Later variants need an old row here.
                self.next_variant = usize::MAX;
            }
            if relation.old == relation.seen {
                return;
            }
        }
        let slot = variant.min(KEPT_PLANS);
        match &mut self.joins[slot] {
            Some(join) if slot < KEPT_PLANS => join.restart(),
            _ => self.joins[slot] = Some(self.plan(variant, store, meter)),
        }
        self.running = Some(slot);
    }

    #[cold]
    fn plan(&self, variant: usize, store: &mut Store, meter: &Meter) -> Join {
        meter.charge(100 * self.query.goals.len() as u64);
        let window_of = |goal| match self.growing.binary_search_by_key(&goal, |&(goal, _)| goal) {
            Err(_) => Window::Whole,
            Ok(position) if position < variant => Window::Old,
            Ok(position) if position == variant => Window::New,
            Ok(_) => Window::OldAndNew,
        };
        Join::windowed(&self.query, window_of, store)
    }
}
