use num_bigint::BigUint;

/// If this many terms fit no recurrence, a few more are unlikely to help.
const AMPLE_TERMS: usize = 50;

/// An error from making a series, or from a question about one.
///
/// ```
/// use series::{Error, RationalSeries};
///
/// assert_eq!("1/x".parse::<RationalSeries>(), Err(Error::NotPowerSeries));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The work would exceed its [limit](crate::Limits).
    #[error("this would exceed the limit of {limit} arithmetic operations")]
    #[non_exhaustive]
    Work {
        /// The limit in force.
        limit: u64,
    },
    /// The numbers would exceed the memory [limit](crate::Limits).
    #[error("this would exceed the limit of {limit} bytes of memory")]
    #[non_exhaustive]
    Memory {
        /// The limit in force.
        limit: usize,
    },
    /// A term is too large to compute exactly within the limits. It can be had modulo a number.
    #[error("the exact answer is too large: it has roughly {} digits or more", scientific(&digits.to_string()))]
    #[non_exhaustive]
    TooLarge {
        /// An estimate of its decimal digits.
        digits: BigUint,
    },
    /// In lowest terms, the denominator's constant term is not 1 or −1.
    #[error("this is not a power series with integer coefficients")]
    NotIntegral,
    /// A star or a substitution needs a series whose constant term is 0.
    #[error("the series must have constant term 0")]
    ConstantTerm,
    /// The modulus is 0.
    #[error("the modulus must be at least 1")]
    ZeroModulus,
    /// More digits were asked for than [`Rate::MAX_PLACES`](crate::Rate::MAX_PLACES).
    #[error("the limit is {} decimal places", super::MAX_PLACES)]
    TooManyPlaces,
    /// The leading digits were asked of a term that is too large to compute and too far to bound.
    #[error("leading digits can be found only for an index below 2^64")]
    TooFar,
    /// The quotient has a pole at 0.
    #[error("this is not a power series: its denominator is 0 at 0")]
    NotPowerSeries,
    /// A divisor is 0, or a series is evaluated at a pole.
    #[error("this divides by 0")]
    DivisionByZero,
    /// A denominator has no inverse modulo the number.
    #[error("a denominator shares a factor with the modulus, so it has no inverse")]
    NoInverse,
    /// An infinite sum has no value.
    #[error("the sum diverges")]
    Diverges,
    /// The question takes weights as probabilities.
    #[error("a weight is negative, but this question treats weights as probabilities")]
    NegativeWeight,
    /// The question has an answer only for numbers.
    #[error("this needs weights that are numbers, but {name} is a variable")]
    #[non_exhaustive]
    Variable {
        /// Its name.
        name: String,
    },
    /// There are more than [`Monomial::MAX_VARIABLES`](crate::Monomial::MAX_VARIABLES).
    #[error("the limit is {} variables besides x", super::MAX_VARIABLES)]
    TooManyVariables,
    /// Several largest roots have one size, and no residue classes that were tried part them.
    #[error(
        "no leading term was found: several dominant roots have the same absolute value and no common period, so the terms may oscillate"
    )]
    Oscillates,
    /// No rational series fits some terms with two of them to spare.
    #[error(
        "no linear recurrence with constant coefficients fits these {given} terms with two to spare; check the terms{}; many sequences have no such recurrence, such as the Catalan numbers and others that need a grammar",
        if *given < AMPLE_TERMS { format!(", or give at least {needed} terms") } else { String::new() }
    )]
    #[non_exhaustive]
    TooFewTerms {
        /// The terms given.
        given: usize,
        /// The terms that the simplest fit would need.
        needed: usize,
    },
    /// A list of terms cannot be read.
    #[error("line {line}: {reason}")]
    #[non_exhaustive]
    Terms {
        /// What is wrong.
        reason: String,
        /// The line, from 1.
        line: usize,
    },
    /// A matrix cannot be read, is not square, or has no such row or column.
    #[error("{}{reason}", line.map_or(String::new(), |line| format!("line {line}: ")))]
    #[non_exhaustive]
    Matrix {
        /// What is wrong.
        reason: String,
        /// The line of a text, from 1.
        line: Option<usize>,
    },
    /// A formula cannot be read.
    #[error("column {column}: {reason}")]
    #[non_exhaustive]
    Syntax {
        /// What is wrong.
        reason: String,
        /// The place in characters, from 1.
        column: usize,
    },
}

impl Error {
    /// Whether the [limits](crate::Limits) are the cause, so that higher ones may give an answer.
    pub fn is_limit(&self) -> bool {
        matches!(self, Self::Work { .. } | Self::Memory { .. } | Self::TooLarge { .. })
    }

    pub(crate) fn matrix(line: Option<usize>, reason: impl Into<String>) -> Self {
        Self::Matrix { reason: reason.into(), line }
    }

    pub(crate) fn syntax(column: usize, reason: impl Into<String>) -> Self {
        Self::Syntax { reason: reason.into(), column }
    }
}

/// An estimate without its meaningless digits.
fn scientific(digits: &str) -> String {
    format!("{}e{}", &digits[..1], digits.len() - 1)
}

/// The items up to the first error, and that. No later one is computed.
pub(crate) fn until_error<T>(
    mut items: impl Iterator<Item = Result<T, Error>>,
) -> impl Iterator<Item = Result<T, Error>> {
    let mut has_failed = false;
    std::iter::from_fn(move || {
        if has_failed {
            return None;
        }
        items.next().inspect(|item| has_failed = item.is_err())
    })
}
