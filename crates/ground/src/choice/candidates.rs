//! A candidate table (the paper's theta) as a priority queue, with the unique-key reduction.
//!
//! A candidate that comes to conflict with a chosen tuple is not searched for. It is dropped when it reaches
//! the front, or when the table has doubled.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use groundwork_program::{Table, Value};
use groundwork_syntax::Diagnostic;

use super::State;
use super::chooser::{Chooser, Level, Standing};
use super::fingerprint::mix;
use super::fixpoint::Feed;
use crate::store::{KeyTable, NO_ROW, Store};

/// Level, tie-break and row, from the top bits down. Lower is better.
pub(super) type Rank = u128;

const ROW_BITS: u32 = 32;
const TIE_BITS: u32 = 28;
const LEAST_PURGE: usize = 1024;

/// What became of an offer.
pub(super) enum Offered {
    Queued,
    /// Queued in place of the worse candidate in this row.
    Replaced(u32),
    /// The candidate in this row has the same key, and is as good.
    Beaten(u32),
    /// It conflicts with a chosen tuple, or is one.
    Dead,
}

pub(super) struct Candidates {
    pub tuples: Table,
    pub columns: Vec<usize>,
    /// The chosen table's indexes that can rule out a tuple of this feed.
    chains: Vec<usize>,
    is_ranked_by_cost: bool,
    /// The best row for each key. Of candidates that share every left side, no other can ever be chosen.
    best: Option<KeyTable>,
    /// Ranks that came in ascending order, which for plain choices is all of them. The heap takes the rest.
    run: VecDeque<Rank>,
    heap: BinaryHeap<Reverse<Rank>>,
    purge_at: usize,
}

impl Candidates {
    pub(super) fn new(feed: &Feed, chooser: &Chooser) -> Self {
        let is_ranked_by_cost = chooser.cost.is_some_and(|(column, _)| feed.columns.contains(&column));
        let is_left =
            |column: &usize| chooser.dependencies.iter().any(|dependency| dependency.from.contains(column));
        let key: Vec<usize> = feed.columns.iter().copied().filter(is_left).collect();
        let best = if chooser.is_keyed && is_ranked_by_cost && key.len() < feed.columns.len() {
            Some(KeyTable::new(key))
        } else {
            feed.may_repeat.then(|| KeyTable::new(feed.columns.clone()))
        };
        Self {
            tuples: Table::new(chooser.variables.len()),
            columns: feed.columns.clone(),
            chains: chooser.chains_within(&feed.columns),
            is_ranked_by_cost,
            best,
            run: VecDeque::new(),
            heap: BinaryHeap::new(),
            purge_at: usize::MAX,
        }
    }

    #[inline]
    fn is_live(&self, chooser: &Chooser, store: &mut Store, tuple: &[Value]) -> bool {
        if !chooser.is_keyed {
            return chooser.standing(store, tuple) == Standing::Free;
        }
        let chosen = &store.relations[chooser.chosen];
        self.chains.iter().all(|&chain| chosen.chains[chain].newest.get_like(chosen.table(), tuple) == NO_ROW)
    }

    /// Without the row.
    #[inline]
    fn rank(&self, chooser: &Chooser, state: &State, tuple: &[Value]) -> Rank {
        let level = if self.is_ranked_by_cost { chooser.level(state, tuple) } else { 0 };
        let tie = match state.seed {
            0 => 0,
            seed => tuple
                .iter()
                .fold(mix(seed, chooser.rule as u64), |hash, value| mix(hash, value.bits().into())),
        };
        ((level << TIE_BITS) | Rank::from(tie >> (64 - TIE_BITS))) << ROW_BITS
    }

    #[inline]
    pub(super) fn offer(
        &mut self,
        chooser: &Chooser,
        state: &mut State,
        tuple: &[Value],
    ) -> Result<Offered, Diagnostic> {
        if !self.is_live(chooser, &mut state.store, tuple) {
            return Ok(Offered::Dead);
        }
        let rank = self.rank(chooser, state, tuple);
        let rival = self.best.as_ref().map_or(NO_ROW, |best| best.get_like(&self.tuples, tuple));
        if rival != NO_ROW {
            let other = self.tuples.row(rival as usize);
            let other_rank = self.rank(chooser, state, other);
            state.has_met_tie |= level_of(other_rank) == level_of(rank) && other != tuple;
            if other_rank <= rank {
                return Ok(Offered::Beaten(rival));
            }
        }
        state.gauge.add_tuples(1, tuple.len())?;
        self.push(rank, tuple);
        Ok(if rival == NO_ROW { Offered::Queued } else { Offered::Replaced(rival) })
    }

