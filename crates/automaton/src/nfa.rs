//! Nondeterministic automata with empty moves and several starts.

use crate::graph::{Edge, Graph};

/// The moves of an NFA as flat lists, free of the symbol type.
#[derive(Clone, Debug, Default)]
pub(crate) struct Moves {
    pub(crate) accepting: Vec<bool>,
    pub(crate) starts: Vec<u32>,
    /// Each with its source.
    pub(crate) edges: Vec<(u32, Edge)>,
    /// Source and target of each move that reads nothing.
    pub(crate) empty: Vec<(u32, u32)>,
}

impl Moves {
    pub(crate) fn from_graph(graph: &Graph, start: u32) -> Self {
        let leaving = |state| graph.edges(state).iter().map(move |&edge| (state, edge));
        Self {
            accepting: graph.states().map(|state| graph.is_accepting(state)).collect(),
            starts: vec![start],
            edges: graph.states().flat_map(leaving).collect(),
            empty: Vec::new(),
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.accepting.len()
    }

    /// Turns every move round, and swaps the starts with the accepting states.
    pub(crate) fn reverse(mut self) -> Self {
        let ends = (0..self.len() as u32).filter(|&state| self.accepting[state as usize]).collect();
        self.accepting.fill(false);
        for start in std::mem::replace(&mut self.starts, ends) {
            self.accepting[start as usize] = true;
        }
        for (source, edge) in &mut self.edges {
            std::mem::swap(source, &mut edge.target);
        }
        for (source, target) in &mut self.empty {
            std::mem::swap(source, target);
        }
        self
    }
}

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
