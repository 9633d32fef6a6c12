//! Nondeterministic automata with empty moves and several starts.

use crate::graph::{Edge, Graph};
use crate::subset::determinize;
use crate::{Alphabet, Dfa, Error, Limits, StateId};

/// A nondeterministic automaton, which may have empty moves and several starts.
///
/// Methods that take a [`StateId`] panic if it is past this automaton's last state.
///
/// ```
/// use automaton::{Alphabet, Nfa};
///
/// let mut nfa = Nfa::new(Alphabet::new(["coin", "push"])?);
/// let (locked, open) = (nfa.add_state(), nfa.add_state());
/// nfa.add_start(locked);
/// nfa.add_accepting(locked);
/// nfa.add_move(locked, &"coin", open)?;
/// nfa.add_move(open, &"push", locked)?;
/// nfa.add_empty_move(open, locked);
/// assert!(nfa.to_dfa()?.accepts(["coin", "coin", "push"]));
/// # Ok::<(), automaton::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Nfa<S> {
    pub(crate) alphabet: Alphabet<S>,
    pub(crate) moves: Moves,
    pub(crate) limits: Limits,
}

impl<S: Clone + Ord> Nfa<S> {
    /// An automaton with no states.
    pub fn new(alphabet: Alphabet<S>) -> Self {
        Self { alphabet, moves: Moves::default(), limits: Limits::default() }
    }

    /// The same automaton under other limits.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// The symbols, in order.
    pub fn alphabet(&self) -> &Alphabet<S> {
        &self.alphabet
    }

    /// Adds a state that neither starts nor accepts.
    pub fn add_state(&mut self) -> StateId {
        StateId(self.moves.add_state())
    }

    /// Lets a word begin in this state.
    pub fn add_start(&mut self, state: StateId) {
        self.moves.starts.push(self.own(state));
    }

    /// Lets a word end in this state.
    pub fn add_accepting(&mut self, state: StateId) {
        self.moves.accepting[state.index()] = true;
    }

    /// Adds a move on a symbol, which must be in the alphabet.
    pub fn add_move(&mut self, from: StateId, symbol: &S, to: StateId) -> Result<(), Error> {
        let unknown = || Error::invalid("the symbol of a move is not in the alphabet");
        let letter = self.alphabet.letter(symbol).ok_or_else(unknown)?;
        self.moves.edges.push((self.own(from), Edge::single(letter, self.own(to))));
        Ok(())
    }

    /// Adds a move that reads nothing.
    pub fn add_empty_move(&mut self, from: StateId, to: StateId) {
        self.moves.empty.push((self.own(from), self.own(to)));
    }

    /// The DFA of the subsets that can be reached, of which there may be exponentially many.
    pub fn determinize(&self) -> Result<Dfa<S>, Error> {
        let graph = determinize(&self.moves, &self.limits)?;
        Ok(Dfa::from_graph(self.alphabet.clone(), graph, self.limits))
    }

    /// The [minimal](Dfa::minimize) DFA of the language.
    pub fn to_dfa(&self) -> Result<Dfa<S>, Error> {
        Ok(self.determinize()?.minimize())
    }

    fn own(&self, state: StateId) -> u32 {
        assert!(state.index() < self.moves.len(), "the state belongs to another automaton");
        state.0
    }
}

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

    pub(crate) fn check(&self, limits: &Limits) -> Result<(), Error> {
        // Determinisation holds a second copy of the moves.
        limits.check_size(
            self.len(),
            2 * (size_of_val(&self.edges[..]) + size_of_val(&self.empty[..])),
        )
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
