//! A range of lengths of any size.

use std::ops::{
    Bound, Range, RangeBounds, RangeFrom, RangeFull, RangeInclusive, RangeTo, RangeToInclusive,
};

use num_bigint::BigUint;

/// The lengths that a question is about: one number, a range, or `..` for all.
///
/// ```
/// use series::{BigUint, Lengths};
///
/// assert_eq!(Lengths::from(3..=5), Lengths::from(3..6));
/// let far = BigUint::from(10u32).pow(30);
/// assert_eq!(Lengths::from(far.clone()).only(), Some(&far));
/// assert_eq!(Lengths::from(..).end(), None);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lengths {
    start: BigUint,
    /// Not below the start.
    end: Option<BigUint>,
}

impl Lengths {
    /// The lengths of any range of machine integers or big ones.
    pub fn new<T: Clone + Into<BigUint>>(range: impl RangeBounds<T>) -> Self {
        let start = match range.start_bound().cloned() {
            Bound::Included(first) => first.into(),
            Bound::Excluded(before) => before.into() + 1u32,
            Bound::Unbounded => BigUint::ZERO,
        };
        let end = match range.end_bound().cloned() {
            Bound::Included(last) => Some(last.into() + 1u32),
            Bound::Excluded(end) => Some(end.into()),
            Bound::Unbounded => None,
        };
        Self { end: end.map(|end| end.max(start.clone())), start }
    }

    /// The first length, unless there is none.
    pub fn start(&self) -> &BigUint {
        &self.start
    }

    /// One more than the last length, if there is a last.
    pub fn end(&self) -> Option<&BigUint> {
        self.end.as_ref()
    }

    /// The number of lengths, if it is finite.
    pub fn count(&self) -> Option<BigUint> {
        self.end().map(|end| end - &self.start)
    }

    /// Whether there is no length.
    pub fn is_empty(&self) -> bool {
        self.end() == Some(&self.start)
    }

    /// The length, if there is just one.
    pub fn only(&self) -> Option<&BigUint> {
        (self.count()? == 1u32.into()).then_some(&self.start)
    }

    /// The range as machine integers, for work that is limited to far shorter lengths anyway. A start or an end
    /// that is too large is capped. The result is empty only if this range is.
    pub fn saturated(&self) -> Range<usize> {
        let saturated = |length: &BigUint| usize::try_from(length).unwrap_or(usize::MAX);
        if self.is_empty() {
            return 0..0;
        }
        saturated(&self.start).min(usize::MAX - 1)..self.end().map_or(usize::MAX, saturated)
    }

    /// The range with both its ends, if it has an end.
    pub fn inclusive(&self) -> Option<RangeInclusive<BigUint>> {
        let end = self.end()?;
        Some(if self.is_empty() {
            1u32.into()..=BigUint::ZERO
        } else {
            self.start.clone()..=end - 1u32
        })
    }

    /// Whether a length is one of these.
    pub fn contains(&self, length: &BigUint) -> bool {
        self.start <= *length && self.end().is_none_or(|end| length < end)
    }

    /// The lengths, upward.
    pub fn iter(&self) -> impl Iterator<Item = BigUint> + use<> {
        let end = self.end.clone();
        let all = std::iter::successors(Some(self.start.clone()), |length| Some(length + 1u32));
        all.take_while(move |length| Some(length) != end.as_ref())
    }
}

macro_rules! from_lengths {
    ($($number:ty),*) => {$(
        impl From<$number> for Lengths {
            fn from(length: $number) -> Self {
                Self::new::<$number>(&length..=&length)
            }
        }
        from_lengths!($number: Range, RangeInclusive, RangeFrom, RangeTo, RangeToInclusive);
    )*};
    ($number:ty: $($range:ident),*) => {$(
        impl From<$range<$number>> for Lengths {
            fn from(range: $range<$number>) -> Self {
                Self::new(range)
            }
        }
    )*};
}

from_lengths!(usize, BigUint);

impl From<RangeFull> for Lengths {
    fn from(all: RangeFull) -> Self {
        Self::new::<usize>(all)
    }
}
