//! A quick proof that a long list of terms has no [simple series](super::guess).
//!
//! A step of Euclid's algorithm leaves d − 1 terms to spare, where d is the degree of the next quotient. Modulo any
//! prime the quotients' degrees can only grow. So if none reaches 3 modulo one prime, then no series fits. This
//! prime is small enough for exact products in floats, which every CPU multiplies several at a time.

use crate::algebra::field::Field;
use crate::budget::Meter;
use crate::{Error, Polynomial};

/// The greatest prime below 2²⁶. Three products of residues from −p/2 to p/2 sum to less than 2⁵².
const PRIME: Field = Field(67_108_859);
/// Adding and subtracting this rounds a float to an integer, with no call.
const ROUNDER: f64 = 1.5 * (1u64 << 52) as f64;
/// The word operations for one coefficient of a remainder.
const COEFFICIENT_COST: f64 = 0.5;

fn reduced(value: f64) -> f64 {
    let prime = PRIME.0 as f64;
    value - (value * prime.recip() + ROUNDER - ROUNDER) * prime
}

/// Whether a quotient has degree 3 or more, in Euclid's algorithm on x^`count` and the terms.
pub(super) fn may_have_spare_terms(
    terms: &Polynomial,
    count: usize,
    meter: &Meter,
) -> Result<bool, Error> {
    // The polynomials have their highest coefficients first.
    let mut before = [vec![1.0], vec![0.0; count]].concat();
    let mut step =
        Vec::from_iter(PRIME.poly_residues(terms).into_iter().rev().map(|c| reduced(c as f64)));
    while !step.is_empty() {
        let degree = before.len() - step.len();
        if degree > 2 {
            return Ok(true);
        }
        meter.spend(COEFFICIENT_COST * step.len() as f64)?;
        let inverse =
            reduced(PRIME.invert((step[0] as i64).rem_euclid(PRIME.0 as i64) as u64) as f64);
        let length = step.len();
        step.extend([0.0; 2]);
        let q0 = reduced(before[0] * inverse);
        let q1 = reduced(reduced(before[1] - q0 * step[1]) * inverse);
        let q2 = if degree == 2 {
            reduced(reduced(before[2] - q0 * step[2] - q1 * step[1]) * inverse)
        } else {
            0.0
        };
        let shifted = step[2..].iter().zip(&step[1..]).zip(&step);
        for (c, ((s0, s1), s2)) in before[2..].iter_mut().zip(shifted) {
            *c = reduced(*c - q0 * s0 - q1 * s1 - q2 * s2);
        }
        step.truncate(length);
        let zeros = 2 + before[2..].iter().take_while(|&&c| c == 0.0).count();
        before.drain(..zeros);
        std::mem::swap(&mut before, &mut step);
    }
    // A remainder of 0 counts as of degree −1.
    Ok(before.len() > 2)
}

#[cfg(test)]
mod tests {
    use uniform::Random;

    use super::*;
    use crate::Limits;

    #[test]
    fn floats_give_the_quotients_that_residues_give() {
        let (mut random, meter) = (Random::from_seed(1), Limits::default().meter());
        let mut refuted = 0;
        for round in 0..3000 {
            let count = 1 + random.index(30);
            let terms = Polynomial::new(
                (0..count).map(|_| random.index([2, 3, 1 << 30][round % 3]) as i64 - 1),
            );
            let (mut before, mut step) =
                ([vec![0; count], vec![1]].concat(), PRIME.poly_residues(&terms));
            while before.len() - step.len() <= 2 && !step.is_empty() {
                let remainder = PRIME.poly_div_rem(before, &step, &meter).unwrap().1;
                (before, step) = (step, remainder);
            }
            let expected = before.len() - step.len() > 2;
            assert_eq!(may_have_spare_terms(&terms, count, &meter), Ok(expected), "{terms}");
            refuted += usize::from(!expected);
        }
        assert!((1000..2900).contains(&refuted), "{refuted}");
    }
}
