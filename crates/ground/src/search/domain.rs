//! The tuples of a PS+ program predicate that can be true, read from its typing clauses as psgrnd does.
//!
//! A typing clause such as `p(X,Y) -> edge(X,Y) | X = Y` lists the cases in which `p` may hold. Taking one
//! case from each clause gives a query, and the domain is the union of those queries' answers, so it is found
//! without enumerating the universe. The clauses are still grounded afterwards: leaving one out here can
//! only make the domain larger.

use groundwork_graph::{Components, Groups};
use groundwork_program::{Atom, Head, Literal, PredicateId, Role, Rule, Table, Term, Value};
use groundwork_syntax::Diagnostic;

use super::Grounder;
use crate::join::{Goal, Join, Query, Test};
use crate::rules::{body_atoms, positive_atom};
use crate::store::NO_ROW;

/// Clauses with several cases multiply the queries; past this many, a clause is not used.
const MOST_QUERIES: usize = 32;

impl<'p> Grounder<'p> {
    pub(super) async fn open_free_predicates(&mut self) -> Result<(), Diagnostic> {
        let program = self.program;
        let count = program.predicates.len();
        let typing = program.rules.iter().enumerate().filter(|_| self.transformations.infer_domains);
        let typing: Vec<_> = typing
            .filter_map(|(position, rule)| Some((self.typed_atom(rule)?.predicate, position as u32)))
            .collect();
        let edges = typing.iter().flat_map(|&(typed, rule)| {
            body_atoms(&program.rules[rule as usize]).map(move |atom| (typed, atom.predicate as u32))
        });
        let components = Components::new(&Groups::new(count, edges));
        let typing = Groups::new(count, typing.iter().copied());
        for members in components.members.iter() {
            let free = members.iter().map(|&member| member as usize);
            let mut free: Vec<_> =
                free.filter(|&member| program.predicates[member].role == Role::Free).collect();
            // Of predicates that type each other, one with a type of its own goes first.
            free.sort_by_cached_key(|&predicate| self.cases_by_clause(typing.get(predicate)).is_empty());
            for predicate in free {
                let clauses = self.cases_by_clause(typing.get(predicate));
                let domain = self.domain(predicate, clauses).await?;
                self.open_predicate(predicate, domain);
            }
        }
        Ok(())
    }

    /// The one positive atom of a constraint that is not fixed, if it is free and has arguments.
    fn typed_atom(&self, rule: &'p Rule) -> Option<&'p Atom> {
        let mut open =
            rule.body.iter().filter_map(positive_atom).filter(|atom| !self.is_fixed(atom.predicate));
        let atom = open.next().filter(|_| open.next().is_none() && matches!(rule.head, Head::Fail))?;
        (self.program.predicates[atom.predicate].role == Role::Free && !atom.arguments.is_empty())
            .then_some(atom)
    }

    fn cases_by_clause(&mut self, rules: &[u32]) -> Vec<Vec<Goal>> {
        let mut clauses: Vec<_> =
            rules.iter().filter_map(|&rule| self.cases(&self.program.rules[rule as usize])).collect();
        clauses.sort_by_key(Vec::len);
        clauses
    }

    /// The goals of which one must hold for the typed atom to be true, with its `i`th argument as variable `i`.
    fn cases(&mut self, rule: &'p Rule) -> Option<Vec<Goal>> {
        let typed = self.typed_atom(rule)?;
        let mut column_of = vec![None; rule.variables.len()];
        for (column, argument) in typed.arguments.iter().enumerate() {
            match argument {
                Term::Wildcard => {}
                Term::Variable(variable) if column_of[*variable].replace(column).is_none() => {}
                _ => return None,
            }
        }
        // An instance with arithmetic, or with a value outside the universe, may be dropped and so allow a tuple.
        let renamed = |grounder: &mut Self, term: &Term| match term {
            Term::Variable(variable) => column_of[*variable].map(Term::Variable),
            Term::Value(value) if grounder.is_in_universe(*value) => Some(term.clone()),
            Term::Wildcard => Some(Term::Wildcard),
            _ => None,
        };
        let mut cases = Vec::new();
        for literal in &rule.body {
            cases.push(match literal {
                Literal::Atom { atom, .. } if std::ptr::eq(atom, typed) => continue,
                Literal::Atom { atom, negated } if self.store.relations[atom.predicate].is_frozen() => {
                    let arguments: Option<Vec<_>> =
                        atom.arguments.iter().map(|term| renamed(self, term)).collect();
                    let pattern = Query::default().pattern(atom.predicate, &arguments?);
                    if *negated { Goal::Match { pattern, each_row: false } } else { Goal::Absent(pattern) }
                }
                Literal::Compare { left, op, right, negated } => {
                    Goal::Test(Test::new(renamed(self, left)?, *op, renamed(self, right)?, !negated))
                }
                _ => return None,
            });
        }
        Some(cases)
    }

    fn is_in_universe(&mut self, value: Value) -> bool {
        self.store.relations[self.universe].find(&[value]) != NO_ROW
    }

    async fn domain(&mut self, predicate: PredicateId, clauses: Vec<Vec<Goal>>) -> Result<Table, Diagnostic> {
        let declared = &self.program.predicates[predicate];
        let arity = declared.arity;
        let mut queries = vec![Query::new(arity)];
        for cases in clauses {
            if queries.len() * cases.len() <= MOST_QUERIES {
                let extend = |query: &Query, case: &Goal| Query {
                    goals: query.goals.iter().chain([case]).cloned().collect(),
                    given: query.given.clone(),
                };
                queries =
                    queries.iter().flat_map(|query| cases.iter().map(|case| extend(query, case))).collect();
            }
        }
        self.builder.gauge.blame(declared.span);
        let advise = |refusal: Diagnostic| {
            let name = &declared.name;
            let hint = format!(
                "`{name}` ranges over every value in the program; give its arguments types with `pred`"
            );
            Diagnostic { hints: vec![hint], ..refusal }
        };
        let (mut domain, mut tuple) = (Table::new(arity), vec![Value::default(); arity]);
        let columns: Vec<usize> = (0..arity).collect();
        for mut query in queries {
            if query.goals.is_empty() {
                let size = self.store.relations[self.universe].len().saturating_pow(arity as u32);
                self.builder.gauge.check_room(size.saturating_mul(arity)).map_err(advise)?;
            }
            self.close_over_universe(&mut query, &columns);
            let mut join = Join::new(&query, &mut self.store);
            while join.advance(&mut self.store, &mut tuple, &self.meter).await? {
                self.builder.gauge.add_tuples(1, arity).map_err(advise)?;
                domain.push(&tuple);
            }
        }
        Ok(self.store.sorted_set(&domain))
    }
}
