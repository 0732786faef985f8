//! Assumptions and projected enumeration, in memory that does not grow with the models.
//!
//! The search runs below a path of literals, one a decision level: the assumptions, then shown literals.
//! A model extends the path until it fixes every shown variable; then the last literal whose opposite is
//! still unexplored is flipped. The paths split the space, so no clause has to block a model, and every
//! learnt clause follows from the theory alone.

use super::solver::Solver;
use crate::{Lit, Theory, Var};

#[derive(Clone, Copy)]
struct Branch {
    lit: Lit,
    opposite_unexplored: bool,
}

#[derive(Default)]
pub(super) struct Enumeration {
    /// By variable of the theory.
    shown: Vec<bool>,
    /// How many enumerations have begun.
    pub number: u64,
    pub assumptions: Vec<Lit>,
    path: Vec<Branch>,
    /// The trail is a model that has been reported.
    pub at_model: bool,
    pub exhausted: bool,
    /// By variable of the engine, which has more than the theory.
    model: Vec<bool>,
    pub failed: Vec<Lit>,
}

impl Enumeration {
    pub(super) fn new(theory: &Theory, variables: usize) -> Self {
        let mut shown = vec![false; theory.variables()];
        theory.shown.iter().for_each(|var| shown[var.index()] = true);
        Self { shown, model: vec![false; variables], ..Self::default() }
    }

    pub(super) fn model(&self) -> &[bool] {
        &self.model[..self.shown.len()]
    }

    pub(super) fn path_length(&self) -> u32 {
        self.path.len() as u32
    }

    /// Whether the path has gone beyond the assumptions, which it does at the first model.
    pub(super) fn is_under_way(&self) -> bool {
        self.path.len() > self.assumptions.len()
    }

    fn is_shown(&self, lit: Lit) -> bool {
        self.shown.get(lit.var().index()) == Some(&true)
    }
}

impl Solver {
    /// Returns to level 0 and forgets which models have been reported.
    pub(super) fn begin_enumeration(&mut self) {
        self.backtrack(0);
        let enumeration = &mut self.enumeration;
        enumeration.number += 1;
        enumeration.path.clear();
        enumeration
            .path
            .extend(enumeration.assumptions.iter().map(|&lit| Branch { lit, opposite_unexplored: false }));
        enumeration.failed.clear();
        (enumeration.at_model, enumeration.exhausted) = (false, false);
    }

    /// Gives the next literal of the path its level, or leaves the path if that literal is false.
    pub(super) fn follow_path(&mut self) {
        let depth = self.trail.level() as usize;
        let lit = self.enumeration.path[depth].lit;
        if self.trail.is_open(lit) {
            self.decide(lit);
        } else if self.trail.is_true(lit) {
            self.trail.begin_level();
        } else {
            if depth < self.enumeration.assumptions.len() {
                self.enumeration.failed = self.decisions_behind(&[lit]);
                self.enumeration.failed.push(lit);
            }
            self.enumeration.path.truncate(depth + 1);
            self.take_next_branch();
        }
    }

    pub(super) fn record_model(&mut self) {
        for (value, var) in self.enumeration.model.iter_mut().zip(0..) {
            *value = self.trail.is_true(Var(var).positive());
        }
        self.ticks +=
            self.enumeration.model.len() as u64 / 8 + self.eliminated.extend(&mut self.enumeration.model);
        self.enumeration.at_model = true;
    }

    /// Moves on from the reported model to the part of the space that comes next.
    pub(super) fn leave_model(&mut self) {
        let Self { enumeration, trail, .. } = self;
        enumeration.at_model = false;
        let mut level = enumeration.path_length();
        while level < trail.level() && enumeration.is_shown(trail.decision(level + 1)) {
            level += 1;
            enumeration.path.push(Branch { lit: trail.decision(level), opposite_unexplored: true });
        }
        // From a hidden decision on, the shown literals are fixed one by one. True atoms imply the most.
        let eliminated = self.eliminated.vars.iter().map(|var| var.with_sign(enumeration.model[var.index()]));
        let mut unfixed: Vec<Lit> =
            trail.lits[trail.end_of_level(level)..].iter().copied().chain(eliminated).collect();
        unfixed.retain(|&lit| enumeration.is_shown(lit));
        for positive in [true, false] {
            let lits = unfixed.iter().filter(|lit| lit.is_positive() == positive);
            enumeration.path.extend(lits.map(|&lit| Branch { lit, opposite_unexplored: true }));
        }
        self.backtrack(level);
        self.restore_for(&unfixed);
        self.take_next_branch();
    }

    /// No model is left below the path.
    fn take_next_branch(&mut self) {
        let path = &mut self.enumeration.path;
        let Some(depth) = path.iter().rposition(|branch| branch.opposite_unexplored) else {
            self.enumeration.exhausted = true;
            return;
        };
        path.truncate(depth + 1);
        path[depth] = Branch { lit: !path[depth].lit, opposite_unexplored: false };
        self.backtrack(depth as u32);
    }
}
