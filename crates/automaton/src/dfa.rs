use std::hash::Hash;
use std::sync::Arc;

use hashbrown::HashMap;

use crate::graph::{Edge, Graph};
use crate::moves::Moves;

use crate::{Alphabet, Error, Limits};

/// A state of an automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub(crate) u32);

impl StateId {
    /// The state's number, from 0.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A deterministic finite automaton over symbols of type `S`. A missing move rejects.
///
/// Clones share their storage. Equality compares the alphabet and the states as numbered.
/// Methods that take a [`StateId`] panic if it is past this automaton's last state.
///
/// # Serde
/// The stored form is `{"version": 1, "alphabet": [...], "start": 0, "states": [{"accepting":
/// true, "moves": [[first, last, target], ...]}, ...]}`. A move covers the alphabet's positions
/// `first..=last`; a state's moves ascend and do not overlap. Loading checks all of that. The
/// alphabet is stored symbol by symbol, even [`Alphabet::unicode`]. Limits are not stored.
#[derive(Clone, Debug)]
pub struct Dfa<S> {
    pub(crate) alphabet: Alphabet<S>,
    pub(crate) graph: Arc<Graph>,
    pub(crate) start: u32,
    pub(crate) limits: Limits,
    /// Whether it is known to be in the form that [`Dfa::minimize`] gives.
    pub(crate) minimal: bool,
}

impl<S: Clone + Ord> Dfa<S> {
    /// The automaton whose state `s` moves to `table[s][i]` on the alphabet's symbol `i`.
    ///
    /// Entries are state numbers, or `Option`s of them where moves are missing.
    ///
    /// ```
    /// use automaton::{Alphabet, Dfa};
    ///
    /// let no_two_ones = [[Some(0), Some(1)], [Some(0), None]];
    /// let dfa = Dfa::from_table(Alphabet::new([0, 1])?, no_two_ones, 0, [0, 1])?;
    /// assert!(dfa.accepts([1, 0, 1]) && !dfa.accepts([0, 1, 1]));
    /// # Ok::<(), automaton::Error>(())
    /// ```
    pub fn from_table<T: Into<Option<usize>>>(
        alphabet: Alphabet<S>,
        table: impl IntoIterator<Item = impl IntoIterator<Item = T>>,
        start: usize,
        accepting: impl IntoIterator<Item = usize>,
    ) -> Result<Self, Error> {
        let rows: Vec<Vec<Option<usize>>> =
            table.into_iter().map(|row| row.into_iter().map(Into::into).collect()).collect();
        let mut accepts = vec![false; rows.len()];
        for state in accepting {
            accepts[known_state(state, rows.len(), "an accepting state")? as usize] = true;
        }
        let mut graph = Graph::new();
        for (state, row) in rows.iter().enumerate() {
            if row.len() != alphabet.len() {
                let (found, expected) = (row.len(), alphabet.len());
                return Err(Error::invalid(format!(
                    "row {state} has {found} entries, but the alphabet has {expected} symbols"
                )));
            }
            for (letter, target) in (0..).zip(row) {
                if let &Some(target) = target {
                    graph.push_edge(Edge::single(
                        letter,
                        known_state(target, rows.len(), "a target")?,
                    ));
                }
            }
            graph.finish_state(accepts[state]);
        }
        let start = known_state(start, rows.len(), "the start")?;
        Ok(Self { start, ..Self::from_graph(alphabet, graph, Limits::default()) })
    }

    /// The automaton of all states that `step` reaches from `start`; `None` rejects.
    ///
    /// States are numbered breadth first, and `accept` is called once for each, in that order.
    /// An endless search stops at the default [`Limits`].
    pub fn explore<Q: Clone + Eq + Hash>(
        alphabet: Alphabet<S>,
        start: Q,
        step: impl FnMut(&Q, &S) -> Option<Q>,
        accept: impl FnMut(&Q) -> bool,
    ) -> Result<Self, Error> {
        Self::explore_within(Limits::default(), alphabet, start, step, accept)
    }

    /// [`Dfa::explore`] under other limits.
    pub fn explore_within<Q: Clone + Eq + Hash>(
        limits: Limits,
        alphabet: Alphabet<S>,
        start: Q,
        mut step: impl FnMut(&Q, &S) -> Option<Q>,
        mut accept: impl FnMut(&Q) -> bool,
    ) -> Result<Self, Error> {
        let mut found = Discovered::new(start);
        let mut graph = Graph::new();
        while let Some(state) = found.get(graph.len()) {
            for (letter, symbol) in (0..).zip(alphabet.iter()) {
                if let Some(target) = step(&state, &symbol) {
                    graph.push_edge(Edge::single(letter, found.number(target)));
                }
            }
            graph.finish_state(accept(&state));
            found.check(&graph, &limits)?;
        }
        Ok(Self::from_graph(alphabet, graph, limits))
    }

    /// The automaton of a graph that starts at state 0.
    pub(crate) fn from_graph(alphabet: Alphabet<S>, graph: Graph, limits: Limits) -> Self {
        Self { alphabet, graph: Arc::new(graph), start: 0, limits, minimal: false }
    }

    /// An automaton with this alphabet and these limits.
    pub(crate) fn derived(&self, graph: Graph) -> Self {
        Self::from_graph(self.alphabet.clone(), graph, self.limits)
    }

