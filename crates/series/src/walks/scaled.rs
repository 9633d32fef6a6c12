//! A graph with integer weights.
//!
//! Fractions are multiplied by their common denominator d, which multiplies a walk of length n by dⁿ.

use std::sync::Arc;

use num_bigint::BigUint;

use super::graph::Graph;
use super::peel::{Peeled, peel};
use crate::Limits;
use crate::algebra::sparse::Term;
use crate::budget::words;

#[derive(Clone, Debug)]
pub(super) struct Scaled {
    pub(super) graph: Arc<Graph>,
    /// By their numbers. The first is 1.
    pub(super) weights: Vec<Term>,
    /// How many variables the weights may have.
    pub(super) variables: usize,
    pub(super) limits: Limits,
    /// Whether the weights are only numbers of parallel edges.
    pub(super) is_plain: bool,
    pub(super) edges: usize,
    pub(super) mean_weight_words: f64,
}

impl Scaled {
    pub(super) fn new(
        graph: Arc<Graph>,
        weights: Vec<Term>,
        variables: usize,
        limits: Limits,
    ) -> Self {
        let edges = graph.edges().count();
        let bits: u64 =
            graph.edges().map(|(_, edge)| weights[edge.weight()].coefficient.bits()).sum();
        let mean_weight_words = words(bits as f64 / edges.max(1) as f64).max(1.0);
        Self { graph, weights, variables, limits, is_plain: false, edges, mean_weight_words }
    }

    pub(super) fn peel(&self) -> Peeled {
        peel(&self.graph)
    }

    /// For each node, the bits of the sum of the weights that leave it. The greatest bounds the growth.
    pub(super) fn leaving_bits(&self) -> impl Iterator<Item = u64> {
        let mut sum = BigUint::ZERO;
        self.graph.leaving.iter().map(move |edges| {
            num_traits::Zero::set_zero(&mut sum);
            edges
                .iter()
                .for_each(|edge| sum += self.weights[edge.weight()].coefficient.magnitude());
            sum.bits()
        })
    }
}
