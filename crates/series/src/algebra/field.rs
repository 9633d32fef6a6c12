//! Numbers modulo a prime below 2^60.

use num_bigint::{BigInt, Sign};
use num_integer::Integer;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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
pub(crate) fn large_primes() -> impl Iterator<Item = Field> + Clone {
    (1..PRIME_BOUND / 2).rev().filter_map(|half| Field::new(2 * half + 1))
}

impl Field {
    /// The field, if `p` is prime. The test is exact for 64 bits.
    pub(crate) fn new(p: u64) -> Option<Self> {
        machine_prime::is_prime(p).then_some(Self(p))
    }

    #[inline]
    pub(crate) fn add(self, a: u64, b: u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.0))
    }

    pub(crate) fn sub(self, a: u64, b: u64) -> u64 {
        self.add(a, self.neg(b))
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

    pub(crate) fn prepare(self, factor: u64) -> Prepared {
        Prepared { factor, ratio: ((u128::from(factor) << 64) / u128::from(self.0)) as u64 }
    }

    /// A product with no division. The ratio gives the quotient, or one less.
    #[inline]
    pub(crate) fn mul_prepared(self, Prepared { factor, ratio }: Prepared, term: u64) -> u64 {
        let quotient = ((u128::from(ratio) * u128::from(term)) >> 64) as u64;
        self.add(factor.wrapping_mul(term).wrapping_sub(quotient.wrapping_mul(self.0)), 0)
    }

    /// `sum += factor · terms`.
    pub(crate) fn add_scaled(self, sum: &mut [u64], factor: u64, terms: &[u64]) {
        let factor = self.prepare(factor);
        for (sum, &term) in sum.iter_mut().zip(terms) {
            *sum = self.add(*sum, self.mul_prepared(factor, term));
        }
    }
}
