//! Parts whose sizes come from a list.

use num_bigint::BigUint;
use num_traits::Zero;

/// Ascending, without repeats.
#[derive(Debug)]
pub(crate) struct Listed {
    pub(crate) sizes: Vec<usize>,
    /// Whether each sum can be made: in one row, or in a row for each number of parts.
    can_make: Vec<Vec<bool>>,
}

impl Listed {
    pub(crate) fn new(sizes: Vec<usize>, total: usize, parts: Option<usize>) -> Self {
        let after = |row: &[bool], sum: usize| fitting(&sizes, sum).any(|size| row[sum - size]);
        let mut can_make = vec![Vec::from_iter((0..=total).map(|sum| sum == 0))];
        match parts {
            None => (1..=total).for_each(|sum| can_make[0][sum] = after(&can_make[0], sum)),
            Some(parts) => {
                for fewer in 0..parts {
                    can_make.push((0..=total).map(|sum| after(&can_make[fewer], sum)).collect());
                }
            }
        }
        Self { sizes, can_make }
    }

    pub(crate) fn has(&self, size: usize) -> bool {
        self.sizes.binary_search(&size).is_ok()
    }

    /// The least part from `from` up that leaves a sum which the remaining parts can make.
    pub(crate) fn next_part(&self, from: usize, rest: usize, more: Option<usize>) -> Option<usize> {
        let can_make = &self.can_make[more.unwrap_or(0)];
        let larger = &self.sizes[self.sizes.partition_point(|&size| size < from)..];
        fitting(larger, rest).find(|size| can_make[rest - size])
    }

    /// For each sum up to a total, the ways to make it from the given number of parts, or from any number.
    pub(crate) fn counts(&self, total: usize, parts: Option<usize>) -> Vec<BigUint> {
        let mut row = Vec::from_iter((0..=total).map(|sum| BigUint::from(sum == 0)));
        let after = |row: &[BigUint], sum: usize| {
            fitting(&self.sizes, sum).map(|size| &row[sum - size]).sum()
        };
        match parts {
            None => (1..=total).for_each(|sum| row[sum] = after(&row, sum)),
            Some(parts) => {
                (0..parts).for_each(|_| row = (0..=total).map(|sum| after(&row, sum)).collect())
            }
        }
        row
    }

    /// Takes one part away from such counts, by dividing their series by that of one part. The last
    /// few are lost, as many as the least size, and no composition needs them.
    pub(crate) fn remove_part(&self, row: &mut Vec<BigUint>) {
        let Some((&least, larger)) = self.sizes.split_first() else { return };
        row.drain(..least.min(row.len()));
        for sum in 0..row.len() {
            let known: BigUint =
                fitting(larger, sum + least).map(|size| &row[sum + least - size]).sum();
            if !known.is_zero() {
                row[sum] -= known;
            }
        }
    }
}

fn fitting(sizes: &[usize], sum: usize) -> impl Iterator<Item = usize> {
    cancel::checkpoint();
    sizes.iter().copied().take_while(move |&size| size <= sum)
}
