//! Closed forms, by partial fractions over Q.
//!
//! The work is on F(z) = Σ aₙz^(−n−1), whose denominator is monic and has the bases of the powers as
//! its roots. There a proper fraction A/P with square-free P has the terms Σ A(r)rⁿ/P′(r) over the
//! roots r of P, and the operator θF = −(zF)′ multiplies term n by n.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

use crate::algebra::division::Fraction;
use crate::algebra::factor::{Kind, factor};
use crate::budget::{Meter, fraction_cost, printed_bytes};
use crate::{Error, Limits, Polynomial, Series};

/// Up to this degree, a coefficient is always written as a polynomial in the root. Beyond it a
/// quotient is usually far shorter.
pub(crate) const POLYNOMIAL_DEGREE: usize = 4;

/// Every closed form takes some gcds and inverses of polynomials, each quadratic in the order.
const LEAST_COST_BY_SQUARED_ORDER: f64 = 100.0;
/// The search for shorter coefficients may take one part in this many of the work limit.
const SHORTENING_SHARE: u64 = 1000;

/// The n for which a formula is to hold.
#[derive(Clone, Copy)]
pub(super) enum Validity {
    Always,
    Eventually,
}

/// A formula for the terms of a series: some [`RootSum`]s, and corrections for the first few n.
///
/// ```
/// use series::{Polynomial, Series};
///
/// let form = Series::new(Polynomial::new([1]), Polynomial::new([1, -3, 2]))?.closed_form()?;
/// assert_eq!(form.to_string(), "2*2^n - 1");
/// assert_eq!(form.evaluate(&3u32.into())?, 15.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct ClosedForm {
    pub(crate) sums: Vec<RootSum>,
    pub(crate) corrections: Vec<BigRational>,
    /// The least n for which the sums alone are right, if the corrections were left out.
    pub(crate) holds_from: Option<usize>,
    limits: Limits,
}

/// The sum of (A₀(r) + A₁(r)·n + A₂(r)·n² + …)·rⁿ/P′(r) over the roots r of a polynomial P.
///
/// ```
/// use series::{Polynomial, Series};
///
/// let fibonacci = Series::new(Polynomial::new([0, 1]), Polynomial::new([1, -1, -1]))?;
/// let form = fibonacci.closed_form()?;
/// assert_eq!(form.sums()[0].polynomial(), &Polynomial::new([-1, -1, 1]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct RootSum {
    polynomial: Polynomial,
    pub(crate) kind: Kind,
    pub(crate) numerators: Vec<Fraction>,
    /// Each Aⱼ/P′ modulo P, if the degree is small or these are shorter.
    pub(crate) coefficients: Option<Vec<Fraction>>,
}

impl Series {
    /// A formula for the coefficient of xⁿ that is exact for every n ≥ 0.
    ///
    /// Each stage of factoring the denominator may use a fiftieth of the arithmetic limit. Whatever remains
    /// unfactored becomes one [`RootSum`], so the formula is still exact.
    ///
    /// ```
    /// use series::{Polynomial, Series};
    ///
    /// let powers = Series::new(Polynomial::new([1]), Polynomial::new([1, -3]))?;
    /// assert_eq!(powers.closed_form()?.to_string(), "3^n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Work`] or [`Error::Memory`] if the computation would exceed a [limit](crate::Limits).
    pub fn closed_form(&self) -> Result<ClosedForm, Error> {
        self.closed_form_for(Validity::Always)
    }

    pub(super) fn closed_form_for(&self, validity: Validity) -> Result<ClosedForm, Error> {
        let meter = self.limits.meter();
        let order = self.denominator.0.len() - 1;
        meter.check_estimate(LEAST_COST_BY_SQUARED_ORDER * (order as f64).powi(2))?;
        let early = self.numerator.0.len().saturating_sub(order);
        let characteristic = self.denominator.reversed(order + 1);
        let top = Fraction::new(self.numerator.reversed(order + early), BigInt::one());

        let mut sums = Vec::new();
        for (multiplicity, part) in (1..).zip(characteristic.square_free_parts(&meter)?) {
            for (polynomial, kind) in factor(part, self.limits) {
                let power = polynomial.power(multiplicity, &meter)?;
                let others = characteristic.quotient(&power, &meter)?.shifted(early);
                let numerators = by_powers_of_n(
                    top.divide_modulo(&others, &power, &meter)?,
                    &polynomial,
                    multiplicity,
                    &meter,
                )?;
                let coefficients = coefficients(&numerators, &polynomial, &meter)?;
                sums.push(RootSum { polynomial, kind, numerators, coefficients });
            }
        }
        sums.sort_by(|a, b| b.weight().partial_cmp(&a.weight()).expect("no weight is NaN"));
        let (corrections, holds_from) = match validity {
            Validity::Always => {
                (corrections(&top.numerator, &characteristic, early, &meter)?, None)
            }
            Validity::Eventually => (Vec::new(), Some(early)),
        };
        Ok(ClosedForm { sums, corrections, holds_from, limits: self.limits })
    }
}

