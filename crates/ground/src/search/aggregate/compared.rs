//! Aggregates that are only compared: one constraint a comparison, however many values they can take.

use groundwork_program::{Comparison, Term, Value, VariableId};
use groundwork_syntax::Diagnostic;

use super::{Tuples, is_extreme};
use crate::join::Test;
use crate::search::sum::{Conjunction, Linear};
use crate::search::{Grounder, Truth};

pub(in crate::search) enum Compared {
    /// Counts and sums, with comparisons that are linear in them.
    Totals(Vec<Tuples>, Vec<Test>),
    /// One minimum or maximum, with the comparisons on it.
    Extreme(Tuples, Vec<Test>),
}

impl Compared {
    /// Whether the variable is the result of one of these counts and sums, and nothing compares them.
    pub(in crate::search) fn is_unconditional_total(&self, variable: VariableId) -> bool {
        matches!(self, Self::Totals(all, tests) if tests.is_empty() && all.iter().any(|tuples| tuples.result == variable))
    }

    pub(super) fn group(mut aggregates: Vec<Tuples>, mut tests: Vec<Test>) -> Vec<Self> {
        let extremes = aggregates.extract_if(.., |tuples| is_extreme(tuples.function)).map(|tuples| {
            let tests =
                tests.extract_if(.., |test| test.mentions(&|variable| variable == tuples.result)).collect();
            Self::Extreme(tuples, tests)
        });
        let mut groups: Vec<Self> = extremes.collect();
        if !aggregates.is_empty() {
            groups.push(Self::Totals(aggregates, tests));
        }
        groups
    }
}

impl Grounder<'_> {
    /// False if the instance cannot hold, or is dropped.
    pub(in crate::search) async fn add_compared(
        &mut self,
        compared: &mut Compared,
        bindings: &mut [Value],
        ground: &mut Conjunction,
    ) -> Result<bool, Diagnostic> {
        match compared {
            Compared::Totals(aggregates, tests) => {
                let totals = self.totals(aggregates, bindings).await?;
                for test in tests {
                    if !self.compare_totals(aggregates, &totals, test, bindings, ground)? {
                        return Ok(false);
                    }
                }
                Ok(true)
            }
            Compared::Extreme(tuples, tests) => self.compare_extreme(tuples, tests, bindings, ground).await,
        }
    }

    fn compare_totals(
        &mut self,
        aggregates: &[Tuples],
        totals: &[(Linear, [i64; 2])],
        test: &Test,
        bindings: &mut [Value],
        ground: &mut Conjunction,
    ) -> Result<bool, Diagnostic> {
        match self.linear_in_totals(aggregates, totals, test, bindings)? {
            Some(difference) => ground.add_comparison(difference, test.on_integers(), aggregates[0].place),
            // A symbol or a fault, which no other value of the totals changes.
            None => Ok(self.store.settle(self.store.scope(bindings).passes(test))? == Some(true)),
        }
    }

    /// The difference between the test's sides, read off by moving one total at a time to its other end.
    fn linear_in_totals(
        &mut self,
        aggregates: &[Tuples],
        totals: &[(Linear, [i64; 2])],
        test: &Test,
        bindings: &mut [Value],
    ) -> Result<Option<Linear>, Diagnostic> {
        for (tuples, (_, [least, _])) in aggregates.iter().zip(totals) {
            bindings[tuples.result] = self.store.values.integer(*least);
        }
        let Some(at_least) = self.store.settle(self.store.scope(bindings).difference(test))? else {
            return Ok(None);
        };
        let mut difference = Linear { terms: Vec::new(), constant: at_least };
        for (tuples, (total, [least, greatest])) in
            aggregates.iter().zip(totals).filter(|(_, (_, ends))| ends[0] < ends[1])
        {
            let before =
                std::mem::replace(&mut bindings[tuples.result], self.store.values.integer(*greatest));
            let at_greatest =
                self.store.settle(self.store.scope(bindings).difference(test))?.unwrap_or(at_least);
            bindings[tuples.result] = before;
            let slope = (at_greatest - at_least) / (i128::from(*greatest) - i128::from(*least));
            difference.terms.extend(total.terms.iter().map(|&(lit, weight)| (lit, weight * slope)));
        }
        Ok(Some(difference))
    }

    /// The value of a weight that is linear in the totals. `None` drops the instance.
    pub(in crate::search) async fn weigh_totals(
        &mut self,
        compared: &mut Compared,
        weight: &Term,
        bindings: &mut [Value],
    ) -> Result<Option<Linear>, Diagnostic> {
        let Compared::Totals(aggregates, _) = compared else { return Ok(None) };
        let totals = self.totals(aggregates, bindings).await?;
        let against_zero = Test::new(weight.clone(), Comparison::Equal, Term::Value(Value::default()), false);
        self.linear_in_totals(aggregates, &totals, &against_zero, bindings)
    }

    async fn totals(
        &mut self,
        aggregates: &mut [Tuples],
        bindings: &mut [Value],
    ) -> Result<Vec<(Linear, [i64; 2])>, Diagnostic> {
        let mut totals = Vec::new();
        for tuples in aggregates {
            totals.push(self.total(tuples, bindings).await?);
        }
        Ok(totals)
    }

    /// The extreme passes if it lies in a run of passing values: one of the run is true, and nothing before it.
    async fn compare_extreme(
        &mut self,
        tuples: &mut Tuples,
        tests: &[Test],
        bindings: &mut [Value],
        ground: &mut Conjunction,
    ) -> Result<bool, Diagnostic> {
        let mut judged = Vec::new();
        for (truth, value) in self.ranked(tuples, bindings).await? {
            bindings[tuples.result] = value;
            judged.push((truth, self.store.passes_all(tests, bindings)?));
        }
        let runs: Vec<_> = judged.chunk_by(|a, b| a.1 == b.1).collect();
        let truths = |run: &[(_, bool)]| run.iter().map(|&(truth, _)| truth).collect::<Vec<_>>();
        let passing: Vec<usize> = (0..runs.len()).filter(|&position| runs[position][0].1).collect();
        if let [only] = passing[..] {
            let none_before = runs[..only].iter().flat_map(|run| truths(run)).all(|truth| ground.add(!truth));
            let some = Linear::count(truths(runs[only]).into_iter()).between(Some(1), None, tuples.place)?;
            return Ok(none_before && ground.add_condition(some, true));
        }
        // From the losing end: the extreme passes if a passing run has it, or a failing run leaves it to the rest.
        let mut passes = Truth::FALSE;
        for run in runs.iter().rev() {
            let present = self.builder.any(truths(run))?;
            passes = if run[0].1 {
                self.builder.any([present, passes])?
            } else {
                self.builder.all([!present, passes])?
            };
        }
        Ok(ground.add(passes))
    }
}
