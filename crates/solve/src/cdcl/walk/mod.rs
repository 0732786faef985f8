//! Local search with constraint weights, after Thornton's PAWS: take the best repairing move, and where
//! there is none make the violated constraints heavier.
//!
//! An exactly-one group is one many-valued variable, whose moves swap its true member. Literals on the trail
//! stay as they are. The result only sets phases, so the answers never depend on this code being right.

mod domains;
mod state;

use fastrand::Rng;

use self::domains::Domains;
use self::state::{Constraint, State};
use super::solver::{Constraints, Solver};
use super::sort::sort_by_rank;
use super::trail::Trail;
use crate::{Lit, Var};

/// How many violated constraints a step looks at, and how many remedies of each.
const SAMPLED_CONSTRAINTS: usize = 12;
const SAMPLED_REMEDIES: usize = 50;
const SIDEWAYS_PERCENT: u32 = 50;
const RAISES_PER_DECAY: u32 = 10;
/// In violated constraints.
const NEAR_MISS: usize = 5;
/// Above this size the set-up would be too long for one step.
const MAX_SIZE: u64 = 20_000_000;

pub(super) struct Walker {
    state: State,
    domains: Domains,
    /// By domain, its true member.
    chosen: Vec<Option<Lit>>,
    /// By variable, the move that last changed it.
    moved_at: Vec<u32>,
    moves: u32,
    /// The constraints that weigh more than 1.
    heavy: Vec<Constraint>,
    raises: u32,
    /// The fewest violations seen since the question last changed.
    fewest: usize,
    /// The question that the assignment agrees with: its number, and how many literals it fixes.
    aligned_with: Option<(u64, usize)>,
    remedies: Vec<Lit>,
}

enum Progress {
    Solved,
    Closer,
    None,
}

impl Walker {
    fn new(db: &Constraints, phases: &[bool]) -> Self {
        let domains = Domains::new(db, phases.len());
        let mut state = State::new(db, &domains.groups, |clause| domains.is_whole_domain(clause, db));
        let first = |(&phase, var)| {
            domains.of(Var(var).positive()).map_or(Var(var).with_sign(phase), |(_, member)| !member)
        };
        state.start(phases.iter().zip(0u32..).map(first), db);
        Self {
            chosen: vec![None; domains.groups.len()],
            moved_at: vec![0; phases.len()],
            moves: 0,
            heavy: Vec::new(),
            raises: 0,
            fewest: usize::MAX,
            aligned_with: None,
            remedies: Vec::new(),
            state,
            domains,
        }
    }

    /// Follows the trail, and greedily gives a member to each domain that lacks one.
    fn align(&mut self, db: &Constraints, trail: &Trail, rng: &mut Rng) {
        for &lit in &trail.lits {
            if !self.state.holds(lit) && self.domains.of(lit).is_none() {
                self.make_move(lit, db);
            }
        }
        for domain in 0..self.chosen.len() as u32 {
            if self.chosen[domain as usize].is_none_or(|lit| trail.is_false(lit)) {
                let members = self.domains.members(domain, db);
                self.state.ticks += members.len() as u64;
                let allowed = members.iter().copied().filter(|&lit| !trail.is_false(lit));
                if let Some(lit) = allowed.min_by_key(|&lit| (self.state.cost(lit, db), rng.u32(..))) {
                    self.make_move(lit, db);
                }
            }
        }
        // Their bounds may have fallen.
        self.state.suspects.retain(|suspect| !matches!(suspect, Constraint::Linear(_)));
        self.state.suspects.extend((0..db.linears.terms.keys() as u32).map(Constraint::Linear));
        self.state.ticks += (trail.lits.len() + self.chosen.len()) as u64;
        self.fewest = usize::MAX;
    }

    /// Makes a false literal true. If its variable has a domain, the literal is the member.
    fn make_move(&mut self, lit: Lit, db: &Constraints) {
        self.moves = self.moves.wrapping_add(1);
        let replaced = self.domains.of(lit).and_then(|(domain, _)| self.chosen[domain as usize].replace(lit));
        for lit in replaced.map(|old| !old).into_iter().chain([lit]) {
            self.state.flip(lit, db);
            self.moved_at[lit.var().index()] = self.moves;
        }
    }

