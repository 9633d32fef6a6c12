//! Exact counts: one length after another, or far ahead through the generating function.

use std::ops::RangeInclusive;
use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive, Zero};
use series::Series;

use crate::graph::Graph;
use crate::{Dfa, Error, Limits, Resource};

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
        Counts {
            graph: self.graph.clone(),
            paths: vec![(self.start, BigUint::one())],
            next: vec![BigUint::ZERO; self.graph.len()],
            started: false,
        }
    }

    /// The number of words of one length, in O(log length) steps if the length is great.
    ///
    /// ```
    /// let dfa = automaton::Dfa::from_regex("(a|bb)*")?;
    /// assert_eq!(dfa.count(10u32)?, 89u32.into());
    /// assert_eq!(dfa.count_modulo(10u64.pow(18), 1000u32)?, 501u32.into());
    /// # Ok::<(), automaton::Error>(())
    /// ```
    pub fn count(&self, length: impl Into<BigUint>) -> Result<BigUint, Error> {
        let length = length.into();
        Counter::new(self, &length, &length, None)?.take(&length)
    }

    /// The same modulo any positive number, for any length at all.
    pub fn count_modulo(
        &self,
        length: impl Into<BigUint>,
        modulus: impl Into<BigUint>,
    ) -> Result<BigUint, Error> {
        let length = length.into();
        Counter::new(self, &length, &length, Some(modulus.into()))?.take(&length)
    }

    /// The count of each length of a range, reduced by the modulus if there is one. The first error
    /// ends the items.
    pub fn counts_in(
        &self,
        lengths: RangeInclusive<BigUint>,
        modulus: Option<BigUint>,
    ) -> impl Iterator<Item = Result<BigUint, Error>> + use<S> {
        let (mut length, last) = lengths.into_inner();
        let mut counter = (length <= last).then(|| Counter::new(self, &length, &last, modulus));
        std::iter::from_fn(move || {
            let count = counter
                .as_mut()?
                .as_mut()
                .map_err(|error| error.clone())
                .and_then(|counter| counter.take(&length));
            length += 1u32;
            counter.take_if(|_| count.is_err() || length > last);
            Some(count)
        })
    }
}

/// The cheaper way to the counts of a range of lengths.
struct Counter {
    route: Route,
    modulus: Option<BigUint>,
    limits: Limits,
}

enum Route {
    /// Stands before the next length.
    Stepping(Counts),
    Halving(Series),
}

impl Counter {
    fn new<S: Clone + Ord>(
        dfa: &Dfa<S>,
        first: &BigUint,
        last: &BigUint,
        modulus: Option<BigUint>,
    ) -> Result<Self, Error> {
        if modulus.as_ref().is_some_and(Zero::is_zero) {
            return Err(series::Error::ZeroModulus.into());
        }
        let dfa = dfa.minimize();
        let (skipped, states) = (first.to_f64().unwrap_or(f64::INFINITY), dfa.graph.len() as f64);
        let words = modulus
            .as_ref()
            .map_or(skipped * (dfa.alphabet.len() as f64 + 1.0).log2() / 2.0, |modulus| {
                modulus.bits() as f64
            })
            / 64.0;
        let stepping = skipped * dfa.graph.edge_count() as f64 * (30.0 + words);
        // At worst; a large automaton often has a small function, so the estimate is capped.
        let solving = (states * states * (100.0 + states / 20.0)).clamp(1e6, 1e10);
        let is_near = stepping <= solving
            || (*first <= (last - first) * 20u32 && stepping < 1e10)
            || dfa.is_finite();
        let mut counter =
            Self { route: Route::Stepping(dfa.counts()), modulus, limits: dfa.limits };
        if !is_near {
            match dfa.generating_function() {
                Ok(series) => return Ok(Self { route: Route::Halving(series), ..counter }),
                Err(error) if stepping > 10.0 * dfa.limits.get(Resource::Arithmetic) as f64 => {
                    return Err(error);
                }
                Err(_) => {}
            }
        }
        let (mut work, mut left) = (0, first.to_u64().unwrap_or(u64::MAX));
        while let Route::Stepping(counts) = &counter.route
            && left > 0
            && !counts.paths.is_empty()
        {
            (work, left) = (counts.cost().saturating_add(work), left - 1);
            dfa.limits.check(Resource::Arithmetic, work)?;
            counter.take(first)?;
        }
        Ok(counter)
    }

    /// The count of the next length, which is `length`.
    fn take(&mut self, length: &BigUint) -> Result<BigUint, Error> {
        match (&mut self.route, &self.modulus) {
            (Route::Halving(series), None) => Ok(series.term(length)?.into_parts().1),
            (Route::Halving(series), Some(modulus)) => Ok(series.term_modulo(length, modulus)?),
            (Route::Stepping(counts), modulus) => {
                self.limits.check(Resource::Memory, counts.bytes())?;
                let count = counts.next().expect("the counts have no end");
                let Some(modulus) = modulus else { return Ok(count) };
                counts.paths.iter_mut().for_each(|(_, paths)| *paths %= modulus);
                counts.paths.retain(|(_, paths)| !paths.is_zero());
                Ok(count % modulus)
            }
        }
    }
}

/// The iterator of [`Dfa::counts`].
#[derive(Clone, Debug)]
pub struct Counts {
    graph: Arc<Graph>,
    /// The states reached at the present length, each with the number of words that reach it.
    paths: Vec<(u32, BigUint)>,
    /// All zero between steps.
    next: Vec<BigUint>,
    started: bool,
}

impl Counts {
    /// Roughly the word operations of the next step.
    pub(crate) fn cost(&self) -> usize {
        let cost = |(state, paths): &(u32, BigUint)| {
            (1 + self.graph.edges(*state).len()) * (30 + paths.bits() as usize / 64)
        };
        self.paths.iter().map(cost).sum()
    }

    pub(crate) fn bytes(&self) -> usize {
        self.paths.iter().map(|(_, paths)| paths.bits() as usize / 4).sum()
    }

    fn lengthen(&mut self) {
        // Along a chain, the one number is multiplied in place.
        if let [(state, paths)] = &mut self.paths[..]
            && let [edge] = self.graph.edges(*state)
        {
            *state = edge.target;
            match edge.width() {
                1 => {}
                width => *paths *= width,
            }
            return;
        }
        let mut reached = Vec::with_capacity(self.paths.len());
        for (state, paths) in self.paths.drain(..) {
            for edge in self.graph.edges(state) {
                let sum = &mut self.next[edge.target as usize];
                if sum.is_zero() {
                    reached.push(edge.target);
                }
                add_multiple(sum, &paths, edge.width());
            }
        }
        let take = |state| (state, std::mem::take(&mut self.next[state as usize]));
        self.paths.extend(reached.into_iter().map(take));
    }
}

impl Iterator for Counts {
    type Item = BigUint;

    fn next(&mut self) -> Option<BigUint> {
        if std::mem::replace(&mut self.started, true) {
            self.lengthen();
        }
        let accepted = self.paths.iter().filter(|(state, _)| self.graph.is_accepting(*state));
        Some(accepted.map(|(_, paths)| paths).sum())
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}

/// `sum += term · times`, with no temporary in the usual cases.
pub(crate) fn add_multiple(sum: &mut BigUint, term: &BigUint, times: u32) {
    match times {
        0 => {}
        1 => *sum += term,
        _ if sum.is_zero() => {
            sum.clone_from(term);
            *sum *= times;
        }
        _ => *sum += term * times,
    }
}
