use num_bigint::BigInt;

use crate::{Error, Series};

/// a(n) = c₁·a(n − 1) + … + c_d·a(n − d), from some n on. The numbers are integers or
/// [fractions](num_rational::BigRational).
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
    pub fn recurrence(&self) -> Result<Recurrence, Error> {
        let coefficients: Vec<BigInt> = self.denominator.0[1..].iter().map(|c| -c).collect();
        let start = coefficients.len().max(self.numerator.0.len());
        let first_terms = self.first_terms(start, &self.limits.meter())?;
        Ok(Recurrence { coefficients, first_terms })
    }
}

impl<T> Recurrence<T> {
    /// c₁ to c_d. With none, the terms are 0 from the start on.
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
