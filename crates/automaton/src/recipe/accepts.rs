//! Whether one word is in a language, without its DFA.

use std::collections::HashMap;

use super::{Change, Identity, Recipe};
use crate::{Error, Limits};

impl<S: Clone + Ord> Recipe<S> {
    pub(crate) fn accepts(&self, word: impl Iterator<Item = S>) -> Result<bool, Error> {
        match self.quick_dfa() {
            Some(dfa) => Ok(dfa.accepts(word)),
            None if self.mixes_lengths => Ok(self.to_dfa()?.accepts(word)),
            None => self.simulate(&Vec::from_iter(word), &self.limits),
        }
    }

    pub(crate) fn simulate(&self, word: &[S], limits: &Limits) -> Result<bool, Error> {
        let backward = word.iter().rev().cloned().collect();
        let words = [word.to_vec(), backward];
        Simulation { words, limits, known: HashMap::new() }.accepts(self, false)
    }
}

struct Simulation<'a, S> {
    /// Forward and backward.
    words: [Vec<S>; 2],
    limits: &'a Limits,
    /// The answer for each language and direction.
    known: HashMap<(Identity<S>, bool), bool>,
}

impl<S: Clone + Ord> Simulation<'_, S> {
    fn word(&self, is_backward: bool) -> &[S] {
        &self.words[usize::from(is_backward)]
    }

    fn accepts(&mut self, language: &Recipe<S>, mut is_backward: bool) -> Result<bool, Error> {
        let question = (language.identity(), is_backward);
        if let Some(&answer) = self.known.get(&question) {
            return Ok(answer);
        }
        // Each change sees the word as it is before the reversals that follow.
        let reversals =
            language.changes.iter().filter(|change| matches!(***change, Change::Reverse));
        is_backward ^= reversals.count() % 2 == 1;
        let mut is_in = language.source.accepts(self.word(is_backward), self.limits)?;
        for change in language.changes.iter() {
            is_in = match &**change {
                Change::Union(other) => is_in || self.accepts(other, is_backward)?,
                Change::Intersection(other) => is_in && self.accepts(other, is_backward)?,
                Change::Difference(other) => is_in && !self.accepts(other, is_backward)?,
                Change::Avoid(factors) => {
                    is_in && !factors.iter().any(|factor| occurs(factor, self.word(is_backward)))
                }
                Change::Complement(alphabet) => {
                    !is_in && alphabet.letters(self.word(is_backward)).is_ok()
                }
                Change::FirstMatches => {
                    unreachable!("a language that mixes lengths is not simulated")
                }
                Change::Reverse => {
                    is_backward = !is_backward;
                    is_in
                }
            };
        }
        self.known.insert(question, is_in);
        Ok(is_in)
    }
}

fn occurs<S: PartialEq>(factor: &[S], word: &[S]) -> bool {
    factor.is_empty() || word.windows(factor.len()).any(|window| window == factor)
}
