//! Picks a word's letters from its index, given the rows of counts.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::rows::Row;
use super::trellis::Trellis;

/// Up to this many subtractions are cheaper than a division, which allocates.
const MOST_SUBTRACTIONS: u32 = 4;

/// An unranking under way: `rest` is the index among the words that start with `word`.
pub(super) struct Descent<'a> {
    pub(super) trellis: &'a Trellis,
    pub(super) rest: BigUint,
    pub(super) node: u32,
    pub(super) word: Vec<u32>,
}

impl Descent<'_> {
    /// Picks the next letter, given the row after it.
    pub(super) fn choose(&mut self, row: &Row) {
        cancel::checkpoint();
        for (edge, weight) in self.trellis.weighted_edges(self.word.len(), self.node) {
            let count = &row[edge.target as usize];
            let weighted = weight.map(|weight| count * weight);
            let skipped = self.skip(weighted.as_ref().unwrap_or(count), edge.width());
            if skipped < edge.width() {
                // Each way to finish has as many indices as the letter weighs.
                if let Some(weight) = weight {
                    self.rest /= weight;
                }
                self.word.push(edge.first + skipped);
                self.node = edge.target;
                return;
            }
        }
        unreachable!("the index is below the count of its node");
    }

    /// Takes `each` from the rest as often as it fits, at most `most` times.
    fn skip(&mut self, each: &BigUint, most: u32) -> u32 {
        if most <= MOST_SUBTRACTIONS {
            let mut skipped = 0;
            while skipped < most && self.rest >= *each {
                self.rest -= each;
                skipped += 1;
            }
            return skipped;
        }
        if self.rest.is_zero() {
            return 0;
        }
        // The quotient of the leading bits is the true one, or one too great.
        let low = each.bits().saturating_sub(64);
        let estimate = (&self.rest >> low).div_floor(&(each >> low));
        let mut skipped = estimate.to_u32().map_or(most, |estimate| estimate.min(most));
        let mut taken = each * skipped;
        if taken > self.rest {
            taken -= each;
            skipped -= 1;
        }
        self.rest -= taken;
        skipped
    }
}
