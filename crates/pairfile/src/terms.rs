//! Lines of monic polynomials as sums of terms, from a table.
//!
//! The coefficients are cut into *chunks*, and the table holds the text of each value of each chunk.
//! The highest chunk has the leading term too, and the lowest has the separator that follows. A text
//! is copied at a fixed size and the next overwrites the excess, so a copy is one or two instructions.
//! The bytes stored are what limits the speed.

use std::ops::Range;

use rings::Ring;
use rings::gfqx::Poly;

use crate::short_terms::ShortTerms;

/// The size of a copy, which is a cache line. The lowest chunk's may be half of that.
pub(crate) const LONG_COPY: usize = 64;
pub(crate) const SHORT_COPY: usize = 32;
pub(crate) const LONGEST_TEXT: usize = LONG_COPY - 1;
/// The most values of a chunk. Their texts then fill a first-level cache of 32 KiB.
pub(crate) const MOST_VALUES: usize = 512;
/// Chunks shrink until the table has no more entries than this, which is half of a small
/// second-level cache. But four entries for each term are always allowed.
const MOST_ENTRIES: usize = 1 << 12;

/// An entry is addressed in steps of this many bytes, which a load instruction scales for free.
const UNIT: usize = 8;
/// The table has at least this many entries, so that every address of 16 bits is within it.
const FEWEST_ENTRIES: usize = (1 << u16::BITS) * UNIT / LONG_COPY + 1;
/// The chunks' first entries are repeated for this many lines, so that the loop over them is long.
const REPEATED_LINES: usize = 64;

/// The last byte is the length.
#[derive(Clone, Copy, Debug, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C, align(64))]
pub(crate) struct Text(pub(crate) [u8; LONG_COPY]);

#[derive(Clone, Debug, Default)]
pub(crate) struct Terms {
    /// The number of values of each chunk, from the lowest.
    radices: Vec<u64>,
    /// For each chunk of some lines in turn, the entry of its value 0.
    starts: Vec<u32>,
    texts: Vec<Text>,
    lowest_copy: usize,
    /// Whether every address fits 16 bits.
    is_small: bool,
}

/// The text of each term of a monic polynomial.
struct Spelling {
    degree: usize,
    /// For each coefficient, with the plus sign before them: the constant term, and the term in x.
    terms: Vec<[String; 2]>,
}

impl Spelling {
    fn new(ring: &impl Ring, degree: usize, display: impl Fn(&Poly) -> String) -> Self {
        let field = ring.coefficient_field();
        let after = |lead: &str, coefficients: &[u8]| {
            let poly = Poly::new(field, coefficients).expect("they are elements");
            display(&poly)[lead.len()..].to_owned()
        };
        let term = |element| [after("x", &[element, 1]), after("x^2", &[0, element, 1])];
        Self { degree, terms: field.elements().map(term).collect() }
    }

    /// By coefficient.
    fn terms(&self, exponent: usize) -> Vec<String> {
        let term = |[constant, linear]: &[String; 2]| match exponent {
            0 => constant.clone(),
            2.. if !linear.is_empty() => format!("{linear}^{exponent}"),
            _ => linear.clone(),
        };
        match exponent == self.degree {
            true => vec![String::new(), term(&self.terms[1])[" + ".len()..].to_owned()],
            false => self.terms.iter().map(term).collect(),
        }
    }

    /// By the value of a chunk with these exponents.
    fn texts(&self, exponents: Range<usize>) -> Vec<String> {
        exponents.rev().fold(vec![String::new()], |texts, exponent| {
            let terms = self.terms(exponent);
            let extend = |text| terms.iter().map(move |term| [text, &term[..]].concat());
            texts.iter().map(String::as_str).flat_map(extend).collect()
        })
    }

    /// The exponents of each chunk from the lowest, which has so much room, or `None` if some term
    /// fits no chunk. Each takes as many terms as it can.
    fn chunks(&self, lowest_room: usize) -> Option<Vec<Range<usize>>> {
        let order = self.terms.len();
        let most_entries = MOST_ENTRIES.max(4 * self.degree);
        let is_small = |&size: &usize| self.degree / size * order.pow(size as u32) <= most_entries;
        let most_terms = (1..=MOST_VALUES.ilog(order) as usize).rfind(is_small).unwrap_or(1);
        let mut chunks = Vec::new();
        let (mut start, mut room) = (0, lowest_room);
        for exponent in 0..=self.degree {
            let longest = self.terms(exponent).iter().map(String::len).max()?;
            // The leading term has one value, so it is free.
            let is_full = exponent - start == most_terms && exponent < self.degree;
            if longest > room || is_full || (exponent == self.degree && chunks.is_empty()) {
                chunks.push(start..exponent);
                (start, room) = (exponent, LONGEST_TEXT);
            }
            room = room.checked_sub(longest)?;
        }
        chunks.push(start..self.degree + 1);
        Some(chunks)
    }
}

