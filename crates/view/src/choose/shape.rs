//! Questions about the shape of a predicate. Where there is no sample to ask, tuples are taken to comply.

use groundwork_protocol::{PredicateInfo, PredicateRole, Relation, Value};

use crate::facts::{Facts, integer, position};
use crate::view::Source;

/// No picture holds more tuples than this, so larger relations are not studied.
const MAX_TUPLES: usize = 120_000;

pub(super) struct Predicate<'a> {
    pub(super) info: &'a PredicateInfo,
    /// In the data or the sample.
    pub(super) tuples: Option<&'a Relation>,
    /// The values of each argument, sorted. Empty if they are too many.
    pub(super) columns: Vec<Vec<&'a Value>>,
}

impl<'a> Predicate<'a> {
    pub(super) fn new(facts: &Facts<'a>, info: &'a PredicateInfo) -> Predicate<'a> {
        let tuples = facts.typical(&info.name);
        let too_many = tuples.is_some_and(|tuples| {
            tuples.len > MAX_TUPLES / if info.columns.iter().any(Vec::is_empty) { 10 } else { 1 }
        });
        let column = |column| if too_many { Vec::new() } else { facts.column(&info.name, column) };
        Predicate {
            info,
            tuples: tuples.filter(|_| !too_many),
            columns: (0..info.arity).map(column).collect(),
        }
    }

    pub(super) fn arity(&self) -> usize {
        self.columns.len()
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = &'a [Value]> + Clone + use<'a> {
        self.tuples.into_iter().flat_map(Relation::rows)
    }

    pub(super) fn len(&self) -> usize {
        self.tuples.map_or(0, |tuples| tuples.len)
    }

    pub(super) fn source(&self, columns: &[usize]) -> Source {
        Source { predicate: self.info.name.clone(), arity: self.arity(), columns: columns.to_vec() }
    }

    /// Whether its metapredicate appends the last argument as a function of the others.
    pub(super) fn is_guessed_function(&self) -> bool {
        matches!(
            self.info.role,
            PredicateRole::Permutation | PredicateRole::Partition | PredicateRole::Function
        )
    }

    /// Integers sort first, so the last value tells.
    pub(super) fn is_numeric(&self, column: usize) -> bool {
        self.columns[column].last().is_some_and(|value| integer(value).is_some())
    }

    /// Whether an argument takes every integer between its least and its greatest.
    pub(super) fn is_range(&self, column: usize) -> bool {
        let values = &self.columns[column];
        let ends =
            values.first().and_then(|first| integer(first)).zip(values.last().and_then(|last| integer(last)));
        ends.is_some_and(|(first, last)| last.abs_diff(first) == values.len() as u64 - 1)
    }

    /// Whether no two tuples agree in all these arguments.
    pub(super) fn is_key(&self, columns: &[usize]) -> bool {
        let number = |row: &[Value]| {
            let digit = |number: u64, &column: &usize| {
                let values = &self.columns[column];
                number
                    .wrapping_mul(values.len() as u64)
                    .wrapping_add(position(values, &row[column]).unwrap_or(0) as u64)
            };
            columns.iter().fold(0, digit)
        };
        let room =
            columns.iter().fold(1usize, |room, &column| room.saturating_mul(self.columns[column].len()));
        room >= self.len() && all_different(self.rows().map(number).collect())
    }

    /// Whether each value of an argument stands in exactly one tuple.
    pub(super) fn is_function_of(&self, column: usize) -> bool {
        let count = self.columns[column].len();
        count > 0
            && self.info.role != PredicateRole::Subset
            && (self.tuples.is_none() || self.len() == count && self.is_key(&[column]))
    }
}

pub(super) fn all_different(mut numbers: Vec<u64>) -> bool {
    numbers.sort_unstable();
    numbers.windows(2).all(|pair| pair[0] != pair[1])
}

/// How many values two sorted lists share.
pub(super) fn common(first: &[&Value], second: &[&Value]) -> usize {
    first.iter().filter(|value| position(second, value).is_some()).count()
}
