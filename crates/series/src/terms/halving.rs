//! One far term, by Bostan and Mori's halving.
//!
//! P(x)/Q(x) = P(x)Q(−x)/(Q(x)Q(−x)), whose denominator is even. So term n needs only the
//! numerator's terms of n's parity, and is term ⌊n/2⌋ of a series of the same order.
//!
//! The denominator's coefficients grow like the product of all its large roots, far faster than the
//! terms do. So an exact term is [found by powering](crate::terms::powering), once a few halvings have shown
//! how large it is.

use std::f64::consts::LOG10_2;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{FromPrimitive, ToPrimitive, Zero};

use crate::budget::{COPIES, Meter, bytes, fast_product_cost};
use crate::{Error, Polynomial, Series};

/// With fewer bits of growth a term, the bound is too rough to judge by, and a halving is cheap.
const LEAST_TRUSTED_BITS: f64 = 16.0;
/// The work after which halvings that have shown no growth are judged by Smyth's bound: a third of a second.
const PATIENCE: f64 = 3e8;
/// Unless a polynomial reads the same backwards, up to sign, its roots outside the unit circle have a
/// product of at least 1.3247 (Smyth, 1971). This is its logarithm.
const SMYTH_BITS: f64 = 0.405;

impl Series {
    /// Term n, as a residue from 0 up if there is a modulus.
    pub(super) fn jump(&self, mut n: BigUint, modulus: Option<&BigInt>) -> Result<BigInt, Error> {
        let meter = self.limits.meter();
        let mut series = self.clone();
        // The series and the place before the halvings.
        let mut origin = (self.clone(), n.clone());
        let mut is_judged = false;
        while !n.is_zero() && !series.numerator.is_zero() {
            if modulus.is_none() {
                if series.check_trusted_size(&n, &meter).is_err() {
                    // The large roots may belong only to the terms that have been left behind.
                    (series, n) = series.residue_class(&n)?;
                    series.check_trusted_size(&n, &meter)?;
                    origin = (series.clone(), n.clone());
                }
                if least_rate(&series.denominator) >= LEAST_TRUSTED_BITS
                    && origin.0.suits_powering(&origin.1)
                {
                    return origin.0.term_by_powering(&origin.1, &meter);
                }
                if meter.spent() > PATIENCE && !std::mem::replace(&mut is_judged, true) {
                    origin.0.check_least_possible_size(&origin.1, &meter)?;
                }
            }
            series = series.halved(&n, modulus, &meter)?;
            n >>= 1;
        }
        let term = series.numerator.coefficient(0);
        Ok(modulus.map_or_else(|| term.clone(), |modulus| term.mod_floor(modulus)))
    }

    /// Refuses by the denominator's coefficients, if they show the growth.
    fn check_trusted_size(&self, n: &BigUint, meter: &Meter) -> Result<(), Error> {
        let rate = least_rate(&self.denominator);
        if rate < LEAST_TRUSTED_BITS { Ok(()) } else { self.check_size(rate, n, meter) }
    }

    /// Refuses by the slowest growth that any such denominator has.
    fn check_least_possible_size(&self, n: &BigUint, meter: &Meter) -> Result<(), Error> {
        let check = |series: &Self, n: &BigUint| {
            let backward = series.denominator.reversed(series.order() + 1);
            let is_reciprocal = backward == series.denominator || -backward == series.denominator;
            let rate = if is_reciprocal { 0.0 } else { SMYTH_BITS / series.order() as f64 };
            series.check_size(rate, n, meter)
        };
        check(self, n).or_else(|_| self.residue_class(n).and_then(|(class, n)| check(&class, &n)))
    }

    /// Refuses if terms near the n-th are too large when each gains the given number of bits.
    fn check_size(&self, rate: f64, n: &BigUint, meter: &Meter) -> Result<(), Error> {
        /// The estimate of the digits is in fixed point, since n may pass any float.
        const FRACTION_BITS: i32 = 64;
        let far = n.to_f64().unwrap_or(f64::INFINITY).min(f64::MAX);
        let packed = bytes(rate * far * far.min(self.order() as f64));
        let held = meter.hold(COPIES * bytes(rate * far));
        held.and(meter.check_estimate(fast_product_cost(packed, packed))).map_err(|_| {
            let scaled = BigUint::from_f64(rate * LOG10_2 * 2f64.powi(FRACTION_BITS));
            Error::TooLarge { digits: (n * scaled.unwrap_or_default()) >> FRACTION_BITS }
        })
    }

    /// The terms of n's parity, as far as n. The result need not be in lowest terms.
    fn halved(&self, n: &BigUint, modulus: Option<&BigInt>, meter: &Meter) -> Result<Self, Error> {
        let needed = n.to_usize().map_or(usize::MAX, |n| n.saturating_add(1));
        let reduce = |c: &BigInt| modulus.map_or_else(|| c.clone(), |modulus| c % modulus);
        let even_and_odd = |poly: &Polynomial| {
            let terms = poly.0.iter().take(needed);
            let part = |parity| terms.clone().skip(parity).step_by(2).map(reduce).collect();
            [0, 1].map(part).map(Polynomial::trimmed)
        };
        let [p_even, p_odd] = even_and_odd(&self.numerator);
        let [q_even, q_odd] = even_and_odd(&self.denominator);
        let product = |a: &Polynomial, b| a.product(b, meter);
        let numerator = match n.is_even() {
            true => &product(&p_even, &q_even)? - &product(&p_odd, &q_odd)?.shifted(1),
            false => &product(&p_odd, &q_even)? - &product(&p_even, &q_odd)?,
        };
        let denominator = &product(&q_even, &q_even)? - &product(&q_odd, &q_odd)?.shifted(1);
        Ok(Self { numerator, denominator, limits: self.limits })
    }

    /// If in lowest terms the denominator is a polynomial in x^s, the terms of n's class modulo s have
    /// a series of their own. Gives that in lowest terms, and the place of term n in it.
    fn residue_class(&self, n: &BigUint) -> Result<(Self, BigUint), Error> {
        let Self { numerator, denominator, limits } =
            Self::reduced(&self.numerator, &self.denominator, self.limits)?;
        let stride = denominator.stride();
        let class = (n % stride).to_usize().expect("it is below the stride");
        let series =
            Self::reduced(&numerator.every(stride, class), &denominator.every(stride, 0), limits)?;
        Ok((series, n / stride))
    }
}

/// A lower bound on the bits that each term gains. With d roots of modulus up to ρ, coefficient i
/// is at most (dρ)^i, which bounds ρ from below; each halving squares ρ and sharpens the bound.
pub(crate) fn least_rate(denominator: &Polynomial) -> f64 {
    let order = denominator.0.len() as f64 - 1.0;
    let bound = |(i, c): (usize, &BigInt)| (c.bits() as f64 - 1.0) / i as f64 - order.log2();
    denominator.0.iter().enumerate().skip(1).map(bound).fold(0.0, f64::max)
}
