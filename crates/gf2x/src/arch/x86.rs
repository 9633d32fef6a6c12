//! PCLMULQDQ on 128 bits, and VPCLMULQDQ with AVX2 on 256. AVX-512 serves the loops that
//! the compiler vectorises.
//!
//! A value of [`Pclmul`], [`Avx2`] or [`Avx512`] is proof that the CPU has those instructions: only `detect`
//! makes one. Every intrinsic below is called through such a value.

use std::arch::x86_64::*;

use bytemuck::cast;

use super::Multiplier;
use super::vector::Lanes;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Pclmul(());

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Avx2 {
    pub(crate) narrow: Pclmul,
    detected: (),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Avx512 {
    pub(crate) narrow: Avx2,
    detected: (),
}

impl Avx512 {
    /// The CPUs whose clock drops under AVX-512 lack VPCLMULQDQ, so they are left out.
    pub(super) fn detect() -> Option<Self> {
        let present = is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512dq")
            && is_x86_feature_detected!("avx512vl")
            && is_x86_feature_detected!("bmi2");
        Some(Self { narrow: Avx2::detect().filter(|_| present)?, detected: () })
    }

    /// Runs `work`, compiled with these instructions if it is inlined.
    #[inline]
    pub(crate) fn enable<T>(self, work: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl,bmi2")]
        fn enabled<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: `self` proves the features.
        unsafe { enabled(work) }
    }
}

impl Pclmul {
    pub(super) fn detect() -> Option<Self> {
        let present = is_x86_feature_detected!("pclmulqdq") && is_x86_feature_detected!("sse4.1");
        present.then_some(Self(()))
    }

    /// Runs `work`, compiled with these instructions if it is inlined.
    #[inline]
    pub(crate) fn enable<T>(self, work: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "pclmulqdq,sse4.1")]
        fn enabled<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: `self` proves the features.
        unsafe { enabled(work) }
    }
}

/// Runs `work`, compiled with AVX2 if it is inlined and the CPU has that, with or without VPCLMULQDQ.
#[inline]
pub(super) fn with_avx2_if_present<T>(work: impl FnOnce() -> T) -> T {
    #[target_feature(enable = "avx2,bmi2")]
    fn enabled<T>(work: impl FnOnce() -> T) -> T {
        work()
    }
    let present = is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi2");
    // SAFETY: the features have just been detected.
    if present { unsafe { enabled(work) } } else { work() }
}

impl Avx2 {
    pub(super) fn detect() -> Option<Self> {
        let present = is_x86_feature_detected!("avx2") && is_x86_feature_detected!("vpclmulqdq");
        Some(Self { narrow: Pclmul::detect().filter(|_| present)?, detected: () })
    }

    /// Runs `work`, compiled with these instructions if it is inlined.
    #[inline]
    pub(crate) fn enable<T>(self, work: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "pclmulqdq,avx2,vpclmulqdq")]
        fn enabled<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: `self` proves the features.
        unsafe { enabled(work) }
    }
}

impl Avx2 {
    /// The low words and the high words of four products.
    #[inline(always)]
    pub(crate) fn products(self, a: [u64; 4], b: [u64; 4]) -> [[u64; 4]; 2] {
        // SAFETY: `self` proves the features.
        unsafe {
            let even = _mm256_clmulepi64_epi128::<0>(cast(a), cast(b));
            let odd = _mm256_clmulepi64_epi128::<0x11>(cast(a), cast(b));
            cast([_mm256_unpacklo_epi64(even, odd), _mm256_unpackhi_epi64(even, odd)])
        }
    }
}

impl Multiplier for Pclmul {
    type Wide = __m128i;

    #[inline(always)]
    fn zero(self) -> __m128i {
        cast([0u64; 2])
    }

    #[inline(always)]
    fn product(self, a: u64, b: u64) -> __m128i {
        // SAFETY: `self` proves the feature.
        unsafe { _mm_clmulepi64_si128::<0>(cast([a, 0]), cast([b, 0])) }
    }

    #[inline(always)]
    fn sum(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: SSE2 is part of x86-64.
        unsafe { _mm_xor_si128(a, b) }
    }

    #[inline(always)]
    fn halves(self, wide: __m128i) -> [u64; 2] {
        cast(wide)
    }
}

impl Lanes for Pclmul {
    const COUNT: usize = 1;
    type Register = __m128i;
    type Narrow = Self;

    #[inline(always)]
    fn narrow(self) -> Pclmul {
        self
    }

    #[inline(always)]
    fn splat(self, lane: [u64; 2]) -> __m128i {
        cast(lane)
    }

    #[inline(always)]
    fn dot(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: `self` proves the feature.
        unsafe {
            _mm_xor_si128(_mm_clmulepi64_si128::<0>(a, b), _mm_clmulepi64_si128::<0x11>(a, b))
        }
    }

    #[inline(always)]
    fn step(self, quotient: __m128i, column: __m128i) -> __m128i {
        // SAFETY: `self` proves the feature.
        unsafe {
            let sum = _mm_xor_si128(
                _mm_clmulepi64_si128::<0>(quotient, column),
                _mm_bsrli_si128::<8>(column),
            );
            _mm_unpacklo_epi64(sum, column)
        }
    }

    #[inline(always)]
    fn shuffle(self, bytes: __m128i, picks: [u8; 16]) -> __m128i {
        // SAFETY: `self` proves SSE4.1, which includes SSSE3.
        unsafe { _mm_shuffle_epi8(bytes, cast(picks)) }
    }

    #[inline(always)]
    fn lows(self, register: __m128i) -> [u64; 2] {
        [self.halves(register)[0]; 2]
    }
}

impl Lanes for Avx2 {
    const COUNT: usize = 2;
    type Register = __m256i;
    type Narrow = Pclmul;

    #[inline(always)]
    fn narrow(self) -> Pclmul {
        self.narrow
    }

    #[inline(always)]
    fn splat(self, lane: [u64; 2]) -> __m256i {
        // SAFETY: `self` proves the feature.
        unsafe { _mm256_broadcastsi128_si256(cast(lane)) }
    }

    #[inline(always)]
    fn dot(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves the features.
        unsafe {
            _mm256_xor_si256(
                _mm256_clmulepi64_epi128::<0>(a, b),
                _mm256_clmulepi64_epi128::<0x11>(a, b),
            )
        }
    }

    #[inline(always)]
    fn step(self, quotient: __m256i, column: __m256i) -> __m256i {
        // SAFETY: `self` proves the features.
        unsafe {
            let sum = _mm256_xor_si256(
                _mm256_clmulepi64_epi128::<0>(quotient, column),
                _mm256_bsrli_epi128::<8>(column),
            );
            _mm256_unpacklo_epi64(sum, column)
        }
    }

    #[inline(always)]
    fn shuffle(self, bytes: __m256i, picks: [u8; 16]) -> __m256i {
        // SAFETY: `self` proves the feature.
        unsafe { _mm256_shuffle_epi8(bytes, cast([picks; 2])) }
    }

    #[inline(always)]
    fn lows(self, register: __m256i) -> [u64; 2] {
        // SAFETY: `self` proves the feature.
        cast(unsafe { _mm256_castsi256_si128(_mm256_permute4x64_epi64::<0b1000>(register)) })
    }
}
