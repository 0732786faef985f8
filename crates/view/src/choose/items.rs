//! Finds the pictures that give each item one value: a start time, a bin or a height.

use groundwork_protocol::{PredicateRole, Value};

use super::shape::Predicate;
use super::{Fit, Proposal};
use crate::facts::integer;
use crate::view::{Kind, Role, Source, View};

/// More items than any of these pictures holds.
const MAX_ITEMS: usize = 2000;
const FEW_BINS: usize = 12;

/// An argument of a data predicate that has one tuple for each item, with its values in the items' order.
struct Attribute<'a> {
    source: Source,
    values: Vec<&'a Value>,
}

impl Attribute<'_> {
    fn amounts(&self) -> Option<Vec<i64>> {
        let amounts: Vec<i64> = self
            .values
            .iter()
            .map(|value| integer(value).filter(|&amount| amount >= 0))
            .collect::<Option<_>>()?;
        amounts.iter().any(|&amount| amount > 0).then_some(amounts)
    }
}

fn attributes<'a>(answer: &Predicate, data: &[Predicate<'a>]) -> Vec<Attribute<'a>> {
    let items = &answer.columns[0];
    let describes = |table: &&Predicate| {
        items.len() <= MAX_ITEMS
            && table.info.name != answer.info.name
            && table.len() == items.len()
            && table.columns[0] == *items
// Pairs that lead from the items to the items are a graph.
&& (table.arity() != 2 || table.columns[1] != *items)
    };
    let attribute = |table: &Predicate<'a>, column: usize| Attribute {
        source: table.source(&[0, column]),
        values: table.rows().map(|row| &row[column]).collect(),
    };
    data.iter()
        .filter(describes)
        .flat_map(|table| (1..table.arity()).map(move |column| attribute(table, column)))
        .collect()
}

fn is_assignment(answer: &Predicate) -> bool {
    answer.arity() == 2 && !answer.columns[1].is_empty() && answer.is_function_of(0)
}

/// A start time for each task, beside a table of lengths. The rows are an attribute within which no two tasks
/// of the sample overlap, and the length is the one that leaves the most such attributes.
pub(super) fn gantt(answer: &Predicate, data: &[Predicate]) -> Option<Proposal> {
    let times =
        matches!(answer.info.role, PredicateRole::Function | PredicateRole::Free | PredicateRole::Defined);
    if !times || !is_assignment(answer) || !answer.is_numeric(1) {
        return None;
    }
    let attributes = attributes(answer, data);
    let starts: Vec<i64> = answer.rows().filter_map(|row| integer(&row[1])).collect();
    let horizon = integer(answer.columns[1].last()?)?;
    let readings = attributes.iter().enumerate().filter_map(|(index, length)| {
        let lengths = length
            .amounts()
            .filter(|lengths| lengths.iter().all(|&length| length <= horizon.saturating_add(1)))?;
        let exclusive = |other: &&Attribute| {
            other.source != length.source && keeps_apart(&other.values, &starts, &lengths)
        };
        let exclusive: Vec<&Attribute> = attributes.iter().filter(exclusive).collect();
        // Without a sample every reading fits, and tables most often end with the length.
        let total = if starts.is_empty() {
            0
        } else {
            lengths.iter().fold(0i64, |sum, &length| sum.saturating_add(length))
        };
        Some(((exclusive.len(), total, index), length, exclusive))
    });
    let (_, length, exclusive) = readings.max_by_key(|reading| reading.0)?;
    let mut view = View::new(Kind::Gantt)
        .with(Role::Start, answer.source(&[0, 1]))
        .with(Role::Length, length.source.clone());
    view.sources.extend(exclusive.last().map(|row| (Role::Row, row.source.clone())));
    view.sources.extend(
        exclusive.first().filter(|_| exclusive.len() > 1).map(|group| (Role::Group, group.source.clone())),
    );
    let fit = match answer.info.role {
        _ if answer.columns[1].len() <= 4 => Fit::Possible,
        _ if !exclusive.is_empty() => Fit::Exact,
        PredicateRole::Function => Fit::Strong,
        _ => Fit::Possible,
    };
    Some(Proposal { fit, view })
}

/// Whether some tasks share a value, and no two that do overlap in time.
fn keeps_apart(values: &[&Value], starts: &[i64], lengths: &[i64]) -> bool {
    let ends_before = |a: usize, b: usize| starts[a].saturating_add(lengths[a]) <= starts[b];
    let mut sharing = (0..values.len())
        .flat_map(|a| (0..a).map(move |b| (a, b)))
        .filter(|&(a, b)| values[a] == values[b])
        .peekable();
    sharing.peek().is_some()
        && (starts.len() != values.len() || sharing.all(|(a, b)| ends_before(a, b) || ends_before(b, a)))
}

pub(super) fn bins(answer: &Predicate, data: &[Predicate]) -> Option<Proposal> {
    let (items, role) = (answer.columns[0].len(), answer.info.role);
    let size = attributes(answer, data).into_iter().find(|attribute| attribute.amounts().is_some());
    let size = size.map(|attribute| attribute.source);
    let (columns, fit): (&[usize], Fit) = if answer.arity() == 1 && items > 0 {
        (&[0], if role == PredicateRole::Defined { Fit::Possible } else { Fit::Fair })
    } else if role == PredicateRole::Subset
        && answer.info.possible.as_ref().is_some_and(|possible| possible.len == items)
    {
        // A subset of a table that has one tuple for each item.
        (&[0], Fit::Good)
    } else if is_assignment(answer) && role != PredicateRole::Permutation {
        let bins = answer.columns[1].len();
        match role {
            PredicateRole::Partition => (&[0, 1], Fit::Good),
            _ if bins < items && bins <= FEW_BINS => (&[0, 1], Fit::Good),
            _ if bins <= FEW_BINS || !answer.is_numeric(1) && bins <= items => (&[0, 1], Fit::Possible),
            _ => return None,
        }
    } else {
        return None;
    };
    let mut view = View::new(Kind::Bins).with(Role::Items, answer.source(columns));
    view.sources.extend(size.map(|size| (Role::Size, size)));
    Some(Proposal { fit, view })
}

pub(super) fn bars(answer: &Predicate) -> Option<Proposal> {
    let measured =
        matches!(answer.info.role, PredicateRole::Function | PredicateRole::Defined | PredicateRole::Data);
    (measured && is_assignment(answer) && answer.is_numeric(1)).then(|| Proposal {
        fit: Fit::Fair,
        view: View::new(Kind::Bars).with(Role::Height, answer.source(&[0, 1])),
    })
}
