//! The digits of a quotient of polynomials at an isolated root.

use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::{Root, decimal};
use crate::budget::{ADDITION_COST, Meter, words};
use crate::{Error, Polynomial};

/// A real number, either as an exact fraction or as truncated decimal digits. `Display` writes the fraction or the
/// digits.
///
/// ```
/// use series::{Polynomial, Real, Series};
///
/// let fibonacci = Series::new(Polynomial::new([0, 1]), Polynomial::new([1, -1, -1]))?;
/// let asymptotic = fibonacci.asymptotic(3)?;
/// let rate = &asymptotic.classes()[0].as_ref().unwrap().rate;
/// assert!(matches!(rate, Real::Cut(digits) if digits == "1.618"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Real {
    /// The number itself.
    Exact(BigRational),
    /// A decimal that is truncated, not rounded, so every digit is correct.
    Cut(String),
}

impl fmt::Display for Real {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exact(fraction) => fraction.fmt(out),
            Self::Cut(digits) => digits.fmt(out),
        }
    }
}

impl Root {
    /// above/below at the root, where neither is 0. It has this many places after any leading zeros.
    pub(crate) fn quotient(
        &mut self,
        above: &Polynomial,
        below: &Polynomial,
        places: usize,
        meter: &Meter,
    ) -> Result<Real, Error> {
        if let Some(reciprocal) = self.whole_reciprocal(meter)? {
            let length = above.0.len().max(below.0.len());
            let bits = length as f64 * (reciprocal.bits() - 1) as f64;
            meter.spend(length as f64 * (ADDITION_COST + words(bits)))?;
            let [above, below] =
                [above, below].map(|poly| poly.reversed(length).evaluate(&reciprocal));
            return Ok(Real::Exact(BigRational::new(above, below)));
        }
        let mut all_places = places;
        let mut guard = 32;
        loop {
            let unit = BigInt::from(10).pow(all_places as u32);
            self.refine(unit.bits() + guard, meter)?;
            let (top, top_error) = self.enclose(above, meter)?;
            let (bottom, bottom_error) = self.enclose(below, meter)?;
            guard *= 2;
            if top.abs() <= top_error || bottom.abs() <= bottom_error {
                continue;
            }
            let sign = top.signum() * bottom.signum();
            let least = &unit * (top.abs() - &top_error) / (bottom.abs() + &bottom_error);
            let most = &unit * (top.abs() + top_error) / (bottom.abs() - bottom_error);
            if least != most {
                // No refinement parts a number from a border that it lies on.
                let border = &most * &sign;
                if (&most - least).is_one()
                    && self.is_root_of(&(&above.scaled(&unit) - &below.scaled(&border)), meter)?
                {
                    return Ok(Real::Exact(BigRational::new(border, unit)));
                }
                continue;
            }
            let digits = if most.is_positive() { most.to_string().len() } else { 0 };
            if digits >= places.max(1) {
                let sign = if sign.is_negative() { "-" } else { "" };
                return Ok(Real::Cut(format!("{sign}{}", decimal(&most, all_places))));
            }
            all_places += places.max(1) - digits;
            guard /= 2;
        }
    }
}
