//! A series as a quotient of products, in the factors that people write.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::algebra::division::common_divisor;
use crate::algebra::factor::{Kind, factor};
use crate::budget::{Meter, bytes};
use crate::series::stretched::stretch;
use crate::{Error, Polynomial, RationalSeries};

/// A constant times a quotient of two products, in lowest terms.
///
/// Cyclotomic factors are joined into 1 − xᵏ or 1 + xᵏ where they can be. The other factors are
/// irreducible, unless factoring passed its share of the limit.
///
/// ```
/// let coins: series::RationalSeries = "1/(1 - x - x^2 + x^3 - x^5 + x^6 + x^7 - x^8)".parse()?;
/// assert_eq!(coins.factored()?.to_string(), "1/((1 - x)*(1 - x^2)*(1 - x^5))");
/// # Ok::<(), series::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FactoredSeries {
    constant: BigRational,
    numerator: Vec<(Polynomial, usize)>,
    denominator: Vec<(Polynomial, usize)>,
}

impl FactoredSeries {
    /// The constant factor.
    pub fn constant(&self) -> &BigRational {
        &self.constant
    }

    /// The numerator's factors with their powers. Each is x, or is positive at 0.
    pub fn numerator(&self) -> &[(Polynomial, usize)] {
        &self.numerator
    }

    /// The denominator's factors with their powers. Each is positive at 0.
    pub fn denominator(&self) -> &[(Polynomial, usize)] {
        &self.denominator
    }
}

impl RationalSeries {
    /// The numerator and the denominator as products.
    ///
    /// ```
    /// use series::RationalSeries;
    ///
    /// assert_eq!("1/(1 - 2x + x^2)".parse::<RationalSeries>()?.factored()?.to_string(), "1/(1 - x)^2");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Work`] or [`Error::Memory`] if the computation would exceed a [limit](crate::Limits).
    pub fn factored(&self) -> Result<FactoredSeries, Error> {
        let meter = self.limits.meter();
        let above = &self.quotient.above;
        let shift = above.0.iter().position(|c| !c.is_zero()).unwrap_or(0);
        let above = above.every(1, shift);
        let content = |poly: &Polynomial| {
            common_divisor(BigInt::ZERO, &poly.0) * poly.coefficient(0).signum()
        };
        let mut numerator = Vec::from_iter((shift > 0).then(|| (Polynomial::new([0, 1]), shift)));
        numerator.extend(factors(&above, &meter)?);
        Ok(FactoredSeries {
            constant: BigRational::new(content(&above), content(&self.quotient.below)),
            numerator,
            denominator: factors(&self.quotient.below, &meter)?,
        })
    }
}

/// With no common divisor in its coefficients, and positive at 0.
fn normalized(poly: &Polynomial) -> Polynomial {
    let content = common_divisor(BigInt::ZERO, &poly.0) * poly.0[0].signum();
    poly.map(|c| c / &content)
}

/// The factors of a polynomial that is 0 or has a constant term, by degree.
fn factors(poly: &Polynomial, meter: &Meter) -> Result<Vec<(Polynomial, usize)>, Error> {
    if poly.0.len() < 2 {
        return Ok(Vec::new());
    }
    // With c = p(0), the polynomial p(c·x)/c is 1 at 0, so its reverse is monic.
    let poly = normalized(poly);
    let (length, constant) = (poly.0.len(), &poly.0[0]);
    meter.hold(length as f64 * bytes((length as u64 * (constant.bits() - 1)) as f64))?;
    let monic = stretch(&poly, constant).map(|c| c / constant).reversed(length);
    let mut found = Vec::new();
    let mut cyclotomic = BTreeMap::new();
    for (power, part) in (1..).zip(monic.square_free_parts(meter)?) {
        for (factor, _) in factor(part, meter.limits) {
            let factor = normalized(&stretch(&factor, constant).reversed(factor.0.len()));
            match cyclotomic_order(&factor, meter) {
                Some(order) => _ = cyclotomic.insert(order, (factor, power)),
                None => found.push((factor, power)),
            }
        }
    }
    found.extend(binomials(cyclotomic));
    found.sort_by_cached_key(|(factor, _)| {
        (factor.0.len(), Vec::from_iter(factor.0.iter().map(|c| (c.abs(), c.is_positive()))))
    });
    Ok(found)
}

fn cyclotomic_order(irreducible: &Polynomial, meter: &Meter) -> Option<usize> {
    let reversed = irreducible.reversed(irreducible.0.len());
    let is_reciprocal =
        irreducible.0[0].is_one() && (reversed == *irreducible || reversed == -irreducible.clone());
    match is_reciprocal.then(|| factor(reversed, meter.limits))?[..] {
        [(_, Kind::Cyclotomic(order))] => Some(order),
        _ => None,
    }
}

/// Joins cyclotomic factors, given by their orders, from the highest order down. 1 − xᵏ has those whose
/// orders divide k, and 1 + xᵏ those whose orders divide 2k but not k.
fn binomials(mut factors: BTreeMap<usize, (Polynomial, usize)>) -> Vec<(Polynomial, usize)> {
    let mut joined = Vec::new();
    while let Some(&order) = factors.keys().next_back() {
        let divisors = (1..=order).filter(|divisor| order % divisor == 0);
        let minus = (order, -1, Vec::from_iter(divisors.clone()));
        let plus =
            (order / 2, 1, Vec::from_iter(divisors.filter(|divisor| order / 2 % divisor != 0)));
        for (exponent, sign, orders) in [minus].into_iter().chain((order % 2 == 0).then_some(plus))
        {
            let available =
                orders.iter().map(|order| factors.get(order).map_or(0, |(_, power)| *power)).min();
            if let Some(power @ 1..) = available {
                orders
                    .iter()
                    .for_each(|order| factors.get_mut(order).expect("it is there").1 -= power);
                joined.push((Polynomial::one() + Polynomial::new([sign]).shifted(exponent), power));
            }
        }
        joined.extend(factors.remove(&order).filter(|(_, power)| *power > 0));
    }
    joined
}
