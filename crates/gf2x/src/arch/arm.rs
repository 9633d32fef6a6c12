//! PMULL with NEON, on 64-bit ARM.
//!
//! A value of [`Pmull`] is proof that the CPU has the instruction: only `detect` makes one. NEON is
//! part of the architecture.

use std::arch::aarch64::*;

use bytemuck::cast;

use super::Multiplier;
use super::vector::Lanes;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Pmull(());

impl Pmull {
    /// Rust's feature `aes` includes PMULL.
    pub(super) fn detect() -> Option<Self> {
        std::arch::is_aarch64_feature_detected!("aes").then_some(Self(()))
    }

    /// Runs `work`, compiled with this instruction if it is inlined.
    #[inline]
    pub(crate) fn enable<T>(self, work: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "neon,aes")]
        fn enabled<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: `self` proves the features.
        unsafe { enabled(work) }
    }

    #[inline(always)]
    fn low_product(self, a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
        self.product(self.halves(a)[0], self.halves(b)[0])
    }
}

// Called from a method that lacks the feature, these two intrinsics would never be inlined. Through a
// function that has it they are, once the method has been inlined into `enable`.

#[inline]
#[target_feature(enable = "neon,aes")]
fn product(a: u64, b: u64) -> uint64x2_t {
    vreinterpretq_u64_p128(vmull_p64(a, b))
}

#[inline]
#[target_feature(enable = "neon,aes")]
fn high_product(a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
    vreinterpretq_u64_p128(vmull_high_p64(cast(a), cast(b)))
}

impl Multiplier for Pmull {
    type Wide = uint64x2_t;

    #[inline(always)]
    fn zero(self) -> uint64x2_t {
        cast([0u64; 2])
    }

    #[inline(always)]
    fn product(self, a: u64, b: u64) -> uint64x2_t {
        // SAFETY: `self` proves the feature.
        unsafe { product(a, b) }
    }

    #[inline(always)]
    fn sum(self, a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
        // SAFETY: NEON is part of the architecture.
        unsafe { veorq_u64(a, b) }
    }

    #[inline(always)]
    fn halves(self, wide: uint64x2_t) -> [u64; 2] {
        cast(wide)
    }
}

impl Lanes for Pmull {
    const COUNT: usize = 1;
    type Register = uint64x2_t;
    type Narrow = Self;

    #[inline(always)]
    fn narrow(self) -> Self {
        self
    }

    #[inline(always)]
    fn splat(self, lane: [u64; 2]) -> uint64x2_t {
        cast(lane)
    }

    #[inline(always)]
    fn dot(self, a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
        // SAFETY: `self` proves the feature.
        let high = unsafe { high_product(a, b) };
        self.sum(self.low_product(a, b), high)
    }

    #[inline(always)]
    fn step(self, quotient: uint64x2_t, column: uint64x2_t) -> uint64x2_t {
        let product = self.low_product(quotient, column);
        // SAFETY: NEON is part of the architecture.
        unsafe { vzip1q_u64(self.sum(product, vdupq_laneq_u64::<1>(column)), column) }
    }

    /// A pick past the register gives zero, as x86's 0x80 does.
    #[inline(always)]
    fn shuffle(self, bytes: uint64x2_t, picks: [u8; 16]) -> uint64x2_t {
        // SAFETY: NEON is part of the architecture.
        cast(unsafe { vqtbl1q_u8(cast(bytes), cast(picks)) })
    }

    #[inline(always)]
    fn lows(self, register: uint64x2_t) -> [u64; 2] {
        [self.halves(register)[0]; 2]
    }
}
