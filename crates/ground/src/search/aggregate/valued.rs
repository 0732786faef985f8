//! An aggregate whose value is used: a row for each value that it can take, true when it takes it.

use groundwork_program::{Value, VariableId};
use groundwork_syntax::Diagnostic;

use super::{Tuples, is_extreme};
use crate::search::{Grounder, Truth};
use crate::store::{Relation, RelationId};

pub(in crate::search) struct Demanded {
    pub goal: usize,
    relation: RelationId,
    tuples: Tuples,
    keys: Vec<VariableId>,
    /// The keys whose rows are in the relation.
    supplied: Relation,
}

impl Demanded {
    pub(super) fn new(tuples: Tuples, keys: Vec<VariableId>, goal: usize, relation: RelationId) -> Self {
        Self { goal, relation, tuples, supplied: Relation::new(keys.len()), keys }
    }
}

impl Grounder<'_> {
    pub(in crate::search) async fn supply(
        &mut self,
        demanded: &mut Demanded,
        bindings: &mut [Value],
    ) -> Result<(), Diagnostic> {
        let mut tuple: Vec<Value> = demanded.keys.iter().map(|&key| bindings[key]).collect();
        if !demanded.supplied.insert(&tuple).1 {
            return Ok(());
        }
        let cases = if is_extreme(demanded.tuples.function) {
            self.extreme_cases(&mut demanded.tuples, bindings).await?
        } else {
            self.total_cases(&mut demanded.tuples, bindings).await?
        };
        self.builder.gauge.add_tuples(cases.len() + 1, tuple.len() + 1)?;
        for (value, truth) in cases.into_iter().filter(|&(_, truth)| truth != Truth::FALSE) {
            tuple.push(value);
            self.store.relations[demanded.relation].push(&tuple);
            self.truths[demanded.relation].iter_mut().for_each(|truths| truths.push(truth));
            tuple.pop();
        }
        Ok(())
    }

    async fn extreme_cases(
        &mut self,
        tuples: &mut Tuples,
        bindings: &mut [Value],
    ) -> Result<Vec<(Value, Truth)>, Diagnostic> {
        let ranked = self.ranked(tuples, bindings).await?;
        let (mut cases, mut beaten) = (Vec::new(), Truth::FALSE);
        for equals in ranked.chunk_by(|a, b| a.1 == b.1) {
            if beaten == Truth::TRUE {
                break;
            }
            let present = self.builder.any(equals.iter().map(|&(truth, _)| truth))?;
            cases.push((equals[0].1, self.builder.all([present, !beaten])?));
            beaten = self.builder.any([beaten, present])?;
        }
        Ok(cases)
    }
}
