//! Which variables have the same value in every model under some assumptions.
//!
//! A value stays in doubt until a model shows the other one, or assuming the other one leaves no model. Hard
//! questions go to the back of the queue with a larger allowance, so that the easy answers come first.

use std::collections::VecDeque;

use groundwork_slices::Meter;

use crate::{Answer, Fault, Lit, Search, Var};

const FIRST_ALLOWANCE: u64 = 200_000;

pub struct Consequences {
    /// The assumptions, then the consequences proven.
    known: Vec<Lit>,
    assumptions: usize,
    /// True in every model seen, each with the work that it may take to settle.
    in_doubt: VecDeque<(Lit, u64)>,
    /// What is left of the allowance of the first in doubt, if the search is on it.
    work_left: Option<u64>,
}

impl Consequences {
    /// `model` is one model under `assumptions`.
    pub fn new(assumptions: &[Lit], model: &[bool], variables: impl IntoIterator<Item = Var>) -> Self {
        let lits = variables.into_iter().map(|var| (var.with_sign(model[var.index()]), FIRST_ALLOWANCE));
        Self {
            known: assumptions.to_vec(),
            assumptions: assumptions.len(),
            in_doubt: lits.collect(),
            work_left: None,
        }
    }

    /// The literals shown so far to hold in every model.
    pub fn proven(&self) -> &[Lit] {
        &self.known[self.assumptions..]
    }

    /// Works for one slice, and says whether every variable is settled. `search` must not be optimising, and
    /// must be put to no other use in between; its assumptions are replaced.
    pub fn step(&mut self, search: &mut Search, meter: &Meter) -> Result<bool, Fault> {
        while let Some(&(lit, allowance)) = self.in_doubt.front() {
            if meter.is_spent() {
                return Ok(false);
            }
            let work_left = self.work_left.take().unwrap_or_else(|| {
                search.assume(&[&self.known[..self.assumptions], &[!lit]].concat());
                allowance
            });
            let granted = meter.left().min(work_left);
            let share = Meter::with_budget(granted);
            let answer = search.step(&share)?;
            let work = (granted - share.left()).max(1);
            meter.charge(work);
            match answer {
                Answer::Model => self.in_doubt.retain(|(lit, _)| lit.holds(search.model())),
                Answer::Exhausted => self.known.extend(self.in_doubt.pop_front().map(|(lit, _)| lit)),
                Answer::Paused if work < work_left => self.work_left = Some(work_left - work),
                Answer::Paused => {
                    self.in_doubt.pop_front();
                    self.in_doubt.push_back((lit, allowance.saturating_mul(4)));
                }
            }
        }
        Ok(true)
    }
}
