//! The order in which a query's goals run.
//!
//! Filters run as soon as they are bound; among the matches, the one that multiplies the partial answers
//! least goes next. A short query tries each match as its start and keeps the cheapest whole order, so the
//! order in which the user wrote the body does not matter.

use std::collections::VecDeque;

use groundwork_program::Comparison;

use super::narrow::narrowing_column;
use super::terms::is_arithmetic;
use super::{Argument, Goal, Pattern, Query, Test};
use crate::store::Store;

/// How many waiting goals compete for the next place. Keeps planning linear in a very long body.
pub(super) const WINDOW: usize = 48;

/// Every goal once. `first`, if given, is the first match.
pub(super) fn order_goals(query: &Query, first: Option<usize>, store: &mut Store) -> Vec<usize> {
    let matches: Vec<usize> =
        (0..query.goals.len()).filter(|&goal| matches!(query.goals[goal], Goal::Match { .. })).collect();
    if first.is_some() || matches.len() < 2 || query.goals.len() > WINDOW / 2 {
        return greedy(query, first, store).0;
    }
    let orders = matches.into_iter().map(|start| greedy(query, Some(start), store));
    orders.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(order, _)| order).unwrap_or_default()
}

/// An order, and the number of partial answers that it is expected to visit.
fn greedy(query: &Query, mut first: Option<usize>, store: &mut Store) -> (Vec<usize>, f64) {
    let mut bound = query.given.clone();
    let mut pending: VecDeque<usize> = (0..query.goals.len()).collect();
    let (mut order, mut answers, mut cost) = (Vec::new(), 1.0f64, 0.0);
    loop {
        let tests = || {
            pending.iter().take(WINDOW).filter_map(|&goal| match &query.goals[goal] {
                Goal::Test(test) => Some(test),
                _ => None,
            })
        };
        let ready = pending.iter().enumerate().filter(|&(_, &goal)| query.goals[goal].is_ready(&bound));
        let candidates = ready.filter(|&(_, &goal)| first.is_none_or(|first| goal == first)).take(WINDOW);
        let rated =
            candidates.map(|(position, &goal)| (position, rate(&query.goals[goal], &bound, tests(), store)));
        let best = rated.min_by(|(_, a), (_, b)| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        let Some((position, (_, fan_out))) = best else { break };
        let Some(goal) = pending.remove(position) else { break };
        query.goals[goal].each_variable(&mut |variable| bound[variable] = true);
        cost += answers * fan_out.max(1.0);
        answers *= fan_out;
        order.push(goal);
        first = None;
    }
    assert!(pending.is_empty(), "every variable of a query is bound by one of its goals");
    (order, cost)
}

/// What can rule an instance out without arithmetic goes first, so that it guards against overflow and
/// division by zero.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Urgency {
    PlainTest,
    Lookup,
    ArithmeticTest,
    Assignment,
    Scan,
}

/// How soon a ready goal should run, and by what factor it multiplies the partial answers.
fn rate<'q>(
    goal: &Goal,
    bound: &[bool],
    tests: impl Iterator<Item = &'q Test> + Clone,
    store: &mut Store,
) -> (Urgency, f64) {
    match goal {
        Goal::Test(test) if test.assignment(bound).is_some() => (Urgency::Assignment, 1.0),
        Goal::Test(test) => {
            let is_plain = !test.sides().into_iter().any(is_arithmetic);
            let share = match test.op {
                Comparison::Equal => 0.3,
                Comparison::NotEqual => 0.9,
                _ => 0.5,
            };
            (if is_plain { Urgency::PlainTest } else { Urgency::ArithmeticTest }, share)
        }
        Goal::Absent(_) => (Urgency::Lookup, 0.7),
        Goal::Demand(_) => (Urgency::Scan, 4.0),
        Goal::Match { pattern, each_row } => {
            let rows = expected_rows(pattern, bound, tests, store);
            let binds = pattern.variables().any(|variable| !bound[variable]);
            let repeats = *each_row && pattern.arguments.contains(&Argument::Any);
            if binds || repeats { (Urgency::Scan, rows) } else { (Urgency::Lookup, rows.min(1.0)) }
        }
    }
}

fn expected_rows<'q>(
    pattern: &Pattern,
    bound: &[bool],
    tests: impl Iterator<Item = &'q Test> + Clone,
    store: &mut Store,
) -> f64 {
    let relation = &mut store.relations[pattern.relation];
    let mut rows = relation.expected_len();
    for (column, argument) in pattern.arguments.iter().enumerate() {
        if *argument != Argument::Any && argument.variable().is_none_or(|variable| bound[variable]) {
            rows /= relation.expected_distinct(column);
        }
    }
    match narrowing_column(pattern, bound, tests).filter(|_| relation.is_frozen()) {
        // Finding the range is dearer than a lookup.
        Some((column, tests)) if tests.iter().any(|test| test.op == Comparison::Equal) => {
            2.0 * rows / relation.expected_distinct(column)
        }
        Some(_) => rows * 0.7,
        None => rows,
    }
}
