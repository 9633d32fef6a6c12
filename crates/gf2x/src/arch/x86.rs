//! PCLMULQDQ on 128 bits, and VPCLMULQDQ with AVX2 on 256.
//!
//! A value of [`Pclmul`] or [`Avx2`] is proof that the CPU has those instructions: only `detect`
//! makes one. Every intrinsic below is called through such a value.

use std::arch::x86_64::*;

use bytemuck::{cast, cast_slice_mut};

use super::Multiplier;
use crate::slices::{Class, Column, Combination, SHARED_SHIFT, Word};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Pclmul(());

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Avx2 {
    pub(crate) narrow: Pclmul,
    detected: (),
}

impl Pclmul {
    pub(super) fn detect() -> Option<Self> {
        let present = is_x86_feature_detected!("pclmulqdq") && is_x86_feature_detected!("sse4.1");
        present.then_some(Self(()))
    }

    /// Runs `work`, compiled with these instructions if it is inlined.
    #[inline]
    pub(crate) fn enable<T>(self, work: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "pclmulqdq,sse4.1")]
        fn enabled<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: `self` proves the features.
        unsafe { enabled(work) }
    }
}

impl Avx2 {
    pub(super) fn detect() -> Option<Self> {
        let present = is_x86_feature_detected!("avx2") && is_x86_feature_detected!("vpclmulqdq");
        Some(Self { narrow: Pclmul::detect().filter(|_| present)?, detected: () })
    }

    /// Runs `work`, compiled with these instructions if it is inlined.
    #[inline]
    pub(crate) fn enable<T>(self, work: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "pclmulqdq,avx2,vpclmulqdq")]
        fn enabled<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: `self` proves the features.
        unsafe { enabled(work) }
    }
}

impl Multiplier for Pclmul {
    type Wide = __m128i;

    #[inline(always)]
    fn zero(self) -> __m128i {
        cast([0u64; 2])
    }

    #[inline(always)]
    fn product(self, a: u64, b: u64) -> __m128i {
        // SAFETY: `self` proves the feature.
        unsafe { _mm_clmulepi64_si128::<0>(cast([a, 0]), cast([b, 0])) }
    }

    #[inline(always)]
    fn sum(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: SSE2 is part of x86-64.
        unsafe { _mm_xor_si128(a, b) }
    }

    #[inline(always)]
    fn halves(self, wide: __m128i) -> [u64; 2] {
        cast(wide)
    }
}

/// A register of one or two 128-bit lanes, each holding a column.
pub(crate) trait Lanes: Copy {
    const COUNT: usize;
    type Register: Copy + bytemuck::Pod;

    fn narrow(self) -> Pclmul;
    fn splat(self, lane: [u64; 2]) -> Self::Register;
    /// In each lane, the 128-bit sum of the products of matching words.
    fn dot(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn shuffle(self, bytes: Self::Register, picks: [u8; 16]) -> Self::Register;
    /// In each lane, the lesser of the first 32-bit words and the greater of the second.
    fn order(self, a: Self::Register, b: Self::Register) -> Self::Register;
    /// The low words of the first lane and the last.
    fn lows(self, register: Self::Register) -> [u64; 2];
}

impl Lanes for Pclmul {
    const COUNT: usize = 1;
    type Register = __m128i;

    #[inline(always)]
    fn narrow(self) -> Pclmul {
        self
    }

    #[inline(always)]
    fn splat(self, lane: [u64; 2]) -> __m128i {
        cast(lane)
    }

    #[inline(always)]
    fn dot(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: `self` proves the feature.
        unsafe {
            _mm_xor_si128(_mm_clmulepi64_si128::<0>(a, b), _mm_clmulepi64_si128::<0x11>(a, b))
        }
    }

    #[inline(always)]
    fn shuffle(self, bytes: __m128i, picks: [u8; 16]) -> __m128i {
        // SAFETY: `self` proves SSE4.1, which includes SSSE3.
        unsafe { _mm_shuffle_epi8(bytes, cast(picks)) }
    }

    #[inline(always)]
    fn order(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: `self` proves SSE4.1.
        unsafe { _mm_blend_epi16::<0b1100>(_mm_min_epu32(a, b), _mm_max_epu32(a, b)) }
    }

    #[inline(always)]
    fn lows(self, register: __m128i) -> [u64; 2] {
        [self.halves(register)[0]; 2]
    }
}

impl Lanes for Avx2 {
    const COUNT: usize = 2;
    type Register = __m256i;

    #[inline(always)]
    fn narrow(self) -> Pclmul {
        self.narrow
    }

    #[inline(always)]
    fn splat(self, lane: [u64; 2]) -> __m256i {
        // SAFETY: `self` proves the feature.
        unsafe { _mm256_broadcastsi128_si256(cast(lane)) }
    }

    #[inline(always)]
    fn dot(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves the features.
        unsafe {
            _mm256_xor_si256(
                _mm256_clmulepi64_epi128::<0>(a, b),
                _mm256_clmulepi64_epi128::<0x11>(a, b),
            )
        }
    }

    #[inline(always)]
    fn shuffle(self, bytes: __m256i, picks: [u8; 16]) -> __m256i {
        // SAFETY: `self` proves the feature.
        unsafe { _mm256_shuffle_epi8(bytes, cast([picks; 2])) }
    }

    #[inline(always)]
    fn order(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves the feature.
        unsafe { _mm256_blend_epi32::<0b10_0010>(_mm256_min_epu32(a, b), _mm256_max_epu32(a, b)) }
    }

