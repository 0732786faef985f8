//! Cuts the function atoms of a body down to their keys, and sets the comparisons on their values aside.

use groundwork_program::{Comparison, PredicateId, Term, Value, VariableId};

use crate::join::{Goal, Pattern, Query, Test, mentions};
use crate::search::Grounder;
use crate::search::body::Body;
use crate::search::shortcuts::algebra::{inline_definitions, sign_cases};
use crate::search::shortcuts::{is_self_sufficient, pattern_of};

/// With fewer values, a clause for each combination is as small.
const LEAST_WIDTH: usize = 4;

#[derive(Clone, Copy)]
pub(super) struct FunctionAtom {
    /// Now a match on the function's domain.
    pub goal: usize,
    pub function: PredicateId,
    pub value: VariableId,
}

pub(super) struct Split {
    pub query: Query,
    /// Two or more.
    pub atoms: Vec<FunctionAtom>,
    /// The query binds every variable of these but the atoms' values.
    pub tests: Vec<Test>,
}

impl Split {
    pub(super) fn is_value(&self, variable: VariableId) -> bool {
        self.atoms.iter().any(|atom| atom.value == variable)
    }

    /// How many of the values the term mentions.
    pub(super) fn values_in(&self, term: &Term) -> usize {
        self.atoms.iter().filter(|atom| mentions(term, &|variable| variable == atom.value)).count()
    }
}

impl Grounder<'_> {
    /// One for each sign of the `abs` terms on the values.
    pub(super) fn split(&self, body: &Body) -> Option<Vec<Split>> {
        let mut query = body.join.query().clone();
        let mut uses_in_atoms = vec![0; query.given.len()];
        for goal in query.goals.iter().filter(|goal| !matches!(goal, Goal::Test(_))) {
            goal.each_variable(&mut |variable| uses_in_atoms[variable] += 1);
        }
        let atoms = body.open.iter().filter_map(|&(goal, function)| {
            self.functions.get(&function).filter(|function| function.width >= LEAST_WIDTH)?;
            let value = pattern_of(&query, goal).arguments.last()?.variable()?;
            let is_compared = query.tests().any(|test| test.mentions(&|variable| variable == value));
            (uses_in_atoms[value] == 1 && is_compared).then_some(FunctionAtom { goal, function, value })
        });
        let atoms = Some(atoms.collect::<Vec<_>>()).filter(|atoms| atoms.len() > 1)?;
        let is_value = |variable| atoms.iter().any(|atom| atom.value == variable);
        for atom in &atoms {
            let mut arguments = pattern_of(&query, atom.goal).arguments.clone();
            arguments.pop();
            let pattern = Pattern { relation: self.functions[&atom.function].domain, arguments };
            query.goals[atom.goal] = Goal::Match { pattern, each_row: true };
        }
        inline_definitions(&mut query, &is_value);
        let split = |mut query: Query| {
            let tests: Vec<Test> = query.tests().filter(|test| test.mentions(&is_value)).cloned().collect();
            // Goals keep their positions, so a test that goes leaves one that always holds.
            let zero = || Term::Value(Value::default());
            for goal in query.goals.iter_mut().filter(|goal| goal.mentions(&is_value)) {
                *goal = Goal::Test(Test::new(zero(), Comparison::Equal, zero(), false));
            }
            let bound = query.closure(query.given.clone());
            let is_open = |variable: VariableId| !bound[variable] && !is_value(variable);
            let is_closed = is_self_sufficient(&query) && !tests.iter().any(|test| test.mentions(&is_open));
            is_closed.then(|| Split { query, atoms: atoms.clone(), tests })
        };
        sign_cases(&query, &|term| mentions(term, &is_value)).into_iter().map(split).collect()
    }
}
