use std::hash::{Hash, Hasher};
use std::sync::Arc;

use crate::machine::discovered::Discovered;
use crate::machine::graph::{Edge, Graph};
use crate::machine::moves::Moves;
use crate::machine::renaming::Renaming;
use crate::machine::subset::determinize_pruned;
use crate::{Alphabet, Error, Limits};

/// A state of an automaton.
///
/// ```
/// use automaton::{Dfa, StateId};
///
/// let dfa = Dfa::from_regex("ab")?;
/// let after_a: StateId = dfa.step(dfa.start(), &'a').unwrap();
/// assert_eq!(after_a.index(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub(crate) u32);

impl StateId {
    /// The state's number, from 0.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A deterministic finite automaton over symbols of type `S`. Its transitions are called moves, and a missing move
/// rejects the word.
///
/// Use this type to work with states and moves. To ask questions about the words, prefer
/// [`Language`](crate::Language), which can often avoid building a large DFA.
///
/// Clones share their storage. `==` compares the alphabets and the states as they are numbered; to compare
/// languages, [minimise](Dfa::minimize) first. A method that takes a [`StateId`] panics if this automaton has no
/// such state.
///
/// ```
/// use automaton::Dfa;
///
/// let dfa = Dfa::from_regex("(0|10)*1?")?; // no two ones in a row
/// assert_eq!(dfa.states().len(), 2);
/// assert!(dfa.accepts("0101".chars()) && !dfa.accepts("0110".chars()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
    ///
    /// # Errors
    /// [`Error::Invalid`] unless every row has one entry for each symbol, and every state number has a row.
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

    /// Builds the automaton of all states that are reachable from `start`. `step` gives the next state for a state
    /// and a symbol, or `None` to reject. `accept` says whether a state is final.
    ///
    /// States are numbered in breadth-first order, and `accept` is called once for each state, in that order.
    ///
    /// ```
    /// use automaton::{Alphabet, Dfa};
    ///
    /// // The binary numerals of the multiples of three. The state is the remainder so far.
    /// let step = |remainder: &u32, bit: &u32| Some((2 * remainder + bit) % 3);
    /// let threes = Dfa::explore(Alphabet::new([0, 1])?, 0, step, |&remainder| remainder == 0)?;
    /// assert!(threes.accepts([1, 1, 0]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] if there are more states than the default [`Limits`] allow.
    pub fn explore<Q: Clone + Eq + Hash>(
        alphabet: Alphabet<S>,
        start: Q,
        step: impl FnMut(&Q, &S) -> Option<Q>,
        accept: impl FnMut(&Q) -> bool,
    ) -> Result<Self, Error> {
        Self::explore_within(Limits::default(), alphabet, start, step, accept)
    }

    /// [`Dfa::explore`] under other limits.
    ///
    /// # Errors
    /// [`Error::Limit`] if there are more states than the limits allow.
    pub fn explore_within<Q: Clone + Eq + Hash>(
        limits: Limits,
        alphabet: Alphabet<S>,
        start: Q,
        step: impl FnMut(&Q, &S) -> Option<Q>,
        accept: impl FnMut(&Q) -> bool,
    ) -> Result<Self, Error> {
        Ok(Self::explore_states(limits, alphabet, start, step, accept)?.0)
    }

