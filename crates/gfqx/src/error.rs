/// An error from making a field or a polynomial.
///
/// ```
/// use gfqx::{Error, Field};
///
/// assert!(matches!(Field::new(6), Err(Error::NotPrimePower { .. })));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No field has this many elements.
    #[error(
        "no field has {order} elements: the size must be a prime power, such as 2, 3, 4, 5, 7, 8 or 9"
    )]
    #[non_exhaustive]
    NotPrimePower {
        /// The size asked for.
        order: usize,
    },
    /// The size is past [`Field::MAX_ORDER`](crate::Field::MAX_ORDER).
    #[error("{order} elements exceed the limit of {}", crate::Field::MAX_ORDER)]
    #[non_exhaustive]
    TooLarge {
        /// The size asked for.
        order: usize,
    },
    /// A coefficient is not an element.
    #[error("the coefficient {found} is not in GF({order}), whose elements are 0 to {}", order - 1)]
    #[non_exhaustive]
    NotAnElement {
        /// The coefficient.
        found: u8,
        /// The field's size.
        order: usize,
    },
    /// A text is not a polynomial.
    #[error(transparent)]
    Parse(#[from] notation::ParseError),
}
