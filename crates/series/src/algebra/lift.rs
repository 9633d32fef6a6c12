//! Integers from their residues, by the Chinese remainder theorem.

use num_bigint::BigInt;
use num_traits::One;

use crate::Error;
use crate::algebra::field::Field;
use crate::algebra::kronecker::height;
use crate::budget::Meter;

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
        let (length, words) = (self.values.len() as f64, self.bits() as f64 / 64.0 + 1.0);
        meter.spend(2000.0 + length * (60.0 + 10.0 * words))?;
        meter.hold(length * (32.0 + 8.0 * words))?;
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

    pub(crate) fn bits(&self) -> u64 {
        self.modulus.bits()
    }

    /// Whether the values are so far below the modulus that they are worth trying to prove.
    pub(crate) fn is_settled(&self) -> bool {
        height(&self.values) + 24 < self.bits()
    }
}
