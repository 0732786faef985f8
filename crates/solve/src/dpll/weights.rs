//! How constrained each free atom is, and the cardinality atom to branch on, as in aspps.
//!
//! Every constraint that is not yet satisfied adds its weight to its free atoms: the shorter it is now, the more.
//! A count that leaves no more cases than it has free atoms outweighs everything else. Horn rules weigh nothing.

use std::cmp::Ordering;

use super::state::{Context, State, SumState};
use crate::{Lit, Var};

/// How much more a count with few cases weighs than a clause of its length.
const FEW_CASES_WEIGHT: f64 = 1e12;

pub(super) struct Weights {
    by_variable: Vec<f64>,
    seed: u64,
}

fn weight_of_length(length: f64) -> f64 {
    1.0 / (length * length * length * length)
}

impl SumState {
    /// Whether the cases left are "this one free literal is true" (`Some(true)`) or "... is false".
    fn single_case(&self, state: &State) -> Option<bool> {
        let is_exact_count = self.heaviest == 1 && self.sum.lower == self.sum.upper;
        if !is_exact_count || self.free < 2 || self.sum.guard.is_some_and(|guard| !state.holds(guard)) {
            return None;
        }
        match self.sum.lower - self.true_weight {
            1 => Some(true),
            missing => (missing == self.free_weight - 1).then_some(false),
        }
    }

    /// Like that of a clause with one literal more than may still go the wrong way.
    fn weight(&self, state: &State) -> f64 {
        if self.free == 0 || self.sum.guard.is_some_and(|guard| state.holds(!guard)) {
            return 0.0;
        }
        let free = self.free as f64;
        if self.single_case(state).is_some() {
            return FEW_CASES_WEIGHT * weight_of_length(free);
        }
        let most = self.true_weight + self.free_weight;
        let slacks = [self.sum.upper - self.true_weight, most - self.sum.lower];
        let open = slacks.into_iter().filter(|&slack| slack < self.free_weight);
        open.map(|slack| weight_of_length(1.0 + slack as f64 * free / self.free_weight as f64)).sum()
    }
}

impl Weights {
    pub(super) fn new(variables: usize, seed: u64) -> Self {
        Self { by_variable: vec![0.0; variables], seed }
    }

    /// Returns whether any clause or sum is still open. Propagation is complete and met no conflict.
    pub(super) fn compute(&mut self, cx: Context, state: &mut State) -> bool {
        self.by_variable.fill(0.0);
        let mut work = self.by_variable.len() + state.clauses.len() + state.sums.len();
        let mut any_open = false;
        let mut add = |lits: &[Lit], weight: f64| {
            any_open = true;
            work += lits.len();
            lits.iter().for_each(|lit| self.by_variable[lit.var().index()] += weight);
        };
        for (clause, count) in state.clauses.iter().enumerate().filter(|(_, count)| count.satisfied == 0) {
            add(cx.occurs.clauses.get(clause), weight_of_length(count.free.into()));
        }
        for sum in &state.sums {
            let weight = sum.weight(state);
            if weight > 0.0 {
                add(&sum.sum.lits, weight);
            }
        }
        state.work += work as u64;
        any_open
    }

    /// Breaks ties. Without a seed, the first variable wins.
    fn luck(&self, var: Var) -> u64 {
        if self.seed == 0 {
            return u64::from(!var.0);
        }
        let mixed = (self.seed.wrapping_mul(0x9e37_79b9_7f4a_7c15) ^ u64::from(var.0))
            .wrapping_mul(0xbf58_476d_1ce4_e5b9);
        (mixed ^ mixed >> 32).wrapping_mul(0x94d0_49bb_1331_11eb)
    }

    /// Up to `count` of `candidates` that have some weight, the heaviest last.
    pub(super) fn heaviest(&self, candidates: impl Iterator<Item = Var>, count: usize) -> Vec<Var> {
        let weight = |var: &Var| self.by_variable[var.index()];
        let heavier_first = |a: &Var, b: &Var| -> Ordering {
            weight(b).total_cmp(&weight(a)).then_with(|| self.luck(*b).cmp(&self.luck(*a)))
        };
        let mut vars: Vec<Var> = candidates.filter(|var| weight(var) > 0.0).collect();
        if vars.len() > count {
            vars.select_nth_unstable_by(count, heavier_first);
            vars.truncate(count);
        }
        vars.sort_unstable_by(|a, b| heavier_first(b, a));
        vars
    }

    /// The next case of the sum, if it has few and one is about a variable that `may_guess`.
    pub(super) fn next_case(
        &self,
        state: &State,
        sum: usize,
        may_guess: impl Fn(Var) -> bool,
    ) -> Option<Lit> {
        let sum = &state.sums[sum];
        let value = sum.single_case(state)?;
        let free = sum.sum.lits.iter().filter(|&&lit| state.is_free(lit) && may_guess(lit.var()));
        free.max_by_key(|lit| self.luck(lit.var())).map(|&lit| if value { lit } else { !lit })
    }

    /// Among the counts with few cases, the one whose free atoms weigh most, and its first case.
    pub(super) fn best_count(
        &self,
        state: &State,
        may_guess: impl Fn(Var) -> bool + Copy,
    ) -> Option<(usize, Lit)> {
        let candidates = (0..state.sums.len()).rev().filter_map(|sum| {
            let case = self.next_case(state, sum, may_guess)?;
            let free = state.sums[sum].sum.lits.iter().filter(|&&lit| state.is_free(lit));
            Some((free.map(|lit| self.by_variable[lit.var().index()]).sum::<f64>(), sum, case))
        });
        candidates.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, sum, case)| (sum, case))
    }
}
