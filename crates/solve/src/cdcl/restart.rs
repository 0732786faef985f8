//! Restarts, in two alternating modes (Oh; CaDiCaL). The focused mode restarts whenever recent clauses are
//! worse than usual, which suits refutations. The stable mode restarts rarely, by Luby's sequence, which
//! suits finding models.

use super::CdclOptions;
use super::solver::Solver;

/// An exponential moving average that is a plain mean until its window has filled.
#[derive(Default)]
struct Average {
    value: f64,
    samples: u32,
}

impl Average {
    fn add(&mut self, sample: f64, window: u32) {
        self.samples = window.min(self.samples + 1);
        self.value += (sample - self.value) / f64::from(self.samples);
    }
}

#[derive(Default)]
pub(super) struct Restarts {
    stable: bool,
    recent_glue: Average,
    usual_glue: Average,
    conflicts_since: u64,
    /// Knuth's reluctant doubling; the second number runs through Luby's sequence.
    luby: (u64, u64),
    switches: u64,
    /// In conflicts.
    next_switch: u64,
}

impl Restarts {
    pub(super) fn new(options: &CdclOptions) -> Self {
        Self {
            stable: options.mode_switching,
            luby: (1, 1),
            next_switch: options.interval(1000),
            ..Self::default()
        }
    }

    pub(super) fn is_stable(&self) -> bool {
        self.stable
    }

    pub(super) fn note_conflict(&mut self, glue: u16) {
        self.conflicts_since += 1;
        self.recent_glue.add(f64::from(glue), 32);
        self.usual_glue.add(f64::from(glue), 8192);
    }
}

impl Solver {
    pub(super) fn is_restart_due(&self) -> bool {
        let restarts = &self.restarts;
        if restarts.stable || self.schedule.current().is_some() {
            restarts.conflicts_since >= self.options.interval(100) * restarts.luby.1
        } else {
            restarts.conflicts_since >= self.options.interval(4)
                && restarts.recent_glue.value > 1.1 * restarts.usual_glue.value
        }
    }

    pub(super) fn restart(&mut self) {
        self.stats.restarts += 1;
        self.restarts.conflicts_since = 0;
        if self.restarts.stable {
            let (count, length) = self.restarts.luby;
            self.restarts.luby =
                if count & count.wrapping_neg() == length { (count + 1, 1) } else { (count, 2 * length) };
        }
        // Decisions that would be taken again are kept (van der Tak, Ramos and Heule).
        let Some(next) = self.order.best(&self.trail) else { return };
        let mut level = self.enumeration.path_length();
        while level < self.trail.level()
            && self.order.activity(self.trail.decision(level + 1).var()) > self.order.activity(next)
        {
            level += 1;
        }
        self.backtrack(level);
    }

    pub(super) fn is_mode_switch_due(&self) -> bool {
        self.options.mode_switching && self.stats.conflicts >= self.restarts.next_switch
    }

    pub(super) fn switch_mode(&mut self) {
        let restarts = &mut self.restarts;
        restarts.stable = !restarts.stable;
        restarts.switches += 1;
        restarts.luby = (1, 1);
        let round = restarts.switches / 2 + 1;
        restarts.next_switch = self.stats.conflicts + self.options.interval(1000) * round * round;
        self.restart();
    }
}
