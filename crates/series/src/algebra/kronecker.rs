//! Kronecker's substitution: an integer polynomial as one integer, its value at a power of two.

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{One, Zero};

use crate::budget::fast_product_cost;

/// The word operations to pack one coefficient and unpack one.
pub(crate) const PACKING_COST: f64 = 150.0;

/// The bits of the largest coefficient.
pub(crate) fn height<'a>(coefficients: impl IntoIterator<Item = &'a BigInt>) -> u64 {
    coefficients.into_iter().map(BigInt::bits).max().unwrap_or(0)
}

/// How to multiply two polynomials.
pub(crate) struct Plan {
    /// The 32-bit digits that hold any coefficient of the product, with its sign.
    pub(crate) slot: usize,
    /// The word operations term by term, and as one product of integers.
    pub(crate) plain_cost: f64,
    pub(crate) packed_cost: f64,
}

impl Plan {
    pub(crate) fn new(a: &[BigInt], b: &[BigInt]) -> Self {
        let terms = |p: &[BigInt]| p.iter().filter(|c| !c.is_zero()).count() as f64;
        let slot =
            (height(a) + height(b) + u64::from(a.len().max(1).ilog2()) + 3).div_ceil(32) as usize;
        let bits = |p: &[BigInt]| 32.0 * slot as f64 * p.len() as f64;
        Self {
            slot,
            plain_cost: terms(a) * terms(b) * fast_product_cost(height(a) as f64, height(b) as f64),
            packed_cost: fast_product_cost(bits(a), bits(b))
                + PACKING_COST * (a.len() + b.len()) as f64,
        }
    }

    pub(crate) fn packs(&self) -> bool {
        self.packed_cost < self.plain_cost
    }
}

/// The product's coefficients, unless multiplying term by term is cheaper.
pub(crate) fn convolve(a: &[BigInt], b: &[BigInt]) -> Option<Vec<BigInt>> {
    let plan = Plan::new(a, b);
    plan.packs().then(|| {
        let first = pack(a, plan.slot);
        let second = (!std::ptr::eq(a, b)).then(|| pack(b, plan.slot));
        unpack(&bignum::signed_product(&first, second.as_ref().unwrap_or(&first)), plan.slot)
    })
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