    /// The same automaton under other limits.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// The same states and moves, started elsewhere.
    #[must_use]
    pub fn with_start(&self, start: StateId) -> Self {
        assert!(start.index() < self.graph.len(), "the state belongs to another automaton");
        Self { start: start.0, minimal: false, ..self.clone() }
    }

    /// The symbols, in order.
    pub fn alphabet(&self) -> &Alphabet<S> {
        &self.alphabet
    }

    /// The states, in order.
    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> + use<S> {
        self.graph.states().map(StateId)
    }

    /// The initial state.
    pub fn start(&self) -> StateId {
        StateId(self.start)
    }

    /// Whether a word may end in this state.
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.graph.is_accepting(state.0)
    }

    /// Where a symbol leads, unless the move is missing or the symbol unknown.
    pub fn step(&self, state: StateId, symbol: &S) -> Option<StateId> {
        self.graph.step(state.0, self.alphabet.letter(symbol)?).map(StateId)
    }

    /// Whether the word is in the language.
    pub fn accepts(&self, word: impl IntoIterator<Item = S>) -> bool {
        let end =
            word.into_iter().try_fold(self.start(), |state, symbol| self.step(state, &symbol));
        end.is_some_and(|state| self.is_accepting(state))
    }

    /// The language over another alphabet: reordered, widened, or without the words whose symbols
    /// it lacks. The states keep their numbers.
    pub fn with_alphabet(&self, alphabet: Alphabet<S>) -> Result<Self, Error> {
        if alphabet == self.alphabet {
            return Ok(self.clone());
        }
        self.map_symbols(alphabet, |symbol| symbol)
    }

    /// The automaton with each symbol renamed. Moves on names that `alphabet` lacks are dropped,
    /// and no two symbols may get the same name. The states keep their numbers.
    pub fn map_symbols<T: Clone + Ord>(
        &self,
        alphabet: Alphabet<T>,
        mut rename: impl FnMut(S) -> T,
    ) -> Result<Dfa<T>, Error> {
        // Runs of letters that stay consecutive, each with its first new letter as the target.
        let (mut runs, mut taken) = (Vec::<Edge>::new(), vec![false; alphabet.len()]);
        for (old, symbol) in (0..).zip(self.alphabet.iter()) {
            let Some(new) = alphabet.letter(&rename(symbol)) else { continue };
            if std::mem::replace(&mut taken[new as usize], true) {
                return Err(Error::invalid("two symbols were given the same name"));
            }
            match runs.last_mut() {
                Some(run) if run.last + 1 == old && run.target + run.width() == new => {
                    run.last = old
                }
                _ => runs.push(Edge::single(old, new)),
            }
        }
        let (mut graph, mut edges) = (Graph::new(), Vec::new());
        for state in self.graph.states() {
            for edge in self.graph.edges(state) {
                let later = &runs[runs.partition_point(|run| run.last < edge.first)..];
                edges.extend(later.iter().take_while(|run| run.first <= edge.last).map(|run| {
                    Edge {
                        first: run.target + (edge.first.max(run.first) - run.first),
                        last: run.target + (edge.last.min(run.last) - run.first),
                        target: edge.target,
                    }
                }));
            }
            edges.sort_unstable();
            edges.drain(..).for_each(|edge| graph.push_edge(edge));
            graph.finish_state(self.graph.is_accepting(state));
            self.limits.check_size(graph.len(), graph.bytes())?;
        }
        Ok(Dfa { start: self.start, ..Dfa::from_graph(alphabet, graph, self.limits) })
    }

    pub(crate) fn moves(&self) -> Moves {
        Moves::from_graph(&self.graph, self.start)
    }
}

impl<S: Clone + Ord> PartialEq for Dfa<S> {
    fn eq(&self, other: &Self) -> bool {
        (self.start, &self.graph, &self.alphabet) == (other.start, &other.graph, &other.alphabet)
    }
}

impl<S: Clone + Ord> Eq for Dfa<S> {}

pub(crate) fn known_state(state: usize, states: usize, role: &str) -> Result<u32, Error> {
    u32::try_from(state).ok().filter(|_| state < states).ok_or_else(|| {
        Error::invalid(format!("{role} is {state}, but there are {states} states, numbered from 0"))
    })
}

/// The states that a breadth-first search has met, numbered in order.
pub(crate) struct Discovered<Q> {
    states: Vec<Q>,
    numbers: HashMap<Q, u32>,
}

impl<Q: Clone + Eq + Hash> Discovered<Q> {
    pub(crate) fn new(start: Q) -> Self {
        Self { states: vec![start.clone()], numbers: HashMap::from_iter([(start, 0)]) }
    }

    pub(crate) fn get(&self, number: usize) -> Option<Q> {
        self.states.get(number).cloned()
    }

    pub(crate) fn number(&mut self, state: Q) -> u32 {
        *self.numbers.entry(state).or_insert_with_key(|state| {
            self.states.push(state.clone());
            self.states.len() as u32 - 1
        })
    }

    pub(crate) fn check(&self, graph: &Graph, limits: &Limits) -> Result<(), Error> {
        let states = self.states.len();
        limits.check_size(states, graph.bytes() + states * (3 * size_of::<Q>() + 8))
    }
}
