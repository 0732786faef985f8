//! A set of tuples in order of arrival, so that a row number is a stable name and "new since" is a range.
//!
//! While it grows, each index chains the rows of a key from newest to oldest, which also lets it shrink again.
//! Once frozen it takes sorted indexes.

use groundwork_program::{Table, Value, Values};
use rustc_hash::FxHashSet;

use super::sorted_index::SortedIndex;
use super::{KeyTable, NO_ROW};

pub(crate) struct Chain {
    pub newest: KeyTable,
    /// For each row, the one before it with the same key.
    pub older: Vec<u32>,
}

pub(crate) struct Relation {
    table: Table,
    /// Covers the first `in_members` rows. Data that is only scanned never pays for it.
    members: KeyTable,
    in_members: usize,
    pub chains: Vec<Chain>,
    pub sorted: Vec<SortedIndex>,
    frozen: bool,
    /// Rows before `old` were seen by every rule; `old..seen` is what the current round must join.
    pub old: u32,
    pub seen: u32,
    distinct: Vec<f64>,
}

impl Relation {
    pub(crate) fn new(arity: usize) -> Self {
        Self::growing(Table::new(arity))
    }

    pub(crate) fn growing(table: Table) -> Self {
        Self {
            members: KeyTable::new((0..table.arity()).collect()),
            table,
            in_members: 0,
            chains: Vec::new(),
            sorted: Vec::new(),
            frozen: false,
            old: 0,
            seen: 0,
            distinct: Vec::new(),
        }
    }

    /// Takes the rows as they are. Repeated rows only repeat a join's answers.
    pub(crate) fn frozen(table: Table) -> Self {
        Self { frozen: true, ..Self::growing(table) }
    }

    pub(crate) fn freeze(&mut self) {
        self.frozen = true;
    }

    pub(crate) fn is_frozen(&self) -> bool {
        self.frozen
    }

    #[inline]
    pub(crate) fn table(&self) -> &Table {
        &self.table
    }

    pub(crate) fn into_table(self) -> Table {
        self.table
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.table.len()
    }

    /// The tuple's row, and whether it is new.
    #[inline]
    pub(crate) fn insert(&mut self, tuple: &[Value]) -> (u32, bool) {
        match self.find(tuple) {
            NO_ROW => (self.push(tuple), true),
            row => (row, false),
        }
    }

    /// Adds a tuple that is known to be new.
    #[inline]
    pub(crate) fn push(&mut self, tuple: &[Value]) -> u32 {
        debug_assert!(!self.frozen);
        let row = self.table.len() as u32;
        self.table.push(tuple);
        for chain in &mut self.chains {
            chain.older.push(chain.newest.add(&self.table, row));
        }
        row
    }

    #[inline]
    pub(crate) fn find(&mut self, tuple: &[Value]) -> u32 {
        self.find_by(|column| tuple[column])
    }

    #[inline]
    pub(crate) fn find_by(&mut self, cell: impl Fn(usize) -> Value) -> u32 {
        while self.in_members < self.table.len() {
            self.members.add(&self.table, self.in_members as u32);
            self.in_members += 1;
        }
        self.members.get(&self.table, cell)
    }

    /// Forgets the newest rows, and takes the rest as seen.
    pub(crate) fn truncate(&mut self, len: usize) {
        for row in (len..self.table.len()).rev() {
            let tuple = self.table.row(row);
            if row < self.in_members {
                self.members.set(&self.table, tuple, NO_ROW);
            }
            for chain in &mut self.chains {
                chain.newest.set(&self.table, tuple, chain.older[row]);
                chain.older.pop();
            }
        }
        self.table.truncate(len);
        self.in_members = self.in_members.min(len);
        (self.old, self.seen) = (len as u32, len as u32);
    }

    /// Starts a round of semi-naive evaluation. Says whether it has anything new.
    #[inline]
    pub(crate) fn begin_round(&mut self) -> bool {
        (self.old, self.seen) = (self.seen, self.table.len() as u32);
        self.old < self.seen
    }

    pub(crate) fn chain_on(&mut self, columns: &[usize]) -> usize {
        self.chains.iter().position(|chain| chain.newest.columns() == columns).unwrap_or_else(|| {
            let mut newest = KeyTable::new(columns.to_vec());
            let older = (0..self.table.len() as u32).map(|row| newest.add(&self.table, row)).collect();
            self.chains.push(Chain { newest, older });
            self.chains.len() - 1
        })
    }

    pub(crate) fn sorted_on(
        &mut self,
        columns: &[usize],
        sorted_by: Option<usize>,
        values: &Values,
    ) -> usize {
        let serves = |index: &SortedIndex| {
            index.columns == columns && (sorted_by.is_none() || index.sorted_by == sorted_by)
        };
        self.sorted.iter().position(serves).unwrap_or_else(|| {
            self.sorted.push(SortedIndex::new(&self.table, columns, sorted_by, values));
            self.sorted.len() - 1
        })
    }

    /// For the planner: about how many rows there will be.
    pub(crate) fn expected_len(&self) -> f64 {
        const UNKNOWN: usize = 1000;
        (if self.frozen { self.len() } else { self.len().max(UNKNOWN) }) as f64
    }

    /// For the planner: about how many values a column takes. At least 1.
    pub(crate) fn expected_distinct(&mut self, column: usize) -> f64 {
        if !self.frozen {
            return self.expected_len().powf(1.0 / self.table.arity().min(2) as f64);
        }
        if self.distinct.is_empty() {
            self.distinct = (0..self.table.arity()).map(|c| estimate_distinct(&self.table, c)).collect();
        }
        self.distinct[column]
    }
}

/// Exact for a small table; for a large one, read from how often a sample repeats itself.
fn estimate_distinct(table: &Table, column: usize) -> f64 {
    const SAMPLE: usize = 1024;
    // A prime above any table's length, so that the stride visits no row twice.
    const STRIDE: u64 = 2_654_435_761;
    let sampled = table.len().min(SAMPLE);
    let rows = (0..sampled as u64).map(|i| (i * STRIDE % table.len() as u64) as usize);
    let seen = rows.map(|row| table.row(row)[column]).collect::<FxHashSet<_>>().len();
    if sampled == table.len() || seen * 2 < sampled {
        return seen.max(1) as f64;
    }
    ((sampled * sampled) as f64 / (2 * (sampled - seen) + 1) as f64).min(table.len() as f64)
}
