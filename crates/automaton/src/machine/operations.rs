//! The operations that pass through an NFA, and questions about one language.

use hashbrown::HashMap;

use crate::machine::graph::{Edge, Graph};
use crate::machine::moves::Moves;
use crate::machine::subset::{determinize, determinize_pruned};
use crate::{Alphabet, Dfa, Error, Limits};

/// An automaton that these return is [minimal](Dfa::minimize).
impl<S: Clone + Ord> Dfa<S> {
    /// All words over an alphabet.
    pub fn universal(alphabet: Alphabet<S>) -> Self {
        let mut graph = Graph::new();
        if let Some(last) = (alphabet.len() as u32).checked_sub(1) {
            graph.push_edge(Edge { first: 0, last, target: 0 });
        }
        graph.finish_state(true);
        Self::from_graph(alphabet, graph, Limits::default())
    }

    /// The words read backwards. The result may have exponentially many more states.
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn reverse(&self) -> Result<Self, Error> {
        // No word leads to two states of a DFA, so no state of its reversal makes another redundant.
        Ok(self.derived(determinize(&self.minimize().moves().reverse(), &self.limits)?).minimize())
    }

    /// A word of this language followed by one of the other, which must have the same alphabet.
    /// The result may have exponentially many more states.
    ///
    /// # Errors
    /// [`Error::AlphabetsDiffer`] unless both automata have the same alphabet, which [`Dfa::align`] arranges.
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn concatenation(&self, other: &Self) -> Result<Self, Error> {
        if self.alphabet != other.alphabet {
            return Err(Error::AlphabetsDiffer);
        }
        self.of_moves(&self.minimize().moves().followed_by(other.minimize().moves()))
    }

    /// Any number of words of the language in a row. The result may have exponentially many more
    /// states.
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn star(&self) -> Result<Self, Error> {
        self.of_moves(&self.minimize().moves().repeated(0, None, &self.limits)?)
    }

    /// The words of the language in which none of the factors occurs.
    ///
    /// ```
    /// use automaton::{Alphabet, Dfa};
    ///
    /// let dna = Dfa::universal(Alphabet::new("ACGT".chars())?).avoiding(["TATA".chars()])?;
    /// assert_eq!(dna.words(4)?.count(), 255u32.into());
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn avoiding(
        &self,
        factors: impl IntoIterator<Item = impl IntoIterator<Item = S>>,
    ) -> Result<Self, Error> {
        // A trie of the factors whose root can wait. Its subsets are Aho and Corasick's states.
        let mut moves = Self::universal(self.alphabet.clone()).moves();
        moves.accepting[0] = false;
        let mut children = HashMap::new();
        for factor in factors {
            let Ok(letters) = self.alphabet.letters(&Vec::from_iter(factor)) else { continue };
            let end = letters.into_iter().fold(0, |node, letter| {
                *children.entry((node, letter)).or_insert_with(|| {
                    let child = moves.add_state();
                    moves.edges.push((node, Edge::single(letter, child)));
                    child
                })
            });
            moves.accepting[end as usize] = true;
            moves.check(&self.limits)?;
        }
        let (matcher, mut avoiding) = (determinize(&moves, &self.limits)?, Graph::new());
        for state in matcher.states() {
            if !matcher.is_accepting(state) {
                matcher.edges(state).iter().for_each(|&edge| avoiding.push_edge(edge));
            }
            avoiding.finish_state(!matcher.is_accepting(state));
        }
        self.intersection(&self.derived(avoiding))
    }

    /// The words that have no proper prefix in the language: what has been read when a match first appears.
    #[must_use]
    pub fn first_matches(&self) -> Self {
        let mut graph = Graph::new();
        for state in self.graph.states() {
            if !self.graph.is_accepting(state) {
                self.graph.edges(state).iter().for_each(|&edge| graph.push_edge(edge));
            }
            graph.finish_state(self.graph.is_accepting(state));
        }
        Self { start: self.start, ..self.derived(graph) }.minimize()
    }

    fn of_moves(&self, moves: &Moves) -> Result<Self, Error> {
        Ok(self.derived(determinize_pruned(moves, &self.limits)?).minimize())
    }

    /// Whether the language has no word.
    pub fn is_empty(&self) -> bool {
        self.first_word().is_none()
    }

    /// Whether the language has finitely many words.
    pub fn is_finite(&self) -> bool {
        self.minimize().graph.topological_order().is_some()
    }

    /// The first word in shortlex order, which is a shortest one.
    pub fn first_word(&self) -> Option<Vec<S>> {
        let path = self.graph.first_path(self.start)?;
        Some(path[1..].iter().map(|&(_, letter)| self.alphabet.symbol(letter)).collect())
    }
}
