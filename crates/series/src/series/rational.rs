//! Series with rational coefficients, and their algebra.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::algebra::division::common_divisor;
use crate::algebra::quotient::Quotient;
use crate::budget::words;
use crate::{Error, Limits, Polynomial, Series};

/// A power series with rational coefficients that is a quotient of two polynomials. It parses from text.
///
/// It is always in lowest terms, so `==` tests whether two series are mathematically equal.
///
/// ```
/// use series::{BigRational, RationalSeries};
///
/// // The chance that a fair coin first shows heads at throw n.
/// let throws: RationalSeries = "(x/2)/(1 - x/2)".parse()?;
/// assert_eq!(throws.closed_form()?.to_string(), "(1/2)^n - [n = 0]");
/// let one = BigRational::from_integer(1.into());
/// assert_eq!(throws.derivative()?.evaluate(&one)?.to_string(), "2");
/// # Ok::<(), series::Error>(())
/// ```
///
/// # Serde
/// The stored form is `{"version": 1, "numerator": ["0", "1/2"], "denominator": ["1", "-1/2"]}`, with
/// ascending powers. Loading takes any quotient that is a series, and version 1 if none is given.
/// Limits are not stored.
#[derive(Clone, Debug)]
pub struct RationalSeries {
    /// The coefficients of both parts have no common factor, and the lower part is positive at 0.
    pub(crate) quotient: Quotient,
    pub(crate) limits: Limits,
}

impl RationalSeries {
    /// The series of a quotient of two polynomials.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if the denominator is 0, and [`Error::NotPowerSeries`] if the quotient has a pole
    /// at 0. [`Error::Work`] or [`Error::Memory`] if the computation would exceed a [limit](crate::Limits).
    pub fn new(
        numerator: &Polynomial<BigRational>,
        denominator: &Polynomial<BigRational>,
    ) -> Result<Self, Error> {
        let limits = Limits::default();
        let inverse = Quotient::cleared(denominator).inverse()?;
        Self::reduced(&Quotient::cleared(numerator).times(&inverse, &limits.meter())?, limits)
    }

    pub(crate) fn reduced(
        Quotient { above, below }: &Quotient,
        limits: Limits,
    ) -> Result<Self, Error> {
        let meter = limits.meter();
        let common = below.gcd(above, &meter)?;
        let below = below.quotient(&common, &meter)?;
        if below.0[0].is_zero() {
            return Err(Error::NotPowerSeries);
        }
        Ok(Self::of_coprime(above.quotient(&common, &meter)?, below, limits))
    }

    pub(super) fn of_coprime(above: Polynomial, below: Polynomial, limits: Limits) -> Self {
        let content =
            common_divisor(BigInt::ZERO, below.0.iter().chain(&above.0)) * below.0[0].signum();
        let [above, below] = [above, below].map(|poly| poly.map(|c| c / &content));
        Self { quotient: Quotient { above, below }, limits }
    }

    /// Returns this series with other limits.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// The numerator.
    pub fn numerator(&self) -> Polynomial<BigRational> {
        self.normalized(&self.quotient.above)
    }

    /// The denominator, whose constant term is 1.
    pub fn denominator(&self) -> Polynomial<BigRational> {
        self.normalized(&self.quotient.below)
    }

    fn normalized(&self, poly: &Polynomial) -> Polynomial<BigRational> {
        let constant = &self.quotient.below.0[0];
        poly.map(|c| crate::algebra::division::lowest_terms(c.clone(), constant.clone(), constant))
    }

    /// A power.
    ///
    /// # Errors
    /// [`Error::Work`] or [`Error::Memory`] if the computation would exceed a [limit](crate::Limits).
    pub fn pow(&self, exponent: usize) -> Result<Self, Error> {
        Ok(Self {
            quotient: self.quotient.pow(exponent, &self.limits.meter())?,
            limits: self.limits,
        })
    }

    /// The derivative.
    ///
    /// # Errors
    /// [`Error::Work`] or [`Error::Memory`] if the computation would exceed a [limit](crate::Limits).
    pub fn derivative(&self) -> Result<Self, Error> {
        Self::reduced(&self.quotient.derivative(&self.limits.meter())?, self.limits)
    }

    /// The value of the rational function at a point, whether or not the series converges there.
    ///
    /// ```
    /// use series::{BigRational, RationalSeries};
    ///
    /// let geometric: RationalSeries = "1/(1 - x/2)".parse()?;
    /// assert_eq!(geometric.evaluate(&BigRational::from_integer(1.into()))?.to_string(), "2");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if the point is a pole. [`Error::Work`] or [`Error::Memory`] if the computation
    /// would exceed a [limit](crate::Limits).
    pub fn evaluate(&self, point: &BigRational) -> Result<BigRational, Error> {
        let Quotient { above, below } = &self.quotient;
        let length = above.0.len().max(below.0.len());
        let bits = point.numer().bits().max(point.denom().bits()) as f64;
        let value_bits = length as f64 * bits;
        self.limits.meter().spend(value_bits * words(value_bits))?;
        // Horner's rule, with the point's denominator cleared from both parts alike.
        let [above, below] = [above, below].map(|poly| {
            let powers =
                std::iter::successors(Some(BigInt::one()), |power| Some(power * point.denom()));
            let terms =
                (0..length).rev().zip(powers).map(|(at, power)| poly.coefficient(at) * power);
            terms.fold(BigInt::ZERO, |sum, term| sum * point.numer() + term)
        });
        if below.is_zero() {
            Err(Error::DivisionByZero)
        } else {
            Ok(BigRational::new(above, below))
        }
    }
}

impl From<Series> for RationalSeries {
    fn from(series: Series) -> Self {
        let quotient = Quotient { above: series.numerator, below: series.denominator };
        Self { quotient, limits: series.limits }
    }
}

impl PartialEq for RationalSeries {
    fn eq(&self, other: &Self) -> bool {
        self.quotient == other.quotient
    }
}

impl Eq for RationalSeries {}
