use num_bigint::BigUint;

/// An error from making a list of pairs, or from a question about one.
///
/// ```
/// use coprime::{Error, Pairs};
///
/// let error = Pairs::new(2)?.unrank(&2u32.into()).unwrap_err();
/// assert!(matches!(error, Error::IndexOutOfRange { .. }));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The degree is 0, or a polynomial is constant.
    #[error("the degree must be at least 1")]
    DegreeZero,
    /// The degree is past a limit.
    #[error("degree {found} exceeds the limit of {limit}")]
    #[non_exhaustive]
    DegreeTooLarge {
        /// The degree asked for.
        found: usize,
        /// The greatest degree allowed.
        limit: usize,
    },
    /// The index is not below the count.
    #[error(
        "the index is out of range: the number of pairs is {}, and indices start at 0",
        brief(count)
    )]
    #[non_exhaustive]
    IndexOutOfRange {
        /// The number of pairs.
        count: BigUint,
    },
    /// The shard's number is not below the number of shards.
    #[error("there is no shard {shard} of {shards}: shards are numbered from 0")]
    #[non_exhaustive]
    NoSuchShard {
        /// The shard asked for.
        shard: u64,
        /// The number of shards.
        shards: u64,
    },
    /// There is no pair to sample.
    #[error("there is no pair to choose from")]
    Empty,
    /// The two polynomials have different degrees.
    #[error("the degrees differ: the first has {first} and the second {second}")]
    #[non_exhaustive]
    DegreesDiffer {
        /// The degree of f.
        first: usize,
        /// The degree of g.
        second: usize,
    },
    /// A polynomial is over another field.
    #[error("a polynomial is over another field")]
    WrongField,
    /// The polynomials are not coprime.
    #[error("they have the common factor {factor}")]
    #[non_exhaustive]
    CommonFactor {
        /// Their gcd, as text.
        factor: String,
    },
    /// A constant term is zero.
    #[error("the {} has constant term 0", ordinal(*position))]
    #[non_exhaustive]
    ZeroConstantTerm {
        /// 0 for f, 1 for g.
        position: usize,
    },
    /// A leading coefficient is not 1.
    #[error("the {} is not monic", ordinal(*position))]
    #[non_exhaustive]
    NotMonic {
        /// 0 for f, 1 for g.
        position: usize,
    },
    /// The pair is valid, but has another degree or lies outside the slice.
    #[error("the pair is valid, but not in this list")]
    NotInList,
}

fn ordinal(position: usize) -> &'static str {
    if position == 0 { "first" } else { "second" }
}

/// A number that may be too long for a message.
fn brief(number: &BigUint) -> String {
    match number.to_string() {
        digits if digits.len() > 200 => format!("{}… ({} digits)", &digits[..20], digits.len()),
        digits => digits,
    }
}
