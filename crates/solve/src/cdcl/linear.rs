//! Cardinality and weight constraints, all in the form "the true terms weigh at most the bound".
//!
//! Each keeps its slack: the bound less the terms counted so far. A term heavier than the slack is made
//! false. Reasons are worked out only when conflict analysis asks.

use groundwork_graph::Groups;

use super::sort::sort_by_rank;
use super::trail::{Reason, Trail};
use crate::Lit;

pub(super) type Term = (Lit, i64);

#[derive(Clone, Copy)]
struct State {
    bound: i64,
    slack: i64,
    /// How many terms are counted.
    counted: u32,
    /// How many of the heaviest terms are known to be assigned.
    settled: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Occurrence {
    pub linear: u32,
    pub weight: i64,
}

#[derive(Clone, Copy)]
struct Undo {
    /// Of the counted literal, on the trail.
    position: u32,
    linear: u32,
    settled: u32,
    weight: i64,
}

#[derive(Default)]
pub(super) struct Linears {
    /// Heaviest first.
    pub terms: Groups<Term>,
    /// Laid out like `terms`: the counted ones, in trail order.
    counted: Vec<Term>,
    states: Vec<State>,
    /// By literal.
    pub occurrences: Groups<Occurrence>,
    undo: Vec<Undo>,
}

impl Linears {
    pub(super) fn is_empty(&self) -> bool {
        self.states.is_empty()
    }

    /// No variable occurs twice. The constraint takes effect after [`Self::index`].
    pub(super) fn push(&mut self, mut terms: Vec<Term>, bound: i64) -> u32 {
        sort_by_rank(&mut terms, |(_, weight)| -i128::from(weight));
        self.terms.push(terms);
        self.states.push(State { bound, slack: bound, counted: 0, settled: 0 });
        self.states.len() as u32 - 1
    }

    pub(super) fn index(&mut self, literals: usize) {
        self.counted = self.terms.items().to_vec();
        let pairs = self.terms.iter().zip(0..).flat_map(|(terms, linear)| {
            terms.iter().map(move |&(lit, weight)| (lit.index(), Occurrence { linear, weight }))
        });
        self.occurrences = Groups::of(literals, pairs);
    }

    pub(super) fn bound(&self, linear: u32) -> i64 {
        self.states[linear as usize].bound
    }

    /// At level 0, lowers the bound to one that is not negative. False if the constraint is then violated.
    pub(super) fn tighten(&mut self, linear: u32, bound: i64, trail: &mut Trail) -> bool {
        let state = &mut self.states[linear as usize];
        if bound < state.bound {
            state.slack -= state.bound - bound;
            state.bound = bound;
        }
        self.settle(linear, trail)
    }

    /// Counts a literal that has become true. Returns a violated constraint, if there is one.
    #[inline]
    pub(super) fn count(&mut self, lit: Lit, trail: &mut Trail, ticks: &mut u64) -> Option<u32> {
        for place in self.occurrences.span(lit.index()) {
            let Occurrence { linear, weight } = self.occurrences.items()[place];
            let state = &mut self.states[linear as usize];
            self.undo.push(Undo { position: trail.of(lit).position, linear, settled: state.settled, weight });
            self.counted[self.terms.span(linear as usize).start + state.counted as usize] = (lit, weight);
            state.counted += 1;
            state.slack -= weight;
            *ticks += 2;
            if !self.settle(linear, trail) {
                return Some(linear);
            }
        }
        None
    }

    /// Excludes the terms that no longer fit. False if the constraint is violated.
    #[inline]
    fn settle(&mut self, linear: u32, trail: &mut Trail) -> bool {
        let state = &mut self.states[linear as usize];
        if state.slack < 0 {
            return false;
        }
        for &(lit, weight) in &self.terms.get(linear as usize)[state.settled as usize..] {
            if weight <= state.slack {
                break;
            }
            state.settled += 1;
            if trail.is_open(lit) {
                trail.assign(!lit, Reason::Linear(linear));
            }
        }
        true
    }

    /// Forgets the literals from this trail position on.
    pub(super) fn undo_to(&mut self, position: usize) {
        while let Some(undo) = self.undo.pop_if(|undo| undo.position as usize >= position) {
            let state = &mut self.states[undo.linear as usize];
            state.slack += undo.weight;
            state.counted -= 1;
            state.settled = undo.settled;
        }
    }

    /// The true terms, in trail order.
    pub(super) fn counted(&self, linear: u32) -> &[Term] {
        &self.counted[self.terms.span(linear as usize)][..self.states[linear as usize].counted as usize]
    }

    /// Appends false literals that together imply `implied`, or without it a conflict. The latest terms
    /// are left out where the others are heavy enough. Returns the ticks that it took.
    pub(super) fn explain(
        &self,
        linear: u32,
        implied: Option<Lit>,
        trail: &Trail,
        reason: &mut Vec<Lit>,
    ) -> u64 {
        let state = self.states[linear as usize];
        let mut counted = self.counted(linear);
        let mut slack = state.slack;
        let mut excluded_weight = 0;
        if let Some(implied) = implied {
            let occurrences = self.occurrences.get((!implied).index());
            excluded_weight = occurrences[occurrences.partition_point(|other| other.linear < linear)].weight;
            while let [earlier @ .., (lit, weight)] = counted
                && trail.of(*lit).position > trail.of(implied).position
            {
                slack += weight;
                counted = earlier;
            }
        }
        let mut surplus = excluded_weight - 1 - slack;
        debug_assert!(surplus >= 0);
        for &(lit, weight) in counted.iter().rev() {
            if trail.of(lit).level == 0 {
                break;
            } else if weight <= surplus {
                surplus -= weight;
            } else {
                reason.push(!lit);
            }
        }
        u64::from(state.counted) / 4
    }
}
