//! Kronecker's substitution: an integer polynomial as one integer, its value at a power of two.

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{One, Zero};

use crate::limits::{Meter, product_cost};
use crate::polynomial::schoolbook;
use crate::{Error, Polynomial};

pub(crate) fn height(coefficients: &[BigInt]) -> u64 {
    coefficients.iter().map(BigInt::bits).max().unwrap_or(0)
}

/// The 32-bit digits for each coefficient of a product, and its cost term by term and packed.
fn plan(a: &[BigInt], b: &[BigInt]) -> (usize, f64, f64) {
    let terms = |p: &[BigInt]| p.iter().filter(|c| !c.is_zero()).count() as f64;
    let slot =
        (height(a) + height(b) + u64::from(a.len().max(1).ilog2()) + 3).div_ceil(32) as usize;
    let bits = |p: &[BigInt]| 32.0 * slot as f64 * p.len() as f64;
    let plain = terms(a) * terms(b) * product_cost(height(a) as f64, height(b) as f64);
    (slot, plain, product_cost(bits(a), bits(b)) + 150.0 * (a.len() + b.len()) as f64)
}

pub(crate) fn convolve(a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
    match plan(a, b) {
        (slot, plain, packed) if packed < plain => unpack(&(pack(a, slot) * pack(b, slot)), slot),
        _ => schoolbook(a, b),
    }
}

fn pack(coefficients: &[BigInt], slot: usize) -> BigInt {
    let [positive, negative] = [Sign::Plus, Sign::Minus].map(|sign| {
        let mut digits = vec![0; slot * coefficients.len()];
        for (place, c) in
            digits.chunks_mut(slot).zip(coefficients).filter(|(_, c)| c.sign() == sign)
        {
            place.iter_mut().zip(c.iter_u32_digits()).for_each(|(to, digit)| *to = digit);
        }
        BigInt::from(BigUint::new(digits))
    });
    positive - negative
}

/// The digits in base 2^(32·`slot`), each taken between minus and plus half the base.
pub(crate) fn unpack(packed: &BigInt, slot: usize) -> Vec<BigInt> {
    let (base, mut carry) = (BigInt::one() << (32 * slot), false);
    let digits = packed.magnitude().to_u32_digits();
    let balanced = |digits| {
        let digit = BigInt::from_slice(Sign::Plus, digits) + u8::from(carry);
        carry = digit.bits() >= 32 * slot as u64;
        let digit = if carry { digit - &base } else { digit };
        if packed.sign() == Sign::Minus { -digit } else { digit }
    };
    digits.chunks(slot).chain([&[][..]]).map(balanced).collect()
}

impl Meter {
    /// A product, unless it would pass the limits.
    pub(crate) fn product(&self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial, Error> {
        let ((slot, plain, packed), length) = (plan(&a.0, &b.0), (a.0.len() + b.0.len()) as f64);
        let filled = if packed < plain {
            3.0 * length
        } else {
            length.min(plain / product_cost(height(&a.0) as f64, height(&b.0) as f64))
        };
        self.hold(32.0 * length + 4.0 * slot as f64 * filled)?;
        self.spend(plain.min(packed) + 10.0 * length)?;
        Ok(a * b)
    }

    pub(crate) fn power(&self, base: &Polynomial, exponent: usize) -> Result<Polynomial, Error> {
        (0..usize::BITS - exponent.leading_zeros()).rev().try_fold(
            Polynomial::one(),
            |power, bit| {
                let square = self.product(&power, &power)?;
                if exponent >> bit & 1 == 1 { self.product(&square, base) } else { Ok(square) }
            },
        )
    }
}
