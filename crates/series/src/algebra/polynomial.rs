//! Dense polynomials in one variable.

use std::fmt::Debug;
use std::ops::{Add, AddAssign, Mul, Neg, Sub, SubAssign};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::kronecker;

/// The type of a [`Polynomial`]'s coefficients: [`BigInt`], [`BigRational`], or a polynomial in a second variable.
/// This trait is sealed.
///
/// ```
/// use series::{BigInt, Coefficient, Polynomial};
///
/// fn terms<T: Coefficient>(polynomial: &Polynomial<T>) -> usize {
///     polynomial.coefficients().len()
/// }
/// assert_eq!(terms::<BigInt>(&Polynomial::new([1, 0, 2])), 3);
/// ```
pub trait Coefficient: Ring {}

impl<T: Ring> Coefficient for T {}

pub trait Ring:
    Clone
    + Debug
    + Default
    + PartialEq
    + Zero
    + Neg<Output = Self>
    + for<'a> AddAssign<&'a Self>
    + for<'a> SubAssign<&'a Self>
{
    fn integer(value: BigInt) -> Self;
    fn times(&self, other: &Self) -> Self;

    fn convolve(a: &[Self], b: &[Self]) -> Vec<Self> {
        schoolbook(a, b)
    }
}

fn schoolbook<T: Ring>(a: &[T], b: &[T]) -> Vec<T> {
    let mut product = vec![T::zero(); a.len() + b.len()];
    let right: Vec<_> = b.iter().enumerate().filter(|(_, y)| !y.is_zero()).collect();
    for (i, x) in a.iter().enumerate().filter(|(_, x)| !x.is_zero()) {
        cancel::checkpoint();
        right.iter().for_each(|&(j, y)| product[i + j] += &x.times(y));
    }
    product
}

impl Ring for BigInt {
    fn integer(value: BigInt) -> Self {
        value
    }

    fn times(&self, other: &Self) -> Self {
        bignum::signed_product(self, other)
    }

    fn convolve(a: &[Self], b: &[Self]) -> Vec<Self> {
        kronecker::convolve(a, b).unwrap_or_else(|| schoolbook(a, b))
    }
}

impl Ring for BigRational {
    fn integer(value: BigInt) -> Self {
        value.into()
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }
}

impl<T: Coefficient> Ring for Polynomial<T> {
    fn integer(value: BigInt) -> Self {
        Self::trimmed(vec![T::integer(value)])
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }
}

/// A polynomial, over the integers unless another [`Coefficient`] is named. `+`, `-` and `*` take
/// references.
///
/// ```
/// use series::Polynomial;
///
/// let p: Polynomial = Polynomial::new([1, 1]);
/// assert_eq!((&p * &p).to_string(), "1 + 2*x + x^2");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Polynomial<T = BigInt>(pub(crate) Vec<T>);

impl<T: Coefficient> Polynomial<T> {
    /// The polynomial with these coefficients, from the constant term up.
    pub fn new(coefficients: impl IntoIterator<Item = impl Into<T>>) -> Self {
        Self::trimmed(coefficients.into_iter().map(Into::into).collect())
    }

    pub(crate) fn trimmed(mut coefficients: Vec<T>) -> Self {
        coefficients
            .truncate(coefficients.iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1));
        Self(coefficients)
    }

    pub(crate) fn one() -> Self {
        Self::integer(BigInt::one())
    }

    /// The coefficients from the constant term up. The last is not zero, so 0 has none.
    pub fn coefficients(&self) -> &[T] {
        &self.0
    }

    /// The coefficient of a power.
    pub fn coefficient(&self, exponent: usize) -> T {
        self.0.get(exponent).cloned().unwrap_or_default()
    }

    /// The degree, or `None` for 0.
    pub fn degree(&self) -> Option<usize> {
        self.0.len().checked_sub(1)
    }

    /// The value at a point.
    pub fn evaluate(&self, point: &T) -> T {
        self.0.iter().rev().fold(T::zero(), |sum, c| sum.times(point) + c.clone())
    }

    /// The derivative.
    #[must_use]
    pub fn derivative(&self) -> Self {
        Self(
            self.0
                .iter()
                .enumerate()
                .skip(1)
                .map(|(i, c)| c.times(&T::integer(i.into())))
                .collect(),
        )
    }

    pub(crate) fn map<U: Coefficient>(&self, change: impl FnMut(&T) -> U) -> Polynomial<U> {
        Polynomial::trimmed(self.0.iter().inspect(|_| cancel::checkpoint()).map(change).collect())
    }

    pub(crate) fn nonzero_terms(&self) -> usize {
        self.0.iter().filter(|c| !c.is_zero()).count()
    }

    pub(crate) fn scaled(&self, factor: &T) -> Self {
        self.map(|c| c.times(factor))
    }

    /// The product with x^`places`.
    pub(crate) fn shifted(&self, places: usize) -> Self {
        Self::trimmed([&vec![T::zero(); places], &self.0[..]].concat())
    }

    /// Evenly spaced coefficients, from a given one on.
    pub(crate) fn every(&self, stride: usize, first: usize) -> Self {
        Self::trimmed(self.0.iter().skip(first).step_by(stride).cloned().collect())
    }

    /// The polynomial at x^`stride`.
    pub(crate) fn spread(&self, stride: usize) -> Self {
        let mut spread = vec![T::zero(); self.0.len() * stride];
        spread.iter_mut().step_by(stride).zip(&self.0).for_each(|(place, c)| place.clone_from(c));
        Self::trimmed(spread)
    }

    /// The greatest s for which this is a polynomial in x^s, or 1 for a constant.
    pub(crate) fn stride(&self) -> usize {
        let exponents = self.0.iter().enumerate().filter(|(_, c)| !c.is_zero());
        exponents.fold(0, |stride, (exponent, _)| num_integer::gcd(exponent, stride)).max(1)
    }

    /// The first `length` coefficients in the opposite order.
    pub(crate) fn reversed(&self, length: usize) -> Self {
        Self::trimmed((0..length).rev().map(|i| self.coefficient(i)).collect())
    }
}

