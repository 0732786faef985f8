//! `COUNT`, `SUM`, `MIN` and `MAX`, and the choice between their two groundings.
//!
//! An aggregate that is only compared never takes a value: each comparison becomes one constraint
//! ([`compared`]). Any other is a relation from its fixed variables to the values it can take, which the join
//! asks for as it goes ([`valued`]).

mod compared;
mod total_cases;
mod valued;

use groundwork_program::{
    Aggregate, AggregateFunction, Comparison, Literal, PredicateId, Rule, Term, Value, VariableId,
};
use groundwork_syntax::{Diagnostic, Span};

pub(super) use self::compared::Compared;
pub(super) use self::valued::Demanded;
use super::members::Members;
use super::sum::Linear;
use super::{Grounder, Truth};
use crate::join::{Argument, Goal, Pattern, Query, Test, each_variable, overflow};
use crate::rules::{matched_variables, variable_uses};
use crate::store::{Relation, RelationId};

/// The aggregates of one rule.
pub(super) struct Aggregates<'p> {
    /// Each with the variable that takes its value.
    all: Vec<(&'p Aggregate, VariableId)>,
    /// For each variable, whether it is the result of an aggregate that is only compared.
    deferred: Vec<bool>,
    tests: Vec<Test>,
}

impl<'p> Aggregates<'p> {
    pub(super) fn sort_out(
        rule: &'p Rule,
        query: &mut Query,
        is_fixed: impl Fn(PredicateId) -> bool,
    ) -> Self {
        let mut aggregates = Self { all: Vec::new(), deferred: Vec::new(), tests: Vec::new() };
        if !rule.body.iter().any(|literal| matches!(literal, Literal::Aggregate(_))) {
            return aggregates;
        }
        let (is_matched, mut tests) = (matched_variables(rule), Vec::new());
        // A variable is needed if it occurs more often than in comparisons alone.
        let mut uses = variable_uses(rule);
        for literal in &rule.body {
            if let Literal::Compare { left, op, right, negated } = literal {
                [left, right]
                    .iter()
                    .for_each(|side| each_variable(side, &mut |variable| uses[variable] -= 1));
                tests.push(Test::new(left.clone(), *op, right.clone(), *negated));
            }
        }
        // A result that has a value already is compared with it.
        let (mut is_taken, mut equalities) = (is_matched.clone(), Vec::new());
        for literal in &rule.body {
            let Literal::Aggregate(aggregate) = literal else { continue };
            let mut result = aggregate.result;
            if std::mem::replace(&mut is_taken[result], true) {
                result = query.fresh_variable();
                let [left, right] = [result, aggregate.result].map(Term::Variable);
                equalities.push(Test::new(left, Comparison::Equal, right, false));
            }
            aggregates.all.push((aggregate, result));
        }
        aggregates.deferred = vec![false; query.given.len()];
        for &(aggregate, result) in &aggregates.all {
            aggregates.deferred[result] =
                !is_fixed(aggregate.atom.predicate) && uses.get(result).is_none_or(|&n| n == 0);
        }
        while let Some(test) =
            tests.iter().chain(&equalities).find(|test| aggregates.needs_values(test, &is_matched))
        {
            test.sides().iter().for_each(|side| each_variable(side, &mut |v| aggregates.deferred[v] = false));
        }
        equalities.into_iter().for_each(|test| aggregates.route(test, query));
        aggregates
    }

    /// Whether a comparison on deferred results cannot become a constraint.
    fn needs_values(&self, test: &Test, is_matched: &[bool]) -> bool {
        let is_deferred = |variable| self.is_deferred(variable);
        let compared: Vec<_> = self
            .all
            .iter()
            .filter(|&&(_, result)| is_deferred(result) && test.mentions(&|v| v == result))
            .collect();
        let may_bind = test.definitions().any(|(v, _)| !is_deferred(v) && is_matched.get(v) != Some(&true));
        match compared[..] {
            [] => false,
            _ if may_bind => true,
            [(aggregate, _)] if is_extreme(aggregate.function) => false,
            _ => {
                compared.iter().any(|(aggregate, _)| is_extreme(aggregate.function))
                    || !test.is_linear_in(&is_deferred)
            }
        }
    }

    pub(super) fn is_deferred(&self, variable: VariableId) -> bool {
        self.deferred.get(variable) == Some(&true)
    }

    /// Keeps a comparison on deferred results, and gives any other to the query.
    pub(super) fn route(&mut self, test: Test, query: &mut Query) {
        if test.mentions(&|variable| self.is_deferred(variable)) {
            self.tests.push(test);
        } else {
            query.add(Goal::Test(test));
        }
    }