    #[inline]
    fn push(&mut self, rank: Rank, tuple: &[Value]) {
        let row = self.tuples.len() as u32;
        self.tuples.push(tuple);
        self.best.iter_mut().for_each(|best| _ = best.add(&self.tuples, row));
        let rank = rank | Rank::from(row);
        if self.purge_at == usize::MAX || self.run.back().is_none_or(|&last| last < rank) {
            self.run.push_back(rank);
        } else {
            self.heap.push(Reverse(rank));
        }
    }

    /// To be called once, after the first batch of offers. Sorting it is cheaper than a heap.
    pub(super) fn sort_first_batch(&mut self) {
        self.run.make_contiguous().sort_unstable();
        // Laid out in the order of their ranks, tuples are read in sequence. `best` would lose its rows.
        if self.best.is_none() {
            let mut sorted = Table::new(self.tuples.arity());
            self.run.iter().for_each(|&rank| sorted.push(self.tuple(rank)));
            for (rank, row) in self.run.iter_mut().zip(0u32..) {
                *rank = without_row(*rank) | Rank::from(row);
            }
            self.tuples = sorted;
        }
        self.purge_at = LEAST_PURGE.max(2 * self.tuples.len());
    }

    /// The rank of the best live candidate.
    #[inline]
    pub(super) fn front(&mut self, chooser: &Chooser, state: &mut State) -> Option<Rank> {
        if self.tuples.len() > self.purge_at {
            self.purge(chooser, state);
        }
        loop {
            let (in_run, in_heap) = (self.run.front().copied(), self.heap.peek().map(|top| top.0));
            let rank = in_run.into_iter().chain(in_heap).min()?;
            if self.is_live(chooser, &mut state.store, self.tuple(rank)) {
                return Some(rank);
            }
            state.meter.charge(2);
            self.pop(rank);
        }
    }

    #[inline]
    fn pop(&mut self, front: Rank) {
        if self.run.front() == Some(&front) { _ = self.run.pop_front() } else { _ = self.heap.pop() }
    }

    /// Says that the front is about to be chosen. A factor with no key of its own serves again.
    #[inline]
    pub(super) fn consume(&mut self, front: Rank, chooser: &Chooser, state: &mut State) {
        if self.chains.is_empty() {
            state.has_met_tie = true;
            return;
        }
        self.pop(front);
        if !state.has_met_tie {
            state.has_met_tie =
                self.front(chooser, state).is_some_and(|next| level_of(next) == level_of(front));
        }
    }

    #[inline]
    pub(super) fn tuple(&self, rank: Rank) -> &[Value] {
        self.tuples.row(rank as u32 as usize)
    }

    /// The candidates that can still be chosen, in no order.
    pub(super) fn live(&self, chooser: &Chooser, store: &mut Store) -> Vec<Rank> {
        let is_best = |rank| {
            self.best.as_ref().is_none_or(|best| best.get_like(&self.tuples, self.tuple(rank)) == rank as u32)
        };
        let ranks = self.run.iter().copied().chain(self.heap.iter().map(|entry| entry.0));
        ranks.filter(|&rank| self.is_live(chooser, store, self.tuple(rank)) && is_best(rank)).collect()
    }

    #[cold]
    fn purge(&mut self, chooser: &Chooser, state: &mut State) {
        let mut live = self.live(chooser, &mut state.store);
        // Rows are renumbered in their old order, which breaks ties.
        live.sort_unstable_by_key(|&rank| rank as u32);
        let arity = self.tuples.arity();
        let old = std::mem::replace(&mut self.tuples, Table::new(arity));
        state.gauge.remove_tuples(old.len() - live.len(), arity);
        state.meter.charge(old.len() as u64);
        self.best.iter_mut().for_each(|best| *best = KeyTable::new(best.columns().to_vec()));
        self.run.clear();
        self.heap.clear();
        for rank in live {
            self.push(without_row(rank), old.row(rank as u32 as usize));
        }
        self.purge_at = LEAST_PURGE.max(2 * self.tuples.len());
    }
}

pub(super) fn level_of(rank: Rank) -> Level {
    rank >> (TIE_BITS + ROW_BITS)
}

pub(super) fn without_row(rank: Rank) -> Rank {
    rank >> ROW_BITS << ROW_BITS
}
