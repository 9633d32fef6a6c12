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
use crate::{Error, Limits, Polynomial, Recurrence, Series};

/// Primes up to here are taken into d to the least power that serves.
const SMALL_PRIMES_BELOW: u32 = 1000;

pub(crate) struct Stretched {
    /// b, c and d.
    pub(crate) series: Series,
    pub(crate) divisor: BigInt,
    pub(crate) stretch: BigInt,
}

/// The denominators c·dⁿ for one n after another, and the division by them.
pub(crate) struct Denominators {
    divisor: BigInt,
    stretch: BigInt,
    modulus: Option<BigInt>,
    limits: Limits,
    /// The last one, with its n.
    latest: Option<(BigUint, BigInt)>,
}

impl Denominators {
    pub(crate) fn new(
        divisor: BigInt,
        stretch: BigInt,
        modulus: Option<BigUint>,
        limits: Limits,
    ) -> Self {
        Self { divisor, stretch, modulus: modulus.map(BigInt::from), limits, latest: None }
    }

    /// The number over c·dⁿ, or with a modulus its residue from 0 up.
    pub(crate) fn divide(&mut self, number: BigInt, n: &BigUint) -> Result<BigRational, Error> {
        match self.modulus.clone() {
            Some(modulus) if modulus.is_zero() => Err(Error::ZeroModulus),
            Some(modulus) => {
                let inverse = self.at(n)?.modinv(&modulus).ok_or(Error::NoInverse)?;
                Ok((number * inverse).mod_floor(&modulus).into())
            }
            None if number.is_zero() => Ok(BigRational::zero()),
            None => Ok(lowest_terms(number, self.at(n)?.clone(), &(&self.divisor * &self.stretch))),
        }
    }

    fn at(&mut self, n: &BigUint) -> Result<&BigInt, Error> {
        let (from, known) =
            self.latest.take().unwrap_or_else(|| (BigUint::ZERO, self.divisor.clone()));
        let gap = n - from;
        let denominator = match &self.modulus {
            _ if self.stretch.is_one() || gap.is_zero() => known,
            Some(modulus) if gap.is_one() => known * &self.stretch % modulus,
            Some(modulus) => known * self.stretch.modpow(&gap.into(), modulus) % modulus,
            None => known.times(&power_of(&self.stretch, &gap, &self.limits.meter())?),
        };
        Ok(&self.latest.insert((n.clone(), denominator)).1)
    }
}

impl Stretched {
    pub(crate) fn denominators(&self, modulus: Option<BigUint>) -> Denominators {
        Denominators::new(self.divisor.clone(), self.stretch.clone(), modulus, self.series.limits)
    }

    /// The terms from the first on, given those of b.
    fn divide<I: Iterator<Item = BigInt>>(
        &self,
        terms: I,
    ) -> impl Iterator<Item = BigRational> + use<I> {
        let mut denominators = self.denominators(None);
        // One factor d at a time is within any limit.
        denominators.limits = denominators.limits.with_memory(usize::MAX);
        let divide = move |(n, term): (u64, _)| {
            denominators.divide(term, &n.into()).expect("no limit applies")
        };
        (0..).zip(terms).map(divide)
    }
}

/// The polynomial at `factor`·x.
pub(crate) fn stretch(poly: &Polynomial, factor: &BigInt) -> Polynomial {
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

/// A power of a positive number, unless it is too large to hold and print.
pub(crate) fn power_of(base: &BigInt, exponent: &BigUint, meter: &Meter) -> Result<BigInt, Error> {
    if base.is_one() {
        return Ok(BigInt::one());
    }
    let bits = exponent.to_f64().unwrap_or(f64::INFINITY) * (base.bits() as f64 - 0.5);
    meter
        .hold(COPIES * bytes(bits))
        .map_err(|_| Error::TooLarge { digits: exponent * (2 * base.bits() - 1) * 3u32 / 20u32 })?;
    let exponent = exponent.try_into().unwrap_or(u64::MAX);
    Ok(bignum::power(base.magnitude(), exponent).into())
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
            cancel::checkpoint();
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
    ///
    /// ```
    /// use series::RationalSeries;
    ///
    /// let geometric: RationalSeries = "1/(1 - x/2)".parse()?;
    /// assert!(geometric.terms()?.take(3).map(|term| term.to_string()).eq(["1", "1/2", "1/4"]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Work`] or [`Error::Memory`] if the computation would exceed a [limit](crate::Limits).
    pub fn terms(&self) -> Result<impl Iterator<Item = BigRational> + use<>, Error> {
        let stretched = self.stretched()?;
        let terms = stretched.series.terms();
        Ok(stretched.divide(terms))
    }

    /// The shortest recurrence that the terms obey from some point on, and the earliest such point.
    ///
    /// ```
    /// use series::RationalSeries;
    ///
    /// let geometric: RationalSeries = "1/(1 - x/2)".parse()?;
    /// assert_eq!(geometric.recurrence()?.signature(), "(1/2)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Work`] or [`Error::Memory`] if the computation would exceed a [limit](crate::Limits).
    pub fn recurrence(&self) -> Result<Recurrence<BigRational>, Error> {
        let stretched = self.stretched()?;
        let first_terms = stretched.series.recurrence()?.first_terms.into_iter();
        Ok(Recurrence {
            coefficients: self.denominator().0[1..].iter().map(|c| -c).collect(),
            first_terms: stretched.divide(first_terms).collect(),
        })
    }
}
