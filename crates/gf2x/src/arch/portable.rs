//! The twin of every kernel in plain Rust.

use super::Multiplier;
use super::plan::Plan;
use crate::layout::{Column, Word};

#[derive(Clone, Copy)]
pub(crate) struct Portable;

impl Multiplier for Portable {
    type Wide = u128;

    fn zero(self) -> u128 {
        0
    }

    /// Three bits of the shorter factor at a time, from a table of multiples of the longer.
    #[inline]
    fn product(self, a: u64, b: u64) -> u128 {
        let (short, one) = (a.min(b), u128::from(a.max(b)));
        let (two, four) = (one << 1, one << 2);
        let multiples = [0, one, two, two ^ one, four, four ^ one, four ^ two, four ^ two ^ one];
        let digits = (64 - short.leading_zeros()).div_ceil(3);
        (0..digits).rev().fold(0, |sum, at| sum << 3 ^ multiples[(short >> (3 * at) & 7) as usize])
    }

    fn sum(self, a: u128, b: u128) -> u128 {
        a ^ b
    }

    fn halves(self, wide: u128) -> [u64; 2] {
        [wide as u64, (wide >> 64) as u64]
    }
}

pub(crate) fn steps(quotients: &[u64], columns: &[Column], out: &mut [Column]) {
    for (&quotient, out) in quotients.iter().zip(out.chunks_mut(columns.len().max(1))) {
        for (new, &[c1, c2]) in out.iter_mut().zip(columns) {
            *new = [c2, c1];
        }
        for shift in set_bits(quotient) {
            out.iter_mut().for_each(|[sum, c1]| *sum ^= *c1 << shift);
        }
    }
}

fn set_bits(mut word: u64) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros())?;
        word &= word - 1;
        Some(bit)
    })
}

/// Multiplies by shifts and XORs over a run of columns, which compilers vectorise.
pub(crate) fn combine<W: Word>(plan: &Plan, columns: &[Column], out: &mut [[W; 2]], once: bool) {
    const RUN: usize = 256;
    let each = if once { 1 } else { 2 };
    let (mut halves, mut sums) = ([[0; RUN]; 2], [0; RUN]);
    for class in plan.classes() {
        let columns = &columns[class.entries.start * W::COLUMNS..class.entries.end * W::COLUMNS];
        for (done, run) in (0..).step_by(RUN / W::COLUMNS).zip(columns.chunks(RUN)) {
            for (at, column) in run.iter().enumerate() {
                [halves[0][at], halves[1][at]] = *column;
            }
            for row in &class.rows {
                let sums = &mut sums[..run.len()];
                sums.fill(0);
                for (weight, half) in row.weights.into_iter().zip(&halves) {
                    for shift in set_bits(weight) {
                        sums.iter_mut().zip(half).for_each(|(sum, word)| *sum ^= word << shift);
                    }
                }
                let places = out[(row.offset + done) * each..].chunks_exact_mut(each);
                for (place, entry) in places.zip(sums.chunks_exact(W::COLUMNS)) {
                    let [f, g] = W::unpack(entry);
                    match place {
                        [first, second] => [*first, *second] = [[f, g], [g, f]],
                        _ => place[0] = [f, g],
                    }
                }
            }
        }
    }
}
