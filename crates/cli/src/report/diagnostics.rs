//! Diagnostics with their source lines, for a terminal.

use std::io::{self, IsTerminal};

use annotate_snippets::{AnnotationKind, Element, Group, Level, Origin, Renderer, Snippet};
use groundwork_protocol::{Diagnostic, Job, Place, Severity};
use groundwork_syntax::is_line_break;

/// A longer statement is shown by its first line.
const MOST_LINES: usize = 4;
/// Characters on either side of a place. More than the renderer shows, so that it marks the cut.
const MARGIN: usize = 300;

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
    let text: String =
        diagnostics.map(|diagnostic| renderer.render(&[group(diagnostic, job)]) + "\n\n").collect();
    // The renderer starts each snippet with a marker for its path, which the line before has given.
    let is_bare_marker =
        |line: &str| line.trim_end_matches("\x1b[0m").ends_with("::: ") && !line.contains('|');
    text.lines().filter(|line| !is_bare_marker(line)).flat_map(|line| [line, "\n"]).collect()
}

fn group<'a>(diagnostic: &'a Diagnostic, job: &'a Job) -> Group<'a> {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Hint => Level::NOTE,
    };
    let primary = diagnostic.place.and_then(|place| excerpt(place, None, job));
    let related = diagnostic.related.iter().filter_map(|(place, label)| excerpt(*place, Some(label), job));
    Group::with_title(level.primary_title(&diagnostic.message))
        .elements(primary.into_iter().chain(related).flatten())
        .elements(
            diagnostic.hints.iter().map(|hint| Level::HELP.message(hint.replace(char::is_control, " "))),
        )
}

/// The place and its source. The renderer gets only the text nearby, since a file may be one huge line, and
/// is told the column, since it would count accents and invisible characters.
fn excerpt<'a>(place: Place, label: Option<&'a str>, job: &'a Job) -> Option<[Element<'a>; 2]> {
    let file = job.files.get(place.file)?;
    let text = &file.text;
    let marked = text.get(place.start..place.end)?;
    let is_long = marked.len() > MOST_LINES * MARGIN || marked.lines().nth(MOST_LINES).is_some();
    let in_line = |character: &char| !is_line_break(*character);
    let line_end = |from: usize| from + byte_length(text[from..].chars().take_while(in_line).take(MARGIN));
    let first = place.start - byte_length(text[..place.start].chars().rev().take_while(in_line).take(MARGIN));
    let end = if is_long { line_end(place.start).min(place.end) } else { place.end };

    let name = file.name.replace(char::is_control, " ");
    let kind = if label.is_some() { AnnotationKind::Context } else { AnnotationKind::Primary };
    let source = Snippet::source(&text[first..line_end(end)]).line_start(place.line);
    Some([
        Origin::path(name).line(place.line).char_column(place.column).into(),
        source.annotation(kind.span(place.start - first..end - first).label(label)).into(),
    ])
}

fn byte_length(characters: impl Iterator<Item = char>) -> usize {
    characters.map(char::len_utf8).sum()
}
