//! The dpll engine's assignment, replayed, and the atoms in it that make a reason apply.

use groundwork_solve::{Lit, Reason, Sum, Var};
use rustc_hash::FxHashMap;

use super::glossary::Glossary;
use super::phrases::list;

/// Of one step. Past this a sentence says "among others".
const MOST_CAUSES: usize = 200;

pub(super) struct Assignment<'a> {
    glossary: &'a Glossary,
    trail: Vec<Lit>,
    holds: Vec<bool>,
    causes_of_helper: FxHashMap<Var, Vec<Lit>>,
    /// A count forces all its literals for the same causes, so they are looked up once.
    last_count: Option<(usize, Vec<Lit>)>,
}

impl<'a> Assignment<'a> {
    pub(super) fn new(glossary: &'a Glossary) -> Self {
        let holds = vec![false; 2 * glossary.grounded.theory.variables()];
        Self { glossary, trail: Vec::new(), holds, causes_of_helper: FxHashMap::default(), last_count: None }
    }

    pub(super) fn assign(&mut self, lit: Lit, causes: &[Lit]) {
        self.trail.push(lit);
        self.holds[lit.index()] = true;
        if self.glossary.entry(lit.var()).is_none() {
            self.causes_of_helper.insert(lit.var(), causes.to_vec());
        }
    }

    pub(super) fn truncate(&mut self, keep: usize) {
        self.trail.drain(keep..).for_each(|lit| self.holds[lit.index()] = false);
        self.last_count = None;
    }

    pub(super) fn free_among(&self, lits: &[Lit]) -> usize {
        lits.iter().filter(|&&lit| !self.holds[lit.index()] && !self.holds[(!lit).index()]).count()
    }

    /// The true literals on atoms for which `reason` forces `forced`, or without that, is violated.
    pub(super) fn causes(&mut self, reason: Reason, forced: Option<Lit>) -> Vec<Lit> {
        let theory = &*self.glossary.grounded.theory;
        match reason {
            Reason::Clause(clause) => self.on_atoms(theory.clauses().get(clause).iter().map(|&lit| !lit)),
            Reason::Sum(index) => {
                let sum = &theory.sums[index];
                let forces_member =
                    forced.is_some_and(|lit| Some(!lit) != sum.guard) && sum.weights.is_empty();
                let known = self.last_count.take().filter(|known| known.0 == index && forces_member);
                let causes = known.map_or_else(|| self.causes_in_sum(sum, forced), |known| known.1);
                self.last_count = forces_member.then(|| (index, causes.clone()));
                causes
            }
            Reason::Rule(rule) => {
                let (head, body, _) = theory.rule(rule);
                self.on_atoms(body.iter().copied().chain([!head.positive()]))
            }
            Reason::LastRule(rule) => self.on_atoms([theory.rule(rule).0.positive()].into_iter()),
            Reason::NoRule(var) | Reason::Unfounded(var) => self.on_atoms([var.positive()].into_iter()),
            Reason::CostBound => {
                self.on_atoms(theory.objective.iter().flat_map(|each| &each.terms).map(|term| term.0))
            }
            _ => Vec::new(),
        }
    }

    fn causes_in_sum(&self, sum: &Sum, forced: Option<Lit>) -> Vec<Lit> {
        let presses_on_upper = match forced.filter(|&lit| Some(!lit) != sum.guard) {
            Some(member) => !sum.lits.contains(&member),
            None => {
                sum.terms().filter(|term| self.holds[term.0.index()]).map(|term| term.1).sum::<i64>()
                    > sum.upper
            }
        };
        let members = sum.lits.iter().map(|&lit| if presses_on_upper { lit } else { !lit });
        self.on_atoms(sum.guard.into_iter().chain(members))
    }

    /// Those of `lits` that hold, with each helper replaced by its causes.
    fn on_atoms(&self, lits: impl Iterator<Item = Lit>) -> Vec<Lit> {
        let mut causes = Vec::new();
        for lit in lits.filter(|lit| self.holds[lit.index()]) {
            match self.causes_of_helper.get(&lit.var()) {
                Some(earlier) => causes.extend(earlier),
                None => causes.push(lit),
            }
        }
        causes.sort_unstable();
        causes.dedup();
        causes.truncate(MOST_CAUSES + 1);
        causes
    }
}

/// `a and b are true and c is false`.
pub(super) fn describe(glossary: &Glossary, lits: &[Lit]) -> String {
    let parts = [true, false].into_iter().filter_map(|value| {
        let names: Vec<_> = lits.iter().filter(|&&lit| glossary.affirms(lit) == value).collect();
        let verb = if names.len() == 1 { "is" } else { "are" };
        (!names.is_empty())
            .then(|| format!("{} {verb} {value}", list(names.iter().map(|&&lit| glossary.name(lit)), "and")))
    });
    let others = if lits.len() > MOST_CAUSES { ", among others" } else { "" };
    parts.collect::<Vec<_>>().join(" and ") + others
}
