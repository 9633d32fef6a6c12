//! The growth of a series of counts. By Pringsheim's theorem its pole nearest to 0 is real and
//! positive, and the rate is the reciprocal of that pole.

mod real;
mod root;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};
pub use real::Real;
pub(crate) use root::Root;

use crate::budget::Meter;
use crate::{Error, Limits, Polynomial, Series};

/// How the coefficient of xⁿ grows with n. This describes the largest coefficients; others may be smaller, or 0.
///
/// ```
/// use series::{Growth, RationalSeries};
///
/// assert!(matches!("1/(1 - x)^3".parse::<RationalSeries>()?.growth()?, Growth::Polynomial(2)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Growth {
    /// It is 0 from some length on.
    Finite,
    /// It grows as n to this power. With 0 it is bounded.
    Polynomial(usize),
    /// It grows as the n-th power of a rate, perhaps times a power of n. The rate is above 1 for
    /// counts, and may be below 1 for weights.
    Exponential(Rate),
}

/// A rate of growth: an algebraic number, held exactly.
///
/// ```
/// use series::{Growth, Polynomial, Series};
///
/// let fibonacci = Series::new(Polynomial::new([0, 1]), Polynomial::new([1, -1, -1]))?;
/// let Growth::Exponential(rate) = fibonacci.growth()? else { unreachable!() };
/// assert_eq!(rate.to_decimal(5)?, "1.61803");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Rate {
    /// The rate is 1/(pole·stretch).
    pole: Root,
    stretch: BigInt,
    /// One over the pole, if that is rational.
    reciprocal: Option<BigInt>,
    limits: Limits,
}

impl Growth {
    /// No term may be negative.
    pub(crate) fn of_counts(series: &Series) -> Result<Self, Error> {
        let (meter, denominator) = (series.limits.meter(), &series.denominator);
        if denominator.0.len() == 1 {
            return Ok(Self::Finite);
        }
        let Some(pole) = Root::isolate(denominator.simple_part(&meter)?, &meter)? else {
            let (mut rest, mut multiplicity) = (denominator.clone(), 0);
            while let Some(quotient) = rest.try_quotient(&Polynomial::new([1, -1]), &meter)? {
                (rest, multiplicity) = (quotient, multiplicity + 1);
            }
            return Ok(Self::Polynomial(multiplicity - 1));
        };
        Self::of_pole(pole, 0, BigInt::one(), series.limits)
    }

    /// The growth of n^`power`/(pole·stretch)ⁿ.
    pub(crate) fn of_pole(
        mut pole: Root,
        power: usize,
        stretch: BigInt,
        limits: Limits,
    ) -> Result<Self, Error> {
        let reciprocal = pole.whole_reciprocal(&limits.meter())?;
        Ok(match reciprocal.as_ref() == Some(&stretch) {
            true => Self::Polynomial(power),
            false => Self::Exponential(Rate { pole, stretch, reciprocal, limits }),
        })
    }
}

impl Rate {
    /// The most decimal places that can be asked for.
    pub const MAX_PLACES: usize = crate::budget::MAX_PLACES;

    /// The rate with this many decimal places. It is truncated and not rounded, so every digit is correct. If the
    /// rate is exactly a shorter decimal, there are no trailing zeros, and an integer has no decimal point.
    ///
    /// # Errors
    /// [`Error::TooManyPlaces`] above [`Rate::MAX_PLACES`](crate::Rate::MAX_PLACES) places. [`Error::Work`] or
    /// [`Error::Memory`] if the computation would exceed a [limit](crate::Limits).
    pub fn to_decimal(&self, places: usize) -> Result<String, Error> {
        let (unit, meter, mut pole) = (unit(places)?, self.limits.meter(), self.pole.clone());
        if let Some(reciprocal) = &self.reciprocal {
            let (scaled, rest) = (reciprocal * unit).div_rem(&self.stretch);
            return Ok(if rest.is_zero() {
                short_decimal(&scaled, places)
            } else {
                decimal(&scaled, places)
            });
        }
        for guard in (5..).map(|doublings| 1 << doublings) {
            pole.refine(unit.bits() + guard, &meter)?;
            let [least, most] =
                [&pole.high, &pole.low].map(|end| (&unit << pole.scale) / (end * &self.stretch));
            if least == most {
                return Ok(decimal(&least, places));
            }
        }
        unreachable!("an irrational number is not on the border of two decimals")
    }

    /// The rate as a floating-point number, which is right to within its last bit.
    ///
    /// # Errors
    /// As for [`Rate::to_decimal`].
    pub fn to_f64(&self) -> Result<f64, Error> {
        // An `f64` has 17 significant digits, and none after the first 324 places.
        const DIGITS: usize = 20;
        const MOST_LEADING_ZEROS: usize = 324;
        let to_places = |places| Ok(self.to_decimal(places)?.parse().expect("it is a decimal"));
        match to_places(DIGITS) {
            Ok(..1.0) => to_places(MOST_LEADING_ZEROS + DIGITS),
            rate => rate,
        }
    }

