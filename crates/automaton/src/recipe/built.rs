//! The automata that a language can be given, and what is remembered of the attempts to build them.

use std::collections::HashMap;
use std::mem::discriminant;

use cancel::{Cache, Lazy};

use super::{Recipe, Source};
use crate::{Dfa, Error, Limits, Resource};

/// The budget for a DFA that would only be convenient: some tens of milliseconds.
pub(crate) const QUICK: usize = 20_000;

/// A minimal DFA that has the right words of some lengths.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Automaton {
    Whole,
    /// Of the reversed words. `[ab]*a[ab]{25}` needs 2²⁶ states forwards and 27 backwards.
    Backward,
    /// It may treat a count that reaches past this length as a star.
    UpTo(usize),
    /// With its own subsets [at each position](crate::machine::subset).
    OfLength(usize),
}

#[derive(Clone, Debug)]
struct Attempt<S> {
    automaton: Automaton,
    budget: Limits,
    outcome: Result<Dfa<S>, Error>,
}

#[derive(Debug)]
pub(super) struct Built<S> {
    /// The latest attempt at each kind of automaton, except those of one length.
    attempts: Cache<Vec<Attempt<S>>>,
    pub(super) least_length: Lazy<usize>,
}

impl<S> Default for Built<S> {
    fn default() -> Self {
        Self { attempts: Cache::default(), least_length: Lazy::default() }
    }
}

impl<S: Clone + Ord> Recipe<S> {
    /// The minimal DFA.
    pub(crate) fn to_dfa(&self) -> Result<Dfa<S>, Error> {
        self.automaton(Automaton::Whole, &self.limits)
    }

    pub(crate) fn quick_dfa(&self) -> Option<Dfa<S>> {
        self.automaton(Automaton::Whole, &self.limits.within(QUICK)).ok()
    }

    /// A DFA that has been built and is right for the lengths below an end.
    pub(crate) fn known_below(&self, end: usize) -> Option<Dfa<S>> {
        let is_right = |attempt: &&Attempt<S>| match attempt.automaton {
            Automaton::UpTo(horizon) => end <= horizon.saturating_add(1),
            other => other == Automaton::Whole,
        };
        let attempts = self.built.attempts.lock();
        attempts.iter().filter(is_right).find_map(|attempt| attempt.outcome.clone().ok())
    }

    /// A success is remembered, and so is a budget that was too small.
    pub(crate) fn automaton(&self, automaton: Automaton, budget: &Limits) -> Result<Dfa<S>, Error> {
        let settles = |earlier: &&Attempt<S>| {
            let was_no_less = |resource| earlier.budget.get(resource) >= budget.get(resource);
            earlier.automaton == automaton
                && (earlier.outcome.is_ok()
                    || [Resource::States, Resource::Steps].into_iter().all(was_no_less))
        };
        if let Some(earlier) = self.built.attempts.lock().iter().find(settles) {
            return earlier.outcome.clone();
        }
        let outcome = self.build_anew(automaton, budget);
        if !matches!(automaton, Automaton::OfLength(_)) {
            let mut attempts = self.built.attempts.lock();
            attempts.retain(|earlier| discriminant(&earlier.automaton) != discriminant(&automaton));
            attempts.push(Attempt { automaton, budget: *budget, outcome: outcome.clone() });
        }
        outcome
    }

    fn build_anew(&self, automaton: Automaton, budget: &Limits) -> Result<Dfa<S>, Error> {
        let of_source = |source: &Source<S>, budget: &Limits| match automaton {
            Automaton::Whole => source.dfa(None, budget),
            Automaton::Backward => source.backward_dfa(budget),
            Automaton::UpTo(horizon) => source.dfa(Some(horizon), budget),
            Automaton::OfLength(length) => source.dfa_of_length(length, budget),
        };
        match automaton {
            Automaton::OfLength(length) if length < self.least_length() => {
                Ok(Dfa::of_words(self.alphabet.clone(), Vec::new()).with_limits(self.limits))
            }
            _ => self.build(
                budget,
                &of_source,
                automaton == Automaton::Backward,
                &mut HashMap::new(),
            ),
        }
    }
}
