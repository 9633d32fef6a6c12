//! The languages that others are built from.

use std::collections::BTreeSet;
use std::ops::{Bound, RangeBounds};

use num_bigint::BigUint;
use series::Lengths;

use super::Language;
use crate::counting::counts::natural;
use crate::{Alphabet, Dfa, Error, IntoWord, Limits};

fn naturals<N: Clone + TryInto<BigUint>>(range: impl RangeBounds<N>) -> Result<Lengths, Error> {
    let convert = |bound: Bound<&N>| match bound.cloned() {
        Bound::Included(number) => natural(number, "a bound").map(Bound::Included),
        Bound::Excluded(number) => natural(number, "a bound").map(Bound::Excluded),
        Bound::Unbounded => Ok(Bound::Unbounded),
    };
    Ok(Lengths::new((convert(range.start_bound())?, convert(range.end_bound())?)))
}

/// # Basic languages
/// If a word is borrowed, or its symbols are references, the compiler may need the type, as in `Language::<u8>`.
impl<S: Clone + Ord> Language<S> {
    /// The language that has no word.
    pub fn empty(alphabet: Alphabet<S>) -> Self {
        Dfa::of_words(alphabet, Vec::new()).into()
    }

    /// All words over an alphabet.
    pub fn universal(alphabet: Alphabet<S>) -> Self {
        Dfa::universal(alphabet).into()
    }

    /// The language of one word. Its alphabet is the word's symbols, sorted.
    pub fn from_word<Form>(word: impl IntoWord<S, Form>) -> Self {
        Self::from_words([word])
    }

    /// The words that are just one of these symbols. Its alphabet is the symbols, sorted.
    pub fn from_symbols(symbols: impl IntoIterator<Item = S>) -> Self {
        Self::from_words(symbols.into_iter().map(|symbol| [symbol]))
    }

    /// A finite language. The words may come in any order, and may repeat. Its alphabet is their symbols, sorted.
    ///
    /// ```
    /// use automaton::Language;
    ///
    /// let pets: Language<char> = Language::from_words(["dog", "cat", "cats"]);
    /// assert_eq!(pets.to_regex()?.to_string(), "cats?|dog");
    /// # Ok::<(), automaton::Error>(())
    /// ```
    pub fn from_words<Form>(words: impl IntoIterator<Item = impl IntoWord<S, Form>>) -> Self {
        let words: Vec<Vec<S>> =
            words.into_iter().map(|word| word.into_symbols().collect()).collect();
        let mut symbols = BTreeSet::new();
        symbols.extend(words.iter().flatten());
        let alphabet =
            Alphabet::new(symbols.into_iter().cloned()).expect("a set repeats no symbol");
        let letters =
            |word: Vec<S>| alphabet.letters(&word).expect("the alphabet has every symbol");
        Dfa::of_words(alphabet.clone(), words.into_iter().map(letters).collect()).into()
    }

    /// The numerals of the numbers in a range, with any number of leading zeros. The alphabet lists the digits
    /// from zero up, so its size is the base. The most significant digit comes first.
    ///
    /// ```
    /// use automaton::{Alphabet, Language};
    ///
    /// let small = Language::numerals(Alphabet::new([false, true])?, ..6)?;
    /// assert!(small.contains([true, false, true])? && !small.contains([true, true, false])?);
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] if a bound is negative, or unless the base is from 2 to 256. [`Error::Limit`] if a bound has
    /// too many digits for the default [`Limits`].
    pub fn numerals<N: Clone + TryInto<BigUint>>(
        digits: Alphabet<S>,
        range: impl RangeBounds<N>,
    ) -> Result<Self, Error> {
        let range = naturals(range)?;
        Ok(Dfa::of_numerals(digits, range.start(), range.end(), Limits::default())?.into())
    }
}

impl Language<char> {
    /// The words of the language that are decimal numerals of numbers in a range. Leading zeros count if the language
    /// has them. The alphabet stays the same.
    ///
    /// ```
    /// use automaton::Language;
    ///
    /// let months = Language::from_regex("[0-9]{2}")?.between(1..=12)?;
    /// assert_eq!(months.to_regex()?.to_string(), "0[1-9]|1[0-2]");
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] if a bound is negative. [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn between<N: Clone + TryInto<BigUint>>(
        &self,
        range: impl RangeBounds<N>,
    ) -> Result<Self, Error> {
        let (digits, range) = (Alphabet::new('0'..='9')?, naturals(range)?);
        let numerals = Dfa::of_numerals(digits, range.start(), range.end(), self.limits())?;
        self.0.restricted_to(Self::from(numerals).0).map(Self)
    }
}
