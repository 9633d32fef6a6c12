//! The prime factors of 2^k − 1 for k up to 128.

use std::sync::OnceLock;

use num_prime::nt_funcs::factorize128;

/// 2^k − 1.
pub(crate) fn number(k: usize) -> u128 {
    u128::MAX >> (128 - k)
}

/// Each prime once, ascending.
///
/// Above 2⁶⁴ `num-prime` takes a probable prime for a prime, so a test has all of these proved.
pub(crate) fn primes(k: usize) -> &'static [u128] {
    static KNOWN: [OnceLock<Vec<u128>>; 129] = [const { OnceLock::new() }; _];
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
        found.extend(factorize128(rest).into_keys());
        found.sort_unstable();
        found.dedup();
        found
    })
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
