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
        self.write_first::<N>(out, at)
    }

    /// For a block known to be at most L long. Stores are what limits the speed of text.
    #[inline(always)]
    fn write_first<const L: usize>(&self, out: &mut [u8], at: usize) -> usize {
        out[at..][..L].copy_from_slice(&self.bytes[..L]);
        at + self.len
    }
}

pub struct WordEncoder {
    format: Format,
    frame: [Block<16>; 3],
    /// Whether every polynomial has at most eight decimal digits.
    short: bool,
    longest_line: usize,
    /// For `poly` and `bits`: a polynomial is cut into digits of this radix, and `pieces` has the
    /// text of each value of each digit, the most significant digit first.
    radix: u64,
    pieces: Vec<Vec<Block<BLOCK>>>,
    longest_piece: usize,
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
        let pieces: Vec<Vec<_>> = (0..digits).rev().map(table).collect();
        let [before, between, after] = format.frame();
        Self {
            format,
            frame: [before, between, &[after, before].concat()].map(Block::new),
            short: (q as u64).pow(encoder.degree as u32) <= 50_000_000,
            longest_line: encoder.longest_line(),
            radix: radix as u64,
            longest_piece: pieces.iter().flatten().map(|piece| piece.len).max().unwrap_or(0),
            pieces,
        }
    }

    /// Writes the pairs to `out` from `at`, growing it as needed, and returns where they end.
    pub fn write<W: Word>(&self, pairs: &[[W; 2]], out: &mut Vec<u8>, at: usize) -> usize {
        out.resize(out.len().max(at + pairs.len() * self.longest_line + BLOCK), 0);

        match self.format {
            Format::Poly | Format::Bits => match (self.radix, self.pieces.len(), self.format) {
                (256, 2, Format::Poly) if self.longest_piece <= 48 => {
                    self.bytewise::<W, 2, 48>(pairs, out, at)
                }
                (256, 2, Format::Poly) => self.bytewise::<W, 2, BLOCK>(pairs, out, at),
                (256, 3, Format::Poly) => self.bytewise::<W, 3, BLOCK>(pairs, out, at),
                _ if self.longest_piece <= 8 => self.digitwise::<W, 8>(pairs, out, at),
                _ => self.digitwise::<W, BLOCK>(pairs, out, at),
            },
            Format::Hex => self.lines::<W, _, 4>(pairs, out, at, |value| value, hexadecimal),
            Format::Int | Format::Csv if self.short => {
                let block = |value| without_zeros(decimal_digits(value));
                self.lines::<W, _, 1>(pairs, out, at, block, |block, out, at| block.write(out, at))
            }
            _ => self.lines::<W, _, 16>(pairs, out, at, |value| value, decimal),
        }
    }

    /// Any number of pieces of at most L bytes.
    fn digitwise<W: Word, const L: usize>(
        &self,
        pairs: &[[W; 2]],
        out: &mut [u8],
        at: usize,
    ) -> usize {
        self.lines::<W, _, 4>(
            pairs,
            out,
            at,
            |value| self.digits(value),
            #[inline(always)]
            |digits, out, at| {
                let pieces = self.pieces.iter().zip(digits);
                pieces.fold(at, |at, (table, digit)| {
                    table[usize::from(digit)].write_first::<L>(out, at)
                })
            },
        )
    }

    /// The digits of a polynomial, most significant first. A radix is at least 17, so 16 suffice.
    #[inline]
    fn digits(&self, mut value: u64) -> [u8; 16] {
        if self.radix == 256 {
            return u128::from(value.swap_bytes() >> (64 - 8 * self.pieces.len())).to_le_bytes();
        }
        let mut digits = [0; 16];
        for digit in digits[..self.pieces.len()].iter_mut().rev() {
            (value, *digit) = (value / self.radix, (value % self.radix) as u8);
        }
        digits
    }

    /// Pieces for binary polynomials of N bytes, with the loop over them unrolled.
    fn bytewise<W: Word, const N: usize, const L: usize>(
        &self,
        pairs: &[[W; 2]],
        out: &mut [u8],
        at: usize,
    ) -> usize {
        let tables: [&[_]; N] = std::array::from_fn(|digit| &self.pieces[digit][..256]);
        let find = |value: u64| -> [&Block<BLOCK>; N] {
            std::array::from_fn(|digit| {
                &tables[digit][(value >> (8 * (N - 1 - digit))) as usize & 0xff]
            })
        };
        self.lines::<W, _, 2>(
            pairs,
            out,
            at,
            find,
            #[inline(always)]
            |pieces, out, at| pieces.iter().fold(at, |at, piece| piece.write_first::<L>(out, at)),
        )
    }

    /// `prepare` does the arithmetic for a polynomial and `write` the copying, so that a pair and
    /// its swap can share the first. No part of the frame is longer than FRAME.
    #[inline(never)]
    fn lines<W: Word, T: Copy, const FRAME: usize>(
        &self,
        mut pairs: &[[W; 2]],
        out: &mut [u8],
        at: usize,
        prepare: impl Fn(u64) -> T,
        write: impl Fn(T, &mut [u8], usize) -> usize,
    ) -> usize {
        // Each line also writes the start of the next.
        let [before, between, after_and_before] = self.frame;
        let mut at = before.write(out, at);
        while let [pair, rest @ ..] = pairs {
            let (f, g) = (prepare(pair[0].into()), prepare(pair[1].into()));
            let swapped = rest.first() == Some(&[pair[1], pair[0]]);
            for [f, g] in [[f, g], [g, f]].into_iter().take(1 + usize::from(swapped)) {
                at = write(f, out, at);
                at = between.write_first::<FRAME>(out, at);
                at = write(g, out, at);
                at = after_and_before.write_first::<FRAME>(out, at);
            }
            pairs = &rest[usize::from(swapped)..];
        }
        at - before.len
    }
}

/// The digits of each number below 10,000, one to a byte, the first lowest.
static FOUR_DIGITS: [u32; 10_000] = {
    let (mut table, mut number) = ([0; 10_000], 0);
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
    let fours = (number | number << 16) & 0xffff_0000_ffff;
    let twos = (fours | fours << 8) & 0x00ff_00ff_00ff_00ff;
    let digits = ((twos | twos << 4) & (15 * ONES)).swap_bytes();
    digits + ((digits + 6 * ONES) >> 4 & ONES) * u64::from(b'a' - b'9' - 1)
}

/// Eight digits without their leading zeros. One of them must not be zero.
#[inline(always)]
fn without_zeros(digits: u64) -> Block<8> {
    let zeros = digits.trailing_zeros() as usize / 8;
    Block { bytes: ((digits + ZEROS) >> (8 * zeros)).to_le_bytes(), len: 8 - zeros }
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
