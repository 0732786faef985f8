//! Large neighbourhood search (Shaw), for good models early on objectives too large to prove.
//!
//! Most true atoms of the best model are decided as they were, and the search runs briefly on the rest.
//! They are ordinary decisions, so what is learnt holds everywhere.

use super::solver::Solver;
use crate::Lit;

const CONFLICTS_PER_NEIGHBOURHOOD: u64 = 50;

#[derive(Default)]
pub(super) struct Neighbourhood {
    /// The true shown atoms of the best model. The first `freed` are left open.
    atoms: Vec<Lit>,
    freed: usize,
    /// How many atoms are known to be true or freed, and the number of conflicts when that was so.
    checked: (usize, u64),
    /// In conflicts; `None` when the next neighbourhood has yet to be drawn.
    ends: Option<u64>,
    /// Whether this turn has found a model.
    improved: bool,
}

impl Solver {
    /// The bound has fallen below the cost of the last model.
    pub(super) fn note_best_model(&mut self) {
        let neighbourhood = &mut self.neighbourhood;
        neighbourhood.atoms =
            self.enumeration.true_shown_atoms().filter(|lit| !self.eliminated.contains(lit.var())).collect();
        neighbourhood.improved |= neighbourhood.ends.take().is_some();
    }

    /// One step of the neighbourhood search's turn. Propagation is complete and some variable is open.
    pub(super) fn improve(&mut self) {
        if self.cost.linear.is_none() {
            return self.schedule.retire(self.ticks);
        }
        let Self { neighbourhood, trail, stats, .. } = self;
        if neighbourhood.atoms.is_empty() || self.schedule.is_turn_over(self.ticks) {
            neighbourhood.ends = None;
            self.ticks += 1000;
            return self
                .schedule
                .end_turn(self.ticks, if std::mem::take(&mut neighbourhood.improved) { 0 } else { 10 });
        }
        let Some(ends) = neighbourhood.ends else { return self.draw_neighbourhood() };
        let from = if neighbourhood.checked.1 == stats.conflicts {
            neighbourhood.checked.0
        } else {
            neighbourhood.freed
        };
        let held = neighbourhood.atoms[from..].iter().take_while(|&&lit| trail.is_true(lit)).count();
        neighbourhood.checked = (from + held, stats.conflicts);
        self.ticks += held as u64 / 4;
        let next = neighbourhood.atoms.get(from + held).copied();
        if stats.conflicts >= ends {
            (neighbourhood.freed, neighbourhood.ends) = (neighbourhood.freed * 9 / 10, None);
        } else if next.is_some_and(|lit| trail.is_false(lit)) {
            (neighbourhood.freed, neighbourhood.ends) = (neighbourhood.freed * 21 / 20 + 1, None);
        } else if let Some(lit) =
            next.or_else(|| self.order.best(&self.trail).map(|var| self.decision_for(var)))
        {
            self.decide(lit);
        }
    }

    fn draw_neighbourhood(&mut self) {
        self.backtrack(self.enumeration.path_length());
        let Neighbourhood { atoms, freed, checked, ends, .. } = &mut self.neighbourhood;
        *freed = atoms.len().min(*freed);
        for place in 0..*freed {
            let other = self.rng.u32(place as u32..atoms.len() as u32);
            atoms.swap(place, other as usize);
        }
        *checked = (*freed, self.stats.conflicts);
        *ends = Some(self.stats.conflicts + self.options.interval(CONFLICTS_PER_NEIGHBOURHOOD));
    }
}
