//! Closed forms without complex numbers, where the roots allow it.
//!
//! If the roots of a factor all have one kth power c, their sum is multiplied by c whenever n grows by k.
//! So it is a table of k values by residue, times c^⌊n/k⌋. For roots of unity c is 1. A quadratic factor
//! with other complex roots gives a cosine and a sine.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::algebra::division::{Fraction, common_multiple};
use crate::algebra::factor::Kind;
use crate::budget::Meter;
use crate::{Error, Polynomial, RationalClosedForm, RationalSeries, RootSum, Series};

/// Other factors than cyclotomic ones are searched for a period of up to this many times their degree.
const PERIOD_FOR_A_DEGREE: usize = 6;
/// That search is for factors up to this degree, unless they have just two terms.
const MOST_SEARCHED_DEGREE: usize = 32;

/// A formula for the terms of a [`RationalSeries`]: a polynomial in n, some tables by residue, and the
/// [remaining roots](Self::rest).
///
/// ```
/// let thirds: series::RationalSeries = "x^3/((1 - x)(1 - x^3))".parse()?;
/// assert_eq!(thirds.real_closed_form()?.to_string(), "floor(n/3)");
/// # Ok::<(), series::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct RealClosedForm {
    pub(crate) polynomial: Polynomial<BigRational>,
    pub(crate) tables: Vec<ResidueTable>,
    pub(crate) rest: RationalClosedForm,
    /// A constant that can stand for the polynomial's constant and all the tables without n, if the whole
    /// is then rounded down.
    pub(crate) floor_constant: Option<BigRational>,
}

/// A periodic part of a [`RealClosedForm`]. If there are k values, it stands for n^`power` · `ratio`^⌊n/k⌋ ·
/// `values[n mod k]`.
///
/// ```
/// use series::RationalSeries;
///
/// let form = "1/(1 + x + x^2)".parse::<RationalSeries>()?.real_closed_form()?;
/// assert!(form.tables()[0].values.iter().map(ToString::to_string).eq(["1", "-1", "0"]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ResidueTable {
    /// The power of n.
    pub power: usize,
    /// What a whole period multiplies the values by. It is 1 if they are periodic.
    pub ratio: BigRational,
    /// One for each residue, from 0.
    pub values: Vec<BigRational>,
}

impl RealClosedForm {
    /// The polynomial part, in n.
    pub fn polynomial(&self) -> &Polynomial<BigRational> {
        &self.polynomial
    }

    /// The tables by residue.
    pub fn tables(&self) -> &[ResidueTable] {
        &self.tables
    }

    /// The sums over the other roots, and the corrections. As text, a pair of complex roots among them
    /// becomes a cosine and a sine.
    pub fn rest(&self) -> &RationalClosedForm {
        &self.rest
    }
}

impl RootSum {
    pub(crate) fn is_complex_pair(&self) -> bool {
        matches!(&self.polynomial().0[..], [c, b, _] if (b * b - c * 4u32).is_negative())
    }

    /// The least k for which all roots have one kth power, and that power, if one is found.
    fn period(&self, meter: &Meter) -> Result<Option<(usize, BigInt)>, Error> {
        let poly = self.polynomial();
        let degree = poly.0.len() - 1;
        if let Kind::Cyclotomic(order) = self.kind {
            return Ok(Some((order, BigInt::one())));
        }
        if poly.nonzero_terms() == 2 {
            return Ok(Some((degree, -&poly.0[0])));
        }
        let mut power = Polynomial::one();
        for period in (1..=PERIOD_FOR_A_DEGREE * degree).filter(|_| degree <= MOST_SEARCHED_DEGREE)
        {
            power = power.shifted(1).remainder(poly, meter)?;
            if let [constant] = &power.0[..] {
                return Ok(Some((period, constant.clone())));
            }
        }
        Ok(None)
    }

    /// Its tables, one for each power of n, unless it is better left as it is.
    fn tables(&self, stretch: &BigInt, meter: &Meter) -> Result<Option<Vec<ResidueTable>>, Error> {
        let Some((mut period, power)) = self.period(meter)? else { return Ok(None) };
        let degree = self.polynomial().0.len() - 1;
        let mut ratio = BigRational::new(power, stretch.pow(period as u32));
        if ratio == -BigRational::one() {
            (period, ratio) = (2 * period, BigRational::one());
        }
        if !ratio.is_one() && degree <= 2 {
            return Ok(None);
        }
        let table = |(power, Fraction { numerator, denominator }): (usize, &Fraction)| {
            let (numerator, reversed) =
                (numerator.reversed(degree), self.polynomial().reversed(degree + 1));
            let terms = Series { numerator, denominator: reversed, limits: meter.limits }
                .first_terms(period, meter)?;
            let divisors =
                std::iter::successors(Some(denominator.clone()), |divisor| Some(divisor * stretch));
            let values = terms
                .into_iter()
                .zip(divisors)
                .map(|(term, divisor)| BigRational::new(term, divisor));
            Ok(ResidueTable { power, ratio: ratio.clone(), values: values.collect() })
        };
        let nonzero = self
            .numerators
            .iter()
            .enumerate()
            .filter(|(_, fraction)| !fraction.numerator.is_zero());
        nonzero.map(table).collect::<Result<_, _>>().map(Some)
    }
}

