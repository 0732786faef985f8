//! `#minimize` and `#maximize`. The distinct tuples of a sense are derived like atoms, then weighed.

use std::collections::BTreeMap;

use groundwork_program::{Head, Literal, Rule, Sense, Term, Value};
use groundwork_solve::Objective;
use groundwork_syntax::Diagnostic;

use super::Grounder;
use super::body::Deferred;
use super::derive::Supports;
use super::sum::Linear;
use crate::join::{degree, mentions, overflow};
use crate::store::Relation;

impl Grounder<'_> {
    pub(super) async fn ground_objective(&mut self) -> Result<(), Diagnostic> {
        let mut rules_by_kind: BTreeMap<(bool, usize), Vec<usize>> = BTreeMap::new();
        for (position, rule) in self.program.rules.iter().enumerate() {
            if let Head::Cost { sense, keys, .. } = &rule.head {
                rules_by_kind.entry((*sense == Sense::Maximize, keys.len() + 1)).or_default().push(position);
            }
        }
        let mut cost = Linear::default();
        for (&(is_maximised, arity), rules) in &rules_by_kind {
            let sign = if is_maximised { -1 } else { 1 };
            if let [only] = rules[..]
                && self.add_totals(only, sign, &mut cost).await?
            {
                continue;
            }
            let tuples = self.add_relation(Relation::new(arity), Some(Vec::new()));
            let mut supports = Supports::default();
            for &rule in rules {
                let mut body = self.prepare(rule, &|_| false).await?;
                self.derive_from(&mut body, tuples, Some(&mut supports)).await?;
            }
            self.settle_supports(tuples, &supports)?;
            for row in 0..self.store.relations[tuples].len() as u32 {
                if let Some(weight) = self.store.values.as_integer(self.store.row(tuples, row)[0]) {
                    cost.add(self.truth(tuples, row), i128::from(weight) * sign);
                }
            }
        }
        if self.program.objective.is_none() {
            return Ok(());
        }
        let greatest = cost.normalise();
        // Hosts negate the cost and engines subtract from it, so it keeps clear of both ends.
        if [cost.constant, greatest, greatest - cost.constant]
            .iter()
            .any(|bound| bound.abs() > i64::MAX.into())
        {
            return Err(overflow(self.place()));
        }
        let terms = cost.terms.iter().map(|&(lit, weight)| (lit, weight as i64)).collect();
        self.builder.theory.objective = Some(Objective { terms, offset: cost.constant as i64 });
        Ok(())
    }

    /// `#minimize { W, B : bin(B), SUM(load(B,*), W) }` needs no case for each value of `W`: it costs the sum
    /// itself. False, with nothing done, for any other form of objective.
    async fn add_totals(
        &mut self,
        position: usize,
        sign: i128,
        cost: &mut Linear,
    ) -> Result<bool, Diagnostic> {
        let rule = &self.program.rules[position];
        let Head::Cost { weight, keys, .. } = &rule.head else { return Ok(false) };
        if self.options.is_verbatim()
            || !rule.body.iter().any(|literal| matches!(literal, Literal::Aggregate(_)))
        {
            return Ok(false);
        }
        self.enter(rule.statement).await;
        // Without its weight, the rule leaves its totals as sums.
        let head =
            Head::Cost { sense: Sense::Minimize, weight: Term::Value(Value::default()), keys: keys.clone() };
        let rule = Rule { head, ..self.project(rule).await?.into_owned() };
        let mut body = self.prepare_as(&rule, position, &|_| false);
        let mut deferred = std::mem::take(&mut body.deferred);
        let [Deferred::Compared(totals)] = &mut deferred[..] else { return Ok(false) };
        // Only if the keys name the instance can two instances never make one tuple.
        let is_named_by_keys = body.named.iter().all(|&variable| keys.contains(&Term::Variable(variable)));
        let is_total = |variable| totals.is_unconditional_total(variable);
        let is_weighable = degree(weight, &is_total) == 1
            && !mentions(weight, &|v| !is_total(v) && !body.named.contains(&v));
        if !(is_named_by_keys && is_weighable && body.open.is_empty()) {
            return Ok(false);
        }
        let (mut seen, mut tuple) = (Relation::new(keys.len()), Vec::new());
        while self.next_instance(&mut body).await? {
            if self.store.tuple_of(keys, &body.bindings, &mut tuple)?
                && seen.insert(&tuple).1
                && let Some(value) = self.weigh_totals(totals, weight, &mut body.bindings).await?
            {
                self.builder.gauge.add(8 * value.terms.len() + tuple.len() + 1)?;
                cost.constant += sign * value.constant;
                cost.terms.extend(value.terms.iter().map(|&(lit, weight)| (lit, sign * weight)));
            }
        }
        Ok(true)
    }
}
