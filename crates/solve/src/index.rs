//! Numbers grouped under keys, in two flat arrays.

#[derive(Clone, Debug, Default)]
pub(crate) struct Index {
    starts: Vec<u32>,
    items: Vec<u32>,
}

impl Index {
    /// Groups `(key, item)` pairs, keeping their order. Every key is below `keys`.
    pub(crate) fn new(keys: usize, pairs: impl Iterator<Item = (usize, usize)> + Clone) -> Self {
        // Counting two places ahead leaves each key's start one place ahead, where it serves as the cursor.
        let mut starts = vec![0u32; keys + 2];
        pairs.clone().for_each(|(key, _)| starts[key + 2] += 1);
        for key in 2..starts.len() {
            starts[key] += starts[key - 1];
        }
        let mut items = vec![0; starts[keys + 1] as usize];
        pairs.for_each(|(key, item)| {
            items[starts[key + 1] as usize] = item as u32;
            starts[key + 1] += 1;
        });
        Self { starts, items }
    }

    #[inline]
    pub(crate) fn get(&self, key: usize) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.items[self.starts[key] as usize..self.starts[key + 1] as usize].iter().map(|&item| item as usize)
    }
}