    /// [`Dfa::explore_within`], which also returns the value of each state, by its [index](StateId::index).
    ///
    /// ```
    /// use automaton::{Alphabet, Dfa, Limits};
    ///
    /// let double = |remainder: &u32, _: &()| Some(2 * remainder % 7);
    /// let (dfa, powers) = Dfa::explore_states(Limits::default(), Alphabet::new([()])?, 1, double, |_| true)?;
    /// assert_eq!((powers[dfa.start().index()], powers), (1, vec![1, 2, 4]));
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] if there are more states than the limits allow.
    pub fn explore_states<Q: Clone + Eq + Hash>(
        limits: Limits,
        alphabet: Alphabet<S>,
        start: Q,
        mut step: impl FnMut(&Q, &S) -> Option<Q>,
        mut accept: impl FnMut(&Q) -> bool,
    ) -> Result<(Self, Vec<Q>), Error> {
        let mut found = Discovered::new(start);
        let mut graph = Graph::new();
        while let Some(state) = found.get(graph.len()) {
            for (letter, symbol) in (0..).zip(alphabet.iter()) {
                if let Some(target) = step(&state, &symbol) {
                    graph.push_edge(Edge::single(letter, found.number(target)));
                }
            }
            graph.finish_state(accept(&state));
            found.check(graph.bytes(), &limits)?;
        }
        Ok((Self::from_graph(alphabet, graph, limits), found.into_states()))
    }

    /// The automaton of a graph that starts at state 0.
    pub(crate) fn from_graph(alphabet: Alphabet<S>, graph: Graph, limits: Limits) -> Self {
        Self { alphabet, graph: Arc::new(graph), start: 0, limits, minimal: false }
    }

    /// The minimal automaton of an NFA's language.
    pub(crate) fn minimal_of(
        alphabet: Alphabet<S>,
        moves: &Moves,
        limits: Limits,
    ) -> Result<Self, Error> {
        let (graph, start) = match moves
            .to_graph()
            .filter(|(graph, _)| limits.check_size(graph.len(), graph.bytes()).is_ok())
        {
            Some(deterministic) => deterministic,
            None => (determinize_pruned(moves, &limits)?, 0),
        };
        Ok(Self { start, ..Self::from_graph(alphabet, graph, limits) }.minimize())
    }

    /// An automaton with this alphabet and these limits.
    pub(crate) fn derived(&self, graph: Graph) -> Self {
        Self::from_graph(self.alphabet.clone(), graph, self.limits)
    }

    /// Returns this automaton with other limits.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// The limits, which everything made from this automaton inherits.
    pub fn limits(&self) -> Limits {
        self.limits
    }

    /// Returns this automaton with another start state.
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

    /// Every move, as source, symbol and target: by source, and then in the alphabet's order.
    ///
    /// ```
    /// let dfa = automaton::Dfa::from_regex("[ab]c")?;
    /// let moves = dfa.transitions().map(|(from, symbol, to)| (from.index(), symbol, to.index()));
    /// assert!(moves.eq([(0, 'a', 1), (0, 'b', 1), (1, 'c', 2)]));
    /// # Ok::<(), automaton::Error>(())
    /// ```
    pub fn transitions(&self) -> impl Iterator<Item = (StateId, S, StateId)> + '_ {
        self.graph.all_edges().flat_map(move |(source, edge)| {
            let symbols = (edge.first..=edge.last).map(|letter| self.alphabet.symbol(letter));
            symbols.map(move |symbol| (StateId(source), symbol, StateId(edge.target)))
        })
    }

    /// The arrows of a drawing: one for each pair of states that a move joins, as source, symbols and target.
    /// The symbols are inclusive ranges in the alphabet's order, so a large alphabet costs nothing.
    ///
    /// ```
    /// let dfa = automaton::Dfa::from_regex("[a-y]z")?;
    /// let arrows = dfa.arrows().map(|(from, symbols, to)| (from.index(), symbols, to.index()));
    /// assert!(arrows.eq([(0, vec![('a', 'y')], 1), (1, vec![('z', 'z')], 2)]));
    /// # Ok::<(), automaton::Error>(())
    /// ```
    pub fn arrows(&self) -> impl Iterator<Item = (StateId, Vec<(S, S)>, StateId)> + '_ {
        let symbols = |(first, last)| (self.alphabet.symbol(first), self.alphabet.symbol(last));
        self.graph.states().flat_map(move |source| {
            self.graph.bundles(source).into_iter().map(move |(target, ranges)| {
                (StateId(source), ranges.into_iter().map(symbols).collect(), StateId(target))
            })
        })
    }

    /// Whether the word is in the language.
    pub fn accepts(&self, word: impl IntoIterator<Item = S>) -> bool {
        let end =
            word.into_iter().try_fold(self.start(), |state, symbol| self.step(state, &symbol));
        end.is_some_and(|state| self.is_accepting(state))
    }

    /// The language over another alphabet: reordered, widened, or without the words whose symbols
    /// it lacks. The states keep their numbers.
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn with_alphabet(&self, alphabet: Alphabet<S>) -> Result<Self, Error> {
        if alphabet == self.alphabet {
            return Ok(self.clone());
        }
        self.map_symbols(alphabet, |symbol| symbol)
    }

    /// Both automata over [the union of their alphabets](Alphabet::union), for any operation on two.
    ///
    /// ```
    /// use automaton::Dfa;
    ///
    /// let (a, b) = (Dfa::from_regex("a")?, Dfa::from_regex("b")?);
    /// assert_eq!((&a | &b)?, Dfa::from_regex("a|b")?);
    /// let (a, b) = a.align(&b)?;
    /// assert_eq!(a.concatenation(&b)?, Dfa::from_regex("ab")?);
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn align(&self, other: &Self) -> Result<(Self, Self), Error> {
        let alphabet = self.alphabet.union(&other.alphabet)?;
        Ok((self.with_alphabet(alphabet.clone())?, other.with_alphabet(alphabet)?))
    }

    /// Renames each symbol. A move is dropped if its new symbol is not in `alphabet`. The states keep their
    /// numbers.
    ///
    /// # Errors
    /// [`Error::Invalid`] if two symbols get the same name, which [`Language::image`](crate::Language::image) allows.
    /// [`Error::Limit`] if the work would exceed a
    /// [limit](crate::Limits).
    pub fn map_symbols<T: Clone + Ord>(
        &self,
        alphabet: Alphabet<T>,
        rename: impl FnMut(S) -> T,
    ) -> Result<Dfa<T>, Error> {
        let renaming = Renaming::new(&self.alphabet, &alphabet, rename)?;
        let mut graph = Graph::new();
        let mut edges = Vec::new();
        for state in self.graph.states() {
            edges.extend(self.graph.edges(state).iter().flat_map(|&edge| renaming.apply(edge)));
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

/// The symbols are left out, so they need not implement `Hash`, and a large alphabet costs nothing.
impl<S: Clone + Ord> Hash for Dfa<S> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (self.start, &self.graph, self.alphabet.len()).hash(hasher);
    }
}

pub(crate) fn known_state(state: usize, states: usize, role: &str) -> Result<u32, Error> {
    u32::try_from(state).ok().filter(|_| state < states).ok_or_else(|| {
        Error::invalid(format!("{role} is {state}, but there are {states} states, numbered from 0"))
    })
}
