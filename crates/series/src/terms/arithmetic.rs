//! The arithmetic of [`Series`] and [`RationalSeries`], which is done on their quotients.
//!
//! A Hadamard product and a subsequence are found from their first terms, and this is a proof. Each is known to be some
//! A/B with at most L coefficients in A, and B of degree at most L. The simplest series A′/B′ with the same first terms
//! has no more coefficients in all, so A′B − AB′ has degree below 3L. If 3L terms agree, it is therefore 0.

use std::ops::{Add, Div, Mul, Sub};

use num_bigint::BigUint;
use num_rational::BigRational;
use num_traits::Zero;

use crate::algebra::quotient::Quotient;
use crate::budget::{Meter, integer_bytes};
use crate::terms::guess::{LEAST_SPARE, simplest};
use crate::{Error, Limits, Polynomial, RationalSeries, Series};

/// The order of a series' recurrence, and the number of first terms that the recurrence need not fit.
fn order_and_exceptions(series: &RationalSeries) -> (usize, usize) {
    let order = series.quotient.below.0.len() - 1;
    (order, series.quotient.above.0.len().saturating_sub(order))
}

/// The number of terms that determine a series with the bound L of this module's proof.
fn enough_terms(bound: usize, meter: &Meter) -> Result<usize, Error> {
    // Euclid's algorithm on the terms takes about this long.
    meter.check_estimate((bound as f64).powi(2))?;
    Ok(bound.saturating_mul(3).saturating_add(LEAST_SPARE))
}

fn of_terms(
    terms: &mut dyn Iterator<Item = Result<BigRational, Error>>,
    meter: &Meter,
) -> Result<Quotient, Error> {
    let (mut known, mut bytes) = (Vec::new(), 0.0);
    for term in terms {
        let term = term?;
        bytes +=
            integer_bytes(term.numer().bits() as f64) + integer_bytes(term.denom().bits() as f64);
        meter.hold(bytes)?;
        known.push(term);
    }
    Ok(simplest(&known, meter)?.0)
}

/// Past their exceptions, the products of the terms have a recurrence whose order is the product of the two orders.
fn hadamard(factors: [RationalSeries; 2], meter: &Meter) -> Result<Quotient, Error> {
    let [(order, exceptions), (other_order, other_exceptions)] =
        factors.each_ref().map(order_and_exceptions);
    let bound = order.saturating_mul(other_order).saturating_add(exceptions.max(other_exceptions));
    let last = enough_terms(bound, meter)? - 1;
    let [first, second] = factors.map(|factor| factor.terms_in(BigUint::ZERO..=last.into(), None));
    of_terms(&mut first?.zip(second?).map(|(a, b)| Ok(a? * b?)), meter)
}

/// Past the exceptions, evenly spaced terms have a recurrence of the same order. A step of 0 needs the order 1.
fn every(
    series: &RationalSeries,
    step: usize,
    first: usize,
    meter: &Meter,
) -> Result<Quotient, Error> {
    let (order, exceptions) = order_and_exceptions(series);
    let bound = order.max(1) + exceptions.saturating_sub(first).div_ceil(step.max(1));
    let places = (0..enough_terms(bound, meter)?).map(|n| BigUint::from(step) * n + first);
    of_terms(&mut places.map(|place| series.term(&place)), meter)
}

impl Series {
    fn to_rational(&self) -> RationalSeries {
        self.clone().into()
    }

    fn of_quotient(quotient: &Quotient, limits: Limits) -> Result<Self, Error> {
        Self::reduced(&quotient.above, &quotient.below, limits)
    }
}

impl RationalSeries {
    fn to_rational(&self) -> Self {
        self.clone()
    }

    fn of_quotient(quotient: &Quotient, limits: Limits) -> Result<Self, Error> {
        Self::reduced(quotient, limits)
    }
}

macro_rules! operator {
    ($series:ty, $operator:ident, $name:ident, $method:ident) => {
        #[doc = concat!("[`", stringify!($series), "::", stringify!($method), "`], which can fail and so gives a `Result`.")]
        impl $operator for &$series {
            type Output = Result<$series, Error>;

            fn $name(self, other: Self) -> Self::Output {
                self.$method(other)
            }
        }
    };
}

