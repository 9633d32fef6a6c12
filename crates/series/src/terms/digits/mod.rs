//! The leading digits of a term that is too long to print, or to compute.
//!
//! Every digit is correct. The term is [bounded](ball) at a precision that doubles until the bounds agree on the digits.
//! Bounds never settle a term such as 0.125, or a 0 that comes of cancellation, so the exact term is sought
//! [in turn](in_turn).

mod ball;
pub(crate) mod estimate;
pub(crate) mod far;

use std::fmt;

use ball::Ball;
pub(crate) use ball::Precision;
use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::budget::{MAX_PLACES, in_turn};
use crate::{Error, Limits, RationalSeries};

/// log₁₀ 2, times 10³⁷. That is precise enough for any binary exponent of a term below 2⁶⁴.
const LOG_OF_TWO: u128 = 3_010_299_956_639_811_952_137_388_947_244_930_267;
const LOG_PLACES: u32 = 37;
/// The first precision has this many bits beside those of the digits and of n.
const GUARD_BITS: u64 = 64;
/// Settling the digits of a ball takes about this many products, most of them for a power of ten.
const PRODUCTS_FOR_DIGITS: f64 = 50.0;
/// As in C's `%g`, a smaller exponent is written out after an `e`.
const LEAST_PLAIN_EXPONENT: i128 = -4;

/// The leading significant digits of a number. They are truncated and not rounded, so every digit is correct.
///
/// ```
/// use series::{BigRational, Decimal};
///
/// let text = |above: i64, below: i64| Decimal::new(&BigRational::new(above.into(), below.into()), 3).map(|d| d.to_string());
/// assert_eq!([text(2, 3)?, text(1, 2)?, text(-98765, 1)?, text(0, 1)?], ["0.666", "0.500", "-9.87e4", "0"]);
/// # Ok::<(), series::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Decimal {
    is_negative: bool,
    /// Empty for 0. Otherwise the first is not 0.
    digits: String,
    /// The power of ten that the first digit stands for.
    exponent: i128,
}

pub(crate) fn check_digits(digits: usize) -> Result<usize, Error> {
    if digits > MAX_PLACES { Err(Error::TooManyPlaces) } else { Ok(digits.max(1)) }
}

/// The power of ten that gives a number above 2^`least_bits` more than so many digits before the point.
fn scale_for(least_bits: i128, digits: usize) -> i128 {
    let log = (BigInt::from(least_bits) * LOG_OF_TWO).div_floor(&BigInt::from(10).pow(LOG_PLACES));
    digits as i128 + 1 - log.to_i128().expect("it is smaller than the binary exponent")
}

impl Decimal {
    /// Some digits of a fraction, and at least one.
    ///
    /// # Errors
    /// [`Error::TooManyPlaces`] for more than [`Rate::MAX_PLACES`](crate::Rate::MAX_PLACES) digits.
    pub fn new(value: &BigRational, digits: usize) -> Result<Self, Error> {
        Ok(Self::truncated(value, check_digits(digits)?))
    }

    /// Whether the number is exactly 0.
    pub fn is_zero(&self) -> bool {
        self.digits.is_empty()
    }

    pub(crate) fn truncated(value: &BigRational, digits: usize) -> Self {
        if value.is_zero() {
            return Self::default();
        }
        let (above, below) = (value.numer().magnitude(), value.denom().magnitude());
        let scale = scale_for(i128::from(above.bits()) - i128::from(below.bits()) - 1, digits);
        let power = bignum::power(&10u32.into(), scale.unsigned_abs() as u64);
        let whole = match scale {
            0.. => bignum::product(above, &power) / below,
            _ => above / bignum::product(below, &power),
        };
        Self::of_scaled(value.is_negative(), &whole, scale, digits)
    }

    /// From the whole part of the number times 10^`scale`.
    fn of_scaled(is_negative: bool, whole: &BigUint, scale: i128, digits: usize) -> Self {
        let mut text = bignum::decimal(whole);
        let exponent = text.len() as i128 - 1 - scale;
        text.truncate(digits);
        Self { is_negative, digits: text, exponent }
    }

