//! The [leading digits](crate::terms::digits) of totals, tables and moments.

use std::ops::{Range, RangeInclusive};

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::One;

use super::moments::LAYERS;
use super::tables::{Tables, without_last_zeros};
use crate::algebra::division::common_multiple;
use crate::budget::error::until_error;
use crate::budget::in_turn;
use crate::terms::digits::estimate::{Estimate, Split};
use crate::terms::digits::far::far_terms;
use crate::terms::digits::{Precision, at_rising_precision, check_digits, reachable};
use crate::{
    Decimal, Error, Lengths, Limits, Moments, MultiPolynomial, Polynomial, RationalSeries,
    WeightedWalks,
};

/// The word operations that bounds take for one length, at the least.
const LENGTH_COST: u64 = 3_000_000;
/// No variable has this name, so all walks have its power 0.
const NO_VARIABLE: &str = "";

/// A total, with a mean and a variance unless the total is 0.
type Digits = (Decimal, Option<[Decimal; 2]>);

impl Moments {
    /// The leading digits of the total, and of the mean and the variance unless the total is 0.
    ///
    /// # Errors
    /// The errors of [`Decimal::new`].
    pub fn to_decimals(&self, digits: usize) -> Result<(Decimal, Option<[Decimal; 2]>), Error> {
        let digits = check_digits(digits)?;
        let both = self.mean().zip(self.variance()).map(<[_; 2]>::from);
        let truncated = |value| Decimal::truncated(value, digits);
        Ok((truncated(self.total()), both.map(|both| both.map(truncated))))
    }
}

impl WeightedWalks {
    /// The leading digits of the total weight of the walks of each length in a range. A length usually takes time in
    /// proportion to its logarithm.
    ///
    /// ```
    /// // A billion tosses of a fair coin, without two heads in a row.
    /// let walks = "1/2 1/2\n1/2 0".parse::<series::Matrix>()?.walks([0], [0, 1])?;
    /// let length = series::BigUint::from(10u32).pow(9);
    /// assert_eq!(walks.decimal_totals(length.clone()..=length, 4)?.next().unwrap()?.to_string(), "4.513e-92042356");
    /// # Ok::<(), series::Error>(())
    /// ```
    ///
    /// # Errors
    /// The errors of [`WeightedWalks::decimal_tables`].
    pub fn decimal_totals(
        &self,
        lengths: RangeInclusive<BigUint>,
        digits: usize,
    ) -> Result<impl Iterator<Item = Result<Decimal, Error>> + use<>, Error> {
        let tables = self.decimal_tables(NO_VARIABLE, 0, lengths, digits)?;
        Ok(tables.map(|table| Ok(table?.pop().unwrap_or_default())))
    }

    /// The leading digits of the [tables](WeightedWalks::tables) by the power of a variable.
    ///
    /// # Errors
    /// [`Error::Variable`] if a weight has another variable, and the errors of [`Decimal::new`]. [`Error::Work`] or
    /// [`Error::Memory`] if the computation would exceed a [limit](crate::Limits). An error may also come as an item,
    /// and the iterator then ends.
    pub fn decimal_tables<P: Into<Lengths>>(
        &self,
        variable: &str,
        powers: P,
        lengths: RangeInclusive<BigUint>,
        digits: usize,
    ) -> Result<impl Iterator<Item = Result<Vec<Decimal>, Error>> + use<P>, Error> {
        let rows = self.rows(variable, &powers.into(), lengths.end())?;
        let question =
            Question { variable: variable.to_owned(), rows, digits: check_digits(digits)? };
        // The exact tables of a range cost little more than its last, whereas bounds start anew for each length.
        let others = Lengths::new(lengths.start().clone()..lengths.end().clone())
            .count()
            .unwrap_or_default();
        let budget = (others * LENGTH_COST).min(self.limits.work.into()).try_into().unwrap_or(0);
        if budget > 0
            && question
                .exact(&self.within(self.limits.with_arithmetic(budget)), lengths.end())
                .is_ok()
        {
            return question.exact_tables(self, lengths);
        }
        let walks = self.clone();
        let tables =
            Lengths::from(lengths).iter().map(move |length| question.answer(&walks, &length));
        Ok(Box::new(until_error(tables)) as Tables<Decimal>)
    }

