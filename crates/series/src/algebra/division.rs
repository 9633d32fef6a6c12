//! Division, gcds and inverses of integer polynomials. The last two are found modulo primes, where
//! coefficients cannot swell, and then checked.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::algebra::field::large_primes;
use crate::algebra::kronecker::height;
use crate::algebra::lift::Lift;
use crate::budget::{Meter, bytes, gcd_cost, product_cost};
use crate::{Error, Polynomial};

/// The word operations to pass over a term that is 0.
const ZERO_TERM_COST: f64 = 10.0;

fn integer_gcd(a: &BigInt, b: &BigInt) -> BigInt {
    bignum::gcd(a.magnitude(), b.magnitude()).into()
}

/// The gcd of a number and some others.
pub(crate) fn common_divisor<'a>(
    first: BigInt,
    others: impl IntoIterator<Item = &'a BigInt>,
) -> BigInt {
    let with = |gcd: BigInt, next| if gcd.is_one() { gcd } else { integer_gcd(&gcd, next) };
    others.into_iter().fold(first.abs(), with)
}

/// The lcm of some positive numbers.
pub(crate) fn common_multiple<'a>(numbers: impl IntoIterator<Item = &'a BigInt>) -> BigInt {
    numbers.into_iter().fold(BigInt::one(), |lcm, next| next / integer_gcd(&lcm, next) * lcm)
}

/// A fraction in lowest terms. Its denominator must not be 0.
pub(crate) fn ratio(above: &BigInt, below: &BigInt, meter: &Meter) -> Result<BigRational, Error> {
    meter.spend(gcd_cost(above.bits().min(below.bits()) as f64))?;
    let common = integer_gcd(above, below) * below.signum();
    Ok(BigRational::new_raw(above / &common, below / common))
}

/// A fraction whose positive denominator has only primes that divide `primes`. A gcd of the two large
/// numbers would take quadratic time, so common factors come out through small ones.
pub(crate) fn lowest_terms(mut above: BigInt, mut below: BigInt, primes: &BigInt) -> BigRational {
    const MOST_PROBE_BITS: u64 = 4096;
    if above.is_zero() {
        return BigRational::zero();
    }
    let mut probe = primes.clone();
    loop {
        cancel::checkpoint();
        let common = common_divisor(probe, [&above, &below]);
        if common.is_one() {
            return BigRational::new_raw(above, below);
        }
        above /= &common;
        below /= &common;
        probe = if common.bits() < MOST_PROBE_BITS { &common * &common } else { common };
    }
}

impl Polynomial {
    /// With no common factor in its coefficients, and a positive leading one.
    fn primitive(&self) -> Self {
        let content = common_divisor(BigInt::ZERO, &self.0)
            * self.0.last().map_or(BigInt::one(), Signed::signum);
        self.map(|c| c / &content)
    }

    /// The quotient and the remainder, where `digit` gives each coefficient of the quotient or gives up.
    pub(crate) fn divided_by_digits(
        &self,
        divisor: &Self,
        mut digit: impl FnMut(BigInt) -> Option<BigInt>,
        meter: &Meter,
    ) -> Result<Option<(Self, Self)>, Error> {
        let (terms, bits) = (divisor.nonzero_terms() as f64, height(&divisor.0) as f64);
        let (mut within, mut held) = (Ok(()), 0.0);
        let result = self.long_division(divisor, |top| {
            held += bytes(top.bits() as f64);
            let cost = if top.is_zero() {
                ZERO_TERM_COST
            } else {
                terms * product_cost(top.bits() as f64, bits)
            };
            within = meter.spend(cost).and(meter.hold(held));
            within.as_ref().ok().and_then(|()| digit(top))
        });
        within.map(|()| result)
    }

    /// The quotient, if it is an integer polynomial.
    pub(crate) fn try_quotient(
        &self,
        divisor: &Self,
        meter: &Meter,
    ) -> Result<Option<Self>, Error> {
        let exact = |top: BigInt| {
            Some(top.div_rem(divisor.0.last()?))
                .filter(|(_, rest)| rest.is_zero())
                .map(|(digit, _)| digit)
        };
        Ok(self
            .divided_by_digits(divisor, exact, meter)?
            .filter(|(_, rest)| rest.is_zero())
            .map(|(quotient, _)| quotient))
    }

    /// The quotient by a known factor.
    pub(crate) fn quotient(&self, factor: &Self, meter: &Meter) -> Result<Self, Error> {
        Ok(self.try_quotient(factor, meter)?.expect("the divisor is a factor"))
    }

