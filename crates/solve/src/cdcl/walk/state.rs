//! A total assignment under local search, and what changing each variable would cost.
//!
//! Every constraint has a weight, which is the penalty for violating it. The costs always reflect the
//! assignment and the weights. Learnt clauses play no part.

use groundwork_graph::Groups;

use crate::Lit;
use crate::cdcl::arena::ClauseRef;
use crate::cdcl::solver::Constraints;

/// Penalties are in these units, so that a linear constraint can be violated by a fraction of a term.
const UNIT: i64 = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Constraint {
    /// `premise` implies the literal at this place among the implications.
    Binary {
        premise: Lit,
        place: u32,
    },
    Clause(u32),
    AtMostOne(u32),
    Linear(u32),
}

impl Constraint {
    /// Distinct for distinct constraints.
    pub(super) fn rank(self) -> i128 {
        let (kind, number) = match self {
            Self::Binary { place, .. } => (0, place),
            Self::Clause(id) => (1, id),
            Self::AtMostOne(id) => (2, id),
            Self::Linear(id) => (3, id),
        };
        kind << 32 | i128::from(number)
    }
}

#[derive(Clone, Copy)]
struct Clause {
    stored: ClauseRef,
    weight: u16,
    satisfiers: u32,
    /// The true literals combined by exclusive or: the only one, if there is only one.
    mixed: u32,
}

#[derive(Clone, Copy)]
struct Sum {
    weight: u16,
    total: i64,
    /// Penalty units for each unit over the bound.
    scale: f64,
}

pub(super) struct State {
    /// By literal.
    holds: Vec<bool>,
    /// By literal: the weight that making it true violates, less the weight that this repairs. Linear
    /// constraints are not included.
    costs: Vec<i64>,
    /// Laid out like the implications.
    binary_weights: Vec<u16>,
    clauses: Vec<Clause>,
    /// By literal.
    occurrences: Groups,
    at_most_ones: Vec<Sum>,
    linears: Vec<Sum>,
    /// Includes every violated constraint, and may include others.
    pub suspects: Vec<Constraint>,
    pub ticks: u64,
}

impl State {
    /// Starts with no literal true, of either sign. `kept` are exactly-one groups that no move will violate,
    /// and `is_kept` says whether a clause follows from one of them; these weigh nothing.
    pub(super) fn new(db: &Constraints, kept: &[u32], is_kept: impl Fn(&[Lit]) -> bool) -> Self {
        let literals = db.implications.keys();
        let stored = db.loaded_clauses().filter(|&clause| !is_kept(db.arena.lits(clause)));
        let clauses: Vec<_> =
            stored.map(|stored| Clause { stored, weight: 1, satisfiers: 0, mixed: 0 }).collect();
        let pairs = clauses
            .iter()
            .zip(0..)
            .flat_map(|(clause, id)| db.arena.lits(clause.stored).iter().map(move |lit| (lit.index(), id)));
        let occurrences = Groups::of(literals, pairs);
        let linears = db.linears.terms.iter().map(|terms| {
            let median = terms.get(terms.len() / 2).map_or(1, |&(_, weight)| weight);
            Sum { weight: 1, total: 0, scale: UNIT as f64 / median as f64 }
        });
        let mut state = Self {
            holds: vec![false; literals],
            costs: (0..literals).map(|lit| -(occurrences.span(lit).len() as i64)).collect(),
            binary_weights: vec![1; db.implications.items().len()],
            at_most_ones: vec![Sum { weight: 1, total: 0, scale: 0.0 }; db.at_most_ones.keys()],
            linears: linears.collect(),
            suspects: Vec::new(),
            ticks: db.size() / 2,
            clauses,
            occurrences,
        };
        for &group in kept {
            state.at_most_ones[group as usize].weight = 0;
            if let [a, b] = *db.at_most_ones.get(group as usize) {
                for (premise, implied) in [(!a, b), (!b, a)] {
                    let places = db.implications.span(premise.index());
                    places
                        .filter(|&place| db.implications.items()[place] == implied)
                        .for_each(|place| state.binary_weights[place] = 0);
                }
            }
        }
        state
    }

