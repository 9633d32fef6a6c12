//! The words of many lengths: shorter ones first, and each length in lexicographic order.

mod automata;
mod cursor;
mod lines;
mod sampler;
mod tails;
mod totals;

use std::ops::RangeBounds;
use std::sync::Arc;

use automata::{Automata, Deferred};
pub use cursor::{Cursor, Iter};
use hashbrown::HashMap;
pub use lines::Lines;
use num_bigint::BigUint;
pub use sampler::Sampler;
use series::Lengths;
use totals::{Stop, Totals};
use uniform::Random;

use crate::recipe::Recipe;
use crate::words::length::TABLE_SHARE;
use crate::{Dfa, Error, IntoWord, Resource, Words};

impl<S: Clone + Ord> Dfa<S> {
    /// The words whose lengths are in a range, in shortlex order. `..` is the whole language.
    ///
    /// ```
    /// let words = automaton::Dfa::from_regex("a*b")?.words_in(..);
    /// assert_eq!(words.count()?, None);
    /// assert_eq!(words.unrank(&2u32.into())?, ['a', 'a', 'b']);
    /// # Ok::<(), automaton::Error>(())
    /// ```
    pub fn words_in(&self, lengths: impl Into<Lengths>) -> Shortlex<S> {
        Shortlex::of_dfa(self, lengths.into())
    }

    /// [`Dfa::words_in`] for a range of `usize`.
    #[deprecated = "use `words_in`"]
    pub fn shortlex(&self, lengths: impl RangeBounds<usize>) -> Shortlex<S> {
        self.words_in(Lengths::new(lengths))
    }
}

/// One more than the length of the longest word of a minimal DFA, if there is one.
fn natural_end<S>(dfa: &Dfa<S>) -> Option<usize> {
    dfa.graph.longest_path().map(|longest| longest + 1)
}

impl<S: Clone + Ord> Shortlex<S> {
    pub(crate) fn of_dfa(dfa: &Dfa<S>, asked: Lengths) -> Self {
        let dfa = dfa.minimize();
        let natural_end = natural_end(&dfa).map(BigUint::from);
        let possible = match asked.end().cloned().into_iter().chain(natural_end).min() {
            Some(end) => Lengths::from(asked.start().clone()..end),
            None => asked.clone(),
        };
        Self::new(Automata::One(dfa), asked, &possible)
    }

    /// Builds only the automata that the calls need. So the first words come even if the later ones are out of reach.
    pub(crate) fn deferred(recipe: Recipe<S>, asked: Lengths) -> Self {
        let range = asked.saturated();
        let first = range.start.max(recipe.least_length().min(range.end));
        let deferred = Deferred { language: recipe, range: first..range.end, asked: 0.into() };
        Self { first, ..Self::new(Automata::Deferred(deferred.into()), asked.clone(), &asked) }
    }

    /// The same words with one DFA for all their lengths, if they are deferred and that is the better way to reach
    /// all of them. It is the only way if the lengths have no end.
    fn settled(&self) -> Result<Option<Self>, Error> {
        let Automata::Deferred(deferred) = &self.automata else { return Ok(None) };
        if self.automata.for_all().is_none() {
            deferred.language.prepare(&deferred.range)?;
        }
        Ok(self.automata.for_all().map(|dfa| Self::of_dfa(&dfa, self.asked.clone())))
    }

    /// `possible` has those of the lengths asked for at which there may be words.
    fn new(automata: Automata<S>, asked: Lengths, possible: &Lengths) -> Self {
        let searched = possible.saturated();
        Self {
            automata,
            asked,
            first: searched.start,
            end: possible.end().map(|_| searched.end),
            only_length: possible.only().and_then(|length| length.try_into().ok()),
            cache: Arc::default(),
        }
    }
}

/// The words of a range of lengths, indexed from 0. There may be infinitely many.
///
/// The order is *shortlex*: shorter words come first, and words of equal length are in lexicographic order. Each
/// length is prepared when a call first needs it, so any call may reach a [limit](crate::Limits). Clones share that
/// work.
///
/// ```
/// use automaton::Language;
///
/// let words = Language::from_regex("[ab]*")?.words_in(..)?;
/// assert_eq!(words.count()?, None);
/// assert_eq!(words.unrank(&3u32.into())?, ['a', 'a']);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Shortlex<S> {
    automata: Automata<S>,
    asked: Lengths,
    first: usize,
    /// A length that no word reaches, if there is one.
    end: Option<usize>,
    /// The length, if there is just one.
    only_length: Option<usize>,
    cache: Arc<cancel::Cache<Known<S>>>,
}

