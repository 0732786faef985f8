//! A depth-first search that tries literals before it branches (Li's satz; Heule's march), for small
//! theories without structure, where learnt clauses are of little use.
//!
//! It keeps its own tree from turn to turn. The explored part of that tree tells how long the rest will take,
//! and so how much work it deserves. It is for theories of clauses alone, most of them not binary.

mod probe;

use self::probe::Prober;
use super::solver::{Constraints, Solver};
use super::sort::sort_by_rank;
use crate::Lit;

const MAX_VARIABLES: usize = 3000;
const MAX_SIZE: u64 = 100_000;

struct Branch {
    /// Of the trail before the decision.
    length: usize,
    untried: Option<Lit>,
}

pub(super) struct Lookahead {
    prober: Prober,
    branches: Vec<Branch>,
    /// The current node has a conflict.
    dead_end: bool,
    /// The share of the tree that is refuted, and the ticks that this took.
    explored: f64,
    spent: u64,
}

enum Node {
    Branch(Lit),
    DeadEnd,
    Model,
}

impl Lookahead {
    fn new(db: &Constraints, facts: &[Lit]) -> Option<Box<Self>> {
        let small = db.implications.keys() <= 2 * MAX_VARIABLES && db.size() <= MAX_SIZE;
        let clauses_alone = db.at_most_ones.keys() == 0 && db.linears.is_empty() && db.loops.is_none();
        (small && clauses_alone && db.loaded_clauses().count() > db.implications.items().len() / 2).then(
            || {
                let mut prober = Prober::new(db);
                let dead_end = !facts.iter().all(|&fact| prober.settle(fact));
                Box::new(Self { prober, branches: Vec::new(), dead_end, explored: 0.0, spent: 0 })
            },
        )
    }

    /// Visits one node. At the end, says whether there is a model.
    fn step(&mut self) -> Option<bool> {
        let lit = match if self.dead_end { Node::DeadEnd } else { self.look_ahead() } {
            Node::Model => return Some(true),
            Node::Branch(lit) => {
                self.branches.push(Branch { length: self.prober.trail.len(), untried: Some(!lit) });
                lit
            }
            Node::DeadEnd => {
                self.explored += self.branches.iter().fold(1.0, |share, _| share / 2.0);
                loop {
                    let Some(branch) = self.branches.last_mut() else { return Some(false) };
                    if let Some(lit) = branch.untried.take() {
                        self.prober.undo_to(branch.length);
                        break lit;
                    }
                    self.branches.pop();
                }
            }
        };
        self.dead_end = !self.prober.settle(lit);
        None
    }

    /// Settles the opposites of the candidates that fail, and picks the one that tightens most both ways.
    fn look_ahead(&mut self) -> Node {
        loop {
            let (candidates, prober) = (self.candidates(), &mut self.prober);
            if candidates.is_empty() {
                return Node::Model;
            }
            let (mut best, mut best_score) = (None, -1.0);
            let mut left = candidates.len();
            // Goes round until all have been tried since the last failure.
            for &lit in candidates.iter().cycle() {
                if prober.is_open(lit) {
                    match prober
                        .probe(lit)
                        .ok_or(!lit)
                        .and_then(|one| Ok((one, prober.probe(!lit).ok_or(lit)?)))
                    {
                        Err(forced) if !prober.settle(forced) => return Node::DeadEnd,
                        Err(_) => (best, best_score, left) = (None, -1.0, candidates.len()),
                        Ok((one, other)) => {
                            let score = (one + 0.01) * (other + 0.01);
                            if score > best_score {
                                (best, best_score) = (Some(if one < other { lit } else { !lit }), score);
                            }
                        }
                    }
                }
                left -= 1;
                if left == 0 {
                    break;
                }
            }
            if let Some(lit) = best {
                return Node::Branch(lit);
            }
        }
    }

    /// The most forceful of the open variables.
    fn candidates(&mut self) -> Vec<Lit> {
        let prober = &mut self.prober;
        let open: Vec<Lit> =
            (0..prober.force.len() as u32).map(Lit).filter(|&lit| prober.is_open(lit)).collect();
        (0..2).for_each(|_| prober.estimate_force(&open));
        let mut candidates: Vec<Lit> = open.into_iter().filter(|lit| lit.is_positive()).collect();
        // The bits of positive floats are ordered as the floats are.
        let force = |lit: Lit| prober.force[lit.index()] * prober.force[(!lit).index()];
        sort_by_rank(&mut candidates, |lit| -i128::from(force(lit).to_bits()));
        prober.ticks += candidates.len() as u64;
        candidates.truncate(10 + candidates.len() / 20);
        candidates
    }
}

impl Solver {
    /// One step of the lookahead's turn.
    pub(super) fn look_ahead(&mut self) {
        let facts = &self.trail.lits[..self.trail.end_of_level(0)];
        let Some(mut lookahead) = self.lookahead.take().or_else(|| Lookahead::new(&self.db, facts)) else {
            return self.schedule.retire(self.ticks);
        };
        // It answers only whether there is any model at all.
        if self.enumeration.path_length() > 0 {
            return self.schedule.retire(self.ticks);
        }
        let has_model = lookahead.step();
        let ticks = std::mem::take(&mut lookahead.prober.ticks) + 1;
        lookahead.spent += ticks;
        self.ticks += ticks;
        match has_model {
            Some(false) => self.contradictory = true,
            Some(true) => {
                self.adopt_phases(|lit| lookahead.prober.is_settled(lit));
                self.schedule.retire(self.ticks);
            }
            None => {
                if self.schedule.is_turn_over(self.ticks) {
                    // The whole tree's cost, in multiples of all the work so far.
                    let outlook = lookahead.spent as f64 / lookahead.explored / self.ticks as f64;
                    match outlook {
                        ..8.0 => self.schedule.prolong(self.ticks),
                        ..200.0 => self.schedule.end_turn(self.ticks, 1),
                        _ => self.schedule.end_turn(self.ticks, 16),
                    }
                }
                self.lookahead = Some(lookahead);
            }
        }
    }
}
