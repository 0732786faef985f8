//! What a worker can be asked, and what it answers. A request that starts work ends the work before it.

use groundwork_protocol::{Analysis, FileKind, Goal, Job, Model, Outcome, Progress, Scene, classroom};
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;

use crate::Packed;

#[derive(Serialize, Deserialize)]
pub enum Request {
    /// Answered by `Progress` and models, then `Finished`.
    Solve {
        job: Job,
        #[serde(default)]
        goal: Goal,
        /// After so many models, answer `Paused` and wait for `More`.
        #[serde(default)]
        batch: Option<u32>,
        /// Send a `Scene` and each `Model`, in place of `Rows`.
        #[serde(default)]
        draw: bool,
    },
    More,
    /// `preview` is the position of a table among the job's files.
    Analyse {
        job: Job,
        preview: Option<usize>,
    },
    /// Decodes files and tells their kinds.
    Read(Vec<Upload>),
    /// Answered by `Dimacs`, or by `Finished` with the reason for none. Full build only.
    Dimacs(Job),
    /// A question with its ticket, about `job` or else about the last one. Full build only.
    Classroom {
        job: Option<Job>,
        question: Packed<(u32, classroom::Question)>,
    },
}

#[derive(Serialize, Deserialize)]
pub enum Reply {
    Progress(Box<Progress>),
    Scene(Packed<Scene>),
    Model(Packed<Model>),
    /// A model in the shape of the command line's JSON.
    Rows(#[serde(with = "serde_wasm_bindgen::preserve")] JsValue),
    Paused,
    Finished(Box<Outcome>),
    Analysed(Packed<(Analysis, Option<Preview>)>),
    Read(Vec<Opened>),
    Dimacs(String),
    /// With the ticket of their question.
    Classroom(Packed<(u32, Vec<classroom::Reply>)>),
    /// The worker is of no further use after this one or the next.
    OutOfMemory,
    Crashed(String),
}

#[derive(Serialize, Deserialize)]
pub struct Upload {
    pub name: String,
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
}

#[derive(Serialize, Deserialize)]
pub struct Opened {
    pub name: String,
    pub text: String,
    /// Absent when neither the name nor the text tells.
    pub kind: Option<FileKind>,
    /// The name that it gets if it is a table.
    pub relation: String,
}

/// The top of a table, as it will be read.
#[derive(Serialize, Deserialize)]
pub struct Preview {
    pub header: Option<Vec<String>>,
    /// Whether the first row is a header could not be told for sure.
    pub guessed: bool,
    pub rows: Vec<Vec<String>>,
    pub row_count: usize,
}