#[derive(Debug)]
struct Known<S> {
    /// Built when first needed.
    totals: Option<Totals<S>>,
    count: Option<Option<BigUint>>,
    /// For deferred words, a length that no word reaches, once their DFA has shown it.
    end: Option<usize>,
    words: HashMap<usize, Words<S>>,
    bytes: usize,
}

impl<S> Default for Known<S> {
    fn default() -> Self {
        Self { totals: None, count: None, end: None, words: HashMap::new(), bytes: 0 }
    }
}

impl<S: Clone + Ord> Shortlex<S> {
    /// The number of words, or `None` if it is infinite.
    ///
    /// # Errors
    /// [`Error::Series`] if the exact answer has too many digits. [`Error::Limit`] if the work would exceed a
    /// [limit](crate::Limits).
    pub fn count(&self) -> Result<Option<BigUint>, Error> {
        if let Some(count) = &self.cache.lock().count {
            return Ok(count.clone());
        }
        let count = match self.settled()? {
            Some(settled) => settled.count()?,
            None => self.end.map(|end| self.count_up_to(end)).transpose()?,
        };
        Ok(self.cache.lock().count.insert(count).clone())
    }

    fn count_up_to(&self, end: usize) -> Result<BigUint, Error> {
        match (self.only_length, &self.automata) {
            (Some(length), _) if length > self.automata.limits().get(Resource::Length) => {
                self.automata.for_length(length)?.count(length)
            }
            (Some(length), _) => self.words(length)?.try_count(),
            (None, Automata::One(dfa)) if self.first < end && natural_end(dfa) == Some(end) => {
                let shorter = Self::of_dfa(dfa, (..self.first).into()).before(self.first)?;
                Ok(dfa.total()?.expect("the language is finite") - shorter)
            }
            (None, _) => self.before(end),
        }
    }

