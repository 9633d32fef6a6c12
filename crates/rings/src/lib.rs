//! What the enumeration needs of a polynomial ring.

use std::fmt::{Debug, Display};
use std::sync::Arc;

use gf2x::slices::Word;
use gf2x::{Euclid, Poly};
use gfqx::Field;

use crate::batches::Source;
use crate::order::Order;
use crate::packed;
use crate::tables::Tables;

/// The polynomials over one finite field: [`Binary`], or any [`Field`]. Only this crate implements it.
pub trait Ring: Arithmetic<Self::Poly> + Clone + Debug + Send + Sync + 'static {
    /// A polynomial, ordered as its integer is.
    type Poly: Clone + Ord + Debug + Display + Send + Sync;
}

/// The private half of [`Ring`]. A field element is its integer, and coefficients ascend.
pub trait Arithmetic<P> {
    fn order(&self) -> usize;
    fn add(&self, a: u8, b: u8) -> u8;
    fn negate(&self, a: u8) -> u8;
    fn multiply(&self, a: u8, b: u8) -> u8;
    fn invert(&self, a: u8) -> u8;

    fn polynomial(&self, coefficients: &[u8]) -> P;
    /// The polynomial whose integer this is.
    fn unpack(&self, integer: u64) -> P;
    fn owns(&self, _poly: &P) -> bool {
        true
    }
    fn degree(&self, poly: &P) -> Option<usize>;
    fn coefficient(&self, poly: &P, exponent: usize) -> u8;
    fn add_product(&self, sum: &mut P, a: &P, b: &P);
    fn gcd(&self, a: &P, b: &P) -> P;
    fn quotients(&self, a: &P, b: &P) -> Vec<P>;

    /// The fastest way to pairs in machine words.
    fn source<W: Word>(order: Arc<Order<Self>>, unordered: bool) -> Box<dyn Source<W>>
    where
        Self: Ring;
}

/// The ring GF(2)\[x\], whose polynomials are [`gf2x::Poly`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Binary;

impl Ring for Binary {
    type Poly = Poly;
}

impl Arithmetic<Poly> for Binary {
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

    fn source<W: Word>(order: Arc<Order<Self>>, unordered: bool) -> Box<dyn Source<W>> {
        Box::new(Tables::new::<W>(order, unordered))
    }
}

/// The field of two elements gives the pairs of [`Binary`], in the same order and as fast in batches.
impl Ring for Field {
    type Poly = gfqx::Poly;
}

impl Arithmetic<gfqx::Poly> for Field {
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
        Field::invert(*self, a).expect("only leading and nonzero terms are inverted")
    }

    fn polynomial(&self, coefficients: &[u8]) -> gfqx::Poly {
        gfqx::Poly::new(*self, coefficients).expect("the coefficients are elements")
    }

    fn unpack(&self, integer: u64) -> gfqx::Poly {
        gfqx::Poly::from_integer(*self, &integer.into())
    }

    fn owns(&self, poly: &gfqx::Poly) -> bool {
        poly.field() == *self
    }

    fn degree(&self, poly: &gfqx::Poly) -> Option<usize> {
        poly.degree()
    }

    fn coefficient(&self, poly: &gfqx::Poly, exponent: usize) -> u8 {
        poly.coefficient(exponent)
    }

    fn add_product(&self, sum: &mut gfqx::Poly, a: &gfqx::Poly, b: &gfqx::Poly) {
        sum.add_product(a, b);
    }

    fn gcd(&self, a: &gfqx::Poly, b: &gfqx::Poly) -> gfqx::Poly {
        a.gcd(b)
    }

    fn quotients(&self, a: &gfqx::Poly, b: &gfqx::Poly) -> Vec<gfqx::Poly> {
        gfqx::Euclid::new(a.clone(), b.clone()).collect()
    }

    fn source<W: Word>(order: Arc<Order<Self>>, unordered: bool) -> Box<dyn Source<W>> {
        match order.ring.order() {
            2 => Binary::source(Arc::new(Order::new(Binary, order.degree)), unordered),
            _ => packed::source(order, unordered),
        }
    }
}
