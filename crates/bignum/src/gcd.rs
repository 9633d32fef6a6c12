//! Greatest common divisors by Lehmer's method, which takes some thirty of Euclid's steps in one pass.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

/// The leading bits that decide the quotients. Sums of two of them fit an `i64`.
const LEADING_BITS: u64 = 62;

/// The greatest common divisor, in quadratic time. That of 0 and 0 is 0.
pub fn gcd(a: &BigUint, b: &BigUint) -> BigUint {
    let [mut large, mut small] = [a.max(b), a.min(b)].map(|number| BigInt::from(number.clone()));
    while small.bits() > LEADING_BITS {
        cancel::checkpoint();
        let shift = large.bits() - LEADING_BITS;
        let leading = |number: &BigInt| i64::try_from(number >> shift).expect("it is short");
        (large, small) = match steps(leading(&large), leading(&small)) {
            Some([[p, q], [r, s]]) => (&large * p + &small * q, large * r + small * s),
            None => (small.clone(), large % small),
        };
    }
    let Some(word) = u64::try_from(&small).ok().filter(|&word| word > 0) else {
        return large.into_parts().1;
    };
    word.gcd(&u64::try_from(large % word).expect("it is below the word")).into()
}

/// The matrix of Euclid's steps as far as the leading bits settle them, if they settle one. A quotient
/// is settled if it is the same at both ends of the range that the lost bits allow (Knuth's Algorithm L).
fn steps(mut large: i64, mut small: i64) -> Option<[[i64; 2]; 2]> {
    let [mut upper, mut lower] = [[1, 0], [0, 1]];
    while let Some(quotient) = (large + upper[0]).checked_div(small + lower[0])
        && (large + upper[1]).checked_div(small + lower[1]) == Some(quotient)
    {
        (upper, lower) = (lower, [upper[0] - quotient * lower[0], upper[1] - quotient * lower[1]]);
        (large, small) = (small, large - quotient * small);
    }
    (upper[1] != 0).then_some([upper, lower])
}
