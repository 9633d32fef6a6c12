//! Questions about some lengths, answered by the cheapest automaton that is right for them.
//!
//! The costs cannot be known beforehand, so the ways are tried in turn:
//!
//! 1. one DFA for all lengths up to the greatest, within a small budget;
//! 2. a DFA for each length, [by position](crate::machine::subset), within a larger one;
//! 3. the first way again, and then the second, within the limits.

use std::ops::{Bound, RangeBounds, RangeInclusive};

use num_bigint::BigUint;

use super::{Change, Language, Source};
use crate::{Dfa, Error, Limits, Resource, Shortlex, Words};

/// The states of the first way: some tens of milliseconds.
const QUICK_STATES: usize = 20_000;
/// The states of the second way, for one length and for all together: up to about a second.
const STATES_FOR_A_LENGTH: usize = 300_000;
const STATES_FOR_ALL_LENGTHS: usize = 3_000_000;
/// The steps that go with each state of a budget.
const STEPS_FOR_A_STATE: usize = 200;
/// The lengths that are tried one by one for a shortest word, before the DFA is asked.
const PROBED_LENGTHS: usize = 64;

enum Plan<S> {
    /// It is right for all the lengths.
    OneDfa(Dfa<S>),
    EachLength,
}

fn is_limit<T>(result: &Result<T, Error>) -> bool {
    matches!(result, Err(Error::Limit { .. }))
}

impl<S: Clone + Ord> Language<S> {
    /// A DFA with the same words of this length. Its other words mean nothing.
    pub fn dfa_for_length(&self, length: usize) -> Result<Dfa<S>, Error> {
        match self.plan(length..=length)? {
            Plan::OneDfa(dfa) => Ok(dfa),
            Plan::EachLength => self.by_position(length),
        }
    }

    /// The words of one length, as from [`Dfa::words`].
    pub fn words(&self, length: usize) -> Result<Words<S>, Error> {
        self.dfa_for_length(length)?.words(length)
    }

    /// The words whose lengths are in a range, as from [`Dfa::shortlex`]. A range without an end
    /// needs the whole DFA.
    pub fn shortlex(&self, lengths: impl RangeBounds<usize>) -> Result<Shortlex<S>, Error> {
        let first = match lengths.start_bound() {
            Bound::Included(&first) => first,
            Bound::Excluded(&before) => before.saturating_add(1),
            Bound::Unbounded => 0,
        };
        let last = match lengths.end_bound() {
            Bound::Included(&last) => last,
            Bound::Excluded(&end) => end.saturating_sub(1),
            Bound::Unbounded => usize::MAX,
        };
        Ok(match self.plan(first..=last)? {
            Plan::OneDfa(dfa) => dfa.shortlex(lengths),
            Plan::EachLength => Shortlex::by_length(self.clone(), lengths),
        })
    }

    /// The count of each length of a range, as from [`Dfa::counts_in`].
    pub fn counts_in(
        &self,
        lengths: RangeInclusive<BigUint>,
        modulus: Option<BigUint>,
    ) -> Result<impl Iterator<Item = Result<BigUint, Error>> + use<S>, Error> {
        let small = |length: &BigUint| usize::try_from(length).unwrap_or(usize::MAX);
        let small_lengths = small(lengths.start())..=small(lengths.end());
        let (together, apart) = match self.plan(small_lengths.clone())? {
            Plan::OneDfa(dfa) => (Some(dfa.counts_in(lengths, modulus.clone())), None),
            Plan::EachLength => (None, Some(small_lengths)),
        };
        let language = self.clone();
        let count = move |length| {
            let dfa = language.by_position(length)?;
            modulus
                .clone()
                .map_or_else(|| dfa.count(length), |modulus| dfa.count_modulo(length, modulus))
        };
        Ok(together.into_iter().flatten().chain(apart.into_iter().flatten().map(count)))
    }

    /// The length of a shortest word, unless there is no word.
    pub fn shortest_length(&self) -> Result<Option<usize>, Error> {
        if self.quick_dfa().is_none() {
            let least = self.least_length();
            for length in least..least.saturating_add(PROBED_LENGTHS) {
                if !self.words(length)?.is_empty() {
                    return Ok(Some(length));
                }
            }
        }
        Ok(self.to_dfa()?.first_word().map(|word| word.len()))
    }

    /// A length that no word is shorter than.
    pub(super) fn least_length(&self) -> usize {
        let after = |least: usize, change: &Change<S>| match change {
            Change::Union(other) => least.min(other.least_length()),
            Change::Intersection(other) => least.max(other.least_length()),
            Change::Complement(_) => 0,
            Change::Difference(_) | Change::Avoid(_) | Change::Reverse | Change::FirstMatches => {
                least
            }
        };
        let changes = self.changes.iter().map(|change| &**change);
        *self.built.least_length.get_or_init(|| changes.fold(self.source.least_length(), after))
    }

    pub(crate) fn limits(&self) -> Limits {
        self.limits
    }

    /// The DFA of just the words of one length.
    pub(crate) fn by_position(&self, length: usize) -> Result<Dfa<S>, Error> {
        self.by_position_within(length, &self.limits)
    }

    fn by_position_within(&self, length: usize, budget: &Limits) -> Result<Dfa<S>, Error> {
        self.build(budget, &|source, budget| source.dfa_of_length(length, budget))
    }

    /// The limits, with no more than so many states and their steps.
    fn budget(&self, states: usize) -> Limits {
        let steps = states * STEPS_FOR_A_STATE;
        self.limits.at_most(Resource::States, states).at_most(Resource::Steps, steps)
    }

    pub(super) fn quick_dfa(&self) -> Option<&Dfa<S>> {
        if let Some(Ok(dfa)) = self.built.dfa.get() {
            return Some(dfa);
        }
        let build = || self.up_to(None, &self.budget(QUICK_STATES)).ok();
        self.built.quick_dfa.get_or_init(build).as_ref()
    }

    fn up_to(&self, horizon: Option<usize>, budget: &Limits) -> Result<Dfa<S>, Error> {
        self.build(budget, &|source: &Source<S>, budget| source.dfa(horizon, budget))
    }

    fn plan(&self, lengths: RangeInclusive<usize>) -> Result<Plan<S>, Error> {
        let (first, last) = lengths.into_inner();
        if last == usize::MAX {
            return self.to_dfa().map(Plan::OneDfa);
        }
        if let Some(dfa) = self.quick_dfa() {
            return Ok(Plan::OneDfa(dfa.clone()));
        }
        if let Ok(dfa) = self.up_to(Some(last), &self.budget(QUICK_STATES)) {
            return Ok(Plan::OneDfa(dfa));
        }
        // The last length is taken to be the dearest.
        let probe = |budget: &Limits| {
            let dfa = self.by_position_within(last, budget)?;
            Ok(if first == last { Plan::OneDfa(dfa) } else { Plan::EachLength })
        };
        if self.mixes_lengths {
            return self.up_to(Some(last), &self.limits).map(Plan::OneDfa);
        }
        let share = STATES_FOR_ALL_LENGTHS / (last.saturating_sub(first) + 1);
        let probed = probe(&self.budget(share.min(STATES_FOR_A_LENGTH)));
        if !is_limit(&probed) {
            return probed;
        }
        let whole = self.up_to(Some(last), &self.limits).map(Plan::OneDfa);
        if is_limit(&whole) { probe(&self.limits).or(whole) } else { whole }
    }
}
