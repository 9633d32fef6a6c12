//! The period of a pair's map.
//!
//! The map (row, column) → (entry of f, entry of g) is the Sylvester matrix of f and g. Its
//! transpose sends a + xⁿb to a·f + b·g. Modulo h = xⁿf + g that is f·(a + xⁿb). So the period is the
//! order of f modulo h, and it is 4ⁿ − 1 only if h is irreducible and f generates its field.

use std::collections::BTreeMap;

use gf2x::Poly;
use num_bigint::BigUint;

use crate::error::check_degree;
use crate::{Error, mersenne};

/// The greatest degree for periods. Up to it they fit 128 bits.
pub const MAX_PERIOD_DEGREE: usize = 64;

/// The order of the map (row, column) → (entry of f, entry of g), which is at most 4ⁿ − 1.
///
/// It depends on which polynomial comes first. They must be coprime, of one degree, and have
/// constant terms.
pub fn period(f: &Poly, g: &Poly) -> Result<u128, Error> {
    let degree = f.degree().unwrap_or(0);
    if f.degree() != g.degree() {
        return Err(Error::Mismatch);
    }
    check_degree(degree, MAX_PERIOD_DEGREE, "a period")?;
    if !(f.coefficient(0) && g.coefficient(0)) {
        return Err(Error::ZeroConstantTerm);
    }
    if let Some(factor) = Some(f.gcd(g)).filter(|factor| !factor.is_one()) {
        return Err(Error::CommonFactor { factor: factor.to_string() });
    }
    let modulus = (f << degree) + g;

    // The order divides the lcm of 2^d − 1 over the factors' degrees d, times a power of 2 that is
    // at least their multiplicities.
    let mut exponents = BTreeMap::from([(2, 7)]);
    for d in factor_degrees(modulus.clone()) {
        for &prime in mersenne::primes(d) {
            let times = (1..).take_while(|&times| {
                prime
                    .checked_pow(times)
                    .is_some_and(|power| mersenne::number(d).is_multiple_of(power))
            });
            let known = exponents.entry(prime).or_default();
            *known = times.fold(*known, u32::max);
        }
    }
    let multiple: BigUint =
        exponents.iter().map(|(&prime, &times)| BigUint::from(prime).pow(times)).product();
    let mut order = 1;
    for (prime, times) in exponents {
        let mut power = f.pow_mod(&(&multiple / BigUint::from(prime).pow(times)), &modulus);
        while !power.is_one() {
            power = power.pow_mod(&prime.into(), &modulus);
            order *= prime;
        }
    }
    Ok(order)
}

/// The degrees that the irreducible factors have.
fn factor_degrees(mut rest: Poly) -> Vec<usize> {
    let (mut frobenius, mut degrees) = (Poly::monomial(1), Vec::new());
    for degree in 1.. {
        if rest.is_one() {
            break;
        }
        frobenius = frobenius.square() % &rest;
        let mut factors = (&frobenius + &Poly::monomial(1)).gcd(&rest);
        degrees.extend((!factors.is_one()).then_some(degree));
        while !factors.is_one() {
            rest /= &factors;
            factors = factors.gcd(&rest);
        }
    }
    degrees
}
