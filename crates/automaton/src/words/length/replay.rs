//! Unranking when the rows do not all fit in memory.
//!
//! Rows are computed from the last depth up, but used from the first down. So one pass keeps a few
//! rows as checkpoints, and the stretch above each is then replayed in the same way, top first.

use std::ops::RangeInclusive;

use num_traits::CheckedSub;

use super::descent::Descent;
use super::rows::{LEAST_BLOCK_STEPS, Row, dot};

/// The bits kept beyond those that a rough descent needs, so that it almost never goes astray.
const GUARD_BITS: u64 = 128;
/// A rough descent and its check pay only if they drop all but one part in this many of the bits.
const LEAST_SHORTENING: u64 = 4;

impl Descent<'_> {
    /// Chooses the letters that lead to these depths, given the row at the last. Depth 0 needs no
    /// letter; there it returns `false` if the index is out of range. At most `checkpoints` rows are
    /// kept at each level of the recursion.
    pub(super) fn replay(
        &mut self,
        mut row: Row,
        depths: RangeInclusive<usize>,
        checkpoints: usize,
    ) -> bool {
        let (top, mut bottom) = depths.clone().into_inner();
        if bottom == 0 {
            return row.first().is_some_and(|count| self.rest < *count);
        }
        if top == bottom {
            self.choose(&row);
            return true;
        }
        if top > 0 && self.descend_roughly(&row, depths, checkpoints) {
            return true;
        }
        // Counts above the index all act alike, so capping them keeps early words cheap.
        let cap = &self.rest + 1u32;
        let stride = (bottom - top + 1).div_ceil(checkpoints);
        let mut stretches = Vec::new();
        while bottom >= top + stride {
            let above = self.trellis.climb(&row, bottom - stride..bottom, Some(&cap));
            stretches.push((row, bottom + 1 - stride..=bottom));
            row = above;
            bottom -= stride;
        }
        stretches.push((row, top..=bottom));
        stretches.into_iter().rev().all(|(row, depths)| self.replay(row, depths, checkpoints))
    }

    /// Replays on the leading bits alone, and checks the letters exactly. Returns `false`, having
    /// chosen nothing, if the numbers are too short to gain by that or the leading bits mislead.
    fn descend_roughly(
        &mut self,
        row: &Row,
        depths: RangeInclusive<usize>,
        checkpoints: usize,
    ) -> bool {
        let chosen = self.word.len();
        let steps = chosen..*depths.end();
        // The letters use up the bits that the counts gain, and multiply the rounding error as much.
        let kept_bits = GUARD_BITS + 2 * self.trellis.most_bits_gained(steps.clone());
        if steps.len() <= LEAST_BLOCK_STEPS || self.rest.bits() < LEAST_SHORTENING * kept_bits {
            return false;
        }
        let shift = self.rest.bits() - kept_bits;
        // Rounded up, so that the rough index stays below the rough count.
        let rough_row = row.iter().map(|count| (count >> shift) + 1u32).collect();
        let mut rough =
            Descent { rest: &self.rest >> shift, word: std::mem::take(&mut self.word), ..*self };
        rough.replay(rough_row, depths, checkpoints);
        self.word = rough.word;

        let prefix = self.trellis.earlier_paths(chosen, self.node, &self.word[chosen..]);
        match self.rest.checked_sub(&dot(&prefix.earlier, row)).map(|rest| rest / prefix.weight) {
            Some(rest) if rest < row[rough.node as usize] => {
                self.rest = rest;
                self.node = rough.node;
                true
            }
            _ => {
                self.word.truncate(chosen);
                false
            }
        }
    }
}
