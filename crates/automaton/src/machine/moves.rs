//! What an NFA is made of.

use std::collections::VecDeque;
use std::hash::Hash;

use crate::machine::discovered::Discovered;
use crate::machine::graph::{Edge, Graph};
use crate::machine::grouped::Grouped;
use crate::machine::renaming::Renaming;
use crate::{Alphabet, Error, Limits};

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

/// Takes the moves of the state that [`Moves::explore`] is visiting.
pub(crate) struct Leaving<'a, Q> {
    found: &'a mut Discovered<Q>,
    moves: &'a mut Moves,
}

impl<Q: Clone + Eq + Hash> Leaving<'_, Q> {
    pub(crate) fn read(&mut self, first: u32, last: u32, target: Q) {
        let edge = Edge { first, last, target: self.found.number(target) };
        self.moves.edges.push((self.moves.len() as u32, edge));
    }

    pub(crate) fn skip(&mut self, target: Q) {
        self.moves.empty.push((self.moves.len() as u32, self.found.number(target)));
    }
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

    /// The automaton of all that can be reached from some starts, with the value of each state. `visit` lists the
    /// moves of a value, and says whether it accepts.
    pub(crate) fn explore<Q: Clone + Eq + Hash>(
        starts: impl IntoIterator<Item = Q>,
        limits: &Limits,
        mut visit: impl FnMut(&Q, &mut Leaving<Q>) -> Result<bool, Error>,
    ) -> Result<(Self, Vec<Q>), Error> {
        let (mut found, mut moves) = (Discovered::none(), Self::default());
        for start in starts {
            moves.starts.push(found.number(start));
            found.check(0, limits)?;
        }
        while let Some(state) = found.get(moves.len()) {
            let accepts = visit(&state, &mut Leaving { found: &mut found, moves: &mut moves })?;
            moves.accepting.push(accepts);
            found.check(moves.bytes(), limits)?;
        }
        Ok((moves, found.into_states()))
    }

    /// The edges and the empty moves of each state.
    pub(crate) fn by_source(&self) -> (Grouped<Edge>, Grouped<u32>) {
        (
            Grouped::new(self.len(), self.edges.iter().copied()),
            Grouped::new(self.len(), self.empty.iter().copied()),
        )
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

    /// For each state, the fewest letters after which it accepts, if it ever does.
    pub(crate) fn distances(&self) -> Vec<Option<u32>> {
        let readers = Grouped::new(
            self.len(),
            self.edges.iter().map(|&(source, edge)| (edge.target, source)),
        );
        let skippers =
            Grouped::new(self.len(), self.empty.iter().map(|&(source, target)| (target, source)));
        let mut distances = vec![None; self.len()];
        let mut queue = VecDeque::from_iter(self.ends().into_iter().map(|end| (end, 0)));
        while let Some((state, distance)) = queue.pop_front() {
            if distances[state as usize].is_none() {
                distances[state as usize] = Some(distance);
                skippers.get(state).iter().for_each(|&source| queue.push_front((source, distance)));
                queue.extend(readers.get(state).iter().map(|&source| (source, distance + 1)));
            }
        }
        distances
    }

    /// Determinisation holds a second copy of the moves, which this counts.
    pub(crate) fn bytes(&self) -> usize {
        2 * (size_of_val(&self.edges[..]) + size_of_val(&self.empty[..]))
    }

    pub(crate) fn check(&self, limits: &Limits) -> Result<(), Error> {
        limits.check_size(self.len(), self.bytes())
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

    /// From `least` to `most` of its words in a row. A chain of copies is linked by *joints*, and the joint after k
    /// copies accepts if k ≥ `least`. Without a `most`, the last copy leads back to its own start.
    pub(crate) fn repeated(
        &self,
        least: usize,
        most: Option<usize>,
        limits: &Limits,
    ) -> Result<Self, Error> {
        let copies = most.unwrap_or(least.max(1));
        limits.check_size(
            copies.saturating_mul(self.len() + 1),
            copies.saturating_mul(self.bytes()),
        )?;
        let mut chain = Self { accepting: vec![least == 0], starts: vec![0], ..Self::default() };
        let (ends, mut joint) = (self.ends(), 0);
        for done in 1..=copies {
            let shift = chain.len() as u32;
            let starts = chain.append(Self { accepting: vec![false; self.len()], ..self.clone() });
            chain.empty.extend(starts.iter().map(|&start| (joint, start)));
            joint = chain.add_state();
            chain.accepting[joint as usize] = done >= least;
            chain.empty.extend(ends.iter().map(|&end| (end + shift, joint)));
            if done == copies && most.is_none() {
                chain.empty.extend(starts.iter().map(|&start| (joint, start)));
            }
        }
        Ok(chain)
    }

    /// The suffixes of its words: every state that can be reached becomes a start.
    pub(crate) fn suffixes(mut self) -> Self {
        let reading = self.edges.iter().map(|&(source, edge)| (source, edge.target));
        let targets = Grouped::new(self.len(), reading.chain(self.empty.iter().copied()));
        let mut is_start = vec![false; self.len()];
        let mut pending = std::mem::take(&mut self.starts);
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut is_start[state as usize], true) {
                self.starts.push(state);
                pending.extend(targets.get(state));
            }
        }
        self
    }

    pub(crate) fn prefixes(self) -> Self {
        self.reverse().suffixes().reverse()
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
        let renaming = Renaming::new(from, to, |symbol| symbol)?;
        let mut moves = Self { edges: Vec::with_capacity(self.edges.len()), ..self };
        for (source, edge) in self.edges {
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
