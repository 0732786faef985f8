//! Why a question went unanswered. No fault says anything about the theory's models.

use std::fmt;

use crate::{EngineFault, Origin, Violation};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    /// The engine or outside solver could not go on.
    Engine(String),
    /// What the engine returned is no answer to the question.
    FailedCheck(String),
    /// The CNF passed its limit of literals while `origin` was being translated.
    TooLarge { origin: Origin, limit: usize },
}

impl From<EngineFault> for Fault {
    fn from(fault: EngineFault) -> Self {
        Self::Engine(fault.0)
    }
}

impl From<Violation> for Fault {
    fn from(violation: Violation) -> Self {
        Self::FailedCheck(violation.to_string())
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Engine(message) => out.write_str(message),
            Self::FailedCheck(reason) => write!(out, "the solver returned a model that is wrong: {reason}"),
            Self::TooLarge { limit, .. } => write!(out, "the CNF would have more than {limit} literals"),
        }
    }
}

impl std::error::Error for Fault {}
