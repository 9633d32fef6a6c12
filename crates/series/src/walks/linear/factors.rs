//! Sparse Gaussian elimination modulo a prime, on the diagonal, in Markowitz's order.
//!
//! The next pivot is the one that changes the fewest entries. That depends only on where entries are,
//! and one that cancels keeps its place, so the order is the same for every prime.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Rows;
use crate::Error;
use crate::algebra::field::{Field, Prepared};
use crate::budget::{CALL_COST, Meter};

/// The word operations to update an entry, and to use one in a solution.
const UPDATE_COST: f64 = 8.0;
const USE_COST: f64 = 3.0;
/// The bytes of an entry, in its row and in its column's list.
const ENTRY_BYTES: f64 = 32.0;

pub(super) struct Factors {
    pub(super) field: Field,
    pivots: Vec<Pivot>,
}

struct Pivot {
    node: usize,
    inverse: Prepared,
    /// The multiples of its row that were added to the later rows.
    below: Vec<(usize, Prepared)>,
    /// The rest of its row, negated.
    beside: Vec<(usize, Prepared)>,
}

impl Factors {
    /// The factors for the given number of solutions, or the node of a pivot that is 0.
    pub(super) fn new(
        field: Field,
        mut rows: Rows<u64>,
        solutions: f64,
        meter: &Meter,
    ) -> Result<Result<Self, usize>, Error> {
        // The rows that have each column, and how many of those are left.
        let mut columns = vec![Vec::new(); rows.len()];
        for (node, row) in rows.iter().enumerate() {
            row.iter().for_each(|&(column, _)| columns[column].push(node));
        }
        let mut heights: Vec<usize> = columns.iter().map(Vec::len).collect();
        let mut entries: usize = heights.iter().sum();
        let changes = |rows: &Rows<u64>, heights: &[usize], node: usize| {
            (rows[node].len() - 1) * (heights[node] - 1)
        };
        let mut queue: BinaryHeap<_> =
            (0..rows.len()).map(|node| Reverse((changes(&rows, &heights, node), node))).collect();

        let mut pivots = Vec::new();
        while let Some(Reverse((changed, node))) = queue.pop() {
            // An eliminated row is empty. Other entries of the queue are out of date.
            if rows[node].is_empty() || changed != changes(&rows, &heights, node) {
                continue;
            }
            // Later pivots are more expensive, until the last few.
            meter.check_estimate(
                UPDATE_COST * changed as f64 * (rows.len() - pivots.len()) as f64 / 3.0,
            )?;
            let mut row = std::mem::take(&mut rows[node]);
            let diagonal = remove(&mut row, node);
            if diagonal == 0 {
                return Ok(Err(node));
            }
            let inverse = field.prepare(field.invert(diagonal));
            let mut below = Vec::new();
            for other in std::mem::take(&mut columns[node]) {
                if rows[other].is_empty() {
                    continue;
                }
                meter.spend(CALL_COST + UPDATE_COST * (rows[other].len() + row.len()) as f64)?;
                let factor = field.prepare(
                    field.neg(field.mul_prepared(inverse, remove(&mut rows[other], node))),
                );
                rows[other] = plus_multiple(field, &rows[other], factor, &row, |column| {
                    columns[column].push(other);
                    heights[column] += 1;
                    entries += 1;
                });
                below.push((other, factor));
            }
            row.iter().for_each(|&(column, _)| heights[column] -= 1);
            let touched = row.iter().map(|entry| entry.0).chain(below.iter().map(|entry| entry.0));
            queue.extend(touched.map(|node| Reverse((changes(&rows, &heights, node), node))));
            meter.hold(ENTRY_BYTES * entries as f64)?;
            let beside =
                row.iter().map(|&(column, entry)| (column, field.prepare(field.neg(entry))));
            pivots.push(Pivot { node, inverse, below, beside: beside.collect() });
        }
        meter.spend(USE_COST * solutions * entries as f64)?;
        Ok(Ok(Self { field, pivots }))
    }

    pub(super) fn solve(&self, mut values: Vec<u64>) -> Vec<u64> {
        let field = self.field;
        for pivot in &self.pivots {
            let value = values[pivot.node];
            for &(row, factor) in &pivot.below {
                values[row] = field.add(values[row], field.mul_prepared(factor, value));
            }
        }
        for pivot in self.pivots.iter().rev() {
            let known = pivot
                .beside
                .iter()
                .map(|&(column, entry)| field.mul_prepared(entry, values[column]));
            let rest = known.fold(values[pivot.node], |sum, term| field.add(sum, term));
            values[pivot.node] = field.mul_prepared(pivot.inverse, rest);
        }
        values
    }
}

fn remove(row: &mut Vec<(usize, u64)>, column: usize) -> u64 {
    row.remove(row.partition_point(|entry| entry.0 < column)).1
}

/// `row` + `factor`·`added`. `on_fill` is told each column that the row did not have.
fn plus_multiple(
    field: Field,
    row: &[(usize, u64)],
    factor: Prepared,
    added: &[(usize, u64)],
    mut on_fill: impl FnMut(usize),
) -> Vec<(usize, u64)> {
    let mut sum = Vec::with_capacity(row.len().max(added.len()));
    let mut old = row.iter().copied().peekable();
    for &(column, entry) in added {
        sum.extend(std::iter::from_fn(|| old.next_if(|old| old.0 < column)));
        let before = old.next_if(|old| old.0 == column).map(|old| old.1).unwrap_or_else(|| {
            on_fill(column);
            0
        });
        sum.push((column, field.add(before, field.mul_prepared(factor, entry))));
    }
    sum.extend(old);
    sum
}
