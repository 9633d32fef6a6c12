use num_bigint::{BigInt, BigUint};

use crate::convolution::Convolver;

/// With a factor of fewer words, num-bigint is as fast.
const LEAST_WORDS: u64 = 600;
/// A longer product is done in parts, so that the transforms hold about 300 MiB at most.
const MOST_WORDS: u64 = 1 << 22;

/// A factor that is more times longer than the other is cut, since short transforms are cheaper.
const MOST_IMBALANCE: u64 = 4;

fn words(number: &BigUint) -> u64 {
    number.bits().div_ceil(64)
}

/// a·b. A square, with the same reference twice, takes a third less time.
pub fn product(a: &BigUint, b: &BigUint) -> BigUint {
    let (long, short) = if a.bits() >= b.bits() { (a, b) } else { (b, a) };
    if words(short) < LEAST_WORDS {
        return a * b;
    }
    cancel::checkpoint();
    let total = words(long) + words(short);
    if total <= MOST_WORDS && words(long) <= MOST_IMBALANCE * words(short) {
        return by_transforms(long, short, total as usize);
    }
    let low_words = words(long) / 2;
    let high = long >> (64 * low_words);
    let low = long - (&high << (64 * low_words));
    (product(&high, short) << (64 * low_words)) + product(&low, short)
}

/// The product of two signed integers, computed as by [`product`].
pub fn signed_product(a: &BigInt, b: &BigInt) -> BigInt {
    BigInt::from_biguint(a.sign() * b.sign(), product(a.magnitude(), b.magnitude()))
}

/// `base` to the power `exponent`.
pub fn power(base: &BigUint, exponent: u64) -> BigUint {
    // Factors of two are only a shift.
    let twos = base.trailing_zeros().unwrap_or(0);
    let odd = base >> twos;
    let bits = (0..u64::BITS - exponent.leading_zeros()).rev();
    let power = bits.fold(BigUint::from(1u32), |power, bit| {
        let square = product(&power, &power);
        if exponent >> bit & 1 == 1 { product(&square, &odd) } else { square }
    });
    power << (twos * exponent)
}

fn by_transforms(a: &BigUint, b: &BigUint, total: usize) -> BigUint {
    let convolver = Convolver::new(total);
    let spectrum = |number: &BigUint| convolver.spectrum(&number.to_u64_digits(), total);
    let second = (!std::ptr::eq(a, b)).then(|| spectrum(b));
    let mut halves = Vec::with_capacity(2 * total);
    let mut carry = 0u128;
    for [low, middle, high] in convolver.convolve(spectrum(a), second.as_ref()).take(total) {
        let sum = carry + u128::from(low);
        halves.extend([sum as u32, (sum >> 32) as u32]);
        carry = (sum >> 64) + (u128::from(high) << 64 | u128::from(middle));
    }
    BigUint::new(halves)
}
