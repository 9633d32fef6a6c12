//! Nondeterministic automata with empty moves and several starts.

use std::hash::Hash;

use crate::machine::graph::Edge;
use crate::machine::morphism::Morphism;
use crate::machine::moves::Moves;
use crate::machine::subset::determinize;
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

/// The states keep their numbers.
impl<S: Clone + Ord> From<Dfa<S>> for Nfa<S> {
    fn from(dfa: Dfa<S>) -> Self {
        Self { moves: dfa.moves(), alphabet: dfa.alphabet, limits: dfa.limits }
    }
}

impl<S: Clone + Ord> Nfa<S> {
    /// An automaton with no states.
    pub fn new(alphabet: Alphabet<S>) -> Self {
        Self { alphabet, moves: Moves::default(), limits: Limits::default() }
    }

    /// Builds the automaton of all states that are reachable from `starts`. `step` gives the states to which a state
    /// may move on a symbol, and `accept` says whether a state is final.
    ///
    /// ```
    /// use automaton::{Alphabet, Language, Nfa};
    ///
    /// // Lists of coins from which exactly 10 can be paid. Each coin is either spent or kept.
    /// let step = |&paid: &u32, coin: &u32| [paid, paid + coin].into_iter().filter(|&sum| sum <= 10);
    /// let nfa = Nfa::explore(Alphabet::new([2, 3, 5])?, [0], step, |&paid| paid == 10)?;
    /// assert!(Language::from(nfa).contains([5, 3, 3, 2])?);
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] if there are more states than the default [`Limits`] allow.
    pub fn explore<Q: Clone + Eq + Hash, Targets: IntoIterator<Item = Q>>(
        alphabet: Alphabet<S>,
        starts: impl IntoIterator<Item = Q>,
        step: impl FnMut(&Q, &S) -> Targets,
        accept: impl FnMut(&Q) -> bool,
    ) -> Result<Self, Error> {
        Ok(Self::explore_states(Limits::default(), alphabet, starts, step, accept)?.0)
    }

    /// [`Nfa::explore`] under other limits. It also returns the value of each state, by its [index](StateId::index).
    ///
    /// # Errors
    /// [`Error::Limit`] if there are more states than the limits allow.
    pub fn explore_states<Q: Clone + Eq + Hash, Targets: IntoIterator<Item = Q>>(
        limits: Limits,
        alphabet: Alphabet<S>,
        starts: impl IntoIterator<Item = Q>,
        mut step: impl FnMut(&Q, &S) -> Targets,
        mut accept: impl FnMut(&Q) -> bool,
    ) -> Result<(Self, Vec<Q>), Error> {
        let (moves, states) = Moves::explore(starts, &limits, |state, leaving| {
            for (letter, symbol) in (0..).zip(alphabet.iter()) {
                step(state, &symbol)
                    .into_iter()
                    .for_each(|target| leaving.read(letter, letter, target));
            }
            Ok(accept(state))
        })?;
        Ok((Self { alphabet, moves, limits }, states))
    }

    /// Returns this automaton with other limits.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// The symbols, in order.
    pub fn alphabet(&self) -> &Alphabet<S> {
        &self.alphabet
    }

    /// The states, in order.
    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> + use<S> {
        (0..self.moves.len() as u32).map(StateId)
    }

    /// The start states, in order.
    pub fn starts(&self) -> impl ExactSizeIterator<Item = StateId> + use<S> {
        let mut starts = self.moves.starts.clone();
        starts.sort_unstable();
        starts.dedup();
        starts.into_iter().map(StateId)
    }

    /// Whether a word may end in this state.
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.moves.accepting[state.index()]
    }

    /// Every move, as source, symbol and target. The empty moves have no symbol, and come last.
    ///
    /// ```
    /// let nfa = automaton::Nfa::from(automaton::Dfa::from_regex("[ab]")?);
    /// let moves = nfa.transitions().map(|(from, symbol, to)| (from.index(), symbol, to.index()));
    /// assert!(moves.eq([(0, Some('a'), 1), (0, Some('b'), 1)]));
    /// # Ok::<(), automaton::Error>(())
    /// ```
    pub fn transitions(&self) -> impl Iterator<Item = (StateId, Option<S>, StateId)> + '_ {
        let reading = self.moves.edges.iter().flat_map(move |&(source, edge)| {
            let symbols = (edge.first..=edge.last).map(|letter| self.alphabet.symbol(letter));
            symbols.map(move |symbol| (StateId(source), Some(symbol), StateId(edge.target)))
        });
        reading.chain(self.moves.empty.iter().map(|&(from, to)| (StateId(from), None, StateId(to))))
    }

    /// Adds a state, which is at first neither a start state nor an accepting state.
    pub fn add_state(&mut self) -> StateId {
        StateId(self.moves.add_state())
    }

    /// Makes a state a start state.
    pub fn add_start(&mut self, state: StateId) {
        self.moves.starts.push(self.own(state));
    }

    /// Makes a state an accepting state.
    pub fn add_accepting(&mut self, state: StateId) {
        self.moves.accepting[state.index()] = true;
    }

    /// Adds a move that reads a symbol.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the symbol is not in the alphabet.
    pub fn add_move(&mut self, from: StateId, symbol: &S, to: StateId) -> Result<(), Error> {
        let unknown = || Error::invalid("the symbol of a move is not in the alphabet");
        let letter = self.alphabet.letter(symbol).ok_or_else(unknown)?;
        self.moves.edges.push((self.own(from), Edge::single(letter, self.own(to))));
        Ok(())
    }

    /// Adds a move that reads no symbol: an ε-transition.
    pub fn add_empty_move(&mut self, from: StateId, to: StateId) {
        self.moves.empty.push((self.own(from), self.own(to)));
    }

    /// The automaton with each symbol renamed. Several symbols may get the same name. A move is dropped if its new
    /// symbol is not in `alphabet`. The states keep their numbers.
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn map_symbols<T: Clone + Ord>(
        &self,
        alphabet: Alphabet<T>,
        mut rename: impl FnMut(S) -> T,
    ) -> Result<Nfa<T>, Error> {
        let names =
            self.alphabet.iter().map(|symbol| Some(vec![alphabet.letter(&rename(symbol))?]));
        let moves = Morphism::new(names).image(&self.moves, &self.limits)?;
        Ok(Nfa { alphabet, moves, limits: self.limits })
    }

    /// Makes a DFA by the subset construction, without minimising it.
    ///
    /// # Errors
    /// [`Error::Limit`] if there are too many reachable subsets. There can be exponentially many.
    pub fn determinize(&self) -> Result<Dfa<S>, Error> {
        let graph = determinize(&self.moves, &self.limits)?;
        Ok(Dfa::from_graph(self.alphabet.clone(), graph, self.limits))
    }

    /// The [minimal](Dfa::minimize) DFA of the language.
    ///
    /// # Errors
    /// [`Error::Limit`] if the subset construction needs too many states or steps.
    pub fn to_dfa(&self) -> Result<Dfa<S>, Error> {
        Dfa::minimal_of(self.alphabet.clone(), &self.moves, self.limits)
    }

    fn own(&self, state: StateId) -> u32 {
        assert!(state.index() < self.moves.len(), "the state belongs to another automaton");
        state.0
    }
}
