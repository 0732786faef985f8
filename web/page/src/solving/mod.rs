//! Runs the program, and pages through or counts its models.
//!
//! Each piece of work gets a fresh worker, so no failure outlives it and its memory is returned. Stopping is
//! ending the worker, which works whatever it is doing. The first search asks for one model only, since that
//! lets the core break symmetries; further models come from a second search.

mod models;
mod replies;

use std::rc::Rc;

use gloo_timers::callback::Interval;
use groundwork_protocol::{
    Diagnostic, EngineChoice, Goal, Job, Model, Outcome, Progress, Scene, Status, Stop,
};
use groundwork_web_wire::{Build, Connection, Request};

use self::models::Models;
use crate::app::App;
use crate::browser;
use crate::project::is_same_program;

const TICK_MS: u32 = 100;
/// Seconds that a worker gets, past the time limit, to stop by itself. varisat cannot.
const GRACE: f64 = 0.7;
/// Seconds that the search for a model that nobody has asked for yet may take.
const LOOK_AHEAD_SECONDS: f64 = 1.0;
/// Seconds after which work on the lean build is worth starting again on the fast one.
const LEAN_PATIENCE: f64 = 0.1;
/// Seconds that the old picture stays, so that a quick run does not flash an empty one.
const PICTURE_PATIENCE: f64 = 0.4;

#[derive(Default)]
pub(crate) struct Solver {
    pub(crate) run: Option<Run>,
    /// It may be of an earlier run than `run`.
    pub(crate) drawn: Option<Drawn>,
}

pub(crate) struct Drawn {
    pub(crate) job: Rc<Job>,
    pub(crate) scene: Rc<Scene>,
    pub(crate) model: Option<Rc<Model>>,
}

#[derive(Default)]
pub(crate) struct Run {
    pub(crate) job: Rc<Job>,
    /// Of the work under way.
    pub(crate) progress: Progress,
    /// Of the first search, with the seconds that it took.
    pub(crate) outcome: Option<(Outcome, f64)>,
    /// Why a later search or count was cut short.
    pub(crate) setback: Option<Diagnostic>,
    pub(crate) models: Models,
    /// The costs of ever better models, thinned out when they are many.
    pub(crate) costs: Vec<i64>,
    scene: Option<Rc<Scene>>,
    /// `drawn` is behind.
    needs_drawing: bool,
    work: Option<Work>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    First,
    /// The user waits for another model.
    Next,
    /// Quietly, so that there is more to say than "1 of 1+".
    LookAhead,
    Count,
}

struct Work {
    connection: Rc<Connection>,
    build: Build,
    purpose: Purpose,
    started: f64,
    /// The time limit runs from the worker's first sign of life, since its download may be slow.
    heard: Option<f64>,
    /// None while the worker is paused between two models.
    ticker: Option<Interval>,
}

impl Solver {
    pub(crate) fn scene(&self) -> Option<&Scene> {
        self.run.as_ref()?.scene.as_deref()
    }
}

impl Run {
    /// What the user is waiting for, and for how many seconds now.
    pub(crate) fn activity(&self) -> Option<(Purpose, f64)> {
        let work =
            self.work.as_ref().filter(|work| work.ticker.is_some() && work.purpose != Purpose::LookAhead)?;
        Some((work.purpose, browser::seconds() - work.started))
    }

    pub(crate) fn status(&self) -> Option<Status> {
        self.outcome.as_ref().map(|(outcome, _)| outcome.status)
    }

    /// With an objective the other models are the other optimal ones, so there are none short of the optimum.
    pub(crate) fn can_page(&self) -> bool {
        let proved =
            self.status() == Some(if self.costs.is_empty() { Status::Satisfiable } else { Status::Optimal });
        proved && self.models.seen() > 0
    }

    pub(crate) fn has_next(&self) -> bool {
        self.can_page() && (self.models.ahead() > 0 || !self.models.are_all_seen())
    }
}

impl App {
    pub(crate) fn run(&mut self) {
        self.solver.run = Some(Run { job: self.project.job.clone(), ..Run::default() });
        self.editor.reload_marks();
        self.start(Purpose::First);
    }

    pub(crate) fn stop(&mut self) {
        if self.is_running() {
            self.halt(Stop::Interrupt);
        }
    }

    pub(crate) fn count_models(&mut self) {
        self.start(Purpose::Count);
    }

    pub(crate) fn previous_model(&mut self) {
        self.turn_page(Models::go_back);
    }

