//! What the answer to a question works with: the groundings made so far, and a way to reply.

use std::cell::{Cell, RefCell};
use std::future::poll_fn;
use std::pin::pin;
use std::rc::Rc;

use groundwork_protocol::classroom::{Reply, Step, StepKind};
use groundwork_protocol::{Diagnostic, Severity};
use groundwork_slices::pause;
use groundwork_solve::{Cnf, Fault, Search};
use rustc_hash::FxHashMap;

use super::findings::Findings;
use super::glossary::Glossary;
use crate::Halt;
use crate::context::Context;
use crate::grounded::{Grounded, Purpose};

/// Steps in one reply.
const BATCH: usize = 200;
/// Between two replies that only improve on each other.
const SECONDS_BETWEEN_UPDATES: f64 = 0.2;
const SECONDS_WORTH_RETIMING: f64 = 0.5;

/// Holds only finished results.
#[derive(Default)]
pub(super) struct Groundings {
    glossaries: RefCell<Vec<(Purpose, Rc<Glossary>)>>,
    /// What each statement took to ground as written, by its file and offset.
    pub(super) seconds: RefCell<FxHashMap<(usize, usize), f64>>,
    /// In the compact encoding, and in the paper's.
    pub(super) cnfs: RefCell<[Option<Rc<Cnf>>; 2]>,
}

#[derive(Default)]
pub(super) struct Outbox {
    pub(super) replies: RefCell<Vec<Reply>>,
    /// The best explanation so far, which outlives a task that is cut short.
    pub(super) findings: RefCell<Option<Findings>>,
    pub(super) findings_are_new: Cell<bool>,
    last_update: Cell<Option<f64>>,
}

impl Outbox {
    /// Whether it is time to send a result that is still improving.
    pub(super) fn update_is_due(&self, now: f64) -> bool {
        let last = self.last_update.get().unwrap_or(now);
        let is_due = now - last >= SECONDS_BETWEEN_UPDATES;
        self.last_update.set(Some(if is_due { now } else { last }));
        is_due
    }
}

pub(super) struct Desk {
    pub(super) cx: Context,
    pub(super) groundings: Rc<Groundings>,
    pub(super) outbox: Rc<Outbox>,
}

pub(super) fn refusal(message: impl Into<String>) -> Halt {
    Halt::limit(Diagnostic::new(Severity::Error, message.into()))
}

impl Desk {
    /// Ends the slice, so that the reply leaves at once.
    pub(super) async fn reply(&self, reply: Reply) {
        self.outbox.replies.borrow_mut().push(reply);
        pause().await;
    }

    pub(super) fn update_is_due(&self) -> bool {
        self.outbox.update_is_due(self.cx.session.now())
    }

    /// Sends a full batch, and then waits until more steps are asked for. The last step sends what is left.
    pub(super) async fn add_step(&self, batch: &mut Vec<Step>, step: Step) {
        let is_last = step.kind == StepKind::End;
        batch.push(step);
        if is_last || batch.len() == BATCH {
            self.outbox.replies.borrow_mut().push(Reply::Steps(std::mem::take(batch)));
            if !is_last {
                self.reply(Reply::Done).await;
            }
        }
    }

    pub(super) async fn glossary(&self, purpose: Purpose) -> Result<Rc<Glossary>, Halt> {
        if let Some((_, known)) = self.groundings.glossaries.borrow().iter().find(|known| known.0 == purpose)
        {
            return Ok(known.clone());
        }
        let grounded = match purpose {
            Purpose::Explanation => self.ground_timed().await?,
            _ => self.cx.ground(purpose).await?,
        };
        let glossary = Rc::new(Glossary::new(self.cx.session.clone(), grounded));
        self.groundings.glossaries.borrow_mut().push((purpose, glossary.clone()));
        Ok(glossary)
    }

    /// A browser compiles code when it first runs, which swamps the times of a quick grounding. So that is done again.
    pub(super) async fn retime(&self) -> Result<(), Halt> {
        if self.groundings.seconds.borrow().values().sum::<f64>() < SECONDS_WORTH_RETIMING {
            self.cx.session.last_grounding().take();
            self.ground_timed().await?;
        }
        Ok(())
    }

    /// The grounder ends a slice before it turns to another statement, so each slice belongs to one.
    async fn ground_timed(&self) -> Result<Rc<Grounded>, Halt> {
        let mut seconds = FxHashMap::default();
        let mut grounding = pin!(self.cx.ground(Purpose::Explanation));
        let timed = poll_fn(|waker| {
            let began = self.cx.session.now();
            let poll = grounding.as_mut().poll(waker);
            if let Some(place) = self.cx.progress().statement {
                *seconds.entry((place.file, place.start)).or_default() += self.cx.session.now() - began;
            }
            poll
        });
        let grounded = timed.await?;
        self.groundings.seconds.replace(seconds);
        Ok(grounded)
    }

    /// Whether `search` has a next model.
    pub(super) async fn next(&self, search: &mut Search, glossary: &Glossary) -> Result<bool, Halt> {
        let found = search.next(&self.cx.meter).await;
        self.cx.note_search(search.stats());
        self.checked(found, glossary)
    }

    pub(super) fn checked<T>(&self, result: Result<T, Fault>, glossary: &Glossary) -> Result<T, Halt> {
        result.map_err(|fault| self.cx.halt_for(fault, &glossary.grounded))
    }
}
