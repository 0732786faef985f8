//! Propagation to a fixpoint, cheapest first: binary clauses and at-most-one constraints, then watched
//! clauses and linear constraints, then unfounded sets.

use super::solver::{Constraints, Solver};
use super::trail::{Reason, Trail, Value};
use super::watches::{BINARY, Watch};
use crate::Lit;

impl Solver {
    /// False on a conflict, which is left in `self.conflict`.
    pub(super) fn propagate(&mut self) -> bool {
        self.conflict.clear();
        self.analysis.conflicting = None;
        let before = self.propagated_short;
        let consistent = self.reach_fixpoint();
        let propagated = (self.propagated_short - before) as u64;
        self.stats.propagations += propagated;
        self.ticks += propagated + 1;
        consistent
    }

    fn reach_fixpoint(&mut self) -> bool {
        loop {
            while let Some(&lit) = self.trail.lits.get(self.propagated_short) {
                self.propagated_short += 1;
                if let Err(other) = self.propagate_pairs(lit) {
                    self.conflict.extend([!lit, other]);
                    return false;
                }
            }
            if let Some(&lit) = self.trail.lits.get(self.propagated_long) {
                self.propagated_long += 1;
                if !self.propagate_watches(!lit) || !self.propagate_linears(lit) {
                    return false;
                }
                continue;
            }
            let Some(loops) = &mut self.db.loops else { return true };
            if !loops.propagate(&mut self.trail, &mut self.conflict, &mut self.ticks) {
                return false;
            }
            if self.propagated_long == self.trail.lits.len() {
                return true;
            }
        }
    }

    /// Fails with a false literal that `lit` implies.
    #[inline]
    fn propagate_pairs(&mut self, lit: Lit) -> Result<(), Lit> {
        let mut imply = |implied: Lit| {
            match self.trail.value(implied) {
                Value::True => {}
                Value::Open => self.trail.assign(implied, Reason::Binary(!lit)),
                Value::False => return Err(implied),
            }
            Ok(())
        };
        let implied = self.db.implications.get(lit.index());
        self.ticks += implied.len() as u64 / 4;
        implied.iter().try_for_each(|&implied| imply(implied))?;
        if self.db.at_most_ones.keys() > 0 {
            for &group in self.db.exclusions.get(lit.index()) {
                let members = self.db.at_most_ones.get(group as usize);
                self.ticks += 1 + members.len() as u64 / 4;
                members.iter().filter(|&&other| other != lit).try_for_each(|&other| imply(!other))?;
            }
        }
        Ok(())
    }

    #[inline]
    fn propagate_linears(&mut self, lit: Lit) -> bool {
        if self.db.linears.is_empty() {
            return true;
        }
        let Some(violated) = self.db.linears.count(lit, &mut self.trail, &mut self.ticks) else {
            return true;
        };
        self.ticks += self.db.linears.explain(violated, None, &self.trail, &mut self.conflict);
        false
    }

    #[inline]
    fn propagate_watches(&mut self, falsified: Lit) -> bool {
        let Self { db: Constraints { watches, arena, .. }, trail, .. } = self;
        let span = watches.span(falsified);
        if span.is_empty() {
            return true;
        }
        let (mut read, mut write) = (span.start, span.start);
        let mut ticks = span.len() / 2;
        while read < span.end {
            let watch = watches.pool[read];
            read += 1;
            watches.pool[write] = watch;
            write += 1;
            let blocker_value = trail.value(watch.blocker);
            if blocker_value == Value::True {
                continue;
            }
            if watch.clause == BINARY {
                if blocker_value == Value::False {
                    self.conflict.extend([falsified, watch.blocker]);
                    break;
                }
                trail.assign(watch.blocker, Reason::Binary(falsified));
                continue;
            }
            ticks += 2;
            let (resume, lits) = arena.open(watch.clause);
            let other = Lit(lits[0].0 ^ lits[1].0 ^ falsified.0);
            let other_value = trail.value(other);
            if other_value == Value::True {
                watches.pool[write - 1].blocker = other;
            } else if let Some(place) = find_watch(lits, *resume as usize, trail) {
                *resume = place as u32;
                let found = lits[place];
                if trail.is_true(found) {
                    watches.pool[write - 1].blocker = found;
                } else {
                    (lits[0], lits[1], lits[place]) = (other, found, falsified);
                    watches.push(found, Watch { blocker: other, clause: watch.clause });
                    write -= 1;
                }
            } else if other_value == Value::Open {
                trail.assign(other, Reason::Clause(watch.clause));
            } else {
                self.conflict.extend_from_slice(lits);
                self.analysis.conflicting = Some(watch.clause);
                break;
            }
        }
        if read < span.end {
            watches.pool.copy_within(read..span.end, write);
        }
        watches.cut(falsified, write + span.end - read);
        self.ticks += ticks as u64;
        self.conflict.is_empty()
    }

    /// Appends the false literals that implied a true one.
    #[inline]
    pub(super) fn explain(&mut self, lit: Lit, reason: &mut Vec<Lit>) {
        let known = reason.len();
        match self.trail.of(lit).reason {
            Reason::None => {}
            Reason::Binary(other) => reason.push(other),
            Reason::Clause(clause) => {
                let lits = self.db.arena.lits(clause);
                reason.push(Lit(lits[0].0 ^ lits[1].0 ^ lit.0));
                reason.extend_from_slice(&lits[2..]);
            }
            Reason::Linear(linear) => {
                self.ticks += self.db.linears.explain(linear, Some(lit), &self.trail, reason)
            }
            Reason::Listed(index) => reason.extend_from_slice(self.trail.listed_reason(index)),
        }
        self.ticks += (reason.len() - known) as u64 / 2;
    }
}

/// An unwatched literal that is not false. Going round from the last find keeps long clauses linear (Gent).
#[inline(always)]
fn find_watch(lits: &[Lit], resume: usize, trail: &Trail) -> Option<usize> {
    let first_in =
        |from: usize, to: usize| Some(from + lits[from..to].iter().position(|&lit| !trail.is_false(lit))?);
    first_in(resume, lits.len()).or_else(|| first_in(2, resume))
}
