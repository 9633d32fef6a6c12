use notation::{ParseError, excerpt};

/// An error from writing pairs in a format, or from reading a line.
///
/// ```
/// use pairfile::{Error, Notation};
/// use pairfile::rings::Binary;
///
/// assert!(matches!(Notation::new(Binary).read("x^"), Err(Error::Polynomial { .. })));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Only polynomials over GF(2) have bits and rule numbers.
    #[error("{what} is binary only")]
    #[non_exhaustive]
    BinaryOnly {
        /// What was asked for.
        what: &'static str,
    },
    /// The degree has no rule numbers.
    #[error(transparent)]
    RuleDegree(oca::Error),
    /// A line does not hold two cells.
    #[error("{reason}")]
    #[non_exhaustive]
    Line {
        /// What it holds instead.
        reason: String,
    },
    /// A cell is not a polynomial, or not a number where a rule's is expected.
    #[error("cannot read `{}`: {cause}", excerpt(text))]
    #[non_exhaustive]
    Polynomial {
        /// The cell.
        text: String,
        /// What is wrong with it.
        cause: ParseError,
    },
    /// A cell is not the number of a rule that has a polynomial.
    #[error("rule `{}` has no polynomial: {cause}", excerpt(text))]
    #[non_exhaustive]
    Rule {
        /// The cell.
        text: String,
        /// What kind of rule it is.
        cause: oca::Error,
    },
}

impl Error {
    pub(crate) fn line(reason: impl Into<String>) -> Self {
        Self::Line { reason: reason.into() }
    }
}
