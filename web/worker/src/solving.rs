//! Runs a job and passes its events on, no faster than a page can take them.

use groundwork_protocol::{EngineChoice, Event, Goal, JsonModel, Model, Phase, Progress};
use groundwork_session::{Run, Session};
use groundwork_web_wire::{Packed, Reply, Request, to_js};

use crate::host::{now, reply, watch};
use crate::{Flow, Task};

/// Seconds between reports.
const REPORT_INTERVAL: f64 = 0.08;

pub(crate) struct Solving {
    run: Run,
    draw: bool,
    batch: Option<u32>,
    sent_in_batch: u32,
    /// While optimising, a model is superseded by a better one found before the next report.
    thins_models: bool,
    waiting_model: Option<Model>,
    next_report: f64,
    /// That of the last report. A change is reported at once.
    phase: Phase,
}

impl Solving {
    pub(crate) fn new(session: &Session, goal: Goal, batch: Option<u32>, draw: bool) -> Self {
        let run = session.solve(goal, draw);
        watch(run.watcher());
        // A sign of life, from which the page counts the time limit.
        reply(&Reply::Progress(Box::default()));
        Self {
            run,
            draw,
            batch,
            sent_in_batch: 0,
            // varisat's next slice may never end, so nothing may wait for it.
            thins_models: goal == Goal::One && session.job().settings.engine != EngineChoice::Varisat,
            waiting_model: None,
            next_report: 0.0,
            phase: Phase::default(),
        }
    }

    fn is_report_due(&mut self) -> bool {
        let now = now();
        let due = now >= self.next_report;
        if due {
            self.next_report = now + REPORT_INTERVAL;
        }
        due
    }

    fn send_waiting_model(&mut self) {
        let Some(model) = self.waiting_model.take() else { return };
        reply(&if self.draw {
            Reply::Model(Packed::new(&model))
        } else {
            Reply::Rows(to_js(&JsonModel(&model)))
        });
        self.sent_in_batch += 1;
    }

    fn report(&mut self, progress: Progress) {
        if std::mem::replace(&mut self.phase, progress.phase) != progress.phase || self.is_report_due() {
            self.send_waiting_model();
            reply(&Reply::Progress(Box::new(progress)));
        }
    }

    fn is_paused(&self) -> bool {
        self.batch.is_some_and(|batch| self.sent_in_batch >= batch)
    }
}

impl Task for Solving {
    fn step(&mut self) -> Flow {
        match self.run.step() {
            Event::Progress(progress) => self.report(progress),
            Event::Scene(scene) => reply(&Reply::Scene(Packed::new(&scene))),
            Event::Model(model) => {
                self.waiting_model = Some(model);
                if !self.thins_models || self.is_report_due() {
                    self.send_waiting_model();
                }
            }
            Event::Finished(outcome) => {
                self.send_waiting_model();
                reply(&Reply::Finished(Box::new(outcome)));
                return Flow::Done;
            }
        }
        if self.is_paused() {
            reply(&Reply::Paused);
            return Flow::Wait;
        }
        Flow::Continue
    }

    fn receive(&mut self, _more: Request) {
        self.sent_in_batch = 0;
        self.run.renew_time_limit();
    }
}
