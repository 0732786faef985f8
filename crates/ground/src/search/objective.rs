//! `#minimize` and `#maximize`. The distinct tuples of a sense are derived like atoms, then weighed.

use std::collections::BTreeMap;

use groundwork_program::{Head, Sense};
use groundwork_solve::Objective;
use groundwork_syntax::Diagnostic;

use super::Grounder;
use super::derive::Supports;
use super::sum::Linear;
use crate::join::overflow;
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
            let tuples = self.add_relation(Relation::new(arity), Some(Vec::new()));
            let mut supports = Supports::default();
            for &rule in rules {
                let mut body = self.prepare(rule, |_| false);
                self.derive_from(&mut body, tuples, Some(&mut supports)).await?;
            }
            self.settle_supports(tuples, &supports)?;
            for row in 0..self.store.relations[tuples].len() as u32 {
                if let Some(weight) = self.store.values.as_integer(self.store.row(tuples, row)[0]) {
                    cost.add(self.truth(tuples, row), i128::from(weight) * if is_maximised { -1 } else { 1 });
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
            return Err(overflow(self.program.statements[self.builder.statement()]));
        }
        let terms = cost.terms.iter().map(|&(lit, weight)| (lit, weight as i64)).collect();
        self.builder.theory.objective = Some(Objective { terms, offset: cost.constant as i64 });
        Ok(())
    }
}
