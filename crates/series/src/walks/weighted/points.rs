//! The denominator at one point, modulo a prime.

use super::whole::Whole;
use crate::algebra::berlekamp;
use crate::algebra::field::Field;
use crate::algebra::residues::Residues;
use crate::algebra::sparse::Term;
use crate::budget::{CALL_COST, Meter};
use crate::walks::flow::Flow;
use crate::{Error, Monomial};

/// A residue for each variable.
pub(super) type Point = [u64; Monomial::MAX_VARIABLES];

/// The word operations to send a residue along an edge.
pub(super) const EDGE_COST: f64 = 5.0;

/// A point that has nothing to do with any graph, and differs with the prime. The factor is 2^64 over
/// the golden ratio.
pub(super) fn arbitrary_point(field: Field) -> Point {
    let mut state = field.0;
    Point::default().map(|_| {
        state = (state ^ state >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        state % field.0
    })
}

impl Whole {
    /// The shortest recurrence of some terms after the first `skipped`, and its order.
    pub(super) fn recurrence_at(
        &self,
        field: Field,
        point: Point,
        skipped: usize,
        terms: usize,
        meter: &Meter,
    ) -> Result<(Residues, usize), Error> {
        let at_point = |weight: &Term| {
            let powers =
                point.iter().zip(weight.powers).map(|(&value, power)| field.pow(value, power));
            field.prepare(powers.fold(field.residue(&weight.coefficient), |a, b| field.mul(a, b)))
        };
        let weights: Vec<_> = self.weights.iter().map(at_point).collect();
        meter.spend(CALL_COST * (self.weights.len() + self.graph.nodes()) as f64)?;

        let mut sequence = Vec::with_capacity(terms);
        let mut flow = Flow::<[u64; 1], _>::new(&self.graph);
        *flow.source() = [1];
        for length in 0..skipped + terms {
            if length >= skipped {
                sequence
                    .push(flow.at_ends(&self.graph).fold(0, |sum, &[value]| field.add(sum, value)));
            }
            let followed = flow.step(&self.graph, |[sum], &[value], edge| {
                *sum = field.add(*sum, field.mul_prepared(weights[edge.weight], value));
            });
            meter.spend(CALL_COST + EDGE_COST * followed as f64)?;
        }
        berlekamp::shortest(field, &sequence, meter)
    }
}
