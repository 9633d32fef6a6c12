//! The monic polynomials of one degree with a constant term, numbered in ascending order.

use num_bigint::BigUint;
use rings::Ring;
use uniform::Random;

#[derive(Clone, Debug)]
pub(crate) struct Candidates<R> {
    pub(crate) ring: R,
    /// The integer of the leading term.
    lead: BigUint,
    pub(crate) count: BigUint,
}

impl<R: Ring> Candidates<R> {
    /// The degree must be positive.
    pub(crate) fn new(ring: R, degree: usize) -> Self {
        let q = ring.order();
        let lead = BigUint::from(q).pow(degree as u32);
        Self { count: &lead / q * (q - 1), lead, ring }
    }

    /// Every q-th integer lacks a constant term, so each q − 1 numbers skip one.
    pub(crate) fn get(&self, number: &BigUint) -> R::Poly {
        self.ring.unpack_big(&(number / (self.ring.order() - 1) + number + 1u32 + &self.lead))
    }

    pub(crate) fn sample(&self, random: &mut Random) -> R::Poly {
        self.get(&random.below(&self.count).expect("there are candidates"))
    }

    pub(crate) fn are_coprime(&self, a: &R::Poly, b: &R::Poly) -> bool {
        self.ring.degree(&self.ring.gcd(a, b)) == Some(0)
    }
}