    /// The leading digits of the [total, mean and variance](Moments::to_decimals). These are of a variable's exponent,
    /// or of the length if `variable` is `None`. That usually takes time in proportion to the
    /// logarithm of the range's bounds.
    ///
    /// # Errors
    /// The errors of [`WeightedWalks::variable_moments`] and [`Decimal::new`].
    pub fn decimal_moments(
        &self,
        variable: Option<&str>,
        lengths: impl Into<Lengths>,
        digits: usize,
    ) -> Result<(Decimal, Option<[Decimal; 2]>), Error> {
        let (lengths, digits) = (lengths.into(), check_digits(digits)?);
        let exact =
            |budget| self.within(budget).moments_of(variable, &lengths)?.to_decimals(digits);
        if lengths.is_empty() || lengths == (..).into() {
            return exact(self.limits);
        }
        let by_bounds = |budget| {
            let last = lengths.inclusive().map(|range| reachable(range.end())).transpose()?;
            self.within(budget).moments_by_bounds(
                variable,
                reachable(lengths.start())?,
                last,
                digits,
            )
        };
        in_turn(self.limits, &[&exact, &by_bounds])
    }

    fn within(&self, budget: Limits) -> Self {
        self.clone().with_limits(budget)
    }

    /// Without a last length, the first must not be 0.
    fn moments_by_bounds(
        &self,
        variable: Option<&str>,
        first: u64,
        last: Option<u64>,
        digits: usize,
    ) -> Result<Digits, Error> {
        let mut sums = self.series_of_sums(variable)?;
        let (last, is_one_term) = match last {
            Some(last) if first == last => (last, true),
            Some(last) => {
                sums = sums.iter().map(RationalSeries::partial_sums).collect::<Result<_, _>>()?;
                (last, first == 0)
            }
            None => {
                self.moments_of(variable, &(..).into())?;
                sums = sums.iter().map(tails).collect::<Result<_, _>>()?;
                (first - 1, true)
            }
        };
        let before = (!is_one_term).then(|| first - 1);
        let total = is_one_term.then(|| sums[0].term_by_bounds(last, digits)).transpose()?;
        if let Some(total) = total.clone().filter(|_| first == last && variable.is_none()) {
            let both =
                [last, 0].map(|value| Decimal::truncated(&BigInt::from(value).into(), digits));
            return Ok((total.clone(), (!total.is_zero()).then_some(both)));
        }
        // If the totals are c·rⁿ, all sums are divided by rⁿ. The mean and variance stay, and get exact parts.
        if let ([_, linear], None) = (sums[0].denominator().coefficients(), before) {
            let shrunk = Polynomial::new([BigRational::default(), -linear.recip()]);
            let shrunk = RationalSeries::new(&shrunk, &Polynomial::one())?;
            sums = sums.iter().map(|series| series.compose(&shrunk)).collect::<Result<_, _>>()?;
        }
        let splits = sums.iter().map(|series| series.split(0)).collect::<Result<Vec<_>, _>>()?;
        at_rising_precision(self.limits, last, digits, LAYERS, |precision| {
            let sum = |split: &Split| {
                let earlier =
                    before.map_or(Ok(Some(Estimate::default())), |n| split.term(n, precision))?;
                Ok(split
                    .term(last, precision)?
                    .zip(earlier)
                    .map(|(all, earlier)| all.minus(&earlier, precision)))
            };
            let sums = splits.iter().map(sum).collect::<Result<Option<Vec<_>>, Error>>()?;
            Ok(sums.and_then(|sums| {
                let total = total.clone().or_else(|| sums[0].to_decimal(digits, 0, precision))?;
                let both = if total.is_zero() {
                    None
                } else {
                    Some(mean_and_variance(&sums, digits, precision)?)
                };
                Some((total, both))
            }))
        })
    }
}

/// The series whose term n is the sum of all later terms. That sum must converge.
fn tails(series: &RationalSeries) -> Result<RationalSeries, Error> {
    let all = Polynomial::new([series.evaluate(&BigRational::one())?]);
    let all = RationalSeries::new(&all, &Polynomial::one())?.with_limits(series.limits);
    all.minus(series)?.partial_sums()
}

/// From the sums of w, of k·w and of C(k, 2)·w.
fn mean_and_variance(
    sums: &[Estimate],
    digits: usize,
    precision: Precision,
) -> Option<[Decimal; 2]> {
    let inverse = sums[0].inverse(precision)?;
    let [mean, pairs] = [&sums[1], &sums[2]].map(|sum| sum.times(&inverse, precision));
    let squares = pairs.plus(&pairs, precision).plus(&mean, precision);
    let variance = squares.minus(&mean.times(&mean, precision), precision);
    Some([mean.to_decimal(digits, 0, precision)?, variance.to_decimal(digits, 0, precision)?])
}

/// Some rows of a table, to some digits.
struct Question {
    variable: String,
    rows: Range<usize>,
    digits: usize,
}

impl Question {
    fn answer(&self, walks: &WeightedWalks, length: &BigUint) -> Result<Vec<Decimal>, Error> {
        let table = in_turn(
            walks.limits,
            &[
                &|budget| self.exact(&walks.within(budget), length),
                &|budget| self.row_by_row(&walks.within(budget), reachable(length)?),
                &|budget| self.all_rows_together(&walks.within(budget), reachable(length)?),
            ],
        );
        Ok(without_last_zeros(table?, Decimal::is_zero))
    }

