//! Kernels that apply one linear map to many small polynomials at once.
//!
//! A [`Column`] is two polynomials (c₁, c₂) of a word each. Both kernels are linear in the
//! columns, so a word may hold two polynomials side by side, as long as no result passes degree
//! 31. [`steps`] takes columns through a step of dilcuE's algorithm. A [`Combination`] turns them
//! into pairs of polynomials, u·c₁ + v·c₂ for many weights (u, v).
//!
//! ```
//! use gf2x::Backend;
//! use gf2x::slices::{Combination, Word};
//!
//! // One entry: the pair (u + v, u), for the weights (x², x + 1) and (x, 1).
//! let columns = u32::pack([[1, 1], [1, 0]]);
//! let combination = Combination::new(2, [([0b100, 0b11], 0..1), ([0b10, 1], 0..1)]);
//! let mut pairs = [[0u32; 2]; 4];
//! combination.both_orders(Backend::current(), &columns, &mut pairs);
//! assert_eq!(pairs, [[7, 4], [4, 7], [3, 2], [2, 3]]);
//! ```

use std::fmt::Debug;
use std::ops::Range;

use crate::Backend;
#[cfg(target_arch = "x86_64")]
use crate::arch::x86_slices;
use crate::arch::{Kind, portable};

/// The polynomials (c₁, c₂).
pub type Column = [u64; 2];

/// For each q of `quotients` in turn, writes (q·c₁ + c₂, c₁) for every column to `out`.
///
/// Terms past x^63 are dropped.
///
/// # Panics
/// If `out` is shorter than `quotients.len() * columns.len()`.
#[inline]
pub fn steps(backend: Backend, quotients: &[u64], columns: &[Column], out: &mut [Column]) {
    let out = &mut out[..quotients.len() * columns.len()];
    match backend.0 {
        Kind::Portable => portable::steps(quotients, columns, out),
        #[cfg(target_arch = "x86_64")]
        Kind::Pclmul(cpu) => cpu.enable(
            #[inline(always)]
            move || x86_slices::steps(cpu, quotients, columns, out),
        ),
        #[cfg(target_arch = "x86_64")]
        Kind::Avx2(cpu) => cpu.enable(
            #[inline(always)]
            move || x86_slices::steps(cpu, quotients, columns, out),
        ),
    }
}

mod sealed {
    pub trait Sealed: bytemuck::Pod {
        /// The pair in the [`COLUMNS`](super::Word::COLUMNS) words of an entry.
        fn unpack(entry: &[u64]) -> [Self; 2];
    }
}

/// An integer that holds a polynomial: `u32` up to degree 31, `u64` up to degree 63.
pub trait Word: sealed::Sealed + Debug + Default + Ord + Into<u64> + Send + Sync {
    /// The columns in an *entry*, which gives one pair (f, g).
    const COLUMNS: usize;
    /// The greatest degree that fits.
    const MAX_DEGREE: usize;

    /// The entry whose f comes from the first column and whose g from the second.
    fn pack(columns: [Column; 2]) -> Vec<Column>;

    /// The low bits of an integer.
    fn from_low_bits(integer: u64) -> Self {
        Self::unpack(&[integer, 0])[0]
    }
}

impl sealed::Sealed for u32 {
    #[inline]
    fn unpack(entry: &[u64]) -> [u32; 2] {
        [entry[0] as u32, (entry[0] >> 32) as u32]
    }
}

impl Word for u32 {
    const COLUMNS: usize = 1;
    const MAX_DEGREE: usize = 31;

    fn pack([f, g]: [Column; 2]) -> Vec<Column> {
        vec![[f[0] ^ g[0] << 32, f[1] ^ g[1] << 32]]
    }
}

impl sealed::Sealed for u64 {
    #[inline]
    fn unpack(entry: &[u64]) -> [u64; 2] {
        [entry[0], entry[1]]
    }
}

impl Word for u64 {
    const COLUMNS: usize = 2;
    const MAX_DEGREE: usize = 63;

