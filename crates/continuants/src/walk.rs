//! An odometer that keeps dilcuE's results for the quotients that did not change.

use automaton::{Dfa, Words};
use rings::Ring;

use crate::Sequence;
use crate::moves::{check_alphabet, last_term_stride};
use crate::partial::Partial;
use crate::sequence::step;

/// Gives the pairs of one shape [in order](crate), over any field and at any degree.
///
/// A step is a few short multiplications on average, and memory is linear in the degree.
///
/// ```
/// use continuants::{Sequence, Walk};
/// use continuants::automaton::{Alphabet, Dfa};
/// use continuants::rings::Binary;
///
/// let mut walk = Walk::new(Binary, &Dfa::universal(Alphabet::new([0, 1])?));
/// let first = Sequence::monomials([(2, 1), (1, 1)]);
/// walk.seek(&first);
/// assert_eq!(walk.advance(), Some(first.pair(&Binary)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Walk<R: Ring> {
    ring: R,
    automaton: Dfa<u8>,
    /// `None` before the first seek and after the shape's last pair.
    place: Option<Place>,
    partial: Partial<R>,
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
    /// Unless the automaton's symbols are the field's elements in order, and its limits allow twice
    /// its states.
    pub fn new(ring: R, automaton: &Dfa<u8>) -> Self {
        check_alphabet(automaton, ring.coefficient_field());
        let automaton = with_taken_last_terms(automaton, ring.order());
        Self { ring, automaton, place: None, partial: Partial::new() }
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
        let [b, a] = self.partial.after(&self.ring, sequence, sequence.len(), unchanged);
        Some((step(&self.ring, &[1], a, b.clone()), a.clone()))
    }
}

/// The automaton without the words whose last term is not taken. Those may come in runs far too long
/// to step over.
fn with_taken_last_terms(automaton: &Dfa<u8>, order: usize) -> Dfa<u8> {
    let stride = last_term_stride(order);
    if stride == 1 {
        return automaton.clone();
    }
    let is_taken = |_: &bool, &term: &u8| Some(usize::from(term).is_multiple_of(stride));
    Dfa::explore(automaton.alphabet().clone(), false, is_taken, |&is_taken| is_taken)
        .and_then(|taken| automaton.intersection(&taken))
        .expect("twice the states are within limits")
}

impl Place {
    /// Moves to the next sequence, and returns how many of its first quotients stay as they were.
    fn advance(&mut self, order: usize) -> Option<usize> {
        if self.cursor.advance().is_none() {
            self.sequence.count_up(order).then_some(())?;
            self.cursor = self.words.cursor();
            self.cursor.advance()?;
        }
        let unchanged = self.cursor.unchanged();
        self.sequence.set_constant_terms_from(unchanged, self.cursor.current());
        Some(unchanged)
    }
}
