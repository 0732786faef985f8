//! Turns the simplex method's floating-point factors into an exact inequality, and propagates that.
//!
//! Any sum of rows with factors that are not negative holds in every model. The factors are rounded to
//! integers and the sum is formed in integers, so nothing that is concluded rests on floating point.

use super::inequalities::Inequalities;
use super::simplex::Combination;
use crate::Lit;
use crate::cdcl::sort::sort_by_rank;
use crate::cdcl::trail::Trail;

pub(super) enum Effect {
    /// The false clause has been written out.
    Conflict,
    Propagated,
    None,
}

/// The true terms weigh at most the bound.
pub(super) struct Derived {
    terms: Vec<(Lit, i128)>,
    bound: i128,
}

impl Derived {
    pub(super) fn new(combination: &Combination, rows: &Inequalities, ticks: &mut u64) -> Self {
        // A factor times its row's largest weight stays near 2^62, so the sums are far within 128 bits.
        const RANGE: f64 = (1u64 << 62) as f64;
        let largest = combination.iter().map(|&(_, factor)| factor).fold(1.0, f64::max);
        let (mut weights, mut bound) = (vec![0i128; rows.vars.len()], 0);
        for &(row, factor) in combination {
            let factor = i128::from((factor / largest * rows.scales[row] * RANGE) as i64);
            if factor > 0 {
                bound += factor * i128::from(rows.bounds[row]);
                for &(lit, weight) in rows.terms.get(row) {
                    let weight = factor * i128::from(weight);
                    weights[lit.var().index()] += if lit.is_positive() { weight } else { -weight };
                    bound -= if lit.is_positive() { 0 } else { weight };
                }
                *ticks += rows.terms.span(row).len() as u64 / 2;
            }
        }
        *ticks += weights.len() as u64;
        bound -= weights.iter().filter(|&&weight| weight < 0).sum::<i128>();
        let terms = rows.vars.iter().zip(weights).filter(|&(_, weight)| weight != 0);
        Self { terms: terms.map(|(var, weight)| (var.with_sign(weight > 0), weight.abs())).collect(), bound }
    }

    pub(super) fn propagate(self, trail: &mut Trail, conflict: &mut Vec<Lit>) -> Effect {
        let (mut counted, mut open): (Vec<_>, Vec<_>) =
            self.terms.into_iter().partition(|term| trail.is_true(term.0));
        let slack = self.bound - counted.iter().map(|term| term.1).sum::<i128>();
        open.retain(|&(lit, weight)| trail.is_open(lit) && weight > slack);
        if slack >= 0 && open.is_empty() {
            return Effect::None;
        }
        // Reasons take the heaviest terms, as few as will do, and of equal ones the earliest.
        sort_by_rank(&mut counted, |(lit, weight)| i128::from(trail.of(lit).position) - (weight << 32));
        let mut left = self.bound
            - counted.extract_if(.., |term| trail.is_fixed(term.0)).map(|term| term.1).sum::<i128>();
        let mut counted = counted.into_iter();
        let mut take_until_below = |weight: i128, reason: &mut Vec<Lit>| {
            while left >= weight
                && let Some(term) = counted.next()
            {
                left -= term.1;
                reason.push(!term.0);
            }
        };
        if slack < 0 {
            take_until_below(0, conflict);
            return Effect::Conflict;
        }
        sort_by_rank(&mut open, |(_, weight)| -weight);
        let start = trail.listed.len();
        for (lit, weight) in open {
            take_until_below(weight, &mut trail.listed);
            let reason = trail.list_reason(start);
            trail.assign(!lit, reason);
        }
        Effect::Propagated
    }
}
