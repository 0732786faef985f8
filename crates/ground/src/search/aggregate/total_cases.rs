//! A literal for each value that a count or a sum can take.
//!
//! A rung says that the total reaches some value, and costs two sums over all the terms. With few values each has
//! a rung. With many, only the first of each bucket has one, and a binary number holds the rest of the total.

use groundwork_program::Value;
use groundwork_syntax::{Diagnostic, Span};
use rustc_hash::FxHashMap;

use super::Tuples;
use crate::search::sum::Linear;
use crate::search::{Grounder, Truth};

/// The terms of all the rungs together, unless that leaves too few rungs.
const RUNG_TERMS: usize = 1024;
const LEAST_RUNGS: usize = 16;

/// A binary number, and the literals made so far for its values.
struct Remainder {
    bits: Vec<Truth>,
    equals: FxHashMap<i128, Truth>,
}

impl Grounder<'_> {
    pub(super) async fn total_cases(
        &mut self,
        tuples: &mut Tuples,
        bindings: &mut [Value],
    ) -> Result<Vec<(Value, Truth)>, Diagnostic> {
        let (total, [least, greatest]) = self.total(tuples, bindings).await?;
        let values = self.reachable_values(&total).await?;
        // The equation for the remainder weighs up to four times the range.
        let is_narrow = greatest.abs_diff(least) < 1 << 60;
        let most_rungs =
            if is_narrow { LEAST_RUNGS.max(RUNG_TERMS / total.terms.len().max(1)) } else { usize::MAX };
        let buckets: Vec<&[i128]> = values.chunks(values.len().div_ceil(most_rungs)).collect();
        let mut rungs = Vec::new();
        for bucket in &buckets {
            self.meter.spend(total.terms.len() as u64).await;
            rungs.push(self.builder.reify(total.clone().between(Some(bucket[0]), None, tuples.place)?)?);
        }
        let mut remainder = self.remainder(total, &buckets, &rungs, tuples.place)?;
        rungs.push(Truth::FALSE);
        let (mut cases, origin) = (Vec::new(), self.builder.helper_origin());
        for (bucket, rungs) in buckets.iter().zip(rungs.windows(2)) {
            let (is_within, first_case) = (self.builder.all([rungs[0], !rungs[1]])?, cases.len());
            for &value in *bucket {
                let is_rest = self.remainder_equals(&mut remainder, value - bucket[0])?;
                cases
                    .push((self.store.values.integer(value as i64), self.builder.all([is_within, is_rest])?));
                self.meter.spend(10).await;
            }
            // Both are implied by the sums, but only once most of their terms have values.
            self.builder.clause([!rungs[1], rungs[0]], origin)?;
            self.builder.clause(cases[first_case..].iter().map(|case| case.1).chain([!is_within]), origin)?;
        }
        Ok(cases)
    }

    /// Ascending. `total` is normalised.
    async fn reachable_values(&mut self, total: &Linear) -> Result<Vec<i128>, Diagnostic> {
        /// A value's tuple, and the rules of its literal.
        const CASE_SIZE: usize = 16;
        let mut values = vec![total.constant];
        for &(_, weight) in &total.terms {
            self.builder.gauge.check_room(values.len().saturating_mul(CASE_SIZE))?;
            self.meter.spend(values.len() as u64).await;
            values.extend(values.clone().iter().map(|value| value + weight));
            values.sort();
            values.dedup();
        }
        Ok(values)
    }

    /// How far the total lies above the first value of its bucket.
    fn remainder(
        &mut self,
        mut total: Linear,
        buckets: &[&[i128]],
        rungs: &[Truth],
        place: Span,
    ) -> Result<Remainder, Diagnostic> {
        let widest = buckets.iter().map(|bucket| bucket[bucket.len() - 1] - bucket[0]).max().unwrap_or(0);
        let bits: Vec<Truth> =
            (0..i128::BITS - widest.leading_zeros()).map(|_| self.builder.fresh().into()).collect();
        if !bits.is_empty() {
            let mut below = 0;
            for (bucket, &rung) in buckets.iter().zip(rungs) {
                total.add(rung, std::mem::replace(&mut below, bucket[0]) - bucket[0]);
            }
            bits.iter().enumerate().for_each(|(power, &bit)| total.add(bit, -(1 << power)));
            let origin = self.builder.helper_origin();
            self.builder.require(total.between(Some(0), Some(0), place)?, origin)?;
        }
        Ok(Remainder { bits, equals: FxHashMap::default() })
    }

    fn remainder_equals(&mut self, remainder: &mut Remainder, value: i128) -> Result<Truth, Diagnostic> {
        if let Some(&known) = remainder.equals.get(&value) {
            return Ok(known);
        }
        let digits = remainder.bits.iter().enumerate();
        let equals =
            self.builder.all(digits.map(|(power, &bit)| if value >> power & 1 == 1 { bit } else { !bit }))?;
        remainder.equals.insert(value, equals);
        Ok(equals)
    }
}
