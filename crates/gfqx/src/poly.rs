//! Polynomials and their arithmetic.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Rem, Sub};

use num_bigint::BigUint;

use crate::{Error, Euclid, Field};

/// A polynomial over a [`Field`], ordered as its integer is.
///
/// The operators take references. They panic if the fields differ, and `/` and `%` if the divisor
/// is 0. Products and divisions take time proportional to the product of the lengths.
///
/// ```
/// use gfqx::{Field, Poly};
///
/// let f = Poly::parse(Field::new(3)?, "x + 2")?;
/// assert_eq!((&f * &f).to_string(), "x^2 + x + 1");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Serde
/// The stored form is `{"version": 1, "field": 9, "coefficients": [...]}`, from the constant term up.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Poly {
    field: Field,
    /// The last is not 0.
    coefficients: Vec<u8>,
}

impl Poly {
    /// The polynomial with these coefficients, from the constant term up.
    ///
    /// # Errors
    /// [`Error::NotAnElement`] if a coefficient is not below the field's order.
    pub fn new(field: Field, coefficients: &[u8]) -> Result<Self, Error> {
        match coefficients.iter().find(|&&c| usize::from(c) >= field.order()) {
            Some(&found) => Err(Error::NotAnElement { found, order: field.order() }),
            None => Ok(Self::trimmed(field, coefficients.to_vec())),
        }
    }

    fn trimmed(field: Field, mut coefficients: Vec<u8>) -> Self {
        coefficients.truncate(coefficients.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1));
        Self { field, coefficients }
    }

    /// The polynomial 0.
    pub fn zero(field: Field) -> Self {
        Self { field, coefficients: Vec::new() }
    }

    /// The polynomial 1.
    pub fn one(field: Field) -> Self {
        Self { field, coefficients: vec![1] }
    }

    /// The polynomial whose coefficients are an integer's digits in base q.
    pub fn from_integer(field: Field, integer: &BigUint) -> Self {
        Self::trimmed(field, integer.to_radix_le(field.order() as u32))
    }

    /// The integer whose digits in base q are the coefficients.
    pub fn to_integer(&self) -> BigUint {
        BigUint::from_radix_le(&self.coefficients, self.field.order() as u32)
            .expect("the coefficients are elements")
    }

    /// The field of the coefficients.
    pub fn field(&self) -> Field {
        self.field
    }

    /// The coefficients from the constant term up. The last is not 0, so 0 has none.
    pub fn coefficients(&self) -> &[u8] {
        &self.coefficients
    }

    /// The coefficient of a power.
    pub fn coefficient(&self, exponent: usize) -> u8 {
        self.coefficients.get(exponent).copied().unwrap_or(0)
    }

    /// The degree, or `None` for 0.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Whether this is 1.
    pub fn is_one(&self) -> bool {
        self.coefficients == [1]
    }

    /// The multiple whose leading coefficient is 1, or 0.
    #[must_use]
    pub fn monic(&self) -> Self {
        Self::zero(self.field).plus(self.lead_inverse().unwrap_or(0), self)
    }

    fn lead_inverse(&self) -> Option<u8> {
        self.field.invert(*self.coefficients.last()?)
    }

    fn plus(mut self, factor: u8, other: &Self) -> Self {
        self.add_convolution(&[factor], other);
        self
    }

    /// `self += a·b`, with no temporary.
    pub fn add_product(&mut self, a: &Self, b: &Self) {
        let (short, long) =
            if a.coefficients.len() < b.coefficients.len() { (a, b) } else { (b, a) };
        assert_eq!(a.field, b.field, "the fields differ");
        self.add_convolution(&short.coefficients, long);
    }

    fn add_convolution(&mut self, factors: &[u8], other: &Self) {
        assert_eq!(self.field, other.field, "the fields differ");
        let mut sum = std::mem::take(&mut self.coefficients);
        sum.resize(sum.len().max(factors.len() + other.coefficients.len()), 0);
        for (shift, &factor) in factors.iter().enumerate() {
            cancel::checkpoint();
            self.field.add_scaled(&mut sum[shift..], factor, &other.coefficients);
        }
        *self = Self::trimmed(self.field, sum);
    }

    /// The quotient and the remainder.
    ///
    /// # Panics
    /// If the divisor is 0, or over another field.
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        assert_eq!(self.field, divisor.field, "the fields differ");
        let (field, inverse) = (self.field, divisor.lead_inverse().expect("the divisor is not 0"));
        let (mut rest, degree) = (self.coefficients.clone(), divisor.coefficients.len() - 1);
        let mut quotient = vec![0; rest.len().saturating_sub(degree)];
        for (shift, digit) in quotient.iter_mut().enumerate().rev() {
            cancel::checkpoint();
            *digit = field.multiply(rest[shift + degree], inverse);
            field.add_scaled(&mut rest[shift..], field.negate(*digit), &divisor.coefficients);
        }
        (Self::trimmed(field, quotient), Self::trimmed(field, rest))
    }

    /// The monic greatest common divisor, or 0 if both are 0.
    ///
    /// ```
    /// use gfqx::{Field, Poly};
    ///
    /// let field = Field::new(5)?;
    /// assert_eq!(Poly::parse(field, "x^2 - 1")?.gcd(&Poly::parse(field, "2x + 2")?).to_string(), "x + 1");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn gcd(&self, other: &Self) -> Self {
        let mut euclid = Euclid::new(self.clone(), other.clone());
        euclid.by_ref().for_each(drop);
        euclid.remainders().0.monic()
    }
}

impl Ord for Poly {
    fn cmp(&self, other: &Self) -> Ordering {
        let [a, b] = [self, other].map(|poly| (poly.field.order(), poly.coefficients.len()));
        a.cmp(&b).then_with(|| self.coefficients.iter().rev().cmp(other.coefficients.iter().rev()))
    }
}

impl PartialOrd for Poly {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

macro_rules! operator {
    ($trait:ident, $method:ident, |$a:ident, $b:ident| $body:expr) => {
        impl $trait for &Poly {
            type Output = Poly;

            fn $method(self, $b: Self) -> Poly {
                let $a = self;
                $body
            }
        }
    };
}

operator!(Add, add, |a, b| a.clone().plus(1, b));
operator!(Sub, sub, |a, b| a.clone().plus(a.field.negate(1), b));
operator!(Div, div, |a, b| a.div_rem(b).0);
operator!(Rem, rem, |a, b| a.div_rem(b).1);
operator!(Mul, mul, |a, b| {
    let mut product = Poly::zero(a.field);
    product.add_product(a, b);
    product
});

impl Neg for &Poly {
    type Output = Poly;

    fn neg(self) -> Poly {
        &Poly::zero(self.field) - self
    }
}
