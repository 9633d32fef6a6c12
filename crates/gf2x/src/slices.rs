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

use std::ops::Range;

use crate::Backend;
#[cfg(target_arch = "x86_64")]
use crate::arch::x86_slices;
use crate::arch::{Kind, portable};
use crate::layout::{Class, Plan, Row, SHARED_SHIFT};
pub use crate::layout::{Column, Word};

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

/// Rows, each of which applies its weights to a range of entries. Their results follow one
/// another in the order of the rows.
///
/// It is prepared once and run on many tables of columns. It is fastest when the rows use few
/// distinct ranges, and twice as fast again for `u32` when the degree is below 24 and the weights
/// fit a byte.
#[derive(Clone, Debug, Default)]
pub struct Combination(Plan);

impl Combination {
    /// Prepares rows of weights (u, v) and a range of entries.
    ///
    /// No result may have a degree above `degree`; one that does is garbled.
    ///
    /// # Panics
    /// If the ranges hold more than 2^31 entries in all.
    pub fn new(degree: usize, rows: impl IntoIterator<Item = ([u64; 2], Range<usize>)>) -> Self {
        let mut plan = Plan { shares: degree < 24, ..Plan::default() };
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
        Self(plan)
    }

    /// The number of results: the total length of the rows' ranges.
    pub fn results(&self) -> usize {
        self.0.entries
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
        let out = &mut out[..self.0.entries * if SORTED { 1 } else { 2 }];
        match backend.0 {
            Kind::Portable => portable::combine(&self.0, columns, out, SORTED),
            #[cfg(target_arch = "x86_64")]
            Kind::Pclmul(cpu) => cpu.enable(
                #[inline(always)]
                || x86_slices::combine::<_, W, SORTED>(cpu, &self.0, columns, out),
            ),
            #[cfg(target_arch = "x86_64")]
            Kind::Avx2(cpu) => cpu.enable(
                #[inline(always)]
                || x86_slices::combine::<_, W, SORTED>(cpu, &self.0, columns, out),
            ),
        }
    }
}