    #[inline(always)]
    fn lows(self, register: __m256i) -> [u64; 2] {
        // SAFETY: `self` proves the feature.
        cast(unsafe { _mm256_castsi256_si128(_mm256_permute4x64_epi64::<0b1000>(register)) })
    }
}

/// Byte shuffles that write f, g, g, f as 32-bit words, from polynomials of `width` bytes that
/// start at bytes `at` and `at + 4`. The byte 0x80 selects zero.
const fn both_orders(at: u8, width: u8) -> [u8; 16] {
    let mut picks = [0x80; 16];
    let mut byte = 0;
    while byte < 16 {
        if byte % 4 < width {
            picks[byte as usize] = at + [0, 4, 4, 0][byte as usize / 4] + byte % 4;
        }
        byte += 1;
    }
    picks
}

const ALONE: [u8; 16] = both_orders(0, 4);
const SHARED: [[u8; 16]; 2] = [both_orders(0, 3), both_orders(SHARED_SHIFT as u8 / 8, 3)];
const SWAP_PAIRS: [u8; 16] = [8, 9, 10, 11, 12, 13, 14, 15, 0, 1, 2, 3, 4, 5, 6, 7];

/// The vector twin of [`super::portable::combine`].
#[inline(always)]
pub(crate) fn combine<L: Lanes, W: Word, const SORTED: bool>(
    cpu: L,
    plan: &Combination,
    columns: &[Column],
    out: &mut [[W; 2]],
) {
    let each = if SORTED { 1 } else { 2 };
    // With `Class`'s invariant, this keeps every store below inside `out`.
    let out = &mut out[..plan.entries * each];
    for class in &plan.classes {
        let columns = &columns[class.entries.start * W::COLUMNS..class.entries.end * W::COLUMNS];
        if W::COLUMNS == 2 {
            wide::<L, SORTED>(cpu, class, columns, cast_slice_mut(out));
            continue;
        }
        let out = out.as_mut_ptr().cast::<[u32; 2]>();
        let (shared, alone) =
            class.rows.split_at(if plan.shares { class.rows.len() & !1 } else { 0 });
        for [low, high] in shared.as_chunks().0 {
            let weights = [0, 1].map(|at| low.weights[at] | high.weights[at] << SHARED_SHIFT);
            // SAFETY: each row owns `columns.len()` entries of `out` from its offset.
            unsafe {
                let places = [
                    (out.add(low.offset * each), SHARED[0]),
                    (out.add(high.offset * each), SHARED[1]),
                ];
                row::<L, SORTED, 2>(cpu, weights, columns, places);
            }
        }
        for single in alone {
            // SAFETY: as above.
            unsafe {
                row::<L, SORTED, 1>(
                    cpu,
                    single.weights,
                    columns,
                    [(out.add(single.offset * each), ALONE)],
                )
            };
        }
    }
}

/// Multiplies the columns by the weights, and writes each product to its place by its shuffle.
///
/// # Safety
/// Each place must be valid for one entry (two pairs, or one if `SORTED`) for each column.
#[inline(always)]
unsafe fn row<L: Lanes, const SORTED: bool, const N: usize>(
    cpu: L,
    weights: [u64; 2],
    columns: &[Column],
    places: [(*mut [u32; 2], [u8; 16]); N],
) {
    let (wide_weights, mut at) = (cpu.splat(weights), 0);
    while at + L::COUNT <= columns.len() {
        // SAFETY: the columns from `at` fill a register, and the caller vouches for the places.
        unsafe { entries::<L, SORTED, N>(cpu, wide_weights, columns, at, places) };
        at += L::COUNT;
    }
    if at < columns.len() {
        // SAFETY: as above, for the one column left.
        unsafe { entries::<Pclmul, SORTED, N>(cpu.narrow(), cast(weights), columns, at, places) };
    }
}

/// # Safety
/// As for [`row`], and `at + L::COUNT` must not exceed the number of columns.
#[inline(always)]
unsafe fn entries<L: Lanes, const SORTED: bool, const N: usize>(
    cpu: L,
    weights: L::Register,
    columns: &[Column],
    at: usize,
    places: [(*mut [u32; 2], [u8; 16]); N],
) {
    // SAFETY: the caller keeps the load and the stores in bounds; none needs alignment.
    unsafe {
        let products =
            cpu.dot(columns.as_ptr().add(at).cast::<L::Register>().read_unaligned(), weights);
        for (place, picks) in places {
            let both = cpu.shuffle(products, picks);
            if SORTED {
                let sorted = cpu.lows(cpu.order(both, cpu.shuffle(both, SWAP_PAIRS)));
                place.add(at).copy_from_nonoverlapping(sorted.as_ptr().cast(), L::COUNT);
            } else {
                place.add(2 * at).cast::<L::Register>().write_unaligned(both);
            }
        }
    }
}

/// Entries of two columns, one for f and one for g.
#[inline(always)]
fn wide<L: Lanes, const SORTED: bool>(
    cpu: L,
    class: &Class,
    columns: &[Column],
    out: &mut [[u64; 2]],
) {
    let each = if SORTED { 1 } else { 2 };
    for row in &class.rows {
        let weights = cpu.splat(row.weights);
        for (place, entry) in
            out[row.offset * each..].chunks_exact_mut(each).zip(columns.as_chunks::<2>().0)
        {
            let first = bytemuck::pod_read_unaligned(bytemuck::cast_slice(&entry[..L::COUNT]));
            let last = bytemuck::pod_read_unaligned(bytemuck::cast_slice(&entry[2 - L::COUNT..]));
            let [f, mut g] = cpu.lows(cpu.dot(first, weights));
            if L::COUNT == 1 {
                g = cpu.lows(cpu.dot(last, weights))[1];
            }
            if SORTED {
                place[0] = [f.min(g), f.max(g)];
            } else {
                place.copy_from_slice(&[[f, g], [g, f]]);
            }
        }
    }
}
