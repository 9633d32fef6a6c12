use num_bigint::BigUint;

/// Why a series could not be made, or a question about it answered.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The work would pass its [limit](crate::Limits).
    #[error("this needs more than the limit of {limit} arithmetic operations")]
    #[non_exhaustive]
    Work {
        /// The limit in force.
        limit: u64,
    },
    /// The numbers would pass the memory [limit](crate::Limits).
    #[error("this needs more than the limit of {limit} bytes of memory")]
    #[non_exhaustive]
    Memory {
        /// The limit in force.
        limit: usize,
    },
    /// A term is too large to compute exactly within the limits. It can be had modulo a number.
    #[error("the exact answer is too large: it has roughly {} digits", scientific(&digits.to_string()))]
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
    #[error("the limit is {} decimal places", crate::Rate::MAX_PLACES)]
    TooManyPlaces,
}

/// An estimate without its meaningless digits.
fn scientific(digits: &str) -> String {
    format!("{}e{}", &digits[..1], digits.len() - 1)
}