    /// The entropy in bits per step, which is log₂ of the rate. It is written as by [`Rate::to_decimal`].
    ///
    /// # Errors
    /// [`Error::TooManyPlaces`] above [`Rate::MAX_PLACES`](crate::Rate::MAX_PLACES) places. [`Error::Work`] or
    /// [`Error::Memory`] if the computation would exceed a [limit](crate::Limits).
    pub fn entropy(&self, places: usize) -> Result<String, Error> {
        let (unit, meter, mut pole) = (unit(places)?, self.limits.meter(), self.pole.clone());
        for guard in (5..).map(|doublings| 1 << doublings) {
            let bits = unit.bits() + guard;
            pole.refine(bits + 1, &meter)?;
            // The logarithm and the interval each add less than two last places of error.
            let entropy = log2(&(BigInt::one() << pole.scale), &(&pole.high * &self.stretch), bits);
            if entropy.abs() <= 4.into() {
                continue;
            }
            let sign = if entropy.is_negative() { "-" } else { "" };
            let [least, most] =
                [entropy.abs() - 4u32, entropy.abs() + 4u32].map(|bound| (bound * &unit) >> bits);
            if least == most {
                return Ok(format!("{sign}{}", decimal(&least, places)));
            }
            if self.is_power_of_two(&(&most * entropy.signum()), &unit, &meter)? {
                return Ok(format!("{sign}{}", short_decimal(&most, places)));
            }
        }
        unreachable!("the entropy is not 0, and is on a border or away from it")
    }

    /// Whether the rate is 2^(above/below). In lowest terms p/q that makes the pole a root of
    /// 1 − 2^p·(stretch·x)^q, which is irreducible.
    fn is_power_of_two(
        &self,
        above: &BigInt,
        below: &BigInt,
        meter: &Meter,
    ) -> Result<bool, Error> {
        let common = above.gcd(below);
        let (Some(p), Some(q)) = ((above / &common).to_i64(), (below / &common).to_u32()) else {
            return Ok(false);
        };
        if q as usize >= self.pole.polynomial.0.len() {
            return Ok(false);
        }
        let constant = Polynomial::new([BigInt::one() << (-p).max(0)]);
        let top = Polynomial::new([self.stretch.pow(q) << p.max(0)]).shifted(q as usize);
        self.pole.is_root_of(&(&constant - &top), meter)
    }
}

/// 10 to the power of the places.
pub(crate) fn unit(places: usize) -> Result<BigInt, Error> {
    if places > Rate::MAX_PLACES {
        Err(Error::TooManyPlaces)
    } else {
        Ok(BigInt::from(10).pow(places as u32))
    }
}

fn decimal(scaled: &BigInt, places: usize) -> String {
    let digits = scaled.to_string();
    let mut text = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
    if places > 0 {
        text.insert(text.len() - places, '.');
    }
    text
}

fn short_decimal(scaled: &BigInt, places: usize) -> String {
    let text = decimal(scaled, places);
    if places == 0 { text } else { text.trim_end_matches('0').trim_end_matches('.').to_owned() }
}

/// log₂ of a positive fraction, times 2^`bits`, with an error below 2.
///
/// Square roots bring the number near 1, where ln y = 2·artanh((y − 1)/(y + 1)) converges fast. The
/// 64 spare bits outweigh all roundings.
fn log2(above: &BigInt, below: &BigInt, bits: u64) -> BigInt {
    let roots = 8 + bits.isqrt() / 8;
    let precision = bits + roots + 64;
    let one = BigInt::one() << precision;
    let scaled_ln = |y: BigInt| {
        let y =
            (0..roots).inspect(|_| cancel::checkpoint()).fold(y, |y, _| (y << precision).sqrt());
        let z = ((&y - &one) << precision) / (&y + &one);
        let square = (&z * &z) >> precision;
        let powers = std::iter::successors(Some(z), |power| Some((power * &square) >> precision));
        powers
            .take_while(|power| !power.is_zero())
            .inspect(|_| cancel::checkpoint())
            .zip((1u64..).step_by(2))
            .map(|(power, odd)| power / odd)
            .sum::<BigInt>()
    };
    // Without these twos the fraction is between 1 and 4.
    let twos = above.bits() as i64 - below.bits() as i64 - 1;
    let near_one = (above << (precision + (-twos).max(0) as u64)) / (below << twos.max(0));
    (BigInt::from(twos) << bits) + (scaled_ln(near_one) << bits) / scaled_ln(&one << 1)
}
