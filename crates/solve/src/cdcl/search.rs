//! The search loop. It pauses only between steps, and no step depends on the meter.

use groundwork_slices::Meter;

use super::schedule::Technique;
use super::solver::Solver;
use crate::{Answer, EngineFault};

impl Solver {
    pub(super) fn search(&mut self, meter: &Meter) -> Result<Answer, EngineFault> {
        loop {
            let before = self.ticks;
            let answer = self.step();
            meter.charge(self.ticks - before);
            match answer {
                Some(answer) => return Ok(answer),
                None if self.db.arena.is_full() => {
                    return Err(EngineFault("too many clauses to store".into()));
                }
                None if meter.is_spent() => return Ok(Answer::Paused),
                None => {}
            }
        }
    }

    fn step(&mut self) -> Option<Answer> {
        if self.contradictory || self.enumeration.exhausted {
            return Some(Answer::Exhausted);
        } else if self.enumeration.at_model {
            self.leave_model();
        } else if !self.propagate() {
            self.learn();
        } else if self.trail.level() < self.enumeration.path_length() {
            self.follow_path();
        } else if self.trail.is_total() {
            self.record_model();
            return Some(Answer::Model);
        } else {
            self.go_deeper();
        }
        None
    }

    /// Propagation is complete, the path is on the trail, and some variable is open.
    fn go_deeper(&mut self) {
        match self.schedule.current() {
            Some(Technique::Walk) => self.walk(),
            Some(Technique::Lookahead) => self.look_ahead(),
            _ if self.is_reduction_due() => self.reduce(),
            _ if self.is_mode_switch_due() => self.switch_mode(),
            _ if self.is_restart_due() => self.restart(),
            _ if self.is_phase_reset_due() => self.reset_phases(),
            Some(Technique::Relax) => self.search_with_relaxation(),
            None => {
                if !self.begin_turn()
                    && let Some(var) = self.order.best(&self.trail)
                {
                    self.decide(self.decision_for(var));
                }
            }
        }
    }
}
