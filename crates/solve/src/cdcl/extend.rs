//! What elimination took away. It gives the eliminated variables their values in each model, and is put
//! back as soon as a question concerns one of them.

use groundwork_graph::Groups;

use super::arena::Tag;
use super::solver::Solver;
use crate::{Lit, Var};

#[derive(Default)]
pub(super) struct Eliminated {
    /// By variable, up to the last that is.
    is_gone: Vec<bool>,
    pub vars: Vec<Var>,
    /// In the order of removal, each with the eliminated literal first.
    clauses: Groups<Lit>,
}

impl Eliminated {
    pub(super) fn push(&mut self, pivot: Lit, clause: &[Lit]) {
        self.is_gone.resize(self.is_gone.len().max(pivot.var().index() + 1), false);
        if !std::mem::replace(&mut self.is_gone[pivot.var().index()], true) {
            self.vars.push(pivot.var());
        }
        self.clauses.push([pivot].into_iter().chain(clause.iter().copied().filter(|&lit| lit != pivot)));
    }

    pub(super) fn contains(&self, var: Var) -> bool {
        self.is_gone.get(var.index()) == Some(&true)
    }

    /// Makes a model of what remains into one of all the clauses. Returns the ticks that it took.
    pub(super) fn extend(&self, model: &mut [bool]) -> u64 {
        for clause in (0..self.clauses.keys()).rev().map(|index| self.clauses.get(index)) {
            if !clause.iter().any(|lit| lit.holds(model)) {
                model[clause[0].var().index()] = clause[0].is_positive();
            }
        }
        self.clauses.keys() as u64
    }
}

impl Solver {
    /// Undoes all elimination if one of these literals is affected.
    pub(super) fn restore_for(&mut self, lits: &[Lit]) {
        if !lits.iter().any(|lit| self.eliminated.contains(lit.var())) {
            return;
        }
        self.backtrack(0);
        let Eliminated { vars, clauses, .. } = std::mem::take(&mut self.eliminated);
        self.trail.left_out = 0;
        vars.into_iter().for_each(|var| self.order.insert(var));
        clauses.iter().for_each(|clause| self.add_at_root(clause, Tag::GIVEN));
        self.ticks += clauses.items().len() as u64;
    }
}
