//! The number of a polynomial's roots in a disc about 0, with proof.
//!
//! If one term outweighs all the others on the unit circle, then by Rouché's theorem its power is the
//! number of roots inside. Graeffe's step squares the roots, which drives them from the circle until
//! that is so. Only the leading bits of the coefficients are kept, with a bound on all that is lost.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::algebra::kronecker::height;
use crate::budget::{Meter, bytes};
use crate::{Error, Polynomial};

const FIRST_PRECISION: u64 = 128;
/// The squarings beyond the bits of a root's distance from the circle. They part a million roots.
const SPARE_SQUARINGS: u64 = 8;

/// The roots within `radius`/2^`scale`, or `None` if one is within about 2^−`nearness` of that circle.
pub(super) fn roots_within(
    poly: &Polynomial,
    radius: &BigInt,
    scale: u64,
    nearness: u64,
    meter: &Meter,
) -> Result<Option<usize>, Error> {
    let degree = poly.0.len() as u64 - 1;
    let bits = (height(&poly.0) + degree * scale) as f64;
    meter.hold(degree as f64 * bytes(bits))?;
    meter.spend(degree as f64 * crate::budget::product_cost(bits, height(&poly.0) as f64))?;
    let powers = std::iter::successors(Some(BigInt::one()), |power| Some(power * radius));
    let terms = poly.0.iter().zip(powers).zip((0..=degree).rev());
    let on_unit_disc =
        Polynomial::new(terms.map(|((c, power), rest)| (c * power) << (rest * scale)));

    let mut precision = FIRST_PRECISION;
    'precisions: loop {
        let mut near = on_unit_disc.clone();
        // At least the sum of the errors of all coefficients.
        let mut error = BigInt::ZERO;
        for _ in 0..nearness + SPARE_SQUARINGS {
            let dropped = height(&near.0).saturating_sub(precision);
            if dropped > 0 {
                error = (error >> dropped) + 1u32 + near.0.len();
            }
            near = near.map(|c| BigInt::from_biguint(c.sign(), c.magnitude() >> dropped));
            let norm: BigInt = near.0.iter().map(Signed::abs).sum();
            if let Some(power) = near.0.iter().position(|c| c.abs() * 2u32 > &norm + &error) {
                return Ok(Some(power));
            }
            if &error * 16u32 > norm {
                precision *= 2;
                continue 'precisions;
            }
            error = (norm * 2u32 + &error) * error;
            let [even, odd] = [0, 1].map(|parity| near.every(2, parity));
            near = &even.product(&even, meter)? - &odd.product(&odd, meter)?.shifted(1);
        }
        return Ok(None);
    }
}

/// Whether a polynomial that is not 0 at 0 has a root in the closed unit disc.
pub(crate) fn has_root_in_unit_disc(poly: &Polynomial, meter: &Meter) -> Result<bool, Error> {
    // A root on the circle comes with its reciprocal, and of any such two, one is in the disc.
    if poly.gcd(&poly.reversed(poly.0.len()), meter)?.0.len() > 1 {
        return Ok(true);
    }
    let mut nearness = FIRST_PRECISION;
    loop {
        if let Some(roots) = roots_within(poly, &BigInt::one(), 0, nearness, meter)? {
            return Ok(!roots.is_zero());
        }
        nearness *= 2;
    }
}
