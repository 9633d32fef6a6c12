//! Regexes that are put together from parts.

use std::collections::BTreeSet;
use std::ops::{Bound, RangeBounds};

use hashbrown::HashMap;

use super::terms::{Id, NOTHING, Run, Term, Terms};
use crate::machine::graph::Edge;
use crate::machine::renaming::Renaming;
use crate::{Alphabet, Error, IntoWord, Limits, Regex};

/// The least number in a range, and the greatest if there is one. `None` for an empty range.
pub(crate) fn least_and_most(range: &impl RangeBounds<usize>) -> Option<(usize, Option<usize>)> {
    let least = match range.start_bound() {
        Bound::Included(&least) => least,
        Bound::Excluded(&below) => below.saturating_add(1),
        Bound::Unbounded => 0,
    };
    match range.end_bound() {
        _ if !range.contains(&least) => None,
        Bound::Included(&most) => Some((least, Some(most))),
        Bound::Excluded(&above) => Some((least, Some(above - 1))),
        Bound::Unbounded => Some((least, None)),
    }
}

/// # Building a regex
/// Nothing is simplified. The result has the [union](Alphabet::union) of its parts' alphabets, and the limits of the
/// first part.
impl<S: Clone + Ord> Regex<S> {
    /// The regex of one word, which may be empty.
    pub fn from_word<Form>(word: impl IntoWord<S, Form>) -> Self {
        Self::of_symbols(word.into_symbols().collect(), |terms, letters| {
            let factors = Vec::from_iter(letters.iter().map(|&at| terms.letters(vec![(at, at)])));
            terms.sequence(&factors)
        })
    }

    /// A class: any one of some symbols, each in one way.
    pub fn from_symbols(symbols: impl IntoIterator<Item = S>) -> Self {
        Self::of_symbols(symbols.into_iter().collect(), |terms, letters| {
            terms.letters(letters.iter().map(|&at| (at, at)).collect())
        })
    }

    /// Any one of the parts.
    ///
    /// ```
    /// use automaton::Regex;
    ///
    /// // Climbing stairs by one step or by two.
    /// let climbs = Regex::union([Regex::from_word("s"), Regex::from_word("ss")])?.star()?;
    /// assert_eq!(climbs.to_string(), "(s|ss)*");
    /// assert_eq!(climbs.generating_function()?.to_string(), "1/(1 - x - x^2)");
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn union(parts: impl IntoIterator<Item = Self>) -> Result<Self, Error> {
        Self::of_parts(&Vec::from_iter(parts), |terms, parts| {
            Ok(if let [only] = parts { *only } else { terms.intern(Term::Union(parts.into())) })
        })
    }

    /// The parts in a row.
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn concatenation(parts: impl IntoIterator<Item = Self>) -> Result<Self, Error> {
        Self::of_parts(&Vec::from_iter(parts), |terms, parts| Ok(terms.sequence(parts)))
    }

    /// This regex several times in a row, where the number of times is in a range.
    ///
    /// # Errors
    /// [`Error::Invalid`] if a bound is 2³² − 1 or more. [`Error::Limit`] if the work would exceed a
    /// [limit](crate::Limits).
    pub fn repeat(&self, times: impl RangeBounds<usize>) -> Result<Self, Error> {
        Self::of_parts(std::slice::from_ref(self), |terms, body| match least_and_most(&times) {
            Some((least, most)) => Ok(terms.repeat(Run::new(body[0], least, most)?)),
            None => Ok(NOTHING),
        })
    }

    /// This regex any number of times in a row.
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn star(&self) -> Result<Self, Error> {
        self.repeat(..)
    }

    fn of_symbols(symbols: Vec<S>, join: impl FnOnce(&mut Terms, &[u32]) -> Id) -> Self {
        let distinct = BTreeSet::from_iter(&symbols).into_iter().cloned();
        let alphabet = Alphabet::new(distinct).expect("a set repeats no symbol");
        let mut terms = Terms::new();
        let root = join(&mut terms, &alphabet.letters(&symbols).expect("it has every symbol"));
        Self::new(alphabet, terms, root, Limits::default())
    }

    fn of_parts(
        parts: &[Self],
        join: impl FnOnce(&mut Terms, &[Id]) -> Result<Id, Error>,
    ) -> Result<Self, Error> {
        let limits = parts.first().map_or(Limits::default(), |first| first.limits);
        let alphabet =
            parts.iter().try_fold(Alphabet::new([])?, |all, part| all.union(&part.alphabet))?;
        let mut terms = Terms::new();
        let mut roots = Vec::new();
        for part in parts {
            roots.push(part.copy_into(&mut terms, &alphabet)?);
            terms.check(&limits)?;
        }
        let root = join(&mut terms, &roots)?;
        Ok(Self::new(alphabet, terms, root, limits))
    }

    fn copy_into(&self, terms: &mut Terms, alphabet: &Alphabet<S>) -> Result<Id, Error> {
        let renaming = Renaming::new(&self.alphabet, alphabet, |symbol| symbol)?;
        let renamed = |&(first, last): &(u32, u32)| renaming.apply(Edge { first, last, target: 0 });
        let mut copies = HashMap::new();
        for id in self.terms.within(self.root) {
            let copy = match self.terms.get(id) {
                Term::Letters(ranges) => terms.letters(
                    ranges.iter().flat_map(renamed).map(|run| (run.first, run.last)).collect(),
                ),
                term => terms.intern(term.with_parts(&copies, self.mirrored)),
            };
            copies.insert(id, copy);
        }
        Ok(copies[&self.root])
    }
}
