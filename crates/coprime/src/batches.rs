//! Pairs as machine integers, many at a time.

use std::iter::FusedIterator;
use std::ops::Range;
use std::sync::Arc;

use automaton::Dfa;
use continuants::{Arrangement, Blocks};
use gf2x::slices::Word;
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::order::Order;
use crate::shapes::Shapes;
use crate::{Error, Field, Pairs, Ring};

/// The pairs in a batch unless another size is asked for. As `u32` they fill 16 KiB.
const USUAL_SIZE: usize = 2048;
const CACHE_LINE: usize = 64;
/// Keeps every length here within a 32-bit `usize`.
const LARGEST_SIZE: usize = 1 << 28;

/// Produces the pairs of a list in order, as slices of `[f, g]`, where each polynomial is its integer.
///
/// It holds one batch and a few tables, which by default is under a megabyte however long the list is.
///
/// ```
/// use coprime::Pairs;
///
/// let mut batches = Pairs::new(2)?.batches::<u32>()?;
/// assert_eq!(batches.advance(), Some(&[[7, 5], [5, 7]][..]));
/// assert_eq!(batches.advance(), None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Batches<W> {
    order: Arc<Order>,
    arrangement: Arrangement,
    blocks: Blocks<W>,
    /// The shape that the blocks are in, or `None` until they are moved to `left.start`.
    shapes: Option<Shapes>,
    /// Where the list starts in the whole list.
    offset: BigUint,
    /// Saturated, since no run lists 2^128 pairs.
    length: u128,
    /// The indices that are left to lend.
    left: Range<u128>,
    buffer: Vec<[W; 2]>,
    size: usize,
}

impl<W: Word> Batches<W> {
    pub(crate) fn new<R: Ring>(pairs: &Pairs<R>) -> Result<Self, Error> {
        Self::of_blocks(pairs, Blocks::<W>::max_degree(pairs.order.field), Blocks::new)
    }

    fn of_blocks<R: Ring>(
        pairs: &Pairs<R>,
        limit: usize,
        blocks: fn(Field, &Dfa<u8>, usize, Arrangement) -> Blocks<W>,
    ) -> Result<Self, Error> {
        let order = pairs.order.clone();
        if order.degree > limit {
            return Err(Error::DegreeTooLarge { found: order.degree, limit });
        }
        let arrangement =
            if pairs.unordered { Arrangement::Sorted } else { Arrangement::BothOrders };
        let length = pairs.count().to_u128().unwrap_or(u128::MAX);
        Ok(Self {
            blocks: blocks(order.field, &order.automaton, order.degree, arrangement),
            order,
            arrangement,
            shapes: None,
            offset: pairs.range.start.clone(),
            length,
            left: 0..length,
            buffer: Vec::new(),
            size: USUAL_SIZE,
        })
    }

    /// Makes each batch but the last hold at least `size` pairs. It may hold tens of thousands more.
    #[must_use]
    pub fn with_size(self, size: usize) -> Self {
        Self { size: size.clamp(1, LARGEST_SIZE / self.blocks.words()), ..self }
    }

    /// Restarts on this range of the list's indices, and keeps the tables. The range is clipped to the list.
    pub fn seek(&mut self, indices: Range<u128>) {
        self.left = indices.start.min(self.length)..indices.end.min(self.length);
        self.shapes = None;
    }

    /// The next batch, which is never empty, or `None` after the last.
    pub fn advance(&mut self) -> Option<&[[W; 2]]> {
        let batch = self.refill()?;
        Some(&self.buffer[batch])
    }

    /// Writes whole blocks to the buffer, and returns the part of it that is the next batch.
    fn refill(&mut self) -> Option<Range<usize>> {
        if self.left.is_empty() {
            return None;
        }
        cancel::checkpoint();
        // The buffer is measured in entries, of which a wide pair takes several.
        let words = self.blocks.words();
        // A store that straddles two cache lines costs twice as much, so the blocks start at a line.
        let aligned = self.buffer.as_ptr().addr().wrapping_neg() % CACHE_LINE / size_of::<[W; 2]>();
        let mut start = aligned;
        let shapes = self.shapes.get_or_insert_with(|| {
            let index = &self.offset + self.left.start;
            let (couple, second) = index.div_rem(&self.arrangement.entries().into());
            let (shapes, sequence) = Shapes::at(self.order.clone(), &couple);
            start += self.blocks.seek(&sequence) + words * usize::from(second.bit(0));
            shapes
        });
        let left = words
            * (self.left.end - self.left.start).min((2 * LARGEST_SIZE / words) as u128) as usize;
        let mut end = aligned;
        while end < start + left.min(words * self.size) {
            match self.blocks.write(&mut self.buffer, end) {
                Some(block_end) => end = block_end,
                None => _ = self.blocks.seek(&shapes.advance()),
            }
        }
        let batch = start..end.min(start + left);
        self.left.start += (batch.len() / words) as u128;
        Some(batch)
    }
}

/// Produces the pairs of a list in order, as slices of 64-bit words. Each pair is f and then g, and each polynomial
/// takes [a fixed number of words](Self::words), lowest first.
///
/// ```
/// use coprime::{Pairs, Poly};
///
/// let mut batches = Pairs::new(100)?.wide_batches()?;
/// let words = batches.words();
/// let first_pair = &batches.advance().unwrap()[..2 * words];
/// assert_eq!(Poly::from_words(&first_pair[words..]).degree(), Some(100));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct WideBatches(Batches<u64>);

impl WideBatches {
    pub(crate) fn new<R: Ring>(pairs: &Pairs<R>) -> Result<Self, Error> {
        let batches =
            Batches::of_blocks(pairs, Blocks::max_wide_degree(pairs.order.field), Blocks::wide)?;
        let size = USUAL_SIZE / batches.blocks.words();
        Ok(Self(batches.with_size(size)))
    }

    /// The words of a polynomial.
    pub fn words(&self) -> usize {
        self.0.blocks.words()
    }

    /// Makes each batch but the last hold at least `size` pairs, as [`Batches::with_size`] does.
    #[must_use]
    pub fn with_size(self, size: usize) -> Self {
        Self(self.0.with_size(size))
    }

    /// Restarts on this range of the list's indices, and keeps the tables. The range is clipped to the list.
    pub fn seek(&mut self, indices: Range<u128>) {
        self.0.seek(indices);
    }

    /// The next batch, which is never empty, or `None` after the last.
    pub fn advance(&mut self) -> Option<&[u64]> {
        self.0.advance().map(<[_]>::as_flattened)
    }
}

impl<W: Word> IntoIterator for Batches<W> {
    type Item = [W; 2];
    type IntoIter = WordPairs<W>;

    fn into_iter(self) -> WordPairs<W> {
        WordPairs { batches: self, ready: 0..0 }
    }
}

/// An iterator over the remaining pairs of some [`Batches`], one pair at a time.
///
/// ```
/// use coprime::Pairs;
///
/// let pairs: Vec<[u32; 2]> = Pairs::new(2)?.batches()?.into_iter().collect();
/// assert_eq!(pairs, [[7, 5], [5, 7]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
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
