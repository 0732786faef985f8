//! Forgetting learnt clauses, in three tiers by glue (Audemard and Simon; Oh): the lower the glue, the
//! longer a clause may go unused. Of those that have outstayed that, the worse part is deleted.

use super::CdclOptions;
use super::arena::{ClauseRef, Tag};
use super::solver::Solver;
use super::sort::sort_by_rank;
use super::trail::Reason;
use super::watches::BINARY;
use crate::Lit;

const CORE_GLUE: u16 = 2;
const MIDDLE_GLUE: u16 = 6;

pub(super) struct Reduction {
    rounds: u64,
    /// In conflicts.
    next: u64,
}

impl Reduction {
    pub(super) fn new(options: &CdclOptions) -> Self {
        Self { rounds: 0, next: options.interval(500) }
    }

    pub(super) fn tag_for(&self, glue: u16) -> Tag {
        Tag { glue, lives: lives(glue), ..Tag::GIVEN }
    }
}

fn lives(glue: u16) -> u8 {
    match glue {
        ..=CORE_GLUE => 30,
        glue if glue <= MIDDLE_GLUE => 2,
        _ => 0,
    }
}

impl Solver {
    /// The clause took part in a conflict.
    #[inline]
    pub(super) fn note_use(&mut self, clause: ClauseRef) {
        if clause < self.db.first_learnt {
            return;
        }
        let mut glue = self.db.arena.tag(clause).glue;
        if glue > CORE_GLUE {
            let levels = self.db.arena.lits(clause).iter().map(|&lit| self.trail.of(lit).level);
            glue = glue.min(self.analysis.count_levels(levels, self.trail.level()));
        }
        self.db.arena.retag(clause, |tag| (tag.glue, tag.lives) = (glue, lives(glue).max(1)));
    }

    pub(super) fn is_reduction_due(&self) -> bool {
        self.stats.conflicts >= self.reduction.next
    }

    pub(super) fn reduce(&mut self) {
        self.reduction.rounds += 1;
        self.reduction.next =
            self.stats.conflicts + self.options.interval(500) * (self.reduction.rounds + 1).isqrt();
        let mut idle = Vec::new();
        for clause in self.db.arena.clauses_from(self.db.first_learnt).collect::<Vec<_>>() {
            let (tag, lits) = (self.db.arena.tag(clause), self.db.arena.lits(clause));
            let implies =
                |&lit: &Lit| self.trail.is_true(lit) && self.trail.of(lit).reason == Reason::Clause(clause);
            if !tag.is_learnt() || tag.deleted || lits[..2].iter().any(implies) {
                continue;
            }
            if lits.iter().any(|&lit| self.trail.is_true(lit) && self.trail.is_fixed(lit)) {
                self.db.arena.retag(clause, |tag| tag.deleted = true);
            } else if tag.lives > 0 {
                self.db.arena.retag(clause, |tag| tag.lives -= 1);
            } else {
                idle.push((i64::from(tag.glue) << 32 | lits.len() as i64, clause));
            }
        }
        sort_by_rank(&mut idle, |(badness, _)| -i128::from(badness));
        for &(_, clause) in &idle[..idle.len() * 3 / 4] {
            self.db.arena.retag(clause, |tag| tag.deleted = true);
        }
        self.collect_garbage();
    }

    /// Frees the deleted clauses. Only the watch lists of clauses added after loading are touched.
    fn collect_garbage(&mut self) {
        let (arena, watches, first) = (&mut self.db.arena, &mut self.db.watches, self.db.first_learnt);
        let mut watched: Vec<Lit> =
            arena.clauses_from(first).flat_map(|clause| &arena.lits(clause)[..2]).copied().collect();
        self.ticks += 4 * watched.len() as u64;
        watched.sort_unstable();
        watched.dedup();
        for lit in watched {
            watches.retain(lit, |watch| watch.clause < first || watch.clause == BINARY);
        }
        arena.compact(first, |lits, from, to| {
            watches.attach(lits, to);
            for &lit in &lits[..2] {
                if self.trail.of(lit).reason == Reason::Clause(from) {
                    self.trail.set_reason(lit.var(), Reason::Clause(to));
                }
            }
        });
    }
}
