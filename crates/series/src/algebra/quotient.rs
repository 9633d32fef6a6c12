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
        let lcm = common_multiple(poly.0.iter().map(BigRational::denom));
        Self { above: poly.map(|c| &lcm / c.denom() * c.numer()), below: Polynomial::new([lcm]) }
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
            _ => meter.gcd(&self.below, &other.below)?,
        };
        let for_other = meter.quotient(&self.below, &common)?;
        let for_self = meter.quotient(&other.below, &common)?;
        Ok(Self {
            above: meter.product(&self.above, &for_self)?
                + meter.product(&other.above, &for_other)?,
            below: meter.product(&self.below, &for_self)?,
        })
    }

    pub(crate) fn negated(self) -> Self {
        Self { above: -self.above, ..self }
    }

    pub(crate) fn times(&self, other: &Self, meter: &Meter) -> Result<Self, Error> {
        Ok(Self {
            above: meter.product(&self.above, &other.above)?,
            below: meter.product(&self.below, &other.below)?,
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
            above: meter.power(&self.above, exponent)?,
            below: meter.power(&self.below, exponent)?,
        })
    }

    /// By the quotient rule.
    pub(crate) fn derivative(&self, meter: &Meter) -> Result<Self, Error> {
        let gained = meter.product(&self.above.derivative(), &self.below)?;
        let lost = meter.product(&self.above, &self.below.derivative())?;
        Ok(Self { above: &gained - &lost, below: meter.product(&self.below, &self.below)? })
    }
}
