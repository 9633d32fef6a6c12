//! Lines of monic polynomials as sums of terms, from tables.
//!
//! The coefficients are cut into *chunks*, and each chunk has a table with the text of each of its values. The
//! highest chunk has the leading term too, and the lowest has the separator that follows. The bytes stored are what
//! limits the speed.

use std::ops::Range;

use fearless_simd::{Level, dispatch};

use super::radix::Digits;
use super::spelling::{Spelling, Text};

/// The most values of a chunk. Their texts then fill a first-level cache of 32 KiB.
pub(super) const MOST_VALUES: usize = 512;
/// Chunks shrink until the tables have no more entries than this, which is half of a small
/// second-level cache. But four entries for each term are always allowed.
const MOST_ENTRIES: usize = 1 << 12;

/// The texts that are copied in one step, with one check of the room for them.
const UNROLLED: usize = 8;

#[derive(Clone, Debug)]
pub(super) struct Terms {
    /// All tables in a row. Their total length is a power of two.
    texts: Vec<Text>,
    /// From the lowest.
    chunks: Vec<Chunk>,
}

#[derive(Clone, Copy, Debug)]
struct Chunk {
    values: u64,
    /// Where its table starts, for the first polynomial of a line and for the second.
    starts: [u32; 2],
}

/// The exponents of each chunk from the lowest, or `None` if some term fits no chunk. Each takes as many terms as it
/// can, and the lowest fits a copy of so many bytes with its separator.
pub(super) fn chunks(
    spelling: &Spelling,
    lowest_copy: usize,
    [_, between, after]: [&str; 3],
) -> Option<Vec<Range<usize>>> {
    let (order, degree) = (spelling.order(), spelling.degree);
    let most_entries = MOST_ENTRIES.max(4 * degree);
    let is_small = |&size: &usize| degree / size * order.pow(size as u32) <= most_entries;
    let most_terms = (1..=MOST_VALUES.ilog(order) as usize).rfind(is_small).unwrap_or(1);
    let mut chunks = Vec::new();
    let (mut start, mut room) =
        (0, lowest_copy.min(Text::LONGEST) - between.len().max(after.len()));
    for exponent in 0..=degree {
        let longest = spelling.terms(exponent).iter().map(String::len).max()?;
        // The leading term has one value, so it is free.
        let is_full = exponent - start == most_terms && exponent < degree;
        if longest > room || is_full || (exponent == degree && chunks.is_empty()) {
            chunks.push(start..exponent);
            (start, room) = (exponent, Text::LONGEST);
        }
        room = room.checked_sub(longest)?;
    }
    chunks.push(start..degree + 1);
    Some(chunks)
}

impl Terms {
    /// For a positive degree. `None` if a term is too long.
    pub(super) fn new(spelling: &Spelling, frame @ [_, between, after]: [&str; 3]) -> Option<Self> {
        let mut terms = Self { texts: Vec::new(), chunks: Vec::new() };
        for exponents in chunks(spelling, size_of::<Text>(), frame)? {
            let mut append = |suffix| {
                let start = terms.texts.len() as u32;
                terms.texts.extend(spelling.texts(exponents.clone(), suffix));
                start
            };
            let starts =
                if exponents.start == 0 { [between, after].map(append) } else { [append(""); 2] };
            terms
                .chunks
                .push(Chunk { values: terms.texts.len() as u64 - u64::from(starts[1]), starts });
        }
        terms.texts.resize(terms.texts.len().next_power_of_two(), Text::new(""));
        Some(terms)
    }

    /// The number of values of each chunk, from the lowest.
    pub(super) fn radices(&self) -> Vec<u64> {
        self.chunks.iter().map(|chunk| chunk.values).collect()
    }

    /// Writes a pair or a couple for each two integers, and returns where they end.
    pub(super) fn write(
        &self,
        level: Level,
        digits: &mut Digits,
        are_couples: bool,
        out: &mut [u8],
        at: usize,
    ) -> usize {
        match are_couples {
            true => self.list_entries(digits, [0, 1, 1, 0]),
            false => self.list_entries(digits, [0, 1]),
        }
        dispatch!(level, _ => self.copy(&digits.spare, out, at))
    }

    #[inline(always)]
    fn copy(&self, entries: &[u32], out: &mut [u8], mut at: usize) -> usize {
        // With this mask, and with lengths that are bytes, the compiler sees that no copy needs a bounds check.
        let mask = self.texts.len().checked_sub(1).expect("there are texts");
        let (steps, rest) = entries.as_chunks::<UNROLLED>();
        for step in steps {
            let window = &mut out[at..][..UNROLLED * 256];
            let mut end = 0;
            for &entry in step {
                end = self.texts[entry as usize & mask].put::<{ size_of::<Text>() }>(window, end);
            }
            at += end;
        }
        rest.iter()
            .fold(at, |at, &entry| self.texts[entry as usize].put::<{ size_of::<Text>() }>(out, at))
    }

    /// Lists the texts to be written. Each two integers give the polynomials of `sides`: 0 for f and 1 for g.
    #[inline(always)]
    fn list_entries<const SIDES: usize>(&self, digits: &mut Digits, sides: [usize; SIDES]) {
        let Digits { values, count, spare: entries, .. } = digits;
        let places = self.chunks.len();
        entries.resize(*count / 2 * SIDES * places, 0);
        let planes = self.chunks.iter().zip(values.chunks_exact(*count));
        for ((chunk, plane), from_top) in planes.zip((0..places).rev()) {
            for (lines, pair) in
                entries.chunks_exact_mut(SIDES * places).zip(plane.as_chunks::<2>().0)
            {
                for (number, side) in sides.into_iter().enumerate() {
                    lines[number * places + from_top] =
                        chunk.starts[number % 2] + pair[side] as u32;
                }
            }
        }
    }
}
