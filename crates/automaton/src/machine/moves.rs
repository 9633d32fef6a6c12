//! What an NFA is made of.

use crate::machine::graph::{Edge, Graph};
use crate::machine::grouped::Grouped;
use crate::machine::renaming::Renaming;
use crate::{Error, Limits};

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
        Self {
            accepting: graph.states().map(|state| graph.is_accepting(state)).collect(),
            starts: vec![start],
            edges: graph.all_edges().collect(),
            empty: Vec::new(),
        }
    }

    /// The same states as a graph, with its start, if they are deterministic already.
    pub(crate) fn to_graph(&self) -> Option<(Graph, u32)> {
        let (&[start], []) = (&self.starts[..], &self.empty[..]) else { return None };
        let edges = Grouped::new(self.len(), self.edges.iter().copied());
        let mut graph = Graph::new();
        let mut sorted = Vec::new();
        for (state, &accepting) in (0..).zip(&self.accepting) {
            edges.get(state).clone_into(&mut sorted);
            sorted.sort_unstable_by_key(|edge| edge.first);
            if sorted.windows(2).any(|pair| pair[0].last >= pair[1].first) {
                return None;
            }
            sorted.iter().for_each(|&edge| graph.push_edge(edge));
            graph.finish_state(accepting);
        }
        Some((graph, start))
    }

    pub(crate) fn len(&self) -> usize {
        self.accepting.len()
    }

    pub(crate) fn add_state(&mut self) -> u32 {
        self.accepting.push(false);
        self.len() as u32 - 1
    }

    pub(crate) fn add_ranges(&mut self, source: u32, ranges: &[(u32, u32)], target: u32) {
        self.edges
            .extend(ranges.iter().map(|&(first, last)| (source, Edge { first, last, target })));
    }

    /// The accepting states.
    pub(crate) fn ends(&self) -> Vec<u32> {
        (0..self.len() as u32).filter(|&state| self.accepting[state as usize]).collect()
    }

    /// Determinisation holds a second copy of the moves, which this counts.
    pub(crate) fn bytes(&self) -> usize {
        2 * (size_of_val(&self.edges[..]) + size_of_val(&self.empty[..]))
    }

    pub(crate) fn check(&self, limits: &Limits) -> Result<(), Error> {
        limits.check_size(self.len(), self.bytes())
    }

    pub(crate) fn empty_word() -> Self {
        Self { accepting: vec![true], starts: vec![0], ..Self::default() }
    }

    /// A word of this automaton, and then one of the other.
    pub(crate) fn followed_by(mut self, other: Self) -> Self {
        let ends = self.ends();
        self.accepting.fill(false);
        let joint = self.add_state();
        let shift = joint + 1;
        self.empty.extend(ends.into_iter().map(|end| (end, joint)));
        self.empty.extend(other.starts.into_iter().map(|start| (joint, start + shift)));
        self.empty.extend(other.empty.into_iter().map(|(from, to)| (from + shift, to + shift)));
        let shifted = |(source, edge): (u32, Edge)| {
            (source + shift, Edge { target: edge.target + shift, ..edge })
        };
        self.edges.extend(other.edges.into_iter().map(shifted));
        self.accepting.extend(other.accepting);
        self
    }

    /// Any number of its words in a row.
    pub(crate) fn repeated(mut self) -> Self {
        let between_words = self.add_state();
        self.empty.extend(self.ends().into_iter().map(|end| (end, between_words)));
        let starts = std::mem::replace(&mut self.starts, vec![between_words]);
        self.empty.extend(starts.into_iter().map(|start| (between_words, start)));
        self.accepting[between_words as usize] = true;
        self
    }

    pub(crate) fn renamed(&self, renaming: &Renaming, limits: &Limits) -> Result<Self, Error> {
        let mut moves = Self {
            accepting: self.accepting.clone(),
            starts: self.starts.clone(),
            edges: Vec::with_capacity(self.edges.len()),
            empty: self.empty.clone(),
        };
        for &(source, edge) in &self.edges {
            moves.edges.extend(renaming.apply(edge).map(|edge| (source, edge)));
            moves.check(limits)?;
        }
        Ok(moves)
    }

    /// Turns every move round, and swaps the starts with the accepting states.
    pub(crate) fn reverse(mut self) -> Self {
        let ends = self.ends();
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
