//! The words of one length.

pub(crate) mod cursor;
mod descent;
mod fold;
pub(crate) mod rank;
pub(crate) mod reach;
mod replay;
mod rows;
mod small;
pub(crate) mod trellis;
mod work;

use std::cmp::Ordering;
use std::sync::Arc;

pub use cursor::{Cursor, Iter};
use num_bigint::BigUint;
use rank::Index;
pub(crate) use rank::TABLE_SHARE;
use trellis::Trellis;
use uniform::Random;

use crate::{Alphabet, Dfa, Error, IntoWord};

impl<S: Clone + Ord> Dfa<S> {
    /// The words of one length, in the lexicographic order that the alphabet gives.
    ///
    /// This finds the states that are useful at each position. Positions with the same useful
    /// states share their storage, so long words usually cost a few bytes a symbol.
    ///
    /// ```
    /// use automaton::Dfa;
    ///
    /// let dfa = Dfa::from_regex("(0|10)*1?")?; // no two ones in a row
    /// assert_eq!(dfa.words(10)?.count(), 144u32.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] if the length or the tables would exceed a [limit](crate::Limits).
    pub fn words(&self, length: usize) -> Result<Words<S>, Error> {
        let trellis = Trellis::new(&self.graph, self.start, length, None, &self.limits)?;
        Ok(Words {
            alphabet: self.alphabet.clone(),
            index: Arc::new(Index::new(trellis, self.limits)),
        })
    }
}

/// The words of one length in a language, in lexicographic order and indexed from 0.
///
/// Listing needs no arithmetic. The first count, rank or unrank builds a table of counts, one for
/// each useful state at each position, after which each call takes O(length) big-integer steps.
/// A table that would exceed a quarter of the memory limit is not kept: each call then recomputes
/// the rows that it needs. Clones share their storage.
///
/// ```
/// use automaton::Language;
///
/// let language = Language::from_regex("(0|10)*1?")?; // no two ones in a row
/// let words = language.words(10)?;
/// let word = words.unrank(&100u32.into())?;
/// assert_eq!(words.rank(&word)?, 100u32.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Words<S> {
    pub(crate) alphabet: Alphabet<S>,
    pub(crate) index: Arc<Index>,
}

impl<S: Clone + Ord> Words<S> {
    /// Whether there is no word.
    pub fn is_empty(&self) -> bool {
        self.index.trellis.is_empty()
    }

    /// The number of words.
    ///
    /// # Errors
    /// If counting them would exceed the limit on arithmetic.
    pub fn try_count(&self) -> Result<BigUint, Error> {
        self.index.count_within_limits().cloned()
    }

