//! An index on a relation that no longer grows: the rows of each key lie side by side, and may be sorted by
//! one more column so that a comparison becomes a range.

use std::ops::Range;

use groundwork_graph::Groups;
use groundwork_program::{Table, Value, Values};

use super::{KeyTable, NO_ROW};

pub(crate) struct SortedIndex {
    pub columns: Vec<usize>,
    pub sorted_by: Option<usize>,
    numbering: Numbering,
    rows: Groups,
    /// For a table too large for the cache, a copy in the order of `rows`, so that a group is read in one go.
    clustered: Option<Table>,
}

const LEAST_CLUSTERED_CELLS: usize = 1 << 17;

enum Numbering {
    /// The keys fill much of a box, and a key's group is its place in the box.
    Boxed(Vec<Side>),
    /// A key's group is its first row.
    Hashed(KeyTable),
}

#[derive(Clone, Copy)]
struct Side {
    first: u32,
    len: u32,
}

impl Side {
    /// The tag is rotated to the top, so a value of the other kind lands far outside.
    #[inline]
    fn offset(self, value: Value) -> u32 {
        value.bits().wrapping_sub(self.first).rotate_right(1)
    }
}

/// The box around the keys and its volume, if it is not much larger than the table.
fn bounding_box(table: &Table, columns: &[usize]) -> Option<(Vec<Side>, usize)> {
    let mut volume = 1usize;
    let mut sides = Vec::new();
    for &column in columns {
        let (mut low, mut high, mut tags) = (i32::MAX, i32::MIN, 0);
        for row in table.rows() {
            let bits = row[column].bits() as i32;
            (low, high, tags) = (low.min(bits), high.max(bits), tags | (1 << (bits & 1)));
        }
        if tags != 1 && tags != 2 {
            return None;
        }
        let side = Side { first: low as u32, len: high.abs_diff(low) / 2 + 1 };
        volume = volume.checked_mul(side.len as usize).filter(|&volume| volume / 4 <= table.len() + 1024)?;
        sides.push(side);
    }
    Some((sides, volume))
}

#[inline]
fn place_in_box(sides: &[Side], key: impl Fn(usize) -> Value) -> u32 {
    let mut place = 0;
    for (i, side) in sides.iter().enumerate() {
        let offset = side.offset(key(i));
        if offset >= side.len {
            return NO_ROW;
        }
        place = place * side.len + offset;
    }
    place
}

impl SortedIndex {
    pub(crate) fn new(table: &Table, columns: &[usize], sorted_by: Option<usize>, values: &Values) -> Self {
        let (numbering, group_count, group_of): (_, _, Vec<u32>) = match bounding_box(table, columns) {
            Some((sides, volume)) => {
                let places = table.rows().map(|row| place_in_box(&sides, |i| row[columns[i]])).collect();
                (Numbering::Boxed(sides), volume, places)
            }
            None => {
                let mut keys = KeyTable::new(columns.to_vec());
                let first_rows =
                    (0..table.len() as u32).map(|row| match keys.get_like(table, table.row(row as usize)) {
                        NO_ROW => {
                            keys.add(table, row);
                            row
                        }
                        first => first,
                    });
                let first_rows = first_rows.collect();
                (Numbering::Hashed(keys), table.len(), first_rows)
            }
        };
        let pairs = group_of.iter().enumerate().map(|(row, &group)| (group as usize, row as u32));
        let mut rows = Groups::new(group_count, pairs);
        if let Some(column) = sorted_by {
            let cell = |row: u32| table.row(row as usize)[column];
            for group in 0..group_count {
                rows.get_mut(group).sort_by(|&a, &b| values.order(cell(a), cell(b)));
            }
        }
        let clustered =
            (table.cells().len() >= LEAST_CLUSTERED_CELLS && columns.len() < table.arity()).then(|| {
                let mut cells = Vec::with_capacity(table.cells().len());
                rows.items().iter().for_each(|&row| cells.extend(table.row(row as usize).iter().copied()));
                Table::from_cells(table.arity(), cells)
            });
        Self { columns: columns.to_vec(), sorted_by, numbering, rows, clustered }
    }

    /// The row at a position, and its tuple.
    #[inline]
    pub(crate) fn at<'a>(&'a self, table: &'a Table, position: u32) -> (u32, &'a [Value]) {
        let row = self.rows()[position as usize];
        (
            row,
            self.clustered
                .as_ref()
                .map_or_else(|| table.row(row as usize), |copy| copy.row(position as usize)),
        )
    }

    #[inline]
    pub(crate) fn rows(&self) -> &[u32] {
        self.rows.items()
    }

    /// Positions in [`SortedIndex::rows`].
    #[inline]
    pub(crate) fn group(&self, table: &Table, key: impl Fn(usize) -> Value) -> Range<u32> {
        let group = match &self.numbering {
            Numbering::Boxed(sides) => place_in_box(sides, key),
            Numbering::Hashed(keys) => keys.get(table, key),
        };
        if group == NO_ROW { 0..0 } else { self.rows.range(group as usize) }
    }
}
