//! From a place in a picture back to the atoms that it stands for, true or not.

use groundwork_protocol::{Atom, Value};

use crate::facts::{Facts, product};
use crate::figure::{Noun, Spot};
use crate::overlay::Mark;
use crate::view::{Role, Source, View};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Choice {
    pub atom: Atom,
    pub holds: bool,
    pub marks: Vec<Mark>,
}

/// Past this many, only the atoms that hold or are marked are offered.
const MAX_CHOICES: usize = 2000;

impl View {
    /// The atoms that differ between models and are drawn at a spot: one for a queen's square, one for each
    /// colour at a node.
    pub fn choices(&self, facts: &Facts, spot: &Spot) -> Vec<Choice> {
        let roles: &[Role] = match spot.noun {
            Noun::Node => &[Role::Colour, Role::Chosen, Role::Order, Role::Label, Role::Distance],
            Noun::Edge => &[Role::Links],
            Noun::Square => &[Role::Pieces, Role::Values],
            Noun::Task => &[Role::Start],
            Noun::Item => &[Role::Items, Role::Height, Role::Chain],
        };
        let mut sources: Vec<&Source> = roles.iter().filter_map(|&role| self.source(role)).collect();
        if sources.is_empty() {
            // A node with nothing of its own stands for the edges that leave it.
            sources.extend(self.source(Role::Links));
        }
        let (first, second) = (&spot.key.0, spot.key.1.as_ref());
        let mut choices = Vec::new();
        for source in sources {
            let key: Vec<&Value> = [first].into_iter().chain(second).collect();
            add_choices(facts, source, &key, &mut choices);
            if let Some(second) = second.filter(|&second| spot.noun == Noun::Edge && second != first) {
                add_choices(facts, source, &[second, first], &mut choices);
            }
        }
        choices
    }
}

fn add_choices(facts: &Facts, source: &Source, key: &[&Value], choices: &mut Vec<Choice>) {
    let matches =
        |row: &[Value]| key.iter().zip(&source.columns).all(|(&value, &column)| row[column] == *value);
    let Some(info) = facts.info(&source.predicate) else { return };
    let mut entries = facts.entries(Some(source));
    entries.retain(|entry| matches(entry.row));
    let mut rows = match info.possible.as_ref().or(info.fixed.as_ref()) {
        Some(possible) => possible.rows().filter(|row| matches(row)).map(<[Value]>::to_vec).collect(),
        None if info.columns.len() != info.arity => Vec::new(),
        None => completions(&info.columns, source, key),
    };
    for entry in &entries {
        if let Err(place) = rows.binary_search_by(|row| row[..].cmp(entry.row)) {
            rows.insert(place, entry.row.to_vec());
        }
    }
    choices.extend(rows.into_iter().map(|arguments| {
        let entry = entries.iter().find(|entry| entry.row == arguments);
        Choice {
            holds: entry.is_some_and(|entry| entry.holds),
            marks: entry.map(|entry| entry.marks.iter().collect()).unwrap_or_default(),
            atom: Atom { predicate: source.predicate.clone(), arguments },
        }
    }));
}

/// Every tuple over `columns` that agrees with the key, sorted.
fn completions(columns: &[Vec<Value>], source: &Source, key: &[&Value]) -> Vec<Vec<Value>> {
    let mut columns: Vec<Vec<&Value>> = columns.iter().map(|values| values.iter().collect()).collect();
    for (&value, &column) in key.iter().zip(&source.columns) {
        columns[column].retain(|&other| other == value);
    }
    product(columns, MAX_CHOICES)
}
