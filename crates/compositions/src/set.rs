use std::ops::{Bound, RangeBounds};
use std::sync::Arc;

use num_bigint::BigUint;
use uniform::Random;

use crate::counter::Counter;
use crate::listed::Listed;
use crate::{Cursor, Error, Iter};

/// A set of compositions of one total n, in lexicographic order.
///
/// Zero has one composition, the empty one. Bounds that nothing meets give an empty set.
///
/// Counting, ranking and unranking take O(n) operations on integers of O(n) bits. With both a
/// fixed number k of parts and a greatest part, ranking and unranking take O(nk). Sets with
/// [bounds](Self::bounded) hold up to n such integers meanwhile; the others hold a few.
///
/// ```
/// use compositions::Compositions;
///
/// let throws = Compositions::with_parts(6, 3)?.bounded(1..=6)?; // three dice that total 6
/// assert_eq!(throws.count(), 10u32.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Compositions {
    pub(crate) total: usize,
    pub(crate) parts: Option<usize>,
    pub(crate) least: usize,
    pub(crate) greatest: usize,
    pub(crate) listed: Option<Arc<Listed>>,
    /// The bounds as given, before they were cut to the total.
    pub(crate) bounds: (usize, Option<usize>),
}

impl Compositions {
    /// The greatest total, and the greatest number of parts.
    pub const MAX_TOTAL: usize = 1_000_000;
    /// The greatest total, and number of parts, for [bounded](Self::bounded) sets, whose counts need a table.
    pub const MAX_BOUNDED_TOTAL: usize = 50_000;

    /// The most additions for one question about a set [with listed sizes](Self::with_sizes).
    pub const MAX_ADDITIONS: usize = 20_000_000;

    /// All 2^(n−1) compositions of `total` into positive parts.
    ///
    /// ```
    /// let all: Vec<_> = compositions::Compositions::of(3)?.iter().collect();
    /// assert_eq!(all, [vec![1, 1, 1], vec![1, 2], vec![2, 1], vec![3]]);
    /// # Ok::<(), compositions::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooLarge`] if the total or the number of parts exceeds [`Self::MAX_TOTAL`].
    pub fn of(total: usize) -> Result<Self, Error> {
        Self { total, parts: None, least: 1, greatest: total, listed: None, bounds: (1, None) }
            .within(Self::MAX_TOTAL)
    }

    /// The C(n−1, k−1) compositions of `total` into exactly `parts` positive parts.
    ///
    /// ```
    /// use compositions::Compositions;
    ///
    /// assert_eq!(Compositions::with_parts(5, 2)?.count(), 4u32.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooLarge`] if the total or the number of parts exceeds [`Self::MAX_TOTAL`].
    pub fn with_parts(total: usize, parts: usize) -> Result<Self, Error> {
        Self { parts: Some(parts), ..Self::of(total)? }.within(Self::MAX_TOTAL)
    }

    /// Restricts every part to a range of sizes, replacing any earlier restriction. If the range has no lower
    /// bound, it starts at 1. A lower bound of 0 gives weak compositions.
    ///
    /// ```
    /// use compositions::Compositions;
    ///
    /// assert_eq!(Compositions::with_parts(2, 2)?.bounded(0..)?.count(), 3u32.into()); // 0+2, 1+1, 2+0
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ZeroPart`] if 0 is allowed but the number of parts is not fixed. [`Error::TooLarge`] if the total
    /// or the number of parts exceeds [`Self::MAX_BOUNDED_TOTAL`].
    pub fn bounded(self, sizes: impl RangeBounds<usize>) -> Result<Self, Error> {
        let least = match sizes.start_bound() {
            Bound::Included(&least) => least,
            Bound::Excluded(&below) => below.saturating_add(1),
            Bound::Unbounded => 1,
        };
        let (least, greatest) = match sizes.end_bound() {
            Bound::Included(&greatest) => (least, greatest),
            Bound::Excluded(0) => (least.max(1), 0),
            Bound::Excluded(&above) => (least, above - 1),
            Bound::Unbounded => (least, self.total),
        };
        if least == 0 && self.parts.is_none() {
            return Err(Error::ZeroPart);
        }
        let bounds = (least, (sizes.end_bound() != Bound::Unbounded).then_some(greatest));
        Self {
            least: least.min(self.total + 1),
            greatest: greatest.min(self.total),
            listed: None,
            bounds,
            ..self
        }
        .within(Self::MAX_BOUNDED_TOTAL)
    }

    /// Restricts every part to a list of sizes, replacing any earlier restriction.
    ///
    /// Counting, ranking and unranking take (number of sizes) × (total) additions, times the number of parts if
    /// that is fixed.
    ///
    /// ```
    /// let coins = compositions::Compositions::of(7)?.with_sizes([1, 2, 5])?;
    /// assert_eq!(coins.count(), 26u32.into());
    /// assert_eq!(coins.generating_function().unwrap().to_string(), "1/(1 - x - x^2 - x^5)");
    /// # Ok::<(), compositions::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ZeroPart`] if 0 is allowed but the number of parts is not fixed. [`Error::TooLarge`] if the total
    /// is too large, and [`Error::TooManyAdditions`] if the additions exceed [`Self::MAX_ADDITIONS`].
    pub fn with_sizes(self, sizes: impl IntoIterator<Item = usize>) -> Result<Self, Error> {
        let mut sizes = Vec::from_iter(sizes);
        sizes.sort_unstable();
        sizes.dedup();
        let set =
            self.bounded(sizes.first().copied().unwrap_or(1)..=sizes.last().copied().unwrap_or(0))?;
        let fitting = sizes.partition_point(|&size| size <= set.total).max(1);
        let additions = (fitting * (set.total + 1)).saturating_mul(set.parts.unwrap_or(1));
        if additions > Self::MAX_ADDITIONS {
            return Err(Error::TooManyAdditions { found: additions, limit: Self::MAX_ADDITIONS });
        }
        Ok(Self { listed: Some(Arc::new(Listed::new(sizes, set.total, set.parts))), ..set })
    }

