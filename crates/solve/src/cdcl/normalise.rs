//! Rewrites sums into the cheapest form that the engine propagates: clauses, at-most-one constraints or
//! linear constraints. Every variable made here is a function of the theory's, so models are kept one to one.

use groundwork_graph::Groups;

use super::linear::{Linears, Term};
use super::trail::{Reason, Trail};
use crate::{Lit, LitLists, Sum, Var};

/// What the engine needs beside the theory's own clauses.
#[derive(Default)]
pub(super) struct Normalised {
    /// The unit clauses.
    pub facts: Trail,
    pub contradictory: bool,
    /// Of two or more literals.
    pub clauses: LitLists,
    pub at_most_ones: Groups<Lit>,
    /// Those at-most-one constraints of which one literal must also hold.
    pub exactly_ones: Vec<u32>,
    pub linears: Linears,
}

impl Normalised {
    pub(super) fn new_literal(&mut self) -> Lit {
        let variables = self.facts.variables();
        self.facts.grow(variables + 1);
        Var(variables as u32).positive()
    }

    pub(super) fn add_clause(&mut self, clause: &[Lit]) {
        match *clause {
            [] => self.contradictory = true,
            [unit] if self.facts.is_open(unit) => self.facts.assign(unit, Reason::None),
            [unit] => self.contradictory |= self.facts.is_false(unit),
            _ => self.clauses.push(clause),
        }
    }

    /// Makes `whole`, whose variable is not among the parts, true exactly when all the parts are.
    pub(super) fn define_conjunction(&mut self, whole: Lit, parts: &[Lit]) {
        for &part in parts {
            self.add_clause(&[!whole, part]);
        }
        self.add_clause(&parts.iter().map(|&part| !part).chain([whole]).collect::<Vec<_>>());
    }

    pub(super) fn add_sum(&mut self, sum: &Sum) {
        if sum.guard.is_some_and(|guard| self.facts.is_false(guard)) {
            return;
        }
        let guard = sum.guard.filter(|&guard| !self.facts.is_true(guard));
        let total: i64 = sum.terms().map(|(_, weight)| weight).sum();
        if sum.upper < total {
            let known = self.at_most_ones.keys();
            self.add_at_most(guard, sum.terms().collect(), sum.upper);
            if self.at_most_ones.keys() > known && sum.lower > 0 {
                self.exactly_ones.push(known as u32);
            }
        }
        if sum.lower > 0 {
            self.add_at_most(
                guard,
                sum.terms().map(|(lit, weight)| (!lit, weight)).collect(),
                total - sum.lower,
            );
        }
    }

    fn add_at_most(&mut self, guard: Option<Lit>, mut terms: Vec<Term>, bound: i64) {
        let forbid = |this: &mut Self, terms: &[Term]| {
            this.add_clause(
                &terms.iter().map(|term| term.0).chain(guard).map(|lit| !lit).collect::<Vec<_>>(),
            );
        };
        if bound < 0 {
            return forbid(self, &[]);
        }
        for term in terms.extract_if(.., |&mut (_, weight)| weight > bound) {
            forbid(self, &[term]);
        }
        let excess = terms.iter().map(|&(_, weight)| weight).sum::<i64>() - bound;
        if excess <= 0 {
            return;
        }
        let (mut lightest, mut second) = (i64::MAX, i64::MAX);
        for &(_, weight) in &terms {
            (lightest, second) = (lightest.min(weight), second.min(lightest.max(weight)));
        }
        if guard.is_none() && lightest + second > bound {
            self.at_most_ones.push(terms.iter().map(|&(lit, _)| lit));
        } else if lightest >= excess {
            forbid(self, &terms);
        } else {
            // A false guard frees as much weight as the terms can be over the bound.
            terms.extend(guard.map(|guard| (guard, excess)));
            self.linears.push(terms, if guard.is_some() { bound + excess } else { bound });
        }
    }
}
