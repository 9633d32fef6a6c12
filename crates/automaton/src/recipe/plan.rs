//! Questions about some lengths, answered by the cheapest automaton that is right for them.
//!
//! The costs cannot be known beforehand, so the ways are tried in turn:
//!
//! 1. one DFA for all lengths up to the greatest, within a small budget;
//! 2. a DFA for each length, [by position](crate::machine::subset), within a larger one;
//! 3. the first way again, and then the second, within the limits.

use series::Lengths;

use super::{Change, Recipe, Source};
use crate::{Dfa, Error, Limits, Resource};

/// The states of the first way: some tens of milliseconds.
pub(super) const QUICK_STATES: usize = 20_000;
/// The states of the second way, for one length and for all together: up to about a second.
const STATES_FOR_A_LENGTH: usize = 300_000;
const STATES_FOR_ALL_LENGTHS: usize = 3_000_000;
/// A search for the first word gets this fraction of the limit on steps.
const SEARCH_SHARE: usize = 4;
/// The steps that go with each state of a budget.
const STEPS_FOR_A_STATE: usize = 200;

pub(crate) enum Plan<S> {
    /// It is right for all the lengths.
    OneDfa(Dfa<S>),
    EachLength,
}

fn is_limit<T>(result: &Result<T, Error>) -> bool {
    matches!(result, Err(Error::Limit { .. }))
}

impl<S: Clone + Ord> Recipe<S> {
    /// The lengths in parts, ascending, each with a DFA that has the right words of those lengths.
    pub(crate) fn automata(
        &self,
        lengths: Lengths,
    ) -> Result<impl Iterator<Item = Result<(Lengths, Dfa<S>), Error>> + use<S>, Error> {
        let (together, apart) = match self.plan(&lengths)? {
            Plan::OneDfa(dfa) => (Some(Ok((lengths, dfa))), 0..0),
            Plan::EachLength => (None, lengths.saturated()),
        };
        let recipe = self.clone();
        let by_position = move |length: usize| Ok((length.into(), recipe.by_position(length)?));
        Ok(together.into_iter().chain(apart.map(by_position)))
    }

    /// A length that no word is shorter than.
    pub(crate) fn least_length(&self) -> usize {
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

    /// The DFA of just the words of one length.
    pub(crate) fn by_position(&self, length: usize) -> Result<Dfa<S>, Error> {
        self.by_position_within(length, &self.limits)
    }

    fn by_position_within(&self, length: usize, budget: &Limits) -> Result<Dfa<S>, Error> {
        self.build(budget, &|source, budget| source.dfa_of_length(length, budget))
    }

    /// The limits, with no more than the given number of states and their steps.
    pub(super) fn budget(&self, states: usize) -> Limits {
        let steps = states * STEPS_FOR_A_STATE;
        self.limits.at_most(Resource::States, states).at_most(Resource::Steps, steps)
    }

    /// What a search for the first word may take before the DFA is tried: a few seconds.
    pub(super) fn search_budget(&self) -> Limits {
        self.limits.at_most(Resource::Steps, self.limits.get(Resource::Steps) / SEARCH_SHARE)
    }

    pub(crate) fn quick_dfa(&self) -> Option<&Dfa<S>> {
        if let Some(Ok(dfa)) = self.built.dfa.get() {
            return Some(dfa);
        }
        let build = || self.up_to(None, &self.budget(QUICK_STATES)).ok();
        self.built.quick_dfa.get_or_init(build).as_ref()
    }

    pub(crate) fn up_to(&self, horizon: Option<usize>, budget: &Limits) -> Result<Dfa<S>, Error> {
        self.build(budget, &|source: &Source<S>, budget| source.dfa(horizon, budget))
    }

    pub(crate) fn plan(&self, lengths: &Lengths) -> Result<Plan<S>, Error> {
        let lengths = lengths.saturated();
        if lengths.end == usize::MAX {
            return self.to_dfa().map(Plan::OneDfa);
        }
        let last = lengths.end.saturating_sub(1);
        if let Some(dfa) = self.quick_dfa() {
            return Ok(Plan::OneDfa(dfa.clone()));
        }
        if let Ok(dfa) = self.up_to(Some(last), &self.budget(QUICK_STATES)) {
            return Ok(Plan::OneDfa(dfa));
        }
        // The last length is taken to be the most expensive.
        let probe = |budget: &Limits| {
            let dfa = self.by_position_within(last, budget)?;
            Ok(if lengths.len() == 1 { Plan::OneDfa(dfa) } else { Plan::EachLength })
        };
        if self.mixes_lengths {
            return self.up_to(Some(last), &self.limits).map(Plan::OneDfa);
        }
        let share = STATES_FOR_ALL_LENGTHS / lengths.len().max(1);
        let probed = probe(&self.budget(share.min(STATES_FOR_A_LENGTH)));
        if !is_limit(&probed) {
            return probed;
        }
        let whole = self.up_to(Some(last), &self.limits).map(Plan::OneDfa);
        if is_limit(&whole) { probe(&self.limits).or(whole) } else { whole }
    }
}
