//! Unit propagation for looking ahead: without watches, since every shortened clause is to be counted, and
//! without undoing, since a probe's values lapse when the stamp moves on.

use groundwork_graph::Groups;

use crate::Lit;
use crate::cdcl::solver::Constraints;

/// The stamp of literals that hold at the current node.
const SETTLED: u32 = u32::MAX;
/// How many shortened ternary clauses an implication is worth.
const IMPLICATION_WEIGHT: f32 = 3.3;

pub(super) struct Prober {
    /// All three by literal: what it implies, the rest of the ternary clauses that it shortens, and the
    /// longer clauses that it shortens.
    implied: Groups<Lit>,
    pairs: Groups<[Lit; 2]>,
    shortened: Groups,
    long: Groups<Lit>,
    /// By literal. It is true if its stamp is at least the current one.
    stamps: Vec<u32>,
    stamp: u32,
    /// The settled literals, and during a probe those that it implies.
    pub trail: Vec<Lit>,
    /// By literal, an estimate of how much it constrains the others. The mean is 1.
    pub force: Vec<f32>,
    pub ticks: u64,
}

impl Prober {
    pub(super) fn new(db: &Constraints) -> Self {
        let literals = db.implications.keys();
        let (mut pairs, mut long) = (Vec::new(), Groups::default());
        for clause in db.loaded_clauses() {
            match *db.arena.lits(clause) {
                [a, b, c] => pairs.extend([(a, [b, c]), (b, [a, c]), (c, [a, b])]),
                ref lits => long.push(lits.iter().copied()),
            }
        }
        Self {
            pairs: Groups::of(literals, pairs.iter().map(|&(lit, rest)| ((!lit).index(), rest))),
            shortened: long.inverted(literals, |lit| (!lit).index()),
            stamps: vec![0; literals],
            stamp: 1,
            trail: Vec::new(),
            force: vec![1.0; literals],
            ticks: db.size(),
            implied: db.implications.clone(),
            long,
        }
    }

    pub(super) fn is_settled(&self, lit: Lit) -> bool {
        self.stamps[lit.index()] == SETTLED
    }

    pub(super) fn is_open(&self, lit: Lit) -> bool {
        !self.is_settled(lit) && !self.is_settled(!lit)
    }

    /// Makes a literal true at this node. False on a conflict.
    pub(super) fn settle(&mut self, lit: Lit) -> bool {
        if self.is_open(lit) { self.propagate(lit, SETTLED).is_some() } else { self.is_settled(lit) }
    }

    pub(super) fn undo_to(&mut self, length: usize) {
        self.trail.drain(length..).for_each(|lit| self.stamps[lit.index()] = 0);
    }

    /// How much an open literal would tighten the clauses; `None` if it leads to a conflict.
    pub(super) fn probe(&mut self, lit: Lit) -> Option<f32> {
        self.stamp += 1;
        if self.stamp == SETTLED {
            self.stamps.iter_mut().filter(|stamp| **stamp != SETTLED).for_each(|stamp| *stamp = 0);
            self.stamp = 1;
        }
        let length = self.trail.len();
        let tightening = self.propagate(lit, self.stamp);
        self.trail.truncate(length);
        tightening
    }

    /// Returns the force of the binary clauses that appear.
    fn propagate(&mut self, first: Lit, stamp: u32) -> Option<f32> {
        let Self { stamps, trail, force, .. } = self;
        let (stamps, force) = (&mut stamps[..], &force[..]);
        let mut next = trail.len();
        let imply = |stamps: &mut [u32], trail: &mut Vec<Lit>, lit: Lit| {
            if stamps[lit.index()] < stamp {
                (stamps[(!lit).index()] < stamp).then_some(())?;
                stamps[lit.index()] = stamp;
                trail.push(lit);
            }
            Some(())
        };
        let mut tightening = 0.0;
        imply(stamps, trail, first)?;
        while let Some(&lit) = trail.get(next) {
            next += 1;
            let (implied, pairs) = (self.implied.get(lit.index()), self.pairs.get(lit.index()));
            self.ticks += 1 + (implied.len() + 2 * pairs.len()) as u64 / 4;
            implied.iter().try_for_each(|&lit| imply(stamps, trail, lit))?;
            for &[a, b] in pairs {
                let holds = |lit: Lit| stamps[lit.index()] >= stamp;
                let (satisfied, a_fails, b_fails) = (holds(a) | holds(b), holds(!a), holds(!b));
                if !satisfied & (a_fails | b_fails) {
                    imply(stamps, trail, if a_fails { b } else { a })?;
                } else {
                    tightening += f32::from(!satisfied) * force[a.index()] * force[b.index()];
                }
            }
            for &clause in self.shortened.get(lit.index()) {
                let lits = self.long.get(clause as usize);
                self.ticks += 1 + lits.len() as u64 / 4;
                if lits.iter().any(|lit| stamps[lit.index()] >= stamp) {
                    continue;
                }
                let mut open = lits.iter().filter(|&&lit| stamps[(!lit).index()] < stamp);
                match (*open.next()?, open.next(), open.count()) {
                    (unit, None, _) => imply(stamps, trail, unit)?,
                    (a, Some(b), more) => {
                        tightening +=
                            force[a.index()] * force[b.index()] / (1u32 << (2 * more).min(30)) as f32
                    }
                }
            }
        }
        Some(tightening)
    }

    /// One round of Heule's recursive weights: a literal is as forceful as those that it makes likely.
    pub(super) fn estimate_force(&mut self, open: &[Lit]) {
        // What a literal adds to a clause: nothing if it satisfies the clause, and a lot if it is false.
        let part = |(lit, &force): (u32, &f32)| match Lit(lit) {
            lit if self.is_settled(lit) => 0.0,
            lit if self.is_settled(!lit) => IMPLICATION_WEIGHT,
            _ => force,
        };
        let parts: Vec<f32> = (0..).zip(&self.force).map(part).collect();
        let mut total = 0.0;
        for lit in open {
            let (implied, pairs) = (self.implied.get(lit.index()), self.pairs.get(lit.index()));
            let by_implications: f32 = implied.iter().map(|lit| parts[lit.index()]).sum();
            let by_pairs: f32 = pairs.iter().map(|[a, b]| parts[a.index()] * parts[b.index()]).sum();
            let by_long = self.shortened.span(lit.index()).len() as f32 / 4.0;
            self.force[lit.index()] = 0.1 + IMPLICATION_WEIGHT * by_implications + by_pairs + by_long;
            total += self.force[lit.index()];
            self.ticks += 1 + (implied.len() + pairs.len()) as u64 / 6;
        }
        open.iter().for_each(|lit| self.force[lit.index()] *= open.len() as f32 / total);
        self.ticks += parts.len() as u64 / 4;
    }
}
