//! Solving a job: its models as a stream of events.
//!
//! A run is pulled. After an event it does nothing until the next step, so a host that stops stepping holds
//! one model at most, and may come back for the next one later.

mod choice;
mod search;

use std::cell::Cell;
use std::rc::Rc;

use groundwork_protocol::{Event, Goal, Model, Outcome, Status};
use groundwork_slices::pause;
use groundwork_syntax::Language;

use crate::context::Context;
use crate::outside::Outside;
use crate::{Halt, OutsideSolver, Session, Watcher, Work};

pub struct Run {
    work: Work<()>,
    outbox: Rc<Outbox>,
    outcome: Option<Outcome>,
}

#[derive(Default)]
struct Outbox {
    event: Cell<Option<Event>>,
    /// The best model so far while better ones go unreported, in case the run is cut short.
    withheld: Cell<Option<Model>>,
}

/// A run as its task sees it.
struct Runner {
    cx: Context,
    goal: Goal,
    wants_scene: bool,
    outside: Option<Outside>,
    outbox: Rc<Outbox>,
}

impl Session {
    /// With `scene`, an [`Event::Scene`] comes before any model.
    pub fn solve(&self, goal: Goal, scene: bool) -> Run {
        self.start(goal, scene, None)
    }

    /// Searches with `solver` in place of the job's engine.
    pub fn solve_outside(&self, goal: Goal, solver: impl OutsideSolver + 'static) -> Run {
        self.start(goal, false, Some(Outside::new(solver)))
    }

    fn start(&self, goal: Goal, wants_scene: bool, outside: Option<Outside>) -> Run {
        let outbox = Rc::<Outbox>::default();
        let shared = outbox.clone();
        let work = self.work(move |cx| Runner { cx, goal, wants_scene, outside, outbox: shared }.run());
        Run { work, outbox, outcome: None }
    }
}

impl Run {
    /// Does one slice. [`Event::Finished`] is the last event, and repeats.
    pub fn step(&mut self) -> Event {
        if let Some(outcome) = &self.outcome {
            return Event::Finished(outcome.clone());
        }
        if let Some(Err(halt)) = self.work.step() {
            let withheld = self.outbox.withheld.take();
            self.work.context.update(|progress| progress.models += u64::from(withheld.is_some()));
            self.outcome = Some(halt.outcome(&self.work.progress()));
            return withheld.map_or_else(|| self.step(), Event::Model);
        }
        match self.outbox.event.take() {
            Some(Event::Finished(outcome)) => {
                self.outcome = Some(Outcome { stats: self.work.progress().stats, ..outcome });
                self.step()
            }
            Some(event) => event,
            None => Event::Progress(self.work.progress()),
        }
    }

    pub fn watcher(&self) -> Watcher {
        self.work.watcher()
    }

    /// Ends the run within the next two steps.
    pub fn interrupt(&mut self) {
        self.work.interrupt();
    }

    /// Starts the time limit afresh, for a run that waited on its user.
    pub fn renew_time_limit(&mut self) {
        self.work.renew_time_limit();
    }
}

impl Runner {
    async fn run(self) -> Result<(), Halt> {
        let program = self.cx.program()?;
        match program.language {
            Language::ChoiceDatalog => self.choose(program).await,
            Language::NpSpec | Language::PsPlus => self.search().await,
        }
    }

    async fn emit(&self, event: Event) {
        self.outbox.event.set(Some(event));
        pause().await;
    }

    /// Counts a model, and decodes it only if it is wanted.
    async fn found(&self, decode: impl FnOnce() -> Model) {
        self.cx.update(|progress| progress.models += 1);
        if self.goal == Goal::Count {
            self.cx.meter.spend(1).await;
        } else {
            self.emit(Event::Model(decode())).await;
        }
    }

    fn most_models(&self) -> u64 {
        match self.goal {
            Goal::One => 1,
            Goal::Models(most) => most.unwrap_or(u64::MAX),
            Goal::Count => u64::MAX,
        }
    }

    /// Called while the caller still holds its engine, so that the host has the answer before anything is
    /// freed.
    async fn conclude(&self, complete: bool) -> Result<(), Halt> {
        let progress = self.cx.progress();
        let status = match progress.models {
            _ if progress.optimal => Status::Optimal,
            0 if complete => Status::Unsatisfiable,
            0 => Status::Unknown,
            _ => Status::Satisfiable,
        };
        let (count, cost) = (progress.models, progress.cost);
        self.emit(Event::Finished(Outcome {
            complete,
            count,
            cost,
            ..Outcome::new(status, self.cx.warnings())
        }))
        .await;
        Ok(())
    }
}
