//! Where the words of each length come from.

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use num_bigint::BigUint;

use crate::recipe::Recipe;
use crate::recipe::built::QUICK;
use crate::{Alphabet, Dfa, Error, Limits};

/// The places at which a word is pumped.
const MOST_GUESSES: usize = 16;

#[derive(Clone, Debug)]
pub(super) enum Automata<S> {
    One(Dfa<S>),
    /// No DFA for all these lengths is at hand. Each length gets its own until one is found.
    Deferred(Arc<Deferred<S>>),
}

#[derive(Debug)]
pub(super) struct Deferred<S> {
    pub(super) language: Recipe<S>,
    pub(super) range: Range<usize>,
    /// How many lengths have been asked for.
    pub(super) asked: AtomicUsize,
}

impl<S: Clone + Ord> Deferred<S> {
    fn for_length(&self, length: usize) -> Result<Dfa<S>, Error> {
        let earlier = self.asked.fetch_add(1, Ordering::Relaxed);
        self.language.dfa_at(length, &self.range, earlier + 1)
    }

    /// A word with one of a word's letters doubled, if the language has one. That shows the next length to have words,
    /// without its DFA.
    pub(super) fn pumped(&self, word: &[S]) -> Option<Vec<S>> {
        let run_starts = (0..word.len()).filter(|&at| at == 0 || word[at] != word[at - 1]);
        let mut doubled =
            run_starts.take(MOST_GUESSES).map(|at| [&word[..=at], &word[at..]].concat());
        let budget = self.language.limits.within(QUICK);
        doubled.find(|longer| {
            !self.language.mixes_lengths && self.language.simulate(longer, &budget) == Ok(true)
        })
    }
}

impl<S: Clone + Ord> Automata<S> {
    pub(super) fn alphabet(&self) -> &Alphabet<S> {
        match self {
            Self::One(dfa) => dfa.alphabet(),
            Self::Deferred(deferred) => &deferred.language.alphabet,
        }
    }

    pub(super) fn limits(&self) -> Limits {
        match self {
            Self::One(dfa) => dfa.limits,
            Self::Deferred(deferred) => deferred.language.limits,
        }
    }

    pub(super) fn for_length(&self, length: usize) -> Result<Dfa<S>, Error> {
        match self {
            Self::One(dfa) => Ok(dfa.clone()),
            Self::Deferred(deferred) => deferred.for_length(length),
        }
    }

    /// A DFA for all the lengths, if there is one by now.
    pub(super) fn for_all(&self) -> Option<Dfa<S>> {
        match self {
            Self::One(dfa) => Some(dfa.clone()),
            Self::Deferred(deferred) => deferred.language.known_below(deferred.range.end),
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
