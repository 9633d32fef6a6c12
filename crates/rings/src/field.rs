use gfqx::{Euclid, Field, Poly};
use num_bigint::BigUint;

use crate::{Arithmetic, Ring};

/// The field of two elements computes what [`Binary`](crate::Binary) does, with a byte for each
/// coefficient.
impl Ring for Field {
    type Poly = Poly;
}

impl Arithmetic<Poly> for Field {
    fn coefficient_field(&self) -> Field {
        *self
    }

    fn order(&self) -> usize {
        Field::order(*self)
    }

    fn add(&self, a: u8, b: u8) -> u8 {
        Field::add(*self, a, b)
    }

    fn negate(&self, a: u8) -> u8 {
        Field::negate(*self, a)
    }

    fn multiply(&self, a: u8, b: u8) -> u8 {
        Field::multiply(*self, a, b)
    }

    fn invert(&self, a: u8) -> u8 {
        Field::invert(*self, a).expect("the element is not 0")
    }

    fn polynomial(&self, coefficients: &[u8]) -> Poly {
        Poly::new(*self, coefficients).expect("the coefficients are elements")
    }

    fn unpack(&self, integer: u64) -> Poly {
        Poly::from_integer(*self, &integer.into())
    }

    fn owns(&self, poly: &Poly) -> bool {
        poly.field() == *self
    }

    fn unpack_big(&self, integer: &BigUint) -> Poly {
        Poly::from_integer(*self, integer)
    }

    fn factors(&self, poly: &Poly) -> Vec<(Poly, usize)> {
        poly.factors()
    }

    fn degree(&self, poly: &Poly) -> Option<usize> {
        poly.degree()
    }

    fn coefficient(&self, poly: &Poly, exponent: usize) -> u8 {
        poly.coefficient(exponent)
    }

    fn add_product(&self, sum: &mut Poly, a: &Poly, b: &Poly) {
        sum.add_product(a, b);
    }

    fn gcd(&self, a: &Poly, b: &Poly) -> Poly {
        a.gcd(b)
    }

    fn quotients(&self, a: &Poly, b: &Poly) -> Vec<Poly> {
        Euclid::new(a.clone(), b.clone()).collect()
    }

    fn euclid_steps(&self, a: Poly, b: Poly) -> impl Iterator<Item = (Poly, Poly)> {
        let mut euclid = Euclid::new(a, b);
        std::iter::from_fn(move || Some((euclid.next()?, euclid.remainders().1.clone())))
    }

    fn integer_of(&self, poly: &Poly) -> BigUint {
        poly.to_integer()
    }

    fn small_integer_of(&self, poly: &Poly) -> Option<u128> {
        let append = |high: u128, &digit: &u8| {
            high.checked_mul(self.order() as u128)?.checked_add(digit.into())
        };
        poly.coefficients().iter().rev().try_fold(0, append)
    }
}
