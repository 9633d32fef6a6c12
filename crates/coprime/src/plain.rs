//! The paper's Algorithm 1, line for line.

use compositions::Compositions;
use gf2x::{Poly, dilcue};
use num_bigint::BigUint;

use crate::count::check_degree;
use crate::{Binary, Error, MAX_DEGREE, constant_term_automaton};

/// Calls `visit` with each pair of a degree in order, for as long as it returns `true`.
///
/// These are the paper's four loops with a whole run of dilcuE for each pair: slow, and easy to
/// check. [`Pairs`](crate::Pairs) gives the same sequence fast.
///
/// ```
/// let mut seen = Vec::new();
/// coprime::algorithm_1(2, |f, g| {
///     seen.push(format!("{f}, {g}"));
///     true
/// })?;
/// assert_eq!(seen, ["x^2 + x + 1, x^2 + 1", "x^2 + 1, x^2 + x + 1"]);
/// # Ok::<(), coprime::Error>(())
/// ```
///
/// # Errors
/// [`Error::DegreeZero`] or [`Error::DegreeTooLarge`] unless the degree is from 1 to [`MAX_DEGREE`]. Over GF(q),
/// that limit is divided by ⌈log₂ q⌉.
pub fn algorithm_1(n: usize, mut visit: impl FnMut(Poly, Poly) -> bool) -> Result<(), Error> {
    check_degree(2, n, MAX_DEGREE)?;
    let automaton = constant_term_automaton(&Binary);
    for k in 2..=n {
        let compositions = Compositions::with_parts(n, k).expect("n is within limits");
        let words = automaton.words(k).expect("k is within limits");
        for degrees in &compositions {
            for middle in bit_strings(n - k) {
                let mut quotients = adjoin(&degrees, &middle);
                for constants in &words {
                    cancel::checkpoint();
                    for (quotient, constant) in quotients.iter_mut().zip(constants) {
                        quotient.set_coefficient(0, constant == 1);
                    }
                    let (a, b) = dilcue((Poly::one(), Poly::zero()), &quotients);
                    if !visit(&a + b, a) {
                        return Ok(());
                    }
                }
            }
        }
    }
    Ok(())
}

/// The integers below 2^`length`.
fn bit_strings(length: usize) -> impl Iterator<Item = BigUint> {
    std::iter::successors(Some(BigUint::ZERO), |bits| Some(bits + 1u32))
        .take_while(move |bits| bits.bits() <= length as u64)
}

/// The quotients of these degrees, with middle terms dealt from the lowest bit of `middle` up.
fn adjoin(degrees: &[usize], middle: &BigUint) -> Vec<Poly> {
    let mut bits = (0..).map(|bit| middle.bit(bit));
    let quotient = |&degree: &usize| {
        let mut quotient = Poly::monomial(degree);
        (1..degree)
            .zip(&mut bits)
            .for_each(|(exponent, bit)| quotient.set_coefficient(exponent, bit));
        quotient
    };
    degrees.iter().map(quotient).collect()
}
