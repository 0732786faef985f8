//! The rows of one predicate in the order that a table shows them.
//! A table holds row numbers, not rows, so building and sorting 100,000 of them is quick.

use groundwork_protocol::{Atom, Relation, Value};

use crate::facts::{Facts, locate, product};
use crate::overlay::Marks;
use crate::pick::Choice;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sort {
    pub column: usize,
    pub descending: bool,
}

/// Valid for the facts that it was made from.
#[derive(Clone, Debug, Default)]
pub struct Table {
    predicate: String,
    /// Rows of the relation; numbers past its end continue into `others`.
    order: Vec<u32>,
    /// Tuples outside the relation that are listed all the same.
    others: Vec<Vec<Value>>,
    /// Sorted.
    marks: Vec<(Vec<Value>, Marks)>,
    /// In place of all the above, for [`Table::PROPOSITIONS`].
    propositions: Vec<String>,
}

/// False rows are listed only for a predicate with no more possible tuples than this.
const MAX_FALSE_ROWS: usize = 20_000;

impl Table {
    /// In place of a predicate's name: all shown atoms without arguments, true or not.
    pub const PROPOSITIONS: &str = "";

    /// Lists the tuples that hold or are marked and, with `false_rows`, all that could hold.
    pub fn new(facts: &Facts, predicate: &str, sort: Option<Sort>, false_rows: bool) -> Table {
        let Some(info) = facts.info(predicate) else {
            let atoms = facts.scene.predicates.iter().filter(|info| info.shown && info.arity == 0);
            return Table { propositions: atoms.map(|info| info.name.clone()).collect(), ..Table::default() };
        };
        let relation = facts.relation(predicate);
        let marks: Vec<_> = facts
            .marked(predicate, info.arity)
            .into_iter()
            .map(|(row, marks)| (row.to_vec(), marks))
            .collect();
        let mut others = if false_rows { possible_rows(facts, predicate) } else { Vec::new() };
        others.retain(|row| marks.binary_search_by(|(other, _)| other.cmp(row)).is_err());
        others.extend(marks.iter().map(|(row, _)| row.clone()));
        others.retain(|row| !relation.is_some_and(|relation| locate(relation, row).1));
        let mut table = Table { predicate: predicate.into(), others, marks, ..Table::default() };

        let mut order: Vec<u32> = (0..relation.map_or(0, |relation| relation.len) + table.others.len())
            .map(|row| row as u32)
            .collect();
        let sort = sort.filter(|sort| sort.column < info.arity);
        if sort.is_some() || !table.others.is_empty() {
            order.sort_unstable_by(|&a, &b| {
                let (first, second) = (table.tuple(relation, a), table.tuple(relation, b));
                let by_column = sort.map_or(std::cmp::Ordering::Equal, |Sort { column, descending }| {
                    let ascending = first[column].cmp(&second[column]);
                    if descending { ascending.reverse() } else { ascending }
                });
                // The relation is sorted, so there a row's number stands for its whole tuple.
                by_column.then_with(|| if table.others.is_empty() { a.cmp(&b) } else { first.cmp(second) })
            });
        }
        table.order = order;
        table
    }

    /// Whether [`Table::new`] can list the tuples that do not hold.
    pub fn has_false_rows(facts: &Facts, predicate: &str) -> bool {
        facts.info(predicate).is_some_and(|info| {
            let product =
                info.columns.iter().fold(1usize, |product, values| product.saturating_mul(values.len()));
            let listable = info.columns.len() == info.arity && (1..=MAX_FALSE_ROWS).contains(&product);
            info.fixed.is_none() && (info.possible.is_some() || listable)
        })
    }

    fn tuple<'a>(&'a self, relation: Option<&'a Relation>, row: u32) -> &'a [Value] {
        match relation {
            Some(relation) if (row as usize) < relation.len => relation.row(row as usize),
            _ => &self.others[row as usize - relation.map_or(0, |relation| relation.len)],
        }
    }

    pub fn len(&self) -> usize {
        self.order.len() + self.propositions.len()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn row(&self, facts: &Facts, position: usize) -> Choice {
        if let Some(name) = self.propositions.get(position) {
            let marks = facts.marked(name, 0).first().map_or(Marks::NONE, |&(_, marks)| marks);
            let listed = facts.relation(name).is_some_and(|relation| relation.len > 0);
            return choice(name, Vec::new(), listed, marks);
        }
        let relation = facts.relation(&self.predicate);
        let row = self.order[position];
        let arguments = self.tuple(relation, row).to_vec();
        let found = self.marks.binary_search_by(|(other, _)| other.cmp(&arguments));
        let marks = found.map_or(Marks::NONE, |found| self.marks[found].1);
        choice(
            &self.predicate,
            arguments,
            relation.is_some_and(|relation| (row as usize) < relation.len),
            marks,
        )
    }
}

fn choice(predicate: &str, arguments: Vec<Value>, listed: bool, marks: Marks) -> Choice {
    let atom = Atom { predicate: predicate.into(), arguments };
    Choice { atom, holds: marks.settle(listed), marks: marks.iter().collect() }
}

fn possible_rows(facts: &Facts, predicate: &str) -> Vec<Vec<Value>> {
    let Some(info) = facts.info(predicate).filter(|_| Table::has_false_rows(facts, predicate)) else {
        return Vec::new();
    };
    match &info.possible {
        Some(possible) => possible.rows().map(<[Value]>::to_vec).collect(),
        None => product(info.columns.iter().map(|values| values.iter().collect()).collect(), MAX_FALSE_ROWS),
    }
}
