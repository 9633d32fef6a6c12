//! Where the words of each length come from.

use num_bigint::BigUint;

use crate::recipe::Recipe;
use crate::{Alphabet, Dfa, Error, Limits};

#[derive(Clone, Debug)]
pub(super) enum Automata<S> {
    One(Dfa<S>),
    /// One DFA for all lengths would be too large.
    ForEachLength(Recipe<S>),
}

impl<S: Clone + Ord> Automata<S> {
    pub(super) fn alphabet(&self) -> &Alphabet<S> {
        match self {
            Self::One(dfa) => dfa.alphabet(),
            Self::ForEachLength(language) => &language.alphabet,
        }
    }

    pub(super) fn limits(&self) -> Limits {
        match self {
            Self::One(dfa) => dfa.limits,
            Self::ForEachLength(language) => language.limits,
        }
    }

    pub(super) fn for_length(&self, length: usize) -> Result<Dfa<S>, Error> {
        match self {
            Self::One(dfa) => Ok(dfa.clone()),
            Self::ForEachLength(language) => language.by_position(length),
        }
    }

    /// The counts from a length that is not past `first`.
    pub(super) fn counts(&self, first: usize) -> Counts<S> {
        match self {
            Self::One(dfa) => Counts { next: 0, way: Way::Stepped(dfa.walks(&[]).counts().into()) },
            Self::ForEachLength(language) => {
                Counts { next: first, way: Way::Apart(language.clone()) }
            }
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
    Apart(Recipe<S>),
}

impl<S: Clone + Ord> Counts<S> {
    /// The caller is sure to go on to the `horizon`, so a hopeless count can be refused early.
    pub(super) fn try_next(&mut self, horizon: usize) -> Result<BigUint, Error> {
        let count = match &mut self.way {
            Way::Stepped(counts) => counts.try_next(horizon)?,
            Way::Apart(language) => language.by_position(self.next)?.count(self.next)?,
        };
        self.next += 1;
        Ok(count)
    }
}
