//! Answers the classroom's questions about one job. Each reply carries the ticket of its question.

use groundwork_protocol::classroom;
use groundwork_session::Classroom;
use groundwork_web_wire::{Packed, Reply, Request};

use crate::host::reply;
use crate::{Flow, Task};

pub(crate) struct Answering {
    classroom: Classroom,
    ticket: u32,
}

impl Answering {
    pub(crate) fn new(classroom: Classroom) -> Self {
        Self { classroom, ticket: 0 }
    }
}

impl Task for Answering {
    fn step(&mut self) -> Flow {
        let replies = self.classroom.step();
        let flow = if replies.last() == Some(&classroom::Reply::Done) { Flow::Wait } else { Flow::Continue };
        if !replies.is_empty() {
            reply(&Reply::Classroom(Packed::new(&(self.ticket, replies))));
        }
        flow
    }

    fn receive(&mut self, request: Request) {
        if let Request::Classroom { question, .. } = request {
            let (ticket, question) = question.unpack();
            self.ticket = ticket;
            self.classroom.ask(question);
        }
    }
}
