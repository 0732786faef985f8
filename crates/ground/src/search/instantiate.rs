//! Steps through the instances of a body, and turns each into what it needs of the solver.

use groundwork_program::{Head, Value};
use groundwork_slices::pause;
use groundwork_solve::Origin;
use groundwork_syntax::Diagnostic;

use super::body::{Body, Deferred};
use super::sum::{Conjunction, Linear};
use super::{Grounder, Source};
use crate::join::Signal;

impl Grounder<'_> {
    /// Moves to the next instance of this round that can hold, and leaves its needs in `body.ground`.
    #[inline]
    pub(super) async fn next_instance(&mut self, body: &mut Body) -> Result<bool, Diagnostic> {
        'instances: loop {
            match body.join.next(&mut self.store, &mut body.bindings, &self.meter)? {
                Signal::Answer => {
                    body.ground.clear();
                    for &(goal, relation) in &body.open {
                        if !body.ground.add(self.truth(relation, body.join.row(goal))) {
                            continue 'instances;
                        }
                    }
                    for deferred in &mut body.deferred {
                        if !self.add_deferred(deferred, &mut body.bindings, &mut body.ground).await? {
                            continue 'instances;
                        }
                    }
                    return Ok(true);
                }
                Signal::Demand(goal) => {
                    if let Some(demanded) = body.demanded.iter_mut().find(|demanded| demanded.goal == goal) {
                        self.supply(demanded, &mut body.bindings).await?;
                    }
                }
                Signal::Paused => pause().await,
                Signal::Done => return Ok(false),
            }
        }
    }

    /// False if the instance cannot hold, or is dropped.
    async fn add_deferred(
        &mut self,
        deferred: &mut Deferred,
        bindings: &mut [Value],
        ground: &mut Conjunction,
    ) -> Result<bool, Diagnostic> {
        match deferred {
            Deferred::NoneOf(members) => {
                members.restart();
                while let Some(row) = self.next_member(members, bindings).await? {
                    if !ground.add(!self.truth(members.relation, row)) {
                        return Ok(false);
                    }
                }
                Ok(true)
            }
            Deferred::Cardinality { sets, bounds, holds, place } => {
                let (mut numbers, mut has_symbol) = ([None; 2], false);
                for (bound, number) in bounds.iter().zip(&mut numbers) {
                    if let Some(bound) = bound {
                        let Some(value) = self.store.value_of(bound, bindings)? else { return Ok(false) };
                        *number = self.store.values.as_integer(value).map(i128::from);
                        has_symbol |= number.is_none();
                    }
                }
                // The paper makes a cardinality atom false when a bound is no integer.
                if has_symbol {
                    return Ok(!*holds);
                }
                let rows = self.all_members(sets, bindings).await?;
                let count = Linear::count(rows.iter().map(|&(relation, row)| self.truth(relation, row)));
                Ok(ground.add_condition(count.between(numbers[0], numbers[1], *place)?, *holds))
            }
            Deferred::Compared(compared) => self.add_compared(compared, bindings, ground).await,
        }
    }

    /// The origin of the current instance.
    #[inline]
    pub(super) fn origin(&mut self, body: &Body) -> Result<Origin, Diagnostic> {
        let rule = &self.program.rules[body.rule];
        if self.options.record_instances {
            const RECORD: usize = 10;
            self.builder.gauge.add(RECORD + body.named.len() + 4 * body.atoms.len())?;
        }
        Ok(self.builder.instances.add(
            rule.statement,
            Source::Rule(body.rule),
            matches!(rule.head, Head::Fail),
            body.named.iter().map(|&variable| body.bindings[variable]),
            body.atoms.iter().map(|&(goal, predicate)| (predicate, body.join.row(goal) as usize)),
        ))
    }
}
