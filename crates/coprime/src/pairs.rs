use std::ops::Range;
use std::sync::Arc;

use automaton::Random;
use gf2x::slices::Word;
use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::count::{by_length, check_degree};
use crate::order::Order;
use crate::{
    Batches, Binary, Cursor, Error, Iter, LengthCount, Quotients, Ring, Shard, WideBatches, count,
};

/// The greatest degree of a list of [`Pairs`] over GF(2). Over GF(q), divide by ⌈log₂ q⌉.
pub const MAX_DEGREE: usize = 250_000;

/// The coprime pairs (f, g) of one degree with nonzero constant terms, in order and indexed from 0.
///
/// The order is that of the paper's Algorithm 1. From the slowest loop to the fastest:
///
/// 1. the number k of [quotients](Quotients);
/// 2. their degrees, in lexicographic order;
/// 3. their middle terms, counted up as one integer, with q₁'s coefficient of x lowest;
/// 4. their constant terms, in lexicographic order.
///
/// Pairs 2i and 2i + 1 are each other's swap. Unordered pair i is ordered pair 2i, swapped if needed so that f < g.
///
/// A list is a description: making, cloning or slicing one lists nothing. Ranking and unranking
/// take O(n²) bit operations at degree n.
///
/// ```
/// use coprime::Pairs;
///
/// let pairs = Pairs::new(10)?;
/// let (f, g) = pairs.unrank(&35_222u32.into())?;
/// assert_eq!(pairs.rank(&g, &f)?, 35_223u32.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Pairs<R = Binary> {
    pub(crate) ring: R,
    pub(crate) order: Arc<Order>,
    pub(crate) unordered: bool,
    /// The part of the whole list that this is.
    pub(crate) range: Range<BigUint>,
}

impl Pairs {
    /// The ordered pairs of binary polynomials of a degree. Degree 1 has none.
    ///
    /// ```
    /// use coprime::Pairs;
    ///
    /// assert_eq!(Pairs::new(12)?.count(), 2_796_202u32.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::DegreeZero`] or [`Error::DegreeTooLarge`] unless the degree is from 1 to [`MAX_DEGREE`]. Over
    /// GF(q), that limit is divided by ⌈log₂ q⌉.
    pub fn new(degree: usize) -> Result<Self, Error> {
        Self::over(Binary, degree)
    }

    /// The pairs with f < g: half as many.
    ///
    /// ```
    /// use coprime::Pairs;
    ///
    /// assert!(Pairs::unordered(4)?.iter().all(|(f, g)| f < g));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::DegreeZero`] or [`Error::DegreeTooLarge`] unless the degree is from 1 to [`MAX_DEGREE`]. Over
    /// GF(q), that limit is divided by ⌈log₂ q⌉.
    pub fn unordered(degree: usize) -> Result<Self, Error> {
        Self::unordered_over(Binary, degree)
    }
}

impl<R: Ring> Pairs<R> {
    /// The ordered pairs of monic polynomials of a degree, in any [`Ring`].
    ///
    /// ```
    /// use coprime::{Field, Pairs};
    ///
    /// assert_eq!(Pairs::over(Field::new(5)?, 3)?.count(), 8332u32.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::DegreeZero`] or [`Error::DegreeTooLarge`] unless the degree is from 1 to [`MAX_DEGREE`]. Over
    /// GF(q), that limit is divided by ⌈log₂ q⌉.
    pub fn over(ring: R, degree: usize) -> Result<Self, Error> {
        check_degree(ring.order(), degree, MAX_DEGREE)?;
        let range = BigUint::ZERO..count(&ring, degree)?;
        let order = Arc::new(Order::new(ring.coefficient_field(), degree));
        Ok(Self { ring, order, unordered: false, range })
    }

    /// The pairs with f < g, in any [`Ring`].
    ///
    /// # Errors
    /// [`Error::DegreeZero`] or [`Error::DegreeTooLarge`] unless the degree is from 1 to [`MAX_DEGREE`]. Over
    /// GF(q), that limit is divided by ⌈log₂ q⌉.
    pub fn unordered_over(ring: R, degree: usize) -> Result<Self, Error> {
        let ordered = Self::over(ring, degree)?;
        Ok(Self { unordered: true, range: BigUint::ZERO..ordered.count() >> 1, ..ordered })
    }

