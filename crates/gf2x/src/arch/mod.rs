//! The CPU's instructions behind a safe interface. All `unsafe` of the workspace is in this folder.

pub(crate) mod portable;
#[cfg(target_arch = "x86_64")]
pub(crate) mod x86;
#[cfg(target_arch = "x86_64")]
pub(crate) mod x86_slices;

use std::sync::OnceLock;

/// A set of instructions that this CPU has. All back ends give the same results.
///
/// | name | needs |
/// | --- | --- |
/// | `avx2` | x86-64 with AVX2 and VPCLMULQDQ |
/// | `pclmul` | x86-64 with SSE4.1 and PCLMULQDQ |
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
}

impl Backend {
    /// The back ends that this CPU can run, fastest first. The last is `portable`.
    pub fn available() -> Vec<Self> {
        let mut kinds = Vec::new();
        #[cfg(target_arch = "x86_64")]
        kinds
            .extend([x86::Avx2::detect().map(Kind::Avx2), x86::Pclmul::detect().map(Kind::Pclmul)]);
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
            | $crate::arch::Kind::Avx2($crate::arch::x86::Avx2 { narrow: $cpu, .. }) => $cpu
                .enable(
                    #[inline(always)]
                    || $body,
                ),
        }
    };
}
pub(crate) use with_multiplier;
