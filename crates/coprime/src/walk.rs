//! Algorithm 1 as an odometer that keeps dilcuE's results for the quotients that did not change.
//!
//! It serves every field and degree, with whatever [`Steps`] does the arithmetic.

use std::sync::Arc;

use automaton::Words;
use num_bigint::BigUint;

use crate::order::{Order, Shapes};
use crate::{Quotients, Ring};

/// Results are kept for this many last quotients. A change before them is too rare to matter, and
/// keeping all would take memory quadratic in the degree.
const KEPT: usize = 32;

/// One way to hold polynomials and do dilcuE's step on them.
pub(crate) trait Steps {
    type Value: Clone;

    fn constant(&self, constant: u8) -> Self::Value;
    /// quotient·a + b.
    fn step(&self, quotient: &[u8], a: &Self::Value, b: &Self::Value) -> Self::Value;
}

impl<R: Ring> Steps for R {
    type Value = R::Poly;

    fn constant(&self, constant: u8) -> R::Poly {
        self.polynomial(&[constant])
    }

    fn step(&self, quotient: &[u8], a: &R::Poly, b: &R::Poly) -> R::Poly {
        let mut next = b.clone();
        self.add_product(&mut next, &self.polynomial(quotient), a);
        next
    }
}

/// Stands at the first pair of one couple.
pub(crate) struct Walk<R, S: Steps> {
    order: Arc<Order<R>>,
    pub(crate) steps: S,
    shapes: Shapes,
    quotients: Quotients,
    words: Words<u8>,
    word: automaton::Cursor<u8>,
    /// The values of b and a before the first kept quotient, then a after each.
    values: Vec<S::Value>,
}

impl<R: Ring, S: Steps> Walk<R, S> {
    /// The couple must exist.
    pub(crate) fn at(order: Arc<Order<R>>, steps: S, couple: &BigUint) -> Self {
        let (position, length) = order.locate(couple);
        let shapes = Shapes::at(&length, &position.composition);
        let quotients = order.free_terms(&length, &shapes.degrees, &position.free);
        let word = length.words.cursor_at(&position.word).expect("the digit is in range");
        let words = length.words.clone();
        let mut walk = Self { order, steps, shapes, quotients, words, word, values: Vec::new() };
        walk.next_word();
        walk
    }

    /// The final (a, b), of which g = a and f = a + b.
    #[inline]
    pub(crate) fn ends(&self) -> (&S::Value, &S::Value) {
        let [.., b, a] = &self.values[..] else { unreachable!("the walk starts from two values") };
        (a, b)
    }

    /// Moves to the next couple, which must exist.
    #[inline]
    pub(crate) fn advance(&mut self) {
        if self.order.word_stride == 2 {
            // This word is the swap, and differs only in its last symbol.
            self.word.advance();
        }
        if !self.next_word() {
            self.next_free_terms();
        }
    }

    /// Takes the next word, if there is one, and redoes the steps from its first new symbol.
    #[inline]
    fn next_word(&mut self) -> bool {
        if self.word.advance().is_none() {
            return false;
        }
        let from = self.word.unchanged();
        self.quotients.set_constant_terms(self.word.current(), from);
        let first_kept = self.shapes.degrees.len().saturating_sub(KEPT);
        if from == 0 || from < first_kept {
            self.restart(first_kept);
        }
        let from = from.max(first_kept);
        self.values.truncate(from - first_kept + 2);
        for at in from..self.shapes.degrees.len() {
            let (a, b) = self.ends();
            self.values.push(self.steps.step(self.quotients.get(at), a, b));
        }
        true
    }

    /// Runs dilcuE from its start through the first `count` quotients.
    fn restart(&mut self, count: usize) {
        let start =
            (self.steps.constant(self.quotients.scale(&self.order.ring)), self.steps.constant(0));
        let quotients = self.quotients.iter().take(count);
        let (a, b) =
            quotients.fold(start, |(a, b), quotient| (self.steps.step(quotient, &a, &b), a));
        self.values.clear();
        self.values.extend([b, a]);
    }

    #[cold]
    fn next_free_terms(&mut self) {
        if !self.count_up() {
            let length = self.shapes.degrees.len();
            self.shapes.advance(&self.order);
            self.quotients = Quotients::monomials(&self.shapes.degrees);
            if self.shapes.degrees.len() != length {
                self.words = self.order.length(length + 1).words.clone();
            }
        }
        self.word = self.words.cursor();
        self.next_word();
    }

    /// Adds one to the free terms, unless they wrap round.
    fn count_up(&mut self) -> bool {
        let Quotients { coefficients, starts } = &mut self.quotients;
        for span in starts.windows(2) {
            for digit in &mut coefficients[span[0] + 1..span[1] - 1] {
                *digit = ((usize::from(*digit) + 1) % self.order.ring.order()) as u8;
                if *digit != 0 {
                    return true;
                }
            }
        }
        starts[1..].iter().enumerate().any(|(at, end)| {
            let lead = &mut coefficients[end - 1];
            let next = self.order.leads(at).iter().find(|&&other| other > *lead);
            *lead = *next.unwrap_or(&1);
            next.is_some()
        })
    }
}