    /// The index of a word.
    ///
    /// ```
    /// use automaton::Language;
    ///
    /// assert_eq!(Language::from_regex("[ab]*")?.words_in(..)?.rank(&['b'])?, 2u32.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::WrongLength`], [`Error::UnknownSymbol`], [`Error::NoSuchLength`] or [`Error::Rejected`] if the word
    /// is not one of these words. [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn rank(&self, word: &[S]) -> Result<BigUint, Error> {
        if !self.asked.contains(&word.len().into()) {
            return Err(Error::WrongLength { found: word.len() });
        }
        Ok(self.words(word.len())?.rank(word)? + self.before(word.len())?)
    }

    /// The number of words that come before a word in shortlex order, whether or not that word is in the list.
    ///
    /// ```
    /// use automaton::Language;
    ///
    /// let without_7 = Language::from_regex("[1-689][0-689]*")?.words_in(..)?;
    /// assert_eq!(without_7.count_below("700")?, 566u32.into());
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownSymbol`] if a symbol is not in the alphabet, unless the alphabet is sorted. [`Error::Limit`] if
    /// the work would exceed a [limit](crate::Limits).
    pub fn count_below<Form>(&self, word: impl IntoWord<S, Form>) -> Result<BigUint, Error> {
        let word = Vec::from_iter(word.into_symbols());
        self.automata.alphabet().place_of(&word)?;
        match self.end {
            _ if word.len() < self.first => Ok(BigUint::ZERO),
            Some(end) if word.len() >= end => Ok(self.count()?.expect("the lengths have an end")),
            _ => Ok(self.before(word.len())? + self.words(word.len())?.count_below(word)?),
        }
    }

    /// The word at an index.
    ///
    /// ```
    /// use automaton::Language;
    ///
    /// assert_eq!(Language::from_regex("[ab]*")?.words_in(2..)?.unrank(&1u32.into())?, ['a', 'b']);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::IndexOutOfRange`] unless the index is below the count. [`Error::Limit`] if the work would exceed a
    /// [limit](crate::Limits).
    pub fn unrank(&self, index: &BigUint) -> Result<Vec<S>, Error> {
        let (length, within) = self.locate(index)?;
        self.words(length)?.unrank(&within)
    }

    /// Draws a word uniformly at random, by unranking a uniform index.
    ///
    /// ```
    /// use automaton::{Language, Random};
    ///
    /// let word = Language::from_regex("[ab]*")?.words_in(3..=5)?.sample(&mut Random::from_seed(1))?;
    /// assert!((3..=5).contains(&word.len()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Empty`] if there is no word, and [`Error::Infinite`] if there are infinitely many. [`Error::Limit`]
    /// if the work would exceed a [limit](crate::Limits).
    pub fn sample(&self, random: &mut Random) -> Result<Vec<S>, Error> {
        if let Some(length) = self.only_length {
            return self.words(length)?.sample(random);
        }
        self.unrank(&random.below(&self.count()?.ok_or(Error::Infinite)?).ok_or(Error::Empty)?)
    }

    /// The lengths that have words, in ascending order. The iterator ends after its first error.
    pub fn lengths(&self) -> impl Iterator<Item = Result<usize, Error>> + use<S> {
        let mut lengths = cursor::Lengths::new(self, self.first, Vec::new());
        std::iter::from_fn(move || lengths.next_length().transpose())
    }

    /// A cursor before the first word.
    pub fn cursor(&self) -> Cursor<S> {
        Cursor::new(self, self.first, Vec::new())
    }

    /// A cursor whose first word is the one at `index`.
    ///
    /// # Errors
    /// [`Error::IndexOutOfRange`] unless the index is below the count. [`Error::Limit`] if the work would exceed a
    /// [limit](crate::Limits).
    pub fn cursor_at(&self, index: &BigUint) -> Result<Cursor<S>, Error> {
        let (length, within) = self.locate(index)?;
        Ok(Cursor::new(self, length, self.words(length)?.index.unrank(&within)?))
    }

    /// The words in order, each in a vector of its own.
    pub fn iter(&self) -> Iter<S> {
        self.cursor().into_iter()
    }

    /// The number of words shorter than `length`.
    fn before(&self, length: usize) -> Result<BigUint, Error> {
        if length <= self.first {
            return Ok(BigUint::ZERO);
        }
        Ok(self.find(Stop { length, index: None, horizon: length })?.1)
    }

    fn find(&self, stop: Stop) -> Result<(usize, BigUint), Error> {
        let mut cache = self.cache.lock();
        let totals = cache.totals.get_or_insert_with(|| Totals::new(&self.automata, self.first));
        totals.find(stop, &self.automata.limits())
    }

    /// A length that the word at an index is shorter than, if there is such a word.
    fn end_past(&self, index: &BigUint) -> Result<usize, Error> {
        let asked = self.end.unwrap_or(usize::MAX);
        let Automata::Deferred(..) = self.automata else { return Ok(asked) };
        if let Some(end) = self.cache.lock().end {
            return Ok(end);
        }
        for end in self.first..asked {
            if let Some(dfa) = self.automata.for_all() {
                let end = natural_end(&dfa).map_or(asked, |natural| natural.min(asked));
                return Ok(*self.cache.lock().end.insert(end));
            }
            if self.before(end)? > *index {
                return Ok(end);
            }
        }
        Ok(asked)
    }

    /// The length of the word at an index, and its index within that length.
    fn locate(&self, index: &BigUint) -> Result<(usize, BigUint), Error> {
        if let Some(length) = self.only_length {
            return Ok((length, index.clone()));
        }
        let end = self.end_past(index)?;
        if end <= self.first {
            return Err(Error::IndexOutOfRange { count: BigUint::ZERO });
        }
        // With s symbols, fewer than (s + 1)^n words are shorter than n.
        let symbol_bits = (self.automata.alphabet().len() as f64 + 1.0).log2();
        let horizon = ((index.bits() as f64 / symbol_bits) as usize).clamp(self.first, end);
        match self.find(Stop { length: end, index: Some(index), horizon })? {
            (length, count) if length == end => Err(Error::IndexOutOfRange { count }),
            (length, before) => Ok((length, index - before)),
        }
    }

    fn words(&self, length: usize) -> Result<Words<S>, Error> {
        let mut cache = self.cache.lock();
        if let Some(words) = cache.words.get(&length) {
            return Ok(words.clone());
        }
        let words = self.automata.for_length(length)?.words(length)?;
        let bytes = words.index.most_bytes();
        cache.bytes = cache.bytes.saturating_add(bytes);
        if cache.bytes > self.automata.limits().get(Resource::Memory) / TABLE_SHARE {
            cache.words.clear();
            cache.bytes = bytes;
        }
        cache.words.insert(length, words.clone());
        Ok(words)
    }
}

impl<S: Clone + Ord> IntoIterator for &Shortlex<S> {
    type Item = Result<Vec<S>, Error>;
    type IntoIter = Iter<S>;

    fn into_iter(self) -> Iter<S> {
        self.iter()
    }
}