    fn exact_tables(
        &self,
        walks: &WeightedWalks,
        lengths: RangeInclusive<BigUint>,
    ) -> Result<Tables<Decimal>, Error> {
        let (tables, digits) =
            (walks.exact_tables(&self.variable, self.rows.clone(), lengths, None)?, self.digits);
        Ok(Box::new(tables.map(move |table| {
            Ok(table?.iter().map(|row| Decimal::truncated(row, digits)).collect())
        })))
    }

    fn exact(&self, walks: &WeightedWalks, length: &BigUint) -> Result<Vec<Decimal>, Error> {
        self.exact_tables(walks, length.clone()..=length.clone())?
            .next()
            .expect("the range has a length")
    }

    /// Slower for many rows, but it settles a row that tends to a short decimal.
    fn row_by_row(&self, walks: &WeightedWalks, length: u64) -> Result<Vec<Decimal>, Error> {
        let each = walks
            .within(walks.limits.with_arithmetic(walks.limits.work / self.rows.end.max(1) as u64));
        each.admit_layers(self.rows.end as f64)?;
        // The last row is the most likely to exceed the budget.
        let row = |power| {
            each.with_power(&self.variable, power).series()?.term_by_bounds(length, self.digits)
        };
        let backward = self.rows.clone().rev().map(row).collect::<Result<Vec<_>, _>>()?;
        Ok(backward.into_iter().rev().collect())
    }

    fn all_rows_together(&self, walks: &WeightedWalks, length: u64) -> Result<Vec<Decimal>, Error> {
        let series = walks.multi_series()?;
        let terms =
            series.numerator.iter().chain(&series.denominator).flat_map(MultiPolynomial::terms);
        let common = BigRational::from(common_multiple(terms.map(|term| term.coefficient.denom())));
        let cleared = |poly: &MultiPolynomial| {
            let coefficients =
                poly.coefficients_of(&self.variable).expect("there is no other variable");
            coefficients.iter().map(|c| (c * &common).to_integer()).collect()
        };
        let quotient =
            [&series.numerator, &series.denominator].map(|poly| poly.iter().map(cleared).collect());
        at_rising_precision(walks.limits, length, self.digits, self.rows.len(), |precision| {
            let Some(balls) = far_terms(&quotient, length, self.rows.end, precision)? else {
                return Ok(None);
            };
            let wanted = balls.into_iter().skip(self.rows.start);
            Ok(wanted
                .map(|ball| Estimate::from(ball).to_decimal(self.digits, 0, precision))
                .collect())
        })
    }
}

#[cfg(test)]
mod tests {
    use uniform::Random;

    use super::*;

    /// The exact numbers would win every turn at these lengths, so each method is called by itself.
    #[test]
    fn whatever_bounds_settle_is_right() {
        let mut random = Random::from_seed(1);
        let mut settled = [0; 3];
        for _ in 0..300 {
            let nodes = 1 + random.index(3);
            let mut walks = WeightedWalks::new(nodes, 0)
                .with_limits(Limits::default().with_arithmetic(1 << 23));
            for _ in 0..2 * nodes + 1 {
                let weight =
                    ["1/2", "1/3", "0.1", "10", "1", "u/4", "u/2", "u^2/3"][random.index(8)];
                walks.add_polynomial_edge(
                    random.index(nodes),
                    random.index(nodes),
                    &weight.parse().unwrap(),
                );
            }
            walks.add_end(random.index(nodes));
            let (length, digits) = (random.index(200) as u64, 1 + random.index(12));
            let question = Question { variable: "u".to_owned(), rows: random.index(2)..3, digits };
            let exact = question.exact(&walks.within(Limits::default()), &length.into()).unwrap();
            for (method, count) in
                [Question::row_by_row, Question::all_rows_together].iter().zip(&mut settled)
            {
                let Ok(table) = method(&question, &walks, length) else { continue };
                assert_eq!(
                    without_last_zeros(table, Decimal::is_zero),
                    exact,
                    "{walks:?} {length}"
                );
                *count += 1;
            }
            let first = [0, length / 2, length][random.index(3)];
            if let Ok(moments) = walks.moments_by_bounds(Some("u"), first, Some(length), digits) {
                let exact = walks
                    .within(Limits::default())
                    .variable_moments("u", Lengths::new(first..=length));
                assert_eq!(
                    moments,
                    exact.unwrap().to_decimals(digits).unwrap(),
                    "{walks:?} {length}"
                );
                settled[2] += 1;
            }
        }
        assert!(settled.iter().all(|&count| count > 150), "{settled:?}");
    }
}
