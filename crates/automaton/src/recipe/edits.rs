//! A run of unions and differences, in time n log n for n short operands.
//!
//! Applying each operand to the whole automaton would take quadratic time. But any such run takes a language X to
//! (X − removed) ∪ added, so neighbouring edits of like size are merged first, as in a merge sort.

use crate::{Dfa, Error, Resource};

/// An edit is worth keeping back only beside an automaton with this many times its states.
const LEAST_RATIO: usize = 8;
/// Edits are merged unless that multiplies their states by more than this. The whole may be small where they are not.
const MOST_SWELLING: usize = 4;

struct Edit<S> {
    removed: Option<Dfa<S>>,
    added: Option<Dfa<S>>,
}

fn union<S: Clone + Ord>(
    first: Option<Dfa<S>>,
    second: &Option<Dfa<S>>,
) -> Result<Option<Dfa<S>>, Error> {
    match (first, second) {
        (Some(first), Some(second)) => (&first | second).map(Some),
        (first, second) => Ok(first.or_else(|| second.clone())),
    }
}

impl<S: Clone + Ord> Edit<S> {
    fn states(&self) -> usize {
        self.removed.iter().chain(&self.added).map(|dfa| dfa.graph.len()).sum()
    }

    /// `None` stands for the empty language.
    fn apply(&self, words: Option<Dfa<S>>) -> Result<Option<Dfa<S>>, Error> {
        let kept = match (words, &self.removed) {
            (Some(words), Some(removed)) => Some((&words - removed)?),
            (words, _) => words,
        };
        union(kept, &self.added)
    }

    fn followed_by(&self, later: &Self) -> Result<Self, Error> {
        let most = MOST_SWELLING * (self.states() + later.states());
        let [removed, added] = [&self.removed, &self.added].map(|part| {
            part.as_ref()
                .map(|dfa| dfa.clone().with_limits(dfa.limits.at_most(Resource::States, most)))
        });
        let [removed, added] = [union(removed, &later.removed)?, later.apply(added)?];
        let limits = later
            .removed
            .iter()
            .chain(&later.added)
            .map(|dfa| dfa.limits)
            .next()
            .expect("an edit has a part");
        let [removed, added] = [removed, added].map(|part| part.map(|dfa| dfa.with_limits(limits)));
        Ok(Self { removed, added })
    }
}

/// An automaton with the edits that are still to be applied to it.
pub(super) struct Edits<S> {
    dfa: Dfa<S>,
    /// In order, and each larger than the next.
    pending: Vec<Edit<S>>,
}

impl<S: Clone + Ord> Edits<S> {
    pub(super) fn new(dfa: Dfa<S>) -> Self {
        Self { dfa, pending: Vec::new() }
    }

    pub(super) fn adding(self, words: Dfa<S>) -> Result<Self, Error> {
        let added = Some(words.with_limits(self.dfa.limits));
        self.with(Edit { removed: None, added })
    }

    pub(super) fn removing(self, words: Dfa<S>) -> Result<Self, Error> {
        let removed = Some(words.with_limits(self.dfa.limits));
        self.with(Edit { removed, added: None })
    }

    /// Any other change.
    pub(super) fn then(
        self,
        change: impl FnOnce(Dfa<S>) -> Result<Dfa<S>, Error>,
    ) -> Result<Self, Error> {
        change(self.finish()?).map(Self::new)
    }

    pub(super) fn finish(self) -> Result<Dfa<S>, Error> {
        let edited =
            self.pending.iter().try_fold(Some(self.dfa), |words, edit| edit.apply(words))?;
        Ok(edited.expect("an edit of an automaton is an automaton"))
    }

    fn with(mut self, edit: Edit<S>) -> Result<Self, Error> {
        self.pending.push(edit);
        while let [.., earlier, later] = &self.pending[..]
            && earlier.states() <= 2 * later.states()
        {
            let Ok(merged) = earlier.followed_by(later) else { return self.then(Ok) };
            self.pending.truncate(self.pending.len() - 2);
            self.pending.push(merged);
        }
        match self.pending[0].states() * LEAST_RATIO > self.dfa.graph.len() {
            true => self.then(Ok),
            false => Ok(self),
        }
    }
}
