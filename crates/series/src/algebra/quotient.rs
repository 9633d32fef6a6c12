//! Quotients of integer polynomials, not reduced, and with any pole.

use num_rational::BigRational;
use num_traits::Zero;

use crate::algebra::division::{common_divisor, common_multiple};
use crate::budget::Meter;
use crate::{Error, Polynomial};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Quotient {
    pub(crate) above: Polynomial,
    /// Not 0.
    pub(crate) below: Polynomial,
}

impl Quotient {
    pub(crate) fn cleared(poly: &Polynomial<BigRational>) -> Self {
        Self::of_coefficients(&poly.0)
    }

    pub(crate) fn of_coefficients(coefficients: &[BigRational]) -> Self {
        let lcm = common_multiple(coefficients.iter().map(BigRational::denom));
        let above = Polynomial::new(coefficients.iter().map(|c| &lcm / c.denom() * c.numer()));
        Self { above, below: Polynomial::new([lcm]) }
    }

    pub(crate) fn plus(&self, other: &Self, meter: &Meter) -> Result<Self, Error> {
        if self.below == other.below {
            meter.spend(
                crate::budget::ADDITION_COST * (self.above.0.len() + other.above.0.len()) as f64,
            )?;
            return Ok(Self { above: &self.above + &other.above, below: self.below.clone() });
        }
        // Without the common factor, a sum of many fractions would swell.
        let common = match (&self.below.0[..], &other.below.0[..]) {
            ([a], [b]) => Polynomial::new([common_divisor(a.clone(), [b])]),
            _ => self.below.gcd(&other.below, meter)?,
        };
        let for_other = self.below.quotient(&common, meter)?;
        let for_self = other.below.quotient(&common, meter)?;
        Ok(Self {
            above: self.above.product(&for_self, meter)?
                + other.above.product(&for_other, meter)?,
            below: self.below.product(&for_self, meter)?,
        })
    }

    pub(crate) fn negated(self) -> Self {
        Self { above: -self.above, ..self }
    }

    pub(crate) fn times(&self, other: &Self, meter: &Meter) -> Result<Self, Error> {
        Ok(Self {
            above: self.above.product(&other.above, meter)?,
            below: self.below.product(&other.below, meter)?,
        })
    }

    pub(crate) fn inverse(self) -> Result<Self, Error> {
        if self.above.is_zero() {
            return Err(Error::DivisionByZero);
        }
        Ok(Self { above: self.below, below: self.above })
    }

    pub(crate) fn pow(&self, exponent: usize, meter: &Meter) -> Result<Self, Error> {
        Ok(Self {
            above: self.above.power(exponent, meter)?,
            below: self.below.power(exponent, meter)?,
        })
    }

    /// Horner's rule on both polynomials, with the inner denominator cleared.
    pub(crate) fn compose(&self, inner: &Self, meter: &Meter) -> Result<Self, Error> {
        let (mut sums, mut power) = ([Polynomial::zero(), Polynomial::zero()], Polynomial::one());
        for exponent in (0..self.above.0.len().max(self.below.0.len())).rev() {
            for (sum, outer) in sums.iter_mut().zip([&self.above, &self.below]) {
                *sum =
                    sum.product(&inner.above, meter)? + power.scaled(&outer.coefficient(exponent));
            }
            power = power.product(&inner.below, meter)?;
        }
        let [above, below] = sums;
        Ok(Self { above, below })
    }

    /// By the quotient rule.
    pub(crate) fn derivative(&self, meter: &Meter) -> Result<Self, Error> {
        let gained = self.above.derivative().product(&self.below, meter)?;
        let lost = self.above.product(&self.below.derivative(), meter)?;
        Ok(Self { above: &gained - &lost, below: self.below.product(&self.below, meter)? })
    }
}
