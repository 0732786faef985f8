//! What the classroom asks about a program, and what the core replies. Every sentence is made by the core.

use serde::{Deserialize, Serialize};

use crate::{Atom, Diagnostic, Model, Place, Status};

/// An atom that the user requires or forbids.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Pin {
    /// As a program writes it: `q(1,1)`.
    pub atom: String,
    pub required: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Question {
    /// The first steps of the search or of the greedy run. Replies: [`Reply::Steps`].
    Steps { pins: Vec<Pin>, lookahead: bool },
    /// The steps after those already given.
    MoreSteps,
    /// Replies: [`Reply::Model`] with the model after `skip` others, then [`Reply::Shading`] and [`Reply::Count`].
    /// Without any model: [`Reply::Explanation`]s, each smaller than the last.
    WhatIf { pins: Vec<Pin>, skip: u32 },
    /// Replies: [`Reply::Explanation`]s, each smaller than the last.
    WhyNoModel { pins: Vec<Pin> },
    /// How a derived atom follows in the model. Replies: [`Reply::Lines`].
    Derivation { model: Model, atom: Atom },
    /// Replies: [`Reply::Lines`].
    Lines { list: List, from: u32 },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum List {
    /// Each statement, with the constraints it made and the time that took.
    Statements,
    /// Of the statement at this position in [`List::Statements`].
    Instances(u32),
    Dictionary {
        paper: bool,
    },
    Cnf {
        paper: bool,
    },
    /// The atoms that rules derive in the model.
    Derived(Model),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Reply {
    /// The last of all steps is of kind [`StepKind::End`].
    Steps(Vec<Step>),
    /// With an objective, none is worse than the last.
    Model(Model),
    /// No model under the pins is better than the last.
    Optimal,
    /// What is so far known to be true in every model, and in none.
    Shading {
        forced: Vec<Atom>,
        impossible: Vec<Atom>,
        complete: bool,
    },
    Count {
        models: u32,
        complete: bool,
    },
    Explanation(Explanation),
    Lines(Lines),
    /// The question cannot be answered further, for this reason.
    Stopped(String),
    /// Always the last reply to a question.
    Done,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum StepKind {
    Start,
    Decide,
    Propagate,
    Conflict,
    Backtrack,
    /// A greedy run takes a candidate.
    Choose,
    Model,
    End,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Step {
    pub kind: StepKind,
    pub line: Line,
    /// So many of the assignments in force stay, and `assigned` follows them.
    pub keep: u32,
    pub assigned: Vec<(Atom, bool)>,
    /// Of a greedy run: the best candidates before the step, and those that it dropped.
    pub queue: Vec<Line>,
    pub dropped: Vec<Line>,
}

/// A sentence or a row of a list.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Line {
    pub text: String,
    /// Says more, in smaller type. For a step that opens a node of the search tree, the node's label.
    pub note: String,
    /// The statement that it is about.
    pub place: Option<Place>,
    /// The atoms that it is about.
    pub atoms: Vec<Atom>,
    /// Its depth in a derivation or in the search tree; for a statement, how many constraints it made; for a
    /// greedy choice, how many candidates there were.
    pub number: u32,
}

/// A stretch of a list.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Lines {
    pub summary: String,
    pub total: u32,
    pub from: u32,
    pub lines: Vec<Line>,
}

/// Why there is no model, if that is so.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Explanation {
    /// The lists are empty unless this is [`Status::Unsatisfiable`].
    pub status: Status,
    /// No statement, instance or pin can be left out.
    pub minimal: bool,
    /// A limit or an interrupt ended the search for it.
    pub cut_short: bool,
    pub statements: Vec<Place>,
    /// Each as `line 5 with X=1, Y=2, C=red`, with the ground constraint as its note. Empty while only the
    /// statements are known.
    pub instances: Vec<Line>,
    /// Positions among the question's pins.
    pub pins: Vec<u32>,
    pub diagnostics: Vec<Diagnostic>,
}
