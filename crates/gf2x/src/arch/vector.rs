//! The slice kernels, written once for registers of 128 and of 256 bits.

use bytemuck::{cast, cast_slice, cast_slice_mut, pod_read_unaligned};

use super::plan::{Class, Plan, SHARED_SHIFT};
use crate::layout::{Column, Word};

/// A register of one or two 128-bit lanes, each holding a column.
pub(crate) trait Lanes: Copy {
    const COUNT: usize;
    type Register: Copy + bytemuck::Pod;
    /// The instructions for one lane.
    type Narrow: Lanes;

    fn narrow(self) -> Self::Narrow;
    fn splat(self, lane: [u64; 2]) -> Self::Register;
    /// In each lane, the 128-bit sum of the products of matching words.
    fn dot(self, a: Self::Register, b: Self::Register) -> Self::Register;
    /// In each lane, (q·c₁ + c₂, c₁) for the low word q of `quotient`.
    fn step(self, quotient: Self::Register, column: Self::Register) -> Self::Register;
    fn shuffle(self, bytes: Self::Register, picks: [u8; 16]) -> Self::Register;
    /// The low words of the first lane and the last.
    fn lows(self, register: Self::Register) -> [u64; 2];
}

/// The vector twin of [`super::portable::steps`].
#[inline(always)]
pub(crate) fn steps<L: Lanes>(
    cpu: L,
    quotients: &[u64],
    columns: &[Column],
    mut out: &mut [Column],
) {
    for &quotient in quotients {
        let table;
        (table, out) = out.split_at_mut(columns.len());
        let wide_quotient = cpu.splat([quotient, 0]);
        for (new, old) in table.chunks_exact_mut(L::COUNT).zip(columns.chunks_exact(L::COUNT)) {
            let stepped = cpu.step(wide_quotient, pod_read_unaligned(cast_slice(old)));
            new.copy_from_slice(cast_slice(&[stepped]));
        }
        for at in columns.len() / L::COUNT * L::COUNT..columns.len() {
            table[at] = cast(cpu.narrow().step(cast([quotient, 0]), cast(columns[at])));
        }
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

/// The vector twin of [`super::portable::combine`].
#[inline(always)]
pub(crate) fn combine<L: Lanes, W: Word, const ONCE: bool>(
    cpu: L,
    plan: &Plan,
    columns: &[Column],
    out: &mut [[W; 2]],
) {
    let each = if ONCE { 1 } else { 2 };
    // With the plan's invariant, this keeps every store below inside `out`.
    let out = &mut out[..plan.entries() * each];
    for class in plan.classes() {
        let columns = &columns[class.entries.start * W::COLUMNS..class.entries.end * W::COLUMNS];
        if W::COLUMNS == 2 {
            wide::<L, ONCE>(cpu, class, columns, cast_slice_mut(out));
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
                row::<L, ONCE, 2>(cpu, weights, columns, places);
            }
        }
        for single in alone {
            // SAFETY: as above.
            unsafe {
                row::<L, ONCE, 1>(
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
/// Each place must be valid for one entry (two pairs, or one if `ONCE`) for each column.
#[inline(always)]
unsafe fn row<L: Lanes, const ONCE: bool, const N: usize>(
    cpu: L,
    weights: [u64; 2],
    columns: &[Column],
    places: [(*mut [u32; 2], [u8; 16]); N],
) {
    let (wide_weights, mut at) = (cpu.splat(weights), 0);
    while at + L::COUNT <= columns.len() {
        // SAFETY: the columns from `at` fill a register, and the caller vouches for the places.
        unsafe { entries::<L, ONCE, N>(cpu, wide_weights, columns, at, places) };
        at += L::COUNT;
    }
    if at < columns.len() {
        // SAFETY: as above, for the one column left.
        unsafe { entries::<L::Narrow, ONCE, N>(cpu.narrow(), cast(weights), columns, at, places) };
    }
}

/// # Safety
/// As for [`row`], and `at + L::COUNT` must not exceed the number of columns.
#[inline(always)]
unsafe fn entries<L: Lanes, const ONCE: bool, const N: usize>(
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
            if ONCE {
                let pairs = cpu.lows(both);
                place.add(at).copy_from_nonoverlapping(pairs.as_ptr().cast(), L::COUNT);
            } else {
                place.add(2 * at).cast::<L::Register>().write_unaligned(both);
            }
        }
    }
}

/// Entries of two columns, one for f and one for g.
#[inline(always)]
fn wide<L: Lanes, const ONCE: bool>(
    cpu: L,
    class: &Class,
    columns: &[Column],
    out: &mut [[u64; 2]],
) {
    let each = if ONCE { 1 } else { 2 };
    for row in &class.rows {
        let weights = cpu.splat(row.weights);
        for (place, entry) in
            out[row.offset * each..].chunks_exact_mut(each).zip(columns.as_chunks::<2>().0)
        {
            let first = pod_read_unaligned(cast_slice(&entry[..L::COUNT]));
            let last = pod_read_unaligned(cast_slice(&entry[2 - L::COUNT..]));
            let [f, mut g] = cpu.lows(cpu.dot(first, weights));
            if L::COUNT == 1 {
                g = cpu.lows(cpu.dot(last, weights))[1];
            }
            if ONCE {
                place[0] = [f, g];
            } else {
                place.copy_from_slice(&[[f, g], [g, f]]);
            }
        }
    }
}
