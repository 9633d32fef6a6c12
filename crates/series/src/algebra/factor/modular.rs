//! Factors modulo a small prime, by Cantor and Zassenhaus, and their lifting to a power of it.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use crate::algebra::field::Field;
use crate::algebra::residues::{Residues, trim};
use crate::budget::Meter;
use crate::{Error, Polynomial};

/// An odd prime modulo which a monic square-free polynomial stays square-free.
pub(super) fn good_prime(poly: &Polynomial, meter: &Meter) -> Result<Field, Error> {
    let slope = poly.derivative();
    for field in (3..).filter_map(Field::new) {
        if field.poly_gcd(field.poly_residues(poly), field.poly_residues(&slope), meter)?.len() == 1
        {
            return Ok(field);
        }
    }
    unreachable!("few primes divide the discriminant")
}

/// Adds the irreducible factors to `found`, lowest degree first.
pub(super) fn factor(
    field: Field,
    mut rest: Residues,
    found: &mut Vec<Residues>,
    meter: &Meter,
) -> Result<(), Error> {
    let (mut frobenius, mut degree) = (vec![0, 1], 1);
    while 2 * degree < rest.len() {
        frobenius = field.poly_pow_mod(&frobenius, &field.0.into(), &rest, meter)?;
        let of_degree =
            field.poly_gcd(rest.clone(), field.poly_sub(frobenius.clone(), &[0, 1]), meter)?;
        rest = field.poly_div_rem(rest, &of_degree, meter)?.0;
        split(field, of_degree, degree, found, meter)?;
        degree += 1;
    }
    found.extend((rest.len() > 1).then_some(rest));
    Ok(())
}

/// Splits a product of factors of one degree. Any varied trial polynomials do.
fn split(
    field: Field,
    product: Residues,
    degree: usize,
    found: &mut Vec<Residues>,
    meter: &Meter,
) -> Result<(), Error> {
    let mut random = fastrand::Rng::with_seed(0);
    let mut pending = vec![product];
    while let Some(product) = pending.pop() {
        if product.len() <= degree + 1 {
            found.extend((product.len() > 1).then_some(product));
            continue;
        }
        let trial = trim((1..product.len()).map(|_| random.u64(..field.0)).collect());
        let power = field.poly_pow_mod(
            &trial,
            &(BigUint::from(field.0).pow(degree as u32) >> 1),
            &product,
            meter,
        )?;
        let squares = field.poly_gcd(product.clone(), field.poly_sub(power, &[1]), meter)?;
        pending.extend([field.poly_div_rem(product, &squares, meter)?.0, squares]);
    }
    Ok(())
}

/// The factor of `poly` modulo the last of `moduli` that is `factor` modulo the prime. Each modulus
/// divides the square of the one before.
///
/// Write the polynomial as g·h + e, where g is the factor so far, and let s be near 1/h modulo g. Each
/// round takes two of Newton's steps, and each doubles the digits that are right:
///
/// s ← s·(2 − s·h) mod g, and then g ← g + (s·e mod g).
pub(super) fn lift(
    poly: &Polynomial,
    field: Field,
    factor: &[u64],
    moduli: &[BigInt],
    meter: &Meter,
) -> Result<Polynomial, Error> {
    let (cofactor, _) = field.poly_div_rem(field.poly_residues(poly), factor, meter)?;
    let (inverse, _) =
        field.poly_invert_mod(cofactor, factor, meter)?.expect("the polynomial is square-free");
    let mut factor = Polynomial::new(factor.to_vec());
    let mut inverse = Polynomial::new(inverse);
    for modulus in moduli {
        let ring = Modulo { factor: &factor, modulus, meter };
        let (cofactor, error) = ring.div_rem(poly)?;
        let (_, cofactor) = ring.div_rem(&cofactor)?;

        let near_one = ring.product(&inverse, &cofactor)?;
        inverse = ring.product(&inverse, &(&Polynomial::new([2]) - &near_one))?;

        let correction = ring.product(&inverse, &error)?;
        factor = (factor + correction).map(|c| c.mod_floor(modulus));
    }
    Ok(factor)
}

/// Polynomials modulo a monic factor and a number.
struct Modulo<'a> {
    factor: &'a Polynomial,
    modulus: &'a BigInt,
    meter: &'a Meter,
}

impl Modulo<'_> {
    fn div_rem(&self, dividend: &Polynomial) -> Result<(Polynomial, Polynomial), Error> {
        let reduce = |c: &BigInt| c.mod_floor(self.modulus);
        let (quotient, rest) = dividend
            .divided_by_digits(self.factor, |top| Some(reduce(&top)), self.meter)?
            .expect("the factor is monic");
        Ok((quotient, rest.map(reduce)))
    }

    fn product(&self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial, Error> {
        Ok(self.div_rem(&a.product(b, self.meter)?)?.1)
    }
}
