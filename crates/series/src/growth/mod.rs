//! The growth of a series of counts. By Pringsheim's theorem its pole nearest to 0 is real and
//! positive, and the rate is the reciprocal of that pole.

mod root;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};
use root::Root;

use crate::limits::Meter;
use crate::{Error, Limits, Polynomial, Series};

/// How the count at length n grows. Some lengths may have less, or nothing.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Growth {
    /// It is 0 from some length on.
    Finite,
    /// It grows as n to this power. With 0 it is bounded.
    Polynomial(usize),
    /// It grows as the n-th power of a rate above 1, perhaps times a power of n.
    Exponential(Rate),
}

/// A rate of growth: an algebraic number, held exactly.
#[derive(Clone, Debug)]
pub struct Rate {
    pole: Root,
    /// The rate if it is rational.
    integer: Option<BigInt>,
    limits: Limits,
}

impl Growth {
    /// No term may be negative.
    pub(crate) fn of_counts(series: &Series) -> Result<Self, Error> {
        let (meter, denominator) = (series.limits.meter(), &series.denominator);
        if denominator.0.len() == 1 {
            return Ok(Self::Finite);
        }
        let simple =
            meter.quotient(denominator, &meter.gcd(denominator, &denominator.derivative())?)?;
        let Some(mut pole) = Root::isolate(simple.scaled(&simple.0[0]), &meter)? else {
            let (mut rest, mut multiplicity) = (denominator.clone(), 0);
            while let Some(quotient) = meter.try_quotient(&rest, &Polynomial::new([1, -1]))? {
                (rest, multiplicity) = (quotient, multiplicity + 1);
            }
            return Ok(Self::Polynomial(multiplicity - 1));
        };
        // A node has fewer than 2^64 edges, so now the rate is known to within 1.
        pole.refine(66, &meter)?;
        let nearest = (BigInt::one() << pole.scale) / &pole.low;
        let inside = &nearest * &pole.high >= BigInt::one() << pole.scale;
        let is_rate = inside
            && meter.try_quotient(&simple, &Polynomial::new([BigInt::one(), -&nearest]))?.is_some();
        Ok(Self::Exponential(Rate {
            pole,
            integer: is_rate.then_some(nearest),
            limits: series.limits,
        }))
    }
}

impl Rate {
    /// The most decimal places that can be asked for.
    pub const MAX_PLACES: usize = 100_000;

    /// The rate in decimal. It is cut off, not rounded, so every digit is one of the true number's.
    /// A whole number has no decimal point.
    pub fn to_decimal(&self, places: usize) -> Result<String, Error> {
        let (unit, meter, mut pole) = (unit(places)?, self.limits.meter(), self.pole.clone());
        if let Some(integer) = &self.integer {
            return Ok(integer.to_string());
        }
        for guard in (5..).map(|doublings| 1 << doublings) {
            pole.refine(unit.bits() + guard, &meter)?;
            let [least, most] = [&pole.high, &pole.low].map(|end| (&unit << pole.scale) / end);
            if least == most {
                return Ok(decimal(&least, places));
            }
        }
        unreachable!("an irrational number is not on the border of two decimals")
    }

    /// The entropy in bits per step, log₂ of the rate, written in the same way. If it is exactly a
    /// short decimal, it has no zeros at its end.
    pub fn entropy(&self, places: usize) -> Result<String, Error> {
        let (unit, meter, mut pole) = (unit(places)?, self.limits.meter(), self.pole.clone());
        for guard in (5..).map(|doublings| 1 << doublings) {
            let bits = unit.bits() + guard;
            pole.refine(bits + 1, &meter)?;
            // The logarithm and the interval each add less than one last place of error.
            let entropy = log2(&(BigInt::one() << pole.scale), &pole.high, bits);
            let [least, most] = [&entropy - 4u32, &entropy + 4u32]
                .map(|bound| ((bound * &unit) >> bits).max(BigInt::ZERO));
            if least == most {
                return Ok(decimal(&least, places));
            }
            if is_power_of_two(&pole, &most, &unit, &meter)? {
                let text = decimal(&most, places);
                return Ok(if places == 0 {
                    &text
                } else {
                    text.trim_end_matches('0').trim_end_matches('.')
                }
                .to_owned());
            }
        }
        unreachable!("the entropy is on a border or away from it")
    }
}

/// Whether the rate is 2^(above/below). In lowest terms p/q that makes the pole a root of
/// 1 − 2^p·x^q, which is irreducible.
fn is_power_of_two(
    pole: &Root,
    above: &BigInt,
    below: &BigInt,
    meter: &Meter,
) -> Result<bool, Error> {
    let common = above.gcd(below);
    let (Some(p), Some(q)) = ((above / &common).to_u64(), (below / &common).to_u32()) else {
        return Ok(false);
    };
    if q as usize >= pole.polynomial.0.len() {
        return Ok(false);
    }
    let binomial = &Polynomial::one() - &Polynomial::new([BigInt::one() << p]).shifted(q as usize);
    let one = BigInt::one() << (pole.scale * u64::from(q));
    Ok(meter.try_quotient(&pole.polynomial, &binomial)?.is_some()
        && pole.low.pow(q) << p < one
        && one <= pole.high.pow(q) << p)
}

fn unit(places: usize) -> Result<BigInt, Error> {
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

/// log₂ of a fraction between 1 and 2^64, times 2^`bits`, with an error below 2.
///
/// Square roots bring the number near 1, where ln y = 2·artanh((y − 1)/(y + 1)) converges fast. The
/// 64 spare bits outweigh all roundings.
fn log2(above: &BigInt, below: &BigInt, bits: u64) -> BigInt {
    let roots = 8 + bits.isqrt() / 8;
    let precision = bits + roots + 64;
    let one = BigInt::one() << precision;
    let scaled_ln = |y: BigInt| {
        let y = (0..roots).fold(y, |y, _| (y << precision).sqrt());
        let z = ((&y - &one) << precision) / (&y + &one);
        let square = (&z * &z) >> precision;
        let powers = std::iter::successors(Some(z), |power| Some((power * &square) >> precision));
        powers
            .take_while(|power| !power.is_zero())
            .zip((1u64..).step_by(2))
            .map(|(power, odd)| power / odd)
            .sum::<BigInt>()
    };
    (scaled_ln((above << precision) / below) << bits) / scaled_ln(&one << 1)
}
