//! The readers, on files as people have them.

mod benchmarks;
mod files;
mod tables;

use groundwork_import::Input;
use groundwork_program::{Data, Limits};
use groundwork_syntax::{Diagnostic, LineIndex};

/// What a reader gave, as text: relations and constants, then diagnostics with their places.
fn read(text: &str, reader: impl Fn(Input, &mut Data, &Limits) -> Vec<Diagnostic>) -> String {
    let mut data = Data::default();
    let diagnostics = reader(Input { file: 0, text }, &mut data, &Limits::default());
    let show = |value| {
        data.values.as_symbol(value).map_or_else(|| data.values.text(value), |symbol| format!("'{symbol}'"))
    };
    let relations = data.relations.iter().map(|relation| {
        let rows =
            relation.tuples.rows().map(|row| row.iter().copied().map(show).collect::<Vec<_>>().join(","));
        format!("{}: {}", relation.name, rows.collect::<Vec<_>>().join(" "))
    });
    let constants = data.constants.iter().map(|constant| format!("{} = {}", constant.name, constant.value));
    let notes = diagnostics.iter().map(|diagnostic| describe(diagnostic, text));
    relations.chain(constants).chain(notes).collect::<Vec<_>>().join("; ")
}

fn describe(diagnostic: &Diagnostic, text: &str) -> String {
    let (line, column) = LineIndex::new(text).locate(diagnostic.span.unwrap().start);
    format!("{:?} {line}:{column} {}", diagnostic.severity, diagnostic.message)
}
