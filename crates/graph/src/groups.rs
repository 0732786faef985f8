//! Lists that keep their length once built, end to end in one array.

use std::ops::Range;

/// Items grouped by key.
#[derive(Clone, Debug)]
pub struct Groups<T = u32> {
    /// Where each group begins, and where the last one ends.
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T> Default for Groups<T> {
    fn default() -> Self {
        Self { starts: vec![0], items: Vec::new() }
    }
}

impl Groups {
    /// [`Groups::of`] for numbers.
    pub fn new(keys: usize, pairs: impl Iterator<Item = (usize, u32)> + Clone) -> Self {
        Self::of(keys, pairs)
    }
}

impl<T: Copy> Groups<T> {
    /// Groups the items of `(key, item)` pairs, keeping their order.
    pub fn of(keys: usize, pairs: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let mut builder = GroupsBuilder::new(keys);
        if let Some((_, filler)) = pairs.clone().next() {
            pairs.clone().for_each(|(key, _)| builder.count(key));
            builder.allocate(filler);
            pairs.for_each(|(key, item)| builder.place(key, item));
        }
        builder.finish()
    }

    /// Adds a group under the next key.
    pub fn push(&mut self, group: impl IntoIterator<Item = T>) {
        self.items.extend(group);
        self.starts.push(self.items.len() as u32);
    }

    pub fn keys(&self) -> usize {
        self.starts.len() - 1
    }

    /// Positions in [`Groups::items`].
    #[inline]
    pub fn range(&self, key: usize) -> Range<u32> {
        let bounds = &self.starts[key..key + 2];
        bounds[0]..bounds[1]
    }

    /// [`Groups::range`] as indices.
    #[inline]
    pub fn span(&self, key: usize) -> Range<usize> {
        let range = self.range(key);
        range.start as usize..range.end as usize
    }

    #[inline]
    pub fn items(&self) -> &[T] {
        &self.items
    }

    #[inline]
    pub fn get(&self, key: usize) -> &[T] {
        &self.items[self.span(key)]
    }

    pub fn get_mut(&mut self, key: usize) -> &mut [T] {
        let span = self.span(key);
        &mut self.items[span]
    }

    pub fn iter(&self) -> impl Iterator<Item = &[T]> + Clone {
        (0..self.keys()).map(|key| self.get(key))
    }

    /// For each of `keys` new keys, the groups that hold an item with that key.
    pub fn inverted(&self, keys: usize, key: impl Fn(T) -> usize + Copy) -> Groups {
        let groups = self.iter().zip(0..);
        Groups::new(keys, groups.flat_map(|(items, group)| items.iter().map(move |&item| (key(item), group))))
    }
}

/// A counting sort in steps: `count` every item, `allocate`, `place` every item, `finish`.
///
/// Shifted by one, the slot that serves as a key's write position ends as the next key's start.
pub struct GroupsBuilder<T>(Groups<T>);

impl<T: Copy> GroupsBuilder<T> {
    pub fn new(keys: usize) -> Self {
        Self(Groups { starts: vec![0; keys + 2], items: Vec::new() })
    }

    #[inline]
    pub fn count(&mut self, key: usize) {
        self.0.starts[key + 2] += 1;
    }

    pub fn allocate(&mut self, filler: T) {
        let mut total = 0;
        for start in &mut self.0.starts {
            total += *start;
            *start = total;
        }
        self.0.items = vec![filler; total as usize];
    }

    #[inline]
    pub fn place(&mut self, key: usize, item: T) {
        let next = &mut self.0.starts[key + 1];
        self.0.items[*next as usize] = item;
        *next += 1;
    }

    pub fn finish(mut self) -> Groups<T> {
        self.0.starts.pop();
        self.0
    }
}
