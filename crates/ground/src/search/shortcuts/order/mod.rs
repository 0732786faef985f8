//! Comparisons between guessed integers, through the order encoding (Crawford and Baker; Tamura et al.).
//!
//! `fail <- start(A,S), start(B,T), ..., S <= T, T < S + L` has an instance for each two times, but for each two
//! tasks it only says that `T - S` avoids an interval: a gap. Gaps are collected from all constraints, those
//! that touch are merged, and each then costs clauses linear in the range ([`encode`]).

mod encode;

use std::collections::BTreeMap;

use groundwork_program::{Comparison, PredicateId, StatementId, Term, Value, VariableId};
use groundwork_syntax::Diagnostic;

use super::algebra::{inline_definitions, sign_cases};
use super::{is_self_sufficient, pattern_of};
use crate::join::{Goal, Join, Pattern, Query, Test, mentions};
use crate::search::body::Body;
use crate::search::sum::gcd;
use crate::search::{Grounder, Truth};

/// With fewer values, a clause for each pair is as small.
const LEAST_WIDTH: usize = 4;

/// One guessed integer: the value of a function at one of its keys.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Number {
    function: PredicateId,
    key: u32,
}

/// Something that must hold for a gap to apply.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Proviso {
    Atom(u32),
    AtLeast(Number, i128),
    AtMost(Number, i128),
}

/// A weighted sum of two numbers, the first weight positive and the two coprime, under some provisos.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Combination {
    terms: [(Number, i128); 2],
    provisos: Vec<Proviso>,
}

/// The least and greatest value, which may be far outside what a combination can take.
type Interval = (i128, i128);

const EVERYTHING: Interval = (i128::MIN / 2, i128::MAX / 2);

/// The intervals that each combination must avoid.
#[derive(Default)]
pub(in crate::search) struct Gaps(BTreeMap<Combination, Vec<(Interval, StatementId)>>);

/// A body with two function atoms cut down to their keys.
struct Split {
    query: Query,
    /// For each of the two: the goal, the function and the variable for its value.
    atoms: [(usize, PredicateId, VariableId); 2],
    /// The comparisons on the values.
    tests: Vec<Test>,
}

/// The `x` for which `factor * x + constant op 0`. Not for `!=`.
fn solutions(factor: i128, constant: i128, op: Comparison) -> Interval {
    if factor < 0 {
        return solutions(-factor, -constant, op.mirrored());
    }
    let (at_most, at_least) =
        (|bound: i128| bound.div_euclid(factor), |bound: i128| (bound + factor - 1).div_euclid(factor));
    match op {
        Comparison::Less => (EVERYTHING.0, at_most(-constant - 1)),
        Comparison::LessEqual => (EVERYTHING.0, at_most(-constant)),
        Comparison::Greater => (at_least(1 - constant), EVERYTHING.1),
        Comparison::GreaterEqual => (at_least(-constant), EVERYTHING.1),
        Comparison::Equal | Comparison::NotEqual => (at_least(-constant), at_most(-constant)),
    }
}

