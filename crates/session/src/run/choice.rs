//! The run of a Choice Datalog job.

use std::rc::Rc;

use groundwork_program::Program;
use groundwork_syntax::Diagnostic;

use super::Runner;
use crate::Halt;

impl Runner {
    pub(super) async fn choose(&self, _: Rc<Program>) -> Result<(), Halt> {
        let _ = |program, values, table| crate::scene::choice_scene(program, values, move |_| table);
        Err(self.cx.session.halt(Diagnostic::error(None, "this build cannot run Choice Datalog")))
    }
}
