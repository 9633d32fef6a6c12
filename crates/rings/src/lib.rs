//! GF(2)\[x\] and GF(q)\[x\] behind one trait, so that an algorithm is written once and binary
//! polynomials still take a bit for each coefficient.
//!
//! ```
//! use rings::{Binary, Field, Ring};
//!
//! /// The gcd of x² + 1 and x + 1.
//! fn common_factor(ring: impl Ring) -> String {
//!     ring.gcd(&ring.polynomial(&[1, 0, 1]), &ring.polynomial(&[1, 1])).to_string()
//! }
//!
//! assert_eq!(common_factor(Binary), "x + 1");
//! assert_eq!(common_factor(Field::new(3)?), "1");
//! # Ok::<(), gfqx::Error>(())
//! ```

mod binary;
mod field;
mod trace;

use std::fmt::{Debug, Display};

pub use binary::Binary;
pub use gfqx::Field;
pub use num_bigint::BigUint;
pub use trace::Trace;
pub use {gf2x, gfqx};

/// The polynomials over one finite field: [`Binary`], or any [`Field`]. Its methods are those of
/// [`Arithmetic`]. Only this crate implements it.
///
/// ```
/// use rings::{Binary, Ring};
///
/// fn are_coprime<R: Ring>(ring: &R, f: &R::Poly, g: &R::Poly) -> bool {
///     ring.degree(&ring.gcd(f, g)) == Some(0)
/// }
/// assert!(are_coprime(&Binary, &5u32.into(), &7u32.into()));
/// ```
pub trait Ring: Arithmetic<Self::Poly> + Clone + Debug + Send + Sync + 'static {
    /// A polynomial, ordered as its integer is.
    type Poly: Clone + Ord + Debug + Display + Send + Sync;
}

/// The methods of a [`Ring`] whose polynomials are `P`.
///
/// A field element is its integer, and a polynomial's *integer* has its coefficients as digits. A
/// method may panic if given an element or a polynomial of another field.
///
/// ```
/// use rings::Binary;
/// use rings::Arithmetic as _;
///
/// assert_eq!(Binary.degree(&Binary.unpack(0b1011)), Some(3));
/// ```
pub trait Arithmetic<P>: sealed::Sealed {
    /// The field of the coefficients.
    fn coefficient_field(&self) -> Field;
    /// The number of its elements.
    fn order(&self) -> usize;
    /// a + b.
    fn add(&self, a: u8, b: u8) -> u8;
    /// −a.
    fn negate(&self, a: u8) -> u8;
    /// a·b.
    fn multiply(&self, a: u8, b: u8) -> u8;
    /// 1/a, for an a that is not 0.
    fn invert(&self, a: u8) -> u8;

    /// The polynomial with these coefficients, from the constant term up.
    fn polynomial(&self, coefficients: &[u8]) -> P;
    /// The polynomial whose integer this is.
    fn unpack(&self, integer: u64) -> P;
    /// The polynomial whose integer this is, for an integer of any size.
    fn unpack_big(&self, integer: &BigUint) -> P;
    /// The polynomial's integer.
    fn integer_of(&self, poly: &P) -> BigUint;
    /// The polynomial's integer if it fits in 128 bits. This does not allocate.
    fn small_integer_of(&self, poly: &P) -> Option<u128>;
    /// Whether the polynomial is over this field.
    fn owns(&self, _poly: &P) -> bool {
        true
    }
    /// The degree, or `None` for 0.
    fn degree(&self, poly: &P) -> Option<usize>;
    /// The coefficient of a power.
    fn coefficient(&self, poly: &P, exponent: usize) -> u8;
    /// `sum += a·b`.
    fn add_product(&self, sum: &mut P, a: &P, b: &P);
    /// The monic greatest common divisor.
    fn gcd(&self, a: &P, b: &P) -> P;
    /// The monic irreducible factors with their multiplicities, ascending.
    fn factors(&self, poly: &P) -> Vec<(P, usize)>;
    /// The quotient of each of Euclid's steps.
    fn quotients(&self, a: &P, b: &P) -> Vec<P>;
    /// The quotient and the remainder of each of Euclid's steps.
    fn euclid_steps(&self, a: P, b: P) -> impl Iterator<Item = (P, P)>;
}

mod sealed {
    pub trait Sealed {}

    impl Sealed for crate::Binary {}
    impl Sealed for crate::Field {}
}
