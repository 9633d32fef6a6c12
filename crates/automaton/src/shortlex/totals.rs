//! Running totals of the counts by length.

use num_bigint::BigUint;

use crate::{Counts, Dfa, Error, Limits, Resource};

/// Where a search along the lengths ends: at this length, or at the one that holds this index.
pub(super) struct Stop<'a> {
    pub(super) length: usize,
    pub(super) index: Option<&'a BigUint>,
}

#[derive(Debug)]
pub(super) struct Totals {
    first: usize,
    /// The number of words below length `first + i`, for as many i as a share of the memory holds.
    kept: Vec<BigUint>,
    bytes: usize,
    /// The counts from length `next`, which is the last of `kept` once the first is passed.
    counts: Counts,
    next: usize,
    /// The last total that was too far to keep, with its length.
    far: Option<(usize, BigUint)>,
}

impl Totals {
    pub(super) fn new<S: Clone + Ord>(dfa: &Dfa<S>, first: usize) -> Self {
        Self {
            first,
            kept: vec![BigUint::ZERO],
            bytes: 0,
            counts: dfa.counts(),
            next: 0,
            far: None,
        }
    }

    /// The length at which the search ends, which is not below the first, and the words before it.
    pub(super) fn find(&mut self, stop: Stop, limits: &Limits) -> Result<(usize, BigUint), Error> {
        if let (Some(far), None) = (&self.far, stop.index)
            && far.0 == stop.length
        {
            return Ok(far.clone());
        }
        limits.check(
            Resource::Length,
            if stop.index.is_some() { self.first } else { stop.length - 1 },
        )?;
        let mut work = 0;
        let mut take = |counts: &mut Counts, length: usize| {
            work = counts.cost().saturating_add(work);
            limits.check(Resource::Length, length)?;
            limits.check(Resource::Arithmetic, work)?;
            limits.check(Resource::Memory, counts.bytes())?;
            Ok::<_, Error>(counts.next().expect("the counts have no end"))
        };
        let passed = |total: &BigUint| stop.index.is_some_and(|index| total > index);
        while self.next < stop.length
            && !passed(&self.kept[self.kept.len() - 1])
            && self.bytes <= limits.get(Resource::Memory) / 16
        {
            let count = take(&mut self.counts, self.next)?;
            if self.next >= self.first {
                self.kept.push(count + &self.kept[self.kept.len() - 1]);
                self.bytes += 40 + self.kept[self.kept.len() - 1].bits() as usize / 8;
            }
            self.next += 1;
        }
        let at =
            (self.kept.partition_point(|total| !passed(total)) - 1).min(stop.length - self.first);
        let (mut length, mut total) = (self.first + at, self.kept[at].clone());
        if at + 1 == self.kept.len() && length < stop.length {
            let mut counts = self.counts.clone();
            while length < stop.length {
                let after = take(&mut counts, length)? + &total;
                if passed(&after) {
                    return Ok((length, total));
                }
                (length, total) = (length + 1, after);
            }
            self.far = Some((length, total.clone()));
        }
        Ok((length, total))
    }
}
