//! Takes in what the solving worker says.

use std::rc::Rc;

use groundwork_protocol::{Diagnostic, Halt, Outcome, Severity, Stats, Status, Stop};
use groundwork_web_wire::Reply;

use super::{Models, Purpose, Run};
use crate::app::App;
use crate::browser;

/// Looking ahead stops at a multiple of this.
const PAGE: usize = 10;
/// Only a program that was solved this fast, with a model this small, is searched further unasked.
const QUICK_SECONDS: f64 = 0.5;
const SMALL_MODEL_BYTES: usize = 50_000;
const MAX_COSTS: usize = 200;

fn total(stats: &Stats) -> f64 {
    stats.read_seconds + stats.ground_seconds + stats.search_seconds
}

impl Run {
    fn is_worth_looking_ahead(&self) -> bool {
        let stats = self.outcome.as_ref().map(|(outcome, _)| &outcome.stats);
        self.can_page()
            && !self.models.are_all_seen()
            && !self.models.seen().is_multiple_of(PAGE)
            && stats.is_some_and(|stats| total(stats) < QUICK_SECONDS)
            && self.models.current().is_some_and(|model| model.bytes().len() < SMALL_MODEL_BYTES)
    }

    fn note_cost(&mut self, cost: i64) {
        if self.costs.len() == MAX_COSTS {
            self.costs = self.costs.iter().copied().step_by(2).collect();
        }
        self.costs.push(cost);
    }
}

impl App {
    pub(super) fn solver_replied(&mut self, reply: Reply) {
        let Some(run) = &mut self.solver.run else { return };
        let Some(work) = &mut run.work else { return };
        work.heard.get_or_insert_with(browser::seconds);
        match (reply, work.purpose) {
            (Reply::Progress(progress), _) => run.progress = *progress,
            (Reply::Scene(scene), Purpose::First) => {
                run.scene = Some(Rc::new(scene.unpack()));
                run.needs_drawing = true;
                self.editor.reload_marks();
            }
            (Reply::Model(model), Purpose::First) => {
                run.models = Models::default();
                run.models.add(model);
                run.needs_drawing = true;
                run.progress.models = run.progress.models.max(1);
                self.first_model_found();
            }
            (Reply::Model(model), purpose) => {
                run.models.add(model);
                if purpose == Purpose::Next && run.models.ahead() > 0 {
                    work.purpose = Purpose::LookAhead;
                    self.turn_page(Models::go_on);
                }
            }
            (Reply::Paused, purpose) => {
                work.ticker = None;
                if purpose == Purpose::Next || run.is_worth_looking_ahead() {
                    self.start(purpose);
                }
            }
            (Reply::Finished(outcome), _) => self.finish(*outcome),
            (Reply::OutOfMemory, _) => {
                let limit = run.job.settings.limits.memory;
                // From 4 GiB on, wasm's own ceiling comes first.
                self.halt(Stop::Memory(Some(limit).filter(|&limit| limit < 1 << 32)));
            }
            (Reply::Crashed(reason), _) => {
                let crash = Diagnostic::new(Severity::Error, format!("the solver crashed: {reason}"))
                    .with_hint(
                        "this says nothing about your program's models; the next run starts a fresh solver",
                    );
                let outcome = Halt::error(crash).outcome(&run.progress);
                self.finish(outcome);
            }
            _ => {}
        }
    }

    fn first_model_found(&mut self) {
        self.draw();
        let cost = self.solver.drawn.as_ref().and_then(|drawn| drawn.model.as_ref()?.cost);
        if let (Some(run), Some(cost)) = (&mut self.solver.run, cost) {
            run.progress.cost = Some(cost);
            run.note_cost(cost);
        }
    }

    pub(super) fn finish(&mut self, mut outcome: Outcome) {
        let Some(run) = &mut self.solver.run else { return };
        let Some(work) = run.work.take() else { return };
        if work.purpose != Purpose::First {
            let failed = outcome.cut_short || outcome.status == Status::Error;
            run.models.set_count(outcome.count, outcome.complete && !failed);
            run.setback = outcome.diagnostics.pop().filter(|_| failed && work.purpose != Purpose::LookAhead);
            return;
        }
        if outcome.status == Status::Satisfiable && outcome.complete {
            run.models.set_count(outcome.count, true);
        }
        // Even with nothing new to draw, the old picture must go.
        run.needs_drawing |= run.scene.is_none();
        let seconds = (browser::seconds() - work.heard.unwrap_or(work.started)).max(total(&outcome.stats));
        run.outcome = Some((outcome, seconds));
        let look_ahead = run.is_worth_looking_ahead();
        self.draw();
        self.warm_up();
        self.editor.reload_marks();
        if look_ahead {
            self.start(Purpose::LookAhead);
        }
    }
}
