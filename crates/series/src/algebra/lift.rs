//! Integers from their residues, by the Chinese remainder theorem.

use num_bigint::BigInt;
use num_traits::One;

use crate::Error;
use crate::algebra::field::Field;
use crate::algebra::kronecker::height;
use crate::budget::{ADDITION_COST, Meter, REMAINDER_COST, integer_bytes, words};

/// The word operations to find a prime and an inverse modulo it.
const PRIME_COST: f64 = 2000.0;
/// Each value takes a product and a sum, beside its residue.
const VALUE_COST: f64 = 2.0 * ADDITION_COST;
/// An arbitrary residue is this many bits below the modulus about once in ten million.
const SPARE_BITS: u64 = 24;

/// The integers of least size that have all the residues so far.
pub(crate) struct Lift {
    pub(crate) values: Vec<BigInt>,
    modulus: BigInt,
}

impl Lift {
    pub(crate) fn new(length: usize) -> Self {
        Self { values: vec![BigInt::ZERO; length], modulus: BigInt::one() }
    }

    /// Missing residues are 0.
    pub(crate) fn push(
        &mut self,
        field: Field,
        residues: &[u64],
        meter: &Meter,
    ) -> Result<(), Error> {
        let length = self.values.len() as f64;
        let bits = (self.bits() + u64::from(u64::BITS)) as f64;
        meter.spend(PRIME_COST + length * (VALUE_COST + REMAINDER_COST * words(bits)))?;
        meter.hold(length * integer_bytes(bits))?;
        let inverse = field.invert(field.residue(&self.modulus));
        for (value, &residue) in
            self.values.iter_mut().zip(residues.iter().chain(std::iter::repeat(&0)))
        {
            let digit = field.mul(field.sub(residue, field.residue(value)), inverse);
            *value += &self.modulus
                * (digit as i64 - if digit > field.0 / 2 { field.0 as i64 } else { 0 });
        }
        self.modulus *= field.0;
        Ok(())
    }

    pub(crate) fn modulus(&self) -> &BigInt {
        &self.modulus
    }

    pub(crate) fn bits(&self) -> u64 {
        self.modulus.bits()
    }

    /// Whether the values are so far below the modulus that they are worth trying to prove.
    pub(crate) fn is_settled(&self) -> bool {
        height(&self.values) + SPARE_BITS < self.bits()
    }
}
