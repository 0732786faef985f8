//! Projects away the arguments of a guessed atom that the rest of its rule ignores.
//!
//! In `fail <- at(_,B), COUNT(at(*,B), N), N > 3` the first atom only says that something is at `B`, yet each of
//! its rows would repeat the count. It becomes a match on a relation with one row for each `B`.

use std::borrow::Cow;

use groundwork_graph::Groups;
use groundwork_program::{Atom, Literal, Rule, Term};
use groundwork_syntax::Diagnostic;

use super::{Grounder, Truth};
use crate::rules::{positive_atom, variable_uses};
use crate::store::{Relation, RelationId};

/// A helper variable must stand for this many rows, on average.
const LEAST_MERGED: usize = 3;
/// Each atom is compared with all the others.
const MOST_LITERALS: usize = 40;

impl Grounder<'_> {
    /// The rule's atoms may then name relations that are no predicates.
    pub(super) async fn project<'r>(&mut self, rule: &'r Rule) -> Result<Cow<'r, Rule>, Diagnostic> {
        let mut projected = Cow::Borrowed(rule);
        if !self.transformations.project || rule.body.len() > MOST_LITERALS {
            return Ok(projected);
        }
        let mut uses = variable_uses(rule);
        for literal in &rule.body {
            if let Literal::Aggregate(aggregate) = literal {
                uses[aggregate.result] += 1;
            }
        }
        for (position, literal) in rule.body.iter().enumerate() {
            let Some(atom) = positive_atom(literal) else { continue };
            let is_needed = |&column: &usize| match atom.arguments[column] {
                Term::Variable(variable) => uses[variable] > 1,
                ref other => *other != Term::Wildcard,
            };
            let kept: Vec<usize> = (0..atom.arguments.len()).filter(is_needed).collect();
            let is_settled = self.store.relations[atom.predicate].is_frozen();
            if kept.len() == atom.arguments.len() || self.is_fixed(atom.predicate) || !is_settled {
                continue;
            }
            let mut others = rule.body.iter().filter(|&other| !std::ptr::eq(other, literal));
            if (self.always_holds(atom.predicate, &kept) || others.any(|other| self.is_dear(other, atom)))
                && let Some(predicate) = self.projection(atom.predicate, &kept).await?
            {
                let arguments = kept.iter().map(|&column| atom.arguments[column].clone()).collect();
                let atom = Atom { predicate, arguments, span: atom.span };
                projected.to_mut().body[position] = Literal::Atom { atom, negated: false };
            }
        }
        Ok(projected)
    }

    /// Whether the literal stands for many guessed atoms, once those of `atom` are bound.
    fn is_dear(&self, literal: &Literal, atom: &Atom) -> bool {
        match literal {
            Literal::Compare { .. } => false,
            Literal::Cardinality { .. } => true,
            Literal::Aggregate(aggregate) => !self.is_fixed(aggregate.atom.predicate),
            Literal::Atom { atom: other, .. } => {
                let is_new = |term: &Term| match term {
                    Term::Variable(_) => !atom.arguments.contains(term),
                    _ => *term == Term::Wildcard,
                };
                !self.is_fixed(other.predicate) && other.arguments.iter().any(is_new)
            }
        }
    }

    /// A function has a value for every key, and a permutation a key for every place.
    fn always_holds(&self, relation: RelationId, kept: &[usize]) -> bool {
        self.functions.get(&relation).is_some_and(|function| {
            let value = self.store.relations[relation].table().arity() - 1;
            !kept.contains(&value) || (function.is_permutation && kept == [value])
        })
    }

    /// `None` if it would merge too few rows.
    async fn projection(
        &mut self,
        relation: RelationId,
        kept: &[usize],
    ) -> Result<Option<RelationId>, Diagnostic> {
        let key = (relation, kept.to_vec());
        if let Some(&known) = self.projections.get(&key) {
            return Ok(known);
        }
        let (mut tuples, mut tuple, mut rows) = (Relation::new(kept.len()), Vec::new(), Vec::new());
        for row in 0..self.store.relations[relation].len() as u32 {
            tuple.clear();
            tuple.extend(kept.iter().map(|&column| self.store.row(relation, row)[column]));
            rows.push((tuples.insert(&tuple).0 as usize, self.truth(relation, row)));
            self.meter.spend(2).await;
        }
        let (always_holds, mut projection) = (self.always_holds(relation, kept), None);
        if always_holds || rows.len() >= LEAST_MERGED * tuples.len() {
            self.builder.gauge.add_tuples(tuples.len(), kept.len())?;
            let truths = (!always_holds).then(|| {
                let groups = Groups::of(tuples.len(), rows.iter().copied());
                groups
                    .iter()
                    .map(|group| self.builder.any(group.iter().copied()))
                    .collect::<Result<Vec<Truth>, _>>()
            });
            tuples.freeze();
            projection = Some(self.add_relation(tuples, truths.transpose()?));
        }
        self.projections.insert(key, projection);
        Ok(projection)
    }
}
