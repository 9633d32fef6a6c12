//! [Terms](super::terms) for integers that are two or three fields of bits, as in every binary list that can be
//! written to its end.
//!
//! The lines are written straight from the integers, so all other work is done while the stores wait.

use fearless_simd::prelude::*;
use fearless_simd::u8x64;
use gf2x::slices::Word;

use super::spelling::{Spelling, Text};
use super::terms::{MOST_VALUES, chunks};

/// The highest chunk has the leading term, which doubles its values.
const ENTRIES: usize = 2 * MOST_VALUES;
const MOST_CHUNKS: usize = 3;
/// The size of a copy. The lowest chunk's is half of that, if it takes no further chunk.
const LONG_COPY: usize = size_of::<Text>();
const SHORT_COPY: usize = LONG_COPY / 2;

/// The next store waits for a length, so the lengths are kept close together.
#[derive(Clone, Debug)]
struct Table {
    texts: [Text; ENTRIES],
    lengths: [u8; ENTRIES],
}

#[derive(Clone, Debug)]
pub(super) struct ShortTerms {
    /// The lowest chunk's, for the first polynomial of a line and for the second. Then the higher chunks'.
    tables: Vec<Table>,
    /// The lowest bit of each chunk.
    shifts: Vec<u32>,
    lowest_copy: usize,
}

impl ShortTerms {
    /// `None` if there are too many chunks, or they are not fields of bits.
    pub(super) fn new(spelling: &Spelling, frame @ [_, between, after]: [&str; 3]) -> Option<Self> {
        let bits = spelling.order().is_power_of_two().then(|| spelling.order().ilog2())?;
        let (lowest_copy, chunks) = [SHORT_COPY, LONG_COPY]
            .into_iter()
            .filter_map(|copy| Some((copy, chunks(spelling, copy, frame)?)))
            .min_by_key(|(_, chunks)| chunks.len())
            .filter(|(_, chunks)| chunks.len() <= MOST_CHUNKS)?;
        let table = |(exponents, suffix)| {
            let texts = spelling.texts(exponents, suffix);
            let texts: [_; ENTRIES] = std::array::from_fn(|value| texts[value % texts.len()]);
            Table { lengths: texts.each_ref().map(|text| text.len() as u8), texts }
        };
        let shifts = chunks.iter().map(|chunk| bits * chunk.start as u32).collect();
        let suffixes = [between, after].into_iter().chain(std::iter::repeat(""));
        let tables = chunks[..1].iter().chain(&chunks).cloned().zip(suffixes).map(table).collect();
        Some(Self { tables, shifts, lowest_copy })
    }

    /// Writes pairs of monic polynomials, and returns where they end.
    #[inline(always)]
    pub(super) fn write<W: Word>(
        &self,
        simd: impl Simd,
        pairs: &[[W; 2]],
        out: &mut [u8],
        at: usize,
    ) -> usize {
        match (self.shifts.len(), self.lowest_copy) {
            (2, SHORT_COPY) => self.lines::<_, 1, SHORT_COPY>(simd).write(pairs, out, at),
            (2, _) => self.lines::<_, 1, LONG_COPY>(simd).write(pairs, out, at),
            (_, SHORT_COPY) => self.lines::<_, 2, SHORT_COPY>(simd).write(pairs, out, at),
            _ => self.lines::<_, 2, LONG_COPY>(simd).write(pairs, out, at),
        }
    }

    #[inline(always)]
    fn lines<S: Simd, const HIGHER: usize, const LOWEST_COPY: usize>(
        &self,
        simd: S,
    ) -> Lines<'_, S, HIGHER, LOWEST_COPY> {
        let shifts = *self.shifts.last_chunk().expect("there are so many");
        Lines { simd, tables: &self.tables[..2 + HIGHER], shifts }
    }
}

/// The loop for `HIGHER` chunks above the lowest, which is copied at the size `LOWEST_COPY`.
struct Lines<'a, S, const HIGHER: usize, const LOWEST_COPY: usize> {
    simd: S,
    tables: &'a [Table],
    shifts: [u32; HIGHER],
}

/// A polynomial that has been looked up. It stays in registers for its pair's swap.
#[derive(Clone, Copy)]
struct Found<S: Simd, const HIGHER: usize> {
    higher: [(u8x64<S>, u8); HIGHER],
    lowest: usize,
}

impl<S: Simd, const HIGHER: usize, const LOWEST_COPY: usize> Lines<'_, S, HIGHER, LOWEST_COPY> {
    #[inline(always)]
    fn write<W: Word>(self, pairs: &[[W; 2]], out: &mut [u8], mut at: usize) -> usize {
        let mut next = 0;
        while let Some(&[f, g]) = pairs.get(next) {
            let found = [self.find(f.into()), self.find(g.into())];
            // A length is a byte, so the compiler sees that no copy can leave a slice of this size.
            let window = &mut out[at..][..4 * (HIGHER + 1) * 256];
            let mut end = self.put(found[0], 0, window, 0);
            end = self.put(found[1], 1, window, end);
            next += 1;
            if pairs.get(next).is_some_and(|swap| swap[0] == g && swap[1] == f) {
                end = self.put(found[1], 0, window, end);
                end = self.put(found[0], 1, window, end);
                next += 1;
            }
            at += end;
        }
        at
    }

    #[inline(always)]
    fn find(&self, mut integer: u64) -> Found<S, HIGHER> {
        let mut higher = [(u8x64::splat(self.simd, 0), 0); HIGHER];
        for (chunk, found) in higher.iter_mut().enumerate().rev() {
            let (table, value) =
                (&self.tables[2 + chunk], (integer >> self.shifts[chunk]) as usize % ENTRIES);
            *found = (u8x64::from_slice(self.simd, &table.texts[value].0), table.lengths[value]);
            integer &= (1 << self.shifts[chunk]) - 1;
        }
        Found { higher, lowest: integer as usize % ENTRIES }
    }

    /// Writes the first polynomial of a line (side 0) or the second (side 1), and returns where its separator ends.
    #[inline(always)]
    fn put(&self, found: Found<S, HIGHER>, side: usize, out: &mut [u8], mut at: usize) -> usize {
        for (text, length) in found.higher.into_iter().rev() {
            text.store_slice(&mut out[at..][..LONG_COPY]);
            at += usize::from(length);
        }
        self.tables[side].texts[found.lowest].put::<LOWEST_COPY>(out, at);
        at + usize::from(self.tables[side].lengths[found.lowest])
    }
}
