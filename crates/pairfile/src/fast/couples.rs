//! Finds the pairs that are followed by their swaps.

use fearless_simd::prelude::*;
use fearless_simd::{u8x32, u32x8, u64x4};
use gf2x::slices::Word;

/// Whether four integers of so many words are f, g, g and f.
#[inline(always)]
pub(super) fn is_couple<W: Word>(four: &[W], words: usize) -> bool {
    let (pair, swap) = four.split_at(2 * words);
    pair.iter().eq(swap[words..].iter().chain(&swap[..words]))
}

/// Copies the integers of some pairs. If the pairs are all couples, which this returns, it leaves out the swaps.
#[inline(always)]
pub(super) fn gather<W: Word>(
    simd: impl Simd,
    pairs: &[W],
    words: usize,
    integers: &mut Vec<u64>,
) -> bool {
    let may_be_couples = pairs.get(..4 * words).is_some_and(|four| is_couple(four, words));
    if may_be_couples {
        integers.resize(pairs.len() / 2, 0);
        let are_couples = match (size_of::<W>(), words) {
            (4, 1) if pairs.len().is_multiple_of(8) => {
                narrow_firsts(simd, bytemuck::cast_slice(pairs), integers)
            }
            // A constant length lets the compiler unroll the loop.
            (_, 1) => firsts(pairs, 1, integers),
            _ => firsts(pairs, words, integers),
        };
        if are_couples {
            return true;
        }
    }
    integers.resize(pairs.len(), 0);
    integers.iter_mut().zip(pairs).for_each(|(copy, &word)| *copy = word.into());
    false
}

/// Copies every other pair, and returns whether the rest are their swaps.
#[inline(always)]
fn firsts<W: Word>(pairs: &[W], words: usize, integers: &mut [u64]) -> bool {
    let mut differences = 0;
    for (first, four) in integers.chunks_exact_mut(2 * words).zip(pairs.chunks_exact(4 * words)) {
        for word in 0..words {
            let [f, g, next_f, next_g] =
                [0, 1, 2, 3].map(|integer| four[integer * words + word].into());
            (first[word], first[words + word]) = (f, g);
            differences |= (f ^ next_g) | (g ^ next_f);
        }
    }
    differences == 0
}

/// The same for 32-bit integers, two couples at a time.
#[inline(always)]
fn narrow_firsts<S: Simd>(simd: S, pairs: &[u32], integers: &mut [u64]) -> bool {
    let mirror = u8x32::from_fn(simd, |byte| (byte % 16) as u8 ^ 0b1100);
    let mut differences = u32x8::splat(simd, 0);
    for (firsts, couples) in integers.chunks_exact_mut(4).zip(pairs.chunks_exact(8)) {
        let couples = u32x8::from_slice(simd, couples);
        differences |= couples ^ couples.swizzle_dyn_within_blocks(mirror);
        // The two words of a couple have f and g in their low halves.
        (couples.bitcast::<u64x4<S>>() & u64::from(u32::MAX)).store_slice(firsts);
    }
    differences.as_slice() == [0; 8]
}
