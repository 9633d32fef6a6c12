//! The functions h by which two orthogonal rules may differ.

use super::table::{Cells, Table};

/// Those that are balanced, and the least of their images, ascending.
pub(super) fn with_upper_half(cells: Cells, upper: Table) -> impl Iterator<Item = Table> {
    let half = cells.inputs() / 2;
    let tables = (0..1 << half).map(move |lower| upper << half | lower);
    tables
        .filter(move |&table| table.count_ones() == half && is_balanced_at_two(cells, table))
        .filter(move |&table| (3..=cells.0 + 1).all(|places| is_balanced(cells, table, places)))
        .filter(move |&table| {
            cells.images(table).iter().all(|&image| table <= image.min(image ^ cells.all()))
        })
}

/// Whether the function takes each sequence of the given number of values on equally many rows.
fn is_balanced(cells: Cells, table: Table, places: u32) -> bool {
    let share = cells.inputs() / 2;
    let mut counts = [0; 1 << crate::RulePairs::MAX_DEGREE];
    (0..share << places).all(|row| {
        let count = &mut counts[cells.values(table, row, places) as usize];
        *count += 1;
        *count <= share
    })
}

/// `is_balanced` for sequences of two values, given a table with as many ones as zeros. It is enough
/// that a quarter of the rows give 11. Two windows overlap in all but a cell each, so those rows are
/// the products of the ones that end in each overlap and the ones that start with it.
fn is_balanced_at_two(cells: Cells, table: Table) -> bool {
    let half = cells.inputs() / 2;
    let rows = |overlap: u32| {
        let ending = (table >> (2 * overlap) & 1) + (table >> (2 * overlap + 1) & 1);
        ending * ((table >> overlap & 1) + (table >> (overlap + half) & 1))
    };
    (0..half).map(rows).sum::<u32>() == half
}
