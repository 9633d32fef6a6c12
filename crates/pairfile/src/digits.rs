//! Positive machine integers as text, eight digits at a time.

use crate::block::Block;

/// The numbers below this have at most eight decimal digits, which fill one machine word.
pub(crate) const SHORT_BOUND: u64 = 100_000_000;
const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);

/// The digits of each number below 10,000, one to a byte, the first lowest.
static FOUR_DIGITS: [u32; 10_000] = {
    let mut table = [0; 10_000];
    let mut number = 0;
    while number < 10_000 {
        table[number as usize] = (number / 1000)
            | (number / 100 % 10) << 8
            | (number / 10 % 10) << 16
            | (number % 10) << 24;
        number += 1;
    }
    table
};

/// The eight decimal digits of a number below 10^8, in the same form.
#[inline(always)]
fn decimal_digits(number: u64) -> u64 {
    let four = |number: u32| u64::from(FOUR_DIGITS[number as usize]);
    four(number as u32 / 10_000) | four(number as u32 % 10_000) << 32
}

/// The eight hexadecimal digits of 32 bits in the same form, each as its distance from `0` in ASCII.
#[inline(always)]
fn hex_digits(number: u64) -> u64 {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    // Spread the halves apart, then the quarters, then the digits.
    let fours = (number | number << 16) & 0xffff_0000_ffff;
    let twos = (fours | fours << 8) & 0x00ff_00ff_00ff_00ff;
    let digits = ((twos | twos << 4) & (15 * ONES)).swap_bytes();
    // Adding 6 carries into bit 4 just for the digits from 10 up, which become letters.
    digits + ((digits + 6 * ONES) >> 4 & ONES) * u64::from(b'a' - b'9' - 1)
}

/// Eight digits without their leading zeros. One of them must not be zero.
#[inline(always)]
fn without_zeros(digits: u64) -> Block<8> {
    let zeros = digits.trailing_zeros() as usize / 8;
    Block { bytes: ((digits + ZEROS) >> (8 * zeros)).to_le_bytes(), len: 8 - zeros as u8 }
}

/// A positive number below [`SHORT_BOUND`].
#[inline(always)]
pub(crate) fn short_decimal(number: u64) -> Block<8> {
    without_zeros(decimal_digits(number))
}

#[inline(always)]
fn leading(digits: u64, out: &mut [u8], at: usize) -> usize {
    without_zeros(digits).write(out, at)
}

#[inline(always)]
fn following(digits: u64, out: &mut [u8], at: usize) -> usize {
    Block { bytes: (digits + ZEROS).to_le_bytes(), len: 8 }.write(out, at)
}

#[inline(always)]
pub(crate) fn decimal(number: u64, out: &mut [u8], mut at: usize) -> usize {
    if number < SHORT_BOUND {
        return leading(decimal_digits(number), out, at);
    }
    let high = number / SHORT_BOUND;
    if high < SHORT_BOUND {
        at = leading(decimal_digits(high), out, at);
    } else {
        at = leading(decimal_digits(high / SHORT_BOUND), out, at);
        at = following(decimal_digits(high % SHORT_BOUND), out, at);
    }
    following(decimal_digits(number % SHORT_BOUND), out, at)
}

#[inline(always)]
pub(crate) fn hexadecimal(number: u64, out: &mut [u8], at: usize) -> usize {
    if number >> 32 == 0 {
        return leading(hex_digits(number), out, at);
    }
    let at = leading(hex_digits(number >> 32), out, at);
    following(hex_digits(number & 0xffff_ffff), out, at)
}

/// The lines of [`Format::Hex`](crate::Format::Hex), for polynomials of several words from the lowest.
pub(crate) fn hexadecimal_pairs(
    pairs: &[u64],
    words: usize,
    out: &mut Vec<u8>,
    mut at: usize,
) -> usize {
    const WORD_DIGITS: usize = 16;
    let frame_bytes = pairs.len() / words * "0x ".len();
    out.resize(out.len().max(at + WORD_DIGITS * (pairs.len() + 1) + frame_bytes), 0);
    for (integer, &after) in pairs.chunks_exact(words).zip(b" \n".iter().cycle()) {
        at = Block::<2>::new("0x").write(out, at);
        let mut significant = integer.iter().rev().skip_while(|&&word| word == 0);
        at = match significant.next() {
            Some(&top) => hexadecimal(top, out, at),
            None => Block::<1>::new("0").write(out, at),
        };
        for &word in significant {
            at = following(hex_digits(word >> 32), out, at);
            at = following(hex_digits(word & 0xffff_ffff), out, at);
        }
        out[at] = after;
        at += 1;
    }
    at
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_print_as_the_standard_library_prints_them() {
        let powers = (1..20).map(|exponent| 10u64.pow(exponent)).chain((1..64).map(|bit| 1 << bit));
        let edges = powers.flat_map(|power| [power - 1, power, power + 1]);
        // Every value of each four-digit field, and a spread over all 64 bits.
        let fields = (1..10_000)
            .flat_map(|four: u64| [four * 10_001, four.wrapping_mul(0x9e37_79b9_7f4a_7c15)]);
        for number in edges.chain(fields).chain([u64::MAX]) {
            let mut out = [0; 32];
            let end = decimal(number, &mut out, 0);
            assert_eq!(out[..end], *number.to_string().as_bytes());
            let end = hexadecimal(number, &mut out, 0);
            assert_eq!(out[..end], *format!("{number:x}").as_bytes());
        }
    }
}
