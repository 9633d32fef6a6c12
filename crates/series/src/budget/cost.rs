//! What arithmetic on big numbers costs, in word operations and in bytes.

/// What an addition of big integers costs before its first word, in word operations: a call, a check
/// of the sizes, and now and then an allocation.
pub(crate) const ADDITION_COST: f64 = 30.0;
/// The same for one round of a loop that allocates nothing.
pub(crate) const CALL_COST: f64 = 20.0;
/// Computing and printing a number takes about this many times its size.
pub(crate) const COPIES: f64 = 32.0;

/// The word operations of a product of integers with these many bits, by Toom and Cook's method.
pub(crate) fn product_cost(a: f64, b: f64) -> f64 {
    let (short, long) = (a.min(b) / 64.0 + 1.0, a.max(b) / 64.0 + 1.0);
    30.0 + long * short.min(12.0 * short.powf(0.465))
}

/// The same for `bignum`, whose transforms take this many for each word and each level.
pub(crate) fn fast_product_cost(a: f64, b: f64) -> f64 {
    const TRANSFORM_COST: f64 = 16.0;
    let words = (a + b) / 64.0 + 2.0;
    product_cost(a, b).min(30.0 + TRANSFORM_COST * words * words.log2())
}

/// The machine words of a big integer apart from its digits.
pub(crate) const EMPTY_INTEGER_WORDS: usize = 4;
