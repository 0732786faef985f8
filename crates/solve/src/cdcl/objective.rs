//! The objective, as a linear constraint whose bound only falls.

use super::normalise::Normalised;
use super::solver::Solver;
use crate::Objective;

pub(super) struct Cost {
    pub linear: Option<u32>,
    /// The cost when no term is true.
    offset: i64,
}

impl Cost {
    /// Without an objective, every model costs 0.
    pub(super) fn new(objective: Option<&Objective>, out: &mut Normalised) -> Self {
        let Some(Objective { terms, offset }) = objective else { return Self { linear: None, offset: 0 } };
        let total = terms.iter().map(|&(_, weight)| weight).sum();
        Self { linear: Some(out.linears.push(terms.clone(), total)), offset: *offset }
    }
}

impl Solver {
    /// Until conflicts say otherwise, the heaviest terms are decided first, so the first model is a greedy one.
    pub(super) fn favour_costly_terms(&mut self) {
        let terms = self.cost.linear.map_or(&[][..], |linear| self.db.linears.terms.get(linear as usize));
        for &(lit, weight) in terms {
            self.order.bump_by(lit.var(), weight as f32 / terms[0].1 as f32);
        }
    }

    pub(super) fn require_cost_below(&mut self, cost: i64) {
        self.begin_enumeration();
        self.schedule.may_begin = true;
        self.schedule.prolong(self.ticks);
        if cost <= self.cost.offset {
            self.contradictory = true;
        } else if let Some(linear) = self.cost.linear
            && !self.contradictory
        {
            let bound = (cost - 1).saturating_sub(self.cost.offset);
            self.contradictory = !self.db.linears.tighten(linear, bound, &mut self.trail);
        }
    }
}
