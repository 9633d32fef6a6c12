//! The terms of a rational series are b(n)/(c·dⁿ) for an integer series b, which does all the work.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

use super::RationalSeries;
use crate::algebra::division::{common_divisor, lowest_terms};
use crate::algebra::polynomial::Ring;
use crate::algebra::quotient::Quotient;
use crate::budget::Meter;
use crate::budget::{COPIES, bytes};
use crate::{Error, Polynomial, Recurrence, Series};

/// Primes up to here are taken into d to the least power that serves.
const SMALL_PRIMES_BELOW: u32 = 1000;

pub(crate) struct Stretched {
    /// b, c and d.
    pub(crate) series: Series,
    pub(crate) divisor: BigInt,
    pub(crate) stretch: BigInt,
}

impl Stretched {
    /// Term n from b(n) and dⁿ.
    pub(crate) fn term(&self, whole: BigInt, power: &BigInt) -> BigRational {
        lowest_terms(whole, &self.divisor * power, &(&self.divisor * &self.stretch))
    }

    fn divide(self, terms: impl Iterator<Item = BigInt>) -> impl Iterator<Item = BigRational> {
        terms.scan(BigInt::one(), move |power, whole| {
            let term = self.term(whole, power);
            *power *= &self.stretch;
            Some(term)
        })
    }
}

/// The polynomial at `factor`·x.
fn stretch(poly: &Polynomial, factor: &BigInt) -> Polynomial {
    let powers = std::iter::successors(Some(BigInt::one()), |power| Some(power * factor));
    Polynomial::new(poly.0.iter().zip(powers).map(|(c, power)| c * power))
}

/// A small number whose power `exponent` is a multiple of `number`.
fn covering_root(mut number: BigInt, exponent: u32) -> BigInt {
    let mut root = BigInt::one();
    for prime in (2..SMALL_PRIMES_BELOW).map(BigInt::from) {
        let mut times = 0u32;
        while number.is_multiple_of(&prime) {
            number /= &prime;
            times += 1;
        }
        root *= prime.pow(times.div_ceil(exponent));
    }
    let near = number.nth_root(exponent);
    root * if near.pow(exponent) == number { near } else { number }
}

/// A power, unless it is too large to hold and print.
pub(crate) fn power_of(base: &BigInt, exponent: &BigUint, meter: &Meter) -> Result<BigInt, Error> {
    if base.is_one() {
        return Ok(BigInt::one());
    }
    let bits = exponent.to_f64().unwrap_or(f64::INFINITY) * (base.bits() as f64 - 0.5);
    meter
        .hold(COPIES * bytes(bits))
        .map_err(|_| Error::TooLarge { digits: exponent * (2 * base.bits() - 1) * 3u32 / 20u32 })?;
    Ok((0..exponent.bits()).rev().fold(BigInt::one(), |power, bit| {
        let square = power.times(&power);
        if exponent.bit(bit) { square * base } else { square }
    }))
}

/// above/below as a residue from 0 up.
pub(crate) fn quotient_modulo(
    above: &BigInt,
    below: &BigInt,
    modulus: &BigInt,
) -> Result<BigInt, Error> {
    if modulus.is_zero() {
        return Err(Error::ZeroModulus);
    }
    Ok((above * below.modinv(modulus).ok_or(Error::NoInverse)?).mod_floor(modulus))
}

impl RationalSeries {
    /// The series with the terms b(n)/dⁿ.
    pub(crate) fn unstretched(series: &Series, factor: &BigInt) -> Self {
        let length = series.numerator.0.len().max(series.denominator.0.len());
        let [above, below] = [&series.numerator, &series.denominator]
            .map(|poly| stretch(&poly.reversed(length), factor).reversed(length));
        Self::of_coprime(above, below, series.limits)
    }

    pub(crate) fn stretched(&self) -> Result<Stretched, Error> {
        let Quotient { above, below } = &self.quotient;
        let constant = &below.0[0];
        let mut factor = BigInt::one();
        let mut power = BigInt::one();
        for (exponent, c) in (1..).zip(&below.0[1..]) {
            power = power * &factor % constant;
            let missing = constant / common_divisor(constant.clone(), [&(c * &power)]);
            if !missing.is_one() {
                factor *= covering_root(missing, exponent);
                power = factor.modpow(&exponent.into(), constant);
            }
        }
        let length = above.0.len().max(below.0.len()) as f64;
        self.limits.meter().hold(length * bytes(length * (factor.bits() - 1) as f64))?;
        let above = stretch(above, &factor);
        let common = common_divisor(constant.clone(), &above.0);
        let series = Series {
            numerator: above.map(|c| c / &common),
            denominator: stretch(below, &factor).map(|c| c / constant),
            limits: self.limits,
        };
        Ok(Stretched { series, divisor: constant / common, stretch: factor })
    }

    /// The coefficients in order, without end.
    pub fn terms(&self) -> Result<impl Iterator<Item = BigRational> + use<>, Error> {
        let stretched = self.stretched()?;
        let terms = stretched.series.terms();
        Ok(stretched.divide(terms))
    }

    /// The shortest recurrence that the terms obey from some point on, and the earliest such point.
    pub fn recurrence(&self) -> Result<Recurrence<BigRational>, Error> {
        let stretched = self.stretched()?;
        let first_terms = stretched.series.recurrence()?.first_terms.into_iter();
        Ok(Recurrence {
            coefficients: self.denominator().0[1..].iter().map(|c| -c).collect(),
            first_terms: stretched.divide(first_terms).collect(),
        })
    }
}
