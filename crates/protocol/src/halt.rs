//! Why work ended without its answer. None of these says anything about the program's models.

use crate::{Diagnostic, Outcome, Progress, Severity, Status};

#[derive(Clone, Debug, PartialEq)]
pub struct Halt {
    /// `Error` for wrong input or a failed solver; `Unknown` for a limit or an interrupt.
    pub status: Status,
    pub diagnostics: Vec<Diagnostic>,
}

impl Halt {
    pub fn error(diagnostic: Diagnostic) -> Self {
        Self { status: Status::Error, diagnostics: vec![diagnostic] }
    }

    pub fn limit(diagnostic: Diagnostic) -> Self {
        Self { status: Status::Unknown, diagnostics: vec![diagnostic] }
    }

    /// What is known, given how far the work had come.
    pub fn outcome(self, progress: &Progress) -> Outcome {
        let status = match self.status {
            Status::Unknown if progress.optimal => Status::Optimal,
            Status::Unknown if progress.models > 0 || progress.cost.is_some() => Status::Satisfiable,
            status => status,
        };
        Outcome {
            cut_short: status != Status::Error,
            count: progress.models,
            cost: progress.cost,
            bound: progress.bound.filter(|_| status == Status::Satisfiable),
            stats: progress.stats.clone(),
            ..Outcome::new(status, self.diagnostics)
        }
    }
}

/// A stop that comes from outside the work.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stop {
    Interrupt,
    /// The limit, in seconds.
    Time(f64),
    /// The limit, in bytes; none when the system refused memory below it.
    Memory(Option<u64>),
}

impl Stop {
    /// Names the statement that was being grounded, if one was.
    pub fn halt(self, progress: &Progress) -> Halt {
        let (severity, reason) = match self {
            Self::Interrupt => (Severity::Warning, "interrupted".into()),
            Self::Time(seconds) => {
                let milliseconds = (seconds * 1000.0).round() as u64;
                let fraction = format!(".{:03}", milliseconds % 1000);
                let fraction = fraction.trim_end_matches('0').trim_end_matches('.');
                (Severity::Warning, format!("reached the time limit of {}{fraction} s", milliseconds / 1000))
            }
            Self::Memory(Some(limit)) => {
                (Severity::Error, format!("reached the memory limit of {}", size(limit)))
            }
            Self::Memory(None) => (Severity::Error, "ran out of memory".into()),
        };
        let doing = if progress.statement.is_some() { " while grounding this statement" } else { "" };
        Halt::limit(Diagnostic { place: progress.statement, ..Diagnostic::new(severity, reason + doing) })
    }
}

/// The refusal's message.
pub fn input_too_large(file: &str, limit: u64) -> String {
    format!("`{file}` takes the input past the input limit of {}", size(limit))
}

fn size(bytes: u64) -> String {
    let units = [(30, "GiB"), (20, "MiB"), (10, "KiB")];
    match units
        .into_iter()
        .find(|&(shift, _)| bytes >> shift >= 100 || (bytes > 0 && bytes.trailing_zeros() >= shift))
    {
        Some((shift, unit)) => format!("{} {unit}", bytes >> shift),
        None => format!("{bytes} bytes"),
    }
}
