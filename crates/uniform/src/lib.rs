//! Exactly uniform big integers from a seed.
//!
//! Every sampler of this workspace draws an index here and unranks it, so this page defines what
//! a seed means. The definition holds on every machine and in every release.
//!
//! 1. The stream is the ChaCha20 key stream with a zero nonce, from block 0, read as
//!    little-endian 32-bit words. A 64-bit seed is the key's first eight bytes, little-endian;
//!    the other 24 bytes are zero.
//! 2. To draw below `n`, let `b` be the bit length of `n - 1`. Take the next `⌈b/32⌉` words,
//!    lowest first, and keep the low `b` bits. Repeat until the result is below `n`.
//!
//! ```
//! use uniform::{BigUint, Random};
//!
//! let bound = BigUint::from(10u32).pow(40);
//! let drawn = Random::from_seed(7).below(&bound).unwrap();
//! assert!(drawn < bound);
//! assert_eq!(Random::from_seed(7).below(&bound), Some(drawn));
//! ```

mod shuffle;

use std::{fmt, io};

pub use num_bigint::BigUint;
use rand_chacha::ChaCha20Rng;
pub use rand_chacha::rand_core;
use rand_core::{Rng, SeedableRng};
pub use shuffle::Shuffle;

/// A reproducible source of uniform integers.
///
/// ```
/// use uniform::Random;
///
/// let mut random = Random::from_seed(1);
/// assert!(random.index(6) < 6);
/// assert_eq!(Random::from_seed(7).index(1000), Random::from_seed(7).index(1000));
/// ```
#[derive(Clone)]
pub struct Random(ChaCha20Rng);

impl Random {
    /// The stream of a 64-bit seed. For secrets use [`Random::from_key`] or [`Random::from_os`].
    pub fn from_seed(seed: u64) -> Self {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        Self::from_key(key)
    }

    /// The stream of a full 256-bit key.
    pub fn from_key(key: [u8; 32]) -> Self {
        Self(ChaCha20Rng::from_seed(key))
    }

    /// A stream keyed by the next 32 bytes of any generator. If your generator uses another version of
    /// `rand_core`, fill a key yourself and call [`Random::from_key`].
    pub fn from_rng(generator: &mut (impl Rng + ?Sized)) -> Self {
        let mut key = [0; 32];
        generator.fill_bytes(&mut key);
        Self::from_key(key)
    }

    /// A stream whose key comes from the operating system.
    ///
    /// # Errors
    /// If the system has no source of randomness, as on `wasm32-unknown-unknown`. There, pass bytes from the host
    /// to [`Random::from_key`].
    pub fn from_os() -> io::Result<Self> {
        system_key().map(Self::from_key)
    }

    /// A uniform integer of `0..bound`, or `None` if `bound` is zero.
    ///
    /// Takes fewer than two tries on average.
    pub fn below(&mut self, bound: &BigUint) -> Option<BigUint> {
        if let Ok(small) = u128::try_from(bound) {
            return (small > 0).then(|| self.below_small(small).into());
        }
        let bits = (bound - 1u32).bits();
        let spare = bits.next_multiple_of(32) - bits;
        loop {
            let mut words: Vec<u32> = (0..bits.div_ceil(32)).map(|_| self.0.next_u32()).collect();
            if let Some(top) = words.last_mut() {
                *top &= u32::MAX >> spare;
            }
            let drawn = BigUint::new(words);
            if drawn < *bound {
                return Some(drawn);
            }
        }
    }

    /// The draw of [`Random::below`] in machine words, for a positive bound.
    #[inline]
    fn below_small(&mut self, bound: u128) -> u128 {
        let mask = u128::MAX.unbounded_shr((bound - 1).leading_zeros());
        let words = mask.count_ones().div_ceil(32);
        loop {
            let drawn = (0..words)
                .fold(0, |low, at| low | u128::from(self.0.next_u32()) << (32 * at))
                & mask;
            if drawn < bound {
                return drawn;
            }
        }
    }

    /// A uniform index of `0..bound`: the same draw as [`Random::below`], in a machine integer.
    ///
    /// # Panics
    /// If `bound` is zero.
    pub fn index(&mut self, bound: usize) -> usize {
        assert!(bound > 0, "the bound is positive");
        self.below_small(bound as u128) as usize
    }
}

#[cfg(not(all(target_family = "wasm", target_os = "unknown")))]
fn system_key() -> io::Result<[u8; 32]> {
    let mut key = [0; 32];
    getrandom::fill(&mut key).map_err(|error| io::Error::other(error.to_string()))?;
    Ok(key)
}

#[cfg(all(target_family = "wasm", target_os = "unknown"))]
fn system_key() -> io::Result<[u8; 32]> {
    Err(io::Error::new(io::ErrorKind::Unsupported, "this target has no randomness; give a seed"))
}

/// Shows no key material.
impl fmt::Debug for Random {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Random").finish_non_exhaustive()
    }
}
