//! The slow digits of the order as an odometer: the quotients but for their constant terms.

use std::sync::Arc;

use automaton::Words;
use num_bigint::BigUint;

use crate::order::{Order, Shapes};
use crate::{Quotients, Ring};

pub(crate) struct Frees<R> {
    pub(crate) order: Arc<Order<R>>,
    shapes: Shapes,
    /// Their constant terms are the owner's to set.
    pub(crate) quotients: Quotients,
    /// The words of constant terms for this many quotients.
    pub(crate) words: Words<u8>,
}

impl<R: Ring> Frees<R> {
    /// Stands at a couple, which must exist. Also gives the index of its word.
    pub(crate) fn at(order: Arc<Order<R>>, couple: &BigUint) -> (Self, BigUint) {
        let (position, length) = order.locate(couple);
        let shapes = Shapes::at(&length, &position.composition);
        let quotients = order.free_terms(&length, &shapes.degrees, &position.free);
        let words = length.words.clone();
        (Self { order, shapes, quotients, words }, position.word)
    }

    /// The number of quotients.
    pub(crate) fn length(&self) -> usize {
        self.shapes.degrees.len()
    }

    pub(crate) fn advance(&mut self) {
        if !self.count_up() {
            let length = self.length();
            self.shapes.advance(&self.order);
            self.quotients = Quotients::monomials(&self.shapes.degrees);
            if self.length() != length {
                self.words = self.order.length(length + 1).words.clone();
            }
        }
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
