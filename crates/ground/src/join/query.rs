//! Conjunctive queries.
//!
//! Invariant: patterns hold no arithmetic. An arithmetic argument becomes a fresh variable and an equality,
//! which the planner may use in either direction.

use groundwork_program::{Comparison, Term, Value, VariableId};

use super::terms::{each_variable, mentions};
use crate::store::RelationId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Argument {
    Value(Value),
    Variable(VariableId),
    Any,
}

impl Argument {
    pub(crate) fn variable(self) -> Option<VariableId> {
        if let Self::Variable(variable) = self { Some(variable) } else { None }
    }

    /// Not for [`Argument::Any`].
    #[inline]
    pub(crate) fn value(self, bindings: &[Value]) -> Value {
        match self {
            Self::Value(value) => value,
            Self::Variable(variable) => bindings[variable],
            Self::Any => Value::default(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Pattern {
    pub relation: RelationId,
    pub arguments: Vec<Argument>,
}

impl Pattern {
    pub(crate) fn variables(&self) -> impl Iterator<Item = VariableId> + Clone {
        self.arguments.iter().filter_map(|argument| argument.variable())
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Test {
    pub left: Term,
    pub op: Comparison,
    pub right: Term,
    /// Never set for `=` and `!=`, whose opposites are exact.
    pub negated: bool,
}

impl Test {
    pub(crate) fn new(left: Term, op: Comparison, right: Term, negated: bool) -> Self {
        let exact = negated && matches!(op, Comparison::Equal | Comparison::NotEqual);
        Self { left, op: if exact { op.opposite() } else { op }, right, negated: negated && !exact }
    }

    pub(crate) fn sides(&self) -> [&Term; 2] {
        [&self.left, &self.right]
    }

    pub(crate) fn mentions(&self, is_wanted: &impl Fn(VariableId) -> bool) -> bool {
        self.sides().iter().any(|side| mentions(side, is_wanted))
    }

    pub(crate) fn is_linear_in(&self, is_unknown: &impl Fn(VariableId) -> bool) -> bool {
        self.sides().iter().all(|side| super::degree(side, is_unknown) <= 1)
    }

    /// What the test means when both sides are integers.
    pub(crate) fn on_integers(&self) -> Comparison {
        if self.negated { self.op.opposite() } else { self.op }
    }

    /// The ways to read it as `variable = term`.
    pub(crate) fn definitions(&self) -> impl Iterator<Item = (VariableId, &Term)> {
        let readings = [(&self.left, &self.right), (&self.right, &self.left)];
        readings.into_iter().filter_map(|reading| match reading {
            (Term::Variable(variable), term) if self.op == Comparison::Equal => Some((*variable, term)),
            _ => None,
        })
    }

    /// The unbound variable that it gives a value to, if any.
    pub(crate) fn assignment(&self, bound: &[bool]) -> Option<(VariableId, &Term)> {
        self.definitions().find(|&(variable, term)| !bound[variable] && !mentions(term, &|v| !bound[v]))
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Goal {
    /// Without `each_row`, rows that bind the same values need not be told apart.
    Match {
        pattern: Pattern,
        each_row: bool,
    },
    /// A match on a relation that the caller fills on request, once all arguments but the last are bound.
    Demand(Pattern),
    Absent(Pattern),
    Test(Test),
}

impl Goal {
    pub(crate) fn each_variable(&self, visit: &mut impl FnMut(VariableId)) {
        match self {
            Self::Match { pattern, .. } | Self::Demand(pattern) | Self::Absent(pattern) => {
                pattern.variables().for_each(visit);
            }
            Self::Test(test) => test.sides().iter().for_each(|side| each_variable(side, visit)),
        }
    }

    pub(crate) fn mentions(&self, is_wanted: &impl Fn(VariableId) -> bool) -> bool {
        let mut found = false;
        self.each_variable(&mut |variable| found |= is_wanted(variable));
        found
    }

    /// Whether it can run once `bound` is.
    pub(crate) fn is_ready(&self, bound: &[bool]) -> bool {
        match self {
            Self::Match { .. } => true,
            Self::Demand(pattern) => {
                pattern.arguments.iter().rev().skip(1).all(|key| key.variable().is_none_or(|v| bound[v]))
            }
            Self::Absent(pattern) => pattern.variables().all(|variable| bound[variable]),
            Self::Test(test) => !test.mentions(&|v| !bound[v]) || test.assignment(bound).is_some(),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Query {
    pub goals: Vec<Goal>,
    /// For each variable, whether the caller binds it beforehand.
    pub given: Vec<bool>,
}

impl Query {
    pub(crate) fn new(variables: usize) -> Self {
        Self { goals: Vec::new(), given: vec![false; variables] }
    }

    pub(crate) fn tests(&self) -> impl Iterator<Item = &Test> + Clone {
        self.goals.iter().filter_map(|goal| if let Goal::Test(test) = goal { Some(test) } else { None })
    }

    pub(crate) fn fresh_variable(&mut self) -> VariableId {
        self.given.push(false);
        self.given.len() - 1
    }

    /// Returns the goal's position.
    pub(crate) fn add(&mut self, goal: Goal) -> usize {
        self.goals.push(goal);
        self.goals.len() - 1
    }

    pub(crate) fn argument(&mut self, term: &Term) -> Argument {
        match term {
            Term::Value(value) => Argument::Value(*value),
            Term::Variable(variable) => Argument::Variable(*variable),
            Term::Wildcard => Argument::Any,
            Term::Unary(..) | Term::Binary(..) => {
                let variable = self.fresh_variable();
                self.add(Goal::Test(Test::new(
                    Term::Variable(variable),
                    Comparison::Equal,
                    term.clone(),
                    false,
                )));
                Argument::Variable(variable)
            }
        }
    }

    pub(crate) fn pattern(&mut self, relation: RelationId, arguments: &[Term]) -> Pattern {
        Pattern { relation, arguments: arguments.iter().map(|term| self.argument(term)).collect() }
    }

    pub(crate) fn require_member(&mut self, argument: Argument, relation: RelationId) {
        self.add(Goal::Match { pattern: Pattern { relation, arguments: vec![argument] }, each_row: false });
    }

    /// Which variables the goals bind, given these.
    pub(crate) fn closure(&self, mut bound: Vec<bool>) -> Vec<bool> {
        let mut pending: Vec<&Goal> = self.goals.iter().collect();
        loop {
            let before = pending.len();
            pending.retain(|goal| {
                let is_ready = goal.is_ready(&bound);
                if is_ready {
                    goal.each_variable(&mut |variable| bound[variable] = true);
                }
                !is_ready
            });
            if pending.len() == before {
                return bound;
            }
            // Chains of equalities are written in either direction.
            pending.reverse();
        }
    }

    /// Lets those of `variables` that nothing binds range over `universe`. One that an equality or an
    /// aggregate can bind once others have a range is left to it, since its value may lie outside.
    pub(crate) fn range_over(&mut self, variables: &[VariableId], universe: RelationId) {
        let mut definable = vec![false; self.given.len()];
        for goal in &self.goals {
            match goal {
                Goal::Test(test) => test
                    .definitions()
                    .filter(|&(variable, term)| !mentions(term, &|v| v == variable))
                    .for_each(|(variable, _)| definable[variable] = true),
                Goal::Demand(pattern) => {
                    pattern.variables().last().into_iter().for_each(|v| definable[v] = true)
                }
                Goal::Match { .. } | Goal::Absent(_) => {}
            }
        }
        let bound = self.closure(self.given.clone());
        for &variable in variables.iter().filter(|&&v| !bound[v] && !definable[v]) {
            self.require_member(Argument::Variable(variable), universe);
        }
        // What is left defines itself in a circle: open it where that binds the most.
        const TRIED: usize = 16;
        loop {
            let bound = self.closure(self.given.clone());
            let gain = |&variable: &VariableId| {
                let mut bound = bound.clone();
                bound[variable] = true;
                std::cmp::Reverse(self.closure(bound).iter().filter(|&&is_bound| is_bound).count())
            };
            let unbound = variables.iter().copied().filter(|&variable| !bound[variable]);
            let Some(variable) = unbound.take(TRIED).min_by_key(gain) else { return };
            self.require_member(Argument::Variable(variable), universe);
        }
    }
}