    pub(crate) fn remainder(&self, monic: &Self, meter: &Meter) -> Result<Self, Error> {
        Ok(self.divided_by_digits(monic, Some, meter)?.expect("the divisor is not 0").1)
    }

    /// The primitive gcd of two polynomials, of which the first is not 0.
    pub(crate) fn gcd(&self, other: &Self, meter: &Meter) -> Result<Self, Error> {
        let (a, b) = (self, other);
        let (Some(a_lead), Some(b_lead)) = (a.0.last(), b.0.last()) else {
            return Ok(a.primitive());
        };
        if a.0.len().min(b.0.len()) == 1 {
            return Ok(Polynomial::one());
        }
        // The gcd's leading coefficient divides this one.
        let lead = common_divisor(a_lead.clone(), [b_lead]);
        let mut lift = Lift::new(a.0.len() + 1);
        for field in large_primes().filter(|field| field.residue(&lead) != 0) {
            let gcd = field.poly_gcd(field.poly_residues(a), field.poly_residues(b), meter)?;
            // An unlucky prime can only make the gcd longer.
            if gcd.len() < lift.values.len() {
                lift = Lift::new(gcd.len());
            }
            if gcd.len() == lift.values.len() {
                lift.push(field, &field.poly_scale(&gcd, field.residue(&lead)), meter)?;
                if gcd.len() == 1 || lift.is_settled() {
                    let candidate = Polynomial::trimmed(lift.values.clone()).primitive();
                    if a.try_quotient(&candidate, meter)?.is_some()
                        && b.try_quotient(&candidate, meter)?.is_some()
                    {
                        return Ok(candidate);
                    }
                }
            }
        }
        unreachable!("the work limit comes before the last prime")
    }

    /// The polynomial with the same roots, each once. It is 1 at 0 if the one given is.
    pub(crate) fn simple_part(&self, meter: &Meter) -> Result<Self, Error> {
        let simple = self.quotient(&self.gcd(&self.derivative(), meter)?, meter)?;
        Ok(simple.scaled(&simple.0[0].signum()))
    }

    /// The square-free parts of a monic polynomial, by Yun's method. Part i has multiplicity i + 1.
    pub(crate) fn square_free_parts(&self, meter: &Meter) -> Result<Vec<Self>, Error> {
        let repeated = self.gcd(&self.derivative(), meter)?;
        let (mut rest, mut slope) =
            (self.quotient(&repeated, meter)?, self.derivative().quotient(&repeated, meter)?);
        let mut parts = Vec::new();
        while rest.0.len() > 1 {
            slope -= &rest.derivative();
            let part = rest.gcd(&slope, meter)?;
            (rest, slope) = (rest.quotient(&part, meter)?, slope.quotient(&part, meter)?);
            parts.push(part);
        }
        Ok(parts)
    }
}

/// A polynomial over Q with one denominator, which is positive and as small as it can be.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fraction {
    pub(crate) numerator: Polynomial,
    pub(crate) denominator: BigInt,
}

impl Fraction {
    pub(crate) fn new(numerator: Polynomial, denominator: BigInt) -> Self {
        let common = common_divisor(denominator.clone(), &numerator.0) * denominator.signum();
        Self { numerator: numerator.map(|c| c / &common), denominator: denominator / common }
    }

    /// This over b, modulo a monic polynomial that is coprime to b.
    pub(crate) fn divide_modulo(
        &self,
        b: &Polynomial,
        monic: &Polynomial,
        meter: &Meter,
    ) -> Result<Fraction, Error> {
        // The resultant, in the last place, clears the denominators.
        let (degree, mut lift) = (monic.0.len() - 1, Lift::new(monic.0.len()));
        let (top, b) = (self.numerator.remainder(monic, meter)?, b.remainder(monic, meter)?);
        for field in large_primes() {
            let modulus = field.poly_residues(monic);
            let Some((inverse, resultant)) =
                field.poly_invert_mod(field.poly_residues(&b), &modulus, meter)?
            else {
                continue;
            };
            let product = field.poly_mul(
                &field.poly_residues(&top),
                &field.poly_scale(&inverse, resultant),
                meter,
            )?;
            let mut residues = field.poly_div_rem(product, &modulus, meter)?.1;
            residues.resize(degree, 0);
            residues.push(resultant);
            lift.push(field, &residues, meter)?;
            if lift.is_settled() {
                let (numerator, resultant) =
                    (Polynomial::trimmed(lift.values[..degree].to_vec()), &lift.values[degree]);
                if numerator.product(&b, meter)?.remainder(monic, meter)? == top.scaled(resultant) {
                    return Ok(Fraction::new(numerator, resultant * &self.denominator));
                }
            }
        }
        unreachable!("the work limit comes before the last prime")
    }
}
