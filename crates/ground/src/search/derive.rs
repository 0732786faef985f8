//! Defined predicates, one stratum at a time, by semi-naive evaluation.
//!
//! An atom whose body is certain is simply true, so a stratum over fixed predicates is plain Datalog and
//! leaves nothing in the theory. Any other atom that can be derived gets its ground rules.

use groundwork_program::{PredicateId, Value};
use groundwork_solve::{Lit, LitLists, Origin};
use groundwork_syntax::Diagnostic;

use super::body::Body;
use super::{Grounder, Truth};
use crate::join::Rounds;
use crate::rules::head_atom;
use crate::store::RelationId;
use crate::strata::Stratum;

/// Ground rules that wait until all are known, so that an atom with one rule of one literal can simply be
/// that literal. Meanwhile a row with such rules is marked false.
#[derive(Default)]
pub(super) struct Supports {
    heads: Vec<(u32, Origin)>,
    bodies: LitLists,
}

impl Grounder<'_> {
    pub(super) async fn derive(&mut self, stratum: &Stratum) -> Result<(), Diagnostic> {
        let mut bodies: Vec<(PredicateId, Body)> = Vec::new();
        for &position in &stratum.rules {
            let rule = &self.program.rules[position];
            let body = self.prepare(position, &|relation| stratum.defines(relation)).await?;
            bodies.extend(head_atom(rule).map(|head| (head.predicate, body)));
        }
        let is_recursive = bodies.iter().any(|(_, body)| body.join.growing_matches() > 0);
        let mut supports = (!is_recursive).then(Supports::default);
        let queries = || bodies.iter().map(|(_, body)| &body.join);
        let mut rounds = Rounds::new(queries());
        rounds.start(queries(), &mut self.store);
        while let Some(due) = rounds.next(&mut self.store) {
            let (head, body) = &mut bodies[due];
            self.derive_from(body, *head, supports.as_mut()).await?;
            rounds.touch(*head);
        }
        for &predicate in &stratum.predicates {
            if let Some(supports) = supports.take() {
                self.settle_supports(predicate, &supports)?;
            }
            self.store.relations[predicate].freeze();
            self.truths[predicate].take_if(|truths| truths.iter().all(|&truth| truth == Truth::TRUE));
        }
        Ok(())
    }

    /// One round of one rule. Without `supports`, its ground rules go straight to the theory.
    pub(super) async fn derive_from(
        &mut self,
        body: &mut Body,
        head: RelationId,
        mut supports: Option<&mut Supports>,
    ) -> Result<(), Diagnostic> {
        self.enter(self.program.rules[body.rule].statement).await;
        let mut tuple: Vec<Value> = Vec::new();
        body.join.begin_round();
        while self.next_instance(body).await? {
            if !(self.store.tuple_of(&body.head, &body.bindings, &mut tuple)?
                && self.builder.flatten(&mut body.ground)?)
            {
                continue;
            }
            let (row, is_new) = self.store.relations[head].insert(&tuple);
            if is_new {
                self.builder.gauge.add_tuples(1, tuple.len())?;
                self.truths[head].iter_mut().for_each(|truths| truths.push(Truth::FALSE));
            } else if self.truth(head, row) == Truth::TRUE {
                continue;
            }
            let origin = self.origin(body)?;
            let needs = &body.ground.lits;
            if let Some(variable) = self.truth(head, row).lit() {
                self.builder.rule(variable, needs, origin)?;
            } else if needs.is_empty() {
                self.set_truth(head, row, Truth::TRUE);
                if self.options.record_instances {
                    self.derivations.insert((head, row), origin);
                }
            } else if let Some(supports) = &mut supports {
                supports.heads.push((row, origin));
                supports.bodies.push(needs);
                self.builder.gauge.check_room(supports.bodies.total_literals() + 3 * supports.heads.len())?;
            } else {
                self.define(head, row, needs, origin)?;
            }
        }
        Ok(())
    }

    pub(super) fn settle_supports(
        &mut self,
        head: RelationId,
        supports: &Supports,
    ) -> Result<(), Diagnostic> {
        if supports.heads.is_empty() {
            return Ok(());
        }
        let mut rules_of = vec![0u32; self.store.relations[head].len()];
        supports.heads.iter().for_each(|&(row, _)| rules_of[row as usize] += 1);
        for (&(row, origin), needs) in supports.heads.iter().zip(supports.bodies.iter()) {
            match needs {
                _ if self.truth(head, row) == Truth::TRUE => {}
                &[only] if rules_of[row as usize] == 1 && !self.options.is_verbatim() => {
                    self.set_truth(head, row, only.into());
                }
                _ => self.define(head, row, needs, origin)?,
            }
        }
        Ok(())
    }

    /// Adds a ground rule, and gives its head a variable if it has none.
    fn define(
        &mut self,
        head: RelationId,
        row: u32,
        needs: &[Lit],
        origin: Origin,
    ) -> Result<(), Diagnostic> {
        let variable = self.truth(head, row).lit().unwrap_or_else(|| self.builder.fresh());
        self.set_truth(head, row, variable.into());
        self.builder.rule(variable, needs, origin)
    }

    fn set_truth(&mut self, relation: RelationId, row: u32, truth: Truth) {
        if let Some(truths) = &mut self.truths[relation] {
            truths[row as usize] = truth;
        }
    }
}
