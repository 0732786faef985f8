//! What an editor learns from a program without grounding it.

use serde::{Deserialize, Serialize};

use crate::{Diagnostic, Place, PredicateRole};

/// As much as could be read, also of a program with errors.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Analysis {
    pub diagnostics: Vec<Diagnostic>,
    pub predicates: Vec<PredicateSummary>,
    pub constants: Vec<Constant>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct PredicateSummary {
    pub name: String,
    pub arity: usize,
    pub role: PredicateRole,
    /// The facts of a data predicate. A [`crate::Scene`] has the sizes of the others.
    pub size: Option<usize>,
    /// Where it is declared, or else first used.
    pub place: Option<Place>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Constant {
    pub name: String,
    /// The value in force, as it would be written.
    pub value: String,
    /// The written value, if a file gives one.
    pub place: Option<Place>,
    /// [`crate::Job::constants`] gave the value.
    pub overridden: bool,
}
