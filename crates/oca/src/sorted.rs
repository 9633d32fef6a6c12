//! The binary pairs by ascending f and then g, from a segmented sieve.
//!
//! Write g = x·t + 1. An irreducible p divides g exactly when t is congruent to p's own t, since that is
//! 1/x. The sieve has a bit for each t of a segment, and clears that class for each p that divides f.

use std::ops::Range;
use std::sync::LazyLock;

use gf2x::slices::{SELECTION_ROOM, select};
use gf2x::{Backend, Poly};

use crate::Error;
use crate::error::check_degree;

/// The low bits of t that pick a bit in a word, and in a segment. A segment takes 4 KiB.
const WORD_BITS: u32 = 6;
const SEGMENT_BITS: u32 = 15;
/// The candidates of a batch, whose pairs then stay near the first-level cache.
const BATCH: u64 = 1 << 13;

/// A p of degree up to six, which has multiples in every word.
struct Small {
    /// For each residue, the bits of a word that are not in that class.
    masks: [u64; 64],
    /// The residue of each bit of a word's number.
    residues: [u32; 16],
}

/// By their integers.
static SMALL: LazyLock<Vec<Small>> = LazyLock::new(|| {
    let small = |p: u32| {
        let mut masks = [u64::MAX; 64];
        (0..64).for_each(|low| masks[remainder(low, p) as usize] &= !(1 << low));
        Small { masks, residues: std::array::from_fn(|bit| remainder(1 << WORD_BITS << bit, p)) }
    };
    (0..2 << WORD_BITS).map(|p| small(p.max(1))).collect()
});

fn remainder(mut poly: u32, divisor: u32) -> u32 {
    while divisor.leading_zeros() >= poly.leading_zeros() {
        poly ^= divisor << (divisor.leading_zeros() - poly.leading_zeros());
    }
    poly
}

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
        let words =
            &mut self.bits[(start - segment) as usize / 64..(end - segment).div_ceil(64) as usize];
        words[0] &= u64::MAX << (start % 64);
        words[words.len() - 1] &= u64::MAX >> (end.wrapping_neg() % 64);
        let first = [self.row, start / 64 * 64].map(|middle| self.sorted.polynomial(middle));
        let found = select(Backend::current(), words, first, &mut self.pairs);
        Some(&self.pairs[..found])
    }

    fn sieve(&mut self, segment: u64) {
        cancel::checkpoint();
        if self.factors.is_empty() {
            let factors = Poly::from(self.sorted.polynomial(self.row)).factors();
            self.factors.extend(factors.iter().map(|(factor, _)| factor.words()[0] as u32));
        }
        let segment_bits = SEGMENT_BITS.min(self.sorted.degree - 1);
        self.bits.clear();
        self.bits.resize((1usize << segment_bits).div_ceil(64), u64::MAX);
        for &p in &self.factors {
            // The class of the low bits that make a multiple of p.
            let class = remainder((self.sorted.polynomial(segment) ^ p) >> 1, p);
            if p.ilog2() <= WORD_BITS {
                mask_class(&mut self.bits, p, class);
            } else if class >> segment_bits == 0 {
                strike_class(&mut self.bits, p, class, segment_bits.saturating_sub(p.ilog2()));
            }
        }
    }
}

/// For a p with many multiples in each word. The words go in Gray code order, so that each step changes
/// one bit of t, and the class by that bit's residue.
fn mask_class(bits: &mut [u64], p: u32, mut class: u32) {
    let Small { masks, residues } = &SMALL[p as usize];
    for count in 0..bits.len() {
        bits[count ^ count >> 1] &= masks[class as usize % 64];
        class ^= residues[(count + 1).trailing_zeros() as usize % 16];
    }
}

/// Clears the class plus each multiple of p by a polynomial of the given number of bits, in Gray code order.
fn strike_class(bits: &mut [u64], p: u32, mut member: u32, cofactor_bits: u32) {
    for count in 1..=1u32 << cofactor_bits {
        bits[member as usize / 64] &= !(1 << (member % 64));
        member ^= p << count.trailing_zeros();
    }
}
