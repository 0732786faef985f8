//! What a file holds, from its name or else from its text.

use groundwork_syntax::{Language, TokenKind, is_plain_symbol, tokens};

use crate::words::{integer, lines};
use crate::{Input, preview_table};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Source(Language),
    Cnf,
    Graph,
    Hamiltonian,
    JobShop,
    Table,
}

/// `None` when neither tells, as for a text of bare facts, which suits every language.
pub fn kind_of(file_name: &str, text: &str) -> Option<Kind> {
    // Browsers and Notepad save `a.nps` as `a.nps.txt`.
    let name = file_name.to_ascii_lowercase();
    let extension = name.strip_suffix(".txt").unwrap_or(&name).rsplit_once('.').map_or("", |(_, last)| last);
    match extension {
        "cnf" | "dimacs" => Some(Kind::Cnf),
        "col" => Some(Kind::Graph),
        "hcp" => Some(Kind::Hamiltonian),
        "jsp" => Some(Kind::JobShop),
        "csv" | "tsv" => Some(Kind::Table),
        _ => Language::from_extension(extension).map(Kind::Source).or_else(|| sniff(text)),
    }
}

fn sniff(text: &str) -> Option<Kind> {
    let opening = || lines(Input { file: 0, text }).take(500);
    let by_heading =
        opening().find_map(|mut line| match (line.next()?.text, line.next().map(|word| word.text)) {
            ("p", Some("cnf")) => Some(Kind::Cnf),
            ("p", Some("edge" | "edges" | "col")) => Some(Kind::Graph),
            ("EDGE_DATA_SECTION", _) => Some(Kind::Hamiltonian),
            _ => None,
        });
    if by_heading.is_some() {
        return by_heading;
    }
    let mut stream = tokens(text, Language::PsPlus).filter(|token| token.kind != TokenKind::Comment);
    let ends_statement = stream.clone().last().is_some_and(|last| last.kind == TokenKind::FullStop);
    let widths =
        opening().filter(|line| line.clone().all(|word| integer(word.text).is_some())).map(Iterator::count);
    match widths.take(2).collect::<Vec<_>>()[..] {
        [2, job] if job > 2 && job % 2 == 0 && !text.contains('\t') => return Some(Kind::JobShop),
        _ => {}
    }
    let is_program = ends_statement
        || stream.any(|token| {
            matches!(token.kind, TokenKind::LeftArrow | TokenKind::RightArrow | TokenKind::OpenBrace)
        });
    if is_program {
        return Language::sniff(text).map(Kind::Source);
    }
    let preview = preview_table(text, None, 2);
    (preview.rows.iter().all(|row| row.len() > 1) && preview.row_count > 0 && !text.contains(")."))
        .then_some(Kind::Table)
}

/// The name under which a table's rows arrive unless the user gives one: `Road Map.CSV` gives `road_map`.
pub fn relation_name(file_name: &str) -> String {
    let base = file_name.rsplit(['/', '\\']).next().unwrap_or_default();
    let stem = base.rsplit_once('.').map_or(base, |(stem, _)| stem);
    // Accents are composed when the relation is read, so they need only stay with their letters here.
    let words =
        stem.split(|c: char| c == '_' || !is_plain_symbol(&format!("a{c}"))).filter(|word| !word.is_empty());
    match words.collect::<Vec<_>>().join("_").to_lowercase() {
        name if is_plain_symbol(&name) => name,
        name if name.is_empty() => "table".into(),
        name => format!("table_{name}"),
    }
}
