//! What the counts of a trellis will cost, found before any of them is computed.

use num_bigint::BigUint;

use super::rows::{BLOCK_STEPS, MATRIX_BITS_FOR_A_NODE};
use super::trellis::{Trellis, log2};
use crate::machine::graph::Edge;

/// The counts' growth is measured in floats along at most this many edges: some milliseconds.
const PROBED_EDGES: u64 = 10_000_000;
/// A row of floats costs as much as this many edges, before its first.
const ROW_OVERHEAD_EDGES: u64 = 30;

/// The mean bits of the counts in a row, as a line in the number of steps from the last row.
#[derive(Clone, Copy, Debug)]
pub(super) struct Growth {
    offset: f64,
    rate: f64,
}

impl Trellis {
    /// A growth that the counts cannot outrun.
    pub(super) fn fastest_growth(&self) -> Growth {
        let gains = (0..self.length()).map(|depth| self.layer(depth).bits_gained);
        Growth { offset: 0.0, rate: gains.fold(0.0, f64::max) }
    }

    fn most_weight_bits(&self) -> f64 {
        self.weights.iter().map(log2).fold(0.0, f64::max)
    }

    /// The growth over the later half of a short climb in floats. It may be far below the fastest:
    /// `a*b*` has two letters at each step, and only n + 1 words.
    pub(super) fn measured_growth(&self) -> Growth {
        // The counts are `row` times 2^`scale`.
        let mut row = vec![1.0; self.layer(self.length()).nodes as usize];
        let mut scale = 0.0;
        // A weight may be too large for a float, so each is taken as a share of the greatest.
        let weight_bits = self.most_weight_bits();
        let mut mean_bits = vec![0.0];
        let mut edges = 0;
        for depth in (0..self.length()).rev() {
            cancel::checkpoint();
            let count = |node| {
                let through = |(edge, weight): (&Edge, Option<&BigUint>)| {
                    let share = (weight.map_or(0.0, log2) - weight_bits).exp2();
                    share * f64::from(edge.width()) * row[edge.target as usize]
                };
                self.weighted_edges(depth, node).map(through).sum()
            };
            row = (0..self.layer(depth).nodes).map(count).collect();
            let largest = row.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
            row.iter_mut().for_each(|count| *count /= largest);
            scale += weight_bits + largest.log2();
            let bits = row.iter().map(|count| (scale + count.log2()).max(0.0));
            mean_bits.push(bits.sum::<f64>() / row.len().max(1) as f64);
            edges += u64::from(self.edge_count(depth)) + ROW_OVERHEAD_EDGES;
            if edges > PROBED_EDGES {
                break;
            }
        }
        let steps = mean_bits.len() - 1;
        let rate =
            (mean_bits[steps] - mean_bits[steps / 2]).max(0.0) / steps.div_ceil(2).max(1) as f64;
        Growth { offset: mean_bits[steps] - rate * steps as f64, rate }
    }

    /// The word operations of one climb through all rows, with counts capped at `most_bits`.
    pub(super) fn work(&self, growth: Growth, most_bits: f64) -> f64 {
        let weight_bits = self.most_weight_bits();
        let step = |(steps, depth): (usize, usize)| {
            cancel::checkpoint();
            let bits = (growth.offset + growth.rate * steps as f64).clamp(0.0, most_bits);
            let nodes = f64::from(self.layer(depth).nodes);
            let edges = f64::from(self.edge_count(depth));
            let plain = |bits: f64| edges * series::Limits::product_cost(bits, weight_bits);
            if bits <= MATRIX_BITS_FOR_A_NODE as f64 * nodes {
                return plain(bits);
            }
            // This step's share of building its block's matrix, and of multiplying by it.
            let building = nodes * plain(growth.rate * BLOCK_STEPS as f64 / 2.0);
            building + nodes * nodes * (growth.rate / 64.0) * (bits / 64.0)
        };
        (0..self.length()).rev().enumerate().map(step).sum()
    }
}
