//! Writes gaps as clauses over "at least" variables, with a selector for the two sides of each.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use groundwork_solve::{Lit, Origin};
use groundwork_syntax::Diagnostic;

use super::{Combination, Gaps, Interval, Number, Proviso};
use crate::search::{Grounder, Truth};

/// For a number with values `low..=high`: whether it is at least `low`, and so on up to `high + 1`.
struct Ladder {
    low: i128,
    rungs: Vec<Truth>,
}

impl Ladder {
    #[inline]
    fn at_least(&self, value: i128) -> Truth {
        self.rungs[(value - self.low).clamp(0, self.rungs.len() as i128 - 1) as usize]
    }

    /// Whether `factor` times the number is at most `bound`.
    #[inline]
    fn scaled_at_most(&self, factor: i128, bound: i128) -> Truth {
        let steps = if factor.abs() == 1 { bound } else { bound.div_euclid(factor.abs()) };
        if factor > 0 { !self.at_least(steps + 1) } else { self.at_least(-steps) }
    }
}

type Ladders = BTreeMap<Number, Ladder>;

impl Grounder<'_> {
    pub(in crate::search) async fn encode_gaps(&mut self, gaps: Gaps) -> Result<(), Diagnostic> {
        let mut ladders = Ladders::new();
        for (combination, intervals) in &gaps.0 {
            self.enter(intervals[0].1).await;
            for (number, _) in combination.terms {
                if let Entry::Vacant(entry) = ladders.entry(number) {
                    entry.insert(self.ladder(number).await?);
                }
            }
        }
        self.drop_implied_sums(ladders.keys().map(|number| (number.function, number.key as usize)));
        for (combination, mut intervals) in gaps.0 {
            intervals.sort_unstable();
            intervals.dedup_by(|(next, _), (kept, _)| {
                let touches = next.0 <= kept.1 + 1;
                kept.1 = kept.1.max(if touches { next.1 } else { kept.1 });
                touches
            });
            for (gap, statement) in intervals {
                self.enter(statement).await;
                self.encode_gap(&combination, gap, &ladders).await?;
            }
        }
        Ok(())
    }

    /// Makes the rungs, and ties each guessed atom to the two around it.
    async fn ladder(&mut self, number: Number) -> Result<Ladder, Diagnostic> {
        let ((low, high), origin) = (self.range(number), self.builder.helper_origin());
        let mut rungs = vec![Truth::TRUE];
        rungs.extend((low..high).map(|_| Truth::from(self.builder.fresh())).chain([Truth::FALSE]));
        for (value, pair) in (low..).zip(rungs.windows(2)) {
            let (atom, reached, passed) = (self.equals(number, value), pair[0], pair[1]);
            self.builder.clause([!passed, reached], origin)?;
            self.builder.clause([!atom, reached], origin)?;
            self.builder.clause([!atom, !passed], origin)?;
            self.builder.clause([!reached, passed, atom], origin)?;
            self.meter.spend(4).await;
        }
        Ok(Ladder { low, rungs })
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
        let count = first.rungs.len() as i128 - 1;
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
