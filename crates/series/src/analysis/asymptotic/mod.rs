//! The leading term of a series' coefficients, with certified digits.
//!
//! Let the terms of a class be those of N/D, with the nearest pole R of order k + 1. Then term m is
//! about (k + 1)·N(R)/(D⁽ᵏ⁺¹⁾(R)·(−R)ᵏ⁺¹) · mᵏ/Rᵐ.

mod classes;
mod discs;
mod modulus;

use classes::{Class, classes};
pub(crate) use discs::has_root_in_unit_disc;
use modulus::{Dominant, narrow, parts_by_order};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use crate::analysis::growth::{Real, Root};
use crate::budget::Meter;
use crate::series::stretched::Stretched;
use crate::{Error, Growth, Polynomial, RationalSeries, Series};

/// Classes whose leading terms agree to this many digits, and to all that are asked for, are joined.
const COMPARED_DIGITS: usize = 30;
/// The bytes of one class apart from its digits.
const CLASS_BYTES: f64 = 400.0;
/// A class has two numbers, and each is held twice.
const PLACE_BYTES: f64 = 4.0;

/// The leading term of the coefficient of xⁿ, for each residue of n.
///
/// ```
/// use series::RationalSeries;
///
/// let even_only: RationalSeries = "1/(1 - 4x^2)".parse()?;
/// let asymptotic = even_only.asymptotic(10)?;
/// assert!(matches!(asymptotic.classes(), [Some(_), None]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Asymptotic {
    classes: Vec<Option<LeadingTerm>>,
}

/// The expression C·nᵏ·ρⁿ. The ratio of a sequence to its leading term tends to 1.
///
/// ```
/// use series::{LeadingTerm, RationalSeries};
///
/// let asymptotic = "3/(1 - 2x)^2".parse::<RationalSeries>()?.asymptotic(10)?;
/// let term: &LeadingTerm = asymptotic.classes()[0].as_ref().unwrap();
/// assert_eq!(format!("{} n^{} {}^n", term.constant, term.power, term.rate), "3 n^1 2^n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LeadingTerm {
    /// C, which is not 0.
    pub constant: Real,
    /// k.
    pub power: usize,
    /// ρ, which is positive.
    pub rate: Real,
}

impl Asymptotic {
    /// The leading term for each residue of n. The length of the slice is the period. `None` means that the
    /// coefficients with that residue are eventually 0.
    pub fn classes(&self) -> &[Option<LeadingTerm>] {
        &self.classes
    }
}

impl RationalSeries {
    /// The leading terms of the coefficients. A number that is not known to be rational gets `places` decimal
    /// places, counted after any leading zeros.
    ///
    /// ```
    /// let no_two_ones: series::RationalSeries = "(1 + x)/(1 - x - x^2)".parse()?;
    /// assert_eq!(no_two_ones.asymptotic(9)?.to_string(), "a(n) ~ 1.170820393... * 1.618033988...^n");
    /// # Ok::<(), series::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Oscillates`] if there is no leading term, which can happen only if some weight or term is negative.
    /// [`Error::TooManyPlaces`] above [`Rate::MAX_PLACES`](crate::Rate::MAX_PLACES) places. [`Error::Work`] or
    /// [`Error::Memory`] if the computation would exceed a [limit](crate::Limits).
    pub fn asymptotic(&self, places: usize) -> Result<Asymptotic, Error> {
        crate::analysis::growth::unit(places)?;
        let meter = self.limits.meter();
        let stretched = self.stretched()?;
        let classes = classes(stretched.series.clone(), &meter)?;
        let mut period = 1;
        for class in &classes {
            period = class.period.lcm(&period);
            meter.hold(period as f64 * (CLASS_BYTES + PLACE_BYTES * places as f64))?;
        }
        let by_residue = |places: usize| {
            let mut terms = vec![None; period];
            for class in &classes {
                let term = class.leading_term(&stretched, places, &meter)?;
                terms[class.residue..]
                    .iter_mut()
                    .step_by(class.period)
                    .for_each(|place| place.clone_from(&term));
            }
            Ok::<_, Error>(terms)
        };
        let mut terms = by_residue(places.max(COMPARED_DIGITS))?;
        let repeats =
            |&shift: &usize| period % shift == 0 && terms[shift..] == terms[..period - shift];
        let least = (1..period).find(repeats).unwrap_or(period);
        if places < COMPARED_DIGITS {
            terms = by_residue(places)?;
        }
        terms.truncate(least);
        Ok(Asymptotic { classes: terms })
    }

