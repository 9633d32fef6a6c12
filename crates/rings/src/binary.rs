use gf2x::{Euclid, Poly};
use gfqx::Field;
use num_bigint::BigUint;

use crate::{Arithmetic, Ring};

/// The ring GF(2)\[x\], whose polynomials are [`gf2x::Poly`].
///
/// ```
/// use rings::Binary;
///
/// assert_eq!(rings::Arithmetic::polynomial(&Binary, &[1, 1, 0, 1]).to_string(), "x^3 + x + 1");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Binary;

impl Ring for Binary {
    type Poly = Poly;
}

impl Arithmetic<Poly> for Binary {
    fn coefficient_field(&self) -> Field {
        Field::new(2).expect("2 is prime")
    }

    fn order(&self) -> usize {
        2
    }

    fn add(&self, a: u8, b: u8) -> u8 {
        a ^ b
    }

    fn negate(&self, a: u8) -> u8 {
        a
    }

    fn multiply(&self, a: u8, b: u8) -> u8 {
        a & b
    }

    fn invert(&self, a: u8) -> u8 {
        a
    }

    fn polynomial(&self, coefficients: &[u8]) -> Poly {
        Poly::from_coefficients(coefficients)
    }

    #[inline]
    fn unpack(&self, integer: u64) -> Poly {
        integer.into()
    }

    fn unpack_big(&self, integer: &BigUint) -> Poly {
        integer.into()
    }

    fn factors(&self, poly: &Poly) -> Vec<(Poly, usize)> {
        poly.factors()
    }

    fn degree(&self, poly: &Poly) -> Option<usize> {
        poly.degree()
    }

    fn coefficient(&self, poly: &Poly, exponent: usize) -> u8 {
        poly.coefficient(exponent).into()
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
        poly.into()
    }

    fn small_integer_of(&self, poly: &Poly) -> Option<u128> {
        poly.to_u128()
    }
}
