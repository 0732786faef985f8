//! Conflict analysis: learning the first-UIP clause, and tracing a conflict back to decisions.

use super::arena::ClauseRef;
use super::solver::Solver;
use super::trail::Reason;
use crate::Lit;

/// A long sum can imply many literals, each for a long reason. This bounds what the square of that may cost.
const CAREFUL_TICKS: u64 = 30_000;

/// What is known of a variable during one analysis.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mark {
    None,
    /// Its literal is in the clause or, below the conflict's level, implied by those that are.
    Covered,
    Uncovered,
    /// Still to be resolved while a level is shrunk.
    Shrinking,
}

#[derive(Default)]
pub(super) struct Analysis {
    /// By variable. All `None` between analyses.
    pub marks: Vec<Mark>,
    pub marked: Vec<Lit>,
    /// A stack of reasons being read.
    pub reasons: Vec<Lit>,
    /// The stored clause that the last conflict violated, if it was one.
    pub conflicting: Option<ClauseRef>,
    /// Past these ticks, a quick clause is preferred to a short one.
    pub deadline: u64,
    learnt: Vec<Lit>,
    /// By level, the last count of levels that met it.
    level_stamps: Vec<u64>,
    stamp: u64,
}

impl Analysis {
    pub(super) fn new(variables: usize) -> Self {
        Self { marks: vec![Mark::None; variables], ..Self::default() }
    }

    #[inline]
    pub(super) fn mark_of(&self, lit: Lit) -> Mark {
        self.marks[lit.var().index()]
    }

    #[inline]
    pub(super) fn mark(&mut self, lit: Lit, mark: Mark) {
        if std::mem::replace(&mut self.marks[lit.var().index()], mark) == Mark::None {
            self.marked.push(lit);
        }
    }

    fn clear_marks(&mut self) {
        for lit in self.marked.drain(..) {
            self.marks[lit.var().index()] = Mark::None;
        }
    }

    /// How many different levels there are, none above `top`. They stay stamped until the next count.
    pub(super) fn count_levels(&mut self, levels: impl Iterator<Item = u32>, top: u32) -> u16 {
        if self.level_stamps.len() <= top as usize {
            self.level_stamps.resize(top as usize + 1, 0);
        }
        self.stamp += 1;
        let new = levels.filter(|&level| {
            std::mem::replace(&mut self.level_stamps[level as usize], self.stamp) != self.stamp
        });
        u16::try_from(new.count()).unwrap_or(u16::MAX)
    }

    #[inline]
    pub(super) fn is_stamped(&self, level: u32) -> bool {
        self.level_stamps[level as usize] == self.stamp
    }
}

impl Solver {
    /// Learns a clause from `self.conflict`, jumps back and asserts it.
    pub(super) fn learn(&mut self) {
        self.stats.conflicts += 1;
        self.schedule.may_begin = true;
        let level = self.conflict.iter().map(|&lit| self.trail.of(lit).level).max().unwrap_or(0);
        if level == 0 {
            self.contradictory = true;
            return;
        }
        self.note_consistent_trail(level - 1);
        self.backtrack(level);
        self.analysis.deadline = self.ticks + self.options.interval(CAREFUL_TICKS);
        let mut learnt = std::mem::take(&mut self.analysis.learnt);
        self.resolve_to_first_uip(&mut learnt);
        for &lit in &self.analysis.marked {
            self.order.bump(lit.var());
        }
        self.order.decay(self.restarts.is_stable());
        let glue = self.analysis.count_levels(learnt.iter().map(|&lit| self.trail.of(lit).level), level);
        self.analysis.deadline = self.ticks + self.options.interval(CAREFUL_TICKS);
        self.minimise(&mut learnt);
        self.ticks += 4 * self.analysis.marked.len() as u64;
        self.analysis.clear_marks();
        self.restarts.note_conflict(glue);
        self.backtrack(learnt.get(1).map_or(0, |&lit| self.trail.of(lit).level));
        let reason = self.store_clause(&learnt, self.reduction.tag_for(glue));
        self.trail.assign(learnt[0], reason);
        self.analysis.learnt = learnt;
    }

    /// Leaves the only literal of the conflict's level first.
    fn resolve_to_first_uip(&mut self, learnt: &mut Vec<Lit>) {
        learnt.clear();
        learnt.push(Lit(0));
        if let Some(clause) = self.analysis.conflicting {
            self.note_use(clause);
        }
        let mut reason = std::mem::take(&mut self.conflict);
        let (mut position, mut unresolved, mut exhausted) = (self.trail.lits.len(), 0, Vec::new());
        learnt[0] = loop {
            for lit in reason.drain(..) {
                let level = self.trail.of(lit).level;
                if level > 0 && self.analysis.mark_of(lit) == Mark::None {
                    self.analysis.mark(lit, Mark::Covered);
                    if level == self.trail.level() {
                        unresolved += 1;
                    } else {
                        learnt.push(lit);
                    }
                }
            }
            position = self.last_marked_before(position, Mark::Covered);
            let lit = self.trail.lits[position];
            unresolved -= 1;
            if unresolved == 0 {
                break !lit;
            }
            match self.trail.of(lit).reason {
                // All that these could give for an earlier literal is marked already.
                shared @ (Reason::Linear(_) | Reason::Listed(_))
                    if exhausted.iter().rev().take(8).any(|&other| other == shared) => {}
                shared @ Reason::Linear(linear) if self.ticks > self.analysis.deadline => {
                    let counted = self.db.linears.counted(linear).iter().map(|term| !term.0);
                    reason.extend(
                        counted.take_while(|&other| (self.trail.of(other).position as usize) < position),
                    );
                    self.ticks += reason.len() as u64;
                    exhausted.push(shared);
                }
                shared @ Reason::Listed(_) => {
                    self.explain(lit, &mut reason);
                    exhausted.push(shared);
                }
                Reason::Clause(clause) => {
                    self.note_use(clause);
                    self.explain(lit, &mut reason);
                }
                _ => self.explain(lit, &mut reason),
            }
        };
        self.conflict = reason;
    }

    #[inline]
    pub(super) fn last_marked_before(&self, end: usize, mark: Mark) -> usize {
        let found = self.trail.lits[..end].iter().rposition(|&lit| self.analysis.mark_of(lit) == mark);
        found.expect("a marked literal is on the trail")
    }

    /// The decisions on which these assigned literals rest.
    pub(super) fn decisions_behind(&mut self, lits: &[Lit]) -> Vec<Lit> {
        let (mut decisions, mut unread) = (Vec::new(), lits.to_vec());
        while let Some(lit) = unread.pop() {
            self.ticks += 1;
            let assigned = *self.trail.of(lit);
            if assigned.level > 0 && self.analysis.mark_of(lit) == Mark::None {
                self.analysis.mark(lit, Mark::Covered);
                let holding = self.trail.lits[assigned.position as usize];
                if assigned.reason == Reason::None {
                    decisions.push(holding);
                }
                self.explain(holding, &mut unread);
            }
        }
        self.analysis.clear_marks();
        decisions
    }
}
