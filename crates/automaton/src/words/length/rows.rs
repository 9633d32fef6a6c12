//! Counts on a trellis.
//!
//! The *row* at a depth holds, for each node, the number of ways to finish a word from it. A step
//! adds only a bit or so to each count but passes over all its digits. So where counts are long, a
//! block of steps is first made into one matrix of short numbers.

use std::ops::Range;

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::trellis::Trellis;

pub(super) type Row = Vec<BigUint>;

/// A path from some node.
pub(super) struct Prefix {
    /// Where it ends.
    node: u32,
    pub(super) weight: BigUint,
    /// The paths of its length that come before it, by where they end.
    pub(super) earlier: Row,
}

/// The steps in one matrix. Its entries are then some dozens of words, where `num-bigint` starts to
/// multiply faster than by the schoolbook.
pub(super) const BLOCK_STEPS: usize = 1024;
/// Fewer steps than this are not worth a matrix, nor any other shortcut.
pub(super) const LEAST_BLOCK_STEPS: usize = 16;
/// Building a matrix takes a pass of short numbers for each node. That is repaid once the counts
/// have about this many bits for each node.
pub(super) const MATRIX_BITS_FOR_A_NODE: u64 = 6000;

/// `sum += term · times`, with no temporary in the usual cases.
pub(super) fn add_multiple(sum: &mut BigUint, term: &BigUint, times: u32) {
    match times {
        0 => {}
        1 => *sum += term,
        _ if sum.is_zero() => {
            sum.clone_from(term);
            *sum *= times;
        }
        _ => *sum += term * times,
    }
}

/// `sum += term · letters · weight`.
#[inline]
fn add_weighted(sum: &mut BigUint, term: &BigUint, letters: u32, weight: Option<&BigUint>) {
    match weight {
        None => add_multiple(sum, term, letters),
        Some(weight) if sum.is_zero() => *sum = term * (weight * letters),
        Some(weight) => *sum += term * (weight * letters),
    }
}

fn capped(count: BigUint, cap: Option<&BigUint>) -> BigUint {
    cap.filter(|&cap| count > *cap).cloned().unwrap_or(count)
}

pub(super) fn dot<'a>(a: impl IntoIterator<Item = &'a BigUint>, b: &Row) -> BigUint {
    a.into_iter().zip(b).inspect(|_| cancel::checkpoint()).map(|(a, b)| a * b).sum()
}

impl Trellis {
    pub(super) fn last_row(&self) -> Row {
        vec![BigUint::one(); self.layer(self.length()).nodes as usize]
    }

    fn zeros(&self, depth: usize) -> Row {
        vec![BigUint::ZERO; self.layer(depth).nodes as usize]
    }

    /// A bound on the bits that counts gain over some depths.
    pub(super) fn most_bits_gained(&self, depths: Range<usize>) -> u64 {
        depths.map(|depth| self.layer(depth).bits_gained).sum::<f64>().ceil() as u64
    }

    /// The row at `depth - 1`, from the one at `depth`. No count passes the cap.
    pub(super) fn row_above(&self, row: &Row, depth: usize, cap: Option<&BigUint>) -> Row {
        let count = |node| {
            let mut sum = BigUint::ZERO;
            cancel::checkpoint();
            // The many letters that a state treats alike come as several ranges. They take one product together, and
            // take it first, where it needs no temporary.
            let plain = self.weighted_edges(depth - 1, node).filter(|(_, weight)| weight.is_none());
            let usual =
                plain.clone().max_by_key(|(edge, _)| edge.width()).map(|(edge, _)| edge.target);
            let letters =
                plain.filter(|(edge, _)| Some(edge.target) == usual).map(|(edge, _)| edge.width());
            if let Some(usual) = usual {
                add_multiple(&mut sum, &row[usual as usize], letters.sum());
            }
            for (edge, weight) in self.weighted_edges(depth - 1, node) {
                if weight.is_some() || Some(edge.target) != usual {
                    add_weighted(&mut sum, &row[edge.target as usize], edge.width(), weight);
                }
            }
            capped(sum, cap)
        };
        (0..self.layer(depth - 1).nodes).map(count).collect()
    }

    /// The row at the start of some depths from the one at their end, a step at a time.
    fn climb_by_steps(&self, row: Row, depths: Range<usize>, cap: Option<&BigUint>) -> Row {
        depths.rev().fold(row, |row, depth| self.row_above(&row, depth + 1, cap))
    }

