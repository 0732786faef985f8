//! Everything that a command prints, and its exit status.
//!
//! Models are written as they come, so memory does not grow with their number. There is one report, behind
//! a lock, because the command, the supervisor or the allocator may be the one to finish it.

mod diagnostics;
mod json;
mod progress;
mod text;

use std::cell::Cell;
use std::io::{self, BufWriter, Stdout, Write};
use std::ops::{Deref, DerefMut};
use std::process::exit;
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};

use groundwork_protocol::{
    Diagnostic, Job, Model, Outcome, Progress, Severity, Status, csv_header, csv_rows,
};
use groundwork_session::{Halt, Stop};

pub(crate) use self::json::place_json;
use self::progress::ProgressLine;
pub(crate) use self::text::plural;
use crate::arguments::Format;
use crate::{memory, outside};

const ANSWERED: i32 = 0;
const WRONG_INPUT: i32 = 1;
const CUT_SHORT: i32 = 3;
const OWN_FAULT: i32 = 4;

static REPORT: LazyLock<Mutex<Report>> = LazyLock::new(|| {
    Mutex::new(Report {
        style: Style::default(),
        job: Arc::default(),
        out: BufWriter::with_capacity(1 << 16, io::stdout()),
        printed: 0,
        file_seconds: 0.0,
        warnings: Vec::new(),
        progress: Progress::default(),
        progress_line: ProgressLine::new(),
    })
});

