use num_bigint::BigUint;

use crate::Resource;

/// An error from building an automaton, or from a question about a language.
///
/// ```
/// use automaton::{Error, Language};
///
/// let error = Language::from_regex("ab)").unwrap_err();
/// assert!(matches!(error, Error::Pattern { column: 3, .. }));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The work would exceed one of the [`Limits`](crate::Limits).
    #[error("this would exceed the limit of {wide_limit} {resource}")]
    #[non_exhaustive]
    Limit {
        /// What ran out.
        resource: Resource,
        /// The limit in force, or `usize::MAX` if it is greater.
        limit: usize,
        /// The limit in force as a `u64`, which is exact on 32-bit platforms too.
        wide_limit: u64,
    },
    /// An argument is invalid, such as an alphabet with a repeated symbol.
    #[error("{reason}")]
    #[non_exhaustive]
    Invalid {
        /// What is wrong with the argument.
        reason: String,
    },
    /// A pattern cannot be read.
    #[error("{}column {column}: {reason}", if *line > 1 { format!("line {line}, ") } else { String::new() })]
    #[non_exhaustive]
    Pattern {
        /// What is wrong.
        reason: String,
        /// The line, from 1.
        line: usize,
        /// The column in characters, from 1.
        column: usize,
        /// The number of characters at fault.
        width: usize,
    },
    /// A file cannot be read.
    #[error("line {line}: {reason}")]
    #[non_exhaustive]
    File {
        /// What is wrong.
        reason: String,
        /// The line, from 1.
        line: usize,
    },
    /// Two automata of one operation have different alphabets.
    #[error(
        "the two alphabets differ in their symbols or their order; call `Dfa::align` to give both automata one alphabet"
    )]
    AlphabetsDiffer,
    /// There is no uniform choice among infinitely many words.
    #[error("there are infinitely many words, so none can be drawn uniformly")]
    Infinite,
    /// The index is not below the count.
    #[error("the index is out of range: the number of words is {}, and indices start at 0", brief(&count.to_string()))]
    #[non_exhaustive]
    IndexOutOfRange {
        /// The number of words.
        count: BigUint,
    },
    /// The word's length is not among those asked for.
    #[error("the word has length {found}, which is outside the requested lengths")]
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
        "the word is not in the language: no word of this length agrees with it up to symbol {}",
        position + 1
    )]
    #[non_exhaustive]
    Rejected {
        /// The smallest i for which no word of this length starts with `word[..=i]`.
        position: usize,
    },
    /// The language has no word as long as the one given.
    #[error("the word is not in the language: no word has length {length}")]
    #[non_exhaustive]
    NoSuchLength {
        /// The word's length.
        length: usize,
    },
    /// There is no word to sample, or a sampler of distinct words has drawn them all.
    #[error("there is no word to choose from")]
    Empty,
    /// A question about a generating function has no answer.
    #[error(transparent)]
    Series(series::Error),
}

impl From<series::Error> for Error {
    fn from(error: series::Error) -> Self {
        match error {
            series::Error::Work { limit, .. } => Self::limit(Resource::Arithmetic, limit),
            series::Error::Memory { limit, .. } => Self::limit(Resource::Memory, limit as u64),
            other => Self::Series(other),
        }
    }
}

impl Error {
    /// Whether the [limits](crate::Limits) are the cause, so that higher ones may give an answer.
    pub fn is_limit(&self) -> bool {
        match self {
            Self::Series(error) => error.is_limit(),
            _ => matches!(self, Self::Limit { .. }),
        }
    }

    pub(crate) fn limit(resource: Resource, limit: u64) -> Self {
        Self::Limit { resource, limit: limit.try_into().unwrap_or(usize::MAX), wide_limit: limit }
    }

    pub(crate) fn invalid(reason: impl Into<String>) -> Self {
        Self::Invalid { reason: reason.into() }
    }

    /// A fault in these bytes of a pattern.
    pub(crate) fn in_pattern(
        text: &str,
        span: std::ops::Range<usize>,
        reason: impl Into<String>,
    ) -> Self {
        let before = &text[..span.start];
        Self::Pattern {
            reason: reason.into(),
            line: before.matches('\n').count() + 1,
            column: before.chars().rev().take_while(|&c| c != '\n').count() + 1,
            width: text[span].chars().count(),
        }
    }
}

/// Text for a message: control characters escaped, and the end cut if it is long.
pub(crate) fn brief(text: &str) -> String {
    let shown = |c: char| if c.is_control() { c.escape_debug().to_string() } else { c.to_string() };
    let mut characters = text.chars();
    let head: String = characters.by_ref().take(80).map(shown).collect();
    if characters.next().is_some() { head + "…" } else { head }
}
