use num_bigint::BigUint;

use crate::Resource;

/// Why an automaton could not be built, or a question about it answered.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The work would pass one of the [`Limits`](crate::Limits).
    #[error("this needs more than the limit of {limit} {resource}")]
    #[non_exhaustive]
    Limit {
        /// What ran out.
        resource: Resource,
        /// The limit in force.
        limit: usize,
    },
    /// The parts given do not make an alphabet or an automaton.
    #[error("{reason}")]
    #[non_exhaustive]
    Invalid {
        /// What is wrong with them.
        reason: String,
    },
    /// The index is not below the count.
    #[error("the index is past the end: the number of words is {count}, and indices start at 0")]
    #[non_exhaustive]
    IndexOutOfRange {
        /// The number of words.
        count: BigUint,
    },
    /// The word's length is not among those asked for.
    #[error("the word has length {found}, which is not among the lengths asked for")]
    #[non_exhaustive]
    WrongLength {
        /// The word's length.
        found: usize,
    },
    /// A symbol of a word is not in the alphabet.
    #[error("symbol {} of the word is not in the alphabet", position + 1)]
    #[non_exhaustive]
    UnknownSymbol {
        /// Where it stands, from 0.
        position: usize,
    },
    /// The word is not in the language.
    #[error(
        "the word is not in the language: no word of this length shares its first {} symbols",
        position + 1
    )]
    #[non_exhaustive]
    Rejected {
        /// The first position, from 0, at which it parts from all the words of its length.
        position: usize,
    },
    /// There is no word to sample or to rank against.
    #[error("there is no word of the lengths asked for")]
    Empty,
}

impl Error {
    pub(crate) fn invalid(reason: impl Into<String>) -> Self {
        Self::Invalid { reason: reason.into() }
    }
}
