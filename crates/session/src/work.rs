//! A task that advances one slice at a time, under the job's time limit and an interrupt.

use groundwork_protocol::{Diagnostic, Progress};
use groundwork_slices::Task;

use crate::context::Context;
use crate::{Halt, Session, Stop};

/// Units of work in a slice: a few milliseconds.
const SLICE: u64 = 200_000;

/// Dropping it abandons the task. Until then a stopped task keeps its memory, which a host that is about
/// to exit need not free.
pub struct Work<T> {
    task: Task<'static, Result<T, Halt>>,
    pub(crate) context: Context,
    began: f64,
    interrupted: bool,
    ended: Option<Halt>,
}

/// Looks into work from outside it.
#[derive(Clone)]
pub struct Watcher(Context);

impl Watcher {
    /// May be called in the middle of a slice, by an allocator that ends the work for good.
    pub fn progress(&self) -> Progress {
        self.0.progress()
    }

    /// Those so far, which the outcome will repeat. Only between slices.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        self.0.warnings()
    }
}

impl Session {
    pub(crate) fn work<T, F>(&self, start: impl FnOnce(Context) -> F) -> Work<T>
    where
        F: Future<Output = Result<T, Halt>> + 'static,
    {
        let mut context = Context::new(self.clone());
        let task = Task::new(|meter| {
            context.meter = meter;
            start(context.clone())
        });
        Work { task, context, began: self.now(), interrupted: false, ended: None }
    }
}

impl<T> Work<T> {
    /// Does one slice. After the end, every further step gives a [`Halt`].
    pub fn step(&mut self) -> Option<Result<T, Halt>> {
        if let Some(halt) = &self.ended {
            return Some(Err(halt.clone()));
        }
        let now = self.context.resume();
        let result = match self.context.settings().time_limit {
            _ if self.interrupted => Some(Err(Stop::Interrupt.halt(&self.progress()))),
            Some(limit) if now - self.began >= limit => Some(Err(Stop::Time(limit).halt(&self.progress()))),
            _ => self.task.step(SLICE),
        };
        self.context.account_for_time();
        Some(match result? {
            Ok(result) => {
                self.ended = Some(Stop::Interrupt.halt(&Progress::default()));
                Ok(result)
            }
            Err(mut halt) => {
                halt.diagnostics.splice(..0, self.context.warnings());
                Err(self.ended.insert(halt).clone())
            }
        })
    }

    pub fn finish(mut self) -> Result<T, Halt> {
        loop {
            if let Some(result) = self.step() {
                return result;
            }
        }
    }

    pub fn progress(&self) -> Progress {
        self.context.progress()
    }

    pub fn watcher(&self) -> Watcher {
        Watcher(self.context.clone())
    }

    /// The next step ends the work.
    pub fn interrupt(&mut self) {
        self.interrupted = true;
    }

    /// Starts the time limit afresh, for work that waited on its user.
    pub fn renew_time_limit(&mut self) {
        self.began = self.context.session.now();
    }
}
