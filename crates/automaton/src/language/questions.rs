//! What a language can be asked. Each answer comes from the cheapest automaton that is right for it.

use std::ops::{RangeBounds, RangeInclusive};

use num_bigint::BigUint;
use series::{Growth, Lengths, Series};

use super::Language;
use crate::recipe::plan::Plan;
use crate::{Dfa, Error, Regex, Shortlex, Words};

/// The lengths that are tried one by one for a word, before the whole DFA is asked.
const PROBED_LENGTHS: usize = 64;
/// So many lengths are named on each side of a range that has no word.
const NEARBY_LENGTHS: usize = 3;

/// The items of each part in turn, up to the first error.
pub(super) fn flatten_until_error<T, I: Iterator<Item = Result<T, Error>>>(
    parts: impl Iterator<Item = Result<I, Error>>,
) -> impl Iterator<Item = Result<T, Error>> {
    let mut items = parts.flat_map(|part| {
        let failure = part.as_ref().err().cloned();
        part.into_iter().flatten().chain(failure.map(Err))
    });
    let mut has_failed = false;
    std::iter::from_fn(move || {
        (!has_failed).then(|| items.next())?.inspect(|item| has_failed = item.is_err())
    })
}

/// The range with both its ends, for a question that has an item for each length.
pub(super) fn inclusive(lengths: &Lengths) -> Result<RangeInclusive<BigUint>, Error> {
    lengths.inclusive().ok_or_else(|| Error::invalid("the range of lengths needs an end"))
}

/// # Automata and regexes
impl<S: Clone + Ord> Language<S> {
    /// The minimal DFA.
    pub fn to_dfa(&self) -> Result<Dfa<S>, Error> {
        self.0.to_dfa()
    }

    /// A DFA with the same words of this length. Its other words mean nothing.
    pub fn dfa_for_length(&self, length: usize) -> Result<Dfa<S>, Error> {
        match self.0.plan(&length.into())? {
            Plan::OneDfa(dfa) => Ok(dfa),
            Plan::EachLength => self.0.by_position(length),
        }
    }

    /// An unambiguous regex, as from [`Dfa::to_regex`].
    pub fn to_regex(&self) -> Result<Regex<S>, Error> {
        self.to_dfa()?.to_regex()
    }
}

/// # Decisions
impl<S: Clone + Ord> Language<S> {
    /// Whether the word is in the language. Where the DFA is not quickly built, this takes time
    /// proportional to the word's length times the size of the patterns and automata. After
    /// [`first_matches`](Self::first_matches) the DFA is needed.
    pub fn accepts(&self, word: &[S]) -> Result<bool, Error> {
        self.0.accepts(word)
    }

    /// Whether there is no word.
    pub fn is_empty(&self) -> Result<bool, Error> {
        Ok(self.shortest_length()?.is_none())
    }

    /// Whether there are finitely many words.
    pub fn is_finite(&self) -> Result<bool, Error> {
        Ok(self.0.counter()?.dfa.is_finite())
    }

    /// The first word in shortlex order that is in this language and not in the other. `None`
    /// means that this language is included in the other.
    pub fn word_not_in(&self, other: &Self) -> Result<Option<Vec<S>>, Error> {
        self.compare(other, || self.difference(other), Dfa::word_not_in)
    }

    /// The first word in shortlex order that is in just one of the languages. `None` means that
    /// they are equal.
    pub fn distinguishing_word(&self, other: &Self) -> Result<Option<Vec<S>>, Error> {
        self.compare(other, || self.symmetric_difference(other), Dfa::distinguishing_word)
    }

    /// The first word of a difference: from the two DFAs if they are quickly built, else by a search
    /// in the NFAs, and from the DFAs after all if that takes too long.
    fn compare(
        &self,
        other: &Self,
        difference: impl FnOnce() -> Result<Self, Error>,
        by_dfas: impl FnOnce(&Dfa<S>, &Dfa<S>) -> Result<Option<Vec<S>>, Error>,
    ) -> Result<Option<Vec<S>>, Error> {
        let are_quick = self.0.quick_dfa().is_some() && other.0.quick_dfa().is_some();
        if !are_quick
            && let Some(word) = difference().ok().and_then(|words| words.0.search_first_word())
        {
            return Ok(word);
        }
        let (own, other) = self.to_dfa()?.align(&other.to_dfa()?)?;
        by_dfas(&own, &other)
    }
}

/// # Words
impl<S: Clone + Ord> Language<S> {
    /// The words of one length, as from [`Dfa::words`].
    pub fn words(&self, length: usize) -> Result<Words<S>, Error> {
        self.dfa_for_length(length)?.words(length)
    }

    /// The words of some lengths, in shortlex order. A range without an end needs the whole DFA.
    pub fn words_in(&self, lengths: impl Into<Lengths>) -> Result<Shortlex<S>, Error> {
        let lengths = lengths.into();
        Ok(match self.0.plan(&lengths)? {
            Plan::OneDfa(dfa) => Shortlex::of_dfa(&dfa, lengths),
            Plan::EachLength => Shortlex::by_length(self.0.clone(), lengths),
        })
    }

