//! What arithmetic on big numbers costs, in word operations and in bytes.
//!
//! A word operation is about a nanosecond. The constants were fitted to timings, and need only be
//! right to a factor of two: they decide when work is refused and which method is used, never an answer.

/// What an addition of big integers costs before its first word: a call, a check of the sizes, and now
/// and then an allocation.
pub(crate) const ADDITION_COST: f64 = 30.0;
/// What one round of a loop costs if it allocates nothing.
pub(crate) const CALL_COST: f64 = 20.0;
/// The remainder of two words by a third.
pub(crate) const REMAINDER_COST: f64 = 10.0;

pub(crate) const WORD_BYTES: f64 = 8.0;
/// The machine words of a big integer apart from its digits.
pub(crate) const EMPTY_INTEGER_WORDS: usize = 4;
/// Computing and printing a number takes about this many times its size.
pub(crate) const COPIES: f64 = 32.0;

pub(crate) fn words(bits: f64) -> f64 {
    bits / f64::from(u64::BITS)
}

pub(crate) fn bytes(bits: f64) -> f64 {
    bits / f64::from(u8::BITS)
}

/// The bytes of a big integer.
pub(crate) fn integer_bytes(bits: f64) -> f64 {
    WORD_BYTES * EMPTY_INTEGER_WORDS as f64 + bytes(bits)
}

/// The bytes of a big integer and of its decimal text, which takes under three times as many.
pub(crate) fn printed_bytes(bits: f64) -> f64 {
    integer_bytes(bits) + 3.0 * bytes(bits)
}

/// A product of integers with these many bits, by the schoolbook or by Toom and Cook's method.
pub(crate) fn product_cost(a: f64, b: f64) -> f64 {
    /// Toom-3 takes about FACTOR·n^(1 + EXPONENT) for n words, where 1 + EXPONENT is log₃ 5.
    const FACTOR: f64 = 12.0;
    const EXPONENT: f64 = 0.465;
    let (short, long) = (words(a.min(b)) + 1.0, words(a.max(b)) + 1.0);
    let for_a_word = if short <= FACTOR { short } else { short.min(FACTOR * short.powf(EXPONENT)) };
    ADDITION_COST + long * for_a_word
}

/// A product by `bignum`, which turns to transforms for long numbers.
pub(crate) fn fast_product_cost(a: f64, b: f64) -> f64 {
    /// For each word and each level of the transforms.
    const TRANSFORM_COST: f64 = 16.0;
    let words = words(a + b) + 2.0;
    product_cost(a, b).min(ADDITION_COST + TRANSFORM_COST * words * words.log2())
}

/// A gcd by `bignum`: six passes over half of the words, on average, for each half word that it removes.
pub(crate) fn gcd_cost(bits: f64) -> f64 {
    ADDITION_COST + 6.0 * words(bits).powi(2)
}

/// A sum or a product of fractions, which takes a binary gcd: four passes over the words for each bit.
pub(crate) fn fraction_cost(bits: f64) -> f64 {
    const SMALL_FRACTION_COST: f64 = 500.0;
    SMALL_FRACTION_COST + 4.0 * bits * words(bits)
}
