//! A series as a quotient of polynomials, and the algebra of such series.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::algebra::division::common_divisor;
use crate::{Error, Limits, Polynomial};

/// A power series with integer coefficients that is a quotient of two polynomials.
///
/// It is always in lowest terms, with a denominator whose constant term is 1. So `==` tests whether two series are
/// mathematically equal. For fractional coefficients, or to parse text, use
/// [`RationalSeries`](crate::RationalSeries).
///
/// ```
/// use series::{BigInt, Polynomial, Series};
///
/// let fibonacci = Series::new(Polynomial::new([0, 1]), Polynomial::new([1, -1, -1]))?;
/// assert!(fibonacci.terms().take(6).eq([0, 1, 1, 2, 3, 5].map(BigInt::from)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Series {
    pub(crate) numerator: Polynomial,
    pub(crate) denominator: Polynomial,
    pub(crate) limits: Limits,
}

impl Series {
    /// The series of a quotient of two polynomials.
    ///
    /// ```
    /// use series::{Polynomial, Series};
    ///
    /// let series = Series::new(Polynomial::new([1, 1]), Polynomial::new([1, 0, -1]))?;
    /// assert_eq!(series.to_string(), "1/(1 - x)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotIntegral`] unless, in lowest terms, the denominator's constant term is 1 or −1. [`Error::Work`]
    /// or [`Error::Memory`] if the computation would exceed a [limit](crate::Limits).
    pub fn new(numerator: Polynomial, denominator: Polynomial) -> Result<Self, Error> {
        Self::reduced(&numerator, &denominator, Limits::default())
    }

    pub(crate) fn reduced(
        numerator: &Polynomial,
        denominator: &Polynomial,
        limits: Limits,
    ) -> Result<Self, Error> {
        if denominator.is_zero() {
            return Err(Error::NotIntegral);
        }
        let meter = limits.meter();
        let common = denominator.gcd(numerator, &meter)?;
        let (numerator, denominator) =
            (numerator.quotient(&common, &meter)?, denominator.quotient(&common, &meter)?);
        let scale = denominator.coefficient(0);
        if scale.is_zero()
            || common_divisor(scale.clone(), numerator.0.iter().chain(&denominator.0)).magnitude()
                != scale.magnitude()
        {
            return Err(Error::NotIntegral);
        }
        Ok(Self {
            numerator: numerator.map(|c| c / &scale),
            denominator: denominator.map(|c| c / &scale),
            limits,
        })
    }

    /// Returns this series with other limits.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// The numerator.
    pub fn numerator(&self) -> &Polynomial {
        &self.numerator
    }

    /// The denominator, whose constant term is 1.
    pub fn denominator(&self) -> &Polynomial {
        &self.denominator
    }

    /// A power.
    ///
    /// # Errors
    /// [`Error::Work`] or [`Error::Memory`] if the computation would exceed a [limit](crate::Limits).
    pub fn pow(&self, exponent: usize) -> Result<Self, Error> {
        let meter = self.limits.meter();
        Ok(Self {
            numerator: self.numerator.power(exponent, &meter)?,
            denominator: self.denominator.power(exponent, &meter)?,
            limits: self.limits,
        })
    }

    /// 1/(1 − A), which is the sum of all powers of this series A.
    ///
    /// ```
    /// use series::{Polynomial, Series};
    ///
    /// assert_eq!(Series::from(Polynomial::new([0, 1, 1])).star()?.to_string(), "1/(1 - x - x^2)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ConstantTerm`] unless the constant term is 0. [`Error::Work`] or [`Error::Memory`] if the
    /// computation would exceed a [limit](crate::Limits).
    pub fn star(&self) -> Result<Self, Error> {
        if !self.numerator.coefficient(0).is_zero() {
            return Err(Error::ConstantTerm);
        }
        Ok(Self {
            numerator: self.denominator.clone(),
            denominator: &self.denominator - &self.numerator,
            limits: self.limits,
        })
    }

    /// The order of the recurrence.
    pub(crate) fn order(&self) -> usize {
        self.denominator.0.len() - 1
    }
}

impl From<Polynomial> for Series {
    fn from(numerator: Polynomial) -> Self {
        Self { numerator, denominator: Polynomial::new([BigInt::one()]), limits: Limits::default() }
    }
}

impl PartialEq for Series {
    fn eq(&self, other: &Self) -> bool {
        (&self.numerator, &self.denominator) == (&other.numerator, &other.denominator)
    }
}

impl Eq for Series {}
