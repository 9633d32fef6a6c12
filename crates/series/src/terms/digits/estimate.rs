//! Numbers that are an exact fraction plus a bounded rest.
//!
//! A probability often tends to a short decimal, as 1/4 − 2⁻ⁿ does. Bounds on the whole would need n bits to tell
//! 0.2499 from 0.2500. With the limit kept apart, the sign of the rest decides.

use num_bigint::{BigInt, Sign};
use num_rational::BigRational;
use num_traits::{One, Pow, Zero};

use super::Decimal;
use super::ball::{Ball, Precision};
use super::far::far_terms;
use crate::algebra::division::Fraction;
use crate::algebra::quotient::Quotient;
use crate::series::stretched::stretch;
use crate::{Error, Polynomial, RationalSeries};

/// The limit may vary with n modulo this, which covers the periods up to 4, and 6.
const PERIOD: usize = 12;
/// Terms that grow or shrink like a power of ten, up to this one, are scaled to have a limit.
const MOST_TENS: i32 = 12;

#[derive(Clone, Default)]
pub(crate) struct Estimate {
    exact: BigRational,
    rest: Ball,
}

impl From<Ball> for Estimate {
    fn from(rest: Ball) -> Self {
        Self { rest, ..Self::default() }
    }
}

impl Estimate {
    fn whole(&self, precision: Precision) -> Ball {
        precision.sum([precision.fraction(&self.exact), self.rest.clone()])
    }

    pub(crate) fn plus(&self, other: &Self, precision: Precision) -> Self {
        Self {
            exact: &self.exact + &other.exact,
            rest: precision.sum([self.rest.clone(), other.rest.clone()]),
        }
    }

    pub(crate) fn minus(&self, other: &Self, precision: Precision) -> Self {
        self.plus(&Self { exact: -&other.exact, rest: other.rest.clone().negated() }, precision)
    }

    pub(crate) fn times(&self, other: &Self, precision: Precision) -> Self {
        let parts = [
            self.rest.times(&other.whole(precision)),
            precision.fraction(&self.exact).times(&other.rest),
        ];
        Self { exact: &self.exact * &other.exact, rest: precision.sum(parts) }
    }

    /// 1/(e + r) = 1/e − r/(e·(e + r)). `None` if the number may be 0.
    pub(crate) fn inverse(&self, precision: Precision) -> Option<Self> {
        let of_whole = precision.inverse(&self.whole(precision))?;
        // Beside a larger rest, the two parts of the inverse would cancel.
        if self.exact.is_zero()
            || !self.rest.is_zero() && self.rest.top() >= precision.fraction(&self.exact).top()
        {
            return Some(of_whole.into());
        }
        let exact = self.exact.recip();
        let rest = precision.product(&self.rest.times(&precision.fraction(&-&exact)), &of_whole);
        Some(Self { exact, rest })
    }

    /// The digits of this number times a power of ten, if the bounds settle them.
    pub(crate) fn to_decimal(
        &self,
        digits: usize,
        tens: i128,
        precision: Precision,
    ) -> Option<Decimal> {
        // Any other decimal with so many digits is farther from the fraction than 2 to the minus this.
        let gap = 2 * self.exact.denom().bits() + 4 * (digits as u64 + 2);
        let nudged = |sign| {
            &self.exact
                + BigRational::new(BigInt::from_biguint(sign, 1u32.into()), BigInt::one() << gap)
        };
        let decimal = if self.rest.is_zero() {
            Decimal::truncated(&self.exact, digits)
        } else if !self.exact.is_zero() && self.rest.top() <= -i128::from(gap) {
            let sides = self.rest.sign().map_or([Sign::Minus, Sign::Plus], |sign| [sign; 2]);
            let [below, above] = sides.map(|sign| Decimal::truncated(&nudged(sign), digits));
            (below == above).then_some(above)?
        } else {
            Decimal::within(&self.whole(precision), digits, precision)?
        };
        Some(decimal.times_power_of_ten(tens))
    }
}

/// The terms of a series over 10^(`tens`·n), in two parts.
pub(crate) struct Split {
    /// The partial fractions at the roots of unity, whose terms are small enough to be had exactly.
    exact: RationalSeries,
    rest: [Vec<Vec<BigInt>>; 2],
}

impl RationalSeries {
    /// The greatest k for which the terms have a part c·10^(kn), or else 0.
    pub(super) fn tens(&self) -> i32 {
        let is_pole =
            |&tens: &i32| self.over_powers_of_ten(tens).below.0.iter().sum::<BigInt>().is_zero();
        let below = &self.quotient.below.0;
        // A rational root's numerator and denominator divide the outer coefficients.
        let may_be = |&tens: &i32| {
            let outer = if tens < 0 { &below[0] } else { &below[below.len() - 1] };
            (outer % BigInt::from(10).pow(tens.unsigned_abs())).is_zero()
        };
        (-MOST_TENS..=MOST_TENS).rev().filter(may_be).find(is_pole).unwrap_or(0)
    }

    fn over_powers_of_ten(&self, tens: i32) -> Quotient {
        let Quotient { above, below } = &self.quotient;
        let (factor, length) =
            (BigInt::from(10).pow(tens.unsigned_abs()), above.0.len().max(below.0.len()));
        let [above, below] = [above, below].map(|poly| match tens {
            ..=0 => stretch(poly, &factor),
            _ => stretch(&poly.reversed(length), &factor).reversed(length),
        });
        Quotient { above, below }
    }

    pub(crate) fn split(&self, tens: i32) -> Result<Split, Error> {
        let meter = self.limits.meter();
        let Quotient { above, below: mut others } = self.over_powers_of_ten(tens);
        let all_roots = &Polynomial::one().shifted(PERIOD) - &Polynomial::one();
        let mut periodic = Polynomial::one();
        loop {
            let common = others.gcd(&all_roots, &meter)?;
            let [_, .., lead] = &common.0[..] else { break };
            let monic = common.map(|c| c / lead);
            others = others.quotient(&monic, &meter)?;
            periodic = periodic.product(&monic, &meter)?;
        }
        let Fraction { numerator, denominator } = match periodic.degree() {
            Some(0) => Fraction::new(Polynomial::zero(), BigInt::one()),
            _ => Fraction::new(above.clone(), BigInt::one())
                .divide_modulo(&others, &periodic, &meter)?,
        };
        let rest = (&above.scaled(&denominator) - &numerator.product(&others, &meter)?)
            .quotient(&periodic, &meter)?;
        let exact = Quotient { above: numerator, below: periodic.scaled(&denominator) };
        Ok(Split {
            exact: Self::reduced(&exact, self.limits)?,
            rest: [rest, others.scaled(&denominator)]
                .map(|poly| poly.0.into_iter().map(|c| vec![c]).collect()),
        })
    }
}

impl Split {
    pub(crate) fn term(&self, n: u64, precision: Precision) -> Result<Option<Estimate>, Error> {
        let exact = self.exact.term(&n.into())?;
        let rest = far_terms(&self.rest, n, 1, precision)?;
        Ok(rest.map(|mut rows| Estimate { exact, rest: rows.pop().unwrap_or_default() }))
    }
}
