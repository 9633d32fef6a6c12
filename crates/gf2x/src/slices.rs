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
use crate::arch::plan::Plan;
use crate::arch::{Multiplier, portable, with_lanes, with_multiplier};
pub use crate::layout::{Column, Word};
pub use crate::selection::{SELECTION_ROOM, select};

/// For each q of `quotients` in turn, writes (q·c₁ + c₂, c₁) for every column to `out`.
///
/// Terms past x^63 are dropped.
///
/// # Panics
/// If `out` is shorter than `quotients.len() * columns.len()`.
#[inline]
pub fn steps(backend: Backend, quotients: &[u64], columns: &[Column], out: &mut [Column]) {
    let out = &mut out[..quotients.len() * columns.len()];
    with_lanes!(
        backend,
        portable::steps(quotients, columns, out),
        |cpu| crate::arch::vector::steps(cpu, quotients, columns, out)
    )
}

/// Takes pairs that are affine in some polynomial p, with no multiplication, to the next
/// coefficient of p. The halves of `known` have its coefficient of x^i clear and set. `next` gets the
/// same with that of x^(i+1) set too, which adds x times their difference.
///
/// # Panics
/// If `next` is not as long as `known`, or that length is odd.
pub fn raise<W: Word>(backend: Backend, known: &[[W; 2]], next: &mut [[W; 2]]) {
    assert!(known.len() == next.len() && known.len().is_multiple_of(2), "the halves do not match");
    let known: &[u32] = bytemuck::cast_slice(known.as_flattened());
    let next: &mut [u32] = bytemuck::cast_slice_mut(next.as_flattened_mut());
    // No polynomial overflows, so two of 32 bits are shifted as one word.
    let word = |halves: [u32; 2]| bytemuck::cast::<_, u64>(halves);
    let (clear, set) = known.split_at(known.len() / 2);
    let (next_clear, next_set) = next.split_at_mut(known.len() / 2);
    backend.vectorize(
        #[inline(always)]
        move || {
            let sources = clear.as_chunks().0.iter().zip(set.as_chunks().0);
            let places =
                next_clear.as_chunks_mut::<2>().0.iter_mut().zip(next_set.as_chunks_mut::<2>().0);
            for ((&clear, &set), (next_clear, next_set)) in sources.zip(places) {
                let change = (word(clear) ^ word(set)) << 1;
                *next_clear = bytemuck::cast(word(clear) ^ change);
                *next_set = bytemuck::cast(word(set) ^ change);
            }
        },
    );
}

/// Does [`raise`], and then [`sort_each`] on both slices, in one pass. The two polynomials of a pair must have one
/// degree, or they may stay unsorted.
///
/// # Panics
/// As for [`raise`].
pub fn raise_and_sort<W: Word>(backend: Backend, known: &mut [[W; 2]], next: &mut [[W; 2]]) {
    if size_of::<W>() == size_of::<u64>() || cfg!(target_endian = "big") {
        raise(backend, known, next);
        return [known, next].into_iter().for_each(|pairs| sort_each(backend, pairs));
    }
    assert!(known.len() == next.len() && known.len().is_multiple_of(2), "the halves do not match");
    let [[clear, set], [next_clear, next_set]] = [known, next].map(|pairs| {
        let pairs: &mut [[u32; 2]] =
            bytemuck::cast_slice_mut(pairs.as_flattened_mut()).as_chunks_mut().0;
        pairs.split_at_mut(pairs.len() / 2).into()
    });
    // AVX2 compares only signed words, which is enough when their top bits agree.
    let sorted = |word: i64| bytemuck::cast(word.max(word.rotate_left(32)));
    backend.vectorize(
        #[inline(always)]
        move || {
            let places = next_clear.iter_mut().zip(next_set);
            for ((clear, set), (next_clear, next_set)) in clear.iter_mut().zip(set).zip(places) {
                let (low, high): (i64, i64) = (bytemuck::cast(*clear), bytemuck::cast(*set));
                let change = (low ^ high) << 1;
                (*clear, *set) = (sorted(low), sorted(high));
                (*next_clear, *next_set) = (sorted(low ^ change), sorted(high ^ change));
            }
        },
    );
}

