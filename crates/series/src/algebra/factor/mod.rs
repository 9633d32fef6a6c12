//! Zassenhaus's factoring over the integers, within a budget.
//!
//! Every stage works from the low degrees up and keeps what it has found when its budget ends. So
//! small factors are split off even from a polynomial that is too large to finish.

mod cyclotomic;
mod modular;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::algebra::kronecker::height;
use crate::budget::{Meter, product_cost};
use crate::{Error, Limits, Polynomial};

/// Each stage may take this share of the work limit.
const SHARE: u64 = 50;
/// Trying a product of parts costs about this many products of numbers for each part.
const PRODUCTS_FOR_A_PART: f64 = 5.0;

/// What is known of a factor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// Its roots are the primitive roots of unity of this order.
    Cyclotomic(usize),
    Irreducible,
    /// The budget ended first.
    Unsplit,
}

/// The factors of a monic square-free polynomial with a constant term.
pub(crate) fn factor(mut rest: Polynomial, limits: Limits) -> Vec<(Polynomial, Kind)> {
    let budget = || limits.with_arithmetic(limits.work / SHARE).meter();
    let (mut periodic, mut found) = (Vec::new(), Vec::new());
    // If this stops early, the general method may still find the others.
    let _ = cyclotomic::remove(&mut rest, &mut periodic, &budget());
    let finished = rest.0.len() <= 2 || zassenhaus(&mut rest, &mut found, budget).unwrap_or(false);
    let kind = if finished || rest.0.len() == 2 { Kind::Irreducible } else { Kind::Unsplit };
    let periodic = periodic.into_iter().map(|(factor, order)| (factor, Kind::Cyclotomic(order)));
    periodic
        .chain(found.into_iter().map(|factor| (factor, Kind::Irreducible)))
        .chain((rest.0.len() > 1).then_some((rest, kind)))
        .collect()
}

/// Whether a square-free polynomial that is 1 at 0 is found to have only roots of unity.
pub(crate) fn is_cyclotomic(simple: &Polynomial, limits: Limits) -> bool {
    let mut rest = simple.reversed(simple.0.len());
    let is_reciprocal = rest == *simple || rest == -simple.clone();
    let budget = limits.with_arithmetic(limits.work / SHARE).meter();
    is_reciprocal
        && cyclotomic::remove(&mut rest, &mut Vec::new(), &budget).is_ok()
        && rest.0.len() == 1
}

/// Returns whether the rest is proved irreducible.
fn zassenhaus(
    rest: &mut Polynomial,
    found: &mut Vec<Polynomial>,
    budget: impl Fn() -> Meter,
) -> Result<bool, Error> {
    let field = modular::good_prime(rest, &budget())?;
    let mut parts = Vec::new();
    let mut finished =
        modular::factor(field, field.poly_residues(rest), &mut parts, &budget()).is_ok();
    // One of two factors has at most half the degree.
    parts.retain(|part| 2 * (part.len() - 1) < rest.0.len());

    // Twice Mignotte's bound on the coefficients of a factor made of these parts.
    let degree = parts.iter().map(|part| part.len() - 1).sum::<usize>().min(rest.0.len() / 2);
    let bits = height(&rest.0) + degree as u64 + u64::from(rest.0.len().ilog2()) + 3;
    let exponent = (bits as f64 / (field.0 as f64).log2()) as u32 + 2;
    let exponents: Vec<u32> = std::iter::successors(Some(exponent), |&exponent| {
        (exponent > 2).then(|| exponent.div_ceil(2))
    })
    .collect();
    let moduli: Vec<BigInt> =
        exponents.into_iter().rev().map(|exponent| BigInt::from(field.0).pow(exponent)).collect();

    let meter = budget();
    let lifted: Vec<_> = parts
        .iter()
        .map_while(|part| modular::lift(rest, field, part, &moduli, &meter).ok())
        .collect();
    finished &= lifted.len() == parts.len();
    recombine(rest, lifted, &moduli[moduli.len() - 1], found, &budget())?;
    Ok(finished)
}

/// Tries the products of one part, then of two, and so on.
fn recombine(
    rest: &mut Polynomial,
    mut parts: Vec<Polynomial>,
    modulus: &BigInt,
    found: &mut Vec<Polynomial>,
    meter: &Meter,
) -> Result<(), Error> {
    let balanced = |c: &BigInt| {
        let c = c.mod_floor(modulus);
        if &c * 2u32 > *modulus { c - modulus } else { c }
    };
    let cost = PRODUCTS_FOR_A_PART * product_cost(modulus.bits() as f64, modulus.bits() as f64);
    let mut chosen = vec![0];
    while chosen[chosen.len() - 1] < parts.len() {
        meter.spend(cost * chosen.len() as f64)?;
        let members = chosen.iter().map(|&at| &parts[at]);
        if 2 * members.clone().map(|part| part.0.len() - 1).sum::<usize>() < rest.0.len() {
            let constant = members
                .clone()
                .fold(BigInt::one(), |product, part| balanced(&(product * &part.0[0])));
            if !constant.is_zero() && rest.0[0].is_multiple_of(&constant) {
                let candidate = members.clone().try_fold(Polynomial::one(), |product, part| {
                    Ok(product.product(part, meter)?.map(balanced))
                })?;
                // A factor's value at 1 divides too, which spares most long divisions.
                let [small, large] = [&candidate, &*rest].map(|poly| poly.0.iter().sum::<BigInt>());
                if large.is_multiple_of(&small)
                    && let Some(quotient) = rest.try_quotient(&candidate, meter)?
                {
                    *rest = quotient;
                    found.push(candidate);
                    chosen.iter().rev().for_each(|&at| drop(parts.remove(at)));
                    chosen = (chosen[0]..chosen[0] + chosen.len()).collect();
                    if chosen[chosen.len() - 1] >= parts.len() {
                        chosen = (0..=chosen.len()).collect();
                    }
                    continue;
                }
            }
        }
        let size = chosen.len();
        match (0..size).rfind(|&at| chosen[at] + size - at < parts.len()) {
            Some(at) => {
                (chosen[at] + 1..).zip(&mut chosen[at..]).for_each(|(next, place)| *place = next)
            }
            None => chosen = (0..=size).collect(),
        }
    }
    Ok(())
}
