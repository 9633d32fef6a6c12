//! The lines of one binary f, whose g are given as a set of bits.
//!
//! The *candidates* for g are the odd integers. Neighbouring ones differ only in their last digits or terms, which are
//! their *tail*. So the candidates fall into *runs* whose lines share their *head*, and a line is its run's head, which
//! stays in registers, and a tail from a table.

mod numerals;
mod terms;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x32};
use numerals::NumeralRows;
use terms::TermRows;

use super::spelling::Text;
use super::stencil::VECTOR;
use super::{level, make_room};
use crate::Format;

/// The candidates of a word of the set.
const WORD: usize = 64;
/// No line is longer, even with two polynomials of degree 31.
const LONGEST_LINE: usize = 16 * VECTOR;
/// The lines of a word take no more bytes than this power of two.
const WORD_BYTES: usize = WORD * LONGEST_LINE;

#[derive(Clone, Debug)]
enum Style {
    Numerals(NumeralRows),
    Terms(TermRows),
}

#[derive(Clone, Debug)]
pub(crate) struct Rows {
    level: Level,
    degree: usize,
    longest_line: usize,
    style: Style,
}

impl Rows {
    /// `None` if the format is not plain text, or the degree leaves no head or does not fit 32 bits.
    pub(crate) fn new(format: Format, degree: usize, longest_line: usize) -> Option<Self> {
        let level = level();
        let style = match format.base() {
            _ if degree >= 32 => return None,
            Some(base) => Style::Numerals(NumeralRows::new(level, format, base, degree)?),
            None => Style::Terms(TermRows::new(format, degree)?),
        };
        Some(Self { level, degree, longest_line, style })
    }

    /// Writes (f, g + 2i) for each set bit i, and returns where the lines end. `None` unless f and all candidates
    /// are odd and of the degree, and the first candidate is the first of a word in a whole row.
    pub(crate) fn write(
        &self,
        [f, g]: [u32; 2],
        bits: &[u64],
        out: &mut Vec<u8>,
        at: usize,
    ) -> Option<usize> {
        let last = u64::from(g) + 2 * (WORD * bits.len()).saturating_sub(1) as u64;
        let fits = |integer: u64| integer >> self.degree == 1 && integer % 2 == 1;
        ([f.into(), g.into(), last].into_iter().all(fits) && g as usize % (2 * WORD) == 1)
            .then_some(())?;
        make_room(out, at, WORD * bits.len() * self.longest_line + WORD_BYTES);
        Some(match &self.style {
            Style::Numerals(rows) => {
                dispatch!(self.level, simd => rows.write(simd, [f, g], bits, out, at))
            }
            Style::Terms(rows) => {
                dispatch!(self.level, simd => rows.write(simd, [f, g], bits, out, at))
            }
        })
    }
}

/// The first bytes of a line.
struct Head {
    bytes: [u8; LONGEST_LINE + size_of::<Text>()],
    length: usize,
}

impl Head {
    const EMPTY: Self = Self { bytes: [0; _], length: 0 };

    fn push(&mut self, text: &Text) {
        self.length = text.put::<{ size_of::<Text>() }>(&mut self.bytes, self.length);
    }
}

/// Writes a head of some length and then a tail for each set bit, and returns where the lines end.
#[inline(always)]
fn copy_lines<S: Simd, const VECTORS: usize>(
    (head, length): (&[u8x32<S>; VECTORS], usize),
    tails: &[Text; WORD],
    mut bits: u64,
    out: &mut [u8],
    at: usize,
) -> usize {
    // With these bounds, the compiler sees that no line needs a check.
    let length = length.min(VECTORS * VECTOR);
    let window = &mut out[at..][..WORD_BYTES + (VECTORS + 1) * VECTOR];
    let mut end = 0;
    while bits != 0 {
        let line = &mut window[end % WORD_BYTES..][..(VECTORS + 1) * VECTOR];
        for (vectors, bytes) in head.chunks(2).zip(line.chunks_mut(2 * VECTOR)) {
            match *vectors {
                // With AVX-512 this is one store.
                [low, high] => low.combine(high).store_slice(bytes),
                _ => vectors[0].store_slice(&mut bytes[..VECTOR]),
            }
        }
        end += tails[bits.trailing_zeros() as usize].put::<VECTOR>(line, length);
        bits &= bits - 1;
    }
    at + end
}
