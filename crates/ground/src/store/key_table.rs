//! A map from the values in some columns of a table to one of its rows. Long keys stay in the table.
//!
//! Invariant: a one-column key whose bits are below `direct.len()` is in `direct`; any other is in `hashed`.
//! Node numbers and interned symbols are dense, so most graph algorithms never hash.

use groundwork_program::{Table, Value};
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

pub(crate) const NO_ROW: u32 = u32::MAX;

/// Slots of `direct` that one key may pay for.
const SLOTS_PER_KEY: usize = 8;

#[derive(Clone, Default)]
pub(crate) struct KeyTable {
    columns: Vec<usize>,
    direct: Vec<u32>,
    hashed: HashTable<(Digest, u32)>,
    keys: usize,
}

/// A key of one or two values in full, or a hash of a longer one. With it at hand, most lookups and all
/// growth leave the table's rows, and their cache misses, alone.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Digest([u32; 2]);

const EXACT_COLUMNS: usize = 2;
const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;

impl Digest {
    #[inline]
    fn new(len: usize, key: impl Fn(usize) -> Value) -> Self {
        Self(match len {
            1 => [key(0).bits(), 0],
            EXACT_COLUMNS => [key(0).bits(), key(1).bits()],
            _ => {
                let mix =
                    |hash: u64, i| (hash.rotate_left(29) ^ u64::from(key(i).bits())).wrapping_mul(MULTIPLIER);
                let hash = (0..len).fold(0, mix);
                [hash as u32, (hash >> 32) as u32]
            }
        })
    }

    /// The table reads the low bits for the bucket and the high bits for the tag, so both halves are mixed.
    #[inline]
    fn hash(self) -> u64 {
        let product = (u64::from(self.0[0]) | (u64::from(self.0[1]) << 32)).wrapping_mul(MULTIPLIER);
        (product ^ (product >> 32)).wrapping_mul(MULTIPLIER).rotate_left(32)
    }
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
        let digest = Digest::new(self.columns.len(), &key);
        let matches = |entry: &_| holds(*entry, digest, &self.columns, table, &key);
        self.hashed.find(digest.hash(), matches).map_or(NO_ROW, |&(_, row)| row)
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
        let previous = match self.direct_slot(tuple) {
            Some(slot) => std::mem::replace(&mut self.direct[slot], row),
            None => self.set_hashed(table, tuple, row),
        };
        self.keys = self.keys + usize::from(row != NO_ROW) - usize::from(previous != NO_ROW);
        previous
    }

    #[inline]
    fn direct_slot(&mut self, tuple: &[Value]) -> Option<usize> {
        let &[column] = &self.columns[..] else { return None };
        let slot = tuple[column].bits() as usize;
        if slot >= self.direct.len() && slot / SLOTS_PER_KEY <= self.keys + 8 {
            self.grow_direct(slot);
        }
        (slot < self.direct.len()).then_some(slot)
    }

    #[cold]
    fn grow_direct(&mut self, slot: usize) {
        self.direct.resize((slot + 1).next_power_of_two(), NO_ROW);
        self.hashed.retain(|&mut (key, row)| {
            self.direct.get_mut(key.0[0] as usize).map(|slot| *slot = row).is_none()
        });
    }

    #[inline]
    fn set_hashed(&mut self, table: &Table, tuple: &[Value], row: u32) -> u32 {
        let key = |i: usize| tuple[self.columns[i]];
        let digest = Digest::new(self.columns.len(), key);
        let matches = |entry: &_| holds(*entry, digest, &self.columns, table, key);
        match self.hashed.entry(digest.hash(), matches, |(digest, _)| digest.hash()) {
            Entry::Occupied(entry) if row == NO_ROW => entry.remove().0.1,
            Entry::Occupied(mut entry) => std::mem::replace(&mut entry.get_mut().1, row),
            Entry::Vacant(entry) => {
                if row != NO_ROW {
                    entry.insert((digest, row));
                }
                NO_ROW
            }
        }
    }
}

/// Whether an entry is the one for a key.
#[inline]
fn holds(
    (digest, row): (Digest, u32),
    wanted: Digest,
    columns: &[usize],
    table: &Table,
    key: impl Fn(usize) -> Value,
) -> bool {
    digest == wanted
        && (columns.len() <= EXACT_COLUMNS
            || columns.iter().enumerate().all(|(i, &column)| table.row(row as usize)[column] == key(i)))
}
