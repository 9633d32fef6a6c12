//! Text for polynomials that fit a word, without `fmt` and nearly without branches.
//!
//! Everything is written as a block of fixed size, of which only a part counts; the next block
//! overwrites the rest.

use coprime::Word;

use super::{Encoder, Format};
use crate::domain::Domain;

/// The largest block, and so the slack that a buffer needs.
const BLOCK: usize = 64;
const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);

#[derive(Clone, Copy)]
struct Block<const N: usize> {
    bytes: [u8; N],
    len: usize,
}

impl<const N: usize> Block<N> {
    fn new(text: &str) -> Self {
        let mut bytes = [0; N];
        bytes[..text.len()].copy_from_slice(text.as_bytes());
        Self { bytes, len: text.len() }
    }

    #[inline(always)]
    fn write(&self, out: &mut [u8], at: usize) -> usize {
        out[at..at + N].copy_from_slice(&self.bytes);
        at + self.len
    }
}

pub struct WordEncoder {
    format: Format,
    frame: [Block<8>; 3],
    longest_line: usize,
    /// For `poly` and `bits`: a polynomial is cut into digits of this radix, and `pieces` has the
    /// text of each value of each digit, the most significant digit first.
    radix: u64,
    pieces: Vec<Vec<Block<BLOCK>>>,
}

impl WordEncoder {
    /// The polynomials must be monic with a constant term, and the format must be text.
    pub fn new<D: Domain>(encoder: &Encoder<D>) -> Self {
        let (q, format) = (encoder.ring.size(), encoder.format);
        let terms = 256usize.ilog(q) as usize;
        let radix = q.pow(terms as u32);
        let piece = |lowest: usize, value: usize| {
            let exponents = (lowest..(lowest + terms).min(encoder.degree + 1)).rev();
            let term =
                |exponent: usize| match (format, value / q.pow((exponent - lowest) as u32) % q) {
                    (Format::Bits, bit) => bit.to_string(),
                    (_, 0) => String::new(),
                    (_, coefficient) => {
                        let monomial = encoder
                            .ring
                            .poly(&[vec![0; exponent], vec![coefficient as u8]].concat());
                        format!("{monomial}{}", if exponent > 0 { " + " } else { "" })
                    }
                };
            Block::new(&exponents.map(term).collect::<String>())
        };
        let digits = if matches!(format, Format::Poly | Format::Bits) {
            encoder.degree / terms + 1
        } else {
            0
        };
        let table = |digit| (0..radix).map(|value| piece(digit * terms, value)).collect();
        Self {
            format,
            frame: format.frame().map(Block::new),
            longest_line: encoder.longest_line(),
            radix: radix as u64,
            pieces: (0..digits).rev().map(table).collect(),
        }
    }

    /// Writes the pairs to `out` from `at`, growing it as needed, and returns where they end.
    pub fn write<W: Word>(&self, pairs: &[[W; 2]], out: &mut Vec<u8>, at: usize) -> usize {
        out.resize(out.len().max(at + pairs.len() * self.longest_line + BLOCK), 0);
        match self.format {
            Format::Hex => self.lines(pairs, out, at, hexadecimal),
            Format::Poly | Format::Bits if self.radix == 256 => {
                self.lines(pairs, out, at, |value, out, at| {
                    let tables = self.pieces.iter().zip((0..self.pieces.len()).rev());
                    tables.fold(at, |at, (table, digit)| {
                        table[(value >> (8 * digit)) as usize & 0xff].write(out, at)
                    })
                })
            }
            Format::Poly | Format::Bits => self.lines(pairs, out, at, |mut value, out, at| {
                // A radix is at least 17, so a word has at most 16 digits.
                let mut digits = [0; 16];
                for digit in digits[..self.pieces.len()].iter_mut().rev() {
                    (value, *digit) = (value / self.radix, (value % self.radix) as u8);
                }
                self.pieces
                    .iter()
                    .zip(digits)
                    .fold(at, |at, (table, digit)| table[usize::from(digit)].write(out, at))
            }),
            _ => self.lines(pairs, out, at, decimal),
        }
    }

    #[inline(never)]
    fn lines<W: Word>(
        &self,
        pairs: &[[W; 2]],
        out: &mut [u8],
        mut at: usize,
        poly: impl Fn(u64, &mut [u8], usize) -> usize,
    ) -> usize {
        let [before, between, after] = self.frame;
        for &[f, g] in pairs {
            at = before.write(out, at);
            at = poly(f.into(), out, at);
            at = between.write(out, at);
            at = poly(g.into(), out, at);
            at = after.write(out, at);
        }
        at
    }
}

/// The eight decimal digits of a number below 10^8, one to a byte, the first lowest. Each step
/// halves all fields at once; the multipliers divide by 100 and by 10 exactly in this range.
#[inline(always)]
fn decimal_digits(number: u64) -> u64 {
    let fours = (number / 10_000) | (number % 10_000) << 32;
    let high = ((fours * 10_486) >> 20) & 0x7f_0000_007f;
    let twos = (fours - 100 * high) << 16 | high;
    let high = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    (twos - 10 * high) << 8 | high
}

/// The eight hexadecimal digits of 32 bits in the same form, each as its distance from `0` in ASCII.
#[inline(always)]
fn hex_digits(number: u64) -> u64 {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    let fours = (number | number << 16) & 0xffff_0000_ffff;
    let twos = (fours | fours << 8) & 0x00ff_00ff_00ff_00ff;
    let digits = ((twos | twos << 4) & (15 * ONES)).swap_bytes();
    digits + ((digits + 6 * ONES) >> 4 & ONES) * u64::from(b'a' - b'9' - 1)
}

/// Writes eight digits without their leading zeros. One of them must not be zero.
#[inline(always)]
fn leading(digits: u64, out: &mut [u8], at: usize) -> usize {
    let zeros = digits.trailing_zeros() as usize / 8;
    Block { bytes: ((digits + ZEROS) >> (8 * zeros)).to_le_bytes(), len: 8 - zeros }.write(out, at)
}

#[inline(always)]
fn following(digits: u64, out: &mut [u8], at: usize) -> usize {
    Block { bytes: (digits + ZEROS).to_le_bytes(), len: 8 }.write(out, at)
}

#[inline(always)]
fn decimal(number: u64, out: &mut [u8], mut at: usize) -> usize {
    const EIGHT: u64 = 100_000_000;
    if number < EIGHT {
        return leading(decimal_digits(number), out, at);
    }
    let high = number / EIGHT;
    if high < EIGHT {
        at = leading(decimal_digits(high), out, at);
    } else {
        at = leading(decimal_digits(high / EIGHT), out, at);
        at = following(decimal_digits(high % EIGHT), out, at);
    }
    following(decimal_digits(number % EIGHT), out, at)
}

#[inline(always)]
fn hexadecimal(number: u64, out: &mut [u8], at: usize) -> usize {
    if number >> 32 == 0 {
        return leading(hex_digits(number), out, at);
    }
    let at = leading(hex_digits(number >> 32), out, at);
    following(hex_digits(number & 0xffff_ffff), out, at)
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
            let mut out = [0; BLOCK];
            let end = decimal(number, &mut out, 0);
            assert_eq!(out[..end], *number.to_string().as_bytes());
            let end = hexadecimal(number, &mut out, 0);
            assert_eq!(out[..end], *format!("{number:x}").as_bytes());
        }
    }
}
