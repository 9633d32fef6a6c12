//! Lists families by a search that follows the irreducible factors.
//!
//! Members are taken in the order of their least factors. A branch ends as soon as the small
//! irreducibles still free, with the irreducibles of full degree, are too few to finish it.

use std::iter::FusedIterator;

use super::sieve::{LARGE, Sieve};

/// Lends the families in order, each as the integers of its polynomials.
#[derive(Clone, Debug)]
pub struct Cursor {
    size: usize,
    sieve: Sieve,
    /// The polynomials in order, and where each small irreducible's stretch of them ends.
    candidates: Vec<u32>,
    ends: Vec<usize>,
    /// Places in `candidates`, ascending.
    chosen: Vec<usize>,
    /// Whether each irreducible divides a member, indexed as the sieve is.
    used: Vec<bool>,
    /// The small ones among those, which few members have.
    used_small: Vec<u16>,
    family: Vec<u64>,
    started: bool,
}

impl Cursor {
    pub(super) fn new(degree: usize, size: usize) -> Self {
        let sieve = Sieve::new(degree);
        let mut candidates: Vec<u32> = ((1 << degree) + 1..2 << degree).step_by(2).collect();
        candidates.sort_by_cached_key(|&poly| sieve.least(poly));
        let ends = (0..sieve.small.len() as u16)
            .map(|number| candidates.partition_point(|&poly| sieve.least(poly) <= number))
            .collect();
        let (chosen, used) = (Vec::new(), vec![false; 1 << degree]);
        Self {
            size,
            sieve,
            candidates,
            ends,
            chosen,
            used,
            used_small: Vec::new(),
            family: Vec::new(),
            started: false,
        }
    }

    /// The next family, or `None` ever after the last.
    pub fn advance(&mut self) -> Option<&[u64]> {
        let mut from = if std::mem::replace(&mut self.started, true) { self.pop()? } else { 0 };
        while self.chosen.len() < self.size {
            from = match self.next_member(from) {
                Some(place) => self.push(place),
                None => self.pop()?,
            };
        }
        self.family.clear();
        self.family.extend(self.chosen.iter().map(|&place| u64::from(self.candidates[place])));
        self.family.sort();
        Some(&self.family)
    }

    /// The first place from `place` on whose polynomial can join.
    fn next_member(&self, mut place: usize) -> Option<usize> {
        let (wanted, reducible) =
            (self.size - self.chosen.len(), self.ends.last().copied().unwrap_or(0));
        while place < reducible {
            let least = self.sieve.least(self.candidates[place]);
            let taken = self.used_small.iter().filter(|&&number| number >= least).count();
            if self.ends.len() - usize::from(least) - taken + (self.candidates.len() - reducible)
                < wanted
            {
                return None;
            }
            let (is_used, end) =
                (|factor: u32| self.used[factor as usize / 2], self.ends[usize::from(least)]);
            if !is_used(self.sieve.small[usize::from(least)])
                && let Some(free) = (place..end)
                    .find(|&place| !self.sieve.factors(self.candidates[place]).any(is_used))
            {
                return Some(free);
            }
            place = end;
        }
        (self.candidates.len() - place >= wanted).then_some(place)
    }

    /// Both return the place to go on from.
    fn push(&mut self, place: usize) -> usize {
        for factor in self.sieve.factors(self.candidates[place]) {
            if !std::mem::replace(&mut self.used[factor as usize / 2], true)
                && self.sieve.least(factor) != LARGE
            {
                self.used_small.push(self.sieve.least(factor));
            }
        }
        self.chosen.push(place);
        place + 1
    }

    fn pop(&mut self) -> Option<usize> {
        let place = self.chosen.pop()?;
        for factor in self.sieve.factors(self.candidates[place]) {
            if std::mem::take(&mut self.used[factor as usize / 2])
                && self.sieve.least(factor) != LARGE
            {
                self.used_small.pop();
            }
        }
        Some(place + 1)
    }
}

impl IntoIterator for Cursor {
    type Item = Vec<u64>;
    type IntoIter = Iter;

    fn into_iter(self) -> Iter {
        Iter(self)
    }
}

/// The families that a [`Cursor`] has left, as owned vectors.
#[derive(Clone, Debug)]
pub struct Iter(Cursor);

impl Iterator for Iter {
    type Item = Vec<u64>;

    fn next(&mut self) -> Option<Vec<u64>> {
        self.0.advance().map(<[u64]>::to_vec)
    }
}

impl FusedIterator for Iter {}