    /// [`Language::words_in`] under the name that it has for a [`Dfa`].
    pub fn shortlex(&self, lengths: impl RangeBounds<usize>) -> Result<Shortlex<S>, Error> {
        self.words_in(Lengths::new(lengths))
    }

    /// The length of a shortest word, unless there is no word.
    pub fn shortest_length(&self) -> Result<Option<usize>, Error> {
        self.first_length_from(0)
    }

    /// The first length from this one on that has a word.
    pub(super) fn first_length_from(&self, from: usize) -> Result<Option<usize>, Error> {
        if self.0.quick_dfa().is_none() {
            match self.0.search_first_word() {
                Some(None) => return Ok(None),
                Some(Some(word)) if word.len() >= from => return Ok(Some(word.len())),
                _ => {}
            }
            let least = self.0.least_length().max(from);
            for length in least..least.saturating_add(PROBED_LENGTHS) {
                if !self.words(length)?.is_empty() {
                    return Ok(Some(length));
                }
            }
        }
        match from {
            0 => Ok(self.to_dfa()?.first_word().map(|word| word.len())),
            _ => self.words_in(from..)?.lengths().next().transpose(),
        }
    }

    /// A few lengths that have words, near some that have none if they can be found there. Only the
    /// empty language gives none.
    ///
    /// ```
    /// let language = automaton::Language::from_regex("(abc)+")?;
    /// assert_eq!(language.lengths_near(7)?, [3, 6, 9, 12, 15]);
    /// # Ok::<(), automaton::Error>(())
    /// ```
    pub fn lengths_near(&self, missing: impl Into<Lengths>) -> Result<Vec<usize>, Error> {
        let Some(shortest) = self.shortest_length()? else { return Ok(Vec::new()) };
        // A window that passes a limit adds nothing.
        let from = |first: usize| {
            let window = self.words_in(first..first.saturating_add(PROBED_LENGTHS));
            window.into_iter().flat_map(|words| words.lengths()).map_while(Result::ok)
        };
        let missing = missing.into().saturated();
        let mut near = Vec::new();
        if shortest < missing.start {
            let before = from(missing.start.saturating_sub(PROBED_LENGTHS));
            near.extend(before.take_while(|&length| length < missing.start));
            if near.is_empty() {
                near.extend(from(shortest));
            }
            near.drain(..near.len().saturating_sub(NEARBY_LENGTHS));
        }
        near.extend(from(shortest.max(missing.end)).take(NEARBY_LENGTHS));
        Ok(if near.is_empty() { vec![shortest] } else { near })
    }
}

/// # Counts and formulas
impl<S: Clone + Ord> Language<S> {
    /// The number of words of one length.
    pub fn count(&self, length: impl Into<BigUint>) -> Result<BigUint, Error> {
        self.only_count(length.into(), None)
    }

    /// The number of words of one length modulo any positive number, for any length at all.
    pub fn count_modulo(
        &self,
        length: impl Into<BigUint>,
        modulus: impl Into<BigUint>,
    ) -> Result<BigUint, Error> {
        self.only_count(length.into(), Some(modulus.into()))
    }

    fn only_count(&self, length: BigUint, modulus: Option<BigUint>) -> Result<BigUint, Error> {
        self.counts_in(length.clone()..=length, modulus)?.next().expect("the range has a length")
    }

    /// The number of all words, or `None` if it is infinite.
    pub fn count_all(&self) -> Result<Option<BigUint>, Error> {
        self.count_in(..)
    }

    /// The number of words of some lengths together, or `None` if it is infinite.
    pub fn count_in(&self, lengths: impl Into<Lengths>) -> Result<Option<BigUint>, Error> {
        let lengths = lengths.into();
        match lengths.end() {
            Some(_) => self.words_in(lengths)?.count(),
            None => Shortlex::of_dfa(&self.0.counter()?.dfa, lengths).count(),
        }
    }

    /// The count of each length of a range, as from [`Dfa::counts_in`].
    pub fn counts_in(
        &self,
        lengths: RangeInclusive<BigUint>,
        modulus: Option<BigUint>,
    ) -> Result<impl Iterator<Item = Result<BigUint, Error>> + use<S>, Error> {
        Ok(flatten_until_error(self.0.counters(lengths.into())?.map(move |part| {
            let (lengths, counter) = part?;
            Ok(counter.dfa.counts_in(inclusive(&lengths)?, modulus.clone()))
        })))
    }

    /// The series whose coefficient of xⁿ is the number of words of length n. It gives the recurrence,
    /// the closed form and the leading term.
    ///
    /// ```
    /// let series = automaton::Language::from_regex("(0[01]|10*1[01])*")?.generating_function()?;
    /// assert_eq!(series.closed_form()?.to_string(), "(2^n + 2*(-1)^n)/3");
    /// # Ok::<(), automaton::Error>(())
    /// ```
    pub fn generating_function(&self) -> Result<Series, Error> {
        self.0.counter()?.dfa.generating_function()
    }

    /// Whether the number of words of length n is finally 0, polynomial in n or exponential.
    pub fn growth(&self) -> Result<Growth, Error> {
        self.0.counter()?.dfa.growth()
    }
}
