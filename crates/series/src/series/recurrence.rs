use num_bigint::BigInt;

use crate::{Error, Series};

/// A recurrence a(n) = c₁·a(n − 1) + … + c_d·a(n − d) that holds from some n on. It also stores the initial terms. The
/// numbers are integers or [fractions](num_rational::BigRational).
///
/// ```
/// use series::{Polynomial, Series};
///
/// let fibonacci = Series::new(Polynomial::new([0, 1]), Polynomial::new([1, -1, -1]))?;
/// let recurrence = fibonacci.recurrence()?;
/// assert_eq!(recurrence.coefficients(), [1.into(), 1.into()]);
/// assert_eq!(recurrence.first_terms(), [0.into(), 1.into()]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recurrence<T = BigInt> {
    pub(crate) coefficients: Vec<T>,
    pub(crate) first_terms: Vec<T>,
}

impl Series {
    /// The shortest recurrence that the terms obey from some point on, and the earliest such point.
    ///
    /// ```
    /// use series::{Polynomial, Series};
    ///
    /// let fibonacci = Series::new(Polynomial::new([0, 1]), Polynomial::new([1, -1, -1]))?;
    /// let text = "a(n) = a(n - 1) + a(n - 2) for n >= 2\na(0) = 0, a(1) = 1";
    /// assert_eq!(fibonacci.recurrence()?.to_string(), text);
    /// # Ok::<(), series::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Work`] or [`Error::Memory`] if the computation would exceed a [limit](crate::Limits).
    pub fn recurrence(&self) -> Result<Recurrence, Error> {
        let coefficients: Vec<BigInt> = self.denominator.0[1..].iter().map(|c| -c).collect();
        let start = coefficients.len().max(self.numerator.0.len());
        let first_terms = self.first_terms(start, &self.limits.meter())?;
        Ok(Recurrence { coefficients, first_terms })
    }
}

impl<T> Recurrence<T> {
    /// The coefficients c₁ to c_d. If there are none, all terms from [the start](Self::start) on are 0.
    pub fn coefficients(&self) -> &[T] {
        &self.coefficients
    }

    /// The terms before the start.
    pub fn first_terms(&self) -> &[T] {
        &self.first_terms
    }

    /// The first n at which the recurrence holds.
    pub fn start(&self) -> usize {
        self.first_terms.len()
    }
}
