//! Why a question got no answer, and messages about a program.

use std::fmt::{self, Display, Formatter};

use groundwork_protocol::{self as protocol, Job, Severity};

use crate::Model;

/// A message about a program or its data. Displays as `file:line:column: severity: message`.
///
/// The wording may change between releases.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    inner: protocol::Diagnostic,
    file: Option<String>,
}

impl Diagnostic {
    pub(crate) fn all(diagnostics: Vec<protocol::Diagnostic>, job: &Job) -> Vec<Self> {
        let named = |inner: protocol::Diagnostic| Self {
            file: inner.place.map(|place| job.files[place.file].name.clone()),
            inner,
        };
        diagnostics.into_iter().map(named).collect()
    }

    /// Whether it keeps the program from being solved. The others are warnings and hints.
    pub fn is_error(&self) -> bool {
        self.inner.severity == Severity::Error
    }

    /// What is the matter.
    pub fn message(&self) -> &str {
        &self.inner.message
    }

    /// What to do about it.
    pub fn hints(&self) -> impl Iterator<Item = &str> {
        self.inner.hints.iter().map(String::as_str)
    }

    /// The file's name, the line and the column, both from 1. The text given to [`crate::Problem::new`] is
    /// named `program`.
    pub fn place(&self) -> Option<(&str, usize, usize)> {
        self.file.as_deref().zip(self.inner.place).map(|(file, place)| (file, place.line, place.column))
    }
}

impl Display for Diagnostic {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        if let Some((file, line, column)) = self.place() {
            write!(out, "{file}:{line}:{column}: ")?;
        }
        let severity = match self.inner.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Hint => "hint",
        };
        write!(out, "{severity}: {}", self.message())?;
        self.hints().try_for_each(|hint| write!(out, "\n  help: {hint}"))
    }
}

/// The input is wrong, or a limit came first. Displays as its diagnostics, one under the other.
#[derive(Clone, Debug)]
pub struct Error {
    pub(crate) is_limit: bool,
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) best: Option<Model>,
}

impl Error {
    /// Whether the time limit or a [`crate::Limit`] came first. The input may then well be right.
    pub fn is_limit(&self) -> bool {
        self.is_limit
    }

    /// The reasons, and any warnings before them.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The best model that [`crate::Problem::solve`] had found when a limit ended an optimisation.
    pub fn best_model(&self) -> Option<&Model> {
        self.best.as_ref()
    }
}

impl Display for Error {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        out.write_str(&self.diagnostics.iter().map(Diagnostic::to_string).collect::<Vec<_>>().join("\n"))
    }
}

impl std::error::Error for Error {}
