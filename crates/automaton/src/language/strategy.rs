//! Words as test data for the `proptest` crate.

use std::fmt::Debug;

use num_bigint::BigUint;
use proptest::prelude::{Strategy, any};
use series::Lengths;

use super::Language;
use crate::{Error, Random};

/// The number of lengths to choose from, and that number if there are infinitely many words.
const MOST_LENGTHS: usize = 1000;
const ENDLESS_LENGTHS: usize = 33;

impl<S: Clone + Ord + Debug> Language<S> {
    /// A `proptest` strategy for the words of some lengths. It needs the Cargo feature `proptest`.
    ///
    /// The strategy never filters. It picks one of the first 1,000 lengths that have words, and then a word by its
    /// index, so it shrinks to the first word in shortlex order. Among infinitely many words, it picks one of the
    /// first 33 such lengths.
    ///
    /// ```
    /// use proptest::prelude::*;
    ///
    /// let passwords = automaton::Language::from_regex("(?=.*[0-9])[a-z0-9]+")?.strategy(3..=12)?;
    /// proptest!(|(word in passwords)| prop_assert!(word.iter().any(char::is_ascii_digit)));
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Empty`] if no word has such a length. [`Error::Limit`] if the work would exceed a
    /// [limit](crate::Limits).
    pub fn strategy<L: Into<Lengths>>(
        &self,
        lengths: L,
    ) -> Result<impl Strategy<Value = Vec<S>> + use<S, L>, Error> {
        let lengths = lengths.into();
        let is_endless = lengths.end().is_none() && !self.is_finite()?;
        let most = if is_endless { ENDLESS_LENGTHS } else { MOST_LENGTHS };
        let mut lists = Vec::new();
        for length in self.words_in(lengths)?.lengths().take(most) {
            let words = self.words(length?)?;
            words.index.check_unranking()?;
            lists.push(words);
        }
        if lists.is_empty() {
            return Err(Error::Empty);
        }
        let choices = (0..lists.len(), any::<u64>(), any::<u64>());
        Ok(choices.prop_map(move |(list, fraction, seed)| {
            let index = index_below(&lists[list].count(), fraction, seed);
            lists[list].unrank(&index).expect("every index was within the limits")
        }))
    }
}

/// The fraction, over 2⁶⁴, picks a part of the list, and the seed picks a place in that part. Two words of randomness
/// shrink in few steps, however long the list is. When both have shrunk to 0, so has the index.
fn index_below(count: &BigUint, fraction: u64, seed: u64) -> BigUint {
    let within_part = Random::from_seed(seed).below(&(count >> u64::BITS)).filter(|_| seed != 0);
    ((count * fraction) >> u64::BITS) + within_part.unwrap_or_default()
}
