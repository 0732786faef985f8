//! The commands: each turns its arguments into work for a session, and the result into a report.

mod check;
mod explain;
mod ground;
mod link;
mod solve;

use std::io::{self, Write};
use std::sync::Arc;

use clap::CommandFactory;
use groundwork_protocol::{Job, Outcome, Settings};
use groundwork_session::{Halt, Session, Watcher};

use crate::arguments::{Arguments, Command, Format, Input};
use crate::report::{self, Extra, Style};
use crate::{inputs, memory, supervisor};

type Conclusion = Result<(Outcome, Extra), Halt>;

pub(crate) fn run(command: Command) {
    match command {
        Command::Solve(arguments) => solve::solve(arguments),
        Command::Ground(arguments) => ground::ground(arguments),
        Command::Decode(arguments) => ground::decode(arguments),
        Command::Check(arguments) => check::check(arguments),
        Command::Explain(arguments) => explain::explain(arguments),
        Command::Link(arguments) => link::link(arguments),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "groundwork", &mut script);
            report::check_written(io::stdout().write_all(&script));
        }
    }
}

/// Runs `command` under supervision, and reports what it concludes.
fn conclude(
    style: Style,
    settings: Settings,
    command: impl FnOnce(Settings) -> Conclusion + Send + 'static,
) -> ! {
    report::lock().style = style;
    supervisor::supervise(settings, move |settings| match command(settings) {
        Ok((outcome, extra)) => report::lock().finish(outcome, extra),
        Err(halt) => report::lock().halt(halt),
    })
}

fn plain_style(format: impl Into<Format>) -> Style {
    Style { format: format.into(), ..Style::default() }
}

/// The session is never dropped, since the process is about to end when the command does.
fn open(input: &Input, settings: Settings) -> Result<&'static Session, Halt> {
    let job = inputs::read_job(input, settings)?;
    Ok(Box::leak(Box::new(Session::new(share(job), supervisor::seconds))))
}

fn share(job: Job) -> Arc<Job> {
    let job = Arc::new(job);
    let mut report = report::lock();
    report.job = job.clone();
    report.file_seconds = supervisor::seconds();
    job
}

/// Tells the report how the work stands, between two slices.
fn note(watcher: &Watcher) {
    memory::watch(watcher);
    let progress = watcher.progress();
    let mut report = report::lock();
    if report.progress.phase != progress.phase {
        report.warn(watcher.warnings());
    }
    report.progress = progress;
}