impl Polynomial<BigRational> {
    /// The quotient and the remainder, or `None` if the divisor is 0.
    pub fn div_rem(&self, divisor: &Self) -> Option<(Self, Self)> {
        let lead = divisor.0.last()?;
        self.long_division(divisor, |top| Some(top / lead))
    }
}

impl<T: Coefficient> Polynomial<T> {
    /// `digit` turns the remainder's leading coefficient into the quotient's, which is taken to
    /// cancel it, or gives up.
    pub(crate) fn long_division(
        &self,
        divisor: &Self,
        mut digit: impl FnMut(T) -> Option<T>,
    ) -> Option<(Self, Self)> {
        let degree = divisor.degree()?;
        let lower: Vec<_> =
            divisor.0[..degree].iter().enumerate().filter(|(_, c)| !c.is_zero()).collect();
        let (mut rest, mut quotient) = (self.0.clone(), Vec::new());
        while rest.len() > degree {
            cancel::checkpoint();
            let next = digit(rest.pop()?)?;
            if !next.is_zero() {
                let base = rest.len() - degree;
                lower.iter().for_each(|&(i, c)| rest[base + i] -= &c.times(&next));
            }
            quotient.push(next);
        }
        quotient.reverse();
        Some((Self::trimmed(quotient), Self::trimmed(rest)))
    }

    fn combine(&mut self, other: &Self, operation: impl Fn(&mut T, &T)) {
        let mut sum = std::mem::take(&mut self.0);
        sum.resize(sum.len().max(other.0.len()), T::zero());
        sum.iter_mut().zip(&other.0).for_each(|(a, b)| operation(a, b));
        *self = Self::trimmed(sum);
    }
}

impl<T: Coefficient> Zero for Polynomial<T> {
    fn zero() -> Self {
        Self(Vec::new())
    }

    fn is_zero(&self) -> bool {
        self.0.is_empty()
    }
}

impl<T: Coefficient> AddAssign<&Self> for Polynomial<T> {
    fn add_assign(&mut self, other: &Self) {
        self.combine(other, |a, b| *a += b);
    }
}

impl<T: Coefficient> SubAssign<&Self> for Polynomial<T> {
    fn sub_assign(&mut self, other: &Self) {
        self.combine(other, |a, b| *a -= b);
    }
}

impl<T: Coefficient> Add for Polynomial<T> {
    type Output = Self;

    fn add(mut self, other: Self) -> Self {
        self += &other;
        self
    }
}

impl<T: Coefficient> Add for &Polynomial<T> {
    type Output = Polynomial<T>;

    fn add(self, other: Self) -> Polynomial<T> {
        self.clone() + other.clone()
    }
}

impl<T: Coefficient> Sub for &Polynomial<T> {
    type Output = Polynomial<T>;

    fn sub(self, other: Self) -> Polynomial<T> {
        let mut difference = self.clone();
        difference -= other;
        difference
    }
}

impl<T: Coefficient> Mul for &Polynomial<T> {
    type Output = Polynomial<T>;

    fn mul(self, other: Self) -> Polynomial<T> {
        Polynomial::trimmed(T::convolve(&self.0, &other.0))
    }
}

impl<T: Coefficient> Neg for Polynomial<T> {
    type Output = Self;

    fn neg(self) -> Self {
        Self(self.0.into_iter().map(Neg::neg).collect())
    }
}
