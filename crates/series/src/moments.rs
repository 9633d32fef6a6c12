//! The total, mean and variance of a weighted quantity.

use num_rational::BigRational;
use num_traits::Zero;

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
