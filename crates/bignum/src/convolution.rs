//! Exact convolutions of machine words, from their residues modulo three primes.
//!
//! A transform's length is a power of two, which could waste half of the work. So a convolution of
//! m + e terms, with e ≤ m, is found modulo x^m − 1 and modulo a factor of x^m + 1 of degree about e.

use crate::transform::{Prime, Transform, reduced};

/// The three greatest primes below 2^62 that are 1 modulo 2^32, ascending. Their product passes any
/// sum of fewer than 2^57 products of two words.
const PRIMES: [Prime; 3] = [
    Prime::new(0x3fff_ffa0_0000_0001),
    Prime::new(0x3fff_ffb4_0000_0001),
    Prime::new(0x3fff_ffee_0000_0001),
];

/// Three words, from the lowest.
pub(crate) type Sum = [u64; 3];

/// The fewest terms that a transform takes.
const LEAST_LENGTH: usize = 4;

/// A sequence of words after the transforms: for each prime, the main part and the extra one.
pub(crate) struct Spectrum([[Vec<u64>; 2]; 3]);

pub(crate) struct Convolver([Transform; 3]);

/// The lengths of the two parts for the given number of terms.
fn lengths(terms: usize) -> [usize; 2] {
    let main = (terms.next_power_of_two() / 2).max(LEAST_LENGTH);
    [main, terms.saturating_sub(main).next_power_of_two().max(LEAST_LENGTH)]
}

impl Convolver {
    /// For convolutions of up to the given number of terms.
    pub(crate) fn new(terms: usize) -> Self {
        Self(PRIMES.map(|prime| Transform::new(prime, 2 * lengths(terms)[0])))
    }

    /// For a convolution of the given number of terms.
    pub(crate) fn spectrum(&self, words: &[u64], terms: usize) -> Spectrum {
        let [main_length, extra_length] = lengths(terms);
        Spectrum(self.0.each_ref().map(|transform| {
            let mut main = Vec::with_capacity(2 * main_length);
            main.extend(words.iter().map(|&word| reduced(word, 4 * transform.prime.value)));
            main.resize(2 * main_length, 0);
            transform.split(&mut main, 0);
            let mut extra = main.split_off(main_length);
            main.shrink_to_fit();
            transform.forward(&mut main, 0);
            let block = transform.narrow(&mut extra, 1, extra_length);
            transform.forward(&mut extra, block);
            [main, extra]
        }))
    }

    /// The convolution of a sequence with another, or else with itself.
    pub(crate) fn convolve(
        &self,
        first: Spectrum,
        second: Option<&Spectrum>,
    ) -> impl Iterator<Item = Sum> + use<> {
        let mut primes = 0..;
        let [first, second, third] = first.0.map(|parts| {
            let at = primes.next().unwrap_or(0);
            residues(&self.0[at], parts, second.map(|second| &second.0[at]))
        });
        let recombine = recombiner();
        first.into_iter().zip(second).zip(third).map(move |((a, b), c)| recombine([a, b, c]))
    }
}

/// The convolution modulo one prime.
fn residues(
    transform: &Transform,
    mut parts: [Vec<u64>; 2],
    others: Option<&[Vec<u64>; 2]>,
) -> Vec<u64> {
    let prime = transform.prime;
    let blocks = [0, parts[0].len() / parts[1].len()];
    for (at, values) in parts.iter_mut().enumerate() {
        match others {
            Some(others) => {
                values.iter_mut().zip(&others[at]).for_each(|(a, &b)| *a = prime.montgomery(*a, b))
            }
            None => values.iter_mut().for_each(|a| *a = prime.montgomery(*a, *a)),
        }
        transform.backward(values, blocks[at]);
        // This undoes Montgomery's division by 2^64, and the transform's factor of the length.
        let inverse_length = prime.value - (prime.value - 1) / values.len() as u64;
        let scale = prime.factor(prime.exactly(inverse_length, prime.radix));
        values.iter_mut().for_each(|value| *value = prime.exactly(*value, scale));
    }
    // The whole is main + (x^m − 1)·top. Where x^m = −1, that makes top = (main − extra)/2.
    let [mut main, mut top] = parts;
    let mut narrowed = main.clone();
    transform.narrow(&mut narrowed, 1, top.len());
    let half = prime.factor(prime.value.div_ceil(2));
    for ((top, low), narrowed) in top.iter_mut().zip(&mut main).zip(narrowed) {
        *top = prime.exactly(reduced(narrowed, 2 * prime.value) + prime.value - *top, half);
        *low = reduced(*low + prime.value - *top, prime.value);
    }
    main.append(&mut top);
    main
}

/// Garner's way from three residues to their number, r + p·(s + q·t).
fn recombiner() -> impl Fn([u64; 3]) -> Sum {
    static INVERSES: std::sync::OnceLock<[u64; 3]> = std::sync::OnceLock::new();
    let [p, q, r] = PRIMES;
    let inverses =
        INVERSES.get_or_init(|| [q.invert(p.value), r.invert(p.value), r.invert(q.value)]);
    let over_p_in_q = q.factor(inverses[0]);
    let over_p_in_r = r.factor(inverses[1]);
    let over_q_in_r = r.factor(inverses[2]);
    move |[a, b, c]| {
        let second = q.exactly(b + q.value - a, over_p_in_q);
        let third = r.scale(c + r.value - a, over_p_in_r) + r.value - second;
        let third = r.exactly(third, over_q_in_r);
        let inner = u128::from(second) + u128::from(q.value) * u128::from(third);
        let low = u128::from(a) + u128::from(p.value) * u128::from(inner as u64);
        let high = (low >> 64) + u128::from(p.value) * (inner >> 64);
        [low as u64, high as u64, (high >> 64) as u64]
    }
}