    /// Gives every variable its first value.
    pub(super) fn start(&mut self, lits: impl Iterator<Item = Lit>, db: &Constraints) {
        lits.for_each(|lit| self.enter(lit, db));
        self.suspects.extend(
            (0..self.clauses.len() as u32)
                .filter(|&id| self.clauses[id as usize].satisfiers == 0)
                .map(Constraint::Clause),
        );
    }

    #[inline]
    pub(super) fn holds(&self, lit: Lit) -> bool {
        self.holds[lit.index()]
    }

    /// Makes a false literal true.
    pub(super) fn flip(&mut self, lit: Lit, db: &Constraints) {
        self.leave(!lit, db);
        self.enter(lit, db);
    }

    fn enter(&mut self, lit: Lit, db: &Constraints) {
        self.holds[lit.index()] = true;
        for place in db.implications.span(lit.index()) {
            let excluded = !db.implications.items()[place];
            self.costs[excluded.index()] += i64::from(self.binary_weights[place]);
            if self.holds[excluded.index()] {
                self.suspects.push(Constraint::Binary { premise: lit, place: place as u32 });
            }
        }
        for &id in self.occurrences.get(lit.index()) {
            let clause = &mut self.clauses[id as usize];
            let weight = i64::from(clause.weight);
            if clause.satisfiers == 0 {
                self.ticks += shift(&mut self.costs, db.arena.lits(clause.stored), weight);
                self.costs[(!lit).index()] += weight;
            } else if clause.satisfiers == 1 {
                self.costs[(!Lit(clause.mixed)).index()] -= weight;
            }
            clause.satisfiers += 1;
            clause.mixed ^= lit.0;
        }
        self.count_in_sums(lit, 1, db);
    }

    fn leave(&mut self, lit: Lit, db: &Constraints) {
        self.holds[lit.index()] = false;
        for place in db.implications.span(lit.index()) {
            self.costs[(!db.implications.items()[place]).index()] -= i64::from(self.binary_weights[place]);
        }
        for &id in self.occurrences.get(lit.index()) {
            let clause = &mut self.clauses[id as usize];
            let weight = i64::from(clause.weight);
            clause.satisfiers -= 1;
            clause.mixed ^= lit.0;
            if clause.satisfiers == 0 {
                self.ticks += shift(&mut self.costs, db.arena.lits(clause.stored), -weight);
                self.costs[(!lit).index()] -= weight;
                self.suspects.push(Constraint::Clause(id));
            } else if clause.satisfiers == 1 {
                self.costs[(!Lit(clause.mixed)).index()] += weight;
            }
        }
        self.count_in_sums(lit, -1, db);
    }

    fn count_in_sums(&mut self, lit: Lit, sign: i64, db: &Constraints) {
        self.ticks += (2
            + db.implications.span(lit.index()).len() / 4
            + self.occurrences.span(lit.index()).len()) as u64;
        for &group in db.exclusions.get(lit.index()) {
            let sum = &mut self.at_most_ones[group as usize];
            if sum.weight > 0 {
                let change = sign * i64::from(sum.weight);
                self.ticks += shift(&mut self.costs, db.at_most_ones.get(group as usize), change);
                self.costs[lit.index()] -= change;
                sum.total += sign;
                self.suspects.extend((sign > 0 && sum.total == 2).then_some(Constraint::AtMostOne(group)));
            }
        }
        for occurrence in db.linears.occurrences.get(lit.index()) {
            let (sum, bound) =
                (&mut self.linears[occurrence.linear as usize], db.linears.bound(occurrence.linear));
            let was_met = sum.total <= bound;
            sum.total = sum.total.wrapping_add(sign * occurrence.weight);
            self.suspects
                .extend((was_met && sum.total > bound).then_some(Constraint::Linear(occurrence.linear)));
            self.ticks += 1;
        }
    }

    /// About how much the penalty rises if a false literal is made true.
    #[inline]
    pub(super) fn cost(&self, lit: Lit, db: &Constraints) -> i64 {
        let mut cost = UNIT * (self.costs[lit.index()] - self.costs[(!lit).index()]);
        if !db.linears.is_empty() {
            for (lit, sign) in [(lit, 1.0), (!lit, -1.0)] {
                for occurrence in db.linears.occurrences.get(lit.index()) {
                    let sum = self.linears[occurrence.linear as usize];
                    let over = sum.total as f64 - db.linears.bound(occurrence.linear) as f64;
                    // Any excess costs half a unit at once, or a small one would never be worth repairing.
                    let penalty = |over: f64| {
                        if over > 0.0 { (over * sum.scale) as i32 / 2 + UNIT as i32 / 2 } else { 0 }
                    };
                    let rise = penalty(over + sign * occurrence.weight as f64) - penalty(over);
                    cost += i64::from(sum.weight) * i64::from(rise);
                }
            }
        }
        cost
    }

