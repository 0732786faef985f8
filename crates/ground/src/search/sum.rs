//! Weighted sums of truths, brought to the form that the theory takes: distinct variables, positive weights.

use groundwork_program::Comparison;
use groundwork_solve::Lit;
use groundwork_syntax::{Diagnostic, Span};

use super::Truth;
use crate::join::overflow;

/// `constant` plus the weights of the true literals, in numbers too wide to overflow.
#[derive(Clone, Default)]
pub(super) struct Linear {
    pub terms: Vec<(Lit, i128)>,
    pub constant: i128,
}

impl Linear {
    pub(super) fn count(truths: impl Iterator<Item = Truth>) -> Self {
        let mut count = Self::default();
        truths.for_each(|truth| count.add(truth, 1));
        count
    }

    /// A saturated weight is caught as an overflow later.
    #[inline]
    pub(super) fn add(&mut self, truth: Truth, weight: i128) {
        match truth.lit() {
            Some(lit) => self.terms.push((lit, weight)),
            None if truth == Truth::TRUE => self.constant = self.constant.saturating_add(weight),
            None => {}
        }
    }

    /// Afterwards `constant` is the least value. Returns the greatest.
    pub(super) fn normalise(&mut self) -> i128 {
        self.terms.sort_by_key(|&(lit, _)| lit.var());
        let constant = &mut self.constant;
        let mut flip = |(lit, weight): &mut (Lit, i128)| {
            *constant = constant.saturating_add(*weight);
            (*lit, *weight) = (!*lit, weight.saturating_neg());
        };
        self.terms.iter_mut().filter(|(lit, _)| !lit.is_positive()).for_each(&mut flip);
        self.terms.dedup_by(|(lit, weight), (kept, total)| {
            *total = total.saturating_add(if lit == kept { *weight } else { 0 });
            lit == kept
        });
        self.terms.retain(|&(_, weight)| weight != 0);
        self.terms.iter_mut().filter(|(_, weight)| *weight < 0).for_each(flip);
        self.terms.iter().fold(self.constant, |total, &(_, weight)| total.saturating_add(weight))
    }

    /// The condition `lower <= self <= upper`.
    pub(super) fn between(
        mut self,
        lower: Option<i128>,
        upper: Option<i128>,
        place: Span,
    ) -> Result<Condition, Diagnostic> {
        let spread = self.normalise().saturating_sub(self.constant);
        let step = self
            .terms
            .iter()
            .fold(0, |step, &(_, weight)| if step == 1 { 1 } else { gcd(step, weight) })
            .max(1);
        let total = i64::try_from(spread / step).map_err(|_| overflow(place))?;
        let steps_above = |bound: i128| bound.saturating_sub(self.constant).div_euclid(step);
        let lower = lower.map_or(0, |lower| steps_above(lower - 1).saturating_add(1).max(0));
        let upper = upper.map_or(total.into(), |upper| steps_above(upper).min(total.into()));
        if lower > upper || (lower, upper) == (0, total.into()) {
            return Ok(Condition::Settled(lower <= upper));
        }
        let is_count = total == self.terms.len() as i64;
        let weights =
            self.terms.iter().filter(|_| !is_count).map(|&(_, weight)| (weight / step) as i64).collect();
        let lits = self.terms.iter().map(|&(lit, _)| lit).collect();
        Ok(Condition::Open(Bounded { lits, weights, lower: lower as i64, upper: upper as i64, total }))
    }
}

pub(super) fn gcd(a: i128, b: i128) -> i128 {
    if b == 0 { a.abs() } else { gcd(b, a % b) }
}

pub(super) enum Condition {
    Settled(bool),
    Open(Bounded),
}

/// `0 <= lower <= upper <= total`, and at least one bound says something.
#[derive(Clone)]
pub(super) struct Bounded {
    pub lits: Vec<Lit>,
    /// Empty when every weight is 1.
    pub weights: Vec<i64>,
    pub lower: i64,
    pub upper: i64,
    pub total: i64,
}

impl Bounded {
    /// At least two distinct variables, or one with `lower` 1.
    pub(super) fn at_most_one(lits: Vec<Lit>, lower: i64) -> Self {
        Self { total: lits.len() as i64, lits, weights: Vec::new(), lower, upper: 1 }
    }

    pub(super) fn with_bounds(&self, lower: i64, upper: i64) -> Self {
        Self { lower, upper, ..self.clone() }
    }

    /// The ways to miss the bounds: below and above.
    pub(super) fn outsides(&self) -> impl Iterator<Item = Self> {
        let below = (self.lower > 0).then(|| self.with_bounds(0, self.lower - 1));
        below
            .into_iter()
            .chain((self.upper < self.total).then(|| self.with_bounds(self.upper + 1, self.total)))
    }
}

/// A ground body.
#[derive(Default)]
pub(super) struct Conjunction {
    pub lits: Vec<Lit>,
    /// Each with whether it must hold.
    pub sums: Vec<(Bounded, bool)>,
}

impl Conjunction {
    #[inline]
    pub(super) fn clear(&mut self) {
        self.lits.clear();
        self.sums.clear();
    }

    /// False if the conjunction can no longer hold.
    #[inline]
    pub(super) fn add(&mut self, truth: Truth) -> bool {
        self.lits.extend(truth.lit());
        truth != Truth::FALSE
    }

    /// False if the conjunction can no longer hold.
    pub(super) fn add_condition(&mut self, condition: Condition, holds: bool) -> bool {
        match condition {
            Condition::Settled(value) => value == holds,
            Condition::Open(sum) => {
                self.sums.push((sum, holds));
                true
            }
        }
    }

    /// Adds `difference op 0`. False if the conjunction can no longer hold.
    pub(super) fn add_comparison(
        &mut self,
        difference: Linear,
        op: Comparison,
        place: Span,
    ) -> Result<bool, Diagnostic> {
        let (lower, upper) = match op {
            Comparison::Less => (None, Some(-1)),
            Comparison::LessEqual => (None, Some(0)),
            Comparison::Equal | Comparison::NotEqual => (Some(0), Some(0)),
            Comparison::GreaterEqual => (Some(0), None),
            Comparison::Greater => (Some(1), None),
        };
        Ok(self.add_condition(difference.between(lower, upper, place)?, op != Comparison::NotEqual))
    }
}

/// Drops repeats. False if a variable occurs with both signs.
#[inline]
pub(super) fn make_distinct(lits: &mut Vec<Lit>) -> bool {
    const SHORT: usize = 6;
    let is_repeated =
        |(position, lit): (usize, &Lit)| lits[..position].iter().any(|other| other.var() == lit.var());
    if lits.len() <= SHORT && !lits.iter().enumerate().any(is_repeated) {
        return true;
    }
    lits.sort_unstable();
    lits.dedup();
    lits.windows(2).all(|pair| pair[0].var() != pair[1].var())
}
