//! A lower bound on the cost, from disjoint cores.
//!
//! If some terms of the objective cannot all be false, each model pays at least the least of their weights.
//! That much is taken off each of them and added to the bound, and the question is put again. It ends with a
//! model, often a good one, or when a fixed allowance of work is used up. The bound holds for the models that
//! the engine still admits.

use groundwork_slices::Meter;

use crate::{Answer, Engine, EngineFault, Lit, Objective};

/// Some tens of milliseconds.
const ALLOWANCE: u64 = 1_000_000;

pub(crate) struct LowerBound {
    value: i64,
    /// The terms and what is left of their weights, in the order of their literals.
    unpaid: Vec<(Lit, i64)>,
    allowance: u64,
    /// Whether the engine has the current question.
    asked: bool,
}

impl LowerBound {
    /// Without `probe`, the bound stays at the objective's offset.
    pub(crate) fn new(objective: &Objective, probe: bool) -> Self {
        let mut unpaid = objective.terms.clone();
        unpaid.sort_unstable();
        Self { value: objective.offset, unpaid, allowance: if probe { ALLOWANCE } else { 0 }, asked: false }
    }

    pub(crate) fn value(&self) -> i64 {
        self.value
    }

    pub(crate) fn is_probing(&self) -> bool {
        self.allowance > 0
    }

    /// Gives the answer to the caller's own question, if the probe happens on it. When probing ends, the engine
    /// is back under `assumptions` alone, unless it has just found a model: then it is so at the next call.
    pub(crate) fn probe(
        &mut self,
        engine: &mut dyn Engine,
        assumptions: &[Lit],
        meter: &Meter,
    ) -> Result<Option<Answer>, EngineFault> {
        if self.unpaid.is_empty() {
            self.allowance = 0;
            engine.assume(assumptions);
            return Ok(None);
        }
        let mut work = 1;
        if !std::mem::replace(&mut self.asked, true) {
            let wishes = self.unpaid.iter().map(|&(lit, _)| !lit);
            engine.assume(&assumptions.iter().copied().chain(wishes).collect::<Vec<_>>());
            work += self.unpaid.len() as u64;
        }
        let granted = meter.left().min(self.allowance);
        let share = Meter::with_budget(granted);
        let answer = engine.search(&share)?;
        work += granted - share.left();
        meter.charge(work);
        // The last unit is kept for the call that restores the assumptions.
        self.allowance = self.allowance.saturating_sub(work).max(1);
        if answer == Answer::Exhausted && !self.pay_for(engine.failed_assumptions()) {
            self.unpaid.clear();
            return Ok(Some(Answer::Exhausted));
        }
        if answer == Answer::Model || self.allowance == 1 {
            self.unpaid.clear();
        }
        Ok((answer == Answer::Model).then_some(Answer::Model))
    }

    /// False if the core holds no term, so that no model is left at all.
    fn pay_for(&mut self, core: &[Lit]) -> bool {
        let position = |&wish: &Lit| self.unpaid.binary_search_by_key(&!wish, |term| term.0).ok();
        let mut terms: Vec<usize> = core.iter().filter_map(position).collect();
        terms.sort_unstable();
        terms.dedup();
        let Some(least) = terms.iter().map(|&term| self.unpaid[term].1).min() else { return false };
        self.value += least;
        terms.iter().for_each(|&term| self.unpaid[term].1 -= least);
        self.unpaid.retain(|term| term.1 > 0);
        self.asked = false;
        true
    }
}
