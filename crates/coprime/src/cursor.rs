//! Pairs one at a time, at any degree.

use std::iter::FusedIterator;

use continuants::Walk;
use num_traits::ToPrimitive;

use crate::shapes::Shapes;
use crate::{Binary, Pairs, Ring, WordPairs};

/// Visits the pairs of a list in order, and returns references to each.
///
/// If the polynomials fit in a machine word, they come from [batches](Pairs::batches). Otherwise a step takes a few
/// short multiplications on average, and the memory is linear in the degree.
///
/// ```
/// use coprime::Pairs;
///
/// let mut cursor = Pairs::new(2)?.cursor();
/// let (f, g) = cursor.advance().unwrap();
/// assert_eq!(format!("{f}, {g}"), "x^2 + x + 1, x^2 + 1");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Cursor<R: Ring = Binary> {
    ring: R,
    source: Source<R>,
    pair: Option<(R::Poly, R::Poly)>,
}

#[derive(Clone, Debug)]
enum Source<R: Ring> {
    Words(Box<WordPairs<u64>>),
    Polynomials(Box<WidePairs<R>>),
    Empty,
}

/// The pairs that do not fit a word.
#[derive(Clone, Debug)]
struct WidePairs<R: Ring> {
    shapes: Shapes,
    walk: Walk<R>,
    unordered: bool,
    /// The second pair of a couple, if it comes next.
    swap: Option<(R::Poly, R::Poly)>,
    /// Saturated, since no run lists 2^128 pairs.
    left: u128,
}

impl<R: Ring> WidePairs<R> {
    /// The list must not be empty.
    fn new(pairs: &Pairs<R>, left: u128) -> Self {
        let (couple, is_second) = pairs.couple(&pairs.range.start);
        let (shapes, sequence) = Shapes::at(pairs.order.clone(), &couple);
        let mut walk = Walk::new(pairs.ring.clone(), &pairs.order.automaton);
        walk.seek(&sequence);
        let swap = if is_second { walk.advance().map(|(f, g)| (g, f)) } else { None };
        Self { shapes, walk, unordered: pairs.unordered, swap, left }
    }

    fn next(&mut self) -> Option<(R::Poly, R::Poly)> {
        self.left = self.left.checked_sub(1)?;
        cancel::checkpoint();
        if let Some(swap) = self.swap.take() {
            return Some(swap);
        }
        let (f, g) = loop {
            match self.walk.advance() {
                Some(pair) => break pair,
                None => self.walk.seek(&self.shapes.advance()),
            }
        };
        if self.unordered {
            return Some(if f < g { (f, g) } else { (g, f) });
        }
        self.swap = Some((g.clone(), f.clone()));
        Some((f, g))
    }
}

impl<R: Ring> Cursor<R> {
    pub(crate) fn new(pairs: &Pairs<R>) -> Self {
        let source = match (pairs.batches(), pairs.count().to_u128().unwrap_or(u128::MAX)) {
            (_, 0) => Source::Empty,
            (Ok(batches), _) => Source::Words(Box::new(batches.into_iter())),
            (Err(_), left) => Source::Polynomials(Box::new(WidePairs::new(pairs, left))),
        };
        Self { ring: pairs.ring.clone(), source, pair: None }
    }

    /// Returns the next pair, or `None` once all pairs have been returned.
    pub fn advance(&mut self) -> Option<(&R::Poly, &R::Poly)> {
        self.pair = self.take();
        self.pair.as_ref().map(|(f, g)| (f, g))
    }

    #[inline]
    fn take(&mut self) -> Option<(R::Poly, R::Poly)> {
        match &mut self.source {
            Source::Words(words) => {
                words.next().map(|[f, g]| (self.ring.unpack(f), self.ring.unpack(g)))
            }
            Source::Polynomials(pairs) => pairs.next(),
            Source::Empty => None,
        }
    }
}

impl<R: Ring> IntoIterator for Cursor<R> {
    type Item = (R::Poly, R::Poly);
    type IntoIter = Iter<R>;

    fn into_iter(self) -> Iter<R> {
        Iter(self)
    }
}

/// An iterator over the remaining pairs of a [`Cursor`], as owned polynomials.
///
/// ```
/// use coprime::Pairs;
///
/// assert!(Pairs::new(5)?.iter().all(|(f, g)| f.gcd(&g).is_one()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Iter<R: Ring = Binary>(Cursor<R>);

impl<R: Ring> Iterator for Iter<R> {
    type Item = (R::Poly, R::Poly);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.take()
    }
}

impl<R: Ring> FusedIterator for Iter<R> {}
