//! The CPU's instructions behind a safe interface. All `unsafe` of the workspace is in this folder.

#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
pub(crate) mod arm;
pub(crate) mod plan;
pub(crate) mod portable;
#[cfg(any(target_arch = "x86_64", all(target_arch = "aarch64", target_endian = "little")))]
pub(crate) mod vector;
#[cfg(target_arch = "x86_64")]
pub(crate) mod x86;

use std::sync::OnceLock;

/// A set of instructions that this CPU has. All back ends give the same results.
///
/// | name | needs |
/// | --- | --- |
/// | `avx512` | x86-64 with AVX-512 as of Ice Lake and Zen 4 |
/// | `avx2` | x86-64 with AVX2 and VPCLMULQDQ |
/// | `pclmul` | x86-64 with SSE4.1 and PCLMULQDQ |
/// | `pmull` | 64-bit ARM with PMULL |
/// | `portable` | nothing |
///
/// ```
/// use gf2x::Backend;
///
/// for backend in Backend::available() {
///     assert_eq!(backend.multiply(0b11, 0b11), 0b101);
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Backend(pub(crate) Kind);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Pclmul(x86::Pclmul),
    #[cfg(target_arch = "x86_64")]
    Avx2(x86::Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(x86::Avx512),
    #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
    Pmull(arm::Pmull),
}

impl Backend {
    /// The back ends that this CPU can run, fastest first. The last is `portable`.
    pub fn available() -> Vec<Self> {
        let mut kinds = Vec::new();
        #[cfg(target_arch = "x86_64")]
        kinds.extend([
            x86::Avx512::detect().map(Kind::Avx512),
            x86::Avx2::detect().map(Kind::Avx2),
            x86::Pclmul::detect().map(Kind::Pclmul),
        ]);
        #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
        kinds.push(arm::Pmull::detect().map(Kind::Pmull));
        kinds.push(Some(Kind::Portable));
        kinds.into_iter().flatten().map(Self).collect()
    }

    /// The back end that [`Poly`](crate::Poly) uses, chosen once: the available one that the
    /// environment variable `GF2X_BACKEND` names, or else the fastest.
    #[inline]
    pub fn current() -> Self {
        static CURRENT: OnceLock<Backend> = OnceLock::new();
        *CURRENT.get_or_init(|| {
            let (available, wanted) = (Self::available(), std::env::var("GF2X_BACKEND").ok());
            let named = available.iter().find(|backend| Some(backend.name()) == wanted.as_deref());
            *named.unwrap_or(&available[0])
        })
    }

    /// The name in the table above.
    pub fn name(self) -> &'static str {
        match self.0 {
            Kind::Portable => "portable",
            #[cfg(target_arch = "x86_64")]
            Kind::Pclmul(_) => "pclmul",
            #[cfg(target_arch = "x86_64")]
            Kind::Avx2(_) => "avx2",
            #[cfg(target_arch = "x86_64")]
            Kind::Avx512(_) => "avx512",
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            Kind::Pmull(_) => "pmull",
        }
    }

    /// Runs plain code, compiled for this back end's widest vectors.
    ///
    /// That changes only what is inlined into `work`, so mark the closure and the loops that it calls
    /// `#[inline(always)]`.
    ///
    /// ```
    /// let words = [3u32; 1000];
    /// let sum = gf2x::Backend::current().vectorize(#[inline(always)] || words.iter().sum::<u32>());
    /// assert_eq!(sum, 3000);
    /// ```
    #[inline]
    pub fn vectorize<T>(self, work: impl FnOnce() -> T) -> T {
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            Kind::Avx512(cpu) => cpu.enable(work),
            #[cfg(target_arch = "x86_64")]
            Kind::Avx2(_) | Kind::Pclmul(_) => x86::with_avx2_if_present(work),
            _ => work(),
        }
    }

    /// The product of two one-word polynomials.
    #[inline]
    pub fn multiply(self, a: u64, b: u64) -> u128 {
        let [low, high] = with_multiplier!(self, |cpu| cpu.halves(cpu.product(a, b)));
        u128::from(high) << 64 | u128::from(low)
    }
}

/// Carry-less multiplication of words. Algorithms are written once against this trait, and marked
/// `#[inline(always)]` so that they are compiled with the caller's instruction set.
pub(crate) trait Multiplier: Copy {
    /// 128 bits, in whatever register suits.
    type Wide: Copy;

    fn zero(self) -> Self::Wide;
    fn product(self, a: u64, b: u64) -> Self::Wide;
    fn sum(self, a: Self::Wide, b: Self::Wide) -> Self::Wide;
    /// The low word, then the high.
    fn halves(self, wide: Self::Wide) -> [u64; 2];
}

/// Evaluates `$body` with `$cpu` bound to the back end's [`Multiplier`].
macro_rules! with_multiplier {
    ($backend:expr, |$cpu:ident| $body:expr) => {
        match $backend.0 {
            $crate::arch::Kind::Portable => {
                let $cpu = $crate::arch::portable::Portable;
                $body
            }
            #[cfg(target_arch = "x86_64")]
            $crate::arch::Kind::Pclmul($cpu)
            | $crate::arch::Kind::Avx2($crate::arch::x86::Avx2 { narrow: $cpu, .. })
            | $crate::arch::Kind::Avx512($crate::arch::x86::Avx512 {
                narrow: $crate::arch::x86::Avx2 { narrow: $cpu, .. },
                ..
            }) => $cpu.enable(
                #[inline(always)]
                || $body,
            ),
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            $crate::arch::Kind::Pmull($cpu) => $cpu.enable(
                #[inline(always)]
                || $body,
            ),
        }
    };
}
pub(crate) use with_multiplier;

/// Evaluates `$vector` with `$cpu` bound to the back end's widest registers, or else `$portable`.
macro_rules! with_lanes {
    ($backend:expr, $portable:expr, |$cpu:ident| $vector:expr) => {
        match $backend.0 {
            $crate::arch::Kind::Portable => $portable,
            #[cfg(target_arch = "x86_64")]
            $crate::arch::Kind::Pclmul($cpu) => $cpu.enable(
                #[inline(always)]
                move || $vector,
            ),
            #[cfg(target_arch = "x86_64")]
            $crate::arch::Kind::Avx2($cpu)
            | $crate::arch::Kind::Avx512($crate::arch::x86::Avx512 { narrow: $cpu, .. }) => $cpu
                .enable(
                    #[inline(always)]
                    move || $vector,
                ),
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            $crate::arch::Kind::Pmull($cpu) => $cpu.enable(
                #[inline(always)]
                move || $vector,
            ),
        }
    };
}
pub(crate) use with_lanes;