    fn within(self, limit: usize) -> Result<Self, Error> {
        match self.total.max(self.parts.unwrap_or(0)) {
            found if found > limit => Err(Error::TooLarge { found, limit }),
            _ => Ok(self),
        }
    }

    /// The number of compositions.
    pub fn count(&self) -> BigUint {
        Counter::new(self).count()
    }

    /// The index of a composition.
    ///
    /// ```
    /// use compositions::Compositions;
    ///
    /// assert_eq!(Compositions::of(3)?.rank(&[2, 1])?, 2u32.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::WrongTotal`], [`Error::WrongLength`] or [`Error::PartOutOfBounds`] if the composition is not in the
    /// set.
    pub fn rank(&self, parts: &[usize]) -> Result<BigUint, Error> {
        self.check(parts)?;
        let mut counter = Counter::new(self);
        let mut index = BigUint::ZERO;
        for &part in parts {
            cancel::checkpoint();
            for _ in self.least..part {
                cancel::checkpoint();
                index += counter.ending_here();
                counter.grow_part();
            }
            counter.end_part();
        }
        Ok(index)
    }

    /// The composition at an index.
    ///
    /// ```
    /// use compositions::Compositions;
    ///
    /// assert_eq!(Compositions::of(3)?.unrank(&2u32.into())?, [2, 1]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::IndexOutOfRange`] unless the index is below the count.
    pub fn unrank(&self, index: &BigUint) -> Result<Vec<usize>, Error> {
        self.descend(Counter::new(self), index.clone())
    }

    /// Draws a composition uniformly at random, by unranking a uniform index.
    ///
    /// ```
    /// use compositions::{Compositions, Random};
    ///
    /// let parts = Compositions::of(100)?.sample(&mut Random::from_seed(1))?;
    /// assert_eq!(parts.iter().sum::<usize>(), 100);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Empty`] if the set is empty.
    pub fn sample(&self, random: &mut Random) -> Result<Vec<usize>, Error> {
        let counter = Counter::new(self);
        let index = random.below(&counter.count()).ok_or(Error::Empty)?;
        self.descend(counter, index)
    }

    /// A cursor before the first composition.
    pub fn cursor(&self) -> Cursor {
        Cursor::at_start(self)
    }

    /// A cursor whose first composition is the one at `index`.
    ///
    /// # Errors
    /// [`Error::IndexOutOfRange`] unless the index is below the count.
    pub fn cursor_at(&self, index: &BigUint) -> Result<Cursor, Error> {
        Ok(Cursor::at(self, self.unrank(index)?))
    }

    /// The compositions in order, each in a vector of its own.
    pub fn iter(&self) -> Iter {
        self.cursor().into_iter()
    }

    fn descend(&self, mut counter: Counter, mut index: BigUint) -> Result<Vec<usize>, Error> {
        let count = counter.count();
        if index >= count {
            return Err(Error::IndexOutOfRange { count });
        }
        let mut parts = Vec::new();
        let mut rest = self.total;
        while !self.is_whole(rest, parts.len()) {
            cancel::checkpoint();
            let mut part = self.least;
            while index >= *counter.ending_here() {
                cancel::checkpoint();
                index -= counter.ending_here();
                counter.grow_part();
                part += 1;
            }
            counter.end_part();
            parts.push(part);
            rest -= part;
        }
        Ok(parts)
    }

    fn check(&self, parts: &[usize]) -> Result<(), Error> {
        let found = parts.iter().map(|&part| part as u128).sum();
        if found != self.total as u128 {
            return Err(Error::WrongTotal { expected: self.total, found });
        }
        if let Some(expected) = self.parts.filter(|&expected| expected != parts.len()) {
            return Err(Error::WrongLength { expected, found: parts.len() });
        }
        let is_allowed = |part: &usize| {
            (self.least..=self.greatest).contains(part)
                && self.listed.as_ref().is_none_or(|list| list.has(*part))
        };
        match parts.iter().position(|part| !is_allowed(part)) {
            Some(position) => Err(Error::PartOutOfBounds { position, part: parts[position] }),
            None => Ok(()),
        }
    }

    /// Whether `placed` parts that leave `rest` are a whole composition.
    pub(crate) fn is_whole(&self, rest: usize, placed: usize) -> bool {
        rest == 0 && self.parts.is_none_or(|parts| parts == placed)
    }

    /// The least part from `from` up that can follow `placed` parts which leave `rest`.
    pub(crate) fn next_part(&self, from: usize, rest: usize, placed: usize) -> Option<usize> {
        if let Some(list) = &self.listed {
            let more = match self.parts {
                Some(parts) => Some(parts.checked_sub(placed + 1)?),
                None => None,
            };
            return list.next_part(from, rest, more);
        }
        let (least, greatest) = (self.least, self.greatest);
        let most = rest.checked_sub(from).filter(|_| from <= greatest)?;
        // With j more parts, what they can sum to is j·least ..= j·greatest.
        let after = match self.parts {
            Some(parts) => {
                let more = parts.checked_sub(placed + 1)?;
                let after = most.min(more.saturating_mul(greatest));
                (after >= more.saturating_mul(least)).then_some(after)?
            }
            None => most.min((most / least).saturating_mul(greatest)),
        };
        Some(rest - after).filter(|&part| part <= greatest)
    }
}

impl IntoIterator for &Compositions {
    type Item = Vec<usize>;
    type IntoIter = Iter;

    fn into_iter(self) -> Iter {
        self.iter()
    }
}
