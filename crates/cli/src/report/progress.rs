//! One line on a terminal that shows how a long run is going.

use std::io::{self, IsTerminal, Write};

use groundwork_protocol::{Job, Phase, Progress};

use super::plural;

/// A quick run shows no progress.
const QUIET_SECONDS: f64 = 0.5;
const SECONDS_BETWEEN: f64 = 0.2;
const ERASE_LINE: &str = "\r\x1b[K";
/// A line that wrapped could not be erased.
const WRAP_OFF: &str = "\x1b[?7l";
const WRAP_ON: &str = "\x1b[?7h";

pub(super) struct ProgressLine {
    due: f64,
    visible: bool,
}

impl ProgressLine {
    pub(super) fn new() -> Self {
        Self { due: QUIET_SECONDS, visible: false }
    }

    /// `inside_a_line` says that standard output stands in the middle of one, which must not be erased.
    pub(super) fn show(&mut self, progress: &Progress, job: &Job, seconds: f64, inside_a_line: bool) {
        // Until the files are read, the user may be typing one.
        if seconds < self.due || job.files.is_empty() || (inside_a_line && io::stdout().is_terminal()) {
            return;
        }
        if !io::stderr().is_terminal() || std::env::var_os("TERM").is_some_and(|name| name == "dumb") {
            self.due = f64::INFINITY;
            return;
        }
        self.due = seconds + SECONDS_BETWEEN;
        self.visible = true;
        let line = format!("{ERASE_LINE}{WRAP_OFF}{seconds:.1} s  {}{WRAP_ON}", describe(progress));
        let _ = io::stderr().write_all(line.as_bytes());
    }

    pub(super) fn clear(&mut self) {
        if std::mem::take(&mut self.visible) {
            let _ = io::stderr().write_all(ERASE_LINE.as_bytes());
        }
    }
}

fn describe(progress: &Progress) -> String {
    let stats = &progress.stats;
    match progress.phase {
        Phase::Reading => "reading".into(),
        Phase::Grounding => {
            let line = progress.statement.map(|place| format!(" line {}", place.line)).unwrap_or_default();
            format!(
                "grounding{line}: {}, {}",
                plural(stats.atoms, "atom"),
                plural(stats.constraints, "constraint")
            )
        }
        Phase::Searching => {
            let cost = progress.cost.map(|cost| format!(", cost {cost}")).unwrap_or_default();
            format!(
                "searching: {}, {}{cost}",
                plural(stats.conflicts, "conflict"),
                plural(progress.models, "model")
            )
        }
    }
}
