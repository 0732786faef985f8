//! The line to the classroom's worker. Each question has a ticket, and replies to an older one are ignored.
//! The worker keeps the job and its groundings from one question to the next.

use groundwork_protocol::Job;
use groundwork_protocol::classroom::Question;
use groundwork_web_wire::{Build, Connection, Packed, Reply, Request};

use crate::Classroom;

#[derive(Default)]
pub(crate) struct Asker {
    connection: Option<Connection>,
    worker_has_job: bool,
    ticket: u32,
    pub(crate) is_busy: bool,
    /// Why the last question has no whole answer.
    pub(crate) setback: Option<String>,
}

impl Asker {
    pub(crate) fn forget_job(&mut self) {
        self.worker_has_job = false;
    }

    /// Ends the worker if it is working.
    pub(crate) fn cancel(&mut self) {
        if self.is_busy {
            *self = Self { ticket: self.ticket + 1, ..Self::default() };
        }
        self.setback = None;
    }
}

impl Classroom {
    pub(crate) fn ask(&mut self, question: Question) {
        let Some(subject) = &self.subject else { return };
        let on_reply = self.callback(Self::worker_replied);
        let asker = &mut self.asker;
        let connection = asker
            .connection
            .get_or_insert_with(|| Connection::open(Build::Full, move |reply| on_reply.emit(reply)));
        let job = (!asker.worker_has_job).then(|| Job::clone(&subject.job));
        (asker.ticket, asker.worker_has_job, asker.is_busy, asker.setback) =
            (asker.ticket + 1, true, true, None);
        connection.send(&Request::Classroom { job, question: Packed::new(&(asker.ticket, question)) });
    }

    pub(crate) fn give_up(&mut self, reason: String) {
        self.asker = Asker { ticket: self.asker.ticket + 1, setback: Some(reason), ..Asker::default() };
        self.stepper.pause();
    }

    fn worker_replied(&mut self, reply: Reply) {
        match reply {
            Reply::Classroom(packed) => {
                let (ticket, replies) = packed.unpack();
                for reply in replies {
                    // A reply may lead to a new question.
                    if ticket == self.asker.ticket {
                        self.receive(reply);
                    }
                }
            }
            Reply::OutOfMemory => self.give_up("This question ran out of memory.".into()),
            Reply::Crashed(reason) => self.give_up(format!("The solver crashed: {reason}")),
            _ => {}
        }
    }
}