impl RationalClosedForm {
    /// Whether the formula has complex numbers that the [real form](RationalSeries::real_closed_form) avoids.
    pub fn has_real_form(&self) -> bool {
        self.form
            .sums
            .iter()
            .any(|sum| sum.is_complex_pair() || matches!(sum.kind, Kind::Cyclotomic(3..)))
    }
}

impl RationalSeries {
    /// A [closed form](Self::closed_form) that uses periodic tables in place of roots of unity.
    ///
    /// ```
    /// use series::RationalSeries;
    ///
    /// assert_eq!("x^2/((1 - x)(1 - x^2))".parse::<RationalSeries>()?.real_closed_form()?.to_string(), "floor(n/2)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Work`] or [`Error::Memory`] if the computation would exceed a [limit](crate::Limits).
    pub fn real_closed_form(&self) -> Result<RealClosedForm, Error> {
        self.real_form_of(self.closed_form()?)
    }

    /// The real closed form [without its corrections](Self::eventual_closed_form).
    ///
    /// # Errors
    /// [`Error::Work`] or [`Error::Memory`] if the computation would exceed a [limit](crate::Limits).
    pub fn eventual_real_closed_form(&self) -> Result<RealClosedForm, Error> {
        self.real_form_of(self.eventual_closed_form()?)
    }

    fn real_form_of(&self, mut rest: RationalClosedForm) -> Result<RealClosedForm, Error> {
        let meter = self.limits.meter();
        let mut tables = Vec::new();
        for sum in std::mem::take(&mut rest.form.sums) {
            match sum.tables(&rest.stretch, &meter)? {
                Some(own) => tables.extend(own),
                None => rest.form.sums.push(sum),
            }
        }
        let mut coefficients = BTreeMap::new();
        for constant in tables.extract_if(.., |table| table.values.len() == 1) {
            coefficients.insert(constant.power, constant.values[0].clone());
        }
        let mut tables = merged(tables);
        // A table that starts with 0 has smaller denominators than one whose mean is 0.
        for table in
            tables.iter_mut().filter(|table| table.ratio.is_one() && table.values.len() > 2)
        {
            let first = table.values[0].clone();
            table.values.iter_mut().for_each(|value| *value -= &first);
            *coefficients.entry(table.power).or_default() += first;
        }
        let degree = coefficients.keys().next_back().map_or(0, |&degree| degree);
        let mut polynomial = Polynomial::new(
            (0..=degree).map(|power| coefficients.remove(&power).unwrap_or_default()),
        );
        // A sequence that is only periodic is its table.
        if let ([constant], [table]) = (&polynomial.0[..], &mut tables[..])
            && table.power == 0
            && table.ratio.is_one()
            && table.values.len() > 2
        {
            table.values.iter_mut().for_each(|value| *value += constant);
            polynomial = Polynomial::zero();
        }
        let has_integer_terms = self.quotient.below.0[0].is_one();
        let may_round = has_integer_terms
            && rest.form.sums.is_empty()
            && tables.iter().all(|table| table.ratio.is_one());
        let floor_constant = may_round.then(|| floor_constant(&polynomial, &tables)).flatten();
        Ok(RealClosedForm { polynomial, tables, rest, floor_constant })
    }
}

/// Adds each table to a longer one of the same kind whose period is a multiple of its own. The result
/// descends by the power of n, and then by the period.
fn merged(mut tables: Vec<ResidueTable>) -> Vec<ResidueTable> {
    tables.sort_by_key(|table| std::cmp::Reverse((table.power, table.values.len())));
    let mut kept: Vec<ResidueTable> = Vec::new();
    for table in tables {
        let period = table.values.len();
        let takes_it = |longer: &&mut ResidueTable| {
            let rounds = longer.values.len() / period;
            longer.power == table.power
                && longer.values.len() == rounds * period
                && longer.ratio == table.ratio.pow(rounds as i32)
        };
        let Some(longer) = kept.iter_mut().find(takes_it) else {
            kept.push(table);
            continue;
        };
        for (residue, value) in longer.values.iter_mut().enumerate() {
            *value += &table.values[residue % period] * table.ratio.pow((residue / period) as i32);
        }
    }
    kept
}

/// An integer sequence whose periodic part varies by less than 1 is the floor of the rest plus any constant
/// from that part's greatest value to below its least plus 1. This picks the simplest.
fn floor_constant(
    polynomial: &Polynomial<BigRational>,
    tables: &[ResidueTable],
) -> Option<BigRational> {
    let (periodic, growing): (Vec<_>, Vec<_>) = tables.iter().partition(|table| table.power == 0);
    if periodic.is_empty() || polynomial.0.len() < 2 {
        return None;
    }
    let bound = |pick: fn(BigRational, BigRational) -> BigRational| {
        let extremes =
            periodic.iter().filter_map(|table| table.values.iter().cloned().reduce(pick));
        extremes.sum::<BigRational>() + &polynomial.0[0]
    };
    let (least, beyond) = (bound(Ord::max), bound(Ord::min) + BigRational::one());
    if least >= beyond {
        return None;
    }
    // The rest is a multiple of one over this, so rounding the constant down to such a multiple changes no floor.
    let others = polynomial.0[1..].iter().chain(growing.iter().flat_map(|table| &table.values));
    let unit = BigRational::from(common_multiple(others.map(BigRational::denom)));
    let is_zero_allowed = !least.is_positive() && beyond.is_positive();
    Some(if is_zero_allowed { BigRational::zero() } else { (least * &unit).floor() / unit })
}
