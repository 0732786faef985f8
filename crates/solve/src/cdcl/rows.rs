//! Lists that never change once built, end to end in one array.

use std::ops::Range;

#[derive(Clone)]
pub(super) struct Rows<T> {
    /// Row `r` is `starts[r]..starts[r + 1]`.
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T> Default for Rows<T> {
    fn default() -> Self {
        Self { starts: vec![0], items: Vec::new() }
    }
}

impl<T: Copy> Rows<T> {
    /// Groups `(row, item)` pairs by row, keeping their order.
    pub(super) fn group(rows: usize, pairs: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let Some((_, filler)) = pairs.clone().next() else {
            return Self { starts: vec![0; rows + 1], items: Vec::new() };
        };
        let mut builder = RowsBuilder::new(rows);
        pairs.clone().for_each(|(row, _)| builder.count(row));
        builder.allocate(filler);
        pairs.for_each(|(row, item)| builder.place(row, item));
        builder.finish()
    }

    pub(super) fn push(&mut self, row: impl IntoIterator<Item = T>) {
        self.items.extend(row);
        self.starts.push(self.items.len() as u32);
    }

    pub(super) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// Where the row lies in [`Self::items`].
    #[inline]
    pub(super) fn span(&self, row: usize) -> Range<usize> {
        let bounds = &self.starts[row..row + 2];
        bounds[0] as usize..bounds[1] as usize
    }

    #[inline]
    pub(super) fn row(&self, row: usize) -> &[T] {
        &self.items[self.span(row)]
    }

    #[inline]
    pub(super) fn items(&self) -> &[T] {
        &self.items
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &[T]> + Clone {
        (0..self.len()).map(|row| self.row(row))
    }

    /// For each of `keys` keys, the rows that hold an item with that key.
    pub(super) fn inverted(&self, keys: usize, key: impl Fn(T) -> usize + Copy) -> Rows<u32> {
        let pairs =
            self.iter().zip(0..).flat_map(|(items, row)| items.iter().map(move |&item| (key(item), row)));
        Rows::group(keys, pairs)
    }
}

/// A counting sort in steps: `count` every item, `allocate`, `place` every item, `finish`.
pub(super) struct RowsBuilder<T>(Rows<T>);

impl<T: Copy> RowsBuilder<T> {
    pub(super) fn new(rows: usize) -> Self {
        Self(Rows { starts: vec![0; rows + 2], items: Vec::new() })
    }

    #[inline]
    pub(super) fn count(&mut self, row: usize) {
        self.0.starts[row + 2] += 1;
    }

    pub(super) fn allocate(&mut self, filler: T) {
        let mut total = 0;
        for start in &mut self.0.starts {
            total += *start;
            *start = total;
        }
        self.0.items = vec![filler; total as usize];
    }

    #[inline]
    pub(super) fn place(&mut self, row: usize, item: T) {
        let next = &mut self.0.starts[row + 1];
        self.0.items[*next as usize] = item;
        *next += 1;
    }

    pub(super) fn finish(mut self) -> Rows<T> {
        self.0.starts.pop();
        self.0
    }
}
