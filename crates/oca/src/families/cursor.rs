//! Lists families by a search that follows the irreducible factors.
//!
//! Members are taken in the order of their least factors. A branch ends as soon as the small
//! irreducibles still free, with the irreducibles of full degree, are too few to finish it.

use std::iter::FusedIterator;

use gfqx::Field;

use super::sieve::{LARGE, Sieve, of_degree};

/// Visits the families in order, each as the integers of its polynomials.
///
/// ```
/// use oca::Families;
///
/// let mut cursor = Families::largest(3)?.cursor()?;
/// assert_eq!(cursor.advance(), Some(&[9, 11, 13][..]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Cursor {
    size: usize,
    sieve: Sieve,
    /// The polynomials by their least factor, with the irreducible ones last.
    candidates: Vec<u32>,
    /// For each small irreducible, where the candidates with it as their least factor end.
    stretch_ends: Vec<usize>,
    /// The members' places in `candidates`, ascending.
    chosen: Vec<usize>,
    /// Whether each irreducible divides a member, by its slot in the sieve.
    is_used: Vec<bool>,
    /// The numbers of the small ones among those, as a stack.
    used_small: Vec<u16>,
    family: Vec<u64>,
    started: bool,
}

impl Cursor {
    pub(super) fn new(field: Field, degree: usize, size: usize) -> Self {
        let sieve = Sieve::new(field, degree);
        // A list for each least factor, and one for the irreducibles.
        let mut lists = vec![Vec::new(); sieve.small.len() + 1];
        for poly in of_degree(field, degree) {
            cancel::checkpoint();
            lists[usize::from(sieve.least(poly)).min(sieve.small.len())].push(poly);
        }
        let candidates = lists.concat();
        let stretch_end = |number| candidates.partition_point(|&poly| sieve.least(poly) <= number);
        Self {
            size,
            stretch_ends: (0..sieve.small.len() as u16).map(stretch_end).collect(),
            is_used: vec![false; sieve.slots()],
            sieve,
            candidates,
            chosen: Vec::new(),
            used_small: Vec::new(),
            family: Vec::new(),
            started: false,
        }
    }

    /// Returns the next family, or `None` once all have been returned.
    pub fn advance(&mut self) -> Option<&[u64]> {
        let mut from = if self.started { self.pop()? + 1 } else { 0 };
        self.started = true;
        while self.chosen.len() < self.size {
            cancel::checkpoint();
            from = match self.next_member(from) {
                Some(place) => {
                    self.push(place);
                    place + 1
                }
                None => self.pop()? + 1,
            };
        }
        self.family.clear();
        self.family.extend(self.chosen.iter().map(|&place| u64::from(self.candidates[place])));
        self.family.sort();
        Some(&self.family)
    }

    /// The first place from `place` on whose polynomial can join, and leave enough for the rest.
    fn next_member(&self, mut place: usize) -> Option<usize> {
        let wanted = self.size - self.chosen.len();
        let first_irreducible = self.stretch_ends.last().copied().unwrap_or(0);
        let irreducibles = self.candidates.len() - first_irreducible;
        let is_used = |factor: u32| self.is_used[self.sieve.slot(factor)];
        let can_join = |&place: &usize| !self.sieve.factors(self.candidates[place]).any(is_used);
        while place < first_irreducible {
            let least = self.sieve.least(self.candidates[place]);
            if self.free_small_from(least) + irreducibles < wanted {
                return None;
            }
            let stretch = place..self.stretch_ends[usize::from(least)];
            place = stretch.end;
            if !is_used(self.sieve.small[usize::from(least)])
                && let Some(found) = stretch.into_iter().find(can_join)
            {
                return Some(found);
            }
        }
        // An irreducible of full degree is coprime to every other candidate.
        (self.candidates.len() - place >= wanted).then_some(place)
    }

    /// How many small irreducibles from this number on divide no member.
    fn free_small_from(&self, number: u16) -> usize {
        let used = self.used_small.iter().filter(|&&used| used >= number).count();
        self.sieve.small.len() - usize::from(number) - used
    }

    fn push(&mut self, place: usize) {
        for factor in self.sieve.factors(self.candidates[place]) {
            let is_repeat = std::mem::replace(&mut self.is_used[self.sieve.slot(factor)], true);
            let number = self.sieve.least(factor);
            if !is_repeat && number != LARGE {
                self.used_small.push(number);
            }
        }
        self.chosen.push(place);
    }

    /// Undoes the last [`Self::push`], and returns its place.
    fn pop(&mut self) -> Option<usize> {
        let place = self.chosen.pop()?;
        for factor in self.sieve.factors(self.candidates[place]) {
            let is_repeat = !std::mem::replace(&mut self.is_used[self.sieve.slot(factor)], false);
            if !is_repeat && self.sieve.least(factor) != LARGE {
                self.used_small.pop();
            }
        }
        Some(place)
    }
}

impl IntoIterator for Cursor {
    type Item = Vec<u64>;
    type IntoIter = Iter;

    fn into_iter(self) -> Iter {
        Iter(self)
    }
}

/// An iterator over the remaining families of a [`Cursor`], as owned vectors.
///
/// ```
/// use oca::Families;
///
/// let all: Vec<Vec<u64>> = Families::largest(3)?.iter()?.collect();
/// assert_eq!(all, [[9, 11, 13], [11, 13, 15]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Iter(Cursor);

impl Iterator for Iter {
    type Item = Vec<u64>;

    fn next(&mut self) -> Option<Vec<u64>> {
        self.0.advance().map(<[u64]>::to_vec)
    }
}

impl FusedIterator for Iter {}
