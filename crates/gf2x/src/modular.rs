//! Arithmetic modulo a polynomial.

use num_bigint::BigUint;

use crate::Poly;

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
        (0..exponent.bits()).rev().fold(Poly::one() % modulus, |power, bit| {
            let square = power.square() % modulus;
            if exponent.bit(bit) { square * &base % modulus } else { square }
        })
    }

    /// Whether the degree is positive and there is no proper factor.
    ///
    /// This is Rabin's test, with n squarings at degree n: f is irreducible if it divides
    /// x^(2^n) − x and is coprime to x^(2^d) − x for each proper divisor d of n.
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