thread_local! {
    static HELD_HERE: Cell<bool> = const { Cell::new(false) };
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Style {
    pub(crate) format: Format,
    pub(crate) stats: bool,
    /// The command looks for models, so its text ends with a verdict on them.
    pub(crate) verdict: bool,
    /// Several models were asked for, so with an objective all are optimal.
    pub(crate) several: bool,
    /// The number of models is the result.
    pub(crate) counting: bool,
}

/// What a command has to say beside models.
#[derive(Default)]
pub(crate) struct Extra {
    pub(crate) text: String,
    pub(crate) json: Vec<(&'static str, serde_json::Value)>,
}

pub(crate) struct Report {
    pub(crate) style: Style,
    /// For the names and lines of files.
    pub(crate) job: Arc<Job>,
    /// The latest news, which must do if the command cannot be stopped.
    pub(crate) progress: Progress,
    /// The time that loading the files took, which no session has seen.
    pub(crate) file_seconds: f64,
    /// Those given before the end.
    warnings: Vec<Diagnostic>,
    out: BufWriter<Stdout>,
    printed: u64,
    progress_line: ProgressLine,
}

pub(crate) struct Locked {
    report: MutexGuard<'static, Report>,
    _lifted: memory::Lifted,
}

pub(crate) fn lock() -> Locked {
    let lifted = memory::lift_limit();
    HELD_HERE.set(true);
    Locked { report: REPORT.lock().unwrap_or_else(PoisonError::into_inner), _lifted: lifted }
}

pub(crate) fn try_lock() -> Option<Locked> {
    let lifted = memory::lift_limit();
    let report = REPORT.try_lock().ok()?;
    HELD_HERE.set(true);
    Some(Locked { report, _lifted: lifted })
}

impl Drop for Locked {
    fn drop(&mut self) {
        HELD_HERE.set(false);
    }
}

impl Deref for Locked {
    type Target = Report;

    fn deref(&self) -> &Report {
        &self.report
    }
}

impl DerefMut for Locked {
    fn deref_mut(&mut self) -> &mut Report {
        &mut self.report
    }
}

pub(crate) fn finish_after_panic(panic: &str) -> ! {
    let message = format!("internal error: groundwork {}", panic.replace('\n', " "));
    if HELD_HERE.get() {
        aside(&format!("error: {message}\n"));
        leave(OWN_FAULT);
    }
    let fault = Diagnostic::new(Severity::Error, message)
        .with_hint("this says nothing about the program; please report it, with the input");
    let mut report = lock();
    let outcome = Halt::error(fault).outcome(&report.progress);
    report.close(outcome, Extra::default(), OWN_FAULT)
}

impl Report {
    pub(crate) fn model(&mut self, model: &Model) {
        self.progress_line.clear();
        self.printed += 1;
        self.progress.models = self.printed;
        self.progress.cost = model.cost;
        let written = match self.style.format {
            Format::Text => text::write_model(&mut self.out, model, self.printed),
            Format::Json => json::write_model(&mut self.out, model, self.printed),
            Format::Csv => {
                let header = if self.printed == 1 { csv_header(model) } else { String::new() };
                write!(self.out, "{header}{}", csv_rows(model, self.printed))
            }
        };
        check_written(written);
    }

    /// A warning may explain why a run is slow, so it does not wait for the end. `so_far` has all of them.
    pub(crate) fn warn(&mut self, mut so_far: Vec<Diagnostic>) {
        so_far.iter_mut().for_each(diagnostics::add_flag_hint);
        if self.style.format != Format::Json {
            self.show(&so_far);
        }
        self.warnings = so_far;
    }

    fn show(&mut self, diagnostics: &[Diagnostic]) {
        self.progress_line.clear();
        let new = diagnostics.iter().filter(|diagnostic| !self.warnings.contains(diagnostic));
        aside(&diagnostics::render(new, &self.job));
    }

    /// Lets a reader see the models so far, and a terminal the progress.
    pub(crate) fn tick(&mut self, seconds: f64) {
        check_written(self.out.flush());
        let inside_a_line = self.style.format == Format::Json && self.printed > 0;
        self.progress_line.show(&self.progress, &self.job, seconds, inside_a_line);
    }

    /// Finishes for a command that cannot.
    pub(crate) fn abandon(&mut self, stop: Stop) -> ! {
        if !self.style.counting {
            // A cost is reported only with its model.
            self.progress.models = self.printed;
            self.progress.cost = self.progress.cost.filter(|_| self.printed > 0);
        }
        self.halt(stop.halt(&self.progress))
    }

    pub(crate) fn halt(&mut self, halt: Halt) -> ! {
        self.finish(halt.outcome(&self.progress), Extra::default())
    }

    pub(crate) fn finish(&mut self, outcome: Outcome, extra: Extra) -> ! {
        let status = match outcome.status {
            Status::Error => WRONG_INPUT,
            _ if outcome.cut_short => CUT_SHORT,
            _ => ANSWERED,
        };
        self.close(outcome, extra, status)
    }

    fn close(&mut self, mut outcome: Outcome, extra: Extra, status: i32) -> ! {
        outside::end_solver();
        self.progress_line.clear();
        outcome.stats.read_seconds += self.file_seconds;
        outcome.diagnostics.iter_mut().for_each(diagnostics::add_flag_hint);
        if !outcome.diagnostics.starts_with(&self.warnings) {
            outcome.diagnostics.splice(..0, self.warnings.clone());
        }
        let written = match self.style.format {
            Format::Json => json::write_end(&mut self.out, self.printed, &outcome, &self.job, extra),
            Format::Text | Format::Csv => self.write_plain_end(&outcome, &extra.text),
        };
        check_written(written.and_then(|()| self.out.flush()));
        leave(status)
    }

    fn write_plain_end(&mut self, outcome: &Outcome, extra: &str) -> io::Result<()> {
        let style = self.style;
        let verdict = if style.verdict { text::verdict(outcome, style.several) } else { String::new() };
        self.out.flush()?;
        self.show(&outcome.diagnostics);
        if style.format == Format::Csv {
            if style.counting && outcome.status != Status::Error {
                write!(self.out, "count,complete\n{},{}\n", outcome.count, outcome.complete)?;
            }
            aside(&verdict);
        } else {
            write!(self.out, "{extra}{verdict}")?;
        }
        self.out.flush()?;
        if style.stats {
            aside(&text::stats(&outcome.stats));
        }
        Ok(())
    }
}

/// To standard error, whose closing must not cost the result.
fn aside(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

/// A reader that has seen enough, as `head` does, is no fault.
pub(crate) fn check_written(written: io::Result<()>) {
    match written {
        Ok(()) => {}
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => leave(ANSWERED),
        Err(error) => {
            aside(&format!("error: cannot write the result: {error}\n"));
            leave(WRONG_INPUT)
        }
    }
}

/// Nothing is dropped: the system frees a large theory far faster.
fn leave(status: i32) -> ! {
    outside::end_solver();
    exit(status)
}
