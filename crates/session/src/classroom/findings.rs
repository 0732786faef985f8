//! What is known so far about why there is no model, and its wording, which is put off until it is wanted.

use std::rc::Rc;

use groundwork_program::StatementId;
use groundwork_protocol::classroom::Explanation;
use groundwork_protocol::{Diagnostic, Severity, Status};
use groundwork_solve::Origin;

use super::glossary::Glossary;
use super::phrases::counted;
use crate::Session;

const MOST_INSTANCES_ABRIDGED: usize = 2000;

/// Statements and pins that together have no model.
#[derive(Clone)]
pub(super) struct Findings {
    pub(super) glossary: Rc<Glossary>,
    pub(super) statements: Vec<StatementId>,
    /// The typing statements that the domains rest on. They stand whole beside the instances.
    pub(super) typing: Vec<StatementId>,
    pub(super) instances: Vec<u32>,
    pub(super) pins: Vec<usize>,
    pub(super) minimal: bool,
    pub(super) remark: Option<String>,
}

/// With empty lists.
pub(super) fn verdict(status: Status) -> Explanation {
    let (statements, instances, pins, diagnostics) = Default::default();
    Explanation { status, minimal: false, cut_short: false, statements, instances, pins, diagnostics }
}

impl Findings {
    pub(super) fn abridged(&self, session: &Session) -> Explanation {
        self.in_words(session, MOST_INSTANCES_ABRIDGED)
    }

    pub(super) fn in_words(&self, session: &Session, most_instances: usize) -> Explanation {
        let grounded = &self.glossary.grounded;
        let mut statements = [&self.statements[..], &self.typing].concat();
        statements.sort_unstable();
        statements.dedup();
        let mut instances: Vec<Origin> =
            self.instances.iter().take(most_instances).map(|&id| Origin(id)).collect();
        instances.sort_unstable_by_key(|&origin| (grounded.instances.statement(origin), origin));

        let mut remarks = Vec::from_iter(self.remark.clone());
        if !self.typing.is_empty() {
            remarks.push("the typing statements are named as a whole, so the core may not be minimal".into());
        }
        if self.instances.len() > instances.len() {
            remarks.push(format!(
                "{} not listed",
                counted(self.instances.len() - instances.len(), "further instance")
            ));
        }
        Explanation {
            status: Status::Unsatisfiable,
            minimal: self.minimal && self.typing.is_empty(),
            cut_short: false,
            statements: statements.iter().map(|&id| session.place(grounded.program.statements[id])).collect(),
            instances: instances.iter().map(|&origin| self.glossary.instance(origin)).collect(),
            pins: self.pins.iter().map(|&pin| pin as u32).collect(),
            diagnostics: remarks.into_iter().map(|remark| Diagnostic::new(Severity::Hint, remark)).collect(),
        }
    }
}
