//! A ground theory: clauses, sums and Horn rules, each kept whole and each with its origin.
//!
//! A model is a total assignment that satisfies every clause and sum, and in which the head variables of
//! the rules are true exactly when the rules derive them. Two models differ only if a shown variable does.

use crate::{Lit, Var};

/// What made a constraint. The solver only hands the number back.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Origin(pub u32);

/// Lists of literals, end to end.
#[derive(Clone, Debug, Default)]
pub struct LitLists {
    lits: Vec<Lit>,
    ends: Vec<u32>,
}

impl LitLists {
    #[inline]
    pub fn push(&mut self, list: &[Lit]) {
        self.lits.extend_from_slice(list);
        self.ends.push(self.lits.len() as u32);
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    pub fn total_literals(&self) -> usize {
        self.lits.len()
    }

    #[inline]
    pub fn get(&self, index: usize) -> &[Lit] {
        let start = index.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        &self.lits[start as usize..self.ends[index] as usize]
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[Lit]> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }
}

/// Clauses, each with its origin.
#[derive(Clone, Debug, Default)]
pub(crate) struct Clauses {
    pub(crate) lists: LitLists,
    /// The first clause of each run of clauses with one origin.
    runs: Vec<(u32, Origin)>,
}

impl Clauses {
    #[inline]
    pub(crate) fn push(&mut self, clause: &[Lit], origin: Origin) {
        if self.runs.last().is_none_or(|&(_, last)| last != origin) {
            self.runs.push((self.lists.len() as u32, origin));
        }
        self.lists.push(clause);
    }

    pub(crate) fn origin(&self, clause: usize) -> Origin {
        self.runs[self.runs_before(clause + 1) - 1].1
    }

    pub(crate) fn truncate(&mut self, len: usize) {
        self.runs.truncate(self.runs_before(len));
        self.lists.ends.truncate(len);
        self.lists.lits.truncate(self.lists.ends.last().map_or(0, |&end| end as usize));
    }

    fn runs_before(&self, clause: usize) -> usize {
        self.runs.partition_point(|&(first, _)| (first as usize) < clause)
    }
}

/// `guard -> lower <= the weight of the true literals <= upper`.
///
/// Weights are positive and their total fits in an `i64`. No variable occurs twice, the guard's included.
/// A bound may be trivial or impossible. An equivalence is two sums with opposite guards.
#[derive(Clone, Debug)]
pub struct Sum {
    pub guard: Option<Lit>,
    pub lits: Vec<Lit>,
    /// Empty when every weight is 1.
    pub weights: Vec<i64>,
    pub lower: i64,
    pub upper: i64,
    pub origin: Origin,
}

impl Sum {
    #[inline]
    pub fn weight(&self, position: usize) -> i64 {
        self.weights.get(position).copied().unwrap_or(1)
    }

    pub fn terms(&self) -> impl Iterator<Item = (Lit, i64)> + Clone {
        self.lits.iter().enumerate().map(|(position, &lit)| (lit, self.weight(position)))
    }
}

/// Minimise `offset` plus the weight of the true literals. Weights are positive, no variable occurs twice,
/// and neither the total weight nor any cost overflows.
#[derive(Clone, Debug, Default)]
pub struct Objective {
    pub terms: Vec<(Lit, i64)>,
    pub offset: i64,
}

impl Objective {
    pub fn cost(&self, model: &[bool]) -> i64 {
        self.offset + self.terms.iter().filter(|term| term.0.holds(model)).map(|term| term.1).sum::<i64>()
    }
}

#[derive(Clone, Debug, Default)]
pub struct Theory {
    variables: u32,
    clauses: Clauses,
    rule_heads: Vec<(Var, Origin)>,
    rule_bodies: LitLists,
    pub sums: Vec<Sum>,
    pub objective: Option<Objective>,
    /// Distinct. A variable in no constraint is free, and doubles the models if it is shown.
    pub shown: Vec<Var>,
}

impl Theory {
    pub fn new_variable(&mut self) -> Var {
        self.variables += 1;
        Var(self.variables - 1)
    }

    pub fn variables(&self) -> usize {
        self.variables as usize
    }

    /// The clause may be empty. No variable occurs twice in it.
    #[inline]
    pub fn add_clause(&mut self, clause: &[Lit], origin: Origin) {
        self.clauses.push(clause, origin);
    }

    pub fn clauses(&self) -> &LitLists {
        &self.clauses.lists
    }

    pub fn clause_origin(&self, clause: usize) -> Origin {
        self.clauses.origin(clause)
    }

    /// `head <- body`. No variable occurs twice in the body, which may be empty and may hold the head.
    /// Cycles run only through positive body literals: negation is stratified.
    pub fn add_rule(&mut self, head: Var, body: &[Lit], origin: Origin) {
        self.rule_heads.push((head, origin));
        self.rule_bodies.push(body);
    }

    /// The most weight that the objective's terms may have for a cost below `cost`; -1 if none will do.
    pub(crate) fn weight_below(&self, cost: i64) -> i64 {
        let offset = self.objective.as_ref().map_or(0, |objective| objective.offset);
        (i128::from(cost) - i128::from(offset) - 1).clamp(-1, i64::MAX.into()) as i64
    }

    pub fn rule(&self, index: usize) -> (Var, &[Lit], Origin) {
        let (head, origin) = self.rule_heads[index];
        (head, self.rule_bodies.get(index), origin)
    }

    pub fn rules(&self) -> impl ExactSizeIterator<Item = (Var, &[Lit], Origin)> + Clone {
        (0..self.rule_heads.len()).map(|index| self.rule(index))
    }
}
