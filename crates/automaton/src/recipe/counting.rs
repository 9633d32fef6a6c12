//! Automata for questions whose answers stay the same when every word is reversed.
//!
//! `[ab]*a[ab]{25}` needs 2²⁶ states forwards and 27 backwards, so both directions are tried.

use std::collections::HashMap;

use series::Lengths;

use super::plan::QUICK_STATES;
use super::{Recipe, Source};
use crate::{Dfa, Error};

/// A DFA this small is counted at once, so the other direction is not tried.
const SMALL_STATES: usize = 200;
/// The states of a second, slower try in each direction: up to about a second.
const SECOND_TRY_STATES: usize = 300_000;

/// Which way a question lets its automaton read.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Direction {
    Forward,
    Either,
}

#[derive(Clone, Debug)]
pub(crate) struct Counter<S> {
    pub(crate) dfa: Dfa<S>,
    /// Whether it has the words reversed.
    pub(crate) is_backward: bool,
}

impl<S> Counter<S> {
    pub(crate) fn forward(dfa: Dfa<S>) -> Self {
        Self { dfa, is_backward: false }
    }
}

impl<S: Clone + Ord> Recipe<S> {
    /// A DFA for all lengths.
    pub(crate) fn counter(&self, direction: Direction) -> Result<Counter<S>, Error> {
        if direction == Direction::Forward {
            return self.to_dfa().map(Counter::forward);
        }
        if let Some(counter) = self.quick_counter() {
            return Ok(counter.clone());
        }
        let forward = self
            .built
            .dfa
            .get()
            .is_none()
            .then(|| self.up_to(None, &self.budget(SECOND_TRY_STATES)));
        if let Some(Ok(dfa)) = forward {
            return Ok(Counter::forward(self.built.dfa.get_or_init(|| Ok(dfa)).clone()?));
        }
        self.backward(SECOND_TRY_STATES).map_or_else(|| self.to_dfa().map(Counter::forward), Ok)
    }

    /// The lengths in parts, ascending, each with a DFA that has the right counts for those lengths.
    pub(crate) fn counters(
        &self,
        lengths: Lengths,
        direction: Direction,
    ) -> Result<impl Iterator<Item = Result<(Lengths, Counter<S>), Error>> + use<S>, Error> {
        let whole = match lengths.saturated().end {
            usize::MAX => Some(self.counter(direction)?),
            _ if direction == Direction::Forward => None,
            _ => self.quick_counter().cloned(),
        };
        let parts = whole.is_none().then(|| self.automata(lengths.clone())).transpose()?;
        let parts = parts.into_iter().flatten();
        let parts = parts.map(|part| part.map(|(lengths, dfa)| (lengths, Counter::forward(dfa))));
        Ok(whole.map(|counter| Ok((lengths, counter))).into_iter().chain(parts))
    }

    fn quick_counter(&self) -> Option<&Counter<S>> {
        let choose = || {
            let forward = self.quick_dfa();
            let states = forward.map_or(QUICK_STATES, |dfa| dfa.states().len().min(QUICK_STATES));
            let backward = (states > SMALL_STATES).then(|| self.backward(states)).flatten();
            backward.or_else(|| forward.cloned().map(Counter::forward))
        };
        self.built.quick_counter.get_or_init(choose).as_ref()
    }

    /// The DFA of the reversed words, if it can be built with the given number of states.
    fn backward(&self, states: usize) -> Option<Counter<S>> {
        // A first match depends on the direction.
        if self.mixes_lengths {
            return None;
        }
        let dfa =
            self.build_with(&self.budget(states), &Source::backward_dfa, true, &mut HashMap::new());
        Some(Counter { dfa: dfa.ok()?, is_backward: true })
    }
}
