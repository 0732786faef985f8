//! Linear comparisons between two numbers.
//!
//! For two tasks, `S <= T, T < S + L` only says that `T - S` avoids an interval: a gap. Gaps are collected
//! from all constraints and those that touch are merged. Each then costs clauses linear in the range, with a
//! selector variable for its two sides.

use std::collections::BTreeMap;

use groundwork_program::{Comparison, StatementId};
use groundwork_solve::{Lit, Origin};
use groundwork_syntax::Diagnostic;

use super::ladder::{Ladder, Ladders};
use super::split::Split;
use super::{Interval, Keyed, Number};
use crate::join::Test;
use crate::search::sum::gcd;
use crate::search::{Grounder, Truth};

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

const EVERYTHING: Interval = (i128::MIN / 2, i128::MAX / 2);

/// The intervals that each combination must avoid.
#[derive(Default)]
pub(super) struct Gaps(BTreeMap<Combination, Vec<(Interval, StatementId)>>);

/// An equality alone is better served by a clause for each value.
pub(super) fn applies(split: &Split) -> bool {
    let is_linear =
        |test: &Test| test.op != Comparison::NotEqual && test.is_linear_in(&|v| split.is_value(v));
    let orders_both = |test: &Test| {
        test.op != Comparison::Equal && split.atoms.iter().all(|atom| test.mentions(&|v| v == atom.value))
    };
    split.atoms.len() == 2 && split.tests.iter().all(is_linear) && split.tests.iter().any(orders_both)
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
    /// False if the tests are no single gap for these keys.
    pub(super) fn collect_gap(&mut self, keyed: &mut Keyed, gaps: &mut Gaps) -> Result<bool, Diagnostic> {
        const ENTRY_SIZE: usize = 32;
        let Some((combination, gap)) = self.gap(keyed) else { return Ok(false) };
        if gap.0 <= gap.1 {
            self.builder.gauge.add(ENTRY_SIZE)?;
            gaps.0.entry(combination).or_default().push((gap, self.builder.statement()));
        }
        Ok(true)
    }

    /// Reads the tests' coefficients from the corners of the two ranges.
    fn gap(&mut self, keyed: &mut Keyed) -> Option<(Combination, Interval)> {
        let numbers = [keyed.numbers[0], keyed.numbers[1]];
        let ranges = numbers.map(|number| self.range(number));
        let mut provisos: Vec<_> =
            keyed.others.iter().filter_map(|truth| Some(Proviso::Atom(truth.lit()?.0))).collect();
        let (mut factors, mut gap) = (None, EVERYTHING);
        let order = if numbers[0] < numbers[1] { [0, 1] } else { [1, 0] };
        for test in keyed.split.tests.iter().filter(|_| numbers[0] != numbers[1]) {
            let mut at = |point: [i128; 2]| {
                (0..2).for_each(|side| self.set_value(keyed, side, point[side]));
                self.store.scope(&keyed.bindings).difference(test).ok()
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

    pub(super) async fn encode_gaps(&mut self, gaps: Gaps, ladders: &mut Ladders) -> Result<(), Diagnostic> {
        for (combination, mut intervals) in gaps.0 {
            intervals.sort_unstable();
            intervals.dedup_by(|(next, _), (kept, _)| {
                let touches = next.0 <= kept.1 + 1;
                kept.1 = kept.1.max(if touches { next.1 } else { kept.1 });
                touches
            });
            for (gap, statement) in intervals {
                self.enter(statement).await;
                for (number, _) in combination.terms {
                    self.raise_ladder(number, ladders).await?;
                }
                self.encode_gap(&combination, gap, ladders).await?;
            }
        }
        Ok(())
    }

    async fn encode_gap(
        &mut self,
        combination: &Combination,
        gap: Interval,
        ladders: &Ladders,
    ) -> Result<(), Diagnostic> {
        let origin = self.builder.helper_origin();
        let unmet = combination.provisos.iter().map(|proviso| match *proviso {
            Proviso::Atom(lit) => !Truth::from(Lit(lit)),
            Proviso::AtLeast(number, value) => !ladders[&number].at_least(value),
            Proviso::AtMost(number, value) => ladders[&number].at_least(value + 1),
        });
        let mut unless: Vec<Truth> = unmet.collect();
        let ends = combination.terms.map(|(number, factor)| {
            let (low, high) = self.range(number);
            ((factor * low).min(factor * high), (factor * low).max(factor * high))
        });
        let (least, greatest) = (ends[0].0 + ends[1].0, ends[0].1 + ends[1].1);
        if gap.1 < least || greatest < gap.0 {
            return Ok(());
        }
        let is_below = match (least < gap.0, gap.1 < greatest) {
            (true, true) => self.builder.fresh().into(),
            (false, false) => return self.builder.clause(unless, origin),
            (has_room_below, _) => Truth::constant(has_room_below),
        };
        for (sign, bound, side) in [(1, gap.0 - 1, is_below), (-1, -gap.1 - 1, !is_below)] {
            if side != Truth::FALSE {
                unless.push(!side);
                let terms = combination.terms.map(|(number, factor)| (&ladders[&number], sign * factor));
                self.require_at_most(terms, bound, &unless, origin).await?;
                unless.pop();
            }
        }
        Ok(())
    }

    /// As the first term rises, the second must fall.
    async fn require_at_most(
        &mut self,
        [(first, p), (second, q)]: [(&Ladder, i128); 2],
        bound: i128,
        unless: &[Truth],
        origin: Origin,
    ) -> Result<(), Diagnostic> {
        let count = first.width();
        let mut previous = Truth::TRUE;
        for step in 0..count {
            let value = first.low + if p > 0 { step } else { count - 1 - step };
            let fits = second.scaled_at_most(q, bound - p * value);
            if std::mem::replace(&mut previous, fits) != fits {
                let is_short = first.scaled_at_most(p, p * value - 1);
                self.builder.clause(unless.iter().copied().chain([is_short, fits]), origin)?;
            }
        }
        self.meter.spend(count as u64).await;
        Ok(())
    }
}
