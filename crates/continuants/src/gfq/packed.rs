//! Short polynomials over GF(q), with a coefficient in each byte of N machine words.

use std::array::from_fn;

/// The constant term is the lowest byte of the first word. Terms past the last byte are dropped.
#[derive(Clone, Copy, Debug)]
pub(super) struct Packed<const N: usize>(pub(super) [u64; N]);

impl<const N: usize> Packed<N> {
    pub(super) const ZERO: Self = Self([0; N]);

    #[inline(always)]
    pub(super) fn constant(constant: u8) -> Self {
        Self(from_fn(|at| if at == 0 { constant.into() } else { 0 }))
    }

    #[inline(always)]
    pub(super) fn times_x(self) -> Self {
        let carry = |at: usize| if at > 0 { self.0[at - 1] >> 56 } else { 0 };
        Self(from_fn(|at| self.0[at] << 8 | carry(at)))
    }

    /// The number with these digits in base q.
    #[inline(always)]
    pub(super) fn integer(self, q: u64) -> u64 {
        // q⁸ overflows only for q = 256, where there is one word and it multiplies 0.
        let append =
            |high: u64, &word| high.wrapping_mul(q.wrapping_pow(8)) + eight_digits(word, q);
        self.0.iter().rev().fold(0, append)
    }

    /// The same for a degree, in as many words as that takes, from the lowest.
    #[inline(always)]
    pub(super) fn write_integer(&self, q: u64, degree: usize, out: &mut [u64]) {
        let radix = u128::from(q).pow(8);
        let mut used = 0;
        for &word in self.0[..=degree / 8].iter().rev() {
            let mut carry = eight_digits(word, q);
            for place in &mut out[..used] {
                let sum = u128::from(*place) * radix + u128::from(carry);
                *place = sum as u64;
                carry = (sum >> 64) as u64;
            }
            if carry != 0 {
                out[used] = carry;
                used += 1;
            }
        }
        out[used..].iter_mut().for_each(|place| *place = 0);
    }
}

/// The number whose base-q digits are a word's bytes, in three products where Horner's rule takes
/// seven. Of two neighbouring bytes the upper counts 256 times and should count q times, so the
/// excess is taken off all four pairs at once. Then the same joins the pairs, and the halves.
#[inline(always)]
fn eight_digits(word: u64, q: u64) -> u64 {
    let pairs = word - (word >> 8 & 0x00ff_00ff_00ff_00ff) * ((1 << 8) - q);
    let halves = pairs - (pairs >> 16 & 0x0000_ffff_0000_ffff) * ((1 << 16) - q.pow(2));
    halves - (halves >> 32) * ((1 << 32) - q.pow(4))
}
