//! A row of numerals. A run has thousands of candidates, and the width of the numerals changes only between runs.

use fearless_simd::prelude::*;
use fearless_simd::{Level, u8x16, u8x32};

use super::{Head, WORD, WORD_BYTES, copy_lines};
use crate::Format;
use crate::fast::numerals::DIGITS;
use crate::fast::spelling::Text;
use crate::fast::stencil::{Stencil, VECTOR};

/// The most values of a tail.
const MOST_TAILS: u32 = 10_000;
/// Short lines are written for so many candidates at once. Each has four of the 16 bytes that a shuffle picks from.
const FOUR: usize = 4;
/// The vectors that their lines may fill.
const VECTORS: usize = 2;

#[derive(Clone, Debug)]
pub(super) struct NumeralRows {
    format: Format,
    base: u32,
    /// The integers of a run: twice its candidates.
    radix: u32,
    /// For each candidate of a run, with the end of its line. A word of padding follows.
    tails: Vec<Text>,
    /// The first bytes of each of those.
    digits: Vec<[u8; FOUR]>,
    /// For each length of a head whose lines are short.
    fours: Vec<Fours>,
}

/// The [stencils](Stencil) for the lines of four candidates, for each set of them.
#[derive(Clone, Debug)]
#[repr(align(64))]
struct Fours {
    picks: [[u8; VECTORS * VECTOR]; 1 << FOUR],
    lengths: [u8; 1 << FOUR],
    /// Four lines without heads or digits.
    frame: [u8; VECTORS * VECTOR],
}

impl Fours {
    fn new(head: usize, digits: usize, after: &str) -> Self {
        let stencils: [_; 1 << FOUR] = std::array::from_fn(|set| {
            let mut stencil = Stencil::EMPTY;
            for candidate in (0..FOUR).filter(|candidate| set >> candidate & 1 == 1) {
                stencil.push_text(&"\0".repeat(head));
                (0..digits).for_each(|digit| stencil.push_digit(0, FOUR * candidate + digit));
                stencil.push_text(after);
            }
            stencil
        });
        let start = |bytes: &[u8]| *bytes.first_chunk().expect("a stencil is longer");
        Self {
            picks: stencils.map(|stencil| start(&stencil.picks[0].0)),
            lengths: stencils.map(|stencil| stencil.length),
            frame: start(&stencils[stencils.len() - 1].frame.0),
        }
    }

    /// Writes the lines of a word, if those of each four candidates fill so many vectors at most.
    #[inline(always)]
    fn write<S: Simd, const USED: usize>(
        &self,
        frame: &[u8x32<S>; VECTORS],
        digits: &[[u8; FOUR]],
        bits: u64,
        out: &mut [u8],
        at: usize,
    ) -> usize {
        let digits: &[[u8; 16]] = bytemuck::cast_slice(&digits[..WORD]);
        let window = &mut out[at..][..WORD_BYTES + VECTORS * VECTOR];
        let mut end = 0;
        for (four, digits) in digits.iter().enumerate() {
            let set = (bits >> (FOUR * four)) as usize % (1 << FOUR);
            let digits = u8x32::block_splat(u8x16::from_slice(frame[0].simd, digits));
            for (vector, &frame) in frame[..USED].iter().enumerate() {
                let picks =
                    u8x32::from_slice(frame.simd, &self.picks[set][vector * VECTOR..][..VECTOR]);
                let text = digits.swizzle_dyn_within_blocks(picks) | frame;
                text.store_slice(&mut window[end % WORD_BYTES + vector * VECTOR..][..VECTOR]);
            }
            end += usize::from(self.lengths[set]);
        }
        at + end
    }
}

/// A numeral's lowest digits.
fn numeral(mut number: u32, base: u32, digits: u32) -> Text {
    let mut text = Text::new("");
    text.0[Text::LONGEST] = digits as u8;
    for digit in text.0[..digits as usize].iter_mut().rev() {
        *digit = DIGITS[(number % base) as usize];
        number /= base;
    }
    text
}

