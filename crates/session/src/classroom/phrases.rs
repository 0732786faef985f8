//! English for lists, numbers and places.

use std::fmt::Display;

use groundwork_program::{Program, StatementId, Value, Values, VariableId};
use groundwork_protocol::Place;

use crate::{Session, values};

/// Items named in a sentence before the rest are only counted.
const NAMED: usize = 4;

/// `a, b and c`, or `a, b, c and 5 more`.
pub(super) fn list<T: Display>(items: impl ExactSizeIterator<Item = T>, conjunction: &str) -> String {
    let count = items.len();
    let named = if count > NAMED { NAMED - 1 } else { count };
    let mut words: Vec<String> = items.take(named).map(|item| item.to_string()).collect();
    let last = if named < count { Some(format!("{} more", count - named)) } else { words.pop() };
    match last {
        Some(last) if !words.is_empty() => format!("{} {conjunction} {last}", words.join(", ")),
        last => last.unwrap_or_default(),
    }
}

/// `1 model`, `12,345 models`.
pub(super) fn counted(count: usize, noun: &str) -> String {
    let mut digits = count.to_string();
    for position in (1..digits.len().saturating_sub(2)).rev().step_by(3) {
        digits.insert(position, ',');
    }
    format!("{digits} {noun}{}", if count == 1 { "" } else { "s" })
}

/// With a capital and a full stop.
pub(super) fn sentence(words: &str) -> String {
    let mut characters = words.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).chain(['.']).collect()
}

/// `X=1, Y=2`, in the order in which the rule first names them. Variables that lowering made are left out.
pub(super) fn bindings(
    program: &Program,
    rule: usize,
    values: &Values,
    bindings: impl Iterator<Item = (VariableId, Value)>,
) -> String {
    let names = &program.rules[rule].variables;
    let mut bindings: Vec<_> = bindings.filter(|&(variable, _)| !names[variable].starts_with('_')).collect();
    bindings.sort_unstable_by_key(|binding| binding.0);
    let words = bindings
        .iter()
        .map(|&(variable, value)| format!("{}={}", names[variable], values::value(values, value)));
    words.collect::<Vec<_>>().join(", ")
}

/// A statement's place, and `line 5`; `line 5 of rules.psp` if statements stand in several files.
pub(super) fn line_of(session: &Session, program: &Program, statement: StatementId) -> (Place, String) {
    let place = session.place(program.statements[statement]);
    let files =
        [program.statements.first(), program.statements.last()].map(|span| span.map(|span| span.file));
    let file = if files[0] == files[1] {
        String::new()
    } else {
        format!(" of {}", session.job().files[place.file].name)
    };
    (place, format!("line {}{file}", place.line))
}

/// `line 5 with X=1`, or just `line 5`.
pub(super) fn with(line: String, bindings: &str) -> String {
    if bindings.is_empty() { line } else { format!("{line} with {bindings}") }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_and_numbers_read_well() {
        let lists = [0, 1, 2, 4, 9].map(|count| list(0..count, "and"));
        assert_eq!(lists, ["", "0", "0 and 1", "0, 1, 2 and 3", "0, 1, 2 and 6 more"]);
        let counts = [1, 999, 1000, 1_234_567].map(|count| counted(count, "atom"));
        assert_eq!(counts, ["1 atom", "999 atoms", "1,000 atoms", "1,234,567 atoms"]);
    }
}
