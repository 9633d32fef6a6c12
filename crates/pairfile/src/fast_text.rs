//! Text for polynomials that fit a word, without `fmt` and nearly without branches.
//!
//! For `poly` and `bits` a polynomial's integer is cut into *chunks* of as many coefficients as fit
//! a byte, and a table holds the text of each value of each chunk.

use gf2x::slices::Word;
use rings::Ring;

use crate::Format;
use crate::block::Block;
use crate::digits::{SHORT_BOUND, decimal, hexadecimal, short_decimal};

/// Holds the longest chunk, which is eight terms like ` + x^10`.
const LONGEST_BLOCK: usize = 64;
/// Holds any chunk up to degree 14, and takes a store fewer.
const SHORTER_BLOCK: usize = 48;
/// A chunk has at least 17 values, so a word has no more chunks than this.
const MOST_CHUNKS: usize = 16;
/// A line is written into a slice of this fixed size. A block's length is a byte, so the compiler
/// sees that a few blocks cannot leave the slice, and drops their bounds checks. It also holds the
/// longest line, which is about a kilobyte.
const WINDOW: usize = 4096;

#[derive(Clone, Debug)]
pub(crate) struct FastText {
    format: Format,
    /// qⁿ. The monic polynomials of degree n are the next qⁿ integers from there.
    least: u64,
    /// What starts the first line; what parts f from g; what ends a line and starts the next.
    frame: [Block<16>; 3],
    longest_line: usize,
    /// The number of values of a chunk.
    radix: u64,
    /// The text of each value of each chunk, the most significant chunk first.
    chunks: Vec<Vec<Block<LONGEST_BLOCK>>>,
    longest_chunk: usize,
}

/// Each term of `poly` but the leading one comes after a plus sign.
fn term_text(ring: &impl Ring, coefficient: u8, exponent: usize, degree: usize) -> String {
    let monomial = || ring.polynomial(&[vec![0; exponent], vec![coefficient]].concat());
    match coefficient {
        0 => String::new(),
        _ if exponent == degree => monomial().to_string(),
        _ => format!(" + {}", monomial()),
    }
}

impl FastText {
    /// `None` if the format is not plain text or the degree does not fit a word.
    pub(crate) fn new(
        ring: &impl Ring,
        format: Format,
        degree: usize,
        longest_line: usize,
    ) -> Option<Self> {
        let order = ring.order();
        let least = (order as u64).checked_pow(degree as u32).filter(|&least| least <= 1 << 63)?;
        let terms_in_chunk = 256usize.ilog(order) as usize;
        let radix = order.pow(terms_in_chunk as u32);
        let chunk_text = |lowest: usize, value: usize| {
            let term = |exponent: usize| {
                let coefficient = value / order.pow((exponent - lowest) as u32) % order;
                match format {
                    Format::Bits => coefficient.to_string(),
                    _ => term_text(ring, coefficient as u8, exponent, degree),
                }
            };
            let exponents = lowest..(lowest + terms_in_chunk).min(degree + 1);
            Block::new(&exponents.rev().map(term).collect::<String>())
        };
        let table = |lowest| (0..radix).map(|value| chunk_text(lowest, value)).collect();
        let chunks: Vec<Vec<_>> = match format {
            Format::Raw | Format::Rule | Format::Generator => return None,
            Format::Poly | Format::Bits => {
                (0..degree + 1).step_by(terms_in_chunk).rev().map(table).collect()
            }
            _ => Vec::new(),
        };
        let [before, between, after] = format.frame();
        Some(Self {
            format,
            least,
            frame: [before, between, &[after, before].concat()].map(Block::new),
            longest_line,
            radix: radix as u64,
            longest_chunk: chunks.iter().flatten().map(|chunk| chunk.len.into()).max().unwrap_or(0),
            chunks,
        })
    }

