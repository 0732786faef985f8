//! Counts what has been built, against the ground limit and for progress reports.

use std::rc::Rc;

use groundwork_program::{Program, StatementId};
use groundwork_syntax::{Diagnostic, Severity, Span};

use crate::{Limits, Progress};

/// Rows, variables and positions are held in 32 bits, so no limit can be raised beyond this.
const CEILING: usize = 1 << 30;

/// What a tuple costs beside its values: its place in the indexes.
const TUPLE_OVERHEAD: usize = 4;

pub(crate) struct Gauge {
    limit: usize,
    size: usize,
    /// The statement at work, which is blamed if the limit is passed.
    place: Option<Span>,
    progress: Rc<Progress>,
}

/// A reading to which a gauge can be set back.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    size: usize,
    tuples: usize,
}

impl Gauge {
    pub(crate) fn new(limits: Limits, progress: Rc<Progress>) -> Self {
        Self { limit: limits.size.min(CEILING), size: 0, place: None, progress }
    }

    #[inline]
    pub(crate) fn enter(&mut self, program: &Program, statement: StatementId) {
        self.place = Some(program.statements[statement]);
        self.progress.statement.set(Some(statement));
    }

    pub(crate) fn mark(&self) -> Mark {
        Mark { size: self.size, tuples: self.progress.tuples.get() }
    }

    pub(crate) fn reset(&mut self, mark: Mark) {
        self.size = mark.size;
        self.progress.tuples.set(mark.tuples);
    }

    pub(crate) fn blame(&mut self, place: Option<Span>) {
        self.place = place;
    }

    /// To be called before the tuples are made.
    #[inline]
    pub(crate) fn add_tuples(&mut self, count: usize, arity: usize) -> Result<(), Diagnostic> {
        self.add(count.saturating_mul(arity + TUPLE_OVERHEAD))?;
        self.progress.tuples.set(self.progress.tuples.get() + count);
        Ok(())
    }

    pub(crate) fn remove_tuples(&mut self, count: usize, arity: usize) {
        self.size = self.size.saturating_sub(count * (arity + TUPLE_OVERHEAD));
        self.progress.tuples.set(self.progress.tuples.get().saturating_sub(count));
    }

    #[inline]
    pub(crate) fn add_constraint(&mut self, literals: usize) -> Result<(), Diagnostic> {
        self.progress.constraints.set(self.progress.constraints.get() + 1);
        self.add(literals + 1)
    }

    #[inline]
    pub(crate) fn add(&mut self, size: usize) -> Result<(), Diagnostic> {
        self.check_room(size)?;
        self.size += size;
        Ok(())
    }

    /// For what is held only while one statement is at work.
    #[inline]
    pub(crate) fn check_room(&self, size: usize) -> Result<(), Diagnostic> {
        if size <= self.limit - self.size { Ok(()) } else { Err(self.refusal()) }
    }

    #[cold]
    fn refusal(&self) -> Diagnostic {
        let message =
            format!("this statement grew past the ground limit of {} values and literals", self.limit);
        Diagnostic::new(Severity::Limit, self.place, message)
            .with_hint("bound its variables with a comparison or a smaller relation")
    }
}
