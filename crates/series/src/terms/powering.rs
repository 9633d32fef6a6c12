//! One far term, by Fiduccia's powering.
//!
//! Shifting the terms by one acts as x does modulo their characteristic polynomial χ. So if
//! x^m = Σ rᵢxⁱ modulo χ, then a(m + j) = Σ rᵢ·a(i + j). The rᵢ grow only as fast as the terms. The
//! last squaring, which would be the most expensive, is left out: a(2m) = Σ rⱼ·a(m + j).

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use crate::algebra::kronecker::height;
use crate::algebra::polynomial::Ring;
use crate::budget::{Meter, fast_product_cost};
use crate::{Error, Polynomial, Series};

/// With more terms in χ, two products are cheaper than a long division by it.
const MOST_DIVIDED_TERMS: usize = 200;
/// Powering starts from the first terms, so the place should be many times further than they go.
const LEAST_DISTANCE: usize = 16;
/// The terms before the recurrence holds are computed one by one, so they must not be many more
/// than its order.
const MOST_IRREGULAR_TERMS: usize = 256;

impl Series {
    /// The first place from which the terms follow the recurrence.
    fn regular_from(&self) -> usize {
        self.numerator.0.len().saturating_sub(self.order())
    }

    pub(crate) fn suits_powering(&self, n: &BigUint) -> bool {
        self.regular_from() <= MOST_IRREGULAR_TERMS + self.order()
            && *n >= (LEAST_DISTANCE * (self.regular_from() + self.order())).into()
    }

    pub(crate) fn term_by_powering(&self, n: &BigUint, meter: &Meter) -> Result<BigInt, Error> {
        let order = self.order();
        let distance = n - self.regular_from();
        let modulus = Modulus::new(self, meter)?;
        let mut power = Polynomial::one();
        for bit in (1..distance.bits()).rev() {
            let square = power.product(&power, meter)?;
            power = modulus
                .reduce(if distance.bit(bit) { square.shifted(1) } else { square }, meter)?;
        }

        let skipped = self.regular_from() + usize::from(distance.bit(0));
        let first = self.first_terms(skipped + 2 * order - 1, meter)?.split_off(skipped);
        let cofactors = if order <= MOST_DIVIDED_TERMS {
            folded_cofactors(&power.0, &first, meter)?
        } else {
            // The terms from place m on are the middle of this product.
            let later = power.reversed(order).product(&Polynomial::trimmed(first), meter)?;
            later.0.into_iter().skip(order - 1).collect()
        };
        let mut term = BigInt::zero();
        for (weight, cofactor) in power.0.iter().zip(&cofactors) {
            meter.spend(fast_product_cost(weight.bits() as f64, cofactor.bits() as f64))?;
            term += weight.times(cofactor);
        }
        Ok(term)
    }
}

/// What each rⱼ is multiplied by in a(2m) = ΣΣ rᵢ·rⱼ·a(i + j). The sum is symmetric, so the terms
/// with i < j are counted twice and those with i > j left out.
fn folded_cofactors(
    weights: &[BigInt],
    first: &[BigInt],
    meter: &Meter,
) -> Result<Vec<BigInt>, Error> {
    let each = fast_product_cost(height(weights) as f64, height(first) as f64);
    let pairs = weights.len().pow(2) / 2;
    meter.spend(pairs as f64 * each)?;
    let cofactor = |(j, weight): (usize, &BigInt)| {
        let before: BigInt = weights[..j].iter().zip(&first[j..]).map(|(r, a)| r.times(a)).sum();
        (before << 1) + weight.times(&first[2 * j])
    };
    Ok(weights.iter().enumerate().map(cofactor).collect())
}

/// χ, which is the denominator backwards, and so monic.
struct Modulus {
    polynomial: Polynomial,
    terms: usize,
    /// The first terms of 1 over the denominator, if χ is too long to divide by.
    reciprocal: Option<Polynomial>,
}

impl Modulus {
    fn new(series: &Series, meter: &Meter) -> Result<Self, Error> {
        let terms = series.denominator.nonzero_terms();
        let inverse = Series { numerator: Polynomial::one(), ..series.clone() };
        let reciprocal =
            (terms > MOST_DIVIDED_TERMS).then(|| inverse.first_terms(series.order(), meter));
        Ok(Self {
            polynomial: series.denominator.reversed(series.order() + 1),
            terms,
            reciprocal: reciprocal.transpose()?.map(Polynomial::trimmed),
        })
    }

    /// For a polynomial of less than twice the degree.
    fn reduce(&self, poly: Polynomial, meter: &Meter) -> Result<Polynomial, Error> {
        let degree = self.polynomial.0.len() - 1;
        let quotient_terms = poly.0.len().saturating_sub(degree);
        let Some(reciprocal) = self.reciprocal.as_ref().filter(|_| quotient_terms > 0) else {
            let each = fast_product_cost(height(&poly.0) as f64, height(&self.polynomial.0) as f64);
            meter.spend((quotient_terms * self.terms) as f64 * each)?;
            return Ok(poly.long_division(&self.polynomial, Some).expect("χ is monic").1);
        };
        // Read backwards, the quotient is the start of a quotient of series.
        let top = Polynomial::trimmed(poly.0[degree..].iter().rev().cloned().collect());
        let quotient = top.product(reciprocal, meter)?.reversed(quotient_terms);
        Ok(&poly - &quotient.product(&self.polynomial, meter)?)
    }
}
