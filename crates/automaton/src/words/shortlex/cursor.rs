//! Walks one length after another.

use std::iter::FusedIterator;

use super::automata::Automata;
use super::{Lines, Shortlex, natural_end};
use crate::words::length::reach::Reach;
use crate::{Dfa, Error, Resource, Words};

/// The words of a length, and how the first to be listed starts.
pub(super) type Start<S> = (Words<S>, Vec<u32>);

/// The lengths that have words.
#[derive(Clone, Debug)]
pub(super) struct Lengths<S> {
    automata: Automata<S>,
    left: std::ops::Range<usize>,
    /// The states that one DFA reaches at `depth`, which tell an empty length at little cost.
    reach: Option<Reach>,
    depth: usize,
    /// How the first word of the next length starts.
    prefix: Vec<u32>,
    /// A word of the length before those that are left, if the automata are deferred.
    witness: Option<Vec<S>>,
}

impl<S: Clone + Ord> Lengths<S> {
    pub(super) fn new(words: &Shortlex<S>, first: usize, prefix: Vec<u32>) -> Self {
        let left = first..words.end.unwrap_or(usize::MAX);
        Self {
            automata: words.automata.clone(),
            left,
            reach: None,
            depth: 0,
            prefix,
            witness: None,
        }
    }

    /// The next length. An error ends the lengths.
    pub(super) fn advance(&mut self) -> Result<Option<Start<S>>, Error> {
        let found = self.search(|length, dfa| dfa.words(length))?;
        Ok(found.map(|words| (words, std::mem::take(&mut self.prefix))))
    }

    /// The next length that has words.
    pub(super) fn next_length(&mut self) -> Result<Option<usize>, Error> {
        let Automata::Deferred(deferred) = &self.automata else {
            return self.search(|length, _| Ok(length));
        };
        let pumped = self.witness.take().and_then(|word| deferred.pumped(&word));
        self.witness = match pumped {
            Some(word) => self.left.next().map(|_| word),
            None => self.search(|length, dfa| Ok(dfa.words(length)?.iter().next()))?.flatten(),
        };
        Ok(self.witness.as_ref().map(Vec::len))
    }

    /// What `make` gives for the next length and its DFA. An error ends the lengths.
    fn search<T>(
        &mut self,
        make: impl FnOnce(usize, &Dfa<S>) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        let found = self.next_with_words().transpose();
        let made = found.map(|found| found.and_then(|(length, dfa)| make(length, &dfa)));
        made.transpose().inspect_err(|_| self.left = 0..0)
    }

    fn next_with_words(&mut self) -> Result<Option<(usize, Dfa<S>)>, Error> {
        while let Some(length) = self.left.next() {
            self.automata.limits().check(Resource::Length, length)?;
            let mut dfa = self.automata.for_length(length)?;
            if let Automata::Deferred(..) = self.automata {
                (self.reach, self.depth) = (None, 0);
                if let Some(for_all) = self.automata.for_all() {
                    self.left.end = self.left.end.min(natural_end(&for_all).unwrap_or(usize::MAX));
                    self.automata = Automata::One(for_all.clone());
                    dfa = for_all;
                }
            }
            let reach = self.reach.get_or_insert_with(|| Reach::new(dfa.start));
            while self.depth < length {
                reach.lengthen(&dfa.graph, &dfa.limits)?;
                self.depth += 1;
            }
            if reach.states().iter().any(|&state| dfa.graph.is_accepting(state)) {
                return Ok(Some((length, dfa)));
            }
        }
        Ok(None)
    }
}

/// Visits the words of a [`Shortlex`] in order. It allocates only when the length changes.
///
/// ```
/// use automaton::Language;
///
/// let mut cursor = Language::from_regex("a+")?.words_in(..)?.cursor();
/// assert_eq!(cursor.advance()?, Some(&['a'][..]));
/// assert_eq!(cursor.advance()?, Some(&['a', 'a'][..]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Cursor<S> {
    lengths: Lengths<S>,
    current: Option<crate::Cursor<S>>,
}

impl<S: Clone + Ord> Cursor<S> {
    pub(super) fn new(words: &Shortlex<S>, length: usize, prefix: Vec<u32>) -> Self {
        Self { lengths: Lengths::new(words, length, prefix), current: None }
    }

    /// Returns the next word, or `None` once all words have been returned.
    ///
    /// # Errors
    /// [`Error::Limit`] if the next length would exceed a limit. Later calls return `None`.
    #[inline]
    pub fn advance(&mut self) -> Result<Option<&[S]>, Error> {
        while self.current.as_mut().is_none_or(|cursor| cursor.advance().is_none()) {
            let Some((words, prefix)) = self.lengths.advance()? else { return Ok(None) };
            self.current = Some(crate::Cursor::new(&words, &prefix));
        }
        Ok(self.current.as_ref().map(crate::Cursor::current))
    }

    /// The words that are left, as text. `frame` is what goes before a word, between its symbols
    /// and after it; `spell` appends a symbol.
    ///
    /// ```
    /// let words = automaton::Dfa::from_regex("[ab]{1,2}")?.words_in(..);
    /// let mut lines = words.cursor().lines(["", "", "\n"], |&symbol, out| out.push(symbol as u8));
    /// assert_eq!(lines.advance(3)?, Some((&b"a\nb\naa\n"[..], 3)));
    /// # Ok::<(), automaton::Error>(())
    /// ```
    pub fn lines<F: Fn(&S, &mut Vec<u8>)>(self, frame: [&str; 3], spell: F) -> Lines<S, F> {
        Lines::new(self.lengths, self.current.and_then(crate::Cursor::rest), frame, spell)
    }
}

impl<S: Clone + Ord> IntoIterator for Cursor<S> {
    type Item = Result<Vec<S>, Error>;
    type IntoIter = Iter<S>;

    fn into_iter(self) -> Iter<S> {
        Iter(self)
    }
}

/// An iterator over the remaining words of a [`Cursor`], as owned vectors.
///
/// ```
/// use automaton::Language;
///
/// let words: Result<Vec<_>, _> = Language::from_regex("ab?")?.words_in(..)?.iter().collect();
/// assert_eq!(words?, [vec!['a'], vec!['a', 'b']]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Iter<S>(Cursor<S>);

impl<S: Clone + Ord> Iterator for Iter<S> {
    type Item = Result<Vec<S>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.advance().map(|word| word.map(<[S]>::to_vec)).transpose()
    }
}

impl<S: Clone + Ord> FusedIterator for Iter<S> {}