    /// The degree of every polynomial.
    pub fn degree(&self) -> usize {
        self.order.degree
    }

    /// The number of pairs.
    pub fn count(&self) -> BigUint {
        &self.range.end - &self.range.start
    }

    /// The paper's factors for each number of quotients that occurs. They count all ordered pairs
    /// of the degree, whatever part of them this list is.
    pub fn counts_by_length(&self) -> impl Iterator<Item = LengthCount> + use<R> {
        by_length(&self.ring, self.degree())
    }

    /// The pairs at these indices, as a list of their own, indexed from 0. The range is clipped.
    ///
    /// ```
    /// use coprime::Pairs;
    ///
    /// let pairs = Pairs::new(5)?;
    /// assert!(pairs.slice(10u32.into()..20u32.into()).iter().eq(pairs.iter().skip(10).take(10)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn slice(&self, indices: Range<BigUint>) -> Self {
        let clip = |index: BigUint| (index + &self.range.start).min(self.range.end.clone());
        let start = clip(indices.start);
        Self { range: start.clone()..clip(indices.end).max(start), ..self.clone() }
    }

    /// The pairs of one [`Shard`].
    ///
    /// ```
    /// let pairs = coprime::Pairs::new(5)?;
    /// let shards = [pairs.shard(0, 2)?, pairs.shard(1, 2)?];
    /// assert!(shards.iter().flatten().eq(&pairs));
    /// # Ok::<(), coprime::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NoSuchShard`] unless `shard` is below `shards`.
    pub fn shard(&self, shard: u64, shards: u64) -> Result<Self, Error> {
        Ok(self.slice(Shard::new(shard, shards)?.of(&self.count())))
    }

    /// The pair at an index.
    ///
    /// ```
    /// use coprime::{Pairs, Poly};
    ///
    /// assert_eq!(Pairs::new(2)?.unrank(&0u32.into())?, (Poly::from(7u32), Poly::from(5u32)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::IndexOutOfRange`] unless the index is below the count.
    pub fn unrank(&self, index: &BigUint) -> Result<(R::Poly, R::Poly), Error> {
        if let Some([f, g]) = self.unrank_short(index) {
            return Ok((self.ring.unpack(f), self.ring.unpack(g)));
        }
        let (couple, second) = self.couple(&self.absolute(index)?);
        let (f, g) = self.order.unrank(&couple).pair(&self.ring);
        Ok(if second || (self.unordered && f > g) { (g, f) } else { (f, g) })
    }

    /// The index of a pair. An unordered list accepts the polynomials in either order.
    ///
    /// ```
    /// use coprime::{Pairs, Poly};
    ///
    /// assert_eq!(Pairs::new(10)?.rank(&Poly::from(1327u32), &Poly::from(1533u32))?, 35_222u32.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// The errors of [`check`](crate::check) if the pair is not valid. [`Error::NotInList`] if it has another
    /// degree, or lies outside this slice.
    pub fn rank(&self, f: &R::Poly, g: &R::Poly) -> Result<BigUint, Error> {
        if let Some(index) = self.rank_short(f, g) {
            return Ok(index.into());
        }
        let mut quotients = Quotients::of(&self.ring, f, g)?;
        if quotients.degrees().sum::<usize>() != self.degree() {
            return Err(Error::NotInList);
        }
        let second = !self.order.is_first(&quotients.0);
        if second {
            quotients = Quotients::of(&self.ring, g, f)?;
        }
        let couple = self.order.rank(&quotients.0);
        let index = if self.unordered { couple } else { couple * 2u32 + u32::from(second) };
        if self.range.contains(&index) {
            Ok(index - &self.range.start)
        } else {
            Err(Error::NotInList)
        }
    }

    /// Draws a pair uniformly at random, by unranking a uniform index.
    ///
    /// ```
    /// use coprime::{Pairs, Random};
    ///
    /// let (f, g) = Pairs::new(256)?.sample(&mut Random::from_seed(1))?;
    /// assert!(f.gcd(&g).is_one());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Empty`] if the list is empty.
    pub fn sample(&self, random: &mut Random) -> Result<(R::Poly, R::Poly), Error> {
        self.unrank(&random.below(&self.count()).ok_or(Error::Empty)?)
    }

    /// A cursor before the first pair.
    pub fn cursor(&self) -> Cursor<R> {
        Cursor::new(self)
    }

    /// A cursor whose first pair is the one at `index`.
    ///
    /// # Errors
    /// [`Error::IndexOutOfRange`] unless the index is below the count.
    pub fn cursor_at(&self, index: &BigUint) -> Result<Cursor<R>, Error> {
        Ok(Self { range: self.absolute(index)?..self.range.end.clone(), ..self.clone() }.cursor())
    }

    /// The pairs in order.
    pub fn iter(&self) -> Iter<R> {
        self.cursor().into_iter()
    }

    /// The pairs in order as machine integers, many at a time. This is the fastest way to visit them.
    ///
    /// ```
    /// use coprime::Pairs;
    ///
    /// let (mut batches, mut seen) = (Pairs::new(10)?.batches::<u32>()?, 0);
    /// while let Some(batch) = batches.advance() {
    ///     seen += batch.len();
    /// }
    /// assert_eq!(seen, 174_762);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::DegreeTooLarge`] if a polynomial does not fit in `W`. Over GF(2), `u32` holds up to degree 31, and
    /// `u64` up to degree 63.
    pub fn batches<W: Word>(&self) -> Result<Batches<W>, Error> {
        Batches::new(self)
    }

    /// Like [`Pairs::batches`], but each polynomial may take several 64-bit words.
    ///
    /// ```
    /// let pairs = coprime::Pairs::new(256)?;
    /// let mut batches = pairs.wide_batches()?;
    /// assert_eq!(batches.words(), 5);
    /// let f = coprime::Poly::from_words(&batches.advance().unwrap()[..5]);
    /// assert_eq!(f, pairs.unrank(&0u32.into())?.0);
    /// # Ok::<(), coprime::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::DegreeTooLarge`] above degree 1,023, unless the field is GF(2).
    pub fn wide_batches(&self) -> Result<WideBatches, Error> {
        WideBatches::new(self)
    }

    /// The fast way to a pair. `None` leaves the work, or the error, to the general way.
    fn unrank_short(&self, index: &BigUint) -> Option<[u64; 2]> {
        let short = self.order.short.as_ref()?;
        let index = index.to_u128()?.checked_add(self.range.start.to_u128()?)?;
        if index >= self.range.end.to_u128()? {
            return None;
        }
        let [f, g] = short.unrank(if self.unordered { index } else { index / 2 });
        let is_swapped = if self.unordered { f > g } else { index % 2 == 1 };
        Some(if is_swapped { [g, f] } else { [f, g] })
    }

    /// The fast way to an index. `None` leaves the work, or the error, to the general way.
    fn rank_short(&self, f: &R::Poly, g: &R::Poly) -> Option<u128> {
        let short = self.order.short.as_ref()?;
        let word =
            |poly| self.ring.small_integer_of(poly).filter(|_| self.ring.owns(poly))?.to_u64();
        let index = short.rank([word(f)?, word(g)?])? >> u8::from(self.unordered);
        index
            .checked_sub(self.range.start.to_u128()?)
            .filter(|_| Some(index) < self.range.end.to_u128())
    }

    fn absolute(&self, index: &BigUint) -> Result<BigUint, Error> {
        let index = index + &self.range.start;
        if index < self.range.end {
            Ok(index)
        } else {
            Err(Error::IndexOutOfRange { count: self.count() })
        }
    }

    /// The couple at an index of the whole list, and whether the pair is its second.
    pub(crate) fn couple(&self, index: &BigUint) -> (BigUint, bool) {
        if self.unordered { (index.clone(), false) } else { (index >> 1, index.bit(0)) }
    }
}

impl<R: Ring> IntoIterator for &Pairs<R> {
    type Item = (R::Poly, R::Poly);
    type IntoIter = Iter<R>;

    fn into_iter(self) -> Iter<R> {
        self.iter()
    }
}
