//! Where the words of each length come from.

use std::ops::Range;

use num_bigint::BigUint;

use crate::recipe::Recipe;
use crate::{Alphabet, Dfa, Error, Limits};

#[derive(Clone, Debug)]
pub(super) enum Automata<S> {
    One(Dfa<S>),
    /// No DFA for all these lengths is at hand. Each length gets its own until one is found.
    Deferred(Recipe<S>, Range<usize>),
}

impl<S: Clone + Ord> Automata<S> {
    pub(super) fn alphabet(&self) -> &Alphabet<S> {
        match self {
            Self::One(dfa) => dfa.alphabet(),
            Self::Deferred(language, _) => &language.alphabet,
        }
    }

    pub(super) fn limits(&self) -> Limits {
        match self {
            Self::One(dfa) => dfa.limits,
            Self::Deferred(language, _) => language.limits,
        }
    }

    pub(super) fn for_length(&self, length: usize) -> Result<Dfa<S>, Error> {
        match self {
            Self::One(dfa) => Ok(dfa.clone()),
            Self::Deferred(language, range) => language.dfa_at(length, range),
        }
    }

    /// A DFA for all the lengths, if there is one by now.
    pub(super) fn for_all(&self) -> Option<Dfa<S>> {
        match self {
            Self::One(dfa) => Some(dfa.clone()),
            Self::Deferred(language, range) => language.known_below(range.end),
        }
    }

    /// The counts from a length that is not past `first`.
    pub(super) fn counts(&self, first: usize) -> Counts<S> {
        match self.for_all() {
            Some(dfa) => Counts { next: 0, way: Way::Stepped(dfa.walks(&[]).counts().into()) },
            None => Counts { next: first, way: Way::Apart(self.clone()) },
        }
    }
}

/// The count of one length after another.
#[derive(Clone, Debug)]
pub(super) struct Counts<S> {
    /// The length whose count comes next.
    pub(super) next: usize,
    way: Way<S>,
}

#[derive(Clone, Debug)]
enum Way<S> {
    Stepped(Box<series::Counts>),
    Apart(Automata<S>),
}

impl<S: Clone + Ord> Counts<S> {
    /// The caller is sure to go on to the `horizon`, so a hopeless count can be refused early.
    pub(super) fn try_next(&mut self, horizon: usize) -> Result<BigUint, Error> {
        if let Way::Apart(automata) = &self.way
            && automata.for_all().is_some()
        {
            let mut stepped = automata.counts(self.next);
            (stepped.next..self.next).try_for_each(|_| stepped.try_next(horizon).map(drop))?;
            *self = stepped;
        }
        let count = match &mut self.way {
            Way::Stepped(counts) => counts.try_next(horizon)?,
            Way::Apart(automata) => automata.for_length(self.next)?.count(self.next)?,
        };
        self.next += 1;
        Ok(count)
    }
}
