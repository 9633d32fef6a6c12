//! What a language can be asked. Each answer comes from the cheapest automaton that is right for it.

use std::ops::{RangeBounds, RangeInclusive};

use num_bigint::BigUint;
use series::{Growth, Lengths, Series};

use super::Language;
use crate::counting::counts::natural;
use crate::recipe::built::Automaton;
use crate::recipe::plan::Direction;
use crate::{Dfa, Error, IntoWord, Limits, Regex, Shortlex, Words};

/// The lengths that are tried one by one for a word, before the whole DFA is asked.
const PROBED_LENGTHS: usize = 64;
/// This many lengths are named on each side of a range that has no word.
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
    ///
    /// ```
    /// use automaton::Language;
    ///
    /// let language = Language::from_regex("(0|10)*1?")?; // no two ones in a row
    /// assert_eq!(language.to_dfa()?.states().len(), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] if the DFA is too large. It can have exponentially more states than a regex has letters.
    pub fn to_dfa(&self) -> Result<Dfa<S>, Error> {
        self.0.to_dfa()
    }

    /// A DFA that agrees with the language on the words of this length. It may be wrong about words of other
    /// lengths, and so it can be far smaller than the minimal DFA.
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn dfa_for_length(&self, length: usize) -> Result<Dfa<S>, Error> {
        self.0.dfa_at(length, &(length..length.saturating_add(1)), 1)
    }

    /// An unambiguous regex, as from [`Dfa::to_regex`].
    ///
    /// ```
    /// use automaton::Language;
    ///
    /// let language = Language::from_regex("[01]*")?.avoiding(["11".chars()]);
    /// assert_eq!(language.to_regex()?.to_string(), "(1?0)*1?");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] if the DFA or the regex is too large.
    pub fn to_regex(&self) -> Result<Regex<S>, Error> {
        self.to_dfa()?.to_regex()
    }
}

/// # Decisions
impl<S: Clone + Ord> Language<S> {
    /// Whether the word is in the language.
    ///
    /// If the DFA is expensive to build, this simulates the NFA instead, in time proportional to the word's length
    /// times the NFA's size. A language made by [`first_matches`](Self::first_matches) always needs the DFA.
    ///
    /// ```
    /// use automaton::Language;
    ///
    /// let language = Language::from_regex("(0|10)*1?")?; // no two ones in a row
    /// assert!(language.contains("101")? && !language.contains("11")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn contains<Form>(&self, word: impl IntoWord<S, Form>) -> Result<bool, Error> {
        self.0.accepts(word.into_symbols())
    }

    /// [`Language::contains`] for a slice.
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    #[deprecated = "use `contains`, which also takes a string or an iterator"]
    pub fn accepts(&self, word: &[S]) -> Result<bool, Error> {
        self.contains(word)
    }

    /// Whether there is no word.
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn is_empty(&self) -> Result<bool, Error> {
        Ok(self.shortest_length()?.is_none())
    }

    /// Whether there are finitely many words.
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn is_finite(&self) -> Result<bool, Error> {
        Ok(self.0.counter(Direction::Either)?.dfa.is_finite())
    }

    /// The first word in shortlex order that is in this language and not in the other. `None`
    /// means that this language is included in the other.
    ///
    /// ```
    /// use automaton::Language;
    ///
    /// let (a, b) = (Language::from_regex("a|b")?, Language::from_regex("b|c")?);
    /// assert_eq!(a.word_not_in(&b)?, Some(vec!['a']));
    /// assert_eq!(a.word_not_in(&a.union(&b)?)?, None);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn word_not_in(&self, other: &Self) -> Result<Option<Vec<S>>, Error> {
        self.compare(other, || self.difference(other), Dfa::word_not_in)
    }

    /// The first word in shortlex order that is in just one of the languages. `None` means that
    /// they are equal.
    ///
    /// ```
    /// use automaton::Language;
    ///
    /// let (sorted, all) = (Language::from_regex("a*b*")?, Language::from_regex("[ab]*")?);
    /// assert_eq!(sorted.distinguishing_word(&all)?, Some(vec!['b', 'a']));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn distinguishing_word(&self, other: &Self) -> Result<Option<Vec<S>>, Error> {
        self.compare(other, || self.symmetric_difference(other), Dfa::distinguishing_word)
    }

    /// The first word in shortlex order that is in both languages. `None` means that they are disjoint.
    ///
    /// The search runs in the product of the NFAs, so two regexes need no DFA.
    ///
    /// ```
    /// use automaton::Language;
    ///
    /// let (name, hex) = (Language::from_regex("[a-z]+")?, Language::from_regex("[0-9a-f]{2}")?);
    /// assert_eq!(name.common_word(&hex)?, Some(vec!['a', 'a']));
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn common_word(&self, other: &Self) -> Result<Option<Vec<S>>, Error> {
        self.intersection(other)?.0.shortest_word()
    }

    /// The first word of a difference: from the two DFAs if they are quickly built, else by a search
    /// in the NFAs, and from the DFAs after all if that takes too long.
    fn compare(
        &self,
        other: &Self,
        difference: impl FnOnce() -> Result<Self, Error>,
        by_dfas: impl Fn(&Dfa<S>, &Dfa<S>) -> Result<Option<Vec<S>>, Error>,
    ) -> Result<Option<Vec<S>>, Error> {
        let by_dfas = |budget: &Limits| {
            let own = self.0.automaton(Automaton::Whole, budget)?;
            let (own, other) = own.align(&other.0.automaton(Automaton::Whole, budget)?)?;
            by_dfas(&own.with_limits(*budget), &other)
        };
        // The difference may be nested too deeply.
        difference().map_or_else(|_| by_dfas(&self.limits()), |words| words.0.first_word(by_dfas))
    }
}

