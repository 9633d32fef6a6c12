//! Moments as formulas in the variables of the weights.
//!
//! Let the walks have the generating function N(t)/D(t), where t marks the number that is measured. The
//! mean and the variance are the first two cumulants, and cumulants subtract under division. So each is
//! that of N less that of D, both taken at t = 1.

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::budget::Meter;
use crate::{
    Error, Growth, Lengths, Limits, Monomial, MultiFraction, MultiPolynomial, Polynomial,
    RationalSeries, WeightedWalks,
};

/// The total weight of some walks, and the mean and variance of a number that each has, as formulas.
///
/// The formulas hold for those values of the variables at which all weights are positive and the sums converge. Where a
/// weight is 0, a factor that cancelled may be 0 too, and the formula then gives only a limit.
///
/// ```
/// use series::WeightedWalks;
///
/// // Trying until the first success, which has the chance p.
/// let mut tries = WeightedWalks::new(2, 0);
/// tries.add_polynomial_edge(0, 0, &"1 - p".parse()?);
/// tries.add_edge(0, 1, &"p".parse()?);
/// tries.add_end(1);
/// assert_eq!(tries.symbolic_moments(None, ..)?.variance().unwrap().to_string(), "(1 - p)/p^2");
/// # Ok::<(), series::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SymbolicMoments {
    total: MultiFraction,
    mean_and_variance: Option<[MultiFraction; 2]>,
}

/// The sums of c, k·c and k²·c over the terms c·tᵏ of a polynomial.
#[derive(Default)]
struct Sums([MultiPolynomial; 3]);

impl Sums {
    /// Adds the coefficient of x^`length`. The variable, or else x, is t.
    fn add(&mut self, length: &BigRational, coefficient: &MultiPolynomial, variable: Option<&str>) {
        for (sum, exponent) in self.0.iter_mut().zip(0..) {
            let weighed = coefficient.0.iter().cloned().map(|mut term| {
                let power = variable.map(|name| term.powers.remove(name).unwrap_or(0));
                term.coefficient *= power
                    .map_or(length.clone(), |power| BigRational::from_integer(power.into()))
                    .pow(exponent);
                term
            });
            *sum = MultiPolynomial::sum(std::mem::take(&mut sum.0).into_iter().chain(weighed));
        }
    }

    fn of(by_length: &[MultiPolynomial], variable: Option<&str>) -> Self {
        let mut sums = Self::default();
        for (length, coefficient) in by_length.iter().enumerate() {
            sums.add(&BigRational::from_integer(length.into()), coefficient, variable);
        }
        sums
    }

    /// The sums of this polynomial less the product of two others.
    fn without_product(&self, a: &Self, b: &Self, meter: &Meter) -> Result<Self, Error> {
        let product = |i: usize, j: usize| a.0[i].times(&b.0[j], meter);
        let mixed = product(1, 1)?;
        let products = [
            product(0, 0)?,
            &product(1, 0)? + &product(0, 1)?,
            [product(2, 0)?, product(0, 2)?, mixed.clone(), mixed].into_iter().sum(),
        ];
        Ok(Self(std::array::from_fn(|at| &self.0[at] - &products[at])))
    }

    /// The mean and the variance, each in lowest terms.
    fn cumulants(&self, meter: &Meter) -> Result<[MultiFraction; 2], Error> {
        let [total, first, second] = &self.0;
        let spread = &second.times(total, meter)? - &first.times(first, meter)?;
        Ok([
            MultiFraction::new(first, total, meter)?,
            MultiFraction::new(&spread, &total.times(total, meter)?, meter)?,
        ])
    }
}

fn difference(a: &MultiFraction, b: &MultiFraction, meter: &Meter) -> Result<MultiFraction, Error> {
    let above = &a.numerator().times(b.denominator(), meter)?
        - &b.numerator().times(a.denominator(), meter)?;
    MultiFraction::new(&above, &a.denominator().times(b.denominator(), meter)?, meter)
}

/// A denominator with no free variable decides whether the sum converges: its roots must lie outside the unit
/// circle. Otherwise the formulas would give a finite value to a divergent sum.
fn check_convergence(
    denominator: &[MultiPolynomial],
    variable: Option<&str>,
    limits: Limits,
) -> Result<(), Error> {
    let at_one =
        |coefficient| Sums::of(std::slice::from_ref(coefficient), variable).0[0].to_number();
    let Some(numbers) = denominator.iter().map(at_one).collect::<Option<Vec<_>>>() else {
        return Ok(());
    };
    let one = Polynomial::new([BigRational::from_integer(1.into())]);
    match RationalSeries::new(&one, &Polynomial::new(numbers))?.with_limits(limits).growth()? {
        Growth::Finite => Ok(()),
        Growth::Exponential(rate) if rate.to_decimal(0)? == "0" => Ok(()),
        _ => Err(Error::Diverges),
    }
}

