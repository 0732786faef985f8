//! Breaks the symmetry of interchangeable values (colours, bins, holes) by value precedence.
//!
//! A guessed predicate is laid out as a matrix with a column for each such value. In any model the columns can
//! be renamed so that they are first used in order, so only those models are kept. The rows that exclude each
//! other come first: on a clique, precedence leaves one assignment.

mod sorts;

use std::cmp::Reverse;

use groundwork_graph::Groups;
use groundwork_program::{PredicateId, Role, Value};
use groundwork_solve::{Lit, Sum, Theory};
use groundwork_syntax::Diagnostic;
use rustc_hash::FxHashMap;

use self::sorts::Sorts;
use super::{Grounder, Truth};
use crate::store::Relation;

/// Rows that get precedence clauses. Later rows would add long clauses that rarely fire.
const ORDERED_ROWS: usize = 48;
/// Columns of predicates that are examined.
const MOST_CANDIDATES: usize = 16;
/// Rows from which a clique is grown.
const CLIQUE_STARTS: usize = 16;

struct Matrix {
    cells: Vec<Truth>,
    width: usize,
    /// No row can have two true cells.
    is_exclusive: bool,
}

impl Matrix {
    fn rows(&self) -> usize {
        self.cells.len() / self.width
    }

    fn cell(&self, row: usize, column: usize) -> Truth {
        self.cells[row * self.width + column]
    }
}

fn is_at_most_one(sum: &Sum) -> bool {
    sum.guard.is_none() && sum.upper <= 1
}

impl Grounder<'_> {
    /// Only one sort is broken, since the renamings of two can undo each other's order.
    pub(super) async fn break_symmetry(&mut self) -> Result<(), Diagnostic> {
        let program = self.program;
        let sorts = Sorts::new(program);
        let open = (0..program.predicates.len())
            .filter(|&p| matches!(program.predicates[p].role, Role::Guessed | Role::Free));
        let candidates = open.flat_map(|predicate| {
            (0..program.predicates[predicate].arity).map(move |column| (predicate, column))
        });
        let candidates = candidates.filter(|&(predicate, column)| {
            let sort = sorts.sort(predicate, column);
            !sorts.is_measured(sort) && sorts.columns(program, predicate, sort).len() == 1
        });
        let mut best: Vec<Matrix> = Vec::new();
        let merit = |matrices: &[Matrix]| {
            matrices.iter().map(|matrix| (matrix.is_exclusive && matrix.rows() > 1, matrix.width)).max()
        };
        for (predicate, column) in candidates.take(MOST_CANDIDATES) {
            let matrices = self.matrices(&sorts, predicate, column);
            self.meter.spend(self.store.relations[predicate].len() as u64).await;
            if merit(&matrices) > merit(&best) {
                best = matrices;
            }
        }
        for matrix in best.iter().take(MOST_CANDIDATES) {
            self.require_precedence(matrix)?;
            self.meter.spend(self.builder.theory.clauses().len() as u64 / 4).await;
        }
        Ok(())
    }

    /// One for each class of interchangeable values in the column.
    fn matrices(&self, sorts: &Sorts, predicate: PredicateId, column: usize) -> Vec<Matrix> {
        let table = self.store.relations[predicate].table();
        let mut values = Relation::new(1);
        table.rows().for_each(|tuple| _ = values.insert(&[tuple[column]]));
        let is_appended = |guess: usize, value: Value| {
            let range = self.appended_range(&self.program.guesses[guess]);
            range
                .zip(self.store.values.as_integer(value))
                .is_some_and(|(range, number)| range.contains(&number))
        };
        let classes =
            sorts.classes(self.program, sorts.sort(predicate, column), values.table().cells(), is_appended);
        if classes.is_empty() {
            return Vec::new();
        }
        let places = classes
            .iter()
            .enumerate()
            .flat_map(|(class, values)| values.iter().zip(0..).map(move |(&value, i)| (value, (class, i))));
        let places: FxHashMap<Value, (usize, usize)> = places.collect();
        let mut layouts: Vec<_> =
            classes.iter().map(|_| (Relation::new(table.arity() - 1), Vec::new())).collect();
        let mut rest = Vec::new();
        for (position, tuple) in table.rows().enumerate() {
            let Some(&(class, place)) = places.get(&tuple[column]) else { continue };
            let ((rows, cells), width) = (&mut layouts[class], classes[class].len());
            rest.clear();
            rest.extend(tuple[..column].iter().chain(&tuple[column + 1..]));
            let row = rows.insert(&rest).0 as usize;
            cells.resize(rows.len() * width, Truth::FALSE);
            cells[row * width + place] = self.truth(predicate, position as u32);
        }
        let sums = at_most_ones(&self.builder.theory);
        let is_exclusive = |row: &[Truth]| {
            let mut lits = row.iter().filter_map(|truth| truth.lit());
            let shared = |first: Lit| {
                sums.get(first.index())
                    .iter()
                    .any(|sum| lits.clone().all(|lit| sums.get(lit.index()).contains(sum)))
            };
            let is_shared = row.iter().find_map(|truth| truth.lit()).is_none_or(shared);
            !row.contains(&Truth::TRUE) && (is_shared || lits.nth(1).is_none())
        };
        let matrix = |((_, cells), class): ((Relation, Vec<Truth>), &Vec<Value>)| Matrix {
            is_exclusive: cells.chunks(class.len()).all(is_exclusive),
            width: class.len(),
            cells,
        };
        layouts.into_iter().zip(&classes).map(matrix).collect()
    }

    fn require_precedence(&mut self, matrix: &Matrix) -> Result<(), Diagnostic> {
        let origin = self.builder.helper_origin();
        let rows = tightest_rows(matrix, &self.builder.theory, ORDERED_ROWS.max(matrix.width));
        for (count, &row) in rows.iter().enumerate() {
            for column in 1..matrix.width {
                let used = !matrix.cell(row, column);
                // With one cell a row, each column is first used in a later row than the one before it.
                let earlier = if matrix.is_exclusive {
                    rows.get(column - 1..count).unwrap_or(&[])
                } else {
                    &rows[..=count]
                };
                if count < ORDERED_ROWS || earlier.is_empty() {
                    self.builder.clause(
                        earlier.iter().map(|&earlier| matrix.cell(earlier, column - 1)).chain([used]),
                        origin,
                    )?;
                }
            }
        }
        Ok(())
    }
}

