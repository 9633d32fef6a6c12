//! One far term, by Bostan and Mori's halving.
//!
//! P(x)/Q(x) = P(x)Q(−x)/(Q(x)Q(−x)), whose denominator is even. So term n needs only the
//! numerator's terms of n's parity, and is term ⌊n/2⌋ of a series of the same order.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{FromPrimitive, ToPrimitive, Zero};

use crate::limits::{Meter, product_cost};
use crate::{Error, Polynomial, Series};

/// Computing and printing a number takes about this many times its size.
const COPIES: f64 = 32.0;

impl Series {
    /// The coefficient of xⁿ, in O(log n) products of polynomials. One that is too large for the
    /// limits is refused early.
    pub fn term(&self, n: &BigUint) -> Result<BigInt, Error> {
        self.far_term(n.clone(), None)
    }

    /// The coefficient of xⁿ modulo any positive number, in O(log n) products of polynomials.
    pub fn term_modulo(&self, n: &BigUint, modulus: &BigUint) -> Result<BigUint, Error> {
        if modulus.is_zero() {
            return Err(Error::ZeroModulus);
        }
        let modulus = BigInt::from(modulus.clone());
        Ok(self.far_term(n.clone(), Some(&modulus))?.mod_floor(&modulus).into_parts().1)
    }

    fn far_term(&self, mut n: BigUint, modulus: Option<&BigInt>) -> Result<BigInt, Error> {
        let meter = self.limits.meter();
        let (mut top, mut bottom) = (self.numerator.clone(), self.denominator.clone());
        while !n.is_zero() && !top.is_zero() {
            if modulus.is_none() && check_size(&bottom, &n, &meter).is_err() {
                // The large roots may belong to the terms of the other parity alone.
                Self { numerator: top, denominator: bottom, .. } =
                    Self::reduced(&top, &bottom, self.limits)?;
                check_size(&bottom, &n, &meter)?;
            }
            let needed = n.to_usize().map_or(usize::MAX, |n| n.saturating_add(1));
            let [[p_even, p_odd], [q_even, q_odd]] = [&top, &bottom].map(|poly| {
                let part = |parity| poly.0.iter().take(needed).skip(parity).step_by(2);
                [0, 1].map(|parity| {
                    Polynomial::trimmed(
                        part(parity).map(|c| modulus.map_or(c.clone(), |m| c % m)).collect(),
                    )
                })
            });
            top = match n.is_even() {
                true => {
                    &meter.product(&p_even, &q_even)? - &meter.product(&p_odd, &q_odd)?.shifted(1)
                }
                false => &meter.product(&p_odd, &q_even)? - &meter.product(&p_even, &q_odd)?,
            };
            n >>= 1;
            bottom = &meter.product(&q_even, &q_even)? - &meter.product(&q_odd, &q_odd)?.shifted(1);
        }
        Ok(top.coefficient(0))
    }
}

/// Refuses if terms near the n-th must be too large. With d roots of modulus up to ρ, coefficient i
/// is at most (dρ)^i, which bounds ρ from below; each halving squares ρ and sharpens the bound.
fn check_size(denominator: &Polynomial, n: &BigUint, meter: &Meter) -> Result<(), Error> {
    let order = denominator.0.len() as f64 - 1.0;
    let bound = |(i, c): (usize, &BigInt)| (c.bits() as f64 - 1.0) / i as f64 - order.log2();
    let rate = denominator.0.iter().enumerate().skip(1).map(bound).fold(0.0, f64::max);
    if rate < 16.0 {
        return Ok(());
    }
    let far = n.to_f64().unwrap_or(f64::INFINITY);
    let packed = rate * far * order.min(far) / 8.0;
    meter.hold(rate * far / 8.0 * COPIES).and(meter.foresee(product_cost(packed, packed))).map_err(
        |_| {
            let per_thousand =
                BigUint::from_f64(1000.0 * rate * std::f64::consts::LOG10_2).unwrap_or_default();
            Error::TooLarge { digits: n * per_thousand / 1000u32 }
        },
    )
}
