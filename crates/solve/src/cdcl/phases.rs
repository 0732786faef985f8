//! The value that a decision tries: the variable's last one, or in the stable mode its value in the
//! longest trail without a conflict (Biere and Fleury's target phases). Now and then both are reset.

use super::solver::Solver;
use crate::{Lit, Var};

pub(super) struct Phases {
    pub saved: Vec<bool>,
    target: Vec<Option<bool>>,
    target_length: usize,
    resets: u64,
    next_reset: u64,
}

impl Phases {
    pub(super) fn new(variables: usize) -> Self {
        Self {
            saved: vec![false; variables],
            target: vec![None; variables],
            target_length: 0,
            resets: 0,
            next_reset: 0,
        }
    }
}

impl Solver {
    fn phase(&self, var: Var) -> Lit {
        let target = self.phases.target[var.index()].filter(|_| self.restarts.is_stable());
        var.with_sign(target.unwrap_or(self.phases.saved[var.index()]))
    }

    /// The decision that an open variable calls for. Refusing one member of an exactly-one group says little,
    /// so instead the member that the phases want is chosen, or failing that this one, unless it may cost.
    pub(super) fn decision_for(&self, var: Var) -> Lit {
        let lit = self.phase(var);
        let mut groups = self.db.exclusions.get((!lit).index()).iter();
        let Some(&group) = groups.find(|group| self.db.exactly_ones.binary_search(group).is_ok()) else {
            return lit;
        };
        let mut members = self.db.at_most_ones.get(group as usize).iter().copied();
        let wanted = members.find(|&member| self.trail.is_open(member) && self.phase(member.var()) == member);
        wanted.unwrap_or(if self.cost.linear.is_some() { lit } else { !lit })
    }

    /// The levels up to this one were propagated without a conflict.
    pub(super) fn note_consistent_trail(&mut self, level: u32) {
        let length = self.trail.end_of_level(level);
        if self.restarts.is_stable() && length > self.phases.target_length {
            self.phases.target_length = length;
            for lit in &self.trail.lits[..length] {
                self.phases.target[lit.var().index()] = Some(lit.is_positive());
            }
        }
    }

    /// Makes the next decisions follow this assignment, in either mode.
    pub(super) fn adopt_phases(&mut self, holds: impl Fn(Lit) -> bool) {
        for (saved, var) in self.phases.saved.iter_mut().zip(0..) {
            *saved = holds(Var(var).positive());
        }
        self.phases.target.fill(None);
        self.phases.target_length = 0;
    }

    pub(super) fn is_phase_reset_due(&self) -> bool {
        self.stats.conflicts >= self.phases.next_reset
    }

    /// Alternates between the first phases and the target.
    pub(super) fn reset_phases(&mut self) {
        self.backtrack(0);
        let Phases { saved, target, resets, .. } = &mut self.phases;
        if resets.is_multiple_of(2) {
            saved.fill(false);
            let members =
                self.db.exactly_ones.iter().flat_map(|&group| self.db.at_most_ones.get(group as usize));
            members.for_each(|lit| saved[lit.var().index()] = lit.is_positive());
            let costly =
                self.cost.linear.iter().flat_map(|&linear| self.db.linears.terms.get(linear as usize));
            costly.for_each(|(lit, _)| saved[lit.var().index()] = !lit.is_positive());
        } else {
            saved.iter_mut().zip(target.iter()).for_each(|(saved, target)| *saved = target.unwrap_or(*saved));
        }
        target.fill(None);
        self.phases.target_length = 0;
        self.phases.resets += 1;
        self.phases.next_reset = self.stats.conflicts + self.options.interval(300) * self.phases.resets;
    }
}