impl Terms {
    /// For a positive degree. The separators come after f and after g. `None` if a term is too long.
    pub(crate) fn new(
        ring: &impl Ring,
        degree: usize,
        separators: [&str; 2],
        display: impl Fn(&Poly) -> String,
    ) -> Option<Self> {
        let spelling = Spelling::new(ring, degree, display);
        let separator = separators[0].len().max(separators[1].len());
        let (lowest_copy, chunks) = [SHORT_COPY, LONG_COPY]
            .into_iter()
            .filter_map(|copy| Some((copy, spelling.chunks(copy.min(LONGEST_TEXT) - separator)?)))
            .min_by_key(|(_, chunks)| chunks.len())?;

        let mut table = Self { lowest_copy, ..Self::default() };
        let lowest = spelling.texts(chunks[0].clone());
        let [after_f, after_g] = separators.map(|separator| table.append(&lowest, separator));
        table.radices.push(lowest.len() as u64);
        let mut higher = Vec::new();
        for chunk in &chunks[1..] {
            let texts = spelling.texts(chunk.clone());
            higher.push(table.append(&texts, ""));
            table.radices.push(texts.len() as u64);
        }
        higher.reverse();
        let line = [&higher[..], &[after_f], &higher, &[after_g]].concat();
        table.starts = line.repeat(REPEATED_LINES);
        table.is_small = table.texts.len() < FEWEST_ENTRIES;
        table.texts.resize(table.texts.len().max(FEWEST_ENTRIES), Text([0; LONG_COPY]));
        Some(table)
    }

    /// Returns the first of the new entries.
    fn append(&mut self, texts: &[String], suffix: &str) -> u32 {
        for text in texts {
            let mut bytes = [0; LONG_COPY];
            bytes[..text.len()].copy_from_slice(text.as_bytes());
            bytes[text.len()..][..suffix.len()].copy_from_slice(suffix.as_bytes());
            bytes[LONGEST_TEXT] = (text.len() + suffix.len()) as u8;
            self.texts.push(Text(bytes));
        }
        (self.texts.len() - texts.len()) as u32
    }

    /// The number of values of each chunk, from the lowest.
    pub(crate) fn radices(&self) -> Vec<u64> {
        self.radices.clone()
    }

    /// This table in a faster layout, if the polynomials are short enough for it.
    pub(crate) fn short(&self) -> Option<ShortTerms> {
        let chunks = self.radices.len();
        let table = |chunk: usize, place: usize| {
            &self.texts[self.starts[chunk] as usize..][..self.radices[place] as usize]
        };
        let lowest = [table(chunks - 1, 0), table(2 * chunks - 1, 0)];
        let higher: Vec<_> =
            (0..chunks - 1).map(|chunk| table(chunk, chunks - 1 - chunk)).collect();
        ShortTerms::new(lowest, &higher, self.lowest_copy)
    }

    /// Writes the lines whose chunks have these values, and returns where they end.
    #[inline(always)]
    pub(crate) fn write(&self, values: &mut [u32], out: &mut [u8], at: usize) -> usize {
        for values in values.chunks_mut(self.starts.len()) {
            for (value, start) in values.iter_mut().zip(&self.starts) {
                *value = (*value + start) * (LONG_COPY / UNIT) as u32;
            }
        }
        let table: &[u8] = bytemuck::cast_slice(&self.texts);
        let (rest, at) =
            if self.is_small { copy_unrolled(table, values, out, at) } else { (&*values, at) };
        rest.iter().fold(
            at,
            #[inline(always)]
            |at, &address| copy(table, address as usize, out, at),
        )
    }
}

/// Copies entries eight at a time. Returns the addresses that are left over, and where the text ends.
///
/// An address has 16 bits and a length has 8, so the compiler sees that no copy needs a bounds check.
#[inline(always)]
fn copy_unrolled<'a>(
    table: &[u8],
    addresses: &'a [u32],
    out: &mut [u8],
    mut at: usize,
) -> (&'a [u32], usize) {
    let table = &table[..FEWEST_ENTRIES * LONG_COPY];
    let (groups, rest) = addresses.as_chunks::<8>();
    for group in groups {
        let window = &mut out[at..][..group.len() * 256];
        let mut end = 0;
        for &address in group {
            end = copy(table, usize::from(address as u16), window, end);
        }
        at += end;
    }
    (rest, at)
}

/// Copies an entry, and returns where its text ends.
#[inline(always)]
fn copy(table: &[u8], address: usize, out: &mut [u8], at: usize) -> usize {
    let entry = &table[address * UNIT..][..LONG_COPY];
    out[at..][..LONG_COPY].copy_from_slice(entry);
    at + usize::from(entry[LONGEST_TEXT])
}
