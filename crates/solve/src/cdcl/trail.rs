//! The partial assignment, in the order in which it was made. Levels never decrease along the trail.

use std::ops::Range;

use super::arena::ClauseRef;
use crate::{Lit, Var};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(i8)]
pub(super) enum Value {
    False = -1,
    Open = 0,
    True = 1,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reason {
    /// A decision, or a fact at level 0.
    None,
    /// The other, false, literal of a binary clause or of a pair in an at-most-one constraint.
    Binary(Lit),
    Clause(ClauseRef),
    Linear(u32),
    /// Literals kept on the trail by [`Trail::list_reason`].
    Listed(u32),
}

#[derive(Clone, Copy)]
pub(super) struct Assigned {
    pub level: u32,
    pub position: u32,
    pub reason: Reason,
}

#[derive(Default)]
pub(super) struct Trail {
    /// By literal.
    values: Vec<Value>,
    /// By variable; stale for open ones.
    assigned: Vec<Assigned>,
    pub lits: Vec<Lit>,
    /// How many variables are eliminated, and never assigned.
    pub left_out: usize,
    /// The trail's length when each level above 0 began.
    level_starts: Vec<u32>,
    /// The false literals of listed reasons. Each reason is a stretch, kept while its level is.
    pub listed: Vec<Lit>,
    stretches: Vec<(u32, Range<usize>)>,
}

impl Trail {
    pub(super) fn grow(&mut self, variables: usize) {
        self.values.resize(2 * variables, Value::Open);
        self.assigned.resize(variables, Assigned { level: 0, position: 0, reason: Reason::None });
    }

    pub(super) fn variables(&self) -> usize {
        self.assigned.len()
    }

    pub(super) fn is_total(&self) -> bool {
        self.lits.len() + self.left_out == self.variables()
    }

    #[inline]
    pub(super) fn value(&self, lit: Lit) -> Value {
        self.values[lit.index()]
    }

    #[inline]
    pub(super) fn is_true(&self, lit: Lit) -> bool {
        self.value(lit) == Value::True
    }

    #[inline]
    pub(super) fn is_false(&self, lit: Lit) -> bool {
        self.value(lit) == Value::False
    }

    #[inline]
    pub(super) fn is_open(&self, lit: Lit) -> bool {
        self.value(lit) == Value::Open
    }

    /// Whether its variable is assigned at level 0.
    #[inline]
    pub(super) fn is_fixed(&self, lit: Lit) -> bool {
        !self.is_open(lit) && self.of(lit).level == 0
    }

    #[inline]
    pub(super) fn of(&self, lit: Lit) -> &Assigned {
        &self.assigned[lit.var().index()]
    }

    pub(super) fn set_reason(&mut self, var: Var, reason: Reason) {
        self.assigned[var.index()].reason = reason;
    }

    #[inline]
    pub(super) fn level(&self) -> u32 {
        self.level_starts.len() as u32
    }

    /// How many literals have at most this level.
    #[inline]
    pub(super) fn end_of_level(&self, level: u32) -> usize {
        self.level_starts.get(level as usize).map_or(self.lits.len(), |&start| start as usize)
    }

    /// The first literal of a level above 0 that is not empty.
    pub(super) fn decision(&self, level: u32) -> Lit {
        self.lits[self.end_of_level(level - 1)]
    }

    pub(super) fn begin_level(&mut self) {
        self.level_starts.push(self.lits.len() as u32);
    }

    #[inline(always)]
    pub(super) fn assign(&mut self, lit: Lit, reason: Reason) {
        debug_assert!(self.is_open(lit));
        self.values[lit.index()] = Value::True;
        self.values[(!lit).index()] = Value::False;
        self.assigned[lit.var().index()] =
            Assigned { level: self.level(), position: self.lits.len() as u32, reason };
        self.lits.push(lit);
    }

    /// Makes a reason of the end of `listed`, from `start` on.
    pub(super) fn list_reason(&mut self, start: usize) -> Reason {
        self.stretches.push((self.level(), start..self.listed.len()));
        Reason::Listed(self.stretches.len() as u32 - 1)
    }

    pub(super) fn listed_reason(&self, index: u32) -> &[Lit] {
        &self.listed[self.stretches[index as usize].1.clone()]
    }

    /// Unassigns every literal above `level`, and shows each to `undone`.
    #[inline]
    pub(super) fn undo_to(&mut self, level: u32, mut undone: impl FnMut(Lit)) {
        let kept = self.end_of_level(level);
        for &lit in &self.lits[kept..] {
            self.values[lit.index() & !1..][..2].fill(Value::Open);
            undone(lit);
        }
        self.lits.truncate(kept);
        self.level_starts.truncate(level as usize);
        while let Some((_, stretch)) = self.stretches.pop_if(|stretch| stretch.0 > level) {
            self.listed.truncate(stretch.start);
        }
    }
}
