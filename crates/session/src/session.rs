//! A job and what has been worked out about it, and the way from spans to places in its files.
//!
//! Invariant: the caches hold only finished results, so a run that failed or was stopped spoils no later one.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;
use std::sync::Arc;

use groundwork_protocol::{Diagnostic, Job, Place, Severity, Status};
use groundwork_syntax::{self as syntax, LineIndex, Span};

use crate::Halt;
use crate::grounded::{Grounded, Purpose};
use crate::reading::{self, Reading};

/// Clones share their caches.
#[derive(Clone)]
pub struct Session(Rc<Shared>);

struct Shared {
    job: Arc<Job>,
    clock: Box<dyn Fn() -> f64>,
    lines: Vec<OnceCell<LineIndex<FileText>>>,
    reading: OnceCell<Reading>,
    last_grounding: RefCell<Option<(Purpose, Rc<Grounded>)>>,
}

struct FileText(Arc<Job>, usize);

impl AsRef<str> for FileText {
    fn as_ref(&self) -> &str {
        &self.0.files[self.1].text
    }
}

impl Session {
    /// `clock` gives seconds since any fixed moment.
    pub fn new(job: impl Into<Arc<Job>>, clock: impl Fn() -> f64 + 'static) -> Self {
        let job = job.into();
        Self(Rc::new(Shared {
            lines: job.files.iter().map(|_| OnceCell::new()).collect(),
            job,
            clock: Box::new(clock),
            reading: OnceCell::new(),
            last_grounding: RefCell::new(None),
        }))
    }

    pub fn job(&self) -> &Job {
        &self.0.job
    }

    pub(crate) fn now(&self) -> f64 {
        (self.0.clock)()
    }

    pub(crate) fn reading(&self) -> &Reading {
        self.0.reading.get_or_init(|| reading::read(self.job()))
    }

    pub(crate) fn last_grounding(&self) -> &RefCell<Option<(Purpose, Rc<Grounded>)>> {
        &self.0.last_grounding
    }

    pub(crate) fn place(&self, span: Span) -> Place {
        let file = span.file as usize;
        let lines = self.0.lines[file].get_or_init(|| LineIndex::new(FileText(self.0.job.clone(), file)));
        let (line, column) = lines.locate(span.start);
        Place {
            file,
            line: line as usize,
            column: column as usize,
            start: span.start as usize,
            end: span.end as usize,
        }
    }

    pub(crate) fn resolve(&self, diagnostic: &syntax::Diagnostic) -> Diagnostic {
        Diagnostic {
            severity: match diagnostic.severity {
                syntax::Severity::Error | syntax::Severity::Limit => Severity::Error,
                syntax::Severity::Warning => Severity::Warning,
                syntax::Severity::Hint => Severity::Hint,
            },
            message: diagnostic.message.clone(),
            place: diagnostic.span.map(|span| self.place(span)),
            related: diagnostic
                .related
                .iter()
                .map(|(span, label)| (self.place(*span), label.clone()))
                .collect(),
            hints: diagnostic.hints.clone(),
        }
    }

    /// For an error or a limit.
    pub(crate) fn halt(&self, diagnostic: syntax::Diagnostic) -> Halt {
        let status =
            if diagnostic.severity == syntax::Severity::Limit { Status::Unknown } else { Status::Error };
        Halt { status, diagnostics: vec![self.resolve(&diagnostic)] }
    }
}
