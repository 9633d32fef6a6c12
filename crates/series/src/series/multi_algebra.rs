//! Arithmetic on polynomials in named variables, and their quotients.

use std::collections::{BTreeMap, BTreeSet};
use std::iter::Sum;
use std::ops::{Add, Mul, Sub};

use num_rational::BigRational;
use num_traits::Signed;

use crate::algebra::division::common_multiple;
use crate::algebra::multivariate::{Sparse, lowest_terms};
use crate::algebra::sparse::Powers;
use crate::budget::{Meter, fraction_cost};
use crate::{Error, Monomial, MultiPolynomial};

impl From<Monomial> for MultiPolynomial {
    fn from(monomial: Monomial) -> Self {
        Self(Vec::from_iter((!monomial.is_zero()).then_some(monomial)))
    }
}

/// Panics if a power passes 64 bits.
impl Mul for &MultiPolynomial {
    type Output = MultiPolynomial;

    fn mul(self, other: Self) -> MultiPolynomial {
        MultiPolynomial::sum(self.0.iter().flat_map(|a| other.0.iter().map(move |b| a * b)))
    }
}

impl Add for &MultiPolynomial {
    type Output = MultiPolynomial;

    fn add(self, other: Self) -> MultiPolynomial {
        MultiPolynomial::sum(self.0.iter().chain(&other.0).cloned())
    }
}

impl Sub for &MultiPolynomial {
    type Output = MultiPolynomial;

    fn sub(self, other: Self) -> MultiPolynomial {
        self + &(other * &Monomial::ratio(-1, 1).into())
    }
}

impl Sum for MultiPolynomial {
    fn sum<I: Iterator<Item = Self>>(polynomials: I) -> Self {
        Self::sum(polynomials.flat_map(|polynomial| polynomial.0))
    }
}

impl MultiPolynomial {
    /// The variables that occur, in ASCII order.
    pub fn variables(&self) -> impl Iterator<Item = &str> {
        BTreeSet::from_iter(self.0.iter().flat_map(Monomial::variables)).into_iter()
    }

    pub(crate) fn sum(terms: impl IntoIterator<Item = Monomial>) -> Self {
        let mut sums = BTreeMap::<_, BigRational>::new();
        for term in terms {
            cancel::checkpoint();
            *sums.entry(term.powers).or_default() += term.coefficient;
        }
        let terms = sums.into_iter().map(|(powers, coefficient)| Monomial { coefficient, powers });
        let mut sum = Self(terms.filter(|term| !term.is_zero()).collect());
        let names: Vec<String> = sum.variables().map(String::from).collect();
        sum.0.sort_by_cached_key(|term| Vec::from_iter(names.iter().map(|name| term.power(name))));
        sum
    }

    pub(crate) fn times(&self, other: &Self, meter: &Meter) -> Result<Self, Error> {
        /// The word operations to join two terms' names and find their place.
        const TERM_COST: f64 = 500.0;
        let bits =
            |term: &Monomial| term.coefficient.numer().bits() + term.coefficient.denom().bits();
        let bits = self.0.iter().chain(&other.0).map(bits).max().unwrap_or(0);
        meter.spend(
            self.0.len() as f64 * other.0.len() as f64 * (TERM_COST + fraction_cost(bits as f64)),
        )?;
        Ok(self * other)
    }
}

/// A quotient of two polynomials in named variables, in lowest terms. The coefficients are integers, and the
/// denominator's first coefficient is positive.
///
/// ```
/// use series::{Monomial, MultiFraction, WeightedWalks};
///
/// let mut walks = WeightedWalks::new(1, 0);
/// walks.add_edge(0, 0, &Monomial::variable("p")?);
/// walks.add_end(0);
/// let total: MultiFraction = walks.symbolic_moments(None, ..)?.total().clone();
/// assert_eq!(total.denominator().to_string(), "1 - p");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MultiFraction {
    numerator: MultiPolynomial,
    denominator: MultiPolynomial,
}

impl MultiFraction {
    /// The denominator must not be 0.
    pub(crate) fn new(
        above: &MultiPolynomial,
        below: &MultiPolynomial,
        meter: &Meter,
    ) -> Result<Self, Error> {
        let names = Vec::from_iter(BTreeSet::from_iter(above.variables().chain(below.variables())));
        if names.len() > Monomial::MAX_VARIABLES {
            return Err(Error::TooManyVariables);
        }
        let common =
            common_multiple(above.0.iter().chain(&below.0).map(|term| term.coefficient.denom()));
        let numbered = |poly: &MultiPolynomial| -> Sparse {
            let powers = |term: &Monomial| -> Powers {
                std::array::from_fn(|at| names.get(at).map_or(0, |name| term.power(name)))
            };
            poly.0
                .iter()
                .map(|term| {
                    (powers(term), &common / term.coefficient.denom() * term.coefficient.numer())
                })
                .collect()
        };
        let parts = lowest_terms([&numbered(above), &numbered(below)], meter)?;
        let sign = parts[1].values().next().expect("the denominator is not 0").signum();
        let [numerator, denominator] = parts.map(|poly| {
            MultiPolynomial::sum(poly.into_iter().map(|(powers, coefficient)| {
                let named = names.iter().map(|&name| name.to_owned()).zip(powers);
                Monomial {
                    coefficient: (coefficient * &sign).into(),
                    powers: named.filter(|&(_, power)| power > 0).collect(),
                }
            }))
        });
        Ok(Self { numerator, denominator })
    }

    /// The numerator.
    pub fn numerator(&self) -> &MultiPolynomial {
        &self.numerator
    }

    /// The denominator.
    pub fn denominator(&self) -> &MultiPolynomial {
        &self.denominator
    }
}
