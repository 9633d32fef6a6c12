//! Parsers for numeric arguments.

use notation::BigUint;

/// A whole number of any size, as [`notation::natural`] reads it.
pub fn big_number(text: &str) -> Result<BigUint, String> {
    notation::natural(text).map_err(|error| error.reason().to_owned())
}

/// The same, for a number that must fit an unsigned machine integer.
pub fn number<T: TryFrom<BigUint>>(text: &str) -> Result<T, String> {
    let too_large =
        |_| format!("the number is too large; it must be below 2^{}", 8 * size_of::<T>());
    big_number(text)?.try_into().map_err(too_large)
}
