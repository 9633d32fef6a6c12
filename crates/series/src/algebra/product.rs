//! Products of polynomials, within the limits.

use crate::algebra::kronecker::{Plan, height};
use crate::budget::{COPIES, Meter, bytes, fast_product_cost, integer_bytes};
use crate::{Error, Polynomial};

/// The word operations to allocate and trim one coefficient.
const COEFFICIENT_COST: f64 = 10.0;

impl Polynomial {
    /// A product, unless it would exceed the limits.
    pub(crate) fn product(&self, other: &Self, meter: &Meter) -> Result<Self, Error> {
        let (a, b) = (self, other);
        let plan = Plan::new(&a.0, &b.0);
        let length = (a.0.len() + b.0.len()) as f64;
        let slot_bytes = (plan.slot * size_of::<u32>()) as f64;
        // Packing holds the factors and the product; otherwise only nonzero terms take room.
        let filled_slots = if plan.packs() {
            3.0 * length
        } else {
            length
                .min(plan.plain_cost / fast_product_cost(height(&a.0) as f64, height(&b.0) as f64))
        };
        meter.hold(length * integer_bytes(0.0) + filled_slots * slot_bytes)?;
        meter.spend(plan.plain_cost.min(plan.packed_cost) + COEFFICIENT_COST * length)?;
        Ok(a * b)
    }

    /// Fails at once if a power could not be held, going by the sum of the base's coefficients.
    pub(crate) fn check_power(&self, exponent: usize, meter: &Meter) -> Result<(), Error> {
        let norm: num_bigint::BigUint = self.0.iter().map(|c| c.magnitude()).sum();
        let bits = norm.bits().saturating_sub(1) as f64 * exponent as f64;
        let length = 1.0 + self.degree().unwrap_or(0) as f64 * exponent as f64;
        let filled = if self.nonzero_terms() > 1 { 1.0 + exponent as f64 } else { 1.0 };
        meter.hold(length * integer_bytes(0.0) + COPIES * bytes(bits) * filled)
    }

    pub(crate) fn power(&self, exponent: usize, meter: &Meter) -> Result<Self, Error> {
        (0..usize::BITS - exponent.leading_zeros()).rev().try_fold(
            Polynomial::one(),
            |power, bit| {
                let square = power.product(&power, meter)?;
                if exponent >> bit & 1 == 1 { square.product(self, meter) } else { Ok(square) }
            },
        )
    }
}