    pub(crate) fn next_model(&mut self) {
        let Some(run) = self.solver.run.as_ref().filter(|run| run.has_next()) else { return };
        if run.models.ahead() > 0 {
            self.turn_page(Models::go_on);
        } else if !self.is_running() {
            self.start(Purpose::Next);
        }
    }

    pub(crate) fn is_running(&self) -> bool {
        self.solver.run.as_ref().is_some_and(|run| run.activity().is_some())
    }

    /// Whether the latest run, finished or not, is of the program as it now stands.
    pub(crate) fn is_result_current(&self) -> bool {
        self.solver.run.as_ref().is_some_and(|run| is_same_program(&run.job, &self.project.job))
    }

    fn turn_page(&mut self, turn: fn(&mut Models)) {
        if let Some(run) = &mut self.solver.run {
            turn(&mut run.models);
            run.needs_drawing = true;
        }
        self.draw();
    }

    /// Starts a worker, or has the one that is listing models go on.
    fn start(&mut self, purpose: Purpose) {
        let Some(run) = &mut self.solver.run else { return };
        let lists = |purpose| matches!(purpose, Purpose::Next | Purpose::LookAhead);
        let (connection, build, heard) =
            match run.work.take().filter(|work| lists(work.purpose) && lists(purpose)) {
                Some(work) => {
                    if work.ticker.is_none() {
                        work.connection.send(&Request::More);
                    }
                    (work.connection, work.build, work.heard.map(|_| browser::seconds()))
                }
                None => {
                    let build = if run.job.settings.engine == EngineChoice::Varisat {
                        Build::Full
                    } else {
                        Build::at_hand()
                    };
                    let connection = self.handle.connect(build, Self::solver_replied);
                    let (goal, batch) = match purpose {
                        Purpose::First => (Goal::One, None),
                        Purpose::Next | Purpose::LookAhead => (Goal::Models(None), Some(1)),
                        Purpose::Count => (Goal::Count, None),
                    };
                    connection.send(&Request::Solve { job: Job::clone(&run.job), goal, batch, draw: true });
                    run.progress = Progress::default();
                    (connection, build, None)
                }
            };
        let ticker = Some(Interval::new(TICK_MS, self.handle.later(Self::tick)));
        run.work = Some(Work { connection, build, purpose, started: browser::seconds(), heard, ticker });
        run.setback = None;
    }

    fn tick(&mut self) {
        let Some(run) = &mut self.solver.run else { return };
        let Some(work) = run.work.as_ref().filter(|work| work.ticker.is_some()) else { return };
        let now = browser::seconds();
        let working = work.heard.map_or(0.0, |heard| now - heard);
        let limit = run.job.settings.time_limit.unwrap_or(f64::INFINITY);
        if work.purpose == Purpose::LookAhead && working > LOOK_AHEAD_SECONDS {
            run.work = None;
        } else if working > limit + GRACE {
            self.halt(Stop::Time(limit));
        } else if work.build == Build::Lean && Build::at_hand() == Build::Full && working > LEAN_PATIENCE {
            self.restart_on_full_build();
        } else {
            // The library's examples are quick on either build.
            let patience = if self.project.example.is_some() { 1.0 } else { LEAN_PATIENCE };
            let is_slow = now - work.started > PICTURE_PATIENCE;
            if working > patience {
                Build::fetch_full();
                self.warm_up();
            }
            if is_slow {
                self.draw();
            }
        }
    }

    /// The time so far still counts, also towards the limit, and so do the models counted.
    fn restart_on_full_build(&mut self) {
        let Some(run) = &mut self.solver.run else { return };
        let Some(Work { purpose, started, heard, .. }) = run.work.take() else { return };
        if purpose == Purpose::First {
            *run = Run { job: run.job.clone(), ..Run::default() };
        } else {
            run.models.set_count(run.progress.models, false);
        }
        self.start(purpose);
        if let Some(work) = self.solver.run.as_mut().and_then(|run| run.work.as_mut()) {
            (work.started, work.heard) = (started, heard);
        }
    }

    /// Ends the work under way from outside, with what its last report said.
    fn halt(&mut self, stop: Stop) {
        if let Some(run) = &self.solver.run {
            self.finish(stop.halt(&run.progress).outcome(&run.progress));
        }
    }

    fn draw(&mut self) {
        let Some(run) = self.solver.run.as_mut().filter(|run| run.needs_drawing) else { return };
        run.needs_drawing = false;
        let model = run.models.current().map(|model| Rc::new(model.unpack()));
        self.solver.drawn = run.scene.clone().map(|scene| Drawn { job: run.job.clone(), scene, model });
    }
}
