//! Collections of partial families: an exact one, and a quick one for the dry run.

use hashbrown::HashMap;
use num_bigint::BigUint;

use super::partial::Partial;

/// Partial families, each with the number of ways to reach it.
pub(super) trait Tally {
    /// An empty one, for what will be made from this many families.
    fn following(sources: usize) -> Self;
    fn len(&self) -> usize;
    fn iter(&self) -> impl Iterator<Item = (&Partial, &BigUint)>;
    /// Updates the ways of the family that `build` gives, which has this fingerprint.
    fn add(
        &mut self,
        fingerprint: u64,
        build: impl FnOnce() -> Partial,
        update: impl FnOnce(&mut BigUint),
    );
}

pub(super) struct Exact(HashMap<Partial, BigUint>);

impl Tally for Exact {
    fn following(sources: usize) -> Self {
        Self(HashMap::with_capacity(sources))
    }

    fn len(&self) -> usize {
        self.0.len()
    }

    fn iter(&self) -> impl Iterator<Item = (&Partial, &BigUint)> {
        self.0.iter()
    }

    #[inline]
    fn add(&mut self, _: u64, build: impl FnOnce() -> Partial, update: impl FnOnce(&mut BigUint)) {
        update(self.0.entry(build()).or_default());
    }
}

/// Keeps no ways, and knows a family by one bit. So a family met again costs a few cycles, and a new
/// one is now and then mistaken for an old one: this holds most of what [`Exact`] would, never more.
pub(super) struct Sketch {
    partials: Vec<Partial>,
    /// Its length is a power of two.
    seen: Vec<u64>,
}

/// With as many families as there were sources, one in forty is lost. More bits leave the cache.
const BITS_FOR_A_SOURCE: usize = 16;
/// Early rounds make many families from few, and this much fits the second-level cache anyway.
const LEAST_BITS: usize = 1 << 20;

impl Tally for Sketch {
    fn following(sources: usize) -> Self {
        let bits = (BITS_FOR_A_SOURCE * sources).next_power_of_two().max(LEAST_BITS);
        Self { partials: Vec::with_capacity(sources), seen: vec![0; bits / 64] }
    }

    fn len(&self) -> usize {
        self.partials.len()
    }

    fn iter(&self) -> impl Iterator<Item = (&Partial, &BigUint)> {
        static UNKNOWN: BigUint = BigUint::ZERO;
        self.partials.iter().map(|partial| (partial, &UNKNOWN))
    }

    #[inline]
    fn add(
        &mut self,
        fingerprint: u64,
        build: impl FnOnce() -> Partial,
        _: impl FnOnce(&mut BigUint),
    ) {
        let word = (fingerprint / 64) as usize & (self.seen.len() - 1);
        let bit = 1 << (fingerprint % 64);
        if self.seen[word] & bit == 0 {
            self.seen[word] |= bit;
            self.partials.push(build());
        }
    }
}