    fn pack(columns: [Column; 2]) -> Vec<Column> {
        columns.to_vec()
    }
}

/// Where a second row's weights go when two rows share one multiplication. Below it lie f and g
/// of three bytes each, 32 bits apart; above it one byte is left for the weight.
pub(crate) const SHARED_SHIFT: u32 = 56;

/// Rows, each of which applies its weights to a range of entries. Their results follow one
/// another in the order of the rows.
///
/// It is prepared once and run on many tables of columns. It is fastest when the rows use few
/// distinct ranges, and twice as fast again for `u32` when the degree is below 24 and the weights
/// fit a byte.
#[derive(Clone, Debug, Default)]
pub struct Combination {
    pub(crate) classes: Vec<Class>,
    pub(crate) entries: usize,
    /// Whether two rows can share a multiplication.
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    pub(crate) shares: bool,
}

/// The rows of one range, run together so that the loop's length is predictable.
///
/// The unsafe kernels rely on this: `offset + entries.len() <= Combination::entries` for each row.
#[derive(Clone, Debug)]
pub(crate) struct Class {
    pub(crate) entries: Range<usize>,
    pub(crate) rows: Vec<Row>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Row {
    pub(crate) weights: [u64; 2],
    pub(crate) offset: usize,
}

impl Combination {
    /// Prepares rows of weights (u, v) and a range of entries.
    ///
    /// No result may have a degree above `degree`; one that does is garbled.
    ///
    /// # Panics
    /// If the ranges hold more than 2^31 entries in all.
    pub fn new(degree: usize, rows: impl IntoIterator<Item = ([u64; 2], Range<usize>)>) -> Self {
        let mut plan = Self { shares: degree < 24, ..Self::default() };
        for (weights, entries) in rows.into_iter().filter(|(_, entries)| !entries.is_empty()) {
            let row = Row { weights, offset: plan.entries };
            plan.entries = plan.entries.saturating_add(entries.len());
            assert!(plan.entries.max(entries.end) <= i32::MAX as usize, "too many entries");
            plan.shares &= (weights[0] | weights[1]) >> (64 - SHARED_SHIFT) == 0;
            match plan.classes.iter_mut().find(|class| class.entries == entries) {
                Some(class) => class.rows.push(row),
                None => plan.classes.push(Class { entries, rows: vec![row] }),
            }
        }
        plan
    }

    /// The number of results: the total length of the rows' ranges.
    pub fn results(&self) -> usize {
        self.entries
    }

    /// Writes each result as (f, g) and then as (g, f).
    ///
    /// # Panics
    /// If a range is past the columns, or `out` is shorter than twice [`Self::results`].
    pub fn both_orders<W: Word>(&self, backend: Backend, columns: &[Column], out: &mut [[W; 2]]) {
        self.run::<W, false>(backend, columns, out);
    }

    /// Writes each result once, with the lesser polynomial first.
    ///
    /// # Panics
    /// If a range is past the columns, or `out` is shorter than [`Self::results`].
    pub fn sorted<W: Word>(&self, backend: Backend, columns: &[Column], out: &mut [[W; 2]]) {
        self.run::<W, true>(backend, columns, out);
    }

    fn run<W: Word, const SORTED: bool>(
        &self,
        backend: Backend,
        columns: &[Column],
        out: &mut [[W; 2]],
    ) {
        let out = &mut out[..self.entries * if SORTED { 1 } else { 2 }];
        match backend.0 {
            Kind::Portable => portable::combine(self, columns, out, SORTED),
            #[cfg(target_arch = "x86_64")]
            Kind::Pclmul(cpu) => cpu.enable(
                #[inline(always)]
                || x86_slices::combine::<_, W, SORTED>(cpu, self, columns, out),
            ),
            #[cfg(target_arch = "x86_64")]
            Kind::Avx2(cpu) => cpu.enable(
                #[inline(always)]
                || x86_slices::combine::<_, W, SORTED>(cpu, self, columns, out),
            ),
        }
    }
}
