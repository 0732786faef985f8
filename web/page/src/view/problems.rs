//! Errors, warnings and hints: briefly under the editor, and in full where the picture would be.

use groundwork_protocol::{Diagnostic, Job, Place, Severity, Status};
use groundwork_web_pictures::prose;
use yew::prelude::*;

use super::controls::Button;
use super::icons::{self, icon};
use crate::app::App;
use crate::editor::MAX_PROBLEMS;
use crate::wording::sentence;

/// Characters of a line that are quoted on each side of a place, and of the place itself.
const CONTEXT: usize = 60;

impl App {
    pub(super) fn problem_list(&self) -> Html {
        let failed = self.is_result_current()
            && self.solver.run.as_ref().and_then(|run| run.status()) == Some(Status::Error);
        // A hint is only marked in the text, and a failed run's errors stand in the other pane.
        let is_listed = |problem: &&Diagnostic| {
            problem.severity == Severity::Warning || (problem.severity == Severity::Error && !failed)
        };
        let rows: Vec<Html> = (self.problems().iter().filter(is_listed).take(MAX_PROBLEMS))
            .map(|problem| self.problem(problem, &self.project.job, false))
            .collect();
        html! {
            <ul class="problems" aria-label="Problems" tabindex="0" hidden={rows.is_empty()}>{ rows }</ul>
        }
    }

    /// `job` is the one that the problem was found in.
    pub(super) fn problem(&self, problem: &Diagnostic, job: &Job, quoted: bool) -> Html {
        let (class, symbol) = match problem.severity {
            Severity::Error => ("problem error", icons::ERROR),
            Severity::Warning => ("problem warning", icons::WARNING),
            Severity::Hint => ("problem hint", icons::HINT),
        };
        let place = |place: Place| {
            let file = job.files.get(place.file)?;
            let name = format!("{}:{}:{}", file.name, place.line, place.column);
            let link = Button::new(name, self.click(move |app| app.go_to(place))).class("place").html();
            Some(
                [link, quote(&file.text, place).filter(|_| quoted).unwrap_or_default()]
                    .into_iter()
                    .collect::<Html>(),
            )
        };
        let note = |text: &str, class: &'static str| html! { <p {class}>{ prose(&sentence(text)) }</p> };
        let mut parts = vec![note(&problem.message, "message")];
        parts.extend(problem.place.and_then(place));
        for (other, label) in problem.related.iter().filter(|_| quoted) {
            parts.push(note(label, "related"));
            parts.extend(place(*other));
        }
        parts.extend(problem.hints.iter().map(|hint| note(hint, "advice")));
        html! { <li {class}>{ icon(symbol) }<div>{ parts }</div></li> }
    }
}

/// The line of a place, with the place marked.
fn quote(text: &str, place: Place) -> Option<Html> {
    let line = |text: &mut dyn Iterator<Item = char>| -> String {
        text.take_while(|&c| c != '\n').take(CONTEXT).collect()
    };
    let before: String = line(&mut text.get(..place.start)?.chars().rev()).chars().rev().collect();
    let marked = line(&mut text.get(place.start..place.end)?.chars());
    let after = line(&mut text[place.start + marked.len()..].chars());
    Some(html! { <pre>{ before.trim_start() }<mark>{ marked }</mark>{ after }</pre> })
}
