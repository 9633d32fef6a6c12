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

const BLOCK: usize = 1024;
/// A matrix pays once the counts have this many bits for each node.
const LONG: u64 = 6000;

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

fn capped(count: BigUint, cap: Option<&BigUint>) -> BigUint {
    cap.filter(|&cap| count > *cap).cloned().unwrap_or(count)
}

impl Trellis {
    pub(super) fn last_row(&self) -> Row {
        vec![BigUint::one(); self.layer(self.length()).nodes as usize]
    }

    /// A bound on the bits that counts gain over some depths.
    pub(super) fn growth(&self, depths: Range<usize>) -> u64 {
        depths.map(|depth| u64::from(self.layer(depth).fan_out.next_power_of_two().ilog2())).sum()
    }

    pub(super) fn row_above(&self, row: &Row, depth: usize, cap: Option<&BigUint>) -> Row {
        let count = |node| {
            let mut sum = BigUint::ZERO;
            for edge in self.leaving(depth - 1, node) {
                add_multiple(&mut sum, &row[edge.target as usize], edge.width());
            }
            capped(sum, cap)
        };
        (0..self.layer(depth - 1).nodes).map(count).collect()
    }

    /// For each node at depth `from`, the paths to it from each node at the lesser depth `to`;
    /// unless plain steps would serve `counts` better.
    fn matrix(&self, counts: &Row, from: usize, to: usize) -> Option<Vec<Row>> {
        let (nodes, bits) = (self.layer(from).nodes, counts.iter().map(BigUint::bits).max()?);
        let column = |node| {
            let unit = (0..nodes).map(|other| u8::from(other == node).into()).collect();
            (to + 1..=from).rev().fold(unit, |row, depth| self.row_above(&row, depth, None))
        };
        (from - to >= 16 && bits > LONG * u64::from(nodes.max(self.layer(to).nodes)))
            .then(|| (0..nodes).map(column).collect())
    }

    /// The row at depth `to`, from the one at depth `from`.
    pub(super) fn climb(
        &self,
        row: &Row,
        mut from: usize,
        to: usize,
        cap: Option<&BigUint>,
    ) -> Row {
        let mut row = row.clone();
        while from > to {
            let next = to.max(from.saturating_sub(BLOCK));
            row = match self.matrix(&row, from, next) {
                Some(columns) => {
                    let count = |node: usize| {
                        columns.iter().zip(&row).map(|(column, count)| &column[node] * count).sum()
                    };
                    (0..self.layer(next).nodes as usize)
                        .map(|node| capped(count(node), cap))
                        .collect()
                }
                None => {
                    (next + 1..=from).rev().fold(row, |row, depth| self.row_above(&row, depth, cap))
                }
            };
            from = next;
        }
        row
    }

    /// Each target of a node's letters below `letter`, with how many lead there.
    pub(super) fn forks(
        &self,
        depth: usize,
        node: u32,
        letter: u32,
    ) -> impl Iterator<Item = (usize, u32)> {
        let earlier = self.leaving(depth, node).iter().take_while(move |edge| edge.first < letter);
        earlier.map(move |edge| (edge.target as usize, edge.width().min(letter - edge.first)))
    }

    /// For each node where a path ends, the paths to it from the same start that come before.
    pub(super) fn below(&self, mut depth: usize, mut node: u32, path: &[u32]) -> Row {
        let zeros = |depth| vec![BigUint::ZERO; self.layer(depth).nodes as usize];
        let mut below = zeros(depth);
        for block in path.chunks(BLOCK) {
            let matrix = self.matrix(&below, depth + block.len(), depth);
            let carried =
                matrix.map(|columns| (columns, std::mem::replace(&mut below, zeros(depth))));
            for &letter in block {
                let mut next = zeros(depth + 1);
                for (source, paths) in (0..).zip(&below) {
                    self.leaving(depth, source).iter().for_each(|edge| {
                        add_multiple(&mut next[edge.target as usize], paths, edge.width())
                    });
                }
                self.forks(depth, node, letter)
                    .for_each(|(target, letters)| next[target] += letters);
                node = self
                    .leaving(depth, node)
                    .iter()
                    .find(|edge| edge.last >= letter)
                    .expect("the letters are a path")
                    .target;
                (below, depth) = (next, depth + 1);
            }
            if let Some((columns, earlier)) = carried {
                for (paths, column) in below.iter_mut().zip(columns) {
                    *paths += column
                        .iter()
                        .zip(&earlier)
                        .map(|(ways, paths)| ways * paths)
                        .sum::<BigUint>();
                }
            }
        }
        below
    }
}
