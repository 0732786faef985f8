//! Rewriting of comparisons, so that their structure shows however they were written.

use groundwork_program::{BinaryOp, Term, UnaryOp, Value, VariableId};

use crate::join::{Goal, Query, Test, abs_case, mentions, rewrite};

/// Splits a term at `+` and `-`. Each part comes with whether it is added.
pub(super) fn summands<'t>(term: &'t Term, is_added: bool, parts: &mut Vec<(bool, &'t Term)>) {
    match term {
        Term::Unary(UnaryOp::Negate, operand, _) => summands(operand, !is_added, parts),
        Term::Binary(op @ (BinaryOp::Add | BinaryOp::Subtract), operands, _) => {
            summands(&operands[0], is_added, parts);
            summands(&operands[1], is_added == (*op == BinaryOp::Add), parts);
        }
        _ => parts.push((is_added, term)),
    }
}

/// The parts of a test's left side less its right side.
pub(super) fn difference_summands(test: &Test) -> Vec<(bool, &Term)> {
    let mut parts = Vec::new();
    summands(&test.left, true, &mut parts);
    summands(&test.right, false, &mut parts);
    parts
}

fn rewrite_tests(query: &mut Query, replacement: &mut impl FnMut(&Term) -> Option<Term>) {
    for goal in &mut query.goals {
        if let Goal::Test(test) = goal {
            rewrite(&mut test.left, replacement);
            rewrite(&mut test.right, replacement);
        }
    }
}

/// Queries whose answers together are the query's, with a case for each sign of the first few `abs` terms
/// that `is_in_the_way` picks. Goals keep their positions.
pub(super) fn sign_cases(query: &Query, is_in_the_way: &impl Fn(&Term) -> bool) -> Vec<Query> {
    const MOST_SPLITS: usize = 2;
    let with_sign = |query: &Query, is_negative: bool| {
        let (mut case, mut inner) = (query.clone(), None);
        rewrite_tests(&mut case, &mut |term| match term {
            Term::Unary(UnaryOp::Abs, operand, place) if inner.is_none() && is_in_the_way(operand) => {
                let (value, op) = abs_case(operand, *place, is_negative);
                inner = Some(((**operand).clone(), op));
                Some(value)
            }
            _ => None,
        });
        let (inner, op) = inner?;
        case.add(Goal::Test(Test::new(inner, op, Term::Value(Value::inline(0)?), false)));
        Some(case)
    };
    (0..MOST_SPLITS).fold(vec![query.clone()], |cases, _| {
        let split = |case: Query| {
            with_sign(&case, false).zip(with_sign(&case, true)).map_or(vec![case], |(a, b)| vec![a, b])
        };
        cases.into_iter().flat_map(split).collect()
    })
}

/// Puts each definition `V = term` whose term mentions a wanted variable in the place of `V`, where only
/// comparisons use `V`. The definition is left as `term = term`, which keeps its faults and its position.
pub(super) fn inline_definitions(query: &mut Query, is_wanted: &impl Fn(VariableId) -> bool) {
    const MOST_INLINED: usize = 4;
    for _ in 0..MOST_INLINED {
        let is_in_atom = |variable| {
            query.goals.iter().any(|goal| !matches!(goal, Goal::Test(_)) && goal.mentions(&|v| v == variable))
        };
        let found = query.tests().flat_map(Test::definitions).find(|&(variable, term)| {
            mentions(term, is_wanted)
                && !mentions(term, &|v| v == variable)
                && !is_wanted(variable)
                && !is_in_atom(variable)
        });
        let Some((variable, definition)) = found.map(|(variable, term)| (variable, term.clone())) else {
            return;
        };
        rewrite_tests(query, &mut |term| (*term == Term::Variable(variable)).then(|| definition.clone()));
    }
}
