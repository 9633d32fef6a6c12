//! An odometer that keeps dilcuE's results for the quotients that did not change.

use automaton::{Dfa, Words};
use rings::Ring;

use crate::Sequence;
use crate::moves::{check_alphabet, last_term_stride};
use crate::sequence::step;

/// Results are kept for this many last quotients. A change before them is too rare to matter, and
/// keeping all would take memory quadratic in the degree.
const KEPT_QUOTIENTS: usize = 32;

/// Gives the pairs of one shape [in order](crate), over any field and at any degree.
///
/// A step is a few short multiplications on average, and memory is linear in the degree.
#[derive(Clone, Debug)]
pub struct Walk<R: Ring> {
    ring: R,
    automaton: Dfa<u8>,
    /// `None` before the first seek and after the shape's last pair.
    place: Option<Place>,
    /// The values of b and a before the first kept quotient, then a after each.
    values: Vec<R::Poly>,
}

#[derive(Clone, Debug)]
struct Place {
    sequence: Sequence,
    words: Words<u8>,
    cursor: automaton::Cursor<u8>,
}

impl<R: Ring> Walk<R> {
    /// A walk that has nothing to give until a [seek](Self::seek).
    ///
    /// # Panics
    /// Unless the automaton's symbols are the field's elements in order.
    pub fn new(ring: R, automaton: &Dfa<u8>) -> Self {
        check_alphabet(automaton, ring.coefficient_field());
        Self { ring, automaton: automaton.clone(), place: None, values: Vec::new() }
    }

    /// Moves to just before a sequence, which need not be accepted itself.
    ///
    /// # Panics
    /// If the sequence is over another field, or its length passes the automaton's limits.
    pub fn seek(&mut self, sequence: &Sequence) {
        let words = self.automaton.words(sequence.len()).expect("the length is within limits");
        let word: Vec<u8> = sequence.constant_terms().collect();
        let cursor = words.cursor_from(&word).expect("the terms are elements");
        self.place =
            (!words.is_empty()).then(|| Place { sequence: sequence.clone(), words, cursor });
    }

    /// The next pair (f, g), or `None` after the shape's last.
    pub fn advance(&mut self) -> Option<(R::Poly, R::Poly)> {
        let place = self.place.as_mut()?;
        let Some(unchanged) = place.advance(self.ring.order()) else {
            self.place = None;
            return None;
        };
        let sequence = &place.sequence;
        let first_kept = sequence.len().saturating_sub(KEPT_QUOTIENTS);
        if unchanged == 0 || unchanged < first_kept {
            let (a, b) = sequence.run(&self.ring, first_kept);
            self.values.clear();
            self.values.extend([b, a]);
        }
        let first_redone = unchanged.max(first_kept);
        self.values.truncate(first_redone - first_kept + 2);
        let next = |values: &[R::Poly], quotient: &[u8]| {
            let [b, a] = values.last_chunk().expect("the walk starts from two values");
            step(&self.ring, quotient, a, b.clone())
        };
        for at in first_redone..sequence.len() {
            self.values.push(next(&self.values, sequence.get(at)));
        }
        Some((next(&self.values, &[1]), self.values.last()?.clone()))
    }
}

impl Place {
    /// Moves to the next sequence, and returns how many of its first quotients stay as they were.
    fn advance(&mut self, order: usize) -> Option<usize> {
        let mut unchanged = self.sequence.len();
        let mut has_wrapped = false;
        loop {
            let Some(word) = self.cursor.advance() else {
                // Wrapping twice means that no word at all is taken.
                if has_wrapped || !self.sequence.count_up(order) {
                    return None;
                }
                has_wrapped = true;
                self.cursor = self.words.cursor();
                continue;
            };
            let is_taken =
                usize::from(word[word.len() - 1]).is_multiple_of(last_term_stride(order));
            unchanged = unchanged.min(self.cursor.unchanged());
            if is_taken {
                self.sequence.set_constant_terms_from(unchanged, self.cursor.current());
                return Some(unchanged);
            }
        }
    }
}
