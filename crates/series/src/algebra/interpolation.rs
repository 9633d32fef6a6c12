//! Polynomials from their values at a, a + 1, a + 2 and so on, modulo a prime.

use crate::algebra::field::Field;

/// Turns blocks of values at successive points from `first` into blocks of coefficients, ascending.
/// Each place in a block belongs to a polynomial of its own.
pub(crate) fn interpolate(field: Field, first: u64, values: &mut [u64], block: usize) {
    let points = values.len() / block;
    // Forward differences, and a division by k!, give Newton's form.
    for order in 1..points {
        cancel::checkpoint();
        for at in (order * block..values.len()).rev() {
            values[at] = field.sub(values[at], values[at - block]);
        }
    }
    let mut factorial = 1;
    for (order, differences) in (1..).zip(values.chunks_mut(block).skip(1)) {
        factorial = field.mul(factorial, order);
        let inverse = field.prepare(field.invert(factorial));
        differences.iter_mut().for_each(|value| *value = field.mul_prepared(inverse, *value));
    }
    // Horner's rule multiplies that out, from the innermost bracket.
    for order in (0..points - 1).rev() {
        cancel::checkpoint();
        let root = field.prepare(field.neg(field.add(first, order as u64)));
        for at in order * block..values.len() - block {
            values[at] = field.add(values[at], field.mul_prepared(root, values[at + block]));
        }
    }
}

/// Finds the degree of a polynomial from its values at successive arbitrary points.
#[derive(Default)]
pub(crate) struct DegreeProbe {
    /// The differences of each order that end at the latest point.
    differences: Vec<u64>,
}

impl DegreeProbe {
    pub(crate) fn push(&mut self, field: Field, mut value: u64) {
        for difference in &mut self.differences {
            let earlier = std::mem::replace(difference, value);
            value = field.sub(value, earlier);
        }
        self.differences.push(value);
    }

    pub(crate) fn points(&self) -> usize {
        self.differences.len()
    }

    /// Whether the latest value is as the earlier ones predicted.
    pub(crate) fn is_done(&self) -> bool {
        self.points() > 1 && self.differences.last() == Some(&0)
    }

    /// The points that the polynomial needs, as far as is known.
    pub(crate) fn needed(&self) -> usize {
        (self.points() - usize::from(self.is_done())).max(1)
    }
}
