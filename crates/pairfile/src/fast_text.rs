//! Text for polynomials that fit a word, without `fmt` and nearly without branches.
//!
//! For `poly` and `bits` a polynomial's integer is cut into *chunks* of as many coefficients as fit
//! a byte, and a table holds the text of each value of each chunk.

use gf2x::slices::Word;
use rings::Ring;

use crate::Format;
use crate::block::Block;
use crate::digits::{SHORT_BOUND, decimal, hexadecimal, short_decimal};

/// Holds the longest chunk, which is eight terms like `x^10 + `.
const LONGEST_BLOCK: usize = 64;
/// Holds any chunk up to degree 14, and takes a store fewer.
const SHORTER_BLOCK: usize = 48;
/// A chunk has at least 17 values, so a word has no more chunks than this.
const MOST_CHUNKS: usize = 16;

#[derive(Clone, Debug)]
pub(crate) struct FastText {
    format: Format,
    order: u64,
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

/// Each term of `poly` but the constant one is followed by a plus sign.
fn term_text(ring: &impl Ring, format: Format, coefficient: u8, exponent: usize) -> String {
    match (format, coefficient, exponent) {
        (Format::Bits, ..) | (_, 1.., 0) => coefficient.to_string(),
        (_, 0, _) => String::new(),
        _ => format!("{} + ", ring.polynomial(&[vec![0; exponent], vec![coefficient]].concat())),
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
                term_text(ring, format, coefficient as u8, exponent)
            };
            let exponents = lowest..(lowest + terms_in_chunk).min(degree + 1);
            Block::new(&exponents.rev().map(term).collect::<String>())
        };
        let table = |lowest| (0..radix).map(|value| chunk_text(lowest, value)).collect();
        let chunks: Vec<Vec<_>> = match format {
            Format::Raw | Format::Rule => return None,
            Format::Poly | Format::Bits => {
                (0..degree + 1).step_by(terms_in_chunk).rev().map(table).collect()
            }
            _ => Vec::new(),
        };
        let [before, between, after] = format.frame();
        Some(Self {
            format,
            order: order as u64,
            least,
            frame: [before, between, &[after, before].concat()].map(Block::new),
            longest_line,
            radix: radix as u64,
            longest_chunk: chunks.iter().flatten().map(|chunk| chunk.len).max().unwrap_or(0),
            chunks,
        })
    }

    /// Whether the polynomials are all monic of the degree, and for `poly` have constant terms.
    pub(crate) fn takes<W: Word>(&self, pairs: &[[W; 2]]) -> bool {
        let integers = || pairs.as_flattened().iter().map(|&integer| integer.into());
        if self.order == 2 {
            // Both are a matter of bits, so the compiler can test many at once.
            let stray =
                |integer: u64| (integer ^ self.least) & self.least.wrapping_neg() | !integer & 1;
            return integers().fold(0, |strays, integer| strays | stray(integer)) == 0;
        }
        let is_monic = |integer: u64| integer.wrapping_sub(self.least) < self.least;
        integers().fold(true, |all, integer| all & is_monic(integer))
            && (self.format != Format::Poly || integers().all(|integer| integer % self.order != 0))
    }

    /// Writes pairs that it [takes](Self::takes) to `out` from `at`, and returns where they end.
    pub(crate) fn write<W: Word>(&self, pairs: &[[W; 2]], out: &mut Vec<u8>, at: usize) -> usize {
        out.resize(out.len().max(at + pairs.len() * self.longest_line + LONGEST_BLOCK), 0);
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
                let write = |block: Block<8>, out: &mut [u8], at| block.write(out, at);
                self.lines::<W, _, 1>(pairs, out, at, short_decimal, write)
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
    ) -> usize {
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
    ) -> usize {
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
    ) -> usize {
        let [before, between, after_and_before] = self.frame;
        let mut at = before.write(out, at);
        while let [pair, rest @ ..] = pairs {
            let f = prepare(pair[0].into());
            let g = prepare(pair[1].into());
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
