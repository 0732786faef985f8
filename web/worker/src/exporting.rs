//! Translates a job to DIMACS CNF.

use groundwork_protocol::Outcome;
use groundwork_session::{Encoding, Export, Exported, Session, Work};
use groundwork_web_wire::Reply;

use crate::host::reply;
use crate::{Flow, Task};

pub(crate) struct Exporting(Work<Exported>);

impl Exporting {
    pub(crate) fn new(session: &Session) -> Self {
        Self(session.export(Export::Dimacs(Encoding::Compact)))
    }
}

impl Task for Exporting {
    fn step(&mut self) -> Flow {
        reply(&match self.0.step() {
            None => return Flow::Continue,
            Some(Ok(exported)) => Reply::Dimacs(exported.text),
            Some(Err(halt)) => Reply::Finished(Box::new(Outcome::new(halt.status, halt.diagnostics))),
        });
        Flow::Done
    }
}