    /// How fast the largest coefficients grow in absolute value. This works even if the coefficients oscillate.
    ///
    /// ```
    /// use series::{Growth, RationalSeries};
    ///
    /// let series: RationalSeries = "1/(1 - x + 3*x^2)".parse()?;
    /// let Growth::Exponential(rate) = series.growth()? else { unreachable!() };
    /// assert_eq!(rate.to_decimal(6)?, "1.732050");
    /// # Ok::<(), series::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Work`] or [`Error::Memory`] if the computation would exceed a [limit](crate::Limits).
    pub fn growth(&self) -> Result<Growth, Error> {
        let meter = self.limits.meter();
        let Stretched { series, stretch, .. } = self.stretched()?;
        if series.denominator.0.len() == 1 {
            return Ok(Growth::Finite);
        }
        let parts = narrow(parts_by_order(&series.denominator, &meter)?, &meter)?;
        let Dominant { order, modulus, .. } = Dominant::among(parts, &meter)?;
        Growth::of_pole(modulus, order - 1, stretch, self.limits)
    }
}

impl Series {
    /// The leading terms, as by [`RationalSeries::asymptotic`].
    ///
    /// # Errors
    /// The errors of [`RationalSeries::asymptotic`].
    pub fn asymptotic(&self, places: usize) -> Result<Asymptotic, Error> {
        RationalSeries::from(self.clone()).asymptotic(places)
    }

    /// How the largest terms grow, as by [`RationalSeries::growth`].
    ///
    /// # Errors
    /// [`Error::Work`] or [`Error::Memory`] if the computation would exceed a [limit](crate::Limits).
    pub fn growth(&self) -> Result<Growth, Error> {
        RationalSeries::from(self.clone()).growth()
    }
}

impl Class {
    /// The order of the pole, and that derivative of the denominator, at x^period.
    fn first_nonzero_derivative(
        &self,
        pole: &Root,
        meter: &Meter,
    ) -> Result<(usize, Polynomial), Error> {
        let mut order = 1;
        let mut derivative = self.series.denominator.derivative();
        while pole.is_root_of(&derivative.spread(self.period), meter)? {
            derivative = derivative.derivative();
            order += 1;
        }
        Ok((order, derivative.spread(self.period)))
    }

    /// With t the pole, R is t^period and m is (n − residue)/period.
    fn leading_term(
        &self,
        stretched: &Stretched,
        places: usize,
        meter: &Meter,
    ) -> Result<Option<LeadingTerm>, Error> {
        let Some(mut pole) = self.pole.clone() else { return Ok(None) };
        let (order, derivative) = self.first_nonzero_derivative(&pole, meter)?;
        let power = order - 1;
        let sign = if order % 2 == 0 { BigInt::one() } else { -BigInt::one() };
        let above =
            self.series.numerator.spread(self.period).shifted(self.residue).scaled(&(sign * order));
        let divisor = &stretched.divisor * BigInt::from(self.period).pow(power as u32);
        let below = derivative.shifted(self.period * order).scaled(&divisor);
        let stretched_pole = Polynomial::new([BigInt::ZERO, stretched.stretch.clone()]);
        Ok(Some(LeadingTerm {
            constant: pole.quotient(&above, &below, places, meter)?,
            power,
            rate: pole.quotient(&Polynomial::one(), &stretched_pole, places, meter)?,
        }))
    }
}
