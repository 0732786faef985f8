//! Asks Groundwork, through the same door as the command line and the page.

use groundwork_protocol::{Event, File, FileKind, Goal, Job, Language, Model, Outcome, Settings};
use groundwork_session::Session;

pub(crate) fn job(text: &str, language: Language, settings: &Settings) -> Job {
    let file = File { name: "program".into(), text: text.into(), kind: FileKind::Source(language) };
    Job { files: vec![file], constants: Vec::new(), settings: settings.clone() }
}

pub(crate) fn solve(
    text: &str,
    language: Language,
    settings: &Settings,
    goal: Goal,
) -> (Vec<Model>, Outcome) {
    let mut run = Session::new(job(text, language, settings), || 0.0).solve(goal, false);
    let mut models = Vec::new();
    loop {
        match run.step() {
            Event::Model(model) => models.push(model),
            Event::Finished(outcome) => return (models, outcome),
            Event::Progress(_) | Event::Scene(_) => {}
        }
    }
}
