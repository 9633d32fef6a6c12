//! The total, mean and variance of a weighted quantity.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::asymptotic::has_root_in_unit_disc;
use crate::algebra::division::{common_multiple, ratio};
use crate::algebra::polynomial::Ring;
use crate::algebra::quotient::Quotient;
use crate::budget::Meter;
use crate::{Error, RationalSeries};

/// The terms past the numerator's whose signs are checked before they are taken as probabilities.
const CHECKED_TERMS: usize = 100;

/// The total weight of a set of items, with the mean and variance of a quantity such as their length. An item's
/// probability is its weight divided by the total.
///
/// ```
/// use series::RationalSeries;
///
/// // The number of tosses until a fair coin first shows heads.
/// let moments = "x/(2 - x)".parse::<RationalSeries>()?.moments()?;
/// assert_eq!(moments.total().to_string(), "1");
/// assert_eq!(moments.mean().unwrap().to_string(), "2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Moments {
    total: BigRational,
    mean_and_variance: Option<[BigRational; 2]>,
}

impl Moments {
    /// From the sums of w, of k·w and of C(k, 2)·w, each over the divisor.
    pub(crate) fn from_sums(
        [total, first, second]: [BigInt; 3],
        divisor: &BigInt,
        meter: &Meter,
    ) -> Result<Self, Error> {
        if total.is_zero() {
            return Ok(Self::default());
        }
        let squares = second * 2u32 + &first;
        let spread = squares.times(&total) - first.times(&first);
        let mean = ratio(&first, &total, meter)?;
        let variance = ratio(&spread, &total.times(&total), meter)?;
        Ok(Self {
            total: ratio(&total, divisor, meter)?,
            mean_and_variance: Some([mean, variance]),
        })
    }

    /// From those sums as fractions.
    pub(crate) fn from_fractions(sums: [BigRational; 3], meter: &Meter) -> Result<Self, Error> {
        let divisor = common_multiple(sums.iter().map(BigRational::denom));
        Self::from_sums(sums.map(|sum| &divisor / sum.denom() * sum.numer()), &divisor, meter)
    }

    /// The moments of the union of two disjoint sets.
    #[must_use]
    pub fn merge(&self, other: &Self) -> Self {
        let (Some([mean, variance]), Some([other_mean, other_variance])) =
            (&self.mean_and_variance, &other.mean_and_variance)
        else {
            return if self.total.is_zero() { other.clone() } else { self.clone() };
        };
        let total = &self.total + &other.total;
        let mean_and_variance = (!total.is_zero()).then(|| {
            let (share, other_share) = (&self.total / &total, &other.total / &total);
            let within = &share * variance + &other_share * other_variance;
            let between = &share * &other_share * (mean - other_mean).pow(2);
            [share * mean + other_share * other_mean, within + between]
        });
        Self { total, mean_and_variance }
    }

    /// The moments of these things without some of them.
    pub(crate) fn without(&self, part: &Self) -> Self {
        self.merge(&Self { total: -&part.total, ..part.clone() })
    }

    /// The sum of the weights.
    pub fn total(&self) -> &BigRational {
        &self.total
    }

    /// The mean, or `None` if the total is 0.
    pub fn mean(&self) -> Option<&BigRational> {
        self.mean_and_variance.as_ref().map(|[mean, _]| mean)
    }

    /// The variance, or `None` if the total is 0.
    pub fn variance(&self) -> Option<&BigRational> {
        self.mean_and_variance.as_ref().map(|[_, variance]| variance)
    }
}

impl RationalSeries {
    /// The sum of the coefficients, with the mean and variance of n when n has the coefficient of xⁿ as its weight.
    ///
    /// # Errors
    /// [`Error::Diverges`] if the sum is infinite. [`Error::NegativeWeight`] if one of the first hundred or so
    /// coefficients is negative, or if the variance is; a later negative coefficient may go undetected.
    /// [`Error::Work`] or [`Error::Memory`] if the computation would exceed a [limit](crate::Limits).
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
            let below = quotient.below.0.iter().sum::<BigInt>() * divisor;
            ratio(&quotient.above.0.iter().sum(), &below, &meter)
        };
        let moments = Moments::from_fractions(
            [at_one(&self.quotient, 1)?, at_one(&first, 1)?, at_one(&second, 2)?],
            &meter,
        )?;
        if moments.variance().is_some_and(Signed::is_negative) {
            Err(Error::NegativeWeight)
        } else {
            Ok(moments)
        }
    }
}
