//! What a walk is counted as: 1, or u to the power of its marked edges.

use num_bigint::BigInt;
use num_traits::Zero;

use super::graph::Bundle;
use crate::algebra::kronecker::unpack;
use crate::algebra::sparse::Terms;
use crate::budget::EMPTY_INTEGER_WORDS;
use crate::{Coefficient, Polynomial};

/// What a node of a flow holds. The default is zero.
pub(super) trait Amount: Clone + Default {
    fn is_nothing(&self) -> bool;
}

/// Residues modulo several primes.
impl<const N: usize> Amount for [u64; N]
where
    Self: Default,
{
    fn is_nothing(&self) -> bool {
        self.iter().fold(0, |any, lane| any | lane) == 0
    }
}

impl Amount for BigInt {
    fn is_nothing(&self) -> bool {
        self.is_zero()
    }
}

impl Amount for Polynomial {
    fn is_nothing(&self) -> bool {
        self.is_zero()
    }
}

impl Amount for Terms {
    fn is_nothing(&self) -> bool {
        self.0.is_empty()
    }
}

/// An exact amount.
pub(super) trait Weight: Coefficient + Amount {
    /// Whether u matters. If so the search sets it to 2^(32·slot).
    const MARKS: bool;

    /// From the value at that u, which is right if the slot is wide enough.
    fn from_value(value: &BigInt, slot: usize) -> Self;
    /// `self += value · weight of bundle`.
    fn add_along(&mut self, value: &Self, bundle: &Bundle);
    /// The size in machine words, with what an allocation costs.
    fn words(&self) -> usize;
}

fn add_multiple(sum: &mut BigInt, value: &BigInt, times: u64) {
    match times {
        0 => {}
        1 if sum.is_zero() => sum.clone_from(value),
        1 => *sum += value,
        _ if sum.is_zero() => *sum = value * times,
        _ => *sum += value * times,
    }
}

impl Weight for BigInt {
    const MARKS: bool = false;

    fn from_value(value: &BigInt, _: usize) -> Self {
        value.clone()
    }

    fn add_along(&mut self, value: &Self, bundle: &Bundle) {
        add_multiple(self, value, bundle.edges());
    }

    fn words(&self) -> usize {
        EMPTY_INTEGER_WORDS + self.bits() as usize / 64
    }
}

impl Weight for Polynomial {
    const MARKS: bool = true;

    fn from_value(value: &BigInt, slot: usize) -> Self {
        Self::trimmed(unpack(value, slot))
    }

    fn add_along(&mut self, value: &Self, bundle: &Bundle) {
        let mut sum = std::mem::take(&mut self.0);
        sum.resize(sum.len().max(value.0.len() + 1), BigInt::ZERO);
        for (at, c) in value.0.iter().enumerate() {
            add_multiple(&mut sum[at], c, bundle.plain.into());
            add_multiple(&mut sum[at + 1], c, bundle.marked.into());
        }
        *self = Self::trimmed(sum);
    }

    fn words(&self) -> usize {
        self.0.iter().map(Weight::words).sum()
    }
}
