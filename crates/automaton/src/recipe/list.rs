//! A list that is cheap to copy and then extend, as each new language does with the changes of the last.

use std::sync::Arc;

/// A copy shares the full chunks, so it touches at most this many items.
const CHUNK: usize = 64;

#[derive(Debug)]
pub(super) struct List<T>(Vec<Arc<Vec<Arc<T>>>>);

impl<T> Clone for List<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> List<T> {
    pub(super) fn new() -> Self {
        Self(Vec::new())
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn push(&mut self, item: Arc<T>) {
        match self.0.last_mut().filter(|chunk| chunk.len() < CHUNK) {
            Some(chunk) => Arc::make_mut(chunk).push(item),
            None => self.0.push(Arc::new(vec![item])),
        }
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &Arc<T>> {
        self.0.iter().flat_map(|chunk| chunk.iter())
    }
}