    /// Writes pairs to `out` from `at` and returns where they end, or `None` if a polynomial is not
    /// monic of the degree.
    pub(crate) fn write<W: Word>(
        &self,
        pairs: &[[W; 2]],
        out: &mut Vec<u8>,
        at: usize,
    ) -> Option<usize> {
        out.resize(out.len().max(at + pairs.len() * self.longest_line + WINDOW), 0);
        let unchanged = |integer| integer;
        // Each arm is the same loop, compiled for the shortest blocks that will do.
        match self.format {
            Format::Poly | Format::Bits => match (self.format, self.radix, self.chunks.len()) {
                (Format::Poly, 256, 2) if self.longest_chunk <= SHORTER_BLOCK => {
                    self.by_bytes::<W, 2, SHORTER_BLOCK>(pairs, out, at)
                }
                (Format::Poly, 256, 2) => self.by_bytes::<W, 2, LONGEST_BLOCK>(pairs, out, at),
                (Format::Poly, 256, 3) => self.by_bytes::<W, 3, LONGEST_BLOCK>(pairs, out, at),
                _ if self.longest_chunk <= 8 => self.by_chunks::<W, 8>(pairs, out, at),
                _ => self.by_chunks::<W, LONGEST_BLOCK>(pairs, out, at),
            },
            Format::Hex => self.lines::<W, _, 4>(pairs, out, at, unchanged, hexadecimal),
            Format::Int | Format::Csv if self.least <= SHORT_BOUND / 2 => {
                self.lines::<W, _, 1>(pairs, out, at, short_decimal, |text, out, at| {
                    text.write(out, at)
                })
            }
            _ => self.lines::<W, _, 16>(pairs, out, at, unchanged, decimal),
        }
    }

    /// Any number of chunks, each of at most BLOCK bytes.
    fn by_chunks<W: Word, const BLOCK: usize>(
        &self,
        pairs: &[[W; 2]],
        out: &mut [u8],
        at: usize,
    ) -> Option<usize> {
        self.lines::<W, _, 4>(
            pairs,
            out,
            at,
            |integer| self.chunk_values(integer),
            #[inline(always)]
            |values, out, at| {
                let texts = self.chunks.iter().zip(values);
                texts.fold(at, |at, (table, value)| {
                    table[usize::from(value)].write_first::<BLOCK>(out, at)
                })
            },
        )
    }

    /// The most significant first.
    #[inline]
    fn chunk_values(&self, mut integer: u64) -> [u8; MOST_CHUNKS] {
        if self.radix == 256 {
            return u128::from(integer.swap_bytes() >> (64 - 8 * self.chunks.len())).to_le_bytes();
        }
        let mut values = [0; MOST_CHUNKS];
        for value in values[..self.chunks.len()].iter_mut().rev() {
            *value = (integer % self.radix) as u8;
            integer /= self.radix;
        }
        values
    }

    /// The same where the chunks are the integer's BYTES bytes, with the loop over them unrolled.
    fn by_bytes<W: Word, const BYTES: usize, const BLOCK: usize>(
        &self,
        pairs: &[[W; 2]],
        out: &mut [u8],
        at: usize,
    ) -> Option<usize> {
        let tables: [&[_]; BYTES] = std::array::from_fn(|chunk| &self.chunks[chunk][..256]);
        let look_up = |integer: u64| -> [&Block<LONGEST_BLOCK>; BYTES] {
            std::array::from_fn(|chunk| {
                &tables[chunk][(integer >> (8 * (BYTES - 1 - chunk))) as usize & 0xff]
            })
        };
        self.lines::<W, _, 2>(
            pairs,
            out,
            at,
            look_up,
            #[inline(always)]
            |texts, out, at| texts.iter().fold(at, |at, text| text.write_first::<BLOCK>(out, at)),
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
    ) -> Option<usize> {
        let [before, between, after_and_before] = self.frame;
        let least = self.least;
        let is_monic = |integer: u64| integer.wrapping_sub(least) < least;
        let mut at = before.write(out, at);
        while let [pair, rest @ ..] = pairs {
            let [f, g]: [u64; 2] = pair.map(Into::into);
            if !is_monic(f) || !is_monic(g) {
                return None;
            }
            let f = prepare(f);
            let g = prepare(g);
            let swapped = rest.first() == Some(&[pair[1], pair[0]]);
            for [f, g] in [[f, g], [g, f]].into_iter().take(1 + usize::from(swapped)) {
                let line = &mut out[at..][..WINDOW];
                let end = write(f, line, 0);
                let end = between.write_first::<FRAME>(line, end);
                let end = write(g, line, end);
                at += after_and_before.write_first::<FRAME>(line, end);
            }
            pairs = &rest[usize::from(swapped)..];
        }
        Some(at - usize::from(before.len))
    }
}