impl WeightedWalks {
    /// For a range that has an end.
    fn sums_in(
        &self,
        variable: Option<&str>,
        lengths: &Lengths,
        meter: &Meter,
    ) -> Result<Sums, Error> {
        let by_length = |walks: &Self| {
            let mut sums = Sums::default();
            let totals = walks.totals(lengths.inclusive().expect("the range has an end"), None)?;
            for (length, total) in lengths.iter().zip(totals) {
                let total = total?;
                meter.spend(TERM_COST * (1 + total.0.len() + sums.0[0].0.len()) as f64)?;
                sums.add(&BigRational::from_integer(length.into()), &total, None);
            }
            Ok(sums)
        };
        let Some(variable) = variable else { return by_length(self) };
        // With 1 + t for t, the coefficient of tʲ is the sum of C(k, j)·c. So no higher power need be carried along.
        let shifted = self.around_one(variable);
        let [total, first, pairs] = [0, 1, 2].map(|power| {
            by_length(&shifted.with_power(variable, power)).map(|Sums([sum, ..])| sum)
        });
        let (first, pairs) = (first?, pairs?);
        let squares = &(&pairs + &pairs) + &first;
        Ok(Sums([total?, first, squares]))
    }

    /// The walks with 1 + t in place of a variable t, up to t².
    fn around_one(&self, variable: &str) -> Self {
        let weights = self.weights_without(variable);
        let mut shifted = Self {
            empty_walks: self.empty_walks,
            ..Self::new(self.graph.nodes(), self.graph.start).with_limits(self.limits)
        };
        for (source, edge) in self.graph.edges() {
            let (power, others) = &weights[edge.weight()];
            let binomials = [
                1,
                u128::from(*power),
                u128::from(*power) * u128::from(power.saturating_sub(1)) / 2,
            ];
            for (binomial, kept) in binomials.into_iter().zip(0..) {
                let mut term = others.clone();
                term.coefficient *= BigInt::from(binomial);
                term.powers.extend((kept > 0).then(|| (variable.to_owned(), kept)));
                shifted.add_edge(source, edge.target(), &term);
            }
        }
        self.graph.ends.iter().for_each(|&end| shifted.add_end(end as usize));
        shifted
    }

    /// The total weight of the walks of some lengths, with a mean and a variance, as formulas in the weights'
    /// variables.
    ///
    /// The mean and variance are those of the length if `variable` is `None`. Otherwise they are those of that
    /// variable's exponent, and the variable counts as 1 in the weights.
    ///
    /// # Errors
    /// [`Error::Diverges`] if the sum diverges for all values of the variables. [`Error::Work`] or
    /// [`Error::Memory`] if the computation would exceed a [limit](crate::Limits).
    pub fn symbolic_moments(
        &self,
        variable: Option<&str>,
        lengths: impl Into<Lengths>,
    ) -> Result<SymbolicMoments, Error> {
        let (lengths, meter) = (lengths.into(), self.limits.meter());
        let sums_of = |lengths: Lengths| self.sums_in(variable, &lengths, &meter);
        let (above, below) = if lengths.end().is_some() {
            (sums_of(lengths)?, Sums::of(&[Monomial::one().into()], variable))
        } else {
            let series = self.multi_series()?;
            check_convergence(series.denominator(), variable, self.limits)?;
            let below = Sums::of(series.denominator(), variable);
            let shorter = sums_of(Lengths::new(..lengths.start().clone()))?;
            (
                Sums::of(series.numerator(), variable).without_product(&below, &shorter, &meter)?,
                below,
            )
        };
        below.0[0].0.first().ok_or(Error::Diverges)?;
        let total = MultiFraction::new(&above.0[0], &below.0[0], &meter)?;
        if above.0[0].0.is_empty() {
            return Ok(SymbolicMoments { total, mean_and_variance: None });
        }
        let (above, below) = (above.cumulants(&meter)?, below.cumulants(&meter)?);
        let both =
            [difference(&above[0], &below[0], &meter)?, difference(&above[1], &below[1], &meter)?];
        Ok(SymbolicMoments { total, mean_and_variance: Some(both) })
    }
}

/// The word operations to add one term to the three sums.
const TERM_COST: f64 = 3000.0;

impl SymbolicMoments {
    /// The sum of the weights.
    pub fn total(&self) -> &MultiFraction {
        &self.total
    }

    /// The mean, or `None` if the total is 0.
    pub fn mean(&self) -> Option<&MultiFraction> {
        self.mean_and_variance.as_ref().map(|[mean, _]| mean)
    }

    /// The variance, or `None` if the total is 0.
    pub fn variance(&self) -> Option<&MultiFraction> {
        self.mean_and_variance.as_ref().map(|[_, variance]| variance)
    }
}