    fn valued(&self) -> impl Iterator<Item = &(&'p Aggregate, VariableId)> {
        self.all.iter().filter(|&&(_, result)| !self.is_deferred(result))
    }

    /// Adds a goal and a relation for each aggregate that takes values.
    pub(super) fn add_demands(&self, grounder: &mut Grounder, query: &mut Query) -> Vec<(usize, RelationId)> {
        let add = |&(aggregate, result): &(&Aggregate, VariableId)| {
            let arguments: Vec<_> =
                fixed_variables(aggregate).into_iter().chain([result]).map(Argument::Variable).collect();
            let truths = (!grounder.is_fixed(aggregate.atom.predicate)).then(Vec::new);
            let relation = grounder.add_relation(Relation::new(arguments.len()), truths);
            (query.add(Goal::Demand(Pattern { relation, arguments })), relation)
        };
        self.valued().map(add).collect()
    }

    pub(super) fn finish(
        self,
        grounder: &mut Grounder,
        demands: &[(usize, RelationId)],
        variables: &mut usize,
    ) -> (Vec<Demanded>, Vec<Compared>) {
        let mut source = |&(aggregate, result): &(&Aggregate, VariableId)| Tuples {
            members: grounder.members(&aggregate.atom, &[], &aggregate.locals, variables),
            function: aggregate.function,
            result,
            place: aggregate.span,
        };
        let demanded = self.valued().zip(demands).map(|(entry, &(goal, relation))| {
            Demanded::new(source(entry), fixed_variables(entry.0), goal, relation)
        });
        let demanded = demanded.collect();
        let deferred = self.all.iter().filter(|&&(_, result)| self.is_deferred(result)).map(source).collect();
        (demanded, Compared::group(deferred, self.tests))
    }
}

fn is_extreme(function: AggregateFunction) -> bool {
    matches!(function, AggregateFunction::Min(_) | AggregateFunction::Max(_))
}

fn fixed_variables(aggregate: &Aggregate) -> Vec<VariableId> {
    let mut variables = Vec::new();
    aggregate
        .atom
        .arguments
        .iter()
        .for_each(|term| each_variable(term, &mut |variable| variables.push(variable)));
    variables.retain(|variable| !aggregate.locals.contains(variable));
    variables.sort_unstable();
    variables.dedup();
    variables
}

/// The tuples that one aggregate ranges over.
pub(super) struct Tuples {
    members: Members,
    function: AggregateFunction,
    result: VariableId,
    place: Span,
}

impl Grounder<'_> {
    /// For each tuple, its truth and the value at the `*`.
    async fn marked_values(
        &mut self,
        tuples: &mut Tuples,
        bindings: &mut [Value],
    ) -> Result<Vec<(Truth, Value)>, Diagnostic> {
        let one = self.store.values.integer(1);
        let rows = self.all_members(std::slice::from_mut(&mut tuples.members), bindings).await?;
        let marked = |&(relation, row): &(RelationId, u32)| match tuples.function {
            AggregateFunction::Count => (self.truth(relation, row), one),
            AggregateFunction::Sum(column)
            | AggregateFunction::Min(column)
            | AggregateFunction::Max(column) => {
                (self.truth(relation, row), self.store.row(relation, row)[column])
            }
        };
        Ok(rows.iter().map(marked).collect())
    }

    /// A count or a sum, normalised, with its least and greatest value. Symbols add nothing.
    async fn total(
        &mut self,
        tuples: &mut Tuples,
        bindings: &mut [Value],
    ) -> Result<(Linear, [i64; 2]), Diagnostic> {
        let mut total = Linear::default();
        for (truth, value) in self.marked_values(tuples, bindings).await? {
            total.add(truth, self.store.values.as_integer(value).unwrap_or(0).into());
        }
        let greatest = total.normalise();
        let [Ok(least), Ok(greatest)] = [total.constant, greatest].map(i64::try_from) else {
            return Err(overflow(tuples.place));
        };
        Ok((total, [least, greatest]))
    }

    /// The tuples of a minimum or a maximum, the winning end first.
    async fn ranked(
        &mut self,
        tuples: &mut Tuples,
        bindings: &mut [Value],
    ) -> Result<Vec<(Truth, Value)>, Diagnostic> {
        let mut ranked = self.marked_values(tuples, bindings).await?;
        ranked.sort_by(|a, b| self.store.values.order(a.1, b.1));
        if matches!(tuples.function, AggregateFunction::Max(_)) {
            ranked.reverse();
        }
        Ok(ranked)
    }
}
