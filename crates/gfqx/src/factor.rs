//! Factoring by degree and then by Cantor and Zassenhaus's splitting, and orders.

use num_bigint::BigUint;
use num_integer::Integer;

use crate::Poly;

impl Poly {
    /// The monic irreducible factors with their multiplicities, ascending by their integers. A constant
    /// has none.
    ///
    /// At degree n this takes O(n³ log q) operations in the field.
    ///
    /// ```
    /// use gfqx::{Field, Poly};
    ///
    /// let factors = Poly::parse(Field::new(3)?, "x^4 + 2")?.factors();
    /// assert!(factors.iter().map(|(factor, _)| factor.to_string()).eq(["x + 1", "x + 2", "x^2 + 1"]));
    /// # Ok::<(), gfqx::Error>(())
    /// ```
    pub fn factors(&self) -> Vec<(Poly, usize)> {
        let x = self.x();
        let q = BigUint::from(self.field().order());
        let mut factors = Vec::new();
        let mut rest = self.monic();
        let mut power = x.clone();
        // x^(q^d) − x is the product of the irreducibles whose degrees divide d, each once.
        for degree in (1..).take_while(|&degree| Some(degree) <= self.degree()) {
            if rest.degree() < Some(2 * degree) {
                break;
            }
            power = power.pow_mod(&q, &rest);
            for factor in split((&power - &x).gcd(&rest), degree) {
                let mut multiplicity = 0;
                while let Some((quotient, _)) =
                    Some(rest.div_rem(&factor)).filter(|(_, left)| left.is_zero())
                {
                    rest = quotient;
                    multiplicity += 1;
                }
                factors.push((factor, multiplicity));
            }
        }
        // What is left has no room for two factors.
        factors.extend((rest.degree() > Some(0)).then_some((rest, 1)));
        factors.sort_unstable();
        factors
    }

    /// The least e > 0 for which this divides x^e − 1, once any factor x is taken out. `None` for 0, and
    /// if the field of some irreducible factor has more than 2⁶⁴ elements.
    pub fn order(&self) -> Option<BigUint> {
        let x = self.x();
        let mut order = BigUint::from(1u32);
        let mut most_repeated = 1;
        for (factor, multiplicity) in self.factors().into_iter().filter(|(factor, _)| *factor != x)
        {
            let elements =
                (self.field().order() as u128).checked_pow(factor.degree()?.try_into().ok()?)?;
            let mut least = u64::try_from(elements - 1).ok()?;
            for prime in prime_factors(least) {
                while least % prime == 0 && x.pow_mod(&(least / prime).into(), &factor).is_one() {
                    least /= prime;
                }
            }
            order = order.lcm(&least.into());
            most_repeated = most_repeated.max(multiplicity);
        }
        // Repeated factors add the least power of the characteristic that covers their multiplicity.
        let powers =
            std::iter::successors(Some(1), |power| Some(power * self.field().characteristic()));
        (!self.is_zero()).then_some(order * { powers }.find(|&power| power >= most_repeated)?)
    }

    /// `self` to the power `exponent`, modulo `modulus`.
    ///
    /// # Panics
    /// If the modulus is 0, or over another field.
    #[must_use]
    pub fn pow_mod(&self, exponent: &BigUint, modulus: &Poly) -> Poly {
        let base = self % modulus;
        (0..exponent.bits()).rev().fold(&Poly::one(self.field()) % modulus, |power, bit| {
            let square = &(&power * &power) % modulus;
            if exponent.bit(bit) { &(&square * &base) % modulus } else { square }
        })
    }

    fn x(&self) -> Poly {
        Poly::new(self.field(), &[0, 1]).expect("0 and 1 are elements")
    }
}

fn prime_factors(number: u64) -> impl Iterator<Item = u64> {
    let found = machine_factor::factorize(number);
    // It gives 1 as the one factor of 1.
    found.factors.into_iter().take(found.len).filter(|&factor| factor > 1)
}

/// The factors of a product of distinct irreducibles of one degree.
fn split(product: Poly, degree: usize) -> Vec<Poly> {
    let field = product.field();
    let elements = BigUint::from(field.order()).pow(degree as u32);
    let mut random = fastrand::Rng::with_seed(0);
    let mut arbitrary = |_| random.usize(..field.order()) as u8;
    let mut found = Vec::new();
    let mut open = vec![product];
    while let Some(product) = open.pop() {
        if product.degree() <= Some(degree) {
            found.extend((!product.is_one()).then_some(product));
            continue;
        }
        let terms: Vec<u8> = product.coefficients()[1..].iter().map(|&c| arbitrary(c)).collect();
        let element = Poly::new(field, &terms).expect("they are elements");
        // This is 0 modulo about half of the factors: by its trace, or by whether it is a square.
        let test = match field.characteristic() {
            2 => (2..elements.bits())
                .fold(element.clone(), |sum, _| &(&(&sum * &sum) % &product) + &element),
            _ => &element.pow_mod(&(&elements / 2u32), &product) - &Poly::one(field),
        };
        let part = test.gcd(&product);
        open.extend([&product / &part, part]);
    }
    found
}

#[cfg(test)]
mod tests {
    use std::io::Write;
    use std::process::{Command, Stdio};

    use super::*;

    #[test]
    #[ignore = "needs PARI/GP"]
    fn pari_agrees_on_the_primes_of_every_group_of_units() {
        let orders = (2..=256).filter(|&q| crate::Field::new(q).is_ok()).map(|q| q as u128);
        let powers = orders.flat_map(|q| (1..=64).map_while(move |d| q.checked_pow(d)));
        let numbers: Vec<u64> = powers.filter_map(|power| (power - 1).try_into().ok()).collect();
        let gp = Command::new("gp")
            .arg("-q")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        for &number in &numbers {
            let primes = Vec::from_iter(prime_factors(number));
            let check = format!("print(factor({number})[, 1]~ == vecsort({primes:?}))");
            writeln!(gp.stdin.as_ref().unwrap(), "{check}").unwrap();
        }
        assert_eq!(gp.wait_with_output().unwrap().stdout, b"1\n".repeat(numbers.len()));
    }
}
