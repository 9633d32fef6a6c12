//! The counting formulas.

use automaton::series::{Polynomial, Series};
use num_bigint::BigUint;
use num_traits::One;

use crate::{Error, Ring, constant_term_automaton};

/// The greatest degree that [`count`] takes over GF(2). Over GF(q), divide by ⌈log₂ q⌉.
pub const MAX_COUNT_DEGREE: usize = 5_000_000;

/// The number of ordered pairs of one degree, which over GF(2) is 2(4^(n−1) − 1)/3.
///
/// It takes far greater degrees than [`Pairs`](crate::Pairs) does.
///
/// ```
/// assert_eq!(coprime::count(&coprime::Binary, 12), Ok(2_796_202u32.into()));
/// ```
///
/// # Errors
/// [`Error::DegreeZero`] or [`Error::DegreeTooLarge`] unless the degree is from 1 to [`MAX_COUNT_DEGREE`]. Over
/// GF(q), that limit is divided by ⌈log₂ q⌉.
pub fn count<R: Ring>(ring: &R, degree: usize) -> Result<BigUint, Error> {
    let q = ring.order();
    check_degree(q, degree, MAX_COUNT_DEGREE)?;
    Ok((power(q, 2 * degree - 2) - 1u32) * (q * (q - 1).pow(2)) / (q + 1) + (q - 1) * (q - 2))
}

/// The series whose coefficient of xⁿ is the number of ordered pairs of degree n.
///
/// Apart from its constant term, a quotient has the series (q − 1)x/(1 − qx). That goes in the place
/// of x in the series of the [constant terms](constant_term_automaton), whose empty word is dropped.
///
/// ```
/// assert_eq!(coprime::generating_function(&coprime::Binary).to_string(), "2*x^2/(1 - 5*x + 4*x^2)");
/// ```
pub fn generating_function<R: Ring>(ring: &R) -> Series {
    let q = ring.order() as i64;
    let derive = || {
        let quotient = Series::new(Polynomial::new([0, q - 1]), Polynomial::new([1, -q]))?;
        let words = constant_term_automaton(ring).generating_function()?;
        Ok::<_, automaton::Error>(
            words.compose(&quotient)?.minus(&Polynomial::new(words.terms().take(1)).into())?,
        )
    };
    derive().expect("the automaton is small")
}

pub(crate) fn check_degree(order: usize, degree: usize, binary_limit: usize) -> Result<(), Error> {
    match binary_limit / order.next_power_of_two().ilog2() as usize {
        _ if degree == 0 => Err(Error::DegreeZero),
        limit if degree > limit => Err(Error::DegreeTooLarge { found: degree, limit }),
        _ => Ok(()),
    }
}

pub(crate) fn power(base: usize, exponent: usize) -> BigUint {
    bignum::power(&base.into(), exponent as u64)
}

/// ℓ_k = ((q − 1)·q^k + 2(−1)^k)/(q + 1), the number of words of constant terms of length k ≥ 1.
/// For q = 2 this is the paper's Lemma 2.
pub(crate) fn words_of_length(q: usize, k: usize) -> BigUint {
    multiple_of_words(q, k, &BigUint::one(), &power(q, k))
}

/// c·ℓ_k, given c and c·q^k.
fn multiple_of_words(
    q: usize,
    k: usize,
    factor: &BigUint,
    factor_times_power: &BigUint,
) -> BigUint {
    let main = factor_times_power * (q - 1);
    let correction = factor * 2u32;
    (if k.is_multiple_of(2) { main + correction } else { main - correction }) / (q + 1)
}

/// The number of pairs with 1, 2, … n quotients.
///
/// Each is c·ℓ_k for c = C(n−1, k−1)·(q−1)^k·q^(n−k). Both c and c·q^k follow from the ones before
/// by small factors, so no two big numbers are ever multiplied.
pub(crate) fn pairs_by_length(q: usize, n: usize) -> impl Iterator<Item = BigUint> {
    let mut factor = power(q, n - 1) * (q - 1);
    let mut factor_times_power = &factor * q;
    (1..=n).map(move |k| {
        cancel::checkpoint();
        let pairs = multiple_of_words(q, k, &factor, &factor_times_power);
        let gain = (n - k) * (q - 1);
        factor = std::mem::take(&mut factor) * gain / (k * q);
        factor_times_power = std::mem::take(&mut factor_times_power) * gain / k;
        pairs
    })
}

/// The independent choices that make the ordered pairs with one number of quotients.
///
/// ```
/// use coprime::{LengthCount, Pairs};
///
/// let by_length: Vec<LengthCount> = Pairs::new(3)?.counts_by_length().collect();
/// assert_eq!((by_length[0].length, by_length[0].pairs()), (2, 8u32.into()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LengthCount {
    /// The number k of quotients.
    pub length: usize,
    /// Their degrees: C(n − 1, k − 1).
    pub degrees: BigUint,
    /// Their leading coefficients: (q − 1)^k, which is 1 over GF(2).
    pub leading_terms: BigUint,
    /// Their middle terms: q^(n−k).
    pub middle_terms: BigUint,
    /// Their constant terms: the automaton's number of words of length k.
    pub constant_terms: BigUint,
}

impl LengthCount {
    /// The number of ordered pairs: the product of the choices.
    pub fn pairs(&self) -> BigUint {
        &self.degrees * &self.leading_terms * &self.constant_terms * &self.middle_terms
    }
}

pub(crate) fn by_length<R: Ring>(ring: &R, n: usize) -> impl Iterator<Item = LengthCount> + use<R> {
    let q = ring.order();
    let mut binomial = BigUint::one();
    let counts = (1..=n).zip(constant_term_automaton(ring).counts().skip(1));
    let rows = counts.map(move |(length, constant_terms)| {
        let next = &binomial * (n - length) / length;
        let degrees = std::mem::replace(&mut binomial, next);
        let (leading_terms, middle_terms) = (power(q - 1, length), power(q, n - length));
        LengthCount { length, degrees, leading_terms, middle_terms, constant_terms }
    });
    rows.filter(|row| row.constant_terms.bits() > 0)
}
