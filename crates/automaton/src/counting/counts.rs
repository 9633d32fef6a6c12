//! Exact counts. In a DFA the words are the walks, which the `series` crate counts.

use std::ops::RangeInclusive;

use num_bigint::BigUint;

use crate::{Dfa, Error, Resource};

impl<S: Clone + Ord> Dfa<S> {
    /// The number of words of length 0, 1, 2 and so on, without end.
    ///
    /// Each takes one big addition for every edge that leaves a state reached at that length.
    ///
    /// ```
    /// use automaton::{Alphabet, Dfa};
    ///
    /// let no_two_ones = [[Some(0), Some(1)], [Some(0), None]];
    /// let dfa = Dfa::from_table(Alphabet::new([0, 1])?, no_two_ones, 0, [0, 1])?;
    /// assert!(dfa.counts().take(5).eq([1u32, 2, 3, 5, 8].map(Into::into)));
    /// # Ok::<(), automaton::Error>(())
    /// ```
    pub fn counts(&self) -> Counts {
        Counts(self.walks(&[]).counts())
    }

    /// The number of words of one length. For a large length, this takes O(log length) steps.
    ///
    /// ```
    /// let dfa = automaton::Dfa::from_regex("(a|bb)*")?;
    /// assert_eq!(dfa.count(10)?, 89u32.into());
    /// assert_eq!(dfa.count_modulo(10u64.pow(18), 1000u32)?, 501u32.into());
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] if a number is negative.
    /// [`Error::Series`] if the exact answer has too many digits. [`Error::Limit`] if the work would exceed a
    /// [limit](crate::Limits).
    pub fn count(&self, length: impl TryInto<BigUint>) -> Result<BigUint, Error> {
        self.count_one(natural(length, "a length")?, None)
    }

    /// The number of words of one length, modulo a positive number. The length may be astronomically large.
    ///
    /// # Errors
    /// [`Error::Invalid`] if a number is negative.
    /// [`Error::Series`] if the modulus is 0. [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn count_modulo(
        &self,
        length: impl TryInto<BigUint>,
        modulus: impl TryInto<BigUint>,
    ) -> Result<BigUint, Error> {
        self.count_one(natural(length, "a length")?, Some(natural(modulus, "a modulus")?))
    }

    /// The number of all words, or `None` if the automaton has a cycle. Each state passes its number of ways on, in
    /// topological order, so no length is counted by itself.
    pub(crate) fn total(&self) -> Result<Option<BigUint>, Error> {
        let Some(order) = self.graph.topological_order() else { return Ok(None) };
        let mut ways = vec![BigUint::ZERO; order.len()];
        ways[self.start as usize] = 1u32.into();
        let (mut total, mut bits_held, mut work) = (BigUint::ZERO, 1, 0.0);
        for state in order {
            let here = std::mem::take(&mut ways[state as usize]);
            for edge in self.graph.edges(state) {
                let there = &mut ways[edge.target as usize];
                bits_held -= there.bits();
                *there += &here * edge.width();
                bits_held += there.bits();
                work += series::Limits::product_cost(there.bits() as f64, 0.0);
            }
            self.limits.check_estimate(Resource::Memory, bits_held as f64 / f64::from(u8::BITS))?;
            self.limits.check_estimate(Resource::Arithmetic, work)?;
            bits_held -= here.bits();
            if self.graph.is_accepting(state) {
                total += here;
            }
        }
        Ok(Some(total))
    }

    fn count_one(&self, length: BigUint, modulus: Option<BigUint>) -> Result<BigUint, Error> {
        self.counts_in(length.clone()..=length, modulus).next().expect("the range has a length")
    }

    /// The number of words of each length in a range, reduced by the modulus if there is one. The iterator ends
    /// after its first error.
    pub fn counts_in(
        &self,
        lengths: RangeInclusive<BigUint>,
        modulus: Option<BigUint>,
    ) -> impl Iterator<Item = Result<BigUint, Error>> + use<S> {
        self.minimize().walks(&[]).counts_in(lengths, modulus).map(|count| Ok(count?))
    }
}

/// The iterator of [`Dfa::counts`].
///
/// ```
/// use automaton::{BigUint, Dfa};
///
/// let dfa = Dfa::from_regex("(0|10)*1?")?; // no two ones in a row
/// assert!(dfa.counts().take(4).eq([1u32, 2, 3, 5].map(BigUint::from)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Counts(series::Counts);

impl Iterator for Counts {
    type Item = BigUint;

    fn next(&mut self) -> Option<BigUint> {
        self.0.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

/// Converts an integer of any type, so that a literal needs no suffix. `role` says what the number is.
pub(crate) fn natural(number: impl TryInto<BigUint>, role: &str) -> Result<BigUint, Error> {
    number.try_into().map_err(|_| Error::invalid(format!("{role} cannot be negative")))
}
