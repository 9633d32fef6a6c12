//! Numbers the states of an automaton that is built as it is explored.

use std::hash::Hash;

use hashbrown::HashMap;

use crate::{Error, Limits};

/// The states that a breadth-first search has met, numbered in order.
pub(crate) struct Discovered<Q> {
    states: Vec<Q>,
    numbers: HashMap<Q, u32>,
}

impl<Q: Clone + Eq + Hash> Discovered<Q> {
    pub(crate) fn none() -> Self {
        Self { states: Vec::new(), numbers: HashMap::new() }
    }

    pub(crate) fn new(start: Q) -> Self {
        let mut found = Self::none();
        found.number(start);
        found
    }

    pub(crate) fn into_states(self) -> Vec<Q> {
        self.states
    }

    pub(crate) fn len(&self) -> usize {
        self.states.len()
    }

    pub(crate) fn get(&self, number: usize) -> Option<Q> {
        self.states.get(number).cloned()
    }

    pub(crate) fn number(&mut self, state: Q) -> u32 {
        *self.numbers.entry(state).or_insert_with_key(|state| {
            self.states.push(state.clone());
            self.states.len() as u32 - 1
        })
    }

    /// Checks the states together with the bytes of the automaton so far.
    pub(crate) fn check(&self, bytes: usize, limits: &Limits) -> Result<(), Error> {
        let states = self.states.len();
        limits.check_size(states, bytes + states * (3 * size_of::<Q>() + 8))
    }
}
