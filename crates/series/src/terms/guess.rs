//! The simplest rational series with given first terms.
//!
//! Let A be the polynomial of N terms. Each step of Euclid's algorithm on xᴺ and A gives a remainder R
//! and a cofactor D with R = D·A modulo xᴺ, so the series R/D starts with those terms. Every quotient of
//! polynomials that does so with fewer than N coefficients arises in this way. The step with the fewest is
//! found modulo primes, lifted to fractions, and checked on the terms themselves.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::screen::may_have_spare_terms;
use crate::algebra::field::{Field, large_primes};
use crate::algebra::lift::Lift;
use crate::algebra::quotient::Quotient;
use crate::algebra::residues::Residues;
use crate::budget::{Meter, gcd_cost};
use crate::{Error, Polynomial};

/// One spare term fits by chance too often.
pub(crate) const LEAST_SPARE: usize = 2;
/// With fewer terms, a refusal is quick without the screen.
const LEAST_SCREENED: usize = 500;

/// A step of Euclid's algorithm.
struct Fit {
    /// The coefficients of R, and those of D but its constant term.
    unknowns: usize,
    /// Its constant term is 1.
    denominator: Residues,
}

fn best_fit(field: Field, terms: &Polynomial, count: usize, meter: &Meter) -> Result<Fit, Error> {
    let mut before = ([vec![0; count], vec![1]].concat(), Vec::new());
    let mut step = (field.poly_residues(terms), vec![1]);
    let mut best = Fit { unknowns: step.0.len(), denominator: vec![1] };
    // A later step has a longer cofactor, which alone comes to outnumber the best.
    while !step.0.is_empty() && step.1.len() < best.unknowns {
        let (quotient, remainder) = field.poly_div_rem(before.0, &step.0, meter)?;
        let cofactor = field.poly_sub(before.1, &field.poly_mul(&quotient, &step.1, meter)?);
        let unknowns = remainder.len() + cofactor.len() - 1;
        if unknowns < best.unknowns && cofactor[0] != 0 {
            best = Fit {
                unknowns,
                denominator: field.poly_scale(&cofactor, field.invert(cofactor[0])),
            };
        }
        before = std::mem::replace(&mut step, (remainder, cofactor));
    }
    Ok(best)
}

/// The series, and the number of spare terms.
pub(crate) fn simplest(terms: &[BigRational], meter: &Meter) -> Result<(Quotient, usize), Error> {
    let Quotient { above: cleared, below } = Quotient::of_coefficients(terms);
    if terms.len() >= LEAST_SCREENED && !may_have_spare_terms(&cleared, terms.len(), meter)? {
        return Err(Error::TooFewTerms { given: terms.len(), needed: terms.len() + LEAST_SPARE });
    }
    let (mut lift, mut unknowns, mut primes) = (Lift::new(0), 0, 0u32);
    for field in large_primes() {
        let fit = best_fit(field, &cleared, terms.len(), meter)?;
        if fit.unknowns + LEAST_SPARE > terms.len() {
            return Err(Error::TooFewTerms {
                given: terms.len(),
                needed: fit.unknowns + LEAST_SPARE,
            });
        }
        // An unlucky prime can only make the fit look simpler.
        if (fit.unknowns, fit.denominator.len()) > (unknowns, lift.values.len()) {
            (lift, unknowns, primes) = (Lift::new(fit.denominator.len()), fit.unknowns, 0);
        }
        if (fit.unknowns, fit.denominator.len()) < (unknowns, lift.values.len()) {
            continue;
        }
        lift.push(field, &fit.denominator, meter)?;
        primes += 1;
        let denominator = match lift.is_settled() {
            true => Some(Polynomial::trimmed(lift.values.clone())),
            false if primes.is_power_of_two() => without_fractions(&lift, meter)?,
            false => None,
        };
        let Some(denominator) = denominator else { continue };
        let above =
            Polynomial::new(cleared.product(&denominator, meter)?.0.into_iter().take(terms.len()));
        if above.0.len() + denominator.0.len() - 1 == unknowns {
            return Ok((
                Quotient { above, below: denominator.product(&below, meter)? },
                terms.len() - unknowns,
            ));
        }
    }
    unreachable!("the work limit comes before the last prime")
}

/// The integer polynomial that is a multiple of the lifted one, if its coefficients look like fractions
/// whose parts are below the root of the modulus.
fn without_fractions(lift: &Lift, meter: &Meter) -> Result<Option<Polynomial>, Error> {
    let modulus = lift.modulus();
    let bound = (modulus >> 1u32).sqrt();
    let balanced =
        |value: BigInt| (value + (modulus >> 1u32)).mod_floor(modulus) - (modulus >> 1u32);
    let mut common = BigInt::one();
    for value in &lift.values {
        // Wang's reconstruction: Euclid's algorithm, stopped half way.
        let (mut before, mut step) =
            ((modulus.clone(), BigInt::zero()), (balanced(value * &common), BigInt::one()));
        if step.0.abs() > bound {
            meter.spend(gcd_cost(modulus.bits() as f64))?;
        }
        while step.0.abs() > bound {
            cancel::checkpoint();
            let quotient = &before.0 / &step.0;
            let next = (before.0 - &quotient * &step.0, before.1 - quotient * &step.1);
            before = std::mem::replace(&mut step, next);
        }
        common *= step.1.abs();
        if common > bound {
            return Ok(None);
        }
    }
    Ok(Some(Polynomial::new(lift.values.iter().map(|value| balanced(value * &common)))))
}

/// The index and the value of one changed term that would save the series at least two coefficients.
///
/// A wrong term at index k adds c·xᵏ·D to the numerator R, where D is the denominator. If that is what makes R long,
/// then the leading terms of R and D give c and k.
pub(crate) fn likely_typo(
    series: &Quotient,
    terms: &[BigRational],
) -> Option<(usize, BigRational)> {
    /// Changing the right term always saves one.
    const LEAST_SAVING: usize = 2;
    let Quotient { above, below } = series;
    // Many sequences have a first term that does not follow their rule.
    let index = above.0.len().checked_sub(below.0.len()).filter(|&index| index > 0)?;
    let (top, bottom) = (above.0.last()?, below.0.last()?);
    let rest = &above.scaled(bottom) - &below.scaled(top).shifted(index);
    let is_simpler = rest.0.len() + LEAST_SAVING <= above.0.len() && !rest.0.is_empty();
    let term = terms.get(index).filter(|_| is_simpler)?;
    Some((index, term - BigRational::new(top.clone(), bottom.clone())))
}
