use std::cmp::Ordering;

use num_bigint::BigUint;
use smallvec::SmallVec;

/// Coefficients, 64 to a word and lowest first. Up to degree 127 they need no allocation.
pub(crate) type Words = SmallVec<[u64; 2]>;

/// A polynomial over GF(2).
///
/// Polynomials are ordered as their integers are. `+`, `-`, `*`, `/` and `%` take values or
/// references; `<<` multiplies by a power of x and `>>` divides by one. Dividing by zero panics.
/// A product of n-word polynomials takes O(n^1.59) word products; division and gcd take O(n²).
///
/// `{}` prints `x^3 + x + 1`; `{:x}` and `{:b}` print the integer. The serde form is the string
/// that `{:#x}` prints, and anything that [`str::parse`] reads will load.
///
/// ```
/// use gf2x::Poly;
///
/// let f: Poly = "x + 1".parse()?;
/// assert_eq!(&f * &f, Poly::from(0b101u32));
/// assert_eq!(format!("{f} is {f:#b}"), "x + 1 is 0b11");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Default, PartialEq, Eq, Hash)]
pub struct Poly {
    /// The last word is not zero.
    pub(crate) words: Words,
}

impl Poly {
    /// The polynomial 0.
    pub fn zero() -> Self {
        Self::default()
    }

    /// The polynomial 1.
    pub fn one() -> Self {
        Self::from(1u64)
    }

    /// The polynomial x^`exponent`.
    pub fn monomial(exponent: usize) -> Self {
        let mut poly = Self::zero();
        poly.set_coefficient(exponent, true);
        poly
    }

    /// The polynomial whose coefficients are these words' bits, lowest first.
    pub fn from_words(words: &[u64]) -> Self {
        Self::trimmed(Words::from_slice(words))
    }

    /// The polynomial with these coefficients modulo 2, from the constant term up.
    pub fn from_coefficients(coefficients: &[u8]) -> Self {
        let word =
            |bits: &[u8]| bits.iter().rev().fold(0, |word, bit| word << 1 | u64::from(bit & 1));
        match coefficients.len() {
            ..=64 => word(coefficients).into(),
            _ => Self::trimmed(coefficients.chunks(64).map(word).collect()),
        }
    }

    #[inline]
    pub(crate) fn trimmed(words: Words) -> Self {
        let mut poly = Self { words };
        poly.trim();
        poly
    }

    #[inline]
    pub(crate) fn trim(&mut self) {
        self.words.truncate(significant(&self.words).len());
    }

    /// The coefficients, 64 to a word and lowest first, with no zero word at the top.
    #[inline]
    pub fn words(&self) -> &[u64] {
        &self.words
    }

    /// The degree, or `None` for 0.
    #[inline]
    pub fn degree(&self) -> Option<usize> {
        bit_length(&self.words).checked_sub(1)
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.words.is_empty()
    }

    /// Whether this is 1.
    pub fn is_one(&self) -> bool {
        self.words[..] == [1]
    }

    /// The coefficient of x^`exponent`.
    pub fn coefficient(&self, exponent: usize) -> bool {
        self.words.get(exponent / 64).is_some_and(|word| word >> (exponent % 64) & 1 == 1)
    }

    /// Sets the coefficient of x^`exponent`.
    pub fn set_coefficient(&mut self, exponent: usize, value: bool) {
        if self.coefficient(exponent) != value {
            self.reserve_words(exponent / 64 + 1);
            self.words[exponent / 64] ^= 1 << (exponent % 64);
            self.trim();
        }
    }

    /// The exponents of the terms, ascending.
    pub fn exponents(&self) -> impl DoubleEndedIterator<Item = usize> + '_ {
        let used = self.words.iter().enumerate().filter(|&(_, &word)| word != 0);
        used.flat_map(|(at, word)| {
            (0..64).filter(move |bit| word >> bit & 1 == 1).map(move |bit| 64 * at + bit)
        })
    }

    /// The integer, if the degree is below 64.
    pub fn to_u64(&self) -> Option<u64> {
        (self.words.len() <= 1).then(|| self.words.first().copied().unwrap_or(0))
    }

    /// The integer, if the degree is below 128.
    #[inline]
    pub fn to_u128(&self) -> Option<u128> {
        (self.words.len() <= 2)
            .then(|| self.words.iter().rev().fold(0, |high, &word| high << 64 | u128::from(word)))
    }

    /// Pads with zero words; the caller trims afterwards.
    #[inline]
    pub(crate) fn reserve_words(&mut self, len: usize) {
        if self.words.len() < len {
            self.words.resize(len, 0);
        }
    }
}

/// The words without the zeros at the top.
#[inline]
pub(crate) fn significant(words: &[u64]) -> &[u64] {
    &words[..words.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1)]
}

/// The degree plus one, of words whose last is not zero.
#[inline]
pub(crate) fn bit_length(words: &[u64]) -> usize {
    words.last().map_or(0, |top| 64 * words.len() - top.leading_zeros() as usize)
}

/// The 64 coefficients from x^`from` up.
#[inline]
pub(crate) fn window(words: &[u64], from: usize) -> u64 {
    let word = |at: usize| u128::from(words.get(at).copied().unwrap_or(0));
    ((word(from / 64 + 1) << 64 | word(from / 64)) >> (from % 64)) as u64
}

impl Clone for Poly {
    /// A plain copy, where the derived one would go word by word.
    #[inline]
    fn clone(&self) -> Self {
        match self.words[..] {
            [low, high] => Self { words: Words::from_buf([low, high]) },
            _ => Self { words: Words::from_slice(&self.words) },
        }
    }
}

impl From<u32> for Poly {
    #[inline]
    fn from(bits: u32) -> Self {
        u128::from(bits).into()
    }
}

impl From<u64> for Poly {
    #[inline]
    fn from(bits: u64) -> Self {
        u128::from(bits).into()
    }
}

impl From<u128> for Poly {
    #[inline]
    fn from(bits: u128) -> Self {
        let len = usize::from(bits != 0) + usize::from(bits >> 64 != 0);
        Self { words: Words::from_buf_and_len([bits as u64, (bits >> 64) as u64], len) }
    }
}

impl From<&BigUint> for Poly {
    fn from(bits: &BigUint) -> Self {
        Self { words: bits.iter_u64_digits().collect() }
    }
}

impl From<&Poly> for BigUint {
    fn from(poly: &Poly) -> Self {
        Self::new(poly.words.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]).collect())
    }
}

impl Ord for Poly {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_words = || self.words.iter().rev().cmp(other.words.iter().rev());
        self.words.len().cmp(&other.words.len()).then_with(by_words)
    }
}

impl PartialOrd for Poly {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
