//! The prime factors of 2^k − 1 for k up to 128.

use std::sync::OnceLock;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

pub(crate) fn number(k: usize) -> u128 {
    u128::MAX >> (128 - k)
}

/// Each prime once, ascending.
pub(crate) fn primes(k: usize) -> &'static [u128] {
    static KNOWN: [OnceLock<Vec<u128>>; 129] = [const { OnceLock::new() }; _];
    KNOWN[k].get_or_init(|| {
        let mut found: Vec<u128> =
            (1..k).filter(|&d| k.is_multiple_of(d)).flat_map(primes).copied().collect();
        let mut rest = number(k);
        for &prime in &found {
            while rest.is_multiple_of(prime) {
                rest /= prime;
            }
        }
        split(rest, k, &mut found);
        found.sort_unstable();
        found.dedup();
        found
    })
}

/// Every prime here is 1 modulo k, which Pollard's rho exploits by stepping with the 2k-th power.
fn split(number: u128, k: usize, found: &mut Vec<u128>) {
    if number == 1 || is_prime(number) {
        return found.extend((number > 1).then_some(number));
    }
    let (modulus, exponent) = (BigUint::from(number), BigUint::from(2 * k));
    let rho = |offset: u32| {
        let step = |x: &BigUint| {
            let power = (0..exponent.bits() - 1).rev().fold(x.clone(), |power, bit| {
                (if exponent.bit(bit) { &power * &power * x } else { &power * &power }) % &modulus
            });
            (power + offset) % &modulus
        };
        let (mut slow, mut fast) = (BigUint::from(3u32), BigUint::from(3u32));
        for count in 1u64.. {
            fast = step(&fast);
            let divisor = u128::try_from((&fast + &modulus - &slow) % &modulus).ok()?.gcd(&number);
            if divisor > 1 {
                return (divisor < number).then_some(divisor);
            }
            if count.is_power_of_two() {
                slow.clone_from(&fast);
            }
        }
        None
    };
    let small = (1..10_000)
        .map(|times| times * k as u128 + 1)
        .find(|&divisor| number.is_multiple_of(divisor));
    let divisor = small.or_else(|| (1..).find_map(rho)).expect("some offset splits it");
    [divisor, number / divisor].into_iter().for_each(|part| split(part, k, found));
}

/// Miller and Rabin's test. These bases prove it below 3·10²⁴; the few larger numbers that it is
/// ever given are checked against a proof in the tests.
fn is_prime(number: u128) -> bool {
    const BASES: [u128; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];
    let (modulus, twos) = (BigUint::from(number), (number - 1).trailing_zeros());
    let passes = |base: u128| {
        let first = BigUint::from(base).modpow(&((number - 1) >> twos).into(), &modulus);
        let squares = std::iter::successors(Some(first.clone()), |x| Some(x * x % &modulus));
        first.is_one() || squares.take(twos as usize).any(|x| x + 1u32 == modulus)
    };
    BASES.contains(&number) || BASES.into_iter().all(passes)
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
