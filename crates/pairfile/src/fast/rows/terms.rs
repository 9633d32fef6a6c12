//! A row of sums of terms. A run has only 32 candidates, so its head is put together in registers: a *prefix* that
//! many runs share, and the text of the next few terms, or *middle*, from a table.

use fearless_simd::prelude::*;
use fearless_simd::u8x32;
use rings::Binary;

use super::{Head, LONGEST_LINE, WORD, copy_lines};
use crate::Format;
use crate::fast::spelling::{Spelling, Text};
use crate::fast::stencil::VECTOR;

/// The terms up to x⁵ and the end of a line are the most that fit a vector.
const TAIL_TERMS: usize = 6;
const RUN: usize = 1 << (TAIL_TERMS - 1);
/// The terms of one table above the tail. Their text fits a [`Text`].
const CHUNK_TERMS: usize = 8;
/// The tail always has a term, so its plus sign can end the head.
const PLUS: &str = " + ";

#[derive(Clone, Debug)]
pub(super) struct TermRows {
    /// For each candidate of a run, with the separator after f and after g. Each has two runs.
    tails: Box<[[Text; WORD]; 2]>,
    /// The tables above the tail. The first has the middles.
    chunks: Vec<Vec<Text>>,
    /// The bytes of the middles, between two margins of a line.
    middles: Vec<u8>,
}

/// A line's worth of bytes 0, and then of bytes 0xff.
static STEP: [[u8; LONGEST_LINE]; 2] = [[0; _], [0xff; _]];

impl TermRows {
    pub(super) fn new(format: Format, degree: usize) -> Option<Self> {
        let spelling = Spelling::new(&Binary, format, degree).filter(|_| degree >= TAIL_TERMS)?;
        let [_, between, after] = format.frame();
        let tails = [between, after].map(|separator| {
            let texts = spelling.texts(0..TAIL_TERMS, separator);
            std::array::from_fn(|candidate| {
                Text::new(&texts[2 * (candidate % RUN) + 1].as_str()[PLUS.len()..])
            })
        });
        let chunk = |start: usize| {
            let suffix = if start == TAIL_TERMS { PLUS } else { "" };
            spelling.texts(start..(degree + 1).min(start + CHUNK_TERMS), suffix)
        };
        let chunks = Vec::from_iter((TAIL_TERMS..=degree).step_by(CHUNK_TERMS).map(chunk));
        let middles = chunks[0].iter().flat_map(|text| text.0);
        let middles = STEP[0].into_iter().chain(middles).chain(STEP[0]).collect();
        Some(Self { tails: tails.into(), chunks, middles })
    }

    /// Adds a polynomial's terms from the highest chunk down to the given one.
    fn push_chunks(&self, integer: u32, lowest: usize, head: &mut Head) {
        for (chunk, table) in self.chunks.iter().enumerate().skip(lowest).rev() {
            head.push(
                &table
                    [(integer >> (TAIL_TERMS + CHUNK_TERMS * chunk)) as usize % (1 << CHUNK_TERMS)],
            );
        }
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
        let mut prefix = Head::EMPTY;
        self.push_chunks(f, 0, &mut prefix);
        prefix.push(&self.tails[0][f as usize / 2 % RUN]);
        let after_f = prefix.length;
        for run in 0..WORD / RUN * bits.len() {
            let first = g + (2 * RUN * run) as u32;
            let middle = (first >> TAIL_TERMS) as usize % (1 << CHUNK_TERMS);
            if run == 0 || middle == 0 {
                prefix.length = after_f;
                self.push_chunks(first, 1, &mut prefix);
            }
            let set = (bits[run / 2] >> (run % 2 * RUN)) as u32;
            let length = prefix.length + self.chunks[0][middle].len();
            let run = Run { prefix: &prefix, middle, length, set };
            at = match length.div_ceil(VECTOR) {
                ..=2 => self.write_run::<_, 2>(simd, run, out, at),
                3 => self.write_run::<_, 3>(simd, run, out, at),
                4 => self.write_run::<_, 4>(simd, run, out, at),
                5 | 6 => self.write_run::<_, 6>(simd, run, out, at),
                7..=9 => self.write_run::<_, 9>(simd, run, out, at),
                _ => self.write_run::<_, { LONGEST_LINE / VECTOR - 1 }>(simd, run, out, at),
            };
        }
        at
    }

    #[inline(always)]
    fn write_run<S: Simd, const VECTORS: usize>(
        &self,
        simd: S,
        run: Run,
        out: &mut [u8],
        at: usize,
    ) -> usize {
        // Loaded from these places, the middle and the step both start where the prefix ends.
        let before = LONGEST_LINE - run.prefix.length;
        let middle = &self.middles[before + size_of::<Text>() * run.middle..][..VECTORS * VECTOR];
        let step = &STEP.as_flattened()[before..][..VECTORS * VECTOR];
        let mut head = [u8x32::splat(simd, 0); VECTORS];
        for (number, vector) in head.iter_mut().enumerate() {
            let load = |bytes: &[u8]| u8x32::from_slice(simd, &bytes[number * VECTOR..][..VECTOR]);
            *vector = load(&run.prefix.bytes) & !load(step) | load(middle) & load(step);
        }
        copy_lines((&head, run.length), &self.tails[1], run.set.into(), out, at)
    }
}

struct Run<'a> {
    prefix: &'a Head,
    middle: usize,
    /// The length of the head.
    length: usize,
    set: u32,
}