    fn step(&mut self, db: &Constraints, trail: &Trail, rng: &mut Rng) -> Progress {
        let mut best = None;
        let mut sampled = 0;
        while sampled < self.state.suspects.len().min(SAMPLED_CONSTRAINTS) {
            let pick = rng.u32(sampled as u32..self.state.suspects.len() as u32) as usize;
            let suspect = self.state.suspects[pick];
            if self.state.is_violated(suspect, db) {
                self.state.suspects.swap(sampled, pick);
                sampled += 1;
                self.rate_remedies(suspect, &mut best, db, trail, rng);
            } else {
                self.state.suspects.swap_remove(pick);
            }
            self.state.ticks += 2;
        }
        match best {
            _ if sampled == 0 => return Progress::Solved,
            // Costs are estimates and could lead in a circle, so a good move is now and then passed over.
            Some((..0, _, lit)) if rng.u32(..100) > 0 => self.make_move(lit, db),
            Some((0, _, lit)) if rng.u32(..100) < SIDEWAYS_PERCENT => self.make_move(lit, db),
            _ => {
                self.raise_weights(db);
                if self.state.suspects.len() < self.fewest {
                    self.fewest = self.state.suspects.len();
                    return Progress::Closer;
                }
            }
        }
        Progress::None
    }

    /// Keeps in `best` the cheapest move, and of those the one whose variable has rested longest.
    fn rate_remedies(
        &mut self,
        violated: Constraint,
        best: &mut Option<(i64, u32, Lit)>,
        db: &Constraints,
        trail: &Trail,
        rng: &mut Rng,
    ) {
        self.remedies.clear();
        self.state.remedies(violated, db, &mut self.remedies);
        let mut rated = self.remedies.len() as u64 / 4;
        let mut rate = |lit: Lit, base: i64| {
            rated += 1;
            if trail.is_open(lit) && !self.state.holds(lit) {
                let cost = base + self.state.cost(lit, db);
                if best.is_none_or(|best| (cost, self.moved_at[lit.var().index()]) < (best.0, best.1)) {
                    *best = Some((cost, self.moved_at[lit.var().index()], lit));
                }
            }
        };
        let count = self.remedies.len();
        for place in 0..count.min(SAMPLED_REMEDIES) {
            let remedy = self.remedies
                [if count > SAMPLED_REMEDIES { rng.u32(..count as u32) as usize } else { place }];
            let Some((domain, member)) = self.domains.of(remedy) else {
                rate(remedy, 0);
                continue;
            };
            let leaving = self.chosen[domain as usize].map_or(0, |old| self.state.cost(!old, db));
            if member == remedy {
                rate(member, leaving);
            } else {
                self.domains.members(domain, db).iter().for_each(|&other| rate(other, leaving));
            }
        }
        self.state.ticks += if db.linears.is_empty() { rated / 2 } else { 2 * rated };
    }

    fn raise_weights(&mut self, db: &Constraints) {
        let mut violated = std::mem::take(&mut self.state.suspects);
        violated.retain(|&suspect| self.state.is_violated(suspect, db));
        sort_by_rank(&mut violated, Constraint::rank);
        violated.dedup();
        for &constraint in &violated {
            let weight = self.state.weight(constraint);
            self.heavy.extend((weight == 1).then_some(constraint));
            self.state.reweigh(constraint, weight.saturating_add(1), db);
        }
        self.state.suspects = violated;
        self.raises += 1;
        if self.raises == RAISES_PER_DECAY {
            self.raises = 0;
            self.heavy.retain(|&constraint| {
                let weight = self.state.weight(constraint).max(2) - 1;
                self.state.reweigh(constraint, weight, db);
                weight > 1
            });
        }
    }
}

impl Solver {
    /// One step of the local search's turn. The trail ends with the path.
    pub(super) fn walk(&mut self) {
        const REST: u64 = 8;
        // Local search knows nothing of unfounded sets.
        if self.db.loops.is_some() || self.db.size() > MAX_SIZE {
            return self.schedule.retire(self.ticks);
        }
        if self.enumeration.is_under_way() || self.schedule.is_turn_over(self.ticks) {
            self.ticks += 1000;
            return self.schedule.end_turn(self.ticks, REST);
        }
        let mut walker =
            self.walker.take().unwrap_or_else(|| Box::new(Walker::new(&self.db, &self.phases.saved)));
        let question = (self.enumeration.number, self.trail.lits.len());
        if walker.aligned_with.replace(question) != Some(question) {
            walker.align(&self.db, &self.trail, &mut self.rng);
        }
        let mut progress = Progress::None;
        while matches!(progress, Progress::None) && walker.state.ticks < self.options.interval(4000) {
            progress = walker.step(&self.db, &self.trail, &mut self.rng);
        }
        self.ticks += std::mem::take(&mut walker.state.ticks);
        match progress {
            Progress::Solved => {
                self.adopt_phases(|lit| walker.state.holds(lit));
                self.schedule.end_turn(self.ticks, 0);
            }
            Progress::Closer => self.schedule.prolong(self.ticks),
            Progress::None => {}
        }
        // A near miss is a good place for the search to start from.
        if self.schedule.is_turn_over(self.ticks) && walker.fewest <= NEAR_MISS {
            self.adopt_phases(|lit| walker.state.holds(lit));
        }
        self.walker = Some(walker);
    }
}
