//! Cyclotomic factors, which periodic sequences are full of. Modulo most primes they split into so
//! many parts that recombining them would be slow.

use num_bigint::BigInt;

use crate::algebra::field::Field;
use crate::budget::{ADDITION_COST, Meter};
use crate::{Error, Polynomial};

/// Below 2·10⁸, a number is less than this many times its totient.
const TOTIENT_RATIO: usize = 7;
/// The word operations to find a prime in a residue class, and a root of unity modulo it.
const PRIME_SEARCH_COST: f64 = 20_000.0;

fn prime_factors(mut number: usize) -> Vec<usize> {
    let mut primes = Vec::new();
    for divisor in 2..=number.isqrt() {
        primes.extend(number.is_multiple_of(divisor).then_some(divisor));
        while number.is_multiple_of(divisor) {
            number /= divisor;
        }
    }
    primes.extend((number > 1).then_some(number));
    primes
}

/// Moves each cyclotomic factor of a square-free polynomial to `found`, with the order of its roots.
pub(super) fn remove(
    rest: &mut Polynomial,
    found: &mut Vec<(Polynomial, usize)>,
    meter: &Meter,
) -> Result<(), Error> {
    let mut order = 0;
    while order < TOTIENT_RATIO * (rest.0.len() - 1) {
        order += 1;
        let primes = prime_factors(order);
        let degree = primes.iter().fold(order, |totient, prime| totient / prime * (prime - 1));
        if degree < rest.0.len() && may_vanish(rest, order as u64, &primes, meter)? {
            let factor = polynomial(order, degree, &primes);
            if let Some(quotient) = rest.try_quotient(&factor, meter)? {
                *rest = quotient;
                found.push((factor, order));
            }
        }
    }
    Ok(())
}

/// Whether the polynomial is 0 at an element of this order in some prime field.
fn may_vanish(
    poly: &Polynomial,
    order: u64,
    primes: &[usize],
    meter: &Meter,
) -> Result<bool, Error> {
    meter.spend(PRIME_SEARCH_COST + ADDITION_COST * poly.0.len() as f64)?;
    let field =
        (1 << 20..).find_map(|times| Field::new(times * order + 1)).expect("Dirichlet's theorem");
    let is_primitive =
        |&root: &u64| primes.iter().all(|&prime| field.pow(root, order / prime as u64) != 1);
    let root = (2..field.0)
        .map(|base| field.pow(base, (field.0 - 1) / order))
        .find(is_primitive)
        .expect("the group is cyclic");
    Ok(poly.0.iter().rev().fold(0, |sum, c| field.add(field.mul(sum, root), field.residue(c))) == 0)
}

/// The product of (1 − x^(order/d))^μ(d), as a series cut off at the degree, made monic.
fn polynomial(order: usize, degree: usize, primes: &[usize]) -> Polynomial {
    let mut series = vec![BigInt::ZERO; degree + 1];
    series[0] = 1.into();
    for subset in 0u32..1 << primes.len() {
        let step = primes
            .iter()
            .enumerate()
            .filter(|(at, _)| subset >> at & 1 == 1)
            .fold(order, |step, (_, prime)| step / prime);
        if subset.count_ones() % 2 == 0 {
            (step..=degree).rev().for_each(|at| series[at] = &series[at] - &series[at - step]);
        } else {
            (step..=degree).for_each(|at| series[at] = &series[at] + &series[at - step]);
        }
    }
    Polynomial(series).reversed(degree + 1)
}
