//! Pairs as machine integers, many at a time.

use std::iter::FusedIterator;
use std::ops::Range;

use gf2x::slices::Word;
use num_traits::ToPrimitive;

use crate::{Error, Pairs, Ring};

/// Makes whole couples in order: two pairs each, or one if unordered.
pub trait Source<W>: Send {
    /// Moves to a couple that exists, or some way before it; returns how many couples before.
    fn seek(&mut self, couple: u128) -> usize;

    /// Writes the next block of couples to `out` from `at`, and returns where they end. `out` grows
    /// as needed.
    fn fill(&mut self, out: &mut Vec<[W; 2]>, at: usize) -> usize;
}

/// Lends the pairs of a list in order, as slices of `[f, g]`. A polynomial is its integer.
///
/// Memory is one batch and a few tables, under a megabyte by default, however long the list.
pub struct Batches<W> {
    source: Box<dyn Source<W>>,
    /// The pairs in a couple.
    each: usize,
    /// The list, and what is left to lend, as indices of the whole list.
    list: Range<u128>,
    left: Range<u128>,
    /// Whether the source stands at `left.start`.
    placed: bool,
    buffer: Vec<[W; 2]>,
    size: usize,
}

impl<W: Word> Batches<W> {
    pub(crate) fn new<R: Ring>(pairs: &Pairs<R>) -> Result<Self, Error> {
        // The greatest monic polynomial of degree n is 2·q^n − 1.
        let limit = (1u64 << W::MAX_DEGREE).ilog(pairs.order.ring.order() as u64) as usize;
        if pairs.degree() > limit {
            return Err(Error::DegreeTooLarge { found: pairs.degree(), limit });
        }
        let [start, end] = [&pairs.range.start, &pairs.range.end]
            .map(|index| index.to_u128().expect("two words fit"));
        Ok(Self {
            source: R::source(pairs.order.clone(), pairs.unordered),
            each: if pairs.unordered { 1 } else { 2 },
            list: start..end,
            left: start..end,
            placed: false,
            buffer: Vec::new(),
            size: 2048,
        })
    }

    /// Makes each batch but the last hold at least `size` pairs. It may hold thousands more.
    #[must_use]
    pub fn with_size(self, size: usize) -> Self {
        Self { size: size.clamp(1, 1 << 28), ..self }
    }

    /// Starts again on these indices of the list, keeping the tables. The range is clipped.
    pub fn seek(&mut self, indices: Range<u128>) {
        let clip = |index: u128| index.saturating_add(self.list.start).min(self.list.end);
        self.left = clip(indices.start)..clip(indices.end);
        self.placed = false;
    }

    /// The next batch, which is never empty, or `None` after the last.
    pub fn advance(&mut self) -> Option<&[[W; 2]]> {
        let batch = self.refill()?;
        Some(&self.buffer[batch])
    }

    fn refill(&mut self) -> Option<Range<usize>> {
        if self.left.is_empty() {
            return None;
        }
        let mut start = 0;
        if !std::mem::replace(&mut self.placed, true) {
            let (couple, within) =
                (self.left.start / self.each as u128, self.left.start % self.each as u128);
            start = self.source.seek(couple) * self.each + within as usize;
        }
        let left = (self.left.end - self.left.start).min(1 << 30) as usize;
        let (wanted, mut end) = (start + left.min(self.size), 0);
        while end < wanted {
            end = self.source.fill(&mut self.buffer, end);
        }
        let batch = start..end.min(start + left);
        self.left.start += batch.len() as u128;
        Some(batch)
    }
}

/// The `len` pairs of `out` from `at`, grown to hold them.
#[inline]
pub(crate) fn room<W: Word>(out: &mut Vec<[W; 2]>, at: usize, len: usize) -> &mut [[W; 2]] {
    if out.len() < at + len {
        out.resize(at + len, [W::default(); 2]);
    }
    &mut out[at..at + len]
}

impl<W: Word> IntoIterator for Batches<W> {
    type Item = [W; 2];
    type IntoIter = WordPairs<W>;

    fn into_iter(self) -> WordPairs<W> {
        WordPairs { batches: self, ready: 0..0 }
    }
}

/// The pairs that some [`Batches`] have left, one at a time.
pub struct WordPairs<W> {
    batches: Batches<W>,
    ready: Range<usize>,
}

impl<W: Word> Iterator for WordPairs<W> {
    type Item = [W; 2];

    #[inline]
    fn next(&mut self) -> Option<[W; 2]> {
        if self.ready.is_empty() {
            self.ready = self.batches.refill()?;
        }
        self.ready.next().map(|at| self.batches.buffer[at])
    }

    #[inline]
    fn fold<B, F: FnMut(B, [W; 2]) -> B>(mut self, start: B, mut add: F) -> B {
        let mut sum = self.batches.buffer[self.ready].iter().copied().fold(start, &mut add);
        while let Some(batch) = self.batches.advance() {
            sum = batch.iter().copied().fold(sum, &mut add);
        }
        sum
    }
}

impl<W: Word> FusedIterator for WordPairs<W> {}
