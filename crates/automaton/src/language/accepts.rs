//! Whether one word is in a language, without its DFA.

use super::{Change, Language};
use crate::{Error, Limits};

impl<S: Clone + Ord> Language<S> {
    /// Whether the word is in the language. Where the DFA is not quickly built, this takes time
    /// proportional to the word's length times the size of the patterns and automata. After
    /// [`first_matches`](Self::first_matches) the DFA is needed.
    pub fn accepts(&self, word: &[S]) -> Result<bool, Error> {
        match self.quick_dfa() {
            Some(dfa) => Ok(dfa.accepts(word.iter().cloned())),
            None if self.mixes_lengths => Ok(self.to_dfa()?.accepts(word.iter().cloned())),
            None => self.simulate(word, &self.limits),
        }
    }

    pub(super) fn simulate(&self, word: &[S], limits: &Limits) -> Result<bool, Error> {
        // Each change sees the word as it is before the reversals that follow.
        let reversals = self.changes.iter().filter(|change| matches!(***change, Change::Reverse));
        let mut word = word.to_vec();
        if reversals.count() % 2 == 1 {
            word.reverse();
        }
        let mut is_in = self.source.accepts(&word, limits)?;
        for change in &self.changes {
            is_in = match &**change {
                Change::Union(other) => is_in || other.simulate(&word, limits)?,
                Change::Intersection(other) => is_in && other.simulate(&word, limits)?,
                Change::Difference(other) => is_in && !other.simulate(&word, limits)?,
                Change::Avoid(factors) => {
                    is_in && !factors.iter().any(|factor| occurs(factor, &word))
                }
                Change::Complement(alphabet) => !is_in && alphabet.letters(&word).is_ok(),
                Change::FirstMatches => {
                    unreachable!("a language that mixes lengths is not simulated")
                }
                Change::Reverse => {
                    word.reverse();
                    is_in
                }
            };
        }
        Ok(is_in)
    }
}

fn occurs<S: PartialEq>(factor: &[S], word: &[S]) -> bool {
    factor.is_empty() || word.windows(factor.len()).any(|window| window == factor)
}
