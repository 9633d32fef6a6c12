//! Pairs one at a time, at any degree.

use std::iter::FusedIterator;

use num_traits::ToPrimitive;

use crate::walk::{Walk, step};
use crate::{Binary, Pairs, Ring, WordPairs};

/// Lends the pairs of a list in order.
///
/// Where the polynomials fit a word they come from [batches](Pairs::batches). Otherwise a step is
/// a few short multiplications on average, and memory is linear in the degree.
pub struct Cursor<R: Ring = Binary> {
    ring: R,
    engine: Engine<R>,
    pair: Option<(R::Poly, R::Poly)>,
}

enum Engine<R: Ring> {
    Words(WordPairs<u64>),
    Polynomials {
        walk: Box<Walk<R>>,
        unordered: bool,
        /// Whether the next pair is the second of the walk's couple.
        second: bool,
        /// Saturated, since no run lists 2^128 pairs.
        left: u128,
    },
    Empty,
}

impl<R: Ring> Cursor<R> {
    pub(crate) fn new(pairs: &Pairs<R>) -> Self {
        let ring = pairs.order.ring.clone();
        let engine = match (pairs.batches(), pairs.count().to_u128().unwrap_or(u128::MAX)) {
            (_, 0) => Engine::Empty,
            (Ok(batches), _) => Engine::Words(batches.into_iter()),
            (Err(_), left) => {
                let (couple, second) = pairs.couple(&pairs.range.start);
                let walk = Box::new(Walk::at(pairs.order.clone(), &couple));
                Engine::Polynomials { walk, unordered: pairs.unordered, second, left }
            }
        };
        Self { ring, engine, pair: None }
    }

    /// The next pair, or `None` ever after the last.
    pub fn advance(&mut self) -> Option<(&R::Poly, &R::Poly)> {
        self.pair = self.take();
        self.pair.as_ref().map(|(f, g)| (f, g))
    }

    #[inline]
    fn take(&mut self) -> Option<(R::Poly, R::Poly)> {
        match &mut self.engine {
            Engine::Words(words) => {
                words.next().map(|[f, g]| (self.ring.unpack(f), self.ring.unpack(g)))
            }
            Engine::Empty | Engine::Polynomials { left: 0, .. } => None,
            Engine::Polynomials { walk, unordered, second, left } => {
                let (a, b) = walk.ends();
                let (f, g) = (step(&self.ring, &[1], a, b), a.clone());
                let swap = *second || (*unordered && f > g);
                *left -= 1;
                *second = !*second && !*unordered;
                if !*second && *left > 0 {
                    walk.advance();
                }
                Some(if swap { (g, f) } else { (f, g) })
            }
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

/// The pairs that a [`Cursor`] has left, owned.
pub struct Iter<R: Ring = Binary>(Cursor<R>);

impl<R: Ring> Iterator for Iter<R> {
    type Item = (R::Poly, R::Poly);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.take()
    }
}

impl<R: Ring> FusedIterator for Iter<R> {}
