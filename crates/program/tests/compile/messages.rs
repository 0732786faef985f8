//! Runs tests/messages/*.cases. A case is `--- NAME.EXT [CONSTANT=VALUE]... ---`, a program, `=>`, and every
//! diagnostic in full. `UPDATE_CASES=1` rewrites the expectations, to be read in the diff.

use std::fmt::Write;
use std::fs;

use groundwork_program::Limits;
use groundwork_syntax::{Language, LineIndex, Span};

fn report(heading: &str, text: &str) -> String {
    let mut words = heading.split(' ');
    let language = Language::from_extension(words.next().unwrap().rsplit('.').next().unwrap()).unwrap();
    let overrides = words.map(|word| word.split_once('=').unwrap()).map(|(a, b)| (a.into(), b.into()));
    let compiled = crate::compile(language, text, &overrides.collect::<Vec<_>>(), &Limits::default());
    let lines = LineIndex::new(text);
    let place = |span: Span| {
        let (line, column) = lines.locate(span.start);
        format!(" {line}:{column}")
    };
    let mut report = String::new();
    for diagnostic in compiled.diagnostics {
        let at = diagnostic.span.map(place).unwrap_or_default();
        writeln!(report, "{:?}{at}: {}", diagnostic.severity, diagnostic.message).unwrap();
        diagnostic
            .related
            .iter()
            .for_each(|(span, label)| writeln!(report, "  at{}: {label}", place(*span)).unwrap());
        diagnostic.hints.iter().for_each(|hint| writeln!(report, "  fix: {hint}").unwrap());
    }
    report
}

#[test]
fn messages_are_as_recorded() {
    let mut count = 0;
    for file in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/messages")).unwrap() {
        let path = file.unwrap().path();
        let mut updated = Vec::new();
        for case in format!("\n{}", fs::read_to_string(&path).unwrap()).split("\n--- ").skip(1) {
            let (heading, rest) = case.split_once(" ---\n").unwrap();
            let (text, expected) = rest.split_once("\n=>").unwrap();
            let actual = report(heading, text);
            if std::env::var_os("UPDATE_CASES").is_none() {
                assert_eq!(actual.trim(), expected.trim(), "{heading} in {}", path.display());
            }
            updated.push(format!("--- {heading} ---\n{text}\n=>\n{actual}"));
            count += 1;
        }
        if std::env::var_os("UPDATE_CASES").is_some() {
            fs::write(&path, updated.join("\n")).unwrap();
        }
    }
    assert!(count > 0);
}
