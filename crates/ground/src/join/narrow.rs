//! Comparisons that are linear in one column, solved for it so that a scan visits only a range.
//!
//! Narrowing only skips rows that would fail without a fault. The comparisons still run afterwards, so a
//! scan that cannot be narrowed is merely slower.

use std::ops::Range;

use groundwork_program::{Comparison, Table, Value, Values, VariableId};

use super::{Pattern, Scope, Test};

/// Shorter groups are scanned faster than they are searched.
const WORTH_SEARCHING: usize = 8;

/// The unbound column to sort by, with the tests that narrow it. An equality is preferred.
pub(super) fn narrowing_column<'q>(
    pattern: &Pattern,
    bound: &[bool],
    tests: impl Iterator<Item = &'q Test> + Clone,
) -> Option<(usize, Vec<&'q Test>)> {
    let columns = pattern.arguments.iter().enumerate().filter_map(|(column, argument)| {
        let variable = argument.variable().filter(|&variable| !bound[variable])?;
        let narrows = |test: &&Test| {
            test.op != Comparison::NotEqual
                && test.mentions(&|v| v == variable)
                && !test.mentions(&|v| v != variable && !bound[v])
                && test.is_linear_in(&|v| v == variable)
        };
        Some((column, tests.clone().filter(narrows).collect::<Vec<_>>()))
            .filter(|(_, tests)| !tests.is_empty())
    });
    columns.max_by_key(|(_, tests)| (tests.iter().any(|test| test.op == Comparison::Equal), tests.len()))
}

pub(super) struct Narrowing {
    pub column: usize,
    pub variable: VariableId,
    pub tests: Vec<Test>,
}

impl Narrowing {
    /// The part of `rows`, which are sorted by the column, that can pass the tests.
    pub(super) fn apply(
        &self,
        rows: &[u32],
        table: &Table,
        values: &Values,
        bindings: &mut [Value],
    ) -> Range<usize> {
        let cell = |row: u32| table.row(row as usize)[self.column];
        let mut range = 0..rows.len();
        if rows.len() < WORTH_SEARCHING {
            return range;
        }
        // Symbols sort last. They fail any test against an integer, unless it is negated.
        let integers = match values.as_integer(cell(rows[rows.len() - 1])) {
            Some(_) => rows.len(),
            None => rows.partition_point(|&row| values.as_integer(cell(row)).is_some()),
        };
        for test in self.tests.iter().filter(|test| integers > 0 && (!test.negated || integers == rows.len()))
        {
            let ends = [cell(rows[0]), cell(rows[integers - 1])].map(|end| {
                bindings[self.variable] = end;
                Some((i128::from(values.as_integer(end)?), Scope { values, bindings }.difference(test).ok()?))
            });
            let [Some((low, at_low)), Some((high, at_high))] = ends else { continue };
            if at_low == at_high {
                continue;
            }
            // Scaled so that the difference rises with the column.
            let (sign, op) =
                if at_low < at_high { (1, test.on_integers()) } else { (-1, test.on_integers().mirrored()) };
            let slope = sign * (at_high - at_low) / (high - low);
            let first_reaching = |level: i128| {
                let needed = low + (level - sign * at_low + slope - 1).div_euclid(slope);
                let is_below =
                    |&row: &u32| values.as_integer(cell(row)).is_some_and(|n| i128::from(n) < needed);
                rows[..integers].partition_point(is_below)
            };
            let passing = match op {
                Comparison::Less => 0..first_reaching(0),
                Comparison::LessEqual => 0..first_reaching(1),
                Comparison::Equal => first_reaching(0)..first_reaching(1),
                Comparison::GreaterEqual => first_reaching(0)..integers,
                Comparison::Greater => first_reaching(1)..integers,
                Comparison::NotEqual => continue,
            };
            range = range.start.max(passing.start)..range.end.min(passing.end);
        }
        range.start..range.end.max(range.start)
    }
}
