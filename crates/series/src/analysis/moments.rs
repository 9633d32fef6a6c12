//! The total, mean and variance of a weighted quantity.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::asymptotic::has_root_in_unit_disc;
use crate::algebra::quotient::Quotient;
use crate::{Error, RationalSeries};

/// The terms past the numerator's whose signs are checked before they are taken as probabilities.
const CHECKED_TERMS: usize = 100;

/// The total weight of some things, and the mean and variance of a number that each has. Those two
/// take the weights over their total as probabilities.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Moments {
    total: BigRational,
    mean_and_variance: Option<[BigRational; 2]>,
}

impl Moments {
    /// From the sums of w, of k·w and of C(k, 2)·w.
    pub(crate) fn from_sums([total, first, second]: [BigRational; 3]) -> Self {
        let mean_and_variance = (!total.is_zero()).then(|| {
            let mean = first / &total;
            let mean_square = (&second + &second) / &total + &mean;
            let variance = mean_square - &mean * &mean;
            [mean, variance]
        });
        Self { total, mean_and_variance }
    }

    /// The sum of the weights.
    pub fn total(&self) -> &BigRational {
        &self.total
    }

    /// `None` if the total is 0.
    pub fn mean(&self) -> Option<&BigRational> {
        self.mean_and_variance.as_ref().map(|[mean, _]| mean)
    }

    /// `None` if the total is 0.
    pub fn variance(&self) -> Option<&BigRational> {
        self.mean_and_variance.as_ref().map(|[_, variance]| variance)
    }
}

impl RationalSeries {
    /// The sum of the terms, and the mean and variance of n when it weighs its term. The sum may
    /// [diverge](Error::Diverges). A negative term is refused if it is among the first hundred or so, or makes
    /// the variance negative; later ones cannot be ruled out.
    pub fn moments(&self) -> Result<Moments, Error> {
        let meter = self.limits.meter();
        if has_root_in_unit_disc(&self.quotient.below, &meter)? {
            return Err(Error::Diverges);
        }
        let early_terms = self
            .stretched()?
            .series
            .first_terms(CHECKED_TERMS + self.quotient.above.0.len(), &meter)?;
        if early_terms.iter().any(Signed::is_negative) {
            return Err(Error::NegativeWeight);
        }
        let first = self.quotient.derivative(&meter)?;
        let second = first.derivative(&meter)?;
        let at_one = |quotient: &Quotient, divisor: u32| {
            BigRational::new(
                quotient.above.0.iter().sum(),
                quotient.below.0.iter().sum::<BigInt>() * divisor,
            )
        };
        let moments =
            Moments::from_sums([at_one(&self.quotient, 1), at_one(&first, 1), at_one(&second, 2)]);
        if moments.variance().is_some_and(Signed::is_negative) {
            Err(Error::NegativeWeight)
        } else {
            Ok(moments)
        }
    }
}
