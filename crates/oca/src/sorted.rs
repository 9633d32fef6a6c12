//! The binary pairs by ascending f and then g, from a segmented sieve.

use std::ops::Range;

use gf2x::Backend;
use gf2x::slices::{SELECTION_ROOM, select};
use num_bigint::BigUint;

use crate::Error;
use crate::error::check_degree;
use crate::sieve::{SEGMENT_BITS, distinct_factors, sieve};

/// The candidates of a batch, whose pairs then stay near the first-level cache.
const BATCH: u64 = 1 << 14;

/// The coprime pairs of binary polynomials of one degree with constant terms, sorted by f and then g.
///
/// They are found among the *candidates*, which are all such pairs, coprime or not, numbered from 0 in
/// that order. Memory is below a mebibyte at any degree.
///
/// ```
/// let sorted = oca::Sorted::unordered(3)?;
/// let mut batches = sorted.among(0..sorted.candidates());
/// assert_eq!(batches.advance(), Some(&[[9, 11], [9, 13]][..]));
/// # Ok::<(), oca::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Sorted {
    degree: u32,
    is_unordered: bool,
}

impl Sorted {
    /// The greatest degree, at which a polynomial fits 32 bits.
    pub const MAX_DEGREE: usize = 31;

    /// The ordered pairs.
    ///
    /// # Errors
    /// [`Error::DegreeZero`] or [`Error::DegreeTooLarge`] if the degree is 0 or too large.
    pub fn new(degree: usize) -> Result<Self, Error> {
        check_degree(degree, Self::MAX_DEGREE, "a sorted list")?;
        Ok(Self { degree: degree as u32, is_unordered: false })
    }

    /// The pairs with f < g.
    ///
    /// # Errors
    /// [`Error::DegreeZero`] or [`Error::DegreeTooLarge`] if the degree is 0 or too large.
    pub fn unordered(degree: usize) -> Result<Self, Error> {
        Ok(Self { is_unordered: true, ..Self::new(degree)? })
    }

    /// The number of candidates.
    pub fn candidates(&self) -> u64 {
        self.before_row(self.side())
    }

    /// The ordered list of a polynomial's degree, and the number of the first candidate with that f. The later
    /// ones are its [partners'](crate::Partners) candidates, in order. `None` if the polynomial is in no such list.
    pub fn row_of(f: &BigUint) -> Option<(Self, u64)> {
        let f = u32::try_from(f).ok().filter(|f| f % 2 == 1)?;
        let sorted = Self::new(f.ilog2() as usize).ok()?;
        Some((sorted, sorted.before_row(u64::from(f / 2) - sorted.side())))
    }

    /// The pairs among some of the candidates.
    pub fn among(&self, numbers: Range<u64>) -> SortedBatches {
        // The last row that starts at the number or before it, found bit by bit.
        let row = (0..self.degree - 1).rev().fold(0, |row, bit| {
            if self.before_row(row | 1 << bit) <= numbers.start { row | 1 << bit } else { row }
        });
        SortedBatches {
            sorted: *self,
            left: numbers.end.min(self.candidates()).saturating_sub(numbers.start),
            row,
            column: (numbers.start - self.before_row(row)).saturating_add(self.first_column(row)),
            factors: Vec::new(),
            segment: None,
            bits: Vec::new(),
            pairs: vec![[0; 2]; BATCH.min(self.side()) as usize + SELECTION_ROOM],
        }
    }

    /// The number of polynomials. Row i has the f, and column i the g, whose middle terms are i.
    fn side(&self) -> u64 {
        1 << (self.degree - 1)
    }

    fn first_column(&self, row: u64) -> u64 {
        if self.is_unordered { row + 1 } else { 0 }
    }

    fn before_row(&self, row: u64) -> u64 {
        row * self.side() - if self.is_unordered { row * (row + 1) / 2 } else { 0 }
    }

    fn polynomial(&self, middle: u64) -> u32 {
        (2 * (self.side() + middle) + 1) as u32
    }
}

/// Produces the pairs of [`Sorted::among`] in batches, as integers.
///
/// ```
/// use oca::Sorted;
///
/// let sorted = Sorted::new(2)?;
/// let (mut batches, mut all) = (sorted.among(0..sorted.candidates()), Vec::new());
/// while let Some(batch) = batches.advance() {
///     all.extend_from_slice(batch);
/// }
/// assert_eq!(all, [[5, 7], [7, 5]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct SortedBatches {
    sorted: Sorted,
    /// The candidates still to come, and the place of the next.
    left: u64,
    row: u64,
    column: u64,
    /// The irreducible factors of the row's f, once they are needed.
    factors: Vec<u32>,
    /// The first column of the segment that `bits` holds.
    segment: Option<u64>,
    bits: Vec<u64>,
    pairs: Vec<[u32; 2]>,
}

impl SortedBatches {
    /// The number of candidates still to be tried.
    pub fn left(&self) -> u64 {
        self.left
    }

    /// Returns the next batch, whose pairs all have the same f. A batch may be empty. The result is `None` at the
    /// end.
    pub fn advance(&mut self) -> Option<&[[u32; 2]]> {
        let (first, words) = self.next_batch()?;
        let found = select(Backend::current(), &self.bits[words], first, &mut self.pairs);
        Some(&self.pairs[..found])
    }

    /// Like [`Self::advance`], but returns the batch as a first candidate (f, g) and a set of bits. Bit i says whether
    /// (f, g + 2i) is a pair.
    pub fn advance_row(&mut self) -> Option<([u32; 2], &[u64])> {
        self.next_batch().map(|(first, words)| (first, &self.bits[words]))
    }

    /// The first candidate of the next batch, and its words of the sieve.
    fn next_batch(&mut self) -> Option<([u32; 2], Range<usize>)> {
        if self.left == 0 {
            return None;
        }
        if self.column == self.sorted.side() {
            self.row += 1;
            self.column = self.sorted.first_column(self.row);
            self.factors.clear();
            self.segment = None;
        }
        let start = self.column;
        let segment = start >> SEGMENT_BITS << SEGMENT_BITS;
        if self.segment.replace(segment) != Some(segment) {
            self.sieve(segment);
        }
        // If x + 1 divides f, half of the candidates are gone, so twice as many fit.
        let batch = if self.factors[0] == 0b11 { 2 * BATCH } else { BATCH };
        let end = (start + self.left).min((start / batch + 1) * batch).min(self.sorted.side());
        self.left -= end - start;
        self.column = end;

        // A batch ends inside a word only if no other follows in its row, so the word can be cut.
        let words = (start - segment) as usize / 64..(end - segment).div_ceil(64) as usize;
        self.bits[words.start] &= u64::MAX << (start % 64);
        self.bits[words.end - 1] &= u64::MAX >> (end.wrapping_neg() % 64);
        Some(([self.row, start / 64 * 64].map(|middle| self.sorted.polynomial(middle)), words))
    }

    fn sieve(&mut self, segment: u64) {
        cancel::checkpoint();
        if self.factors.is_empty() {
            distinct_factors(self.sorted.polynomial(self.row), &mut self.factors);
        }
        sieve(&self.factors, self.sorted.polynomial(segment), &mut self.bits);
    }
}
