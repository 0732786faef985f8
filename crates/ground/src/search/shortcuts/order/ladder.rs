//! The "at least" variables of a guessed integer. They also give it exactly one value.

use std::collections::BTreeMap;

use groundwork_syntax::Diagnostic;

use super::Number;
use crate::search::{Grounder, Truth};

pub(super) struct Ladder {
    pub low: i128,
    /// For the values `low..=high + 1`.
    rungs: Vec<Truth>,
}

pub(super) type Ladders = BTreeMap<Number, Ladder>;

impl Ladder {
    pub(super) fn width(&self) -> i128 {
        self.rungs.len() as i128 - 1
    }

    #[inline]
    pub(super) fn at_least(&self, value: i128) -> Truth {
        self.rungs[(value - self.low).clamp(0, self.width()) as usize]
    }

    /// Whether `factor` times the number is at most `bound`.
    #[inline]
    pub(super) fn scaled_at_most(&self, factor: i128, bound: i128) -> Truth {
        let steps = if factor.abs() == 1 { bound } else { bound.div_euclid(factor.abs()) };
        if factor > 0 { !self.at_least(steps + 1) } else { self.at_least(-steps) }
    }
}

impl Grounder<'_> {
    /// Makes the rungs if there are none, and ties each guessed atom to the two around it.
    pub(super) async fn raise_ladder(
        &mut self,
        number: Number,
        ladders: &mut Ladders,
    ) -> Result<(), Diagnostic> {
        if ladders.contains_key(&number) {
            return Ok(());
        }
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
        ladders.insert(number, Ladder { low, rungs });
        Ok(())
    }
}
