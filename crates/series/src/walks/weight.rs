//! What a walk is counted as: 1, or u to the power of its marked edges.

use num_bigint::BigInt;

use super::Arc;
use super::flow::Amount;
use crate::kronecker::unpack;
use crate::{Coefficient, Polynomial};

pub(super) trait Weight: Coefficient + Amount {
    /// Whether u matters. If so the search sets it to 2^(32·slot).
    const MARKS: bool;

    /// From the value at that u, which is right if the slot is wide enough.
    fn from_value(value: &BigInt, slot: usize) -> Self;
    /// `self += value · weight of arc`.
    fn add_along(&mut self, value: &Self, arc: &Arc);
    /// The size in machine words, with what an allocation costs.
    fn words(&self) -> usize;
}

fn add_multiple(sum: &mut BigInt, value: &BigInt, times: u64) {
    match times {
        0 => {}
        1 if sum.bits() == 0 => sum.clone_from(value),
        1 => *sum += value,
        _ => *sum += value * times,
    }
}

impl Weight for BigInt {
    const MARKS: bool = false;

    fn from_value(value: &BigInt, _: usize) -> Self {
        value.clone()
    }

    fn add_along(&mut self, value: &Self, arc: &Arc) {
        add_multiple(self, value, arc.edges());
    }

    fn words(&self) -> usize {
        4 + self.bits() as usize / 64
    }
}

impl Weight for Polynomial {
    const MARKS: bool = true;

    fn from_value(value: &BigInt, slot: usize) -> Self {
        Self::trimmed(unpack(value, slot))
    }

    fn add_along(&mut self, value: &Self, arc: &Arc) {
        let mut sum = std::mem::take(&mut self.0);
        sum.resize(sum.len().max(value.0.len() + 1), BigInt::ZERO);
        for (at, c) in value.0.iter().enumerate() {
            add_multiple(&mut sum[at], c, arc.plain.into());
            add_multiple(&mut sum[at + 1], c, arc.marked.into());
        }
        *self = Self::trimmed(sum);
    }

    fn words(&self) -> usize {
        self.0.iter().map(Weight::words).sum()
    }
}
