//! The example library and its lessons, compiled in from `examples/catalogue.toml`.
//! An id is part of a URL (`#example=ID`), so it is never changed or removed.

use groundwork_protocol::{File, FileKind, Job, Language};

#[derive(Debug, PartialEq, Eq)]
pub struct Example {
    pub id: &'static str,
    pub title: &'static str,
    pub language: Language,
    pub level: Level,
    /// One line.
    pub summary: &'static str,
    /// In this and all longer texts, `backticks` enclose code.
    pub explanation: &'static str,
    pub try_this: &'static str,
    /// Further words that a search should find it by.
    pub keywords: &'static str,
    /// Rules first. A lesson's are those of its first step.
    pub files: &'static [ExampleFile],
    /// A lesson has some.
    pub steps: &'static [Step],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Beginner,
    Intermediate,
    Advanced,
}

#[derive(Debug, PartialEq, Eq)]
pub struct ExampleFile {
    pub name: &'static str,
    pub text: &'static str,
    pub language: Language,
    pub data: bool,
}

/// A whole state of the playground, and what to say about it.
#[derive(Debug, PartialEq, Eq)]
pub struct Step {
    pub title: &'static str,
    pub text: &'static str,
    pub files: &'static [ExampleFile],
    pub constants: &'static [(&'static str, &'static str)],
    pub tool: Tool,
    /// Atoms as a program writes them, and whether each is required or forbidden.
    pub pins: &'static [(&'static str, bool)],
}

/// The part of the classroom that a step opens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tool {
    Run,
    Step,
    WhatIf,
    Why,
    Hood,
}

include!(concat!(env!("OUT_DIR"), "/catalogue.rs"));

pub fn find(id: &str) -> Option<&'static Example> {
    EXAMPLES.iter().find(|example| example.id == id)
}

impl Level {
    pub fn name(self) -> &'static str {
        match self {
            Level::Beginner => "Beginner",
            Level::Intermediate => "Intermediate",
            Level::Advanced => "Advanced",
        }
    }
}

impl Example {
    pub fn job(&self) -> Job {
        job(self.files, self.steps.first().map_or(&[], |step| step.constants))
    }

    /// Whether every word of the query occurs in what the library says of it, in any case.
    pub fn matches(&self, query: &str) -> bool {
        let language = match self.language {
            Language::NpSpec => "NP-SPEC npspec nps",
            Language::PsPlus => "PS+ psp",
            Language::ChoiceDatalog => "Choice Datalog dl",
        };
        let lesson = if self.steps.is_empty() { "" } else { "lesson" };
        let parts = [self.id, self.title, self.summary, self.keywords, self.level.name(), language, lesson];
        let text = parts.join(" ").to_ascii_lowercase();
        query.to_ascii_lowercase().split_whitespace().all(|word| text.contains(word))
    }
}

impl Step {
    pub fn job(&self) -> Job {
        job(self.files, self.constants)
    }
}

fn job(files: &[ExampleFile], constants: &[(&str, &str)]) -> Job {
    let file = |file: &ExampleFile| File {
        name: file.name.into(),
        text: file.text.into(),
        kind: FileKind::Source(file.language),
    };
    Job {
        files: files.iter().map(file).collect(),
        constants: constants.iter().map(|&(name, value)| (name.into(), value.into())).collect(),
        ..Job::default()
    }
}
