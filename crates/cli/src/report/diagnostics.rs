//! Diagnostics with their source lines, for a terminal.

use std::io::{self, IsTerminal};

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};
use groundwork_protocol::{Diagnostic, Job, Place, Severity};
use groundwork_syntax::is_line_break;

/// A longer statement is shown by its first line.
const MOST_LINES: usize = 4;

/// The core names a setting; only the host knows how its user changes it.
pub(super) fn add_flag_hint(diagnostic: &mut Diagnostic) {
    let message = &diagnostic.message;
    let limit = ["input", "nesting", "interval", "ground", "memory"]
        .into_iter()
        .find(|name| message.contains(&format!("{name} limit")));
    if let Some(name) = limit {
        diagnostic.hints.push(format!("`--max-{name}` raises the limit"));
    }
    for (offer, answer) in
        [("say that the table has no header", "no"), ("say that the table has a header", "yes")]
    {
        for hint in diagnostic.hints.iter_mut().filter(|hint| hint.ends_with(offer)) {
            *hint += &format!(", with `--header {answer}`");
        }
    }
}

pub(super) fn render<'a>(diagnostics: impl Iterator<Item = &'a Diagnostic>, job: &Job) -> String {
    let coloured =
        io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let renderer = if coloured { Renderer::styled() } else { Renderer::plain() };
    diagnostics.map(|diagnostic| renderer.render(&[group(diagnostic, job)]) + "\n\n").collect()
}

fn group<'a>(diagnostic: &'a Diagnostic, job: &'a Job) -> Group<'a> {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Hint => Level::NOTE,
    };
    let primary = diagnostic.place.and_then(|place| snippet(place, None, job));
    let related = diagnostic.related.iter().filter_map(|(place, label)| snippet(*place, Some(label), job));
    Group::with_title(level.primary_title(&diagnostic.message))
        .elements(primary.into_iter().chain(related))
        .elements(
            diagnostic.hints.iter().map(|hint| Level::HELP.message(hint.replace(char::is_control, " "))),
        )
}

/// Only the lines concerned go to the renderer, since a data file may be huge.
fn snippet<'a>(place: Place, label: Option<&'a str>, job: &'a Job) -> Option<Snippet<'a, Annotation<'a>>> {
    let file = job.files.get(place.file)?;
    let text = &file.text;
    let line_end = |from: usize| text[from..].find(is_line_break).map_or(text.len(), |length| from + length);
    let marked = text.get(place.start..place.end)?;
    let end = if marked.lines().nth(MOST_LINES).is_some() { line_end(place.start) } else { place.end };
    let first = text[..place.start].trim_end_matches(|character| !is_line_break(character)).len();
    let kind = if label.is_some() { AnnotationKind::Context } else { AnnotationKind::Primary };
    Some(
        Snippet::source(&text[first..line_end(end)])
            .line_start(place.line)
            .path(file.name.replace(char::is_control, " "))
            .annotation(kind.span(place.start - first..end - first).label(label)),
    )
}
