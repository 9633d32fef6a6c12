//! Long division, a word of the quotient at a time.

use crate::arch::{Multiplier, with_multiplier};
use crate::multiply::add_rows;
use crate::poly::{bit_length, window};
use crate::{Backend, Poly};

impl Poly {
    /// The quotient and the remainder.
    ///
    /// # Panics
    /// If the divisor is zero.
    ///
    /// ```
    /// # use gf2x::Poly;
    /// let (quotient, remainder) = Poly::from(0b1011u32).div_rem(&Poly::from(0b11u32));
    /// assert_eq!((quotient.to_string(), remainder.to_string()), ("x^2 + x".into(), "1".into()));
    /// ```
    pub fn div_rem(&self, divisor: &Poly) -> (Poly, Poly) {
        let mut remainder = self.clone();
        (remainder.reduce(divisor), remainder)
    }

    /// Leaves the remainder in `self`, and returns the quotient.
    pub(crate) fn reduce(&mut self, divisor: &Poly) -> Poly {
        let degree = divisor.degree().expect("division of a polynomial by zero");
        cancel::checkpoint();
        let terms = bit_length(&self.words).saturating_sub(degree);
        let mut quotient = Poly::zero();
        quotient.reserve_words(terms.div_ceil(64));
        // The divisor's 64 coefficients below its leading one decide a word of the quotient.
        let below = match degree {
            0 => 0,
            1..64 => divisor.words[0] << (64 - degree),
            _ => window(&divisor.words, degree - 64),
        };
        with_multiplier!(Backend::current(), |cpu| {
            let reciprocal = reciprocal(cpu, below, terms);
            for (at, digit) in quotient.words.iter_mut().enumerate().rev() {
                let top = window(&self.words, degree + 64 * at);
                *digit = top ^ cpu.halves(cpu.product(top, reciprocal))[1];
                add_rows(cpu, &mut self.words[at..], &divisor.words, [*digit]);
            }
        });
        self.trim();
        quotient
    }
}

/// For the series 1 + e in 1/x, where bit 63 of `below` is e's coefficient of 1/x: the inverse
/// less 1, in the same form, right to `terms` terms. It is (1 + e)(1 + e²)(1 + e⁴)… − 1.
#[inline(always)]
fn reciprocal(cpu: impl Multiplier, below: u64, terms: usize) -> u64 {
    let (mut inverse, mut power, mut right) = (below, below, 2);
    while right < terms.min(64) {
        power = cpu.halves(cpu.product(power, power))[1];
        inverse ^= power ^ cpu.halves(cpu.product(inverse, power))[1];
        right *= 2;
    }
    inverse
}
