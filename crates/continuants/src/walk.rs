//! Algorithm 1 as an odometer that keeps dilcuE's results for the quotients that did not change.
//! It serves every field and degree.

use std::sync::Arc;

use num_bigint::BigUint;

use crate::Ring;
use crate::frees::Frees;
use crate::order::Order;

/// Results are kept for this many last quotients. A change before them is too rare to matter, and
/// keeping all would take memory quadratic in the degree.
const KEPT: usize = 32;

/// quotient·a + b.
pub(crate) fn step<R: Ring>(ring: &R, quotient: &[u8], a: &R::Poly, b: &R::Poly) -> R::Poly {
    let mut next = b.clone();
    ring.add_product(&mut next, &ring.polynomial(quotient), a);
    next
}

/// Stands at the first pair of one couple.
pub(crate) struct Walk<R: Ring> {
    frees: Frees<R>,
    word: automaton::Cursor<u8>,
    /// The values of b and a before the first kept quotient, then a after each.
    values: Vec<R::Poly>,
}

impl<R: Ring> Walk<R> {
    /// The couple must exist.
    pub(crate) fn at(order: Arc<Order<R>>, couple: &BigUint) -> Self {
        let (frees, word) = Frees::at(order, couple);
        let word = frees.words.cursor_at(&word).expect("the digit is in range");
        let mut walk = Self { frees, word, values: Vec::new() };
        walk.next_word();
        walk
    }

    /// The final (a, b), of which g = a and f = a + b.
    pub(crate) fn ends(&self) -> (&R::Poly, &R::Poly) {
        let [.., b, a] = &self.values[..] else { unreachable!("the walk starts from two values") };
        (a, b)
    }

    /// Moves to the next couple, which must exist.
    pub(crate) fn advance(&mut self) {
        if self.frees.order.word_stride == 2 {
            // This word is the swap, and differs only in its last symbol.
            self.word.advance();
        }
        if !self.next_word() {
            self.frees.advance();
            self.word = self.frees.words.cursor();
            self.next_word();
        }
    }

    /// Takes the next word, if there is one, and redoes the steps from its first new symbol.
    fn next_word(&mut self) -> bool {
        if self.word.advance().is_none() {
            return false;
        }
        let from = self.word.unchanged();
        self.frees.quotients.set_constant_terms(self.word.current(), from);
        let first_kept = self.frees.length().saturating_sub(KEPT);
        if from == 0 || from < first_kept {
            self.restart(first_kept);
        }
        let from = from.max(first_kept);
        self.values.truncate(from - first_kept + 2);
        for at in from..self.frees.length() {
            let (a, b) = self.ends();
            self.values.push(step(&self.frees.order.ring, self.frees.quotients.get(at), a, b));
        }
        true
    }

    /// Runs dilcuE from its start through the first `count` quotients.
    fn restart(&mut self, count: usize) {
        let (ring, quotients) = (&self.frees.order.ring, &self.frees.quotients);
        let start = (ring.polynomial(&[quotients.scale(ring)]), ring.polynomial(&[]));
        let (a, b) = quotients
            .iter()
            .take(count)
            .fold(start, |(a, b), quotient| (step(ring, quotient, &a, &b), a));
        self.values.clear();
        self.values.extend([b, a]);
    }
}
