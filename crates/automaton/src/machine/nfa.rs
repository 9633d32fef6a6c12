//! Nondeterministic automata with empty moves and several starts.

use crate::machine::graph::Edge;
use crate::machine::moves::Moves;
use crate::machine::renaming::Renaming;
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

impl<S: Clone + Ord> Nfa<S> {
    /// An automaton with no states.
    pub fn new(alphabet: Alphabet<S>) -> Self {
        Self { alphabet, moves: Moves::default(), limits: Limits::default() }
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

    /// The automaton with each symbol renamed, as by [`Dfa::map_symbols`].
    ///
    /// # Errors
    /// [`Error::Invalid`] if two symbols get the same name. [`Error::Limit`] if the work would exceed a
    /// [limit](crate::Limits).
    pub fn map_symbols<T: Clone + Ord>(
        &self,
        alphabet: Alphabet<T>,
        rename: impl FnMut(S) -> T,
    ) -> Result<Nfa<T>, Error> {
        let renaming = Renaming::new(&self.alphabet, &alphabet, rename)?;
        Ok(Nfa {
            alphabet,
            moves: self.moves.renamed(&renaming, &self.limits)?,
            limits: self.limits,
        })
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
