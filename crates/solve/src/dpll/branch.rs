//! Chooses the next guess: the lookahead of dcs over the heaviest atoms, and the branching of aspps.
//!
//! Shown variables are guessed before all others. The guesses above the last shown one then cannot lead to a
//! different model, so enumeration needs no memory of the models found.

use super::state::{Context, State};
use super::trace::Reason;
use super::weights::Weights;
use crate::{Lit, Theory, Var};

/// How many atoms the lookahead tests. As in dcs, it does not depend on the size of the theory.
const LOOKAHEAD_ATOMS: usize = 8;

pub(super) enum Choice {
    Guess {
        lit: Lit,
        sum: Option<usize>,
    },
    /// The opposite leads to a conflict.
    Forced(Lit),
    /// An atom was tested; ask again.
    Undecided,
    AllAssigned,
}

/// A lookahead in progress, under one assignment.
struct Lookahead {
    untested: Vec<Var>,
    best: Option<(u64, Lit)>,
}

pub(super) struct Brancher {
    pub(super) looks_ahead: bool,
    /// The shown variables, then the others; in each part, those that rules define come last.
    order: Vec<Var>,
    is_shown: Vec<bool>,
    /// All before this position of `order` are assigned.
    cursor: usize,
    weights: Weights,
    /// No clause or sum is open, so weights would all be zero.
    all_satisfied: bool,
    lookahead: Option<Lookahead>,
    /// The count whose cases are being tried in turn.
    current_sum: Option<usize>,
}

impl Brancher {
    pub(super) fn new(theory: &Theory, is_defined: impl Fn(Var) -> bool, seed: u64) -> Self {
        let mut is_shown = vec![false; theory.variables()];
        theory.shown.iter().for_each(|var| is_shown[var.index()] = true);
        let mut order: Vec<Var> = (0..theory.variables() as u32).map(Var).collect();
        order.sort_by_key(|&var| (!is_shown[var.index()], is_defined(var)));
        let weights = Weights::new(theory.variables(), seed);
        Self {
            looks_ahead: true,
            order,
            is_shown,
            cursor: 0,
            weights,
            all_satisfied: false,
            lookahead: None,
            current_sum: None,
        }
    }

    pub(super) fn is_shown(&self, var: Var) -> bool {
        self.is_shown[var.index()]
    }

    /// Some assignments were undone, among them perhaps a case of `sum`.
    pub(super) fn after_backtrack(&mut self, sum: Option<usize>) {
        (self.cursor, self.all_satisfied, self.lookahead, self.current_sum) = (0, false, None, sum);
    }

    /// Propagation is complete and met no conflict.
    pub(super) fn choose(&mut self, cx: Context, state: &mut State) -> Choice {
        while self.order.get(self.cursor).is_some_and(|var| !state.is_free(var.positive())) {
            self.cursor += 1;
        }
        let Some(&first_free) = self.order.get(self.cursor) else { return Choice::AllAssigned };
        let is_shown = &self.is_shown;
        let may_guess = |var: Var| is_shown[var.index()] || !is_shown[first_free.index()];
        if let Some(sum) = self.current_sum.take()
            && let Some(lit) = self.weights.next_case(state, sum, may_guess)
        {
            return Choice::Guess { lit, sum: Some(sum) };
        }
        let mut lookahead = match self.lookahead.take() {
            Some(lookahead) => lookahead,
            None => {
                self.all_satisfied = self.all_satisfied || !self.weights.compute(cx, state);
                if self.all_satisfied {
                    return Choice::Guess { lit: !first_free.positive(), sum: None };
                }
                let free =
                    self.order[self.cursor..].iter().copied().filter(|var| state.is_free(var.positive()));
                let untested = self.weights.heaviest(free.filter(|&var| may_guess(var)), LOOKAHEAD_ATOMS);
                Lookahead { best: untested.last().map(|var| (0, var.positive())), untested }
            }
        };
        if let Some(var) = lookahead.untested.pop().filter(|_| self.looks_ahead) {
            let Some(if_true) = test(cx, state, var.positive()) else {
                return Choice::Forced(!var.positive());
            };
            let Some(if_false) = test(cx, state, !var.positive()) else {
                return Choice::Forced(var.positive());
            };
            // The product prefers an atom that does much on both sides.
            let score = if_true.effect().saturating_mul(if_false.effect());
            if lookahead.best.is_none_or(|(best, _)| score > best) {
                lookahead.best = Some((score, var.with_sign(if_true.satisfied >= if_false.satisfied)));
            }
            self.lookahead = Some(lookahead);
            return Choice::Undecided;
        }
        match self.weights.best_count(state, may_guess) {
            Some((sum, lit)) => Choice::Guess { lit, sum: Some(sum) },
            None => {
                Choice::Guess { lit: lookahead.best.map_or(!first_free.positive(), |best| best.1), sum: None }
            }
        }
    }
}

struct Outcome {
    assigned: u64,
    satisfied: u64,
}

impl Outcome {
    fn effect(&self) -> u64 {
        4 * self.assigned + self.satisfied
    }
}

/// Propagates a free literal and takes it back, unreported. Gives nothing if that meets a conflict.
fn test(cx: Context, state: &mut State, lit: Lit) -> Option<Outcome> {
    let steps = state.steps.take();
    let (assigned, satisfied) = (state.trail.len(), state.satisfied_clauses);
    let result = state.assign(cx, lit, Reason::Lookahead).and_then(|()| state.propagate(cx));
    let outcome = Outcome {
        assigned: (state.trail.len() - assigned) as u64,
        satisfied: (state.satisfied_clauses - satisfied) as u64,
    };
    state.undo(cx, assigned);
    state.steps = steps;
    result.ok().map(|()| outcome)
}