    /// The digits, if all numbers in the ball have the same.
    fn within(ball: &Ball, digits: usize, precision: Precision) -> Option<Self> {
        let is_negative = ball.sign()? == Sign::Minus;
        // All the bits of the precision go before the point, so that rounding to integers loses none.
        let scale = scale_for(ball.top() - i128::from(precision.bits), digits);
        let bounds = precision
            .product(ball, &precision.power_of_ten(scale)?)
            .whole_bounds(4 * precision.bits)?;
        let [least, most] = bounds.map(|whole| Self::of_scaled(is_negative, &whole, scale, digits));
        (least == most && least.digits.len() == digits).then_some(least)
    }

    fn times_power_of_ten(self, tens: i128) -> Self {
        if self.is_zero() { self } else { Self { exponent: self.exponent + tens, ..self } }
    }

    /// The digits with their point and sign, and the power of ten that follows them, if any does.
    pub(crate) fn parts(&self) -> (String, Option<i128>) {
        if self.is_zero() {
            return ("0".to_owned(), None);
        }
        let sign = if self.is_negative { "-" } else { "" };
        let is_plain = (LEAST_PLAIN_EXPONENT..self.digits.len() as i128).contains(&self.exponent);
        let first_place = if is_plain { self.exponent } else { 0 };
        let padded = "0".repeat(first_place.min(0).unsigned_abs() as usize) + &self.digits;
        let (whole, places) = padded.split_at(first_place.max(0) as usize + 1);
        let point = if places.is_empty() { "" } else { "." };
        (format!("{sign}{whole}{point}{places}"), (!is_plain).then_some(self.exponent))
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.parts() {
            (digits, Some(exponent)) => out.pad(&format!("{digits}e{exponent}")),
            (digits, None) => out.pad(&digits),
        }
    }
}

/// An index at which the binary exponents of bounds fit 128 bits.
pub(crate) fn reachable(n: &BigUint) -> Result<u64, Error> {
    n.to_u64().ok_or(Error::TooFar)
}

/// Tries higher and higher precisions, until one settles some numbers at the index n.
pub(crate) fn at_rising_precision<T>(
    limits: Limits,
    n: u64,
    digits: usize,
    numbers: usize,
    attempt: impl Fn(Precision) -> Result<Option<T>, Error>,
) -> Result<T, Error> {
    let meter = limits.meter();
    let mut bits = GUARD_BITS + 4 * digits as u64 + u64::from(u64::BITS - n.leading_zeros());
    loop {
        let precision = Precision { bits, meter: &meter };
        precision.admit(numbers as f64 * PRODUCTS_FOR_DIGITS, numbers as f64)?;
        if let Some(settled) = attempt(precision)? {
            return Ok(settled);
        }
        bits *= 2;
    }
}

impl RationalSeries {
    /// The leading digits of the coefficient of xⁿ. That usually takes O(log n) products of short numbers, however many
    /// digits the coefficient has.
    ///
    /// ```
    /// let fibonacci: series::RationalSeries = "x/(1 - x - x^2)".parse()?;
    /// assert_eq!(fibonacci.decimal_term(&1_000_000_000u32.into(), 6)?.to_string(), "7.95231e208987639");
    /// # Ok::<(), series::Error>(())
    /// ```
    ///
    /// # Errors
    /// The errors of [`Decimal::new`], and [`Error::TooFar`]. [`Error::Work`] or [`Error::Memory`] if the computation would exceed a
    /// [limit](crate::Limits).
    pub fn decimal_term(&self, n: &BigUint, digits: usize) -> Result<Decimal, Error> {
        let digits = check_digits(digits)?;
        let within = |budget| self.clone().with_limits(budget);
        in_turn(
            self.limits,
            &[&|budget| Ok(Decimal::truncated(&within(budget).term(n)?, digits)), &|budget| {
                within(budget).term_by_bounds(reachable(n)?, digits)
            }],
        )
    }

    pub(crate) fn term_by_bounds(&self, n: u64, digits: usize) -> Result<Decimal, Error> {
        let tens = self.tens();
        let split = self.split(tens)?;
        at_rising_precision(self.limits, n, digits, 1, |precision| {
            let term = split.term(n, precision)?;
            Ok(term.and_then(|term| {
                term.to_decimal(digits, i128::from(tens) * i128::from(n), precision)
            }))
        })
    }
}