fn coefficients(
    numerators: &[Fraction],
    p: &Polynomial,
    meter: &Meter,
) -> Result<Option<Vec<Fraction>>, Error> {
    let slope = p.derivative();
    let divided = |meter: &Meter| {
        numerators
            .iter()
            .map(|numerator| numerator.divide_modulo(&slope, p, meter))
            .collect::<Result<Vec<_>, _>>()
    };
    if p.0.len() <= POLYNOMIAL_DEGREE + 1 {
        return divided(meter).map(Some);
    }
    let bits = |poly: &Polynomial| poly.0.iter().map(BigInt::bits).sum::<u64>();
    let size = |fractions: &[Fraction]| {
        fractions
            .iter()
            .map(|fraction| bits(&fraction.numerator) + fraction.denominator.bits())
            .sum::<u64>()
    };
    let modest = meter.limits.with_arithmetic(meter.limits.work / SHORTENING_SHARE).meter();
    Ok(divided(&modest).ok().filter(|divided| size(divided) <= size(numerators) + bits(&slope)))
}

/// The partial fraction at z^`early`: the series of top/characteristic up to there, last term first.
fn corrections(
    top: &Polynomial,
    characteristic: &Polynomial,
    early: usize,
    meter: &Meter,
) -> Result<Vec<BigRational>, Error> {
    let (mut terms, mut bytes) = (Vec::<BigRational>::new(), 0.0);
    for at in 0..early {
        let known = characteristic.0[1..].iter().zip(terms.iter().rev());
        let term = known
            .fold(BigRational::from(top.coefficient(at)), |term, (c, earlier)| term - earlier * c)
            / &characteristic.0[0];
        let (above, below) = (term.numer().bits() as f64, term.denom().bits() as f64);
        bytes += printed_bytes(above) + printed_bytes(below);
        meter.hold(bytes)?;
        meter.spend(characteristic.0.len() as f64 * fraction_cost(above + below))?;
        terms.push(term);
    }
    terms.reverse();
    Ok(terms)
}

/// The Aⱼ for which B/P^m = Σ θʲ(Aⱼ/P). The highest is found first, from the pole of order m.
fn by_powers_of_n(
    mut rest: Fraction,
    p: &Polynomial,
    multiplicity: usize,
    meter: &Meter,
) -> Result<Vec<Fraction>, Error> {
    let slope = p.derivative();
    // The numerator of θʲ(A/P), over P^(j+1).
    let theta = |numerator: &Polynomial, times: usize| {
        (1..=times).try_fold(numerator.clone(), |numerator, order| {
            let lifted = numerator.shifted(1);
            Ok::<_, Error>(
                &lifted.product(&slope.scaled(&order.into()), meter)?
                    - &lifted.derivative().product(p, meter)?,
            )
        })
    };
    let mut numerators = Vec::new();
    for power in (1..multiplicity).rev() {
        let leading =
            slope.shifted(1).power(power, meter)?.scaled(&(1..=power).map(BigInt::from).product());
        let next = rest.divide_modulo(&leading, p, meter)?;
        let difference = &rest.numerator.scaled(&next.denominator)
            - &theta(&next.numerator, power)?.scaled(&rest.denominator);
        rest = Fraction::new(difference.quotient(p, meter)?, rest.denominator * &next.denominator);
        numerators.push(next);
    }
    numerators.push(rest);
    numerators.reverse();
    Ok(numerators)
}

impl ClosedForm {
    /// One sum for each factor of the denominator.
    pub fn sums(&self) -> &[RootSum] {
        &self.sums
    }

    /// The numbers that are added to the sums at n = 0, 1, and so on. For larger n, nothing is added.
    pub fn corrections(&self) -> &[BigRational] {
        &self.corrections
    }

    /// The formula's exact value, in O(log n) steps for each sum.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if the term has too many digits. [`Error::Work`] or [`Error::Memory`] if the computation
    /// would exceed a [limit](crate::Limits).
    pub fn evaluate(&self, n: &BigUint) -> Result<BigInt, Error> {
        let correction =
            n.to_usize().and_then(|n| self.corrections.get(n)).cloned().unwrap_or_default();
        // Left unreduced, since a gcd of the large values would cost more than all the rest.
        let (mut above, mut below) = correction.into_raw();
        for sum in &self.sums {
            let degree = sum.polynomial.0.len() - 1;
            for (power, Fraction { numerator, denominator }) in (0..).zip(&sum.numerators) {
                let simple = Series {
                    numerator: numerator.reversed(degree),
                    denominator: sum.polynomial.reversed(degree + 1),
                    limits: self.limits,
                };
                above = above * denominator + simple.term(n)? * BigInt::from(n.pow(power)) * &below;
                below *= denominator;
            }
        }
        assert!((&above % &below).is_zero(), "the terms are integers");
        Ok(above / below)
    }
}

impl RootSum {
    /// P, which is monic and square-free.
    pub fn polynomial(&self) -> &Polynomial {
        &self.polynomial
    }

    /// Whether P was proved irreducible over Q before factoring reached its limit.
    pub fn is_irreducible(&self) -> bool {
        self.kind != Kind::Unsplit
    }

    /// A₀, A₁ and so on, each of lower degree than P.
    pub fn numerators(&self) -> Vec<Polynomial<BigRational>> {
        let over = |fraction: &Fraction| {
            fraction.numerator.map(|c| BigRational::new(c.clone(), fraction.denominator.clone()))
        };
        self.numerators.iter().map(over).collect()
    }

    /// Roughly the size of the roots, so that a formula starts with its largest term.
    fn weight(&self) -> (f64, BigInt) {
        let lower = self.polynomial.0.iter().rev().zip(0..).skip(1);
        let size = lower
            .map(|(c, i)| c.to_f64().unwrap_or(f64::MAX).abs().powf(1.0 / f64::from(i)))
            .fold(0.0, f64::max);
        (size, -self.polynomial.coefficient(0))
    }
}
