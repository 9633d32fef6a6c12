//! Running totals of the counts by length.

use num_bigint::BigUint;

use super::automata::{Automata, Counts};
use crate::{Error, Limits, Resource};

/// The totals that are kept may take one part in this many of the memory limit.
const MEMORY_SHARE: usize = 16;
/// The bytes of a total apart from its digits.
const TOTAL_OVERHEAD: usize = 40;

/// Where a search along the lengths ends: at this length, or at the one that holds this index.
pub(super) struct Stop<'a> {
    pub(super) length: usize,
    pub(super) index: Option<&'a BigUint>,
    /// A length that the search is sure to reach.
    pub(super) horizon: usize,
}

impl Stop<'_> {
    fn is_passed_by(&self, total: &BigUint) -> bool {
        self.index.is_some_and(|index| total > index)
    }
}

#[derive(Debug)]
pub(super) struct Totals<S> {
    first: usize,
    /// The number of words below length `first + i`, for as many i as a share of the memory holds.
    kept: Vec<BigUint>,
    bytes: usize,
    /// Their next length is the last of `kept`, once the first is passed.
    counts: Counts<S>,
    /// The last total that was too far to keep, with its length.
    far: Option<(usize, BigUint)>,
}

impl<S: Clone + Ord> Totals<S> {
    pub(super) fn new(automata: &Automata<S>, first: usize) -> Self {
        let counts = automata.counts(first);
        Self { first, kept: vec![BigUint::ZERO], bytes: 0, counts, far: None }
    }

    /// The length at which the search ends, which is not below the first, and the words before it.
    pub(super) fn find(&mut self, stop: Stop, limits: &Limits) -> Result<(usize, BigUint), Error> {
        if let (Some(far), None) = (&self.far, stop.index)
            && far.0 == stop.length
        {
            return Ok(far.clone());
        }
        let surely_counted = if stop.index.is_some() { self.first } else { stop.length - 1 };
        limits.check(Resource::Length, surely_counted)?;
        self.keep_more(&stop, limits)?;

        let not_passed = self.kept.partition_point(|total| !stop.is_passed_by(total));
        let at = (not_passed - 1).min(stop.length - self.first);
        let mut length = self.first + at;
        let mut total = self.kept[at].clone();
        if at + 1 == self.kept.len() && length < stop.length {
            // Memory ran out before the stop, so a copy of the counts goes on alone.
            let mut counts = self.counts.clone();
            while length < stop.length {
                limits.check(Resource::Length, length)?;
                let after = counts.try_next(stop.horizon)? + &total;
                if stop.is_passed_by(&after) {
                    return Ok((length, total));
                }
                length += 1;
                total = after;
            }
            self.far = Some((length, total.clone()));
        }
        Ok((length, total))
    }

    /// Extends the totals to the stop, or as far as their memory goes.
    fn keep_more(&mut self, stop: &Stop, limits: &Limits) -> Result<(), Error> {
        while self.counts.next < stop.length
            && self.bytes <= limits.get(Resource::Memory) / MEMORY_SHARE
        {
            let total = self.kept.last().expect("the first total is 0");
            if stop.is_passed_by(total) {
                break;
            }
            limits.check(Resource::Length, self.counts.next)?;
            let count = self.counts.try_next(stop.horizon)?;
            if self.counts.next > self.first {
                let total = count + total;
                self.bytes += TOTAL_OVERHEAD + total.bits() as usize / 8;
                self.kept.push(total);
            }
        }
        Ok(())
    }
}