    pub(super) fn is_violated(&self, constraint: Constraint, db: &Constraints) -> bool {
        match constraint {
            Constraint::Binary { premise, place } => {
                self.holds(premise) && !self.holds(db.implications.items()[place as usize])
            }
            Constraint::Clause(id) => self.clauses[id as usize].satisfiers == 0,
            Constraint::AtMostOne(id) => self.at_most_ones[id as usize].total > 1,
            Constraint::Linear(id) => self.linears[id as usize].total > db.linears.bound(id),
        }
    }

    /// Appends the false literals that would help a violated constraint.
    pub(super) fn remedies(&self, constraint: Constraint, db: &Constraints, remedies: &mut Vec<Lit>) {
        let undo = |lit: Lit| self.holds(lit).then_some(!lit);
        match constraint {
            Constraint::Binary { premise, place } => {
                remedies.extend([!premise, db.implications.items()[place as usize]])
            }
            Constraint::Clause(id) => remedies.extend(db.arena.lits(self.clauses[id as usize].stored)),
            Constraint::AtMostOne(id) => {
                remedies.extend(db.at_most_ones.get(id as usize).iter().copied().filter_map(undo))
            }
            Constraint::Linear(id) => {
                remedies.extend(db.linears.terms.get(id as usize).iter().filter_map(|term| undo(term.0)))
            }
        }
    }

    pub(super) fn weight(&self, constraint: Constraint) -> u16 {
        match constraint {
            Constraint::Binary { place, .. } => self.binary_weights[place as usize],
            Constraint::Clause(id) => self.clauses[id as usize].weight,
            Constraint::AtMostOne(id) => self.at_most_ones[id as usize].weight,
            Constraint::Linear(id) => self.linears[id as usize].weight,
        }
    }

    pub(super) fn reweigh(&mut self, constraint: Constraint, weight: u16, db: &Constraints) {
        let change = i64::from(weight) - i64::from(self.weight(constraint));
        self.ticks += 2;
        match constraint {
            Constraint::Binary { premise, place } => {
                let implied = db.implications.items()[place as usize];
                // Each binary clause is stored twice. Of equal clauses, any twin with the same weight will do.
                let old = std::mem::replace(&mut self.binary_weights[place as usize], weight);
                let mut twins = db.implications.span((!implied).index());
                self.ticks += twins.len() as u64 / 8;
                let twin = twins.find(|&twin| {
                    db.implications.items()[twin] == !premise && self.binary_weights[twin] == old
                });
                self.binary_weights[twin.unwrap_or(place as usize)] = weight;
                self.costs[(!implied).index()] += change * i64::from(self.holds(premise));
                self.costs[premise.index()] += change * i64::from(self.holds(!implied));
            }
            Constraint::Clause(id) => {
                let clause = &mut self.clauses[id as usize];
                clause.weight = weight;
                if clause.satisfiers == 0 {
                    self.ticks += shift(&mut self.costs, db.arena.lits(clause.stored), -change);
                } else if clause.satisfiers == 1 {
                    self.costs[(!Lit(clause.mixed)).index()] += change;
                }
            }
            Constraint::AtMostOne(id) => {
                let (sum, members) = (&mut self.at_most_ones[id as usize], db.at_most_ones.get(id as usize));
                sum.weight = weight;
                for lit in members {
                    self.costs[lit.index()] += change * (sum.total - i64::from(self.holds[lit.index()]));
                }
                self.ticks += members.len() as u64 / 4;
            }
            Constraint::Linear(id) => self.linears[id as usize].weight = weight,
        }
    }
}

/// Adds to the cost of each literal, and returns the ticks that this took.
#[inline]
fn shift(costs: &mut [i64], lits: &[Lit], change: i64) -> u64 {
    lits.iter().for_each(|lit| costs[lit.index()] += change);
    1 + lits.len() as u64 / 4
}
