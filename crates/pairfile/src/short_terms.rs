//! [`Terms`](crate::terms) for integers that are two or three fields of bits, which is every list
//! that can be written to its end.
//!
//! The lines are written straight from the integers. The tables have fixed sizes and places, so a
//! lookup is a shift and a mask.

use fearless_simd::prelude::*;
use fearless_simd::u8x64;
use gf2x::slices::Word;

use crate::terms::{LONG_COPY, LONGEST_TEXT, MOST_VALUES, SHORT_COPY, Text};

/// The highest chunk has the leading term, which doubles its values.
const ENTRIES: usize = 2 * MOST_VALUES;
/// The tables for the lowest chunk of f and of g come first, then those from the highest chunk down.
const TABLES: usize = 4;

#[derive(Clone, Debug)]
pub(crate) struct ShortTerms {
    texts: Vec<[Text; ENTRIES]>,
    lengths: Vec<[u8; ENTRIES]>,
    /// The lowest bit of each chunk above the lowest, from the highest.
    shifts: Vec<u32>,
    lowest_copy: usize,
}

impl ShortTerms {
    /// `None` if there are too many chunks, or they are not fields of bits.
    pub(crate) fn new(
        lowest: [&[Text]; 2],
        higher: &[&[Text]],
        lowest_copy: usize,
    ) -> Option<Self> {
        let tables = [&lowest, higher].concat();
        if tables.len() > TABLES || !tables.iter().all(|table| table.len().is_power_of_two()) {
            return None;
        }
        let bits_below = |chunk: usize| {
            higher[chunk + 1..].iter().chain(&lowest[..1]).map(|table| table.len().ilog2()).sum()
        };
        let mut texts = vec![[Text([0; LONG_COPY]); ENTRIES]; TABLES];
        for (padded, table) in texts.iter_mut().zip(tables) {
            padded[..table.len()].copy_from_slice(table);
        }
        Some(Self {
            lengths: texts
                .iter()
                .map(|table| table.each_ref().map(|text| text.0[LONGEST_TEXT]))
                .collect(),
            texts,
            shifts: (0..higher.len()).map(bits_below).collect(),
            lowest_copy,
        })
    }

    /// Writes pairs of monic polynomials, and returns where they end.
    #[inline(always)]
    pub(crate) fn write<W: Word>(
        &self,
        simd: impl Simd,
        pairs: &[[W; 2]],
        out: &mut [u8],
        at: usize,
    ) -> usize {
        match (self.shifts.len(), self.lowest_copy) {
            (1, SHORT_COPY) => self.lines::<_, 1, SHORT_COPY>(simd).write(pairs, out, at),
            (1, _) => self.lines::<_, 1, LONG_COPY>(simd).write(pairs, out, at),
            (_, SHORT_COPY) => self.lines::<_, 2, SHORT_COPY>(simd).write(pairs, out, at),
            _ => self.lines::<_, 2, LONG_COPY>(simd).write(pairs, out, at),
        }
    }

    #[inline(always)]
    fn lines<S: Simd, const HIGHER: usize, const LOWEST_COPY: usize>(
        &self,
        simd: S,
    ) -> Lines<'_, S, HIGHER, LOWEST_COPY> {
        Lines {
            simd,
            texts: self.texts.first_chunk().expect("there are so many"),
            lengths: self.lengths.first_chunk().expect("there are so many"),
            shifts: *self.shifts.first_chunk().expect("there are so many"),
        }
    }
}

/// The loop for `HIGHER` chunks above the lowest, which is copied at the size `LOWEST_COPY`.
struct Lines<'a, S, const HIGHER: usize, const LOWEST_COPY: usize> {
    simd: S,
    texts: &'a [[Text; ENTRIES]; TABLES],
    lengths: &'a [[u8; ENTRIES]; TABLES],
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
        for (chunk, found) in higher.iter_mut().enumerate() {
            let value = (integer >> self.shifts[chunk]) as usize % ENTRIES;
            let text = u8x64::from_slice(self.simd, &self.texts[2 + chunk][value].0);
            *found = (text, self.lengths[2 + chunk][value]);
            integer &= (1 << self.shifts[chunk]) - 1;
        }
        Found { higher, lowest: integer as usize % ENTRIES }
    }

    /// Writes f (side 0) or g (side 1) with its separator, and returns where that ends.
    #[inline(always)]
    fn put(&self, found: Found<S, HIGHER>, side: usize, out: &mut [u8], mut at: usize) -> usize {
        for (text, length) in found.higher {
            text.store_slice(&mut out[at..][..LONG_COPY]);
            at += usize::from(length);
        }
        out[at..][..LOWEST_COPY].copy_from_slice(&self.texts[side][found.lowest].0[..LOWEST_COPY]);
        at + usize::from(self.lengths[side][found.lowest])
    }
}
