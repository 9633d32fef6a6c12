//! The slow digits of the order as an odometer. A *shape* is the quotients' leading terms.

use std::sync::Arc;

use continuants::Sequence;
use num_bigint::BigUint;

use crate::order::Order;

#[derive(Clone, Debug)]
pub(crate) struct Shapes {
    order: Arc<Order>,
    degrees: Vec<usize>,
    /// The later degrees with as many parts.
    compositions: compositions::Cursor,
    leads: Vec<u8>,
}

impl Shapes {
    /// Stands at the shape of a couple, which must exist. Also gives the couple's quotients.
    pub(crate) fn at(order: Arc<Order>, couple: &BigUint) -> (Self, Sequence) {
        let (digits, radices) = order.locate(couple);
        let mut compositions =
            radices.compositions.cursor_at(&digits.composition).expect("the digit is in range");
        let degrees = compositions.advance().expect("the cursor is at a composition").to_vec();
        let sequence = order.sequence(&degrees, &digits, &radices);
        let leads = sequence.leading_terms().collect();
        (Self { order, degrees, compositions, leads }, sequence)
    }

    /// Moves to the next shape, which must exist, and gives its least sequence.
    pub(crate) fn advance(&mut self) -> Sequence {
        if !self.next_leads() {
            self.next_degrees();
        }
        Sequence::monomials(self.degrees.iter().copied().zip(self.leads.iter().copied()))
    }

    /// Counts the leading coefficients up, or returns `false` if they wrap round to all 1.
    fn next_leads(&mut self) -> bool {
        self.leads.iter_mut().enumerate().any(|(quotient, lead)| {
            let greater = self.order.leads(quotient).iter().find(|&&other| other > *lead);
            *lead = greater.copied().unwrap_or(1);
            greater.is_some()
        })
    }

    fn next_degrees(&mut self) {
        if let Some(degrees) = self.compositions.advance() {
            return self.degrees.copy_from_slice(degrees);
        }
        self.leads.push(1);
        self.compositions = self.order.compositions(self.leads.len()).cursor();
        self.degrees = self.compositions.advance().expect("there is a next shape").to_vec();
    }
}
