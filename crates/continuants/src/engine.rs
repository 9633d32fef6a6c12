//! What the fast engines have in common.

use std::fmt::Debug;

use gf2x::slices::Word;

use crate::Sequence;

/// How a sequence's pair (f, g) is written.
///
/// ```
/// use continuants::Arrangement;
///
/// assert_eq!((Arrangement::BothOrders.entries(), Arrangement::Sorted.entries()), (2, 1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Arrangement {
    /// As `[f, g]` and then as `[g, f]`.
    BothOrders,
    /// Once, with the lesser integer first.
    Sorted,
}

impl Arrangement {
    /// The number of entries that one sequence gives.
    pub fn entries(self) -> usize {
        match self {
            Self::BothOrders => 2,
            Self::Sorted => 1,
        }
    }
}

/// The methods of [`Blocks`](crate::Blocks), for one kind of field.
pub(crate) trait Engine<W>: Debug + Send {
    /// Returns the number of sequences that precede this one in its block.
    fn seek(&mut self, sequence: &Sequence) -> usize;
    fn write(&mut self, out: &mut Vec<[W; 2]>, at: usize) -> Option<usize>;
    fn boxed_clone(&self) -> Box<dyn Engine<W>>;
}

/// Completes pairs of several words a polynomial, of which each sequence has its first in place.
pub(crate) fn arrange_wide(arrangement: Arrangement, words: usize, pairs: &mut [u64]) {
    // With the length known, a short copy is a few moves and no call.
    match words {
        2 => arrange_wide_inline(arrangement, 2, pairs),
        3 => arrange_wide_inline(arrangement, 3, pairs),
        5 => arrange_wide_inline(arrangement, 5, pairs),
        _ => arrange_wide_inline(arrangement, words, pairs),
    }
}

#[inline(always)]
fn arrange_wide_inline(arrangement: Arrangement, words: usize, pairs: &mut [u64]) {
    for entries in pairs.chunks_exact_mut(2 * words * arrangement.entries()) {
        let (pair, swap) = entries.split_at_mut(2 * words);
        let (f, g) = pair.split_at_mut(words);
        match arrangement {
            Arrangement::BothOrders => {
                swap[..words].copy_from_slice(g);
                swap[words..].copy_from_slice(f);
            }
            Arrangement::Sorted if f.iter().rev().gt(g.iter().rev()) => f.swap_with_slice(g),
            Arrangement::Sorted => {}
        }
    }
}

/// The `len` entries of `out` from `at`. It grows to hold them, and never shrinks, so that a
/// buffer in use is not zeroed again.
#[inline]
pub(crate) fn reserve<W: Word>(out: &mut Vec<[W; 2]>, at: usize, len: usize) -> &mut [[W; 2]] {
    if out.len() < at + len {
        out.resize(at + len, [W::default(); 2]);
    }
    &mut out[at..at + len]
}
