//! Lowest terms for quotients of integer polynomials in several variables.
//!
//! The gcd is found by the heuristic of Char, Geddes and Gonnet. A variable is replaced by a large integer,
//! the gcd of the results is written in that base, and its digits are taken as coefficients. If the base
//! exceeds twice the coefficients of either polynomial, a candidate that divides both is their gcd.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::division::common_divisor;
use super::kronecker::height;
use super::sparse::Powers;
use crate::Error;
use crate::budget::{Meter, bytes, gcd_cost, product_cost};

/// No coefficient is 0.
pub(crate) type Sparse = BTreeMap<Powers, BigInt>;

fn add_term(poly: &mut Sparse, powers: Powers, amount: BigInt) {
    let sum = poly.remove(&powers).unwrap_or_default() + amount;
    poly.extend((!sum.is_zero()).then_some((powers, sum)));
}

/// Both polynomials over their gcd. The second must not be 0.
pub(crate) fn lowest_terms(parts: [&Sparse; 2], meter: &Meter) -> Result<[Sparse; 2], Error> {
    let common = gcd(parts, Powers::default().len(), meter)?;
    let divided =
        |poly| Ok::<_, Error>(quotient(poly, &common, meter)?.expect("the gcd divides it"));
    Ok([divided(parts[0])?, divided(parts[1])?])
}

/// Only the given number of leading variables occur.
fn gcd([a, b]: [&Sparse; 2], variables: usize, meter: &Meter) -> Result<Sparse, Error> {
    if a.is_empty() || b.is_empty() {
        return Ok(if a.is_empty() { b } else { a }.clone());
    }
    let mut bits = height(a.values().chain(b.values()));
    meter.spend(gcd_cost(bits as f64))?;
    let content = common_divisor(BigInt::ZERO, a.values().chain(b.values()));
    let occurs = |&variable: &usize| a.keys().chain(b.keys()).any(|powers| powers[variable] > 0);
    let Some(variable) = (0..variables).rfind(occurs) else {
        return Ok([(Powers::default(), content)].into());
    };
    loop {
        // An odd base, since powers of two share factors with too many coefficients.
        let base = (BigInt::from(5) << bits) + 3;
        let values = [evaluate(a, variable, &base, meter)?, evaluate(b, variable, &base, meter)?];
        let mut candidate = digits(gcd(values.each_ref(), variable, meter)?, variable, &base);
        let own_content = common_divisor(BigInt::ZERO, candidate.values());
        candidate.values_mut().for_each(|c| *c = &*c / &own_content * &content);
        if quotient(a, &candidate, meter)?.is_some() && quotient(b, &candidate, meter)?.is_some() {
            return Ok(candidate);
        }
        bits += bits / 2 + 1;
    }
}

fn evaluate(poly: &Sparse, variable: usize, base: &BigInt, meter: &Meter) -> Result<Sparse, Error> {
    let mut values = Sparse::new();
    for (&(mut powers), coefficient) in poly {
        let power = std::mem::take(&mut powers[variable]);
        let bits = power as f64 * base.bits() as f64;
        meter.hold(values.len() as f64 * bytes(bits))?;
        meter.spend(product_cost(bits, bits))?;
        add_term(&mut values, powers, coefficient * base.pow(power as u32));
    }
    Ok(values)
}

/// Each coefficient as a polynomial in the variable, by its digits of least size.
fn digits(poly: Sparse, variable: usize, base: &BigInt) -> Sparse {
    let half = base >> 1u32;
    let mut expanded = Sparse::new();
    for (mut powers, mut rest) in poly {
        while !rest.is_zero() {
            cancel::checkpoint();
            let (higher, digit) = (rest + &half).div_mod_floor(base);
            add_term(&mut expanded, powers, digit - &half);
            rest = higher;
            powers[variable] += 1;
        }
    }
    expanded
}

/// The quotient, if it is an integer polynomial.
fn quotient(poly: &Sparse, divisor: &Sparse, meter: &Meter) -> Result<Option<Sparse>, Error> {
    let (lead_powers, lead) = divisor.last_key_value().expect("the divisor is not 0");
    let (mut rest, mut quotient) = (poly.clone(), Sparse::new());
    while let Some((top_powers, top)) = rest.last_key_value() {
        let (digit, remainder) = top.div_rem(lead);
        if !remainder.is_zero() || top_powers.iter().zip(lead_powers).any(|(top, lead)| top < lead)
        {
            return Ok(None);
        }
        meter.spend(
            divisor.len() as f64 * product_cost(digit.abs().bits() as f64, lead.bits() as f64),
        )?;
        let shift: Powers = std::array::from_fn(|at| top_powers[at] - lead_powers[at]);
        for (powers, c) in divisor {
            add_term(&mut rest, std::array::from_fn(|at| powers[at] + shift[at]), -(c * &digit));
        }
        quotient.insert(shift, digit);
    }
    Ok(Some(quotient))
}
