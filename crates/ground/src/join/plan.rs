//! Compiles ordered goals to steps, and builds the indexes that they need.

use groundwork_program::{Term, VariableId};

use super::narrow::{Narrowing, narrowing_column};
use super::order::{WINDOW, order_goals};
use super::{Argument, Goal, Pattern, Query, Test};
use crate::store::{RelationId, Store};

/// Which rows of a growing relation a match sees in a round of semi-naive evaluation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Window {
    Whole,
    Old,
    New,
    OldAndNew,
}

pub(super) enum Access {
    /// Every row of the window.
    Rows,
    /// The key is the whole tuple.
    Member,
    Chain(usize),
    Sorted(usize, Option<Narrowing>),
}

pub(super) struct Scan {
    pub goal: usize,
    pub relation: RelationId,
    pub window: Window,
    pub access: Access,
    pub key: Vec<Argument>,
    pub binds: Vec<(usize, VariableId)>,
    /// Columns that the access does not already fix. Tested after `binds`.
    pub checks: Vec<(usize, Argument)>,
    /// One matching row is as good as all.
    pub once: bool,
}

pub(super) enum Step {
    Scan(Scan),
    Absent(Scan),
    /// Asks the caller to fill the relation of this goal for the current bindings.
    Demand(usize),
    Test(Test),
    Assign(VariableId, Term),
}

pub(super) fn plan(query: &Query, window_of: impl Fn(usize) -> Window, store: &mut Store) -> Vec<Step> {
    let first = (0..query.goals.len()).find(|&goal| window_of(goal) == Window::New);
    let order = order_goals(query, first, store);
    let mut bound = query.given.clone();
    let mut steps = Vec::new();
    for (position, &goal) in order.iter().enumerate() {
        let later_tests =
            order[position..].iter().take(WINDOW).filter_map(|&later| match &query.goals[later] {
                Goal::Test(test) => Some(test),
                _ => None,
            });
        let mut scan = |pattern, each_row| {
            let narrowing = narrowing_column(pattern, &bound, later_tests.clone());
            plan_scan(goal, pattern, each_row, window_of(goal), narrowing, &bound, store)
        };
        match &query.goals[goal] {
            Goal::Match { pattern, each_row } => steps.push(Step::Scan(scan(pattern, *each_row))),
            Goal::Demand(pattern) => steps.extend([Step::Demand(goal), Step::Scan(scan(pattern, true))]),
            Goal::Absent(pattern) => steps.push(Step::Absent(scan(pattern, false))),
            Goal::Test(test) => steps.push(match test.assignment(&bound) {
                Some((variable, term)) => Step::Assign(variable, term.clone()),
                None => Step::Test(test.clone()),
            }),
        }
        query.goals[goal].each_variable(&mut |variable| bound[variable] = true);
    }
    steps
}

fn plan_scan(
    goal: usize,
    pattern: &Pattern,
    each_row: bool,
    window: Window,
    narrowing: Option<(usize, Vec<&Test>)>,
    bound: &[bool],
    store: &mut Store,
) -> Scan {
    let (mut columns, mut key, mut binds, mut checks) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for (column, &argument) in pattern.arguments.iter().enumerate() {
        match argument {
            Argument::Any => {}
            Argument::Variable(variable) if !bound[variable] => {
                if binds.iter().any(|&(_, earlier)| earlier == variable) {
                    checks.push((column, argument));
                } else {
                    binds.push((column, variable));
                }
            }
            // New rows are few, and an index on them would be used once.
            _ if window == Window::New => checks.push((column, argument)),
            _ => {
                columns.push(column);
                key.push(argument);
            }
        }
    }
    let relation = &mut store.relations[pattern.relation];
    let narrowing = narrowing.filter(|_| relation.is_frozen()).and_then(|(column, tests)| {
        let variable = pattern.arguments[column].variable()?;
        Some(Narrowing { column, variable, tests: tests.into_iter().cloned().collect() })
    });
    let access = if columns.is_empty() && narrowing.is_none() {
        Access::Rows
    } else if relation.is_frozen() {
        let sorted_by = narrowing.as_ref().map(|narrowing| narrowing.column);
        Access::Sorted(relation.sorted_on(&columns, sorted_by, &store.values), narrowing)
    } else if columns.len() == pattern.arguments.len() {
        Access::Member
    } else {
        Access::Chain(relation.chain_on(&columns))
    };
    let once = binds.is_empty() && !each_row;
    Scan { goal, relation: pattern.relation, window, access, key, binds, checks, once }
}
