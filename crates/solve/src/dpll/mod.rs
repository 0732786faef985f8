//! The search of dcs and aspps: propagate, look ahead, guess, and on a conflict undo the last guess.
//!
//! It learns nothing, so every step has a reason in the theory itself, which it can report.

mod branch;
mod propagate;
mod state;
mod trace;
mod weights;

use std::rc::Rc;

use groundwork_slices::Meter;

use crate::{Answer, Engine, EngineFault, Lit, SearchStats, Theory, Var};
use branch::{Brancher, Choice};
use state::{Conflict, Context, Occurrences, State};
pub use trace::{Reason, Step};

/// A guess whose opposite is still to be tried.
struct Guess {
    lit: Lit,
    sum: Option<usize>,
    trail_position: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Unstarted,
    Searching,
    AtModel,
    Exhausted,
}

pub struct Dpll {
    theory: Rc<Theory>,
    occurs: Occurrences,
    state: State,
    brancher: Brancher,
    guesses: Vec<Guess>,
    stage: Stage,
    assumptions: Vec<Lit>,
    model: Vec<bool>,
    stats: SearchStats,
}

impl Dpll {
    pub async fn new(theory: Rc<Theory>, seed: u64, meter: &Meter) -> Self {
        let (occurs, state) = state::load(&theory, meter).await;
        Self {
            brancher: Brancher::new(&theory, |var| occurs.rules.is_defined(var), seed),
            theory,
            occurs,
            state,
            guesses: Vec::new(),
            stage: Stage::Unstarted,
            assumptions: Vec::new(),
            model: Vec::new(),
            stats: SearchStats::default(),
        }
    }

    /// Lookahead is on unless turned off here. Without it, every dead end is entered and seen.
    pub fn set_lookahead(&mut self, on: bool) {
        self.brancher.looks_ahead = on;
    }

    /// The steps since the last call. The first call starts the recording.
    /// A search on an empty meter makes one guess, or one round of propagation.
    pub fn take_steps(&mut self) -> Vec<Step> {
        self.state.steps.replace(Vec::new()).unwrap_or_default()
    }

    fn start_afresh(&mut self) {
        if self.stage != Stage::Unstarted {
            self.state.undo(Context { theory: &self.theory, occurs: &self.occurs }, 0);
            self.brancher.after_backtrack(None);
            self.guesses.clear();
            self.stage = Stage::Unstarted;
        }
    }

    /// Assigns one literal and propagates it, or tests one atom.
    fn advance(&mut self) -> Result<(), Conflict> {
        let cx = Context { theory: &self.theory, occurs: &self.occurs };
        if self.stage == Stage::Unstarted {
            self.stage = Stage::Searching;
            self.assumptions.iter().try_for_each(|&lit| self.state.assign(cx, lit, Reason::Assumption))?;
            self.state.examine_all(cx)?;
        } else if self.state.propagated == self.state.trail.len() {
            match self.brancher.choose(cx, &mut self.state) {
                Choice::Guess { lit, sum } => {
                    self.stats.decisions += 1;
                    self.guesses.push(Guess { lit, sum, trail_position: self.state.trail.len() });
                    self.state.assign(cx, lit, Reason::Decision { sum })?;
                }
                Choice::Forced(lit) => self.state.assign(cx, lit, Reason::Lookahead)?,
                Choice::Undecided => return Ok(()),
                Choice::AllAssigned => {
                    self.stage = Stage::AtModel;
                    return Ok(());
                }
            }
        }
        let assigned = self.state.trail.len();
        let result = self.state.propagate(cx);
        self.stats.propagations += (self.state.trail.len() - assigned) as u64;
        result
    }

    fn try_other_branch(&mut self) {
        let cx = Context { theory: &self.theory, occurs: &self.occurs };
        self.stage = Stage::Exhausted;
        if let Some(guess) = self.guesses.pop() {
            self.state.undo(cx, guess.trail_position);
            self.brancher.after_backtrack(guess.sum);
            if self.state.assign(cx, !guess.lit, Reason::OtherBranch).is_ok() {
                self.stage = Stage::Searching;
            }
        }
    }
}

impl Engine for Dpll {
    fn assume(&mut self, assumptions: &[Lit]) {
        self.start_afresh();
        assumptions.clone_into(&mut self.assumptions);
    }

    fn add_clause(&mut self, clause: &[Lit]) {
        self.start_afresh();
        self.state.add_clause(&mut self.occurs, clause);
    }

    fn require_cost_below(&mut self, cost: i64) {
        self.start_afresh();
        let bound = &mut self.state.sums[self.theory.sums.len()].sum.upper;
        *bound = self.theory.weight_below(cost).min(*bound);
    }

    fn search(&mut self, meter: &Meter) -> Result<Answer, EngineFault> {
        if self.stage == Stage::AtModel {
            while self.guesses.pop_if(|guess| !self.brancher.is_shown(guess.lit.var())).is_some() {}
            self.try_other_branch();
        }
        while self.stage != Stage::Exhausted {
            if let Err(conflict) = self.advance() {
                self.stats.conflicts += 1;
                self.state.report(Step::Conflict(conflict));
                self.try_other_branch();
            }
            meter.charge(1 + std::mem::take(&mut self.state.work));
            if self.stage == Stage::AtModel {
                self.state.report(Step::Model);
                self.model.clear();
                self.model.extend(
                    (0..self.theory.variables() as u32).map(|var| self.state.holds(Var(var).positive())),
                );
                return Ok(Answer::Model);
            }
            if meter.is_spent() && self.stage != Stage::Exhausted {
                return Ok(Answer::Paused);
            }
        }
        Ok(Answer::Exhausted)
    }

    fn model(&self) -> &[bool] {
        &self.model
    }

    /// Without conflict analysis, all of them.
    fn failed_assumptions(&self) -> &[Lit] {
        &self.assumptions
    }

    fn stats(&self) -> SearchStats {
        self.stats
    }
}
