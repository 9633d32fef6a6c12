//! Polynomials modulo a prime. Each operation is named after the same one on a [`Field`]'s numbers.

use num_bigint::BigUint;

use super::field::Field;
use crate::budget::{CALL_COST, Meter};
use crate::{Error, Polynomial};

/// The word operations to add a multiple of one residue to another, and to find a quotient's term.
const SCALED_SUM_COST: f64 = 2.0;
const QUOTIENT_TERM_COST: f64 = 10.0;

/// The cost of adding a multiple of a polynomial to another.
fn row_cost(poly: &[u64]) -> f64 {
    CALL_COST + SCALED_SUM_COST * poly.len() as f64
}

/// Coefficients from the constant term up, with no zero at the top.
pub(crate) type Residues = Vec<u64>;

pub(crate) fn trim(mut poly: Residues) -> Residues {
    poly.truncate(poly.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1));
    poly
}

impl Field {
    pub(crate) fn poly_residues(self, poly: &Polynomial) -> Residues {
        trim(poly.0.iter().map(|c| self.residue(c)).collect())
    }

    pub(crate) fn poly_scale(self, poly: &[u64], factor: u64) -> Residues {
        let mut scaled = vec![0; poly.len()];
        self.add_scaled(&mut scaled, factor, poly);
        trim(scaled)
    }

    pub(crate) fn poly_sub(self, mut a: Residues, b: &[u64]) -> Residues {
        a.resize(a.len().max(b.len()), 0);
        self.add_scaled(&mut a, self.0 - 1, b);
        trim(a)
    }

    pub(crate) fn poly_mul(self, a: &[u64], b: &[u64], meter: &Meter) -> Result<Residues, Error> {
        let mut product = vec![0; a.len() + b.len()];
        for (at, &factor) in a.iter().enumerate().filter(|&(_, &factor)| factor != 0) {
            meter.spend(row_cost(b))?;
            self.add_scaled(&mut product[at..], factor, b);
        }
        Ok(trim(product))
    }

    /// The divisor must not be 0.
    pub(crate) fn poly_div_rem(
        self,
        mut rest: Residues,
        divisor: &[u64],
        meter: &Meter,
    ) -> Result<(Residues, Residues), Error> {
        let lead = divisor[divisor.len() - 1];
        let inverse = if lead == 1 { 1 } else { self.invert(lead) };
        let mut quotient = vec![0; (rest.len() + 1).saturating_sub(divisor.len())];
        for (at, digit) in quotient.iter_mut().enumerate().rev() {
            *digit = self.mul(rest[at + divisor.len() - 1], inverse);
            meter.spend(QUOTIENT_TERM_COST)?;
            if *digit != 0 {
                meter.spend(row_cost(divisor))?;
                self.add_scaled(&mut rest[at..], self.neg(*digit), divisor);
            }
        }
        Ok((quotient, trim(rest)))
    }

    pub(crate) fn poly_pow_mod(
        self,
        base: &[u64],
        exponent: &BigUint,
        modulus: &[u64],
        meter: &Meter,
    ) -> Result<Residues, Error> {
        let times = |a: &[u64], b: &[u64]| {
            Ok(self.poly_div_rem(self.poly_mul(a, b, meter)?, modulus, meter)?.1)
        };
        (0..exponent.bits()).rev().try_fold(vec![1], |power, bit| {
            let square = times(&power, &power)?;
            if exponent.bit(bit) { times(base, &square) } else { Ok(square) }
        })
    }

    /// The monic gcd of two polynomials that are not both 0.
    pub(crate) fn poly_gcd(
        self,
        mut a: Residues,
        mut b: Residues,
        meter: &Meter,
    ) -> Result<Residues, Error> {
        while !b.is_empty() {
            let rest = self.poly_div_rem(a, &b, meter)?.1;
            (a, b) = (b, rest);
        }
        Ok(self.poly_scale(&a, self.invert(a[a.len() - 1])))
    }

    /// The inverse of a polynomial modulo a monic one, and the product of its values at the roots
    /// of that one, which is their resultant. `None` if they share a factor.
    pub(crate) fn poly_invert_mod(
        self,
        poly: Residues,
        modulus: &[u64],
        meter: &Meter,
    ) -> Result<Option<(Residues, u64)>, Error> {
        let (mut a, mut b) = (modulus.to_vec(), self.poly_div_rem(poly, modulus, meter)?.1);
        let (mut before, mut cofactor, mut resultant) = (Vec::new(), vec![1], 1);
        while let Some(&lead) = b.last() {
            let (m, n) = (a.len() as u64 - 1, b.len() as u64 - 1);
            if n == 0 {
                return Ok(Some((
                    self.poly_scale(&cofactor, self.invert(lead)),
                    self.mul(resultant, self.pow(lead, m)),
                )));
            }
            let (quotient, rest) = self.poly_div_rem(a, &b, meter)?;
            resultant = self.mul(resultant, self.pow(lead, m + 1 - rest.len() as u64));
            resultant = if m * n % 2 == 1 { self.neg(resultant) } else { resultant };
            let next = self.poly_sub(before, &self.poly_mul(&quotient, &cofactor, meter)?);
            (a, b, before, cofactor) = (b, rest, cofactor, next);
        }
        Ok(None)
    }
}
