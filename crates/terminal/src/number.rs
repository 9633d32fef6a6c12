//! Parsers for numeric arguments.

use notation::BigUint;

/// Parses a non-negative integer of any size, as [`notation::natural`] does.
///
/// # Errors
/// The reason that the text is not such a number.
pub fn big_number(text: &str) -> Result<BigUint, String> {
    notation::natural(text).map_err(|error| error.reason().to_owned())
}

/// Parses a non-negative integer that must fit in `T`.
///
/// # Errors
/// The reason that the text is not such a number, or that the number is too large.
pub fn number<T: TryFrom<BigUint>>(text: &str) -> Result<T, String> {
    let too_large =
        |_| format!("the number is too large; it must be below 2^{}", 8 * size_of::<T>());
    big_number(text)?.try_into().map_err(too_large)
}