/// Puts the lesser polynomial of each pair first.
pub fn sort_each<W: Word>(backend: Backend, pairs: &mut [[W; 2]]) {
    backend.vectorize(
        #[inline(always)]
        move || {
            if size_of::<W>() == size_of::<u64>() || cfg!(target_endian = "big") {
                return pairs.iter_mut().for_each(|[f, g]| (*f, *g) = (*f.min(g), *f.max(g)));
            }
            // As one word, a pair has g in the high half, so the greater word has the greater g.
            for pair in
                bytemuck::cast_slice_mut::<_, u32>(pairs.as_flattened_mut()).as_chunks_mut::<2>().0
            {
                let word: u64 = bytemuck::cast(*pair);
                *pair = bytemuck::cast(word.max(word.rotate_left(32)));
            }
        },
    );
}

/// Writes u·c₁ + v·c₂ for weights of any length, and for both columns of each entry: f, then g, each
/// in `words` words from the lowest. Each pair starts `stride` words after the one before.
///
/// `weights` has a word of u and one of v at each place.
///
/// # Panics
/// If the weights are longer than `words`, or `stride` is less than twice that.
pub fn wide_combination(
    backend: Backend,
    weights: &[[u64; 2]],
    entries: &[[Column; 2]],
    [words, stride]: [usize; 2],
    out: &mut [u64],
) {
    with_multiplier!(backend, |cpu| {
        for (entry, pair) in entries.iter().zip(out.chunks_exact_mut(stride)) {
            let (f, g) = pair[..2 * words].split_at_mut(words);
            let mut carries = [0; 2];
            for ((&[u, v], f), g) in
                weights.iter().zip(&mut f[..weights.len()]).zip(&mut g[..weights.len()])
            {
                let for_f =
                    cpu.halves(cpu.sum(cpu.product(u, entry[0][0]), cpu.product(v, entry[0][1])));
                let for_g =
                    cpu.halves(cpu.sum(cpu.product(u, entry[1][0]), cpu.product(v, entry[1][1])));
                *f = for_f[0] ^ carries[0];
                *g = for_g[0] ^ carries[1];
                carries = [for_f[1], for_g[1]];
            }
            for at in weights.len()..words {
                [f[at], g[at]] = std::mem::take(&mut carries);
            }
        }
    })
}

/// Rows, each of which applies its weights to a range of entries. Their results follow one
/// another in the order of the rows.
///
/// It is prepared once and run on many tables of columns. It is fastest when the rows use few
/// distinct ranges, and twice as fast again for `u32` when the degree is below 24 and the weights
/// fit a byte.
///
/// ```
/// use gf2x::Backend;
/// use gf2x::slices::{Combination, Word};
///
/// // With the weights (x, 1), this entry gives f = x·1 + 1 and g = x·x + 1.
/// let combination = Combination::new(2, [([0b10, 1], 0..1)]);
/// let columns = <u32 as Word>::pack([[1, 1], [0b10, 1]]);
/// let mut out = [[0u32; 2]];
/// combination.one_order(Backend::current(), &columns, &mut out);
/// assert_eq!(out, [[0b11, 0b101]]);
/// ```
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
        Self(Plan::new(degree, rows))
    }

    /// The number of results: the total length of the rows' ranges.
    pub fn results(&self) -> usize {
        self.0.entries()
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
        self.one_order(backend, columns, out);
        sort_each(backend, &mut out[..self.results()]);
    }

    /// Writes each result once, as (f, g).
    ///
    /// # Panics
    /// If a range is past the columns, or `out` is shorter than [`Self::results`].
    pub fn one_order<W: Word>(&self, backend: Backend, columns: &[Column], out: &mut [[W; 2]]) {
        self.run::<W, true>(backend, columns, out);
    }

    fn run<W: Word, const ONCE: bool>(
        &self,
        backend: Backend,
        columns: &[Column],
        out: &mut [[W; 2]],
    ) {
        let out = &mut out[..self.0.entries() * if ONCE { 1 } else { 2 }];
        with_lanes!(backend, portable::combine(&self.0, columns, out, ONCE), |cpu| {
            crate::arch::vector::combine::<_, W, ONCE>(cpu, &self.0, columns, out)
        })
    }
}