    /// For each node at the end of some depths, the paths to it from each node at their start.
    /// `None` if plain steps would serve counts of this size better.
    fn matrix(&self, depths: Range<usize>, counts: &Row) -> Option<Vec<Row>> {
        let [top_nodes, bottom_nodes] = [depths.start, depths.end].map(|at| self.layer(at).nodes);
        let bits = counts.iter().map(BigUint::bits).max()?;
        let pays = depths.len() >= LEAST_BLOCK_STEPS
            && bits > MATRIX_BITS_FOR_A_NODE * u64::from(top_nodes.max(bottom_nodes));
        let column = |node: u32| {
            let mut unit = self.zeros(depths.end);
            unit[node as usize].set_one();
            self.climb_by_steps(unit, depths.clone(), None)
        };
        pays.then(|| (0..bottom_nodes).map(column).collect())
    }

    /// The row at the start of some depths from the one at their end, a block at a time.
    pub(super) fn climb(&self, row: &Row, mut depths: Range<usize>, cap: Option<&BigUint>) -> Row {
        let mut row = row.clone();
        while !depths.is_empty() {
            let block = depths.end - depths.len().min(BLOCK_STEPS)..depths.end;
            depths.end = block.start;
            row = match self.matrix(block.clone(), &row) {
                Some(columns) => {
                    let count = |node| dot(columns.iter().map(|column| &column[node]), &row);
                    let nodes = 0..self.layer(block.start).nodes as usize;
                    nodes.map(|node| capped(count(node), cap)).collect()
                }
                None => self.climb_by_steps(row, block, cap),
            };
        }
        row
    }

    /// Each target of a node's letters below `letter`, with how many lead there.
    pub(crate) fn earlier_targets(
        &self,
        depth: usize,
        node: u32,
        letter: u32,
    ) -> impl Iterator<Item = (u32, u32)> {
        let earlier = self.leaving(depth, node).iter().take_while(move |edge| edge.first < letter);
        earlier.map(move |edge| (edge.target, edge.width().min(letter - edge.first)))
    }

    /// Takes the paths from a node that are as long as `path` and come before it, and counts them by
    /// where they end. This runs from the top down, so it needs no row.
    pub(super) fn earlier_paths(&self, mut depth: usize, node: u32, path: &[u32]) -> Prefix {
        let mut prefix = self.empty_prefix(depth, node);
        for block in path.chunks(BLOCK_STEPS) {
            match self.matrix(depth..depth + block.len(), &prefix.earlier) {
                None => self.extend(&mut prefix, depth, block),
                // The long counts cross the block by its matrix. Only those of the paths that leave
                // `path` within the block, which are short, take the steps.
                Some(columns) => {
                    let mut within = self.empty_prefix(depth, prefix.node);
                    self.extend(&mut within, depth, block);
                    for (paths, column) in within.earlier.iter_mut().zip(&columns) {
                        *paths *= &prefix.weight;
                        *paths += dot(column, &prefix.earlier);
                    }
                    prefix = Prefix { weight: prefix.weight * within.weight, ..within };
                }
            }
            depth += block.len();
        }
        prefix
    }

    fn empty_prefix(&self, depth: usize, node: u32) -> Prefix {
        Prefix { node, weight: BigUint::one(), earlier: self.zeros(depth) }
    }

    /// Adds letters to a prefix that ends at a depth.
    fn extend(&self, prefix: &mut Prefix, depth: usize, letters: &[u32]) {
        for (depth, &letter) in (depth..).zip(letters) {
            prefix.earlier = self.paths_below(&prefix.earlier, depth);
            for (edge, weight) in self.weighted_edges(depth, prefix.node) {
                let smaller_letters = edge.width().min(letter - edge.first);
                add_weighted(
                    &mut prefix.earlier[edge.target as usize],
                    &prefix.weight,
                    smaller_letters,
                    weight,
                );
                if edge.covers(letter) {
                    prefix.node = edge.target;
                    if let Some(weight) = weight {
                        prefix.weight *= weight;
                    }
                    break;
                }
            }
        }
    }

    /// The paths to each node at `depth + 1`, from those to each node at `depth`.
    fn paths_below(&self, paths: &Row, depth: usize) -> Row {
        let mut below = self.zeros(depth + 1);
        for (source, paths) in (0..).zip(paths) {
            cancel::checkpoint();
            for (edge, weight) in self.weighted_edges(depth, source) {
                add_weighted(&mut below[edge.target as usize], paths, edge.width(), weight);
            }
        }
        below
    }
}
