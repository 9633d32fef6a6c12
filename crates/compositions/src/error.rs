use num_bigint::BigUint;

/// An error from making a set of compositions, or from a question about one.
///
/// ```
/// use compositions::{Compositions, Error};
///
/// assert!(matches!(Compositions::of(5)?.rank(&[1, 2]), Err(Error::WrongTotal { .. })));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The total or the number of parts is past a limit.
    #[error("{found} exceeds the limit of {limit} for the total and the number of parts")]
    #[non_exhaustive]
    TooLarge {
        /// The size asked for.
        found: usize,
        /// The greatest size allowed.
        limit: usize,
    },
    /// A set with listed sizes would take too long to count.
    #[error(
        "the sizes times the total times the parts are {found}, which exceeds the limit of {limit}"
    )]
    #[non_exhaustive]
    TooManyAdditions {
        /// That product.
        found: usize,
        /// The greatest allowed.
        limit: usize,
    },
    /// A part of size zero where it has no meaning.
    #[error(
        "a part may be zero only when the number of parts is fixed, and never in the boxes form"
    )]
    ZeroPart,
    /// The index is not below the count.
    #[error("the index is out of range: the set has {count} compositions, indexed from 0")]
    #[non_exhaustive]
    IndexOutOfRange {
        /// The size of the set.
        count: BigUint,
    },
    /// The parts have another sum than the set's.
    #[error("the parts sum to {found}, not {expected}")]
    #[non_exhaustive]
    WrongTotal {
        /// The set's total.
        expected: usize,
        /// The sum of the parts.
        found: u128,
    },
    /// There are more or fewer parts than the set has.
    #[error("there are {found} parts, not {expected}")]
    #[non_exhaustive]
    WrongLength {
        /// The set's number of parts.
        expected: usize,
        /// The number of parts given.
        found: usize,
    },
    /// A part is outside the set's bounds, or not among its sizes.
    #[error("the part {part} at position {position} is out of bounds")]
    #[non_exhaustive]
    PartOutOfBounds {
        /// Where it stands, from 0.
        position: usize,
        /// Its size.
        part: usize,
    },
    /// There is nothing to sample, or no part to write in boxes.
    #[error("the set or the composition is empty")]
    Empty,
}