macro_rules! arithmetic {
    ($series:ty) => {
        operator!($series, Add, add, plus);
        operator!($series, Sub, sub, minus);
        operator!($series, Mul, mul, times);
        operator!($series, Div, div, divided_by);

        /// # Arithmetic
        /// Each result is exact and in lowest terms, and has the limits of this series.
        impl $series {
            /// The sum.
            ///
            /// # Errors
            /// [`Error::Work`] or [`Error::Memory`] if the computation would exceed a [limit](crate::Limits).
            pub fn plus(&self, other: &Self) -> Result<Self, Error> {
                self.derive(|own, meter| own.quotient.plus(&other.to_rational().quotient, meter))
            }

            /// The difference.
            ///
            /// # Errors
            /// [`Error::Work`] or [`Error::Memory`] if the computation would exceed a [limit](crate::Limits).
            pub fn minus(&self, other: &Self) -> Result<Self, Error> {
                self.derive(|own, meter| {
                    own.quotient.plus(&other.to_rational().quotient.negated(), meter)
                })
            }

            /// The product, whose terms are the convolution of the two sequences.
            ///
            /// ```
            /// use series::{Polynomial, Series};
            ///
            /// let ones = Series::new(Polynomial::new([1]), Polynomial::new([1, -1]))?;
            /// assert_eq!((&ones * &ones)?.to_string(), "1/(1 - 2*x + x^2)");
            /// # Ok::<(), series::Error>(())
            /// ```
            ///
            /// # Errors
            /// [`Error::Work`] or [`Error::Memory`] if the computation would exceed a [limit](crate::Limits).
            pub fn times(&self, other: &Self) -> Result<Self, Error> {
                self.derive(|own, meter| own.quotient.times(&other.to_rational().quotient, meter))
            }

            /// The quotient.
            ///
            /// # Errors
            /// [`Error::DivisionByZero`] if `other` is 0. If the quotient is not of this type, [`Error::NotIntegral`]
            /// for a [`Series`] and [`Error::NotPowerSeries`] for a [`RationalSeries`].
            /// [`Error::Work`] or [`Error::Memory`] if the computation would exceed a [limit](crate::Limits).
            pub fn divided_by(&self, other: &Self) -> Result<Self, Error> {
                self.derive(|own, meter| {
                    own.quotient.times(&other.to_rational().quotient.inverse()?, meter)
                })
            }

            /// Substitutes the series `inner` for x.
            ///
            /// ```
            /// use series::{Polynomial, Series};
            ///
            /// let all = Series::from(Polynomial::new([0, 1])).star()?;
            /// let nonempty = all.minus(&Polynomial::new([1]).into())?;
            /// assert_eq!(all.compose(&nonempty)?.to_string(), "(1 - x)/(1 - 2*x)");
            /// # Ok::<(), series::Error>(())
            /// ```
            ///
            /// # Errors
            /// [`Error::ConstantTerm`] unless the constant term of `inner` is 0.
            /// [`Error::Work`] or [`Error::Memory`] if the computation would exceed a [limit](crate::Limits).
            pub fn compose(&self, inner: &Self) -> Result<Self, Error> {
                let inner = inner.to_rational().quotient;
                if !inner.above.coefficient(0).is_zero() {
                    return Err(Error::ConstantTerm);
                }
                self.derive(|own, meter| own.quotient.compose(&inner, meter))
            }

            /// The Hadamard product, whose term n is the product of the two terms n.
            ///
            /// ```
            /// use series::{Polynomial, Series};
            ///
            /// let fibonacci = Series::new(Polynomial::new([0, 1]), Polynomial::new([1, -1, -1]))?;
            /// assert_eq!(fibonacci.hadamard(&fibonacci)?.to_string(), "(x - x^2)/(1 - 2*x - 2*x^2 + x^3)");
            /// # Ok::<(), series::Error>(())
            /// ```
            ///
            /// # Errors
            /// [`Error::Work`] or [`Error::Memory`] if the computation would exceed a [limit](crate::Limits).
            pub fn hadamard(&self, other: &Self) -> Result<Self, Error> {
                self.derive(|own, meter| {
                    hadamard([own, other.to_rational().with_limits(self.limits)], meter)
                })
            }

            /// The series whose term n is a(0) + … + a(n).
            ///
            /// # Errors
            /// [`Error::Work`] or [`Error::Memory`] if the computation would exceed a [limit](crate::Limits).
            pub fn partial_sums(&self) -> Result<Self, Error> {
                let ones = Quotient { above: Polynomial::one(), below: Polynomial::new([1, -1]) };
                self.derive(|own, meter| own.quotient.times(&ones, meter))
            }

            /// The series whose term n is a(`step`·n + `first`).
            ///
            /// ```
            /// use series::{Polynomial, Series};
            ///
            /// let fibonacci = Series::new(Polynomial::new([0, 1]), Polynomial::new([1, -1, -1]))?;
            /// assert_eq!(fibonacci.every(2, 1)?.to_string(), "(1 - x)/(1 - 3*x + x^2)");
            /// # Ok::<(), series::Error>(())
            /// ```
            ///
            /// # Errors
            /// Those of [`Self::term`] for the terms that determine the result.
            pub fn every(&self, step: usize, first: usize) -> Result<Self, Error> {
                self.derive(|own, meter| every(&own, step, first, meter))
            }

            /// The series whose term n is a(n + `offset`), or 0 where that index is negative.
            ///
            /// # Errors
            /// As for [`Self::every`].
            pub fn shift(&self, offset: isize) -> Result<Self, Error> {
                let places = offset.unsigned_abs();
                if offset > 0 {
                    return self.every(1, places);
                }
                self.derive(|own, meter| {
                    meter.hold(places as f64 * integer_bytes(0.0))?;
                    Ok(Quotient { above: own.quotient.above.shifted(places), ..own.quotient })
                })
            }

            fn derive(
                &self,
                work: impl FnOnce(RationalSeries, &Meter) -> Result<Quotient, Error>,
            ) -> Result<Self, Error> {
                Self::of_quotient(&work(self.to_rational(), &self.limits.meter())?, self.limits)
            }
        }
    };
}

arithmetic!(Series);
arithmetic!(RationalSeries);
