//! What an NFA is made of.

use crate::machine::discovered::Discovered;
use crate::machine::graph::{Edge, Graph};
use crate::machine::grouped::Grouped;
use crate::machine::renaming::Renaming;
use crate::{Alphabet, Error, Limits, Resource};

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

    /// These moves as a DFA's graph, with its start, if they are already deterministic.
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

    /// Adds the states and moves of another automaton, and returns its starts.
    fn append(&mut self, other: Self) -> Vec<u32> {
        let shift = self.len() as u32;
        self.empty.extend(other.empty.into_iter().map(|(from, to)| (from + shift, to + shift)));
        let shifted = |(source, edge): (u32, Edge)| {
            (source + shift, Edge { target: edge.target + shift, ..edge })
        };
        self.edges.extend(other.edges.into_iter().map(shifted));
        self.accepting.extend(other.accepting);
        other.starts.into_iter().map(|start| start + shift).collect()
    }

    /// A word of this automaton, and then one of the other.
    pub(crate) fn followed_by(mut self, other: Self) -> Self {
        let ends = self.ends();
        self.accepting.fill(false);
        let joint = self.add_state();
        self.empty.extend(ends.into_iter().map(|end| (end, joint)));
        let starts = self.append(other);
        self.empty.extend(starts.into_iter().map(|start| (joint, start)));
        self
    }

    /// The words of either automaton. The other's states follow this one's.
    pub(crate) fn or(mut self, other: Self) -> Self {
        let starts = self.append(other);
        self.starts.extend(starts);
        self
    }

    /// The words of both automata, by the pairs of their states that can be reached.
    pub(crate) fn and(&self, other: &Self, limits: &Limits) -> Result<Self, Error> {
        let edges = [self, other].map(|nfa| Grouped::new(nfa.len(), nfa.edges.iter().copied()));
        let empty = [self, other].map(|nfa| Grouped::new(nfa.len(), nfa.empty.iter().copied()));
        // The first state stands for no pair, and leads to every pair of starts.
        let mut pairs = Discovered::new(None);
        let mut product = Self { accepting: vec![false], starts: vec![0], ..Self::default() };
        for &p in &self.starts {
            product.empty.extend(other.starts.iter().map(|&q| (0, pairs.number(Some((p, q))))));
            product.check(limits)?;
        }
        let mut steps = 0;
        while let Some((p, q)) = pairs.get(product.len()).flatten() {
            let source = product.add_state();
            product.accepting[source as usize] =
                self.accepting[p as usize] && other.accepting[q as usize];
            let by_first = empty[0].get(p).iter().map(|&target| (target, q));
            let by_second = empty[1].get(q).iter().map(|&target| (p, target));
            product
                .empty
                .extend(by_first.chain(by_second).map(|pair| (source, pairs.number(Some(pair)))));
            steps += edges[0].get(p).len() * edges[1].get(q).len();
            limits.check(Resource::Steps, steps)?;
            for a in edges[0].get(p) {
                for b in edges[1].get(q).iter().filter(|b| a.first <= b.last && b.first <= a.last) {
                    let target = pairs.number(Some((a.target, b.target)));
                    let (first, last) = (a.first.max(b.first), a.last.min(b.last));
                    product.edges.push((source, Edge { first, last, target }));
                }
            }
            limits.check_size(pairs.len(), product.bytes())?;
        }
        Ok(product)
    }

    /// The words that one insertion, deletion or substitution turns into a word of this automaton,
    /// over an alphabet of the given number of letters. An edit leads from one copy of the states to a second.
    pub(crate) fn after_one_edit(self, letters: u32) -> Self {
        let Some(last) = letters.checked_sub(1) else { return Self::default() };
        let second = self.len() as u32;
        let mut steps: Vec<_> =
            self.edges.iter().map(|&(source, edge)| (source, edge.target + second)).collect();
        steps.sort_unstable();
        steps.dedup();
        let mut edited = Self { accepting: vec![false; self.len()], ..self.clone() };
        edited.append(self);
        let any = |(source, target)| (source, Edge { first: 0, last, target });
        let extra_letters = (0..second).map(|state| any((state, state + second)));
        let wrong_letters = steps.iter().copied().map(any);
        edited.edges.extend(extra_letters.chain(wrong_letters));
        // A letter that the word lacks.
        edited.empty.extend(steps);
        edited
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

    /// These moves over another alphabet, without those on symbols that it lacks.
    pub(crate) fn over<S: Clone + Ord>(
        self,
        from: &Alphabet<S>,
        to: &Alphabet<S>,
        limits: &Limits,
    ) -> Result<Self, Error> {
        if from == to {
            return Ok(self);
        }
        self.renamed(&Renaming::new(from, to, |symbol| symbol)?, limits)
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
