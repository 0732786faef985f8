//! A map from the values in some columns of a table to one of its rows. The keys stay in the table.
//!
//! Invariant: a one-column key whose bits are below `direct.len()` is in `direct`; any other is in `hashed`.
//! Node numbers and interned symbols are dense, so most graph algorithms never hash.

use groundwork_program::{Table, Value};
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

pub(crate) const NO_ROW: u32 = u32::MAX;

/// Slots of `direct` that one key may pay for.
const SLOTS_PER_KEY: usize = 16;

#[derive(Clone, Default)]
pub(crate) struct KeyTable {
    columns: Vec<usize>,
    direct: Vec<u32>,
    /// Row and hash. With the hash at hand, growing and missing never touch the table.
    hashed: HashTable<(u32, u32)>,
    keys: usize,
}

#[inline]
fn hash(key: impl Iterator<Item = Value>) -> u32 {
    let mix = |state: u64, value: Value| {
        (state.rotate_left(29) ^ u64::from(value.bits())).wrapping_mul(0x9E37_79B9_7F4A_7C15)
    };
    (key.fold(0, mix) >> 32) as u32
}

/// The table reads the low bits for the bucket and the high bits for the tag.
#[inline]
fn widen(hash: u32) -> u64 {
    u64::from(hash) * 0x1_0000_0001
}

impl KeyTable {
    pub(crate) fn new(columns: Vec<usize>) -> Self {
        Self { columns, ..Self::default() }
    }

    pub(crate) fn columns(&self) -> &[usize] {
        &self.columns
    }

    /// The row kept for the key whose `i`th value is `key(i)`, or [`NO_ROW`].
    #[inline]
    pub(crate) fn get(&self, table: &Table, key: impl Fn(usize) -> Value) -> u32 {
        if self.columns.len() == 1
            && let Some(&row) = self.direct.get(key(0).bits() as usize)
        {
            return row;
        }
        if self.hashed.is_empty() {
            return NO_ROW;
        }
        let wanted = hash((0..self.columns.len()).map(&key));
        let matches = |&(row, hash): &(u32, u32)| {
            hash == wanted && {
                let tuple = table.row(row as usize);
                self.columns.iter().enumerate().all(|(i, &column)| tuple[column] == key(i))
            }
        };
        self.hashed.find(widen(wanted), matches).map_or(NO_ROW, |&(row, _)| row)
    }

    /// The row kept for the key that `tuple` has, or [`NO_ROW`].
    #[inline]
    pub(crate) fn get_like(&self, table: &Table, tuple: &[Value]) -> u32 {
        self.get(table, |i| tuple[self.columns[i]])
    }

    /// Keeps `row` for its key, and returns the row kept before.
    #[inline]
    pub(crate) fn add(&mut self, table: &Table, row: u32) -> u32 {
        self.set(table, table.row(row as usize), row)
    }

    /// Keeps `row` for the key that `tuple` has, or nothing for [`NO_ROW`]. Returns the row kept before.
    #[inline]
    pub(crate) fn set(&mut self, table: &Table, tuple: &[Value], row: u32) -> u32 {
        let previous = match self.direct_slot(table, tuple) {
            Some(slot) => std::mem::replace(&mut self.direct[slot], row),
            None => self.set_hashed(table, tuple, row),
        };
        self.keys = self.keys + usize::from(row != NO_ROW) - usize::from(previous != NO_ROW);
        previous
    }

    #[inline]
    fn direct_slot(&mut self, table: &Table, tuple: &[Value]) -> Option<usize> {
        let &[column] = &self.columns[..] else { return None };
        let slot = tuple[column].bits() as usize;
        if slot >= self.direct.len() && slot / SLOTS_PER_KEY <= self.keys + 4 {
            self.grow_direct(table, column, slot);
        }
        (slot < self.direct.len()).then_some(slot)
    }

    #[cold]
    fn grow_direct(&mut self, table: &Table, column: usize, slot: usize) {
        self.direct.resize((slot + 1).next_power_of_two(), NO_ROW);
        self.hashed.retain(|&mut (row, _)| {
            let slot = self.direct.get_mut(table.row(row as usize)[column].bits() as usize);
            slot.map(|slot| *slot = row).is_none()
        });
    }

    #[inline]
    fn set_hashed(&mut self, table: &Table, tuple: &[Value], row: u32) -> u32 {
        let wanted = hash(self.columns.iter().map(|&column| tuple[column]));
        let matches = |&(other, hash): &(u32, u32)| {
            hash == wanted && self.columns.iter().all(|&c| table.row(other as usize)[c] == tuple[c])
        };
        match self.hashed.entry(widen(wanted), matches, |&(_, hash)| widen(hash)) {
            Entry::Occupied(entry) if row == NO_ROW => entry.remove().0.0,
            Entry::Occupied(mut entry) => std::mem::replace(&mut entry.get_mut().0, row),
            Entry::Vacant(entry) => {
                if row != NO_ROW {
                    entry.insert((row, wanted));
                }
                NO_ROW
            }
        }
    }
}
