//! Numbers and polynomials modulo a prime below 2^60.

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;

use crate::budget::Meter;
use crate::{Error, Polynomial};

/// Coefficients from the constant term up, with no zero at the top.
pub(crate) type Residues = Vec<u64>;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Field(pub(crate) u64);

/// A residue with its share of 2^64, for Shoup's multiplication.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Prepared {
    factor: u64,
    ratio: u64,
}

/// An arbitrary number just below 2^60: its digits after `ff` are those of π's fraction. Modulo primes
/// next to a power of two, another power of two has a small residue, which a lift would take for the value.
const PRIME_BOUND: u64 = 0x0ff2_43f6_a888_5a30;

/// Primes of 60 bits, downward.
pub(crate) fn large_primes() -> impl Iterator<Item = Field> {
    (1..PRIME_BOUND / 2).rev().filter_map(|half| Field::new(2 * half + 1))
}

pub(crate) fn trim(mut poly: Residues) -> Residues {
    poly.truncate(poly.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1));
    poly
}

impl Field {
    /// The field, if `p` is prime. The test is exact for 64 bits.
    pub(crate) fn new(p: u64) -> Option<Self> {
        num_prime::nt_funcs::is_prime64(p).then_some(Self(p))
    }

    #[inline]
    pub(crate) fn add(self, a: u64, b: u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.0))
    }

    pub(crate) fn neg(self, a: u64) -> u64 {
        if a == 0 { 0 } else { self.0 - a }
    }

    #[inline]
    pub(crate) fn mul(self, a: u64, b: u64) -> u64 {
        (u128::from(a) * u128::from(b) % u128::from(self.0)) as u64
    }

    pub(crate) fn pow(self, base: u64, exponent: u64) -> u64 {
        let step = |power, bit| {
            self.mul(self.mul(power, power), if exponent >> bit & 1 == 1u64 { base } else { 1 })
        };
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, step)
    }

    pub(crate) fn invert(self, a: u64) -> u64 {
        (a as i64).extended_gcd(&(self.0 as i64)).x.rem_euclid(self.0 as i64) as u64
    }

    pub(crate) fn residue(self, value: &BigInt) -> u64 {
        let fold = |rest: u64, digit| {
            ((u128::from(rest) << 64 | u128::from(digit)) % u128::from(self.0)) as u64
        };
        let rest = value.iter_u64_digits().rev().fold(0, fold);
        if value.sign() == Sign::Minus { self.neg(rest) } else { rest }
    }

    pub(crate) fn residues(self, poly: &Polynomial) -> Residues {
        trim(poly.0.iter().map(|c| self.residue(c)).collect())
    }

    pub(crate) fn prepare(self, factor: u64) -> Prepared {
        Prepared { factor, ratio: ((u128::from(factor) << 64) / u128::from(self.0)) as u64 }
    }

    /// A product with no division. The ratio gives the quotient, or one less.
    #[inline]
    pub(crate) fn times(self, Prepared { factor, ratio }: Prepared, term: u64) -> u64 {
        let quotient = ((u128::from(ratio) * u128::from(term)) >> 64) as u64;
        self.add(factor.wrapping_mul(term).wrapping_sub(quotient.wrapping_mul(self.0)), 0)
    }

    /// `sum += factor · terms`.
    pub(crate) fn add_scaled(self, sum: &mut [u64], factor: u64, terms: &[u64]) {
        let factor = self.prepare(factor);
        for (sum, &term) in sum.iter_mut().zip(terms) {
            *sum = self.add(*sum, self.times(factor, term));
        }
    }

    pub(crate) fn scaled(self, poly: &[u64], factor: u64) -> Residues {
        let mut scaled = vec![0; poly.len()];
        self.add_scaled(&mut scaled, factor, poly);
        trim(scaled)
    }

    pub(crate) fn difference(self, mut a: Residues, b: &[u64]) -> Residues {
        a.resize(a.len().max(b.len()), 0);
        self.add_scaled(&mut a, self.0 - 1, b);
        trim(a)
    }

    pub(crate) fn product(self, a: &[u64], b: &[u64], meter: &Meter) -> Result<Residues, Error> {
        let mut product = vec![0; a.len() + b.len()];
        for (at, &factor) in a.iter().enumerate().filter(|&(_, &factor)| factor != 0) {
            meter.spend(20.0 + 2.0 * b.len() as f64)?;
            self.add_scaled(&mut product[at..], factor, b);
        }
        Ok(trim(product))
    }

    /// The divisor must not be 0.
    pub(crate) fn div_rem(
        self,
        mut rest: Residues,
        divisor: &[u64],
        meter: &Meter,
    ) -> Result<(Residues, Residues), Error> {
        let lead = divisor[divisor.len() - 1];
        let inverse = if lead == 1 { 1 } else { self.invert(lead) };
        let mut quotient = vec![0; (rest.len() + 1).saturating_sub(divisor.len())];
        for (at, digit) in quotient.iter_mut().enumerate().rev() {
            *digit = self.mul(rest[at + divisor.len() - 1], inverse);
            meter.spend(if *digit == 0 { 10.0 } else { 30.0 + 2.0 * divisor.len() as f64 })?;
            if *digit != 0 {
                self.add_scaled(&mut rest[at..], self.neg(*digit), divisor);
            }
        }
        Ok((quotient, trim(rest)))
    }

    pub(crate) fn power(
        self,
        base: &[u64],
        exponent: &BigUint,
        modulus: &[u64],
        meter: &Meter,
    ) -> Result<Residues, Error> {
        let times =
            |a: &[u64], b: &[u64]| Ok(self.div_rem(self.product(a, b, meter)?, modulus, meter)?.1);
        (0..exponent.bits()).rev().try_fold(vec![1], |power, bit| {
            let square = times(&power, &power)?;
            if exponent.bit(bit) { times(base, &square) } else { Ok(square) }
        })
    }

    /// The monic gcd of two polynomials that are not both 0.
    pub(crate) fn gcd(
        self,
        mut a: Residues,
        mut b: Residues,
        meter: &Meter,
    ) -> Result<Residues, Error> {
        while !b.is_empty() {
            let rest = self.div_rem(a, &b, meter)?.1;
            (a, b) = (b, rest);
        }
        Ok(self.scaled(&a, self.invert(a[a.len() - 1])))
    }

    /// The inverse of a polynomial modulo a monic one, and the product of its values at the roots
    /// of that one, which is their resultant. `None` if they share a factor.
    pub(crate) fn inverse(
        self,
        poly: Residues,
        modulus: &[u64],
        meter: &Meter,
    ) -> Result<Option<(Residues, u64)>, Error> {
        let (mut a, mut b) = (modulus.to_vec(), self.div_rem(poly, modulus, meter)?.1);
        let (mut before, mut cofactor, mut resultant) = (Vec::new(), vec![1], 1);
        while let Some(&lead) = b.last() {
            let (m, n) = (a.len() as u64 - 1, b.len() as u64 - 1);
            if n == 0 {
                return Ok(Some((
                    self.scaled(&cofactor, self.invert(lead)),
                    self.mul(resultant, self.pow(lead, m)),
                )));
            }
            let (quotient, rest) = self.div_rem(a, &b, meter)?;
            resultant = self.mul(resultant, self.pow(lead, m + 1 - rest.len() as u64));
            resultant = if m * n % 2 == 1 { self.neg(resultant) } else { resultant };
            let next = self.difference(before, &self.product(&quotient, &cofactor, meter)?);
            (a, b, before, cofactor) = (b, rest, cofactor, next);
        }
        Ok(None)
    }
}
