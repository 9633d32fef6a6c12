//! Arithmetic modulo a polynomial.

use num_bigint::BigUint;

use crate::arch::{Multiplier, with_multiplier};
use crate::{Backend, Poly};

impl Poly {
    /// `self` to the power `exponent`, modulo `modulus`.
    ///
    /// # Panics
    /// If the modulus is zero.
    ///
    /// ```
    /// # use gf2x::Poly;
    /// let primitive: Poly = "x^4 + x + 1".parse()?;
    /// assert!(Poly::monomial(1).pow_mod(&15u32.into(), &primitive).is_one());
    /// # Ok::<(), gf2x::ParseError>(())
    /// ```
    pub fn pow_mod(&self, exponent: &BigUint, modulus: &Poly) -> Poly {
        let base = self % modulus;
        if let (Some(base), Some(exponent @ 1..), Some(2..)) =
            (base.to_u64(), u64::try_from(exponent).ok(), modulus.to_u64())
        {
            return word_power(base, exponent, modulus).into();
        }
        (0..exponent.bits()).rev().fold(Poly::one() % modulus, |power, bit| {
            let square = power.square() % modulus;
            if exponent.bit(bit) { square * &base % modulus } else { square }
        })
    }

    /// Whether the degree is positive and there is no proper factor.
    ///
    /// This is Rabin's test, with n squarings at degree n: f is irreducible if it divides
    /// x^(2^n) − x and is coprime to x^(2^d) − x for each proper divisor d of n.
    ///
    /// ```
    /// use gf2x::Poly;
    ///
    /// assert!(Poly::from(0b111u32).is_irreducible() && !Poly::from(0b101u32).is_irreducible());
    /// ```
    pub fn is_irreducible(&self) -> bool {
        // Most polynomials have a small factor, so the first few d are tried whatever n is.
        const EARLY: usize = 16;
        let Some(degree) = self.degree().filter(|&degree| degree > 0) else { return false };
        let x = Poly::monomial(1) % self;
        let mut power = x.clone();
        for d in 1..degree {
            power = power.square() % self;
            if (d <= EARLY || degree % d == 0) && !(&power + &x).gcd(self).is_one() {
                return false;
            }
        }
        power.square() % self == x
    }
}

/// A positive power modulo a polynomial of degree 1 to 63, by Barrett's reduction. Over GF(2) its estimate
/// of the quotient is exact.
fn word_power(base: u64, exponent: u64, modulus: &Poly) -> u64 {
    let degree = modulus.degree().expect("the modulus is not 0");
    let reciprocal = (&Poly::monomial(2 * degree) / modulus).words[0];
    let modulus = modulus.words[0];
    let above_degree = |[low, high]: [u64; 2]| low >> degree | high << (64 - degree);
    with_multiplier!(Backend::current(), |cpu| {
        let times = |a, b| {
            let product = cpu.halves(cpu.product(a, b));
            let quotient = above_degree(cpu.halves(cpu.product(above_degree(product), reciprocal)));
            product[0] ^ cpu.halves(cpu.product(quotient, modulus))[0]
        };
        let mut power = base;
        for bit in (0..exponent.ilog2()).rev() {
            power = times(power, power);
            if exponent >> bit & 1 == 1 {
                power = times(power, base);
            }
        }
        power
    })
}
