//! The arithmetic of [`MultiSeries`].
//!
//! A quotient is brought to lowest terms without a gcd in several variables: it is written as the walks of a graph,
//! whose series is always found in lowest terms.

use crate::budget::Meter;
use crate::{Error, Monomial, MultiPolynomial, MultiSeries, WeightedWalks};

/// The coefficients of a polynomial in x.
type ByLength = [MultiPolynomial];

/// The word operations to skip a pair of coefficients, or to store one.
const PAIR_COST: f64 = 10.0;

/// The sum of the products of some pairs of polynomials.
fn sum_of_products(pairs: &[[&ByLength; 2]], meter: &Meter) -> Result<Vec<MultiPolynomial>, Error> {
    let mut terms = Vec::<Vec<Monomial>>::new();
    for [first, second] in pairs {
        meter.spend(PAIR_COST * first.len() as f64 * second.len() as f64)?;
        terms.resize(terms.len().max(first.len() + second.len()), Vec::new());
        for (i, a) in first.iter().enumerate().filter(|(_, a)| !a.0.is_empty()) {
            for (j, b) in second.iter().enumerate().filter(|(_, b)| !b.0.is_empty()) {
                terms[i + j].extend(a.times(b, meter)?.0);
            }
        }
        meter.hold(terms.iter().map(Vec::len).sum::<usize>() as f64 * Monomial::BYTES)?;
    }
    Ok(MultiSeries::polynomial(terms.into_iter().map(MultiPolynomial::sum)).numerator)
}

/// # Arithmetic
/// Each result is exact and in lowest terms, and has the limits of this series.
impl MultiSeries {
    /// The sum.
    ///
    /// # Errors
    /// As for [`WeightedWalks::multi_series`].
    pub fn plus(&self, other: &Self) -> Result<Self, Error> {
        let above =
            [[&self.numerator[..], &other.denominator], [&other.numerator, &self.denominator]];
        self.over_both_denominators(&above, other)
    }

    /// The product.
    ///
    /// # Errors
    /// As for [`WeightedWalks::multi_series`].
    pub fn times(&self, other: &Self) -> Result<Self, Error> {
        self.over_both_denominators(&[[&self.numerator, &other.numerator]], other)
    }

    /// 1/(1 − A), which is the sum of all powers of this series A.
    ///
    /// ```
    /// let heads = series::MultiSeries::polynomial(["0".parse()?, "p".parse()?]);
    /// assert_eq!(heads.star()?.times(&heads)?.to_string(), "p*x/(1 - p*x)");
    /// # Ok::<(), series::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ConstantTerm`] unless the constant term is 0. [`Error::Work`] or [`Error::Memory`] if the
    /// computation would exceed a [limit](crate::Limits).
    pub fn star(&self) -> Result<Self, Error> {
        if self.numerator.first().is_some_and(|constant| !constant.0.is_empty()) {
            return Err(Error::ConstantTerm);
        }
        let [plus, minus] = [1, -1].map(|sign| [Monomial::ratio(sign, 1).into()]);
        let below = [[&self.denominator[..], &plus], [&self.numerator, &minus]];
        let denominator = sum_of_products(&below, &self.limits.meter())?;
        Ok(Self { numerator: self.denominator.clone(), denominator, limits: self.limits })
    }

    fn over_both_denominators(
        &self,
        above: &[[&ByLength; 2]],
        other: &Self,
    ) -> Result<Self, Error> {
        let meter = self.limits.meter();
        let numerator = sum_of_products(above, &meter)?;
        let denominator = sum_of_products(&[[&self.denominator, &other.denominator]], &meter)?;
        Self { numerator, denominator, limits: self.limits }.reduced()
    }

    /// The graph is a chain. Its node k leads back to the start with the weight −Dₖ₊₁, and out to the end with the
    /// weight Nₖ. So its series is x·N/D.
    fn reduced(self) -> Result<Self, Error> {
        if self.denominator.len() == 1 {
            return Ok(self);
        }
        let end = self.numerator.len().max(self.denominator.len());
        let mut walks = WeightedWalks::new(end + 1, 0).with_limits(self.limits);
        walks.add_end(end);
        for node in 1..end {
            walks.add_edge(node - 1, node, &Monomial::one());
        }
        for (node, weight) in self.denominator[1..].iter().enumerate() {
            walks.add_polynomial_edge(node, 0, &(&MultiPolynomial::default() - weight));
        }
        for (node, weight) in self.numerator.iter().enumerate() {
            walks.add_polynomial_edge(node, end, weight);
        }
        let shifted = walks.multi_series()?;
        Ok(Self { numerator: shifted.numerator.into_iter().skip(1).collect(), ..shifted })
    }
}