impl Grounder<'_> {
    /// False, with nothing done, unless the constraint compares the values of two function atoms linearly
    /// and uses them for nothing else.
    pub(super) async fn collect_gaps(&mut self, body: &Body, gaps: &mut Gaps) -> Result<bool, Diagnostic> {
        let Some(splits) = self.split(body) else { return Ok(false) };
        for split in &splits {
            let mut bindings = vec![Value::default(); split.query.given.len()];
            let mut join = Join::new(&split.query, &mut self.store);
            let is_other = |goal: usize| split.atoms.iter().all(|atom| atom.0 != goal);
            while join.advance(&mut self.store, &mut bindings, &self.meter).await? {
                let others = body.open.iter().filter(|&&(goal, _)| is_other(goal));
                let others: Vec<Truth> =
                    others.map(|&(goal, relation)| self.truth(relation, join.row(goal))).collect();
                let numbers = split.atoms.map(|(goal, function, _)| Number { function, key: join.row(goal) });
                if others.contains(&Truth::FALSE) {
                    continue;
                }
                self.meter.charge(20);
                match self.gap(split, numbers, &others, &mut bindings) {
                    Some((_, (low, high))) if low > high => {}
                    Some((combination, interval)) => {
                        self.builder.gauge.add(32)?;
                        gaps.0.entry(combination).or_default().push((interval, self.builder.statement()));
                    }
                    None => self.forbid_pairs(split, numbers, &others, &mut bindings).await?,
                }
            }
        }
        Ok(true)
    }

    fn split(&self, body: &Body) -> Option<Vec<Split>> {
        let mut query = body.join.query().clone();
        let atom_variables = query.goals.iter().flat_map(|goal| match goal {
            Goal::Match { pattern, .. } | Goal::Absent(pattern) | Goal::Demand(pattern) => {
                pattern.variables().collect()
            }
            Goal::Test(_) => Vec::new(),
        });
        let atom_variables: Vec<VariableId> = atom_variables.collect();
        let atoms = body.open.iter().filter_map(|&(goal, relation)| {
            self.functions.get(&relation).filter(|function| function.width >= LEAST_WIDTH)?;
            let value = pattern_of(&query, goal).arguments.last()?.variable()?;
            let is_alone = atom_variables.iter().filter(|&&variable| variable == value).count() == 1;
            (is_alone && query.tests().any(|test| test.mentions(&|v| v == value)))
                .then_some((goal, relation, value))
        });
        let atoms: [_; 2] = atoms.collect::<Vec<_>>().try_into().ok()?;
        let is_value = |variable| atoms.iter().any(|atom| atom.2 == variable);
        for (goal, function, _) in atoms {
            let mut arguments = pattern_of(&query, goal).arguments.clone();
            arguments.pop();
            let pattern = Pattern { relation: self.functions[&function].domain, arguments };
            query.goals[goal] = Goal::Match { pattern, each_row: true };
        }
        inline_definitions(&mut query, &|variable| is_value(variable));
        let split = |mut query: Query| {
            let tests: Vec<Test> = query.tests().filter(|test| test.mentions(&is_value)).cloned().collect();
            // Goals keep their positions, so a test that goes leaves one that always holds.
            let zero = || Term::Value(Value::default());
            for goal in query.goals.iter_mut().filter(|goal| goal.mentions(&is_value)) {
                *goal = Goal::Test(Test::new(zero(), Comparison::Equal, zero(), false));
            }
            let bound = query.closure(query.given.clone());
            let is_usable = |test: &Test| {
                test.op != Comparison::NotEqual
                    && test.is_linear_in(&is_value)
                    && !test.mentions(&|v| !bound[v] && !is_value(v))
            };
            let is_order = |test: &Test| {
                test.op != Comparison::Equal && atoms.iter().all(|atom| test.mentions(&|v| v == atom.2))
            };
            (tests.iter().all(is_usable) && tests.iter().any(is_order) && is_self_sufficient(&query))
                .then_some(Split { query, atoms, tests })
        };
        sign_cases(&query, &|term| mentions(term, &is_value)).into_iter().map(split).collect()
    }

    /// The values that a number can take.
    fn range(&self, number: Number) -> Interval {
        let function = &self.functions[&number.function];
        (function.low.into(), i128::from(function.low) + function.width as i128 - 1)
    }

    /// Reads the tests' coefficients from the corners of the two ranges. `None` if they are no single gap,
    /// or if anything goes wrong there.
    fn gap(
        &mut self,
        split: &Split,
        numbers: [Number; 2],
        others: &[Truth],
        bindings: &mut [Value],
    ) -> Option<(Combination, Interval)> {
        let ranges = numbers.map(|number| self.range(number));
        let mut provisos: Vec<_> =
            others.iter().filter_map(|truth| Some(Proviso::Atom(truth.lit()?.0))).collect();
        let (mut factors, mut gap) = (None, EVERYTHING);
        let order = if numbers[0] < numbers[1] { [0, 1] } else { [1, 0] };
        for test in split.tests.iter().filter(|_| numbers[0] != numbers[1]) {
            let mut at = |point: [i128; 2]| {
                for (atom, value) in split.atoms.iter().zip(point) {
                    bindings[atom.2] = self.store.values.integer(value as i64);
                }
                self.store.scope(bindings).difference(test).ok()
            };
            let [(a, a_end), (b, b_end)] = ranges;
            let start = at([a, b])?;
            at([a_end, b_end])?;
            let slopes = [(at([a_end, b])? - start) / (a_end - a), (at([a, b_end])? - start) / (b_end - b)];
            let constant =
                start.checked_sub(slopes[0].checked_mul(a)?)?.checked_sub(slopes[1].checked_mul(b)?)?;
            // Keeps all later arithmetic far from the ends of 128 bits.
            i32::try_from(slopes[0].abs().max(slopes[1].abs())).ok()?;
            let ([p, q], op) = (order.map(|side| slopes[side]), test.on_integers());
            if p != 0 && q != 0 {
                let scale = gcd(p, q) * p.signum();
                if *factors.get_or_insert([p / scale, q / scale]) != [p / scale, q / scale] {
                    return None;
                }
                let (low, high) = solutions(scale, constant, op);
                gap = (gap.0.max(low), gap.1.min(high));
            } else if let Some(side) = slopes.iter().position(|&slope| slope != 0) {
                let (low, high) = solutions(slopes[side], constant, op);
                provisos.extend((low > ranges[side].0).then_some(Proviso::AtLeast(numbers[side], low)));
                provisos.extend((high < ranges[side].1).then_some(Proviso::AtMost(numbers[side], high)));
            } else if !op.holds(Some(constant.cmp(&0))) {
                gap = (EVERYTHING.1, EVERYTHING.0);
            }
        }
        provisos.sort_unstable();
        let factors = factors?;
        Some((Combination { terms: [0, 1].map(|i| (numbers[order[i]], factors[i])), provisos }, gap))
    }

    /// The plain grounding of one instance of the keys.
    async fn forbid_pairs(
        &mut self,
        split: &Split,
        numbers: [Number; 2],
        others: &[Truth],
        bindings: &mut [Value],
    ) -> Result<(), Diagnostic> {
        let origin = self.builder.helper_origin();
        let [(a, a_end), (b, b_end)] = numbers.map(|number| self.range(number));
        for first in a..=a_end {
            for second in if numbers[0] == numbers[1] { first..=first } else { b..=b_end } {
                self.meter.spend(2).await;
                for (atom, value) in split.atoms.iter().zip([first, second]) {
                    bindings[atom.2] = self.store.values.integer(value as i64);
                }
                if self.store.passes_all(&split.tests, bindings)? {
                    let taken = [self.equals(numbers[0], first), self.equals(numbers[1], second)];
                    self.builder.clause(others.iter().chain(&taken).map(|&truth| !truth), origin)?;
                }
            }
        }
        Ok(())
    }

    /// The guessed atom for a value within the range.
    fn equals(&self, number: Number, value: i128) -> Truth {
        let function = &self.functions[&number.function];
        let offset = (value - i128::from(function.low)) as usize;
        self.truth(number.function, (number.key as usize * function.width + offset) as u32)
    }
}