/// # Words
impl<S: Clone + Ord> Language<S> {
    /// The words of one length, to count, index, sample or list.
    ///
    /// ```
    /// use automaton::Language;
    ///
    /// let language = Language::from_regex("(0|10)*1?")?; // no two ones in a row
    /// assert!(language.words(2)?.iter().map(String::from_iter).eq(["00", "01", "10"]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn words(&self, length: usize) -> Result<Words<S>, Error> {
        self.dfa_for_length(length)?.words(length)
    }

    /// The words of a range of lengths, in shortlex order. A range without an upper bound needs the complete DFA.
    ///
    /// ```
    /// use automaton::Language;
    ///
    /// let words = Language::from_regex("a*b")?.words_in(..)?;
    /// assert_eq!(words.unrank(&2u32.into())?, ['a', 'a', 'b']);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn words_in(&self, lengths: impl Into<Lengths>) -> Result<Shortlex<S>, Error> {
        let lengths = lengths.into();
        let range = lengths.saturated();
        let dfa = match range.len() {
            0 | 1 => Some(self.0.dfa_at(range.start, &range, 1)?),
            _ => self.0.known_below(range.end).or_else(|| self.0.quick_dfa()),
        };
        Ok(match dfa {
            Some(dfa) => Shortlex::of_dfa(&dfa, lengths),
            None => Shortlex::deferred(self.0.clone(), lengths),
        })
    }

    /// [`Language::words_in`] for a range of `usize`.
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    #[deprecated = "use `words_in`"]
    pub fn shortlex(&self, lengths: impl RangeBounds<usize>) -> Result<Shortlex<S>, Error> {
        self.words_in(Lengths::new(lengths))
    }

    /// The length of a shortest word, unless there is no word.
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn shortest_length(&self) -> Result<Option<usize>, Error> {
        self.first_length_from(0)
    }

    /// The first length from this one on that has a word.
    pub(super) fn first_length_from(&self, from: usize) -> Result<Option<usize>, Error> {
        match self.0.shortest_word()? {
            Some(word) if word.len() < from => self.words_in(from..)?.lengths().next().transpose(),
            word => Ok(word.map(|word| word.len())),
        }
    }

    /// A few lengths that have words, as close as possible to some lengths that have none. This is for error
    /// messages. The result is empty only if the language is.
    ///
    /// ```
    /// let language = automaton::Language::from_regex("(abc)+")?;
    /// assert_eq!(language.lengths_near(7)?, [3, 6, 9, 12, 15]);
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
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
    ///
    /// ```
    /// use automaton::Language;
    ///
    /// let language = Language::from_regex("(0|10)*1?")?; // no two ones in a row
    /// assert_eq!(language.count(10)?, 144u32.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] if a number is negative.
    /// [`Error::Series`] if the exact answer has too many digits. [`Error::Limit`] if the work would exceed a
    /// [limit](crate::Limits).
    pub fn count(&self, length: impl TryInto<BigUint>) -> Result<BigUint, Error> {
        self.only_count(natural(length, "a length")?, None)
    }

    /// The number of words of one length, modulo a positive number. The length may be astronomically large.
    ///
    /// ```
    /// use automaton::Language;
    ///
    /// let language = Language::from_regex("(0|10)*1?")?; // no two ones in a row
    /// assert_eq!(language.count_modulo(10u64.pow(18), 1_000_000_007u32)?, 889_840_849u32.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] if a number is negative.
    /// [`Error::Series`] if the modulus is 0. [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn count_modulo(
        &self,
        length: impl TryInto<BigUint>,
        modulus: impl TryInto<BigUint>,
    ) -> Result<BigUint, Error> {
        self.only_count(natural(length, "a length")?, Some(natural(modulus, "a modulus")?))
    }

    fn only_count(&self, length: BigUint, modulus: Option<BigUint>) -> Result<BigUint, Error> {
        self.counts_in(length.clone()..=length, modulus)?.next().expect("the range has a length")
    }

    /// The number of all words, or `None` if it is infinite.
    ///
    /// ```
    /// use automaton::Language;
    ///
    /// assert_eq!(Language::from_regex("a{1,3}")?.count_all()?, Some(3u32.into()));
    /// assert_eq!(Language::from_regex("a*")?.count_all()?, None);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn count_all(&self) -> Result<Option<BigUint>, Error> {
        self.count_in(..)
    }

    /// The number of words of some lengths together, or `None` if it is infinite.
    ///
    /// ```
    /// use automaton::Language;
    ///
    /// assert_eq!(Language::from_regex("[ab]*")?.count_in(0..=3)?, Some(15u32.into()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Series`] if the exact answer has too many digits. [`Error::Limit`] if the work would exceed a
    /// [limit](crate::Limits).
    pub fn count_in(&self, lengths: impl Into<Lengths>) -> Result<Option<BigUint>, Error> {
        let lengths = lengths.into();
        match lengths.end() {
            Some(_) => self.words_in(lengths)?.count(),
            None => Shortlex::of_dfa(&self.0.counter(Direction::Either)?.dfa, lengths).count(),
        }
    }

    /// The number of words of each length in a range, reduced by the modulus if there is one.
    ///
    /// ```
    /// use automaton::{BigUint, Language};
    ///
    /// let language = Language::from_regex("(0|10)*1?")?; // no two ones in a row
    /// let counts: Result<Vec<_>, _> = language.counts_in(0u32.into()..=3u32.into(), None)?.collect();
    /// assert_eq!(counts?, [1u32, 2, 3, 5].map(BigUint::from));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits). An item can also fail as
    /// [`Language::count`] and [`Language::count_modulo`] do, and the iterator then ends.
    pub fn counts_in(
        &self,
        lengths: RangeInclusive<BigUint>,
        modulus: Option<BigUint>,
    ) -> Result<impl Iterator<Item = Result<BigUint, Error>> + use<S>, Error> {
        Ok(flatten_until_error(self.0.counters(lengths.into(), Direction::Either)?.map(
            move |part| {
                let (lengths, counter) = part?;
                Ok(counter.dfa.counts_in(inclusive(&lengths)?, modulus.clone()))
            },
        )))
    }

    /// The series whose coefficient of xⁿ is the number of words of length n. It gives the recurrence,
    /// the closed form and the leading term.
    ///
    /// ```
    /// let series = automaton::Language::from_regex("(0[01]|10*1[01])*")?.generating_function()?;
    /// assert_eq!(series.closed_form()?.to_string(), "(2^n + 2*(-1)^n)/3");
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn generating_function(&self) -> Result<Series, Error> {
        self.0.counter(Direction::Either)?.dfa.generating_function()
    }

    /// How the number of words of length n grows: it is eventually 0, polynomial in n, or exponential.
    ///
    /// ```
    /// use automaton::Language;
    /// use automaton::series::Growth;
    ///
    /// assert!(matches!(Language::from_regex("a*b*c*")?.growth()?, Growth::Polynomial(2)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn growth(&self) -> Result<Growth, Error> {
        self.0.counter(Direction::Either)?.dfa.growth()
    }
}
