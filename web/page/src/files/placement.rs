//! Where opened files go. A program starts a new project. Data joins the open program, in place of the data
//! that gave the same predicates, so that a graph from disk takes over from an example's own.

use groundwork_protocol::{File, FileKind};
use groundwork_syntax::{Class, Token, TokenKind, tokens};

use crate::wording::syntax_of;

/// Only the head of a file is looked at, since this runs in the page.
const HEAD_BYTES: usize = 100_000;

#[derive(Debug, PartialEq)]
pub(super) enum Placement {
    NewProject,
    /// The positions of the files that make way.
    Joins(Vec<usize>),
}

pub(super) fn place(current: &[File], opened: &[File]) -> Placement {
    let belongs = |file: &File| match file.kind {
        FileKind::Source(_) => current.iter().any(|old| {
            old.kind == file.kind
                && is_program(old)
                && names(file).iter().any(|name| names(old).contains(name))
        }),
        _ => true,
    };
    if opened.iter().any(|file| is_program(file) || !belongs(file)) {
        return Placement::NewProject;
    }
    let makes_way = |old: &File| opened.iter().any(|new| !is_program(old) && displaces(new, old));
    Placement::Joins((0..current.len()).filter(|&position| makes_way(&current[position])).collect())
}

fn displaces(new: &File, old: &File) -> bool {
    let (given, before) = (names(new), names(old));
    new.name == old.name
        || match new.kind {
            // A table gives one predicate, and must not take others away.
            FileKind::Table { .. } => before == given,
            _ => before.iter().any(|name| given.contains(name)),
        }
}

fn head(text: &str) -> &str {
    &text[..(0..=HEAD_BYTES.min(text.len())).rfind(|&end| text.is_char_boundary(end)).unwrap_or(0)]
}

/// Whether it has more than facts.
pub(super) fn is_program(file: &File) -> bool {
    let FileKind::Source(language) = file.kind else { return file.kind == FileKind::Cnf };
    let language = syntax_of(language);
    let is_database = language == groundwork_syntax::Language::NpSpec;
    // Rules may follow any amount of facts, and a search for a word is quick.
    ["SPECIFICATION", "<-", ":-", "->"].iter().any(|word| file.text[head(&file.text).len()..].contains(word))
        || tokens(head(&file.text), language).any(|token| match token.kind {
            TokenKind::LeftArrow | TokenKind::RightArrow | TokenKind::Bar => true,
            TokenKind::OpenBrace => !is_database,
            _ => token.class(&file.text, language) == Class::Keyword && token.text(&file.text) != "DATABASE",
        })
}

/// The predicates and constants that a file gives or uses, in lower case.
fn names(file: &File) -> Vec<String> {
    let language = match &file.kind {
        FileKind::Source(language) => syntax_of(*language),
        FileKind::Graph | FileKind::Hamiltonian => return vec!["node".into(), "edge".into()],
        FileKind::JobShop => return vec!["task".into()],
        FileKind::Table { relation, .. } => return vec![relation.to_ascii_lowercase()],
        FileKind::Cnf => return Vec::new(),
    };
    let mut names = Vec::new();
    let mut previous: Option<Token> = None;
    for token in tokens(head(&file.text), language) {
        if let (Some(word), TokenKind::OpenParen | TokenKind::Relation(_)) =
            (previous.replace(token), token.kind)
        {
            let name = word.text(&file.text).to_ascii_lowercase();
            if matches!(word.class(&file.text, language), Class::Name | Class::Variable)
                && !names.contains(&name)
            {
                names.push(name);
            }
        }
    }
    names
}

/// Whether text that is pasted into a program is plainly a data file instead.
pub(crate) fn looks_like_data(text: &str) -> bool {
    let lines: Vec<&str> =
        head(text).lines().map(str::trim).filter(|line| !line.is_empty()).take(50).collect();
    let has_header = |line: &&str| {
        ["p edge ", "p col ", "p cnf ", "EDGE_DATA_SECTION"].iter().any(|h| line.starts_with(h))
    };
    let is_row = |line: &&str| {
        line.contains(['\t', ',', ';'])
            && !line.contains(['(', '{', '}', '=', '<', '>', '|', '%'])
            && !line.starts_with(['/', '#'])
            && !line.ends_with([',', '.', ';'])
    };
    lines.len() >= 2 && (lines.iter().any(has_header) || lines.iter().all(is_row))
}

#[cfg(test)]
mod tests {
    use groundwork_protocol::Language::{NpSpec, PsPlus};

    use super::*;

    fn file(name: &str, text: &str, kind: FileKind) -> File {
        File { name: name.into(), text: text.into(), kind }
    }

    fn place_one(opened: File) -> Placement {
        let current = [
            file("rules.nps", "SPECIFICATION fail <-- edge(X,X), cost(X).", FileKind::Source(NpSpec)),
            file("graph.nps", "DATABASE n = 2; EDGE = {(1,2)};", FileKind::Source(NpSpec)),
            file("costs.nps", "DATABASE cost = {1};", FileKind::Source(NpSpec)),
        ];
        place(&current, &[opened])
    }

    #[test]
    fn data_takes_the_place_of_data_that_gave_the_same() {
        let table = |relation: &str| FileKind::Table { relation: relation.into(), header: None };
        assert_eq!(place_one(file("g.col", "", FileKind::Graph)), Placement::Joins(vec![1]));
        assert_eq!(place_one(file("c.csv", "", table("cost"))), Placement::Joins(vec![2]));
        assert_eq!(place_one(file("e.csv", "", table("edge"))), Placement::Joins(vec![]));
        let facts = file("g.nps", "DATABASE edge = {(2,1)};", FileKind::Source(NpSpec));
        assert_eq!(place_one(facts), Placement::Joins(vec![1]));
    }

    #[test]
    fn a_program_or_unrelated_facts_start_afresh() {
        for (text, language) in
            [("SPECIFICATION", NpSpec), ("DATABASE other = {1};", NpSpec), ("edge(1,2).", PsPlus)]
        {
            assert_eq!(
                place_one(file("new", text, FileKind::Source(language))),
                Placement::NewProject,
                "{text}"
            );
        }
    }

    #[test]
    fn pasted_parts_of_a_program_are_not_taken_for_data() {
        for text in ["a,b\nc,d", "a\t1\nb\t2\n", "c a graph\np edge 2 1\ne 1 2"] {
            assert!(looks_like_data(text), "{text}");
        }
        for text in ["1,2", "1, 2,\n3, 4", "p(1,2).\np(2,3).", "n = 4;\nk = 3;", "% one, two\n% three, four"]
        {
            assert!(!looks_like_data(text), "{text}");
        }
    }
}
