//! The prime factors of 2^k − 1, the number of units in a field of degree k.

use cancel::Lazy;

use machine_prime::is_prime;
use num_bigint::BigUint;

/// Up to this k all the primes are known.
pub const MAX_EXPONENT: usize = 128;
/// Beyond it, this many candidates are tried for each divisor of k.
const TRIALS: u64 = 20_000;
/// The greatest k for Lucas and Lehmer's test, which then takes a second or so.
const MOST_TESTED: usize = 12_000;

/// 2^k − 1.
///
/// # Panics
/// Unless k is from 1 to [`MAX_EXPONENT`].
pub fn number(k: usize) -> u128 {
    assert!((1..=MAX_EXPONENT).contains(&k), "the exponent is from 1 to {MAX_EXPONENT}");
    u128::MAX >> (128 - k)
}

/// Each prime once, ascending.
///
/// Above 2⁶⁴ `machine-factor` takes a probable prime for a prime, so a test has all of these proved.
///
/// # Panics
/// As [`number`] does.
pub fn primes(k: usize) -> &'static [u128] {
    static KNOWN: [Lazy<Vec<u128>>; MAX_EXPONENT + 1] = [const { Lazy::new() }; _];
    KNOWN[k].get_or_init(|| {
        // 2^d − 1 divides it for each divisor d. Taking those out first spares the search such
        // cases as 2^122 − 1, which is 3 times two primes of 60 bits.
        let divisors = (1..k).filter(|&d| k.is_multiple_of(d));
        let mut found: Vec<u128> = divisors.flat_map(primes).copied().collect();
        let mut rest = number(k);
        for &prime in &found {
            while rest.is_multiple_of(prime) {
                rest /= prime;
            }
        }
        found.extend(prime_factors(rest));
        found.sort_unstable();
        found.dedup();
        found
    })
}

fn prime_factors(number: u128) -> impl Iterator<Item = u128> {
    let found = machine_factor::factorize_128(number);
    // It gives 1 as the one factor of 1.
    found.factors.into_iter().take(found.len).filter(|&factor| factor > 1)
}

/// The primes of 2^k − 1 that are quickly found and proved, for any k.
pub(crate) fn quick_primes(k: usize) -> Vec<BigUint> {
    if (1..=MAX_EXPONENT).contains(&k) {
        return primes(k).iter().map(|&prime| prime.into()).collect();
    }
    let mut found: Vec<BigUint> = Vec::new();
    // For each divisor d so far, the part of 2^d − 1 that is new with it: its cyclotomic value.
    let mut parts: Vec<(usize, BigUint)> = Vec::new();
    for d in (1..=k).filter(|&d| k.is_multiple_of(d)) {
        let earlier = parts.iter().filter(|(less, _)| d.is_multiple_of(*less));
        let part = earlier.fold((BigUint::from(1u32) << d) - 1u32, |rest, (_, part)| rest / part);
        match d {
            ..=MAX_EXPONENT => found.extend(primes(d).iter().map(|&prime| prime.into())),
            _ => found.extend(new_primes(d, part.clone())),
        }
        parts.push((d, part));
    }
    found.sort_unstable();
    found.dedup();
    found
}

/// A prime of the cyclotomic value divides d, or is 1 modulo d.
fn new_primes(d: usize, mut rest: BigUint) -> Vec<BigUint> {
    let step = d as u64;
    let mut found = Vec::new();
    let candidates = prime_factors(step.into())
        .map(|prime| prime as u64)
        .chain((1..=TRIALS).map(|times| times * step + 1));
    for prime in candidates.filter(|&candidate| is_prime(candidate)) {
        cancel::checkpoint();
        while &rest % prime == BigUint::ZERO {
            rest /= prime;
            found.push(prime.into());
        }
    }
    match u64::try_from(&rest) {
        Ok(small) => found.extend(prime_factors(small.into()).map(BigUint::from)),
        Err(_) if rest.bits() == step && d <= MOST_TESTED && is_mersenne_prime(d, &rest) => {
            found.push(rest)
        }
        Err(_) => {}
    }
    found
}

/// Lucas and Lehmer's test of `number`, which is 2^d − 1.
fn is_mersenne_prime(d: usize, number: &BigUint) -> bool {
    let step = |value: BigUint, _| {
        cancel::checkpoint();
        let next = &value * &value + number - 2u32;
        // Since 2^d is 1, the high part folds down.
        ((&next >> d) + (next & number)) % number
    };
    is_prime(d as u64) && (2..d).fold(BigUint::from(4u32), step) == BigUint::ZERO
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[ignore = "needs PARI/GP"]
    fn pari_proves_every_factorisation() {
        let checks =
            (1..=128).map(|k| format!("print(factor(2^{k} - 1)[, 1]~ == {:?})", primes(k)));
        let script = format!(
            "echo 'default(factor_proven, 1)\n{}' | gp -q",
            checks.collect::<Vec<_>>().join("\n")
        );
        let printed =
            std::process::Command::new("sh").args(["-c", &script]).output().unwrap().stdout;
        assert_eq!(String::from_utf8(printed).unwrap(), "1\n".repeat(128));
    }
}
