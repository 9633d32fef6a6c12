//! Adjacency lists in two flat vectors.

/// Items grouped by a small key, as adjacency lists are.
pub(crate) struct Grouped<T> {
    offsets: Vec<usize>,
    items: Vec<T>,
}

impl<T: Copy> Grouped<T> {
    /// A counting sort, which keeps the order within a key.
    pub(crate) fn new(keys: usize, pairs: impl Iterator<Item = (u32, T)> + Clone) -> Self {
        let mut offsets = vec![0; keys + 2];
        for (key, _) in pairs.clone() {
            offsets[key as usize + 2] += 1;
        }
        for key in 2..offsets.len() {
            offsets[key] += offsets[key - 1];
        }
        let mut items: Vec<T> = pairs.clone().map(|(_, item)| item).collect();
        for (key, item) in pairs {
            cancel::checkpoint();
            items[offsets[key as usize + 1]] = item;
            offsets[key as usize + 1] += 1;
        }
        Self { offsets, items }
    }

    #[inline]
    pub(crate) fn get(&self, key: u32) -> &[T] {
        &self.items[self.offsets[key as usize]..self.offsets[key as usize + 1]]
    }
}