/// For each literal, the at-most-one constraints that hold it.
fn at_most_ones(theory: &Theory) -> Groups {
    let sums = theory.sums.iter().enumerate().filter(|(_, sum)| is_at_most_one(sum));
    Groups::new(
        2 * theory.variables(),
        sums.flat_map(|(position, sum)| sum.lits.iter().map(move |lit| (lit.index(), position as u32))),
    )
}

/// Up to `count` rows: a large set that excludes each other in the first column, then each time the row that
/// most excludes those before it.
fn tightest_rows(matrix: &Matrix, theory: &Theory, count: usize) -> Vec<usize> {
    const NONE: u32 = u32::MAX;
    let mut row_of = vec![NONE; 2 * theory.variables()];
    for row in 0..matrix.rows() {
        matrix.cell(row, 0).lit().into_iter().for_each(|lit| row_of[lit.index()] = row as u32);
    }
    // Sets of rows of which at most one is true in that column.
    let mut members: Vec<(usize, u32)> = Vec::new();
    let mut sets = 0;
    for clause in theory.clauses().iter() {
        if let &[a, b] = clause
            && row_of[(!a).index()] != NONE
            && row_of[(!b).index()] != NONE
        {
            members.extend([a, b].map(|lit| (sets, row_of[(!lit).index()])));
            sets += 1;
        }
    }
    for sum in theory.sums.iter().filter(|sum| is_at_most_one(sum)) {
        members
            .extend(sum.lits.iter().map(|lit| (sets, row_of[lit.index()])).filter(|&(_, row)| row != NONE));
        sets += 1;
    }
    let rows_in = Groups::new(sets, members.iter().copied());
    let sets_of = Groups::new(matrix.rows(), members.iter().map(|&(set, row)| (row as usize, set as u32)));
    let degree: Vec<usize> = sets_of
        .iter()
        .map(|sets| sets.iter().map(|&set| rows_in.get(set as usize).len() - 1).sum())
        .collect();

    // Returns the rows, and how many at their start form a clique.
    let grow = |start: usize, stop_at_clique: bool| {
        let (mut rows, mut clique) = (Vec::new(), 0);
        let (mut excluded, mut counted_by) = (vec![Some(0); matrix.rows()], vec![usize::MAX; matrix.rows()]);
        let mut next = Some(start);
        while let Some(row) = next.filter(|_| rows.len() < count) {
            if excluded[row].take() == Some(rows.len()) && clique == rows.len() {
                clique += 1;
            } else if stop_at_clique {
                break;
            }
            rows.push(row);
            for &other in sets_of.get(row).iter().flat_map(|&set| rows_in.get(set as usize)) {
                if std::mem::replace(&mut counted_by[other as usize], row) != row {
                    excluded[other as usize].iter_mut().for_each(|count| *count += 1);
                }
            }
            next = (0..matrix.rows())
                .filter(|&row| excluded[row].is_some())
                .max_by_key(|&row| (excluded[row], degree[row], Reverse(row)));
        }
        (rows, clique)
    };
    let mut starts: Vec<usize> = (0..matrix.rows()).collect();
    starts.sort_by_key(|&row| Reverse(degree[row]));
    let start = starts.into_iter().take(CLIQUE_STARTS).min_by_key(|&start| Reverse(grow(start, true).1));
    start.map_or(Vec::new(), |start| grow(start, false).0)
}
