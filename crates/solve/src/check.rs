//! Checks a model against the definition of a model, in time linear in the theory.
//!
//! This is the guard against a fault in an engine or an encoding, so it uses none of their reasoning.

use std::fmt;

use crate::rules::RuleIndex;
use crate::{Origin, Theory, Var};

/// Why an assignment is no model.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Violation {
    TooFewValues,
    Clause(Origin),
    Sum(Origin),
    /// The body holds and the head is false.
    Rule(Origin),
    /// True, though the rules do not derive it.
    Underived(Var),
}

impl fmt::Display for Violation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::TooFewValues => "some variables have no value",
            Self::Clause(_) => "a clause is false",
            Self::Sum(_) => "a count or sum is out of its bounds",
            Self::Rule(_) => "the body of a rule holds, but its head does not",
            Self::Underived(_) => "an atom is true that the rules do not derive",
        })
    }
}

pub struct Checker {
    /// Absent when the theory has no rules.
    rules: Option<RuleIndex>,
    /// For each rule, the body literals that are not yet established.
    missing: Vec<u32>,
    derived_by: Vec<Option<u32>>,
    ready: Vec<usize>,
}

impl Checker {
    pub fn new(theory: &Theory) -> Self {
        let rules = (theory.rules().len() > 0).then(|| RuleIndex::new(theory));
        Self { rules, missing: Vec::new(), derived_by: Vec::new(), ready: Vec::new() }
    }

    /// `theory` is the one given to [`Checker::new`]. Values beyond its variables are ignored.
    pub fn check(&mut self, theory: &Theory, model: &[bool]) -> Result<(), Violation> {
        if model.len() < theory.variables() {
            return Err(Violation::TooFewValues);
        }
        if let Some(clause) =
            theory.clauses().iter().position(|lits| !lits.iter().any(|lit| lit.holds(model)))
        {
            return Err(Violation::Clause(theory.clause_origin(clause)));
        }
        for sum in theory.sums.iter().filter(|sum| sum.guard.is_none_or(|guard| guard.holds(model))) {
            let weight: i64 =
                sum.terms().map(|(lit, weight)| if lit.holds(model) { weight } else { 0 }).sum();
            if weight < sum.lower || weight > sum.upper {
                return Err(Violation::Sum(sum.origin));
            }
        }
        self.check_closure(theory, model)
    }

    /// After a successful check: the rule that first derived `var`. Following these never leads in a circle,
    /// and gives a derivation of least height.
    pub fn derived_by(&self, var: Var) -> Option<usize> {
        self.derived_by.get(var.index()).copied().flatten().map(|rule| rule as usize)
    }

    /// Chains forward from the model's undefined variables and its false ones.
    fn check_closure(&mut self, theory: &Theory, model: &[bool]) -> Result<(), Violation> {
        let Some(rules) = &self.rules else { return Ok(()) };
        self.missing.clear();
        self.missing.extend(theory.rules().map(|(_, body, _)| {
            let open = body
                .iter()
                .filter(|lit| !lit.holds(model) || (lit.is_positive() && rules.is_defined(lit.var())));
            open.count() as u32
        }));
        self.derived_by.clear();
        self.derived_by.resize(theory.variables(), None);
        self.ready.clear();
        self.ready.extend((0..self.missing.len()).filter(|&rule| self.missing[rule] == 0));
        let mut fired = 0;
        while let Some(&rule) = self.ready.get(fired) {
            fired += 1;
            let (head, _, origin) = theory.rule(rule);
            if !model[head.index()] {
                return Err(Violation::Rule(origin));
            }
            if self.derived_by[head.index()].is_none() {
                self.derived_by[head.index()] = Some(rule as u32);
                for user in rules.using(head.positive()) {
                    self.missing[user] -= 1;
                    if self.missing[user] == 0 {
                        self.ready.push(user);
                    }
                }
            }
        }
        match theory.rules().find(|(head, ..)| model[head.index()] && self.derived_by[head.index()].is_none())
        {
            Some((head, ..)) => Err(Violation::Underived(head)),
            None => Ok(()),
        }
    }
}
