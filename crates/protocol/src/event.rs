//! What the core reports while it runs a job.

use serde::{Deserialize, Serialize};

use crate::{Model, Scene};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Event {
    /// A slice ended with nothing else to say.
    Progress(Progress),
    /// Before the first model, if the host asked for it.
    Scene(Scene),
    /// With an objective, none is worse than the last.
    Model(Model),
    /// Always the last event.
    Finished(Outcome),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Phase {
    #[default]
    Reading,
    Grounding,
    Searching,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Progress {
    pub phase: Phase,
    pub models: u64,
    pub cost: Option<i64>,
    /// While optimising, no model is better than this.
    pub bound: Option<i64>,
    /// No model is better than `cost`.
    pub optimal: bool,
    /// While grounding, the statement in hand.
    pub statement: Option<Place>,
    pub stats: Stats,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Stats {
    pub atoms: u64,
    pub variables: u64,
    pub constraints: u64,
    pub decisions: u64,
    pub conflicts: u64,
    pub propagations: u64,
    pub restarts: u64,
    pub read_seconds: f64,
    pub ground_seconds: f64,
    pub search_seconds: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Satisfiable,
    Unsatisfiable,
    Optimal,
    Unknown,
    Error,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Outcome {
    pub status: Status,
    /// No further model exists.
    pub complete: bool,
    /// A limit or an interrupt came before the goal was reached. The last diagnostic says which.
    pub cut_short: bool,
    pub count: u64,
    pub cost: Option<i64>,
    /// When optimisation is cut short, no model is better than this.
    pub bound: Option<i64>,
    pub diagnostics: Vec<Diagnostic>,
    pub stats: Stats,
}

impl Outcome {
    /// With no model found, and nothing cut short.
    pub fn new(status: Status, diagnostics: Vec<Diagnostic>) -> Self {
        let complete = status == Status::Unsatisfiable;
        Self {
            status,
            complete,
            cut_short: false,
            count: 0,
            cost: None,
            bound: None,
            diagnostics,
            stats: Stats::default(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    Error,
    Warning,
    Hint,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    pub place: Option<Place>,
    pub related: Vec<(Place, String)>,
    pub hints: Vec<String>,
}

impl Diagnostic {
    /// With no place.
    pub fn new(severity: Severity, message: impl Into<String>) -> Self {
        Self { severity, message: message.into(), place: None, related: Vec::new(), hints: Vec::new() }
    }

    pub fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.hints.push(hint.into());
        self
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Place {
    /// A position in [`crate::Job::files`].
    pub file: usize,
    /// From 1.
    pub line: usize,
    /// From 1, in characters as a reader counts them.
    pub column: usize,
    /// A byte range in the file's text.
    pub start: usize,
    pub end: usize,
}