    /// The number of words. This ignores the limits; [`Words::try_count`] respects them.
    ///
    /// ```
    /// use automaton::Language;
    ///
    /// assert_eq!(Language::from_regex("[ab]*")?.words(10)?.count(), 1024u32.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn count(&self) -> BigUint {
        self.index.count().clone()
    }

    /// The index of a word.
    ///
    /// ```
    /// use automaton::Language;
    ///
    /// let words = Language::from_regex("[0-9]*")?.words(3)?;
    /// assert_eq!(words.rank(&['0', '4', '2'])?, 42u32.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::WrongLength`], [`Error::UnknownSymbol`], [`Error::NoSuchLength`] or [`Error::Rejected`] if the word
    /// is not one of these words. [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn rank(&self, word: &[S]) -> Result<BigUint, Error> {
        let letters = word.iter().map(|symbol| self.alphabet.letter(symbol));
        match self.index.small().and_then(|small| small.rank(letters)) {
            Some(index) => Ok(index.into()),
            None => self.index.rank(&self.alphabet.letters(word)?),
        }
    }

    /// The number of words that come before a word in shortlex order, whether or not that word is in the list.
    ///
    /// ```
    /// use automaton::Language;
    ///
    /// let even = Language::from_regex("[0-9]*[02468]")?.words(3)?;
    /// assert_eq!(even.count_below("101")?, 51u32.into());
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownSymbol`] if a symbol is not in the alphabet, unless the alphabet is sorted. [`Error::Limit`] if
    /// the work would exceed a [limit](crate::Limits).
    pub fn count_below<Form>(&self, word: impl IntoWord<S, Form>) -> Result<BigUint, Error> {
        let word = Vec::from_iter(word.into_symbols());
        let letters = self.alphabet.place_of(&word)?;
        match word.len().cmp(&self.index.trellis.length()) {
            Ordering::Less => Ok(BigUint::ZERO),
            Ordering::Equal => Cursor::new(self, &letters)
                .advance()
                .map_or_else(|| self.try_count(), |next| self.rank(next)),
            Ordering::Greater => self.try_count(),
        }
    }

    /// The word at an index.
    ///
    /// ```
    /// use automaton::Language;
    ///
    /// let words = Language::from_regex("[0-9]*")?.words(3)?;
    /// assert_eq!(words.unrank(&42u32.into())?, ['0', '4', '2']);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::IndexOutOfRange`] unless the index is below the count. [`Error::Limit`] if the work would exceed a
    /// [limit](crate::Limits).
    pub fn unrank(&self, index: &BigUint) -> Result<Vec<S>, Error> {
        let mut word = Vec::new();
        self.unrank_into(index, &mut word).map(|()| word)
    }

    /// Like [`Words::unrank`], but overwrites `word`. If the count fits in 64 bits, this does not allocate.
    ///
    /// # Errors
    /// [`Error::IndexOutOfRange`] unless the index is below the count. [`Error::Limit`] if the work would exceed a
    /// [limit](crate::Limits).
    #[inline]
    pub fn unrank_into(&self, index: &BigUint, word: &mut Vec<S>) -> Result<(), Error> {
        word.clear();
        let symbol = |letter| self.alphabet.symbol(letter);
        match self.index.small().zip(u64::try_from(index).ok()) {
            Some((small, index)) if index < small.count => {
                word.extend(small.letters(index).map(symbol))
            }
            _ => word.extend(self.index.unrank(index)?.into_iter().map(symbol)),
        }
        Ok(())
    }

    /// Draws a word uniformly at random, by unranking a uniform index.
    ///
    /// ```
    /// use automaton::{Language, Random};
    ///
    /// let words = Language::from_regex("[A-Z]{3}-[0-9]{4}")?.words(8)?;
    /// assert_eq!(String::from_iter(words.sample(&mut Random::from_seed(1))?), "HQC-6401");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Empty`] if there is no word. [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn sample(&self, random: &mut Random) -> Result<Vec<S>, Error> {
        self.unrank(&random.below(self.index.count_within_limits()?).ok_or(Error::Empty)?)
    }

    /// A cursor before the first word.
    pub fn cursor(&self) -> Cursor<S> {
        Cursor::new(self, &[])
    }

    /// A cursor whose first word is the one at `index`.
    ///
    /// ```
    /// use automaton::Language;
    ///
    /// let mut cursor = Language::from_regex("[0-9]*")?.words(2)?.cursor_at(&42u32.into())?;
    /// assert_eq!(cursor.advance(), Some(&['4', '2'][..]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::IndexOutOfRange`] unless the index is below the count. [`Error::Limit`] if the work would exceed a
    /// [limit](crate::Limits).
    pub fn cursor_at(&self, index: &BigUint) -> Result<Cursor<S>, Error> {
        Ok(Cursor::new(self, &self.index.unrank(index)?))
    }

    /// A cursor that starts at `word`, or at the next word in order if `word` is not one of these words. Unlike
    /// [`Words::cursor_at`], it needs no big-integer arithmetic.
    ///
    /// ```
    /// let words = automaton::Dfa::from_regex("a*b*")?.words(3)?;
    /// assert_eq!(words.cursor_from(&['a', 'b', 'a'])?.advance(), Some(&['a', 'b', 'b'][..]));
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownSymbol`] if the word has a symbol outside the alphabet.
    pub fn cursor_from(&self, word: &[S]) -> Result<Cursor<S>, Error> {
        Ok(Cursor::new(self, &self.alphabet.letters(word)?))
    }

    /// The words in order, each in a vector of its own.
    pub fn iter(&self) -> Iter<S> {
        self.cursor().into_iter()
    }
}

impl<S: Clone + Ord> IntoIterator for &Words<S> {
    type Item = Vec<S>;
    type IntoIter = Iter<S>;

    fn into_iter(self) -> Iter<S> {
        self.iter()
    }
}