impl NumeralRows {
    pub(super) fn new(level: Level, format: Format, base: u32, degree: usize) -> Option<Self> {
        let tail_digits = MOST_TAILS.min(1 << degree).ilog(base);
        let radix = Some(base.pow(tail_digits)).filter(|&radix| radix as usize >= 2 * WORD)?;
        let after = format.frame()[2];
        let tail = |value| Text::new(&[numeral(value, base, tail_digits).as_str(), after].concat());
        let tails = Vec::from_iter((1..radix).step_by(2).map(tail).chain([Text::new(""); WORD]));
        let digits =
            tails.iter().map(|tail| *tail.0.first_chunk().expect("a text is longer")).collect();
        let tail_digits = tail_digits as usize;
        let is_short = |head: &usize| {
            tail_digits <= FOUR
                && FOUR * (head + tail_digits + after.len()) <= VECTORS * VECTOR
                && Stencil::works_at(level)
        };
        let fours =
            (0..).take_while(is_short).map(|head| Fours::new(head, tail_digits, after)).collect();
        Some(Self { format, base, radix, tails, digits, fours })
    }

    #[inline(always)]
    pub(super) fn write(
        &self,
        simd: impl Simd,
        [f, g]: [u32; 2],
        bits: &[u64],
        out: &mut [u8],
        mut at: usize,
    ) -> usize {
        let whole = |number: u32| numeral(number, self.base, number.ilog(self.base) + 1);
        let [before, between, _] = self.format.frame();
        let mut head = Head::EMPTY;
        [Text::new(before), whole(f), Text::new(between)].iter().for_each(|text| head.push(text));
        let after_f = head.length;
        let mut start = 0;
        while start < WORD * bits.len() {
            let first = g + 2 * start as u32;
            head.length = after_f;
            head.push(&whole(first / self.radix));
            let tail = (first % self.radix / 2) as usize;
            let end = (start + self.radix as usize / 2 - tail).min(WORD * bits.len());
            let run = Run { bits, start, end, tail };
            at = match self.fours.get(head.length) {
                Some(fours) => self.write_fours(simd, fours, &head, run, out, at),
                None if head.length <= VECTOR => self.copy::<_, 1>(simd, &head, run, out, at),
                None => self.copy::<_, 2>(simd, &head, run, out, at),
            };
            start = end;
        }
        at
    }

    #[inline(always)]
    fn copy<S: Simd, const VECTORS: usize>(
        &self,
        simd: S,
        head: &Head,
        run: Run,
        out: &mut [u8],
        mut at: usize,
    ) -> usize {
        let vectors =
            std::array::from_fn(|at| u8x32::from_slice(simd, &head.bytes[at * VECTOR..][..VECTOR]));
        for (bits, tail) in run {
            let tails = self.tails[tail..].first_chunk().expect("a word of padding follows");
            at = copy_lines::<S, VECTORS>((&vectors, head.length), tails, bits, out, at);
        }
        at
    }

    #[inline(always)]
    fn write_fours<S: Simd>(
        &self,
        simd: S,
        fours: &Fours,
        head: &Head,
        run: Run,
        out: &mut [u8],
        mut at: usize,
    ) -> usize {
        const EVEN_BITS: u64 = 0x5555_5555_5555_5555;
        let mut frame = fours.frame;
        for line in frame.chunks_exact_mut(fours.lengths[1].into()).take(FOUR) {
            line[..head.length].copy_from_slice(&head.bytes[..head.length]);
        }
        let frame =
            [u8x32::from_slice(simd, &frame[..VECTOR]), u8x32::from_slice(simd, &frame[VECTOR..])];
        for (bits, tail) in run {
            // If x + 1 divides f, no two neighbours are both set, and one vector holds the lines of four candidates.
            at = match bits & bits >> 1 & EVEN_BITS {
                0 => fours.write::<S, 1>(&frame, &self.digits[tail..], bits, out, at),
                _ => fours.write::<S, VECTORS>(&frame, &self.digits[tail..], bits, out, at),
            };
        }
        at
    }
}

/// The bits of one run. It yields them a word at a time, each with the number of its first candidate's tail.
struct Run<'a> {
    bits: &'a [u64],
    start: usize,
    end: usize,
    tail: usize,
}

impl Iterator for Run<'_> {
    type Item = (u64, usize);

    #[inline(always)]
    fn next(&mut self) -> Option<(u64, usize)> {
        let count = Some((WORD - self.start % WORD).min(self.end - self.start))
            .filter(|&count| count > 0)?;
        let bits = self.bits[self.start / WORD] >> (self.start % WORD) & u64::MAX >> (WORD - count);
        self.start += count;
        self.tail += count;
        Some((bits, self.tail - count))
    }
}
