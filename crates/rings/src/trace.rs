//! Euclid's algorithm, written out.

use std::fmt;

use crate::Ring;

/// The divisions of Euclid's algorithm on two polynomials. It displays as a line for each, and a line for the result.
///
/// ```
/// use rings::{Binary, Trace};
///
/// let trace = Trace::new(Binary, 0b101u32.into(), 0b11u32.into());
/// assert_eq!(trace.to_string(), "x^2 + 1 = (x + 1)(x + 1) + (0)\nlast nonzero remainder: x + 1");
/// ```
#[derive(Clone, Debug)]
pub struct Trace<R: Ring> {
    ring: R,
    first: R::Poly,
    second: R::Poly,
}

impl<R: Ring> Trace<R> {
    /// The trace that starts by dividing `first` by `second`. Nothing is computed yet.
    pub fn new(ring: R, first: R::Poly, second: R::Poly) -> Self {
        Self { ring, first, second }
    }

    /// The dividend, the quotient, the divisor and the remainder of each division.
    pub fn divisions(&self) -> impl Iterator<Item = [R::Poly; 4]> {
        let (mut a, mut b) = (self.first.clone(), self.second.clone());
        self.ring.euclid_steps(a.clone(), b.clone()).map(move |(quotient, remainder)| {
            let divisor = std::mem::replace(&mut b, remainder.clone());
            let dividend = std::mem::replace(&mut a, divisor.clone());
            [dividend, quotient, divisor, remainder]
        })
    }
}

impl<R: Ring> fmt::Display for Trace<R> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut last = self.first.clone();
        for [dividend, quotient, divisor, remainder] in self.divisions() {
            writeln!(out, "{dividend} = ({quotient})({divisor}) + ({remainder})")?;
            last = divisor;
        }
        write!(out, "last nonzero remainder: {last}")
    }
}
